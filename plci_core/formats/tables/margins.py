"""What stands around a table and is no part of it: titles and footnotes."""

import re
from collections import Counter

import numpy as np

from plci_core.formats.tables.content import pattern_of
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.numbers import is_number
from plci_core.formats.vocabulary.headings import is_usual, names_for, plain

MOST_TITLE_ROWS = 30


def without_footer(grid: Grid, notes: list[str]) -> Grid:
    """Without sentences below an empty row."""
    filled = grid.cells[-MOST_TITLE_ROWS:].astype(bool).sum(axis=1)
    lone = filled.size - 1 - int(np.flatnonzero(filled > 1).max(initial=-1))
    if 0 < lone < filled.size:
        apart = grid.rows[-lone] > grid.rows[-lone - 1] + 1
        if apart and re.search(r"\s.*\s|:", "".join(grid.cells[-lone])):
            notes.append(
                f"{grid.name}: skipped the text below the table, from row {grid.rows[-lone]}."
            )
            grid = grid[:-lone]
    return grid


def without_pivot_title(grid: Grid) -> Grid:
    """Excel writes "Count of Name" and "Column Labels" above the header of a pivot table."""
    found = np.flatnonzero(grid.cells[:MOST_TITLE_ROWS, 1:2].ravel() == "Column Labels")
    return grid[int(found[0]) + 1 :] if found.size else grid


def first_row(head: list[list[str]], grid: Grid) -> int:
    """Titles are lone cells, or rows of another width that an empty row sets apart."""
    # A title that is merged across the table fills every cell of its row.
    widths = [1 if len(row) > 2 and len(set(row)) == 1 and not is_number(row[0])
              else sum(map(bool, row)) for row in head]  # fmt: skip
    usual = max(Counter(widths).most_common(), key=lambda pair: pair[::-1], default=(0, 0))[0]
    start = 0
    for at, row in enumerate(head[:-1][:MOST_TITLE_ROWS]):
        cells = set(filter(None, row))
        lone = widths[at] == 1 < max(widths[at + 1 :]) and start == at
        if lone and recur(cells, head[at + 1 :]):
            break  # a person without a partner or a group
        is_close = grid.rows[at + 1] == grid.rows[at] + 1
        if lone and is_close and _is_like_ids(row[0], head[at + 1 :]):
            break
        if lone and plain("".join(cells)) in names_for("region id") and usual == 2:
            break  # a header that names only one of its columns
        if widths[at] == usual and not lone:
            break
        if lone or (grid.rows[at + 1] > grid.rows[at] + 1 and not any(map(is_number, head[0][:1]))):
            start = at + 1
    return start if len(head) - start > 1 else 0  # one row below titles is more likely prose


def _is_like_ids(cell: str, rows: list[list[str]]) -> bool:
    """Whether a lone cell is a person without contacts, as p1 is above p2 and p3."""
    if pattern := pattern_of(cell):
        return len(cell) < 20 and all(pattern_of(row[0]) == pattern for row in rows[:5])
    is_short = 0 < len(cell.split()) <= max(len(row[0].split()) for row in rows[:20])
    is_ragged = len({sum(map(bool, row)) for row in rows}) > 1 and all(row[0] for row in rows)
    has_numbers = any(is_number(one) for row in rows[:20] for one in row)
    is_a_heading = cell.endswith(":") or is_usual(cell) or sum(map(is_usual, rows[0])) > 1
    return is_short and is_ragged and not (has_numbers or is_a_heading)


def recur(cells: set[str], rows: list[list[str]]) -> bool:
    return any(not cells.isdisjoint(row) for row in rows)
