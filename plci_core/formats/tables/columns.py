"""A column, and the facts about its heading and its cells that proposals go by."""

from functools import cached_property

from plci_core.formats.tables import content
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.dates import DayKind, kind_of_days
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.ticks import ticked
from plci_core.formats.vocabulary import headings


class Column(int):
    """It is its position from 0, so it can index a row and be stored in a mapping.

    Attributes:
        label: What a user types to choose it: its heading if that is its own, or its number.
        key: Its heading without case, accents, punctuation and units.
        title: How a message names it: "column 'Class'".
    """

    heading: str
    cells: list[str]
    label: str
    key: str
    title: str

    @classmethod
    def of(cls, at: int, heading: str, cells: list[str], label: str) -> "Column":
        column = cls(at)
        column.heading, column.cells, column.label = heading, cells, label
        column.key = headings.plain(heading)
        column.title = f"column {shown(heading) if heading else at + 1}"
        return column

    def says(self, concepts: str) -> bool:
        return headings.says(self.heading, concepts)

    def says_only(self, concepts: str) -> bool:
        return headings.says_only(self.heading, concepts)

    def has_word(self, words: str) -> bool:
        return headings.has_word(self.heading, words)

    def is_exactly(self, *patterns: str) -> bool:
        return headings.is_exactly(self.heading, *patterns)

    def is_named(self, kinds: str) -> bool:
        """Whether its whole heading is one of the vocabulary's names of these kinds."""
        return self.key in headings.names_for(kinds)

    @property
    def is_unknown(self) -> bool:
        return headings.is_unknown(self.heading)

    @property
    def kind(self) -> headings.Kind:
        return headings.kind_of(self.heading)

    @property
    def measure(self) -> headings.Measure:
        return headings.measure_of(self.heading)

    @property
    def group_word(self) -> str:
        return headings.group_word(self.heading)

    def is_group_of(self, concepts: str) -> bool:
        return self.group_word in headings.words_for(concepts)

    @cached_property
    def values(self) -> set[str]:
        """The different cells, without those that are missing."""
        return set(self.cells) - MISSING

    @property
    def sample(self) -> list[str]:
        return self.cells[: content.SAMPLE]

    @cached_property
    def variety(self) -> float:
        return content.variety(self.cells)

    @cached_property
    def numbers(self) -> float:
        """The share of numbers among the first filled cells."""
        return share_of_numbers(self.cells)

    @cached_property
    def days(self) -> DayKind | None:
        return kind_of_days(self.cells)

    @cached_property
    def has_moments(self) -> bool:
        """Whether it holds dates or times of day. Unlike `days`, no bare number is one."""
        return content.are_moments(self.cells)

    @cached_property
    def ticks(self) -> set[str] | None:
        """The cells that say yes, or None if it holds more than yes and no."""
        return None if ticked(self.cells[:200]) is None else ticked(self.values)

    @property
    def is_flag(self) -> bool:
        return self.values <= {"0", "1"}

    @property
    def counts_rows(self) -> bool:
        return content.is_running_number(self.cells)

    def share_among(self, ids: list[str]) -> float:
        """The share of its first cells that are one of these ids, or list one."""
        return content.share_among(self.cells, content.id_keys(ids))

    @property
    def is_empty(self) -> bool:
        return not present(self.cells[:200]) and not self.values


def labels_of(columns: list[Column] | tuple[Column, ...], most: int = 20) -> str:
    return listed([column.label for column in columns], most)
