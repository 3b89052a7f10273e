"""The state of the epidemic, estimated from weekly counts.

It is an extended Kalman filter around the engine. Each week the engine predicts the counts, and
the log of their surprise corrects two things: the recent infections and R. A part that all places
share is filtered first, which pools the small ones. Real counts and simulated ones take this path
alike.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Mask
from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.regions.engine import WEEK, Cuts, Epidemic, Metapopulation, advance
from plci_core.regions.levels import (
    DEEPEST_CUT,
    NO_LIMITS,
    USUAL_LEVELS,
    Level,
    checked_levels,
    levels_by_day,
    usual_cost,
)
from plci_core.regions.snapshot import Snapshot

# Standard deviations of the log of a week's growth: its weekly drift, and its prior.
SHARED_DRIFT, LOCAL_DRIFT = 0.04, 0.05
SHARED_PRIOR, LOCAL_PRIOR = 0.2, 0.12
# The same of a week's log count, beside its Poisson noise.
REPORTING_NOISE = 0.08
FILTERED_WEEKS = 12
# Counts never make more than this share of a place immune: more of its infections were counted.
MOST_INFECTED = 0.7


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """The covariance of the errors in a week's log infections and in their log growth."""

    level: Floats
    both: Floats
    growth: Floats

    @classmethod
    def of(cls, level: Floats, growth_sd: Floats | float) -> Self:
        return cls(level, np.zeros_like(level), np.ones_like(level) * growth_sd**2)

    def a_week_on(self, chance: Floats | float, drift: Floats | float) -> "Uncertainty":
        level = self.level + 2 * self.both + self.growth + chance
        return Uncertainty(level, self.both + self.growth, self.growth + drift**2)

    def allowing_for(self, surprise: Floats, noise: Floats) -> "Uncertainty":
        """Widen it where a surprise is beyond two standard deviations: growth has changed."""
        more = np.maximum(surprise**2 / 4 - self.level - noise, 0)
        return Uncertainty(self.level + more, self.both + more, self.growth + more)

    def corrected(self, surprise: Floats, noise: Floats) -> tuple[Floats, Floats, "Uncertainty"]:
        """Return the corrections to the level and the growth, and the uncertainty after them."""
        to_level, to_growth = self.level / (self.level + noise), self.both / (self.level + noise)
        left = Uncertainty(
            self.level * (1 - to_level),
            self.both * (1 - to_level),
            self.growth - to_growth * self.both,
        )
        return to_level * surprise, to_growth * surprise, left

    def draw(self, rng: np.random.Generator, runs: int) -> tuple[Floats, Floats]:
        """Errors in the level and the growth, in opposite pairs, which steadies a mean."""
        first, second = antithetic_normal(rng, (2, len(self.level)), runs)
        along = self.both / np.sqrt(self.growth)
        rest = np.sqrt(np.maximum(self.level - along**2, 0))
        return along * first + rest * second, np.sqrt(self.growth) * first


def antithetic_normal(rng: np.random.Generator, shape: tuple[int, ...], runs: int) -> Floats:
    """Standard normal draws of which each run's are the opposite of its neighbour's."""
    half = rng.standard_normal((*shape, (runs + 1) // 2))
    return np.stack([half, -half], axis=-1).reshape(*shape, -1)[..., :runs]


@dataclass(frozen=True, eq=False)
class Belief:
    """The estimated state at the end of the last week whose infections have been counted.

    `counted` is the share of each place's infections that are, as a column.
    """

    model: Metapopulation
    counted: Floats
    state: Epidemic
    local: Uncertainty
    shared: Uncertainty

    def repeated(self, runs: int) -> "Belief":
        return replace(self, state=self.state.repeated(runs))

    def updated(self, counts: Floats, cuts: Cuts) -> "Belief":
        """Return the belief a week on, given its counts (NaN if missing) and its limits."""
        # A trace of infection everywhere lets a correction take hold where there was none.
        course = advance(self.model, replace(self.state, recent=self.state.recent + 1e-4), cuts)
        infections, is_missing = course.weekly[0] + 1e-12, np.isnan(counts)
        expected = infections * self.counted + 0.5
        seen = np.where(is_missing, expected, counts + 0.5)
        surprise = np.log(seen / expected)
        noise = np.where(is_missing, 1e9, 1 / np.sqrt(seen * expected) + REPORTING_NOISE**2)

        local = self.local.a_week_on(
            2 / (infections + 2) + 0.03**2, LOCAL_DRIFT * small_place_factor(self.model)
        )
        precision = 1 / (local.level + noise)
        total = precision.sum(axis=0, keepdims=True)
        common = (surprise.clip(-2, 2) * precision).sum(axis=0, keepdims=True) / total
        shared, common_noise = self.shared.a_week_on(0, SHARED_DRIFT), 1 / total + 0.04**2
        shared = shared.allowing_for(common, common_noise)
        shared_level, shared_growth, shared = shared.corrected(common, common_noise)
        own = np.where(is_missing, 0, surprise - shared_level)
        # A surprise of more than three standard deviations is a jump, not a change in growth.
        bound = 3 / np.sqrt(precision)
        level, growth, local = local.corrected(own.clip(-bound, bound), noise)
        level += shared_level + 0.7 * (own - own.clip(-bound, bound))
        factor = np.maximum(
            (expected * np.exp(level) - 0.5) / (infections * self.counted), np.exp(level) / 2
        )
        state = shifted(self.model, course.end, factor, growth + shared_growth)
        left = np.maximum(self.state.susceptible - infections * factor, self.state.susceptible / 2)
        return replace(self, state=replace(state, susceptible=left), local=local, shared=shared)


def small_place_factor(model: Metapopulation) -> Floats:
    """How much more each place's growth varies than a large one's: four times in a school."""
    return np.asarray((1e5 / model.population[:, None]) ** 0.25).clip(1, 4)


def r_factor(model: Metapopulation, growth: Floats | float) -> Floats:
    """The factor on R that changes a week's log growth by about so much."""
    return np.asarray(np.exp(growth * min(model.generation_time / WEEK, 1.5)))


def shifted(model: Metapopulation, state: Epidemic, factor: Floats, growth: Floats) -> Epidemic:
    """Return the state with the last week's infections multiplied, and their log growth raised."""
    from_midweek = np.maximum((WEEK + 1) / 2 - model.days_back, -2 * WEEK) / WEEK
    recent = state.recent * factor * np.exp(np.multiply.outer(from_midweek, growth))
    return Epidemic(recent, state.susceptible, state.r * r_factor(model, growth))


def levels_of(snapshot: Snapshot) -> tuple[Level, ...]:
    """The user's levels; or the usual ones; or those of the past, with their estimated effects."""
    levels = snapshot.inputs.levels or USUAL_LEVELS
    known = {NO_LIMITS.name, *(level.name.casefold() for level in levels)}
    unknown = {one.level: None for one in snapshot.periods if one.level.casefold() not in known}
    if not unknown:
        return levels
    if snapshot.inputs.levels:
        raise PlciError(
            f"The level {shown(next(iter(unknown)))} was in force, but the table of levels has "
            f"only {listed([level.name for level in levels])}."
        )
    cuts = {round(min(1 - one.ratio, DEEPEST_CUT), 2): one for one in snapshot.effects}
    found = [Level(one.level, cut, usual_cost(cut)) for cut, one in cuts.items() if cut > 0]
    if not found:
        raise PlciError(
            f"The counts cannot tell what the levels {listed(list(unknown))} do. Give a table of "
            "them with the columns level, cut and cost (--levels FILE)."
        )
    return checked_levels([Level(snapshot.effects[0].against, 0.0, 0.0), *found])


def past_cuts(snapshot: Snapshot, levels: tuple[Level, ...], last_day: int, weeks: int) -> Floats:
    """The mean cut in force in the weeks up to a day, as (week, place, 1)."""
    names, places = [level.name for level in levels], len(snapshot.names)
    by_day = levels_by_day(snapshot.periods, names, places, last_day - WEEK * weeks + 1, last_day)
    cuts = np.array([level.cut for level in levels])[by_day]
    return np.asarray(cuts.reshape(places, weeks, WEEK).mean(axis=2).T[:, :, None])


def estimate_state(snapshot: Snapshot, levels: tuple[Level, ...]) -> Belief:
    """Filter the last weeks' counts. With a single week, R is the disease's own."""
    model, counts = snapshot.model, snapshot.counts
    population, year = model.population[:, None], np.nan_to_num(counts.cases[:, -52:])
    at_risk = population * (1 - snapshot.immune)
    before = counts.before[:, None] if counts.weeks <= 52 else 0
    least = (before + year.sum(axis=1, keepdims=True)) / (MOST_INFECTED * at_risk)
    counted = np.maximum(snapshot.counted, least)

    begun = int(np.argmax(year.any(axis=0)))
    weeks = min(year.shape[1] - begun, FILTERED_WEEKS)
    cases = counts.cases[:, -weeks:]
    cuts = past_cuts(snapshot, levels, counts.last_day - snapshot.delay, weeks)
    is_known = ~np.isnan(cases[:, :1])
    rate = np.nansum(cases[:, 0]) / max(population[is_known].sum(), 1)
    first = np.where(is_known, cases[:, :1], rate * population)
    so_far = before + year[:, : year.shape[1] - weeks + 1].sum(axis=1, keepdims=True)
    susceptible = at_risk - so_far / counted
    open_share = susceptible / population * (1 - cuts[0])
    if weeks == 1:
        r = np.full_like(first, snapshot.disease.r)
        growth = model.growth_of(r * open_share)
    else:
        before, after = cases[~np.isnan(cases[:, :2]).any(axis=1), :2].sum(axis=0)
        growth = np.full_like(first, np.log((after + 5) / (before + 5)).clip(-1, 1.5))
        r = model.r_of(growth) / np.average(open_share, weights=first + 1e-9)

    by_day = np.exp(-np.multiply.outer(model.days_back, growth) / WEEK)
    in_week = np.exp(-np.multiply.outer(np.arange(1, WEEK + 1), growth) / WEEK).sum(axis=0)
    state = Epidemic(first / counted * by_day / in_week, susceptible, r)
    if snapshot.inputs.counts is None:
        state = _with_unseen_spread(model, state, first > 0)
    belief = Belief(
        model,
        counted,
        state,
        Uncertainty.of(
            np.where(is_known, 1 / (first + 2), 1) + REPORTING_NOISE**2,
            LOCAL_PRIOR * small_place_factor(model),
        ),
        Uncertainty.of(np.full((1, 1), 0.04**2), SHARED_PRIOR),
    )
    for week in range(1, weeks):
        belief = belief.updated(cases[:, week, None], Cuts(cuts[week, None]))
    return belief


def _with_unseen_spread(model: Metapopulation, state: Epidemic, is_named: Mask) -> Epidemic:
    """Add what commuters carried to the other places in the two weeks before the first count."""
    faint = replace(state, recent=state.recent * 1e-9)
    recent = advance(model, faint, Cuts(np.zeros((2, model.places, 1)))).end.recent
    scale = state.recent.sum() / max((recent * is_named).sum(), 1e-300)
    return replace(state, recent=np.where(is_named, state.recent, recent * scale))
