"""What the user brings, and what is known from it on one day."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, ratio
from plci_core.base.errors import PlciError
from plci_core.disease.disease import Disease
from plci_core.formats import Counts, Places
from plci_core.formats.cases.days import show_day, typed_day
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.vocabulary.headings import words
from plci_core.formats.vocabulary.values import phrases
from plci_core.network.edges import Edges, merge_repeats
from plci_core.network.groupings import COMMUNITY, REGION, Noun, group_noun
from plci_core.regions.counts import WeeklyCounts, default_today, weekly_counts
from plci_core.regions.effects import LevelEffect, level_effects
from plci_core.regions.engine import WEEK, Metapopulation
from plci_core.regions.levels import Level, LevelPeriod
from plci_core.regions.settings import HIGHEST_WORTH, RegionSettings

MOST_PLACES = 10_000
DAILY_CONTACTS = 12
# Presets have figures for the young and for the old. This share of a country takes the latter.
OLD_SHARE = 1 / 6
USUAL_WORTH = 10.0
# A preset's worth counts illness and admissions. In a whole country this one's deaths weigh more.
WORTH_WITH_DEATHS = {"covid": 100.0}
# Days from the report of an illness to its place in a table of cases, and of admissions.
DAYS_TO_COUNT, DAYS_TO_ADMIT = 2, 4
_ENTRY = re.compile(r"\s*(.+?)\s*=\s*(\d{1,3}(?:,\d{3})+(?!\d)|\d{1,12})\s*(?:[,;]|$)")


@dataclass(frozen=True, eq=False)
class RegionInputs:
    """The places, with their `counts`, or else with the last week's cases by name in `initial`.

    `levels` are the user's own, and `periods` say which levels were in force.
    """

    places: Places
    counts: Counts | None = None
    initial: Mapping[str, float] = field(default_factory=dict)
    levels: tuple[Level, ...] = ()
    periods: tuple[LevelPeriod, ...] = ()
    made_up: bool = False

    @property
    def dated(self) -> bool:
        return self.counts is None or self.counts.dated

    def day_of(self, today: str | int | date | None) -> int:
        """The day that a user means. None is the last of the counts, or the real today."""
        last = default_today(self.counts) if self.counts else date.today().toordinal()
        if today is None:
            return last
        first = int(self.counts.starts[0]) if self.counts else last
        return typed_day(str(today), self.dated, [first, last])


def parse_initial(text: str) -> dict[str, float]:
    """Return the cases of each place in a text.

    >>> parse_initial("NJ=300, New York = 1,200")
    {'NJ': 300.0, 'New York': 1200.0}
    """
    cases: dict[str, float] = {}
    for name, count in _ENTRY.findall(text):
        cases[name] = cases.get(name, 0) + float(count.replace(",", ""))
    if not cases or _ENTRY.sub("", text).strip():
        raise PlciError(f"Write the first cases as PLACE=CASES, such as NJ=300; not {shown(text)}.")
    return cases


@dataclass(frozen=True, eq=False)
class Snapshot:
    """The inputs as they were known on `today`, and the assumptions with every gap filled."""

    inputs: RegionInputs
    settings: RegionSettings
    today: int
    counts: WeeklyCounts

    @classmethod
    def of(cls, inputs: RegionInputs, settings: RegionSettings, today: int | None = None) -> Self:
        """`today` is a day as `RegionInputs.day_of` gives it."""
        places, today = inputs.places, inputs.day_of(None) if today is None else today
        if len(places.names) > MOST_PLACES:
            raise PlciError(
                f"There are {len(places.names):,} places, and more than {MOST_PLACES:,} would take "
                "too much memory. Sum them into larger ones."
            )
        if empty := [places.names[at] for at in np.flatnonzero(~(places.population >= 1))]:
            raise PlciError(f"Nobody lives in {listed(empty)}. Take that out of the places.")
        if (inputs.counts is None) == (not inputs.initial):
            raise PlciError(
                "Give either a table of counts (--cases FILE), or the last week's cases in a few "
                "places (--initial NJ=300)."
            )
        if inputs.counts is None:
            return cls(inputs, settings, today, _first_week(inputs.initial, places, today))
        return cls(inputs, settings, today, weekly_counts(inputs.counts, places, today))

    @property
    def names(self) -> tuple[str, ...]:
        return self.inputs.places.names

    @property
    def population(self) -> Floats:
        return self.inputs.places.population

    @cached_property
    def noun(self) -> Noun:
        kind, states = self.inputs.places.kind, phrases("us_state")
        codes = {code.casefold() for code in states.values()}
        if all(words(name) in states or name.casefold() in codes for name in self.names):
            return group_noun("state")
        if kind.casefold() == "province":
            return Noun("province", "provinces")
        return REGION if group_noun(kind) == COMMUNITY else group_noun(kind)

    @cached_property
    def disease(self) -> Disease:
        return Disease.of(self.settings)

    def show_day(self, day: int, *, year: bool = True, weekday: bool = False) -> str:
        return show_day(day, self.counts.dated, year=year, weekday=weekday)

    @cached_property
    def commuters(self) -> Edges:
        """Each route once, with the commuters of both directions."""
        return merge_repeats(self.inputs.places.flows, len(self.names), "sum")

    @cached_property
    def model(self) -> Metapopulation:
        """Where commuters would outnumber a place's own contacts, its routes are scaled down."""
        routes, population = self.commuters, self.population
        weight = routes.weight * self.settings.alpha / DAILY_CONTACTS
        ends = np.r_[routes.source, routes.target]
        room = ratio(0.9 * population, np.bincount(ends, np.tile(weight, 2), population.size), 1)
        weight = weight * np.minimum(np.minimum(room[routes.source], room[routes.target]), 1)
        chances = self.disease.generation_chances
        return Metapopulation.of(population, replace(routes, weight=weight), chances)

    @property
    def is_of_schools(self) -> bool:
        return self.noun.one == "school" or self.counts.measure == "absences"

    def _for_all_ages(self, figure: str, otherwise: float) -> float:
        preset = self.disease.preset
        if preset is None:
            return otherwise
        old = 0 if self.is_of_schools else OLD_SHARE
        return float((1 - old) * preset.value(figure) + old * preset.value(f"{figure}_residents"))

    @property
    def admitted(self) -> float:
        """The share of infections that end in hospital."""
        if self.counts.measure == "admissions":
            return self.counted
        return self._admitted_by_disease

    @property
    def _admitted_by_disease(self) -> float:
        given = self.settings.admitted
        return self.disease.noticed * (
            self._for_all_ages("admitted", 0) if given is None else given
        )

    @property
    def counted(self) -> float:
        """The share of infections that reach the table."""
        if self.settings.counted is not None:
            return self.settings.counted
        if self.counts.measure == "admissions":
            return self._admitted_by_disease or 0.02
        is_whole = self.is_of_schools or self.settings.noticed is not None
        return self.disease.noticed if is_whole else self.disease.noticed / 2

    @property
    def immune(self) -> float:
        if self.settings.immune is not None:
            return self.settings.immune
        return float(self.disease.preset.value("immune")) if self.disease.preset else 0.0

    @property
    def worth(self) -> float:
        """The person-days that one averted infection justifies: worth × q1 / q2."""
        settings, worth = self.settings, self.settings.worth
        if worth is None and settings.capacity:
            worth = 0.0
        elif worth is None:
            worth = float(round(self._for_all_ages("worth", USUAL_WORTH)))
            worth = worth if self.is_of_schools else WORTH_WITH_DEATHS.get(settings.disease, worth)
        if not settings.q2:
            return HIGHEST_WORTH
        return min(worth * settings.q1 / settings.q2, HIGHEST_WORTH)

    @property
    def delay(self) -> int:
        """The days from an infection to its count."""
        later = DAYS_TO_ADMIT if self.counts.measure == "admissions" else DAYS_TO_COUNT
        return round(self.disease.incubation + self.disease.delay + later)

    @property
    def delay_weeks(self) -> int:
        return max(round(self.delay / WEEK), 1)

    @cached_property
    def periods(self) -> tuple[LevelPeriod, ...]:
        """Those that had begun. One that reaches today goes on, since its end is not yet known."""
        return tuple(
            one if one.last is not None and one.last < self.today else replace(one, last=None)
            for one in self.inputs.periods
            if one.first <= self.today
        )

    @cached_property
    def effects(self) -> tuple[LevelEffect, ...]:
        if not self.periods:
            return ()
        return level_effects(self.counts, self.periods, self.model, self.delay)


def _first_week(initial: Mapping[str, float], places: Places, today: int) -> WeeklyCounts:
    cases = np.zeros((len(places.names), 1))
    for name, count in initial.items():
        at = places.find(str(name))
        if at is None:
            raise PlciError(
                f"There is no place {shown(str(name))}. The places are {listed(places.names)}."
            )
        most = places.population[at] - cases[at, 0]
        if not (isinstance(count, int | float | np.number) and 1 <= count <= most):
            raise PlciError(
                f"The first cases in {places.names[at]} must be from 1 to its "
                f"{places.population[at]:,.0f} residents; {count!r} is not allowed."
            )
        cases[at] += count
    return WeeklyCounts(today, cases, cases, *np.zeros((2, len(cases))))
