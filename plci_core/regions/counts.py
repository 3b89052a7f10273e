"""A table of counts as whole weeks, as it was known on one day.

This is the only module that reads the table, so nothing after that day can reach a result.
"""

import math
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from plci_core.base.arrays import Floats, Ints, ratio
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats import Counts, Places
from plci_core.formats.cases.days import latest_today, show_day
from plci_core.formats.tables.cell_text import listed
from plci_core.regions.engine import WEEK

MOST_WEEKS = 5 * 52 + 2
MOST_WEEKS_STALE = 8
# How much the last weeks of a weekly table of admissions usually grow, the last week first.
USUAL_REVISIONS = np.array([0.06, 0.03, 0.015])
# A last week this far below what the weeks before it suggest, nearly everywhere, is incomplete.
INCOMPLETE_BELOW = 0.55
DAYS_AWAY_PER_CASE = 3


@dataclass(frozen=True, eq=False)
class WeeklyCounts:
    """Arrays of (place, week), in which NaN is missing.

    Attributes:
        last_day: The last day of the last complete week.
        reported: The weeks' sums as they stand in the table.
        cases: What the models see: without corrections, with late reports allowed for, and for
            absences, the cases behind those above the usual level.
        usual: For absences, each place's usual days away in a week. Otherwise 0.
        before: What a running total held when the table began.
        skipped: The weeks between `last_day` and today, which are missing or incomplete.
    """

    last_day: int
    reported: Floats
    cases: Floats
    usual: Floats
    before: Floats
    skipped: int = 0
    measure: str = "cases"
    dated: bool = True
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def weeks(self) -> int:
        return self.cases.shape[1]

    @property
    def ends(self) -> Ints:
        return self.last_day + WEEK * np.arange(1 - self.weeks, 1)

    def ends_ahead(self, weeks: int) -> Ints:
        """The last days of the weeks that are forecast."""
        return self.last_day + WEEK * (self.skipped + np.arange(1, weeks + 1))


def sums_of_known(counts: Floats) -> list[float | None]:
    """Each week's sum over the places, or None if every one of them is missing."""
    return with_none(np.where(np.isnan(counts).all(axis=0), np.nan, np.nansum(counts, axis=0)))


def with_none(counts: Floats) -> list[float | None]:
    """A row as plain values, with None for what is missing."""
    return [None if math.isnan(count) else count for count in counts.tolist()]


def default_today(counts: Counts) -> int:
    """The day of the last version, or else the last day counted, unless that is yet to come."""
    if counts.as_of:
        return counts.as_of[-1]
    is_filled = ~np.isnan(counts.values).all(axis=0)
    last = int(counts.ends[is_filled].max(initial=counts.ends[0]))
    is_under_way = counts.dated and 0 < last - latest_today() < WEEK
    return latest_today() if is_under_way else last


def weekly_counts(table: Counts, places: Places, today: int) -> WeeklyCounts:
    """Return the complete weeks known on `today`. Days are summed back from the last one."""
    if table.interval == "month":
        raise PlciError(
            "The counts are by the month, which is too coarse for a forecast by the week. Give "
            "them by the day or the week."
        )
    known, unknown = table.as_known_on(today).for_places(places)
    if not known.starts.size:
        raise PlciError(
            f"Nothing had been counted by {show_day(today, table.dated)}: the first "
            f"{table.interval} ends on {show_day(int(table.ends[0]), table.dated)}."
        )
    if np.isnan(known.values).all():
        raise PlciError(
            f"No place in the counts ({listed([name or 'none is named' for name in unknown], 4)}) "
            f"is in the table of populations ({listed(places.names, 4)})."
        )
    notes: list[str] = []
    values = _with_unlisted_zeros(known, today, notes)
    first_day, before = int(known.starts[0]), np.zeros(len(values))
    length = WEEK if known.interval == "week" else 1
    if _is_running_total(known) and _starts_midway(values):
        first_day, before, values = first_day + length, np.nan_to_num(values[:, 0]), values[:, 1:]
        notes.append("The running total's first figure is taken as all that came before the table.")
    periods = int(np.flatnonzero(~np.isnan(values).all(axis=0))[-1]) + 1
    values, last_day = values[:, :periods], first_day + periods * length - 1
    if length == WEEK:
        reported, cases = values, np.where(values < 0, np.nan, values)
    else:
        reported, cases = _weeks_of_days(values, _is_running_total(known))
    counts = WeeklyCounts(
        last_day,
        np.maximum(reported[:, -MOST_WEEKS:], 0),
        cases[:, -MOST_WEEKS:],
        usual=np.zeros(len(cases)),
        before=before,
        skipped=(today - last_day) // WEEK,
        measure=known.measure,
        dated=known.dated,
        notes=tuple(notes),
    )
    counts = _with_late_reports(_without_incomplete_weeks(counts, length == WEEK), known)
    if counts.skipped > MOST_WEEKS_STALE:
        raise PlciError(
            f"The counts end on {show_day(counts.last_day, known.dated)}, {counts.skipped} weeks "
            f"before today. At most {MOST_WEEKS_STALE} can be bridged: set an earlier today."
        )
    warnings = (*_about_places(counts, places, unknown), *counts.warnings)
    counts = replace(counts, warnings=warnings)
    return _above_usual(counts, places.population) if known.measure == "absences" else counts


def _is_running_total(counts: Counts) -> bool:
    return any("running total" in note for note in counts.notes)


def _starts_midway(steps: Floats) -> bool:
    first, *later = np.nansum(steps[:, : WEEK + 1], axis=0)
    return bool(later and first > 1.5 * max(later) > 0)


def _with_unlisted_zeros(counts: Counts, today: int, notes: list[str]) -> Floats:
    """A line list, or a table with a row only where there were cases, leaves its zeros out."""
    values = counts.values
    busy = np.flatnonzero((values > 0).any(axis=0))
    if not busy.size or counts.measure == "absences":
        return values
    cells = values[(values > 0).any(axis=1), : busy[-1] + 1]
    missing, zeros = np.isnan(cells).mean(), (cells == 0).mean()
    has_only_cases = not zeros and missing > 0.2 and np.nanmin(cells) == 1
    is_line_list = counts.interval == "day" and not missing and zeros > 1 / 3
    if not (has_only_cases or is_line_list) or _is_running_total(counts):
        return values
    notes.append(f"A {counts.interval} or a place without a row is taken to have had no cases.")
    length = WEEK if counts.interval == "week" else 1
    later = (today - int(counts.ends[-1])) // length
    return np.pad(np.nan_to_num(values), ((0, 0), (0, min(later, MOST_WEEKS * WEEK))))


def _weeks_of_days(days: Floats, is_running_total: bool) -> tuple[Floats, Floats]:
    """Each week's sum, and its sum with missing days and downward corrections filled in.

    A running total makes up for a missing day by itself. Days that a place never reports, such
    as a school's weekends, are not missing.
    """
    places, count = days.shape
    if is_running_total:
        days = np.where(np.cumsum(~np.isnan(days), axis=1) > 0, days, 0.0)
    # A first week that lacks only a weekend is whole, and a lone short one is all that there is.
    padding = -count % WEEK if count % WEEK >= 5 or count < WEEK else 0
    days = np.pad(days, ((0, 0), (padding, 0)), constant_values=np.nan)
    weeks = days[:, days.shape[1] % WEEK :].reshape(places, -1, WEEK)
    given, sound = (~np.isnan(weeks)).sum(axis=2), (weeks >= 0).sum(axis=2)
    usual = given if is_running_total else np.ceil(np.median(given[:, -9:], axis=1))[:, None]
    usual = np.maximum(usual, given)
    filled = np.where(weeks > 0, weeks, 0).sum(axis=2) * ratio(usual, sound)
    return (
        np.where(given > 0, np.nansum(weeks, axis=2), np.nan),
        np.where((sound > 0) & (2 * sound >= usual), filled, np.nan),
    )


def _without_incomplete_weeks(counts: WeeklyCounts, is_weekly: bool) -> WeeklyCounts:
    is_filled = ~np.isnan(counts.cases).all(axis=0)
    if not is_filled.any():
        raise PlciError("The counts hold nothing but corrections and gaps.")
    kept, warnings = int(np.flatnonzero(is_filled)[-1]) + 1, []
    if is_weekly and _looks_incomplete(counts, kept):
        kept -= 1
        warnings.append(
            f"The week to {show_day(int(counts.ends[kept]), counts.dated)} is far below the weeks "
            "before it nearly everywhere, so it is taken to be incomplete and left out."
        )
    dropped, last_day = counts.weeks - kept, int(counts.ends[kept - 1])
    if counts.skipped + dropped > len(warnings):
        warnings.append(
            f"The last complete week ended on {show_day(last_day, counts.dated)}. The forecast "
            f"bridges {counted(counts.skipped + dropped, 'week')} without counts, and is less sure."
        )
    return replace(
        counts,
        last_day=last_day,
        reported=counts.reported[:, :kept],
        cases=counts.cases[:, :kept],
        skipped=counts.skipped + dropped,
        warnings=tuple(warnings),
    )


def _looks_incomplete(counts: WeeklyCounts, weeks: int) -> bool:
    """Whether the last of so many weeks does. After New Year, a steep fall is usually real."""
    cases, end = counts.cases[:, :weeks], int(counts.ends[weeks - 1])
    is_after_holidays = counts.dated and date.fromordinal(end).timetuple().tm_yday <= 21
    if cases.shape[1] < 3:
        return False
    whole = cases[:, -3:][~np.isnan(cases[:, -3:]).any(axis=1)]
    earlier, before, last = whole.sum(axis=0)
    expected = before * np.clip(before / max(earlier, 1), 0.5, 0.8 if is_after_holidays else 1.15)
    busy = whole[whole[:, 1] >= 10]
    if expected < 100 or len(busy) < min(3, len(cases)):
        return False
    return bool(last < INCOMPLETE_BELOW * expected and (busy[:, 2] < busy[:, 1]).mean() >= 0.85)


def _with_late_reports(counts: WeeklyCounts, table: Counts) -> WeeklyCounts:
    """Raise the last weeks by as much as the table's earlier versions grew, or by the usual."""
    is_revised = table.interval == "week" and table.measure == "admissions"
    usual = USUAL_REVISIONS if is_revised else np.zeros_like(USUAL_REVISIONS)
    first, later, versions = _first_and_later_reports(table, usual.size)
    if not (is_revised or versions):
        return counts
    seen = ratio(later.sum(axis=0), first.sum(axis=0), otherwise=1) - 1
    pooled = (versions * seen + 3 * usual) / (versions + 3)
    # A place's own habit counts once it has a few versions and a few hundred reports.
    trust = versions / (versions + 4) * first / (first + 300)
    own = pooled + trust * (ratio(later, first, otherwise=1) - 1 - seen).clip(-0.3, 0.6)
    behind = (int(table.ends[-1]) - counts.last_day) // WEEK
    revisions = own.clip(-0.2, 2)[:, max(behind, 0) :][:, : counts.weeks]
    cases = counts.cases.copy()
    cases[:, counts.weeks - revisions.shape[1] :] *= 1 + revisions[:, ::-1]
    source = "earlier versions of the table" if versions else "what is usual for admissions"
    note = f"For late reports, the last week is changed by {pooled[0]:+.0%}, after {source}."
    return replace(counts, cases=cases, notes=(*counts.notes, note))


def _first_and_later_reports(table: Counts, weeks: int) -> tuple[Floats, Floats, int]:
    """Over the recent versions: the sums of their last weeks then and now, and how many there are.

    The arrays are (place, weeks before the version's end).
    """
    periods = 1 if table.interval == "week" else WEEK
    first, later = np.zeros((2, len(table.places), weeks))
    versions = 0
    for as_of, version in zip(table.as_of, table.versions, strict=False):
        is_known = ~np.isnan(version).all(axis=0) & (table.ends <= as_of)
        end = int(np.flatnonzero(is_known).max(initial=-1)) + 1
        if 2 * WEEK <= table.as_of[-1] - as_of <= 16 * WEEK and end >= weeks * periods:
            both = np.stack([version, table.values])[:, :, end - weeks * periods : end]
            both = np.where(np.isnan(both).any(axis=0), 0, both)
            then, now = both.reshape(2, -1, weeks, periods).sum(axis=3)[:, :, ::-1]
            first, later, versions = first + then.clip(0), later + now.clip(0), versions + 1
    return first, later, versions


def _above_usual(counts: WeeklyCounts, enrolment: Floats) -> WeeklyCounts:
    """A school's usual level is a low quantile of its weeks, drawn towards the schools' own."""
    away = counts.cases[:, -26:]
    is_known = ~np.isnan(away).all(axis=1)
    typical = np.nanmedian(away / enrolment[:, None]) * enrolment
    own = typical.copy()
    own[is_known] = np.nanquantile(away[is_known], 0.4, axis=1)
    weeks = (~np.isnan(away)).sum(axis=1)
    usual = np.where(weeks >= 4, own, np.minimum(own, typical))
    excess = counts.cases - (usual + absence_noise(usual))[:, None]
    note = (
        "Absences are the days away in a week. Those clearly above a place's own usual level "
        f"count as illness, at {DAYS_AWAY_PER_CASE} days a case, and growth is of those alone."
    )
    cases = np.maximum(excess, 0) / DAYS_AWAY_PER_CASE
    return replace(counts, cases=cases, usual=usual, notes=(*counts.notes, note))


def absence_noise(usual: Floats) -> Floats:
    """The standard deviation of an ordinary week's days away, which come a few at a time."""
    return np.sqrt(DAYS_AWAY_PER_CASE * usual)


def _about_places(counts: WeeklyCounts, places: Places, unknown: dict[str, float]) -> list[str]:
    names, warnings = np.array(places.names, dtype=object), []
    if lacking := [
        f"{name or 'no place'} ({total:,.0f})" for name, total in unknown.items() if total
    ]:
        warnings.append(
            f"Left out, since the table of populations lacks them: the counts of {listed(lacking)}."
        )
    is_missing = np.isnan(counts.reported)
    if never := names[is_missing.all(axis=1)].tolist():
        warnings.append(
            f"There are no counts for {listed(never)}. Their forecasts follow the other places' "
            "rate, and they are not ranked."
        )
    if lately := names[is_missing[:, -1] & ~is_missing.all(axis=1)].tolist():
        warnings.append(f"The last week is missing for {listed(lately)}, and is estimated.")
    most = places.population[:, None] * (WEEK if counts.measure == "absences" else 1)
    if crowded := names[(counts.reported > most).any(axis=1)].tolist():
        warnings.append(
            f"A week's count is above the population of {listed(crowded)}. Check that the "
            "populations are not in thousands."
        )
    return warnings
