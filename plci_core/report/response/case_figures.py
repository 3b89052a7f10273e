"""Cases in pictures: those so far with the forecast ahead, and past forecasts beside what came."""

from collections.abc import Sequence
from typing import Any

from plci_core.formats.cases.days import plain_day
from plci_core.report.policy_looks import METHOD_LOOKS
from plci_core.report.response.playbook_figures import band_traces
from plci_core.report.response.playbooks import playbook_looks
from plci_core.report.style import (
    BLUE,
    GREY,
    VERMILION,
    Figure,
    Trace,
    axis,
    figure,
    literal,
    translucent,
)
from plci_core.response.forecast import Nowcast
from plci_core.response.replay import Replay
from plci_core.response.respond import Response

FORECAST_CAPTION = (
    "Bars: cases by the day they fell ill. Bands: half, and 9 in 10, of the outcomes. Lines: "
    "averages, which a few large outbreaks can lift above the middle forecast in the text."
)
REPLAY_CAPTION = (
    "Each bar is the forecast that its date would have given: the thick part should hold what came "
    "half of the time, and the whole 9 times in 10."
)
_MOST_TICKS = 6  # left to itself, Plotly puts ticks at half days between so few dates
_ISOLATION = METHOD_LOOKS["mnw"]


def forecast_figure(
    nowcast: Nowcast, response: Response | None = None, selected: str | None = None
) -> Figure:
    """The fan is of the selected or adopted playbook, or without a response, of isolation."""
    past = _on_axis(range(nowcast.first_day, nowcast.day + 1), nowcast.dated)
    ahead = _on_axis(range(nowcast.day + 1, nowcast.day + nowcast.days + 1), nowcast.dated)
    traces: list[Trace] = [
        {
            "type": "bar", "name": "Fell ill", "x": past, "y": nowcast.by_onset,
            "marker": {"color": GREY}, "customdata": nowcast.by_report,
            "hovertemplate": "%{x}: %{y} fell ill, %{customdata} reported<extra></extra>",
        }
    ]  # fmt: skip
    isolation = _mean_line(
        "Only the ill kept apart", ahead, nowcast.fan.mean, _ISOLATION.colour, "dash"
    )
    if response is None:
        traces += [*band_traces(ahead, nowcast.fan, _ISOLATION.colour), isolation]
    else:
        name = selected if selected in response.playbooks else response.adopted
        one, colour = response.playbooks[name], playbook_looks(response)[name].colour
        title = "With this advice" if name == response.adopted else literal(one.title)
        traces += [
            *band_traces(ahead, one.fan, colour),
            _mean_line(title, ahead, one.fan.mean, colour),
        ]
        traces += [isolation] if one.fan != nowcast.fan else []
    today = {"x": past[-1], "xref": "x", "y": 1, "yref": "paper"}
    highest = max(max(trace["y"]) for trace in traces)
    return figure(
        traces,
        _day_axis("", nowcast.dated),
        axis("Cases a day", rangemode="tozero", **({"dtick": 1} if highest < 5 else {})),
        bargap=0.15,
        margin={"l": 48, "r": 12, "t": 8, "b": 24},
        shapes=[
            {
                "type": "line", "x0": past[-1], "x1": past[-1], "y0": 0, "y1": 1, "yref": "paper",
                "line": {"color": GREY, "width": 1, "dash": "dot"}, "layer": "below",
            }
        ],
        annotations=[
            today | {"text": "today", "showarrow": False, "xanchor": "left", "yanchor": "top"}
        ],
    )  # fmt: skip


def _mean_line(
    name: str, x: Sequence[Any], y: list[float], colour: str, dash: str = "solid"
) -> Trace:
    return {
        "type": "scatter", "mode": "lines" if len(x) > 1 else "markers", "name": name,
        "x": x, "y": y, "line": {"color": colour, "width": 2.5, "dash": dash},
        "hovertemplate": "%{x}: about %{y:,.1f} reports<extra>%{fullData.name}</extra>",
    }  # fmt: skip


def replay_figure(replay: Replay) -> Figure:
    past = replay.forecasts
    x = [one.today for one in past]
    traces: list[Trace] = []
    for name, low, high, width in (("9 in 10", "q05", "q95", 3), ("Half", "q25", "q75", 9)):
        ends = [(getattr(one.reports, low), getattr(one.reports, high), None) for one in past]
        traces.append(
            {
                "type": "scatter", "mode": "lines", "name": name, "hoverinfo": "skip",
                "x": [day for day in x for _ in range(3)], "y": [y for pair in ends for y in pair],
                "line": {"color": translucent(BLUE, 0.55), "width": width},
            }
        )  # fmt: skip
    for name, inside, colour, symbol in (
        ("Came, inside", True, BLUE, "circle"),
        ("Came, outside", False, VERMILION, "x"),
    ):
        ones = [
            one for one in past if (one.reports.q05 <= one.observed <= one.reports.q95) == inside
        ]
        traces += [
            {
                "type": "scatter", "mode": "markers", "name": name, "cliponaxis": False,
                "x": [one.today for one in ones], "y": [one.observed for one in ones],
                "marker": {"color": colour, "symbol": symbol, "size": 9}
                | {"line": {"color": "#fff", "width": 1}},
                "customdata": [(one.reports.q05, one.reports.q95) for one in ones],
                "hovertemplate": "From %{x}: %{y} came; the forecast was %{customdata[0]} to "
                "%{customdata[1]}<extra></extra>",
            }
        ] * bool(ones)  # fmt: skip
    return figure(
        traces,
        _day_axis("Forecast made on", isinstance(x[0], str))
        | ({"tickvals": x} if len(x) <= _MOST_TICKS else {}),
        axis(f"Cases in the next {replay.days} days", rangemode="tozero"),
    )


def _on_axis(days: range, dated: bool) -> list[Any]:
    return [plain_day(day, dated) for day in days]


def _day_axis(title: str, dated: bool) -> dict[str, Any]:
    if dated:
        return axis(title, type="date", tickformat="%-d %b", hoverformat="%a %-d %b")
    return axis(title, tickprefix="day ", tickformat="d")
