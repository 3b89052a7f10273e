"""What every step of reading shares: the options, and the notes so far."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from plci_core.base.stored import StoredFormat
from plci_core.formats.options import ReadOptions
from plci_core.formats.tables.sheets import Sheet

FORMAT = "plci-network"
# Each version only adds parts that may be left out. 2: groupings, immunity, marks and regions.
# 3: people's records.
NETWORK_FORMAT = StoredFormat("The network", [dict, dict])
SAVED_MARK = f"{FORMAT} {NETWORK_FORMAT.version}"


@dataclass
class Context:
    options: ReadOptions
    name: str = ""
    notes: list[str] = field(default_factory=list)
    # We wrote these tables ourselves: order, spelling, weights and crossing contacts are meant.
    saved: bool = False

    @property
    def respells(self) -> bool:
        """Whether NA is nobody, and 12.0 is 12."""
        return not self.saved and self.options.id_spelling == "auto"

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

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
