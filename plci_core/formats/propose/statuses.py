"""Which rows are cases. Only a heading and a value that are known exactly say that one is not."""

import re
from collections import Counter
from collections.abc import Callable, Collection

from plci_core.formats.apply.dates import day_cells, days_in
from plci_core.formats.propose.day_columns import PLACING
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.roles import DISEASES
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.content import variety
from plci_core.formats.tables.dates import is_blank, says_not_ill
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.ticks import tick, ticked
from plci_core.formats.vocabulary.headings import says, terms
from plci_core.formats.vocabulary.values import meaning_of, mentioned
from plci_core.network.network import Network

MOST_STATUSES = 12
# What a yes and a no mean under each kind of heading.
_TICKS = {
    "deleted": ("no case", "no bearing"),
    "record_state": ("no bearing", "no case"),
    "still_ill": ("still ill", "no bearing"),
    "recovered": ("no bearing", "still ill"),
    "imported": ("imported", "no bearing"),
    "has_symptoms": ("case", "not ill"),
    "is_case": ("case", "no case"),
    "is_positive": ("case", "negative"),
}
Interpreter = Callable[[str], str | None]


def propose_statuses(table: Proposal) -> None:
    chosen = table.columns("status")
    free = table.free() if "status" not in table.closed else []
    for column in (one for one in sorted({*chosen, *free}) if not one.is_empty):
        meaning = _interpreter(table, column)
        is_free_text = column.says("note") or len(column.values) > MOST_STATUSES
        if column in chosen and not (column.says("note") and meaning is None):
            table.interpret(column, "status", meaning or _by_any_word)
        elif meaning and not (is_free_text and not column.says("reason")):
            if {meaning(cell) for cell in column.values} != {"no bearing"}:
                table.give("status", [column])
                table.interpret(column, "status", meaning)
        elif said := _self_evident(column, meaning):
            table.give("status", [column])
            table.mark(column, said)
        elif not (is_free_text or column.says("no_status")):
            worded = [cell for cell in column.values if tick(cell) is None]
            is_doubtful = any(_by_any_word(cell) in ("no case", "negative") for cell in worded)
            if is_doubtful or (not worded and column.says("case")):
                table.ask_role(
                    column, f"Does {column.title} say which rows are no cases?", ["status"]
                )


def ask_about_diseases(table: Proposal) -> None:
    """One outbreak is of one disease. Unless told, all rows count."""
    role, kept, dropped = ("status", "no bearing", "no case")
    if table.shape == "counts":
        role, kept, dropped = ("breakdown", "counted", "not counted")
    columns = [one for one in table.columns("breakdown", "community") if one not in table.pinned]
    for column in (one for one in (*table.free(), *columns) if len(one.values) <= MOST_STATUSES):
        named = {cell: _disease_in(cell) for cell in sorted(column.values)}
        diseases = {disease: cell for cell, disease in named.items() if disease}
        is_settled = dropped in table.values.get(column, {}).values()
        if len(diseases) > 1 and not (is_settled or column.says("vaccine had relation")):
            given = f"{column.label}={role}"
            choices = {"all of them": [given, *(f"{column.label}:{one}={kept}" for one in named)]}
            for disease, words in diseases.items():
                others = [cell for cell in named if named[cell] not in ("", disease)]
                leaving = [f"{column.label}:{cell}={dropped}" for cell in others]
                choices[words] = choices["all of them"] + leaving
            table.ask(column, f"Which of the diseases in {column.title} is this about?", choices)


def _disease_in(cell: str) -> str:
    named = (one for one in DISEASES[:-1] if says(cell, one))
    return next(named, "") or next((one for one in terms(cell) if says(one, "disease")), "")


def _interpreter(table: Proposal, column: Column) -> Interpreter | None:
    """How to read a column whose heading is known exactly."""
    is_by_day = variety(table.text("id")) < 0.7 or column.has_word("code mark")
    if column.is_exactly("mark") and is_by_day and not table.columns(*PLACING)[0].says("illness"):
        marks = _marks(set(column.cells), column.heading)  # a register with a row for each day
        return lambda cell: {"away": "case", "not away ill": "no case"}.get(marks[cell] or "")
    if (yes := column.ticks) is not None:
        said = next((said for pattern, said in _TICKS.items() if column.is_exactly(pattern)), None)
        if said is None:
            return None
        return lambda cell: "no bearing" if cell in MISSING else said[cell not in yes]
    if column.is_exactly("outcome"):  # "Well" is how an illness ended
        return lambda cell: (
            (meaning_of(cell, "status") or "").replace("not ill", "") or "no bearing"
        )
    if column.is_exactly("classification", "record_state", "still_ill", "recovered"):
        return _by_any_word
    if column.is_exactly("result"):
        return lambda cell: (
            _by_any_word(cell) or (None if "negative" in mentioned(cell, "test") else "no bearing")
        )
    if column.is_exactly("reason"):
        return lambda cell: (
            "case" if "case" in mentioned(cell, "reason") else meaning_of(cell, "reason")
        )
    return None


def _by_any_word(cell: str) -> str | None:
    if (said := tick(cell)) is not None:
        return "case" if said else "no case"
    return meaning_of(cell, "status") or meaning_of(cell, "test")


def _self_evident(column: Column, meaning: Interpreter | None) -> dict[str, str]:
    """The cells that need no heading to be understood, as "Not a case" and "Still ill" do."""
    if meaning is None and not column.says("note") and len(column.values) > MOST_STATUSES:
        return {}
    said = {
        cell: meaning(cell) if meaning else meaning_of(cell, "self_evident")
        for cell in column.values
    }
    return {cell: one for cell, one in said.items() if one and one != "no bearing"}


def propose_marks(table: Proposal) -> None:
    """The marks of a register mean the same on every day, so they are kept with the first."""
    columns = table.columns("mark on day")
    uses = Counter(cell for column in columns for cell in column.cells)
    marks = _marks(uses, " ".join((table.sheet.title, *table.sheet.titles)))
    new = [mark for mark, _ in uses.most_common(50) if mark not in table.values.get(columns[0], {})]
    for mark in new:
        # Of marks that are not known, the rarer is the absence.
        likelier = "away" if 2 * uses[mark] < uses.total() else "not away ill"
        table.mark(columns[0], {mark: marks[mark] or likelier})
    for mark in [mark for mark in new if marks[mark] is None][:MOST_STATUSES]:
        table.ask_value(
            columns[0], "mark on day", mark, f"the register ({uses[mark]:,} of its marks)"
        )


def _marks(marks: Collection[str], about: str) -> dict[str, str | None]:
    """A tick says what the heading or the title is `about`. None is not known."""
    of_absence, yes = says(about, "absent ill"), ticked(marks)
    are_ticks = yes is not None and of_absence != says(about, "present")
    is_blank_a_no = are_ticks and not of_absence and all(tick(one) is not False for one in marks)

    def meaning(mark: str) -> str | None:
        if mark in MISSING:
            return None if is_blank_a_no else "not away ill"
        if yes is not None and are_ticks:
            return "away" if (mark in yes) == of_absence else "not away ill"
        if re.fullmatch(r"[/\\✓✔]+", mark):
            return "not away ill"
        if tick(mark) is not None and len(mark) < 4:
            return None
        reason = {"case": "away", "no case": "not away ill"}.get(meaning_of(mark, "reason") or "")
        return meaning_of(mark, "mark") or reason

    return {mark: meaning(mark) for mark in marks}


def propose_who_is_listed(table: Proposal, network: Network | None) -> None:
    """In a list of everyone, a row without a day is someone who is not ill."""
    sheet, (days, dated), columns = table.sheet, days_in(table), table.columns(*PLACING)
    main = day_cells(table, columns[0])
    if not dated and table.settings.get("lists") != "cases":
        _propose_day_of_no_illness(table, Counter(days[cell] for cell in main if cell in days))
    rows = zip(*(day_cells(table, one) for one in columns), strict=True)
    dayless = sum(all(is_blank(cell) or (dated and cell == "0") for cell in row) for row in rows)
    if "lists" in table.settings or not dayless:
        return
    ids = table.columns("id")
    listed = set(network.ids.tolist()).intersection(table.text("id")) if network else set()
    is_everyone = network and len(sheet) >= 10 and len(listed) >= 0.95 * network.people
    says_no = any((dated and cell == "0") or says_not_ill(cell) for cell in set(main) - MISSING)
    is_of_cases = any(
        one.says("outcome classification") or (one in ids and one.says("case report"))
        for one in sheet.cols
    )
    is_of_people = table.columns("community", "status", "name", "first name") or any(
        one.says("person") for one in ids
    )
    is_mostly_dayless = 2 * dayless > len(sheet)
    if is_everyone or (not is_of_cases and (says_no or (is_mostly_dayless and is_of_people))):
        table.settings["lists"] = "everyone"
    elif is_mostly_dayless and not is_of_cases:
        ways = {"cases": "cases without a date", "everyone": "people who are not ill"}
        question = f"{dayless:,} of the {len(sheet):,} rows have no day. Who are they?"
        table.ask_setting(columns[0], "lists", question, ways)


def _propose_day_of_no_illness(table: Proposal, rows: Counter[int]) -> None:
    """The day number, 0 or less, that stands for "not ill". In a list of cases 0 is a day."""
    day, uses = next(iter(rows.most_common(1)), (1, 0))
    is_most = 2 * uses > rows.total() or (uses >= 10 and 3 * uses >= rows.total())
    is_a_mark = day <= 0 and ((uses >= 3 and is_most) or uses == rows.total())
    if is_a_mark or (table.settings.get("lists") == "everyone" and 0 in rows):
        table.settings.setdefault("day of no illness", str(day if is_a_mark else 0))
        table.settings.setdefault("lists", "everyone")
