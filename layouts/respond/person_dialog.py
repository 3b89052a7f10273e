"""The dialog for one person: what holds for them and by which rule, and what can be entered."""

import time
from collections.abc import Iterator
from typing import Any

from dash import Input, Output, State, dcc, html, no_update, set_props
from dash.development.base_component import Component

from layouts.components.basics import attributes, button, icon
from layouts.components.notices import notify
from layouts.respond import citations, parts
from layouts.respond.current import CHANGED, CHANGES, command, drawing, lists_of, text
from layouts.respond.namesakes import offered_people
from layouts.respond.person_form import (
    FORM,
    illness_fields,
    record_fields,
    typed_illness,
    typed_record,
)
from plci_core.base.errors import PlciError
from plci_core.formats.cases.line_list import Case
from plci_core.response.advice.values import Advice, StayHome
from plci_core.workspace.situations import people
from plci_core.workspace.situations.cases import (
    with_typed_case,
    without_cases,
)
from plci_core.workspace.situations.names import group_of, label_of, listed_person, name_and_number
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved


def dialog() -> Component:
    body = html.Div(id="respond-person-body", className="respond-dialog")
    stores = (dcc.Store(id=f"respond-{name}") for name in ("person-asked", "find-drawn"))
    return html.Div([*stores, parts.dialog("person", "", body, size=680)], hidden=True)


def opens_person(who: str) -> dict[str, Any]:
    """The properties with which a button opens this dialog."""
    return attributes(data_action="respond/state.openPerson", data_who=who)


def finder() -> Component:
    """For anyone, whether or not they are on a list."""
    field = parts.name_field(
        "find", None, placeholder="Find anyone, by name or number", leftSection=icon("search"),
        flex=1, **attributes(aria_label="Find a person"),
    )  # fmt: skip
    return html.Div([field, button("Open", id="respond-find-go")], className="tools respond-find")


@drawing(
    Output("respond-find", "data"),
    Output("respond-find-drawn", "data"),
    CHANGED,
    State("respond-find-drawn", "data"),
)
def offer_people(saved: Saved, _state: object, drawn: object) -> Any:
    if drawn == saved.network_key:
        return no_update, no_update
    return offered_people(saved.situation), saved.network_key


@command(
    "find",
    Input("respond-find-go", "n_clicks"),
    Input("respond-find", "n_submit"),
    State("respond-find", "value"),
)
def find(saved: Saved, _clicks: int, _submits: int, typed: object) -> None:
    who = saved.situation.network.ids[listed_person(saved.situation, text(typed))]
    set_props("respond-find", {"value": ""})
    set_props("respond-person-body", {"children": None})
    set_props("respond-person-asked", {"data": {"who": who, "time": time.time()}})
    set_props("respond-person", {"opened": True})


@drawing(
    Output("respond-person", "title"),
    Output("respond-person-body", "children"),
    Input("respond-person-asked", "data"),
)
def fill(saved: Saved, asked: object) -> tuple[str, list[Any]]:
    situation = saved.situation
    who = asked.get("who") if isinstance(asked, dict) else None
    if not isinstance(who, str):
        return "", []
    person, at = situation.positions.get(who), _case_of(situation, who)
    if person is None and at is None:
        return "", [html.P("That person is no longer in the list.")]
    title = who
    if person is not None:
        title = (
            f"{name_and_number(situation.network, person)} · {group_of(situation.network, person)}"
        )
    advice = lists_of(saved) if situation.has_cases else None
    sections = list(_what_holds(advice, who)) if advice else []
    if at is not None and situation.drill is None:
        sections += illness_fields(situation, situation.cases.cases[at], advice)
    if person is not None:
        sections += record_fields(situation, person, is_a_case=at is not None)
    if at is None and situation.drill is None:
        sections.append(
            parts.folded("They have fallen ill", *illness_fields(situation, Case(), None)[1:])
        )

    tools = [
        button("Save", "check", id="respond-person-save", variant="filled"),
        button("Cancel", **parts.closes("person")),
    ]
    if at is not None and situation.drill is None:
        tools.append(button("Not a case after all", ml="auto", **CHANGES.on_click("unmark", who)))
    if who in people.entered_people(situation):
        tools.append(button("Take back my entries", **CHANGES.on_click("take-back", who)))
    return title, [*sections, dcc.Store(id="respond-person-who", data=who), parts.row(*tools)]


def _case_of(situation: Situation, who: object) -> int | None:
    cases = situation.cases.cases
    return next((at for at, case in enumerate(cases) if who and case.id == who), None)


def _what_holds(advice: Advice, who: str) -> Iterator[Component]:
    def entry(words: str, marks: list[Component], why: str, rules: Any) -> Component:
        basis = citations.cited(rules) or [html.Small("This is not from the guidance.")]
        return html.Div(
            [html.P([html.Strong(words), *marks]), html.P(why), *basis], className="respond-holds"
        )

    rows = [row for row in (*advice.stay_home, *advice.returning) if row.id == who]
    for row in rows:
        yield entry(
            _absence(advice, row), citations.doubts(row.rules, row.provisional), row.why, row.rules
        )
    kinds = ("find_record", "vaccinate", "prophylaxis")
    offers = [
        one for kind in kinds for one in advice.actions if one.kind == kind and who in one.who
    ]
    for one in offers:
        day = advice.show(one.until_day)
        what = one.what if one.kind == "find_record" else f"Offer {one.what}"
        words = f"{what}: the window shut on {day}." if one.missed else f"{what} by {day}."
        marks = citations.doubts(one.rules, one.provisional)
        if rows:
            yield citations.explained(words, marks, html.P(one.why), *citations.cited(one.rules))
        else:
            yield entry(words, marks, one.why, one.rules)
    if not rows and not offers:
        yield html.P("They are on none of today's lists.")


def _absence(advice: Advice, row: StayHome) -> str:
    if row.until_day < advice.today:
        return f"May come back today, if well. Their last day was {advice.show(row.until_day)}."
    last, back = advice.show(row.until_day), advice.show(row.back_day)
    if row.where == "room":
        return (
            f"Stays in their room up to and including {last}. Joins the others on {back}, if well."
        )
    where = "off work" if row.staff and not advice.setting.remote else "at home"
    return f"Stays {where} up to and including {last}. Back on {back}, if well."


@command(
    "person",
    Input("respond-person-save", "n_clicks"),
    State("respond-person-who", "data"),
    *parts.form_states(FORM),
)
def save(saved: Saved, _clicks: int, who: object, ids: Any, values: Any, checks: Any) -> Situation:
    situation, entered, who = saved.situation, parts.form_entries(ids, values, checks), str(who)
    if who in situation.positions:
        situation = people.with_typed_entries(situation, who, typed_record(entered))
    at = _case_of(situation, who)
    case = Case() if at is None else situation.cases.cases[at]
    illness = typed_illness(situation, case, entered)
    if illness and at is None:
        illness["who"] = label_of(situation.network, _position(situation, who))
    if illness:
        situation = with_typed_case(situation, at, illness)
    return _closing(situation)


def _position(situation: Situation, who: object) -> int:
    if (person := situation.positions.get(str(who))) is None:
        raise PlciError("That person is no longer in the list.")
    return person


@command("given")
def give_today(saved: Saved, who: object, what: object) -> Situation:
    situation = saved.situation
    name, day = (
        situation.network.name_of(_position(situation, who)),
        situation.cases.show_day(situation.today),
    )
    field = "dose" if what == "dose" else "prophylaxis"
    changed = people.with_typed_entries(situation, str(who), {field: day})
    notify(f"Entered for {name}: {'a dose' if what == 'dose' else field} on {day}.")
    return changed


@command("still-ill")
def mark_as_still_ill(saved: Saved, who: object) -> Situation:
    if (at := _case_of(saved.situation, who)) is None:
        raise PlciError("That case is no longer in the list.")
    return with_typed_case(saved.situation, at, {"still_ill": True})


@command("unmark")
def unmark(saved: Saved, who: object) -> Situation:
    at = _case_of(saved.situation, who)
    return _closing(without_cases(saved.situation, [] if at is None else [at]))


@command("take-back")
def take_back(saved: Saved, who: object) -> Situation:
    return _closing(people.without_entries(saved.situation, str(who)))


def _closing(situation: Situation) -> Situation:
    set_props("respond-person", {"opened": False})
    return situation
