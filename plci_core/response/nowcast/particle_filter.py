"""The particle filter: outbreaks that agree with every report so far, and with no other.

Each day a particle has a pressure λ, the infections to expect. Of those, the share c would be known
by today. The known cases that it infects on that day, n of them, weigh it by the chance of n at the
mean cλ; everyone else is infected only if they would not be known yet. Who the known cases are
decides who is infectious, at home and no longer at risk, but not the weight: so a case may be known
by its class alone, and the weights stay even in a large outbreak.
"""

from dataclasses import dataclass

import numpy as np

from plci_core.base.arrays import (
    Floats,
    Ints,
    Mask,
    distinct,
    no_ints,
    ragged,
    ratio,
    stable_order,
    sums_by,
)
from plci_core.base.keyed_draws import Keys
from plci_core.base.progress import Progress
from plci_core.response.engine.cases import Cases, NaturalHistory
from plci_core.response.engine.days import past_days
from plci_core.response.engine.exposures import exposed_from_outside, getting_through
from plci_core.response.engine.start import LAST_DAY, Particles, cases_of
from plci_core.response.measures.in_force import MeasuresInForce
from plci_core.response.measures.measure import TakenMeasure
from plci_core.response.model import Model
from plci_core.response.nowcast.infection_days import InfectionDays
from plci_core.response.nowcast.known_cases import KnownCases
from plci_core.response.nowcast.transmission import SEEDING, SEEDING_SD, RScale, Transmission
from plci_core.response.playbook import Playbook

MOST_PEOPLE = 200_000
MOST_PARTICLES, FEWEST_PARTICLES = 1000, 60
# Fewer particles are used where they would hold more people, or more cases at once, than this.
HELD_PEOPLE, HELD_CASES = 40_000_000, 1_000_000
# A particle's pressure is measured by so many trial exposures, and so many per expected one.
TRIALS, TRIALS_PER_EXPOSURE, MOST_TRIALS = 12, 3, 600
# An infection that fell on a later case looks for someone else so often: first in its community.
TRIES_NEARBY, TRIES = 12, 24


@dataclass(frozen=True, eq=False)
class Posterior:
    """Each particle's state today, its R, its unreported infections, and the number of known cases
    that came `from_outside`, as no other case explains them.
    """

    particles: Particles
    r: Floats
    unreported: Ints
    from_outside: Floats


def run_filter(
    model: Model,
    known: KnownCases,
    taken: tuple[TakenMeasure, ...],
    days_ahead: int,
    seed: int,
    progress: Progress,
) -> Posterior:
    """The state at the start of today. Exposures from outside go on for `days_ahead` days."""
    state = _Filter(model, known, seed)
    measures, first_day = MeasuresInForce(model, [Playbook()], taken), state.first_day
    for day in past_days(measures, known.reports(model.days_to_recognise), first_day, -1):
        state.advance(day, measures)
        progress(1 - day / first_day)
    rng, transmission = state.rng, state.transmission
    particles = Particles(
        state.susceptible,
        None if state.spared is None else state.spared[state.origin],
        state.cases,
        transmission.future_k(state.scale, LAST_DAY + 1, rng) / model.k,
        np.tile(transmission.outside, (days_ahead, 1)),
        known.reports(),
        taken,
    )
    return Posterior(particles, state.scale.r(transmission.log_k), state.unreported, state.imported)


def _particle_count(model: Model, known: KnownCases) -> int:
    lasting = round(model.disease.incubation) + model.disease.after + 1
    at_once = np.convolve(np.bincount(known.onset - known.onset[0]), np.ones(lasting)).max()
    most = min(HELD_PEOPLE / model.network.people, HELD_CASES * model.disease.noticed / at_once)
    return int(np.clip(most, FEWEST_PARTICLES, MOST_PARTICLES))


_PER_PARTICLE = (
    "susceptible", "at_risk", "seeded", "unreported", "imported", "origin", "arrival_days",
)  # fmt: skip


class _Filter:
    def __init__(self, model: Model, known: KnownCases, seed: int) -> None:
        self.model, self.known, self.count = model, known, _particle_count(model, known)
        self.rng, self.history = np.random.default_rng(seed), NaturalHistory(model)
        self.scale = RScale(model)
        self.transmission = Transmission.prior(self.scale, model, self.count, self.rng)
        # The outbreak may have started a generation or two before anyone was noticed.
        lead = model.disease.incubation + 2 * model.disease.generation_time
        self.first_day = int(known.onset[0] - np.ceil(lead)) - 1
        self.last_seeding_day = int(known.onset[0]) - max(1, round(model.disease.incubation / 2))
        self.local, self.arrivals = np.flatnonzero(~known.imported), np.flatnonzero(known.imported)
        self.infection_days = InfectionDays(
            model, known.onset[self.local], self.first_day, self.count
        )
        self.is_known = np.zeros(model.network.people, dtype=bool)
        self.is_known[known.person] = True

        self.susceptible, self.spared = self._drawn_immunity()
        self.susceptible[:, known.person[self.arrivals]] = False
        self.origin = np.arange(self.count)
        self.arrival_days = self._infection_days_abroad()
        self.at_risk = self.susceptible.sum(axis=1)
        self.cases = self.history.infected(no_ints(), no_ints(), self._keys(0), 0)
        self.seeded = np.full(self.count, known.imported[0])
        self.unreported = np.zeros(self.count, dtype=np.int64)
        self.imported, self.log_weight = np.zeros(self.count), np.zeros(self.count)

    def advance(self, day: int, measures: MeasuresInForce) -> None:
        self.transmission = self.transmission.next_day(self.scale, self.rng)
        k, shape = self.transmission.k, self.transmission.shape
        sources = _Sources(self.cases, self.history.exposure_rates(self.cases, day), self.count)
        outside = self._outside(day)
        from_outside = outside * self.at_risk / self.model.network.people
        pressure = k * self._reach(sources, k, measures, day) + from_outside + 1e-12
        infected, log_weight = self.infection_days.draw(day, pressure, shape, self.rng)
        self.log_weight += log_weight
        self.imported += infected.sum(axis=1) * from_outside / pressure

        ancestors = self._resample(always=day == -1)
        k, shape, outside = k[ancestors], shape[ancestors], outside[ancestors]
        infected = infected[ancestors]
        expected = self.infection_days.reported_share(day) * pressure[ancestors]
        burst = self.rng.gamma(shape + infected.sum(axis=1), 1 / (shape + expected))
        exposures = self.rng.poisson(k * burst * sources.total[ancestors])
        reached = self._through(sources, ancestors, exposures, measures, day)
        keys = self._keys(self.count)
        imports = exposed_from_outside(self.model, measures, outside * burst, keys, day)
        unseen = self._unseen(np.concatenate((reached, imports)), day)
        self.unreported += np.bincount(unseen.lane, minlength=self.count)
        self._add(unseen + self._known(infected, day), day)

    def _drawn_immunity(self) -> tuple[Mask, Mask | None]:
        """`Lanes.susceptible` and `Lanes.spared` before the outbreak, for each particle.

        The known cases were at risk, and so take up some of that share.
        """
        immunity = self.model.immunity
        chance = (1 - immunity.chance) * ~self.is_known
        left = self.transmission.at_risk * immunity.at_risk - len(self.known)
        susceptible = np.empty((self.count, chance.size), dtype=bool)
        spared = susceptible.copy() if immunity.share and immunity.share_is_known else None
        for particle, scale in enumerate(left / max(chance.sum(), 1e-9)):
            draws = self.rng.random(chance.size)
            susceptible[particle] = (draws < scale * chance) | self.is_known
            if spared is not None:
                spared[particle] = (draws >= 1 - immunity.share) & ~susceptible[particle]
        return susceptible, spared

    def _infection_days_abroad(self) -> Ints:
        """Particles × the imported cases. They were infected whatever the spread here."""
        chances, shape = self.model.disease.incubation_chances, (self.count, self.arrivals.size)
        incubation = self.rng.choice(chances.size, shape, p=chances)
        return np.maximum(self.known.onset[self.arrivals] - incubation, self.first_day)

    def _outside(self, day: int) -> Floats:
        """Each particle is seeded once, on a day drawn evenly from those possible."""
        days_left = self.last_seeding_day - day + 1
        now = ~self.seeded & (self.rng.random(self.count) * days_left < 1)
        self.seeded |= now
        seeding = self.rng.lognormal(np.log(SEEDING), SEEDING_SD, self.count)
        return self.transmission.outside + now * seeding * self.transmission.for_hidden_immunity

    def _reach(self, sources: "_Sources", k: Floats, measures: MeasuresInForce, day: int) -> Floats:
        """The exposures that would get through to someone susceptible, at k = 1."""
        wanted = np.minimum(TRIALS + TRIALS_PER_EXPOSURE * k * sources.total, MOST_TRIALS)
        trials = wanted.astype(np.int64) * (sources.total > 0)
        reached = self._through(sources, np.arange(self.count), trials, measures, day)
        hits = np.bincount(reached // self.model.network.people, minlength=self.count)
        return sources.total * ratio(hits, trials)

    def _through(
        self,
        sources: "_Sources",
        ancestors: Ints,
        counts: Ints,
        measures: MeasuresInForce,
        day: int,
    ) -> Ints:
        lane, source = sources.draw(ancestors, counts, self.rng)
        keys = self._keys(lane.size)
        return getting_through(self.model, measures, self.susceptible, lane, source, keys, day)

    def _unseen(self, reached: Ints, day: int) -> Cases:
        """The infections among those reached that would not have been reported by today."""
        reached = self._onto_others(reached[self.susceptible.take(reached)])
        lane, person = np.divmod(distinct(reached), self.model.network.people)
        cases = self.history.infected(lane, person, self._keys(lane.size), day)
        would_be_known = (cases.report_day >= day) & (cases.report_day <= 0)
        return cases[np.flatnonzero(~would_be_known)]

    def _onto_others(self, slots: Ints) -> Ints:
        """These infections, with those that fell on a later known case moved to someone else.

        The weights count cases and do not ask who they are, so an unseen infection is as likely as
        if anyone could be it. Dropping these would make the unreported too few.
        """
        network = self.model.network
        lane, person = np.divmod(slots, network.people)
        waiting = np.flatnonzero(self.is_known.take(person))
        for attempt in range(TRIES):
            if not waiting.size:
                break
            home = network.community.take(person.take(waiting))
            first, size = network.member_start.take(home), network.sizes.take(home)
            draws = self.rng.random(waiting.size)
            at = first + draws * size if attempt < TRIES_NEARBY else draws * network.people
            other = network.members.take(at.astype(np.int64))
            fits = self.susceptible[lane.take(waiting), other] & ~self.is_known.take(other)
            person[waiting[fits]], waiting = other[fits], waiting[~fits]
        return np.delete(lane * network.people + person, waiting)

    def _known(self, infected: Ints, day: int) -> Cases:
        lane, local = self.infection_days.take(day, infected)
        arrival_lane, arrival = np.nonzero(self.arrival_days == day)
        lane = np.concatenate((lane, arrival_lane))
        case = np.concatenate((self.local[local], self.arrivals[arrival]))
        person, onset, report = (
            one[case] for one in (self.known.person, self.known.onset, self.known.report)
        )
        return self.history.with_dates(lane, person, self._keys(lane.size), day, onset, report)

    def _add(self, new: Cases, day: int) -> None:
        self.at_risk -= np.bincount(
            new.lane[self.susceptible[new.lane, new.person]], minlength=self.count
        )
        self.susceptible[new.lane, new.person] = False
        cases = self.cases + new
        ongoing = np.flatnonzero(self.history.is_ongoing(cases, day + 1))
        self.cases = cases[ongoing[stable_order(cases.lane[ongoing])]]

    def _resample(self, always: bool) -> Ints:
        """Systematic resampling, once half of the particles' worth is lost. Gives the ancestors."""
        weights = np.exp(self.log_weight - self.log_weight.max())
        weights /= weights.sum()
        if not always and weights @ weights < 2 / self.count:
            return np.arange(self.count)
        marks = (np.arange(self.count) + self.rng.random()) / self.count
        # Shuffled, so that any first few of the particles are a fair sample.
        ancestors = self.rng.permutation(np.searchsorted(np.cumsum(weights)[:-1], marks))
        for name in _PER_PARTICLE:
            setattr(self, name, getattr(self, name)[ancestors])
        self.cases = cases_of(self.cases, ancestors, self.count)
        self.transmission = self.transmission.resampled(ancestors, self.rng)
        self.infection_days.resample(ancestors)
        self.log_weight[:] = 0
        return ancestors

    def _keys(self, count: int) -> Keys:
        return self.rng.integers(2**64, size=count, dtype=np.uint64)


class _Sources:
    """Draws a particle's cases in proportion to their exposures. Cases are in order of lane."""

    def __init__(self, cases: Cases, rates: Floats, lanes: int) -> None:
        infectious = np.flatnonzero(rates)
        lane, rates = cases.lane[infectious], rates[infectious]
        self.total = sums_by(lane, rates, lanes)
        self._person, self._running = cases.person[infectious], np.cumsum(rates)[:-1]
        self._before = np.cumsum(self.total) - self.total

    def draw(self, lanes: Ints, counts: Ints, rng: np.random.Generator) -> tuple[Ints, Ints]:
        """So many sources from each of these lanes, by position in `lanes`."""
        at, _ = ragged(counts)
        marks = self._before[lanes][at] + self.total[lanes][at] * rng.random(at.size)
        return at, self._person[np.searchsorted(self._running, marks)]
