"""Rows that a report adds to its table: totals, subtotals, page numbers and printing dates."""

import re
from collections.abc import Sequence

import numpy as np

from plci_core.base.words import counted
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.content import are_moments
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.numbers import is_number
from plci_core.formats.vocabulary.headings import is_usual

# A table with no subtotal in so many cells from its start is not searched to its end.
CELLS_SEARCHED = 30_000
_TOTAL = r"(?:(?:grand |sub-?|sous-)?total(?:s|e|es)?|totaal|(?:zwischen)?summe|(?:ins)?gesamt)"
_PAGE = r"(page|seite|p[aá]gina) \d+( ?(of|von|sur|de|van|/) ?\d+)?"
_PRINTED = r"(printed|generated|exported|gedruckt|erstellt|imprim[eé]|impreso)\b.*\d.*"
_ANY_SIGN = re.compile(rf"tota|summe|gesamt| count|{_PAGE}|{_PRINTED}", re.IGNORECASE)
_ON_EACH_PAGE = re.compile(rf"{_PAGE}|{_PRINTED}", re.IGNORECASE)
_TOTAL_ALONE = re.compile(rf"({_TOTAL}|sum):?", re.IGNORECASE)
_TOTAL_OF = re.compile(rf"{_TOTAL}\b:? ?(?:for |of )?(.*?):?|(.+) (?:{_TOTAL}|count):?", re.I)
_HEAD_COUNT = re.compile(
    r"(total|count|number of|anzahl|effectif|nombre d\S+)( [^\W\d]+){0,3}:? ?\d*"
    r"|\d+ (pupils|students|residents|people|records)",
    re.IGNORECASE,
)


def names_a_total(cell: str) -> bool:
    return bool(_TOTAL_ALONE.fullmatch(cell))


def without_totals(grid: Grid, notes: list[str], *, saved: bool) -> Grid:
    """In a table that we `saved`, only a last row can have been added."""
    added = [] if saved else _added_rows(grid)
    if len(grid) > 2 and _ends_with_a_total(grid):
        added = sorted({*added, len(grid) - 1})
    if not added:
        return grid
    if len(added) == 1:
        label = next(filter(None, grid.cells[added[0]]))
        holds = "totals" if not _ON_EACH_PAGE.fullmatch(label) else shown(label)
        notes.append(f"{grid.name}: skipped row {grid.rows[added[0]]}, which holds {holds}.")
    else:
        labels = [next(filter(None, grid.cells[at])) for at in added]
        notes.append(
            f"{grid.name}: skipped {counted(len(added), 'row')} of totals or page numbers: "
            f"{listed(list(dict.fromkeys(labels)), 6)}."
        )
    return grid[np.delete(np.arange(len(grid)), added)]


def _ends_with_a_total(grid: Grid) -> bool:
    label, *rest = [*filter(None, grid.cells[-1])] or [""]
    if not ((names_a_total(label) or _HEAD_COUNT.fullmatch(label)) and all(map(is_number, rest))):
        return False
    # A label that recurs is a person, unless it heads a last column of totals.
    found = grid.cells[1:-1] == label
    return not found.any() or (len(rest) > 2 and found.sum() == found[:, -1].sum() == 1)


def _added_rows(grid: Grid) -> list[int]:
    """Those below the first that hold nothing but such a label, numbers and dates."""
    reach = max(1, CELLS_SEARCHED // max(grid.cells.shape[1], 1))
    searched = {*grid.cells[1:reach].ravel(), *grid.cells[-3:].ravel()}
    if not any(_ANY_SIGN.search(cell[:200]) for cell in searched):
        return []
    known = set(grid.cells.ravel())
    labels = {cell for cell in known if len(cell) < 200 and _is_a_label(cell, known)}
    rows = enumerate(grid.cells.tolist())
    return [at for at, row in rows if at and not labels.isdisjoint(row) and _is_added(row, labels)]


def _is_a_label(cell: str, known: set[str]) -> bool:
    """As "1A Total" is in a table that has a 1A, and "Total Oil" is not."""
    if not (found := _TOTAL_OF.fullmatch(cell)):
        return bool(_ON_EACH_PAGE.fullmatch(cell))
    of_what = found[1] or found[2]
    return not of_what or of_what in known or is_usual(of_what) or is_number(of_what)


def _is_added(row: Sequence[str], labels: set[str]) -> bool:
    first, *rest = filter(None, row)
    if any(map(_ON_EACH_PAGE.fullmatch, row)):
        return all(cell in labels or are_moments([cell]) for cell in (first, *rest))
    has_a_figure = bool(rest) or any(map(str.isdigit, first))
    return first in labels and has_a_figure and all(map(is_number, rest))
