"""A mapping says how to read a table. It is plain data, which can be stored and used again."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Literal

from plci_core.base.errors import PlciError
from plci_core.base.stored import Stored, StoredFormat
from plci_core.formats.account import Account, Fate
from plci_core.formats.roles import MEANINGS, SETTINGS, SHAPES, UNUSED, is_meaning
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.json_text import load_json
from plci_core.formats.tables.missing import carried_on
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.sources import SourceFile
from plci_core.formats.tables.spellings import joined

DITTOS = frozenset({'"', "''", "”", "〃", "ditto", "Ditto", "same", "Same", "as above"})


@dataclass(frozen=True)
class TableMapping:
    """How to read one table. A column is named by its heading, or else by its number from 1.

    Attributes:
        table: The name of the file or sheet that it was made for.
        header_row: The number of the row that holds the `headings`; 0 for none.
        roles: The columns of each role. A column may have several roles.
        values: For each column that decides something, what each of its values means.
        settings: What holds for the whole table, such as the order of day and month.
    """

    table: str
    shape: str
    header_row: int = 0
    headings: tuple[str, ...] = ()
    roles: dict[str, tuple[str, ...]] = field(default_factory=dict)
    values: dict[str, dict[str, str]] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        _check("shape", self.shape, list(SHAPES))
        for role in self.roles:
            _check("role", role, (UNUSED, *SHAPES[self.shape].roles))
        for name, choice in self.settings.items():
            _check("setting", name, list(SETTINGS))
            _check(name, choice, SETTINGS[name] or [choice])
        for column, meanings in self.values.items():
            roles = [role for role in MEANINGS if column in self.roles.get(role, ())]
            for meaning in set(meanings.values()):
                if roles and not any(is_meaning(role, meaning) for role in roles):
                    _check("meaning", meaning, MEANINGS[roles[0]])


def _check(what: str, given: str, allowed: Sequence[str]) -> None:
    if given not in allowed:
        raise PlciError(
            f"The mapping's {what} {shown(given)} must be one of {listed(allowed, 40)}."
        )


@dataclass(frozen=True)
class Mapping(Stored):
    """How to read some tables. A later table with the same headings is read the same way."""

    FORMAT: ClassVar[StoredFormat] = StoredFormat("The mapping")

    tables: tuple[TableMapping, ...] = ()
    format: Literal["plci-mapping"] = "plci-mapping"

    @classmethod
    def read(cls, source: "str | Path | SourceFile | dict[str, Any]") -> "Mapping":
        """Return the mapping in a file, or in the dictionary that `to_dict` gave."""
        if isinstance(source, dict):
            return cls.from_dict(source)
        file = source if isinstance(source, SourceFile) else SourceFile.load(source)
        document = load_json(file)
        if not isinstance(document, dict) or document.get("format") != cls.format:
            raise PlciError(f"{file.name} is not a saved mapping.")
        try:
            return cls.from_dict(document)
        except PlciError as error:
            raise PlciError(f"{file.name}: {error}") from None

    @classmethod
    def is_in(cls, file: SourceFile) -> bool:
        """Whether a file says that it is a saved mapping."""
        mark = f'"{cls.format}"'.encode()
        return mark in file.data[:200] or mark in file.data[-200:]

    def to_bytes(self) -> bytes:
        return json.dumps(self.to_dict(), indent=1, ensure_ascii=False).encode(errors="replace")

    def updated(self, newer: "Mapping") -> "Mapping":
        """Return the newer tables, and those of ours that they do not replace."""

        def key(table: TableMapping) -> object:
            return SHAPES[table.shape].purpose, table.headings

        replaced = list(map(key, newer.tables))
        return Mapping((*newer.tables, *(one for one in self.tables if key(one) not in replaced)))


@dataclass(eq=False)
class MappedTable:
    """A table with its mapping, in which columns are positions. This is all that `apply` sees."""

    sheet: Sheet
    shape: str = ""
    roles: dict[str, tuple[int, ...]] = field(default_factory=dict)
    values: dict[int, dict[str, str]] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.account = Account(self.sheet)

    @property
    def name(self) -> str:
        return self.sheet.name

    @property
    def possible_roles(self) -> tuple[str, ...]:
        return SHAPES[self.shape or "ignore"].roles

    def columns(self, *roles: str) -> tuple[Column, ...]:
        return tuple(self.sheet.cols[at] for role in roles for at in self.roles.get(role, ()))

    def column(self, role: str) -> Column | None:
        return next(iter(self.columns(role)), None)

    def roles_of(self, column: int) -> list[str]:
        return [role for role, columns in self.roles.items() if column in columns]

    def setting(self, name: str) -> str:
        return self.settings.get(name, next(iter(SETTINGS[name]), ""))

    def cells(self, column: int) -> list[str]:
        """A column's cells. Where a value is written once, it is carried down."""
        cells = self.sheet.columns[column]
        if column not in self.columns("written once"):
            return cells
        if DITTOS.isdisjoint(cells[1:]):
            return carried_on(cells)
        above = carried_on(["" if cell in DITTOS else cell for cell in cells])
        return [cell and filled for cell, filled in zip(cells, above, strict=True)]

    def text(self, role: str) -> list[str]:
        """Each row's text in the columns of a role, joined if there are several; else ""."""
        parts = [self.cells(at) for at in self.columns(role)]
        mark = self.settings.get(f"{role} joined by")
        return joined(parts, mark) if parts else [""] * len(self.sheet)

    def meanings(self, column: int, role: str) -> list[str]:
        """What each cell of a column means."""
        known = {
            value: meaning
            for value, meaning in self.values.get(column, {}).items()
            if is_meaning(role, meaning)
        }
        return [known.get(cell, MEANINGS[role][0]) for cell in self.cells(column)]

    def note(self, text: str) -> None:
        if (note := f"{self.name}: {text}") not in self.notes:
            self.notes.append(note)

    def leave_out(self, rows: Sequence[int], one: str, many: str = "", detail: str = "") -> None:
        """Account for rows that are not used, and say so in a note: "2 rows without an id"."""
        if len(rows):
            fate = Fate(one, many or one, used=False)
            self.account.mark(rows, fate)
            count = f"{len(rows):,} {'row' if len(rows) == 1 else 'rows'}"
            self.note(
                f"left out {count} {fate.words(len(rows))}{detail} ({self.sheet.places(rows)})."
            )

    def mapping(self) -> TableMapping:
        labels = self.sheet.labels
        return TableMapping(
            self.name,
            self.shape or "ignore",
            self.sheet.header_row,
            self.sheet.header,
            {
                role: tuple(labels[at] for at in ats)
                for role, ats in self.roles.items()
                if ats and role in (UNUSED, *self.possible_roles)
            },
            {labels[at]: dict(values) for at, values in self.values.items() if values},
            dict(self.settings),
        )
