"""Excel workbooks of 1997 to 2003."""

import io
from typing import Any

from plci_core.base.errors import PlciError
from plci_core.formats.tables.decoding import NotDataError
from plci_core.formats.tables.sources import SourceFile
from plci_core.formats.tables.workbooks.typed_cells import excel_text
from plci_core.formats.tables.workbooks.worksheet import Merge, Worksheet


def is_compound_file(file: SourceFile) -> bool:
    """The container of old Office documents, and of newer ones that have a password."""
    return file.data.startswith(b"\xd0\xcf\x11\xe0")


def xls_sheets(file: SourceFile) -> list[Worksheet]:
    import xlrd

    _check_container(file)
    try:
        book = xlrd.open_workbook(
            file_contents=file.data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except xlrd.XLRDError as error:
        raise _locked(file) if "encrypted" in str(error) else error from None
    sheets = []
    for source in book.sheets():
        sheet = Worksheet(file.name, source.name, bool(source.visibility), bool(book.datemode))
        for row in range(0 if sheet.hidden else source.nrows):
            for column, cell in enumerate(source.row(row), 1):
                if cell.value != "":
                    sheet.put(row + 1, column, _text(book, cell))
        for top, bottom, left, right in source.merged_cells:
            sheet.merges.append(Merge(top + 1, left + 1, bottom, right))
        sheets.append(sheet)
    return sheets


def _check_container(file: SourceFile) -> None:
    from xlrd.compdoc import CompDoc

    container = CompDoc(file.data, logfile=io.StringIO())
    names = {entry.name.lower() for entry in container.dirlist}
    if "encryptedpackage" in names:
        raise _locked(file)
    if not names & {"workbook", "book"}:
        raise NotDataError(f"{file.name} is not a workbook. Save the data as xlsx or CSV.")
    # xlrd would follow a circle of short sectors for ever.
    for entry in container.dirlist:
        is_short = entry.tot_size < container.min_size_std_stream
        if is_short and entry.name.lower() in ("workbook", "book"):
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise ValueError("a circle of sectors")
                seen.add(sector)
                sector = container.SSAT[sector]


def _locked(file: SourceFile) -> PlciError:
    return PlciError(f"{file.name} is protected by a password. Save a copy without one.")


def _text(book: Any, cell: Any) -> str:
    import xlrd

    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return str(cell.value)
    stated = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    unstated = "yyyy-mm-dd" if cell.ctype == xlrd.XL_CELL_DATE else "General"
    number_format = (stated and stated.format_str) or unstated
    return excel_text(cell.value, number_format, from_1904=bool(book.datemode))
