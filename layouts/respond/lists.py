"""The card with today's work by name: who stays away, who comes back, and who is offered what."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from layouts.components.basics import attributes, button
from layouts.respond import citations, parts
from layouts.respond.current import CHANGES
from layouts.respond.person_dialog import finder, opens_person
from plci_core.base.words import counted
from plci_core.report.response.work_lists import as_pasted, people_tables
from plci_core.response.advice.values import Action, Advice, StayHome
from plci_core.workspace.situations.situation import Situation

SHOWN_ROWS = 300
TITLES = {
    "away": "Stay away",
    "back": "Back today",
    "find_record": "Records",
    "vaccinate": "Vaccine",
    "prophylaxis": "Prophylaxis",
}
_REASONS = {"ill": "Ill", "contact": "Contact", "no_dose": "No dose on record", "closed": "Closure"}


class Row(NamedTuple):
    """`what` and `when` are a cell's children, and `tool` a button for the next step."""

    who: str
    name: str
    group: str
    what: Any
    when: Any
    tool: Component | None = None


class Drawn(NamedTuple):
    """The tabs with their panels, the one to show, and all the lists as text to paste."""

    tabs: list[Component]
    shown: str
    pasted: str


def card() -> Component:
    tabs = dmc.Tabs([], id="respond-lists", value="away", keepMounted=False, className="of-lists")
    copy = dmc.CopyButton(
        "Copy lists", id="respond-lists-copy", value="", copiedChildren="Copied", variant="default",
        size="xs",
    )  # fmt: skip
    workbook = button(
        "xlsx", "download", **CHANGES.on_click("stay-home") | attributes(aria_label="Lists as xlsx")
    )
    return html.Section(
        [html.H2("Who, by name", className="unseen"), parts.row(finder(), copy, workbook), tabs],
        className="card respond-lists with-cases",
    )


def drawn(situation: Situation, advice: Advice, shown: object) -> Drawn:
    """A list that is empty has no tab, but for that of who stays away."""
    stay_home = sorted(
        advice.stay_home, key=lambda one: (one.reason != "ill", one.community, one.name)
    )
    still_ill = {case.id for case in situation.cases.cases if case.still_ill}
    lists = {
        "away": [_away(situation, advice, one, one.id in still_ill) for one in stay_home],
        "back": [_back(advice, one) for one in advice.returning],
        **{kind: list(_offers(advice, kind)) for kind in list(TITLES)[2:]},
    }
    headings = {"away": ("Why", "Last day"), "back": ("Check first", "Last day was")}
    titles = TITLES | ({"away": "Stay apart"} if advice.setting.residential else {})
    names = [name for name, rows in lists.items() if rows or name == "away"]
    tabs: list[Component] = [
        dmc.TabsTab([titles[name], html.B(f"{len(lists[name]):,}")], value=name) for name in names
    ]
    panels = []
    for name, rows in lists.items():
        content = _table(advice, rows, *headings.get(name, ("What", "By")))
        content += _unlisted(advice) if name == "away" else []
        scrolling = html.Div(content, className="respond-people", tabIndex=0)
        panels.append(dmc.TabsPanel(scrolling, value=name))
    pasted = "\n\n".join(f"{one.name}\n{as_pasted(one)}" for one in people_tables(advice))
    return Drawn([dmc.TabsList(tabs), *panels], str(shown) if shown in names else "away", pasted)


def _away(situation: Situation, advice: Advice, one: StayHome, is_still_ill: bool) -> Row:
    why = "Still ill" if is_still_ill else _REASONS[one.reason]
    if one.reason == "no_dose":
        record = situation.dose_records[situation.positions[one.id]]
        why = (
            "Dose came too late" if record.doses else why if record.is_known else "Record not found"
        )
    if advice.setting.residential:
        why += ", in their room" if one.where == "room" else ", off work"
    elif one.reason == "closed" and advice.setting.remote:
        why = "Works from home"
    if one.basis != "guidance" and advice.guidance:
        why += " (adopted)" if one.basis == "model" else " (as entered)"
    when = [advice.show(one.until_day), *citations.doubts(one.rules, one.provisional)]
    tool = None
    if one.provisional:
        # A contact's date waits for one of the case's.
        opens = opens_person(one.id) if one.reason == "ill" else parts.opens("cases")
        tool = parts.small_button(
            "Enter date", edits_cases=True, title=f"The date of {one.settled_by}", **opens
        )
    return Row(one.id, one.name, one.community, why, when, tool)


def _back(advice: Advice, one: StayHome) -> Row:
    check = "That they are well" if one.reason == "ill" else "That they have no symptoms"
    if one.provisional:
        check = f"The date of {one.settled_by}"
    when = [advice.show(one.until_day), *citations.doubts(one.rules, one.provisional)]
    tool = parts.small_button(
        "Still ill", edits_cases=True, **CHANGES.on_click("still-ill", one.id)
    )
    return Row(one.id, one.name, one.community, check, when, tool if one.reason == "ill" else None)


def _offers(advice: Advice, kind: str) -> Iterator[Row]:
    for action in (one for one in advice.actions if one.kind == kind):
        day = "Today" if action.until_day == advice.today else advice.show(action.until_day)
        when = [day, citations.mark("window shut")] if action.missed else [day]
        marks = citations.doubts(action.rules, action.provisional)
        what = "Vaccination record" if kind == "find_record" else action.what.removeprefix("a ")
        for who in sorted(action.who, key=lambda who: (advice.groups[who], advice.names[who])):
            name, group = advice.names[who], advice.groups[who]
            yield Row(
                who, name, group, parts.capitalised(what), [*when, *marks], _entering(action, who)
            )


def _entering(action: Action, who: str) -> Component:
    if action.kind == "find_record":
        return parts.small_button("Enter record", **opens_person(who))
    given = "dose" if action.kind == "vaccinate" else "prophylaxis"
    return parts.small_button("Given today", **CHANGES.on_click("given", who, given))


def _table(advice: Advice, rows: list[Row], what: str, when: str) -> list[Any]:
    if not rows:
        return [parts.caption("Nobody is on this list.")]
    columns = ("Who (click for the rule)", parts.capitalised(advice.noun[0]), what, when)
    head = [html.Th(heading, scope="col") for heading in columns]
    head.append(html.Th(html.Span("Next step", className="unseen"), scope="col"))
    table = html.Table([html.Thead(html.Tr(head)), html.Tbody(list(map(_row, rows[:SHOWN_ROWS])))])
    if len(rows) <= SHOWN_ROWS:
        return [table]
    return [table, parts.caption(f"And {len(rows) - SHOWN_ROWS:,} more, who are in the xlsx.")]


def _row(row: Row) -> Component:
    label: Any = row.name if row.name == row.who else [row.name, html.Span(f" {row.who}")]
    name = html.Button(label, className="respond-name", **opens_person(row.who))
    cells = (html.Td(cell) for cell in (row.group, row.what, row.when, row.tool))
    return html.Tr([html.Th(name, scope="row"), *cells])


def _unlisted(advice: Advice) -> list[Component]:
    unnamed = sum(one.people - len(one.who) for one in advice.actions if one.kind == "isolate")
    if not unnamed:
        return []
    who = counted(unnamed, "ill person has", "ill people have")
    return [parts.caption(f"{who} no name under Cases, and so cannot be listed.")]
