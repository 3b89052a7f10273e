"""The measures already taken: who or which community, from when to when."""

from collections.abc import Sequence
from typing import Literal

from plci_core.base.errors import PlciError
from plci_core.formats.account import Fate
from plci_core.formats.apply.dates import day_numbers, read_dates
from plci_core.formats.cases.days import show_day
from plci_core.formats.cases.line_list import Measure
from plci_core.formats.mapping import MappedTable
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.missing import present
from plci_core.formats.vocabulary.values import mentioned
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder


def measures_in(
    table: MappedTable, network: Network, dated: bool, known: Sequence[int]
) -> list[Measure]:
    sheet, first, ends = (
        table.sheet,
        table.columns("first day")[0],
        table.columns("last day", "return day", "length"),
    )
    if not ends:
        raise PlciError(
            f"{sheet.name} has no column that says when a measure ends. A table of measures has "
            "the columns who, from and until."
        )
    cells = [
        cell
        for at in table.columns("first day", "last day", "return day")
        for cell in sheet.columns[at]
    ]
    days = read_dates(table, cells, known) if dated else day_numbers(cells)

    def day(row: int, column: int) -> int:
        cell, is_a_length = sheet.columns[column][row], column in table.columns("length")
        if is_a_length and cell.isdecimal() and len(cell) < 4 and column != first:
            return day(row, first) + int(cell) - 1
        if not is_a_length and cell in days:
            return days[cell] - (column in table.columns("return day"))
        a_day = "a date" if dated else "a day number, as the cases have"
        wanted, given = "a number of days" if is_a_length else a_day, cell and shown(cell)
        title = sheet.cols[column].title
        raise sheet.error(row, f"{title} must be {wanted}; it is {given or 'empty'}.")

    finder, measures = PeopleFinder(network), []
    for row in range(len(sheet)):
        start, stop = day(row, first), day(row, ends[0])
        if not 0 <= stop - start <= 365:
            problem = "ends before it starts" if stop < start else "lasts more than a year"
            raise sheet.error(
                row,
                f"the measure from {show_day(start, dated)} to "
                f"{show_day(max(stop, 1), dated)} {problem}.",
            )
        measures.append(Measure(*_subject(table, row, finder, network), start, stop))
    table.account.mark(range(len(sheet)), Fate("measure", "measures"))
    return measures


def _subject(
    table: MappedTable, row: int, finder: PeopleFinder, network: Network
) -> tuple[Literal["home", "close", "apart", "close_all"], str]:
    def cells(role: str) -> list[str]:
        return present(table.sheet.columns[at][row] for at in table.columns(role))

    what, who, in_group = (
        mentioned(" ".join(cells("measure")), "measure"),
        cells("who"),
        " ".join(cells("community")),
    )
    found = (finder.find(text, in_group) for text in (" ".join(who), *who))
    people, cell = next(filter(None, found), []), " ".join(who) or in_group
    group, said = finder.find_community(cell) if cell else None, mentioned(cell, "measure")
    if "apart" in what or ("apart" in said and not (people or group)):
        return "apart", ""
    if people and group and what.isdisjoint(("close", "home")):
        problem = (
            f"{shown(cell)} is both a person and a {network.noun.one}. Add a column 'measure' "
            "that says 'stay home' or 'close'."
        )
    elif group and (not people or "close" in what):
        return "close", group
    elif len(people) == 1:
        return "home", network.ids[people[0]]
    elif people:
        problem = (
            f"several people are called {shown(cell)}. Give their {network.noun.one}, or one of "
            f"{listed([network.ids[at] for at in people])}."
        )
    elif "everyone" in said or (not cell and {"close", "everyone"} <= what):
        return "close_all", ""
    else:
        problem = (
            f"{shown(cell) if cell else 'nobody'} is named, but a measure needs a person of "
            "the network, a "
            f"{network.noun.one} ({listed(network.community_names, 5)}), 'everyone' or 'apart'."
        )
    raise table.sheet.error(row, problem)
