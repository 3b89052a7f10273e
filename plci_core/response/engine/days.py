"""The order of a day, and outbreaks from their start to their end."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from plci_core.base.arrays import Floats, Ints, distinct, no_ints
from plci_core.base.keyed_draws import derive
from plci_core.response.engine.cases import KEPT_DAYS, Cases, CaseStore, NaturalHistory
from plci_core.response.engine.draws import Purpose, run_keys
from plci_core.response.engine.exposures import (
    draw_exposures,
    exposed_from_outside,
    getting_through,
)
from plci_core.response.engine.start import LAST_DAY, Start
from plci_core.response.measures.in_force import MeasuresInForce
from plci_core.response.measures.measure import Reports
from plci_core.response.model import Model
from plci_core.response.playbook import Playbook

NO_REPORTS = Reports(no_ints(), no_ints(), no_ints())


class Day(NamedTuple):
    """What happened in every lane. `cases` holds all that are not over, and a few that are.

    `measures` go on changing, so read them at once.
    """

    number: int
    reports: Reports
    infected: Cases
    cases: Cases
    cost: Floats
    measures: MeasuresInForce


def past_days(
    measures: MeasuresInForce, reports: Mapping[int, Reports], first_day: int, last_day: int
) -> Iterator[int]:
    """Tell every lane of the same reports, and yield each day once that is done."""
    lanes = np.arange(measures.lanes)
    for day in range(first_day, last_day + 1):
        known = np.broadcast_arrays(*reports.get(day, NO_REPORTS)[1:])
        lane = np.repeat(lanes, known[0].size)
        everywhere = Reports(lane, *(np.tile(one, lanes.size) for one in known))
        measures.begin_day(everywhere, day, is_first=day == first_day)
        yield day


def catch_up(measures: MeasuresInForce, reports: Mapping[int, Reports]) -> MeasuresInForce:
    """Put in force on day 0 whatever the reports so far would still call for."""
    deque(past_days(measures, reports, min(reports, default=0), 0), maxlen=0)
    return measures


def days_of(
    model: Model,
    start: Start,
    playbooks: Sequence[Playbook],
    playbook_of_lane: Ints,
    runs: Ints,
    seed: int,
    last_day: int = LAST_DAY,
) -> Iterator[Day]:
    """The days of a batch, until no case can infect or be reported and no measure is in force."""
    history, people = NaturalHistory(model), model.network.people
    susceptible, spared, cases, new_cases, k, from_outside = start.lanes(model, history, seed, runs)
    first_cases = cases[np.arange(len(cases) if new_cases else 0)]
    measures = catch_up(MeasuresInForce(model, playbooks, start.taken), start.reports)
    spares_anyone = any(one.exempt or one.guidance or one.exclude_days for one in playbooks)
    measures = measures.for_lanes(
        playbook_of_lane, spared if spares_anyone or start.taken else None
    )
    case_keys = run_keys(seed, runs, Purpose.CASES)
    outside_days = 0 if from_outside is None else len(from_outside)
    busy_until = max([outside_days, *(measure.first_day for measure in start.taken)])
    store = CaseStore(cases)

    for day in range(last_day + 1):
        cases = store.cases
        reports = _reports(cases, cases.report_day, day)
        if day and model.days_to_recognise:
            measures.begin_day(_reports(cases, history.recognition_days(cases), day), day)
        elif day:
            measures.begin_day(reports, day)

        rates = history.exposure_rates(cases, day)
        rates *= model.k if k is None else (model.k * k[day]).take(cases.lane)
        case, keys = draw_exposures(cases, rates, day)
        lane, source = cases.lane.take(case), cases.person.take(case)
        reached = getting_through(model, measures, susceptible, lane, source, keys, day)
        if from_outside is not None and day < outside_days:
            keys = derive(run_keys(seed, runs, Purpose.FROM_OUTSIDE), np.array([day]))
            outside = exposed_from_outside(model, measures, from_outside[day], keys, day)
            reached = np.concatenate((reached, outside[susceptible.take(outside)]))

        slots = distinct(reached)
        susceptible.put(slots, False)
        lane = slots // people
        person = slots - lane * people
        infected = history.infected(lane, person, derive(case_keys.take(lane), person), day)
        store.add(infected)
        new = infected if day else first_cases + infected
        yield Day(day, reports, new, store.cases, measures.cost(day), measures)

        if day % KEPT_DAYS == 0:
            store.keep(history.is_ongoing(store.cases, day + 1))
            if not len(store.cases) and day >= max(measures.last_day, busy_until):
                return


def _reports(cases: Cases, report_days: Ints, day: int) -> Reports:
    """Those of day 0 are known already."""
    due = (report_days == day).nonzero()[0] if day else no_ints()
    return Reports(cases.lane[due], cases.person[due], cases.onset[due])
