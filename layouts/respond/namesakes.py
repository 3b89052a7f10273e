"""Offering people's names in a field, and asking who is meant where a name fits several."""

from typing import Any

from dash import html, set_props
from dash.development.base_component import Component

from layouts.components.basics import attributes, button
from layouts.components.commands import Command, Commands
from layouts.respond import parts
from plci_core.workspace.situations.names import NamesakesError, label_of
from plci_core.workspace.situations.situation import Situation

MOST_OFFERED = 5000


def offered_people(situation: Situation) -> list[str]:
    people = range(min(len(situation.positions), MOST_OFFERED))
    return list(dict.fromkeys(label_of(situation.network, person) for person in people))


def dialog() -> Component:
    choices = html.Div(id="respond-namesake-choices", className="respond-dialog")
    return parts.dialog("namesakes", "Who is meant?", choices, size="sm", above=True)


def ask(commands: Commands, given: Command, doubt: NamesakesError) -> None:
    """From a callback. Each answer gives the command again, for that person."""
    answers = [
        button(
            choice,
            **commands.on_click(given.name, *_replaced(given.values, doubt.typed, choice))
            | attributes(data_action="respond/state.answer", data_dialog="respond-namesakes"),
        )
        for choice in doubt.choices
    ]
    question = html.P(f"{len(answers)} people are called {doubt.typed}.")
    set_props("respond-namesake-choices", {"children": [question, *answers]})
    set_props("respond-namesakes", {"opened": True})


def _replaced(value: Any, typed: str, choice: str) -> Any:
    if isinstance(value, dict):
        return {key: _replaced(one, typed, choice) for key, one in value.items()}
    if isinstance(value, list):
        return [_replaced(one, typed, choice) for one in value]
    return choice if isinstance(value, str) and value.split() == typed.split() else value
