"""What each particle believes about transmission: its level, its unevenness, and imports."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.response.model import Model

R_PRIOR_SD = 0.45
R_WALK_SD = 0.04
# R wanders on for so many days of a forecast, and then stays.
WALK_DAYS = 28
# A day's exposures are multiplied by a gamma draw of mean 1 and one of these shapes. The first is
# as good as steady; the last gives bursts, as after a shared meal or a vomiting in class.
SHAPES = np.array([300.0, 4.0, 1.0, 0.5])
SHAPE_CHANCES = np.array([0.4, 0.2, 0.2, 0.2])
SHAPE_CHANGE = 0.02
# Often more people are immune than anyone knows. Of those taken to be at risk, one of these shares
# really is. Exposures are raised to match, so that it ends an outbreak sooner but leaves R alone.
AT_RISK = np.array([1.0, 0.7, 0.5, 0.3])
AT_RISK_CHANCES = np.array([0.55, 0.15, 0.15, 0.15])
# Where immunity is only the disease's usual share, it is anywhere below that with this chance.
LESS_IMMUNE_CHANCE = 0.3
# Exposures from outside per day: the median, and the standard deviation of the logarithm.
OUTSIDE, OUTSIDE_SD = 0.02, 1.5
# The same for the exposures that start the outbreak, all on one day.
SEEDING, SEEDING_SD = 2.5, 1.0
# Resampled values are drawn this far towards their mean, and jittered back to their spread.
SHRINK = 0.98


class RScale:
    """Between R and log k. They are not in proportion, since exposures meet the same people."""

    def __init__(self, model: Model) -> None:
        self.highest = np.log(model.mixing.highest_k)
        self._log_k = np.linspace(self.highest - 11, self.highest, 60)
        self._log_r = np.log([model.mixing.r_at(k) for k in np.exp(self._log_k)])

    def log_k(self, r: Floats) -> Floats:
        return np.interp(np.log(r), self._log_r, self._log_k)

    def r(self, log_k: Floats) -> Floats:
        return np.exp(np.interp(log_k, self._log_k, self._log_r))


@dataclass(frozen=True, eq=False)
class Transmission:
    """Each particle's transmission parameters.

    Attributes:
        log_k: The logarithm of the mixing's scale.
        shape: That of the gamma multiplier on each day's exposures.
        log_outside: The logarithm of the daily exposures from outside.
        at_risk: Those who really are at risk, as a multiple of those who are taken to be.
    """

    log_k: Floats
    shape: Floats
    log_outside: Floats
    at_risk: Floats

    @classmethod
    def prior(cls, scale: RScale, model: Model, count: int, rng: np.random.Generator) -> Self:
        prior = cls(
            scale.log_k(rng.lognormal(np.log(model.disease.r), R_PRIOR_SD, count)),
            rng.choice(SHAPES, count, p=SHAPE_CHANCES),
            rng.normal(np.log(OUTSIDE), OUTSIDE_SD, count),
            rng.choice(AT_RISK, count, p=AT_RISK_CHANCES),
        )
        if not model.immunity.is_usual:
            return prior
        usual = model.immunity.share
        more_at_risk = (1 - rng.uniform(0, usual, count)) / (1 - usual)
        is_less_immune = rng.random(count) < LESS_IMMUNE_CHANCE
        return replace(prior, at_risk=np.where(is_less_immune, more_at_risk, prior.at_risk))

    @property
    def for_hidden_immunity(self) -> Floats:
        """The factor on exposures that makes up for those who are immune unknown to anyone."""
        return 1 / np.minimum(self.at_risk, 1)

    @property
    def k(self) -> Floats:
        return np.exp(self.log_k) * self.for_hidden_immunity

    @property
    def outside(self) -> Floats:
        return np.exp(self.log_outside) * self.for_hidden_immunity

    def next_day(self, scale: RScale, rng: np.random.Generator) -> Self:
        count = self.log_k.size
        changed = rng.random(count) < SHAPE_CHANGE
        return replace(
            self,
            log_k=np.minimum(rng.normal(self.log_k, R_WALK_SD), scale.highest),
            shape=np.where(changed, rng.choice(SHAPES, count, p=SHAPE_CHANCES), self.shape),
        )

    def resampled(self, ancestors: Ints, rng: np.random.Generator) -> Self:
        def jittered(values: Floats) -> Floats:
            chosen = values[ancestors]
            shrunk = SHRINK * chosen + (1 - SHRINK) * chosen.mean()
            return rng.normal(shrunk, np.sqrt(1 - SHRINK**2) * chosen.std())

        return type(self)(
            jittered(self.log_k),
            self.shape[ancestors],
            jittered(self.log_outside),
            self.at_risk[ancestors],
        )

    def future_k(self, scale: RScale, days: int, rng: np.random.Generator) -> Floats:
        """Days × particles."""
        steps = rng.normal(0, R_WALK_SD, (WALK_DAYS, self.log_k.size))
        log_k = np.minimum(self.log_k + steps.cumsum(axis=0), scale.highest)
        level = np.exp(log_k)[np.minimum(np.arange(days), WALK_DAYS - 1)] * self.for_hidden_immunity
        return level * rng.gamma(self.shape, 1 / self.shape, level.shape)
