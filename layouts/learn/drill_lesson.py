"""The lesson on the Respond page's drill. It opens in a new tab, so that its steps stay in view."""

from functools import cache

from dash import get_relative_path, html
from dash.development.base_component import Component

from layouts.components.basics import icon
from plci_core.workspace.situations.cases import on_day
from plci_core.workspace.situations.drills import played_to_today
from plci_core.workspace.situations.starting import example_drill

SEED, DAYS = 1, 10
TITLE = "A drill: flu in your school"
TEASER = "A dozen pupils are ill, and you are the head teacher. What do you do today, and tomorrow?"
STEPS = (
    "Open the drill. Who stays home, and by which rule? Why is the outlook a wide range?",
    f"Follow the guidance alone: go a day later {DAYS} times, and note the number on Cases.",
    f"Open the same drill again, and adopt what is worth considering. On each of {DAYS} days, "
    "press Mark all as done and go a day later. When do the two counts part?",
    "Open Letters and Briefing. Could you defend your decision to the parents with them?",
)


def drill_lesson() -> Component:
    link = html.A(
        [icon("play"), "Open the drill in a new tab"],
        href=get_relative_path(f"/respond?drill=flu&seed={SEED}"),
        target="_blank",
        className="onward-link",
    )
    answer = html.Details([html.Summary("Show the answer"), html.P(_answer())])
    return html.Li(
        [
            html.Div([html.H2(TITLE), html.P(TEASER, className="lesson-teaser"), link]),
            html.Div([html.Ol(list(map(html.Li, STEPS))), answer]),
        ],
        className="card drill-lesson",
    )


@cache
def _answer() -> str:
    first = example_drill("flu", "school", SEED)
    later = played_to_today(on_day(first, first.today + DAYS))
    return (
        f"For flu, the guidance keeps only the ill at home. With that alone, {first.cases.counted} "
        f"cases on day {first.today} become {later.cases.counted} by day {later.today}. The range "
        "is wide since a few cases say little about how fast it spreads, and many are never "
        "reported. An addition shows only after some days, as tomorrow's cases are infected "
        "already. It helps on average, not in every outbreak, and costs days at home."
    )
