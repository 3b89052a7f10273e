"""Where people live in: pausing shared meals and activities, or the arrival of new residents."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from pydantic import Field

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.settings import Settings
from plci_core.base.words import counted
from plci_core.response.measures.attendance import NEVER, Attendance
from plci_core.response.measures.measure import (
    EVERYONE,
    LONGEST_RULE_DAYS,
    MOST_CASES,
    Entry,
    Measure,
    Order,
    Reports,
    SearchedRule,
    TakenMeasure,
    at_case,
    case_counts,
    for_days_at,
)
from plci_core.response.measures.threshold import Threshold
from plci_core.response.mixing import shares
from plci_core.response.mixing.mixing import COST_STEP, Exposures
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook

# The share of residents' exposures from outside that new arrivals bring: an assumption.
FROM_ARRIVALS = 0.5
_WHAT = {"pause": "Pause shared meals and activities", "no_admissions": "Take in no new residents"}


class PausingFields(Settings):
    pause_at: int = Field(
        default=0, ge=0, le=MOST_CASES, title="Cases that pause shared meals",
        description="And shared activities, where people live in. Counted among everyone. "
        "0: never.",
    )  # fmt: skip
    pause_days: int = Field(
        default=0, ge=0, le=LONGEST_RULE_DAYS, title="Days that they are paused",
        description="0: as long as a closure.",
    )  # fmt: skip

    @property
    def days_paused(self: "Playbook") -> int:  # type: ignore[misc]
        return self.pause_days or self.close_days


class Pausing(Measure):
    """A pause stops residents' mixing among everyone, and costs each that share of their contact.

    A stop on admissions is for the authority to ask for, so it can be entered but is not searched.
    """

    per_lane = ("_threshold", "_until")

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], attendance: Attendance
    ) -> None:
        super().__init__(model, playbooks, attendance)
        self._threshold = Threshold(model, playbooks, None, "pause_at", "days_paused")
        self._until, self._admissions_until = np.full(len(playbooks), NEVER), NEVER
        self._layer = model.mixing.layer_number(shares.EVERYONE)
        share = 0.0 if self._layer is None else model.mixing.share_by(self._layer)
        self._lost = np.round(share * model.roles.resident / COST_STEP) * COST_STEP

    @classmethod
    def is_on(cls, playbook: "Playbook", model: Model) -> bool:
        return bool(playbook.pause_at and playbook.days_paused)

    def act_on(self, reports: Reports, day: int, active: Mask) -> None:
        if started := self._threshold.reached(reports, day, active):
            self._pause(started.lane, started.until)
            if self.watch:
                note, show = self.watch
                for _, until, reason in self._threshold.reasons(started, day, show):
                    note(_order("pause", until)._replace(why=reason.format("")))

    def impose(self, taken: TakenMeasure) -> None:
        if taken.kind == "pause":
            self._pause(np.arange(self._until.size), np.array([taken.last_day]))
            self._threshold.note(taken)
        elif taken.kind == "no_admissions":
            self._admissions_until = max(self._admissions_until, taken.last_day)
            self.last_day = max(self.last_day, taken.last_day)

    def _pause(self, lane: Ints, until: Ints) -> None:
        self._until[lane] = np.maximum(self._until[lane], until)
        self.last_day = int(until.max(initial=self.last_day))

    def factor(self, exposures: Exposures, day: int) -> Floats:
        resident = self.model.roles.resident
        paused = (exposures.layer == self._layer) & (self._until.take(exposures.lane) >= day)
        paused &= resident.take(exposures.source) | resident.take(exposures.target)
        return np.where(paused, 1 - self.model.compliance, 1.0)

    def outside_factor(self, lane: Ints, person: Ints, day: int) -> Floats | None:
        if day > self._admissions_until:
            return None
        return 1 - FROM_ARRIVALS * self.model.roles.resident.take(person)

    def cost(self, day: int) -> Floats:
        paused = np.repeat((self._until >= day)[:, None], self.model.network.communities, axis=1)
        return self.attendance.present(self._lost, day, paused, np.zeros(len(paused), dtype=bool))

    @classmethod
    def entries(cls, model: Model) -> Iterator[Entry]:
        if model.setting.residential:
            yield Entry("pause", "Shared meals and activities paused", "nobody")
            yield Entry("no_admissions", "No new residents taken in", "nobody")

    @classmethod
    def entered_order(cls, taken: TakenMeasure, model: Model) -> Order:
        return _order(taken.kind, taken.last_day)

    @classmethod
    def searched(cls, model: Model) -> Iterator[SearchedRule]:
        if model.roles.resident.any() and model.mixing.layer_number(shares.EVERYONE) is not None:
            yield SearchedRule("pause_at", "pause_days", case_counts(model.network.people))

    @classmethod
    def refusal(cls, playbook: "Playbook", model: Model) -> str | None:
        if not playbook.pause_at or model.setting.residential:
            return None
        return "pauses shared meals, which needs the setting care-home or other."

    @classmethod
    def words(cls, playbook: "Playbook", model: Model) -> Iterator[tuple[str, str]]:
        cases, days = playbook.pause_at, playbook.days_paused
        when = f"for {counted(days, 'day')} {at_case('the', cases, playbook)}"
        yield f"{_WHAT['pause'].lower()} {when}", f"pause shared meals {for_days_at(days, cases)}"


def _order(entry: str, until: int) -> Order:
    return Order("pause", entry, EVERYONE, until, _WHAT[entry])
