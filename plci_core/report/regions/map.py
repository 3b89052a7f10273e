"""Regions in shades, such as of the share infected, and routes coloured by their limit.

It is drawn as plain shapes, so it needs no base map, no network connection and no WebGL.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from plci_core.base.arrays import Floats, Ints, ratio
from plci_core.network.edges import Edges
from plci_core.network.network import Network
from plci_core.network.regions import Regions
from plci_core.network.residents import in_residents, rounded
from plci_core.report.estimates import listed
from plci_core.report.limits import commuters_in_words
from plci_core.report.regions.marks import disc_sizes, label_sides
from plci_core.report.regions.shapes import Shapes, shapes_of
from plci_core.report.style import GREY, Figure, Trace, figure, literal, translucent

# The shades are fixed, so that one step's map can be read against another's.
SHARES = (0, 0.01, 0.05, 0.1, 0.25, 0.5)
SHADES = {
    "None": translucent(GREY, 0.18),
    "Up to 1%": "#fde8c8",
    "1–5%": "#fbc687",
    "5–10%": "#f59a4e",
    "10–25%": "#e06a1f",
    "25–50%": "#b2440b",
    "Over 50%": "#772a04",
}
LIMITS = (0, 0.5, 0.99)
LINES: dict[str, dict[str, Any]] = {
    "Route open": {"color": translucent(GREY, 0.55), "width": 1},
    "Cut up to half": {"color": "#56b4e9", "width": 1.5, "dash": "dot"},
    "Cut by more": {"color": "#2f96dc", "width": 1.5, "dash": "dash"},
    "Closed": {"color": translucent("#1971c2", 0.8), "width": 1.1},
}
OPEN_ROUTES, LIMITED_ROUTES, LABELS = 30, 40, 60


@dataclass(frozen=True, eq=False)
class RegionMap:
    """What a map shows. The weight of `routes` is their commuters, and `limits` is their η."""

    regions: Regions
    names: Sequence[str]
    routes: Edges
    limits: Floats | None = None

    @classmethod
    def of(cls, network: Network, limits: Floats | None) -> Self:
        assert network.regions is not None
        routes = replace(network.links, weight=network.commuters)
        return cls(network.regions, network.community_names, routes, limits)

    @property
    def shapes(self) -> Shapes:
        return shapes_of(self.regions)

    def figure(
        self, colours: Sequence[str], shade: Ints, hover: Sequence[str], prominence: Floats
    ) -> Figure:
        """`shade` is each region's position in `colours`. The most prominent are named first.

        A trace of outlines lists its regions as `meta`, so that a page can send those only once.
        """
        shapes = self.shapes
        placed = np.flatnonzero(np.isfinite(shapes.centres).all(axis=1))
        traces = [
            _areas(shapes, [at for at in placed.tolist() if shade[at] == level], colour)
            for level, colour in enumerate(colours)
        ]
        traces += _routes(self)
        traces.append(_marks(self, placed, [colours[level] for level in shade], hover))
        traces.append(_labels(self, prominence))
        hidden = {"visible": False, "constrain": "range"}
        (left, bottom), (right, top) = shapes.bounds.tolist()
        return figure(
            [trace for trace in traces if trace["x"]],
            hidden | {"range": [left, right]},
            hidden | {"range": [bottom, top], "scaleanchor": "x"},
            margin={"l": 4, "r": 4, "t": 4, "b": 4},
            showlegend=False,
            uirevision="map",
            hoverdistance=30,
        )

    def caption(self, shades: str, many: str) -> str:
        """The sentence on the `shades`, and what is left out or moved. `many` is a plural noun."""
        drawn, words, shapes = _drawn_routes(self), shades, self.shapes
        if drawn.size < len(self.routes):
            words += f" {drawn.size} of {len(self.routes):,} routes are drawn: the busiest"
            is_limited = self.limits is not None and self.limits.any()
            words += ", limited ones first." if is_limited else "."
        if shapes.insets:
            words += f" Drawn out of place: {listed([self.names[at] for at in shapes.insets])}."
        if absent := int(np.isnan(shapes.centres[:, 0]).sum()):
            words += f" {absent:,} of the {many} cannot be placed."
        return words


def map_figure(network: Network, infected: Floats, limits: Floats | None) -> Figure:
    residents = in_residents(network, network.sizes)
    hover = [
        region_hover(network, at, *own)
        for at, own in enumerate(zip(infected, residents, strict=True))
    ]
    shade = np.searchsorted(SHARES, ratio(infected, residents))
    return RegionMap.of(network, limits).figure(list(SHADES.values()), shade, hover, infected)


def map_key(network: Network, limits: bool = True) -> list[tuple[str, str, str]]:
    """The legend, as (glyph, colour, label); it stands outside the map so that it covers none."""
    key = [("■", colour, label) for label, colour in SHADES.items()]
    glyphs = {"dot": "┈", "dash": "╌"}
    lines = list(LINES.items())[: bool(len(network.links)) * (len(LINES) if limits else 1)]
    return key + [(glyphs.get(s.get("dash", ""), "━"), s["color"], label) for label, s in lines]


def map_caption(network: Network, limits: Floats | None = None) -> str:
    shades = "Shades give the share of residents infected."
    return RegionMap.of(network, limits).caption(shades, network.noun.many)


def region_hover(network: Network, region: int, infected: float, residents: float) -> str:
    name = literal(network.community_names[region])
    share = f" ({infected / residents:.1%})" if infected else ""
    return f"<b>{name}</b><br>{rounded(infected)} of {residents:,.0f} residents infected{share}"


def _areas(shapes: Shapes, regions: list[int], colour: str) -> Trace:
    x, y = shapes.joined(regions)
    return {
        "type": "scatter",
        "mode": "lines",
        "x": x,
        "y": y,
        "meta": regions,
        "fill": "toself",
        "fillcolor": colour,
        "line": {"color": translucent(GREY, 0.8), "width": 0.6},
        "hoverinfo": "skip",
    }


def _drawn_routes(shown: RegionMap) -> Ints:
    links, limits, centres = shown.routes, shown.limits, shown.shapes.centres[:, 0]
    busiest = np.argsort(-links.weight, kind="stable")
    busiest = busiest[np.isfinite(centres[links.source] + centres[links.target])[busiest]]
    limited = np.zeros(busiest.size, dtype=bool) if limits is None else limits[busiest] > 0
    return np.concatenate([busiest[~limited][:OPEN_ROUTES], busiest[limited][:LIMITED_ROUTES]])


def _routes(shown: RegionMap) -> list[Trace]:
    drawn, names, shapes = _drawn_routes(shown), shown.names, shown.shapes
    links = shown.routes[drawn]
    eta = np.zeros(drawn.size) if shown.limits is None else shown.limits[drawn]
    start, end = shapes.centres[links.source], shapes.centres[links.target]
    traces = []
    for level, (name, style) in enumerate(LINES.items()):
        own = np.flatnonzero(np.searchsorted(LIMITS, eta) == level).tolist()
        x, y = ([at for n in own for at in (start[n, i], end[n, i], None)] for i in (0, 1))
        line = {"type": "scatter", "mode": "lines", "name": name, "hoverinfo": "skip"}
        traces.append(line | {"x": _plain(x), "y": _plain(y), "line": style})
    ends = zip(links.source, links.target, links.weight, eta, strict=True)
    hover = [
        f"<b>{literal(names[a])}–{literal(names[b])}</b><br>{commuters_in_words(people, limit)}"
        for a, b, people, limit in ends
    ]
    middles = _points((start + end) / 2, [f"t{at}" for at in drawn], hover)
    return [*traces, middles | {"marker": {"size": 6, "opacity": 0}}]


def _marks(shown: RegionMap, placed: Ints, colours: Sequence[str], hovers: Sequence[str]) -> Trace:
    """A disc where there is no outline, and elsewhere only something to point at."""
    residents, shapes = shown.regions.residents, shown.shapes
    placed = placed[np.argsort(-residents[placed], kind="stable")]
    hover = [hovers[at] for at in placed]
    bare = np.array([not shapes.x[at] for at in placed])
    size = np.where(bare, disc_sizes(shapes, residents)[placed], 12)
    return _points(shapes.centres[placed], [f"g{at}" for at in placed], hover) | {
        "name": "Regions",
        "marker": {
            "size": size.round(1).tolist(),
            "color": [colours[at] for at in placed],
            "opacity": bare.astype(int).tolist(),
            "line": {"color": GREY, "width": 1},
        },
    }


def _labels(shown: RegionMap, prominence: Floats) -> Trace:
    residents, shapes = shown.regions.residents, shown.shapes
    discs, first = disc_sizes(shapes, residents), np.lexsort((-residents, -prominence))[:LABELS]
    sides = label_sides(shapes, discs, {at: shown.names[at] for at in first.tolist()})
    return _points(shapes.centres[[*sides]], [], []) | {
        "mode": "markers+text",
        "marker": {"size": discs[[*sides]].round(1).tolist(), "opacity": 0},
        "textposition": [*sides.values()],
        "text": [literal(shown.names[at]) for at in sides],
        "textfont": {"size": 11, "shadow": "auto"},
        "cliponaxis": False,
        "hoverinfo": "skip",
    }


def _points(points: Floats, elements: list[str], hover: list[str]) -> Trace:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": _plain(points[:, 0].tolist()),
        "y": _plain(points[:, 1].tolist()),
        "customdata": elements,
        "hovertext": hover,
        "hoverinfo": "text",
    }


def _plain(values: Sequence[float | None]) -> list[int | None]:
    return [None if value is None else round(value) for value in values]
