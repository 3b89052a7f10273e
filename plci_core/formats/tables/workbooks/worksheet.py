"""A worksheet of any format, with what its cells alone do not tell: merges and formulas."""

from bisect import bisect_left, bisect_right
from collections import Counter
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.tables.export import MAX_SHEET_ROWS
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.sheets import check_cells
from plci_core.formats.vocabulary.headings import KNOWN, plain


class Merge(NamedTuple):
    """The first and last row and column of a merged cell, counted from 1."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Worksheet:
    """Filled by a format's reader. Rows and columns count from 1."""

    file: str
    title: str
    hidden: bool = False
    from_1904: bool = False
    merges: list[Merge] = field(default_factory=list)
    # Programs that write workbooks leave their formulas for the spreadsheet to work out.
    unsaved_formulas: list[tuple[int, int]] = field(default_factory=list)
    _rows: dict[int, list[str]] = field(default_factory=dict)
    _cells: int = 0

    @property
    def name(self) -> str:
        return f"{self.file} ({self.title})"

    def put(self, row: int, column: int, text: str) -> None:
        if row > MAX_SHEET_ROWS + 1:
            raise PlciError(f"{self.name} has more rows than a workbook can hold.")
        cells = self._rows.setdefault(row, [])
        if (more := column - len(cells)) > 0:
            self.count(more)
            cells += [""] * more
        cells[column - 1] = text

    def count(self, cells: int) -> None:
        self._cells += cells
        check_cells(self.name, self._cells)

    def grid(self, notes: list[str], decimal: str = ".") -> Grid:
        if self.unsaved_formulas:
            self._clear_unsaved_formulas(notes)
        if merged := self._fill_merges():
            notes.append(
                f"{self.name}: {counted(merged, 'merged cell holds', 'merged cells hold')} for all "
                "the rows and columns covered."
            )
        grid = Grid.of(self.name, sorted(self._rows.items()), decimal)
        return replace(grid, from_1904=self.from_1904)

    def _text(self, row: int, column: int) -> str:
        return "".join(self._rows.get(row, ())[column - 1 : column])

    def _clear_unsaved_formulas(self, notes: list[str]) -> None:
        from openpyxl.utils import get_column_letter

        formulas = self.unsaved_formulas
        for row, column in formulas:
            self.put(row, column, "")
        places = ", ".join(f"{get_column_letter(column)}{row}" for row, column in formulas[:4])
        problem = (
            f"{self.name}: {counted(len(formulas), 'formula has', 'formulas have')} no saved value "
            f"({places}{', …' if len(formulas) > 4 else ''})"
        )
        remedy = (
            "Open the workbook in Excel or LibreOffice and save it, so that they are worked out."
        )
        above = [row for row in sorted(self._rows)[:30] if row < formulas[0][0]]
        columns = Counter(column for _, column in formulas)
        needed = any(
            plain(self._text(row, column)) in KNOWN
            for column, many in columns.items()
            for row in above
            if many > 1  # one alone may be a total
        )
        if needed or not any(map(any, self._rows.values())):
            raise PlciError(f"{problem}. {remedy}")
        notes.append(f"{problem}; such cells count as empty. {remedy}")

    def _fill_merges(self) -> int:
        """Copy each merged cell into the rows and columns that hold anything of their own."""
        if not self.merges:
            return 0
        rows = sorted(row for row, cells in self._rows.items() if any(cells))
        columns = sorted({at for row in rows for at, cell in enumerate(self._rows[row], 1) if cell})
        is_lone = {row: sum(map(bool, self._rows[row])) == 1 for row in rows}
        filled = 0
        for top, left, bottom, right in self.merges:
            text = self._text(top, left)
            if not text or (right > left and is_lone[top]):  # a title stays one cell
                continue
            down, across = _between(rows, top, bottom), _between(columns, left, right)
            self.count(len(down) * len(across))
            for row in down:
                for column in across:
                    self.put(row, column, text)
            filled += len(down) * len(across) > 1
        return filled


def _between(ordered: list[int], first: int, last: int) -> list[int]:
    return ordered[bisect_left(ordered, first) : bisect_right(ordered, last)]
