"""Which columns of a table of people, or attributes of a graph's nodes, hold its ids and groups."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence, Set

from plci_core.formats.apply.people import could_be_namesakes
from plci_core.formats.options import ReadOptions
from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.propose.records import propose_names, propose_records, propose_roles
from plci_core.formats.roles import NAME_ROLES
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.content import are_moments, id_keys, looks_like_groups, variety
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import (
    GROUP_WORDS,
    group_word,
    is_exactly,
    is_usual,
    kind_of,
    names_for,
    says,
    words,
    words_for,
)
from plci_core.formats.vocabulary.values import mentioned as mentions

USUAL_COMMUNITY = 25
USUAL_HOUSEHOLD = 4
_CLASSES = (*words_for("class"), "grupo", "groupe", "groep")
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
        sheet, halves = table.sheet, table.sheet.of_kind("first name", "last name")[:2]
        naming_others = table.columns("contact", "infector", "event")
        columns += [
            cells
            for at, cells in enumerate(sheet.columns[:50])
            if at not in (*halves, *naming_others)
        ]
        ways = (halves, halves[::-1]) if len(halves) == 2 else ()
        columns += [IdColumn.of(sheet, *way, mark=mark).ids for way in ways for mark in (" ", ", ")]
    return id_keys(cell for cells in columns for cell in cells)


def propose_people(tables: Sequence[Proposal], mentioned: Set[str], context: Context) -> None:
    """`mentioned` are the ids in the contacts; a roster has none."""
    options = context.options
    tables = [table for table in tables if not table.columns("member")]
    for table in (table for table in tables if table.shape != "sizes"):
        _propose_ids(
            table,
            mentioned or _ids_elsewhere(table, tables),
            bool(mentioned) or context.saved,
            options,
        )
    # A table handed in beside a graph file is there to say who belongs where.
    is_tabled = not all(table.sheet.from_graph for table in tables)
    for table in tables:
        _take_options(table, tables, context)
        sheet = table.sheet
        risks = [
            at
            for at in sheet.named(names_for("risk"))
            if context.saved
            or not present(sheet.columns[at])
            or share_of_numbers(sheet.columns[at]) >= 0.5
        ]
        table.give("risk", risks[:1] if table.shape != "sizes" else [])
        if context.saved:
            table.give("community", sheet.named(names_for("sure_community"))[:1])
            continue
        if table.shape != "sizes" and not sheet.from_graph:
            propose_names(table)
        propose_records(table, is_roster=not mentioned)
        _propose_groups(table, may_guess=not (sheet.from_graph and is_tabled))
        if table.shape == "people" and not sheet.from_graph:
            _propose_title(table, tables)
            _propose_repeats(table, is_roster=not mentioned)
    _with_one_kind_of_community(tables)
    for table in tables if not context.saved else ():
        if table.shape != "sizes" and not table.sheet.from_graph:
            propose_roles(table)


def _ids_elsewhere(table: Proposal, tables: Sequence[Proposal]) -> set[str]:
    """The ids of another table that this one refers to, as a list of enrolments does."""
    sheet = table.sheet
    own = [sheet.columns[at] for at in sheet.of_kind("id") if says(sheet.header[at], "person")]
    theirs = (
        other.sheet.columns[at]
        for other in tables
        if other.sheet.keys != sheet.keys
        for at in other.sheet.of_kind("id")
    )
    return (
        next((set(cells) for cells in theirs if any(set(one) <= set(cells) for one in own)), set())
        if own
        else set()
    )


def _propose_ids(table: Proposal, known: Set[str], is_needed: bool, options: ReadOptions) -> None:
    sheet = table.sheet
    if table.columns("id"):
        return
    named = table.columns(*NAME_ROLES)
    if sheet.from_graph:
        found: IdColumn | None = IdColumn.of(sheet, 0)
    else:
        spent = {*table.pinned, *table.columns("unused")} - set(named)
        found = person_ids(sheet.emptied(spent), known, options.id_column)
    if (
        named
        and table.pinned.issuperset(named)
        and (found is None or set(found.columns) & table.pinned)
    ):
        found = IdColumn.of(sheet, *named)
    if found := found or (IdColumn.of(sheet, 0) if is_needed else None):
        table.roles["id"] = found.columns
        table.settings = found.settings | table.settings


def _take_options(table: Proposal, tables: Sequence[Proposal], context: Context) -> None:
    """An option also closes its role in a table of the same people that lacks its column."""
    for role, option in _OPTIONS.items():
        choice = getattr(context.options, f"{option}_column")
        if not choice or (context.saved and role in ("household", "immunity")):
            continue
        table.take_option(role, choice)
        covered = {
            one for other in tables if other.sheet.find_all(choice) for one in other.text("id")
        }
        if 2 * len(covered.intersection(table.text("id"))) >= min(len(table.sheet), len(covered)):
            table.closed.add(role)


def _propose_groups(table: Proposal, *, may_guess: bool) -> None:
    sheet, own_id = table.sheet, table.columns("id") if len(table.columns("id")) == 1 else ()
    shareable = {*table.free(), *table.columns("id", "household", "community")} - set(own_id)
    free = [at for at in sorted(shareable) if any(sheet.columns[at])]
    named = [at for at in free if kind_of(sheet.header[at]) == "group"]
    if sheet.from_graph:  # graph tools add many attributes of their own
        named = [at for at in named if sheet.keys[at] in GROUP_WORDS]
    named.sort(key=lambda at: (sheet.keys[at] not in names_for("sure_community"), _rank(sheet, at)))
    _propose_written_once(table, named)
    others = [at for at in named if at not in table.columns("household")]
    if table.shape != "sizes":
        table.give("household", [at for at in named if _are_homes(sheet, at)][:1])
    unnamed = _unnamed_groups(table, free) if may_guess else []
    if table.lacks("community"):
        table.give("community", _community_columns(table, free, others, unnamed))
    worded = [at for at in unnamed if not (sheet.from_graph or share_of_numbers(sheet.columns[at]))]
    main = table.columns("community")[-1:]
    table.give("grouping", sorted({*named, *worded} - {*main, *table.columns("household")}))


def _propose_written_once(table: Proposal, named: list[int]) -> None:
    """A class may stand only beside its first pupil."""
    for at in named if table.shape == "people" and not table.sheet.from_graph else ():
        cells = table.sheet.columns[at]
        written = list(filter(None, cells))
        is_sparse = cells[0] and 1 < len(written) <= len(cells) / 2 and variety(written) == 1
        if (
            is_sparse
            and not says(table.sheet.header[at], "household")
            and "written once" not in table.closed
        ):
            table.give("written once", [at])
            table.note(
                f"each group in {table.sheet.label(at)} is written once, and is taken to hold for "
                "the rows below it. If it does not, set the layout option to list."
            )


def _rank(sheet: Sheet, column: int) -> int:
    word = group_word(sheet.header[column])
    is_vague = word in words_for("group") and len(words(sheet.header[column])) > 2
    return GROUP_WORDS.index("house" if is_vague else word) if word else 0


def _are_homes(sheet: Sheet, column: int) -> bool:
    """A school's houses are no households."""
    word, cells = group_word(sheet.header[column]), present(sheet.columns[column])
    are_small = len(cells) <= USUAL_HOUSEHOLD * len(set(cells))
    are_many = word == "home" or (word == "house" and len(set(cells)) > 6)
    return word in words_for("household") or (are_small and are_many)


def _unnamed_groups(table: Proposal, free: list[int]) -> list[int]:
    """The columns that only look like groups: words before numbers, then by a usual size."""
    sheet = table.sheet

    def oddness(column: int) -> tuple[bool, bool, float]:
        cells, is_a_job = sheet.columns[column], is_exactly(sheet.header[column], "role")
        return (
            is_a_job,
            bool(share_of_numbers(cells)),
            abs(math.log(USUAL_COMMUNITY * variety(cells))),
        )

    found = [
        at for at in free if _may_hold_groups(table, at) and looks_like_groups(sheet.columns[at])
    ]
    return found if sheet.from_graph else sorted(found, key=oddness)


def _may_hold_groups(table: Proposal, column: int) -> bool:
    """A status is a role such as nurse or patient, unless it says who is ill."""
    sheet = table.sheet
    heading, key = sheet.header[column], sheet.keys[column]
    of_cases = key == "status" and any(
        mentions(cell, "status") | mentions(cell, "test")
        for cell in set(sheet.columns[column][:200])
    )
    is_a_role = key in ("label", "status", "category") and not of_cases
    is_known = (
        kind_of(heading)
        or key.startswith("infector")
        or says(heading, "relation")
        or are_moments([heading])
    )
    is_unknown = not is_known and table.shape == "people"
    return (is_a_role or is_unknown or sheet.from_graph) and key not in names_for("incidental time")


def _community_columns(
    table: Proposal, free: list[int], named: list[int], unnamed: list[int]
) -> list[int]:
    sheet = table.sheet
    if not any(sheet.header):
        return ([at for at in free if variety(sheet.columns[at]) < 1] or free)[:1]
    if named and sheet.keys[named[0]] in names_for("sure_community"):
        return named[:1]
    if sheet.from_graph:
        usual = [at for at in named if sheet.keys[at] in names_for("community")]
        candidates = [at for at in usual if not _are_homes(sheet, at)] or usual or unnamed
        if len(candidates) > 1:
            table.note(
                f"it is not clear which column holds the communities. The candidates are "
                f"{sheet.labels_of(candidates)}. Set the community column option to one of "
                "them to use it."
            )
        return candidates if len(candidates) == 1 else []
    # One group for all, or one for each, divides nobody; a single class is still a class.
    dividing = [at for at in named if 1 < len(set(present(sheet.columns[at]))) < len(sheet)]
    settings = [at for at in dividing if not _are_homes(sheet, at) and sheet.keys[at] != "role"]
    classes = [at for at in named if group_word(sheet.header[at]) in words_for("class")]
    staffed = list(table.columns("works in"))
    candidates = (
        list(dict.fromkeys(classes[:1] + settings)) or staffed or dividing or named or unnamed
    )
    if not candidates:  # the only column beside the id
        is_beside = len(sheet.columns) == 2 and free and sheet.keys[free[0]] not in ("", "label")
        return free[:1] if is_beside and _may_hold_groups(table, free[0]) else []
    if (
        len(candidates) > 1
        and candidates is unnamed
        and not share_of_numbers(sheet.columns[candidates[1]])
    ):
        choices = {sheet.labels[at]: [f"{sheet.labels[at]}=community"] for at in candidates[:6]}
        table.ask(
            candidates[0],
            "Which column holds the classes, wings or teams?",
            next(iter(choices)),
            dict(choices),
        )
    elif others := sheet.labels_of(candidates[1:]):
        table.note(f"the community column could also be {others}.")
    return [*_wider_group(table, candidates[0], named), candidates[0]]


def _wider_group(table: Proposal, column: int, named: list[int]) -> list[int]:
    """Class A of year 1 is not class A of year 2, nor is 4A of one school that of another."""
    classes = table.cells(column)
    are_letters = all(len(name) == 1 and name != "0" for name in present(classes))
    for at in named if group_word(table.sheet.header[column]) in _CLASSES else ():
        word = group_word(table.sheet.header[at])
        is_a_year = word in words_for("year") and are_letters
        wider = defaultdict(set)
        for name, other in zip(classes, table.cells(at), strict=True):
            wider[name].update(present([other]))
        recurring = sum(len(others) > 1 for others in wider.values())
        if (is_a_year and recurring) or (
            word in ("school", "schule", "ecole") and 2 * recurring >= len(wider)
        ):
            is_glued = (
                is_a_year
                and not share_of_numbers(classes)
                and all(" " not in one for one in table.cells(at))
            )
            table.settings.setdefault("community joined by", "" if is_glued else " ")
            return [at]
    return []


def _propose_title(table: Proposal, tables: Sequence[Proposal]) -> None:
    """As in a workbook with a sheet for each class: the same columns, and other people."""
    alike = [
        other for other in tables if other is not table and other.sheet.keys == table.sheet.keys
    ]
    ids = table.text("id")
    if (
        table.lacks("community")
        and alike
        and (not any(ids) or 2 * len(set(ids).intersection(alike[0].text("id"))) < len(ids))
    ):
        table.settings.setdefault("community from", "title")
        table.notes.append(f"{table.name} lists the people of one group, which is named after it.")


def _propose_repeats(table: Proposal, *, is_roster: bool) -> None:
    """Rows that are no people, and rows that say more about a person who is listed already."""
    sheet, ids = table.sheet, table.text("id")
    halves = table.columns("id")
    for at in halves if len(halves) == 2 and table.columns("first name") else ():
        other = sheet.columns[sum(halves) - at]
        ends = {*range(min(3, len(sheet))), *range(max(len(sheet) - 3, 0), len(sheet))}
        captions = [
            cell
            for row in ends
            if not other[row]
            and (cell := sheet.columns[at][row])
            and (
                is_usual(cell)
                or (not any(table.text("community")[row : row + 1]) and row < 2 and len(sheet) > 5)
            )
        ]
        table.values[at] = dict.fromkeys(captions, "nobody") | table.values.get(at, {})
    keys = list(zip(ids, table.text("community"), strict=True))
    repeated = {key for key, rows in Counter(keys).items() if rows > 1 and key[0] not in MISSING}
    if not (is_roster and repeated and could_be_namesakes(table, ids)):
        return
    rows = [row for row, key in enumerate(keys) if key in repeated]
    varying = [
        at
        for at, cells in enumerate(sheet.columns)
        if len({(keys[row], cells[row]) for row in rows}) > len(repeated)
    ]
    by_dose = table.columns("vaccine") or (
        len(repeated) > 1 and set(varying) & set(table.columns("dose"))
    )
    by_detail = all(
        says(sheet.header[at], "guardian reach relation present absent")
        or is_exactly(sheet.header[at], "any_day")
        for at in varying
    )
    if by_dose or (by_detail and len(repeated) > 2):
        table.settings.setdefault("same name", "one person")
    elif varying and set(varying).isdisjoint(table.columns("birth", "age")):
        names = listed(sorted(name for name, _ in repeated), 4)
        ways = {"different people": "different people", "one person": "one person on several rows"}
        is_usual_here = 4 * len(repeated) > len(set(keys)) and len(repeated) > 2
        question = f"A name stands on several rows of one group: {names}. Who are they?"
        table.ask_setting(
            halves[0],
            "same name",
            question,
            dict(reversed(ways.items()))
            if is_usual_here and not table.columns("immunity", "dose")
            else ways,
        )


def _with_one_kind_of_community(tables: Sequence[Proposal]) -> None:
    """Where one table has people's classes and another their homes or jobs, the classes win."""

    def standing(table: Proposal) -> tuple[bool, int]:
        """A table that is there for its people comes before one that also gave the contacts."""
        column = table.columns("community")[-1]
        is_a_job = is_exactly(table.sheet.header[column], "role")
        return table.shape != "people", len(GROUP_WORDS) if is_a_job else _rank(table.sheet, column)

    ranks = {
        one: standing(one)
        for one in tables
        if one.columns("community") and not one.sheet.from_graph
    }
    best = min(ranks.values(), default=(False, 0))
    placed = {
        person
        for one in ranks
        if ranks[one] == best and len(set(ranks.values())) > 1
        for person in one.text("id")
    }
    for table, rank in ranks.items():
        column, ids = table.columns("community")[-1], table.text("id")
        is_settled = "community" in table.closed or column in table.pinned
        if (
            rank > best
            and not is_settled
            and (rank[1] == len(GROUP_WORDS) or 2 * len(placed.intersection(ids)) > len(ids))
        ):
            table.roles["community"] = ()
            table.give("grouping", [column])
