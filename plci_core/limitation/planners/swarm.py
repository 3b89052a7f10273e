"""The swarm's search over the contacts and links of one timestamp, within a budget."""

import copy
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.pareto import pareto_front
from plci_core.base.progress import Progress
from plci_core.base.swarm import Generation, swarm_generations
from plci_core.limitation.engine.parameters import Parameters
from plci_core.limitation.engine.plan import Plan, within_budget
from plci_core.limitation.planners.decision import Search

# A larger search forgets its positions, and searches again to find one that is asked for.
REMEMBERED_NUMBERS = 5_000_000


@dataclass(frozen=True, eq=False)
class Problem:
    """Raise `f1` (of plans × genes) at a low cost, with each gene from 0 to its `max_limit`."""

    f1: Callable[[Floats], Floats]
    price: Floats
    max_limit: Floats


def generations_of(
    problem: Problem, parameters: Parameters, rng: np.random.Generator
) -> Iterator[Generation]:
    """The random start, and then gmax generations."""

    def evaluate(wanted: Floats) -> tuple[Floats, Floats]:
        allowed = within_budget(wanted.clip(0, problem.max_limit), problem.price, parameters.budget)
        return allowed, np.column_stack([problem.f1(allowed), allowed @ problem.price])

    return swarm_generations(evaluate, problem.max_limit, parameters, rng)


def swarm_search(
    problem: Problem,
    parameters: Parameters,
    rng: np.random.Generator,
    plan_of: Callable[[Floats], Plan],
    progress: Progress,
) -> Search:
    rng_at_start = copy.deepcopy(rng)
    remember = parameters.n * (parameters.gmax + 1) * problem.price.size <= REMEMBERED_NUMBERS
    positions, points, best = [], [], []
    for latest in generations_of(problem, parameters, rng):
        if remember:
            positions.append(latest.positions)
        points.append(latest.points)
        best.append(latest.leader_number)
        progress(len(best) / (parameters.gmax + 1))

    def plan_at(number: int) -> Plan:
        if number == latest.leader_number:
            return plan_of(latest.leader)
        generation, particle = divmod(number, parameters.n)
        if remember:
            return plan_of(positions[generation][particle])
        again = generations_of(problem, parameters, copy.deepcopy(rng_at_start))
        return plan_of(next(islice(again, generation, None)).positions[particle])

    f1, cost = np.concatenate(points).T
    generations = np.arange(f1.size) // parameters.n
    return Search(f1, cost, generations, pareto_front(f1, cost), best[-1], np.array(best), plan_at)
