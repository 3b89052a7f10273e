"""The line at the top (what, which disease, as of when), and the notices under it."""

from collections.abc import Iterator
from datetime import date
from itertools import islice
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html, set_props
from dash.development.base_component import Component

from layouts import tab, visitor
from layouts.components.basics import attributes, button, icon_button, keys
from layouts.respond.current import CHANGED, CHANGES, command, drawing, situations, text
from layouts.respond.opening import other_network
from layouts.respond.parts import banner, capitalised, choices, opener, opens, text_field
from plci_core.base.words import counted
from plci_core.disease.presets import PRESETS
from plci_core.formats.tables.cell_text import listed
from plci_core.network.people_finder import PeopleFinder
from plci_core.response.settings import SETTINGS, setting_of
from plci_core.workspace.situations.assuming import with_disease
from plci_core.workspace.situations.cases import day_range, on_day, typed_day
from plci_core.workspace.situations.names import label_of
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

DISEASES = {name: preset.title for name, preset in PRESETS.items()} | {"custom": "Another disease"}
SETTING_CHOICES = choices({name: setting.title for name, setting in SETTINGS.items()})
DRILL = (
    "This is a drill: the outbreak and the names are made up. Mark what you would do as done, then "
    "move on a day with the arrow."
)
MOST_QUESTIONS = 3


def disease_select(name: str, **props: Any) -> Component:
    props |= attributes(aria_label="Which disease")
    props |= {"maxDropdownHeight": 340, "comboboxProps": {"width": 190}}
    return dmc.Select(id=name, data=choices(DISEASES), allowDeselect=False, size="xs", **props)


def layout() -> Component:
    def step(label: str, symbol: str, days: int, key: str) -> Component:
        click = CHANGES.on_click("step", days) | keys(key)
        return icon_button(label, symbol, id=f"respond-step-{symbol}", **click)

    today = [
        step("A day earlier", "back", -1, "ArrowLeft"),
        text_field("today", None, w=130, **attributes(aria_label="Today")),
        step("A day later", "next", 1, "ArrowRight"),
    ]
    undo = CHANGES.on_click("undo") | keys("Ctrl+z")
    tools = [
        icon_button("Undo the last change", "undo", id="respond-undo", **undo),
        opener("People", "people"),
        opener("Cases", "cases", id="respond-cases-open"),
        opener("Assumptions", "disease"),
        opener("Situations", "situations"),
        opener("Letters", "letters", variant="filled", className="with-cases"),
        opener("Briefing", "briefing", variant="filled"),
    ]
    line = [
        html.H1("Respond", id="respond-name"),
        disease_select("respond-disease-bar", w=140, className="with-cases"),
        opener("Guidance", "guidance", id="respond-guidance-open"),
        html.Div(today, className="tools with-cases"),
        html.Div(tools, className="tools respond-tools"),
    ]
    return html.Div(
        [html.Div(line, className="respond-bar"), html.Div(id="respond-notices")],
        className="respond-top",
    )


@drawing(
    Output("respond", "className"),
    Output("respond-name", "children"),
    Output("respond-disease-bar", "value"),
    Output("respond-disease-start", "value"),
    Output("respond-disease-bar", "data"),
    Output("respond-disease-start", "data"),
    Output("respond-guidance-open", "children"),
    Output("respond-today", "value"),
    Output("respond-step-back", "disabled"),
    Output("respond-undo", "disabled"),
    Output("respond-cases-open", "children"),
    Output("respond-measures-open", "children"),
    Output("respond-notices", "children"),
    CHANGED,
    tab.SCENARIO,
)
def draw_bar(saved: Saved, _state: object, scenario: object) -> tuple[Any, ...]:
    situation = saved.situation
    diseases = choices(
        DISEASES | {"custom": situation.assumptions.disease_name or DISEASES["custom"]}
    )
    looks = {
        "has-cases": situation.has_cases,
        "no-cases": not situation.has_cases,
        "of-regions": situation.network.regions is not None,
        "only-counted": situation.only_counted,
        "without-lists": not (situation.has_names or any(one.id for one in situation.cases.cases)),
        "is-drill": situation.drill is not None,
    }
    return (
        " ".join(["respond", *(look for look, applies in looks.items() if applies)]),
        situation.name if situation.drill is None else f"Drill: {situation.name}",
        situation.assumptions.disease,
        situation.assumptions.disease,
        diseases,
        diseases,
        capitalised(situation.rules.name) if situation.rules else "No guidance",
        situation.cases.show_day(situation.today, weekday=True),
        situation.today <= day_range(situation)[0],
        not saved.can_undo,
        _with_count("Cases", situation.cases.counted),
        _with_count("Measures", len(situation.measures)),
        list(_notices(saved, scenario)),
    )


def _with_count(label: str, count: int) -> str:
    return f"{label} ({count:,})" if count else label


def _notices(saved: Saved, scenario: object) -> Iterator[Component]:
    situation = saved.situation
    if situation.predates_guidance and situation.rules:
        words = (
            f"This situation was saved before PLCI had guidance. Now {situation.rules.name} "
            "applies: it decides who stays away, and a playbook adds to that only if you adopt it."
        )
        see = opener("See the guidance", "guidance")
        yield banner(words, see, button("Understood", **CHANGES.on_click("noted-guidance")))
    if situation.drill is not None:
        yield banner(DRILL, button("Start a real situation", **CHANGES.on_click("new")))
        return
    choose_people = button("Give your own people", **opens("people"))
    if situation.cases.counted and situation.is_example:
        words = f"These cases are set among the made-up people of {situation.network.name}."
        yield banner(words, choose_people)
    elif questions := list(islice(_namesake_questions(situation), MOST_QUESTIONS)):
        yield from questions
    elif unknown := situation.unknown_ids():
        words = (
            f"{counted(len(unknown), 'case is', 'cases are')} not in the list of people: "
            f"{listed(unknown, 5)}. They count, but their contacts cannot be listed."
        )
        yield banner(words, button("Check the cases", **opens("cases")))
    yield from _about_setting(situation)
    if undated := situation.cases.counted - len(situation.reports):
        words = f"{counted(undated, 'case has', 'cases have')} no date, and cannot be used yet."
        yield banner(words, button("Enter the dates", **opens("cases")))
    yield from _about_today(situation)
    if name := _newer_network(saved, scenario):
        start = button("Start a situation with it", **CHANGES.on_click("new-from", scenario))
        yield banner(f"The other pages have another network open: {name}.", start, is_warning=False)


def _about_setting(situation: Situation) -> Iterator[Component]:
    """Residents must not be sent home because another setting was chosen earlier."""
    told, chosen = setting_of(situation.network, None), situation.setting
    if situation.network.records and told.residential and not chosen.residential:
        words = f"The list seems to have residents, but the setting is {chosen.title}."
        yield banner(
            words, button(f"Change to {told.title}", **CHANGES.on_click("setting", told.name))
        )


def _namesake_questions(situation: Situation) -> Iterator[Component]:
    """For the cases whose name fits several people."""
    network, finder = situation.network, PeopleFinder(situation.network)
    for at, case in enumerate(situation.cases.cases if situation.has_names else ()):
        name = None if case.id in situation.positions else case.id or case.name
        if name and len(people := finder.find_in_full(name, case.group or "")) > 1:
            labels = [label_of(network, person) for person in people]
            answers = (button(one, **CHANGES.on_click("identify", at, one)) for one in labels)
            yield banner(f"{len(people)} people are called {name}. Which of them is ill?", *answers)


def _about_today(situation: Situation) -> Iterator[Component]:
    now, show = date.today().toordinal(), situation.cases.show_day
    if later := sum(case.report > situation.today for case in situation.reports):
        last = situation.reports[-1].report
        words = f"Looking back: {counted(later, 'case')} reported after this day, and not used."
        go = button(f"Go to {show(last)}", **CHANGES.on_click("day", last))
        yield banner(words, go, is_warning=False)
    elif situation.has_cases and situation.cases.dated:
        if situation.today < now <= day_range(situation)[1]:
            words = f"This is as of {show(situation.today)}. Add any cases since then, or say:"
            go = button(f"No new cases up to {show(now)}", **CHANGES.on_click("day", now))
            yield banner(words, go, is_warning=False)
        elif situation.today > now:
            words = (
                f"{show(situation.today)} is still to come. This takes it that no case is added."
            )
            yield banner(words, button("Back to today", **CHANGES.on_click("day", now)))


def _newer_network(saved: Saved, scenario: object) -> str | None:
    """One that the user has worked on since they last changed the situation."""
    lately = {one.scenario for one in visitor.scenarios().recent() if one.time > saved.changed}
    if str(scenario) not in lately or Situation(network=tab.load(scenario).network).is_example:
        return None
    return other_network(saved, scenario)


@command("step")
def step(saved: Saved, days: object) -> Situation | None:
    situation = saved.situation
    day = situation.today + (1 if days == 1 else -1)
    return on_day(situation, day) if situation.has_cases else None


@command("day")
def go_to_day(saved: Saved, day: object) -> Situation | None:
    return on_day(saved.situation, day) if type(day) is int else None


@command(
    "typed-day",
    Input("respond-today", "n_submit"),
    Input("respond-today", "n_blur"),
    State("respond-today", "value"),
)
def go_to_typed_day(saved: Saved, _submits: int, _blurs: int, typed: object) -> Situation | None:
    situation = saved.situation
    as_it_is = situation.cases.show_day(situation.today, weekday=True)
    set_props("respond-today", {"value": as_it_is})
    if text(typed) in ("", as_it_is):
        return None
    return on_day(situation, typed_day(situation.cases, text(typed)))


@command("disease", Input("respond-disease-bar", "value"))
@command("disease", Input("respond-disease-start", "value"))
def choose_disease(saved: Saved, name: object) -> Situation | None:
    if name == saved.situation.assumptions.disease:
        return None
    if name == "custom":
        set_props("respond-disease", {"opened": True})
    return with_disease(saved.situation, name)


@command("undo")
def undo(saved: Saved) -> Saved:
    return situations().undo(saved)
