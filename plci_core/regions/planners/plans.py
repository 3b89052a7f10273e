"""A schedule of limits, and what it is expected to bring, week by week."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import listed
from plci_core.regions.engine import WEEK, Cuts, advance, still_to_come
from plci_core.regions.levels import HOLD_WEEKS, ROUTE_LIMITS, Level
from plci_core.regions.planners.problem import WEEKS_AFTER, PlanningProblem

# Each limited route is tried without its limit, which takes a run of its own.
MOST_APPRAISED_ROUTES = 200
RUNS_AT_ONCE = 16


@dataclass(frozen=True)
class Schedule:
    """The limits of every week of a plan.

    Attributes:
        levels: The position of each place's level: a list for each place, by week.
        routes: For each route that is ever limited, by position, the share stopped in each week.
    """

    levels: list[list[int]]
    routes: dict[int, list[float]] = field(default_factory=dict)

    @classmethod
    def of(cls, problem: PlanningProblem, weeks: Sequence[Cuts], run: int = 0) -> Self:
        """From one run of the cuts of successive stretches of weeks."""
        in_places = np.concatenate([cuts.places[..., run] for cuts in weeks])
        routes: dict[int, list[float]] = {}
        first = 0
        for cuts in weeks:
            for at, route in enumerate(cuts.routes.tolist()):
                if (limits := cuts.on_routes[:, at, run]).any():
                    own = routes.setdefault(route, [0.0] * len(in_places))
                    own[first : first + limits.size] = limits.tolist()
            first += len(cuts.places)
        return cls(np.searchsorted(problem.level_cuts, in_places).T.tolist(), routes)

    def cuts(self, problem: PlanningProblem) -> Cuts:
        """Refuses a schedule that does not fit the problem."""
        try:
            levels = np.array(self.levels, dtype=np.int64).reshape(-1, problem.weeks)
            limits = np.array([*self.routes.values()]).reshape(len(self.routes), problem.weeks)
        except ValueError:
            raise PlciError(f"The plan must have limits for {problem.weeks} weeks.") from None
        if (
            len(levels) != len(problem.names)
            or not np.isin(levels, range(len(problem.levels))).all()
        ):
            raise PlciError("The plan was made for other places or other levels.")
        if not all(0 <= route < len(problem.model.routes) for route in self.routes):
            raise PlciError("The plan limits a route that these places do not have.")
        if not np.isin(limits, list(ROUTE_LIMITS.values())).all():
            raise PlciError(f"A route can be {', '.join(ROUTE_LIMITS)}: 0, 0.5 or 1.")
        routes = np.array(list(self.routes), dtype=np.int64)
        return Cuts(problem.level_cuts[levels.T][..., None], routes, limits.T[..., None])

    def with_level(self, place: int, level: int, week: int = 0, weeks: int = HOLD_WEEKS) -> Self:
        """Return the schedule with a place at this level for some weeks, from a week on."""
        levels = list(self.levels)
        levels[place] = _with_value(levels[place], level, week, weeks)
        return replace(self, levels=levels)

    def with_route(self, route: int, limit: float, week: int = 0, weeks: int = HOLD_WEEKS) -> Self:
        """The same for a route, whose limit is 0, 0.5 or 1."""
        before = self.routes.get(route, [0.0] * len(self.levels[0]))
        routes = self.routes | {route: _with_value(before, float(limit), week, weeks)}
        return replace(self, routes={at: limits for at, limits in routes.items() if any(limits)})


def _with_value(values: list, value: float, first: int, weeks: int) -> list:
    return [value if first <= at < first + weeks else old for at, old in enumerate(values)]


@dataclass(frozen=True)
class PlannedRoute:
    """`averted` is how many more would be infected if only this route stayed open throughout."""

    route: int
    source: str
    target: str
    commuters: float
    limits: list[float]
    cost: float
    averted: float


@dataclass(frozen=True)
class Projection:
    """The expected course if nothing is planned again. Costs are in person-days.

    Weekly lists cover the plan and the weeks after it. Admissions are dated by their infection.

    Attributes:
        infected, admitted, cost: The sums over those weeks.
        score: Cost + worth × infected, and with a capacity, the price of going over it.
        in_the_end: The infections until the epidemic is over, if no limit comes back.
        by_place: Each place's infections, by week.
    """

    infected: float
    admitted: float
    cost: float
    score: float
    in_the_end: float
    weekly_infections: list[float]
    weekly_admissions: list[float]
    weekly_cost: list[float]
    by_place: list[list[float]] = field(repr=False)


@dataclass(frozen=True)
class RegionPlan:
    """A schedule with its projection, and that of no limits at all.

    Attributes:
        method: The policy that made it, or "edited".
        week_starts: The first day of each week of the projections.
        in_force, is_held: Each place's level today, and whether it is too new to change.
        routes: Those that are ever limited, from the one that averts most.
        place_costs: The person-days that each place's own levels cost.
        warnings: What to know before acting on it.
    """

    method: str
    levels: list[Level]
    week_starts: list[int]
    worth: float
    capacity: float | None
    schedule: Schedule = field(repr=False)
    in_force: list[int] = field(repr=False)
    is_held: list[bool] = field(repr=False)
    routes: list[PlannedRoute]
    place_costs: list[float] = field(repr=False)
    warnings: list[str]
    expected: Projection
    unlimited: Projection

    @property
    def weeks(self) -> int:
        return len(self.week_starts) - WEEKS_AFTER


def appraise(problem: PlanningProblem, schedule: Schedule, method: str = "edited") -> RegionPlan:
    """Return what any schedule is expected to bring."""
    cuts = schedule.cuts(problem)
    if cuts.routes.size > MOST_APPRAISED_ROUTES:
        raise PlciError(f"A plan can limit at most {MOST_APPRAISED_ROUTES} routes.")
    ends, averted = problem.model.routes, _averted_by_routes(problem, cuts)
    routes = [
        PlannedRoute(
            route,
            problem.names[ends.source[route]],
            problem.names[ends.target[route]],
            float(problem.commuters[route]),
            limits,
            float(problem.route_prices[route] * sum(limits)),
            float(averted[at]),
        )
        for at, (route, limits) in enumerate(schedule.routes.items())
    ]
    return RegionPlan(
        method,
        list(problem.levels),
        [problem.starts + WEEK * week for week in range(problem.weeks + WEEKS_AFTER)],
        problem.worth,
        problem.settings.capacity,
        schedule,
        problem.in_force.tolist(),
        (problem.held_for < HOLD_WEEKS).tolist(),
        sorted(routes, key=lambda route: -route.averted),
        problem.cost_by_place(cuts).sum(axis=0)[:, 0].tolist(),
        [*problem.warnings, *_about_holding(problem, np.array(schedule.levels))],
        _projection(problem, cuts),
        _projection(problem, Cuts(np.zeros_like(cuts.places))),
    )


def without_idle_routes(problem: PlanningProblem, schedule: Schedule) -> Schedule:
    """Open the routes whose limits avert less than one infection, until all that are left do."""
    while schedule.routes:
        averted = _averted_by_routes(problem, schedule.cuts(problem))
        if averted.min() >= 1:
            break
        routes = zip(schedule.routes.items(), averted, strict=True)
        schedule = replace(schedule, routes=dict(route for route, gain in routes if gain >= 1))
    return schedule


def _averted_by_routes(problem: PlanningProblem, cuts: Cuts) -> Floats:
    count = cuts.routes.size
    if not count:
        return np.empty(0)
    kept, totals = 1 - np.eye(count, count + 1), []  # the last run keeps every limit
    for first in range(0, count + 1, RUNS_AT_ONCE):
        batch = kept[:, first : first + RUNS_AT_ONCE]
        tried = Cuts(cuts.places, cuts.routes, cuts.on_routes * batch).then_open(WEEKS_AFTER)
        course = advance(problem.model, problem.now.repeated(batch.shape[1]), tried)
        totals += course.daily.sum(axis=(0, 1)).tolist()
    return np.array(totals[:-1]) - totals[-1]


def _projection(problem: PlanningProblem, cuts: Cuts) -> Projection:
    course = advance(problem.model, problem.now, cuts.then_open(WEEKS_AFTER))
    infections = course.weekly.sum(axis=1)
    admissions, cost = infections * problem.admitted, problem.weekly_cost(cuts)[:, 0]
    score = cost.sum() + problem.worth * infections.sum() + problem.overload(admissions, 1)[0][0]
    return Projection(
        float(infections.sum()),
        float(admissions.sum()),
        float(cost.sum()),
        float(score),
        float(infections.sum() + still_to_come(problem.model, course.end).sum()),
        infections[:, 0].tolist(),
        admissions[:, 0].tolist(),
        [*cost.tolist(), *[0.0] * WEEKS_AFTER],
        course.weekly[..., 0].T.round(1).tolist(),
    )


def _about_holding(problem: PlanningProblem, levels: Ints) -> list[str]:
    step, held, is_brief = problem.in_force, problem.held_for, np.zeros(len(levels), dtype=bool)
    for week in levels.T:
        is_brief |= (week != step) & (held < HOLD_WEEKS)
        step, held = week, np.where(week == step, held + 1, 1)
    names = [problem.names[at] for at in np.flatnonzero(is_brief)]
    return [f"A level stands for less than two weeks in {listed(names)}."] if names else []
