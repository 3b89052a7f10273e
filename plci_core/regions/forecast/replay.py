"""Forecasts from earlier days, each from the table as it stood then, beside what came."""

from dataclasses import dataclass, field, replace

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.base.progress import Progress, no_progress
from plci_core.base.statistics import BAND_QUANTILES, Spread
from plci_core.disease.scores import pinball_loss
from plci_core.regions.counts import WeeklyCounts, weekly_counts, with_none
from plci_core.regions.engine import WEEK
from plci_core.regions.forecast.outlook import FEWEST_WEEKS, forecast_quantiles
from plci_core.regions.snapshot import Snapshot

MOST_DATES = 60
# Dates × places: thousands of places are replayed from fewer dates.
MOST_FORECASTS = 25_000
CHANCES = np.array(BAND_QUANTILES)


@dataclass(frozen=True)
class ReplayScore:
    """How some forecasts did against "the same as last week". Below 1 is better.

    Attributes:
        forecasts: How many counts were forecast and have since come in.
        relative_loss: The pinball loss of the five quantiles, over that rule's, if it has any.
        relative_error: The same for the absolute error of the median.
        held_90, held_50: The shares of counts that fell within the 90% and 50% bands.
    """

    forecasts: int
    relative_loss: float | None
    relative_error: float | None
    held_90: float
    held_50: float


@dataclass(frozen=True)
class ReplayedDay:
    """The forecast of one earlier day. Its lists are (place, week ahead); None has not come in."""

    today: int
    forecast_ends: list[int]
    forecast: list[list[Spread]] = field(repr=False)
    observed: list[list[float | None]] = field(repr=False)
    score: ReplayScore


@dataclass(frozen=True)
class RegionReplay:
    """`as_reported` tells whether the table had versions, or only its later, revised counts."""

    days: list[ReplayedDay]
    score: ReplayScore
    by_week_ahead: list[ReplayScore]
    as_reported: bool


def replay_forecasts(snapshot: Snapshot, progress: Progress = no_progress) -> RegionReplay:
    """Forecast from each earlier version of the table, or else from each earlier week."""
    counts, table, weeks = snapshot.counts, snapshot.inputs.counts, snapshot.settings.weeks
    versions = [day for day in (table.as_of if table else ()) if day < counts.last_day]
    days = versions or counts.ends[FEWEST_WEEKS - 1 : -1].tolist()
    days = days[-min(MOST_DATES, max(MOST_FORECASTS // len(snapshot.names), 4)) :]
    found, parts = [], []
    for done, day in enumerate(days):
        progress(done / len(days))
        try:
            then = Snapshot.of(snapshot.inputs, snapshot.settings, day)
        except PlciError:  # too little was known then, so no forecast would have been made
            continue
        ends = then.counts.ends_ahead(weeks).tolist()
        observed = _observed(snapshot, ends)
        if np.isnan(observed).all():
            continue
        ours = forecast_quantiles(then, weeks, CHANCES)
        parts.append((ours, same_as_last_week(then.counts, weeks), observed))
        spreads = [[Spread(*row) for row in rows] for rows in ours.transpose(1, 0, 2).tolist()]
        came = list(map(with_none, observed.T))
        found.append(ReplayedDay(day, ends, spreads, came, score_of(*parts[-1])))
    if not found:
        raise PlciError(
            f"A replay needs at least {FEWEST_WEEKS + 1} complete weeks of counts; there "
            f"{'is 1' if counts.weeks == 1 else f'are {counts.weeks}'}."
        )
    ours, naive, observed = (np.concatenate(part, axis=1) for part in zip(*parts, strict=True))
    by_week = [score_of(*one) for one in zip(ours, naive, observed, strict=True)]
    return RegionReplay(
        found,
        score_of(ours, naive, observed),
        [score for score in by_week if score.forecasts],
        bool(versions),
    )


def _observed(snapshot: Snapshot, ends: list[int]) -> Floats:
    """The counts of the weeks that end on these days, as known today: (week, place)."""
    counts, table = snapshot.counts, snapshot.inputs.counts
    observed = np.full((len(ends), len(snapshot.names)), np.nan)
    if (counts.last_day - ends[0]) % WEEK:  # daily counts, summed back from another weekday
        assert table is not None
        day = counts.last_day - (counts.last_day - ends[0]) % WEEK
        known = table.as_known_on(snapshot.today)
        latest = replace(known, versions=known.versions[-1:], as_of=())
        counts = weekly_counts(latest, snapshot.inputs.places, day)
    position = {end: at for at, end in enumerate(counts.ends.tolist())}
    for week, end in enumerate(ends):
        if end in position:
            observed[week] = counts.reported[:, position[end]]
    return observed


def same_as_last_week(counts: WeeklyCounts, weeks: int) -> Floats:
    """The last count, with the spread of the place's past changes taken both ways."""
    known = counts.reported
    latest = np.maximum.accumulate(np.where(np.isnan(known), 0, np.arange(counts.weeks)), axis=1)
    past = np.nan_to_num(np.take_along_axis(known, latest, axis=1))
    quantiles = []
    for ahead in range(counts.skipped + 1, counts.skipped + weeks + 1):
        step = min(ahead, counts.weeks - 1)
        changes = past[:, step:] - past[:, : counts.weeks - step]
        spread = np.quantile(np.hstack([changes, -changes]), CHANCES, axis=1).T
        quantiles.append(np.maximum(past[:, -1:] + spread, 0))
    return np.array(quantiles)


def score_of(ours: Floats, naive: Floats, observed: Floats) -> ReplayScore:
    """Score quantiles (the last axis) against a rule's, wherever a count has come in."""
    is_known = ~np.isnan(observed)
    ours, naive, observed = ours[is_known], naive[is_known], observed[is_known]
    losses = [pinball_loss(one, observed).sum() for one in (ours, naive)]
    errors = [np.abs(one[:, 2] - observed).sum() for one in (ours, naive)]

    def held(low: int, high: int) -> float:
        inside = (ours[:, low] <= observed) & (observed <= ours[:, high])
        return float(inside.sum() / max(inside.size, 1))

    relative = (float(own / other) if other else None for own, other in (losses, errors))
    return ReplayScore(observed.size, next(relative), next(relative), held(0, 4), held(1, 3))
