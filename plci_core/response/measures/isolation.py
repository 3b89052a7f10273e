"""Isolation: a reported case stays home, or in their room, while they are infectious."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pydantic import Field

from plci_core.base.arrays import Mask
from plci_core.base.settings import Settings
from plci_core.response.measures.attendance import Attendance
from plci_core.response.measures.measure import Measure, Reports, by_lane
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook


class IsolationFields(Settings):
    guidance: bool = Field(
        default=False, title="Follow the guidance",
        description="With the contacts whom it keeps away, and the cohorts that it asks for.",
    )  # fmt: skip
    isolate: bool = Field(
        default=True, title="Reported cases stay home",
        description="Until they are no longer infectious.",
    )  # fmt: skip


class Isolation(Measure):
    """It goes on after `stop_at`. The dates on the lists are the guidance's, and not these."""

    per_lane = ("_isolates",)

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], attendance: Attendance
    ) -> None:
        super().__init__(model, playbooks, attendance)
        self._isolates = by_lane(playbooks, "isolate")

    @classmethod
    def is_on(cls, playbook: "Playbook", model: Model) -> bool:
        return playbook.isolate

    def act_on(self, reports: Reports, day: int, active: Mask) -> None:
        isolating = self._isolates.take(reports.lane)
        if isolating.any():
            lane, person, onset, *_ = reports.only(isolating)
            self.attendance.isolate(lane, person, onset + self.model.disease.after)


def isolation_clause(model: Model) -> str:
    if model.setting.residential:
        return "keep ill residents in their rooms and ill staff off work"
    return "keep reported cases at home"
