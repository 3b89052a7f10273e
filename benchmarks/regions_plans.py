"""Plans for the US states: the policies in closed loop, the front, and where routes pay."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import moocore
import numpy as np

from benchmarks.measuring import SEED, heading, real_data, row, timed_in_turns, verdict
from benchmarks.regions_forecast import COVID, US, inputs_of
from plci_core.base.arrays import Floats
from plci_core.regions.planners.comparison import POLICIES, compare_policies
from plci_core.regions.planners.front import plan_at, plan_front
from plci_core.regions.planners.plans import Schedule, appraise
from plci_core.regions.planners.problem import PlanningProblem
from plci_core.regions.planners.suel import SwarmSearch
from plci_core.regions.settings import RegionSettings
from plci_core.regions.snapshot import RegionInputs, Snapshot

# The planners were tuned on six other dates. Keep these out of any tuning.
DATES = ("2020-04-25", "2020-06-20", "2020-08-15", "2020-10-15", "2020-12-12", "2021-03-06")
WORTHS = (100, 300, 1000)
TARGETS = {"national": 0.85, "thresholds": 0.97}


def _states() -> RegionInputs | None:
    paths = real_data(*US, COVID)
    return inputs_of(paths[:2], paths[2], []) if paths else None


def _problem(inputs: RegionInputs, day: str, worth: float, quick: bool = False) -> PlanningProblem:
    settings = RegionSettings(disease="covid", worth=worth, seed=SEED)
    if quick:
        settings = settings.replace(runs=2, n=5, gmax=5)
    return PlanningProblem.of(Snapshot.of(inputs, settings, inputs.day_of(day)))


def regions_policies(quick: bool) -> None:
    if (inputs := _states()) is None:
        return
    heading("From", "Worth", "Recommended", *(f"÷ {name}" for name in POLICIES), "Routes limited")
    ratios = []
    for day in DATES[: 1 if quick else None]:
        for worth in WORTHS:
            problem = _problem(inputs, day, worth, quick)
            found = compare_policies(problem, plan_at(problem, plan_front(problem)))
            ours = found.policies[found.recommended].score.mean
            ratios.append([ours / found.policies[name].score.mean for name in POLICIES])
            cells = (f"{ratio:.3f}" for ratio in ratios[-1])
            row(day, worth, found.recommended, *cells, len(found.plan.routes))
    means = dict(zip(POLICIES, np.exp(np.log(ratios).mean(axis=0)), strict=True))
    row("Geometric mean", "", "", *(f"{mean:.3f}" for mean in means.values()), "")
    for name, most in TARGETS.items():
        verdict(f"at most {most} of {name}'s score", f"{means[name]:.3f}", means[name] <= most)


def regions_routes(quick: bool) -> None:
    """What a plan's route limits gain, against the same levels with every route open."""
    if (inputs := _states()) is None:
        return
    starts = {day: (inputs, day) for day in ("2020-03-14", *DATES)}
    starts["300 cases in NJ"] = (replace(inputs, counts=None, initial={"NJ": 300}), DATES[0])
    heading("From", "Worth", "Routes limited", "Score ÷ with all open", "The one that averts most")
    for title, start in list(starts.items())[-1 if quick else 0 :]:
        for worth in WORTHS:
            problem = _problem(*start, worth)
            plan = plan_at(problem, plan_front(problem))
            opened = appraise(problem, Schedule(plan.schedule.levels)).expected.score
            best = f"{plan.routes[0].source}–{plan.routes[0].target}" if plan.routes else ""
            row(title, worth, len(plan.routes), f"{plan.expected.score / opened:.3f}", best)


def regions_front(quick: bool) -> None:
    """Both are scored by the same model, and the swarm's front is that of all it ever tried."""
    if (inputs := _states()) is None:
        return
    heading("From", "Swarm, s", "Rough: hypervolume ÷", "time ÷", "Full: hypervolume ÷", "time ÷")
    figures = []
    for day in DATES[: 1 if quick else None]:
        problem = _problem(inputs, day, WORTHS[1])
        contestants: list[Callable[[], Floats]] = [
            partial(_swarm_points, problem),
            partial(_marginal_points, problem, rough=True),
            partial(_marginal_points, problem, rough=False),
        ]
        swarm, rough, full = (_hypervolume(problem, points()) for points in contestants)
        seconds = timed_in_turns(1 if quick else 5, *contestants)
        figures.append(
            [rough / swarm, seconds[1] / seconds[0], full / swarm, seconds[2] / seconds[0]]
        )
        row(day, f"{seconds[0]:.2f}", *(f"{one:.2f}" for one in figures[-1]))
    volume, time = np.min(figures, axis=0)[0], np.max(figures, axis=0)[1]
    verdict(
        "the rough front has the swarm's hypervolume in a tenth of its time",
        f"at worst {volume:.2f} of it, in {time:.3f} of the time",
        volume >= 1 and time <= 0.1,
    )


def _swarm_points(problem: PlanningProblem) -> Floats:
    """The infections averted and the cost."""
    search = SwarmSearch(problem, problem.now, problem.weeks, worth=1.0)
    return np.vstack([one.points for one in search.generations(np.random.default_rng(SEED))])


def _marginal_points(problem: PlanningProblem, rough: bool) -> Floats:
    points = plan_front(problem, rough).points
    return np.array([(points[0].infected - one.infected, one.cost) for one in points])


def _hypervolume(problem: PlanningProblem, points: Floats) -> float:
    """From no infections averted, at the cost of the strictest level everywhere throughout."""
    dearest = problem.level_costs[-1] * problem.weeks * problem.model.population.sum()
    return float(moocore.hypervolume(points * [-1, 1 / dearest], ref=[0, 1]))
