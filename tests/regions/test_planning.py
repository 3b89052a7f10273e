"""Plans, their front, the user's changes, and the policies in closed loop."""

from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np
import pytest
from pydantic import TypeAdapter

from plci_core import PlciError
from plci_core.base.parallel import Workers
from plci_core.regions.example import example_country
from plci_core.regions.forecast.outlook import forecast
from plci_core.regions.forecast.replay import replay_forecasts
from plci_core.regions.planners.closed_loop import live, weeks_simulated
from plci_core.regions.planners.comparison import POLICIES, checked_methods, compare_policies
from plci_core.regions.planners.front import plan_at, plan_front
from plci_core.regions.planners.marginal import Replanner
from plci_core.regions.planners.plans import Schedule, appraise
from plci_core.regions.planners.problem import PlanningProblem
from plci_core.regions.planners.suel import SwarmPlanner
from plci_core.regions.runs import Futures
from plci_core.report.regions import plan_words
from tests.regions.countries import COAST, counts_of, growing, places_of, problem_of, snapshot_of

COUNTRY = example_country()
FIRST_CASES = {"initial": {"P0": 300}}


def planned(problem):
    return plan_at(problem, plan_front(problem))


@pytest.fixture(scope="module")
def snapshot():
    return snapshot_of(COUNTRY.places, COUNTRY.counts, worth=150, n=8, gmax=4, runs=10)


@pytest.fixture(scope="module")
def problem(snapshot):
    return PlanningProblem.of(snapshot)


@pytest.fixture(scope="module")
def front(problem):
    return plan_front(problem)


@pytest.fixture(scope="module")
def comparison(problem, front):
    return compare_policies(problem, plan_at(problem, front))


def is_held(steps):
    """Every stretch but the first, which may go on from before, lasts two weeks."""
    stretches = [(step, len(list(weeks))) for step, weeks in groupby([0, 0, *steps, 0, 0])]
    return all(weeks >= 2 for _, weeks in stretches)


def test_the_estimate_finds_each_places_r():
    factors = np.array([1.4, 1, 0.8, 1.2])
    problem = problem_of(places_of([1e9] * 4), counts_of(growing([3000] * 4, factors, 12)))
    expected = problem.model.r_of(np.log(factors))
    assert problem.now.r[:, 0] == pytest.approx(expected, rel=0.02)


def test_the_front_trades_cost_for_infections_and_each_point_is_its_plan(problem, front):
    assert len(front.points) >= 8 and front.points[0].cost == 0
    for cheaper, dearer in pairwise(front.points):
        assert cheaper.cost < dearer.cost and cheaper.infected > dearer.infected
    scores = [one.cost + 150 * one.infected for one in front.points]
    assert front.chosen == np.argmin(scores)
    for at, point in enumerate(front.points):
        plan = plan_at(problem, front, at)
        figures = (plan.expected.infected, plan.expected.cost)
        assert figures == pytest.approx((point.infected, point.cost), rel=1e-3)
        assert all(map(is_held, [*plan.schedule.levels, *plan.schedule.routes.values()]))


def test_q1_and_q2_move_the_choice_along_the_front():
    plans = [
        planned(problem_of(COUNTRY.places, COUNTRY.counts, worth=150, q1=q1, q2=q2)).expected
        for q1, q2 in ((0, 1), (1, 3), (3, 1), (1, 0))
    ]
    assert plans[0].cost == 0
    assert all(one.cost < two.cost and one.infected > two.infected for one, two in pairwise(plans))


def test_first_cases_limit_the_source_and_its_neighbours_but_not_the_island():
    snapshot = snapshot_of(COAST, inputs=FIRST_CASES, worth=300, r=2)
    problem = PlanningProblem.of(snapshot)
    plan = planned(problem)
    source, neighbour, _, island = (own[0] for own in plan.schedule.levels)
    assert source == 3 and neighbour > island == 0 and plan.routes
    for route in plan.routes:
        opened = appraise(problem, plan.schedule.with_route(route.route, 0, 0, plan.weeks))
        assert opened.expected.infected - plan.expected.infected == pytest.approx(route.averted)
        assert route.averted >= 1
    assert "only postpones" in plan_words.after_the_plan(plan)
    assert "cannot stop it" in plan.warnings[0]


def test_a_plan_that_hastens_a_decline_prevents():
    plan = planned(problem_of(COAST, counts_of(growing([9e3] * 4, [0.9] * 4)), worth=2000))
    assert plan.expected.cost > 0 and "mostly prevents" in plan_words.after_the_plan(plan)


def test_a_change_costs_what_the_levels_say(snapshot, problem, front):
    plan, tarn = plan_at(problem, front), snapshot.names.index("Tarn")
    edited = appraise(problem, plan.schedule.with_level(tarn, 3).with_route(0, 0.5, 2, 4))
    days = 14 * 0.5 * snapshot.population[tarn] + 28 * 0.5 * snapshot.commuters.weight[0] / 4
    assert edited.expected.cost - plan.expected.cost == pytest.approx(days)
    assert "more person-days lost" in plan_words.change_sentence(edited, plan)
    kestrel = snapshot.names.index("Kestrel")
    lifted = appraise(problem, plan.schedule.with_level(kestrel, 0, 0, 12))
    assert (
        lifted.expected.infected > plan.expected.infected
        and "worse" in plan_words.change_sentence(lifted, plan)
    )
    brief = appraise(problem, plan.schedule.with_level(tarn, 1, 3, 1))
    assert "less than two weeks in 'Tarn'" in brief.warnings[-1]


@pytest.mark.parametrize(
    ("schedule", "cause"),
    [
        (Schedule([[0] * 5] * 21), "for 12 weeks"),
        (Schedule([[4] * 12] * 21), "other levels"),
        (Schedule([[0] * 12] * 21, {999: [1.0] * 12}), "do not have"),
        (Schedule([[0] * 12] * 21, {0: [0.3] * 12}), "0, 0.5 or 1"),
    ],
)
def test_a_schedule_that_does_not_fit_is_refused(problem, schedule, cause):
    with pytest.raises(PlciError, match=cause):
        appraise(problem, schedule)


def test_a_capacity_is_kept_at_the_least_cost():
    plans = [
        planned(problem_of(COUNTRY.places, COUNTRY.counts, capacity=capacity))
        for capacity in (5500, 7500, 50_000)
    ]
    assert max(plans[0].unlimited.weekly_admissions) > 7500
    for plan in plans:
        assert max(plan.expected.weekly_admissions[: plan.weeks]) <= plan.capacity
    assert plans[0].expected.cost > plans[1].expected.cost > plans[2].expected.cost == 0


def test_planning_beats_the_rules_on_fresh_runs(snapshot, comparison):
    scores = {name: one.score.mean for name, one in comparison.policies.items()}
    assert tuple(scores) == POLICIES and comparison.recommended == "marginal"
    assert scores["marginal"] < scores["thresholds"] < scores["national"] < scores["none"]
    assert scores["marginal"] < scores["suel"] < scores["none"]
    for one in comparison.policies.values():
        assert one.score.mean == pytest.approx(one.cost.mean + 150 * one.infected.mean)
        assert one.in_the_end.mean > one.infected.mean
    national = np.array(comparison.policies["national"].plan.schedule.levels)
    assert national.any() and (national == national[0]).all()
    words = plan_words.announcement(snapshot, comparison.plan)
    assert words.startswith("From Monday 30 Nov, strict limits in ") and words.endswith(
        "two weeks."
    )


def test_where_nothing_pays_the_simplest_policy_is_recommended():
    problem = problem_of(
        COAST, counts_of(growing([90] * 4, [0.8] * 4)), worth=5, n=4, gmax=1, runs=2
    )
    assert compare_policies(problem, planned(problem)).recommended == "none"


@pytest.mark.parametrize("name", ["marginal", "suel"])
def test_a_planner_holds_its_limits_and_sees_nothing_but_late_counts(name):
    problem = problem_of(COAST, inputs=FIRST_CASES, r=1.6, worth=300, n=8, gmax=3)
    futures = Futures.drawn(problem.belief, weeks_simulated(problem), 3, np.random.default_rng(1))
    futures = replace(futures, is_whole=False)
    first, delay = planned(problem).schedule.cuts(problem), len(problem.uncounted)

    def schedules(futures):
        policy = Replanner(problem, first) if name == "marginal" else SwarmPlanner(problem)
        cuts = live(problem, policy, futures, np.random.default_rng(2)).cuts
        return [Schedule.of(problem, cuts, run) for run in range(3)]

    drift = futures.drift.copy()
    drift[delay + 4 :] *= 0.3
    usual, calmer = schedules(futures), schedules(replace(futures, drift=drift))
    unseen = 4 + delay + 1
    for one, other in zip(usual, calmer, strict=True):
        assert all(map(is_held, [*one.levels, *one.routes.values()]))
        assert np.array_equal(np.array(one.levels)[:, :unseen], np.array(other.levels)[:, :unseen])
    assert usual != calmer


def test_workers_change_nothing_and_progress_reaches_the_end():
    problem, shares = problem_of(COAST, inputs=FIRST_CASES, plan_weeks=4, n=3, gmax=1, runs=10), []
    comparison = compare_policies(problem, planned(problem))
    again = compare_policies(problem, planned(problem), None, Workers(2), shares.append)
    assert again == comparison and shares == sorted(shares) and shares[-1] == pytest.approx(1)


def test_every_result_can_be_stored(snapshot, front, comparison):
    with_routes = planned(problem_of(COAST, inputs=FIRST_CASES, worth=300, r=2))
    for result in (forecast(snapshot), replay_forecasts(snapshot), front, comparison, with_routes):
        adapter = TypeAdapter(type(result))
        assert adapter.validate_json(adapter.dump_json(result)) == result


def test_sizes_past_the_limits_are_refused_with_the_reason():
    assert "suel" not in checked_methods(None, 151)
    with pytest.raises(PlciError, match="its limit is 150"):
        checked_methods(["suel"], 151)
    with pytest.raises(PlciError, match="5,001 places and 0 routes would take too long"):
        problem_of(places_of([1000] * 5001), inputs=FIRST_CASES)
    with pytest.raises(PlciError, match="10,001 places"):
        snapshot_of(places_of([1000] * 10_001), inputs=FIRST_CASES)
