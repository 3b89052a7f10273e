"""A table of text that remembers where each row came from. Every format is read into these."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np

from plci_core.base.arrays import Ints
from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import as_text, listed, shown, tidy_all
from plci_core.formats.tables.columns import Column
from plci_core.formats.vocabulary.headings import plain

if TYPE_CHECKING:
    from plci_core.formats.tables.grids import Grid

MAX_CELLS = 50_000_000
_PROSE_TITLE = re.compile(
    r"(read ?me|notes?|about|info|licen[cs]e|codebook|instructions|manifest)(\.\w+)?"
)
Role = Literal[
    "contacts", "people", "travel", "regions", "communities", "about", "details", "ignore"
]


@dataclass(frozen=True, eq=False)
class Sheet:
    """Columns of tidy text. A column without a name has "" in `header`."""

    name: str
    header: tuple[str, ...]
    columns: tuple[list[str], ...]
    rows: Ints
    role: Role | None = None
    row_noun: str = "row"
    # The decimal mark that the file's format suggests, if any.
    decimal: str = ""
    # The nodes or edges of a graph: ids and ends come first, and every end must be a node.
    from_graph: bool = False
    # One of several in a workbook or archive, so it may have nothing to do with the network.
    bundled: bool = False
    # What was assumed in finding the table, which matters only if it is used.
    notes: tuple[str, ...] = ()
    # All its cells, for shapes that have no header, and what was guessed about the header.
    grid: "Grid | None" = None
    header_notes: tuple[str, ...] = ()
    # The title just above the table.
    caption: str = ""
    # The file's rows as they stood, and the number of the one that holds the header.
    source: "Grid | None" = None
    header_row: int = 0

    def __len__(self) -> int:
        return self.rows.size

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return tuple(map(plain, self.header))

    @cached_property
    def labels(self) -> list[str]:
        """What a user types to choose each column: its name if that is its own, or its number."""
        uses = Counter(self.header)
        return [
            name if name and uses[name] == 1 else str(at + 1) for at, name in enumerate(self.header)
        ]

    @cached_property
    def cols(self) -> tuple[Column, ...]:
        """The columns, each with its heading and what is known about its cells."""
        return tuple(
            map(Column.of, range(len(self.columns)), self.header, self.columns, self.labels)
        )

    @property
    def skipped_rows(self) -> Ints:
        """The numbers of the file's rows that are neither the header nor in the table."""
        rows = self.rows[:0] if self.source is None else self.source.rows
        return rows[~np.isin(rows, self.rows) & (rows != self.header_row)]

    @property
    def titles(self) -> list[str]:
        """The text in the rows above the table."""
        if self.source is None or not self:
            return []
        above = self.source.cells[self.source.rows < (self.header_row or self.rows[0])]
        return list(dict.fromkeys(filter(None, above.ravel().tolist())))

    @property
    def title(self) -> str:
        return title_of(self.name)

    def named(self, names: Sequence[str]) -> list[Column]:
        """The columns with one of these usual names, the best first."""
        return sorted(
            (one for one in self.cols if one.key in names), key=lambda one: names.index(one.key)
        )

    def named_pair(self, pairs: Iterable[tuple[str, str]]) -> tuple[Column, Column] | None:
        for one, other in pairs:
            if one in self.keys and other in self.keys:
                return self.cols[self.keys.index(one)], self.cols[self.keys.index(other)]
        return None

    def of_kind(self, *kinds: str) -> list[Column]:
        return [one for one in self.cols if one.kind in kinds]

    def find(self, choice: str) -> Column | None:
        """The column that a user means by a name or a 1-based number."""
        if choice and choice in self.header:
            return self.cols[self.header.index(choice)]
        if plain(choice) and plain(choice) in self.keys:
            return self.cols[self.keys.index(plain(choice))]
        if choice.isdecimal() and len(choice) < 9 and 1 <= int(choice) <= len(self.header):
            return self.cols[int(choice) - 1]
        return None

    def find_all(self, choice: str) -> tuple[Column, ...]:
        """The column that a user means, or those of "first name+last name"; () if one is absent."""
        parts = [choice] if choice in self.header else map(str.strip, choice.split("+"))
        found = list(map(self.find, parts))
        return () if None in found else tuple(one for one in found if one is not None)

    def is_named_by(self, *choices: str | None) -> bool:
        """Whether an option names one of its columns. A number would fit any table."""
        return any(one and not one.isdecimal() and self.find_all(one) for one in choices)

    def no_column(self, choice: str, option: str) -> PlciError:
        return PlciError(
            f"{self.name} has no column {shown(choice)} to use as the {option} column. "
            f"Its columns are {listed(self.labels, 30)}."
        )

    def place(self, at: int) -> str:
        return f"{self.name}, {self.row_noun} {self.rows[at]}"

    def places(self, chosen: Sequence[int]) -> str:
        """Some rows by their numbers in the file, as in "rows 3, 5"."""
        numbers = list(dict.fromkeys(self.rows[list(chosen[:200])].tolist()))
        more = ", …" if len(numbers) > 8 else ""
        nouns = f"{self.row_noun}s" if len(numbers) > 1 else self.row_noun
        return f"{nouns} {', '.join(map(str, numbers[:8]))}{more}"

    def error(self, at: int, problem: str) -> PlciError:
        return PlciError(f"{self.place(at)}: {problem}")

    def filled(self, column: int, what: str) -> list[str]:
        """A column in which no cell may be empty."""
        cells = self.columns[column]
        if "" in cells:
            at = cells.index("")
            raise self.error(
                at,
                f"{what} is missing from {self.cols[column].title}. The {self.row_noun} holds "
                f"{listed([other[at] for other in self.columns if other[at]], 5) or 'nothing'}.",
            )
        return cells

    def only(self, chosen: Sequence[int]) -> "Sheet":
        columns = tuple([cells[at] for at in chosen] for cells in self.columns)
        return replace(self, columns=columns, rows=self.rows[list(chosen)])

    def extended(self, heading: str, cells: list[str]) -> "Sheet":
        return replace(self, header=(*self.header, heading), columns=(*self.columns, cells))

    def emptied(self, columns: Iterable[int]) -> "Sheet":
        if not (spent := set(columns)):
            return self
        empty = [""] * len(self)
        cells = tuple(empty if at in spent else one for at, one in enumerate(self.columns))
        return replace(self, columns=cells)

    def noting(self, note: str) -> "Sheet":
        return replace(self, notes=(*self.notes, note))


class Records:
    """Collects nodes, edges or other records, whose attributes may differ, into a sheet."""

    def __init__(self, name: str, row_noun: str, *first_columns: str) -> None:
        self.name, self.row_noun = name, row_noun
        self.columns: dict[str, list[str]] = {column: [] for column in first_columns}
        self.rows: list[int] = []

    def add(self, record: Mapping, row: int | None = None) -> None:
        count = len(self.rows)
        check_cells(self.name, count * len(self.columns))
        for key, value in record.items():
            cells = self.columns.setdefault(str(key), [])
            cells.extend([""] * (count - len(cells)))
            cells[count:] = [as_text(value)]
        self.rows.append(row or count + 1)

    def sheet(self, role: Role | None, *, tidy: bool = True) -> Sheet:
        count = len(self.rows)
        check_cells(self.name, count * len(self.columns))
        columns = [cells + [""] * (count - len(cells)) for cells in self.columns.values()]
        return Sheet(
            self.name,
            tuple(self.columns),
            tuple(map(tidy_all, columns) if tidy else columns),
            np.array(self.rows, dtype=np.int64),
            role,
            self.row_noun,
            decimal=".",
            from_graph=role in ("people", "contacts"),
        )


def title_of(name: str) -> str:
    """The name of the worksheet, or else of the file."""
    inner = re.fullmatch(r".*?\.\w+ \((.*)\)", name)
    return inner[1] if inner else name.rpartition("/")[2]


def check_cells(name: str, cells: int) -> None:
    if cells > MAX_CELLS:
        raise PlciError(f"{name} has more than {MAX_CELLS:,} cells, which is the limit.")


def is_prose(name: str) -> bool:
    """Whether a file or worksheet is named like a README."""
    return bool(_PROSE_TITLE.fullmatch(title_of(name).casefold()))
