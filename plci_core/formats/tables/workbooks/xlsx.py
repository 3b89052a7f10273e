"""Excel workbooks since 2007."""

import io
import re
import warnings
import zipfile
from datetime import datetime, timedelta
from typing import Any

from plci_core.formats.tables.cell_text import as_text
from plci_core.formats.tables.sources import SourceFile
from plci_core.formats.tables.workbooks.typed_cells import date_text, duration_text, excel_text
from plci_core.formats.tables.workbooks.worksheet import Merge, Worksheet

# Built-in date formats of the East Asian editions, which a workbook names only by number.
_LOCAL_DATES = {*range(27, 32), 36, *range(50, 59)}


def xlsx_sheets(file: SourceFile) -> list[Worksheet]:
    from openpyxl import load_workbook  # parses with defusedxml, which refuses entities

    with warnings.catch_warnings(action="ignore"):  # about styles and other things unread
        book = load_workbook(io.BytesIO(file.data), read_only=True, data_only=True)
        sheets, uncalculated = [], _asks_for_calculation(file)
        for source in book.worksheets:
            sheets.append(Worksheet(file.name, source.title, source.sheet_state != "visible"))
            if not sheets[-1].hidden:
                _read(source, sheets[-1], uncalculated)
        return sheets


def _asks_for_calculation(file: SourceFile) -> bool:
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        parts = [name for name in archive.namelist() if name.endswith("/workbook.xml")]
        return any(re.search(rb'fullCalcOnLoad="(1|true)"', archive.read(name)) for name in parts)


def _read(source: Any, sheet: Worksheet, uncalculated: bool) -> None:
    # openpyxl's rows show neither merges nor that a value is a formula's, but its parser sees both.
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    formulas: dict[tuple[int, int], Any] = {}

    class Parser(WorkSheetParser):
        def parse_cell(self, element: Any) -> dict[str, Any]:
            cell: dict[str, Any] = super().parse_cell(element)
            if element.find(FORMULA_TAG) is not None:
                blank = "" if element.get("t") == "str" else None
                formulas[cell["row"], cell["column"]] = (
                    blank if cell["value"] is None else cell["value"]
                )
            return cell

    formats: dict[Any, str] = {}
    from_1904 = sheet.from_1904 = source.parent.epoch.year == 1904
    with source._get_source() as stream:
        parser = Parser(stream, source._shared_strings, data_only=True)
        for cell in (cell for _, row in parser.parse() for cell in row):
            value, style = cell["value"], cell["style_id"] or 0
            if type(value) in (int, float):
                if style not in formats:
                    styled = ReadOnlyCell(source, **cell | {"style_id": style})
                    local = styled.style_array.numFmtId in _LOCAL_DATES
                    formats[style] = "yyyy-mm-dd" if local else styled.number_format
                value = excel_text(value, formats[style], from_1904=from_1904)
            if text := _text(value):
                sheet.put(cell["row"], cell["column"], text)
    for merge in parser.merged_cells.mergeCell if parser.merged_cells else ():
        sheet.merges.append(Merge(merge.min_row, merge.min_col, merge.max_row, merge.max_col))
    # XlsxWriter stores 0 for every formula, and asks Excel to work them out on opening.
    placeholders = uncalculated and all(value == 0 for value in formulas.values())
    sheet.unsaved_formulas = [at for at, value in formulas.items() if placeholders or value is None]


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, datetime):
        return date_text(value)
    return duration_text(value.total_seconds()) if isinstance(value, timedelta) else as_text(value)
