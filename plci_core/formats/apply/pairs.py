"""The pairs in a table of any shape that says who meets whom, or who travels where."""

import re
from collections.abc import Callable, Iterable, Sequence, Set
from dataclasses import dataclass, field, replace
from itertools import combinations, product

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.base.errors import PlciError
from plci_core.formats.account import Fate
from plci_core.formats.apply.cells import (
    AFTER_A_COLON,
    MARKS,
    ends_in_cells,
    members_of,
    people_in_cell,
)
from plci_core.formats.apply.matrix import filled_cells, matrix_in
from plci_core.formats.mapping import MappedTable
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.content import id_key, id_keys
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.numbers import number
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import as_whole_number, group_key
from plci_core.formats.tables.ticks import as_ticks, ticked

MAX_PAIRS = 5_000_000
# Google Forms writes "Met [Ann]", REDCap "met___ann" or "Met (choice=Ann)", and Kobo "met/Ann".
FORM_CHOICE = re.compile(r"(.*?)(?: \[|___| \(choice=|/| - )([^\[\]]+?)[\])]?")
TIME_OF_DAY = re.compile(r"[ T]\d\d?:\d\d.*")
_UNUSED_ANSWERS = frozenset({"0", "00", "99", "999", "9999"})


@dataclass(frozen=True, eq=False)
class Pairs:
    """A row for each pair. An end that is "" is nobody; the other end is a person all the same.

    Attributes:
        at: The position of each pair's row in the table.
        sheet: The cells beside each pair. For a plain list they are the table's own columns.
        weight: The column of `sheet` that has the weights.
        labels: Those of a matrix, which are people even without a contact.
        parsed: The weights and their unit, once they have been read.
    """

    table: MappedTable
    at: Ints
    sheet: Sheet
    source: list[str]
    target: list[str]
    weight: int | None = None
    labels: tuple[str, ...] = ()
    parsed: list[tuple[Floats, str]] = field(default_factory=list, init=False)

    @property
    def is_list(self) -> bool:
        return self.table.shape in ("pairs", "travel")

    def column(self, role: str) -> int | None:
        return self.table.column(role) if self.is_list else None

    def only(self, rows: Sequence[int]) -> "Pairs":
        source, target = ([end[row] for row in rows] for end in (self.source, self.target))
        sheet = self.sheet.only(rows)
        return replace(self, at=self.at[list(rows)], sheet=sheet, source=source, target=target)


def pairs_in(table: MappedTable) -> Pairs:
    """The pairs of a table whose shape is one of `PAIR_SHAPES`."""
    return PAIR_SHAPES[table.shape](table)


def _require(table: MappedTable, *roles: str) -> None:
    if not table.columns(*roles):
        raise PlciError(
            f"{table.name}: no column has the role {roles[0]!r}, which its shape needs."
        )


def _listed(table: MappedTable) -> Pairs:
    sheet = table.sheet
    if (both := table.column("both ends")) is None:
        _require(table, "source")
        _require(table, "target")
        source, target = table.text("source"), table.text("target")
    else:
        parts = ends_in_cells(sheet, both, table.setting("ends parted by"))
        for at in (at for at, ends in enumerate(parts) if len(ends) != 2):
            raise sheet.error(at, f"{shown(sheet.columns[both][at])} does not hold two ends.")
        source, target = ([ends[side] for ends in parts] for side in (0, 1))
    return Pairs(table, np.arange(len(sheet)), sheet, source, target, table.column("weight"))


def _of_rows(table: MappedTable, rows: Iterable[Sequence], weight: str | None = None) -> Pairs:
    """From (position of the row, source, target), with a weight as well if that has a heading."""
    at, source, target, *weights = list(map(list, zip(*rows, strict=True))) or [[], [], []]
    positions = np.array(at, dtype=np.int64)
    header, columns = ((weight,), (weights[0],)) if weight is not None and weights else ((), ())
    sheet = replace(table.sheet, header=header, columns=columns, rows=table.sheet.rows[positions])
    return Pairs(table, positions, sheet, source, target, 0 if columns else None)


def _matrix(table: MappedTable) -> Pairs:
    sheet = table.sheet
    if sheet.grid is None or min(sheet.grid.cells.shape) < 2 or not sheet:
        raise PlciError(f"{table.name} cannot be read as a matrix.")
    matrix = matrix_in(sheet.grid, table.setting("labels"))
    row, *ends = filled_cells(table, matrix)
    source, target, values = (cells.tolist() for cells in ends)
    is_in_matrix = np.isin(sheet.rows, matrix.rows)
    table.account.mark(np.flatnonzero(is_in_matrix), Fate("row of a matrix", "rows of a matrix"))
    table.account.mark(np.flatnonzero(~is_in_matrix), Fate("of labels", "of labels", used=False))
    at = np.searchsorted(sheet.rows, matrix.rows[row]).clip(max=len(sheet) - 1)
    cells = replace(sheet, header=("value",), columns=(values,), rows=matrix.rows[row])
    weight = None if table.setting("matrix cells") == "contact or none" else 0
    return Pairs(
        table, at, cells, source, target, weight, tuple(dict.fromkeys(matrix.down + matrix.across))
    )


def _answers(table: MappedTable) -> Pairs:
    _require(table, "contact", "person tick")
    if table.columns("person tick"):
        return _ticked_people(table)
    sheet, ids, columns = table.sheet, ids_in(table), table.columns("contact")
    weights = table.columns("weight") if len(table.columns("weight")) == len(columns) else ()
    no_one = _UNUSED_ANSWERS.difference(ids) | {""}
    rows = [
        (
            row,
            person,
            sheet.columns[at][row],
            *(sheet.columns[one][row] for one in weights[n : n + 1]),
        )
        for n, at in enumerate(columns)
        for row, person in enumerate(ids)
        if sheet.columns[at][row] not in no_one
    ]
    return _of_rows(table, rows, sheet.header[weights[0]] if weights else None)


def ids_in(table: MappedTable) -> list[str]:
    _require(table, "id")
    return table.text("id")


def person_above(heading: str) -> str:
    choice = FORM_CHOICE.fullmatch(heading[:500])
    return choice[2] if choice else heading


def _ticked_people(table: MappedTable) -> Pairs:
    sheet, ids = table.sheet, ids_in(table)
    cells = [
        (row, person, other, cell)
        for at in table.columns("person tick")
        for other in [person_above(sheet.header[at])]
        for row, (person, cell) in enumerate(zip(ids, sheet.columns[at], strict=True))
        if cell not in MISSING and id_key(person) != id_key(other)
    ]
    if yes := ticked(cell for *_, cell in cells):
        return _of_rows(table, [row[:3] for row in cells if row[3] in yes])
    return _of_rows(table, [row for row in cells if number(row[3], ".") != 0], "value")


def _infectors(table: MappedTable) -> Pairs:
    _require(table, "infector")
    sheet, ids, weight = table.sheet, ids_in(table), table.column("weight")
    weights = [] if weight is None else [sheet.columns[weight]]
    rows = [
        (row, "" if meaning == "nobody" else infector, *rest)
        for at in table.columns("infector")
        for row, (infector, meaning, *rest) in enumerate(
            zip(sheet.columns[at], table.meanings(at, "infector"), ids, *weights, strict=True)
        )
    ]
    return _of_rows(table, rows, None if weight is None else sheet.header[weight])


def _adjacency(table: MappedTable) -> Pairs:
    ids, rows = ids_in(table), []
    has_colons = all(map(AFTER_A_COLON.fullmatch, ids))
    columns = [table.sheet.columns[at] for at in table.columns("contact")]
    for at, (person, *others) in enumerate(zip(ids, *columns, strict=True)):
        if has_colons and (split := AFTER_A_COLON.fullmatch(person)):
            person, others = split[1].strip(), [split[2], *others]
        rows += [(at, person, other) for other in list(filter(None, others)) or [""]]
    return _of_rows(table, rows)


def _attendance(table: MappedTable) -> Pairs:
    _require(table, "event", "event tick")
    sheet, ids = table.sheet, ids_in(table)
    cells = {cell for at in table.columns("event tick") for cell in sheet.columns[at]}
    yes, how = as_ticks(cells, ticked(cells) or set(), has_blanks="" in cells)
    if how:
        table.note(how.strip())
    days, met = table.text("time"), table.column("met")
    came = ["met"] * len(sheet) if met is None else table.meanings(met, "met")
    visits: list[tuple[int, str, object]] = []
    for row, person in enumerate(ids):
        names = [sheet.columns[at][row] for at in table.columns("event") if came[row] == "met"]
        if table.setting("events parted by"):
            names = [name for cell in names for name in people_in_cell(cell)]
        day = TIME_OF_DAY.sub("", days[row])
        events: list[object] = [
            (group_key(one).casefold(), day) for one in names if one not in MISSING
        ]
        events += [at for at in table.columns("event tick") if sheet.columns[at][row] in yes]
        visits += [(row, person, event) for event in events or [None]]
    return _at_events(table, visits)


def _events(table: MappedTable) -> Pairs:
    _require(table, "member", "member tick")
    by_row = table.shape == "event rows"
    return _at_events(
        table, [(row, one, row if by_row else at) for row, at, one in members_of(table)]
    )


def _at_events(table: MappedTable, visits: Iterable[tuple[int, str, object]]) -> Pairs:
    """From (position of the row, person, event): each pair once for every event that it shares."""
    attendees: dict[object, dict[str, int]] = {}
    rows = []
    for at, person, event in visits:
        if person not in MISSING and event is not None:
            attendees.setdefault(event, {}).setdefault(person, at)
        rows.append((at, person, ""))
    count = sum(len(people) * (len(people) - 1) // 2 for people in attendees.values())
    if count > MAX_PAIRS:
        raise PlciError(
            f"{table.name}: those who share an event make {count:,} pairs, and the limit is "
            f"{MAX_PAIRS:,}. Leave out the largest events, or give each person one group."
        )
    for people in attendees.values():
        rows += [(people[one], one, other) for one, other in combinations(sorted(people), 2)]
    return _of_rows(table, rows)


PAIR_SHAPES: dict[str, Callable[[MappedTable], Pairs]] = {
    "pairs": _listed,
    "matrix": _matrix,
    "answers": _answers,
    "infectors": _infectors,
    "adjacency": _adjacency,
    "attendance": _attendance,
    "event rows": _events,
    "event columns": _events,
    "travel": _listed,
    "travel matrix": _matrix,
}


def cells_to_part(end: Sequence[str], other_end: Sequence[str], listed: Set[str]) -> list[str]:
    """The different cells that may list several people: not a `listed` id, nor 1,001 for 1001."""
    known = listed | id_keys([*end, *other_end])

    def is_one_id(cell: str) -> bool:
        is_grouped = (
            re.fullmatch(r"\d{1,3}([, ]\d{3})+", cell) and re.sub("[, ]", "", cell) in known
        )
        return bool(is_grouped) or id_key(cell) in listed or as_whole_number(cell) != cell

    return sorted(cell for cell in set(end) - MISSING if not is_one_id(cell))


def with_one_pair_a_row(pairs: Pairs, listed: Set[str]) -> Pairs:
    """Take the cells apart that list several people. `listed` are the keys of known ids."""
    table, ends = pairs.table, (pairs.source, pairs.target)
    parts: list[dict[str, list[str]]] = []
    for side, setting in enumerate(("sources parted by", "targets parted by")):
        names = table.setting(setting).split()
        marks = [MARKS[name] for name in names if name in MARKS]
        cells = cells_to_part(ends[side], ends[1 - side], listed) if names else []
        parts.append(
            {cell: found for cell in cells if (found := people_in_cell(cell, marks)) != [cell]}
        )
    if not any(parts):
        return pairs
    rows: list[tuple[int, str, str]] = []
    for at, pair in enumerate(zip(*ends, strict=True)):
        sides = [known.get(cell, [cell]) or [""] for known, cell in zip(parts, pair, strict=True)]
        if len(rows) + len(sides[0]) * len(sides[1]) > MAX_PAIRS + len(pairs.source):
            raise PlciError(f"{table.name} lists more than {MAX_PAIRS:,} pairs in its cells.")
        rows += [(at, one, other) for one, other in product(*sides)]
    table.note(
        f"cells such as {shown(min(parts[1] or parts[0]))} list several people. If each is one "
        "id, set the layout option to list."
    )
    each = pairs.only([at for at, _, _ in rows])
    return replace(each, source=[row[1] for row in rows], target=[row[2] for row in rows])
