"""The columns of a list of pairs or of flows, and what their cells and weights are."""

import re
from collections.abc import Sequence

from plci_core.formats.options import ReadOptions
from plci_core.formats.propose.ends import MOMENT, SAMPLE, runs_on, usual_ends
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.tables.bands import are_bands, read_bands
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.content import is_running_number
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.numbers import is_number, number, share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.ticks import ticked
from plci_core.formats.vocabulary.headings import (
    ends_of,
    group_word,
    is_no_measure,
    measure_of,
    names_for,
    words,
)

EARLIEST_UNIX_TIME = 1e8
_PERIODS = ("date", "day", "week", "month", "year", "daterange")


def propose_pairs(table: Proposal, options: ReadOptions, *, beside_contacts: bool = False) -> None:
    """Beside contacts, a column option speaks of a travel table only by a column's name."""
    sheet = table.sheet
    for role in ("source", "target", "weight", "limit", "time"):
        choice = getattr(options, f"{role}_column")
        is_ours = not beside_contacts or sheet.is_named_by(choice)
        if is_ours and not (sheet.from_graph and role in ("source", "target")):
            table.take_option(role, choice)
    _propose_ends(table)
    if table.shape == "travel":
        table.give("time", sheet.named(_PERIODS)[:1])
    else:
        table.give("time", _times(table)[:1])
        _propose_groups(table, options.community_column)
        _propose_meetings(table)
    table.give("limit", sheet.named(names_for("limit"))[:1])
    if table.lacks("weight"):
        _propose_weight(table)


def _propose_ends(table: Proposal) -> None:
    sheet = table.sheet
    if table.columns("both ends"):
        return
    if not (table.columns("source") and table.columns("target")):
        guess = (0, 1) if sheet.from_graph else usual_ends(sheet)
        if guess is None:
            pairs = list(zip(sheet.labels[:5], sheet.labels[1:6], strict=False))
            table.ask(
                None,
                f"It is not clear which two columns hold the ends of each pair. The candidates are "
                f"{listed(sheet.labels, 20)}. Name them 'source' and 'target', or set the source "
                "column and target column options.",
                None,
                {f"{a} and {b}": [f"{a}=source", f"{b}=target"] for a, b in pairs}
                | {"no pairs": ["shape=people"]},
            )
        table.give("source", [at for at in guess or () if at not in table.columns("target")][:1])
        table.give("target", [at for at in guess or () if at not in table.columns("source")][-1:])
    if table.columns("source") == table.columns("target") != ():
        label = sheet.label(table.columns("source")[0])
        raise sheet.error(0, f"{label} cannot be both source and target.")


def _times(table: Proposal) -> list[int]:
    sheet, ends, free = table.sheet, table.columns("source", "target", "both ends"), table.free()
    if any(sheet.header):
        named = [at for at in sheet.named(names_for("time")) if at in free]
        return [
            at for at in named if any(sheet.columns[at]) and not _are_durations(sheet.columns[at])
        ]
    if min(ends, default=1):
        return [0] if 0 in free else []
    pairs = list(zip(*(sheet.columns[end][:SAMPLE] for end in ends), strict=True))
    repeated = len(set(pairs)) < len(pairs)
    later = {at: sheet.columns[at][:SAMPLE] for at in free if max(ends) < at < 6}
    return [
        at
        for at, cells in later.items()
        if all(map(_is_moment, cells)) or (repeated and runs_on(cells))
    ]


def _is_moment(cell: str) -> bool:
    value = number(cell, ".")
    return bool(MOMENT.match(cell)) if value is None else value > EARLIEST_UNIX_TIME


def _propose_groups(table: Proposal, choice: str | None) -> None:
    """The groups of both ends. One column for both is the group of the source."""
    sheet, ends = table.sheet, table.columns("source", "target")
    if len(ends) < 2:
        return
    found: Sequence[int | None] = ()
    if any(sheet.header):
        groups = [at for at in sheet.of_kind("group") if at not in ends]
        # Such as "Case class" and "Contact class", each after its end.
        are_alike = len(groups) == 2 and len({group_word(sheet.header[at]) for at in groups}) == 1
        if (pair := sheet.named_pair(ends_of("groups"))) and pair != ends:
            found = pair
        elif sheet.from_graph:
            return
        elif choice:
            found = [] if choice.isdecimal() else [sheet.find(choice)]
        elif are_alike and ends[0] < groups[0] < ends[1] < groups[1]:
            found = groups
        else:
            found = sheet.named(names_for("sure_community"))[:1]
    elif len(sheet.columns) > (first := max(ends) + 1) + 1:
        # Groups go with people: nearly everyone has the same one in all their rows.
        people = sheet.columns[ends[0]][:SAMPLE] + sheet.columns[ends[1]][:SAMPLE]
        cells = sheet.columns[first][:SAMPLE] + sheet.columns[first + 1][:SAMPLE]
        steady = len(set(zip(people, cells, strict=True))) <= 1.2 * len(set(people))
        worded = not any(map(share_of_numbers, sheet.columns[first : first + 2]))
        found = (first, first + 1) if worded or (steady and min(ends) > 0) else ()
    roles = ["unused"] * 2 if (choice or "").lower() == "none" else ["source group", "target group"]
    for role, at in zip(roles, found, strict=False):
        table.give(role, [at] if at not in ends or len(found) == 2 else [])


def _propose_meetings(table: Proposal) -> None:
    """Such as "Had contact", but not "Physical contact". A blank is a no where no cell says no."""
    for at in table.headed("met", exactly=True)[: table.lacks("met")]:
        cells = table.cells(at)
        if ticked(cells) is not None and not all(map(is_number, present(cells))):
            table.give("met", [at])
    for at in table.columns("met"):
        yes = ticked(table.cells(at)) or set()
        no = set(table.cells(at)) - yes - MISSING or {""}
        apart = yes if words(table.sheet.header[at])[:1] in (("no",), ("not",)) else no
        table.interpret(
            at,
            "met",
            {cell: "did not meet" if cell in apart else "met" for cell in table.cells(at)}.get,
        )


def _propose_weight(table: Proposal) -> None:
    sheet = table.sheet
    free = [at for at in table.free() if not MISSING.issuperset(sheet.columns[at])]
    if not any(sheet.header):  # a date and a clock time may both come before the ends
        after = [at for at in free if at > min(table.columns("source", "both ends"), default=0)][:1]
        table.give(
            "weight",
            (
                at
                for at in after
                if share_of_numbers(sheet.columns[at]) or _holds_amounts(sheet, at)
            ),
        )
    elif named := _named_weights(sheet, free):
        # Gephi writes a weight of 1 beside the column that matters.
        telling = (
            at
            for at in named
            if measure_of(sheet.header[at]) == "chance" or len(set(sheet.columns[at][:SAMPLE])) > 1
        )
        table.give("weight", [best := next(telling, named[0])])
        if others := sheet.labels_of(at for at in named if at != best):
            table.note(f"the weight column could also be {others}.")
    elif numeric := [at for at in free if _could_be_weights(sheet, at)]:
        labels = sheet.labels_of(numeric)
        if (table.shape == "pairs" and table.columns("time")) or sheet.from_graph:
            table.note(
                "no column is named like a weight, so every row counts alike. The weight "
                f"column could be {labels}."
            )
        elif len(numeric) > 1:
            choices = {sheet.labels[at]: [f"{sheet.labels[at]}=weight"] for at in numeric}
            table.ask(
                None,
                f"It is not clear which column holds the weights. The candidates are {labels}. Set "
                "the weight column option to one of them, or to none.",
                None,
                {**choices, "none": [f"{sheet.labels[at]}=unused" for at in numeric]},
            )
        else:
            table.give("weight", numeric)


def _could_be_weights(sheet: Sheet, column: int) -> bool:
    is_other = sheet.keys[column] in (*names_for("time id incidental"), "") or is_no_measure(
        sheet.header[column]
    )
    counts_rows = column == 0 and is_running_number(sheet.columns[column])
    return not (is_other or counts_rows) and share_of_numbers(sheet.columns[column]) >= 0.5


def _named_weights(sheet: Sheet, free: Sequence[int]) -> list[int]:
    """The best first: a usual name, then a name or a unit that says as much, then a distance."""
    usual = [at for at in sheet.named(names_for("weight")) if at in free]
    measured = [
        at
        for at in free
        if at not in usual
        and (
            (measure_of(sheet.header[at]) and _holds_amounts(sheet, at))
            or _are_durations(sheet.columns[at])
        )
    ]
    order = ("chance", "amount", "", "distance")
    return usual + sorted(measured, key=lambda at: order.index(measure_of(sheet.header[at])))


def _are_durations(cells: list[str]) -> bool:
    """Whether they are times with a unit, or hours past 24, which no clock shows."""
    hours = (re.fullmatch(r"(\d{1,6}):\d\d:\d\d", cell) for cell in cells[:200])
    return any(found and int(found[1]) > 24 for found in hours) or are_bands(cells)


def _holds_amounts(sheet: Sheet, column: int) -> bool:
    cells = present(sheet.columns[column][:200])
    values = read_bands(cells).values.values()
    return share_of_numbers(cells) >= 0.5 or 2 * sum(value is not None for value in values) > len(
        values
    )
