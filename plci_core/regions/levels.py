"""Levels that can be announced, and those that were in force."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from plci_core.base.arrays import Ints
from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import shown

# A level, or a route's limit, stands for at least so many weeks.
HOLD_WEEKS = 2
# The share of a route's commuters that each of its limits stops.
ROUTE_LIMITS = {"open": 0.0, "halved": 0.5, "closed": 1.0}
MOST_LEVELS = 8
DEEPEST_CUT = 0.95


@dataclass(frozen=True)
class Level:
    """`cut` is the share of contact that it stops, and `cost` a resident's days lost each day."""

    name: str
    cut: float
    cost: float


@dataclass(frozen=True)
class LevelPeriod:
    """A level in force in a place, by position. Without a last day, it still is."""

    place: int
    level: str
    first: int
    last: int | None = None


NO_LIMITS = Level("none", 0.0, 0.0)
USUAL_LEVELS = (
    NO_LIMITS,
    Level("light", 0.15, 0.06),
    Level("firm", 0.30, 0.22),
    Level("strict", 0.45, 0.5),
)


def checked_levels(levels: Sequence[Level]) -> tuple[Level, ...]:
    """Return the levels from the mildest, which cuts nothing: "none" is added if none does."""
    for level in levels:
        if not (0 <= level.cut <= DEEPEST_CUT and 0 <= level.cost <= 10):
            raise PlciError(
                f"The level {shown(level.name)} must cut contact by 0 to {DEEPEST_CUT:.0%}, and "
                f"cost 0 to 10 days a resident a day; it has {level.cut:g} and {level.cost:g}."
            )
    ordered = sorted(levels, key=lambda level: level.cut)
    if not ordered or ordered[0].cut > 0:
        ordered.insert(0, NO_LIMITS)
    if not 2 <= len(ordered) <= MOST_LEVELS:
        raise PlciError(
            f"There must be from 2 to {MOST_LEVELS} levels, with the one that cuts nothing; "
            f"there are {len(ordered)}."
        )
    if len({level.name.casefold() for level in ordered}) < len(ordered):
        raise PlciError("Two levels have the same name, or a level called none cuts contact.")
    for milder, firmer in pairwise(ordered):
        if firmer.cut == milder.cut or firmer.cost <= milder.cost:
            raise PlciError(
                f"The level {shown(firmer.name)} must cut more and cost more than "
                f"{shown(milder.name)}, or one of them would never be chosen."
            )
    return tuple(ordered)


def usual_cost(cut: float) -> float:
    """The cost of a cut on a parabola through the usual levels."""
    return round(0.05 * cut + 2.35 * cut**2, 4)


def levels_by_day(
    periods: Sequence[LevelPeriod], names: Sequence[str], places: int, first: int, last: int
) -> Ints:
    """The position in `names` of the level in force, as (place, day). Any other day has 0."""
    position = {name.casefold(): at for at, name in enumerate(names)}
    found = np.zeros((places, last - first + 1), dtype=np.int64)
    for period in sorted(periods, key=lambda period: period.first):
        start = max(period.first - first, 0)
        stop = None if period.last is None else max(period.last - first + 1, 0)
        found[period.place, start:stop] = position.get(period.level.casefold(), 0)
    return found
