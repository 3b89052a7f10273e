"""A plan's first answer: `marginal` at the worth that was asked for, and at a sweep of others."""

from dataclasses import dataclass, field

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.base.pareto import pareto_front
from plci_core.regions.engine import Cuts
from plci_core.regions.planners.closed_loop import ROUTE_CUTS, standing_today
from plci_core.regions.planners.marginal import Descent
from plci_core.regions.planners.plans import RegionPlan, Schedule, appraise, without_idle_routes
from plci_core.regions.planners.problem import PlanningProblem

# The sweep's worths, as multiples of that at which the strictest level everywhere breaks even.
SWEEP = (0.08, 0.16, 0.3, 0.5, 0.8, 1.3, 2.5, 6.0, 30.0)
# Plans are alike if their infections differ by less than this share.
ALIKE = 0.02


@dataclass(frozen=True)
class FrontPoint:
    """A plan that no other beats on both counts.

    `worth` is one at which it was found best, or None for one level everywhere throughout.
    """

    infected: float
    cost: float
    worth: float | None
    schedule: Schedule = field(repr=False)


@dataclass(frozen=True)
class PlanFront:
    """The points by rising cost, and the position of the best at worth × q1 / q2."""

    points: list[FrontPoint]
    chosen: int


def plan_front(problem: PlanningProblem, rough: bool = False) -> PlanFront:
    """Return the front of infections against cost.

    A `rough` one is a preview: it takes two rounds of descent, and leaves all routes open.
    """
    is_large = problem.size > 2000
    rounds = 2 if rough else 12 if is_large else 24
    if problem.settings.capacity:  # its steep price makes the descent slower
        rounds *= 3
    count, shape = len(problem.levels), (problem.weeks, problem.model.places, 1)
    uniform = _descent(problem, np.full(count, problem.worth))
    found = [_allowed(uniform, Cuts(np.ones(shape) * problem.level_cuts))]
    outcomes = [uniform.outcome(found[0])]

    # The score has several valleys, so the worth that was asked for starts from both extremes.
    sweep = _break_even(*outcomes[0]) * np.array(SWEEP[1::2] if is_large else SWEEP)
    worths = np.r_[problem.worth, problem.worth, sweep]
    starts = np.r_[0, 1, np.full(sweep.size, 0.5)] * problem.level_cuts[-1]
    descent = _descent(problem, worths)
    relaxed = descent.relaxed(Cuts(np.ones(shape) * starts), rounds, first_step=0.7)
    versions = [relaxed]
    if len(problem.model.routes) and not rough:
        widened = descent.with_promising_routes(relaxed, problem.weeks)
        if widened.routes.size:
            versions.append(descent.relaxed(widened, rounds // 2, first_step=0.3))
    for version in versions:
        found.append(_allowed(descent, version))
        outcomes.append(descent.outcome(found[-1]))

    plans = [(cuts, run) for cuts in found for run in range(cuts.places.shape[-1])]
    made_for = [*[None] * count, *worths.tolist() * len(versions)]
    weekly, cost = (np.concatenate(part, axis=-1) for part in zip(*outcomes, strict=True))
    infected = weekly.sum(axis=0)
    best = int(np.argmin(cost + problem.harm(weekly, problem.worth)[0]))
    kept = sorted({best, *_front_of(problem, weekly, cost, best)}, key=lambda at: cost[at])
    points = [
        FrontPoint(
            float(infected[at]),
            float(cost[at]),
            problem.worth if at == best else made_for[at],
            Schedule.of(problem, [plans[at][0]], plans[at][1]),
        )
        for at in kept
    ]
    return PlanFront(points, kept.index(best))


def plan_at(problem: PlanningProblem, front: PlanFront, point: int | None = None) -> RegionPlan:
    """Return the plan of a point of the front, or of the chosen one."""
    point = front.chosen if point is None else point
    if not 0 <= point < len(front.points):
        raise PlciError(f"The front has {len(front.points)} points, and none numbered {point}.")
    return appraise(problem, without_idle_routes(problem, front.points[point].schedule), "marginal")


def _descent(problem: PlanningProblem, worths: Floats) -> Descent:
    runs = worths.size
    return Descent(problem, problem.now.repeated(runs), worths, *standing_today(problem, runs))


def _allowed(descent: Descent, cuts: Cuts) -> Cuts:
    levels, limits = descent.rounded(cuts)
    return Cuts(descent.problem.level_cuts[levels], cuts.routes, ROUTE_CUTS[limits])


def _break_even(weekly: Floats, cost: Floats) -> float:
    infected = weekly.sum(axis=0)
    return float((cost[-1] - cost[0]) / max(infected[0] - infected[-1], 1))


def _front_of(problem: PlanningProblem, weekly: Floats, cost: Floats, best: int) -> list[int]:
    """The non-dominated plans, of those that keep to any capacity about as well as the best.

    Of those that are alike, only the best or else the cheapest is kept.
    """
    overload = problem.overload(weekly * problem.admitted, 1)[0]
    allowed = np.flatnonzero(overload <= 1.05 * overload[best])
    infected, kept = weekly.sum(axis=0), list[int]()
    for at in allowed[pareto_front(-infected[allowed], cost[allowed])].tolist():
        others = [best, *kept] if kept else []
        if all(abs(infected[at] - infected[one]) > 1 + ALIKE * infected[one] for one in others):
            kept.append(at)
    return kept
