"""The account of a table's rows: each ends as used, or as left out for a named reason."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from plci_core.base.arrays import Ints
from plci_core.base.words import counted
from plci_core.formats.tables.sheets import Sheet


class Fate(NamedTuple):
    """What became of rows, in words that follow their number: "1 person", "2 who have left"."""

    one: str
    many: str
    used: bool = True

    def words(self, count: int) -> str:
        return self.one if count == 1 else self.many


AROUND_THE_TABLE = Fate("title, total or caption", "titles, totals or captions", used=False)
IGNORED = Fate("not used", "not used", used=False)


class Part(NamedTuple):
    """The rows of one fate, by their numbers in the file."""

    fate: Fate
    rows: Ints

    def __str__(self) -> str:
        return f"{self.rows.size:,} {self.fate.words(self.rows.size)}"


class Account:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._fates: list[Fate] = []
        self._fate_of = np.full(len(sheet), -1, dtype=np.int8)

    def mark(self, rows: Sequence[int] | Ints, fate: Fate) -> None:
        """Give rows, by position, their fate. The first holds, but being used overrules it."""
        if fate not in self._fates:
            self._fates.append(fate)
        rows = np.asarray(rows, dtype=np.int64)
        is_open = np.array([*(fate.used and not one.used for one in self._fates), True])
        self._fate_of[rows[is_open[self._fate_of[rows]]]] = self._fates.index(fate)

    @property
    def unaccounted(self) -> Ints:
        """The numbers of the rows that have no fate. After a table is applied there are none."""
        return self._sheet.rows[self._fate_of < 0]

    @property
    def parts(self) -> list[Part]:
        """The used rows first, and last those that stand around the table."""
        rows = self._sheet.rows
        parts = [Part(fate, rows[self._fate_of == at]) for at, fate in enumerate(self._fates)]
        parts.sort(key=lambda part: (not part.fate.used, -part.rows.size))
        parts.append(Part(AROUND_THE_TABLE, self._sheet.skipped_rows))
        return [part for part in parts if part.rows.size]

    def __str__(self) -> str:
        """As in "412 rows: 398 people, 12 repeats, 2 who have left"."""
        parts = self.parts
        total = counted(sum(part.rows.size for part in parts), "row")
        return f"{total}: {', '.join(map(str, parts))}" if parts else total
