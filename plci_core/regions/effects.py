"""What the levels of the past did to the reproduction number.

It is a weighted regression of log R on the levels in force, with a fixed effect for each place and
each week, so that whatever happened everywhere at once is not put down to a level. The intervals
are clustered by place.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from plci_core.base.arrays import Floats, ratio
from plci_core.regions.counts import WeeklyCounts
from plci_core.regions.engine import WEEK, Metapopulation
from plci_core.regions.levels import NO_LIMITS, LevelPeriod, levels_by_day

# A level is estimated from at least so many place-weeks, in at least so many places.
FEWEST_WEEKS, FEWEST_PLACES = 8, 3
FEWEST_CASES = 10


@dataclass(frozen=True)
class LevelEffect:
    """R under a level, as a share of R under the level `against`, with its 95% interval."""

    level: str
    against: str
    ratio: float
    low: float
    high: float
    place_weeks: float


def level_effects(
    counts: WeeklyCounts, periods: Sequence[LevelPeriod], model: Metapopulation, delay: int
) -> tuple[LevelEffect, ...]:
    """Return the effects that the counts can tell, the weakest first. `delay` is in days."""
    from scipy.special import stdtrit

    names = {period.level.casefold(): period.level for period in periods}
    levels = list(({NO_LIMITS.name: NO_LIMITS.name} | names).values())
    if counts.weeks < 4 or not periods:
        return ()
    cases = np.nan_to_num(counts.cases)
    fewer = np.minimum(cases[:, 1:], cases[:, :-1])
    weight = np.where(fewer >= FEWEST_CASES, 1 / (4 / (fewer + 1) + 0.12**2), 0)
    shares = _shares_in_force(counts, periods, levels, delay)
    if shares[0].mean() < 0.1:  # only the days before the table of levels begins
        weight = weight * (shares[0] < 0.1)
    place_weeks = (shares * (weight > 0)).sum(axis=(1, 2))
    places = (shares * weight > 0).any(axis=2).sum(axis=1)
    kept = np.flatnonzero((place_weeks >= FEWEST_WEEKS) & (places >= FEWEST_PLACES))
    weight = weight * (shares[kept].sum(axis=0) > 0.9)
    clusters = int(weight.any(axis=1).sum())
    if kept.size < 2 or clusters < FEWEST_PLACES:
        return ()

    log_r = np.log(model.r_of(np.diff(np.log(cases + 1)).clip(-1.5, 1.5)))
    outcome, *columns = (_within(one, weight) for one in (log_r, *shares[kept[1:]]))
    design = np.array(columns)
    information = np.einsum("apw,bpw,pw->ab", design, design, weight)
    if np.linalg.eigvalsh(information)[0] < weight[weight > 0].mean():
        return ()  # the levels changed everywhere at once
    inverse = np.linalg.inv(information)
    slopes = inverse @ np.einsum("apw,pw->a", design, outcome * weight)
    residuals = outcome - np.tensordot(slopes, design, axes=1)
    influence = inverse @ np.einsum("apw,pw->ap", design, residuals * weight)

    slopes, influence = np.r_[0, slopes], np.pad(influence, ((1, 0), (0, 0)))
    base = 0 if kept[0] == 0 else int(slopes.argmax())
    errors = np.sqrt(((influence - influence[base]) ** 2).sum(axis=1) * clusters / (clusters - 1))
    margins = errors * stdtrit(clusters - 1, 0.975)
    middle, low, high = np.exp(slopes - slopes[base] + np.outer([0, -1, 1], margins)).tolist()
    weeks, against = place_weeks[kept].tolist(), levels[kept[base]]
    return tuple(
        LevelEffect(levels[kept[at]], against, middle[at], low[at], high[at], weeks[at])
        for at in np.argsort(-slopes).tolist()
        if at != base
    )


def _shares_in_force(
    counts: WeeklyCounts, periods: Sequence[LevelPeriod], levels: Sequence[str], delay: int
) -> Floats:
    """How much of the growth from each week to the next fell under each level.

    That growth reflects the 13 days around the weeks' border, the middle ones most. The array is
    (level, place, pair of weeks).
    """
    last = counts.last_day - delay
    by_day = levels_by_day(periods, levels, len(counts.cases), last - WEEK * counts.weeks + 1, last)
    triangle = (WEEK - np.abs(np.arange(2 * WEEK) - WEEK)) / WEEK**2
    windows = np.lib.stride_tricks.sliding_window_view(by_day, 2 * WEEK, axis=1)[:, ::WEEK]
    return np.array([(windows == at) @ triangle for at in range(len(levels))])


def _within(values: Floats, weight: Floats) -> Floats:
    """Take out the weighted means of places and of weeks, by alternating projections."""
    for _ in range(30):
        for axis in (0, 1):
            total = (values * weight).sum(axis=axis, keepdims=True)
            values = values - ratio(total, weight.sum(axis=axis, keepdims=True))
    return values
