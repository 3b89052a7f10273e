"""The standard rules: a level for each band of the weekly rate, for all places or for each."""

from dataclasses import dataclass, replace

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.regions.planners.closed_loop import Observation, live, weeks_simulated
from plci_core.regions.planners.problem import PlanningProblem
from plci_core.regions.runs import Futures

RATE_PER = 100_000
# Stands for a level that is never reached.
NEVER = 1e9
# The key of the runs on which thresholds are searched. They are judged on others.
SEARCH_STREAM = 1


@dataclass(frozen=True, eq=False)
class ThresholdRule:
    """`thresholds` are the counts a week for each 100,000 from which each level holds.

    They are an array of (level above the mildest, run), so that a batch can try several.
    """

    population: Floats
    thresholds: Floats
    is_national: bool
    is_planner: bool = False

    def decide(self, seen: Observation) -> tuple[Ints, None]:
        if self.is_national:
            rate = seen.counts.sum(axis=0, keepdims=True) / self.population.sum()
        else:
            rate = seen.counts / self.population[:, None]
        return (RATE_PER * rate >= self.thresholds[:, None]).sum(axis=0), None


def best_thresholds(problem: PlanningProblem, is_national: bool) -> Floats:
    """Search a coarse grid of rules, and then move one threshold at a time by shrinking steps."""
    is_large = problem.size > 2000
    runs, steps = (2, (3.0, 1.7)) if is_large else (8, (4.0, 2.5, 2.0, 1.5, 1.25))
    seed = [problem.settings.seed, SEARCH_STREAM]
    drawn = Futures.drawn(
        problem.belief, weeks_simulated(problem), runs, np.random.default_rng(seed)
    )
    futures = replace(drawn, is_whole=False)

    def best_of(candidates: Floats) -> Floats:
        rule = ThresholdRule(problem.model.population, candidates.T.repeat(runs, 1), is_national)
        lived = live(problem, rule, futures.repeated(len(candidates)), np.random.default_rng(seed))
        return np.asarray(candidates[lived.score.reshape(-1, runs).mean(axis=1).argmin()])

    highest = RATE_PER * float(problem.belief.counted.mean()) / 10  # a tenth infected in a week
    best = best_of(_first_rules(len(problem.levels) - 1, highest, is_large))
    for step in steps:
        best = best_of(_neighbours(best, step, highest))
    return best


def _first_rules(levels: int, highest: float, is_large: bool) -> Floats:
    """No limits; each level at all times; and rules that start at some rate and rise to a level."""
    rank = np.arange(levels)
    rules = [np.where(rank < always, 0, NEVER) for always in range(levels + 1)]
    for first in highest / np.geomspace(3, 30_000, 5 if is_large else 9):
        for spacing in (3.0,) if is_large else (1.0, 4.0):
            for top in (levels,) if is_large else range(1, levels + 1):
                rules.append(np.where(rank < top, first * spacing**rank, NEVER))
    return _distinct(rules)


def _neighbours(rule: Floats, step: float, highest: float) -> Floats:
    """The rule itself, and with all its thresholds moved, or any one. 0 and NEVER step inside."""
    inside = rule[(rule > 0) & (rule < NEVER)]
    least, most = (inside.min(), inside.max()) if inside.size else (highest / 3000, highest / 30)
    rules = [rule, *(np.where(rule < NEVER, rule * by, NEVER) for by in (step, 1 / step))]
    for at, value in enumerate(rule):
        if value == 0:
            others = [least / step**2]
        elif value >= NEVER:
            others = [most * step**2]
        else:
            others = [value * step, value / step]
        rules += [np.sort(np.r_[np.delete(rule, at), other]) for other in others]
    return _distinct(rules)


def _distinct(rules: list[Floats]) -> Floats:
    """With two digits, as they would be announced, and in their order, so the first wins a tie."""
    rounded = (tuple(float(f"{value:.2g}") for value in rule) for rule in rules)
    return np.array(list(dict.fromkeys(rounded)))
