"""Exclusion of contacts who have no dose on record, as guidance asks for measles or mumps."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from pydantic import Field

from plci_core.base.arrays import Ints, Mask
from plci_core.base.settings import Settings
from plci_core.base.words import counted
from plci_core.disease.guidance.rule import Rule
from plci_core.response.measures.attendance import Attendance
from plci_core.response.measures.closure import in_every_lane
from plci_core.response.measures.measure import (
    EVERYONE,
    LONGEST_RULE_DAYS,
    Entry,
    Measure,
    Order,
    Reports,
    TakenMeasure,
    by_lane,
)
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook


class ExclusionFields(Settings):
    exclude_days: int = Field(
        default=0, ge=0, le=LONGEST_RULE_DAYS, title="Days that the unprotected stay away",
        description="Everyone without a dose or immunity on record, counted from the latest case's "
        "onset or rash. 0: only as the guidance asks.",
    )  # fmt: skip


class Exclusion(Measure):
    """The guidance's rules on contacts, for a usual course of illness, and the playbook's own."""

    per_lane = ("_follows_guidance", "_days")

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], attendance: Attendance
    ) -> None:
        super().__init__(model, playbooks, attendance)
        self._follows_guidance = by_lane(playbooks, "guidance")
        self._days = by_lane(playbooks, "exclude_days")
        self._rules = [rule for rule in model.rules("exclude") if rule.condition == "always"]
        self._to_rash = model.disease.preset.days_to_rash if model.disease.preset else 0

    @classmethod
    def is_on(cls, playbook: "Playbook", model: Model) -> bool:
        return bool(playbook.exclude_days or (playbook.guidance and model.rules("exclude")))

    def act_on(self, reports: Reports, day: int, active: Mask) -> None:
        if not reports.lane.size:
            return
        guided = reports.only(self._follows_guidance.take(reports.lane))
        for rule in self._rules if guided.lane.size else ():
            self._follow(rule, guided, day)
        own = reports.only((active & (self._days > 0)).take(reports.lane))
        until = own.onset + self._to_rash + self._days.take(own.lane)
        self._keep_away_everywhere(own.lane, until, "unprotected")
        if self.watch and until.size:
            note, show = self.watch
            why = f"A case was reported on {show(day)}."
            note(_order(EVERYONE, int(until.max()))._replace(why=why))

    def _follow(self, rule: Rule, reports: Reports, day: int) -> None:
        days, attendance = rule.days or 0, self.attendance
        if rule.event == "last_exposure":
            last_infectious = reports.onset + self.model.disease.after
            at_home, on_site = last_infectious + days, np.minimum(last_infectious, day) + days
        else:
            at_home = on_site = reports.onset + days + self._to_rash * (rule.event == "rash")

        named = np.flatnonzero(np.broadcast_to(reports.named, reports.lane.shape))
        case, others = self.model.households.others(reports.person.take(named))
        lane, until = reports.lane[named[case]], at_home[named[case]]
        needed = ~attendance.spared[lane, others] | (rule.who == "all")
        attendance.send_away(lane[needed], others[needed], until[needed])
        if rule.scope == "everyone":
            self._keep_away_everywhere(reports.lane, on_site, rule.who)
        elif rule.scope == "group":
            located = np.broadcast_to(reports.located, reports.lane.shape)
            community = self.model.network.community.take(reports.person)
            keep_away = attendance.close if rule.who == "all" else attendance.exclude
            keep_away(reports.lane[located], community[located], on_site[located])

    def _keep_away_everywhere(self, lane: Ints, until: Ints, who: str) -> None:
        if lane.size:
            count = self.model.network.communities
            keep_away = self.attendance.close if who == "all" else self.attendance.exclude
            keep_away(lane.repeat(count), np.tile(np.arange(count), lane.size), until.repeat(count))

    def impose(self, taken: TakenMeasure) -> None:
        if taken.kind == "exclude":
            self.attendance.exclude(*in_every_lane(taken, self.attendance, self.model))

    @classmethod
    def entries(cls, model: Model) -> Iterator[Entry]:
        yield Entry("exclude", "Those not immune kept away", "community or everyone")

    @classmethod
    def entered_order(cls, taken: TakenMeasure, model: Model) -> Order:
        return _order(taken.subject, taken.last_day)

    @classmethod
    def words(cls, playbook: "Playbook", model: Model) -> Iterator[tuple[str, str]]:
        if playbook.exclude_days:
            days = counted(playbook.exclude_days, "day")
            clause = f"keep away everyone who is not immune until {days} after the last case"
            yield clause, f"keep those not immune away for {days}"


def _order(subject: int, until: int) -> Order:
    kind = "close_all" if subject == EVERYONE else "close"
    return Order(kind, "exclude", subject, until, "", keeps="unprotected")
