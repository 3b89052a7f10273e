"""The card that says what to do, with its actions to tick off, and the card on how sure that is."""

from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html
from dash.development.base_component import Component

from layouts.components import basics
from layouts.components.basics import attributes, button
from layouts.respond import parts
from layouts.respond.current import CHANGED, CHANGES, command, drawing, positions
from layouts.respond.findings import ready_choice
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.report.response.assumptions import GUIDANCE, LEFT_OUT, RANGES, assumption_rows
from plci_core.report.response.work_lists import as_pasted, stay_home_table
from plci_core.response.advice.values import Action
from plci_core.response.prepare import Preparation
from plci_core.response.respond import Response
from plci_core.workspace.situations.measures import with_measures
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

SHOWN_NAMES = 8
SHOWN_ACTIONS = 40
WORTHS = (3, 10, 30, 100)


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
    ticks = dmc.CheckboxGroup([], id="respond-ticks", label="Tick what has been done", value=[])
    save = button("Save the ticks", "check", id="respond-ticks-save", variant="filled")
    worth = dmc.Select(
        id="respond-worth", allowDeselect=False, size="xs", w=76,
        **attributes(aria_label="Days at home worth one infection"),
    )  # fmt: skip
    words = [
        html.Div(id="respond-problem", role="alert"),
        html.Div(id="respond-waiting", role="status", className="respond-waiting"),
        html.H2(id="respond-headline", className="of-advice"),
        html.P(id="respond-outlook", className="of-forecast"),
        html.Div(id="respond-warnings", className="of-forecast"),
        html.Div(id="respond-reasons", className="of-advice"),
    ]
    return html.Section(
        [
            html.Div(earlier, id="respond-earlier-box", className="respond-earlier", hidden=True),
            html.Div(words, className="respond-words"),
            html.Div([ticks, save], className="respond-actions of-advice with-cases"),
            html.Div(["One infection counts as", worth, "days at home."], id="respond-weighing"),
        ],
        className="card respond-advice",
    )


def certainty_card() -> Component:
    words = html.Div(id="respond-certainty", className="of-advice")
    return basics.card("How sure is this?", words, className="respond-certainty")


def headline(situation: Situation, found: Response | Preparation) -> str:
    if isinstance(found, Response):
        return found.headline
    return f"No cases yet? For {situation.disease.title}, adopt this playbook: “{found.summary[0]}”"


def warnings(found: Response | Preparation) -> tuple[str, ...]:
    return found.warnings if isinstance(found, Response) else found.conditions.warnings


def reasons(found: Response | Preparation) -> list[Any]:
    if not isinstance(found, Response):
        return []
    words = found.summary[0]
    if unnamed := sum(one.people - len(one.who) for one in found.actions if one.kind == "isolate"):
        who = counted(unnamed, "ill person has", "ill people have")
        words += f" {who} no name under Cases, and cannot be listed or traced from."
    rule = html.P([html.Strong("From now on: "), words], className="respond-rule")
    because = parts.bullets(f"{one.text} {one.why}" for one in found.actions[:SHOWN_ACTIONS])
    why = [parts.folded("Why?", because)] if found.actions else []
    if not found.stay_home:
        return [rule, *why]
    names = parts.opener(f"Who stays home ({len(found.stay_home):,})", "home")
    copy = dmc.CopyButton(
        "Copy list", value=as_pasted(stay_home_table(found.advice)), copiedChildren="Copied",
        variant="default", size="xs",
    )  # fmt: skip
    workbook = button("List as xlsx", "download", **CHANGES.on_click("stay-home"))
    return [rule, parts.row(names, copy, workbook), *why]


def action_list(found: Response | Preparation) -> Component:
    """New measures have a box to tick. The ill stay home in any case, and are listed below."""
    actions = found.actions if isinstance(found, Response) else ()
    measures = [(at, one) for at, one in enumerate(actions) if one.kind != "isolate"]
    lines = [_line(at, one) for at, one in measures[:SHOWN_ACTIONS]]
    if more := len(measures) - len(lines):
        lines.append(parts.caption(f"And {counted(more, 'more action')}: see who stays home."))
    if ill := [one for one in actions if one.kind == "isolate"]:
        count = counted(sum(one.people for one in ill), "ill person stays", "ill people stay")
        names = html.Small(_some(tuple(name for one in ill for name in one.who)))
        lines.append(html.P([f"{count} home while infectious.", names], className="is-ill"))
    return html.Div(lines, className="respond-lines", tabIndex=0)


def _line(at: int, action: Action) -> Component:
    names = html.Small(_some(action.who) if action.kind == "stay_home" else "")
    if action.measures:
        return dmc.Checkbox(label=[action.text, names], value=str(at), size="xs")
    return html.P([f"Done: {action.text}", names], className="is-done")


def _some(names: tuple[str, ...]) -> str:
    more = len(names) - SHOWN_NAMES
    return ", ".join(names[:SHOWN_NAMES]) + f" and {more:,} more" * (more > 0)


def certainty(found: Response | Preparation) -> list[Any]:
    now = found.nowcast.summary if isinstance(found, Response) else ()
    assumed = (f"{what}: {words}" for what, words in assumption_rows(found.conditions, found.worth))
    notes = (note for note in found.notes if note not in warnings(found))
    return [
        parts.bullets([*now, *found.summary[1 if now else 2 :], RANGES, *notes]),
        parts.folded("What is assumed", parts.bullets(assumed)),
        parts.folded("What is left out", parts.bullets(LEFT_OUT)),
        parts.caption(GUIDANCE),
    ]


@drawing(
    Output("respond-earlier", "children"),
    Output("respond-earlier", "value"),
    Output("respond-earlier-box", "hidden"),
    CHANGED,
)
def ask_about_earlier(saved: Saved, _state: object) -> tuple[Component, list[str], bool]:
    situation = saved.situation
    lines = []
    for at, one in enumerate(situation.advised):
        day = situation.cases.show_day(one.day, year=False, weekday=True)
        names = _some(tuple(each.who for each in one.measures if each.kind == "home"))
        action = one.text.replace("for today", "for that day")
        words = [f"From {day}: {action}", html.Small(names)]
        lines.append(dmc.Checkbox(label=words, value=str(at), size="xs"))
    return html.Div(lines, className="respond-lines"), [], not lines


@drawing(Output("respond-worth", "data"), Output("respond-worth", "value"), CHANGED)
def show_worth(saved: Saved, _state: object) -> tuple[list[str], str]:
    """It decides how strict the advice is, and it is the user's judgement, so it stands in view."""
    worth = saved.situation.assumptions.infection_worth
    return list(dict.fromkeys(f"{one:g}" for one in sorted([*WORTHS, worth]))), f"{worth:g}"


@command("worth", Input("respond-worth", "value"))
def choose_worth(saved: Saved, worth: object) -> Situation | None:
    assumptions = saved.situation.assumptions
    if worth == f"{assumptions.infection_worth:g}":
        return None
    return replace(saved.situation, assumptions=assumptions.replace(worth=worth, q1=1, q2=1))


@command("earlier", Input("respond-earlier-save", "n_clicks"), State("respond-earlier", "value"))
def answer_earlier(saved: Saved, _clicks: int, ticked: object) -> Situation:
    situation, chosen = saved.situation, positions(ticked)
    done = (one for at, one in enumerate(situation.advised) if at in chosen)
    measures = [measure for one in done for measure in one.measures]
    return replace(with_measures(situation, measures), advised=())


@command(
    "ticks",
    Input("respond-ticks-save", "n_clicks"),
    State("respond-ticks", "value"),
    State("respond-chosen", "data"),
)
def tick_today(saved: Saved, _clicks: int, ticked: object, shown: Any) -> Situation:
    found, chosen = ready_choice(saved), positions(ticked)
    is_shown = isinstance(shown, dict) and shown.get("key") == saved.key
    if not is_shown or not isinstance(found, Response):
        raise PlciError("The advice has changed. Tick what was done when the new advice shows.")
    done = (one for at, one in enumerate(found.actions) if at in chosen)
    return with_measures(saved.situation, (measure for one in done for measure in one.measures))
