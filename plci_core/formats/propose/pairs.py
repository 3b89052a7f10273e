"""The columns of a list of pairs or of flows."""

import re
from collections.abc import Sequence
from itertools import pairwise

from plci_core.base.errors import PlciError
from plci_core.formats.options import ReadOptions
from plci_core.formats.propose.ends import MOMENT, SAMPLE, named_ends, runs_on, usual_ends
from plci_core.formats.propose.proposal import Proposal, one_of, one_shape_of
from plci_core.formats.tables.bands import are_bands, read_bands
from plci_core.formats.tables.columns import Column, labels_of
from plci_core.formats.tables.missing import present
from plci_core.formats.tables.numbers import number
from plci_core.formats.vocabulary.headings import ends_of, is_no_measure, names_for, words

EARLIEST_UNIX_TIME = 1e8
_PERIODS = ("date", "day", "week", "month", "year", "daterange")


def propose_pairs(table: Proposal, options: ReadOptions, *, beside_contacts: bool = False) -> None:
    """Beside contacts, a column option speaks of a travel table only by a column's name."""
    sheet = table.sheet
    for role in ("source", "target", "weight", "limit", "time")[2 * sheet.from_graph :]:
        choice = getattr(options, f"{role}_column")
        if not beside_contacts or sheet.is_named_by(choice):
            table.take_option(role, choice)
    if not table.columns("both ends"):
        _propose_ends(table)
    if table.shape == "travel":
        table.give("time", sheet.named(_PERIODS)[:1])
    else:
        table.give("time", _times(table)[:1])
        _propose_groups(table, options.community_column or "")
        _propose_meetings(table)
        if sheet.named(names_for("travellers")) or sheet.named_pair(ends_of("places")):
            table.note("if it holds flows between regions, add their populations.")
    table.give("limit", sheet.named(names_for("limit"))[:1])
    if table.lacks("weight"):
        _propose_weight(table)


def _propose_ends(table: Proposal) -> None:
    sheet = table.sheet
    if not (table.columns("source") and table.columns("target")):
        guess = sheet.cols[:2] if sheet.from_graph else usual_ends(sheet)
        if guess is None:
            pairs = pairwise(sheet.labels[:6])
            choices = {f"{a} and {b}": [f"{a}=source", f"{b}=target"] for a, b in pairs}
            question = (
                "It is not clear which two columns hold the ends of each pair. The candidates are "
                f"{labels_of(sheet.cols)}. Name them 'source' and 'target', or set the source "
                "column and target column options."
            )
            raise table.refusal(None, question, choices | one_shape_of("people"))
        is_guessed = not (table.columns("source", "target") or sheet.from_graph or sheet.role)
        table.give("source", [one for one in guess if one not in table.columns("target")][:1])
        table.give("target", [one for one in guess if one not in table.columns("source")][-1:])
        one, other = (set(end.cells[:SAMPLE]) for end in guess)
        is_one_sided = len(other) < len(one) < len(sheet) and one.isdisjoint(other)
        if is_guessed and is_one_sided and not named_ends(sheet):
            table.note(
                "nobody stands in both columns. If the second holds events, set the layout option "
                "to attendance."
            )
    for column in (
        table.columns("source") if table.columns("source") == table.columns("target") else ()
    ):
        raise PlciError(f"{sheet.name}: {column.title} cannot be both source and target.")


def _times(table: Proposal) -> list[Column]:
    sheet, ends, free = table.sheet, table.columns("source", "target", "both ends"), table.free()
    if any(sheet.header):
        named = [one for one in sheet.named(names_for("time")) if one in free]
        return [one for one in named if any(one.cells) and not _are_durations(one)]
    if 0 not in ends:
        return [one for one in free if one == 0]
    pairs = list(zip(*(end.cells[:SAMPLE] for end in ends), strict=True))
    are_repeated = len(set(pairs)) < len(pairs)
    later = {one: one.cells[:SAMPLE] for one in free if max(ends) < one < 6}
    return [
        one
        for one, cells in later.items()
        if all(map(_is_moment, cells)) or (are_repeated and runs_on(cells))
    ]


def _is_moment(cell: str) -> bool:
    value = number(cell, ".")
    return bool(MOMENT.match(cell)) if value is None else value > EARLIEST_UNIX_TIME


def _propose_groups(table: Proposal, choice: str) -> None:
    """The groups of both ends. One column for both is the group of the source."""
    ends = table.columns("source", "target")
    found = _groups_of_ends(table, ends, choice) if len(ends) > 1 else ()
    for role, column in zip(("source group", "target group"), found, strict=False):
        table.give("unused" if choice.lower() == "none" else role, [column])


def _groups_of_ends(table: Proposal, ends: Sequence[Column], choice: str) -> Sequence[Column]:
    sheet = table.sheet
    if not any(sheet.header):
        after = sheet.cols[max(ends) + 1 :][:2]
        # Groups go with people: nearly everyone has the same one in all their rows.
        people = [cell for one in ends[:2] for cell in one.cells[:SAMPLE]]
        groups = [cell for one in after for cell in one.cells[:SAMPLE]]
        are_steady = len(set(zip(people, groups, strict=False))) <= 1.2 * len(set(people))
        are_words = not any(one.numbers for one in after)
        return after if len(after) == 2 and (are_words or (are_steady and min(ends) > 0)) else ()
    if (pair := sheet.named_pair(ends_of("groups"))) and pair != ends:
        return pair
    if sheet.from_graph or choice.isdecimal():
        return ()
    # Such as "Case class" and "Contact class", each after its end.
    named = [one for one in sheet.of_kind("group") if one not in ends]
    are_alike = len(named) == 2 and named[0].group_word == named[1].group_word
    if not choice and are_alike and ends[0] < named[0] < ends[1] < named[1]:
        return named
    single = sheet.find_all(choice) if choice else sheet.named(names_for("sure_community"))
    return [one for one in single[:1] if one not in ends]


def _propose_meetings(table: Proposal) -> None:
    """Such as "Had contact", but not "Physical contact". A blank is a no where no cell says no."""
    named = table.headed("met", exactly=True)
    table.give(
        "met",
        [one for one in named if one.ticks is not None and one.numbers < 1 and one.values][:1],
    )
    for column in table.columns("met"):
        yes = column.ticks or set()
        apart = (
            yes if words(column.heading)[:1] in (("no",), ("not",)) else column.values - yes or {""}
        )
        meanings = {cell: "did not meet" if cell in apart else "met" for cell in column.cells}
        table.interpret(column, "met", meanings.get)


def _propose_weight(table: Proposal) -> None:
    sheet, free = table.sheet, [one for one in table.free() if not one.is_empty]
    if not any(sheet.header):  # a date and a clock time may both come before the ends
        after = [one for one in free if one > min(table.columns("source", "both ends"), default=0)]
        table.give("weight", (one for one in after[:1] if one.numbers or _holds_amounts(one)))
    elif named := _named_weights(table, free):
        # Gephi writes a weight of 1 beside the column that matters.
        telling = (
            one for one in named if one.measure == "chance" or len(set(one.cells[:SAMPLE])) > 1
        )
        table.give("weight", [best := next(telling, named[0])])
        if others := labels_of([one for one in named if one != best]):
            table.note(f"the weight column could also be {others}.")
    elif numeric := list(filter(_could_be_weights, free)):
        if (table.shape == "pairs" and table.columns("time")) or sheet.from_graph:
            table.note(
                "no column is named like a weight, so every row counts alike. The weight column "
                f"could be {labels_of(numeric)}."
            )
        elif len(numeric) > 1:
            question = (
                "It is not clear which column holds the weights. The candidates are "
                f"{labels_of(numeric)}. Set the weight column option to one of them, or to none."
            )
            none = {"none": [f"{one.label}=unused" for one in numeric]}
            raise table.refusal(None, question, one_of(numeric, "weight") | none)
        else:
            table.give("weight", numeric)


def _could_be_weights(column: Column) -> bool:
    is_other = (
        not column.key or column.is_named("time id incidental") or is_no_measure(column.heading)
    )
    return not (is_other or (column == 0 and column.counts_rows)) and column.numbers >= 0.5


def _named_weights(table: Proposal, free: list[Column]) -> list[Column]:
    """The best first: a usual name, then a name or a unit that says as much, then a distance."""
    usual = [one for one in table.sheet.named(names_for("weight")) if one in free]
    rest = [one for one in free if one not in usual]
    measured = [one for one in rest if (one.measure and _holds_amounts(one)) or _are_durations(one)]
    order = ("chance", "amount", "", "distance")
    return usual + sorted(measured, key=lambda one: order.index(one.measure))


def _are_durations(column: Column) -> bool:
    """Whether they are times with a unit, or hours past 24, which no clock shows."""
    hours = (re.fullmatch(r"(\d{1,6}):\d\d:\d\d", cell) for cell in column.cells[:200])
    return any(found and int(found[1]) > 24 for found in hours) or are_bands(column.cells)


def _holds_amounts(column: Column) -> bool:
    values = read_bands(present(column.cells[:200])).values.values()
    return column.numbers >= 0.5 or 2 * sum(value is not None for value in values) > len(values)
