"""Cells that hold several people: "p2;p3", "Ann, Bob and Cy", "['a', 'b']" or "Ann -> Bob"."""

import re
from collections.abc import Sequence

from plci_core.formats.mapping import MappedTable
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.ticks import ticked

# By the names that a mapping has for them. The first three never stand inside a name.
MARKS = {
    "semicolon": ";", "bar": "|", "line": "\n", "comma": ",", "and": " and ", "&": " & ",
    "or": " or ", "und": " und ", "slash": "/", "plus": "+", "space": " ",
}  # fmt: skip
SURE_MARKS = tuple(MARKS.values())[:3]
_BETWEEN_ENDS = {
    "arrow": re.compile(r"(?<=\S)(?: ?(?:<?-{1,2}>|--|→|↔) ?)(?=[^\s>-])"),
    "spaced sign": re.compile(r"(?<=\S) (?:[-–&+/]|and) (?=\S)"),
    "sign": re.compile(r"(?<=\S)(?: [-–&+/] | and |[-–|_,;/&] ?)(?=\S)"),
    "interaction": re.compile(r"(?<=\S) \([^()]+\) (?=\S)"),
}
_PRINTED_LIST = re.compile(r"""[\[{](.*)[\]}]|c?\((['"].*['"],?|\d+(?:, ?\d+)+)\)""")
_PRINTED_ITEM = re.compile(r"""'([^']*)'|"([^"]*)"|(\d+(?= \s*\d)|[^,\s](?:[^,]*[^,\s])?)""")
# "Ann: Bob", at the start of a row of an adjacency list.
AFTER_A_COLON = re.compile(r"([^:]*[^:\d]|\d+(?=:(?!\d\d))|[^:]*\d(?=: |:$|:\D)): ?(.*)")


def people_in_cell(cell: str, marks: Sequence[str] | None = None) -> list[str]:
    """The people between these marks; by default between semicolons, or else commas.

    >>> people_in_cell("Lee, Ann; Ray, Bo"), people_in_cell("['a', 'b']")
    (['Lee, Ann', 'Ray, Bo'], ['a', 'b'])
    """
    if printed := _PRINTED_LIST.fullmatch(cell):
        return list(map("".join, _PRINTED_ITEM.findall(printed[1] or printed[2] or "")))
    if marks is None:
        marks = [mark for mark in SURE_MARKS if mark in cell] or [","]
    parts = re.split("|".join(map(re.escape, marks)), cell) if marks else [cell]
    return list(filter(None, map(str.strip, parts)))


def ends_in_cells(sheet: Sheet, column: int, parted_by: str) -> list[list[str]]:
    """The parts of each cell that holds both ends. Cytoscape writes "a (interaction) b"."""
    pattern = _BETWEEN_ENDS.get(parted_by)
    for at in (
        sheet.named(("interaction", "sharedinteraction")) if parted_by == "interaction" else ()
    ):
        kinds = "|".join(map(re.escape, sorted(set(sheet.columns[at]))[:1000]))
        pattern = re.compile(rf" \((?:{kinds})\) ")
    return list(map(pattern.split if pattern else people_in_cell, sheet.columns[column]))


def members_of(table: MappedTable) -> list[tuple[int, int, str]]:
    """The row, the column and the name of everyone in a table of groups or events."""
    sheet, columns = table.sheet, table.columns("member")
    are_lists = table.shape.endswith("rows") and sum(bool(sheet.header[at]) for at in columns) == 1
    members: list[tuple[int, int, str]] = [
        (row, at, person)
        for at in columns
        for row, cell in enumerate(sheet.columns[at])
        for person in (people_in_cell(cell) if are_lists else filter(None, [cell]))
    ]
    for at in table.columns("member tick"):
        yes = ticked(sheet.columns[at]) or ()
        members += [
            (row, at, sheet.header[at]) for row, cell in enumerate(sheet.columns[at]) if cell in yes
        ]
    return sorted(members) if table.shape.endswith("rows") else members
