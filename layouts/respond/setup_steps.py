"""The three steps that lead to the first lists. They show until there are cases."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, html
from dash.development.base_component import Component

from layouts.components.basics import attributes, button
from layouts.respond import parts
from layouts.respond.bar import SETTING_CHOICES, disease_select
from layouts.respond.cases_dialog import CASES
from layouts.respond.current import CHANGED, CHANGES, command, drawing
from layouts.respond.people_dialog import PEOPLE, described, wanted_columns
from plci_core.workspace.situations.assuming import with_setting
from plci_core.workspace.situations.people import WEEKENDS
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved


def layout() -> Component:
    setting = dmc.Select(
        id="respond-setting", data=SETTING_CHOICES, allowDeselect=False, size="xs", flex=1,
        comboboxProps={"width": 240}, **attributes(aria_label="Which setting"),
    )  # fmt: skip
    disease = disease_select("respond-disease-start", flex=1.3)
    steps = [
        _step(
            "Where, and which disease?",
            parts.caption(id="respond-setting-now"),
            html.Div([setting, disease], className="tools"),
        ),
        _step(
            "Who could catch it?",
            parts.caption(id="respond-people-now"),
            parts.row(
                PEOPLE.shortcut("Upload your list"), parts.opener("Paste, or a number", "people")
            ),
        ),
        _step(
            "Who fell ill, and when?",
            parts.caption("A name or a number, and a date, for each case."),
            parts.row(CASES.shortcut("Upload the cases"), parts.opener("Paste or type", "cases")),
        ),
    ]
    heading = html.H2("Have cases now? Three steps give you today's lists, letters and a forecast.")
    drill = button("Practise on a drill", "dice", **CHANGES.on_click("drill"))
    return html.Section(
        [parts.row(heading, drill), html.Ol(steps)], className="card respond-start without-cases"
    )


def _step(question: str, *children: Any) -> Component:
    return html.Li([html.H3(question), *children])


@drawing(
    Output("respond-setting", "value"),
    Output("respond-setting-now", "children"),
    Output("respond-people-now", "children"),
    CHANGED,
)
def show_steps(saved: Saved, _state: object) -> tuple[str, str, str]:
    situation = saved.situation
    people = f"✓ {described(situation)}."
    if situation.is_example:
        people = f"{wanted_columns(situation)} Until then, made-up people stand in."
    if situation.setting.residential:
        days = "Residents live in, so nobody sends them away."
    elif situation.assumptions.shut_days == WEEKENDS:
        days = "Closed at weekends. Holidays go under Assumptions."
    elif situation.assumptions.shut_days:
        days = "Closed on the days given under Assumptions."
    else:
        days = "Open every day. Days off go under Assumptions."
    return situation.setting.name, days, people


@command("setting", Input("respond-setting", "value"))
def choose_setting(saved: Saved, name: object) -> Situation:
    return with_setting(saved.situation, name)
