"""Keeping names in: a situation in which nobody is named, and faults that quote nobody."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.disease.guidance.guidance import SHIPPED, shipped
from plci_core.formats.cases.line_list import Case, Measure
from plci_core.network.groupings import Grouping
from plci_core.network.network import Network
from plci_core.network.records import PersonRecord
from plci_core.response.advice.illness import ADULT_AGE
from plci_core.response.canonical_order import reordered
from plci_core.response.population import WiderGroups
from plci_core.workspace.situations.person_entries import without_dose_dates
from plci_core.workspace.situations.situation import Situation

# No rule asks for the day of a dose that was given so many days before the first case.
LONG_AGO = 120
CHILD_AGE = 10


@contextmanager
def faults_without_names() -> Iterator[None]:
    """The log gets a fault's kind and place, but not its message, which may quote a name."""
    try:
        yield
    except (PlciError, MemoryError):
        raise
    except Exception as error:
        withheld = RuntimeError(f"{type(error).__name__}, whose message may name a person")
        raise withheld.with_traceback(error.__traceback__) from None


def without_names(situation: Situation) -> Situation:
    """A copy that gives the same advice, and tells as little as it can of who is who.

    People are numbered in a random order, since a place in a class list would name them too.
    Households, and other groups that may bear a family's name, are numbered as well. Ages and the
    days of doses keep only what a rule can ask. The notes on what was read quote the files, and
    the letters are the user's own words, so both are left out.
    """
    random = np.random.default_rng()
    network = reordered(situation.network, random.permutation(situation.network.people))
    numbered = np.array([f"Person {at + 1}" for at in range(network.people)], dtype=object)
    people = dict(zip(network.ids.tolist(), numbered.tolist(), strict=True))
    cases = [situation.cases.cases[at] for at in random.permutation(situation.cases.counted)]
    people = {one.id or "": f"Case {at}" for at, one in enumerate(cases, 1) if one.id} | people
    names = network.community_names
    if network.household_column and network.household_column == network.community_kind:
        names = _numbers("Household", names, random)
    groups = dict(zip(network.community_names, names, strict=True))
    first = min((case.onset for case in situation.reports), default=situation.today)
    long_ago = first - LONG_AGO
    this_year = (date.fromordinal(situation.today) if situation.cases.dated else date.today()).year
    sets = filter(None, (*map(shipped, SHIPPED), situation.own_guidance))
    years = {rule.born_before for one in sets for rule in one.rules if rule.born_before}

    def case(one: Case) -> Case:
        group = groups.get(one.group or "")
        return replace(one, id=people.get(one.id or ""), name=None, group=group)

    def measure(one: Measure) -> Measure:
        is_on_a_person = one.kind in ("home", "prophylaxis")
        return replace(one, who=(people if is_on_a_person else groups).get(one.who, ""))

    def record(one: PersonRecord) -> PersonRecord:
        works_in = tuple(groups[name] for name in one.works_in)
        return replace(_with_rough_age(one, this_year, years), name="", works_in=works_in)

    dose_dates_from = long_ago if situation.cases.dated else np.inf
    network = without_dose_dates(network, situation.disease, dose_dates_from)
    protection = (
        replace(
            one, who=people[one.who], dose_days=tuple(d for d in one.dose_days if d >= long_ago)
        )
        for one in situation.protection_entries
    )
    entries = (replace(one, who=people[one.who]) for one in situation.person_entries)
    measures = sorted(map(measure, situation.measures), key=lambda one: (one.first, one.who))
    return replace(
        situation,
        network=replace(
            network,
            ids=numbered,
            community_names=names,
            groupings=tuple(_groupings(network, random)),
            records=tuple(map(record, network.records)),
            notes=(),
        ),
        cases=replace(situation.cases, cases=tuple(map(case, cases)), notes=()),
        measures=tuple(measures),
        protection_entries=tuple(sorted(protection, key=lambda one: one.who)),
        person_entries=tuple(sorted(entries, key=lambda one: one.who)),
        advised=(),
        signature="",
        letters=(),
    )


def _with_rough_age(record: PersonRecord, this_year: int, years: set[int]) -> PersonRecord:
    """It tells only whether they are an adult, and before which of these years they were born."""
    if record.age is None and record.birth_year is None:
        return record
    born = record.birth_year or this_year - (record.age or 0)
    is_adult = (this_year - born if record.age is None else record.age) >= ADULT_AGE
    age = ADULT_AGE if is_adult else CHILD_AGE
    birth_year = min((year - 1 for year in years if born < year), default=None)
    if birth_year is None and this_year - age < max(years, default=0):
        birth_year = max(years)
    return replace(record, age=age, birth_year=birth_year)


def _groupings(network: Network, random: np.random.Generator) -> list[Grouping]:
    """Groups of whole communities, such as years, keep their names: the advice speaks of them."""
    wider = WiderGroups(network).grouping
    return [
        one if one is wider and one.name != network.household_column else _numbered(one, random)
        for one in network.groupings
    ]


def _numbered(grouping: Grouping, random: np.random.Generator) -> Grouping:
    names = _numbers(grouping.name, grouping.group_names, random)
    return Grouping.of(grouping.name, replace(grouping, group_names=names).cells(), sorted(names))


def _numbers(word: str, names: Sequence[str], random: np.random.Generator) -> tuple[str, ...]:
    return tuple(f"{word} {number + 1}" for number in random.permutation(len(names)))
