"""A shape that a table may have, with the evidence for it, and what the shapes know in common."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from string import digits

from plci_core.formats.options import ReadOptions
from plci_core.formats.propose.ends import named_ends
from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.tables.content import SAMPLE, variety
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import kind_of


class Evidence(IntEnum):
    """What speaks for a shape, from the weakest to the strongest."""

    CELLS = 1
    HEADINGS = 2
    HEADINGS_AND_CELLS = 3
    SAME_PEOPLE_ACROSS_AND_DOWN = 4


@dataclass(frozen=True)
class Candidate:
    """`sheet` is given where the shape has another header row than the one that was found."""

    shape: str
    evidence: Evidence
    roles: dict[str, Sequence[int]] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)
    values: dict[int, dict[str, str]] = field(default_factory=dict)
    note: str = ""
    sheet: Sheet | None = None

    def with_ids(self, ids: IdColumn) -> "Candidate":
        self.roles["id"] = ids.columns
        self.settings.update(ids.settings)
        return self


@dataclass(frozen=True)
class Clues:
    """What is known about a table, beside its cells. `asked`: the user named this shape."""

    options: ReadOptions
    others: Sequence[Sheet]
    asked: bool

    @property
    def contacts_elsewhere(self) -> bool:
        return any(
            other.role == "contacts"
            or (other.role is None and (named_ends(other) or _are_bare_pairs(other)))
            for other in self.others
            if len(other.columns) > 1
        )

    def named_ids(self, sheet: Sheet, known: Iterable[str]) -> IdColumn | None:
        """Among the columns that are named like ids or names, those with the most `known` ids."""
        for wanted in (known, ()):
            found = person_ids(sheet, wanted, self.options.id_column)
            kinds = {kind_of(sheet.header[at]) for at in found.columns} if found else set()
            if sheet.find_all(self.options.id_column or "") or kinds & {
                "id",
                "name",
                "first name",
                "last name",
            }:
                return found
        return None


def _are_bare_pairs(sheet: Sheet) -> bool:
    one, other = (cells[:SAMPLE] for cells in sheet.columns[:2])
    return not any(sheet.header) and (variety(one) < 1 or not set(one).isdisjoint(other))


def numbered_like(sheet: Sheet, column: int) -> list[int]:
    """The column, and those such as "Activity 2" beside its "Activity 1"."""
    stems = [key.rstrip(digits) for key in sheet.keys]
    return (
        [at for at, other in enumerate(stems) if other == stems[column]]
        if stems[column]
        else [column]
    )
