"""What every policy is given, and how a plan is priced and scored."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import listed
from plci_core.regions.engine import WEEK, Cuts, Epidemic, Metapopulation, advance
from plci_core.regions.estimation import Belief, estimate_state, levels_of, past_cuts
from plci_core.regions.levels import HOLD_WEEKS, NO_LIMITS, Level, levels_by_day
from plci_core.regions.settings import RegionSettings
from plci_core.regions.snapshot import Snapshot

# Infections count for so many weeks after all limits end, so that putting them off by a few days
# past the end gains nothing.
WEEKS_AFTER = 4
MOST_PLACES, MOST_ROUTES = 5_000, 300_000
# Planners aim below a capacity, since they see the counts late: its price starts at this share.
SAFE_SHARE = 0.7
# A week at a tenth over capacity is as bad as a week of the dearest level everywhere.
OVER_CAPACITY = 10
# In a week, in the places where the infections are.
FEW_INFECTIONS = 50


@dataclass(frozen=True, eq=False)
class PlanningProblem:
    """The estimated state and the terms of the choice. It is all that a worker is sent.

    Attributes:
        starts: The plan's first day.
        belief: The state at the end of the last counted week's infections.
        uncounted: The limits in force from then until the plan starts.
        last_counts: The last week's counts, as a column.
        in_force, held_for: Each place's level today, and the weeks it will have stood by `starts`.
        admitted: The share of infections that end in hospital.
    """

    names: tuple[str, ...]
    commuters: Floats
    settings: RegionSettings
    levels: tuple[Level, ...]
    starts: int
    belief: Belief
    uncounted: Floats
    last_counts: Floats
    in_force: Ints
    held_for: Ints
    worth: float
    admitted: float
    warnings: tuple[str, ...] = ()

    @classmethod
    def of(cls, snapshot: Snapshot) -> Self:
        _check_plannable(snapshot)
        counts, today, levels = snapshot.counts, snapshot.today, levels_of(snapshot)
        starts = today + WEEK - (today - 1) % WEEK if counts.dated else today + 1  # next Monday
        weeks = snapshot.delay_weeks + round((starts - 1 - counts.last_day) / WEEK)
        belief = estimate_state(snapshot, levels)
        names, places = [level.name for level in levels], len(snapshot.names)
        lately = levels_by_day(
            snapshot.periods, names, places, starts - WEEK * HOLD_WEEKS, starts - 1
        )
        days_held = np.cumprod(lately[:, ::-1] == lately[:, -1:], axis=1).sum(axis=1)
        estimated = belief.state.recent[-1] * WEEK * belief.counted
        return cls(
            snapshot.names,
            snapshot.commuters.weight,
            snapshot.settings,
            levels,
            starts,
            belief,
            uncounted=past_cuts(snapshot, levels, starts - 1, weeks),
            last_counts=np.where(np.isnan(counts.cases[:, -1:]), estimated, counts.cases[:, -1:]),
            in_force=lately[:, -1],
            held_for=days_held // WEEK,
            worth=snapshot.worth,
            admitted=snapshot.admitted,
            warnings=tuple(_warnings(snapshot, levels, belief)),
        )

    @property
    def model(self) -> Metapopulation:
        return self.belief.model

    @property
    def weeks(self) -> int:
        return self.settings.plan_weeks

    @property
    def size(self) -> float:
        """The work of one simulated day, in places."""
        return self.model.places + len(self.model.routes) / 20

    @cached_property
    def now(self) -> Epidemic:
        """The estimated state when the plan starts."""
        return advance(self.model, self.belief.state, Cuts(self.uncounted)).end

    @cached_property
    def level_cuts(self) -> Floats:
        return np.array([level.cut for level in self.levels])

    @cached_property
    def level_costs(self) -> Floats:
        """The days that a resident loses in a week of each level."""
        return WEEK * np.array([level.cost for level in self.levels])

    @cached_property
    def route_prices(self) -> Floats:
        """The days lost in a week that a route is closed: α / 12 of each commuter's day."""
        return WEEK * self.model.routes.weight

    def cost_by_place(self, cuts: Cuts) -> Floats:
        """Person-days lost, as (week, place, run). Between two levels, the cost lies between."""
        a_resident = np.interp(cuts.places, self.level_cuts, self.level_costs)
        return np.asarray(a_resident * self.model.population[:, None])

    def weekly_cost(self, cuts: Cuts) -> Floats:
        """Person-days lost in places and on routes, as (week, run)."""
        on_routes = self.route_prices[cuts.routes] @ cuts.on_routes
        return np.asarray(self.cost_by_place(cuts).sum(axis=1) + on_routes)

    def overload(self, admissions: Floats, safe_share: float = SAFE_SHARE) -> tuple[Floats, Floats]:
        """Return what going over capacity adds to each run's score, and its slope by admission.

        `admissions` are (week, run), and end with the weeks after the plan, which are not bound.
        The price rises from 0 at the `safe_share` of the capacity to its full height at all of it.
        """
        capacity = self.settings.capacity
        if capacity is None:
            return np.zeros(admissions.shape[1:]), np.zeros_like(admissions)
        price = OVER_CAPACITY * self.level_costs[-1] * self.model.population.sum()
        load, band = admissions / capacity, max(1 - safe_share, 1e-9)
        load[-WEEKS_AFTER:] = 0
        slope = ((load - safe_share) / band).clip(0, 1)
        excess = band * slope**2 / 2 + np.maximum(load - 1, 0)
        return price * excess.sum(axis=0), price * slope / capacity

    def harm(self, infections: Floats, worth: Floats | float) -> tuple[Floats, Floats]:
        """Return what the infections (week, run) add to each score, and the slope by infection."""
        penalty, slope = self.overload(infections * self.admitted)
        return worth * infections.sum(axis=0) + penalty, worth + slope * self.admitted


@dataclass(frozen=True, eq=False)
class Standing:
    """The steps in force, of places or of routes, and for how many weeks: arrays of (which, run).

    A place's step is its level's position, and a route's the position of its limit.
    """

    step: Ints
    weeks: Ints

    @classmethod
    def of(cls, step: Ints, weeks: Ints | int, runs: int) -> Self:
        shape = (step.size, runs)
        return cls(*(np.broadcast_to(np.reshape(one, (-1, 1)), shape) for one in (step, weeks)))

    def __getitem__(self, chosen: Ints) -> "Standing":
        return Standing(self.step[chosen], self.weeks[chosen])

    def is_held(self, weeks_on: int = 0) -> Mask:
        """Whether it may not change yet."""
        return np.asarray(self.weeks + weeks_on < HOLD_WEEKS)

    def then(self, wanted: Ints) -> "Standing":
        """Return the next week's, which is the wanted step wherever that is allowed."""
        step = np.where(self.is_held(), self.step, wanted)
        return Standing(step, np.where(step == self.step, self.weeks + 1, 1))


def _warnings(snapshot: Snapshot, levels: tuple[Level, ...], belief: Belief) -> Iterator[str]:
    state, strictest = belief.state, levels[-1]
    r = state.r * state.susceptible / snapshot.population[:, None]
    least = float(np.average(r, weights=state.recent.sum(axis=0) + 1e-12)) * (1 - strictest.cut)
    if least > 1:
        yield (
            f"Even the level {strictest.name} leaves R at about {least:.1f}, so these levels can "
            "slow the epidemic but cannot stop it. Tracing and isolating cases are not modelled."
        )
    weekly = WEEK * state.recent[-1]
    if weekly.sum() >= 1 and np.average(weekly, weights=weekly) < FEW_INFECTIONS:
        yield (
            "With so few cases, many outbreaks die out by chance. The plan's own figures assume "
            "that none does, and the comparison of policies does not."
        )
    known = {NO_LIMITS.name, *(level.name.casefold() for level in levels)}
    if unknown := sorted(
        {one.level for one in snapshot.periods if one.level.casefold() not in known}
    ):
        yield (
            f"The counts show no effect of {listed(unknown)}, so the plan takes it as "
            f"{levels[0].name}."
        )
    if raised := [snapshot.names[at] for at in np.flatnonzero(belief.counted > snapshot.counted)]:
        yield (
            f"The counts of {listed(raised)} are too high for only {snapshot.counted:.1%} of "
            "infections to be counted, so more are taken to be. Set the share counted."
        )


def _check_plannable(snapshot: Snapshot) -> None:
    places, routes = len(snapshot.names), len(snapshot.commuters)
    if places > MOST_PLACES or routes > MOST_ROUTES:
        raise PlciError(
            f"A plan for {places:,} places and {routes:,} routes would take too long: the limits "
            f"are {MOST_PLACES:,} and {MOST_ROUTES:,}. Sum places into larger ones, or leave out "
            "the smallest flows."
        )
    if snapshot.settings.capacity and not snapshot.admitted:
        raise PlciError("A capacity needs the share of cases admitted to hospital (admitted).")
