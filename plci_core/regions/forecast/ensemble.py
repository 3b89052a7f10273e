"""Four forecasters of log growth, their weighted mean, and quantiles from its own past errors.

Each forecasts from every week of the table at once, using only the weeks before. So one pass gives
today's forecast and the errors that the earlier ones made. Arrays are (week ahead, place, week).
"""

import numpy as np

from plci_core.base.arrays import Floats, ratio
from plci_core.regions.engine import WEEK
from plci_core.regions.forecast.growth import COUNT_NOISE, SHARED_ERROR, Growth, earlier
from plci_core.regions.snapshot import Snapshot

# Damped growth, the mechanistic model, and the regression without and with seasons.
WEIGHTS = np.array([0.125, 0.375, 0.25, 0.25])
# The share of growth that is left a week later, by damping alone and beside depletion.
DAMPING, PERSISTENCE = 0.7, 0.85
# Waves turn before even mixing would have them turn, as if only this share could be reached.
REACHABLE = 0.4
RIDGE = 0.1
# Errors follow Student's t, which has this mean absolute value at these degrees of freedom.
DEGREES, MEAN_ERROR = 5, 0.95
YEAR = 52


def ensemble_quantiles(snapshot: Snapshot, growth: Growth, ahead: int, chances: Floats) -> Floats:
    """Return whole counts as (week ahead, place, quantile), from the last complete week on."""
    steps = np.arange(1, ahead + 1)[:, None, None]
    came = np.full((ahead, *growth.level.shape), np.nan)
    for step in range(1, ahead + 1):
        came[step - 1, :, :-step] = growth.observed[:, step:] - growth.level[:, :-step]
    damped = growth.trend * np.cumsum(DAMPING**steps, axis=0)
    depleted = _mechanistic(snapshot, growth, ahead)
    fitted = _regressions(snapshot, growth, came - damped, (depleted - damped) / steps)
    members = np.array([damped, depleted, *(damped + fitted)])
    mean = np.tensordot(WEIGHTS, members, axes=1)

    # The variance grows with the weeks ahead, the pace, the members' disagreement and noise.
    variance = (SHARED_ERROR**2 + growth.scatter**2) * steps**1.4 * (1 + (1.2 * growth.trend) ** 2)
    variance += 0.5 * members.var(axis=0) + COUNT_NOISE / 2 * np.exp(-growth.level)
    errors = (came - mean) / np.sqrt(variance + np.exp(-np.maximum(growth.level + mean, 0)))
    unseen = growth.scatter[:, 0] ** 2 * growth.weeks_missing
    sd = np.sqrt(variance[..., -1] + unseen) * _scale_of(errors, growth.weight)
    centre = growth.level[:, -1] + mean[..., -1] + growth.holiday[-ahead:, None]
    median = np.maximum(np.expm1(centre), 0.2)
    # A log scale knows no ceiling, but hardly a third of a place is infected in one week.
    most = np.maximum(snapshot.counted * snapshot.population / 3, 3 * median + 3).round()
    return np.minimum(_count_quantiles(median, np.minimum(sd, 1.3), chances), most[..., None])


def _mechanistic(snapshot: Snapshot, growth: Growth, ahead: int) -> Floats:
    """The model's growth in weekly steps: each generation's infections lower R by their share."""
    reachable = REACHABLE * (1 - snapshot.immune) * snapshot.population[:, None]
    infected = np.expm1(growth.level) / snapshot.counted / reachable
    generations = WEEK / snapshot.model.generation_time
    weekly, rates = growth.trend, []
    for _ in range(ahead):
        weekly = PERSISTENCE * weekly - np.minimum(generations * infected, 0.8)
        infected = infected * np.exp(weekly)
        rates.append(weekly)
    return np.cumsum(rates, axis=0)


def _regressions(snapshot: Snapshot, growth: Growth, missed: Floats, depletion: Floats) -> Floats:
    """Ridge regressions of what damped growth missed: without the seasons, and with them."""
    ahead, _, weeks = missed.shape
    features = _features(snapshot, growth)
    season = _seasonal_growth(growth.shared, ahead)
    past_season = (season[:weeks] + earlier(season[:weeks])) / 2
    design = np.empty((weeks, len(features) + 3, len(growth.level)))
    design[:, :-3] = np.transpose(np.broadcast_arrays(*features), (2, 0, 1))
    design[:, -1] = past_season[:, None]
    # A week counts in full once its places have a hundred or so each.
    weight = growth.weight / growth.weight.sum(axis=0)
    weight = (weight * np.minimum(growth.weight.mean(axis=0) / 12, 1)).T[:, None]
    weight[:2] = 0

    fitted = np.empty((2, *missed.shape))
    for step in range(1, ahead + 1):
        design[:, -3] = depletion[step - 1].T
        design[:, -2] = np.mean([season[at : at + weeks] for at in range(1, step + 1)], 0)[:, None]
        target = np.nan_to_num(missed[step - 1].clip(-1.5, 1.5)).T[:, :, None]
        weighted = design * weight
        gram = np.cumsum(weighted @ design.transpose(0, 2, 1), axis=0)
        gram += RIDGE * np.eye(design.shape[1])
        moments = np.cumsum(weighted @ target, axis=0)
        for member, used in enumerate((slice(-2), slice(None))):
            slopes = np.linalg.solve(gram[:, used, used], moments[:, used])[..., 0]
            known = earlier(slopes.T, step).T
            fitted[member, step - 1] = (known[:, None] @ design[:, used])[:, 0].T
    return fitted


def _features(snapshot: Snapshot, growth: Growth) -> list[Floats]:
    model, level, weight = snapshot.model, growth.level, growth.weight
    at_home = model.contact.diagonal()[:, None]
    away = model.population[:, None] - at_home
    neighbours = ratio(model.contact @ growth.own - at_home * growth.own, away)

    rate = level - np.log(model.population)[:, None]
    above_others = rate - np.average(rate, axis=0, weights=weight)
    usually = np.cumsum(above_others * weight, axis=1) / np.cumsum(weight, axis=1)
    past_peak = earlier(np.maximum.accumulate(level, axis=1), YEAR // 2)
    near_peak = (level - past_peak + 1.5).clip(0, 2)
    near_peak[:, : YEAR // 2] = 0
    return [
        *(earlier(one, back) for one in (growth.shared[None], growth.own) for back in range(3)),
        neighbours,
        0.3 * (above_others - usually).clip(-1.5, 1.5),
        0.3 * near_peak,
    ]


def _seasonal_growth(shared: Floats, ahead: int) -> Floats:
    """The shared growth around the same week of earlier years, shrunk where those are few."""
    smooth = np.pad(np.convolve(shared, [0.25, 0.5, 0.25])[1:-1], (0, ahead))
    total, years = np.zeros((2, smooth.size))
    for back in range(YEAR, smooth.size, YEAR):
        total += earlier(smooth, back)
        years[back:] += 1
    return np.asarray(total / (np.maximum(years, 1) + 0.5))


def _scale_of(errors: Floats, weight: Floats) -> Floats:
    """How much larger the past errors were than expected, for each week ahead, as a column.

    The expectation counts as four weeks of errors.
    """
    weight = np.where(np.isnan(errors), 0, weight / weight.sum(axis=0).mean())[..., 2:]
    sizes = np.minimum(np.abs(np.nan_to_num(errors[..., 2:])), 4) / MEAN_ERROR
    scale = ((sizes * weight).sum(axis=(1, 2)) + 4) / (weight.sum(axis=(1, 2)) + 4)
    return np.asarray(np.maximum(scale, 0.8)[:, None])


def _count_quantiles(median: Floats, sd: Floats, chances: Floats) -> Floats:
    """Quantiles of a Poisson count whose log mean is uncertain.

    Each quantile's distance is split between the two by their shares of the variance.
    """
    from scipy.special import stdtrit

    distance = stdtrit(DEGREES, chances)
    of_mean = (sd**2 / (sd**2 + 1 / median))[..., None]
    mean = median[..., None] * np.exp(distance * sd[..., None] * np.sqrt(of_mean))
    counts = mean + distance * np.sqrt((1 - of_mean) * mean)
    return np.sort(np.maximum(counts, 0).round(), axis=-1)
