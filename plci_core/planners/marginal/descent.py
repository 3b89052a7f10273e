"""Adding and taking back limits by their gain per unit of cost."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plci_core.arrays import Floats, ratio
from plci_core.epidemic.outlook import Outlook, Prospect, Stakes
from plci_core.epidemic.plan import Levers

STEPS = 6
# How much a limit in force is favoured over a new one, after each move that did not pay.
RELUCTANCE = (1.0, 1.3, 2.0)
# A move that promises less than this share of the score is not worth a forecast.
NEGLIGIBLE = 1e-3


@dataclass(frozen=True, eq=False)
class Trial:
    """A plan, as η of every lever, with its forecast."""

    eta: Floats
    cost: float
    prospect: Prospect

    @property
    def score(self) -> float:
        return self.cost + self.prospect.loss

    @cached_property
    def gains(self) -> Floats:
        return self.prospect.gains()


@dataclass(frozen=True, eq=False)
class Landscape:
    """The score of every setting of the levers."""

    levers: Levers
    outlook: Outlook
    stakes: Stakes

    def trial(self, eta: Floats) -> Trial:
        return Trial(eta, float((eta * self.levers.price).sum()), self.outlook(eta, self.stakes))

    def descend(self, eta: Floats, budget: float | None, tick: Callable[[], None]) -> Trial:
        """Move to the plan that the gains call for, as long as that lowers the score."""
        levers, best, refusals = self.levers, self.trial(eta), 0
        for _ in range(STEPS):
            tick()
            favour = RELUCTANCE[refusals]
            gains = best.gains * np.where(best.eta > 0, favour, 1 / favour)
            eta = fill(levers, gains, budget, least_return=1)
            promise = ((eta - best.eta) * (best.gains - levers.price)).sum()
            if promise <= NEGLIGIBLE * best.cost:
                break
            moved = self.trial(eta)
            if moved.score < best.score:
                best = moved
            elif (refusals := refusals + 1) == len(RELUCTANCE):
                break
        return best


def fill(levers: Levers, gains: Floats, budget: float | None, least_return: float) -> Floats:
    """Full limits wherever a unit of cost gains more than `least_return`, the best first.

    The limit that exhausts the budget is set in part.
    """
    eta = np.where(gains > least_return * levers.price, levers.ceiling, 0)
    cost = eta * levers.price
    if budget is None or cost.sum() <= budget * (1 - 1e-9):
        return eta
    paid = np.flatnonzero(cost)
    order = paid[np.argsort(-gains[paid] / levers.price[paid], kind="stable")]
    left = budget * (1 - 1e-9) - (np.cumsum(cost[order]) - cost[order])
    eta[order] *= ratio(left.clip(0, cost[order]), cost[order])
    return eta
