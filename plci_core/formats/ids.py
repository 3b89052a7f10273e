"""Lists of people's ids, typed, pasted or in a file."""

import csv
import io
import re
from contextlib import suppress
from pathlib import Path

from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import tidy
from plci_core.formats.tables.decoding import decode
from plci_core.formats.tables.sources import SourceFile, unpack
from plci_core.formats.tables.workbooks import is_workbook, workbook_grids
from plci_core.formats.vocabulary.headings import kind_of, plain

_HEADINGS = {"infected", "cases"}
_FILE_NAME = re.compile(r"[^,;]*\.(txt|csv|tsv|dat|xlsx?|ods|gz|zip)", re.IGNORECASE)


def split_ids(text: str) -> list[str]:
    """The different ids between commas, semicolons, tabs and line ends; quotes protect those.

    Spaces separate only numbers, because names have spaces in them.

    >>> split_ids('007; Ann Lee, "Ray, Bo", 12 13')
    ['007', 'Ann Lee', 'Ray, Bo', '12', '13']
    """
    ids = []
    for quoted, bare in re.findall(r' *"((?:[^"]|"")*+)"|([^,;\t\r\n]+)', text):
        cell = tidy(bare or quoted.replace('""', '"'))
        ids += cell.split() if bare and re.fullmatch(r"[0-9 ]+", cell) else [cell]
    return [person for person in dict.fromkeys(ids) if person]


def read_ids(text_or_file: str) -> list[str]:
    """The ids in the file of that name, or else in the text itself."""
    is_file = False
    with suppress(OSError):  # a long list is too long for a file name
        is_file = Path(text_or_file).exists() and not Path(text_or_file).is_dir()
    if not is_file and not _FILE_NAME.fullmatch(text_or_file):
        ids = split_ids(text_or_file)
    else:
        files = unpack([SourceFile.load(text_or_file)])
        ids = list(dict.fromkeys(person for file, _ in files for person in _ids_in(file)))
    if not ids:
        raise PlciError(f"There are no ids in {text_or_file!r}.")
    return ids


def _is_a_heading(cell: str) -> bool:
    is_a_code = any(map(str.isdigit, cell))
    return plain(cell) in _HEADINGS or (kind_of(cell) in ("id", "name") and not is_a_code)


def _ids_in(file: SourceFile) -> list[str]:
    if is_workbook(file):
        rows = [row for grid in workbook_grids(file)[:1] for row in grid.head(len(grid))]
        bare = [cell for row in rows for cell in row if cell]
    else:
        text = decode(file, None, []).strip()
        separator = next((mark for mark in "\t;" if mark in text.partition("\n")[0]), ",")
        try:
            rows = list(csv.reader(io.StringIO(text), delimiter=separator))
        except csv.Error:
            rows = []
        bare = split_ids(text)
    column = next(
        (at for at, cell in enumerate(rows[0] if rows else ()) if _is_a_heading(cell)), None
    )
    if column is None or len(rows) < 2:
        return bare
    return [person for row in rows[1:] if column < len(row) and (person := tidy(row[column]))]
