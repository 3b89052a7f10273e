"""Tracing: a case's household and closest recorded contacts stay away for some days."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from pydantic import Field

from plci_core.base.arrays import Ints, Mask, ragged
from plci_core.base.settings import Settings
from plci_core.base.words import counted
from plci_core.response.measures.attendance import Attendance
from plci_core.response.measures.measure import (
    LONGEST_RULE_DAYS,
    Entry,
    Measure,
    Order,
    Reports,
    SearchedRule,
    TakenMeasure,
    by_lane,
)
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook

SHARES = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)


class TracingFields(Settings):
    trace: float = Field(
        default=0.0, ge=0, le=1, title="Share of a case's contact traced",
        description="Their household stays home, and their closest recorded contacts up to this "
        "share of all their contact. 0: nobody.",
    )  # fmt: skip
    trace_days: int = Field(
        default=7, ge=0, le=LONGEST_RULE_DAYS, title="Days that the traced stay home",
        description="The day of the report included.",
    )  # fmt: skip


class Tracing(Measure):
    per_lane = ("_share", "_days", "_exempt")

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], attendance: Attendance
    ) -> None:
        super().__init__(model, playbooks, attendance)
        self._days, self._exempt = by_lane(playbooks, "trace_days"), by_lane(playbooks, "exempt")
        self._share = by_lane(playbooks, "trace") * (self._days > 0)

    @classmethod
    def is_on(cls, playbook: "Playbook", model: Model) -> bool:
        return bool(playbook.trace and playbook.trace_days) and _can_trace(model)

    def act_on(self, reports: Reports, day: int, active: Mask) -> None:
        tracing = (active & (self._share > 0)).take(reports.lane) & reports.named
        if not tracing.any():
            return
        lane, person, *_ = reports.only(tracing)
        found = {
            "They live with a case": self.model.households.others(person),
            "They were in contact with a case": self._closest(lane, person),
        }
        for why, (case, traced) in found.items():
            lanes = lane.take(case)
            until = day + self._days.take(lanes) - 1
            if self.watch:  # advice spares people itself, as it knows which cases are stand-ins
                note, show = self.watch
                keeps = "unprotected" if self._exempt.any() else "person"
                for who, last in zip(traced.tolist(), until.tolist(), strict=True):
                    reason = f"{why} reported on {show(day)}."
                    note(Order("stay_home", "home", who, last, "", reason, keeps))  # type: ignore[arg-type]
            needed = ~(self._exempt.take(lanes) & self.attendance.spared[lanes, traced])
            self.attendance.send_away(lanes[needed], traced[needed], until[needed])

    def _closest(self, lane: Ints, person: Ints) -> tuple[Ints, Ints]:
        """For each traced contact: the position of its case, and the contact."""
        contacts, shares = self.model.mixing.contacts, self._share.take(lane)
        # Rounding must not add a contact once the share is exactly reached.
        case, rank = ragged(contacts.count_reaching(person, np.where(shares < 1, shares - 1e-9, 2)))
        return case, contacts.neighbour.take(contacts.start.take(person).take(case) + rank)

    def impose(self, taken: TakenMeasure) -> None:
        if taken.kind == "home":
            lanes = np.arange(self.attendance.lanes)
            person, until = (np.full(lanes.size, one) for one in (taken.subject, taken.last_day))
            self.attendance.send_away(lanes, person, until)

    @classmethod
    def entries(cls, model: Model) -> Iterator[Entry]:
        where = "in their room, or off work" if model.setting.residential else "home"
        yield Entry("home", f"Person stays {where}", "person")

    @classmethod
    def entered_order(cls, taken: TakenMeasure, model: Model) -> Order:
        return Order("stay_home", "home", taken.subject, taken.last_day, "", keeps="person")

    @classmethod
    def searched(cls, model: Model) -> Iterator[SearchedRule]:
        shares = SHARES if model.mixing.contacts.neighbour.size else (1.0,)
        yield SearchedRule("trace", "trace_days", shares if _can_trace(model) else (), True)

    @classmethod
    def words(cls, playbook: "Playbook", model: Model) -> Iterator[tuple[str, str]]:
        days, traced = counted(playbook.trace_days, "day"), _traced(playbook, model)
        clause = f"send a case's {traced} home for {days}"
        if model.setting.residential:
            clause = f"keep a case's {traced} in their rooms, or off work, for {days}"
        share = f" {playbook.trace:.0%} of contact" if playbook.trace < 1 else " contacts"
        yield clause, f"trace{share} for {days}"


def _can_trace(model: Model) -> bool:
    return model.households.any_shared or bool(model.mixing.contacts.neighbour.size)


def _traced(playbook: "Playbook", model: Model) -> str:
    contacts = model.mixing.contacts
    who = ["household"] if model.households.any_shared else []
    if contacts.neighbour.size:
        having = np.flatnonzero(contacts.degree)
        usual = np.median(contacts.count_reaching(having, np.full(having.size, playbook.trace)))
        which = "closest" if playbook.trace < 1 else "recorded"
        who.append(f"{which} contacts (about {counted(round(usual), 'person', 'people')})")
    return " and ".join(who)
