"""CSV, TSV and space-separated text."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import repeat

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.margins import MOST_TITLE_ROWS
from plci_core.formats.tables.numbers import is_number
from plci_core.formats.tables.sheets import check_cells
from plci_core.formats.vocabulary.headings import (
    KNOWN,
    group_word,
    is_usual,
    kind_of,
    plain,
    says,
)

_SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_EXCEL_HINT = re.compile(r'"?sep=([,;|\t ])"?[,;\t]*(?=\n)', re.IGNORECASE)
_COMMENT = re.compile(r"[#%]+(\s|$)")
_DECIMAL_COMMA = re.compile(r";\s*\d+,\d+\s*(;|$)")
_BETWEEN_TABS = re.compile(r"[^,\s]\t[^,\s]")
_LIST_NUMBER = re.compile(r"^(\d{1,3}[.)]|[-*•]) +(?=[^\W\d])", re.MULTILINE)
_QUOTED = re.compile(r'"[^"]*"')
_NETWORKX_DATA = re.compile(r" \{(?:'weight': ([^,}\n]+))?\}$", re.MULTILINE)


def text_grid(name: str, text: str, separator: str) -> Grid:
    hint = _EXCEL_HINT.match(text)
    if hint:
        text = text[hint.end() :]
    if text.rstrip().endswith("}"):
        text = _NETWORKX_DATA.sub(r" \1", text)
    mark = _SEPARATORS.get(separator) or (hint[1] if hint else _separator(text))
    is_guessed = mark == " " and separator == "auto"
    if is_guessed and _is_one_column(name, _LIST_NUMBER.sub("", text[:4000])):
        mark, text = "\t", _LIST_NUMBER.sub("", text)
    if mark == " ":
        text = text.replace("\t", " ")
    else:
        check_cells(name, text.count(mark))
    grid = _grid(name, text, mark, decimal="," if mark == ";" else "")
    if "#" in text or "%" in text:
        grid = _without_comments(grid, mark)
    return grid[2:] if text.startswith("%%MatrixMarket") else grid  # its banner and its size


def _grid(name: str, text: str, mark: str, decimal: str) -> Grid:
    """Text without quotes, gaps or padding is split in one go, which is much quicker."""
    body = text.rstrip("\n")
    is_padded = mark == " " and any(pad in f"\n{body}\n" for pad in ("  ", "\n ", " \n"))
    if '"' in body or "\n\n" in body or is_padded:
        return Grid.of(name, _rows(name, text, mark), decimal)
    check_cells(name, body.count(mark) + body.count("\n"))
    lines = body.split("\n")
    if max(map(len, lines)) > csv.field_size_limit():
        return Grid.of(name, _rows(name, text, mark), decimal)
    widths = np.fromiter(map(str.count, lines, repeat(mark)), np.int64, len(lines)) + 1
    del lines
    flat = body.replace("\n", mark).split(mark)
    return Grid.of_cells(name, flat, widths, np.arange(widths.size) + 1, decimal)


def _rows(name: str, text: str, mark: str) -> Iterator[tuple[int, list[str]]]:
    # The last line can only join an earlier cell if a quote was left open.
    lines = io.StringIO(text + "\n\ufffe")
    reader = csv.reader(lines, delimiter=mark, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            if row and row[-1].endswith("\ufffe"):
                if row == ["\ufffe"]:
                    return
                break
            yield line, row
            line = reader.line_num + 1
    except csv.Error:
        pass
    raise PlciError(
        f"{name}, row {line}: a quotation mark is never closed, or a cell is far too long. "
        "The file may be cut short."
    )


def _separator(text: str) -> str:
    lines = _QUOTED.sub("x", text[:1_000_000]).split("\n", 400)[:400]
    lines = [line for line in lines if line.strip() and not _COMMENT.match(line)]
    body = lines[len(lines) // 3 :]  # titles stand at the top
    found = {mark: sum(mark in line for line in body) for mark in "\t;|,"}
    most = max(found.values())
    words = [line.split() for line in body]
    if headed := _separator_of_header(lines):
        return headed
    if (
        _BETWEEN_TABS.search("\n".join(body))
        and not re.search(r",(?! )|[;|]", "".join(body))
        and found[","]
    ):
        return "\t"  # the commas stand inside names
    if not most or (2 * most < len(body) and _is_spaced(body)):
        return " "
    marks = [mark for mark, count in found.items() if count >= 0.8 * most]
    # A mark that every row has equally often parts the columns, and another the people in a cell.
    even = [mark for mark in marks if len({line.count(mark) for line in lines}) == 1]
    mark = marks[0] if marks[0] == "\t" or _DECIMAL_COMMA.search(body[-1]) else (even or marks)[0]
    if len({len(line.split()) for line in lines}) > 1 or len(words[0]) < 3:
        return mark
    # Neat columns, lined up with tabs and spaces or holding decimal commas.
    if mark == "\t":
        is_even = len({line.count("\t") for line in lines}) == 1 and lines[0].startswith("\t")
        padded = any("\t\t" in line for line in body) and not is_even
        spaced = padded or all(is_number(word) for row in words for word in row)
    else:
        spaced = mark == "," and all(is_number(w) for row in words for w in row if "," in w)
    return " " if spaced else mark


def _separator_of_header(lines: list[str]) -> str:
    """The only mark in a first line of usual headings, whatever the cells below hold."""
    marks = [mark for mark in "\t;|," if lines and mark in lines[0]]
    if len(marks) != 1 or marks == ["\t"] or not all(marks[0] in line for line in lines[1:2]):
        return ""
    cells = lines[0].split(marks[0])
    return marks[0] if all(cell == "x" or is_usual(cell) for cell in cells) else ""


def _is_one_column(name: str, text: str) -> bool:
    """Whether it is a list of names such as "Ann Lee" under one heading, or under classes."""
    first, *rest = text[:2000].strip().split("\n")
    spaced = [line for line in rest[:-1] or rest if " " in line.strip()]
    if not spaced or "\t" in text[:2000]:
        return False
    is_heading = kind_of(first.strip()) == "name" or plain(first) in ("pupil", "pupils", "student")
    is_class = bool(group_word(first)) and bool(re.fullmatch(r"[A-Za-z]+ \d\w{0,2}:? *", first))
    parts = text[:2000].split()
    are_names = all(part[0].isupper() for part in parts) and len(set(parts)) > 0.7 * len(parts)
    is_titled = are_names and (says(name, "people name class") or "roster" in name.lower())
    return (is_heading or is_class or is_titled) and not any(
        is_number(line.split()[0]) for line in spaced
    )


def _is_spaced(lines: list[str]) -> bool:
    """Whether spaces part the cells, where few lines have another mark and the rest are words."""
    bare = [line.strip() for line in lines if not any(mark in line for mark in "\t;|,")]
    return any(" " in line for line in bare)


def _without_comments(grid: Grid, mark: str) -> Grid:
    """Without lines that start with a lone # or %, as SNAP and KONECT write them."""
    firsts = grid.cells[:, :1].ravel().tolist()
    keep = np.array([not _COMMENT.match(cell) for cell in firsts], dtype=bool)
    if mark != " ":  # a header may start with one: "# source,target" or "#,name,class"
        for at in np.flatnonzero(~keep[:MOST_TITLE_ROWS]):
            row = grid.cells[at]
            keep[at] = sum(plain(cell) in KNOWN for cell in row) > (row[0] != "#")
    return grid[keep]
