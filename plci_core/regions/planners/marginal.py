"""`marginal`: descend the score's gradient for every place, route and week, and round to levels.

The descent is Rprop (Riedmiller and Braun 1993), which follows only each slope's sign. So a small
place moves as fast as a large one, and a batch of separate problems needs no line search.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask, ratio
from plci_core.regions.engine import Cuts, Epidemic, Gradient, Metapopulation, advance, gradient
from plci_core.regions.estimation import r_factor
from plci_core.regions.levels import HOLD_WEEKS
from plci_core.regions.planners.closed_loop import ROUTE_CUTS, Observation
from plci_core.regions.planners.problem import WEEKS_AFTER, PlanningProblem, Standing

# Faster growth harms more than slower growth helps, so replanning adds this to the weekly growth.
CAUTION = 0.04
FASTER, SLOWER = 1.2, 0.5
# More limited routes than this could not be announced.
MOST_LIMITED_ROUTES = 40
# A route is worth a decision only if limiting it lowers the score by this share.
LEAST_ROUTE_GAIN = 2e-4
# A place is limited only from this share of its residents infected in a week.
LEAST_RATE = 5e-6
# A hot spot is rising, and today has so many times the rate of the rest.
HOT_SPOT = 3
# A place keeps its level unless another is nearer to the wanted cut by this share of a step.
RELUCTANCE = 0.5


@dataclass(frozen=True, eq=False)
class _Reach:
    """Two bounds that keep a plan fit to announce, from the course without limits.

    No place is limited before the outbreak has arrived, where a limit would act on fractions of a
    case. And no hot spot is left to burn while the others are limited. The arrays are (week,
    place, run).
    """

    has_arrived: Mask
    is_hot_spot: Mask
    others_weight: Floats

    @classmethod
    def of(cls, model: Metapopulation, start: Epidemic, weeks: int) -> Self:
        residents = model.population[:, None]
        weekly = advance(model, start, Cuts(np.zeros((weeks + 1, model.places, 1)))).weekly
        now, has_arrived = weekly[0], weekly[:-1] >= 1 + LEAST_RATE * residents
        elsewhere = ratio(now.sum(axis=0) - now, residents.sum() - residents)
        is_hot_spot = (now / residents > HOT_SPOT * elsewhere) & (weekly[1:] > weekly[:-1])
        others = residents * (has_arrived & ~is_hot_spot)
        return cls(has_arrived, is_hot_spot, ratio(others, others.sum(axis=1, keepdims=True)))

    def with_hot_spots_limited(self, eta: Floats) -> Floats:
        """Raise each hot spot's η to the mean of the other places that the outbreak has reached."""
        others = (eta * self.others_weight).sum(axis=1, keepdims=True)
        return np.maximum(eta, others * self.is_hot_spot)


@dataclass(frozen=True, eq=False)
class Descent:
    """A batch of separate problems: each run has its own state, worth and standing limits."""

    problem: PlanningProblem
    start: Epidemic
    worth: Floats
    places: Standing
    routes: Standing

    def outcome(self, cuts: Cuts) -> tuple[Floats, Floats]:
        """Return each run's expected infections by week, and its cost."""
        course = advance(self.problem.model, self.start, cuts.then_open(WEEKS_AFTER))
        return course.weekly.sum(axis=1), self.problem.weekly_cost(cuts).sum(axis=0)

    def score_and_slopes(self, cuts: Cuts) -> tuple[Floats, Gradient]:
        """The slopes are those of the harm alone, without the cost."""
        problem, whole = self.problem, cuts.then_open(WEEKS_AFTER)
        course = advance(problem.model, self.start, whole, traced=True)
        harm, weights = problem.harm(course.weekly.sum(axis=1), self.worth)
        slopes = gradient(problem.model, self.start, whole, course, weights)
        return harm + problem.weekly_cost(cuts).sum(axis=0), slopes

    def relaxed(self, cuts: Cuts, rounds: int, first_step: float) -> Cuts:
        """Return the best limits found from these, with any cut allowed between the levels."""
        problem, weeks, count = self.problem, len(cuts.places), self.problem.model.places
        bounds = [
            _bounds(self.places, problem.level_cuts, weeks),
            _bounds(self.routes[cuts.routes], ROUTE_CUTS, weeks),
        ]
        low, high = np.concatenate(bounds, axis=2)
        reach = _Reach.of(problem.model, self.start, weeks)
        high[:, :count] = np.where(reach.has_arrived, high[:, :count], low[:, :count])
        eta = np.concatenate([cuts.places, cuts.on_routes], axis=1).clip(low, high)
        longest = np.r_[np.full(count, problem.level_cuts[-1] / 3), np.full(cuts.routes.size, 0.6)]
        step, before = first_step * longest[:, None] * np.ones_like(eta), np.zeros_like(eta)
        best, best_score = eta.copy(), np.full(self.start.runs, np.inf)
        for _ in range(rounds):
            eta[:, :count] = np.minimum(
                reach.with_hot_spots_limited(eta[:, :count]), high[:, :count]
            )
            tried = Cuts(eta[:, :count], cuts.routes, eta[:, count:])
            score, slopes = self.score_and_slopes(tried)
            is_better = score < best_score
            best[..., is_better], best_score[is_better] = eta[..., is_better], score[is_better]
            way = self._downhill(tried, slopes)
            turn = way * before
            step = np.minimum(
                step * np.where(turn < 0, SLOWER, 1 + (FASTER - 1) * turn), longest[:, None]
            )
            before = np.where(turn < 0, 0, way)
            eta = (eta + before * step).clip(low, high)
        return Cuts(best[:, :count], cuts.routes, best[:, count:])

    def _downhill(self, cuts: Cuts, slopes: Gradient) -> Floats:
        """1 where more of a limit lowers the score, and −1 where less does."""
        problem, weeks = self.problem, len(cuts.places)
        prices = np.diff(problem.level_costs) / np.diff(problem.level_cuts)
        price = prices[np.searchsorted(problem.level_cuts[1:-1], cuts.places)]
        net = slopes.places[:weeks] + price * problem.model.population[:, None]
        if cuts.routes.size:
            on_routes = (
                slopes.on_routes(cuts.routes, weeks) + problem.route_prices[cuts.routes, None]
            )
            net = np.concatenate([net, on_routes], axis=1)
        return np.asarray(-np.sign(net))

    def with_promising_routes(self, cuts: Cuts, weeks_screened: int) -> Cuts:
        """Add, as yet open, the routes whose closure promises most in the first weeks."""
        problem, every = self.problem, np.arange(len(self.problem.model.routes))
        score, slopes = self.score_and_slopes(cuts)
        net = slopes.on_routes(every, weeks_screened, rough=True) + problem.route_prices[:, None]
        gain = (np.maximum(-net, 0).sum(axis=0) / np.maximum(score, 1e-9)).max(axis=1)
        best = np.argsort(-gain)[:MOST_LIMITED_ROUTES]
        is_used = cuts.on_routes.any(axis=(0, 2))
        in_force = np.flatnonzero(self.routes.step.any(axis=1))
        routes = np.unique(
            np.r_[cuts.routes[is_used], in_force, best[gain[best] > LEAST_ROUTE_GAIN]]
        )
        on_routes = np.zeros((len(cuts.places), routes.size, self.start.runs))
        on_routes[:, np.searchsorted(routes, cuts.routes[is_used])] = cuts.on_routes[:, is_used]
        return Cuts(cuts.places, routes, on_routes)

    def rounded(self, cuts: Cuts) -> tuple[Ints, Ints]:
        """Return the steps of the places and of the limited routes, as (week, which, run)."""
        # Cuts multiply from week to week, so it is their logs that are kept in sum.
        wanted, allowed = -np.log1p(-cuts.places), -np.log1p(-self.problem.level_cuts)
        return (
            _rounded(wanted, allowed, self.places),
            _rounded(cuts.on_routes, ROUTE_CUTS, self.routes[cuts.routes]),
        )


def _bounds(standing: Standing, allowed: Floats, weeks: int) -> Floats:
    """The least and the most η, which are the same while a step is held."""
    is_held, held = (
        np.array([standing.is_held(week) for week in range(weeks)]),
        allowed[standing.step],
    )
    return np.array([np.where(is_held, held, allowed[0]), np.where(is_held, held, allowed[-1])])


def _rounded(wanted: Floats, allowed: Floats, standing: Standing) -> Ints:
    """Round week by week, and make up in later weeks for what was rounded off (error diffusion)."""
    steps, owed = [], np.zeros(standing.step.shape)
    reluctance = RELUCTANCE * np.diff(allowed).min()
    for week in range(len(wanted)):
        aim = wanted[week : week + HOLD_WEEKS].mean(axis=0) + owed / (HOLD_WEEKS + 1)
        distance = np.abs(aim[..., None] - allowed)
        stays = np.abs(aim - allowed[standing.step]) <= distance.min(axis=-1) + reluctance
        stays |= (standing.step == 0) & (wanted[week] == 0)
        # A level that began in the last week would not be held for long enough.
        if week > len(wanted) - HOLD_WEEKS:
            stays |= distance.argmin(axis=-1) > 0
        standing = standing.then(np.where(stays, standing.step, distance.argmin(axis=-1)))
        owed += wanted[week] - allowed[standing.step]
        steps.append(standing.step)
    return np.array(steps)


class Replanner:
    """In closed loop: starts as `first`, and each week refines what is left of the last plan."""

    is_planner = True

    def __init__(self, problem: PlanningProblem, first: Cuts) -> None:
        self._problem, self._cuts = problem, first
        self._rounds = 3 if problem.size > 2000 else 8

    def decide(self, seen: Observation) -> tuple[Ints, Ints]:
        assert seen.estimate is not None and seen.routes is not None
        problem, cuts, runs = self._problem, self._cuts, seen.estimate.runs
        state = replace(seen.estimate, r=seen.estimate.r * r_factor(problem.model, CAUTION))
        descent = Descent(problem, state, np.full(runs, problem.worth), seen.places, seen.routes)
        if seen.week == 0:
            cuts = Cuts(cuts.places.repeat(runs, 2), cuts.routes, cuts.on_routes.repeat(runs, 2))
            levels = np.searchsorted(problem.level_cuts, cuts.places)
            limits = np.searchsorted(ROUTE_CUTS, cuts.on_routes)
        else:
            cuts = Cuts(cuts.places[1:], cuts.routes, cuts.on_routes[1:])
            if len(problem.model.routes):
                cuts = descent.with_promising_routes(cuts, min(HOLD_WEEKS, len(cuts.places)))
            cuts = descent.relaxed(cuts, self._rounds, first_step=0.15)
            levels, limits = descent.rounded(cuts)
        self._cuts = cuts
        routes = np.zeros_like(seen.routes.step)
        routes[cuts.routes] = limits[0]
        return levels[0], routes
