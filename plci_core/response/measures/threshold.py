"""A trigger that counts reports: at so many cases in a unit, a measure for so many days."""

import copy
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, Self

import numpy as np

from plci_core.base.arrays import Ints, Mask, distinct
from plci_core.base.words import counted
from plci_core.response.measures.attendance import NEVER
from plci_core.response.measures.measure import EVERYONE, Reports, ShowDay, TakenMeasure, by_lane
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook


class Started(NamedTuple):
    """The lanes and units in which a measure starts, its last day, and the cases counted there."""

    lane: Ints
    unit: Ints
    until: Ints
    cases: Ints


class Threshold:
    """One counting rule in every lane.

    `unit` gives each community's unit, or −1; None counts among everyone. `at` and `days` name the
    playbook's fields for the cases and the length. Indexing it by lanes gives a batch of copies.
    """

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], unit: Ints | None, at: str, days: str
    ) -> None:
        self._community, self._counts_everyone = model.network.community, unit is None
        self.unit = np.zeros(model.network.communities, np.int64) if unit is None else unit
        self._units = int(self.unit.max()) + 1
        self._days, self._count_days = by_lane(playbooks, days), by_lane(playbooks, "days_counted")
        self._at = by_lane(playbooks, at) * (self._days > 0)
        self._until_quiet = by_lane(playbooks, "until_quiet")
        self._is_used = bool(self._at.any() and self._units)
        depth = int(self._count_days[self._at > 0].max(initial=0)) + 1
        # The reports up to each recent day, in a ring.
        self._totals = np.zeros((depth, self._at.size, self._units * self._is_used), dtype=np.int32)
        self._until = np.full(self._totals.shape[1:], NEVER)
        # By community. An entered exclusion counts only in the second row, for sparing playbooks.
        self._taken_until = np.full((2, self.unit.size), NEVER)
        self._sparing = by_lane(playbooks, "exempt")

    def __getitem__(self, lanes: Ints) -> Self:
        batch = copy.copy(self)
        for name in ("_at", "_days", "_count_days", "_until_quiet", "_until", "_sparing"):
            setattr(batch, name, getattr(self, name)[lanes])
        batch._totals = self._totals.take(lanes, axis=1)
        batch._taken_until = self._taken_until.copy()
        return batch

    def note(self, taken: TakenMeasure) -> None:
        """A measure that was really taken in a whole unit is not started again while it holds."""
        where = slice(None) if taken.subject == EVERYONE else taken.subject
        cells = slice(1 if taken.kind == "exclude" else 0, None), where
        self._taken_until[cells] = np.maximum(self._taken_until[cells], taken.last_day)

    def reached(self, reports: Reports, day: int, active: Mask) -> Started | None:
        """Count a day's reports, and say where a measure now starts. Call it for every day."""
        if not self._is_used:
            return None
        depth = len(self._totals)
        totals = self._totals[day % depth]
        totals[:] = self._totals[(day - 1) % depth]
        unit = self.unit.take(self._community.take(reports.person))
        counts = (unit >= 0) & (self._at.take(reports.lane) > 0)
        if not self._counts_everyone:
            counts &= reports.located
        slots = (reports.lane * self._units + unit)[counts]
        if not slots.size:
            return None
        np.add.at(totals.ravel(), slots, np.int32(1))

        slots = distinct(slots)
        lane, unit = np.divmod(slots, self._units)
        earlier = (day - self._count_days.take(lane)) % depth * totals.size + slots
        cases = totals.take(slots) - self._totals.take(earlier)
        strictly, sparingly = (self._is_taken(row, day).take(unit) for row in self._taken_until)
        taken = np.where(self._sparing.take(lane), sparingly, strictly)
        in_force = taken | (self._until.take(slots) >= day)
        # Up to day 0 the playbook's own measures were not really in force, so they bar no other.
        barred = taken if day <= 0 else in_force
        starts = (cases >= self._at.take(lane)) & ~barred
        starts |= in_force & self._until_quiet.take(lane)
        starts &= active.take(lane)
        until = day + self._days.take(lane[starts]) - 1
        self._until.put(slots[starts], until)
        return Started(lane[starts], unit[starts], until, cases[starts]) if until.size else None

    def _is_taken(self, taken_until: Ints, day: int) -> Mask:
        """For each unit, whether an entered measure holds in all of its communities."""
        open_in = self.unit[(taken_until < day) & (self.unit >= 0)]
        return np.bincount(open_in, minlength=self._units) == 0

    def communities(self, started: Started) -> tuple[Ints, Ints, Ints]:
        """The lane, the community and the last day, for each community of the started units."""
        if self._units == self.unit.size and not self._counts_everyone:
            return started.lane, np.argsort(self.unit).take(started.unit), started.until
        at, community = np.nonzero(started.unit[:, None] == self.unit)
        return started.lane.take(at), community, started.until.take(at)

    def reasons(self, started: Started, day: int, show: ShowDay) -> Iterator[tuple[int, int, str]]:
        """Each start's unit, last day, and reason, with {} where the place may be named."""
        for lane, unit, until, cases in zip(*(one.tolist() for one in started), strict=True):
            days = int(self._count_days[lane])
            when = "on" if days == 1 or cases == 1 else f"in the {days} days to"
            count = counted(cases, "case was", "cases were")
            yield unit, until, f"{count} reported{{}} {when} {show(day)}."
