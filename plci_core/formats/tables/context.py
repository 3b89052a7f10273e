"""What every step of reading shares: the options, and the notes so far."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from plci_core.base.stored import StoredFormat
from plci_core.formats.options import ReadOptions
from plci_core.formats.tables.sheets import Sheet

if TYPE_CHECKING:
    from plci_core.formats.mapping import MappedTable

FORMAT = "plci-network"
# Each version only adds parts that may be left out. 2: groupings, immunity, marks and regions.
# 3: people's records.
NETWORK_FORMAT = StoredFormat("The network", [dict, dict])
SAVED_MARK = f"{FORMAT} {NETWORK_FORMAT.version}"


@dataclass
class Context:
    options: ReadOptions
    # None until the main table names it.
    name: str | None = None
    notes: list[str] = field(default_factory=list)
    file_notes: Sequence[str] = ()
    # We wrote these tables ourselves: order, spelling, weights and crossing contacts are meant.
    saved: bool = False
    # The caller wants places, so a table of sizes is one of populations.
    has_places: bool = False

    @property
    def respells(self) -> bool:
        """Whether NA is nobody, and 12.0 is 12."""
        return not self.saved and self.options.id_spelling == "auto"

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def notes_on(self, tables: Sequence["MappedTable"]) -> list[str]:
        """What was assumed about each table, and then the rest. Our own files keep their notes."""
        own = [
            note
            for one in tables
            for note in (*one.sheet.header_notes, *one.sheet.notes, *one.notes)
        ]
        if self.saved:
            return self.notes + [note for note in dict.fromkeys(own) if note not in self.notes]
        return list(dict.fromkeys([*self.file_notes, *own, *self.notes]))

    def guess(self, text: str) -> None:
        """Note something that is only an assumption in other people's files."""
        if not self.saved:
            self.note(text)

    def learn_from(self, sheets: Sequence[Sheet]) -> None:
        """Take the version, name and notes from the "about" table of a saved network."""
        for sheet in (sheet for sheet in sheets if sheet.role == "about"):
            for setting, value in zip(*sheet.columns, strict=True):
                if setting == "format":
                    NETWORK_FORMAT.checked_version(value.removeprefix(FORMAT).strip(), sheet.name)
                    self.saved = True
                elif setting == "name":
                    self.name = value
                elif setting == "note":
                    self.notes.append(value)
