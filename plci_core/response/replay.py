"""Forecasts from earlier dates, each beside what then came."""

import math
import time
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.base.progress import Progress, no_progress
from plci_core.base.statistics import crps
from plci_core.base.words import counted
from plci_core.disease.guidance.guidance import Guidance, GuidanceChoice, load_guidance
from plci_core.formats.cases.line_list import LineList, Measure
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.forecast import check_days, from_today, reports_ahead
from plci_core.response.nowcast.known_cases import dated_cases
from plci_core.response.playbook import Playbook
from plci_core.response.results import Spread
from plci_core.response.search.choosing import workers_for
from plci_core.response.situation import Situation, Today, checked_model, default_today

MOST_FORECASTS = 30
FIRST_CASES = 3
FEW_FORECASTS = 5


@dataclass(frozen=True)
class PastForecast:
    """The reports of the days after `today`. `naive` is those of as many days before."""

    today: str | int
    day: int
    reports: Spread
    observed: int
    naive: int
    crps: float


@dataclass(frozen=True)
class Replay:
    """How forecasts from earlier dates did.

    Attributes:
        forecasts: Each has `today`, `reports` (a spread) and `observed`.
        days: How far ahead each forecast looked.
        held_90: The share of outcomes inside the 90% band. One on the band's edge is inside.
        held_50: The same for the 50% band.
        crps_ratio: The forecasts' error (CRPS) over that of "the same as the last days". Below 1 is
            better. None if that rule made no error.
        summary: All this in sentences.
        notes: What was assumed.
        seconds: The time spent on computing.

    >>> from plci_core import drill
    >>> first = replay(200, drill(200, "flu", r=2, today=15), "flu", every=20).forecasts[0]
    >>> first.reports.q05 <= first.observed <= first.reports.q95
    True
    """

    forecasts: tuple[PastForecast, ...]
    days: int
    held_90: float
    held_50: float
    crps_ratio: float | None
    summary: tuple[str, ...]
    notes: tuple[str, ...]
    seconds: float


class _Inputs(NamedTuple):
    network: Network | int
    cases: LineList
    assumptions: Assumptions
    measures: tuple[Measure, ...]
    guidance: Guidance | None
    days: int
    seed: int


def replay(
    network: Network | int,
    cases: LineList,
    disease: str,
    *,
    days: int = 7,
    until: Today = None,
    every: int | None = None,
    measures: Iterable[Measure] = (),
    guidance: GuidanceChoice = "us",
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = no_progress,
    **assumptions: Any,
) -> Replay:
    """Return the forecasts that earlier dates would have given, each beside what came.

    Each uses only the cases reported by its date. They start at the third report.

    Args:
        network: A network, or a number of people who mix evenly.
        cases: From `read_cases` or `drill`.
        disease: As for `prepare`.
        days: How far ahead each forecast looks.
        until: The last day whose reports are complete; by default the last report.
        every: Days between the forecasts; by default 1, or more to keep them to 30.
        measures: Those that were taken. Beside them, only the cases stay home.
        guidance: As for `respond`, whose forecast this repeats.
        seed: The same seed gives the same result, on any workers.
        workers: Processes on this computer. By default only large networks use several.
        scheduler: The address of a Dask cluster, in place of `workers`.
        progress: Called with the share of the work that is done.
        assumptions: As for `prepare`.

    >>> from plci_core import drill
    >>> found = replay(300, drill(300, "flu", r=2, today=20), "flu", r=2, every=5)
    >>> found.held_90 > 0.5, found.crps_ratio < 1
    (True, True)
    """
    started = time.perf_counter()
    assumed, rules = Assumptions.of(disease, assumptions), load_guidance(guidance)
    inputs = _Inputs(network, cases, assumed, tuple(measures), rules, days, seed)
    model = checked_model(network, cases, assumed, rules)
    reports = np.array([case.report for case in dated_cases(cases, assumed)])
    last = default_today(cases, assumed) if until is None else cases.parse_day(until)
    dates = _dates(int(reports[:FIRST_CASES][-1]), last, check_days(days), every)

    def reported_after(day: int) -> int:
        return int(np.count_nonzero((reports > day) & (reports <= day + days)))

    forecasts = []
    with closing(workers_for(model, workers, scheduler).map(_forecast, inputs, dates)) as results:
        for day, sample in zip(dates, results, strict=True):
            came, naive = reported_after(day), reported_after(day - days)
            spread, error = Spread.of(sample), crps(sample, came)
            forecasts.append(PastForecast(cases.plain_day(day), day, spread, came, naive, error))
            progress(len(forecasts) / len(dates))
    return _scored(forecasts, days, bool(inputs.measures), time.perf_counter() - started)


def _dates(first: int, last: int, days: int, every: int | None) -> range:
    if every is not None and (type(every) is not int or every < 1):
        raise PlciError(f"Forecasts must be at least 1 day apart; {every!r} is not allowed.")
    if last - days < first:
        hint = f" Forecast {counted(last - first, 'day')} ahead, or wait." if last > first else ""
        raise PlciError(
            f"No earlier forecast can be checked yet: that takes {counted(days, 'day')} of reports "
            f"after the first few cases.{hint}"
        )
    step = every or math.ceil((last - days - first + 1) / MOST_FORECASTS)
    return range(first, last - days + 1, step)


def _forecast(inputs: _Inputs, day: int) -> Floats:
    """The reports of the coming days in each particle."""
    today = inputs.cases.plain_day(day)
    situation = Situation.of(
        inputs.network, inputs.cases, inputs.assumptions, today, inputs.measures, inputs.guidance
    )
    posterior, simulate = from_today(situation, inputs.days, inputs.seed)
    return reports_ahead(simulate, [Playbook()], posterior.r.size, inputs.days)[0].sum(axis=1)


def _scored(forecasts: list[PastForecast], days: int, measures: bool, seconds: float) -> Replay:
    count = len(forecasts)
    in_90 = sum(one.reports.q05 <= one.observed <= one.reports.q95 for one in forecasts)
    in_50 = sum(one.reports.q25 <= one.observed <= one.reports.q75 for one in forecasts)
    naive_error = sum(abs(one.naive - one.observed) for one in forecasts)
    ratio = sum(one.crps for one in forecasts) / naive_error if naive_error else None
    summary = [
        f"What came was inside the forecast's range in {in_90} of {counted(count, 'forecast')}. "
        "It should be in about 9 of 10."
    ]
    if ratio is not None:
        summary.append(
            f"The forecasts' error was {abs(1 - ratio):.0%} {'smaller' if ratio < 1 else 'larger'} "
            f"than that of “the same as the last {counted(days, 'day')}”."
        )
    if count >= FEW_FORECASTS and (in_90 < 0.7 * count or (ratio or 0) > 1):
        summary.append(
            "That is poor, so treat today's forecast with caution. Check the disease, the share "
            "who are immune, and that every measure taken is entered."
        )
    taken = "the measures entered" if measures else "no other measure"
    notes = (
        f"The forecasts take it that reported cases stayed home, with {taken}.",
        "Forecasts from nearby dates cover the same days, so they succeed or fail together.",
    )
    return Replay(
        tuple(forecasts), days, in_90 / count, in_50 / count, ratio, tuple(summary), notes, seconds
    )
