"""`suel`: the paper's swarm, with a gene for this week's η of each place and critical route."""

from collections.abc import Iterator

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.base.swarm import Generation, swarm_generations
from plci_core.regions.engine import Cuts, Epidemic, advance
from plci_core.regions.levels import HOLD_WEEKS
from plci_core.regions.planners.closed_loop import ROUTE_CUTS, Observation
from plci_core.regions.planners.marginal import MOST_LIMITED_ROUTES, Descent
from plci_core.regions.planners.problem import WEEKS_AFTER, PlanningProblem

# A swarm searches blind. With more genes than this it takes many minutes, and finds little.
MOST_PLACES = 150
SWARM_STREAM = 2


class SwarmSearch:
    """One search from one state. Each particle is judged as if its limits stood to the end.

    Its f1 is the harm that it averts, and its genes are rounded to the nearest allowed limits.
    """

    def __init__(self, problem: PlanningProblem, state: Epidemic, weeks: int, worth: float) -> None:
        self._problem, self._weeks, self._worth = problem, weeks, worth
        self._state, self._swarm_state = state, state.repeated(problem.settings.n)
        self.routes = _critical_routes(problem, state)
        self._unlimited = self._harm(state, Cuts(np.zeros((weeks, problem.model.places, 1))))

    def generations(self, rng: np.random.Generator) -> Iterator[Generation]:
        genes = self._problem.model.places + self.routes.size
        return swarm_generations(self._evaluate, np.ones(genes), self._problem.settings, rng)

    def steps(self, positions: Floats) -> tuple[Ints, Ints]:
        """The steps of places and of critical routes, as (which, particle)."""
        places, allowed = self._problem.model.places, self._problem.level_cuts
        borders = (allowed[1:] + allowed[:-1]) / 2 / allowed[-1]
        on_routes = (positions.T[places:] * (ROUTE_CUTS.size - 1)).round().astype(np.int64)
        return np.searchsorted(borders, positions.T[:places]), on_routes

    def cuts(self, positions: Floats) -> Cuts:
        levels, limits = self.steps(positions)
        in_places, on_routes = self._problem.level_cuts[levels], ROUTE_CUTS[limits]
        return Cuts(
            in_places[None].repeat(self._weeks, 0),
            self.routes,
            on_routes[None].repeat(self._weeks, 0),
        )

    def _harm(self, state: Epidemic, cuts: Cuts) -> Floats:
        course = advance(self._problem.model, state, cuts.then_open(WEEKS_AFTER))
        return self._problem.harm(course.weekly.sum(axis=1), self._worth)[0]

    def _evaluate(self, wanted: Floats) -> tuple[Floats, Floats]:
        positions = wanted.clip(0, 1)
        cuts = self.cuts(positions)
        averted = self._unlimited - self._harm(self._swarm_state, cuts)
        return positions, np.column_stack([averted, self._problem.weekly_cost(cuts).sum(axis=0)])


def _critical_routes(problem: PlanningProblem, state: Epidemic) -> Ints:
    """Those that carry most infection from a higher rate to a lower one."""
    model = problem.model
    rate = state.recent[:, :, 0].sum(axis=0) / model.population
    carried = model.routes.weight * np.abs(rate[model.routes.source] - rate[model.routes.target])
    busiest = np.argsort(-carried)[:MOST_LIMITED_ROUTES]
    return np.sort(busiest[carried[busiest] > 0])


class SwarmPlanner:
    """Searches anew whenever the limits may change, and takes the lowest score that it has seen."""

    is_planner = True

    def __init__(self, problem: PlanningProblem) -> None:
        self._problem = problem

    def decide(self, seen: Observation) -> tuple[Ints, Ints]:
        assert seen.estimate is not None and seen.routes is not None
        levels, routes = seen.places.step.copy(), seen.routes.step.copy()
        weeks = self._problem.weeks - seen.week
        if seen.week % HOLD_WEEKS or weeks < HOLD_WEEKS:
            return levels, routes
        for run in range(seen.estimate.runs):
            if run and seen.week == 0:  # all runs know the same at the start
                levels[:, run], routes[:, run] = levels[:, 0], routes[:, 0]
            else:
                levels[:, run], routes[:, run] = self._search(seen, run, weeks)
        return levels, routes

    def _search(self, seen: Observation, run: int, weeks: int) -> tuple[Ints, Ints]:
        assert seen.estimate is not None and seen.routes is not None
        problem, state = self._problem, seen.estimate.take([run])
        search = SwarmSearch(problem, state, weeks, problem.worth)
        best, best_gain = np.zeros((1, problem.model.places + search.routes.size)), 0.0
        rng = np.random.default_rng([problem.settings.seed, SWARM_STREAM, seen.week])
        for generation in search.generations(rng):
            gains = generation.points[:, 0] - generation.points[:, 1]
            if gains.max() > best_gain:
                best, best_gain = generation.positions[[gains.argmax()]], gains.max()
        levels, limits = search.steps(best)
        descent = Descent(problem, state, np.array([problem.worth]), seen.places, seen.routes)
        slopes = descent.score_and_slopes(search.cuts(best))[1].on_routes(search.routes, HOLD_WEEKS)
        routes = np.zeros(len(problem.model.routes), dtype=np.int64)
        routes[search.routes] = np.where(slopes.sum(axis=0) < 0, limits, 0)[:, 0]
        return levels[:, 0], routes
