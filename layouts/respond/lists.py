"""The card with today's work by name: who stays away, who comes back, and who is offered what.

assets/respond/lists.mjs draws the rows, since Dash takes seconds over those of a whole school.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import dash_mantine_components as dmc
from dash import Input, clientside_callback, dcc, html
from dash.development.base_component import Component

from layouts.components.basics import attributes, button
from layouts.components.scripts import script
from layouts.respond import parts
from layouts.respond.citations import doubt_words
from layouts.respond.current import CHANGES
from layouts.respond.person_dialog import finder, opens_person
from plci_core.base.words import counted
from plci_core.formats import Table
from plci_core.report.response.work_lists import as_pasted
from plci_core.response.advice.values import Action, Advice, StayHome
from plci_core.workspace.situations.situation import Situation

SHOWN_ROWS = 1000
TITLES = {
    "away": "Stay away",
    "back": "Back today",
    "find_record": "Records",
    "vaccinate": "Vaccine",
    "prophylaxis": "Prophylaxis",
}
_HEADINGS = {"away": ("Why", "Last day"), "back": ("Check first", "Last day was")}
_REASONS = {"ill": "Ill", "contact": "Contact", "no_dose": "No dose on record", "closed": "Closure"}

clientside_callback(
    script("respond/lists.show"),
    Input("respond-rows", "data"),
    Input("respond-lists", "value"),
    prevent_initial_call=True,
)


class Row(NamedTuple):
    """`marks` go with `when`. `tool` is the button for the next step: its label and attributes."""

    who: str
    name: str
    group: str
    what: str
    when: str
    marks: list[str]
    tool: tuple[str, dict[str, str]] | None


class Drawn(NamedTuple):
    """The tabs, the one to show, and each list as data for the script."""

    tabs: list[Component]
    shown: str
    lists: dict[str, Any]


def card() -> Component:
    panels = [
        dmc.TabsPanel(
            html.Div(id=f"respond-list-{name}", className="respond-people", tabIndex=0), value=name
        )
        for name in TITLES
    ]
    tabs = dmc.Tabs(
        [dmc.TabsList([], id="respond-list-tabs"), *panels],
        id="respond-lists",
        value="away",
        className="of-lists",
    )
    copy = dmc.CopyButton(
        "Copy list", id="respond-list-copy", value="", copiedChildren="Copied", variant="default",
        size="xs",
    )  # fmt: skip
    label = attributes(aria_label="Lists as xlsx")
    workbook = button("xlsx", "download", **CHANGES.on_click("stay-home") | label)
    return html.Section(
        [
            html.H2("Who, by name", className="unseen"),
            parts.row(finder(), copy, workbook),
            tabs,
            dcc.Store(id="respond-rows"),
        ],
        className="card respond-lists with-cases",
    )


def drawn(situation: Situation, advice: Advice, shown: object) -> Drawn:
    """A list that is empty has no tab, but for that of who stays away."""
    away = sorted(advice.stay_home, key=lambda one: (one.reason != "ill", one.community, one.name))
    still_ill = {case.id for case in situation.cases.cases if case.still_ill}
    found = {
        "away": [_away(situation, advice, one, one.id in still_ill) for one in away],
        "back": [_back(situation, advice, one) for one in advice.returning],
        **{kind: list(_offers(advice, kind)) for kind in list(TITLES)[2:]},
    }
    lists = {name: rows for name, rows in found.items() if rows or name == "away"}
    titles = TITLES | ({"away": "Stay apart"} if advice.setting.residential else {})
    tabs: list[Component] = [
        dmc.TabsTab([titles[name], html.B(f"{len(rows):,}")], value=name)
        for name, rows in lists.items()
    ]
    data = {name: _data(advice, name, rows) for name, rows in lists.items()}
    return Drawn(tabs, str(shown) if shown in list(lists) else "away", data)


def _data(advice: Advice, name: str, rows: list[Row]) -> dict[str, Any]:
    columns = [parts.capitalised(advice.noun[0]), *_HEADINGS.get(name, ("What", "By"))]
    notes = [] if rows else ["Nobody is on this list."]
    if len(rows) > SHOWN_ROWS:
        notes.append(f"And {len(rows) - SHOWN_ROWS:,} more, who are in the xlsx.")
    unnamed = sum(one.people - len(one.who) for one in advice.actions if one.kind == "isolate")
    if unnamed and name == "away":
        who = counted(unnamed, "ill person has", "ill people have")
        notes.append(f"{who} no name under Cases, and so cannot be listed.")
    cells = [
        (
            one.name if one.name == one.who else f"{one.name} ({one.who})",
            one.group,
            one.what,
            ", ".join([one.when, *one.marks]),
        )
        for one in rows
    ]
    return {
        "columns": ["Who (click for the rule)", *columns],
        "rows": [one._asdict() for one in rows[:SHOWN_ROWS]],
        "notes": notes,
        "pasted": as_pasted(Table(name, ["Who", *columns], cells)),
    }


def _away(situation: Situation, advice: Advice, one: StayHome, is_still_ill: bool) -> Row:
    why = "Still ill" if is_still_ill else _REASONS[one.reason]
    if one.reason == "no_dose":
        record = situation.dose_records[situation.positions[one.id]]
        if record.doses:
            why = "Dose came too late"
        elif not record.is_known:
            why = "Record not found"
    if advice.setting.residential:
        why += ", in their room" if one.where == "room" else ", off work"
    elif one.reason == "closed" and advice.setting.remote:
        why = "Works from home"
    if one.basis != "guidance" and advice.guidance:
        why += " (adopted)" if one.basis == "model" else " (as entered)"
    tool = None
    if one.provisional and situation.drill is None:
        # A contact's date waits for one of the case's.
        opens = opens_person(one.id) if one.reason == "ill" else parts.opens("cases")
        tool = "Enter date", opens | {"title": f"The date of {one.settled_by}"}
    return _row(advice, one, why, tool)


def _back(situation: Situation, advice: Advice, one: StayHome) -> Row:
    check = "That they are well" if one.reason == "ill" else "That they have no symptoms"
    if one.provisional:
        check = f"The date of {one.settled_by}"
    tool = None
    if one.reason == "ill" and situation.drill is None:
        tool = "Still ill", CHANGES.on_click("still-ill", one.id)
    return _row(advice, one, check, tool)


def _row(advice: Advice, one: StayHome, what: str, tool: tuple[str, dict[str, str]] | None) -> Row:
    marks = doubt_words(one.rules, one.provisional)
    return Row(one.id, one.name, one.community, what, advice.show(one.until_day), marks, tool)


def _offers(advice: Advice, kind: str) -> Iterator[Row]:
    for action in (one for one in advice.actions if one.kind == kind):
        day = "Today" if action.until_day == advice.today else advice.show(action.until_day)
        marks = ["window shut"] if action.missed else []
        marks += doubt_words(action.rules, action.provisional)
        what = "Vaccination record" if kind == "find_record" else action.what.removeprefix("a ")
        for who in sorted(action.who, key=lambda who: (advice.groups[who], advice.names[who])):
            name, group, tool = advice.names[who], advice.groups[who], _entering(action, who)
            yield Row(who, name, group, parts.capitalised(what), day, marks, tool)


def _entering(action: Action, who: str) -> tuple[str, dict[str, str]]:
    if action.kind == "find_record":
        return "Enter record", opens_person(who)
    given = "dose" if action.kind == "vaccinate" else "prophylaxis"
    return "Given today", CHANGES.on_click("given", who, given)
