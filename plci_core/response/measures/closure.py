"""Closure of a community, of a wider group such as a year, or of everything.

In a workplace it is remote work. Where people live in, residents keep to their rooms and the staff
go on working.
"""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from pydantic import Field

from plci_core.base.arrays import Ints, Mask
from plci_core.base.settings import Settings
from plci_core.base.words import counted
from plci_core.response.measures.attendance import Attendance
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
from plci_core.response.measures.threshold import Started, Threshold
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook


class ClosureFields(Settings):
    close_at: int = Field(
        default=0, ge=0, le=MOST_CASES, title="Cases that close a community",
        description="Counted within the community. 0: never.",
    )  # fmt: skip
    close_days: int = Field(
        default=7, ge=0, le=LONGEST_RULE_DAYS, title="Days that a closure lasts",
        description="Also for counting cases and for the other rules, unless those are set.",
    )  # fmt: skip
    close_group_at: int = Field(
        default=0, ge=0, le=MOST_CASES, title="Cases that close a wider group",
        description="Such as a whole year group, where a column groups the communities. 0: never.",
    )  # fmt: skip


class FullClosureFields(Settings):
    close_all_at: int = Field(
        default=0, ge=0, le=MOST_CASES, title="Cases that close everything",
        description="Counted among everyone. 0: never.",
    )  # fmt: skip
    close_all_days: int = Field(
        default=0, ge=0, le=LONGEST_RULE_DAYS, title="Days that everything is closed",
        description="0: as long as a closure.",
    )  # fmt: skip

    @property
    def days_all_closed(self: "Playbook") -> int:  # type: ignore[misc]
        return self.close_all_days or self.close_days


class Closure(Measure):
    per_lane = ("_single", "_wider", "_all", "_exempt")

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], attendance: Attendance
    ) -> None:
        super().__init__(model, playbooks, attendance)
        each, wider = np.arange(model.network.communities), model.wider_groups.of_community
        self._single = Threshold(model, playbooks, each, "close_at", "close_days")
        self._wider = Threshold(model, playbooks, wider, "close_group_at", "close_days")
        self._all = Threshold(model, playbooks, None, "close_all_at", "days_all_closed")
        self._exempt = by_lane(playbooks, "exempt") & (not model.setting.residential)

    @classmethod
    def is_on(cls, playbook: "Playbook", model: Model) -> bool:
        in_part = (playbook.close_at or playbook.close_group_at) and playbook.close_days
        return bool(in_part or (playbook.close_all_at and playbook.days_all_closed))

    def act_on(self, reports: Reports, day: int, active: Mask) -> None:
        for threshold in (self._single, self._wider, self._all):
            if started := threshold.reached(reports, day, active):
                lane, community, until = threshold.communities(started)
                sparing = self._exempt.take(lane)
                self.attendance.close(lane[~sparing], community[~sparing], until[~sparing])
                self.attendance.exclude(lane[sparing], community[sparing], until[sparing])
                if self.watch:
                    self._explain(threshold, started, day)

    def _explain(self, threshold: Threshold, started: Started, day: int) -> None:
        assert self.watch
        (note, show), wider = self.watch, self.model.wider_groups
        for unit, until, reason in threshold.reasons(started, day, show):
            subjects, where = [unit], " there"
            if threshold is self._wider:
                subjects = np.flatnonzero(threshold.unit == unit).tolist()
                where = f" in {wider.title(unit)}"
            elif threshold is self._all:
                subjects, where = [EVERYONE], ""
            for subject in subjects:
                order = _order(self.model, subject, until)._replace(why=reason.format(where))
                note(order._replace(keeps="unprotected") if self._exempt.any() else order)

    def impose(self, taken: TakenMeasure) -> None:
        if taken.kind in ("close", "close_all"):
            self.attendance.close(*in_every_lane(taken, self.attendance, self.model))
        if taken.kind in ("close", "close_all", "exclude"):
            for threshold in (self._single, self._wider, self._all):
                threshold.note(taken)

    @classmethod
    def entries(cls, model: Model) -> Iterator[Entry]:
        group = model.noun.one.capitalize()
        if model.setting.residential:
            labels = f"{group}'s residents in their rooms", "All residents in their rooms"
        elif model.setting.remote:
            labels = f"{group} works from home", "Everyone works from home"
        else:
            labels = f"{group} closed", "Everyone at home"
        yield Entry("close", labels[0], "community")
        yield Entry("close_all", labels[1], "nobody")

    @classmethod
    def entered_order(cls, taken: TakenMeasure, model: Model) -> Order:
        return _order(model, taken.subject, taken.last_day)

    @classmethod
    def searched(cls, model: Model) -> Iterator[SearchedRule]:
        network = model.network
        inside = case_counts(network.sizes.max()) if np.count_nonzero(network.sizes) > 1 else ()
        wider, everyone = inside if model.wider_groups.names else (), case_counts(network.people)
        if model.setting.residential:  # no home can keep whole floors, or everyone, in their rooms
            wider = everyone = ()
        yield SearchedRule("close_at", "close_days", inside, closes=True)
        yield SearchedRule("close_group_at", "close_days", wider, closes=True)
        yield SearchedRule("close_all_at", "close_all_days", everyone, closes=True)

    @classmethod
    def refusal(cls, playbook: "Playbook", model: Model) -> str | None:
        if not playbook.close_group_at or model.wider_groups.names:
            return None
        return (
            f"closes wider groups, but no column of the network groups whole {model.noun.many}. "
            "Add one, such as year, or use close_at."
        )

    @classmethod
    def words(cls, playbook: "Playbook", model: Model) -> Iterator[tuple[str, str]]:
        rules = (
            (model.noun.one, playbook.close_at, playbook.close_days),
            (model.wider_groups.noun.one, playbook.close_group_at, playbook.close_days),
            ("", playbook.close_all_at, playbook.days_all_closed),
        )
        for noun, cases, days in rules:
            if cases and days:
                trigger = at_case("its" if noun else "the", cases, playbook)
                clause = _closing(model, noun and with_article(noun), playbook.exempt)
                title = clause if model.setting.name != "school" else f"close {noun or 'all'}"
                title = clause if playbook.exempt else title
                yield (
                    f"{clause} for {counted(days, 'day')} {trigger}",
                    f"{title} {for_days_at(days, cases)}",
                )


def in_every_lane(
    taken: TakenMeasure, attendance: Attendance, model: Model
) -> tuple[Ints, Ints, Ints]:
    """The lane, the community and the last day, for each community of an entered measure."""
    everyone = np.arange(model.network.communities)
    communities = everyone if taken.subject == EVERYONE else everyone[[taken.subject]]
    lane = np.repeat(np.arange(attendance.lanes), communities.size)
    return lane, np.tile(communities, attendance.lanes), np.full(lane.size, taken.last_day)


def _closing(model: Model, group: str, sparing: bool = False) -> str:
    """What a closure is called here. "Close" is said only where everyone stays away."""
    if model.setting.residential:
        return f"keep {f'the residents of {group}' if group else 'all residents'} in their rooms"
    if sparing:
        return f"send home everyone{f' in {group}' if group else ''} who could still catch it"
    if model.setting.remote:
        return f"have {group or 'everyone'} work from home"
    return f"close {group}" if group else "send everyone home"


def _order(model: Model, subject: int, until: int) -> Order:
    kind = "close_all" if subject == EVERYONE else "close"
    what = _closing(model, "" if subject == EVERYONE else model.community_title(subject))
    return Order(kind, kind, subject, until, what[0].upper() + what[1:], keeps="members")
