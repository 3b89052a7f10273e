"""The numbers in a table of counts: as a tally, then by place and period, or as daily cases."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, repeat
from typing import Any

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.account import Fate
from plci_core.formats.apply.dates import day_cells, days_in, possible_days
from plci_core.formats.apply.people import communities_in
from plci_core.formats.cases.counts import MOST_CELLS, Counts, first_of_month
from plci_core.formats.cases.line_list import Case
from plci_core.formats.mapping import MappedTable
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.missing import MISSING, blanked
from plci_core.formats.tables.numbers import number

NO_DAY = -(10**9)
MAX_CASES = 1_000_000
# How long an ill child is taken to be away, in turning absences into cases. An assumption.
DAYS_AWAY = 3
_COUNTED = Fate("with counts", "with counts")


@dataclass(frozen=True, eq=False)
class Tally:
    """An entry for each cell of counts. A day that is not given is `NO_DAY`, and a count NaN.

    Attributes:
        place: The position in `places`.
        series: The same number for the entries that follow each other in time.
    """

    places: tuple[str, ...]
    dated: bool
    onset: Ints
    report: Ints
    as_of: Ints
    place: Ints
    series: Ints
    counts: Floats
    imported: Mask

    @property
    def days(self) -> Ints:
        return np.where(self.onset == NO_DAY, self.report, self.onset)

    def only(self, kept: Mask | Ints) -> "Tally":
        arrays: dict[str, Any] = {
            name: one[kept] for name, one in vars(self).items() if isinstance(one, np.ndarray)
        }
        return replace(self, **arrays)

    def steps(self) -> tuple[Ints, Floats]:
        """The entries that follow another of their series, and by how much each is larger."""
        order = np.lexsort((self.days, self.series))
        order = order[~np.isnan(self.counts[order]) & (self.days[order] != NO_DAY)]
        follows = self.series[order[1:]] == self.series[order[:-1]]
        return order[1:][follows], np.diff(self.counts[order])[follows]

    @classmethod
    def of_cases(cls, cases: Sequence[Case], dated: bool) -> "Tally":
        places, place = _numbered([case.group or "" for case in cases])
        onset, report = (
            np.array([NO_DAY if day is None else day for day in days], np.int64)
            for days in ([one.onset for one in cases], [one.reported for one in cases])
        )
        ones = np.ones(len(cases))
        return cls(
            places, dated, onset, report, np.full(len(cases), NO_DAY), place, place, ones, ones < 0
        )


def _numbered(cells: Sequence[Any]) -> tuple[tuple[Any, ...], Ints]:
    position = {cell: at for at, cell in enumerate(dict.fromkeys(cells))}
    return tuple(position), np.fromiter(map(position.__getitem__, cells), np.int64, len(cells))


def _kept_rows(table: MappedTable) -> dict[str, list[int]]:
    """The rows of each meaning of a breakdown."""
    rows: dict[str, list[int]] = {"counted": [], "not counted": [], "total": []}
    said = [table.meanings(at, "breakdown") for at in table.columns("breakdown")]
    if not said:
        return rows | {"counted": list(range(len(table.sheet)))}
    for row, meanings in enumerate(zip(*said, strict=True)):
        rows[
            "not counted"
            if "not counted" in meanings
            else "total"
            if "total" in meanings
            else "counted"
        ].append(row)
    return rows


def _entries(table: MappedTable, rows: list[int]) -> Tally:
    sheet, (days, dated) = table.sheet, days_in(table)
    columns = table.columns("count", "imported count", "count in group", "count on day")
    if not columns or not table.columns("onset", "report", "count on day"):
        raise PlciError(f"{table.name}: counts need a column of days and a count column.")
    kept, size = np.array(rows, dtype=np.int64), len(rows)

    def days_of(role: str) -> Ints:
        found = np.full(len(sheet), NO_DAY)
        for at in table.columns(role)[:1]:
            known = possible_days(table, at, day_cells(table, at), days, rows, may_be_future=True)
            found[list(known)] = list(known.values())
        return np.tile(found[kept], len(columns))

    onset, groups = days_of("onset"), blanked(communities_in(table))
    names: list[str] = []
    for nth, at in enumerate(columns):
        names += (
            [sheet.header[at]] * size
            if at in table.columns("count in group")
            else [groups[row] for row in rows]
        )
        if at in table.columns("count on day"):
            onset[nth * size : (nth + 1) * size] = days.get(sheet.header[at], NO_DAY)
    places, place = _numbered(names)
    parts = [table.cells(at) for at in table.columns("breakdown", "as of")]
    part = _numbered(list(zip(*parts, strict=True)))[1][kept] if parts else np.zeros(size, np.int64)
    is_wide = bool(table.columns("count on day"))
    column = np.repeat(np.arange(len(columns)) * (not is_wide), size)
    within = np.tile(np.arange(size) if is_wide else part, len(columns))
    series = np.unique(
        (place * len(columns) + column) * (len(sheet) + 1) + within, return_inverse=True
    )[1]
    counts = np.concatenate([_numbers(table, at, rows) for at in columns])
    imported = np.repeat([at in table.columns("imported count") for at in columns], size)
    return Tally(
        places,
        dated is not False,
        onset,
        days_of("report"),
        days_of("as of"),
        place,
        series,
        counts,
        imported,
    )


def tally_as_written(table: MappedTable) -> Tally:
    """The entries that count and have a day, before anything is made of them."""
    notes = list(table.notes)
    tally = _entries(table, _kept_rows(table)["counted"])
    table.notes[:] = notes
    return tally.only(tally.days != NO_DAY)


def _numbers(table: MappedTable, column: int, rows: list[int]) -> Floats:
    cells, values = table.sheet.columns[column], {}
    for cell in dict.fromkeys(map(cells.__getitem__, rows)):
        has_commas = table.sheet.decimal == "," and "," in cell
        mark = (
            ","
            if has_commas
            or (
                re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+|[0-9]+,[0-9]{1,2}", cell)
                and table.sheet.decimal != "."
            )
            else "."
        )
        is_withheld = cell in MISSING or re.fullmatch(r"[<≤] ?\d+|\*+|suppressed", cell.casefold())
        value = np.nan if is_withheld else None if re.search("[:%]", cell) else number(cell, mark)
        if value is None or abs(value) >= 1e15:
            problem = (
                f"the count {shown(cell)} in {table.sheet.cols[column].title} is not a number "
                "of cases."
            )
            raise table.sheet.error(cells.index(cell), problem)
        values[cell] = value
    return np.array([values[cells[row]] for row in rows], dtype=np.float64)


def tally_of(table: MappedTable) -> Tally:
    """The new cases of each entry, or those who are away. A running total becomes its steps."""
    rows = _kept_rows(table)
    table.leave_out(rows["total"], "of totals")
    table.leave_out(rows["not counted"], "that counts something else", "that count something else")
    table.account.mark(rows["counted"], _COUNTED)
    tally = _entries(table, rows["counted"])
    if table.setting("counts") == "running total":
        table.note("the counts are read as a running total.")
        (following, steps), counts = tally.steps(), tally.counts.copy()
        counts[following] = steps
        tally = replace(tally, counts=np.where(tally.days == NO_DAY, np.nan, counts))
    if missing := int(np.isnan(tally.counts).sum()):
        table.note(f"{counted(missing, 'count is', 'counts are')} empty or withheld.")
    if lowered := int((tally.counts < 0).sum()):
        table.note(
            f"{counted(lowered, 'correction goes', 'corrections go')} down, which is taken "
            "off earlier counts."
        )
    return tally


def counts_of(tallies: Sequence[Tally], table: MappedTable, notes: Sequence[str]) -> Counts:
    """By place and period. `table` says what is counted; in a list of cases, no row means 0."""
    interval: Any = table.setting("interval") if table.shape == "counts" else "day"
    places = tuple(dict.fromkeys(name for tally in tallies for name in tally.places))
    position = {name: at for at, name in enumerate(places)}
    place = np.concatenate(
        [np.array([position[name] for name in one.places], np.int64)[one.place] for one in tallies]
    )
    days, counts, as_of = (
        np.concatenate([getattr(one, name) for one in tallies])
        for name in ("days", "counts", "as_of")
    )
    known = (days != NO_DAY) & ~np.isnan(counts)
    if not known.any():
        raise PlciError(f"{table.name} has no count with a day.")
    place, days, counts, as_of = place[known], days[known], counts[known], as_of[known]
    starts = _periods(
        days[counts != 0] if counts.any() else days, days, table, interval, tallies[0].dated
    )
    dates, version = np.unique(as_of, return_inverse=True)
    shape = (dates.size, len(places), starts.size)
    if np.prod(shape, dtype=float) > MOST_CELLS:
        raise PlciError(
            f"{table.name} has more than {MOST_CELLS:,} places times periods, which is the limit."
        )
    cell = np.ravel_multi_index((version, place, np.searchsorted(starts, days, "right") - 1), shape)
    versions = np.bincount(cell, counts, int(np.prod(shape))).astype(np.float64).reshape(shape)
    if table.shape == "counts":
        versions[np.bincount(cell, minlength=versions.size).reshape(shape) == 0] = np.nan
    for later in range(1, dates.size):  # a version may list only what has changed
        versions[later] = np.where(np.isnan(versions[later]), versions[later - 1], versions[later])
    measure: Any = "absences" if table.setting("counts") == "away" else table.setting("counts of")
    known_on = tuple(dates.tolist()) if dates[-1] != NO_DAY else ()
    return Counts(
        places, starts, versions, interval, tallies[0].dated, measure, known_on, tuple(notes)
    )


def _periods(busy: Ints, days: Ints, table: MappedTable, interval: str, dated: bool) -> Ints:
    """The first day of each period. Weeks are in step with the weekday that has the counts."""
    first, last = int(days.min()), int(days.max())
    if interval == "month" and dated:
        return np.unique([first_of_month(day) for day in (*range(first, last, 28), last)])
    if interval == "day":
        return np.arange(first, last + 1)
    weekday = int(np.bincount(busy % 7).argmax()) + (table.setting("dates mark") == "last day")
    return np.arange(first - (first - weekday) % 7, last + 1, 7)


def daily_cases(tally: Tally, table: MappedTable, group_of: dict[str, str]) -> list[Case]:
    """Cases without ids. All those of one entry are one object, so that many take little room."""
    if (interval := table.setting("interval")) != "day":
        raise PlciError(
            f"{table.name} counts by the {interval}, but a forecast for one school or home needs "
            "the cases of each day. Regions (plci regions) forecasts from weekly counts. If these "
            "really are days, answer interval=day."
        )
    tally = _latest(tally)
    counts = np.nan_to_num(tally.counts)
    if counts.sum() > MAX_CASES:
        raise PlciError(
            f"{table.name} counts more than {MAX_CASES:,} cases, the limit. Regions (plci "
            "regions) takes any number."
        )
    if table.setting("counts") == "away":
        counts = _rise_in_absences(tally, table)
    if (counts < 0).any() or (counts % 1).any():
        if table.setting("counts") != "away" and (counts % 1).any():
            table.note(
                "some counts are not a whole number. They are rounded so that their sum stays."
            )
        counts = _whole_and_positive(tally, counts)
    entries: Counter[Case] = Counter()
    for at in np.flatnonzero(counts).tolist():
        name = tally.places[tally.place[at]]
        onset, report = (
            None if day == NO_DAY else int(day) for day in (tally.onset[at], tally.report[at])
        )
        entries[
            Case(
                None,
                group_of.get(name, name) or None,
                onset,
                report,
                imported=bool(tally.imported[at]),
            )
        ] += int(counts[at])
    return list(chain.from_iterable(repeat(case, count) for case, count in entries.items()))


def _latest(tally: Tally) -> Tally:
    """Each place and day as its latest version has it."""
    if (tally.as_of == NO_DAY).all():
        return tally
    cell = np.unique(tally.place * 10**10 + tally.days, return_inverse=True)[1]
    latest = np.full(cell.max() + 1, NO_DAY)
    np.maximum.at(latest, cell, tally.as_of)
    return tally.only(tally.as_of == latest[cell])


def _in_time(tally: Tally) -> list[Ints]:
    """The entries of each place, in the order of their days."""
    order = np.lexsort((tally.days, tally.place))
    return np.split(order, np.flatnonzero(np.diff(tally.place[order])) + 1)


def _whole_and_positive(tally: Tally, counts: Floats) -> Floats:
    """A correction comes off the days before it, and fractions carry on to the next day."""
    result = np.zeros(counts.size)
    for entries in _in_time(tally):
        totals = np.minimum.accumulate(np.cumsum(counts[entries])[::-1])[::-1]
        result[entries] = np.diff(np.round(totals.clip(min=0)), prepend=0)
    return result


def _rise_in_absences(tally: Tally, table: MappedTable) -> Floats:
    """New cases are the rise over the usual level, less those who are still away."""
    counts, usual = np.zeros(tally.counts.size), []
    stated = number(table.setting("usual level") or "-", ".")
    for series in np.unique(tally.series):
        entries = np.flatnonzero((tally.series == series) & ~np.isnan(tally.counts))
        entries = entries[np.argsort(tally.days[entries], kind="stable")]
        days, away = tally.days[entries], tally.counts[entries]
        usual.append(
            stated
            if stated is not None
            else np.quantile(away, 0.25, method="lower")
            if away.size
            else 0
        )
        for nth, entry in enumerate(entries.tolist()):
            recent = entries[np.searchsorted(days, days[nth] - DAYS_AWAY, "right") : nth]
            counts[entry] = max(away[nth] - usual[-1] - counts[recent].sum(), 0)
    table.note(
        f"these are absences, not new cases. The rise over the usual level ({sum(usual):g} "
        "away a day) "
        f"is taken as illness that keeps each away for {DAYS_AWAY} days. That is rough."
    )
    return counts
