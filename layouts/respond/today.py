"""The card that says what to do today, with its actions to tick off. It needs no simulation."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html
from dash.development.base_component import Component

from layouts.components.basics import attributes, button
from layouts.respond import citations, parts
from layouts.respond.current import CHANGED, CHANGES, command, digest, drawing, positions
from layouts.respond.findings import final_lists
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.cases.line_list import Measure
from plci_core.report.response.action_lines import Line, action_lines
from plci_core.response.advice.values import Advice
from plci_core.response.playbook import Playbook
from plci_core.workspace.situations.guidance import rules_in_force
from plci_core.workspace.situations.measures import with_measures
from plci_core.workspace.situations.playbooks import adopted_playbook
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

SHOWN_NAMES = 8
SHOWN_REASONS = 6
# Before there are cases, these kinds of rule are shown, in this order. The dialog has them all.
FIRST_RULES = (
    "notify", "case", "exclude", "offer_exclusion", "vaccinate", "prophylaxis", "cohort", "watch",
    "advice", "over",
)  # fmt: skip


def card() -> Component:
    earlier = [
        dmc.CheckboxGroup(
            [], id="respond-earlier", label="Which of the earlier advice was followed?", value=[]
        ),
        parts.row(
            button("Save my answers", "check", id="respond-earlier-save", variant="filled"),
            parts.caption("What is not ticked counts as not done."),
        ),
    ]
    tools = [
        button("Mark all as done", "check", id="respond-tick-all", **CHANGES.on_click("tick-all")),
        parts.opener("Measures", "measures", id="respond-measures-open"),
    ]
    heading = [html.H2(id="respond-headline"), html.Div(tools, className="tools with-cases")]
    return html.Section(
        [
            html.Div(heading, className="card-head"),
            html.Div(earlier, id="respond-earlier-box", className="respond-earlier", hidden=True),
            html.Div(id="respond-work", className="of-lists"),
        ],
        className="card respond-today",
    )


def heading(situation: Situation) -> str:
    when = "Do today" if situation.has_cases else "If a case comes"
    if situation.rules is None:
        return f"{when}, without guidance"
    return f"{when}, by {situation.rules.name}" if rules_in_force(situation) else when


def work(situation: Situation, advice: Advice) -> list[Any]:
    lines = action_lines(advice)
    guided = [one for one in lines if one.basis == "guidance" or not advice.guidance]
    items = [_line(advice, one) for one in guided]
    if not guided:
        nobody = f"Nobody needs to stay {'apart' if advice.setting.residential else 'home'}"
        items.append(html.Li(f"{nobody} by the guidance." if lines else f"{nobody}."))
    if back := len(advice.returning):
        items.append(html.Li(f"{counted(back, 'person', 'people')} may come back today, if well."))
    for one in advice.reminders:
        source = (
            citations.source_of(one.rule)
            if one.text == one.rule.rule
            else citations.cited([one.rule])[0]
        )
        items.append(html.Li(citations.explained(one.text, citations.doubts([one.rule]), source)))
    shown: list[Any] = [html.Ul(items, className="respond-todo")]
    if further := [_line(advice, one) for one in lines if one not in guided]:
        shown += [html.H3("Beyond the guidance"), html.Ul(further, className="respond-todo")]
    return [*shown, *_adopted(situation), *map(parts.banner, advice.warnings)]


def work_before_cases(situation: Situation) -> list[Any]:
    guidance = situation.rules
    rules = [
        rule for kind in FIRST_RULES for rule in rules_in_force(situation) if rule.kind == kind
    ]
    if guidance is None or not rules:
        words = "No guidance is applied, so the model alone decides."
        if guidance:
            words = f"It has no rules on this disease. Ask {guidance.authority}, and add theirs."
        change = parts.row(parts.opener("Choose or edit the guidance", "guidance"))
        return [html.P(words), change, *_adopted(situation)]
    items = [
        html.Li(
            citations.explained(
                one.rule, citations.doubts([one]), citations.source_of(one), link="Source"
            )
        )
        for one in map(guidance.cite, rules)
    ]
    return [html.Ul(items, className="respond-todo"), *_adopted(situation)]


def _adopted(situation: Situation) -> list[Component]:
    if (spec := adopted_playbook(situation)) is None:
        return []
    words = [html.Strong("You have adopted: "), Playbook.parse(spec).sentence(situation.model)]
    drop = button("Drop it", **CHANGES.on_click("adopt", None))
    return [parts.banner(words, drop, is_warning=False)]


def _line(advice: Advice, line: Line) -> Component:
    first, *others = line.actions
    is_plain = not others and first.kind in ("vaccinate", "prophylaxis", "find_record")
    words = first.text if is_plain else line.text
    reasons = list(dict.fromkeys(one.why for one in line.actions if one.why))[:SHOWN_REASONS]
    is_provisional = any(one.provisional for one in line.actions) and "provisional" not in words
    marks = citations.doubts(line.rules, is_provisional)
    if line.basis != "guidance" and advice.guidance:
        reasons.append("The guidance does not ask for this.")
    behind: list[Component] = list(map(html.P, reasons))
    if any(one.provisional for one in line.actions):
        behind += citations.settling("The list of cases lacks a date that the rule counts from.")
    item = [citations.explained(words, marks, *behind, *citations.cited(line.rules))]
    if entries := _entries(line):
        label = attributes(aria_label=f"Mark as done: {words}")
        item.append(
            parts.small_button("Mark as done", **label | CHANGES.on_click("tick", digest(entries)))
        )
    elif all(one.done for one in line.actions):
        item.append(html.Span("✓ Done", className="respond-done"))
    return html.Li(item)


def _entries(line: Line) -> list[Measure]:
    return [measure for one in line.actions for measure in one.measures]


@command("tick")
def tick(saved: Saved, line: object) -> Situation:
    for entries in map(_entries, action_lines(final_lists(saved))):
        if entries and digest(entries) == line:
            return with_measures(saved.situation, entries)
    raise PlciError("That advice has changed, or is marked as done already. Look at it again.")


@command("tick-all")
def tick_all(saved: Saved) -> Situation:
    actions = final_lists(saved).actions
    return with_measures(saved.situation, (entry for one in actions for entry in one.measures))


@drawing(
    Output("respond-earlier", "children"),
    Output("respond-earlier", "value"),
    Output("respond-earlier-box", "hidden"),
    CHANGED,
)
def ask_about_earlier(saved: Saved, _state: object) -> tuple[Component, list[str], bool]:
    situation, lines = saved.situation, []
    for at, one in enumerate(situation.advised):
        day = situation.cases.show_day(one.day, year=False, weekday=True)
        people = (situation.positions.get(each.who) for each in one.measures if each.kind == "home")
        names = [situation.network.name_of(person) for person in people if person is not None]
        action = one.text.replace("for today", "for that day")
        words = [f"From {day}: {action}", html.Small(_some(names))]
        lines.append(dmc.Checkbox(label=words, value=str(at), size="xs"))
    return html.Div(lines, className="respond-lines"), [], not lines


def _some(names: Sequence[str]) -> str:
    shown, more = ", ".join(names[:SHOWN_NAMES]), len(names) - SHOWN_NAMES
    return f"{shown} and {more:,} more" if more > 0 else shown


@command("earlier", Input("respond-earlier-save", "n_clicks"), State("respond-earlier", "value"))
def answer_earlier(saved: Saved, _clicks: int, ticked: object) -> Situation:
    situation, chosen = saved.situation, positions(ticked)
    done = (one for at, one in enumerate(situation.advised) if at in chosen)
    measures = [measure for one in done for measure in one.measures]
    return replace(with_measures(situation, measures), advised=())
