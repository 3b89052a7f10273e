"""The card on what is worth adding and what to expect, and the card on how sure that is."""

from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html
from dash.development.base_component import Component

from layouts.components import basics
from layouts.components.basics import attributes, button
from layouts.respond import citations, parts
from layouts.respond.current import CHANGED, CHANGES, command, drawing, follows_the_search
from plci_core.base.words import counted
from plci_core.report.response.assumptions import GUIDANCE, LEFT_OUT, RANGES, assumption_rows
from plci_core.report.response.playbooks import span
from plci_core.response.advice.values import Advice
from plci_core.response.forecast import Nowcast
from plci_core.response.prepare import Preparation
from plci_core.response.respond import Response
from plci_core.response.wording.choice import about, chance, worth_considering
from plci_core.workspace.situations.lists import FLOOR
from plci_core.workspace.situations.playbooks import can_be_adopted
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

WORTHS = (3, 10, 30, 100, 300)
STAFF_DAYS = 7


def card() -> Component:
    worth = dmc.Select(
        id="respond-worth", allowDeselect=False, size="xs", w=80,
        **attributes(aria_label="Days worth one infection"),
    )  # fmt: skip
    weighing = [
        "In weighing options, one infection counts as",
        worth,
        html.Div(id="respond-worth-words"),
    ]
    considering = [
        html.H2("Worth considering"),
        html.Div(id="respond-waiting", role="status", className="respond-waiting"),
        html.Div(id="respond-considering", className="of-advice"),
    ]
    minimum = dmc.NumberInput(
        id="respond-min-staff", size="xs", w=64, hideControls=True, allowDecimal=False,
        allowNegative=False, debounce=True, **attributes(aria_label="Fewest staff needed"),
    )  # fmt: skip
    staff = [
        html.Div(id="respond-staff-off", className="of-forecast"),
        html.Div(["Warn when fewer than", minimum, "are free to work."], className="respond-row"),
    ]
    outlook = [
        html.H2("Outlook"),
        html.Div(id="respond-problem", role="alert"),
        html.P(id="respond-outlook", className="of-forecast"),
        html.Div(id="respond-over", className="of-lists"),
        html.Div(staff, id="respond-staff", hidden=True),
        html.Div(id="respond-warnings", className="of-forecast"),
    ]
    return html.Section(
        [
            html.Div(considering, className="respond-addition"),
            html.Div(outlook),
            html.Div(weighing, id="respond-weighing"),
        ],
        className="card respond-next",
    )


def certainty_card() -> Component:
    words = html.Div(id="respond-certainty", className="of-advice")
    return basics.card("How sure is this?", words, className="respond-certainty")


def standing(situation: Situation, found: Response | Preparation) -> str:
    """The name of the playbook that the lists follow, or would once there is a case."""
    if isinstance(found, Response):
        return found.adopted
    spec = (
        None if follows_the_search(situation) else situation.as_applied(situation.adopted or FLOOR)
    )
    named = (name for name, one in found.playbooks.items() if one.spec == spec)
    return next(named, found.recommended)


def considering(situation: Situation, found: Response | Preparation) -> list[Any]:
    best, adopted = found.playbooks[found.recommended], standing(situation, found)
    if follows_the_search(situation):
        words = f"Without guidance, the lists follow the best playbook found. {best.rule}"
    else:
        words = worth_considering(
            found.playbooks, found.recommended, adopted, situation.model, False
        )
    shown: list[Any] = [html.P(words or "No other rule is clearly better than the adopted one.")]
    if found.recommended != adopted and can_be_adopted(best):
        shown.append(
            button("Adopt", "check", variant="filled", **CHANGES.on_click("adopt", best.spec))
        )
    return shown


def of_an_outbreak(found: Preparation, playbook: str) -> str:
    """What to expect under a playbook, before there is a case."""
    one, first = found.playbooks[playbook], counted(found.initial, "person brings", "people bring")
    return (
        f"If {first} it in, expect about {about(one.infected_mean)} infections in all "
        f"({span(one.infected)}). The chance of {found.large_from:,} or more is "
        f"{chance(one.large_chance)}."
    )


def over(advice: Advice) -> Component | None:
    course = advice.course
    if not course.text:
        return None
    words = course.text
    if course.provisional:
        words = words.partition(" This is provisional")[0]
    reasons = [*citations.settling(course.text.removeprefix(words)), *citations.cited(course.rules)]
    return citations.explained(words, citations.doubts(course.rules, course.provisional), *reasons)


def staff_off(situation: Situation, now: Nowcast) -> Component | None:
    """Those who are listed as off, and those who are expected to fall ill."""
    if not now.staff_off:
        return None
    staff, needed = int(situation.model.roles.staff.sum()), situation.assumptions.min_staff or 0
    off = [round(count) for count in now.staff_off[:STAFF_DAYS]]

    def row(title: str, cells: list[Component]) -> Component:
        return html.Tr([html.Th(title, scope="row"), *cells])

    def day(ahead: int) -> str:
        words = situation.cases.show_day(now.day + ahead, year=False, weekday=True)
        return " ".join(words.split()[:2]) if ahead else "Today"

    def free(count: int) -> Component:
        is_short = staff - count < needed
        return (
            html.Td(f"▼ {staff - count}", className="is-short")
            if is_short
            else html.Td(staff - count)
        )

    rows = [row("Expected off", list(map(html.Td, off))), row("Free to work", list(map(free, off)))]
    head = [
        html.Th(words, scope="col") for words in (f"{staff:,} staff", *map(day, range(len(off))))
    ]
    return html.Table([html.Thead(html.Tr(head)), html.Tbody(rows)])


def warnings(found: Response | Preparation) -> list[str]:
    """Without those on the lists, which stand beside the lists."""
    if isinstance(found, Response):
        return [one for one in found.warnings if one not in found.advice.warnings]
    return list(found.conditions.warnings)


def certainty(found: Response | Preparation) -> list[Any]:
    now = found.nowcast.summary if isinstance(found, Response) else ()
    said = found.warnings if isinstance(found, Response) else found.conditions.warnings
    assumed = (f"{what}: {words}" for what, words in assumption_rows(found.conditions, found.worth))
    notes = (note for note in found.notes if note not in said)
    expected, *evidence = found.summary[1:]
    recommended = f"“{found.playbooks[found.recommended].title}” is recommended. {expected}"
    return [
        parts.bullets([*now, recommended, *evidence, RANGES, *notes]),
        parts.folded("What is assumed", parts.bullets(assumed)),
        parts.folded("What is left out", parts.bullets(LEFT_OUT)),
        parts.caption(GUIDANCE),
    ]


@drawing(
    Output("respond-worth", "data"),
    Output("respond-worth", "value"),
    Output("respond-worth-words", "children"),
    Output("respond-min-staff", "value"),
    Output("respond-staff", "hidden"),
    CHANGED,
)
def show_judgements(saved: Saved, _state: object) -> tuple[Any, ...]:
    """The worth decides how strict an addition is, and is the user's to set, so it is in view."""
    situation = saved.situation
    assumptions, model = situation.assumptions, situation.model
    worth, usual = assumptions.infection_worth, _usual_worth(situation)
    offered = list(dict.fromkeys(f"{one:g}" for one in sorted([*WORTHS, usual, worth])))
    is_followed = model.roles.staff.any() and (model.setting.residential or assumptions.min_staff)
    return (
        offered,
        f"{worth:g}",
        _worth_words(situation),
        assumptions.min_staff or "",
        not (is_followed and situation.has_cases),
    )


def _usual_worth(situation: Situation) -> float:
    return situation.assumptions.replace(worth=None).plain_worth


def _worth_words(situation: Situation) -> list[Any]:
    model, preset, usual = situation.model, situation.disease.preset, _usual_worth(situation)
    unit = f"{model.setting.days_lost}."
    if model.resident_weight != 1:
        weighted = situation.assumptions.infection_worth * model.resident_weight
        unit = f"{model.setting.days_lost}, and a resident's as {weighted:g}."
    if preset is None:
        return [unit, html.Small(f"Unless you set it, it is {usual:g}. That is an assumption.")]
    figure = preset.figures["worth"]
    reasoning = f"The default for {preset.word} is {usual:g}. {figure.basis}"
    if figure.source:
        reasoning += f" ({figure.source})"
    if model.roles.resident.any():
        own = preset.figures["worth_residents"]
        reasoning += f" For a resident it is {own.value:g}. {own.basis}"
    return [unit, html.Small(reasoning)]


@command("worth", Input("respond-worth", "value"))
def choose_worth(saved: Saved, worth: object) -> Situation | None:
    situation = saved.situation
    if worth == f"{situation.assumptions.infection_worth:g}":
        return None
    own = None if worth == f"{_usual_worth(situation):g}" else worth
    return replace(situation, assumptions=situation.assumptions.replace(worth=own, q1=1, q2=1))


@command(
    "min-staff",
    Input("respond-min-staff", "n_blur"),
    Input("respond-min-staff", "n_submit"),
    State("respond-min-staff", "value"),
)
def set_minimum(saved: Saved, _blurs: int, _submits: int, count: object) -> Situation:
    assumptions = saved.situation.assumptions.replace(min_staff=count or None)
    return replace(saved.situation, assumptions=assumptions)
