"""The people who are infected now: when they fall ill, are reported, and expose others."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.keyed_draws import Keys, derive
from plci_core.response.engine.draws import DiscreteDistribution, two_uniforms
from plci_core.response.model import Model

UNREPORTED = -(2**14)
# Finished cases are dropped every so many days; until then they read zeros from the table.
KEPT_DAYS = 2


@dataclass(frozen=True, eq=False)
class Cases:
    """An entry per case. `table_at` + day is its place in the table of infectiousness.

    `rate` is its exposures in all, and `gap` how much of that will pass before the next one.
    """

    lane: Ints
    person: Ints
    key: Keys
    onset: Ints
    report_day: Ints
    table_at: Ints
    rate: Floats
    gap: Floats

    def __len__(self) -> int:
        return self.lane.size

    def __getitem__(self, chosen: Ints) -> Self:
        return type(self)(*(values.take(chosen) for values in self.columns))

    def __add__(self, other: "Cases") -> Self:
        return type(self)(*map(np.concatenate, zip(self.columns, other.columns, strict=True)))

    @property
    def columns(self) -> Iterable[NDArray[Any]]:
        return vars(self).values()


class CaseStore:
    """Cases with room for more behind them, so that a day's new ones do not copy all the rest."""

    def __init__(self, cases: Cases) -> None:
        self.cases = self._room = cases

    def add(self, new: Cases) -> None:
        count, total = len(self.cases), len(self.cases) + len(new)
        if total > len(self._room):
            self._room = Cases(
                *(np.resize(values, total + total // 2) for values in self.cases.columns)
            )
        for room, values in zip(self._room.columns, new.columns, strict=True):
            room[count:total] = values
        self.cases = Cases(*(room[:total] for room in self._room.columns))

    def keep(self, kept: Mask) -> None:
        """The last of the kept move into the gaps, so the order changes."""
        total = np.count_nonzero(kept)
        gaps, moved = (~kept[:total]).nonzero()[0], total + kept[total:].nonzero()[0]
        for room in self._room.columns:
            room[gaps] = room.take(moved)
        self.cases = Cases(*(room[:total] for room in self._room.columns))


class NaturalHistory:
    """Draws the course of each infection, and says how infectious it is on a day."""

    def __init__(self, model: Model) -> None:
        disease = model.disease
        self._after, self._rate = disease.after, model.mixing.rate
        self._to_recognise = model.days_to_recognise
        self._incubation = DiscreteDistribution(disease.incubation_chances)
        self._delay = DiscreteDistribution(
            np.append(disease.noticed * model.delay_chances, 1 - disease.noticed)
        )
        self._never = model.delay_chances.size
        table = np.pad(disease.infectiousness, ((0, 0), (0, self._never + KEPT_DAYS + 1)))
        self._width, self._table = table.shape[1], table.ravel()

    def infected(self, lane: Ints, person: Ints, keys: Keys, day: int) -> Cases:
        """New cases, each with a key of its own."""
        for_incubation, for_report = two_uniforms(keys)
        onset, delay = day + self._incubation(for_incubation), self._delay(for_report)
        report_day = np.where(delay == self._never, UNREPORTED, onset + delay)
        return self.with_dates(lane, person, keys, day, onset, report_day)

    def with_dates(
        self, lane: Ints, person: Ints, keys: Keys, day: int, onset: Ints, report_day: Ints
    ) -> Cases:
        table_at = (onset - day) * self._width - day
        rate = self._rate.take(person)
        return Cases(lane, person, keys, onset, report_day, table_at, rate, first_gap(keys))

    def exposure_rates(self, cases: Cases, day: int) -> Floats:
        """Each case's expected exposures on a day, at k = 1."""
        rates = self._table.take(cases.table_at + day)
        rates *= cases.rate
        return rates

    def recognition_days(self, cases: Cases) -> Ints:
        """When each case that is yet to be reported is recognised as one, and so acted on."""
        recognised = np.maximum(cases.report_day, cases.onset + self._to_recognise)
        return np.where(cases.report_day > 0, recognised, UNREPORTED)

    def is_ongoing(self, cases: Cases, day: int) -> Mask:
        """Whether each can still infect or be reported, on this day or later."""
        return (cases.onset >= day - self._after) | (cases.report_day >= day)


def first_gap(keys: Keys) -> Floats:
    return -np.log(two_uniforms(derive(keys, np.zeros(1, dtype=np.int64)))[0])
