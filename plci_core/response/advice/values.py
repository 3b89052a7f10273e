"""Advice as plain values."""

from dataclasses import dataclass
from typing import Literal

from plci_core.disease.guidance.guidance import Citation
from plci_core.formats.cases.days import show_day
from plci_core.formats.cases.line_list import Measure
from plci_core.response.assumptions import SettingName
from plci_core.response.settings import SETTINGS, Setting

Basis = Literal["guidance", "entered", "model"]
# The kinds of action, the widest first.
KINDS = (
    "close_all", "close", "keep_apart", "pause", "stay_home", "isolate", "cohort", "notify",
    "vaccinate", "prophylaxis", "find_record",
)  # fmt: skip


@dataclass(frozen=True)
class Action:
    """One thing to do. Neither `text`, the action in a sentence, nor `why` names a person.

    Attributes:
        kind: One of `KINDS`.
        who: People's ids or communities' names, or whom to notify.
        until, until_day: The last day on which it holds, or its deadline.
        people: How many it keeps away.
        measures: What to enter once it is done. Empty if it is `done`, or has nothing to enter.
        basis: Whether the guidance asks for it, the user entered it, or a playbook adds it.
        rules: The guidance's rules behind it.
        provisional: Whether its date rests on one that the list lacks.
        missed: Whether its deadline has passed.
        subjects: For people who stay away, what several of them are called and do.
        what: What is offered or ordered, without its date.
        for_high_risk: Whether an offer is for those at high risk.
        readmits: Whether those who take an offer in time can come back.
    """

    kind: str
    who: tuple[str, ...]
    until: str | int
    why: str
    text: str
    until_day: int
    people: int = 0
    measures: tuple[Measure, ...] = ()
    basis: Basis = "guidance"
    rules: tuple[Citation, ...] = ()
    provisional: bool = False
    missed: bool = False
    done: bool = False
    subjects: str = ""
    what: str = ""
    for_high_risk: bool = False
    readmits: bool = False


@dataclass(frozen=True)
class StayHome:
    """One person who stays away, up to and including `until`.

    Attributes:
        back_day: The first day after that which is no weekend or holiday.
        name: Their name if the list has one, and otherwise their id.
        where: At "home", or for a resident, in their "room".
        reason: They are "ill", a "contact" of a case, have "no_dose" on record, or their
            community is "closed".
        staff: Whether they are staff.
        settled_by: For a provisional date, the event whose date would settle it.
        basis, rules, provisional: As for an `Action`.
    """

    id: str
    community: str
    until: str | int
    until_day: int
    why: str
    back_day: int
    name: str
    where: Literal["home", "room"]
    reason: Literal["ill", "contact", "no_dose", "closed"]
    staff: bool
    basis: Basis
    rules: tuple[Citation, ...] = ()
    provisional: bool = False
    settled_by: str = ""


@dataclass(frozen=True)
class Reminder:
    """Something that the guidance says, which lists nobody."""

    text: str
    rule: Citation


@dataclass(frozen=True)
class Course:
    """When it became an outbreak, and the first day on which it can be declared over.

    A day is None where the guidance has no rule on it, or the rule is not met yet.
    """

    declared_day: int | None
    over_day: int | None
    text: str
    rules: tuple[Citation, ...]
    provisional: bool


@dataclass(frozen=True)
class Advice:
    """All of one day's work.

    Attributes:
        headline: The main things in one sentence.
        returning: Those whose time away ended with the last open day, so that they come back today.
        names, groups: The name and the community of each person whom an action lists, by their id.
        guidance: The name and date of the set that applies. Empty if none has rules on the disease.
        authority: Whom to ask.
        warnings: What the lists may miss. None names a person.
        heading: The disease and the day.
        cases: How many are listed by today.
    """

    headline: str
    actions: tuple[Action, ...]
    stay_home: tuple[StayHome, ...]
    returning: tuple[StayHome, ...]
    reminders: tuple[Reminder, ...]
    course: Course
    names: dict[str, str]
    groups: dict[str, str]
    guidance: str
    authority: str
    warnings: tuple[str, ...]
    heading: str
    today: int
    dated: bool
    cases: int
    disease: str
    disease_word: str
    setting_name: SettingName
    noun: tuple[str, str]

    @property
    def setting(self) -> Setting:
        return SETTINGS[self.setting_name]

    def show(self, day: int, year: bool = False) -> str:
        return show_day(day, self.dated, year=year, weekday=True)
