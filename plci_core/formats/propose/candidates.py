"""A shape that a table may have, with the evidence for it, and what the shapes know in common."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from string import digits

from plci_core.formats.options import ReadOptions
from plci_core.formats.propose.ends import named_ends
from plci_core.formats.propose.person_ids import ID_KINDS, IdColumn, person_ids
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.content import variety
from plci_core.formats.tables.sheets import Sheet


class Evidence(IntEnum):
    """What speaks for a shape, from the weakest to the strongest."""

    CELLS = 1
    HEADINGS = 2
    BOTH = 3
    SAME_PEOPLE_ACROSS_AND_DOWN = 4


@dataclass(frozen=True)
class Candidate:
    """A proposed shape with its roles.

    Attributes:
        sheet: The table, where the shape has another header row than the one that was found.
        doubt: Another shape that it may well be, which makes this one a question.
    """

    shape: str
    evidence: Evidence
    roles: Mapping[str, Sequence[int]] = field(default_factory=dict)
    ids: IdColumn | None = None
    settings: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[Column, Mapping[str, str]] = field(default_factory=dict)
    note: str = ""
    sheet: Sheet | None = None
    doubt: str = ""


@dataclass(frozen=True)
class Clues:
    """What is known about a table, beside its cells. `asked`: the user named this shape."""

    options: ReadOptions
    others: Sequence[Sheet]
    asked: bool

    @property
    def contacts_elsewhere(self) -> bool:
        return any(_has_contacts(other) for other in self.others if len(other.cols) > 1)

    def ids(
        self, sheet: Sheet, but: Iterable[int] = (), known: Iterable[str] = ()
    ) -> IdColumn | None:
        return person_ids(sheet.emptied(but), known, self.options.id_column)

    def named_ids(self, sheet: Sheet, but: Sequence[int], known: Iterable[str]) -> IdColumn | None:
        """Among the columns that are named like ids or names, those with the most `known` ids."""
        is_chosen = sheet.find_all(self.options.id_column or "")
        for found in (self.ids(sheet, but, wanted) for wanted in (known, ())):
            if found and (is_chosen or any(one.kind in ID_KINDS for one in found.columns)):
                return found
        return None


def _has_contacts(sheet: Sheet) -> bool:
    if sheet.role or any(sheet.header):
        return sheet.role == "contacts" or (sheet.role is None and bool(named_ends(sheet)))
    one, other = (column.sample for column in sheet.cols[:2])
    return variety(one) < 1 or not set(one).isdisjoint(other)


def numbered_like(sheet: Sheet, column: Column) -> list[Column]:
    """The column, and those such as "Activity 2" beside its "Activity 1"."""
    stem = column.key.rstrip(digits)
    return [one for one in sheet.cols if one.key.rstrip(digits) == stem] if stem else [column]
