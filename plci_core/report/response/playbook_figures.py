"""Playbooks in pictures: infections against days at home, and each one's course."""

from collections.abc import Sequence
from typing import Any

from plci_core.base.statistics import Bands
from plci_core.report.response.playbooks import Result, distinct_playbooks, playbook_looks
from plci_core.report.style import GREY, Figure, Trace, axis, figure, literal, translucent
from plci_core.response.results import Choice
from plci_core.response.wording.choice import about

FRONT_CAPTION = (
    "Each mark is a playbook: lower means fewer infections, and further left fewer days lost. "
    "No playbook shown beats one on the dotted line in both."
)
CURVES_CAPTION = "Lines are means. The bands hold half, and 9 in 10, of the first one's outbreaks."
CURVE_TITLES = {
    "infected": "Infections a day",
    "total_infected": "Infections so far",
    "reported": "Cases reported a day",
    "cost": "People kept away",
}


def front_figure(choice: Result, selected: str | None = None, legend: bool = False) -> Figure:
    """Each point's `customdata` is its playbook's name. A ring marks the `selected` one."""
    looks, outcomes = playbook_looks(choice), choice.playbooks
    lost = choice.conditions.setting.days_lost
    front = sorted((one.cost_mean, one.infected_mean) for one in outcomes.values() if one.on_front)
    traces: list[Trace] = [
        {
            "type": "scatter", "mode": "lines", "hoverinfo": "skip", "showlegend": False,
            "x": [cost for cost, _ in front], "y": [infected for _, infected in front],
            "line": {"color": GREY, "dash": "dot", "width": 1.5},
        }
    ]  # fmt: skip
    if selected is not None and selected in outcomes:
        one = outcomes[selected]
        ring = {"symbol": "circle-open", "size": 26, "color": GREY, "line": {"width": 2}}
        traces.append(
            {
                "type": "scatter", "mode": "markers", "hoverinfo": "skip", "showlegend": False,
                "x": [one.cost_mean], "y": [one.infected_mean], "marker": ring, "cliponaxis": False,
            }
        )  # fmt: skip
    for rank, name in reversed(
        list(enumerate(distinct_playbooks(choice)))
    ):  # the best is drawn on top
        one, look = outcomes[name], looks[name]
        title = literal(one.title)
        marker = {"color": look.colour, "symbol": look.symbol, "size": 11 if rank else 18}
        traces.append(
            {
                "type": "scatter", "mode": "markers", "name": title, "legendrank": rank,
                "x": [one.cost_mean], "y": [one.infected_mean], "customdata": [name],
                "marker": marker | {"line": {"width": 0 if one.standard or not rank else 2}},
                "cliponaxis": False,
                "hovertemplate": f"{title}<br>{about(one.infected_mean)} infections<br>"
                f"{about(one.cost_mean)} {lost}<extra></extra>",
            }
        )  # fmt: skip
    most = max(1, *(one.cost_mean for one in outcomes.values()))
    return figure(
        traces,
        axis(
            f"{lost.capitalize()}, all people together",
            range=[-0.03 * most, 1.03 * most],
            tickformat=",~r",
        ),
        axis("Infections", rangemode="tozero", tickformat=",~r"),
        showlegend=legend,
        margin={"l": 48, "r": 16, "t": 16, "b": 36},
    )


def playbook_key(choice: Choice, names: Sequence[str] = ()) -> list[tuple[str, str, str]]:
    """The title, colour and glyph of these playbooks, or of all, for a legend outside a figure."""
    looks = playbook_looks(choice)
    return [
        (choice.playbooks[name].title, looks[name].colour, looks[name].glyph)
        for name in names or distinct_playbooks(choice)
    ]


def curves_figure(
    choice: Choice, names: Sequence[str], curve: str = "infected", legend: bool = False
) -> Figure:
    """One of `CURVE_TITLES` by day. The first of the playbooks gets its bands."""
    looks = playbook_looks(choice)
    length = max(len(choice.playbooks[name].curves[curve].mean) for name in names)
    traces = []
    for name in dict.fromkeys(names):
        one, look = choice.playbooks[name], looks[name]
        bands = one.curves[curve]
        days = list(range(len(bands.mean)))
        traces += band_traces(days, bands, look.colour) if name == names[0] else []
        ending = bands.mean[-1:] * (length - len(days)) if curve == "total_infected" else []
        traces.append(
            {
                "type": "scatter", "mode": "lines+markers", "name": literal(one.title),
                "x": list(range(len(days) + len(ending))), "y": [*bands.mean, *ending],
                "line": {"color": look.colour, "width": 2},
                "marker": {"symbol": look.symbol, "size": 8, "maxdisplayed": 6},
                "hovertemplate": "Day %{x}: %{y:,.1f}<extra>%{fullData.name}</extra>",
            }
        )  # fmt: skip
    y = axis(CURVE_TITLES[curve], rangemode="tozero")
    return figure(traces, axis("Day", range=[0, max(length - 1, 1)]), y, showlegend=legend)


def band_traces(x: Sequence[Any], bands: Bands, colour: str) -> list[Trace]:
    return [
        {
            "type": "scatter", "mode": "none", "fill": "toself", "hoverinfo": "skip",
            "x": [*x, *x[::-1]], "y": [*high, *low[::-1]],
            "fillcolor": translucent(colour, 0.18), "showlegend": False,
        }
        for low, high in ((bands.low90, bands.high90), (bands.low50, bands.high50))
    ]  # fmt: skip
