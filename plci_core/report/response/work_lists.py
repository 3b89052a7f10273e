"""Today's work as tables: who stays away, who comes back, and who is offered what.

With the letters, these are the only outputs that name people.
"""

from collections.abc import Iterable

from plci_core.disease.guidance.guidance import Citation
from plci_core.formats import Table, xlsx_bytes
from plci_core.formats.tables.cell_text import FORMULA_STARTS
from plci_core.report.response.assumptions import GUIDANCE
from plci_core.response.advice.values import Action, Advice, StayHome

CONFIDENTIAL = "This list names people who are ill. Share it only with those who need it."
BASES = {"guidance": "Guidance", "entered": "Entered", "model": "Adopted"}


def with_id(advice: Advice, who: str) -> str:
    """A person's name, with their number where the list has both."""
    name = advice.names.get(who, who)
    return who if name == who else f"{name} ({who})"


def last_day_words(advice: Advice, row: StayHome) -> str:
    day = advice.show(row.until_day, year=True)
    return f"{day} (provisional)" if row.provisional else day


def rule_words(rules: Iterable[Citation]) -> str:
    return " ".join(map(str, rules)) or "Not from the guidance."


def stay_home_table(advice: Advice) -> Table:
    residential = advice.setting.residential
    columns = ["Who", advice.noun[0].capitalize(), "Last day at home", "Why", "By", "Rule"]
    rows = [
        [
            with_id(advice, row.id), row.community, last_day_words(advice, row), row.why,
            BASES[row.basis], rule_words(row.rules),
        ]
        for row in advice.stay_home
    ]  # fmt: skip
    if not residential:
        return Table("Stay home", columns, rows)
    columns[2:3] = ["Last day", "Where"]
    for cells, row in zip(rows, advice.stay_home, strict=True):
        cells.insert(3, "In their room" if row.where == "room" else "Off work")
    return Table("Stay apart", columns, rows)


def returning_table(advice: Advice) -> Table:
    def check(row: StayHome) -> str:
        if row.provisional:
            return f"The date was provisional: ask about {row.settled_by}."
        return "They are well." if row.reason == "ill" else "They have no symptoms."

    rows = [(with_id(advice, row.id), row.community, check(row)) for row in advice.returning]
    return Table("Back today", ("Who", advice.noun[0].capitalize(), "Check first"), rows)


def offers_table(advice: Advice, *kinds: str) -> Table:
    """A row for each person in the actions of these kinds."""

    def deadline(action: Action) -> str:
        day = advice.show(action.until_day, year=True)
        return f"The window shut on {day}" if action.missed else day

    rows = [
        (with_id(advice, who), advice.groups[who], one.what, deadline(one), rule_words(one.rules))
        for one in advice.actions
        if one.kind in kinds
        for who in one.who
    ]
    title = "Records to find" if kinds == ("find_record",) else "To offer"
    return Table(title, ("Who", advice.noun[0].capitalize(), "What", "By", "Rule"), rows)


def people_tables(advice: Advice) -> list[Table]:
    """The first is who stays away. The others are left out when they are empty."""
    others = (
        returning_table(advice),
        offers_table(advice, "find_record"),
        offers_table(advice, "vaccinate", "prophylaxis"),
    )
    return [stay_home_table(advice), *(table for table in others if table.rows)]


def actions_table(advice: Advice) -> Table:
    columns = ("Action", "Why", "Kind", "People kept home", "Last day", "By", "Rule")
    rows = [
        (
            one.text,
            one.why,
            one.kind,
            one.people,
            one.until,
            BASES[one.basis],
            rule_words(one.rules),
        )
        for one in advice.actions
    ]
    return Table("Actions", columns, rows)


def lists_xlsx(advice: Advice) -> bytes:
    about = [advice.heading, advice.guidance, advice.course.text, CONFIDENTIAL, GUIDANCE]
    about += [*(one.text for one in advice.reminders), *advice.warnings]
    notes = Table("About", ("About",), [(text,) for text in about if text])
    return xlsx_bytes([*people_tables(advice), actions_table(advice), notes])


def as_pasted(table: Table) -> str:
    """With tabs between the cells, to paste into a message or a spreadsheet."""
    return "\n".join("\t".join(map(_pasted, row)) for row in (table.columns, *table.rows))


def _pasted(cell: str) -> str:
    cell = " ".join(cell.split())
    return "'" + cell if cell.startswith((*FORMULA_STARTS, '"')) else cell
