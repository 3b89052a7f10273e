"""Which columns of a table of people, or attributes of a graph's nodes, say who each row is."""

from collections import Counter
from collections.abc import Sequence, Set

from plci_core.formats.apply.people import could_be_namesakes
from plci_core.formats.propose.groups import propose_groups, with_one_kind_of_community
from plci_core.formats.propose.immunity import propose_coverage, propose_immunity
from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.propose.records import propose_names, propose_records, propose_roles
from plci_core.formats.roles import NAME_ROLES
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.content import id_keys
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.vocabulary.headings import is_usual, names_for

_OPTIONS = {
    "community": "community",
    "risk": "risk",
    "household": "household",
    "immunity": "immune",
}


def possible_ids(tables: Sequence[Proposal]) -> set[str]:
    """The keys of whatever could be an id. Half of a name is none."""
    columns = []
    for table in tables:
        halves = table.sheet.of_kind("first name", "last name")[:2]
        others = (*halves, *table.columns("contact", "infector", "event"))
        columns += [one.cells for one in table.sheet.cols[:50] if one not in others]
        ways = (halves, halves[::-1]) if len(halves) == 2 else ()
        columns += [IdColumn.of(*way, mark=mark).ids for way in ways for mark in (" ", ", ")]
    return id_keys(cell for cells in columns for cell in cells)


def propose_people(tables: Sequence[Proposal], mentioned: Set[str], context: Context) -> None:
    """`mentioned` are the ids in the contacts; a roster has none."""
    for table in (one for one in tables if one.shape == "sizes"):
        table.take_option("community", context.options.community_column)
        propose_coverage(table)
        table.give(
            "grouping", [one for one in table.free() if one.kind == "group" and one.variety < 1]
        )
    tables = [table for table in tables if not (table.columns("member") or table.shape == "sizes")]
    for table in (table for table in tables if not table.columns("id")):
        _propose_ids(table, mentioned or _ids_elsewhere(table, tables), context)
        if not table.columns("id") and (mentioned or context.saved):
            table.roles["id"] = (0,)
    listed_ones = [table for table in tables if not (table.sheet.from_graph or context.saved)]
    for table in tables:
        _take_options(table, tables, context)
        risks = table.sheet.named(names_for("risk"))
        table.give(
            "risk",
            [one for one in risks if one.numbers >= 0.5 or one.is_empty or context.saved][:1],
        )
        if context.saved:
            table.give("community", table.sheet.named(names_for("sure_community"))[:1])
            continue
        propose_immunity(table)
        if table in listed_ones:
            propose_names(table)
            propose_records(table, is_roster=not mentioned)
        # A table handed in beside a graph file is there to say who belongs where.
        propose_groups(table, tables, may_guess=table in listed_ones or not listed_ones)
    with_one_kind_of_community(listed_ones)
    for table in listed_ones:
        propose_roles(table)
        if table.shape == "people" and not mentioned:
            _propose_captions(table)
            _propose_repeats(table)


def _ids_elsewhere(table: Proposal, tables: Sequence[Proposal]) -> set[str]:
    """The ids of another table that this one refers to, as a list of enrolments does."""
    own = [one.values for one in table.sheet.of_kind("id") if one.says("person")]
    others = (other.sheet for other in tables if other.sheet.keys != table.sheet.keys)
    theirs = (one.values for sheet in others for one in sheet.of_kind("id"))
    return next((ids for ids in theirs if any(ours <= ids for ours in own)), set())


def _propose_ids(table: Proposal, known: Set[str], context: Context) -> None:
    """Where the user has said which columns are the name, that is the id unless another is."""
    sheet, named = table.sheet, table.columns(*NAME_ROLES)
    spent = {*table.pinned, *table.columns("unused")}
    found = person_ids(sheet.emptied(spent), known, context.options.id_column)
    if sheet.from_graph:
        found = IdColumn.of(sheet.cols[0])
    elif named and not (found and found.columns[0].kind == "id"):
        found = IdColumn.of(*named)
    if found:
        table.roles["id"] = found.columns
        table.settings = found.settings | table.settings


def _take_options(table: Proposal, tables: Sequence[Proposal], context: Context) -> None:
    """An option also closes its role in a table of the same people that lacks its column."""
    for role, option in _OPTIONS.items():
        choice = getattr(context.options, f"{option}_column")
        if choice and not (context.saved and role in ("household", "immunity")):
            table.take_option(role, choice)
            having = (other.text("id") for other in tables if other.sheet.find_all(choice))
            covered = set().union(*having)
            if 2 * len(covered.intersection(table.text("id"))) >= min(
                len(table.sheet), len(covered)
            ):
                table.closed.add(role)


def _propose_captions(table: Proposal) -> None:
    """A gradebook has rows such as "Points" at its top or its foot, with half a name."""
    halves, size = table.columns("id"), len(table.sheet)
    if len(halves) == 2 and table.columns("first name"):
        edges = {*range(size)[:3], *range(size)[-3:]}
        for own, other in (halves, halves[::-1]):
            alone = (own.cells[row] for row in sorted(edges) if not other.cells[row])
            table.mark(own, dict.fromkeys(filter(is_usual, alone), "nobody"))


def _propose_repeats(table: Proposal) -> None:
    """Rows with one name in one group are one person if each is for a dose, a guardian or a day."""
    ids = table.text("id")
    keys = list(zip(ids, table.text("community"), strict=True))
    repeated = {key for key, uses in Counter(keys).items() if uses > 1 and key[0] not in MISSING}
    if not (repeated and could_be_namesakes(table, ids)):
        return
    rows = [row for row, key in enumerate(keys) if key in repeated]
    varying = [
        one
        for one in table.sheet.cols
        if len({(keys[row], one.cells[row]) for row in rows}) > len(repeated)
    ]
    by_dose = table.columns("vaccine") or (
        len(repeated) > 1 and set(varying) & set(table.columns("dose"))
    )
    by_detail = all(
        one.says("guardian reach relation present absent") or one.is_exactly("any_day")
        for one in varying
    )
    if by_dose or (by_detail and len(repeated) > 2):
        table.settings.setdefault("same name", "one person")
    elif varying and set(varying).isdisjoint(table.columns("birth", "age")):
        names = listed(sorted(name for name, _ in repeated), 4)
        ways = {"different people": "different people", "one person": "one person on several rows"}
        question = f"A name stands on several rows of one group: {names}. Who are they?"
        table.ask_setting(table.columns("id")[0], "same name", question, ways)
