"""Regions' outlines and centres, projected onto a flat map."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.network.network import Network
from plci_core.network.regions import Regions

# The longer side of the map, in its own units. Whole numbers of them are short and fine enough.
SIDE = 10_000
MARGIN = 0.03 * SIDE
# About the size at which a map is shown, in pixels.
WIDTH, HEIGHT = 480, 300
# A few far-off regions with few of the residents are drawn beside the rest, as atlases do.
INSETS, INSET_SHARE = 5, 0.06
Path = list[int | None]


@dataclass(frozen=True, eq=False)
class Shapes:
    """`x` and `y` hold each region's rings, each ended by None. `bounds` are two corners."""

    centres: Floats
    x: list[Path]
    y: list[Path]
    bounds: Floats
    insets: list[int]

    @classmethod
    def of(cls, network: Network) -> "Shapes":
        assert network.regions is not None
        return shapes_of(network.regions)

    @property
    def pixel(self) -> float:
        return float(np.max(np.ptp(self.bounds, axis=0) / (WIDTH, HEIGHT)))

    def joined(self, regions: Iterable[int]) -> tuple[Path, Path]:
        chosen = list(regions)
        x, y = ([at for region in chosen for at in paths[region]] for paths in (self.x, self.y))
        return x, y


@lru_cache(maxsize=8)
def shapes_of(regions: Regions) -> Shapes:
    placed = np.flatnonzero(np.isfinite(regions.centres).all(axis=1)).tolist()
    # Each region's centre, then the points of its rings.
    points = {at: np.vstack([regions.centres[at], *regions.outlines[at]]) for at in placed}
    flatten = _projection(np.vstack([*points.values()]))
    points = {at: flatten(own) for at, own in points.items()}
    insets = _far_off(points, regions.residents)
    low, high = _box(own for at, own in points.items() if at not in insets)
    side = (high - low)[1] / max(len(insets), 3)
    for slot, at in enumerate(insets):
        own = _box([points[at]])
        shrunk = (points[at] - own.mean(axis=0)) * min(1, side / (np.ptp(own, axis=0).max() or 1))
        points[at] = shrunk + low + side * np.array([-0.6, slot + 0.5])

    low, high = _box(points.values())
    unit = float((high - low).max()) / SIDE or 1.0
    centres = regions.centres.copy()
    paths: tuple[list[Path], ...] = ([[] for _ in centres], [[] for _ in centres])
    for at in placed:
        centre, *rings = np.split(
            (points[at] - low) / unit, np.cumsum([1, *map(len, regions.outlines[at])])[:-1]
        )
        centres[at] = centre[0]
        for axis, path in enumerate(paths):
            path[at] = [n for ring in rings for n in (*map(round, ring[:, axis].tolist()), None)]
    margin = MARGIN if all(regions.outlines) else 2 * MARGIN  # discs reach beyond their centres
    bounds = np.array([[-margin, -margin], (high - low) / unit + margin])
    return Shapes(centres, paths[0], paths[1], bounds, insets)


def _box(parts: Iterable[Floats]) -> Floats:
    points = np.vstack(list(parts))
    return np.array([points.min(axis=0), points.max(axis=0)])


def _far_off(points: dict[int, Floats], residents: Floats) -> list[int]:
    """Those that lie apart from the rest and would shrink it by a quarter or more."""
    middle = np.median([own[0] for own in points.values()], axis=0)
    order = sorted(points, key=lambda at: -np.hypot(*(points[at][0] - middle)))
    whole, insets = np.ptp(_box(points.values()), axis=0).max(), []
    for count in range(1, min(INSETS, len(order) // 4) + 1):
        rest = _box(points[at] for at in order[count:])
        side = np.ptp(rest, axis=0).max()

        def is_apart(own: Floats, rest: Floats = rest, side: float = side) -> bool:
            low, high = _box([own])
            gap = max(*(low - rest[1]), *(rest[0] - high))
            return bool(gap > side * (0.02 if len(own) > 1 else 0.3))

        are_few = residents[order[:count]].sum() <= INSET_SHARE * residents.sum()
        is_gain = 0 < side < 0.75 * whole and np.ptp(rest[:, 1]) > 0
        if are_few and is_gain and all(is_apart(points[at]) for at in order[:count]):
            insets = order[:count]
    return sorted(insets, key=lambda at: points[at][0, 1])


def _projection(points: Floats) -> Callable[[Floats], Floats]:
    """Degrees keep their true proportions in the middle of the map. Metres stay as they are."""
    longitude, latitude = points.T
    if np.abs(latitude).max() > 90 or np.abs(longitude).max() > 360:
        return lambda xy: xy
    # A country across the date line is in one piece if longitudes run from 0 to 360.
    wraps = np.ptp(longitude % 360) < np.ptp(longitude) - 60
    narrowing = max(np.cos(np.radians(np.median(latitude))), 0.2)
    return lambda xy: np.column_stack(
        [(xy[:, 0] % 360 if wraps else xy[:, 0]) * narrowing, xy[:, 1]]
    )
