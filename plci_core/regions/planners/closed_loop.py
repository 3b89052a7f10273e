"""A policy in closed loop: each week it sees late, noisy counts, and sets that week's limits."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.regions.engine import Cuts, Epidemic, advance, still_to_come
from plci_core.regions.levels import HOLD_WEEKS, ROUTE_LIMITS
from plci_core.regions.planners.problem import WEEKS_AFTER, PlanningProblem, Standing
from plci_core.regions.runs import Futures

ROUTE_CUTS = np.array(list(ROUTE_LIMITS.values()))


@dataclass(frozen=True, eq=False)
class Observation:
    """All that a policy knows in one week, for a batch of runs.

    Attributes:
        counts: The latest week's counts, of infections a week or more ago.
        estimate: Today's state as estimated from all counts, for a policy that asks for it.
        routes: None for a policy that limits no routes.
    """

    week: int
    counts: Floats
    estimate: Epidemic | None
    places: Standing
    routes: Standing | None


class RegionPolicy(Protocol):
    """A way to choose each week's limits."""

    @property
    def is_planner(self) -> bool:
        """Whether it needs the estimated state, and may limit routes."""
        ...

    def decide(self, seen: Observation) -> tuple[Ints, Ints | None]:
        """Return the wanted steps of all places and of all routes, as (which, run)."""
        ...


@dataclass(frozen=True, eq=False)
class Lived:
    """What came of a policy. Weekly arrays are (week, run), and include the weeks after the plan.

    Attributes:
        cuts: The limits of each week of the plan.
        score: Cost + worth × infections, and with a capacity, the price of going over it.
        end: The state after the last of those weeks.
    """

    cuts: list[Cuts]
    infections: Floats
    admissions: Floats
    cost: Floats
    score: Floats
    end: Epidemic

    def in_the_end(self, problem: PlanningProblem) -> Floats:
        """Each run's infections until the epidemic is over, if no limit ever comes back."""
        later = still_to_come(problem.model, self.end).sum(axis=0)
        return np.asarray(self.infections.sum(axis=0) + later)


def weeks_simulated(problem: PlanningProblem) -> int:
    return len(problem.uncounted) + problem.weeks + WEEKS_AFTER


def standing_today(problem: PlanningProblem, runs: int) -> tuple[Standing, Standing]:
    """Of places and of routes, which all start open."""
    open_routes = np.zeros(len(problem.model.routes), dtype=np.int64)
    return (
        Standing.of(problem.in_force, problem.held_for, runs),
        Standing.of(open_routes, HOLD_WEEKS, runs),
    )


def live(
    problem: PlanningProblem, policy: RegionPolicy, futures: Futures, rng: np.random.Generator
) -> Lived:
    """Run the weeks not yet counted, the plan's weeks under the policy, and the weeks after."""
    model, runs, delay = problem.model, futures.start.runs, len(problem.uncounted)
    history = [Cuts(week[None]) for week in problem.uncounted]
    places, routes = standing_today(problem, runs)
    belief, counts = problem.belief.repeated(runs), np.repeat(problem.last_counts, runs, axis=1)
    state, infections = futures.start, list[Floats]()
    for simulated in range(weeks_simulated(problem)):
        week = simulated - delay
        if week >= problem.weeks:
            history.append(Cuts(np.zeros((1, model.places, 1))))
        elif week >= 0:
            estimate = None
            if week:
                counts = futures.counts(week - 1, infections[week - 1], rng)
            if policy.is_planner:
                belief = belief.updated(counts, history[week - 1]) if week else belief
                estimate = belief.state
                for cuts in history[week:]:
                    estimate = advance(model, estimate, cuts).end
            seen = Observation(
                week, counts, estimate, places, routes if policy.is_planner else None
            )
            wanted_levels, wanted_routes = policy.decide(seen)
            places = places.then(wanted_levels)
            if wanted_routes is not None:
                routes = routes.then(wanted_routes)
            history.append(_cuts_of(problem, places, routes if policy.is_planner else None))
        course = advance(
            model,
            state,
            history[simulated],
            drift=futures.drift[simulated, None],
            rng=rng if futures.is_whole else None,
        )
        state = course.end
        infections.append(course.weekly[0])

    planned, totals = history[delay:-WEEKS_AFTER], np.sum(infections[delay:], axis=1)
    cost = np.concatenate([*map(problem.weekly_cost, planned), np.zeros((WEEKS_AFTER, runs))])
    admissions = totals * problem.admitted / futures.undercount
    score = cost.sum(axis=0) + problem.worth * totals.sum(axis=0)
    return Lived(
        planned, totals, admissions, cost, score + problem.overload(admissions, 1)[0], state
    )


def _cuts_of(problem: PlanningProblem, places: Standing, routes: Standing | None) -> Cuts:
    in_places = problem.level_cuts[places.step][None]
    if routes is None:
        return Cuts(in_places)
    limited = np.flatnonzero(routes.step.any(axis=1))
    return Cuts(in_places, limited, ROUTE_CUTS[routes.step[limited]][None])
