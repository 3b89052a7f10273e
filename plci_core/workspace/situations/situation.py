"""A situation: the people, the disease, the cases so far, the measures taken, and today's date."""

from dataclasses import dataclass, field, fields
from datetime import date
from functools import cached_property
from typing import Annotated, ClassVar, Self

from pydantic import Field

from plci_core.base.errors import PlciError
from plci_core.base.stored import Document, Stored, StoredFormat
from plci_core.disease.disease import Disease
from plci_core.formats.cases.line_list import LineList, Measure
from plci_core.network.examples import EXAMPLES
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.nowcast.known_cases import DatedCase, dated_cases
from plci_core.response.situation import default_today

NO_CASES = LineList((), dated=True, rows=0)
LONGEST_TITLE = 80
LONGEST_FORECAST = 60
MOST_OWN_PLAYBOOKS = 8

Seed = Annotated[int, Field(ge=0, lt=2**32)]


@dataclass(frozen=True)
class Advised:
    """An action that was advised on an earlier `day`. The user is yet to say if it was taken."""

    day: int
    text: str
    measures: tuple[Measure, ...]


@dataclass(frozen=True)
class Advice(Stored):
    """The actions of one day that the user could take and tick off."""

    FORMAT: ClassVar[StoredFormat] = StoredFormat("The advice")

    actions: tuple[Advised, ...]


def _with_the_diseases_defaults(first: Document) -> Document:
    """Version 1 wrote one immune share and one worth for every disease, chosen or not."""
    assumed = first.get("assumptions", {"disease": "flu"})
    usual = {name: None for name, old in (("immune", 0), ("worth", 10)) if assumed.get(name) == old}
    return first | {"assumptions": assumed | usual}


@dataclass(frozen=True, kw_only=True)
class Details(Stored):
    """All of a situation but its network. Days are numbered as in `cases`.

    Without a `chosen_day`, today is the day of the last report. `days` is the length of the
    forecast, and `playbooks` are the user's own. A `drill` is the seed of a made-up outbreak.
    If the user `only_counted` the people, the network's ids stand for nobody.
    """

    FORMAT: ClassVar[StoredFormat] = StoredFormat("The situation", [_with_the_diseases_defaults])

    title: Annotated[str, Field(max_length=LONGEST_TITLE)] = ""
    assumptions: Assumptions = field(default_factory=lambda: Assumptions(disease="flu"))
    cases: LineList = NO_CASES
    measures: tuple[Measure, ...] = ()
    advised: tuple[Advised, ...] = ()
    chosen_day: int | None = None
    days: Annotated[int, Field(ge=1, le=LONGEST_FORECAST)] = 14
    initial: Annotated[int, Field(ge=1)] | None = None
    playbooks: Annotated[tuple[str, ...], Field(max_length=MOST_OWN_PLAYBOOKS)] = ()
    drill: Seed | None = None
    only_counted: bool = False


@dataclass(frozen=True, kw_only=True)
class Situation(Details):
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

    @property
    def population(self) -> Network | int:
        """As the model takes it."""
        return self.network.people if self.only_counted else self.network

    @property
    def has_names(self) -> bool:
        """Whether the network's people are real ones, whom a case or an action may name."""
        return not self.only_counted and self.network.regions is None

    @cached_property
    def reports(self) -> list[DatedCase]:
        """The cases that have a day, in the order in which they became known."""
        return dated_cases(self.cases, self.assumptions) if self.has_cases else []

    @property
    def has_cases(self) -> bool:
        """Whether there is anything to forecast from."""
        return any(case.onset is not None or case.reported is not None for case in self.cases.cases)

    @property
    def today(self) -> int:
        if self.chosen_day is not None:
            return self.chosen_day
        if self.reports:
            return default_today(self.cases, self.assumptions)
        return date.today().toordinal() if self.cases.dated else 1

    @property
    def is_example(self) -> bool:
        """Whether the people are still those of one of PLCI's examples."""
        return any(self.network.name == f"{one.title} (generated)" for one in EXAMPLES.values())

    def without_history(self) -> "Situation":
        """The same people and disease, before any case. Shut days may be dates, so they go."""
        assumptions = self.assumptions.replace(shut_days=None)
        return Situation(
            network=self.network, only_counted=self.only_counted, assumptions=assumptions
        )

    def unknown_ids(self) -> list[str]:
        """The cases' ids that the list of people lacks."""
        ids = set(self.network.ids.tolist())
        named = [case.id for case in self.cases.cases if case.id and self.has_names]
        return [name for name in named if name not in ids]

    def check_days(self) -> None:
        """For a situation from outside: every day must be one that can be shown."""
        measures = [*self.measures, *(one for past in self.advised for one in past.measures)]
        days = [self.chosen_day, *(past.day for past in self.advised)]
        days += [day for case in self.cases.cases for day in (case.onset, case.reported)]
        days += [day for measure in measures for day in (measure.first, measure.last)]
        years = (date(1000, 1, 1).toordinal(), date(9000, 1, 1).toordinal())
        low, high = years if self.cases.dated else (-10_000, 10_000)
        for day in days:
            if day is not None and not low <= day <= high:
                raise PlciError(f"{day} is not a possible day.")
        if any(measure.last < measure.first for measure in measures):
            raise PlciError("a measure ends before it starts.")
