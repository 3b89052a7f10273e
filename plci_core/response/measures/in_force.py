"""All the measures of a batch together: from each day's reports, and nothing else, to effects."""

import copy
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Self, TypeVar

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.keyed_draws import Keys
from plci_core.response.measures.attendance import Attendance
from plci_core.response.measures.catalogue import MEASURES, entries_of
from plci_core.response.measures.measure import (
    Measure,
    Order,
    Reports,
    ShowDay,
    TakenMeasure,
    by_lane,
)
from plci_core.response.mixing.mixing import Exposures
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook

AMeasure = TypeVar("AMeasure", bound=Measure)


class MeasuresInForce:
    """A playbook in each lane, and the measures that were entered as `taken` in all of them."""

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], taken: Sequence[TakenMeasure] = ()
    ) -> None:
        self._model, self.taken = model, taken
        self.attendance = Attendance(model, len(playbooks))
        self._stop_at = by_lane(playbooks, "stop_at")
        self._reported = np.zeros(len(playbooks), dtype=np.int64)
        entries = entries_of(model)
        entered = {entries[one.kind][1] for one in taken}
        self._measures = [
            measure(model, playbooks, self.attendance)
            for measure in MEASURES
            if measure in entered or any(measure.is_on(one, model) for one in playbooks)
        ]

    @property
    def lanes(self) -> int:
        return self.attendance.lanes

    @property
    def last_day(self) -> int:
        """The last day on which any measure holds in any lane."""
        return max([self.attendance.last_day, *(one.last_day for one in self._measures)])

    def find(self, kind: type[AMeasure]) -> AMeasure | None:
        return next((one for one in self._measures if isinstance(one, kind)), None)

    def watch(self, note: Callable[[Order], None], show: ShowDay) -> None:
        """From now on, `note` gets each order that the playbook gives."""
        for measure in self._measures:
            measure.watch = note, show

    def for_lanes(self, lanes: Ints, also_spared: Mask | None = None) -> Self:
        """A batch whose lanes start as copies of these."""
        batch = copy.copy(self)
        batch._stop_at, batch._reported = self._stop_at[lanes], self._reported[lanes]
        batch.attendance = self.attendance.for_lanes(lanes, also_spared)
        batch._measures = [one.for_lanes(lanes, batch.attendance) for one in self._measures]
        return batch

    def begin_day(self, reports: Reports, day: int, is_first: bool = False) -> None:
        """Call it for every day in turn. On the first, entries from earlier days start too."""
        for taken in self.taken:
            if taken.first_day == day or (is_first and taken.first_day < day):
                for measure in self._measures:
                    measure.impose(taken)
        active = (self._stop_at == 0) | (self._reported < self._stop_at)
        self._reported += np.bincount(reports.lane, minlength=active.size)
        for measure in self._measures:
            measure.act_on(reports, day, active)

    def redirected(self, exposures: Exposures, keys: Keys, day: int) -> Exposures:
        for measure in self._holding(day):
            exposures = measure.redirected(exposures, keys, day)
        return exposures

    def limits_anything(self, day: int) -> bool:
        return day <= self.last_day or self._model.is_shut(day)

    def factor(self, exposures: Exposures, day: int) -> Floats:
        """Each exposure's chance of getting through."""
        apart = self.attendance.factor(exposures, day)
        apart, others = np.ones(exposures.lane.size) if apart is None else apart, 1.0
        for measure in self._holding(day):
            if (factor := measure.factor(exposures, day)) is None:
                continue
            if measure.separates:
                np.minimum(apart, factor, out=apart)
            else:
                others = others * factor  # type: ignore[assignment]
        return np.maximum(apart, 1 - exposures.max_limit) * others

    def outside_factor(self, lane: Ints, person: Ints, day: int) -> Floats:
        """The chance that each exposure from outside gets through."""
        factors = (measure.outside_factor(lane, person, day) for measure in self._holding(day))
        return np.prod([np.ones(lane.size), *(one for one in factors if one is not None)], axis=0)

    def cost(self, day: int) -> Floats:
        """Each lane's person-days. Days must be asked for in order."""
        cost = self.attendance.cost(day)
        if self._model.is_shut(day):
            return np.zeros(self.lanes)
        for measure in self._holding(day):
            if (own := measure.cost(day)) is not None:
                cost += own
        return cost

    def _holding(self, day: int) -> Iterator[Measure]:
        return (measure for measure in self._measures if day <= measure.last_day)
