"""Who is away in each lane, at home or in their room, what that stops, and what it costs."""

import copy
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask, distinct, no_ints, sums_by
from plci_core.response.mixing.mixing import Exposures
from plci_core.response.model import Model

NEVER = -(2**14)


class Attendance:
    """The absences that the measures order, each as the last day on which it holds.

    A closure keeps a community's people away, except the staff of a place where people live in. An
    exclusion keeps away only those who are not `spared`.

    Attributes:
        own_until: Lanes × people: an absence of the person's own, isolation included.
        isolating_until: Lanes × people: isolation alone, which costs nothing.
        closed_until, excluded_until: Lanes × communities.
        spared: Lanes × people: who has a dose or immunity on record, or has had it.
        last_day: The last day on which anyone is away in any lane.
    """

    def __init__(self, model: Model, lanes: int) -> None:
        network, roles = model.network, model.roles
        self._model, self._people, self._groups = model, network.people, network.communities
        self.lanes = lanes
        self.own_until = np.full((lanes, self._people), NEVER, dtype=np.int16)
        self.isolating_until = self.own_until.copy()
        self.closed_until = np.full((lanes, self._groups), NEVER, dtype=np.int16)
        self.excluded_until = self.closed_until.copy()
        self.spared = np.tile(model.immunity.on_record, (lanes, 1))
        self.last_day = self._last_costly_day = NEVER
        self._last_closed_day = self._last_excluded_day = NEVER

        self._closable = ~(roles.staff & model.setting.residential)
        self._closable_count = sums_by(network.community, self._closable, self._groups)
        unspared = sums_by(network.community, ~model.immunity.on_record, self._groups)
        self._unspared_count = np.tile(unspared, (lanes, 1))
        in_room = min(model.assumptions.room_compliance, model.compliance)
        self._factor = 1 - np.where(roles.resident, in_room, model.compliance)
        # The slots whose own absence may still hold, each once.
        self._listed = no_ints()
        self._is_listed = np.zeros(self.own_until.shape, dtype=bool)

    def for_lanes(self, lanes: Ints, also_spared: Mask | None = None) -> Self:
        """A batch whose lanes start as copies of these. `also_spared` is new lanes × people."""
        batch = copy.copy(self)
        for name, values in vars(self).items():
            if isinstance(values, np.ndarray) and values.ndim == 2:
                setattr(batch, name, values[lanes])
        batch.lanes, batch._listed = lanes.size, np.flatnonzero(batch._is_listed)
        if also_spared is not None:
            batch._spare(*np.nonzero(also_spared))
        return batch

    def isolate(self, lane: Ints, person: Ints, until: Ints) -> None:
        slots = lane * self._people + person
        self.isolating_until.put(slots, until)
        self._extend(slots, until)
        self._spare(lane, person)

    def send_away(self, lane: Ints, person: Ints, until: Ints) -> None:
        self._extend(lane * self._people + person, until)
        self._costs_until(until)

    def close(self, lane: Ints, community: Ints, until: Ints) -> None:
        self._last_closed_day = int(until.max(initial=self._last_closed_day))
        np.maximum.at(self.closed_until, (lane, community), until.astype(np.int16))
        self._costs_until(until)

    def exclude(self, lane: Ints, community: Ints, until: Ints) -> None:
        self._last_excluded_day = int(until.max(initial=self._last_excluded_day))
        np.maximum.at(self.excluded_until, (lane, community), until.astype(np.int16))
        self._costs_until(until)

    def is_away(self, lane: Ints, person: Ints, day: int) -> Mask:
        away = self.own_until.take(lane * self._people + person) >= day
        return away | self._is_away_with_group(lane, person, day)

    def away_in(self, lane: int, day: int) -> Mask:
        """Who is away in one lane: a mask over the people."""
        return self.is_away(np.full(self._people, lane), np.arange(self._people), day)

    def factor(self, exposures: Exposures, day: int) -> Floats | None:
        """The chance of getting through, by the source's absence or the target's."""
        if self._model.is_shut(day):
            return np.full(exposures.lane.size, 1 - self._model.compliance)
        if day > self.last_day:
            return None
        source, target = (
            np.where(self.is_away(exposures.lane, person, day), self._factor.take(person), 1.0)
            for person in (exposures.source, exposures.target)
        )
        return np.minimum(source, target)

    def cost(self, day: int) -> Floats:
        """Each lane's person-days away, without the ill. Days must be asked for in order."""
        still = self.own_until.take(self._listed) >= day
        self._is_listed.put(self._listed[~still], False)
        self._listed = self._listed[still]
        if day > self._last_costly_day:
            return np.zeros(self.lanes)
        lane, person = np.divmod(self._listed, self._people)
        is_well = self.isolating_until.take(self._listed) < day
        beside_groups = is_well * 1.0 - self._is_away_with_group(lane, person, day)
        return self._away_with_groups(day) + sums_by(lane, beside_groups, self.lanes)

    def present(self, weights: Floats, day: int, communities: Mask, sparing: Mask) -> Floats:
        """Each lane's sum of people's weights over those who attend, in some `communities`.

        `communities` is lanes × communities. In lanes that are `sparing`, an excluded community is
        one that was closed to all but the immune, and counts as closed.
        """
        community = self._model.network.community
        closed = (self.closed_until >= day) | (sparing[:, None] & (self.excluded_until >= day))
        staying = sums_by(community, weights * ~self._closable, self._groups)
        whole = sums_by(community, weights, self._groups)
        total = (np.where(closed, staying, whole) * communities).sum(axis=1)
        listed = self._listed[self.own_until.take(self._listed) >= day]
        lane, person = np.divmod(listed, self._people)
        cell = self._cells(lane, person)
        counted = communities.take(cell) & ~(closed.take(cell) & self._closable.take(person))
        return total - sums_by(lane, weights.take(person) * counted, self.lanes)

    def _is_away_with_group(self, lane: Ints, person: Ints, day: int) -> Mask:
        away = np.zeros(lane.size, dtype=bool)
        if day > max(self._last_closed_day, self._last_excluded_day):
            return away
        cell = self._cells(lane, person)
        if day <= self._last_closed_day:
            away = (self.closed_until.take(cell) >= day) & self._closable.take(person)
        if day <= self._last_excluded_day:
            unspared = ~self.spared.take(lane * self._people + person)
            away |= (self.excluded_until.take(cell) >= day) & unspared
        return away

    def _away_with_groups(self, day: int) -> Floats:
        """How many each lane's closures and exclusions keep away, before anyone's own absence."""
        away = np.zeros(self.lanes)
        if day <= self._last_closed_day:
            lane, community = np.divmod(np.flatnonzero(self.closed_until >= day), self._groups)
            away += sums_by(lane, self._closable_count.take(community), self.lanes)
        if day <= self._last_excluded_day:
            cell = np.flatnonzero((self.excluded_until >= day) & (self.closed_until < day))
            away += sums_by(cell // self._groups, self._unspared_count.take(cell), self.lanes)
        return away

    def _spare(self, lane: Ints, person: Ints) -> None:
        slots = lane * self._people + person
        new = ~self.spared.take(slots)
        self.spared.put(slots, True)
        np.subtract.at(self._unspared_count.ravel(), self._cells(lane, person)[new], 1.0)

    def _cells(self, lane: Ints, person: Ints) -> Ints:
        return lane * self._groups + self._model.network.community.take(person)

    def _costs_until(self, until: Ints) -> None:
        self._last_costly_day = int(until.max(initial=self._last_costly_day))
        self.last_day = max(self.last_day, self._last_costly_day)

    def _extend(self, slots: Ints, until: Ints) -> None:
        self.last_day = int(until.max(initial=self.last_day))
        np.maximum.at(self.own_until.ravel(), slots, until.astype(np.int16))
        new = distinct(slots[~self._is_listed.take(slots)])
        self._is_listed.put(new, True)
        self._listed = np.concatenate((self._listed, new))
