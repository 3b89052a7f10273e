"""The five policies in closed loop, on the same fresh runs, and which of them to recommend."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.base.parallel import SERIAL, Workers
from plci_core.base.progress import Progress, no_progress
from plci_core.base.statistics import (
    Bands,
    Estimate,
    bands,
    estimate,
    paired_difference,
    paired_ratio,
)
from plci_core.formats.tables.cell_text import shown
from plci_core.regions.planners import suel
from plci_core.regions.planners.closed_loop import RegionPolicy, live, weeks_simulated
from plci_core.regions.planners.marginal import Replanner
from plci_core.regions.planners.plans import RegionPlan, Schedule, appraise, without_idle_routes
from plci_core.regions.planners.problem import WEEKS_AFTER, PlanningProblem
from plci_core.regions.planners.thresholds import NEVER, ThresholdRule, best_thresholds
from plci_core.regions.runs import Futures

# From the simplest.
POLICIES = ("none", "national", "thresholds", "suel", "marginal")
STANDARD_RULES = POLICIES[:3]
# A simpler policy is as good if its score is within this share of the best.
AS_GOOD = 0.01
JUDGING_STREAM = 3


@dataclass(frozen=True)
class PolicyOutcome:
    """One policy over all runs, through the plan and the weeks after it.

    Attributes:
        in_the_end: The infections until the epidemic is over, if no limit comes back.
        peak_admissions: Of the highest week of the plan.
        over_capacity: The share of runs in which some week of the plan is above the capacity.
        thresholds: For a rule, the weekly counts for each 100,000 from which each level above the
            mildest holds. None is never.
        extra_score: Its score less the recommended policy's, run by run.
        score_ratio: The recommended policy's mean score over this one's, unless that may be 0.
        beaten_in: The number of runs in which the recommended policy has the lower score.
        plan: What it does if all goes as estimated.
    """

    infected: Estimate
    admitted: Estimate
    cost: Estimate
    score: Estimate
    in_the_end: Estimate
    peak_admissions: Estimate
    over_capacity: float | None
    weekly_infections: Bands = field(repr=False)
    weekly_cost: Bands = field(repr=False)
    thresholds: list[float | None] | None
    extra_score: Estimate
    score_ratio: Estimate | None
    beaten_in: int
    plan: RegionPlan = field(repr=False)


@dataclass(frozen=True)
class PolicyComparison:
    """`recommended` is the simplest of the policies asked for that is as good as their best."""

    policies: dict[str, PolicyOutcome]
    recommended: str
    runs: int
    notes: list[str]

    @property
    def plan(self) -> RegionPlan:
        return self.policies[self.recommended].plan


@dataclass(frozen=True)
class _Batch:
    """Some runs of one policy. Without any, it is the one run that goes as estimated."""

    policy: str
    thresholds: tuple[float, ...]
    number: int
    runs: int


class _Figures(NamedTuple):
    """What a worker sends back: arrays whose last axis is the run."""

    infections: Floats
    admissions: Floats
    cost: Floats
    score: Floats
    in_the_end: Floats


def checked_methods(methods: Iterable[str] | None, places: int) -> list[str]:
    """The policies asked for, from the simplest. None asks for all that suit so many places."""
    if methods is None:
        return [name for name in POLICIES if name != "suel" or places <= suel.MOST_PLACES]
    asked = list(methods)
    for name in asked or [""]:
        if name not in POLICIES:
            raise PlciError(
                f"There is no policy {shown(str(name))}. The policies are {', '.join(POLICIES)}."
            )
    if "suel" in asked and places > suel.MOST_PLACES:
        raise PlciError(f"{_no_swarm(places)} Choose marginal.")
    return [name for name in POLICIES if name in asked]


def _no_swarm(places: int) -> str:
    return (
        f"suel's swarm searches blind, and would take too long for {places:,} places: its limit "
        f"is {suel.MOST_PLACES}."
    )


def compare_policies(
    problem: PlanningProblem,
    first_answer: RegionPlan,
    methods: Iterable[str] | None = None,
    workers: Workers = SERIAL,
    progress: Progress = no_progress,
) -> PolicyComparison:
    """Judge these policies beside the standard rules. `marginal` starts as `first_answer`."""
    asked = checked_methods(methods, problem.model.places)
    judged = [name for name in POLICIES if name in asked or name in STANDARD_RULES]
    runs = problem.settings.runs or (
        16 if problem.size <= 500 else 8 if problem.size <= 2000 else 4
    )
    shared = (problem, first_answer.schedule)
    rules = dict(zip(POLICIES[1:3], workers.map(_searched, shared, POLICIES[1:3]), strict=True))
    rules["none"] = (NEVER,) * (len(problem.levels) - 1)
    progress(0.1)

    at_once = 8 if problem.size <= 2000 else 4
    sizes = [min(at_once, runs - first) for first in range(0, runs, at_once)]
    batches = [
        _Batch(name, rules.get(name, ()), number, size)
        for name in reversed(judged)  # the slowest first, so that workers finish together
        for number, size in enumerate(sizes if name == "marginal" else [*sizes, 0])
    ]
    lived: dict[str, list[_Figures]] = {name: [] for name in judged}
    plans, done = {"marginal": first_answer}, 0.0
    for batch, found in zip(batches, workers.map(_lived, shared, batches), strict=True):
        if isinstance(found, RegionPlan):
            plans[batch.policy] = found
        else:
            lived[batch.policy].append(found)
        done += _effort(batch)
        progress(0.1 + 0.9 * done / sum(map(_effort, batches)))

    figures = {
        name: _Figures(*(np.concatenate(one, axis=-1) for one in zip(*parts, strict=True)))
        for name, parts in lived.items()
    }
    scores = {name: figures[name].score for name in judged}
    best = min(scores[name].mean() for name in asked)
    recommended = next(name for name in asked if scores[name].mean() <= (1 + AS_GOOD) * best)
    outcomes = {
        name: _outcome(problem, figures[name], scores[recommended], rules.get(name), plans[name])
        for name in judged
    }
    left_out = methods is None and "suel" not in asked
    return PolicyComparison(
        outcomes, recommended, runs, [_no_swarm(problem.model.places)] if left_out else []
    )


def _effort(batch: _Batch) -> int:
    return max(batch.runs, 1) * {"suel": 50, "marginal": 10}.get(batch.policy, 1)


def _searched(shared: tuple[PlanningProblem, Schedule], policy: str) -> tuple[float, ...]:
    return tuple(best_thresholds(shared[0], policy == "national").tolist())


def _lived(shared: tuple[PlanningProblem, Schedule], batch: _Batch) -> _Figures | RegionPlan:
    problem, first = shared
    policy: RegionPolicy
    if batch.policy == "marginal":
        policy = Replanner(problem, first.cuts(problem))
    elif batch.policy == "suel":
        policy = suel.SwarmPlanner(problem)
    else:
        thresholds = np.array(batch.thresholds)[:, None]
        policy = ThresholdRule(problem.model.population, thresholds, batch.policy == "national")
    rng = np.random.default_rng([problem.settings.seed, JUDGING_STREAM, batch.number])
    if not batch.runs:
        lived = live(
            problem, policy, Futures.expected(problem.belief, weeks_simulated(problem)), rng
        )
        schedule = without_idle_routes(problem, Schedule.of(problem, lived.cuts))
        return appraise(problem, schedule, batch.policy)
    futures = Futures.drawn(problem.belief, weeks_simulated(problem), batch.runs, rng)
    lived = live(problem, policy, futures, rng)
    return _Figures(
        lived.infections, lived.admissions, lived.cost, lived.score, lived.in_the_end(problem)
    )


def _outcome(
    problem: PlanningProblem,
    figures: _Figures,
    recommended_score: Floats,
    thresholds: tuple[float, ...] | None,
    plan: RegionPlan,
) -> PolicyOutcome:
    capacity, peak = problem.settings.capacity, figures.admissions[:-WEEKS_AFTER].max(axis=0)
    return PolicyOutcome(
        infected=estimate(figures.infections.sum(axis=0)),
        admitted=estimate(figures.admissions.sum(axis=0)),
        cost=estimate(figures.cost.sum(axis=0)),
        score=estimate(figures.score),
        in_the_end=estimate(figures.in_the_end),
        peak_admissions=estimate(peak),
        over_capacity=None if capacity is None else float((peak > capacity).mean()),
        weekly_infections=bands(figures.infections.T),
        weekly_cost=bands(figures.cost.T),
        thresholds=[None if one >= NEVER else one for one in thresholds] if thresholds else None,
        extra_score=paired_difference(figures.score, recommended_score),
        score_ratio=paired_ratio(recommended_score, figures.score),
        beaten_in=int((recommended_score < figures.score).sum()),
        plan=plan,
    )
