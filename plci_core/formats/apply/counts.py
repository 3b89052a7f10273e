"""The numbers in a table of counts: as a tally, and then by place and period."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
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
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.missing import MISSING, blanked
from plci_core.formats.tables.numbers import number

NO_DAY = -(10**9)
_CONTINENTAL = re.compile(r"[1-9][0-9]{0,2}(\.[0-9]{3})+|[0-9]+,[0-9]{1,2}")  # 1.200 or 2,5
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


def _one_spelling(names: list[str]) -> list[str]:
    """North, NORTH and "North." are one place, under its commonest spelling."""
    keys: dict[str, str] = {}
    usual: dict[str, str] = {}
    for name, _ in Counter(names).most_common():
        keys[name] = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
        usual.setdefault(keys[name], name)
    return [usual[keys[name]] for name in names] if len(usual) < len(keys) else names


def _kept_rows(table: MappedTable) -> dict[str, list[int]]:
    """The rows of each meaning of a breakdown."""
    rows: dict[str, list[int]] = {"counted": [], "not counted": [], "total": []}
    said = [table.meanings(at, "breakdown") for at in table.columns("breakdown")]
    if not said:
        return rows | {"counted": list(range(len(table.sheet)))}
    for row, meanings in enumerate(zip(*said, strict=True)):
        fate = next((one for one in ("not counted", "total") if one in meanings), "counted")
        rows[fate].append(row)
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

    onset, groups = days_of("onset"), _one_spelling(blanked(communities_in(table)))
    names: list[str] = []
    for nth, at in enumerate(columns):
        is_a_place = at in table.columns("count in group")
        names += [at.heading] * size if is_a_place else [groups[row] for row in rows]
        if at in table.columns("count on day"):
            onset[nth * size : (nth + 1) * size] = days.get(at.heading, NO_DAY)
    places, place = _numbered(names)
    if table.columns("count on day"):  # each row is a series
        series = np.tile(np.arange(size), len(columns))
    else:
        parts = zip(groups, *map(table.cells, table.columns("breakdown", "as of")), strict=True)
        part = _numbered(list(parts))[1][kept]
        series = np.concatenate([nth * len(sheet) + part for nth in range(len(columns))])
    counts = np.concatenate([_numbers(table, at, rows) for at in columns])
    imported = np.repeat([at in table.columns("imported count") for at in columns], size)
    report, as_of = days_of("report"), days_of("as of")
    return Tally(places, dated is not False, onset, report, as_of, place, series, counts, imported)


def tally_as_written(table: MappedTable) -> Tally:
    """The entries that count and have a day, before anything is made of them."""
    notes = list(table.notes)
    tally = _entries(table, _kept_rows(table)["counted"])
    table.notes[:] = notes
    return tally.only(tally.days != NO_DAY)


def _numbers(table: MappedTable, column: Column, rows: list[int]) -> Floats:
    cells, decimal, values = column.cells, table.sheet.decimal, {}
    for cell in dict.fromkeys(map(cells.__getitem__, rows)):
        looks_continental = decimal != "." and _CONTINENTAL.fullmatch(cell)
        mark = "," if looks_continental or (decimal == "," and "," in cell) else "."
        is_withheld = cell in MISSING or re.fullmatch(r"[<≤] ?\d+|\*+|suppressed", cell.casefold())
        value = np.nan if is_withheld else None if re.search("[:%]", cell) else number(cell, mark)
        if value is None or abs(value) >= 1e15:
            problem = f"the count {shown(cell)} in {column.title} is not a number of cases."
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
