"""A situation: a network, a disease, today, the cases so far and the measures already taken."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date
from typing import Self

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.disease.disease import Disease
from plci_core.disease.guidance.guidance import GuidanceChoice, load_guidance
from plci_core.formats.cases.days import latest_today
from plci_core.formats.cases.line_list import Case, LineList, Measure
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.canonical_order import in_canonical_order
from plci_core.response.engine.start import LAST_DAY
from plci_core.response.immunity import Immunity
from plci_core.response.measures.catalogue import entries_of
from plci_core.response.measures.measure import EVERYONE, TakenMeasure
from plci_core.response.model import Model
from plci_core.response.nowcast.known_cases import (
    LONGEST_OUTBREAK,
    DatedCase,
    KnownCases,
    dated_case,
    dated_cases,
    listed_onset,
    listing_delay,
)
from plci_core.response.nowcast.particle_filter import MOST_PEOPLE
from plci_core.response.population import as_network

LOWEST_R = LOWEST_NOTICED = 0.01
SCALE_MODEL_SHARE = 0.05
# Entries that say what was done about a duty or an offer, and that the engine does not simulate.
RECORDED_KINDS = ("notify", "prophylaxis")
Today = str | int | date | None


@dataclass(frozen=True, eq=False)
class Situation:
    """An outbreak as of one day.

    Attributes:
        model: Its people are in canonical order, and its day 0 is today.
        cases: The whole list. What was reported after today serves only to spell the days.
        listed: The cases to which the guidance applies today. They include any that has no date,
            or that has fallen ill and is not reported yet.
        known: The cases from which the forecast is made.
        measures: Those entered, and `taken` the same for the engine.
        has_ids: Whether the network's people are real ones, whom advice may name.
    """

    model: Model
    cases: LineList
    listed: tuple[Case, ...]
    known: KnownCases
    measures: tuple[Measure, ...]
    taken: tuple[TakenMeasure, ...]
    has_ids: bool

    @classmethod
    def of(
        cls,
        network: Network | int,
        cases: LineList,
        assumptions: Assumptions,
        today: Today,
        measures: Iterable[Measure],
        guidance: GuidanceChoice = None,
    ) -> Self:
        _check_kinds(network, cases)
        measures = tuple(measures)
        day = default_today(cases, assumptions) if today is None else cases.parse_day(today)
        listed = tuple(case for case in cases.cases if is_listed_by(case, day))
        dated = _reported_by(cases, listed, assumptions, day)
        has_ids = isinstance(network, Network) and network.regions is None
        if has_ids and isinstance(network, Network):
            marks = _marks(network, dated, measures, day)
            network = with_roles_of(listed, network)
            network = in_canonical_order(network, Disease.of(assumptions), marks)
        model = checked_model(network, cases, assumptions, guidance)
        if model.network.scale > 1.5 and not cases.made_up:
            _check_room(model.network, [case.group for case in dated])
        model = _as_of(model, day, min(case.onset for case in dated))
        known = KnownCases.of(model, has_ids, dated, day)
        model = _with_delays_of(known, model)
        return cls(model, cases, listed, known, measures, taken_measures(model, measures), has_ids)

    @property
    def today(self) -> int:
        return self.model.origin

    @property
    def this_year(self) -> int:
        return (date.fromordinal(self.today) if self.cases.dated else date.today()).year

    def with_measures(self, measures: Iterable[Measure]) -> Self:
        """With other entries from today on. Those of earlier days must stay as they are."""
        measures = tuple(measures)
        return replace(self, measures=measures, taken=taken_measures(self.model, measures))

    def show(self, days_from_today: int) -> str:
        return self.show_day(self.today + days_from_today)

    def show_day(self, day: int) -> str:
        is_far = abs(day - self.today) > 180
        return self.cases.show_day(day, year=is_far, weekday=True)


def default_today(cases: LineList, assumptions: Assumptions) -> int:
    """The last day of which the list tells: its last report, rash or swelling, or its last row."""
    signs = [cases.complete_to, *(day for one in cases.cases for day in (one.rash, one.swelling))]
    latest = latest_today() if cases.dated else math.inf
    days = (day for day in signs if day is not None and day <= latest)
    return max([dated_cases(cases, assumptions)[-1].report, *days])


def is_listed_by(case: Case, day: int) -> bool:
    days = (case.reported, listed_onset(case), case.tested, day)
    return next(one for one in days if one is not None) <= day


def _reported_by(
    cases: LineList, listed: tuple[Case, ...], assumptions: Assumptions, day: int
) -> list[DatedCase]:
    """If the only cases have just fallen ill and have no report date, they count from today."""
    dated = dated_cases(cases, assumptions)
    if day >= dated[0].report:
        return [case for case in dated if case.report <= day]
    disease = Disease.of(assumptions)
    early = [one for case in listed if (one := dated_case(case, cases.dated, disease, 0))]
    if early := [case._replace(report=day) for case in early if case.report <= day]:
        return early
    raise PlciError(
        f"No case was reported by {cases.show_day(day)}: the first report is of "
        f"{cases.show_day(dated[0].report)}. Set a later today. Without cases, prepare says which "
        "playbook to adopt."
    )


def _marks(
    network: Network, cases: list[DatedCase], measures: tuple[Measure, ...], today: int
) -> dict[int, tuple[int, ...]]:
    """What sets people apart up to today. Today's entries must not, or ticking would reorder."""
    position = {name: at for at, name in enumerate(network.ids.tolist())}
    facts: list[tuple[str, tuple[int, ...]]]
    facts = [(case.id, (case.onset, case.report, int(case.imported))) for case in cases]
    facts += [(one.who, (one.first, one.last)) for one in measures if _is_past_absence(one, today)]
    marks: dict[int, tuple[int, ...]] = {}
    for who, numbers in sorted(facts):
        if who in position:
            marks[position[who]] = (*marks.get(position[who], ()), *numbers)
    return marks


def _is_past_absence(measure: Measure, today: int) -> bool:
    return measure.kind == "home" and measure.first < today


def with_roles_of(cases: tuple[Case, ...], network: Network) -> Network:
    """The list of cases may say who is staff where the list of people does not."""
    roles = {case.id: case.role for case in cases if case.role}
    if not roles:
        return network
    records = (
        replace(record, role=roles[who]) if who in roles and not record.role else record
        for who, record in zip(
            network.ids, map(network.record_of, range(network.people)), strict=True
        )
    )
    return replace(network, records=tuple(records))


def _as_of(model: Model, today: int, first_onset: int) -> Model:
    """A dose protects in the model only if it came in time for the first case's exposures."""
    window = max((rule.days or 0 for rule in model.rules("vaccinate")), default=0)
    in_time = min(first_onset - model.disease.before + window, today)
    immunity = Immunity.of(model.network, model.disease, model.assumptions.immune, in_time)
    return replace(model, origin=today, immunity=immunity)


def _with_delays_of(known: KnownCases, model: Model) -> Model:
    usual, to_recognise = model.disease.delay, 0
    if known.report_assumed.any() and listing_delay(model.assumptions) < usual:
        usual, to_recognise = listing_delay(model.assumptions), usual
    return replace(model, delay_chances=known.delay_chances(usual), days_to_recognise=to_recognise)


def _check_kinds(network: Network | int, cases: LineList) -> None:
    if not isinstance(cases, LineList):
        raise PlciError(
            f"The cases must come from read_cases or drill, not be a {type(cases).__name__}."
        )
    people = network.people if isinstance(network, Network) else network
    if isinstance(people, int) and people > MOST_PEOPLE:
        raise PlciError(
            f"A forecast from cases follows every person in hundreds of possible outbreaks, and "
            f"{people:,} people would take too much time and memory. The limit is {MOST_PEOPLE:,}."
        )


def checked_model(
    network: Network | int, cases: LineList, assumptions: Assumptions, guidance: GuidanceChoice
) -> Model:
    _check_kinds(network, cases)
    model = Model.of(as_network(network), assumptions, load_guidance(guidance), cases.dated)
    if model.disease.r < LOWEST_R or model.disease.noticed < LOWEST_NOTICED:
        raise PlciError(
            f"Reported cases need a disease that spreads and is noticed. Set r and noticed to at "
            f"least {LOWEST_R}."
        )
    return model


def _check_room(network: Network, regions: list[str]) -> None:
    """In a scale model a real case takes up a whole person, which must not use the people up."""
    sizes, counts = dict(zip(network.community_names, network.sizes, strict=True)), Counter(regions)
    shares = [count / sizes[name] for name, count in counts.items() if name in sizes]
    worst = max([len(regions) / network.people, *shares])
    if worst > SCALE_MODEL_SHARE:
        needed = math.ceil(network.people * min(worst / SCALE_MODEL_SHARE, network.scale))
        advice = (
            f"read the region tables again, with the option People at {needed:,} or more."
            if needed <= MOST_PEOPLE
            else "respond for one place, such as a town, by giving its number of people in place "
            "of the region tables."
        )
        raise PlciError(
            f"The regions are modelled by {network.people:,} people, each for {network.scale:,.0f} "
            f"residents: too few to hold these cases one by one. Regions (plci regions) "
            f"forecasts and plans from such counts at their true size. To stay here: {advice}"
        )


def taken_measures(model: Model, measures: Iterable[Measure]) -> tuple[TakenMeasure, ...]:
    """The entries that the engine simulates, with days counted from the model's day 0."""
    network, entries, taken = model.network, entries_of(model), []
    for measure in measures:
        if measure.last < measure.first:
            raise PlciError("A measure ends before it starts. Check its first and its last day.")
        if measure.kind in RECORDED_KINDS:
            continue
        if measure.kind not in entries:
            raise PlciError(
                f"In this setting, a measure is {', '.join([*entries, *RECORDED_KINDS])}; "
                f"{measure.kind!r} is not allowed."
            )
        about, subject = entries[measure.kind][0].subject, EVERYONE
        if about == "person":
            subject = int(network.positions_of([measure.who])[0])
        elif about == "community" or (about == "community or everyone" and measure.who):
            subject = network.community_position(measure.who)
        first, last = (
            int(np.clip(day - model.origin, -2 * LONGEST_OUTBREAK, LAST_DAY + 1))
            for day in (measure.first, measure.last)
        )
        taken.append(TakenMeasure(measure.kind, subject, first, last))
    return tuple(taken)
