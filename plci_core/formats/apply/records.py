"""What the tables say about each person: name, role, immunisations, risk and age."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

import numpy as np

from plci_core.base.arrays import Floats, Mask
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.apply.dates import dates_in_cell
from plci_core.formats.apply.identities import Identities
from plci_core.formats.apply.numbers import read_numbers
from plci_core.formats.apply.people import PersonRows, names_in, sizes_in
from plci_core.formats.cases.days import latest_today
from plci_core.formats.mapping import MappedTable
from plci_core.formats.roles import DISEASES, DOSES
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.vocabulary.values import meaning_of
from plci_core.network.checks import MAX_RISK
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder
from plci_core.network.records import Immunisation, PersonRecord

STAFF = "Staff"
BETWEEN_WINGS = re.compile(r" *(?:[/,;&+|\n]|\b(?:and|und)\b) *")
_AGE = re.compile(r"(<|under )?(\d{1,3})(?:[.,]\d+)? ?(y|m|w|d)?[a-z]*\.?(?: ?\d+ ?m[a-z]*)?")
_IN_A_YEAR = {"m": 12, "w": 52, "d": 365}
Against = tuple[str, ...]


def read_risks(tables: Sequence[PersonRows], people: Identities, context: Context) -> Floats:
    risks: dict[int, float] = {}
    for rows in tables:
        if (column := rows.table.column("risk")) is None:
            continue
        sheet = rows.table.sheet.only(rows.at)
        try:
            values = read_numbers(sheet, column, "risk", context, most=MAX_RISK, empty=1)
        except PlciError as error:
            raise PlciError(
                f"{error} To leave risks out, set the risk column option to none."
            ) from None
        given = [at for at, cell in enumerate(sheet.columns[column]) if cell not in MISSING]
        for at in given:
            person, value = rows.ids[at], float(values[at])
            if (earlier := risks.setdefault(people.position[person], value)) != value:
                raise sheet.error(
                    at, f"{shown(person)} gets the risk {value:g} but already has {earlier:g}."
                )
        if missing := len(sheet) - len(given):
            context.note(f"{sheet.name}: the risk is 1 in {counted(missing, 'row')} without one.")
    result = np.ones(len(people.ids))
    result[list(risks)] = list(risks.values())
    return result


def read_records(
    tables: Sequence[PersonRows], people: Identities, context: Context
) -> tuple[list[PersonRecord], Mask]:
    """Each person's record, or none if the tables have nothing for one; and who is immune."""
    details: dict[int, dict[str, Any]] = defaultdict(dict)
    doses: dict[int, dict[Against, _Doses]] = defaultdict(lambda: defaultdict(_Doses))
    immune = np.zeros(len(people.ids), dtype=bool)
    for rows in tables:
        who = [people.position[person] for person in rows.ids]
        for name, values in _details(rows).items():
            for person, value in zip(who, values, strict=True):
                if name == "high_risk" and value:
                    value = tuple(dict.fromkeys((*details[person].pop(name, ()), *value)))
                if value or value == 0:
                    details[person].setdefault(name, value)
        if vaccines := _add_doses(
            rows, [doses[person] for person in who] if _has_doses(rows.table) else []
        ):
            protected = {one for one in who if _is_protected(doses[one], vaccines[0])}
            immune[list(protected)] = True
            _note_immunity(rows.table, len(protected), vaccines[0])
        immune[[who[at] for at in _immune_by_number(rows, context)]] = True
    listed = {against for entries in doses.values() for against in entries}
    for person, entries in doses.items():
        order = [*entries, *sorted(listed - entries.keys())]
        details[person]["immunisations"] = tuple(entries[one].immunisation(one) for one in order)
    records = (
        [PersonRecord(**details.get(at, {})) for at in range(len(people.ids))] if details else []
    )
    return records, immune


def _details(rows: PersonRows) -> dict[str, Sequence[Any]]:
    """The fields of `PersonRecord` that the table has, each with a value for every entry."""
    table, found = rows.table, {}
    columns: dict[str, list[Any]] = {"role": roles_in(table)}
    if not rows.are_named:
        columns["name"] = names_in(table)
    marks = [table.meanings(at, "high risk") for at in table.columns("high risk")]
    for at in table.columns("age")[:1]:
        columns["age"] = list(map(_age, table.cells(at)))
        marks.append(["infant" if age == 0 else "not at risk" for age in columns["age"]])
    for at in table.columns("birth")[:1]:
        born = {cell: _birth(table, cell) for cell in set(table.cells(at))}
        columns["birth_year"] = [born[cell][0] for cell in table.cells(at)]
        marks.append(["infant" if born[cell][1] else "not at risk" for cell in table.cells(at)])
    if marks:
        columns["high_risk"] = [
            tuple(one for one in row if one != "not at risk") for row in zip(*marks, strict=True)
        ]
    for name, values in columns.items():
        if any(value or value == 0 for value in values):
            found[name] = [values[row] for row in rows.at]
    return dict(found)


def roles_in(table: MappedTable) -> list[Any]:
    """Each row's role. Whoever any column calls staff is staff."""
    said = [table.meanings(at, "role") for at in table.columns("role")]
    said.append([table.setting("everyone is")] * len(table.sheet))
    rows = ([role for role in row if role != "neither"] for row in zip(*said, strict=True))
    return ["staff" if "staff" in row else next(iter(row), None) for row in rows]


def _age(cell: str) -> int | None:
    """In whole years, from "7", "7.5", "7y 3m", "9 months" or "<1"."""
    found = _AGE.fullmatch(cell.casefold())
    if not found or (found[1] and found[2] != "1"):
        return None
    years = 0 if found[1] else int(found[2]) // _IN_A_YEAR.get(found[3], 1)
    return years if years < 125 else None


def _birth(table: MappedTable, cell: str) -> tuple[int | None, bool]:
    """The year, and whether it was less than a year ago."""
    if re.fullmatch(r"(19|20)\d\d", cell):
        return int(cell), False
    for days in dates_in_cell(table, cell)[:1]:
        year = date.fromordinal(days[0]).year
        year -= 100 if min(days) > latest_today() else 0  # 14/05/35 is in 1935
        return year, min(days) <= latest_today() < max(days) + 365
    return None, False


@dataclass
class _Doses:
    """What all cells say about one person and one vaccine."""

    stated: int | None = None
    # Each dose by its day, or else by its column, so that a repeated row adds none.
    given: dict[object, int | None] = field(default_factory=dict)
    words: set[str] = field(default_factory=set)

    def add(self, meaning: str, days: list[list[int]], column: int, role: str) -> None:
        past = [readings for readings in days if min(readings) <= latest_today()]
        if past and meaning != "no dose":
            self.given |= {tuple(one): one[0] if len(one) == 1 else None for one in past}
            self.words |= {"dated"} if role == "immunity" and len(days) == 1 else set()
        elif role == "dose" and meaning in ("vaccinated", "1 dose"):
            self.given[column] = None
        elif meaning in DOSES:
            self.stated = max(self.stated or 0, DOSES.index(meaning))
        else:
            self.words.add(meaning)

    def immunisation(self, against: Against) -> Immunisation:
        count = max(self.stated or 0, len(self.given)) if self.given else self.stated
        is_complete, is_immune = "vaccinated" in self.words, "immune" in self.words
        days = tuple(sorted(filter(None, self.given.values())))
        return Immunisation(
            against, count or None if is_complete else count, days, is_complete, is_immune
        )

    def protects(self, against: Against) -> bool:
        """In a list with a single column for it, the date of a vaccination is a yes."""
        return self.immunisation(against).protects or ("dated" in self.words and not self.stated)


def _is_protected(entries: dict[Against, _Doses], main: Against) -> bool:
    """By the main vaccine, or by another column about its disease, as "Had measles" is."""
    alike = [one for one in entries if one == main or (main[:1] == one[:1] != ("other",))]
    return any(entries[one].protects(one) for one in alike)


def _has_doses(table: MappedTable) -> bool:
    return bool(table.columns("immunity", "dose", "vaccine", "exemption"))


def _add_doses(rows: PersonRows, people: list[dict[Against, _Doses]]) -> list[Against]:
    """Add each row to its person's doses. Return the table's vaccines, the main one first."""
    if not people:
        return []
    table = rows.table
    columns = [(at, role) for role in ("immunity", "dose") for at in table.columns(role)]
    against = {
        at: tuple(one for one in DISEASES if at in table.columns(f"against {one}"))
        for at in table.columns("immunity", "dose", "exemption")
    }
    named: Sequence[Against | None] = [None] * len(people)
    for at in table.columns("vaccine")[:1]:
        said = zip(
            rows.pick(table.cells(at)), rows.pick(table.meanings(at, "vaccine")), strict=True
        )
        named = [
            None if cell in MISSING else tuple(one for one in DISEASES if one in text.split())
            for cell, text in said
        ]
    in_rows = sorted(
        {one for one in named if one is not None}, key=lambda one: ("measles" not in one, one)
    )
    vaccines = list(dict.fromkeys(in_rows or (against[at] for at, _ in columns)))
    cells = {at: rows.pick(table.cells(at)) for at, _ in columns}
    meanings = {at: rows.pick(table.meanings(at, role)) for at, role in columns}
    days = {cell: dates_in_cell(table, cell) for at in cells for cell in set(cells[at])}
    for row, (entries, vaccine) in enumerate(zip(people, named, strict=True)):
        for one in vaccines:
            entries[one]  # unknown, until a cell says more
        # In a row for one dose, a status such as "Refused" or "Booked" overrules its date.
        statuses = [meanings[at][row] for at in table.columns("immunity") if cells[at][row]]
        is_not_given = vaccine is not None and not {"no dose", "unknown"}.isdisjoint(statuses)
        for at, role in columns if vaccine is not None or not in_rows else ():
            if not (is_not_given and role == "dose"):
                entry = entries[against[at] if vaccine is None else vaccine]
                entry.add(meanings[at][row], days[cells[at][row]], at, role)
        if vaccine is not None and not columns:
            entries[vaccine].add("1 dose", [], 0, "dose")
    for at in table.columns("exemption"):
        for entries, meaning in zip(
            people, rows.pick(table.meanings(at, "exemption")), strict=True
        ):
            for one in [against[at]] if against[at] or not vaccines else vaccines:
                entries[one].add(
                    "no dose" if meaning == "exempt" else "unknown", [], at, "immunity"
                )
    return vaccines


def _immune_by_number(rows: PersonRows, context: Context) -> list[int]:
    """Beside the sizes of groups, the first so many of each row's people."""
    table, sheet = rows.table, rows.table.sheet
    for column in table.columns("immune count", "immune share")[:1]:
        sizes = np.array(sizes_in(table, context))
        if column in table.columns("immune share"):
            shares = read_numbers(sheet, column, "share", context, most=100, empty=0)
            counts = np.round(sizes * shares / (100 if shares.max() > 1 else 1))
        else:
            counts = read_numbers(sheet, column, "number immune", context, empty=0, whole=True)
        for at in np.flatnonzero(counts > sizes).tolist():
            raise sheet.error(
                at, f"{counts[at]:g} are immune, but the group has {sizes[at]:,} people."
            )
        starts = np.cumsum(sizes) - sizes
        _note_immunity(table, int(counts.sum()), ())
        return [at for at, row in enumerate(rows.at) if at - starts[row] < counts[row]]
    return []


def _note_immunity(table: MappedTable, count: int, against: Against) -> None:
    columns = table.columns("immunity", "dose", "vaccine", "immune count", "immune share")
    own = [at for at in columns if against and at in table.columns(f"against {against[0]}")]
    disease = f" to {' and '.join(against)}" if against and against != ("other",) else ""
    doubt = "" if disease else " If it is about another disease, set the immune column to none."
    table.note(
        f"{counted(count, 'person counts', 'people count')} as fully immune{disease} by "
        f"{' and '.join(one.title for one in own or columns)}.{doubt} Only the model in days "
        "(Respond) heeds immunity; the paper's model does not."
    )


def with_workplaces(
    records: list[PersonRecord], groups: list[str], tables: Sequence[PersonRows], people: Identities
) -> tuple[list[PersonRecord], list[str]]:
    """Fill in where staff work, and move those of "All" or "Ash/Birch" out of such a community.

    A real community is one that has someone who is not staff.
    """
    staff = [at for at, record in enumerate(records) if record.role == "staff"]
    if not staff:
        return records, groups
    others = {
        group for record, group in zip(records, groups, strict=True) if record.role != "staff"
    }
    real = sorted(others - {""})
    if not real:  # a workplace
        real = sorted(
            one
            for one in set(groups) - {""}
            if not (BETWEEN_WINGS.search(one) or meaning_of(one, "all"))
        )
    names = PeopleFinder(Network.of([], [], real))
    stated = {
        people.position[person]: cell
        for rows in tables
        for person, cell in zip(rows.ids, rows.pick(rows.table.text("works in")), strict=True)
        if cell not in MISSING
    }
    records, groups = list(records), list(groups)
    for at in staff:
        cell = stated.get(at, groups[at])
        parts = [cell] if names.find_community(cell) else BETWEEN_WINGS.split(cell)
        wings = list(dict.fromkeys(filter(None, map(names.find_community, parts))))
        is_everywhere = not wings and bool(meaning_of(cell, "all"))
        records[at] = replace(records[at], works_in=tuple(real if is_everywhere else wings))
        if cell == groups[at] or not groups[at]:
            groups[at] = next(iter(wings), STAFF if is_everywhere or not cell else cell)
    return records, groups
