"""The rows of the tables of people: who each row is, and in which community."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.formats.account import Fate
from plci_core.formats.apply.cells import members_of
from plci_core.formats.apply.numbers import read_numbers
from plci_core.formats.mapping import MappedTable
from plci_core.formats.roles import NAME_ROLES
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import FAILED_FORMULAS, MISSING, blanked, present
from plci_core.formats.vocabulary.headings import group_word, kind_of
from plci_core.formats.vocabulary.values import phrases
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder
from plci_core.network.records import PersonRecord

MOST_PEOPLE_BY_SIZE = 1_000_000
PERSON, REPEAT = Fate("person", "people"), Fate("repeat", "repeats")
_NOBODY = set(map(" ".join, phrases("nobody")))
OF_PEOPLE = Fate("with people", "with people")


@dataclass(frozen=True, eq=False)
class PersonRows:
    """An entry for each mention of a person: the position of its row, the id and the community."""

    table: MappedTable
    at: Sequence[int]
    ids: list[str]
    groups: list[str]

    def pick(self, cells: Sequence[str]) -> list[str]:
        """Each entry's cell, from a whole column."""
        return [cells[row] for row in self.at]

    def only(self, kept: Sequence[int]) -> "PersonRows":
        ids, groups = ([part[one] for one in kept] for part in (self.ids, self.groups))
        return PersonRows(self.table, [self.at[one] for one in kept], ids, groups)

    @property
    def community_kind(self) -> str:
        """The heading that the communities stand under."""
        table, header = self.table, self.table.sheet.header
        if table.shape == "group columns":
            return group_word(header[0]) or "class"
        if table.setting("community from") == "title":
            return group_word(self.groups[0]) or "group"
        return "+".join(header[at] for at in table.columns("community")[-1:])

    @property
    def are_named(self) -> bool:
        """Whether the ids are the people's names."""
        columns = self.table.columns("id")
        return set(columns) <= set(self.table.columns(*NAME_ROLES)) and bool(columns)


def names_in(table: MappedTable) -> list[str]:
    """Each row's name: in one column, or in two halves. A plain name may be one of the halves."""
    first, last, whole = (table.columns(role)[:1] for role in NAME_ROLES)
    parts = [
        table.cells(at)
        for at in ((*(first or whole), *(last or whole)) if first or last else whole)
    ]
    rows = zip(*parts, strict=True)
    return [" ".join(" ".join(present(row)).split()) for row in rows] or [""] * len(table.sheet)


def communities_in(table: MappedTable) -> list[str]:
    """Each row's community, as written."""
    if table.setting("community from") == "title":
        return [re.sub(r"\.\w{2,4}$", "", table.sheet.title)] * len(table.sheet)
    columns = table.columns("community")
    if len(columns) < 2:
        return table.text("community")
    rows = zip(table.text("community"), table.cells(columns[-1]), strict=True)
    return [whole if own else "" for whole, own in rows]


def rows_of_people(
    tables: Sequence[MappedTable], is_roster: bool, context: Context
) -> list[PersonRows]:
    found: list[PersonRows] = []
    for table in tables:
        numbered = sum(len(rows.ids) for rows in found if not rows.table.columns("id", "member"))
        rows = _entries(table, numbered, context)
        if context.respells and (marks := MISSING.intersection(rows.groups) - {""}):
            table.note(f"{listed(sorted(marks), 4)} as a community means no group.")
            rows = replace(rows, groups=blanked(rows.groups))
        found.append(_without_leavers(_without_nobody(rows, context)))
    if is_roster:
        found = _by_their_numbers(_namesakes_apart(found, context))
    for rows in found:
        _account(rows)
    return found


def _entries(table: MappedTable, numbered: int, context: Context) -> PersonRows:
    sheet, groups = table.sheet, communities_in(table)
    if table.shape in ("group rows", "group columns"):
        members = members_of(table)
        homes = [
            groups[row] if table.shape == "group rows" else sheet.header[at]
            for row, at, _ in members
        ]
        return PersonRows(
            table, [row for row, _, _ in members], [one for *_, one in members], homes
        )
    rows: Sequence[int] = range(len(sheet))
    if table.columns("id"):
        return PersonRows(table, rows, table.text("id"), groups)
    if table.shape == "sizes":
        rows = np.repeat(rows, sizes_in(table, context)).tolist()
    ids = [str(numbered + at + 1) for at in range(len(rows))]
    table.notes.append(f"{table.name} has no ids, so its people are numbered from {numbered + 1}.")
    return PersonRows(table, rows, ids, [groups[row] for row in rows])


def sizes_in(table: MappedTable, context: Context) -> list[int]:
    """The people in each row. Several columns, such as boys and girls, add up."""
    sizes = np.zeros(len(table.sheet))
    for at in table.columns("size"):
        sizes += read_numbers(table.sheet, at, "size", context, empty=0, whole=True)
    if not 1 <= sizes.sum() <= MOST_PEOPLE_BY_SIZE:
        raise PlciError(
            f"{table.name}: the groups must hold from 1 to {MOST_PEOPLE_BY_SIZE:,} people in all, "
            f"not {sizes.sum():,.0f}."
        )
    return [round(size) for size in sizes.tolist()]


def _without_nobody(rows: PersonRows, context: Context) -> PersonRows:
    """Listed once, NA is an id like any other. An empty bed is nobody."""
    table, nobody = rows.table, {""}
    if context.respells and not table.sheet.from_graph:
        marks = Counter(filter(MISSING.__contains__, rows.ids))
        nobody |= {mark for mark, count in marks.items() if count > 1 or mark in FAILED_FORMULAS}
        if kept_marks := sorted(marks.keys() - nobody):
            table.notes.append(
                f"{table.name} lists {listed(kept_marks)} as an id, so that is a person."
            )
        for cells in (rows.ids, *(rows.pick(table.cells(at)) for at in table.columns("name"))):
            named = zip(rows.ids, cells, strict=True)
            nobody |= {person for person, cell in named if cell.casefold().strip("()") in _NOBODY}
    for at in table.values.keys() & table.columns("id"):
        said = zip(rows.ids, rows.pick(table.meanings(at, "id")), strict=True)
        nobody |= {person for person, meaning in said if meaning == "nobody"}
    if nobody.isdisjoint(rows.ids):
        return rows
    lacking = [row for row, person in zip(rows.at, rows.ids, strict=True) if person in nobody]
    label = (table.columns("id", "member") or table.sheet.cols)[0].title
    if context.saved or len(lacking) == len(rows.ids):
        raise table.sheet.error(lacking[0], f"the person's id is missing from {label}.")
    table.leave_out(lacking, "without an id", detail=f" in {label}")
    return rows.only([at for at, person in enumerate(rows.ids) if person not in nobody])


def _without_leavers(rows: PersonRows) -> PersonRows:
    table = rows.table
    for column in table.columns("enrolment"):
        said = rows.pick(table.meanings(column, "enrolment"))
        gone = [row for row, meaning in zip(rows.at, said, strict=True) if meaning == "left"]
        table.leave_out(
            gone, "who has left", "who have left", f", by {table.sheet.cols[column].title}"
        )
        rows = rows.only([at for at, meaning in enumerate(said) if meaning != "left"])
    if table.columns("enrolment") and not rows.ids:
        raise PlciError(f"{table.name}: everyone in it is marked as having left.")
    return rows


def could_be_namesakes(table: MappedTable, ids: Sequence[str]) -> bool:
    """Whether the ids are names, which two people may share, and not numbers."""
    kinds = {kind_of(table.sheet.header[at]) for at in table.columns("id")}
    return (bool(kinds) and "id" not in kinds) or not all(re.search(r"\d", one) for one in ids)


def _namesakes_apart(tables: list[PersonRows], context: Context) -> list[PersonRows]:
    """On a roster, rows with one name that differ are two people, unless a setting says no."""
    renamed: list[str] = []
    result: list[PersonRows] = []
    seen: dict[tuple[str, ...], dict[str, dict[object, int]]] = {}
    for rows in tables:
        table, ids = rows.table, []
        are_unique = len(set(rows.ids)) == len(rows.ids) and len(tables) == 1
        if are_unique or not could_be_namesakes(table, rows.ids):
            result.append(rows)
            continue
        telling: Sequence[int] = range(len(table.sheet.columns))
        if table.setting("same name") == "one person" or table.columns("member"):
            telling = table.columns("birth")
        # Tables with other columns say more about the same people.
        earlier = seen.setdefault(table.sheet.keys, {})
        cells = (rows.pick(table.cells(at)) for at in telling)
        for person, *row in zip(rows.ids, rows.groups, *cells, strict=True):
            known = earlier.setdefault(person, {})
            place = known.setdefault((table.name, *row), len(known) + 1)
            ids.append(person if place == 1 else f"{person} ({place})")
            renamed += ids[-1:] if place > 1 else []
        result.append(replace(rows, ids=ids))
    if renamed:
        context.note(
            "Rows with the same name count as different people, and the later ones get a number: "
            f"{listed(list(dict.fromkeys(renamed)), 6)}."
        )
    return result


def _by_their_numbers(tables: list[PersonRows]) -> list[PersonRows]:
    """A table that has only names speaks of the people whom another lists by number and name."""
    numbered = [rows for rows in tables if rows.table.columns(*NAME_ROLES) and not rows.are_named]
    if not numbered or len(numbered) == len(tables):
        return tables
    entries = {
        person: (name, group or "?")
        for rows in numbered
        for person, name, group in zip(
            rows.ids, rows.pick(names_in(rows.table)), rows.groups, strict=True
        )
    }
    groups = {group: at for at, group in enumerate({group for _, group in entries.values()})}
    homes, ids = [groups[group] for _, group in entries.values()], list(entries)
    records = [PersonRecord(name) for name, _ in entries.values()]
    finder = PeopleFinder(Network.of(ids, homes, groups, records=records))

    def renumbered(rows: PersonRows) -> PersonRows:
        found = list(map(finder.find_in_full, rows.ids, rows.groups))
        if 2 * sum(map(bool, found)) < len(found):  # other people, such as staff beside pupils
            return rows
        for row in (row for row, people in zip(rows.at, found, strict=True) if len(people) > 1):
            raise rows.table.sheet.error(
                row, "several people have this name. Add their numbers or classes."
            )
        return replace(
            rows, ids=[ids[at[0]] if at else one for at, one in zip(found, rows.ids, strict=True)]
        )

    return [renumbered(rows) if rows.are_named else rows for rows in tables]


def _account(rows: PersonRows) -> None:
    table = rows.table
    if table.shape in ("sizes", "group rows", "group columns"):
        table.account.mark(rows.at, OF_PEOPLE)
        table.account.mark(range(len(table.sheet)), Fate("with nobody", "with nobody", used=False))
        return
    first = dict(zip(reversed(rows.ids), reversed(rows.at), strict=True))
    table.account.mark(list(first.values()), PERSON)
    table.account.mark(rows.at, REPEAT)
