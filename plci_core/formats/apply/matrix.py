"""The labels and the filled cells of an adjacency or origin–destination matrix."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from plci_core.base.arrays import Ints
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.mapping import MappedTable
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.content import id_key
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.numbers import is_number, number
from plci_core.formats.tables.spellings import r_name
from plci_core.formats.tables.ticks import as_ticks, ticked
from plci_core.formats.tables.totals import names_a_total

_NOTHING = {"", "0", "0.0", "0,0", "-", "–", "."}
Cells = NDArray[np.object_]


class Matrix(NamedTuple):
    """The labels of the rows and of the columns, each row's number in the file, and the cells."""

    down: list[str]
    across: list[str]
    rows: Ints
    cells: Cells


def matrix_in(grid: Grid, labels: str) -> Matrix:
    """`labels` says where they stand, as the setting of that name does."""
    if labels in ("top", "none"):
        body = grid[1:] if labels == "top" else grid
        numbers = [str(at + 1) for at in range(grid.cells.shape[1])]
        is_named = labels == "top" and grid.cells[0].tolist() != [f"V{one}" for one in numbers]
        names = grid.cells[0].tolist() if is_named else numbers
        return Matrix(names, names, body.rows, body.cells)
    grid = _without_sums(grid)
    down, across = grid.cells[1:, 0].tolist(), grid.cells[0, 1:].tolist()
    if labels == "rows and columns":
        across = _spelled_as(down, across)
    else:
        down = across = across if labels == "columns" else down
    return Matrix(down, across, grid.rows[1:], grid.cells[1:, 1:])


def _spelled_as(down: list[str], across: list[str]) -> list[str]:
    spelling = {key(label): label for key in (r_name, id_key, str) for label in down}
    if all(re.fullmatch(r"X\d+", label) for label in across) and all(map(str.isdecimal, down)):
        across = [label[1:] for label in across]
    return [spelling.get(label) or spelling.get(id_key(label), label) for label in across]


def _without_sums(grid: Grid) -> Grid:
    """pandas heads the sums of a cross table "All". A person of that name has no self contact."""
    above, beside, corner = grid.cells[0, -1], grid.cells[-1, 0], grid.cells[-1, -1]
    if above == beside == "All" and number(corner, "."):
        return replace(grid, cells=grid.cells[:, :-1])[:-1]
    is_a_sum = names_a_total(above) and above not in grid.cells[1:, 0]
    return replace(grid, cells=grid.cells[:, :-1]) if is_a_sum else grid


def ticks_in(cells: Iterable[str]) -> set[str] | None:
    """A ring or a stroke is a tick too, if there is no other sign."""
    signs = set(cells) - MISSING
    return signs if signs in ({"o"}, {"O"}, {"○"}, {"/"}, {"v"}, {"■"}) else ticked(signs)


def filled_cells(table: MappedTable, matrix: Matrix) -> tuple[Ints, Cells, Cells, Cells]:
    """Each filled cell's row in the matrix, its two labels, and its value."""
    down, across, _, cells = matrix
    _check_labels(table.name, matrix)
    row, column = np.nonzero(~np.vectorize(_NOTHING.__contains__, otypes=[bool])(cells))
    source, target = np.array(down, dtype=object)[row], np.array(across, dtype=object)[column]
    values, between = cells[row, column], source != target
    keep = between.copy()
    keep[~between] = [is_number(value) for value in values[~between]]  # often crossed out
    note = f"{table.name} is read as a matrix of {len(down):,} by {len(across):,}."
    different = set(values[between])
    if not MISSING.isdisjoint(different):
        gaps = np.array([value in MISSING for value in values]) & between
        keep &= ~gaps
        note += f" Left out: {counted(int(gaps.sum()), 'cell')} such as {shown(values[gaps][0])}."
    if (yes := ticks_in(different)) and not all(map(is_number, yes)):
        marked = {frozenset(pair) for pair in zip(source[between], target[between], strict=True)}
        pairs = len(down) * (len(across) - 1) / 2
        yes, how = as_ticks(different, yes, has_blanks=len(marked) < 0.9 * pairs)
        keep &= between & np.array([value in yes for value in values])
        values = np.full(values.size, "1", dtype=object)
        note += f" A tick such as {shown(min(yes))} is a contact.{how}"
    table.notes.append(note)
    return row[keep], source[keep], target[keep], values[keep]


def _check_labels(name: str, matrix: Matrix) -> None:
    down, across, _, cells = matrix
    if len(down) < len(across) and across[: len(down)] == down:
        raise PlciError(
            f"{name} is a matrix of {len(across):,} columns but has no row for "
            f"{shown(across[len(down)])}. It may be cut short."
        )
    if cells.shape != (len(down), len(across)):
        raise PlciError(f"{name} cannot be read as a matrix: its labels do not fit its cells.")
    for labels in (down, across):
        seen = set()
        for at, label in enumerate(labels):
            if not label or label in seen:
                problem = f"repeats {shown(label)}" if label else "is empty"
                raise PlciError(f"{name} is a matrix, but its label number {at + 1} {problem}.")
            seen.add(label)
