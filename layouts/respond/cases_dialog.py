"""The dialog for the cases: from a file, pasted, or typed in a form or in the table."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html, no_update, set_props
from dash.development.base_component import Component

from layouts.components.basics import button, grid
from layouts.components.notices import notify
from layouts.respond import parts
from layouts.respond.current import CHANGED, command, drawing, positions, text
from layouts.respond.importing import Importer, Sent
from layouts.respond.namesakes import offered_people
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.cases.line_list import EVENTS, LineList
from plci_core.formats.cases.options import CaseOptions
from plci_core.workspace.situations import cases
from plci_core.workspace.situations.names import group_of, name_and_number
from plci_core.workspace.situations.reading import read_line_list
from plci_core.workspace.situations.situation import CASE_DAYS, Situation, is_dated
from plci_core.workspace.situations.store import Saved

CASES = Importer(
    "cases",
    "Pasted cases",
    {name: one for name, one in CaseOptions.describe().items() if name != "date_order"},
)
TABLE = "respond-case-table"
FIELDS = ("who", "group", *CASE_DAYS, "still_ill")
SELECTION = {"mode": "multiRow", "enableClickSelection": False}


def dialog() -> Component:
    accepting = [
        button("Use these cases", "check", id="respond-cases-add", variant="filled"),
        button("Replace all my cases", id="respond-cases-replace"),
    ]
    form = parts.row(
        parts.name_field("case-who", "Who fell ill", flex=2, miw=220),
        parts.text_field("case-onset", "On which day", flex=1),
        *(
            parts.text_field(f"case-{one}", cases.DAY_LABELS[one], flex=1, display="none")
            for one in EVENTS
        ),
        dmc.Checkbox(
            id="respond-case-still-ill", label="Still ill", checked=False, size="xs", mb=7
        ),
        button("Add case", "plus", id="respond-case-add"),
    )
    options = {
        "rowSelection": SELECTION,
        "singleClickEdit": True,
        "stopEditingWhenCellsLoseFocus": True,
    }
    table = grid(TABLE, [], "", 270, dashGridOptions=options, getRowId="params.data.at")
    return parts.dialog(
        "cases",
        "Who fell ill, and when",
        CASES.layout(
            "Choose a list of cases, or drop it here",
            "Name   Fell ill\nAna Lee   12 March 2026",
            *accepting,
        ),
        form,
        table,
        parts.row(
            button("Remove the ticked cases", "trash", id="respond-case-remove"),
            parts.caption("Click a cell to type in it. Further dates are to the right."),
            parts.closer("cases"),
        ),
        html.Div(id="respond-case-notes"),
        size=1060,
    )


@drawing(
    Output(TABLE, "rowData"),
    Output(TABLE, "columnDefs"),
    Output("respond-case-who", "data"),
    Output("respond-case-who", "placeholder"),
    Output("respond-case-onset", "placeholder"),
    Output("respond-case-notes", "children"),
    Output("respond-cases-add", "children"),
    Output("respond-cases-replace", "display"),
    *(Output(f"respond-case-{event}", "display") for event in EVENTS),
    parts.opened("cases"),
    CHANGED,
)
def fill(saved: Saved, is_open: bool, _state: object) -> Any:
    situation, listing = saved.situation, saved.situation.cases
    if not is_open:
        return [no_update] * (8 + len(EVENTS))
    used, example = cases.events_in_use(situation), listing.show_day(situation.today, year=False)
    names = [*offered_people(situation), *situation.network.community_names]
    return (
        _rows(situation),
        _columns(situation, used),
        list(dict.fromkeys(names)),
        f"A name, a number, or just the {situation.model.noun.one}",
        f"today, or {example}" if listing.dated else example,
        listing.notes and parts.folded("How the list was read", parts.bullets(listing.notes)),
        "Add to my cases" if listing.counted else "Use these cases",
        "block" if listing.counted else "none",
        *("block" if event in used else "none" for event in EVENTS),
    )


def _columns(situation: Situation, used: list[str]) -> list[dict[str, Any]]:
    """The days that this disease's rules count from come first."""
    editable = {"editable": situation.drill is None, "cellDataType": "text"}

    def days(names: list[str]) -> list[dict[str, Any]]:
        return [
            {
                "field": name,
                "headerName": cases.DAY_LABELS[name],
                "sortable": False,
                "minWidth": 140,
            }
            | editable
            for name in names
        ]

    return [
        {"field": "who", "headerName": "Who", "minWidth": 200} | editable,
        {"field": "group", "headerName": situation.model.noun.one.capitalize()} | editable,
        *days(["onset", *used]),
        {"field": "still_ill", "headerName": "Still ill"} | editable | {"cellDataType": "boolean"},
        {"field": "remark", "headerName": "Note", "minWidth": 120},
        *days([name for name in CASE_DAYS if name not in ("onset", *used)]),
    ]


def _rows(situation: Situation) -> list[dict[str, Any]]:
    """The newest first, under an empty row that adds a case."""
    network, listing, rows = situation.network, situation.cases, []
    for at, case in enumerate(listing.cases):
        who, group, remark = case.id or case.name or "", case.group or "", ""
        if (person := situation.positions.get(case.id or "")) is not None:
            who, group = name_and_number(network, person), group_of(network, person)
        elif who and situation.has_names:
            remark = "Not in the list"
        days = {name: day for name in CASE_DAYS if (day := getattr(case, name)) is not None}
        rows.append(
            {"at": str(at), "who": who, "group": group, "still_ill": case.still_ill}
            | {"remark": remark if is_dated(case) else "No date"}
            | {name: listing.show_day(day) for name, day in days.items()}
        )
    return [{"at": str(len(rows)), "remark": "New case", "still_ill": False}, *rows[::-1]]


def cases_read(listing: LineList) -> list[Any]:
    words = counted(listing.counted, "case")
    if listing.first_onset is not None and listing.last_onset is not None:
        days = dict.fromkeys(map(listing.show_day, (listing.first_onset, listing.last_onset)))
        words += f", who fell ill {'from' if len(days) > 1 else 'on'} {' to '.join(days)}"
    return [html.Strong(f"{words}."), parts.bullets(listing.notes)]


def _read(situation: Situation, sent: Sent) -> LineList:
    listing = read_line_list(situation, sent.files, CaseOptions(**sent.options))
    if not listing.counted:
        raise PlciError(f"Nobody in this list is a case. {' '.join(listing.notes)}")
    return listing


@CASES.previews
def describe(situation: Situation, sent: Sent) -> list[Any]:
    listing = _read(situation, sent)
    before = situation.cases.counted
    if not before or listing.dated != situation.cases.dated:
        return cases_read(listing)
    after = cases.with_more_cases(situation, listing).cases.counted
    change = f"You have {counted(before, 'case')}. Adding these makes {after:,}"
    repeats = before + listing.counted - after
    change += f", as {repeats:,} of them you have already." if repeats else "."
    return [*cases_read(listing), html.P(change)]


@command("more-cases", Input("respond-cases-add", "n_clicks"), *CASES.states)
def add_list(saved: Saved, _clicks: int, *values: Any) -> Situation:
    situation = saved.situation
    return _closing(cases.with_more_cases(situation, _read(situation, CASES.sent(values))))


@command("other-cases", Input("respond-cases-replace", "n_clicks"), *CASES.states)
def replace_list(saved: Saved, _clicks: int, *values: Any) -> Situation:
    situation = saved.situation
    return _closing(cases.with_cases(situation, _read(situation, CASES.sent(values))))


def _closing(situation: Situation) -> Situation:
    CASES.clear()
    set_props("respond-cases", {"opened": False})
    return situation


@command(
    "add-case",
    Input("respond-case-add", "n_clicks"),
    Input("respond-case-onset", "n_submit"),
    *(State(f"respond-case-{name}", "value") for name in ("who", "onset", *EVENTS)),
    State("respond-case-still-ill", "checked"),
)
def add_case(
    saved: Saved, _clicks: int, _submits: int, who: object, onset: object, *further: object
) -> Situation:
    given, used = (
        dict(zip((*EVENTS, "still_ill"), further, strict=False)),
        cases.events_in_use(saved.situation),
    )
    typed = _typed(
        {"who": who, "onset": onset} | {name: given.get(name) for name in (*used, "still_ill")}
    )
    situation = cases.with_typed_case(saved.situation, None, typed)
    for name in ("who", "onset", *EVENTS):
        set_props(f"respond-case-{name}", {"value": ""})
    set_props("respond-case-still-ill", {"checked": False})
    return situation


def _typed(values: dict[str, object]) -> dict[str, Any]:
    return {name: one is True if name == "still_ill" else text(one) for name, one in values.items()}


@command("edit-case", Input(TABLE, "cellValueChanged"))
def edit_case(saved: Saved, changes: Any) -> Situation | None:
    """A new row waits in the table until it has a day. A refused cell stays, to be corrected."""
    situation = saved.situation
    for change in changes if isinstance(changes, list) else ():
        row: Any = change.get("data") if isinstance(change, dict) else None
        for at in positions([row]) if isinstance(row, dict) else ():
            typed = _typed({field: row.get(field) for field in FIELDS})
            if at != situation.cases.counted:
                edited = {
                    field: one for field, one in typed.items() if field == change.get("colId")
                }
                situation = cases.with_typed_case(situation, at, edited)
            elif any(typed[name] for name in CASE_DAYS):
                situation = cases.with_typed_case(situation, None, typed)
    return situation


@command("identify")
def identify(saved: Saved, at: object, who: object) -> Situation:
    """Say which of several people of one name a case is."""
    if type(at) is not int:
        raise PlciError("That case is no longer in the list.")
    return cases.with_typed_case(saved.situation, at, {"who": text(who)})


@command("remove-cases", Input("respond-case-remove", "n_clicks"), State(TABLE, "selectedRows"))
def remove_cases(saved: Saved, _clicks: int, rows: object) -> Situation:
    chosen = [at for at in positions(rows) if at < saved.situation.cases.counted]
    if not chosen:
        raise PlciError("Tick the cases to remove, at the left of the table.")
    situation = cases.without_cases(saved.situation, chosen)
    set_props(TABLE, {"selectedRows": []})
    notify(f"Removed {counted(len(chosen), 'case')}. Undo, on the page, brings them back.")
    return situation
