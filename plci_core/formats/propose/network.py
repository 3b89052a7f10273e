"""The mappings for the tables of a network: first each one's shape, then its columns."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import cast

from plci_core.base.errors import PlciError
from plci_core.formats.apply.network import lists_people
from plci_core.formats.apply.pairs import PAIR_SHAPES, Pairs, pairs_in, with_one_pair_a_row
from plci_core.formats.options import ReadOptions
from plci_core.formats.propose import gatherings, grids, nominations, pair_cells
from plci_core.formats.propose.candidates import Candidate, Clues
from plci_core.formats.propose.pairs import propose_pairs
from plci_core.formats.propose.people import possible_ids, propose_people
from plci_core.formats.propose.plain_tables import settle_plain_tables
from plci_core.formats.propose.proposal import Proposal, one_shape_of
from plci_core.formats.propose.regions import propose_regions, settle_places
from plci_core.formats.roles import UNUSED
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.sheets import Role, Sheet, is_prose
from plci_core.formats.vocabulary.headings import names_for

HOLDINGS = ("contacts", "people", "travel", "regions", "ignore")
# Each proposer with the layouts that ask for it, and the shapes that it gives. All are heard.
PROPOSERS: dict[Callable[[Sheet, Clues], Candidate | None], tuple[str, str]] = {
    grids.matrix: ("matrix", "matrix,travel matrix"),
    grids.column_per_group: ("roster attendance", "group columns,event columns"),
    gatherings.row_per_group: ("roster attendance", "group rows,event rows"),
    gatherings.group_sizes: ("roster", "sizes"),
    gatherings.attendance_grid: ("attendance", "attendance"),
    gatherings.attendance_list: ("attendance", "attendance"),
    nominations.answers: ("answers", "answers"),
    nominations.infectors: ("infectors", "infectors"),
    nominations.adjacency_list: ("adjacency", "adjacency"),
    pair_cells.unusual_ends: ("list", "pairs"),
}
_MUST_FIT = ("infectors", "answers", "attendance", "adjacency")
_COLUMN_OPTIONS = {
    **dict.fromkeys(("source", "target", "weight", "limit", "time"), "contacts"),
    **dict.fromkeys(("id", "community", "risk", "household", "immune", "population"), "people"),
}


def with_chosen_holdings(sheets: Sequence[Sheet], options: ReadOptions) -> list[Sheet]:
    """With what the roles option says that each table holds. A README holds nothing."""
    chosen: dict[Sheet, Role] = {
        sheet: "ignore"
        for sheet in sheets
        if not (sheet.role or (sheet.columns and not (sheet.bundled and is_prose(sheet.name))))
    }
    rest = (options.roles or "").strip()
    while rest:
        entry = re.match(r"(.+?)=\s*(\w+)\s*(?:[,;]|$)", rest)
        if not entry or entry[2].lower() not in HOLDINGS:
            raise PlciError(
                f"The roles option cannot use {shown(rest)}. Write NAME=ROLE, where ROLE is one of "
                f"{', '.join(HOLDINGS)}."
            )
        name, role, rest = (
            entry[1].strip().casefold(),
            cast(Role, entry[2].lower()),
            rest[entry.end() :].strip(),
        )
        meant = [
            one
            for one in sheets
            if name.removesuffix(".gz") in (one.name.casefold(), one.title.casefold())
        ]
        if not meant:
            known = listed([sheet.name for sheet in sheets])
            raise PlciError(f"The roles option names {shown(name)}, but the tables are {known}.")
        for sheet in meant:
            if sheet.role and role not in (sheet.role, "ignore"):
                raise PlciError(f"{sheet.name} holds {sheet.role} and cannot be read as {role}.")
            chosen[sheet] = role
    return [replace(sheet, role=chosen.get(sheet, sheet.role)) for sheet in sheets]


def propose_network(tables: Sequence[Proposal], context: Context) -> list[Pairs]:
    """Complete each table's mapping. Return the contacts, which the people's ids must fit."""
    options = context.options
    for table in tables:
        if table.sheet.role == "ignore":
            table.shape = "ignore"
    if context.has_places:
        settle_places(tables)
    sheets = [table.sheet for table in tables if table.shape != "ignore"]
    for table in tables:
        if not (context.saved or table.remembered or table.sheet.from_graph) and table.sheet:
            _propose_shape(table, options, [sheet for sheet in sheets if sheet is not table.sheet])
    shapes = {"event rows" if table.sheet.from_graph else table.shape for table in tables}
    if options.layout in _MUST_FIT and not shapes & {options.layout, "event rows", "event columns"}:
        raise PlciError(
            f"The layout option is {options.layout!r}, but no table has that shape: "
            f"{listed([table.name for table in tables])}. Check the header and the column options."
        )
    settle_plain_tables(tables, options)
    used = [table for table in tables if table.shape != "ignore"]
    _check_column_options(used, context)
    people = [table for table in used if lists_people(table) or table.shape == "attendance"]
    has_regions = any(table.shape == "regions" for table in used)
    logs = []
    for table in (
        table
        for table in used
        if table.shape in PAIR_SHAPES and (table.sheet or "matrix" in table.shape)
    ):
        is_travel = table.shape.startswith("travel")
        if table.shape in ("pairs", "travel"):
            propose_pairs(table, options, beside_contacts=is_travel and not has_regions)
        elif "matrix" in table.shape and options.weight_column == "none":
            table.settings["matrix cells"] = "contact or none"
        elif table.shape == "infectors":
            table.take_option("weight", options.weight_column)
        logs += [] if is_travel else [_contacts(table, people, context)]
    propose_regions(used, options)
    for table in (table for table in used if table.shape == "group names"):
        table.give("id", table.sheet.of_kind("id", "group")[:1])
        table.give("name", table.sheet.named(("name", "title", "classname"))[:1])
    mentioned: set[str] = set()
    for pairs in logs if people else ():
        each = with_one_pair_a_row(pairs, possible_ids(people)) if _has_lists(pairs) else pairs
        mentioned.update(each.source, each.target, each.labels)
    propose_people([table for table in people if table.sheet], mentioned - {""}, context)
    for table in used if not context.saved else ():
        if table.sheet and not (table.sheet.from_graph and len(table.roles) < 3):
            table.describe()
    return logs


def _has_lists(pairs: Pairs) -> bool:
    return any(pairs.table.setting(f"{end} parted by") for end in ("sources", "targets"))


def _contacts(table: Proposal, people: Sequence[Proposal], context: Context) -> Pairs:
    pairs = pairs_in(table)
    if not (
        context.saved or table.sheet.from_graph or pairs.labels or context.options.layout == "list"
    ):
        pair_cells.propose_lists_in_cells(table, pairs, lambda: possible_ids(people))
    pair_cells.propose_kind_of_weights(table, pairs, context)
    return pairs


def _propose_shape(table: Proposal, options: ReadOptions, others: list[Sheet]) -> None:
    """The best evidence wins. Between equals, the shape that explains more columns is assumed."""
    found = []
    for proposer, (layouts, shapes) in PROPOSERS.items():
        asked = options.layout in layouts.split() or table.shape in shapes.split(",")
        # The layout "roster" only rules contacts out. It does not insist on sizes.
        clues = Clues(options, others, asked and (layouts != "roster" or bool(table.shape)))
        if _is_heard(table, options, layouts, asked) and (
            candidate := proposer(table.sheet, clues)
        ):
            found.append(candidate)
    found.sort(
        key=lambda one: (-one.evidence, not one.shape, -len(set().union(*one.roles.values())))
    )
    for best in found[:1]:
        equals = [one.shape for one in found if one.evidence == best.evidence]
        rivals = list(dict.fromkeys(filter(None, (*equals, best.doubt))))
        if len(rivals) > 1 and not table.shape:
            table.ask(
                None,
                "This table can be read in more than one way. Which is it?",
                one_shape_of(*rivals),
            )
        _adopt(table, best)


def _adopt(table: Proposal, candidate: Candidate) -> None:
    if candidate.sheet is not None:
        table.use_sheet(candidate.sheet)
    table.shape = table.shape or candidate.shape
    ids = candidate.ids
    for role, columns in {**candidate.roles, "id": ids.columns if ids else ()}.items():
        table.give(role, columns if role in (UNUSED, *table.possible_roles) else ())
    table.settings = {**candidate.settings, **(ids.settings if ids else {}), **table.settings}
    for column, meanings in candidate.values.items():
        table.mark(column, meanings)
    if candidate.note:
        table.note(candidate.note)


def _is_heard(table: Proposal, options: ReadOptions, layouts: str, asked: bool) -> bool:
    """Whether what the user has said leaves room for a proposer of these layouts."""
    sheet = table.sheet
    if table.shape or options.layout != "auto":
        is_open = asked
    else:
        has_ends = all(
            sheet.find_all(one or "") for one in (options.source_column, options.target_column)
        )
        is_open = layouts in ("matrix", "infectors") or not (
            has_ends or table.columns("source", "target")
        )
    if layouts != "matrix" and sheet.named(names_for("population")) and not table.shape:
        return False  # the residents of places are no people one by one
    holdings = {
        "roster": ("people",),
        "roster attendance": ("people", "contacts"),
        "matrix": ("contacts", "travel"),
    }
    return is_open and sheet.role in (None, *holdings.get(layouts, ("contacts",)))


def _check_column_options(tables: Sequence[Proposal], context: Context) -> None:
    """A column option applies to the tables that have its column. It is an error if none has."""
    for option, holding in _COLUMN_OPTIONS.items():
        choice = getattr(context.options, f"{option}_column")
        if (
            not choice
            or choice.lower() == "none"
            or (context.saved and option in ("household", "immune"))
        ):
            continue
        of_people = [table for table in tables if lists_people(table) or table.shape == "regions"]
        of_pairs = [table for table in tables if table.shape in PAIR_SHAPES]
        own = of_pairs if holding == "contacts" else of_people
        if option == "community":  # a log may have the groups too
            own = of_pairs + of_people
        if own and not any(table.sheet.find_all(choice) for table in own):
            raise own[0 if holding == "contacts" else -1].sheet.no_column(choice, option)
        if not own and option not in ("id", "population"):
            raise PlciError(
                f"The {option} column {choice!r} must be in a table of {holding}, but there "
                "is none."
            )
