"""The card with the network: today's cases on it, or with none, a typical outbreak to play."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, clientside_callback, ctx, dcc, html, no_update, set_props
from dash.development.base_component import Component

from layouts.components.basics import button, icon_button
from layouts.components.canvas import Canvas, legend
from layouts.components.scripts import script
from layouts.respond import painting, parts, region_map
from layouts.respond.current import CHANGED, CHANGES, command, drawing, lists_of, text
from layouts.respond.findings import choice
from layouts.respond.person_dialog import opens_person
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.response.advice.values import Advice
from plci_core.response.prepare import typical_outbreak
from plci_core.response.respond import Response
from plci_core.workspace.situations.cases import with_typed_case
from plci_core.workspace.situations.names import group_of, label_of, name_and_number
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

CANVAS = Canvas("respond-canvas")
OPENED = "respond-opened-community"
MARKS = [
    ("▲", "infected", "Ill now"),
    ("■", "removed", "Has had it"),
    ("⬟", "home", "Kept away"),
    ("⬢", "immune", "Vaccinated or immune"),
]

for _source, _function in (
    (Input("respond-frames", "data"), "start"),
    (Input("respond-day", "value"), "show"),
):
    clientside_callback(script(f"respond/playback.{_function}"), _source, prevent_initial_call=True)


def card() -> Component:
    slider = dmc.Slider(
        id="respond-day", min=0, max=1, value=0, size="sm", flex=1, updatemode="drag", label=None,
        thumbLabel="Day of the outbreak",
    )  # fmt: skip
    player = [
        button("Play", "play", "respond/playback.toggle", id="respond-play", w=84),
        slider,
        html.Span(id="respond-day-words", className="quiet"),
    ]
    titles = [
        html.Span("Who (click a person)", className="with-cases"),
        html.Span("A typical outbreak", className="without-cases"),
    ]
    where = html.Span("Where: infections so far, reported or not", className="with-cases")
    marks = html.Div(legend(MARKS, limits=False), className="with-cases")
    limited = html.Div(
        legend([*MARKS, ("━", "eta-high", "Limited contact")], limits=False),
        className="without-cases",
    )
    return html.Section(
        [
            dcc.Store(id=OPENED),
            dcc.Store(id="respond-frames"),
            dcc.Store(id="respond-drawn"),
            html.Div([CANVAS.layout(html.H2(titles)), limited, marks], className="respond-network"),
            region_map.layout(html.H2([where, titles[1]])),
            html.Div(player, className="respond-player without-cases"),
        ],
        className="card respond-who",
    )


def _opened(saved: Saved, opened: Any) -> int | None:
    is_current = isinstance(opened, dict) and opened.get("network") == saved.network_key
    return opened.get("at") if is_current else None


@drawing(
    CANVAS.drawing,
    CANVAS.paint,
    Output("respond-drawn", "data"),
    CHANGED,
    Input(OPENED, "data"),
    State("respond-drawn", "data"),
)
def draw_network(saved: Saved, _state: object, opened: object, drawn: object) -> tuple[Any, ...]:
    situation = saved.situation
    if situation.network.regions:
        return no_update, no_update, no_update
    picture = painting.drawing_of(situation, _opened(saved, opened))
    name = f"{saved.network_key} {picture.opened}"
    paint = painting.today_paint(situation, picture, _lists(saved)).data()
    return no_update if name == drawn else picture.data(name), paint, name


def _lists(saved: Saved) -> Advice | None:
    try:
        return lists_of(saved)
    except PlciError:
        return None


@drawing(
    Output("respond-canvas-paint", "data", allow_duplicate=True),
    Output("respond-frames", "data"),
    Input("respond-chosen", "data"),
    Input("respond-playbooks", "value"),
    Input(OPENED, "data"),
)
def draw_advice(saved: Saved, _chosen: object, picked: object, opened: object) -> tuple[Any, Any]:
    situation, chosen = saved.situation, choice(saved, is_worked_out=False)
    if chosen is None:
        return no_update, None
    network, picture = situation.network, painting.drawing_of(situation, _opened(saved, opened))
    if isinstance(chosen, Response) and network.regions:
        set_props(region_map.SHOWN, {"data": region_map.today_shown(network, chosen)})
        return no_update, None
    if isinstance(chosen, Response):
        return painting.today_paint(situation, picture, _lists(saved)).data(), None
    spec = chosen.playbooks.get(str(picked), chosen.playbooks[chosen.recommended]).spec
    days = typical_outbreak(
        situation.people, situation.assumed, spec, situation.initial, 0, situation.rules
    )
    frames = (
        region_map.played_frames(network, days)
        if network.regions
        else painting.played_frames(situation, picture, days)
    )
    is_asked_for = list(ctx.triggered_prop_ids) == ["respond-playbooks.value"]
    return no_update, {"days": frames, "plays": is_asked_for}


@drawing(CANVAS.details, CANVAS.picked, Output(OPENED, "data"), CANVAS.tapped, CANVAS.back)
def show_details(saved: Saved, tap: Any, _back: object) -> tuple[Any, Any, Any]:
    situation, network = saved.situation, saved.situation.network
    if ctx.triggered_id == "respond-canvas-back":
        return None, [], None
    element = tap.get("element") if isinstance(tap, dict) else None
    if not isinstance(element, dict) or type(element.get("at")) is not int:
        return None, [], no_update
    kind, at = element.get("kind"), element["at"]
    if kind == "community" and at in range(network.communities):
        if painting.drawing_of(situation, None).is_overview:
            return None, [], {"network": saved.network_key, "at": at}
        size, name = (
            counted(int(network.sizes[at]), "person", "people"),
            network.community_names[at],
        )
        return [*_heading(name, size), *_marking(situation, name)], [f"g{at}"], no_update
    if kind != "person" or at not in range(network.people) or not situation.has_names:
        return None, [], no_update
    who, advice = str(network.ids[at]), _lists(saved)
    rows = [one for one in advice.stay_home if one.id == who] if advice else []
    show = situation.cases.show_day
    about = [group_of(network, at), *(f"Kept away to {show(one.until_day)}" for one in rows)]
    lines = _heading(name_and_number(network, at), ". ".join(about))
    if all(case.id != who for case in situation.cases.cases):
        lines += _marking(situation, label_of(network, at))
    return [*lines, button("Rule, dates and record", **opens_person(who))], [f"p{at}"], no_update


def _heading(name: str, about: str) -> list[Any]:
    close = icon_button("Close", "close", size=24, **CHANGES.on_click("unpick"))
    return [html.Header([html.Strong(name), close]), html.P(about)]


def _marking(situation: Situation, who: str) -> list[Any]:
    if situation.drill is not None:
        return []
    return [
        dcc.Store(id="respond-mark-who", data=who),
        parts.text_field(
            "mark-onset", "Fell ill on", value=situation.cases.show_day(situation.today)
        ),
        button("Add as a case", "plus", id="respond-mark", variant="filled"),
    ]


@command(
    "mark",
    Input("respond-mark", "n_clicks"),
    Input("respond-mark-onset", "n_submit"),
    State("respond-mark-who", "data"),
    State("respond-mark-onset", "value"),
)
def mark(saved: Saved, _clicks: int, _submits: int, who: object, onset: object) -> Situation:
    situation = with_typed_case(saved.situation, None, {"who": text(who), "onset": text(onset)})
    unpick(saved)
    return situation


@command("unpick")
def unpick(_saved: Saved) -> None:
    set_props("respond-canvas-details", {"children": None})
    set_props("respond-canvas-picked", {"data": []})
