"""Which two columns of a list hold the ends of each pair."""

import math
import re
from itertools import combinations, pairwise, takewhile

from plci_core.formats.tables.bands import are_bands
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.content import are_phones_or_emails, id_keys
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import (
    ends_of,
    kind_of,
    names_for,
    says,
    words,
    words_for,
)

SAMPLE = 20_000
MOMENT = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d\d?:\d\d")
_OTHER_SIDE = {"source": "target", "from": "to", "0": "1", "1": "2", "a": "b", "i": "j"}
_ARROWS = {"->", "--", "<->", "→", "↔", "=>", "-"}
Ends = tuple[Column, Column]


def named_ends(sheet: Sheet) -> Ends | None:
    """The two ends by their names, unless they hold dates, or a name and how to reach it."""
    keys = {one.key: one for one in reversed(sheet.cols)}
    pairs = [(keys[a], keys[b]) for a, b in ends_of() if a in keys and b in keys]
    pairs = [pair for pair in pairs if _could_be_ends(*pair)]
    of_people = [(a, b) for a, b in pairs if (a.key, b.key) in ends_of("people")]
    if pairs and not of_people and _lists_people(sheet):
        pairs = []
    # In "from,to,source,target" only one pair is people, and those turn up at both ends.
    pairs = [pair for pair in of_people if len(pairs) > 1 and _shared(*pair)] or pairs
    return next(iter(pairs), None) or _alike_but_for_the_side(sheet) or _side_by_side(sheet)


def _alike_but_for_the_side(sheet: Sheet) -> Ends | None:
    """Such as "persons.0.id" and "persons.1.id", or "Name of pupil A" and "Name of pupil B"."""
    said = {words(one.heading): one for one in sheet.cols[:200]}
    for parts, column in said.items():
        for side, word in enumerate(parts):
            before, after = parts[:side], parts[side + 1 :]
            other = said.get((*before, _OTHER_SIDE.get(word, ""), *after))
            rest = " ".join(one.removesuffix("s") for one in before + after)
            is_a_person = other is not None and (says(rest, "person") or word in ("source", "from"))
            if other is not None and is_a_person and kind_of(rest) in ("id", "name"):
                return column, other
    return None


def _side_by_side(sheet: Sheet) -> Ends | None:
    """Such as "Employee" beside "Colleague", if they hold the same people."""
    for one, other in pairwise(sheet.cols[:200]):
        if (one, one.key, other.key) == (0, "a", "b"):
            return one, other
        is_related = other.key in words_for("relation") and not other.key.endswith("s")
        are_sides = (one.key, other.key) in (("a", "b"), ("left", "right"))
        if are_sides or (one.key in words_for("person") and is_related):
            fewest = min(len(id_keys(end.sample)) for end in (one, other))
            if 3 * _shared(one, other) > fewest:
                return one, other
    return None


def _lists_people(sheet: Sheet) -> bool:
    """Then "home" and "work" are two groups of each person, and not the ends of a flow."""
    has_amounts = sheet.named(names_for("weight")) or sheet.cols[-1].numbers == 1
    return sheet.cols[0].kind in ("id", "name") and not has_amounts and sheet.cols[0].variety == 1


def _could_be_ends(one: Column, other: Column) -> bool:
    reaches = are_phones_or_emails(other.cells) and not re.search(
        r"[@\d]", "".join(one.cells[:200])
    )
    is_a_stay = one.has_moments and (other.has_moments or other.is_empty)
    return not (reaches or is_a_stay)


def _shared(one: Column, other: Column) -> int:
    return len(id_keys(one.sample) & id_keys(other.sample))


def usual_ends(sheet: Sheet) -> Ends | None:
    """The two ends by their names, or else by the ids that they share."""
    columns = sheet.cols
    if (named := named_ends(sheet)) or len(columns) < 2:
        return named
    if not any(sheet.header):
        if len(columns) > 2 and _ARROWS.issuperset(columns[1].cells[:SAMPLE]):
            return columns[0], columns[2]
        first = _leading_times([one.cells[:SAMPLE] for one in columns[:4]])
        return columns[first], columns[first + 1]
    free = [one for one in columns if one.key and not one.is_named("weight time limit")][:30]
    if len(free) > 2:
        free = [one for one in free if not one.is_named("incidental")]
    if len(free) > 2:
        free = [one for one in free if not _holds_no_people(one)]
    if len(free) == 2:
        return free[0], free[1]
    shared = sorted(
        ((len(a.values & b.values), a, b) for a, b in combinations(free, 2)), reverse=True
    )
    if shared and shared[0][0] > 2 * shared[1][0]:
        return shared[0][1:]
    people = [one for one in free if one.kind or one.says("relation")]
    worded = [one for one in free if one.numbers < 0.5]
    return next(((pair[0], pair[1]) for pair in (worded, people) if len(pair) == 2), None)


def _holds_no_people(column: Column) -> bool:
    is_other = column.kind in ("group", "detail", "immunity") or column.measure
    return bool(is_other) or column.has_moments or are_bands(column.cells)


def _leading_times(columns: list[list[str]]) -> int:
    """How many columns stand before the ids: 1 in `time i j`, and 0 in `i j weight`."""
    moments = len(list(takewhile(lambda cells: all(map(MOMENT.match, cells)), columns[:-2])))
    if moments or len(columns) < 3 or share_of_numbers(columns[0]) < 1:
        return moments
    if not share_of_numbers(columns[2]):
        return int(not share_of_numbers(columns[1]))
    first, second, third = (set(cells) - MISSING for cells in columns[:3])
    if not all(map(str.isdecimal, third)):
        return 0
    pairs = list(zip(*columns[:2], strict=True))
    is_ordered = all((len(one), one) < (len(other), other) for one, other in pairs)
    if is_ordered and len(set(pairs)) == len(pairs) and 2 * len(first & second) > len(first):
        return 0  # each pair once, with the smaller id first
    if _alike(second, third) <= _alike(first, second):
        return int(first.isdisjoint(second | third) and _ticks(first))
    # Nobody meets themselves, and a clock either runs on or shows numbers that are not ids.
    early, late = (sum(map(str.__eq__, *columns[at : at + 2])) for at in (0, 1))
    apart = len(first) > 1 and 2 * len(first & (second | third)) < len(first)
    return int(late <= early + len(columns[0]) / 50 and (apart or runs_on(columns[0])))


def _alike(one: set[str], other: set[str]) -> float:
    return len(one & other) / max(len(one | other), 1)


def _ticks(values: set[str]) -> bool:
    """Whether these are steps of a sensor's clock, such as one every 20 seconds."""
    if len(values) < 2 or not all(value.isdecimal() and len(value) < 20 for value in values):
        return False
    return math.gcd(*map(int, values)) % 10 == 0


def runs_on(cells: list[str]) -> bool:
    """Whether these are whole numbers in rising order, too many to be so by chance."""
    if len(cells) < 20 or cells[0] == cells[-1] or not all(map(str.isdecimal, cells)):
        return False
    return cells == sorted(sorted(cells), key=len)
