"""The line at the top (what, which disease, as of when), and the notices under it."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html, set_props
from dash.development.base_component import Component

from layouts import tab, visitor
from layouts.components.basics import attributes, button, icon_button, keys
from layouts.respond.current import CHANGED, CHANGES, command, drawing, situations, text
from layouts.respond.opening import other_network
from layouts.respond.parts import banner, opener, opens, text_field
from plci_core.base.words import counted
from plci_core.disease.presets import FIGURES, PRESETS
from plci_core.formats.tables.cell_text import listed
from plci_core.workspace.situations.cases import day_range, on_day, typed_day
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

DISEASES: Any = [
    *({"value": name, "label": preset.title} for name, preset in PRESETS.items()),
    {"value": "custom", "label": "Another disease"},
]
DRILL = (
    "This is a drill. The outbreak is made up, and nobody is really ill. Tick off what you would "
    "do, then move on a day with the arrow."
)


def disease_select(name: str, **props: Any) -> Component:
    props |= attributes(aria_label="Which disease")
    return dmc.Select(id=name, data=DISEASES, allowDeselect=False, size="xs", **props)


def layout() -> Component:
    def step(label: str, symbol: str, days: int, key: str) -> Component:
        click = CHANGES.on_click("step", days) | keys(key)
        return icon_button(label, symbol, id=f"respond-step-{symbol}", **click)

    today = [
        html.Span("as of"),
        step("A day earlier", "back", -1, "ArrowLeft"),
        text_field("today", None, w=130, **attributes(aria_label="Today")),
        step("A day later", "next", 1, "ArrowRight"),
    ]
    undo = CHANGES.on_click("undo") | keys("Ctrl+z")
    tools = [
        icon_button("Undo the last change", "undo", id="respond-undo", **undo),
        opener("People", "people"),
        opener("Cases", "cases", id="respond-cases-open"),
        opener("Measures", "measures", id="respond-measures-open", className="with-cases"),
        opener("Disease", "disease"),
        opener("Situations", "situations", "folder"),
        opener("Briefing", "briefing", "download", variant="filled"),
    ]
    line = [
        html.H1("Respond", id="respond-name"),
        disease_select("respond-disease-bar", w=150, className="with-cases"),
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
    looks = {
        "has-cases": situation.has_cases,
        "no-cases": not situation.has_cases,
        "of-regions": situation.network.regions is not None,
        "only-counted": situation.only_counted,
    }
    return (
        " ".join(["respond", *(look for look, applies in looks.items() if applies)]),
        f"{'Drill: ' * (situation.drill is not None)}{situation.name}",
        situation.assumptions.disease,
        situation.assumptions.disease,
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
    if situation.drill is not None:
        yield banner(DRILL, button("Start a real situation", **CHANGES.on_click("new")))
        return
    choose_people = button("Give your own people", **opens("people"))
    if situation.cases.counted and situation.is_example:
        words = f"These cases are set among the made-up people of {situation.network.name}."
        yield banner(words, choose_people)
    elif unknown := situation.unknown_ids():
        words = (
            f"{counted(len(unknown), 'case is', 'cases are')} not in the list of people: "
            f"{listed(unknown, 5)}. They count, but nobody can be traced from them."
        )
        yield banner(words, button("Check the cases", **opens("cases")))
    if undated := situation.cases.counted - len(situation.reports):
        words = f"{counted(undated, 'case has', 'cases have')} no date, and cannot be used yet."
        yield banner(words, button("Enter the dates", **opens("cases")))
    yield from _about_today(situation)
    if name := _newer_network(saved, scenario):
        start = button("Start a situation with it", **CHANGES.on_click("new-from", scenario))
        yield banner(f"The other pages have another network open: {name}.", start, is_warning=False)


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
    """Another disease starts from the figures of the one before, for the user to change."""
    situation = saved.situation
    if name == situation.assumptions.disease:
        return None
    figures: dict[str, Any] = dict.fromkeys(FIGURES)
    if name == "custom":
        figures = {figure: getattr(situation.disease, figure) for figure in FIGURES}
        set_props("respond-disease", {"opened": True})
    return replace(situation, assumptions=situation.assumptions.replace(disease=name, **figures))


@command("undo")
def undo(saved: Saved) -> Saved:
    return situations().undo(saved)
