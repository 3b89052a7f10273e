"""Which rows are cases. Only a heading and a value that are known exactly say that one is not."""

import re
from collections import Counter
from collections.abc import Callable
from functools import partial

from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.tables.content import variety
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.ticks import tick, ticked
from plci_core.formats.vocabulary.headings import is_exactly, says
from plci_core.formats.vocabulary.values import meaning_of, mentioned

MOST_STATUSES = 12
# What a yes and a no mean under each kind of heading.
_TICKS = {
    "deleted": ("no case", "no bearing"),
    "record_state": ("no bearing", "no case"),
    "still_ill": ("still ill", "no bearing"),
    "recovered": ("no bearing", "still ill"),
    "imported": ("imported", "no bearing"),
    "is_case": ("case", "no case"),
    "result": ("case", "negative"),
}
Interpreter = Callable[[str], str | None]


def propose_statuses(table: Proposal) -> None:
    sheet = table.sheet
    chosen = set(table.columns("status"))
    for at in sorted({*table.free(), *chosen}) if "status" not in table.closed else sorted(chosen):
        heading, values = sheet.header[at], set(present(sheet.columns[at]))
        meaning = _interpreter(table, at, values) or (_by_any_word if at in chosen else None)
        is_free_text = says(heading, "note") or (
            len(values) > MOST_STATUSES and not says(heading, "reason")
        )
        said = {value: meaning(value) for value in values} if meaning else {}
        if at in chosen or set(said.values()) - {
            "no bearing",
            *(
                [None]
                if is_free_text or not says(heading, "classification status reason result")
                else []
            ),
        }:
            table.give("status", [at])
            table.interpret(at, "status", meaning or _by_any_word, ask=not is_free_text)
            if is_free_text:  # the rest of people's notes has no place in a mapping
                table.values[at] = {
                    cell: one for cell, one in table.values[at].items() if one != "no bearing"
                }
        elif (
            not meaning
            and len(values) <= MOST_STATUSES
            and not says(heading, "disease sign other other_day vaccine relation guardian")
        ):
            doubtful = sorted(
                one
                for one in values
                if _by_any_word(one) in ("no case", "negative") and tick(one) is None
            )
            if doubtful or (
                values and ticked(values) is not None and says(heading, "case") and heading
            ):
                table.ask_role(
                    at, f"Does {sheet.label(at)} say which rows are no cases?", ["status"]
                )


def _interpreter(table: Proposal, column: int, values: set[str]) -> Interpreter | None:
    """How to read a column, if its heading or its values are known."""
    heading = table.sheet.header[column]
    if not values:
        return None
    if (
        is_exactly(heading, "mark")
        and variety(table.text("id")) < 0.7
        and not says(
            table.sheet.header[table.columns("onset", "report", "tested", "rash", "swelling")[0]],
            "illness",
        )
    ):
        marks = _marks(
            table, Counter(table.sheet.columns[column]), heading
        )  # a register, a row a day
        return lambda cell: {"away": "case", "not away ill": "no case"}.get(marks[cell] or "")
    if (yes := ticked(values)) is not None:
        pattern = next((one for one in _TICKS if is_exactly(heading, one)), None)
        if pattern is None or (pattern == "result" and not says(heading, "result")):
            return None
        said = (
            ("case", "not ill")
            if pattern == "is_case" and says(heading, "symptoms")
            else _TICKS[pattern]
        )
        return lambda cell: "no bearing" if cell in MISSING else said[cell not in yes]
    if is_exactly(
        heading, "classification", "is_case", "record_state", "still_ill", "recovered"
    ) and not (says(heading, "ill") and not says(heading, "status classification still end")):
        is_an_outcome = says(heading, "outcome")
        return lambda cell: (
            _by_any_word(cell) or ("no bearing" if is_an_outcome else None)
            if not is_an_outcome or meaning_of(cell, "status") != "not ill"
            else "no bearing"
        )
    if is_exactly(heading, "result"):
        return lambda cell: (
            meaning_of(cell, "test")
            or meaning_of(cell, "status")
            or (None if "negative" in mentioned(cell, "test") else "no bearing")
        )
    if is_exactly(heading, "reason"):
        return lambda cell: (
            "case" if "case" in mentioned(cell, "reason") else meaning_of(cell, "reason")
        )
    is_telling = len(values) <= MOST_STATUSES or says(heading, "note")
    return (
        partial(_under_any_heading, says(heading, "note"))
        if is_telling
        and any(_under_any_heading(says(heading, "note"), one) != "no bearing" for one in values)
        else None
    )


def _by_any_word(cell: str) -> str | None:
    if (said := tick(cell)) is not None:
        return "case" if said else "no case"
    return meaning_of(cell, "status") or meaning_of(cell, "test")


def _under_any_heading(is_a_note: bool, cell: str) -> str:
    """Words that need no heading to be understood, as "Not a case" and "Still ill" do."""
    said = meaning_of(cell, "status")
    is_plain = (said == "imported" and cell.casefold().startswith("import")) or (
        said == "still ill" and bool(re.match("still |ongoing|symptoms", cell.casefold()))
    )
    is_repeated = is_a_note and cell.casefold().startswith("duplicate") and said == "no case"
    return (
        said
        if said and (is_plain or is_repeated)
        else meaning_of(cell, "struck_out") or "no bearing"
    )


def propose_marks(table: Proposal) -> None:
    """The marks of a register mean the same on every day, so they are kept with the first."""
    columns = table.columns("mark on day")
    uses = Counter(cell for at in columns for cell in table.sheet.columns[at])
    about = " ".join((table.sheet.title, *table.sheet.titles))
    marks, known = _marks(table, uses, about), table.values.setdefault(columns[0], {})
    for mark in (mark for mark, _ in uses.most_common(MOST_STATUSES) if mark not in known):
        # In a register, the mark that is rarer is the absence.
        known[mark] = marks[mark] or ("away" if 2 * uses[mark] < uses.total() else "not away ill")
        if marks[mark] is None:
            table.ask_value(columns[0], "mark on day", mark, uses[mark])


def _marks(table: Proposal, uses: Counter[str], about: str) -> dict[str, str | None]:
    """A tick says what the heading or the title is about. None is not known."""
    of_absence, of_presence = says(about, "absent ill"), says(about, "present")
    are_ticks = ticked(uses) is not None and of_absence != of_presence

    def meaning(mark: str) -> str | None:
        if mark in MISSING:
            is_absence = are_ticks and of_presence and all(tick(one) is not False for one in uses)
            return None if is_absence else "not away ill"
        if are_ticks:
            return "away" if (mark in (ticked(uses) or ())) == of_absence else "not away ill"
        if mark in ("/", "\\", "/\\", "✓", "✔"):
            return "not away ill"
        return (
            None
            if tick(mark) is not None and len(mark) < 4
            else meaning_of(mark, "mark")
            or {"case": "away", "no case": "not away ill"}.get(meaning_of(mark, "reason") or "")
        )

    return {mark: meaning(mark) for mark in uses}
