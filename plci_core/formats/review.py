"""One reading of files: what the user has settled beforehand, and what was found and asked."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from plci_core.base.errors import PlciError
from plci_core.formats.mapping import Mapping, TableMapping
from plci_core.formats.propose.proposal import OpenQuestionError, Proposal, Question
from plci_core.formats.roles import (
    MEANINGS,
    SETTINGS,
    SHAPES,
    SINGLE_ROLES,
    UNUSED,
    Purpose,
    is_meaning,
)
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.content import are_moments
from plci_core.formats.tables.headers import headed_at
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import plain


@dataclass
class Review:
    """Hand one to a reader. Afterwards, even after an error, it holds each table's proposal.

    Attributes:
        remembered: A stored mapping. It holds for the tables that have its headings.
        answers: Corrections, of which a later one wins: `COLUMN=ROLE`, `COLUMN:VALUE=MEANING`,
            `SETTING=CHOICE`, `shape=SHAPE` or `header row=NUMBER`. `TABLE/` before one limits it
            to that table. `A+B=ROLE` joins two columns. `B=+ROLE` takes no role from any column.
        strict: Whether to refuse a table that leaves a question open.
    """

    remembered: Mapping = field(default_factory=Mapping)
    answers: Sequence[str] = ()
    strict: bool = False
    tables: list[Proposal] = field(default_factory=list)
    _used_answers: set[str] = field(default_factory=set)

    @classmethod
    @contextmanager
    def from_keywords(cls, options: dict[str, Any]) -> Iterator["Review"]:
        """Take `mapping`, `answer`, `strict` and `save_mapping` out of a function's keywords."""
        source, answers = options.pop("mapping", None), options.pop("answer", None) or ()
        review = cls(
            Mapping.read(source) if source else Mapping(),
            [answers] if isinstance(answers, str) else list(answers),
            bool(options.pop("strict", False)),
        )
        path = options.pop("save_mapping", None)
        yield review
        review.finish(path)

    @property
    def mapping(self) -> Mapping:
        return Mapping(tuple(table.mapping() for table in self.tables))

    @property
    def questions(self) -> list[Question]:
        """Among several tables, each answer names its own."""
        several = len(self.tables) > 1
        return [
            _for_its_table(question) if several else question
            for table in self.tables
            for question in table.questions
        ]

    def confirm(self) -> None:
        """If strict, refuse as long as a question is open."""
        if self.strict and self.questions:
            lines = ["Some questions are open, and nothing may be assumed.", *self.questions]
            raise OpenQuestionError({"question": "\n".join(map(str, lines))})

    def finish(self, save_to: str | Path | None = None) -> None:
        """After all reading: refuse an answer that fitted nothing, and save the mapping."""
        for answer in self.answers:
            if answer not in self._used_answers:
                raise PlciError(f"The answer {shown(answer)} fits no table. {self._ways(answer)}")
        if save_to:
            try:
                Path(save_to).write_bytes(self.remembered.updated(self.mapping).to_bytes())
            except OSError as error:
                raise PlciError(f"{save_to} cannot be written: {error.strerror}.") from None

    def _ways(self, answer: str) -> str:
        """What an answer of this kind may say."""
        subject = answer.rpartition("=")[0].strip()
        roles = dict.fromkeys(role for table in self.tables for role in table.possible_roles)
        if subject == "shape" or SETTINGS.get(subject):
            return f"The choices are {listed(SETTINGS.get(subject) or list(SHAPES), 40)}."
        if ":" in subject:
            meanings = dict.fromkeys(one for role in roles for one in MEANINGS.get(role, ()))
            return f"In COLUMN:VALUE=MEANING, the meanings are {listed(list(meanings), 80)}."
        return f"In COLUMN=ROLE, the roles are {listed([UNUSED, *roles], 80)}."

    def start(self, sheet: Sheet, purpose: Purpose) -> Proposal:
        """Return a table's proposal, which holds only what is remembered or answered."""
        for answer, subject, choice in self._answers_for(sheet):
            if subject == "header row" and choice.isdecimal() and len(choice) < 8:
                sheet = headed_at(sheet, int(choice))
                self._used_answers.add(answer)
        table = self._remembered(sheet, purpose) or Proposal(sheet)
        shapes = [name for name, shape in SHAPES.items() if shape.purpose in (purpose, None)]
        for answer, subject, choice in self._answers_for(sheet):
            if subject == "shape" and choice in shapes:
                table = table if choice == table.shape else Proposal(table.sheet, choice)
                self._used_answers.add(answer)
        possible = [table.shape] if table.shape else shapes
        roles = {UNUSED}.union(*(SHAPES[shape].roles for shape in possible))
        for answer, subject, choice in self._answers_for(sheet):
            if _take(table, subject, choice, roles):
                self._used_answers.add(answer)
        self.tables.append(table)
        return table

    def _answers_for(self, sheet: Sheet) -> Iterator[tuple[str, str, str]]:
        for answer in self.answers:
            subject, _, choice = answer.removeprefix(f"{sheet.name}/").rpartition("=")
            yield answer, subject.strip(), choice.strip()

    def _remembered(self, sheet: Sheet, purpose: Purpose) -> Proposal | None:
        """A table that was not used is remembered only under its own name."""
        stored = [
            one
            for one in self.remembered.tables
            if SHAPES[one.shape].purpose == purpose
            or (one.shape, one.table) == ("ignore", sheet.name)
        ]
        fitting = [
            (one, headed) for one in stored if (headed := _with_headings(sheet, one)) is not None
        ]
        named = [pair for pair in fitting if pair[0].table == sheet.name]
        if not named and len({(one.shape, *one.roles) for one, _ in fitting}) != 1:
            return None
        return _from_mapping(*(named or fitting)[0])


def _with_headings(sheet: Sheet, stored: TableMapping) -> Sheet | None:
    """The table below the stored headings, if it has them all. Days in a header may change."""
    wanted = {plain(one) or one for one in stored.headings if not are_moments([one])} - {""}
    if not any(stored.headings):
        is_alike = not any(sheet.header) and len(sheet.header) == len(stored.headings)
        return sheet if is_alike else headed_at(sheet, 0) if stored.table == sheet.name else None

    def has_them(one: Sheet) -> bool:
        are_dated = any(are_moments([heading]) for heading in one.header)
        return wanted <= {plain(one) or one for one in one.header} and bool(wanted or are_dated)

    if has_them(sheet):
        return sheet
    other = headed_at(sheet, stored.header_row) if stored.header_row else sheet
    return other if has_them(other) else None


def _from_mapping(stored: TableMapping, sheet: Sheet) -> Proposal:
    table = Proposal(sheet, stored.shape, settings=dict(stored.settings), remembered=True)
    for role, labels in stored.roles.items():
        table.roles[role] = tuple(at for at in map(sheet.find, labels) if at is not None)
    for label, meanings in stored.values.items():
        if (at := sheet.find(label)) is not None:
            table.values[at] = dict(meanings)
    known = set(map(plain, stored.headings))
    table.pinned = {at for at, key in enumerate(sheet.keys) if key in known}
    return table


def _take(table: Proposal, subject: str, choice: str, roles: set[str]) -> bool:
    """Follow one answer, if it fits the table."""
    if subject in SETTINGS and choice in (SETTINGS[subject] or [choice]):
        table.settings[subject] = choice
        return True
    role = choice.removeprefix("+")
    if role in roles and (columns := table.sheet.find_all(subject)):
        _set_role(table, columns, role, joins=choice.startswith("+"))
        return True
    for cut in (at for at, letter in enumerate(subject) if letter == ":"):
        column = table.sheet.find(subject[:cut])
        if column is not None and any(is_meaning(role, choice) for role in MEANINGS.keys() & roles):
            table.values.setdefault(column, {})[subject[cut + 1 :].strip()] = choice
            return True
    return False


def _set_role(table: Proposal, columns: tuple[int, ...], role: str, *, joins: bool) -> None:
    """If it `joins`, the columns keep their other roles, and the role its other columns."""
    for at in columns:
        if role not in table.roles_of(at) and not joins:
            table.values.pop(at, None)
    for other in (UNUSED,) if joins else tuple(table.roles):
        table.roles[other] = tuple(at for at in table.columns(other) if at not in columns)
    kept = () if role in SINGLE_ROLES and not joins else table.columns(role)
    table.roles[role] = tuple(dict.fromkeys((*kept, *columns)))
    table.pinned.update(columns)


def _for_its_table(question: Question) -> Question:
    choices = tuple(
        choice._replace(answers=tuple(f"{question.file}/{one}" for one in choice.answers))
        for choice in question.choices
    )
    return replace(question, choices=choices)
