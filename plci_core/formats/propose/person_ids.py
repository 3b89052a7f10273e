"""Which column of a table holds the people's ids, or which two do."""

from collections.abc import Iterable
from dataclasses import dataclass

from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.content import id_keys, variety
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import joined
from plci_core.formats.vocabulary.headings import names_for

ID_KINDS = ("id", "name", "first name", "last name")
MOST_OF_A_KIND = 6
_MARKS = (" ", ", ", "-", "_", ".", "/", "")


@dataclass(frozen=True)
class IdColumn:
    """The id in each row, from one column or from two with a `mark` between."""

    columns: tuple[Column, ...]
    ids: list[str]
    mark: str | None = None

    @classmethod
    def of(cls, *columns: Column, mark: str | None = None) -> "IdColumn":
        return cls(columns, joined([column.cells for column in columns], mark), mark)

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
    if columns := sheet.find_all(choice or ""):
        return IdColumn.of(*columns)
    if not any(sheet.header):
        return next((IdColumn.of(one) for one in sheet.cols if any(one.cells)), None)
    named = [IdColumn.of(*columns) for columns in _named_columns(sheet)]
    # A column that tells everyone apart comes before one that does not.
    named.sort(key=lambda one: len(set(one.ids) - MISSING) < 0.9 * len(sheet))
    if wanted := set(known) - MISSING:
        if named and 2 * len(wanted.intersection(named[0].ids)) > len(wanted):
            return named[0]
        candidates, keys = [*named, *_others(sheet, named)], id_keys(wanted)
        counts = [len(keys & id_keys(one.ids)) for one in candidates]
        if most := max(counts, default=0):
            return next(one for one, n in zip(candidates, counts, strict=True) if 2 * n > most)
    return named[0] if named else _unnamed(sheet)


def _named_columns(sheet: Sheet) -> list[tuple[Column, ...]]:
    """The best sign first: an id, a name, a number within a group, then a running number."""

    def having(kind: str) -> list[Column]:
        return [one for one in sheet.of_kind(kind) if any(one.cells)][:MOST_OF_A_KIND]

    usual = [one for one in sheet.named(names_for("id")) if one in having("id")]
    serial = [one for one in having("id") if one.says_only("serial") or one.heading == "#"]
    ids = [one for one in dict.fromkeys(usual + having("id")) if one not in serial]
    first, last, names = having("first name"), having("last name"), having("name")
    # Beside a "Vorname" or a "Surname", a plain "Name" is the other half.
    halves = (*(first or names)[:1], *(last or names)[:1]) if first or last else ()
    within = [
        (group, counter)
        for counter in filter(_starts_again, ids + serial)
        for group in having("group")
        if variety(IdColumn.of(group, counter).ids) == 1
    ]
    whole = [halves] if len(halves) == 2 else []
    return [*zip(ids), *whole, *zip(names + first + last), *within, *zip(serial)]


def _starts_again(column: Column) -> bool:
    """Whether these are numbers that count from 1 in each group."""
    return column.numbers == 1 and column.cells.count("1") + column.cells.count("01") > 1


def _others(sheet: Sheet, named: list[IdColumn]) -> list[IdColumn]:
    """The other ways to write two columns as one, and then every other column."""
    pairs = [
        way for one in named if len(one.columns) == 2 for way in (one.columns, one.columns[::-1])
    ]
    rest = [one for one in sheet.cols[:200] if not one.is_named("risk population sure_community")]
    rest.sort(key=lambda one: not one.key)
    return [IdColumn.of(*way, mark=mark) for way in pairs for mark in _MARKS] + list(
        map(IdColumn.of, rest)
    )


def _unnamed(sheet: Sheet) -> IdColumn | None:
    """One of the first columns, if its heading says nothing else and its cells all differ."""
    candidates = [
        one
        for one in sheet.cols[:3]
        if (not one.kind or one.key.startswith("email")) and len(one.values) >= 0.9 * len(sheet)
        if not one.has_moments and (one == 0 or not one.numbers)
    ]
    return IdColumn.of(min(candidates, key=lambda one: one.numbers)) if candidates else None
