"""The cells of a text file or a worksheet, before anything is known about them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from plci_core.base.arrays import Ints, Mask
from plci_core.formats.tables.cell_text import tidy_all
from plci_core.formats.tables.sheets import check_cells


@dataclass(frozen=True, eq=False)
class Grid:
    """Tidy cells, "" where there is none, and the number that each row has in its file."""

    name: str
    cells: NDArray[np.object_]
    rows: Ints
    decimal: str = ""
    # Its workbook counts days from 1904, and so may the bare numbers in it.
    from_1904: bool = False

    @classmethod
    def of(cls, name: str, rows: Iterable[tuple[int, Sequence[str]]], decimal: str = "") -> "Grid":
        """From numbered rows of any length. Empty rows are left out."""
        flat: list[str] = []
        lengths, numbers = [], []
        for number, row in rows:
            if any(row):
                flat += row
                lengths.append(len(row))
                numbers.append(number)
                check_cells(name, len(flat))
        widths, numbered = (np.array(values, dtype=np.int64) for values in (lengths, numbers))
        return cls.of_cells(name, flat, widths, numbered, decimal)

    @classmethod
    def of_cells(cls, name: str, flat: list[str], widths: Ints, rows: Ints, decimal: str) -> "Grid":
        """From the cells of all rows in one list, with the width and the number of each row."""
        width = int(widths.max(initial=0))
        check_cells(name, width * widths.size)
        tidied = np.array(tidy_all(flat), dtype=object)
        if tidied.size == width * widths.size:
            cells = tidied.reshape(widths.size, width)
        else:
            cells = np.full((widths.size, width), "", dtype=object)
            cells[np.arange(width) < widths[:, None]] = tidied
        grid = cls(name, cells, rows, decimal)
        return grid[np.flatnonzero(cells.astype(bool).any(axis=1))]

    def __len__(self) -> int:
        return self.rows.size

    def __getitem__(self, rows: slice | Ints | Mask) -> "Grid":
        return replace(self, cells=self.cells[rows], rows=self.rows[rows])

    def head(self, count: int) -> list[list[str]]:
        return self.cells[:count].tolist()

    def without_margins(self) -> "Grid":
        """Without the empty columns at either side."""
        used = np.flatnonzero(self.cells.astype(bool).any(axis=0))
        return replace(self, cells=self.cells[:, used[0] : used[-1] + 1]) if used.size else self
