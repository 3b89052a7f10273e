"""Where an outbreak stands today, and the reports to expect if only the cases stay home."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.base.errors import PlciError
from plci_core.base.keyed_draws import check_seed
from plci_core.base.progress import Progress, no_progress
from plci_core.base.statistics import Bands, bands
from plci_core.disease.guidance.guidance import GuidanceChoice
from plci_core.formats.cases.line_list import LineList, Measure
from plci_core.network.network import Network
from plci_core.response.advice.advice import advice_for
from plci_core.response.advice.values import Advice
from plci_core.response.assumptions import Assumptions
from plci_core.response.conditions import Conditions
from plci_core.response.engine.days import days_of
from plci_core.response.nowcast.particle_filter import Posterior, run_filter
from plci_core.response.playbook import Playbook
from plci_core.response.results import Spread
from plci_core.response.simulation import REPORTED, Simulator
from plci_core.response.situation import Situation, Today
from plci_core.response.wording.situation import notes_on, summary_of, warnings_on

MOST_DAYS = 120
# So many runs show where the coming reports will be, if they hold no more people than this.
MAP_RUNS, MAP_PEOPLE = 200, 2_000_000


@dataclass(frozen=True)
class Nowcast:
    """Where an outbreak stands, and its forecast with the measures entered and isolation alone.

    Attributes:
        today, day: An ISO date or a day number, and the same as a number in either case.
        r: For nothing done, and leaving aside those known or taken to be immune. Immunity that
            nobody knows of is in it.
        unreported: All who were infected and are not reported.
        unreported_ill: Those of them who can still infect.
        reports, fan: The reports of the next `days` days in all, and of each.
        by_onset, by_report: The known cases for each day from `first_day` to today.
        reported_by_community: Without cases of unknown community. The next two are means.
        staff_off: The staff expected to be off on each day from today: those listed, and those
            yet to fall ill. Empty where the list names no staff.
        warnings: What must stand beside any advice. `notes` holds them, then what was assumed.
    """

    today: str | int
    day: int
    dated: bool
    days: int
    cases_used: int
    r: Spread
    unreported: Spread
    unreported_ill: Spread
    over_chance: float
    reports: Spread
    fan: Bands
    first_day: int
    by_onset: list[int]
    by_report: list[int]
    reported_by_community: list[int]
    unreported_by_community: list[float]
    ahead_by_community: list[float]
    staff_off: list[float]
    summary: tuple[str, ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    unknown_ids: tuple[str, ...]


def nowcast(
    network: Network | int,
    cases: LineList,
    disease: str,
    *,
    today: Today = None,
    days: int = 14,
    measures: Iterable[Measure] = (),
    guidance: GuidanceChoice = "us",
    seed: int = 0,
    progress: Progress = no_progress,
    **assumptions: Any,
) -> Nowcast:
    """The first part of `respond`, which takes a fraction of its time."""
    assumed = Assumptions.of(disease, assumptions)
    situation = Situation.of(network, cases, assumed, today, measures, guidance)
    posterior, simulate = from_today(situation, days, seed, progress)
    return nowcast_of(situation, posterior, simulate)


def check_days(days: int) -> int:
    if type(days) is not int or not 1 <= days <= MOST_DAYS:
        raise PlciError(f"A forecast spans from 1 to {MOST_DAYS} days; {days!r} is not allowed.")
    return days


def from_today(
    situation: Situation, days: int, seed: int, progress: Progress = no_progress
) -> tuple[Posterior, Simulator]:
    model, days, seed = situation.model, check_days(days), check_seed(seed)
    posterior = run_filter(model, situation.known, situation.taken, days, seed, progress)
    return posterior, Simulator(model, posterior.particles, seed)


def reports_ahead(simulate: Simulator, playbooks: list[Playbook], runs: int, days: int) -> Floats:
    """Playbooks × runs × the days from tomorrow on."""
    daily = simulate(playbooks, range(runs), last_day=days, daily_runs=runs).daily[REPORTED]
    return np.pad(daily, ((0, 0), (0, 0), (0, days + 1 - daily.shape[2])))[:, :, 1:]


def nowcast_of(situation: Situation, posterior: Posterior, simulate: Simulator) -> Nowcast:
    known, network, particles = situation.known, situation.model.network, posterior.particles
    count, days = posterior.r.size, len(particles.from_outside)
    (ahead,) = reports_ahead(simulate, [Playbook()], count, days)
    infectious = particles.cases[
        np.flatnonzero(particles.cases.onset + situation.model.disease.after >= 0)
    ]
    unseen = infectious[np.flatnonzero(~np.isin(infectious.person, known.person))]

    def by_community(persons: Ints) -> Ints:
        return np.bincount(network.community[persons], minlength=network.communities)

    runs = np.arange(min(count, MAP_RUNS, 1 + MAP_PEOPLE // network.people))
    days_ahead = days_of(
        simulate.model, particles, [Playbook()], 0 * runs, runs, simulate.seed, days
    )
    coming = [day.reports.person for day in days_ahead]
    floor = advice_for(situation, Playbook())
    staff_off = _staff_off(situation, floor, coming, runs.size, days)
    first = int(known.onset[0])
    r, unreported = Spread.of(posterior.r), Spread.of(posterior.unreported)
    unreported_ill = Spread.of(np.bincount(unseen.lane, minlength=count))
    over_chance = float((np.bincount(infectious.lane, minlength=count) == 0).mean())
    conditions = Conditions.of(situation.model, simulate.seed)
    warnings = (
        *_staff_shortage(situation, staff_off),
        *warnings_on(situation, posterior, over_chance, floor.course.over_day),
        *conditions.warnings,
    )
    return Nowcast(
        situation.cases.plain_day(situation.today),
        situation.today,
        situation.cases.dated,
        days,
        len(known),
        r,
        unreported,
        unreported_ill,
        over_chance,
        Spread.of(ahead.sum(axis=1)),
        bands(ahead),
        situation.today + first,
        np.bincount(known.onset - first, minlength=1 - first).tolist(),
        np.bincount(known.report - first, minlength=1 - first).tolist(),
        by_community(known.person[known.located]).tolist(),
        (by_community(unseen.person) / count).tolist(),
        (by_community(np.concatenate(coming)) / runs.size).tolist(),
        staff_off,
        summary_of(situation, r, unreported, unreported_ill),
        warnings,
        (*warnings, *notes_on(situation), *conditions.notes),
        known.unknown_ids if situation.has_ids else (),
    )


def _staff_off(
    situation: Situation, advice: Advice, coming: list[Ints], runs: int, days: int
) -> list[float]:
    """`coming` has the people reported on each day from today, in so many runs together."""
    model = situation.model
    if not (model.roles.staff.any() and (model.setting.residential or model.assumptions.min_staff)):
        return []
    last_days = np.array([row.until_day for row in advice.stay_home if row.staff], dtype=np.int64)
    listed = (last_days[:, None] >= situation.today + np.arange(days + 1)).sum(axis=0)
    new = np.zeros(days + 1)
    new[: len(coming)] = [model.roles.staff[people].sum() / runs for people in coming]
    return (listed + np.convolve(new, np.ones(model.disease.after + 1))[: days + 1]).tolist()


def _staff_shortage(situation: Situation, staff_off: list[float]) -> Iterator[str]:
    staff, needed = int(situation.model.roles.staff.sum()), situation.model.assumptions.min_staff
    if needed and not staff_off:
        yield "A minimum of staff is set, but the list has no column that says who is staff."
    short = [day for day, off in enumerate(staff_off) if needed and round(staff - off) < needed]
    if short:
        worst = max(short, key=staff_off.__getitem__)
        yield (
            f"Staff may run short from {situation.show(short[0])}. On {situation.show(worst)}, "
            f"about {round(staff - staff_off[worst]):,} of {staff:,} are free to work, and the "
            f"minimum is {needed:,}. Arrange cover, and do not bring the ill back early."
        )
