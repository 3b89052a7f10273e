"""Keeping communities apart: all of them from each other, or one with cases from the rest."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from pydantic import Field

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.settings import Settings
from plci_core.base.words import counted
from plci_core.response.measures.attendance import NEVER, Attendance
from plci_core.response.measures.closure import in_every_lane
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
    by_lane,
    case_counts,
    for_days_at,
    with_article,
)
from plci_core.response.measures.threshold import Threshold
from plci_core.response.mixing.mixing import Exposures
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook


class KeepingApartFields(Settings):
    apart_at: int = Field(
        default=0, ge=0, le=MOST_CASES, title="Cases that keep communities apart",
        description="Counted among everyone. 0: never.",
    )  # fmt: skip
    apart_one_at: int = Field(
        default=0, ge=0, le=MOST_CASES, title="Cases that keep one community apart",
        description="Counted within the community, which is kept from the rest. 0: never.",
    )  # fmt: skip
    apart_days: int = Field(
        default=0, ge=0, le=LONGEST_RULE_DAYS, title="Days that they are kept apart",
        description="0: as long as a closure.",
    )  # fmt: skip

    @property
    def days_apart(self: "Playbook") -> int:  # type: ignore[misc]
        return self.apart_days or self.close_days


class KeepingApart(Measure):
    """It costs each person who attends the share of their contact that crosses communities."""

    per_lane = ("_all", "_single", "_exempt", "until")

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], attendance: Attendance
    ) -> None:
        super().__init__(model, playbooks, attendance)
        each = np.arange(model.network.communities)
        self._all = Threshold(model, playbooks, None, "apart_at", "days_apart")
        self._single = Threshold(model, playbooks, each, "apart_one_at", "days_apart")
        self._exempt = by_lane(playbooks, "exempt")
        self.until = np.full((len(playbooks), each.size), NEVER, dtype=np.int16)

    @classmethod
    def is_on(cls, playbook: "Playbook", model: Model) -> bool:
        return bool((playbook.apart_at or playbook.apart_one_at) and playbook.days_apart)

    def act_on(self, reports: Reports, day: int, active: Mask) -> None:
        for threshold in (self._all, self._single):
            if not (started := threshold.reached(reports, day, active)):
                continue
            self._keep_apart(*threshold.communities(started))
            if self.watch:
                note, show = self.watch
                for unit, until, reason in threshold.reasons(started, day, show):
                    subject, where = (EVERYONE, "") if threshold is self._all else (unit, " there")
                    note(_order(self.model, subject, until)._replace(why=reason.format(where)))

    def impose(self, taken: TakenMeasure) -> None:
        if taken.kind == "apart":
            self._keep_apart(*in_every_lane(taken, self.attendance, self.model))
            self._all.note(taken)
            self._single.note(taken)

    def _keep_apart(self, lane: Ints, community: Ints, until: Ints) -> None:
        self.until[lane, community] = np.maximum(self.until[lane, community], until)
        self.last_day = int(until.max(initial=self.last_day))

    def factor(self, exposures: Exposures, day: int) -> Floats:
        base, first = self.model.roles.base, exposures.lane * self.until.shape[1]
        here, there = base.take(exposures.source), base.take(exposures.target)
        until = np.maximum(self.until.take(first + here), self.until.take(first + there))
        return np.where((here != there) & (until >= day), 1 - self.model.compliance, 1.0)

    def cost(self, day: int) -> Floats:
        crossing = self.model.mixing.crossing
        return self.attendance.present(crossing, day, self.until >= day, self._exempt)

    @classmethod
    def entries(cls, model: Model) -> Iterator[Entry]:
        yield Entry("apart", f"{model.noun.many.capitalize()} kept apart", "community or everyone")

    @classmethod
    def entered_order(cls, taken: TakenMeasure, model: Model) -> Order:
        return _order(model, taken.subject, taken.last_day)

    @classmethod
    def searched(cls, model: Model) -> Iterator[SearchedRule]:
        can_cross = model.mixing.crossing.any()
        everyone = case_counts(model.network.people) if can_cross else ()
        yield SearchedRule("apart_at", "apart_days", everyone)
        if can_cross and model.setting.residential:
            yield SearchedRule("apart_one_at", "apart_days", case_counts(model.network.sizes.max()))

    @classmethod
    def words(cls, playbook: "Playbook", model: Model) -> Iterator[tuple[str, str]]:
        noun, days = model.noun, playbook.days_apart
        length = f"for {counted(days, 'day')}"
        if cases := playbook.apart_at:
            clause = f"keep {noun.many} apart {length} {at_case('the', cases, playbook)}"
            yield clause, f"keep {noun.many} apart {for_days_at(days, cases)}"
        if cases := playbook.apart_one_at:
            keep = f"keep {with_article(noun.one)} apart"
            clause = f"{keep} from the rest {length} {at_case('its', cases, playbook)}"
            yield clause, f"{keep} {for_days_at(days, cases)}"


def _order(model: Model, subject: int, until: int) -> Order:
    what = f"Keep {model.noun.many} apart"
    if subject != EVERYONE:
        what = f"Keep {model.community_title(subject)} apart from the rest"
    return Order("keep_apart", "apart", subject, until, what)
