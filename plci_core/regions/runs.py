"""Possible futures: where each run starts, how its R drifts, and how its infections are counted.

All that is drawn here is drawn beforehand, so that every policy meets the same futures.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.regions.engine import Epidemic
from plci_core.regions.estimation import (
    LOCAL_DRIFT,
    REPORTING_NOISE,
    SHARED_DRIFT,
    Belief,
    antithetic_normal,
    r_factor,
    shifted,
    small_place_factor,
)

# Standard deviations of the logs of two assumptions: infections for each count, and susceptibles.
UNCOUNTED_SD, SUSCEPTIBLE_SD = 0.25, 0.1


@dataclass(frozen=True, eq=False)
class Futures:
    """A batch of runs from the end of the last counted week.

    Attributes:
        drift: The factor on R, as (week, place, run).
        reporting: The share of infections that are counted, in the same shape.
        undercount: How many times the assumed infections stand behind each run's counts.
        is_noisy: Whether counts have Poisson noise.
        is_whole: Whether infections are drawn, so that an outbreak can die out or fail to arrive.
    """

    start: Epidemic
    drift: Floats
    reporting: Floats
    undercount: Floats
    is_noisy: bool = False
    is_whole: bool = False

    @classmethod
    def expected(cls, belief: Belief, weeks: int) -> Self:
        """The one run in which everything goes as estimated."""
        steady = np.ones((weeks, *belief.counted.shape))
        return cls(belief.state, steady, steady * belief.counted, np.ones(1))

    @classmethod
    def drawn(cls, belief: Belief, weeks: int, runs: int, rng: np.random.Generator) -> Self:
        model, places = belief.model, belief.model.places
        (level, growth), (all_level, all_growth) = (
            part.draw(rng, runs) for part in (belief.local, belief.shared)
        )
        undercount = np.exp(UNCOUNTED_SD * antithetic_normal(rng, (), runs))
        factor = undercount * np.exp((level + all_level).clip(-2, 2))
        state = shifted(model, belief.state.repeated(runs), factor, growth + all_growth)
        # The counts fix R × susceptibles, so fewer of these mean a higher R.
        more = np.exp(SUSCEPTIBLE_SD * antithetic_normal(rng, (), runs))
        susceptible = np.minimum(state.susceptible * more, model.population[:, None])
        start = Epidemic(
            rng.poisson(state.recent).astype(np.float64),
            susceptible,
            state.r * state.susceptible / susceptible,
        )
        steps = (
            LOCAL_DRIFT * small_place_factor(model) * antithetic_normal(rng, (weeks, places), runs)
        )
        steps += SHARED_DRIFT * antithetic_normal(rng, (weeks, 1), runs)
        noise = np.exp(REPORTING_NOISE * rng.standard_normal(steps.shape))
        drift = r_factor(model, steps.cumsum(axis=0))
        return cls(start, drift, noise * belief.counted / undercount, undercount, True, True)

    def repeated(self, times: int) -> "Futures":
        """Return the whole batch so many times over."""
        return replace(
            self,
            start=self.start.repeated(times),
            drift=np.tile(self.drift, times),
            reporting=np.tile(self.reporting, times),
            undercount=np.tile(self.undercount, times),
        )

    def counts(self, week: int, infections: Floats, rng: np.random.Generator) -> Floats:
        mean = infections * self.reporting[week]
        return rng.poisson(mean).astype(np.float64) if self.is_noisy else mean
