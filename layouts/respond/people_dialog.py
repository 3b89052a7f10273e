"""The dialog for who could catch it: a list, a number, or the other pages' network."""

from collections.abc import Iterator
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html, set_props
from dash.development.base_component import Component

from layouts import tab, visitor
from layouts.components.basics import button
from layouts.respond import parts
from layouts.respond.cases_dialog import cases_read
from layouts.respond.current import CHANGES, command, drawing, text
from layouts.respond.importing import Importer, Sent
from layouts.respond.opening import other_network
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats import ReadOptions
from plci_core.formats.cases.options import TABLE_OPTIONS, CaseOptions
from plci_core.response.settings import PEOPLE as PERSONS
from plci_core.response.settings import STAFF
from plci_core.workspace.situations.assuming import fitted_to_setting
from plci_core.workspace.situations.people import entered_people, with_people
from plci_core.workspace.situations.reading import PeopleList, read_people
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

OF_PEOPLE = ("id_column", "community_column", "household_column", "immune_column", *TABLE_OPTIONS)
OF_CASES = ("onset_column", "date_order")
_SETTINGS = CaseOptions.describe() | ReadOptions.describe()
PEOPLE = Importer(
    "people", "Pasted list", {name: _SETTINGS[name] for name in ("onset_column", *OF_PEOPLE)}
)
MORE_COLUMNS = (
    "Columns for a number, vaccinations, high risk or the date of falling ill are used too, and so "
    "are recorded contacts."
)


def dialog() -> Component:
    number = dmc.NumberInput(
        id="respond-people-count",
        label="No list? How many people are there?",
        value="",
        size="xs",
        thousandSeparator=" ",
        allowDecimal=False,
        hideControls=True,
        debounce=True,
    )
    use = button("Use this list", "check", id="respond-people-use", variant="filled")
    return parts.dialog(
        "people",
        "Who could catch it",
        html.P(id="respond-people-about"),
        PEOPLE.layout("Choose your list, or drop it here", "Name   Group\nAna Lee   B", use),
        parts.row(number, button("Use this number", id="respond-people-counted")),
        parts.caption("They are taken to mix evenly, so the advice can name nobody."),
        html.Div(id="respond-people-known"),
        size="xl",
    )


def wanted_columns(situation: Situation) -> str:
    setting = situation.setting
    if setting.residential:
        return f"Each person's name and {setting.group.one}, and whether they are staff."
    household = ", and if you can, their household" if setting.name == "school" else ""
    return f"Each person's name and {setting.group.one}{household}."


def described(situation: Situation) -> str:
    """Such as "Hill School: 240 pupils and 12 staff in 10 classes"."""
    network, model = situation.network, situation.model
    everyone, groups = counted(network.people, *PERSONS), network.communities
    people, staff = everyone, int(model.roles.staff.sum())
    if 0 < staff < network.people:
        members = counted(network.people - staff, *model.setting.member)
        people, groups = f"{members} and {counted(staff, *STAFF)}", int(model.has_members.sum())
    if groups > 1:
        people += f" in {counted(groups, *model.noun)}"
    return people if network.name in ("", everyone) else f"{network.name}: {people}"


@drawing(
    Output("respond-people-about", "children"),
    Output("respond-people-known", "children"),
    parts.opened("people"),
    tab.SCENARIO,
)
def say_who(saved: Saved, is_open: bool, scenario: object) -> tuple[str, list[Any]]:
    situation = saved.situation
    about = f"{wanted_columns(situation)} {MORE_COLUMNS}"
    if not is_open:
        return about, []
    now = parts.folded(f"Now: {described(situation)}", parts.bullets(situation.network.notes))
    if not (name := other_network(saved, scenario)):
        return about, [now]
    use = button(
        f"Use the network of the other pages: {name}", **CHANGES.on_click("open", scenario)
    )
    return about, [parts.row(use), now]


def _read(sent: Sent) -> PeopleList:
    found = read_people(
        sent.files,
        ReadOptions(**sent.options_of(OF_PEOPLE)),
        CaseOptions(**sent.options_of(OF_CASES)),
    )
    visitor.config().check_people(found.network.people)
    return found


@PEOPLE.previews
def describe(situation: Situation, sent: Sent) -> list[Any]:
    found = _read(sent)
    changed = found.added_to(situation)  # so that a refusal shows before the list is accepted
    network, said_of_cases = found.network, found.cases.notes if found.cases else ()
    return [
        html.Strong(f"{described(changed)}."),
        html.P(f"Setting: {changed.setting.title}. You can change that under Assumptions."),
        *_about_entries(situation, changed),
        parts.bullets(note for note in network.notes if note not in said_of_cases),
        *(cases_read(found.cases) if found.cases else ()),
    ]


def _about_entries(before: Situation, after: Situation) -> Iterator[Component]:
    had, kept = len(entered_people(before)), len(entered_people(after))
    if kept:
        yield html.P(f"What you entered about {counted(kept, *PERSONS)} is kept.")
    if had > kept:
        lost = counted(had - kept, *PERSONS)
        yield parts.banner(f"What you entered about {lost} goes: this list does not have them.")


@command("people", Input("respond-people-use", "n_clicks"), *PEOPLE.states)
def use_list(saved: Saved, _clicks: int, *values: Any) -> Situation:
    return _closing(_read(PEOPLE.sent(values)).added_to(saved.situation))


@command(
    "count",
    Input("respond-people-counted", "n_clicks"),
    Input("respond-people-count", "n_submit"),
    State("respond-people-count", "value"),
)
def use_number(saved: Saved, _clicks: int, _submits: int, typed: object) -> Situation:
    digits = text(typed)
    if not (digits.isascii() and digits.isdecimal() and len(digits) < 12):
        raise PlciError("Enter how many people there are, such as 300.")
    visitor.config().check_people(int(digits))
    return _closing(fitted_to_setting(with_people(saved.situation, int(digits))))


@command("open")
def use_open_network(saved: Saved, scenario: object) -> Situation:
    return _closing(fitted_to_setting(with_people(saved.situation, tab.load(scenario).network)))


def _closing(situation: Situation) -> Situation:
    PEOPLE.clear()
    set_props("respond-people", {"opened": False})
    return situation
