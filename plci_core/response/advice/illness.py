"""One case's dates as the rules need them, with a stand-in that errs late for each missing one."""

from functools import cached_property
from typing import Any, NamedTuple

from plci_core.disease.guidance.rule import EVENTS, Event, Rule
from plci_core.disease.presets import LATEST, LATEST_CRUST
from plci_core.formats.cases.line_list import Case
from plci_core.network.records import NO_RECORD
from plci_core.response.nowcast.known_cases import listed_onset
from plci_core.response.situation import Situation

ADULT_AGE = 18
# What each missing date is called where the user is asked for it.
MISSING: dict[str, str] = {**dict[Any, str](EVENTS), "last_present": "the case's last day present"}
_ENDS = ("last_symptoms", "fever_end", "crusted")


class Day(NamedTuple):
    """A day, and the event whose date would settle it if it is provisional."""

    day: int
    missing: str = ""

    def plus(self, days: int | None) -> "Day":
        return self._replace(day=self.day + (days or 0))


def latest(*days: Day) -> Day:
    """The last of several days that all must pass. It is provisional if any of them is."""
    last = max(days, key=lambda one: one.day)
    return last._replace(
        missing=last.missing or next((one.missing for one in days if one.missing), "")
    )


class Illness:
    """A listed case. `person` is their position in the network, if they are known there."""

    def __init__(self, situation: Situation, case: Case, person: int | None) -> None:
        model = situation.model
        self._situation, self.case, self.person = situation, case, person
        self._latest = model.disease.preset.latest if model.disease.preset else LATEST
        self.staff = case.role == "staff" or model.setting.name == "workplace"
        self.communities: list[int] = []
        if person is not None:
            self.staff = bool(model.roles.staff[person])
            self.communities = model.roles.communities_of(person)
        elif case.group in model.network.community_names:
            self.communities = [model.network.community_position(case.group or "")]
        elif model.network.communities == 1:
            self.communities = [0]
        self.resident = model.setting.residential and not self.staff

    @property
    def is_dated(self) -> bool:
        days = (listed_onset(self.case), self.case.reported, self.case.tested)
        return any(day is not None for day in days)

    def has_role(self, role: str) -> bool:
        network = self._situation.model.network
        record = NO_RECORD if self.person is None else network.record_of(self.person)
        age = record.age
        if age is None and record.birth_year:
            age = self._situation.this_year - record.birth_year  # they may be a year younger
        is_adult = self.staff or (self.resident if age is None else age >= ADULT_AGE)
        roles = {"child": not is_adult, "adult": is_adult, "resident": self.resident}
        return (roles | {"staff": self.staff, "anyone": True})[role]

    @cached_property
    def onset(self) -> Day:
        """Without one, they fell ill at the latest when they were tested, reported or treated."""
        case = self.case
        if (listed := listed_onset(case)) is not None:
            return Day(listed)
        later = (case.tested, case.reported, case.antibiotics, case.fever_end, case.last_symptoms)
        known = (day for day in (*later, case.last_present) if day is not None)
        return Day(min(known, default=self._situation.today), "onset")

    def is_given(self, event: Event) -> bool:
        return not self.day_of(event).missing

    def day_of(self, event: Event) -> Day:
        case, onset = self.case, self.onset
        if event == "onset":
            return onset
        if event == "report":
            return onset if case.reported is None else Day(case.reported)
        if (given := getattr(case, event, None)) is not None:
            return Day(given)
        if event in ("fever_end", "crusted") and case.last_symptoms is not None:
            return Day(case.last_symptoms)
        if event == "crusted":
            late = self.day_of("rash").day + LATEST_CRUST
        else:
            late = onset.day + self._latest.get(event, 0)
        at_least = {"tested": case.reported, "last_symptoms": case.fever_end}.get(event)
        if event in _ENDS and case.still_ill:
            at_least = self._situation.today
        return Day(late if at_least is None else max(late, at_least), event)

    def date_by(self, rule: Rule) -> Day | None:
        """A rule's date for this case, or None if its condition is not met."""
        if rule.condition == "if_given" and not self.is_given(rule.event):
            return None
        date = self.day_of(rule.event).plus(rule.days)
        if rule.condition == "if_untreated":
            return None if self.is_given("antibiotics") else date._replace(missing="antibiotics")
        return date

    @cached_property
    def first_infectious(self) -> Day:
        """This one errs early, since deadlines count from it."""
        model = self._situation.model
        rules = [rule for rule in model.rules("infectious_from") if self.is_given(rule.event)]
        if rules:
            return min(self.day_of(rule.event).plus(rule.days) for rule in rules)
        missing = next((rule.event for rule in model.rules("infectious_from")), self.onset.missing)
        return Day(self.first_symptoms - model.disease.before, missing)

    @cached_property
    def first_symptoms(self) -> int:
        """The likeliest day, as the forecast takes it."""
        disease, onset = self._situation.model.disease, self.onset
        if onset.missing:
            return onset.day - disease.delay
        is_rash = disease.preset and onset.day == self.case.rash
        return onset.day - (disease.preset.days_to_rash if is_rash and disease.preset else 0)

    @cached_property
    def last_infectious(self) -> Day:
        model = self._situation.model
        dates = [date for rule in model.rules("infectious_to") if (date := self.date_by(rule))]
        return latest(*dates) if dates else self.onset.plus(model.disease.after)

    @property
    def _last_present(self) -> Day:
        """Without a date, they were here until the illness was recognised or reported."""
        case, model = self.case, self._situation.model
        if case.last_present is not None:
            return Day(case.last_present)
        signs = [self.day_of(rule.event).day for rule in model.rules("infectious_from")]
        seen = max([self.first_symptoms + model.disease.delay, *signs])
        seen = seen if case.rash is None else case.rash
        seen = seen if case.reported is None else max(seen, case.reported)
        return Day(min(seen, self._situation.today), "last_present")

    @cached_property
    def on_site(self) -> tuple[Day, Day] | None:
        """The first and the last day on which they could infect others here, if there was any."""
        model, first = self._situation.model, self.first_infectious
        present = self._last_present
        last = min(present, self.last_infectious)
        open_days = [day for day in range(first.day, last.day + 1) if day not in model.shut_days]
        return (first._replace(day=open_days[0]), last) if open_days else None


def illnesses_of(situation: Situation) -> list[Illness]:
    """In order of onset."""
    ids = situation.model.network.ids.tolist() if situation.has_ids else []
    position = {name: at for at, name in enumerate(ids)}
    found = [Illness(situation, case, position.get(case.id)) for case in situation.listed]
    return sorted(found, key=lambda one: (one.onset.day, one.case.id or "", repr(one.case)))


def provisional_note(date: Day) -> str:
    """To end a reason with. Empty for a date that is settled."""
    if not date.missing:
        return ""
    return (
        f" This is provisional and errs late: the date of {MISSING[date.missing]} would settle it."
    )
