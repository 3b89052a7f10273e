"""The dialog for the measures that were taken: typed in, or from a table of them."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html, no_update, set_props
from dash.development.base_component import Component

from layouts.components.basics import button, grid
from layouts.respond import parts
from layouts.respond.cases_dialog import SELECTION
from layouts.respond.current import CHANGED, command, drawing, positions, text
from layouts.respond.importing import chooser, uploaded
from layouts.respond.namesakes import offered_people
from plci_core.base.errors import PlciError
from plci_core.formats.case_reading import read_measures
from plci_core.formats.cases.line_list import Measure
from plci_core.response.measures.catalogue import entries_of
from plci_core.workspace.situations import measures
from plci_core.workspace.situations.names import name_and_number
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

TABLE = "respond-measure-table"
COLUMNS: list[dict[str, Any]] = [
    {"field": "what", "headerName": "What", "minWidth": 230, "flex": 2},
    {"field": "who", "headerName": "Who"},
    {"field": "first", "headerName": "First day", "sortable": False},
    {"field": "last", "headerName": "Last day", "sortable": False},
]
RECORDED = {"notify": "Authority told", "prophylaxis": "Prophylaxis given"}
ABOUT = (
    "Measures count both in the past and in the forecast. The ill are taken to keep away from "
    "others anyway, so they need no entry."
)


def dialog() -> Component:
    what = dmc.Select(
        id="respond-measure-kind", label="What was done", size="xs",
        allowDeselect=False, flex=2, comboboxProps={"width": 300},
    )  # fmt: skip
    return parts.dialog(
        "measures",
        "Measures already taken",
        html.P(ABOUT),
        parts.row(
            what,
            parts.name_field("measure-who", "Who", flex=1.3),
            parts.text_field("measure-first", "First day", flex=1),
            parts.text_field("measure-last", "Last day", flex=1),
            button("Add measure", "plus", id="respond-measure-add"),
        ),
        grid(TABLE, COLUMNS, "None so far", 240, dashGridOptions={"rowSelection": SELECTION}),
        parts.row(
            button("Remove the ticked measures", "trash", id="respond-measure-remove"),
            chooser(
                "respond-measure-file", "Upload a table: who, from, until", "respond-file-plain"
            ),
            parts.closer("measures"),
        ),
        size=920,
    )


@drawing(
    Output(TABLE, "rowData"),
    Output("respond-measure-kind", "data"),
    Output("respond-measure-kind", "value"),
    Output("respond-measure-who", "data"),
    Output("respond-measure-who", "disabled"),
    Output("respond-measure-who", "placeholder"),
    Output("respond-measure-first", "placeholder"),
    Output("respond-measure-last", "placeholder"),
    parts.opened("measures"),
    CHANGED,
    Input("respond-measure-kind", "value"),
)
def fill(saved: Saved, is_open: bool, _state: object, kind: object) -> Any:
    situation, show = saved.situation, saved.situation.cases.show_day
    if not is_open:
        return [no_update] * 8
    entries = measures.possible_entries(situation)
    chosen = entries.get(str(kind)) or entries.get("close") or next(iter(entries.values()))
    labels = {name: entry.label for name, (entry, _) in entries_of(situation.model).items()}
    rows = [
        {
            "at": at,
            "what": (RECORDED | labels).get(one.kind, one.kind),
            "who": _subject(situation, one),
        }
        | {"first": show(one.first), "last": show(one.last)}
        for at, one in enumerate(situation.measures)
    ]
    groups, noun = list(situation.network.community_names), situation.model.noun.one
    hints = {"person": "A name or a number", "community": f"A {noun}", "nobody": ""}
    return (
        rows[::-1],
        parts.choices({name: labels[name] for name in entries}),
        chosen.kind,
        offered_people(situation) if chosen.subject == "person" else groups,
        chosen.subject == "nobody",
        hints.get(chosen.subject, f"All, or one {noun}"),
        show(situation.today),
        show(situation.today + 6),
    )


def _subject(situation: Situation, measure: Measure) -> str:
    person = situation.positions.get(measure.who) if measure.kind == "home" else None
    return measure.who if person is None else name_and_number(situation.network, person)


@command(
    "add-measure",
    Input("respond-measure-add", "n_clicks"),
    Input("respond-measure-last", "n_submit"),
    *(State(f"respond-measure-{name}", "value") for name in ("kind", "who", "first", "last")),
)
def add_measure(
    saved: Saved,
    _clicks: int,
    _submits: int,
    kind: object,
    who: object,
    first: object,
    last: object,
) -> Situation:
    measure = measures.typed_measure(saved.situation, *map(text, (kind, who, first, last)))
    set_props("respond-measure-who", {"value": ""})
    return measures.with_measures(saved.situation, [measure])


@command(
    "read-measures",
    Input("respond-measure-file", "contents"),
    State("respond-measure-file", "filename"),
)
def add_table(saved: Saved, contents: object, names: object) -> Situation:
    situation = saved.situation
    set_props("respond-measure-file", {"contents": None})
    read = [
        measure
        for file in uploaded(contents, names)
        for measure in read_measures(file, situation.network, situation.cases)
    ]
    return measures.with_measures(situation, read)


@command(
    "remove-measures", Input("respond-measure-remove", "n_clicks"), State(TABLE, "selectedRows")
)
def remove_measures(saved: Saved, _clicks: int, rows: object) -> Situation:
    if not positions(rows):
        raise PlciError("Tick the measures to remove, at the left of the table.")
    set_props(TABLE, {"selectedRows": []})
    return measures.without_measures(saved.situation, positions(rows))
