"""Drawing the findings as they come: the lists at once, then forecast, options and replay.

Each step leaves the version that it drew in a store, which starts the next step, and from which
the browser tells what is out of date.
"""

from collections.abc import Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, clientside_callback, dcc, html, no_update, set_props
from dash.development.base_component import Component

from layouts.components.basics import attributes, card, plot
from layouts.components.scripts import script
from layouts.respond import lists, outlook, parts, playbooks, today
from layouts.respond.current import CHANGED, drawing, follows_the_search, lists_of
from layouts.respond.findings import attend_to_job, choice, found
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.report.response.case_figures import (
    FORECAST_CAPTION,
    REPLAY_CAPTION,
    forecast_figure,
    replay_figure,
)
from plci_core.report.response.playbook_figures import (
    CURVE_TITLES,
    CURVES_CAPTION,
    curves_figure,
    front_figure,
    playbook_key,
)
from plci_core.response.respond import Response
from plci_core.response.wording.situation import with_range
from plci_core.workspace.situations.findings import FORECAST, REPLAY, stages_of
from plci_core.workspace.situations.playbooks import own_playbooks
from plci_core.workspace.situations.store import Saved

STEPS = ("listed", "forecast", "chosen", "replayed")
TOO_EARLY = (
    "No earlier forecast can be checked yet. That takes three days of reports after the third case."
)

for _store in ("state", *STEPS):
    clientside_callback(
        script("respond/state.showProgress"),
        Input(f"respond-{_store}", "data"),
        prevent_initial_call=True,
    )


def stores() -> Component:
    names = (*STEPS, "collected")
    return html.Div([dcc.Store(id=f"respond-{name}") for name in names], hidden=True)


def curve_card() -> Component:
    curves: Any = [{"value": name, "label": title} for name, title in CURVE_TITLES.items()]
    which = dmc.Select(
        id="respond-curve-kind", data=curves, value="infected", allowDeselect=False, size="xs",
        w=180, className="without-cases", **attributes(aria_label="Curve"),
    )  # fmt: skip
    titles = [
        html.Span("Cases so far, and what may come", className="with-cases"),
        html.Span("Outbreaks", className="without-cases"),
    ]
    return card(
        titles,  # type: ignore[arg-type]
        html.Div(id="respond-curve-key", className="canvas-legend without-cases"),
        html.Div(plot("respond-curve"), className="filling"),
        parts.caption(html.Span(FORECAST_CAPTION, className="with-cases")),
        parts.caption(html.Span(CURVES_CAPTION, className="without-cases")),
        tools=which,
        className="respond-curve of-forecast",
    )


def replay_card() -> Component:
    return card(
        "How earlier forecasts did",
        html.P(id="respond-replay-words"),
        html.Div(plot("respond-replay"), id="respond-replay-frame", className="filling"),
        parts.caption(id="respond-replay-caption"),
        className="respond-replay of-replay with-cases",
    )


def _drawn(saved: Saved, outcome: str = "ready") -> dict[str, str]:
    return {"id": saved.id, "key": saved.key, "outcome": outcome}


def _problem(error: PlciError) -> Component:
    return parts.banner([html.Strong("No forecast can be made."), html.P(str(error))])


_LISTS = [
    Output("respond-headline", "children"),
    Output("respond-work", "children"),
    Output("respond-tick-all", "display"),
    Output("respond-over", "children"),
    Output("respond-list-tabs", "children"),
    Output("respond-lists", "value"),
    Output("respond-rows", "data"),
]


@drawing(Output("respond-listed", "data"), *_LISTS, CHANGED, State("respond-lists", "value"))
def draw_lists(saved: Saved, _state: object, shown: object) -> Sequence[Any]:
    return _drawn(saved), *_lists(saved, shown)


def _lists(saved: Saved, shown: object) -> list[Any]:
    """The values of `_LISTS`."""
    situation, heading = saved.situation, today.heading(saved.situation)
    nobody: list[Any] = ["none", None, [], "away", None]
    if not situation.has_cases:
        return [heading, today.work_before_cases(situation), *nobody]
    try:
        advice = lists_of(saved)
    except PlciError as error:
        return [heading, parts.banner(str(error)), *nobody]
    drawn = lists.drawn(situation, advice, shown)
    return [
        heading,
        today.work(situation, advice),
        "block" if any(one.measures for one in advice.actions) else "none",
        outlook.over(advice),
        drawn.tabs,
        drawn.shown,
        drawn.lists,
    ]


@drawing(
    Output("respond-forecast", "data"),
    Output("respond-problem", "children"),
    Output("respond-curve", "figure"),
    Output("respond-outlook", "children"),
    Output("respond-warnings", "children"),
    Output("respond-staff-off", "children"),
    CHANGED,
    Input("respond-collected", "data"),
)
def draw_forecast(saved: Saved, _state: object, _collected: object) -> Sequence[Any]:
    try:
        attend_to_job(saved)
        now = found(saved, FORECAST) if saved.situation.has_cases else None
    except PlciError as error:
        return _drawn(saved, "failed"), _problem(error), no_update, None, None, None
    if now is None:
        return _drawn(saved, "waiting"), None, no_update, None, None, None
    expected = (
        f"If only the ill are kept apart, expect about {with_range(now.reports)} more cases in "
        f"{counted(now.days, 'day')}."
    )
    staff = outlook.staff_off(saved.situation, now)
    return _drawn(saved), None, forecast_figure(now), expected, _warnings(now.warnings), staff


def _warnings(texts: Sequence[str]) -> list[Component]:
    return [parts.banner(words) for words in texts]


@drawing(
    Output("respond-chosen", "data"),
    Output("respond-problem", "children", allow_duplicate=True),
    Output("respond-considering", "children"),
    Output("respond-outlook", "children", allow_duplicate=True),
    Output("respond-warnings", "children", allow_duplicate=True),
    Output("respond-certainty", "children"),
    Output("respond-options", "children"),
    Output("respond-compared", "children"),
    Output("respond-playbooks", "value"),
    Input("respond-forecast", "data"),
    State("respond-wanted-playbook", "data"),
    State("respond-lists", "value"),
)
def draw_advice(saved: Saved, forecast: Any, wanted: object, shown: object) -> Sequence[Any]:
    situation, rest = saved.situation, [no_update] * 7
    if forecast == _drawn(saved, "failed"):
        return forecast, no_update, *rest
    try:
        chosen = choice(saved)
    except PlciError as error:
        return _drawn(saved, "failed"), _problem(error), *rest
    if chosen is None:
        return _drawn(saved, "waiting"), no_update, *rest
    if situation.has_cases and follows_the_search(situation):
        # Not as outputs: Dash would then hold back the lists until the search is done.
        for output, value in zip(_LISTS, _lists(saved, shown), strict=True):
            set_props(str(output.component_id), {output.component_property: value})
    standing = outlook.standing(situation, chosen)
    own = [name for name, one in chosen.playbooks.items() if one.spec == wanted]
    return (
        _drawn(saved),
        None,
        outlook.considering(situation, chosen),
        chosen.outlook
        if isinstance(chosen, Response)
        else outlook.of_an_outbreak(chosen, standing),
        _warnings(outlook.warnings(chosen)),
        outlook.certainty(chosen),
        *playbooks.tables(situation, chosen, standing),
        own[0] if own and wanted in own_playbooks(situation) else standing,
    )


@drawing(
    Output("respond-front", "figure"),
    Output("respond-curve", "figure", allow_duplicate=True),
    Output("respond-curve-key", "children"),
    Output("respond-front-picked", "children"),
    Input("respond-chosen", "data"),
    Input("respond-playbooks", "value"),
    Input("respond-curve-kind", "value"),
)
def draw_playbook(saved: Saved, _chosen: object, picked: object, curve: object) -> Sequence[Any]:
    chosen = choice(saved, is_worked_out=False)
    if chosen is None:
        return [no_update] * 4
    name = str(picked) if str(picked) in chosen.playbooks else chosen.recommended
    names = list(dict.fromkeys([name, chosen.recommended, "isolate"]))
    if isinstance(chosen, Response):
        curves = forecast_figure(chosen.nowcast, chosen, name)
    else:
        curves = curves_figure(chosen, names, curve if curve in list(CURVE_TITLES) else "infected")
    key = [parts.key_entry(*entry) for entry in playbook_key(chosen, names)]
    return front_figure(chosen, name), curves, key, [key[0], f": {chosen.playbooks[name].rule}"]


@drawing(
    Output("respond-replayed", "data"),
    Output("respond-replay-words", "children"),
    Output("respond-replay-caption", "children"),
    Output("respond-replay-frame", "hidden"),
    Output("respond-replay", "figure"),
    Input("respond-chosen", "data"),
)
def draw_replay(saved: Saved, chosen: object) -> Sequence[Any]:
    situation = saved.situation
    if chosen != _drawn(saved):
        return [no_update] * 5
    try:
        if REPLAY not in stages_of(situation):
            raise PlciError(TOO_EARLY)
        replay = found(saved, REPLAY)
    except PlciError as error:
        return _drawn(saved), str(error), None, True, no_update
    if replay is None:
        return [no_update] * 5
    figure = replay_figure(replay)
    return _drawn(saved), " ".join(replay.summary), REPLAY_CAPTION, False, figure
