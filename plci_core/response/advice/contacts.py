"""Who was exposed by the cases, from when to when, and who of them counts as protected."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plci_core.disease.guidance.rule import Rule
from plci_core.response.advice.illness import Day, Illness
from plci_core.response.immunity import DoseRecord, is_presumed_immune
from plci_core.response.measures.measure import EVERYONE
from plci_core.response.situation import Situation

# In place of a community: the exposure was at home.
AT_HOME = -2
# Nearly everyone who was infected falls ill within so many standard deviations of the mean.
LATE_DEVIATIONS = 4


class Exposure(NamedTuple):
    """A rule's date by one case. `where` is a community, EVERYONE or AT_HOME."""

    date: Day
    illness: Illness
    where: int


class Contacts:
    """The contacts of the cases of the present chain of spread.

    Attributes:
        illnesses: The dated cases since the last gap that no infection could have bridged.
        is_current: Whether anyone whom they exposed could still fall ill.
        had_it: The positions of all listed cases.
    """

    def __init__(self, situation: Situation, illnesses: list[Illness]) -> None:
        self._situation, self._model = situation, situation.model
        model, disease = situation.model, situation.model.disease
        self.had_it = {one.person for one in illnesses if one.person is not None}
        watched = (rule.days or 0 for rule in model.rules("exclude", "offer_exclusion", "watch"))
        reach = max([disease.incubation + LATE_DEVIATIONS * disease.incubation_sd, *watched])
        self.illnesses: list[Illness] = []
        end = -np.inf
        for illness in (one for one in illnesses if one.is_dated):
            if illness.first_infectious.day > end:
                self.illnesses = []
            self.illnesses.append(illness)
            end = max(end, illness.last_infectious.day + reach)
        self.is_current = situation.today <= end

    def exposures(self, rule: Rule) -> list[Exposure]:
        """One for each case and each place that the rule covers."""
        return [one for illness in self.illnesses for one in self._exposures(rule, illness)]

    def _exposures(self, rule: Rule, illness: Illness) -> Iterator[Exposure]:
        at_home = illness.first_infectious, illness.last_infectious
        places = [(AT_HOME, at_home)] if not illness.resident or rule.scope == "household" else []
        on_site = illness.on_site
        # A rule that counts from the case's own date holds even if they were never here.
        if rule.scope != "household" and (on_site or not rule.event.endswith("exposure")):
            groups = [EVERYONE] if rule.scope == "everyone" else illness.communities
            places += [(group, on_site or at_home) for group in groups]
        for where, (first, last) in places:
            start = {"first_exposure": first, "last_exposure": last}.get(rule.event)
            yield Exposure((start or illness.day_of(rule.event)).plus(rule.days), illness, where)

    def deciding(self, rule: Rule, exposures: list[Exposure]) -> list[Exposure]:
        """These, so ordered that the last for each person decides: the earliest first exposure,
        and otherwise the latest date.
        """
        sign = -1 if rule.event == "first_exposure" else 1
        ordered = sorted(exposures, key=lambda one: (sign * one.date.day, bool(one.date.missing)))
        by_place = {(one.where, one.where == AT_HOME and one.illness): one for one in ordered}
        return [
            one
            for one in ordered
            if by_place[one.where, one.where == AT_HOME and one.illness] is one
        ]

    def reached(self, rule: Rule) -> dict[int, Exposure]:
        """The deciding exposure of each well person in the rule's scope, by their position."""
        found: dict[int, Exposure] = {}
        for exposure in self.deciding(rule, self.exposures(rule)):
            found |= dict.fromkeys(self.people_of(exposure), exposure)
        return {person: one for person, one in found.items() if person not in self.had_it}

    def people_of(self, exposure: Exposure) -> list[int]:
        model, case = self._model, exposure.illness.person
        if not self._situation.has_ids or (exposure.where == AT_HOME and case is None):
            return []
        if exposure.where == AT_HOME:
            return model.households.others(np.array([case]))[1].tolist()
        if exposure.where == EVERYONE:
            return list(range(model.network.people))
        return np.flatnonzero(model.roles.members_of([exposure.where])).tolist()

    def record_of(self, person: int) -> DoseRecord:
        records = self._model.immunity.records
        return records[person] if records else DoseRecord()

    def is_immune(self, person: int) -> bool:
        """By proof, or by their year of birth."""
        record, year = self._model.network.record_of(person), self._situation.this_year
        return self.record_of(person).immune or any(
            is_presumed_immune(record, rule.born_before, year) for rule in self._presumptions
        )

    def doses(self, person: int) -> int:
        """Those on record by today."""
        return self.record_of(person).doses_by(self._situation.today if self._dated else None)

    def is_protected(self, person: int) -> bool:
        """Whether they may attend: they have had it, are immune, or had a dose in time."""
        if person in self.had_it or self.is_immune(person):
            return True
        in_time = min(self._in_time.get(person, self._situation.today), self._situation.today)
        return self.record_of(person).doses_by(in_time if self._dated else None) > 0

    @cached_property
    def _dated(self) -> bool:
        """Whether doses and cases count their days alike: by date, or as in a drill, by number."""
        days = (day for record in self._model.immunity.records for day in record.dose_days)
        return self._situation.cases.dated or all(day < 10_000 for day in days)

    @cached_property
    def _presumptions(self) -> list[Rule]:
        return self._model.rules("presumed_immune")

    @cached_property
    def _in_time(self) -> dict[int, int]:
        """The last day on which each contact's first dose lets them attend."""
        readmitting = [rule for rule in self._model.rules("vaccinate") if rule.readmits]
        if not self._model.rules("exclude") or any(rule.days is None for rule in readmitting):
            return {}
        rule = readmitting[0] if readmitting else self._model.rules("exclude")[0]
        window = rule.days or 0 if readmitting else -1
        first = self.reached(rule.replace(event="first_exposure", days=0))
        return {person: one.date.day + window for person, one in first.items()}
