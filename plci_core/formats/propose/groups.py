"""Which columns of a table of people hold groups, and which of them the communities."""

import math
from collections import defaultdict
from collections.abc import Sequence

from plci_core.formats.propose.proposal import Proposal, one_of
from plci_core.formats.tables.columns import Column, labels_of
from plci_core.formats.tables.content import are_moments, looks_like_groups, variety
from plci_core.formats.tables.missing import present
from plci_core.formats.vocabulary.headings import GROUP_WORDS, words
from plci_core.formats.vocabulary.values import mentioned

USUAL_COMMUNITY = 25
USUAL_HOUSEHOLD = 4
_CLASS_OR_OTHER = ("grupo", "groupe", "groep", "section", "sezione")


def propose_groups(table: Proposal, tables: Sequence[Proposal], *, may_guess: bool) -> None:
    """Unless it `may_guess`, only a column that is named like a group is one."""
    sheet, ids = table.sheet, table.columns("id")
    shareable = {*table.free(), *table.columns("household", "community"), *(ids if ids[1:] else ())}
    free = [one for one in sorted(shareable) if any(one.cells)]
    # Graph tools add many attributes of their own.
    named = [
        one
        for one in free
        if one.kind == "group" and (one.key in GROUP_WORDS or not sheet.from_graph)
    ]
    named.sort(key=lambda one: (not one.is_named("sure_community"), _rank(one)))
    others = [one for one in named if one not in table.columns("household")]
    if table.shape == "people" and not sheet.from_graph:
        _propose_written_once(table, named)
    table.give("household", list(filter(_are_homes, named))[:1])
    unnamed = _unnamed_groups(table, free) if may_guess else []
    if table.lacks("community"):
        table.give("community", _community_columns(table, free, others, unnamed))
    worded = [one for one in unnamed if not (sheet.from_graph or one.numbers)]
    spent = {*table.columns("community")[-1:], *table.columns("household")}
    table.give("grouping", sorted({*named, *worded} - spent))
    # As in a workbook with a sheet for each class: the same columns, and other people.
    alike = [one.text("id") for one in tables if one is not table and one.sheet.keys == sheet.keys]
    if table.lacks("community") and alike and not sheet.from_graph:
        shared = set(table.text("id")).intersection(alike[0]) - {""}
        if 2 * len(shared) < len(sheet):
            table.settings.setdefault("community from", "title")
            table.note("it lists the people of one group, which is named after it.")


def _propose_written_once(table: Proposal, named: list[Column]) -> None:
    """A class may stand only beside its first pupil."""
    for one in named:
        written = list(filter(None, one.cells))
        is_sparse = (
            one.cells[0] and 1 < len(written) <= len(one.cells) / 2 and variety(written) == 1
        )
        if is_sparse and not one.says("household"):
            table.give("written once", [one])
    for one in table.columns("written once"):
        table.note(
            f"each group in {one.title} is written once, and is taken to hold for the rows below "
            "it. If it does not, set the layout option to list."
        )


def _rank(column: Column) -> int:
    """The lower, the likelier a column is to hold the communities. A job comes last."""
    if column.is_exactly("role"):
        return len(GROUP_WORDS)
    is_vague = column.is_group_of("group") and len(words(column.heading)) > 2
    return GROUP_WORDS.index("house" if is_vague else column.group_word) if column.group_word else 0


def _are_homes(column: Column) -> bool:
    """A school's houses are no households."""
    are_small = len(present(column.cells)) <= USUAL_HOUSEHOLD * len(column.values)
    are_many = column.group_word == "home" or (
        column.group_word == "house" and len(column.values) > 6
    )
    return column.is_group_of("household") or (are_small and are_many)


def _unnamed_groups(table: Proposal, free: list[Column]) -> list[Column]:
    """The columns that only look like groups: words before numbers, then by a usual size."""

    def oddness(one: Column) -> tuple[bool, bool, float]:
        return one.is_exactly("role"), one.numbers > 0, abs(math.log(USUAL_COMMUNITY * one.variety))

    found = [one for one in free if _may_hold_groups(table, one) and looks_like_groups(one.cells)]
    return found if table.sheet.from_graph else sorted(found, key=oddness)


def _may_hold_groups(table: Proposal, column: Column) -> bool:
    """A status is a role such as nurse or patient, unless it says who is ill."""
    cells = set(column.cells[:200]) if column.key == "status" else ()
    of_cases = any(mentioned(cell, topic) for cell in cells for topic in ("status", "test"))
    is_a_role = column.key in ("label", "status", "category") and not of_cases
    is_known = column.kind or column.says("relation infector") or are_moments([column.heading])
    is_open = is_a_role or (not is_known and table.shape == "people") or table.sheet.from_graph
    return is_open and not column.is_named("incidental time")


def _community_columns(
    table: Proposal, free: list[Column], named: list[Column], unnamed: list[Column]
) -> list[Column]:
    sheet = table.sheet
    if not any(sheet.header):
        return ([one for one in free if one.variety < 1] or free)[:1]
    if named and named[0].is_named("sure_community"):
        return named[:1]
    if sheet.from_graph:
        usual = [one for one in named if one.is_named("community")]
        candidates = [one for one in usual if not _are_homes(one)] or usual or unnamed
        if len(candidates) > 1:
            table.note(
                "it is not clear which column holds the communities. The candidates are "
                f"{labels_of(candidates)}. Set the community column option to one of them "
                "to use it."
            )
        return candidates if len(candidates) == 1 else []
    # One group for all, or one for each, divides nobody; a single class is still a class.
    dividing = [one for one in named if 1 < len(one.values) < len(sheet)]
    settings = [one for one in dividing if not _are_homes(one) and one.key != "role"]
    classes = [one for one in named if one.is_group_of("class")]
    candidates = list(dict.fromkeys(classes[:1] + settings)) or list(table.columns("works in"))
    candidates = candidates or dividing or named or unnamed
    if not candidates:  # the only column beside the id
        beside = [one for one in free if len(sheet.cols) == 2 and one.key not in ("", "label")]
        return [one for one in beside[:1] if _may_hold_groups(table, one)]
    if candidates is unnamed and candidates[1:] and not candidates[1].numbers:
        question = "Which column holds the classes, wings or teams?"
        table.ask(candidates[0], question, one_of(candidates, "community"))
    elif candidates[1:]:
        table.note(f"the community column could also be {labels_of(candidates[1:])}.")
    # In "Class 4, Section A" the class is the year.
    for one in (one for one in named if one.group_word in ("section", "sezione")):
        if candidates[0] in classes and _wider_group(table, one, candidates[:1]):
            return [candidates[0], one]
    return [*_wider_group(table, candidates[0], named), candidates[0]]


def _wider_group(table: Proposal, column: Column, named: list[Column]) -> list[Column]:
    """Class A of year 1 is not class A of year 2, nor is 4A of one school that of another."""
    if not (column.is_group_of("class") or column.group_word in _CLASS_OR_OTHER):
        return []
    are_letters = all(len(name) == 1 and name != "0" for name in column.values)
    for wider in named:
        found = defaultdict(set)
        for name, other in zip(table.cells(column), table.cells(wider), strict=True):
            found[name].update(present([other]))
        recurring = sum(len(others) > 1 for others in found.values())
        is_a_year = (
            wider != column and wider.is_group_of("year class") and are_letters and recurring > 0
        )
        if is_a_year or (
            wider.group_word in ("school", "schule", "ecole") and 2 * recurring >= len(found)
        ):
            is_glued = is_a_year and not column.numbers and " " not in "".join(wider.values)
            table.settings.setdefault("community joined by", "" if is_glued else " ")
            return [wider]
    return []


def with_one_kind_of_community(tables: Sequence[Proposal]) -> None:
    """Where one table has people's classes and another their homes or jobs, the classes win.

    A table that is there for its people comes before one that also gave the contacts.
    """
    columns = {one: one.columns("community")[-1] for one in tables if one.columns("community")}
    ranks = {table: (table.shape != "people", _rank(column)) for table, column in columns.items()}
    if len(set(ranks.values())) < 2:
        return
    best = min(ranks.values())
    placed = set().union(*(table.text("id") for table in ranks if ranks[table] == best))
    for table, column in columns.items():
        are_placed = 2 * len(placed.intersection(table.text("id"))) > len(table.sheet)
        is_settled = "community" in table.closed or column in table.pinned
        if ranks[table] > best and not is_settled and (are_placed or column.is_exactly("role")):
            table.roles["community"] = ()
            table.give("grouping", [column])
