"""The days in a table's cells, as its settings say that they are written."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import chain
from statistics import median_low

from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.cases.days import MONTHS, latest_today, ordinal, show_day
from plci_core.formats.mapping import MappedTable
from plci_core.formats.roles import EVENT_ROLES
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.columns import labels_of
from plci_core.formats.tables.dates import Written, is_blank, parse_date
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.formats.vocabulary.headings import terms, words_for

ISO_START = re.compile(r"[0-9]{4}-")
# A whole or half hour of the afternoon in UTC, which is midnight somewhere east of Greenwich.
MIDNIGHT_IN_UTC = re.compile(r"[T ](1[3-9]|2[0-3]):[03]0:00(\.0+)? ?(Z|UTC|\+00:?00)$")
_WEEK = re.compile(
    r"(?:(?P<year>(?:19|20)\d\d)[ ./-]*)?(?P<mark>w|kw|se|s|wk|week)? ?(?P<number>\d\d?)"
)
_MONTH = re.compile(
    r"(?P<year>(?:19|20)\d\d)[ ./m-]?(?P<name>\d\d?|[^\W\d]+)|(?P<later_name>\d\d?|[^\W\d]+)"
    r"[ ./-](?P<later_year>(?:19|20)\d\d)"
)


def subject_of(heading: str) -> frozenset[str]:
    """What the day, the month or the year in a heading is of: {"onset"} for "Onset month"."""
    return frozenset(terms(heading)).difference(words_for("day month calendar_year filler"))


def day_cells(table: MappedTable, column: int) -> list[str]:
    """A column of days, joined with its month and year. A week or a month becomes its first day."""
    cells, header, days = table.cells(column), table.sheet.header, table.columns("onset", "report")
    months, years = (
        [
            table.cells(at)
            for at in table.columns(part)
            if len(days) == 1 or subject_of(header[at]) == subject_of(header[column])
        ][:1]
        for part in ("month", "year")
    )
    if column in days and months:
        return list(map(_whole_date, cells, *months, *years))
    if column in days and table.shape in ("", "counts"):
        keys = list(zip(cells, years[0], strict=True)) if years else cells
        periods = {
            key: _first_day(
                *([key] if isinstance(key, str) else key), interval=table.setting("interval")
            )
            for key in dict.fromkeys(keys)
        }
        days_down = list(map(periods.__getitem__, keys))
        return _run_on(days_down) if table.setting("interval") == "week" else days_down
    return cells


def _run_on(cells: list[str]) -> list[str]:
    """Without a year, week 1 below week 52 is the week after it."""
    weeks = list(dict.fromkeys(cells))
    if not all(cell.isdecimal() and len(cell) < 4 for cell in weeks) or int(weeks[0]) < 182:
        return cells
    year, first = max(int(max(weeks, key=int)) + 6, 364), int(weeks[0])
    is_winter = (
        min(map(int, weeks)) < 22
        and int(weeks[-1]) < first
        and sorted(weeks, key=int) != weeks[::-1]
    )
    return (
        [str(int(cell) + year) if int(cell) < first else cell for cell in cells]
        if is_winter
        else cells
    )


def _first_day(cell: str, year: str = "", *, interval: str) -> str:
    """Weeks are counted as ISO 8601 does. Without a year, week 2 starts on day 8."""
    text = f"{as_whole_number(year)} {as_whole_number(cell)}".strip().casefold()
    week = _WEEK.fullmatch(text)
    if (
        week
        and (interval == "week" or (week["mark"] and week["year"]))
        and 0 < int(week["number"]) <= 53
    ):
        if not week["year"]:
            return str(7 * int(week["number"]) - 6)
        return str(
            date.fromisocalendar(int(week["year"]), 1, 1) + timedelta(weeks=int(week["number"]) - 1)
        )
    if (month := _MONTH.fullmatch(text)) and (interval == "month" or not text.isdecimal()):
        name, year = month["name"] or month["later_name"], month["year"] or month["later_year"]
        first = _whole_date("1", name, year)
        return first if isinstance(parse_date(first), Written) else cell
    return cell


def _whole_date(day: str, month: str, year: str = "") -> str:
    if day in MISSING or day == "0":
        return ""
    day, month, year = map(as_whole_number, (day, month, year))
    if month.isdecimal():
        month = MONTHS[int(month) - 1] if len(month) < 3 and 1 <= int(month) <= 12 else ""
    return " ".join(present([day, month, year])) if present([month]) else f"{day} of no month"


def written_dates(table: MappedTable, cells: Iterable[str]) -> dict[str, Written]:
    """What each different cell says, before its order and its year are settled."""
    zero = table.setting("day zero")
    parsed = {cell: parse_date(cell, zero) for cell in dict.fromkeys(cells) if not is_blank(cell)}
    written = {cell: one for cell, one in parsed.items() if isinstance(one, Written)}
    if table.setting("date order") == "year-first":
        written = {cell: _year_first(one) for cell, one in written.items()}
    return swapped(written) if table.setting("swapped dates") == "swapped back" else written


def _year_first(one: Written) -> Written:
    if one.settled or one.year is None or one.year >= 100:
        return one
    return Written(one.year, one.second, one.first, True)


def swapped(written: dict[str, Written]) -> dict[str, Written]:
    """With day and month exchanged in the dates that a spreadsheet made."""
    return {
        cell: replace(one, first=one.second, second=one.first)
        if ISO_START.match(cell) and one.first <= 12
        else one
        for cell, one in written.items()
    }


def read_dates(
    table: MappedTable, cells: Iterable[str], known: Sequence[int] = ()
) -> dict[str, int]:
    """The day of each different cell that has one. A missing year is that of the other dates."""
    written, day_first = written_dates(table, cells), table.setting("date order") != "month-first"
    near = median_low(known) if known else None
    for least in (100, 0):  # whole years settle the century, and any year settles a missing one
        dated = (one for one in written.values() if one.year is not None and one.year >= least)
        days = list(filter(None, (ordinal(one, day_first, near) for one in dated)))
        near = median_low(days) if days else near
    found = {cell: day for cell, one in written.items() if (day := ordinal(one, day_first, near))}
    for cell in [cell for cell in found if written[cell].year is None][:1]:
        table.note(f"{shown(cell)} has no year, and is read as {show_day(found[cell], True)}.")
    if table.setting("midnight stamps") == "next day":
        found |= {cell: day + 1 for cell, day in found.items() if MIDNIGHT_IN_UTC.search(cell)}
    return found


def day_numbers(cells: Iterable[str]) -> dict[str, int]:
    """The day of each different cell that has one. A part of a day is dropped."""
    days = {}
    for cell in dict.fromkeys(cells):
        if isinstance(written := parse_date(cell), int):
            days[cell] = written
        elif re.fullmatch(r"[0-9]{1,2}\.[0-9]{2}", cell):
            days[cell] = int(float(cell))
    return days


def days_in(table: MappedTable) -> tuple[dict[str, int], bool | None]:
    """The day of each different cell in a table of cases, and whether they are dates.

    That is None while no cell tells.
    """
    sheet = table.sheet
    columns = {
        at: dict.fromkeys(day_cells(table, at))
        for at in table.columns("onset", "report", *EVENT_ROLES, "as of")
    }
    across = [sheet.header[at] for at in table.columns("count on day", "mark on day")]
    cells = list(chain(*columns.values(), across))
    dates, numbers = read_dates(table, cells), day_numbers(cells)
    kinds = {
        sum(map(dates.__contains__, own))
        >= sum(cell in numbers and cell not in dates for cell in own if cell != "0")
        for at in table.columns("onset", "report")[:2] or list(columns)[:1]
        for own in [columns[at]]
        if any(cell in dates or numbers.get(cell) for cell in own)
    }
    if len(kinds) > 1:
        raise PlciError(
            f"{sheet.name}: one of {labels_of(table.columns('onset', 'report'))} has dates and the "
            "other day numbers. Use one kind in both, or set the report column option to none."
        )
    dated: bool | None = None
    if kinds or dates or (numbers and table.setting("lists") == "cases"):
        dated = kinds.pop() if kinds else bool(dates)
    return (dates if dated else numbers), dated


def possible_days(
    table: MappedTable,
    column: int,
    cells: Sequence[str],
    days: dict[str, int],
    rows: Sequence[int],
    *,
    may_be_future: bool = False,
) -> dict[int, int]:
    """Each row's day, where it has one that can be right. A note names the other cells."""
    said, today, sheet = table.values.get(column, {}), latest_today(), table.sheet
    may_be_future = may_be_future or column in table.columns("antibiotics", "last present")
    problems = {}
    for cell in dict.fromkeys(cells):
        is_empty = is_blank(cell) or as_whole_number(cell) in (
            "0",
            table.setting("day of no illness"),
        )
        if said.get(cell) == "left out":
            problems[cell] = "far from the rest"
        elif cell in days and days[cell] > today and not may_be_future:
            problems[cell] = "in the future"
        elif cell not in days and not is_empty and said.get(cell) != "still ill":
            problems[cell] = "that cannot be read as a day"
    for problem in dict.fromkeys(problems.values()):
        if bad := [
            f"{shown(cells[row])} ({sheet.row_noun} {sheet.rows[row]})"
            for row in rows
            if problems.get(cells[row]) == problem
        ]:
            more = f" and {len(bad) - 10:,} more" if len(bad) > 10 else ""
            table.note(
                f"left out {counted(len(bad), 'cell')} of {sheet.cols[column].title} {problem}: "
                f"{', '.join(bad[:10])}{more}."
            )
    return {
        row: days[cell] for row in rows if (cell := cells[row]) in days and cell not in problems
    }


def dates_in_cell(table: MappedTable, cell: str) -> list[list[int]]:
    """The dates of a birth or of doses. Each has two readings while the order is unknown."""
    orders = {"day-first": [True], "month-first": [False]}.get(
        table.setting("date order"), [True, False]
    )
    written = written_dates(table, [cell]) or written_dates(
        table, re.split(r" *[;,&|\n] *", cell[:200])
    )
    readings = (
        sorted({day for order in orders if (day := ordinal(one, order or one.dotted, None))})
        for one in written.values()
        if one.year is not None
    )
    return list(filter(None, readings))
