"""Each place's growth and forecast, and the places that need attention."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.statistics import BAND_QUANTILES, Spread
from plci_core.base.words import counted
from plci_core.regions.counts import DAYS_AWAY_PER_CASE, absence_noise, sums_of_known, with_none
from plci_core.regions.engine import WEEK, Cuts, advance
from plci_core.regions.estimation import estimate_state, levels_of, past_cuts
from plci_core.regions.forecast.ensemble import ensemble_quantiles
from plci_core.regions.forecast.growth import COUNT_NOISE, SHARED_ERROR, Growth, scatter_of
from plci_core.regions.runs import Futures
from plci_core.regions.snapshot import Snapshot

# The quantiles that forecast hubs ask for.
HUB_QUANTILES = (0.01, 0.025, *(step / 20 for step in range(1, 20)), 0.975, 0.99)
_IN_SPREAD = [HUB_QUANTILES.index(chance) for chance in BAND_QUANTILES]
# With fewer weeks of counts, the forecast is the model's alone.
FEWEST_WEEKS = 3
LITTLE_HISTORY = 12
SHOWN_WEEKS = 26

Trend = Literal["growing", "steady", "falling", "arriving", "over", "quiet", "no counts"]


@dataclass(frozen=True)
class PlaceOutlook:
    """One place, or all of them together.

    Attributes:
        last_week: The count of the last complete week, or None if it is missing.
        rate: That count for each 100,000 residents.
        growth: The change from one week to the next, where 0.25 is a quarter more.
        trend: It is growing or falling where three chances in four say so, by 3% or more.
            It is arriving where there has been no case, but some are expected next week, and
            quiet where there are none now and have never been more than two.
        rank: Its place in the order of attention, from 1, or None if it needs none.
        history: The counts of the last weeks, up to `last_week`.
        usual: For absences, the days away in an ordinary week.
        forecast: The count of each week ahead.
        quantiles: The same at each of `HUB_QUANTILES`.
    """

    name: str
    population: float
    last_week: float | None
    rate: float | None
    growth: Spread
    trend: Trend
    rank: int | None
    history: list[float | None] = field(repr=False)
    usual: float | None
    forecast: list[Spread]
    quantiles: list[list[float]] = field(repr=False)


@dataclass(frozen=True)
class Outlook:
    """The forecast. Days are `date.toordinal()` if `dated`, or else the table's own numbers.

    Attributes:
        history_ends, forecast_ends: The last day of each week of a place's history and forecast.
        places: In the order of their table.
        total: All places together. Its bands are rougher than theirs.
        attention: Names, the most urgent first. A place without an outbreak is not among them.
    """

    today: int
    dated: bool
    measure: str
    history_ends: list[int]
    forecast_ends: list[int]
    places: list[PlaceOutlook]
    total: PlaceOutlook
    attention: list[str]
    warnings: list[str]
    notes: list[str]


def forecast_quantiles(snapshot: Snapshot, weeks: int, chances: Floats) -> Floats:
    """Return the counts to expect, as (week ahead, place, quantile)."""
    return _as_reported(snapshot, _case_quantiles(snapshot, weeks, chances), chances)


def forecast(snapshot: Snapshot) -> Outlook:
    counts, weeks, population = snapshot.counts, snapshot.settings.weeks, snapshot.population
    chances = np.array(HUB_QUANTILES)
    # Attention looks three weeks ahead, however many are shown.
    cases = _case_quantiles(snapshot, max(weeks, 3), chances)
    quantiles = _as_reported(snapshot, cases, chances)[:weeks]
    growth, total_growth = _growth_spreads(snapshot, cases)
    trends = _trends(snapshot, growth, cases[0, :, _IN_SPREAD[2]])
    order = _by_urgency(population, cases, growth, trends)
    ranks = {place: rank for rank, place in enumerate(order, start=1)}
    history = counts.reported[:, -SHOWN_WEEKS:]
    is_absence = counts.measure == "absences"

    def outlook(name: str, at: int | slice, growth: Floats, trend: Trend) -> PlaceOutlook:
        sums = sums_of_known(history) if isinstance(at, slice) else with_none(history[at])
        residents = float(population[at].sum())
        ahead = _summed(snapshot, quantiles) if isinstance(at, slice) else quantiles[:, at]
        return PlaceOutlook(
            name,
            residents,
            last_week=sums[-1],
            rate=None if sums[-1] is None else 1e5 * sums[-1] / residents,
            growth=Spread(*growth.round(4).tolist()),
            trend=trend,
            rank=ranks.get(at) if isinstance(at, int) else None,
            history=sums,
            usual=float(counts.usual[at].sum()) if is_absence else None,
            forecast=[Spread(*row) for row in ahead[:, _IN_SPREAD].tolist()],
            quantiles=ahead.tolist(),
        )

    overall = _direction(total_growth) if order else "quiet"
    return Outlook(
        snapshot.today,
        counts.dated,
        counts.measure,
        counts.ends[-SHOWN_WEEKS:].tolist(),
        counts.ends_ahead(weeks).tolist(),
        [outlook(name, at, growth[at], trends[at]) for at, name in enumerate(snapshot.names)],
        outlook(f"All {snapshot.noun.many}", slice(None), total_growth, overall),
        [snapshot.names[at] for at in order],
        [*counts.warnings, *_about_history(snapshot)],
        list(counts.notes),
    )


def _leans_on_model(snapshot: Snapshot) -> bool:
    return snapshot.counts.weeks < FEWEST_WEEKS


def _case_quantiles(snapshot: Snapshot, weeks: int, chances: Floats) -> Floats:
    counts = snapshot.counts
    ahead = counts.skipped + weeks
    if _leans_on_model(snapshot):
        return _simulated_quantiles(snapshot, ahead, chances)[-weeks:]
    growth = Growth.of(counts, snapshot.population, ahead)
    return ensemble_quantiles(snapshot, growth, ahead, chances)[-weeks:]


def _simulated_quantiles(snapshot: Snapshot, ahead: int, chances: Floats) -> Floats:
    """From runs of the model, in which the levels in force stay as they are."""
    levels, model = levels_of(snapshot), snapshot.model
    rng = np.random.default_rng(snapshot.settings.seed)
    runs = int(np.clip(100_000 // model.places, 40, 400))
    futures = Futures.drawn(estimate_state(snapshot, levels), ahead, runs, rng)
    last_day = snapshot.counts.last_day - snapshot.delay + WEEK * ahead
    cuts = Cuts(past_cuts(snapshot, levels, last_day, ahead))
    infections = advance(model, futures.start, cuts, drift=futures.drift, rng=rng).weekly
    counts = [futures.counts(week, infections[week], rng) for week in range(ahead)]
    return np.moveaxis(np.quantile(counts, chances, axis=-1, method="inverted_cdf"), 0, -1)


def _as_reported(snapshot: Snapshot, cases: Floats, chances: Floats) -> Floats:
    """Nobody falls ill twice in a week, and absences come on top of the usual ones."""
    from scipy.special import ndtri

    counts, residents = snapshot.counts, np.ceil(snapshot.population)[:, None]
    if counts.measure != "absences":
        return np.minimum(cases, residents)
    away, noise = cases * DAYS_AWAY_PER_CASE, absence_noise(counts.usual)[:, None]
    middle = away[..., [int(np.abs(chances - 0.5).argmin())]]
    apart = np.sign(chances - 0.5) * np.hypot(away - middle, ndtri(chances) * noise)
    total = counts.usual[:, None] + middle + np.minimum(middle, noise) + apart
    return np.asarray(total.clip(0, WEEK * residents).round())


def _summed(snapshot: Snapshot, quantiles: Floats) -> Floats:
    """Quantiles of the sum over places: the errors that they share add up, and their own cancel."""
    middle = quantiles[..., [_IN_SPREAD[2]]]
    apart, scatter = quantiles - middle, scatter_of(snapshot.population)[:, None]
    shared = 1.0 if _leans_on_model(snapshot) else SHARED_ERROR**2 / (SHARED_ERROR**2 + scatter**2)
    variance = (apart * np.sqrt(shared)).sum(axis=1) ** 2 + (apart**2 * (1 - shared)).sum(axis=1)
    total = middle.sum(axis=1) + np.sign(apart.sum(axis=1)) * np.sqrt(variance)
    return np.asarray(np.maximum(total, 0).round())


def _growth_spreads(snapshot: Snapshot, cases: Floats) -> tuple[Floats, Floats]:
    """The weekly change of each place and of their sum, at the quantiles of a spread.

    It is the slope through the last three weeks' log counts, the latest weighing most, drawn
    towards the slope of the sum where counts are small. One week alone has the model's.
    """
    from scipy.special import ndtri

    counts, distance = snapshot.counts, ndtri(BAND_QUANTILES)
    if counts.weeks == 1:
        now, then = np.nan_to_num(counts.cases) + 1, cases[0][:, _IN_SPREAD] + 1
        root = 1 / (counts.skipped + 1)
        return (then / now) ** root - 1, (then.sum(axis=0) / now.sum()) ** root - 1
    growth = Growth.of(counts, snapshot.population, 0)
    recent = np.expm1(growth.observed + growth.holiday)[:, -3:].clip(0)
    total, total_variance = _slope(recent.sum(axis=0, keepdims=True))
    own, variance = _slope(recent)
    variance = variance + growth.weeks_missing
    prior = (1.5 * growth.scatter[:, 0]) ** 2
    trust = prior / (prior + variance)
    # One school's outbreak says little about the next school.
    typical = np.average(own, weights=1 / (prior + variance))
    mean = typical + trust * (own - typical)
    return (
        np.expm1(mean[:, None] + np.sqrt(trust * variance)[:, None] * distance),
        np.expm1(total + np.sqrt(total_variance) * distance),
    )


def _slope(counts: Floats) -> tuple[Floats, Floats]:
    """The weighted least-squares slope of each row's log counts, and its variance."""
    age = np.arange(counts.shape[1])[::-1]
    smoothed = (counts + counts.mean(axis=1, keepdims=True)) / 2 + 0.5
    weight = 1 / (COUNT_NOISE / smoothed + (0.05 * (1 + age * (age - 1) / 2)) ** 2)
    centred = np.average(age * np.ones_like(weight), axis=1, weights=weight)[:, None] - age
    information = (weight * centred**2).sum(axis=1)
    return (weight * centred * np.log(counts + 0.5)).sum(axis=1) / information, 1 / information


def _direction(growth: Floats) -> Trend:
    _, low, middle, high, _ = growth
    if low > 0 and middle >= 0.03:
        return "growing"
    return "falling" if high < 0 and middle <= -0.03 else "steady"


def _trends(snapshot: Snapshot, growth: Floats, next_week: Floats) -> list[Trend]:
    """An outbreak is over after two quiet generations, or with a last straggler or two."""
    cases = snapshot.counts.cases
    quiet_weeks = max(2, round(2 * snapshot.model.generation_time / WEEK))
    trends: list[Trend] = []
    for counts, spread, expected in zip(cases[:, -SHOWN_WEEKS:], growth, next_week, strict=True):
        known = counts[~np.isnan(counts)]
        if not known.size:
            trends.append("no counts")
        elif not known.any():
            trends.append("arriving" if expected >= 2 else "quiet")
        elif not known[-quiet_weeks:].any() or (
            known[-max(quiet_weeks - 1, 1) :].max() <= min(2, known[-12:].max() / 10)
            and _direction(spread) != "growing"
        ):
            trends.append("over" if known.max() > 2 else "quiet")
        else:
            trends.append(_direction(spread))
    return trends


def _by_urgency(
    population: Floats, cases: Floats, growth: Floats, trends: list[Trend]
) -> list[int]:
    """By the rate to expect in the next three weeks, times the weekly growth up to a doubling.

    Half a standard deviation is taken off, so that one case in a small place does not lead.
    """
    expected = cases[:3, :, 2:-2].mean(axis=(0, 2))
    urgency = np.maximum(expected - np.sqrt(expected) / 2, expected / 10) / population
    order = np.argsort(-urgency * np.minimum(1 + growth[:, 2], 2), kind="stable").tolist()
    return [at for at in order if trends[at] in ("growing", "steady", "falling", "arriving")]


def _about_history(snapshot: Snapshot) -> list[str]:
    weeks = counted(snapshot.counts.weeks, "week")
    if snapshot.counts.weeks == 1:
        return [
            f"One week of counts shows no growth, so the forecast is the model's, with an R of "
            f"{snapshot.disease.r:g}. It is no better than that assumption."
        ]
    if _leans_on_model(snapshot):
        return [f"With only {weeks} of counts, the forecast is the model's, and is rough."]
    if snapshot.counts.weeks < LITTLE_HISTORY:
        return [
            f"With only {weeks} of counts, the forecast leans on the model and on assumed errors, "
            "and knows nothing of seasons."
        ]
    return []
