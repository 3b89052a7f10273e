"""Weekly counts on a log scale: the growth that all places share, and each place's own.

Arrays are (place, week), and each week's entries use only the counts up to that week, apart from
the size of the holiday's effect and the gaps that are filled.
"""

from dataclasses import dataclass
from datetime import date
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.regions.counts import WeeklyCounts

# The variance of a small count is about this many times the count.
COUNT_NOISE = 1.5
# The standard deviation of the error in next week's log growth that all places share.
SHARED_ERROR = 0.12
# Counts that end within so many days of New Year's Eve feel the holidays.
HOLIDAY_DAYS = 14


@dataclass(frozen=True, eq=False)
class Growth:
    """What the forecasters start from.

    Attributes:
        observed: log(count + 1), without the holiday's effect, and with gaps filled.
        level: The same with some of the noise of small counts taken out.
        shared: Each week's log growth over all places.
        own: A place's log growth above that, as far as its counts can be trusted.
        weight: How much each count says about growth.
        scatter: The standard deviation of a place's true growth around the shared one: a column.
        holiday: The holiday's effect on each log count, in the past weeks and those ahead.
        weeks_missing: How many of each place's last weeks are filled in.
    """

    observed: Floats
    level: Floats
    shared: Floats
    own: Floats
    weight: Floats
    scatter: Floats
    holiday: Floats
    weeks_missing: Ints

    @classmethod
    def of(cls, counts: WeeklyCounts, population: Floats, weeks_ahead: int) -> Self:
        is_known = ~np.isnan(counts.cases)
        logs = _filled(np.log1p(counts.cases), population)
        cases = np.expm1(logs)
        weight = np.sqrt(np.minimum(cases, earlier(cases)) + 1) * np.where(is_known, 1, 1e-3)

        def shared_growth(logs: Floats) -> Floats:
            steps = np.diff(logs, prepend=logs[:, :1])
            return np.asarray(np.average(steps, axis=0, weights=weight))

        holiday = _holiday(counts, shared_growth(logs), weeks_ahead)
        observed = logs - holiday[: counts.weeks] * cases / (cases + 1)
        shared = shared_growth(observed)
        scatter = scatter_of(population[:, None])
        noise = COUNT_NOISE / (cases + 1)
        both_weeks = noise + earlier(noise)
        trust = scatter**2 / (scatter**2 + both_weeks)
        apart = np.diff(observed, prepend=observed[:, :1]) - shared
        apart[:, 0] = 0
        usual = apart.clip(-4 * scatter, 4 * scatter)
        in_error = (1 - trust) * usual * noise / both_weeks + (apart - usual) / 2
        level = np.maximum(observed - 0.7 * in_error, 0)
        missing = np.where(is_known.any(axis=1), is_known[:, ::-1].argmax(axis=1), 20)
        return cls(observed, level, shared, trust * usual, weight, scatter, holiday, missing)

    @property
    def trend(self) -> Floats:
        """The log growth to expect in the next week, before any damping."""
        shared = 0.7 * self.shared + 0.225 * earlier(self.shared) + 0.075 * earlier(self.shared, 2)
        lasting = 0.28 + 0.55 * self.scatter
        return np.asarray(shared + lasting * (self.own + 0.6 * earlier(self.own)))


def scatter_of(population: Floats) -> Floats:
    """Small places go their own way more: 0.12 for five million people, 0.75 for a school."""
    return np.asarray(0.12 * (5e6 / population) ** 0.2).clip(0.1, 0.8)


def earlier(values: Floats, weeks: int = 1) -> Floats:
    """The values of so many weeks before, along the last axis, and 0 before the first."""
    moved = np.zeros_like(values)
    moved[..., weeks:] = values[..., : max(values.shape[-1] - weeks, 0)]
    return moved


def _filled(logs: Floats, population: Floats) -> Floats:
    """A missing count keeps its place's distance from the curve of all places."""
    is_known, weeks = ~np.isnan(logs), np.arange(logs.shape[1])
    if is_known.all():
        return logs
    residents = population @ is_known
    has_any = residents > 0
    rate = np.nansum(np.expm1(logs), axis=0)[has_any] / residents[has_any]
    filled = np.log1p(np.outer(population, np.interp(weeks, weeks[has_any], rate)))
    for place in np.flatnonzero(is_known.any(axis=1)):
        known = is_known[place]
        filled[place] += np.interp(weeks, weeks[known], logs[place, known] - filled[place, known])
    return np.asarray(np.maximum(filled, 0))


def _holiday(counts: WeeklyCounts, shared: Floats, weeks_ahead: int) -> Floats:
    """A peak or a dip around the turn of the year, of the size that earlier years had.

    The size comes from a ridge regression of the changes in growth on the shape's own.
    """
    if not counts.dated or counts.weeks < 8:
        return np.zeros(counts.weeks + weeks_ahead)
    ends = counts.last_day + 7 * np.arange(1 - counts.weeks, weeks_ahead + 1)
    eves = [date(date.fromordinal(day + 180).year, 1, 1).toordinal() - 1 for day in ends.tolist()]
    shape = np.maximum(1 - np.abs(ends - eves) / HOLIDAY_DAYS, 0)
    bends = np.diff(shape[: counts.weeks], 2)
    return np.asarray(shape * (bends @ np.diff(shared[1:])) / (bends @ bends + 0.5))
