"""Which situation opens: a drill, a shared one, the tab's own, the latest, or a new one."""

import re
from contextlib import suppress
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qs

from dash import Input, Output, callback, clientside_callback, dcc, html
from dash.development.base_component import Component

from layouts import tab, visitor
from layouts.components.notices import notify
from layouts.components.scripts import script
from layouts.respond.current import language, situations, state_of
from plci_core.base.errors import PlciError
from plci_core.network.examples import example
from plci_core.workspace.documents import MissingError
from plci_core.workspace.situations.situation import Details, Situation
from plci_core.workspace.situations.starting import as_reopened, example_drill, new_situation
from plci_core.workspace.situations.store import Saved

clientside_callback(
    script("respond/state.arrive"),
    Output("respond-arrival", "data"),
    Input("respond", "id"),
)


def stores() -> Component:
    return html.Div(dcc.Store(id="respond-arrival"), hidden=True)


@callback(
    Output("respond-state", "data"),
    Input("respond-arrival", "data"),
    tab.SCENARIO,
    prevent_initial_call=True,
)
def open_situation(arrival: Any, scenario: object) -> dict[str, str]:
    arrival = arrival if isinstance(arrival, dict) else {}
    query = parse_qs(str(arrival.get("query")).lstrip("?"), keep_blank_values=True)
    try:
        if "drill" in query:
            return state_of(situations().create(_drill(query)))
        if "situation" in query:
            copy = situations().open_shared(query["situation"][0])
            notify("This is your own copy of a shared situation. The original stays as it is.")
            return state_of(reopened(copy))
    except PlciError as error:
        notify(str(error), "error")
    return state_of(latest_or_new(arrival.get("id"), scenario))


def _drill(query: dict[str, list[str]]) -> Situation:
    disease, setting, seed = (query.get(name, [""])[0] for name in ("drill", "setting", "seed"))
    if "seed" in query and not re.fullmatch("[0-9]{1,9}", seed):
        raise PlciError("A drill's seed is a whole number of up to nine digits.")
    return example_drill(
        disease or "flu", setting or "school", int(seed) if seed else None, language()
    )


def reopened(saved: Saved) -> Saved:
    return situations().change(saved, as_reopened(saved.situation, language()))


def latest_or_new(wanted: object, scenario: object) -> Saved:
    """A situation in which nothing was entered yet follows the network of the other pages.

    While those show the network that they open on, it is the example school.
    """
    own, network = situations(), tab.load(scenario).network
    fresh = new_situation(language(), None if network.name == example("sn1").name else network)
    for situation_id in (wanted, *(entry.handle for entry in own.recent()[:1])):
        with suppress(MissingError):
            saved = own.load(situation_id)
            if not _is_untouched(saved) or saved.network_key == visitor.scenarios().key_of(
                fresh.network
            ):
                return reopened(saved)
            own.delete(saved.id)
            break
    return own.create(replace(fresh, is_placeholder=True))


def _is_untouched(saved: Saved) -> bool:
    situation = saved.situation
    is_of_a_release = situation.is_example and situation.details == Details(predates_guidance=True)
    return not saved.can_undo and (situation.is_placeholder or is_of_a_release)


def other_network(saved: Saved, scenario: object) -> str | None:
    """The name of the network on the other pages, if it is not the situation's."""
    network = tab.load(scenario).network
    is_same = visitor.scenarios().key_of(network) == saved.network_key
    return None if is_same else network.name or "Unnamed network"
