"""A plan as a map, as levels by week, as curves, and as a point of its front."""

import numpy as np

from plci_core.regions.planners.front import PlanFront
from plci_core.regions.planners.plans import RegionPlan
from plci_core.regions.snapshot import Snapshot
from plci_core.report.regions.forecast_figures import Key, days_on_axis, geography, line, time_axis
from plci_core.report.regions.forecast_words import amount
from plci_core.report.regions.map import LINES, SHADES, RegionMap
from plci_core.report.style import BLUE, GREY, VERMILION, Figure, axis, figure, literal, translucent

CURVE_KEY: Key = [
    ("This plan", BLUE, "━"),
    ("No limits", GREY, "╌"),
    ("After the plan", "#e9ecef", "■"),
]
FRONT_KEY: Key = [("Best plans at other worths", BLUE, "●"), ("This plan", VERMILION, "★")]
CHARTED_PLACES = 60
# Each route limit's label, its line on the map, its glyph and its η.
_ROUTE_LOOKS = (
    ("Route open", "Route open", "━", 0),
    ("Halved", "Cut up to half", "┈", 0.5),
    ("Closed", "Closed", "━", 1),
)


def level_colours(plan: RegionPlan) -> list[str]:
    """From no shade to a dark one, for any number of levels."""
    none, *shades = [*SHADES.values(), "#451802"]
    count = len(plan.levels) - 1
    chosen = np.linspace(0, max(count - 1, 4), count) if count > 1 else [3]
    return [none, *(shades[round(at)] for at in chosen)]


def level_key(plan: RegionPlan) -> Key:
    return [
        (level.name, colour, "■")
        for level, colour in zip(plan.levels, level_colours(plan), strict=True)
    ]


def plan_map(snapshot: Snapshot, plan: RegionPlan, week: int = 0) -> tuple[Figure, Key, str]:
    """Return a week's levels and route limits on the map, the key and the caption.

    A point's `customdata` names its place as "g3" and its route as "t7", by position.
    """
    limits = np.zeros(len(snapshot.commuters))
    for route in plan.routes:
        limits[route.route] = route.limits[week]
    steps = np.array([own[week] for own in plan.schedule.levels])
    hover = [
        f"<b>{literal(name)}</b><br>Level: {literal(plan.levels[step].name)}<br>"
        f"About {amount(infections[week])} infections this week"
        for name, step, infections in zip(
            snapshot.names, steps, plan.expected.by_place, strict=True
        )
    ]
    shown = RegionMap(geography(snapshot.inputs.places), snapshot.names, snapshot.commuters, limits)
    key = [
        (label, LINES[style]["color"], glyph)
        for label, style, glyph, eta in _ROUTE_LOOKS
        if eta in limits
    ]
    day = snapshot.show_day(plan.week_starts[week])
    return (
        shown.figure(level_colours(plan), steps, hover, steps.astype(np.float64)),
        level_key(plan) + key,
        shown.caption(f"The levels in the week from {day}.", snapshot.noun.many),
    )


def schedule_figure(snapshot: Snapshot, plan: RegionPlan) -> Figure:
    """The levels by week of the places that are ever limited, the most limited first."""
    levels, colours = np.array(plan.schedule.levels), level_colours(plan)
    order = np.lexsort((-snapshot.population, -levels.sum(axis=1), -levels[:, 0]))
    shown = [at for at in order.tolist() if levels[at].any()][:CHARTED_PLACES]
    scale = [[(at + end) / len(colours), one] for at, one in enumerate(colours) for end in (0, 1)]
    cells = {
        "type": "heatmap",
        "x": [snapshot.show_day(day, year=False) for day in plan.week_starts[: plan.weeks]],
        "z": levels[shown].tolist(),
        "text": [[literal(plan.levels[step].name) for step in levels[at]] for at in shown],
        "hovertemplate": "From %{x}: %{text}<extra></extra>",
        "colorscale": scale,
        "zmin": -0.5,
        "zmax": len(colours) - 0.5,
        "showscale": False,
        "xgap": 1,
        "ygap": 1,
    }
    plain = {"showgrid": False, "zeroline": False, "tickfont": {"size": 10}}
    names = [literal(snapshot.names[at]) + " " for at in shown]
    return figure(
        [cells],
        axis("", type="category", side="top", **plain),
        axis("", tickvals=list(range(len(shown))), ticktext=names, autorange="reversed", **plain),
        margin={"l": 48, "r": 12, "t": 24, "b": 4},
    )


def infections_figure(snapshot: Snapshot, plan: RegionPlan) -> Figure:
    """With a capacity it shows admissions, and otherwise infections. Its key is `CURVE_KEY`."""
    what = "admissions" if plan.capacity else "infections"
    ours, without = (getattr(one, f"weekly_{what}") for one in (plan.expected, plan.unlimited))
    drawn = _curves(snapshot, plan, ours, without, f"{what.capitalize()} a week")
    if plan.capacity:
        level = {"y0": plan.capacity, "y1": plan.capacity, "x0": 0, "x1": 1, "xref": "paper"}
        label = {"text": "Capacity", "textposition": "start", "font": {"size": 11}}
        style = {"color": VERMILION, "width": 1}
        drawn["layout"]["shapes"].append({"type": "line", "line": style, "label": label, **level})
    return drawn


def cost_figure(snapshot: Snapshot, plan: RegionPlan) -> Figure:
    ours, without = plan.expected.weekly_cost, plan.unlimited.weekly_cost
    return _curves(snapshot, plan, ours, without, "Person-days lost a week")


def _curves(
    snapshot: Snapshot, plan: RegionPlan, ours: list[float], without: list[float], title: str
) -> Figure:
    x = days_on_axis(plan.week_starts, snapshot.counts.dated)
    after = {"x0": x[plan.weeks], "x1": x[-1], "y0": 0, "y1": 1, "yref": "paper", "layer": "below"}
    return figure(
        [line("No limits", x, without, GREY, dash="dash"), line("This plan", x, ours, BLUE)],
        time_axis(snapshot.counts.dated),
        axis(title, rangemode="tozero"),
        showlegend=False,
        shapes=[
            {"type": "rect", "fillcolor": translucent(GREY, 0.15), "line": {"width": 0}, **after}
        ],
    )


def front_figure(front: PlanFront, plan: RegionPlan) -> Figure:
    """A point's `customdata` is its position in the front. Its key is `FRONT_KEY`."""
    text = "%{y:,.3r} infections, %{x:,.3r} person-days<extra></extra>"
    points = {
        "type": "scatter",
        "mode": "lines+markers",
        "x": [point.cost for point in front.points],
        "y": [point.infected for point in front.points],
        "customdata": list(range(len(front.points))),
        "line": {"color": BLUE, "width": 1},
        "marker": {"size": 8},
        "cliponaxis": False,
        "hovertemplate": text,
    }
    chosen = {
        "type": "scatter",
        "mode": "markers",
        "x": [plan.expected.cost],
        "y": [plan.expected.infected],
        "marker": {"symbol": "star", "color": VERMILION, "size": 15},
        "cliponaxis": False,
        "hovertemplate": f"This plan: {text}",
    }
    return figure(
        [points, chosen],
        axis("Person-days lost", rangemode="tozero"),
        axis("Infections", rangemode="tozero"),
        showlegend=False,
    )
