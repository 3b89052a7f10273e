"""The metapopulation renewal model: days of spread for a batch of runs, and its gradient.

Arrays are places × runs, after any axis of weeks or days. Each day, with generation times g,

    P_i = Σ_s g_s I_i(t − s)        I_j has the mean S_j (1 − exp(−R_j Σ_i K_ij P_i / (N_i N_j)))

K is diag(N) less the Laplacian of the routes, so contact that a route loses returns to the homes.
A place's cut η scales K_ij by √((1 − η_i)(1 − η_j)).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

import numpy as np

from plci_core.base.arrays import Floats, Ints, no_floats, no_ints
from plci_core.network.edges import Edges

WEEK = 7
# The variance of a day's infections is this many times their mean.
OVERDISPERSION = 3.0
# Up to so many places, dense matrices are quicker than sparse ones.
MOST_DENSE_PLACES = 150


@dataclass(frozen=True, eq=False)
class Epidemic:
    """The state of each run.

    Attributes:
        recent: The infections of the last days, the oldest first.
        susceptible: The residents who can still be infected.
        r: Each place's reproduction number if nobody were immune and nothing were limited.
    """

    recent: Floats
    susceptible: Floats
    r: Floats

    @property
    def runs(self) -> int:
        return self.r.shape[-1]

    def take(self, runs: Ints | Sequence[int]) -> "Epidemic":
        """Return a batch of these runs, which may repeat."""
        return Epidemic(
            *(one.take(runs, axis=-1) for one in (self.recent, self.susceptible, self.r))
        )

    def repeated(self, times: int) -> "Epidemic":
        """Return the whole batch so many times over."""
        return self.take(np.tile(np.arange(self.runs), times))


@dataclass(frozen=True, eq=False)
class Cuts:
    """The share of contact that is cut in each week: η. One column may serve for all runs.

    Attributes:
        places: An array of (week, place, run).
        routes: The positions of the routes that are limited. All others are open.
        on_routes: An array of (week, limited route, run).
    """

    places: Floats
    routes: Ints = field(default_factory=no_ints)
    on_routes: Floats = field(default_factory=no_floats)

    def __post_init__(self) -> None:
        if not self.routes.size:
            object.__setattr__(self, "on_routes", self.places[:, :0])

    def then_open(self, weeks: int) -> "Cuts":
        """Return these weeks, followed by so many without limits."""
        after = ((0, weeks), (0, 0), (0, 0))
        return Cuts(np.pad(self.places, after), self.routes, np.pad(self.on_routes, after))


@dataclass(frozen=True, eq=False)
class Metapopulation:
    """Places, the contact between them, and the disease's timing.

    Attributes:
        routes: Each linked pair once. The weight is K_ij.
        generation: The chance of each generation time, from the longest down to one day.
    """

    population: Floats
    routes: Edges
    generation: Floats

    @classmethod
    def of(cls, population: Floats, routes: Edges, generation_chances: Floats) -> Self:
        """`generation_chances` run from day 0. The rarest thousandth is cut off."""
        longest = max(int(np.searchsorted(generation_chances.cumsum(), 0.999)), 1)
        kept = generation_chances[1 : longest + 1]
        return cls(population, routes, kept[::-1] / kept.sum())

    @property
    def places(self) -> int:
        return self.population.size

    @property
    def days_back(self) -> Ints:
        """The generation time that goes with each entry of `generation`."""
        return np.arange(self.generation.size, 0, -1)

    @property
    def generation_time(self) -> float:
        return float(self.generation @ self.days_back)

    def r_of(self, growth: Floats) -> Floats:
        """The reproduction number that gives this log growth a week (Euler and Lotka)."""
        return 1 / (np.exp(-np.multiply.outer(growth, self.days_back) / WEEK) @ self.generation)

    def growth_of(self, r: Floats) -> Floats:
        """The log growth a week at this reproduction number."""
        grid = np.linspace(-3, 6, 901)
        return np.asarray(np.interp(r, self.r_of(grid), grid))

    def incidence_of(self, routes: Ints) -> Any:
        """A matrix of routes × places that takes the difference between each route's ends."""
        chosen, count = self.routes[routes], routes.size
        ends = np.column_stack([chosen.source, chosen.target]).ravel()
        entries = (np.tile([1.0, -1.0], count), (np.repeat(np.arange(count), 2), ends))
        return self._matrix(entries, count)

    @cached_property
    def contact(self) -> Any:
        """K with every route open."""
        source, target, weight = self.routes.source, self.routes.target, self.routes.weight
        own = np.arange(self.places)
        away = np.bincount(np.r_[source, target], np.r_[weight, weight], self.places)
        values = np.r_[weight, weight, self.population - away]
        cells = (np.r_[source, target, own], np.r_[target, source, own])
        return self._matrix((values, cells), self.places)

    def _matrix(self, entries: tuple[Floats, tuple[Ints, Ints]], rows: int) -> Any:
        if self.places > MOST_DENSE_PLACES:
            from scipy.sparse import csr_array

            return csr_array(entries, shape=(rows, self.places))
        matrix = np.zeros((rows, self.places))
        matrix[entries[1]] = entries[0]
        return matrix

    def mixer(self, cuts: Cuts) -> Callable[[int, Floats], Floats]:
        """Return a function of a week and x that gives K x under that week's route limits."""
        contact = self.contact
        if not cuts.routes.size:
            return lambda week, x: contact @ x
        differences = self.incidence_of(cuts.routes)
        back, stopped = differences.T, cuts.on_routes * self.routes.weight[cuts.routes, None]
        is_limited = [week.any() for week in stopped]

        def mix(week: int, x: Floats) -> Floats:
            mixed = contact @ x
            if is_limited[week]:
                mixed += back @ (stopped[week] * (differences @ x))
            return np.asarray(mixed)

        return mix


@dataclass(frozen=True, eq=False)
class Course:
    """What came of some weeks.

    Attributes:
        daily: The infections of each day.
        trace: If it was asked for, each day's x, K x and susceptibles, which the gradient needs.
    """

    daily: Floats
    end: Epidemic
    trace: Floats | None = None

    @cached_property
    def weekly(self) -> Floats:
        return np.asarray(self.daily.reshape(-1, WEEK, *self.daily.shape[1:]).sum(axis=1))


def advance(
    model: Metapopulation,
    start: Epidemic,
    cuts: Cuts,
    *,
    drift: Floats | None = None,
    rng: np.random.Generator | None = None,
    traced: bool = False,
) -> Course:
    """Run for the weeks of `cuts`: with whole counts if there is an `rng`, or else with means.

    `drift` multiplies R in each week.
    """
    memory, shape, days = model.generation.size, start.r.shape, WEEK * len(cuts.places)
    infections = np.empty((memory + days, *shape))
    infections[:memory] = start.recent
    rows = infections.reshape(memory + days, -1)
    trace = np.empty((3, days, *shape)) if traced else None
    susceptible, mix = start.susceptible, model.mixer(cuts)
    outward, inward = _factors(model, start, cuts)
    inward = -inward if drift is None else -inward * drift
    for day in range(days):
        week = day // WEEK
        x = (model.generation @ rows[day : day + memory]).reshape(shape)
        x *= outward[week]
        mixed = mix(week, x)
        new = np.expm1(mixed * inward[week], out=infections[memory + day])
        new *= -susceptible
        if rng is not None:
            np.minimum(_drawn(new, rng), np.floor(susceptible), out=new)
        susceptible = susceptible - new
        if trace is not None:
            trace[0, day], trace[1, day], trace[2, day] = x, mixed, susceptible
    return Course(infections[memory:], Epidemic(infections[days:], susceptible, start.r), trace)


def _factors(model: Metapopulation, start: Epidemic, cuts: Cuts) -> tuple[Floats, Floats]:
    """What multiplies P before K is applied, and what multiplies the result, in each week."""
    outward = np.sqrt(1 - cuts.places) / model.population[:, None]
    return outward, outward * start.r


def _drawn(mean: Floats, rng: np.random.Generator) -> Ints:
    """Negative binomial counts, as a gamma mixture of Poissons."""
    scale = OVERDISPERSION - 1
    return np.asarray(rng.poisson(rng.standard_gamma(np.maximum(mean, 0) / scale) * scale))


@dataclass(frozen=True, eq=False)
class Gradient:
    """The slopes of a weighted sum of weekly infections, for each η of the weeks that were run."""

    model: Metapopulation
    places: Floats
    _x: Floats
    _mixed_adjoint: Floats

    def on_routes(self, routes: Ints, weeks: int, rough: bool = False) -> Floats:
        """The slopes for any routes, open or not, in the first weeks: (week, route, run).

        `rough` ones take each week's middle day for all seven.
        """
        days = range(WEEK // 2, WEEK * weeks, WEEK) if rough else range(WEEK * weeks)
        differences = self.model.incidence_of(routes)
        slopes = np.zeros((weeks, routes.size, self.places.shape[-1]))
        for day in days:
            across = differences @ self._x[day]
            across *= differences @ self._mixed_adjoint[day]
            slopes[day // WEEK] += across
        return slopes * self.model.routes.weight[routes, None] * (WEEK if rough else 1)


def gradient(
    model: Metapopulation, start: Epidemic, cuts: Cuts, course: Course, weights: Floats
) -> Gradient:
    """Differentiate Σ weight × infections by one backward pass (the adjoint method).

    `course` is the traced run of the means, and `weights` an array of (week, run).
    """
    assert course.trace is not None
    x, mixed, susceptible = course.trace
    memory, shape, days = model.generation.size, start.r.shape, len(course.daily)
    outward, inward = _factors(model, start, cuts)
    pressure_adjoint = np.zeros((days + memory, *shape))
    rows, onward = pressure_adjoint.reshape(days + memory, -1), model.generation[::-1].copy()
    x_adjoint, mixed_adjoint = np.empty((2, days, *shape))
    later_loss, mix = np.zeros(shape), model.mixer(cuts)
    for day in reversed(range(days)):
        week = day // WEEK
        # What one more infection on this day adds, with all that it goes on to cause.
        value = (onward @ rows[day + 1 : day + 1 + memory]).reshape(shape)
        value += weights[week]
        np.multiply(value * susceptible[day] - later_loss, inward[week], out=mixed_adjoint[day])
        later_loss += value * course.daily[day]
        x_adjoint[day] = mix(week, mixed_adjoint[day])
        np.multiply(x_adjoint[day], outward[week], out=pressure_adjoint[day])
    by_day = mixed_adjoint * mixed + x_adjoint * x
    by_log_root = by_day.reshape(-1, WEEK, *shape).sum(axis=1)
    return Gradient(model, -by_log_root / (2 * (1 - cuts.places)), x, mixed_adjoint)


def still_to_come(model: Metapopulation, state: Epidemic, generations: int = 150) -> Floats:
    """The infections from now on if nothing is limited, by the final-size equation."""
    population = model.population[:, None]
    unspent = np.tensordot(model.generation.cumsum(), state.recent, axes=1)
    unspent[unspent < 0.1] = 0  # the means never reach 0, but an outbreak does
    to_come = np.zeros_like(unspent)
    for _ in range(generations):
        force = state.r * (model.contact @ ((unspent + to_come) / population)) / population
        to_come = -state.susceptible * np.expm1(-force)
    return to_come
