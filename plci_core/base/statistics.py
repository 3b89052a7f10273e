"""Means with honest uncertainty, from one value per run."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from plci_core.base.arrays import Floats

CONFIDENCE = 0.95
BAND_QUANTILES = (0.05, 0.25, 0.5, 0.75, 0.95)


@dataclass(frozen=True)
class Estimate:
    """A mean, its standard error and its 95% interval. One run gives neither: they are None."""

    mean: float
    se: float | None = None
    low: float | None = None
    high: float | None = None

    @property
    def margin(self) -> float | None:
        """Half the interval's width."""
        return None if self.low is None or self.high is None else (self.high - self.low) / 2

    @property
    def within_noise(self) -> bool:
        """For a difference: whether the runs leave open that it is 0."""
        return self.low is None or self.high is None or self.low <= 0 <= self.high


@dataclass(frozen=True)
class Bands:
    """Per timestamp: the mean, the median, and the middle 50% and 90% of the runs."""

    mean: list[float]
    low90: list[float]
    low50: list[float]
    median: list[float]
    high50: list[float]
    high90: list[float]


@dataclass(frozen=True)
class Spread:
    """Quantiles: the middle 90% of the outcomes lie from `q05` to `q95`."""

    q05: float
    q25: float
    q50: float
    q75: float
    q95: float

    @classmethod
    def of(cls, values: ArrayLike) -> Self:
        """Each quantile is one of the values, so that counts stay whole."""
        sample = np.asarray(values, dtype=np.float64)
        return cls(*np.quantile(sample, BAND_QUANTILES, method="inverted_cdf").tolist())


def estimate(values: ArrayLike) -> Estimate:
    """The mean with Student's t interval.

    >>> found = estimate([1, 2, 3])
    >>> found.mean, round(found.low, 2), round(found.high, 2)
    (2.0, -0.48, 4.48)
    """
    sample = np.asarray(values, dtype=np.float64)
    mean = float(sample.mean())
    if sample.size < 2:
        return Estimate(mean)
    se = float(sample.std(ddof=1)) / math.sqrt(sample.size)
    margin = _student(sample.size) * se
    return Estimate(mean, se, mean - margin, mean + margin)


def paired_difference(values: ArrayLike, others: ArrayLike) -> Estimate:
    """`values` − `others`, run by run, so that the noise of their common random numbers cancels."""
    return estimate(differences(values, others))


def differences(values: ArrayLike, others: ArrayLike) -> Floats:
    """Planners stay a hair under a budget, which must not pass for a real difference in cost."""
    alike = np.isclose(values, others, rtol=1e-7, atol=0)
    return np.where(alike, 0.0, np.subtract(values, others))


def paired_ratio(above: Floats, below: Floats) -> Estimate | None:
    """mean(above) ÷ mean(below) with Fieller's interval; None where `below` may be 0."""
    divisor = estimate(below)
    if divisor.within_noise:
        return None
    top, bottom = float(above.mean()), divisor.mean
    (top_var, both), (_, bottom_var) = np.cov(above, below) / above.size
    t2 = _student(above.size) ** 2
    a, b, c = bottom**2 - t2 * bottom_var, top * bottom - t2 * both, top**2 - t2 * top_var
    root = math.sqrt(max(b * b - a * c, 0))
    se = (estimate(above - top / bottom * below).se or 0.0) / abs(bottom)
    return Estimate(top / bottom, se, float((b - root) / a), float((b + root) / a))


def bands(curves: Floats) -> Bands:
    """From runs × timestamps."""
    return Bands(
        curves.mean(axis=0).tolist(), *np.quantile(curves, BAND_QUANTILES, axis=0).tolist()
    )


def crps(sample: Floats, observed: float) -> float:
    """The continuous ranked probability score of a forecast given as a sample: its error.

    >>> crps(np.array([5.0]), 2), crps(np.array([0.0, 4.0]), 2)
    (3.0, 1.0)
    """
    count = sample.size
    half_spread = np.sort(sample) @ (2 * np.arange(count) - count + 1) / count**2
    return float(np.abs(sample - observed).mean() - half_spread)


def _student(runs: int) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(runs - 1, (1 + CONFIDENCE) / 2))
