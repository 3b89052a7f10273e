"""A situation: the people, the disease, the cases so far, the measures taken, and today's date."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from datetime import date
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, PlainSerializer

from plci_core.base.errors import PlciError
from plci_core.base.stored import Document, Stored, StoredFormat
from plci_core.disease.disease import Disease
from plci_core.disease.guidance.guidance import SHIPPED, Guidance, shipped
from plci_core.formats.cases.line_list import EVENTS, Case, LineList, Measure
from plci_core.network import example_rosters
from plci_core.network.examples import EXAMPLES
from plci_core.network.network import Network
from plci_core.response.advice.values import Basis
from plci_core.response.assumptions import Assumptions
from plci_core.response.immunity import DoseRecord, dose_records
from plci_core.response.model import Model
from plci_core.response.nowcast.known_cases import DatedCase, dated_cases, listed_onset
from plci_core.response.playbook import Playbook
from plci_core.response.settings import Setting, setting_of
from plci_core.response.shut_days import ShutDays
from plci_core.response.situation import default_today
from plci_core.workspace.situations.person_entries import (
    PersonEntry,
    ProtectionEntry,
    with_entries,
    without_dose_dates,
)

NO_CASES = LineList((), dated=True, rows=0)
LONGEST_TITLE = 80
LONGEST_FORECAST = 60
LONGEST_SIGNATURE = 400
LONGEST_SUBJECT = 200
LONGEST_LETTER = 10_000
MOST_OWN_PLAYBOOKS = 8
# Up to this size a situation takes a few seconds, and is worked out while the page waits.
MOST_PEOPLE_AT_ONCE = 2000
# The fields of a case that hold a day.
CASE_DAYS = ("onset", "reported", *EVENTS)

Seed = Annotated[int, Field(ge=0, lt=2**32)]
GuidanceName = Literal["us", "england", "none", "own"]
# A set of guidance keeps its own format's version inside a situation.
OwnGuidance = Annotated[
    Guidance,
    BeforeValidator(lambda one: one if isinstance(one, Guidance) else Guidance.from_dict(one)),
    PlainSerializer(Guidance.to_dict, return_type=Any),
]


@dataclass(frozen=True)
class Advised:
    """An action that was advised on an earlier `day`. The user is yet to say if it was taken."""

    day: int
    text: str
    measures: tuple[Measure, ...]
    basis: Basis = "model"


@dataclass(frozen=True)
class EditedLetter:
    """A letter in the user's words. `written_for` is a digest of the standard one at that time."""

    who: str
    subject: Annotated[str, Field(max_length=LONGEST_SUBJECT)]
    body: Annotated[str, Field(max_length=LONGEST_LETTER)]
    written_for: str


def _under_guidance(first: Document) -> Document:
    """Version 1 had no guidance, and wrote one immune share and worth for all, chosen or not."""
    assumed = first.get("assumptions", {"disease": "flu"})
    usual = {name: None for name, old in (("immune", 0), ("worth", 10)) if assumed.get(name) == old}
    return first | {"assumptions": assumed | usual, "predates_guidance": True}


@dataclass(frozen=True, kw_only=True)
class Details(Stored):
    """All of a situation but its network. Days are numbered as in `cases`.

    Attributes:
        chosen_day: Today. Without it, today is the day of the last report.
        days: The length of the forecast.
        playbooks: The user's own.
        adopted: The playbook that the lists follow, on top of the guidance.
        guidance: A set that PLCI ships, none, or `own_guidance`. It is never a file's path.
        predates_guidance: It was saved without guidance, and the user is yet to take note.
        protection_entries, person_entries: The user's own, over the list of people.
        drill: The seed of a made-up outbreak.
        only_counted: The user gave a number of people, so the network's ids stand for nobody.
        is_placeholder: The page made it unasked, and may replace it until it is changed.
    """

    FORMAT: ClassVar[StoredFormat] = StoredFormat("The situation", [_under_guidance])

    title: Annotated[str, Field(max_length=LONGEST_TITLE)] = ""
    assumptions: Assumptions = field(default_factory=lambda: Assumptions(disease="flu"))
    cases: LineList = NO_CASES
    measures: tuple[Measure, ...] = ()
    advised: tuple[Advised, ...] = ()
    chosen_day: int | None = None
    days: Annotated[int, Field(ge=1, le=LONGEST_FORECAST)] = 14
    initial: Annotated[int, Field(ge=1)] | None = None
    playbooks: Annotated[tuple[str, ...], Field(max_length=MOST_OWN_PLAYBOOKS)] = ()
    adopted: str | None = None
    guidance: GuidanceName = "us"
    own_guidance: OwnGuidance | None = None
    predates_guidance: bool = False
    protection_entries: tuple[ProtectionEntry, ...] = ()
    person_entries: tuple[PersonEntry, ...] = ()
    signature: Annotated[str, Field(max_length=LONGEST_SIGNATURE)] = ""
    letters: tuple[EditedLetter, ...] = ()
    drill: Seed | None = None
    only_counted: bool = False
    is_placeholder: bool = False


@dataclass(frozen=True, kw_only=True)
class Situation(Details):
    """`network` is the list of people as it was given, and `people` has the user's entries too."""

    network: Network

    @classmethod
    def of(cls, network: Network, details: Details) -> Self:
        return cls(network=network, **vars(details))

    @property
    def details(self) -> Details:
        return Details(**{one.name: getattr(self, one.name) for one in fields(Details)})

    @property
    def name(self) -> str:
        return self.title or self.network.name[:LONGEST_TITLE] or "Unnamed"

    @property
    def disease(self) -> Disease:
        return Disease.of(self.assumptions)

    @cached_property
    def setting(self) -> Setting:
        """Without a choice it is told from the list as given, so that no entry changes it."""
        return setting_of(self.network, self.assumptions.setting)

    @property
    def rules(self) -> Guidance | None:
        """The guidance that applies."""
        if self.guidance == "own":
            return self.own_guidance
        return shipped(self.guidance) if self.guidance in SHIPPED else None

    @cached_property
    def people(self) -> Network:
        network = (
            self.network if self.cases.dated else without_dose_dates(self.network, self.disease)
        )
        return with_entries(network, self.disease, self.protection_entries, self.person_entries)

    @cached_property
    def dose_records(self) -> list[DoseRecord]:
        return dose_records(self.people, self.disease) or [DoseRecord()] * self.network.people

    @property
    def population(self) -> Network | int:
        """As the model takes it."""
        return self.network.people if self.only_counted else self.people

    @property
    def assumed(self) -> Assumptions:
        """As the model takes them. Holidays count only once cases say what day it is."""
        shut_days = self.assumptions.shut_days if self.has_cases else self._shut_weekdays
        if self.setting.residential:
            shut_days = None
        return self.assumptions.replace(setting=self.setting.name, shut_days=shut_days)

    @property
    def _shut_weekdays(self) -> str | None:
        """The shut days without the holidays, which are the parts that have a digit."""
        parts = re.split("[,;]", self.assumptions.shut_days or "")
        return ",".join(part for part in parts if not re.search(r"\d", part)) or None

    @cached_property
    def model(self) -> Model:
        """For its roles, rules and words. Nothing spreads in it, so that no R can be refused."""
        assumed = self.assumed.replace(r=0, shares=None, shut_days=None)
        return Model.of(self.people, assumed, self.rules, self.cases.dated)

    @property
    def entered(self) -> tuple[Measure, ...]:
        """The measures taken, and the prophylaxis that was given by today."""
        given = (
            Measure("prophylaxis", one.who, one.prophylaxis, one.prophylaxis)
            for one in self.protection_entries
            if one.disease == self.assumptions.disease
            and one.prophylaxis is not None
            and one.prophylaxis <= self.today
        )
        return (*self.measures, *given)

    def as_applied(self, spec: str) -> str:
        """A playbook acts on top of the guidance, where there is any."""
        playbook = Playbook.parse(spec)
        if self.rules is None:
            return playbook.replace(guidance=False).spec
        return playbook.replace(guidance=True, isolate=True).spec

    @property
    def is_large(self) -> bool:
        return self.network.people > MOST_PEOPLE_AT_ONCE

    @property
    def has_names(self) -> bool:
        """Whether the network's people are real ones, whom a case or an action may name."""
        return not self.only_counted and self.network.regions is None

    @cached_property
    def positions(self) -> dict[str, int]:
        """By id, of the people who may be named."""
        ids = self.network.ids.tolist() if self.has_names else []
        return {who: at for at, who in enumerate(ids)}

    @cached_property
    def reports(self) -> list[DatedCase]:
        """The cases that have a day, in the order in which they became known."""
        return dated_cases(self.cases, self.assumptions) if self.has_cases else []

    @property
    def has_cases(self) -> bool:
        """Whether there is anything to forecast from."""
        return any(map(is_dated, self.cases.cases))

    @cached_property
    def today(self) -> int:
        if self.chosen_day is not None:
            return self.chosen_day
        if self.reports:
            return default_today(self.cases, self.assumptions)
        return date.today().toordinal() if self.cases.dated else 1

    @property
    def is_example(self) -> bool:
        """Whether the people are still those of one of PLCI's examples."""
        generated = (f"{one.title} (generated)" for one in EXAMPLES.values())
        return self.network.name in (*generated, *example_rosters.NAMES.values())

    def without_history(self) -> "Situation":
        """The same people, disease and guidance, before any case.

        Holidays may be dates, so of the shut days only the weekdays stay. So do the entries on
        people, unless their days are a drill's or otherwise numbered.
        """
        kept = self.protection_entries if self.cases.dated else ()
        return Situation(
            network=self.network,
            only_counted=self.only_counted,
            assumptions=self.assumptions.replace(shut_days=self._shut_weekdays),
            guidance=self.guidance,
            own_guidance=self.own_guidance,
            protection_entries=tuple(replace(one, prophylaxis=None) for one in kept),
            person_entries=self.person_entries if self.drill is None else (),
            signature=self.signature,
        )

    def unknown_ids(self) -> list[str]:
        """The cases' ids and names that fit nobody in the list of people, or several."""
        named = (case.id or case.name for case in self.cases.cases if case.id not in self.positions)
        return [name for name in named if name and self.has_names]

    def check(self) -> None:
        """For a situation from outside: all that it refers to must exist, and can be shown."""
        years = (date(1000, 1, 1).toordinal(), date(9000, 1, 1).toordinal())
        low, high = years if self.cases.dated else (-10_000, 10_000)
        for day in self._days():
            if day is not None and not low <= day <= high:
                raise PlciError(f"{day} is not a possible day.")
        if any(measure.last < measure.first for measure in self._all_measures()):
            raise PlciError("a measure ends before it starts.")
        if self.guidance == "own" and self.own_guidance is None:
            raise PlciError("it follows a guidance of its own, but holds none.")
        named = [one.who for one in self.protection_entries]
        self.network.positions_of([*named, *(one.who for one in self.person_entries)])
        ShutDays.parse(self._shut_weekdays, self.cases.dated)
        for spec in filter(None, (*self.playbooks, self.adopted)):
            Playbook.parse(spec)

    def _all_measures(self) -> list[Measure]:
        return [*self.measures, *(one for past in self.advised for one in past.measures)]

    def _days(self) -> Iterator[int | None]:
        yield from (self.chosen_day, self.cases.complete_to, *(past.day for past in self.advised))
        yield from (getattr(case, name) for case in self.cases.cases for name in CASE_DAYS)
        yield from (day for one in self._all_measures() for day in (one.first, one.last))
        for entry in self.protection_entries:
            yield from (*entry.dose_days, entry.prophylaxis)


def is_dated(case: Case) -> bool:
    """Whether it has a day from which its onset can be told."""
    return any(day is not None for day in (listed_onset(case), case.reported, case.tested))
