"""A mapping while it is being proposed, and the questions that it leaves open."""

import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from plci_core.base.settings import SettingsError
from plci_core.base.words import counted
from plci_core.formats.mapping import MappedTable
from plci_core.formats.roles import MEANINGS, ROLES, SHAPES, SINGLE_ROLES, UNUSED, is_meaning
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.vocabulary.headings import fit

MOST_QUESTIONS_ON_A_COLUMN = 6
# For the roles whose names do not follow "is the".
_NOUNS = {
    "report": "report date",
    "rash": "day of the rash",
    "swelling": "day of the swelling",
    "last symptoms": "last day of symptoms",
    "fever end": "last day of fever",
    "crusted": "day of crusting",
    "antibiotics": "first day of antibiotics",
    "tested": "day of the test",
    "last present": "last day present",
    "met": "answer to whether they met",
    "limit": "largest limit",
    "both ends": "pair",
    "works in": "place of work",
    "birth": "date of birth",
    "high risk": "mark of high risk",
    "grouping": "name of a further group",
    "as of": "day of the version",
    "count in group": "count of one place",
    "count on day": "count of one day",
    "mark on day": "mark of one day",
}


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

    def free(self) -> list[int]:
        """The columns that have no role yet."""
        taken = self.pinned.union(*self.roles.values())
        return [at for at in range(len(self.sheet.columns)) if at not in taken]

    def lacks(self, role: str) -> bool:
        return role not in self.closed and not self.columns(role)

    def headed(self, pattern: str, *, exactly: bool = False) -> list[int]:
        """The free columns whose headings fit a pattern of the vocabulary, the best first."""
        fits = [(found, at) for at in self.free() if (found := fit(self.sheet.header[at], pattern))]
        return [at for found, at in sorted(fits) if not (exactly and found.unknown_words)]

    def give(self, role: str, columns: Iterable[int | None]) -> None:
        """Give columns a role, as far as the user has left that open."""
        if role not in self.closed and not (role in SINGLE_ROLES and self.columns(role)):
            new = [at for at in columns if at is not None and at not in self.pinned]
            self.roles[role] = tuple(dict.fromkeys((*self.columns(role), *new)))

    def take_option(self, role: str, choice: str | None, option: str = "") -> None:
        """Follow a column option. With its name, it is an error if the table lacks the column."""
        if not choice:
            return
        columns = self.sheet.find_all(choice)
        if columns or choice.lower() == "none":
            self.roles[role] = columns
            self.closed.add(role)
        elif option:
            raise self.sheet.no_column(choice, option)

    def interpret(
        self, column: int, role: str, meaning_of: Callable[[str], str | None], *, ask: bool = True
    ) -> None:
        """Give each new value of a column its meaning. None is unknown, and is asked about."""
        earlier = self.values.get(column, {}).items()
        known = self.values[column] = {
            value: one for value, one in earlier if is_meaning(role, one)
        }
        unknown = []
        for value, rows in Counter(self.cells(column)).most_common():
            if value not in known:
                meaning = meaning_of(value)
                known[value] = meaning or MEANINGS[role][0]
                unknown += [(value, rows)] if meaning is None and value not in MISSING else []
        for value, rows in unknown[: MOST_QUESTIONS_ON_A_COLUMN if ask else 0]:
            self.ask_value(column, role, value, rows)
        if ask and (rest := [value for value, _ in unknown[MOST_QUESTIONS_ON_A_COLUMN:]]):
            label = self.sheet.label(column)
            self.note(f"in {label}, these count as {MEANINGS[role][0]!r} too: {listed(rest)}.")

    def ask(
        self,
        column: int | None,
        question: str,
        assumed: str | None,
        choices: dict[str, Sequence[str]],
    ) -> None:
        """`choices` gives each choice's answers. Without an `assumed` one, reading stops here."""
        heading = None if column is None else self.sheet.labels[column]
        ways = tuple(Choice(label, tuple(answers)) for label, answers in choices.items())
        self.questions.append(Question(self.name, heading, question, assumed, ways))
        if assumed is None:
            raise OpenQuestionError({"question": str(self.questions[-1])})

    def ask_value(self, column: int, role: str, value: str, uses: int) -> None:
        label, meant = self.sheet.labels[column], self.values[column][value]
        choices = {one: [f"{label}:{value}={one}"] for one in MEANINGS[role]}
        place = "the register" if role == "mark on day" else self.sheet.label(column)
        question = f"What does {shown(value)} mean in {place} ({counted(uses, 'cell')})?"
        self.ask(column, question, meant, dict(choices))

    def ask_role(self, column: int, question: str, roles: Sequence[str]) -> None:
        """Ask which of these roles a column has. The one that it has now is assumed."""
        label, assumed = self.sheet.labels[column], [*self.roles_of(column), UNUSED][0]
        options = dict.fromkeys((assumed, *roles, UNUSED))
        choices = {ROLES[role].lower(): [f"{label}={role}"] for role in options}
        if column not in self.pinned:
            self.ask(column, question, ROLES[assumed].lower(), dict(choices))

    def ask_setting(
        self, column: int | None, name: str, question: str, choices: dict[str, str]
    ) -> None:
        """Unless the setting is settled, assume the first of the choices (value: words) and ask."""
        if name not in self.settings:
            self.settings[name] = next(iter(choices))
            ways = {words: [f"{name}={value}"] for value, words in choices.items()}
            self.ask(column, question, choices[self.settings[name]], dict(ways))

    def describe(self) -> str:
        """A note that says what the table is read as, and what each used column holds."""
        held: dict[tuple[int, ...], list[str]] = {}
        for role, columns in self.roles.items():
            if columns and role not in (UNUSED, "written once") and not role.startswith("against"):
                held.setdefault(columns, []).append(_NOUNS.get(role, role))
        parts = [
            f"{' with '.join(map(self.sheet.label, columns))} is the {' and the '.join(roles)}"
            if len(columns) == 1 or set(roles) & set(SINGLE_ROLES)
            else f"{listed([self.sheet.labels[at] for at in columns], 6)} are each the {roles[0]}"
            for columns, roles in held.items()
        ]
        idle = [
            at
            for at, cells in enumerate(self.sheet.columns)
            if set(self.roles_of(at)) <= {UNUSED} and (self.sheet.header[at] or any(cells))
        ]
        rest = f" Columns not used: {self.sheet.labels_of(idle)}." if idle else ""
        shape = (
            "a timed contact log"
            if self.shape == "pairs" and self.columns("time")
            else SHAPES[self.shape].label
        )
        return f"{self.name} is read as {shape}{': ' if parts else ''}{', '.join(parts)}.{rest}"
