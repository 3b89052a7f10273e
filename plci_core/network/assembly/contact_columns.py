"""Which columns of a contact list or a timed log hold what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from plci_core.errors import PlciError
from plci_core.network.assembly import names
from plci_core.network.assembly.context import Context
from plci_core.network.assembly.numbers import number, share_of_numbers
from plci_core.network.assembly.options import MeaningOptions
from plci_core.network.assembly.sheets import Sheet
from plci_core.network.assembly.text import listed

SAMPLE = 20_000
EARLIEST_UNIX_TIME = 1e8
_MOMENT = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d\d?:\d\d")


@dataclass(frozen=True)
class ContactColumns:
    ends: tuple[int, int]
    weight: int | None
    limit: int | None
    time: int | None
    groups: tuple[int, int] | None


def contact_columns(sheet: Sheet, context: Context) -> ContactColumns:
    ends = find_ends(sheet, context.options)
    time = _time_column(sheet, ends)
    groups = _group_columns(sheet, ends)
    choice = context.options.limit_column
    limit = sheet.chosen(choice, "limit") if choice else next(iter(sheet.named(names.LIMIT)), None)
    taken = {*ends, *(groups or ()), time, limit}
    free = [at for at, cells in enumerate(sheet.columns) if at not in taken and any(cells)]
    weight = weight_column(sheet, free, context, timed=time is not None)
    if not sheet.matrix_labels:
        parts = [f"{sheet.label(ends[0])} meets {sheet.label(ends[1])}"]
        for column, holds in ((time, "time"), (weight, "weight"), (limit, "largest limit")):
            if column is not None and (holds != "time" or time != weight):
                parts.append(f"{sheet.label(column)} is the {holds}")
        kind = "a contact list" if time is None else "a timed contact log"
        if not sheet.from_graph:
            context.guess(f"{sheet.name} is read as {kind}: {', '.join(parts)}.")
        elif parts[1:]:
            context.guess(f"{sheet.name}: {', '.join(parts[1:])}.")
    return ContactColumns(ends, weight, limit, time, groups)


def find_ends(sheet: Sheet, options: MeaningOptions) -> tuple[int, int]:
    if sheet.from_graph or sheet.matrix_labels:
        return 0, 1
    source, target = (
        sheet.required(choice, option) if choice else None
        for choice, option in ((options.source_column, "source"), (options.target_column, "target"))
    )
    if source is None or target is None:
        guess = usual_ends(sheet)
        if guess is None:
            raise PlciError(
                f"{sheet.name}: it is not clear which two columns hold the ends of each pair. The "
                f"candidates are {listed(sheet.labels, 20)}. Name them 'source' and 'target', or "
                "set the source column and target column options."
            )
        if source is None:
            source = guess[1] if guess[0] == target else guess[0]
        if target is None:
            target = guess[0] if guess[1] == source else guess[1]
    if source == target:
        raise PlciError(f"{sheet.name}: {sheet.label(source)} cannot be both source and target.")
    return source, target


def usual_ends(sheet: Sheet) -> tuple[int, int] | None:
    """The two ends by their names, or else by the ids that they share."""
    if pair := sheet.named_pair(names.ENDS):
        return pair
    if len(sheet.columns) < 2:
        return None
    if not any(sheet.header):
        return (1, 2) if _starts_with_time(sheet) else (0, 1)
    other = (*names.WEIGHT, *names.TIME, *names.LIMIT, *names.INCIDENTAL, "")
    free = [at for at, key in enumerate(sheet.keys) if key not in other][:30]
    if len(free) == 2:
        return free[0], free[1]
    values = {at: set(sheet.columns[at][:SAMPLE]) - {""} for at in free}
    shared = sorted(
        ((len(values[a] & values[b]), a, b) for a in free for b in free if a < b), reverse=True
    )
    if shared and shared[0][0] > 2 * shared[1][0]:
        return shared[0][1:]
    words = [at for at in free if share_of_numbers(sheet.columns[at]) < 0.5]
    return (words[0], words[1]) if len(words) == 2 else None


def _starts_with_time(sheet: Sheet) -> bool:
    """Whether rows without a header are `time i j` rather than `i j weight`."""
    if len(sheet.columns) < 3:
        return False
    first, second, third = (set(cells[:SAMPLE]) for cells in sheet.columns[:3])
    if all(_MOMENT.match(cell) for cell in first):
        return True
    if share_of_numbers(sheet.columns[0]) < 1 or len(first & (second | third)) > len(first) / 2:
        return False
    if not share_of_numbers(sheet.columns[2]):
        return not share_of_numbers(sheet.columns[1])
    return all(map(str.isdecimal, third)) and len(second & third) > len(first & second)


def _time_column(sheet: Sheet, ends: tuple[int, int]) -> int | None:
    if any(sheet.header):
        timed = (at for at in sheet.named(names.TIME) if at not in ends and any(sheet.columns[at]))
        return next(timed, None)
    if ends == (1, 2):
        return 0
    later = range(max(ends) + 1, min(len(sheet.columns), 6))
    return next((at for at in later if _holds_times(sheet.columns[at][:200])), None)


def _holds_times(cells: list[str]) -> bool:
    def is_time(cell: str) -> bool:
        value = number(cell, ".")
        return bool(_MOMENT.match(cell)) if value is None else value > EARLIEST_UNIX_TIME

    return all(map(is_time, cells))


def _group_columns(sheet: Sheet, ends: tuple[int, int]) -> tuple[int, int] | None:
    if any(sheet.header):
        pair = sheet.named_pair(names.GROUP_ENDS)
        return None if pair == ends else pair
    first = max(ends) + 1
    if len(sheet.columns) < first + 2:
        return None
    # Groups go with people: nearly everyone has the same one in all their rows.
    people = sheet.columns[ends[0]][:SAMPLE] + sheet.columns[ends[1]][:SAMPLE]
    groups = sheet.columns[first][:SAMPLE] + sheet.columns[first + 1][:SAMPLE]
    steady = len(set(zip(people, groups, strict=True))) <= 1.2 * len(set(people))
    words = not any(share_of_numbers(cells) for cells in sheet.columns[first : first + 2])
    return (first, first + 1) if words or (steady and ends == (1, 2)) else None


def weight_column(
    sheet: Sheet, free: Sequence[int], context: Context, *, timed: bool = False
) -> int | None:
    """The column of weights among the `free` ones, or None if every row counts alike."""
    choice = context.options.weight_column
    if sheet.matrix_labels:
        return None if choice == "none" else 2
    if choice:
        return sheet.chosen(choice, "weight")
    if not any(sheet.header):
        return next(iter(free), None)
    if named := [at for at in sheet.named(names.WEIGHT) if at in free]:
        # Gephi writes a weight of 1 beside the column that matters.
        telling = (at for at in named if sheet.keys[at] in names.CHANCE or _varies(sheet, at))
        best = next(telling, named[0])
        if others := sheet.labels_of(at for at in named if at != best):
            context.note(f"{sheet.name}: the weight column could also be {others}.")
        return best
    other = (*names.TIME, *names.ID, *names.INCIDENTAL, "")
    numeric = [
        at
        for at in free
        if sheet.keys[at] not in other and share_of_numbers(sheet.columns[at]) >= 0.5
    ]
    if numeric and (timed or sheet.from_graph):
        context.note(
            f"{sheet.name}: no column is named like a weight, so every row counts "
            f"alike. The weight column could be {sheet.labels_of(numeric)}."
        )
        return None
    if len(numeric) > 1:
        raise PlciError(
            f"{sheet.name}: it is not clear which column holds the weights. The candidates are "
            f"{sheet.labels_of(numeric)}. Set the weight column option to one of them, or to none."
        )
    return next(iter(numeric), None)


def _varies(sheet: Sheet, column: int) -> bool:
    cells = sheet.columns[column]
    return cells.count(cells[0]) < len(cells)
