"""Find the table in a grid: below its titles, above its totals, with or without a header."""

from dataclasses import replace
from string import digits

import numpy as np

from plci_core.base.words import counted
from plci_core.formats.options import ReadOptions
from plci_core.formats.tables.bands import are_bands
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.content import are_moments, is_running_number, pattern_of
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.header_rows import with_row_above, without_rows_below
from plci_core.formats.tables.margins import (
    MOST_TITLE_ROWS,
    first_row,
    recur,
    without_footer,
    without_pivot_title,
)
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.numbers import is_number, share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.ticks import ticked
from plci_core.formats.tables.totals import without_totals
from plci_core.formats.vocabulary.headings import KNOWN, ends_of, is_usual, plain

SAMPLE = 2000


def find_table(grid: Grid, options: ReadOptions, notes: list[str], *, saved: bool) -> Sheet:
    """In tables that we `saved`, a full row is data even if it reads "Total" or "(none)"."""
    return replace(_table_in(grid, options, notes, saved), source=grid)


def headed_at(sheet: Sheet, row: int) -> Sheet:
    """The table with the file's row of this number as its header; with 0, without a header."""
    if sheet.source is None or row == sheet.header_row:
        return sheet
    grid, numbers = sheet.source, sheet.source.rows
    if row and row not in numbers:
        return sheet
    first = row or sheet.header_row
    is_above = numbers < (sheet.rows[0] if sheet else np.inf)
    grid = grid[(numbers >= first) & (is_above | np.isin(numbers, sheet.rows) | (numbers == row))]
    grid = grid.without_margins()
    header, body = (tuple(grid.cells[0]), grid[1:]) if row else (("",) * grid.cells.shape[1], grid)
    columns = tuple(body.cells.T.tolist())
    return replace(
        sheet, header=header, columns=columns, rows=body.rows, header_row=row, grid=grid,
        header_notes=(),
    )  # fmt: skip


def _table_in(grid: Grid, options: ReadOptions, notes: list[str], saved: bool) -> Sheet:
    if options.skip_rows:
        grid = grid[grid.rows > options.skip_rows]
    grid = without_pivot_title(grid.without_margins())
    if not (saved and grid.cells[-1:].astype(bool).all()):
        grid = without_totals(without_footer(grid, notes), notes, saved=saved)
    head = [row[:200] for row in grid.head(SAMPLE)]
    named = _row_of_usual_names(head, MOST_TITLE_ROWS if options.skip_rows is None else 1)
    if named is None and saved and head and all(plain(cell) in KNOWN for cell in head[0]):
        named = 0
    start = named or 0
    if named is None and options.skip_rows is None and options.layout != "adjacency":
        start = first_row(head, grid)
    if named is not None and not saved:
        grid, start = with_row_above(grid, start, notes)
    caption = " ".join(dict.fromkeys(filter(None, head[start - 1]))) if start else ""
    if start:
        title = shown(" ".join(dict.fromkeys(filter(None, head[0]))))
        notes.append(f"{grid.name}: skipped {counted(start, 'row')} above the table, from {title}.")
    grid = grid[start:].without_margins()
    if named is not None:
        sheet = _sheet(grid, True, notes, saved)
        return replace(sheet, grid=None if saved else grid, caption=caption)

    guesses: list[str] = []
    table = _without_numbering(grid, guesses)
    head = [row[:200] for row in table.head(SAMPLE)]
    headed = bool(head) and options.header == "yes"
    if options.header == "auto" and head:
        headed = _is_header(head)
        first = listed([cell for cell in head[0] if cell], 5)
        if headed:
            guesses.append(f"{grid.name}: the first row ({first}) is taken as the header.")
        elif len(head[0]) > 1 and not any(map(is_number, head[0])):
            guesses.append(f"{grid.name}: the first row ({first}) is taken as data, not a header.")
    sheet = _sheet(table, headed, guesses, saved)
    return replace(sheet, grid=grid, header_notes=tuple(guesses), caption=caption)


def _sheet(grid: Grid, headed: bool, notes: list[str], saved: bool) -> Sheet:
    header = tuple(grid.cells[0]) if headed else ("",) * grid.cells.shape[1]
    body = grid[1:] if headed else grid
    if headed and not saved:
        header = _above_its_columns(header, body)
        body = _without_repeats_of(header, body, notes)
    if headed and body and not (saved and all(body.cells[0])):
        header, body = without_rows_below(header, body, notes)
    columns, row = tuple(body.cells.T.tolist()), int(grid.rows[0]) if headed else 0
    return Sheet(grid.name, header, columns, body.rows, decimal=grid.decimal, header_row=row)


def _above_its_columns(header: tuple[str, ...], body: Grid) -> tuple[str, ...]:
    """R's write.table numbers the rows, and gives that column no heading at all."""
    if header[-1] or not all(header[:-1]) or len(body) < 2 or "" in body.cells[:SAMPLE, -1]:
        return header
    is_counting = body.cells[0, 0] == "1" and is_running_number(body.cells[:SAMPLE, 0].tolist())
    is_a_pair = len(header) > 2 and (plain(header[0]), plain(header[1])) in ends_of()
    return ("", *header[:-1]) if is_counting and is_a_pair else header


def _without_numbering(grid: Grid, notes: list[str]) -> Grid:
    """pandas numbers the columns of a table that has no names, and as a rule its rows too."""
    if len(grid) < 2:
        return grid
    top = grid.cells[0].tolist()
    if top == ["", *map(str, range(len(top) - 1))]:
        notes.append(f"{grid.name}: skipped the numbers of the rows and columns.")
        return replace(grid, cells=grid.cells[:, 1:])[1:]
    if top == list(map(str, range(len(top)))) and not share_of_numbers(
        grid.cells[1:50, 0].tolist()
    ):
        notes.append(f"{grid.name}: skipped the numbers of the columns.")
        return grid[1:]
    return grid


def _without_repeats_of(header: tuple[str, ...], body: Grid, notes: list[str]) -> Grid:
    """Files that were joined end to end have their header again in the middle."""
    alike = np.flatnonzero(body.cells[:, 0] == header[0])
    repeats = [at for at in alike if tuple(body.cells[at]) == header]
    if not repeats:
        return body
    notes.append(f"{body.name}: skipped {counted(len(repeats), 'repeat')} of the header.")
    return body[np.delete(np.arange(len(body)), repeats)]


def _row_of_usual_names(head: list[list[str]], reach: int) -> int | None:
    best, most = None, 1
    for at, row in enumerate(head[:reach]):
        if sum(map(is_usual, row)) <= most or (best is not None and row[0].startswith("##")):
            continue
        if best is not None and at > best + 2 and all(head[best][1:]) and most > len(row) / 3:
            break  # far below a full header, this is data or the header of a further part
        usual = _usual_names(head, at)
        if len(usual) <= most or sum(map(is_number, row)) >= len(usual):
            continue
        # People may be called Ward and Day; then the rows above are data like those below.
        above = {cell for other in head[:at] if all(other) for cell in other[:2]}
        if not above or all(map(is_usual, above)) or not _mostly_in(above, head[at:]):
            best, most = at, len(usual)
    return best


def _usual_names(head: list[list[str]], at: int) -> set[str]:
    """The cells of a row that name columns: not u if it turns up again, nor p1 among p2 and p3."""
    rows = [row for row in head if row != head[at]]
    others = {cell for row in rows for cell in row}
    stems = {cell.rstrip(digits) for cell in others if cell[-1:].isdecimal()}
    below = [row for row in head[at + 1 :] if row != head[at]]
    return {
        cell
        for column, cell in enumerate(head[at])
        if is_usual(cell)
        and not (len(cell) == 1 and cell in others)
        and not (cell[-1].isdecimal() and cell.rstrip(digits) in stems)
        and (plain(cell) in KNOWN or not _is_a_value(cell, [row[column] for row in below]))
    }


def _is_a_value(cell: str, below: list[str]) -> bool:
    """Whether it is like the cells below it, as "staff" is above "patient" and "staff"."""
    sample = present(below[2:50])
    return cell in below[1:] or 2 * sum(map(is_usual, sample)) > len(sample) > 0


def _mostly_in(cells: set[str], rows: list[list[str]]) -> bool:
    return 2 * len(cells.intersection(cell for row in rows for cell in row)) >= len(cells)


def _is_header(head: list[list[str]]) -> bool:
    first, rest = head[0], head[1:]
    words = {cell for cell in first if cell not in MISSING and not is_number(cell)}
    usual = {cell for cell in _usual_names(head, 0) if len(cell) > 1}
    if any(plain(cell) in KNOWN for cell in usual) or (usual and not any(map(is_number, first))):
        # Beside "weight", person1 may head a column and stand in it; beside "Ward", Ann is data.
        return not recur(usual | {cell for cell in words if plain(cell) not in KNOWN}, rest)
    if recur(words, rest) or any(map(is_number, first)):
        return False
    columns = [list(cells) for cells in zip(*rest, strict=True)]
    if len(rest) > 2 and not any(map(pattern_of, first)) and any(map(_is_unlike, first, columns)):
        return True
    return any(map(_heads_values, first, columns))


def _heads_values(cell: str, below: list[str]) -> bool:
    """Whether a word stands above numbers, dates, durations or ticks."""
    if cell in MISSING or are_bands([cell]) or ticked([cell]):
        return False
    dates = are_moments(below) and not are_moments([cell])
    ticks = bool(ticked(below)) and (len(set(below)) > 1 or len(below[0]) == 1)
    return share_of_numbers(below) > 0.8 or dates or are_bands(below) or ticks


def _is_unlike(cell: str, below: list[str]) -> bool:
    """Whether a word stands above codes such as p1 and p2."""
    return cell not in MISSING and all(map(pattern_of, present(below[:200]) or [""]))


def check_one_table(sheet: Sheet) -> None:
    """Below an empty row, another header starts another table."""
    if not any(sheet.header) or sheet.row_noun != "row":
        return
    for at in np.flatnonzero(np.diff(sheet.rows) > 1)[:100] + 1:
        row = [cells[at] for cells in sheet.columns if cells[at]]
        is_a_header = len(row) > 1 and all(
            plain(cell) in KNOWN and cell[-1].isalpha() and len(cell) > 1 for cell in row
        )
        if is_a_header and sheet.columns[0].count(sheet.columns[0][at]) == 1:
            raise sheet.error(
                int(at),
                f"a second table starts here, with {listed(row, 4)}. Give each table a file or a "
                "sheet of its own.",
            )


def check_overhang(sheet: Sheet) -> None:
    """Cells beyond the header mean that a separator slipped in, and moved the cells before."""
    if not sheet.columns or sheet.header[-1]:
        return
    width = max((at + 1 for at, name in enumerate(sheet.header) if name), default=0)
    if not width:
        ends = sheet.columns[-1]
        width = len(sheet.columns) - 1 if 2 * ends.count("") > len(ends) else 0
    if width < 2:
        return
    for cells in sheet.columns[width:]:
        at = next((at for at, cell in enumerate(cells) if cell), None)
        if at is not None:
            raise sheet.error(
                at,
                f"{shown(cells[at])} lies beyond the table's {width} columns. Name its column in "
                "the header; or, if a cell holds the separator (as a decimal comma does), put "
                "that cell in quotes.",
            )
