"""Which column of a table holds the people's ids, or which two do."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from plci_core.formats.tables.content import SAMPLE, are_moments, id_keys, variety
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import joined
from plci_core.formats.vocabulary.headings import kind_of, names_for, terms, words_for

MOST_OF_A_KIND = 6


@dataclass(frozen=True)
class IdColumn:
    """The id in each row, from one column or from two with a `mark` between."""

    columns: tuple[int, ...]
    ids: list[str]
    mark: str | None = None

    @classmethod
    def of(cls, sheet: Sheet, *columns: int, mark: str | None = None) -> "IdColumn":
        return cls(columns, joined([sheet.columns[at] for at in columns], mark), mark)

    @property
    def settings(self) -> dict[str, str]:
        return {} if self.mark is None else {"id joined by": self.mark}


def person_ids(
    sheet: Sheet, known: Iterable[str] = (), choice: str | None = None
) -> IdColumn | None:
    """The ids of a table with a row for each person, or None if it has none.

    They are in the column of this `choice`, or in the one that holds most of the `known` ids, or
    else in the one that is named like an id or a name.
    """
    if choice and (columns := sheet.find_all(choice)):
        return IdColumn.of(sheet, *columns)
    if not any(sheet.header):
        return IdColumn.of(sheet, 0) if sheet.columns else None
    named = [IdColumn.of(sheet, *columns) for columns in _named_columns(sheet)]
    # A column that tells everyone apart comes before one that does not.
    named.sort(key=lambda one: len(set(one.ids) - MISSING) < 0.9 * len(sheet))
    if wanted := set(known) - MISSING:
        if named and 2 * len(wanted.intersection(named[0].ids)) > len(wanted):
            return named[0]
        if found := _holding_most(id_keys(wanted), [*named, *_others(sheet, named)]):
            return found
    return named[0] if named else _unnamed(sheet)


def _named_columns(sheet: Sheet) -> list[tuple[int, ...]]:
    """The best sign first: an id, a name, a number within a group, then a running number."""
    kinds = list(map(kind_of, sheet.header))

    def having(kind: str) -> list[int]:
        found = (at for at, one in enumerate(kinds) if one == kind and any(sheet.columns[at]))
        return list(islice(found, MOST_OF_A_KIND))

    usual = [at for at in sheet.named(names_for("id")) if kinds[at] == "id"]
    serial = [at for at in having("id") if set(terms(sheet.header[at])) <= set(words_for("serial"))]
    ids = [at for at in dict.fromkeys(usual + having("id")) if at not in serial]
    first, last, names = having("first name"), having("last name"), having("name")
    # Beside a "Vorname" or a "Surname", a plain "Name" is the other half.
    halves = [*(first or names)[:1], *(last or names)[:1]] if first or last else []
    whole = [tuple(halves)] if len(halves) == 2 else []
    counters = [at for at in ids + serial if _starts_again(sheet.columns[at])]
    within = [
        (group, at)
        for at in counters
        for group in having("group")
        if variety(IdColumn.of(sheet, group, at).ids) == 1
    ]
    singles = [[(at,) for at in columns] for columns in (ids, names + first + last, serial)]
    return [*singles[0], *whole, *singles[1], *within, *singles[2]]


def _starts_again(cells: list[str]) -> bool:
    """Whether these are numbers that count from 1 in each group."""
    return share_of_numbers(cells) == 1 and cells.count("1") + cells.count("01") > 1


def _others(sheet: Sheet, named: list[IdColumn]) -> list[IdColumn]:
    """The other ways to write two columns as one, and then every other column."""
    ways = [
        IdColumn.of(sheet, *columns, mark=mark)
        for one in named
        if len(one.columns) == 2
        for columns in (one.columns, one.columns[::-1])
        for mark in (" ", ", ", "-", "_", ".", "/", "")
    ]
    never = names_for("risk population sure_community")
    rest = [at for at, key in enumerate(sheet.keys[:200]) if key not in never]
    rest.sort(key=lambda at: not sheet.keys[at])
    return ways + [IdColumn.of(sheet, at) for at in rest]


def _holding_most(wanted: set[str], candidates: list[IdColumn]) -> IdColumn | None:
    counts = [len(wanted & id_keys(one.ids)) for one in candidates]
    most = max(counts, default=0)
    return next((one for one, n in zip(candidates, counts, strict=True) if 2 * n > most), None)


def _unnamed(sheet: Sheet) -> IdColumn | None:
    """One of the first columns, if its heading says nothing else and its cells all differ."""
    candidates = [
        at
        for at, cells in enumerate(column[: 10 * SAMPLE] for column in sheet.columns[:3])
        if (not kind_of(sheet.header[at]) or sheet.keys[at].startswith("email"))
        and len(set(cells) - MISSING) >= 0.9 * len(cells)
        and not are_moments(cells)
        and (not at or not share_of_numbers(cells))
    ]
    at = min(candidates, key=lambda at: share_of_numbers(sheet.columns[at]), default=None)
    return None if at is None else IdColumn.of(sheet, at)
