"""Headers of more than one row: names of entities above, or captions, tags and units below."""

import re
from dataclasses import replace

from plci_core.formats.tables.content import pattern_of
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.missing import carried_on
from plci_core.formats.tables.numbers import is_number
from plci_core.formats.vocabulary.headings import is_usual, plain

_UNIT = re.compile(r"\(.*\)|\[.*\]|%|-")
_FIRST = re.compile(r"(#|[Nn]o\.? ?)?1(st|\.)?")
_BARE_UNITS = {"min", "mins", "minutes", "s", "sec", "seconds", "h", "hours", "m", "metres", "km"}
MOST_ROWS_BELOW = 2


def with_row_above(grid: Grid, at: int, notes: list[str]) -> tuple[Grid, int]:
    """The grid with one header in row `at`, and the number of titles that are left above it.

    "From" and "To" above "id, class, id, class" make "From id", "From class" and so on.
    """
    lower = grid.cells[at].tolist()
    if at + 2 < len(grid) and _needs_two(lower, grid.cells[at + 1].tolist(), spans=True):
        at += 1
    elif not (at and _needs_two(grid.cells[at - 1].tolist(), lower, spans=False)):
        return grid, at
    upper, lower = grid.cells[at - 1].tolist(), grid.cells[at].tolist()
    spread = carried_on(upper)
    cells = grid.cells.copy()
    cells[at] = [
        " ".join(dict.fromkeys(filter(None, (top, name))))
        if lower.count(name) > 1 or not name or not is_usual(name)
        else name
        for top, name in zip(spread, lower, strict=True)
    ]
    notes.append(f"{grid.name}: rows {grid.rows[at - 1]} and {grid.rows[at]} make one header.")
    keep = [row for row in range(len(grid)) if row != at - 1]
    return replace(grid, cells=cells[keep], rows=grid.rows[keep]), at - 1


def _needs_two(upper: list[str], lower: list[str], *, spans: bool) -> bool:
    names, tops = list(filter(None, lower)), list(filter(None, upper))
    if len(set(tops)) < 2 or len(names) < 2 or upper == lower or len(lower) > 200:
        return False
    if not spans:
        lacks_one = any(top and not name for top, name in zip(upper, lower, strict=True))
        return len(set(names)) < len(names) or (lacks_one and all(map(is_usual, tops)))
    # The upper row was taken for the header, but some of its cells span several columns.
    is_spanning = len(set(tops)) < len(upper) - (not upper[0])
    are_numbered = [pattern_of(name) != "" for name in names if name not in tops]
    is_counting = (
        all(are_numbered)
        and any(_FIRST.fullmatch(name) for name in names)
        and lower[0] in ("", upper[0])
    )
    are_headings = sum(map(is_usual, names)) > len(names) / 2 and not any(map(is_number, names))
    return is_spanning and (are_headings or is_counting)


def without_rows_below(
    header: tuple[str, ...], body: Grid, notes: list[str]
) -> tuple[tuple[str, ...], Grid]:
    """Without the first rows of the body where they belong to the header. Units join it."""
    first = [row[:200] for row in body.head(MOST_ROWS_BELOW + 1)]
    filled = list(filter(None, first[0]))
    bare = len(first) > 1 and not any(first[0][:2]) and _BARE_UNITS.issuperset(filled)
    if bare or all(map(_UNIT.fullmatch, filled)):
        notes.append(f"{body.name}: skipped row {body.rows[0]}, which holds units.")
        return tuple(map(" ".join, zip(header, body.cells[0], strict=True))), body[1:]
    captions = [at for at, row in enumerate(first[:-1]) if _is_caption(header, row, first[-1])]
    if not captions:
        return header, body
    count = captions[-1] + 1
    rows = " and ".join(map(str, body.rows[:count]))
    notes.append(f"{body.name}: skipped row {rows}, which only describes the columns.")
    if all(cell.startswith('{"ImportId"') for cell in first[count - 1]) and count > 1:
        header = tuple(body.cells[0])  # Qualtrics has Q1, Q2 above the questions themselves
    return header, body[count:]


def _is_caption(header: tuple[str, ...], row: list[str], data: list[str]) -> bool:
    filled = list(filter(None, row))
    if len(filled) < 2 or any(map(is_number, filled)):
        return False
    if row[0].startswith(("##", '{"ImportId"')) and not data[0].startswith("##"):
        return True
    if all(re.match(r"#[a-z]", cell) for cell in filled) and not data[0].startswith("#"):
        return True  # HXL tags
    same = sum(plain(cell) == plain(name) != "" for cell, name in zip(row, header, strict=False))
    usual = sum(is_usual(cell) and not cell[-1].isdecimal() and len(cell) > 1 for cell in filled)
    is_worded = (same or all(" " in cell for cell in filled)) and usual >= max(2, 0.6 * len(row))
    return bool(is_worded) and not any(map(is_usual, data[:2]))
