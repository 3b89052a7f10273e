"""Where outbreaks start from: new first cases, or the particles of a nowcast."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask, ragged
from plci_core.base.errors import PlciError
from plci_core.base.keyed_draws import below, derive, uniform, without_replacement
from plci_core.response.engine.cases import Cases, NaturalHistory, first_gap
from plci_core.response.engine.draws import Purpose, run_keys
from plci_core.response.measures.measure import Reports, TakenMeasure
from plci_core.response.model import Model

LAST_DAY = 365


class Lanes(NamedTuple):
    """Runs at the start of day 0.

    Attributes:
        susceptible: Who can be infected: a mask of shape (runs, people).
        spared: Who can show immunity that is not on the list, in the same shape; None for nobody.
        new_cases: Whether the cases count as infected in the run.
        k: Days × runs, as a multiple of the model's; None for 1.
        from_outside: The exposures from outside on each of the first days; None for none.
    """

    susceptible: Mask
    spared: Mask | None
    cases: Cases
    new_cases: bool
    k: Floats | None = None
    from_outside: Floats | None = None


class Start(Protocol):
    """`reports` are those known by day 0, by day, all in lane 0."""

    @property
    def reports(self) -> dict[int, Reports]: ...

    @property
    def taken(self) -> tuple[TakenMeasure, ...]: ...

    @property
    def count(self) -> int:
        """About how many cases a run starts with."""

    def lanes(self, model: Model, history: NaturalHistory, seed: int, runs: Ints) -> Lanes: ...


@dataclass(frozen=True)
class FirstCases:
    """So many people, drawn anew in each run, are infected on day 0."""

    count: int
    taken: tuple[TakenMeasure, ...] = ()

    @property
    def reports(self) -> dict[int, Reports]:
        return {}

    def check(self, model: Model) -> None:
        most = int(np.count_nonzero(model.immunity.by_record < 1))
        if not most:
            raise PlciError("Everyone is marked as immune, so there can be no first case.")
        if type(self.count) is not int or not 1 <= self.count <= most:
            raise PlciError(
                f"The number of first cases must be a whole number from 1 to {most:,} (those who "
                f"are not immune); {self.count!r} is not allowed."
            )

    def lanes(self, model: Model, history: NaturalHistory, seed: int, runs: Ints) -> Lanes:
        possible = np.flatnonzero(~model.immunity.on_record)
        if possible.size < self.count:  # then it is the vaccinated who bring it in
            possible = np.flatnonzero(model.immunity.by_record < 1)
        keys, pool = run_keys(seed, runs, Purpose.FIRST_CASES), np.full(runs.size, possible.size)
        lane, chosen = without_replacement(
            np.full(runs.size, self.count),
            pool,
            lambda lane, attempt: below(keys[lane], attempt, pool[lane]),
        )
        person = possible[chosen]
        susceptible, spared = _drawn_immunity(model, seed, runs)
        susceptible[lane, person] = False
        if spared is not None:
            spared[lane, person] = False
        own_keys = derive(run_keys(seed, runs, Purpose.CASES)[lane], person)
        return Lanes(susceptible, spared, history.infected(lane, person, own_keys, 0), True)


@dataclass(frozen=True, eq=False)
class Particles:
    """Equally likely states of an outbreak under way. Run r starts from particle r mod their count.

    `cases` are in the order of their particles. The other arrays are as in `Lanes`.
    """

    susceptible: Mask
    spared: Mask | None
    cases: Cases
    k: Floats
    from_outside: Floats
    reports: dict[int, Reports]
    taken: tuple[TakenMeasure, ...]

    @property
    def count(self) -> int:
        return len(self.cases) // len(self.susceptible)

    def lanes(self, model: Model, history: NaturalHistory, seed: int, runs: Ints) -> Lanes:
        particle = runs % len(self.susceptible)
        cases = cases_of(self.cases, particle, len(self.susceptible))
        keys = derive(run_keys(seed, runs, Purpose.CASES)[cases.lane], cases.person)
        cases = replace(cases, key=keys, gap=first_gap(keys))
        k, from_outside = self.k.take(particle, axis=1), self.from_outside.take(particle, axis=1)
        spared = None if self.spared is None else self.spared[particle]
        return Lanes(self.susceptible[particle], spared, cases, False, k, from_outside)


def cases_of(cases: Cases, chosen: Ints, lanes: int) -> Cases:
    """The cases of the chosen lanes, which are numbered anew. The cases are in order of lane."""
    counts = np.bincount(cases.lane, minlength=lanes)
    lane, rank = ragged(counts[chosen])
    return replace(cases[(np.cumsum(counts) - counts)[chosen][lane] + rank], lane=lane)


def _drawn_immunity(model: Model, seed: int, runs: Ints) -> tuple[Mask, Mask | None]:
    """`Lanes.susceptible` and `Lanes.spared`, before anyone is infected."""
    immunity, chance = model.immunity, model.immunity.chance
    if np.isin(chance, (0, 1)).all() and not immunity.share:
        return np.tile(chance == 0, (runs.size, 1)), None
    each, position = np.unique(runs, return_inverse=True)
    draws = uniform(run_keys(seed, each, Purpose.IMMUNITY)[:, None], np.arange(chance.size))
    is_spared = immunity.share and immunity.share_is_known
    return (draws >= chance)[position], (draws < immunity.share)[position] if is_spared else None
