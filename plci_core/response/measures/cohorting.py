"""Cohorting: staff keep to one community, and meet its people in place of the others."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
from pydantic import Field

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.keyed_draws import Keys, uniform
from plci_core.base.settings import Settings
from plci_core.response.measures.attendance import NEVER, Attendance
from plci_core.response.measures.measure import (
    EVERYONE,
    Entry,
    Measure,
    Order,
    Reports,
    SearchedRule,
    TakenMeasure,
)
from plci_core.response.mixing.layers import GroupLayer
from plci_core.response.mixing.mixing import Exposures
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook

# The share of a day that each member of staff loses to a fixed rota: an assumption.
STAFF_COST = 0.125
# Cohorts end so many generations of the disease after the last report.
QUIET_GENERATIONS = 2


class CohortingFields(Settings):
    cohort: bool = Field(
        default=False, title="Staff keep to one community",
        description="From the first case, until two generations of the disease pass without one.",
    )  # fmt: skip


class Cohorting(Measure):
    """Care goes on, so an exposure between staff and another community is moved, not stopped."""

    per_lane = ("_is_on", "_is_own", "_until")

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], attendance: Attendance
    ) -> None:
        super().__init__(model, playbooks, attendance)
        self._is_on = np.array([self.is_on(playbook, model) for playbook in playbooks])
        self._is_own = np.array([playbook.cohort for playbook in playbooks])
        self._until = np.full(len(playbooks), NEVER)
        self._own_community = GroupLayer(model.roles.base, model.roles.base, 1.0)

    @classmethod
    def is_on(cls, playbook: "Playbook", model: Model) -> bool:
        is_asked_for = playbook.cohort or (playbook.guidance and bool(model.rules("cohort")))
        return is_asked_for and _can_cohort(model)

    def act_on(self, reports: Reports, day: int, active: Mask) -> None:
        lane = reports.lane[(active & self._is_on).take(reports.lane)]
        if lane.size:
            until = day + quiet_days(self.model)
            self._start(lane, until)
            if self.watch and self._is_own.any():
                note, show = self.watch
                note(_order(self.model, until)._replace(why=f"A case was reported on {show(day)}."))

    def impose(self, taken: TakenMeasure) -> None:
        if taken.kind == "cohort":
            self._start(np.arange(self._until.size), taken.last_day)

    def _start(self, lane: Ints, until: int) -> None:
        self._until[lane] = np.maximum(self._until[lane], until)
        self.last_day = max(self.last_day, until)

    def redirected(self, exposures: Exposures, keys: Keys, day: int) -> Exposures:
        roles, (lane, source, target, _, max_limit) = self.model.roles, exposures
        crosses = roles.base.take(source) != roles.base.take(target)
        crosses &= roles.staff.take(source) | roles.staff.take(target)
        crosses &= self._own_community.rate.take(source) > 0
        at = np.flatnonzero(crosses & (self._until.take(lane) >= day))
        complies = uniform(keys.take(at), np.array([1]))
        at = at[complies < np.minimum(max_limit.take(at), self.model.compliance)]
        target = target.copy()
        target[at], _ = self._own_community.draw(source[at], uniform(keys[at], np.array([2])))
        return exposures._replace(target=target)

    def cost(self, day: int) -> Floats:
        return (self._until >= day) * STAFF_COST * np.count_nonzero(self.model.roles.staff)

    @classmethod
    def entries(cls, model: Model) -> Iterator[Entry]:
        yield Entry("cohort", f"Staff fixed to one {model.noun.one}", "nobody")

    @classmethod
    def entered_order(cls, taken: TakenMeasure, model: Model) -> Order:
        return _order(model, taken.last_day)

    @classmethod
    def searched(cls, model: Model) -> Iterator[SearchedRule]:
        if model.setting.residential and _can_cohort(model) and not model.rules("cohort"):
            yield SearchedRule("cohort", None, (True,))

    @classmethod
    def words(cls, playbook: "Playbook", model: Model) -> Iterator[tuple[str, str]]:
        if playbook.cohort:
            fix = f"fix staff to one {model.noun.one}"
            yield f"{fix} from the first case", fix


def quiet_days(model: Model) -> int:
    """The days after the last report for which cohorts are kept."""
    return round(QUIET_GENERATIONS * model.disease.generation_time)


def _can_cohort(model: Model) -> bool:
    staff = model.roles.staff
    return bool(staff.any() and not staff.all() and np.count_nonzero(model.network.sizes) > 1)


def _order(model: Model, until: int) -> Order:
    return Order("cohort", "cohort", EVERYONE, until, f"Fix staff to one {model.noun.one}")
