"""The figures of a comparison. A policy has the same colour and symbol in all of them."""

from itertools import groupby
from typing import Any

from plci_core.report.comparison.names import usual_name
from plci_core.report.estimates import with_margin
from plci_core.report.style import (
    BLUE,
    GREY,
    SERIES,
    SYMBOLS,
    Figure,
    Trace,
    axis,
    figure,
    literal,
    translucent,
)
from plci_core.studies.findings import Findings, Point
from plci_core.studies.statistics import Estimate
from plci_core.studies.tally import Limited

CURVE_TITLES = {
    "infected": "New infections",
    "total_infected": "Infected so far",
    "cost": "Cost in the timestamp",
    "total_cost": "Cost so far",
}
PARAMETER_TITLES = {
    "alpha": "People a traveller meets (α)",
    "gamma": "Chance of detection (γ)",
    "max_limit": "Compliance",
}
PLACES_SHOWN = 10
LONGEST_LABEL = 28


def curves_figure(findings: Findings, curve: str) -> Figure:
    """The median, with the middle 50% and 90% of the runs as bands."""
    shown = _timestamps_worth_showing(findings)
    x = list(range(shown))
    areas, lines = [], []
    for at, outcome in enumerate(findings.outcomes):
        bands = outcome.curves[curve]
        edges = (bands.low90, bands.high90, 0.1), (bands.low50, bands.high50, 0.2)
        for low, high, opacity in edges:
            areas.append(
                {
                    "type": "scatter",
                    "mode": "none",
                    "x": x + x[::-1],
                    "y": high[:shown] + low[:shown][::-1],
                    "fill": "toself",
                    "fillcolor": translucent(SERIES[at], opacity),
                    "legendgroup": str(at),
                    "showlegend": False,
                    "hoverinfo": "skip",
                }
            )
        ranges = zip(bands.low50, bands.high50, bands.low90, bands.high90, strict=True)
        lines.append(
            {
                **_series(outcome.name, at, x, bands.median[:shown], size=6 if shown < 30 else 3),
                "customdata": [list(one) for one in ranges][:shown],
                "hovertemplate": f"<b>{literal(outcome.name)}</b>, timestamp %{{x}}<br>"
                "Median %{y:,.1f}<br>50% of runs: %{customdata[0]:,.1f} to %{customdata[1]:,.1f}"
                "<br>90% of runs: %{customdata[2]:,.1f} to %{customdata[3]:,.1f}<extra></extra>",
            }
        )
    steps = {"dtick": 1} if shown <= 10 else {}
    return figure(
        areas + lines, axis("Timestamp", **steps), axis(CURVE_TITLES[curve], rangemode="tozero")
    )


def _timestamps_worth_showing(findings: Findings) -> int:
    """One freak run must not stretch the axis: stop just after the 90% bands have died down."""
    moving = [
        timestamp
        for outcome in findings.outcomes
        for curve in ("infected", "cost")
        for timestamp, value in enumerate(outcome.curves[curve].high90)
        if value > 0
    ]
    return min(max(moving, default=0) + 2, len(findings.baseline.curves["cost"].median))


def frontier_figure(findings: Findings) -> Figure:
    """Each point's `customdata` is its position in `findings.points`."""
    traces, spare = [], len(findings.outcomes)
    numbered = enumerate(findings.points)
    for _, group in groupby(numbered, key=lambda pair: (pair[1].policy.name, not pair[1].ratio)):
        positions, points = map(list, zip(*group, strict=True))
        at = _look_of(findings, points[0])
        if at is None:
            at, spare = spare % len(SERIES), spare + 1
        traces.append({**_frontier_trace(findings, points, at), "customdata": positions})
    return figure(
        traces,
        axis("Total cost", rangemode="tozero"),
        axis("Total infected", rangemode="tozero"),
        clickmode="event",
    )


def _look_of(findings: Findings, point: Point) -> int | None:
    """The position of the policy that this point stands for, if it is one of those compared."""
    alike = [
        (policy.name != point.policy.name, at)
        for at, policy in enumerate(findings.study.policies)
        if policy.method == point.policy.method
    ]
    return min(alike)[1] if alike else None


def _frontier_trace(findings: Findings, points: list[Point], at: int) -> Trace:
    policy, swept = points[0].policy, points[0].ratio is not None
    is_rule = bool(findings.frontier) and not swept
    name = usual_name(policy.method) if is_rule else policy.name
    cost, infected = [one.cost for one in points], [one.infected for one in points]
    ratios = [one.ratio_text for one in points]
    # Only the ends of a sweep are labelled: its middle points often lie close together.
    labels = [text if step in (0, len(points) - 1) else "" for step, text in enumerate(ratios)]
    return {
        **_series(name, at, _means(cost), _means(infected), size=9 if swept else 13),
        "mode": "lines+markers+text" if swept else "markers+text",
        "text": [name] if is_rule else labels,
        "textposition": "top right" if swept or policy.method != "lockdown" else "top center",
        "cliponaxis": False,
        "error_x": _error_bars(cost, at),
        "error_y": _error_bars(infected, at),
        "hovertext": [
            f"<b>{literal(name)}</b>{ratio and f', q1 : q2 = {ratio}'}<br>"
            f"Infected {with_margin(point.infected)}<br>Cost {with_margin(point.cost)}"
            for point, ratio in zip(points, ratios, strict=True)
        ],
        "hoverinfo": "text",
    }


def sensitivity_figure(findings: Findings, parameter: str, measure: str = "infected") -> Figure:
    """`measure` is "infected" or "cost". All parameters share one scale."""
    levels = [level for level in findings.sensitivity if level.parameter == parameter]
    x = [level.value for level in levels]
    traces = []
    for at, name in enumerate(findings.study.names):
        estimates = [getattr(level, measure)[at] for level in levels]
        traces.append(
            {
                **_series(name, at, x, _means(estimates), size=7),
                "error_y": _error_bars(estimates, at),
                "hovertext": [f"{literal(name)}: {with_margin(one)}" for one in estimates],
                "hoverinfo": "text",
            }
        )
    every = [one for level in findings.sensitivity for one in getattr(level, measure)]
    top = max((one.high or one.mean for one in every), default=0) or 1
    return figure(
        traces,
        axis(PARAMETER_TITLES[parameter], tickvals=x),
        axis(f"Total {measure}", range=[-0.03 * top, 1.05 * top]),
        showlegend=False,
    )


def limited_figure(places: list[Limited]) -> Figure:
    """Places down, timestamps across. The first column is for any timestamp at all."""
    places = places[:PLACES_SHOWN]
    timestamps = range(1, len(places[0].by_timestamp) + 1)
    shares = [[place.ever, None, *place.by_timestamp] for place in places]
    whens = ["at some time", "", *(f"at timestamp {timestamp}" for timestamp in timestamps)]
    # The cells' edges: a wide column for "Ever", a gap, then the timestamps.
    wide = max(1.0, len(timestamps) / 4)
    edges = [0.3 - wide, 0.3, 0.5, *(timestamp + 0.5 for timestamp in timestamps)]
    ticks = timestamps[:: 1 if len(timestamps) <= 8 else 2]
    trace = {
        "type": "heatmap",
        "x": edges,
        "z": shares,
        "zmin": 0,
        "zmax": 1,
        "xgap": 1,
        "ygap": 2,
        "colorscale": [[0, translucent(GREY, 0.08)], [1, translucent(BLUE, 0.65)]],
        "colorbar": {"tickformat": ".0%", "thickness": 8, "outlinewidth": 0, "dtick": 0.5},
        "hovertext": [[f"{literal(one.name)}, {when}" for when in whens] for one in places],
        "hovertemplate": "%{hovertext}:<br>limited in %{z:.0%} of runs<extra></extra>",
        "hoverongaps": False,
    }
    evers = {
        "type": "scatter",
        "mode": "text",
        "x": [0.3 - wide / 2] * len(places),
        "y": list(range(len(places))),
        "text": [f"{place.ever:.0%}" if place.ever >= 0.01 else "<1%" for place in places],
        "textfont": {"size": 11},
        "hoverinfo": "skip",
    }
    bare = {"showgrid": False, "zeroline": False, "fixedrange": True, "ticks": ""}
    return figure(
        [trace, evers],
        axis(
            "Timestamp",
            tickvals=[0.3 - wide / 2, *ticks],
            ticktext=["Ever", *map(str, ticks)],
            tickangle=0,
            range=[edges[0], edges[-1]],
            **bare,
        ),
        axis(
            "",
            tickvals=list(range(len(places))),
            ticktext=[literal(_shortened(place.name)) + " " for place in places],
            range=[len(places) - 0.5, -0.5],
            **bare,
        ),
        showlegend=False,
    )


def _shortened(name: str) -> str:
    return name if len(name) <= LONGEST_LABEL else name[: LONGEST_LABEL - 1] + "…"


def _series(name: str, at: int, x: list[Any], y: list[float], size: int) -> Trace:
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "name": literal(_shortened(name)),
        "legendgroup": str(at),
        "showlegend": True,
        "x": x,
        "y": y,
        "line": {"color": SERIES[at], "width": 2},
        "marker": {"color": SERIES[at], "symbol": SYMBOLS[at], "size": size},
    }


def _means(estimates: list[Estimate]) -> list[float]:
    return [one.mean for one in estimates]


def _error_bars(estimates: list[Estimate], at: int) -> dict[str, Any]:
    margins = [one.margin or 0 for one in estimates]
    return {"array": margins, "color": translucent(SERIES[at], 0.6), "thickness": 1, "width": 0}
