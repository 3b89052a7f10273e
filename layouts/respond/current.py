"""The situation that a tab is on, and the two kinds of callback: those that change it, and draw it.

The tab holds only the situation's id and the key of its version, so no name reaches a URL or the
browser's storage.
"""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from inspect import signature
from typing import Any

from dash import (
    Input,
    Output,
    State,
    callback,
    clientside_callback,
    dcc,
    html,
    no_update,
    set_props,
)
from dash.development.base_component import Component
from flask import request

from layouts import visitor
from layouts.components.commands import Command, Commands
from layouts.components.notices import notify
from layouts.components.scripts import script
from layouts.respond import namesakes
from layouts.serving.dash_routes import OUT_OF_DATE
from plci_core.base.errors import PlciError
from plci_core.response.advice.values import Advice
from plci_core.workspace.situations.drills import played_to_today
from plci_core.workspace.situations.findings import ADVICE
from plci_core.workspace.situations.lists import todays_lists
from plci_core.workspace.situations.measures import in_step_with_guidance, with_earlier_advice
from plci_core.workspace.situations.names import NamesakesError
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved, Situations
from plci_core.workspace.situations.without_names import faults_without_names

CHANGED = Input("respond-state", "data")
STATE = State("respond-state", "data")
CHANGES = Commands("respond-changes")
CHANGED_ELSEWHERE = (
    "This situation was changed in another tab. The page now shows it as it is; please try again."
)

# It gets the saved situation and the command's values. It gives the changed situation, another
# saved one to go to, or None if it changes nothing.
Handler = Callable[..., Situation | Saved | None]
_handlers: dict[str, Handler] = {}


class SupersededError(Exception):
    """The situation has changed since the browser asked."""


def situations() -> Situations:
    """The visitor's own."""
    return Situations(visitor.documents())


def language() -> str:
    """The browser's, such as en-GB."""
    return request.accept_languages.best or ""


def lists_of(saved: Saved) -> Advice:
    """Today's lists. Without guidance they follow the recommended playbook, once there is one."""
    situation, playbook = saved.situation, None
    if not situation.has_cases:
        raise PlciError("There are no cases yet, so there are no lists or letters.")
    if follows_the_search(situation) and (
        kept := situations().finding(saved.id, ADVICE.key(situation, saved.network_key))
    ):
        response = ADVICE.from_dict(kept)
        playbook = response.playbooks[response.adopted].spec
    return todays_lists(situation, playbook)


def follows_the_search(situation: Situation) -> bool:
    return situation.rules is None and situation.adopted is None


def state_of(saved: Saved) -> dict[str, str]:
    return {"id": saved.id, "key": saved.key}


def stores() -> Component:
    own = [dcc.Store(id=f"respond-{name}") for name in ("state", "newer")]
    return html.Div([*own, CHANGES.store()], hidden=True)


def command(name: str, *values: Input | State) -> Callable[[Handler], Handler]:
    """Commands keep their order. Without `values`, a button gives it by `CHANGES.on_click`."""

    def register(handler: Handler) -> Handler:
        _handlers[name] = handler
        if values:
            CHANGES.on(name, *values)
        return handler

    return register


@CHANGES.callback(Output("respond-state", "data", allow_duplicate=True), STATE)
@faults_without_names()
def carry_out(given: Command, _scenario: object, state: object) -> Any:
    try:
        signature(_handlers[given.name]).bind(None, *given.values)
    except (KeyError, TypeError):
        raise PlciError(OUT_OF_DATE) from None
    saved = situations().load(_part(state, "id"))
    if saved.key != _part(state, "key"):
        notify(CHANGED_ELSEWHERE, "error")
        return state_of(saved)
    try:
        result = _handlers[given.name](saved, *given.values)
    except NamesakesError as doubt:
        namesakes.ask(CHANGES, given, doubt)
        return no_update
    if isinstance(result, Situation):
        result = _keep(saved, result)
    return no_update if result is None or result is saved else state_of(result)


def _keep(saved: Saved, changed: Situation) -> Saved:
    before = saved.situation
    changed = played_to_today(in_step_with_guidance(before, changed))
    if before.has_cases and changed.has_cases and changed.today != before.today:
        is_same_outbreak = (
            changed.network is before.network and changed.cases.dated == before.cases.dated
        )
        if is_same_outbreak:
            with suppress(PlciError):  # there was no advice to ask about
                changed = with_earlier_advice(changed, lists_of(saved))
    return situations().change(saved, changed)


def drawing(*dependencies: Output | Input | State, **options: Any) -> Callable[[Any], Any]:
    """A callback whose function gets the saved situation, and then its inputs and states."""
    outputs = sum(isinstance(one, Output) for one in dependencies)

    def register(draw: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(draw)
        @faults_without_names()
        def drawn(*values: Any) -> Any:
            *values_given, state = values
            try:
                if state:
                    saved = situations().load(_part(state, "id"))
                    if saved.key != _part(state, "key"):
                        raise SupersededError
                    return draw(saved, *values_given)
            except SupersededError:
                newer = {"id": state["id"], "key": situations().latest_key(state["id"])}
                set_props("respond-newer", {"data": {"replaces": state, "state": newer}})
            return [no_update] * outputs if outputs > 1 else no_update if outputs else None

        callback(*dependencies, STATE, prevent_initial_call=True, **options)(drawn)
        return draw

    return register


clientside_callback(
    script("respond/state.caughtUp"),
    Input("respond-newer", "data"),
    STATE,
    prevent_initial_call=True,
)


def _part(state: object, name: str) -> object:
    return state.get(name) if isinstance(state, dict) else None


def text(value: object) -> str:
    """What a field holds, whatever the browser sent."""
    written = "" if value is None else str(value)
    return " ".join(written.encode("utf-8", "replace").decode().split())


def digest(value: object) -> str:
    """By which a button names a thing whose position may have changed before the click arrives."""
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


def positions(values: object) -> list[int]:
    """Of ticked boxes or chosen rows."""
    found = [one.get("at") if isinstance(one, dict) else one for one in _as_list(values)]
    return [int(str(one)) for one in found if str(one).isascii() and str(one).isdecimal()]


def _as_list(values: object) -> list[Any]:
    return values if isinstance(values, list) else []
