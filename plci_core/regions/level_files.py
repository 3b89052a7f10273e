"""Reading the user's own levels, and the levels that were in force. Headings tell them apart."""

from collections.abc import Sequence

from plci_core.base.errors import PlciError
from plci_core.formats import Places, ReadOptions, SourceFile
from plci_core.formats.cases.days import ordinal
from plci_core.formats.contents import Contents
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.dates import Written, parse_date
from plci_core.formats.tables.numbers import number
from plci_core.formats.tables.sheets import Sheet
from plci_core.regions.levels import Level, LevelPeriod, checked_levels

# A column is found by the first word of its heading.
HEADINGS = {
    "level": ("level", "tier", "stage", "measure", "name"),
    "cut": ("cut", "cuts", "effect", "reduction", "reduces", "limit", "eta"),
    "cost": ("cost", "costs", "person", "days"),
    "place": ("region", "place", "state", "county", "school", "area", "district", "who", "where"),
    "from": ("from", "start", "starts", "first", "since", "date"),
    "until": ("until", "to", "end", "ends", "last"),
}
EVERYWHERE = ("all", "everyone", "everywhere", "national")


def read_level_files(
    files: Sequence[SourceFile], places: Places, dated: bool = True, date_order: str = "auto"
) -> tuple[tuple[Level, ...], tuple[LevelPeriod, ...]]:
    """Return the levels of tables with `level, cut, cost`, and the periods of the others.

    Those have `region, level, from, until`. Without `until`, a level holds up to the next.
    """
    levels: list[Level] = []
    periods: list[LevelPeriod] = []
    for file in files:
        contents = Contents.of([file], ReadOptions(layout="list", header="yes"))
        sheets = [sheet for sheet in contents.sheets if len(sheet)]
        if not sheets:
            raise PlciError(f"There is no table with rows in {file.name}.")
        for sheet in sheets:
            columns = _columns(sheet)
            if {"level", "place", "from"} <= columns.keys():
                periods += _periods(
                    sheet, columns, places, _days(sheet, columns, dated, date_order)
                )
            elif {"level", "cut", "cost"} <= columns.keys():
                levels += _levels(sheet, columns)
            else:
                raise PlciError(
                    f"{sheet.name} must have the columns level, cut and cost, or the columns "
                    f"region, level, from and until. It has {listed(sheet.labels)}."
                )
    return checked_levels(levels) if levels else (), tuple(periods)


def _columns(sheet: Sheet) -> dict[str, int]:
    spaced = ("".join(c if c.isalpha() else " " for c in one.casefold()) for one in sheet.header)
    first_words = [(one.split() or [""])[0] for one in spaced]
    found = {
        role: [first_words.index(word) for word in words if word in first_words]
        for role, words in HEADINGS.items()
    }
    return {role: columns[0] for role, columns in found.items() if columns}


def _levels(sheet: Sheet, columns: dict[str, int]) -> list[Level]:
    def numbers(role: str) -> list[float]:
        found = []
        for row, cell in enumerate(sheet.filled(columns[role], f"the {role}")):
            value = number(cell, "," if "," in cell else ".")
            if value is None or value < 0:
                raise sheet.error(row, f"the {role} must be 0 or more; it is {shown(cell)}.")
            found.append(value)
        return found

    names, cuts = sheet.filled(columns["level"], "the level's name"), numbers("cut")
    if max(cuts) > 1:  # percentages without their sign
        cuts = [cut / 100 if cut >= 1 else cut for cut in cuts]
    return [Level(*row) for row in zip(names, cuts, numbers("cost"), strict=True)]


def _days(sheet: Sheet, columns: dict[str, int], dated: bool, order: str) -> dict[str, int]:
    """The day of each cell that has one. Day and month stand in one order in the whole table."""
    cells = {
        cell
        for role in ("from", "until")
        if role in columns
        for cell in sheet.columns[columns[role]]
    }
    parsed = {cell: parse_date(cell) for cell in cells}
    if not dated:
        return {cell: day for cell, day in parsed.items() if isinstance(day, int)}
    written = {cell: one for cell, one in parsed.items() if isinstance(one, Written) and one.year}
    day_first, month_first = (
        {cell: day for cell, one in written.items() if (day := ordinal(one, first, None))}
        for first in (True, False)
    )
    if order == "month-first" or (order == "auto" and len(month_first) > len(day_first)):
        return month_first
    is_open = len(month_first) == len(day_first) and month_first != day_first
    if order == "auto" and is_open and not any(one.dotted for one in written.values()):
        raise PlciError(
            f"{sheet.name}: its dates could have the day or the month first. Set the date order, "
            "or write them as 2026-03-04."
        )
    return day_first


def _periods(
    sheet: Sheet, columns: dict[str, int], places: Places, days: dict[str, int]
) -> list[LevelPeriod]:
    rows = zip(
        sheet.filled(columns["place"], "the place"),
        sheet.filled(columns["level"], "the level"),
        sheet.filled(columns["from"], "the first day"),
        sheet.columns[columns["until"]] if "until" in columns else [""] * len(sheet),
        strict=True,
    )
    periods = []
    for row, (name, level, first, last) in enumerate(rows):
        for cell in filter(None, (first, last)):
            if cell not in days:
                raise sheet.error(
                    row, f"{shown(cell)} is not a day of the kind that the counts have."
                )
        if last and days[last] < days[first]:
            raise sheet.error(row, "the level ends before it starts.")
        place = places.find(name)
        if place is None and name.casefold() not in EVERYWHERE:
            raise sheet.error(row, f"the table of populations has no place {shown(name)}.")
        chosen = range(len(places.names)) if place is None else [place]
        periods += [LevelPeriod(at, level, days[first], days.get(last)) for at in chosen]
    return periods
