"""A mapping while it is being proposed, and the questions that it leaves open."""

import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from plci_core.base.settings import SettingsError
from plci_core.base.words import counted
from plci_core.formats.account import Account
from plci_core.formats.mapping import MappedTable
from plci_core.formats.roles import MEANINGS, ROLES, SHAPES, SINGLE_ROLES, UNUSED, is_meaning
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.columns import Column, labels_of
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import fit

MOST_CHOICES = 8
MOST_QUESTIONS_ON_A_COLUMN = 6
# The words of each choice, and the answers that make it.
Choices = Mapping[str, Sequence[str]]


class Choice(NamedTuple):
    """One way to settle a question: its words, and the answers (as for --answer) that make it."""

    label: str
    answers: tuple[str, ...]

    @property
    def flags(self) -> str:
        return " ".join(f"--answer {shlex.quote(answer)}" for answer in self.answers)


@dataclass(frozen=True)
class Question:
    """What a table leaves open. `assumed` is the safer choice, or None if none is safe."""

    file: str
    column: str | None
    question: str
    assumed: str | None
    choices: tuple[Choice, ...]

    def as_json(self) -> dict[str, object]:
        choices = [choice.label for choice in self.choices]
        return vars(self) | {"choices": choices, "flags": [one.flags for one in self.choices]}

    def __str__(self) -> str:
        ways = "; ".join(f"{choice.label}: {choice.flags}" for choice in self.choices)
        assumed = f" Assumed: {self.assumed}." if self.assumed else ""
        return f"{self.file}: {self.question}{assumed} To answer: {ways}."


class OpenQuestionError(SettingsError):
    """A table cannot be read until a question is answered."""


@dataclass(eq=False)
class Proposal(MappedTable):
    """It starts with what the user has settled, and a proposal never changes that.

    Attributes:
        pinned: The columns whose roles are settled.
        closed: The roles that no further column may get.
        remembered: Whether it starts from a stored mapping.
    """

    pinned: set[int] = field(default_factory=set)
    closed: set[str] = field(default_factory=set)
    questions: list[Question] = field(default_factory=list)
    remembered: bool = False

    def use_sheet(self, sheet: Sheet) -> None:
        """Go on with the same table under another header row."""
        self.sheet, self.account = sheet, Account(sheet)

    def free(self) -> list[Column]:
        """The columns that have no role yet."""
        taken = self.pinned.union(*self.roles.values())
        return [column for column in self.sheet.cols if column not in taken]

    def lacks(self, role: str) -> bool:
        return role not in self.closed and not self.columns(role)

    def headed(self, pattern: str, *, exactly: bool = False) -> list[Column]:
        """The free columns whose headings fit a pattern of the vocabulary, the best first."""
        fits = [(found, one) for one in self.free() if (found := fit(one.heading, pattern))]
        return [one for found, one in sorted(fits) if not (exactly and found.unknown_words)]

    def give(self, role: str, columns: Iterable[int]) -> None:
        """Give columns a role, as far as the user has left that open."""
        if role not in self.closed and not (role in SINGLE_ROLES and self.columns(role)):
            new = [at for at in columns if at not in self.pinned]
            self.roles[role] = tuple(dict.fromkeys((*self.columns(role), *new)))

    def take_option(self, role: str, choice: str | None, option: str = "") -> None:
        """Follow a column option. With its name, it is an error if the table lacks the column."""
        if choice and ((columns := self.sheet.find_all(choice)) or choice.lower() == "none"):
            self.roles[role] = columns
            self.closed.add(role)
        elif choice and option:
            raise self.sheet.no_column(choice, option)

    def interpret(self, column: Column, role: str, meaning_of: Callable[[str], str | None]) -> None:
        """Give each new value of a column its meaning. None is unknown, and is asked about."""
        earlier = self.values.get(column, {}).items()
        known = self.values[column] = {cell: one for cell, one in earlier if is_meaning(role, one)}
        unknown = []
        for value, uses in Counter(self.cells(column)).most_common():
            if value not in known:
                meaning = meaning_of(value)
                known[value] = meaning or MEANINGS[role][0]
                unknown += [(value, uses)] if meaning is None and value not in MISSING else []
        for value, uses in unknown[:MOST_QUESTIONS_ON_A_COLUMN]:
            self.ask_value(column, role, value, f"{column.title} ({counted(uses, 'row')})")
        if rest := [value for value, _ in unknown[MOST_QUESTIONS_ON_A_COLUMN:]]:
            self.note(
                f"in {column.title}, these count as {MEANINGS[role][0]!r} too: {listed(rest)}."
            )

    def mark(self, column: Column, meanings: Mapping[str, str]) -> None:
        """Give only these values a meaning. Dates and people's notes have no place in a mapping."""
        self.values[column] = {**meanings, **self.values.get(column, {})}

    def ask(self, column: Column | None, question: str, choices: Choices) -> None:
        """Ask, and go on with the first choice."""
        self._add_question(column, question, next(iter(choices)), choices)

    def refusal(
        self, column: Column | None, question: str, choices: Choices, setting: str = "question"
    ) -> OpenQuestionError:
        """Ask where no choice is safe. Return the error that stops the reading."""
        self._add_question(column, question, None, choices)
        return OpenQuestionError({setting: str(self.questions[-1])})

    def _add_question(
        self, column: Column | None, question: str, assumed: str | None, choices: Choices
    ) -> None:
        ways = tuple(Choice(label, tuple(answers)) for label, answers in choices.items())
        label = None if column is None else column.label
        self.questions.append(Question(self.name, label, question, assumed, ways))

    def ask_value(self, column: Column, role: str, value: str, place: str) -> None:
        meanings = (self.values[column][value], *MEANINGS[role])
        choices = {one: [f"{column.label}:{value}={one}"] for one in meanings}
        self.ask(column, f"What does {shown(value)} mean in {place}?", choices)

    def ask_role(self, column: Column, question: str, roles: Sequence[str]) -> None:
        """Ask which of these roles a column has. The one that it has now is assumed."""
        options = (*(self.roles_of(column) or [UNUSED])[:1], *roles, UNUSED)
        self.ask(
            column,
            question,
            {ROLES[one].label.lower(): [f"{column.label}={one}"] for one in options},
        )

    def ask_setting(self, column: Column, name: str, question: str, ways: dict[str, str]) -> None:
        """Unless the setting is settled, assume the first of the ways (value: words) and ask."""
        if name not in self.settings:
            self.settings[name] = next(iter(ways))
            self.ask(column, question, {words: [f"{name}={one}"] for one, words in ways.items()})

    def describe(self, *, lists_unused: bool = True) -> None:
        """Begin the notes with what the table is read as, and what each column holds."""
        held: dict[tuple[Column, ...], list[str]] = {}
        for role in self.roles:
            if self.columns(role) and ROLES[role].noun:
                held.setdefault(self.columns(role), []).append(role)
        parts = []
        for columns, roles in held.items():
            nouns = " and the ".join(ROLES[role].noun for role in roles)
            if len(columns) == 1 or roles[0] in SINGLE_ROLES:
                parts.append(f"{' with '.join(one.title for one in columns)} is the {nouns}")
            else:
                parts.append(f"{labels_of(columns, 6)} are each the {nouns}")
        idle = [one for one in self.sheet.cols if set(self.roles_of(one)) <= {UNUSED}]
        idle = [one for one in idle if (one.heading or any(one.cells)) and self.possible_roles]
        is_timed = self.shape == "pairs" and self.columns("time")
        shape = "a timed contact log" if is_timed else SHAPES[self.shape].label
        rest = f" Columns not used: {labels_of(idle)}." if idle and lists_unused else ""
        roles_text = f": {', '.join(parts)}" if parts else ""
        self.notes.insert(0, f"{self.name} is read as {shape}{roles_text}.{rest}")


def one_of(columns: Sequence[Column], role: str) -> dict[str, list[str]]:
    """The choices of a question about which column has a role."""
    return {one.label: [f"{one.label}={role}"] for one in columns[:MOST_CHOICES]}


def one_shape_of(*shapes: str) -> dict[str, list[str]]:
    return {SHAPES[shape].label: [f"shape={shape}"] for shape in shapes}
