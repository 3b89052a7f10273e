"""The forecast as a map and as curves, and earlier forecasts beside what came."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from plci_core.base.statistics import Spread
from plci_core.formats import Places
from plci_core.formats.cases.days import plain_day
from plci_core.network.edges import Edges
from plci_core.network.regions import Regions
from plci_core.regions.counts import sums_of_known
from plci_core.regions.forecast.outlook import Outlook, PlaceOutlook
from plci_core.regions.forecast.replay import RegionReplay
from plci_core.regions.snapshot import Snapshot
from plci_core.report.regions.forecast_words import amount, change, unit
from plci_core.report.regions.map import SHADES, RegionMap
from plci_core.report.style import BLUE, Figure, Trace, axis, figure, literal, translucent

Key = list[tuple[str, str, str]]
COUNTED = "#495057"
FORECAST_KEY: Key = [
    ("Counted", COUNTED, "━"),
    ("Forecast", BLUE, "━"),
    ("50% range", translucent(BLUE, 0.45), "■"),
    ("90% range", translucent(BLUE, 0.2), "■"),
]


@lru_cache(maxsize=8)
def geography(places: Places) -> Regions:
    """The same value for the same places, so that their outlines are projected only once."""
    return Regions(places.population, centres=places.centres, outlines=places.outlines)


def has_map(snapshot: Snapshot) -> bool:
    return geography(snapshot.inputs.places).has_map


def outlook_map(snapshot: Snapshot, outlook: Outlook) -> tuple[Figure, Key, str]:
    """Return the places shaded by next week's rate, the key and the caption.

    A point's `customdata` names its place as "g3", by position.
    """
    per = 100 if snapshot.is_of_schools else 100_000
    rates = np.array([per * one.forecast[0].q50 / one.population for one in outlook.places])
    borders = _round_steps(float(rates.max()))
    labels = [f"{low:,g} to {high:,g}" for low, high in zip([0, *borders], borders, strict=False)]
    # The darkest shade would hide a name.
    colours = list(SHADES.values())[: len(borders) + 2]
    key = list(
        zip(["None", *labels, f"Over {borders[-1]:,g}"], colours, "■" * len(colours), strict=True)
    )
    hover = [
        f"<b>{literal(one.name)}</b><br>About {amount(one.forecast[0].q50)} {unit(outlook)} next "
        f"week<br>{one.trend.capitalize()}"
        + (f", {change(one.growth.q50)} a week" if one.rank else "")
        for one in outlook.places
    ]
    shown = RegionMap(geography(snapshot.inputs.places), snapshot.names, Edges.of())
    shades = f"Shades give the {unit(outlook)} to expect next week, for each {per:,}."
    drawn = shown.figure(colours, np.searchsorted([0, *borders], rates), hover, rates)
    return drawn, key, shown.caption(shades, snapshot.noun.many)


def _round_steps(highest: float) -> list[float]:
    """The last four of 1, 2, 5, 10, … below the highest rate."""
    steps = [float(f"{digit}e{power}") for power in range(-4, 6) for digit in (1, 2, 5)]
    return [step for step in steps if step < max(highest, 0.01)][-4:]


def time_axis(dated: bool) -> dict[str, object]:
    return axis("", type="date", tickformat="%-d %b", nticks=6) if dated else axis("Day")


def days_on_axis(days: Sequence[int], dated: bool) -> list[str | int]:
    return [plain_day(day, dated) for day in days]


def line(
    name: str, x: Sequence[object], y: Sequence[float | None], colour: str, **style: object
) -> Trace:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": name,
        "x": list(x),
        "y": list(y),
        "line": {"color": colour, "width": 2, **style},
        "hovertemplate": f"{name}, %{{x}}: %{{y:,.0f}}<extra></extra>",
    }


def _fan(x: Sequence[object], spreads: Sequence[Spread]) -> list[Trace]:
    bands = [
        {
            "type": "scatter",
            "mode": "none",
            "x": [*x, *x[::-1]],
            "y": [getattr(one, low) for one in spreads]
            + [getattr(one, high) for one in spreads[::-1]],
            "fill": "toself",
            "fillcolor": translucent(BLUE, opacity),
            "hoverinfo": "skip",
        }
        for low, high, opacity in (("q05", "q95", 0.16), ("q25", "q75", 0.28))
    ]
    return [*bands, line("Forecast", x, [one.q50 for one in spreads], BLUE)]


def forecast_figure(outlook: Outlook, place: PlaceOutlook, weeks_shown: int = 26) -> Figure:
    """A place's counts and its forecast. Its key is `FORECAST_KEY`."""
    past = days_on_axis(outlook.history_ends[-weeks_shown:], outlook.dated)
    ahead, spreads = days_on_axis(outlook.forecast_ends, outlook.dated), place.forecast
    if place.last_week is not None:
        ahead, spreads = [past[-1], *ahead], [Spread(*[place.last_week] * 5), *spreads]
    counts = line("Counted", past, place.history[-weeks_shown:], COUNTED)
    return figure(
        [*_fan(ahead, spreads), counts | {"mode": "lines+markers", "marker": {"size": 4}}],
        time_axis(outlook.dated),
        axis(f"{unit(outlook).capitalize()} a week", rangemode="tozero"),
        showlegend=False,
    )


def replay_figure(snapshot: Snapshot, replay: RegionReplay, place: int | None = None) -> Figure:
    """Earlier forecasts of one place, or their sum, over what came. They do not overlap."""
    counts, traces, drawn_to = snapshot.counts, [], -np.inf
    chosen = slice(None) if place is None else slice(place, place + 1)
    for day in replay.days:
        if day.forecast_ends[0] > drawn_to:
            sums = np.sum(
                [[list(vars(one).values()) for one in row] for row in day.forecast[chosen]], 0
            )
            x = days_on_axis(day.forecast_ends, counts.dated)
            traces += _fan(x, [Spread(*row) for row in sums.tolist()])
            drawn_to = day.forecast_ends[-1]
    is_shown = counts.ends >= replay.days[0].today - 28
    came = sums_of_known(counts.reported[chosen][:, is_shown])
    traces.append(
        line("Counted", days_on_axis(counts.ends[is_shown].tolist(), counts.dated), came, COUNTED)
    )
    x_axis = time_axis(counts.dated) | ({"tickformat": "%b %Y"} if len(came) > 40 else {})
    return figure(traces, x_axis, axis("Counted in a week", rangemode="tozero"), showlegend=False)
