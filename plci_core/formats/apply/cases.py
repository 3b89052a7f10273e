"""The cases in a list or in a register of absences, row by row."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from plci_core.base.words import counted
from plci_core.formats.account import Fate
from plci_core.formats.apply.dates import day_cells, days_in, possible_days
from plci_core.formats.apply.people import PersonRows, communities_in, names_in
from plci_core.formats.apply.records import roles_in
from plci_core.formats.cases.line_list import Case
from plci_core.formats.mapping import MappedTable
from plci_core.formats.roles import EVENT_ROLES
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.dates import is_blank
from plci_core.formats.tables.missing import blanked
from plci_core.formats.tables.spellings import as_whole_number

# Of two days for one case, the later counts for these, and the earlier for the rest.
ENDS = ("last_symptoms", "fever_end", "crusted", "last_present")
_DAY_ROLES = ("onset", "report", *EVENT_ROLES)
_DAY_NOT_KNOWN = ("?", "unknown", "not known", "tbc", "unsure")
_NOT_PEOPLE = Fate("not among the people", "not among the people", used=False)
_WELL = Fate("who is not ill", "who are not ill", used=False)
_NEVER_AWAY = Fate("who was never away ill", "who were never away ill", used=False)
# By the position of a row, the values of its case's fields.
Fields = dict[int, dict[str, Any]]


@dataclass(frozen=True)
class Row:
    """A case, and the position of its row. A `settled` case has the network's id already."""

    case: Case
    table: MappedTable
    at: int
    settled: bool = False

    def __str__(self) -> str:
        sheet, who = self.table.sheet, self.case.name or self.case.id
        place = f"{sheet.row_noun} {sheet.rows[self.at]}"
        return f"{shown(who)} ({place})" if who else place


def rows_of_cases(table: MappedTable, own: PersonRows | None = None) -> list[Row]:
    """`own` gives the rows' ids where the table is the network's own list of people."""
    ids, names = blanked(table.text("id")), names_in(table)
    groups, roles = blanked(communities_in(table)), roles_in(table)
    rows: Sequence[int] = range(len(table.sheet))
    if own is not None:
        table.account.mark(sorted(set(rows) - set(own.at)), _NOT_PEOPLE)
        rows = own.at
        for row, person, group in zip(rows, own.ids, own.groups, strict=True):
            ids[row], groups[row] = person, group
    said = table.values.get(table.columns("id")[0], {}) if table.columns("id") else {}
    chosen = {text: one.removeprefix("is ") for text, one in said.items() if one.startswith("is ")}
    days = _absences(table, rows) if table.shape == "register" else _illnesses(table, rows)
    found = []
    for row, fields in days.items():
        text = ids[row] or names[row]
        name = names[row] if names[row] != text or text in chosen else ""
        case = Case(chosen.get(text, text) or None, groups[row] or None, **fields)
        case = replace(case, name=name or None, role=roles[row])
        found.append(Row(case, table, row, own is not None or text in chosen))
    return found


def _illnesses(table: MappedTable, rows: Sequence[int]) -> Fields:
    """The days and the state of each row that is a case."""
    not_ill = table.setting("day of no illness")
    days = {cell: day for cell, day in days_in(table)[0].items() if str(day) != not_ill}
    columns = {column: role for role in _DAY_ROLES for column in table.columns(role)}
    said = {column: table.meanings(column, "status") for column in table.columns("status")}
    said |= {one: table.meanings(one, role) for one, role in columns.items() if one in table.values}
    fields: Fields = {row: {} for row in _rows_that_are_cases(table, rows, days, said)}
    for column, role in columns.items():
        name = "reported" if role == "report" else role.replace(" ", "_")
        found = possible_days(table, column, day_cells(table, column), days, list(fields))
        for row, day in found.items():
            fields[row][name] = (max if name in ENDS else min)(day, fields[row].get(name, day))
    for row, own in fields.items():
        _complete(table, own, {meanings[row] for meanings in said.values()})
    return fields


def _rows_that_are_cases(
    table: MappedTable, rows: Sequence[int], days: dict[str, int], said: dict[Column, list[str]]
) -> list[int]:
    """`said` is what each cell of the deciding columns means."""
    signs = table.columns("onset", "rash", "swelling")
    has_fallen_ill = _rows_with_a_day(table, signs, days)
    dating = table.columns("onset", "report", "rash", "swelling") or table.columns("tested")
    has_a_day = _rows_with_a_day(table, dating, days)
    kept, well = [], []
    struck: dict[Column, list[int]] = {}
    for row in rows:
        meanings = {column: cells[row] for column, cells in said.items()}
        is_called_a_case = not {"case", "still ill", "imported"}.isdisjoint(meanings.values())
        no_case = ["no case"]
        if not is_called_a_case:
            no_case += [] if row in has_a_day else ["not ill"]
            no_case += [] if row in has_fallen_ill else ["negative"]
        if "not ill" in no_case and table.setting("lists") == "everyone":
            well.append(row)
        elif against := [column for column, meaning in meanings.items() if meaning in no_case]:
            struck.setdefault(against[0], []).append(row)
        else:
            kept.append(row)
    table.account.mark(well, _WELL)
    if well:
        table.notes.append(
            f"{table.name} is read as a list of everyone, in which {counted(len(well), 'row')} "
            f"without a day {'is' if len(well) == 1 else 'are'} not ill. If every row is a case, "
            "set the lists option to cases."
        )
    for column, out in struck.items():
        reason = f", by {shown(column.cells[out[0]])} in {column.title}"
        table.leave_out(out, "that is no case", "that are no cases", reason)
    return kept


def _rows_with_a_day(
    table: MappedTable, columns: Sequence[Column], days: dict[str, int]
) -> set[int]:
    """The day may be unreadable. Beside blanks for the well, a "?" is someone who fell ill."""
    cells, not_ill = [day_cells(table, one) for one in columns], table.setting("day of no illness")
    has_blanks = any("" in first for first in cells[:1])

    def is_filled(cell: str) -> bool:
        is_no_day = as_whole_number(cell) == not_ill or (cell == "0" and cell not in days)
        is_unknown = has_blanks and cell.casefold() in _DAY_NOT_KNOWN
        return is_unknown or not (is_blank(cell) or is_no_day)

    return {row for one in cells for row, cell in enumerate(one) if is_filled(cell)}


def _complete(table: MappedTable, fields: dict[str, Any], said: set[str]) -> None:
    """A rash or a swelling stands in for a missing onset, and a test for a missing report."""
    if signs := [fields[one] for one in ("rash", "swelling") if one in fields]:
        fields.setdefault("onset", min(signs))
    if "onset" not in fields and "tested" in fields:
        fields.setdefault("reported", fields["tested"])
    if "negative" in said:
        fields.pop("tested", None)
    is_early = {"onset", "reported"} <= fields.keys() and fields["reported"] < fields["onset"]
    if is_early and table.setting("early reports") == "left out":
        del fields["reported"]
    fields.update(still_ill="still ill" in said, imported="imported" in said)


def register_days(table: MappedTable) -> list[tuple[int, int]]:
    """Each day of a register that has been filled in, with its column, in order."""
    days, sheet = days_in(table)[0], table.sheet
    return sorted(
        (days[sheet.header[at]], at)
        for at in table.columns("mark on day")
        if sheet.header[at] in days and any(sheet.columns[at])
    )


def _absences(table: MappedTable, rows: Sequence[int]) -> Fields:
    """Each person's first day away stands for their onset."""
    marks: dict[str, str] = {}
    for column in table.columns("mark on day"):
        marks |= table.values.get(column, {})
    days, cells = register_days(table), table.sheet.columns
    found: Fields = {}
    for row in rows:
        if away := [day for day, at in days if marks.get(cells[at][row]) == "away"]:
            found[row] = {"onset": away[0]}
    table.account.mark([row for row in rows if row not in found], _NEVER_AWAY)
    people = counted(len(found), "person", "people")
    table.note(
        f"this is a register of absences. The first day away of {people} stands for their onset, "
        "which is rough: an absence need not be this illness."
    )
    return found
