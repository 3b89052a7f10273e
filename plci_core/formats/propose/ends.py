"""Which two columns of a list hold the ends of each pair."""

import math
import re
from itertools import combinations, pairwise, takewhile

from plci_core.formats.tables.bands import are_bands
from plci_core.formats.tables.content import are_moments, are_phones_or_emails, id_keys, variety
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import (
    ends_of,
    kind_of,
    measure_of,
    names_for,
    says,
    words,
    words_for,
)

SAMPLE = 20_000
MOMENT = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}|\d\d?:\d\d")
_OTHER_SIDE = {"source": "target", "from": "to", "0": "1", "1": "2", "a": "b", "i": "j"}
_ONE_RELATION = {word for word in words_for("relation") if not word.endswith("s")}
_ARROWS = {"->", "--", "<->", "→", "↔", "=>", "-"}


def named_ends(sheet: Sheet) -> tuple[int, int] | None:
    """The two ends by their names, unless they hold dates, or a name and how to reach it."""
    keys = {key: at for at, key in reversed(list(enumerate(sheet.keys)))}
    pairs = [(keys[a], keys[b]) for a, b in ends_of() if a in keys and b in keys]
    pairs = [pair for pair in pairs if _could_be_ends(*(sheet.columns[at] for at in pair))]
    pairs = [pair for pair in pairs if _is_of_people(sheet, *pair) or not _lists_people(sheet)]
    if len(pairs) < 2:
        return next(iter(pairs), None) or _alike_but_for_the_side(sheet) or _side_by_side(sheet)
    # In "from,to,source,target" only one pair is people, and those turn up at both ends.
    of_people = [(a, b) for a, b in pairs if _is_of_people(sheet, a, b) and _shared(sheet, a, b)]
    return (of_people or pairs)[0]


def _alike_but_for_the_side(sheet: Sheet) -> tuple[int, int] | None:
    """Such as "persons.0.id" and "persons.1.id", or "Name of pupil A" and "Name of pupil B"."""
    said = {words(heading): at for at, heading in enumerate(sheet.header[:200])}
    for parts, at in said.items():
        for side, word in enumerate(parts):
            before, after = parts[:side], parts[side + 1 :]
            other = said.get((*before, _OTHER_SIDE.get(word, ""), *after))
            rest = " ".join(one.removesuffix("s") for one in before + after)
            is_a_person = says(rest, "person") or word in ("source", "from")
            if other is not None and is_a_person and kind_of(rest) in ("id", "name"):
                return at, other
    return None


def _side_by_side(sheet: Sheet) -> tuple[int, int] | None:
    """Such as "Employee" beside "Colleague", if they hold the same people."""
    for at, (one, other) in enumerate(pairwise(sheet.keys[:200])):
        are_sides = (one, other) in (("a", "b"), ("left", "right"))
        if are_sides and (at, one) == (0, "a"):
            return 0, 1
        if are_sides or (one in words_for("person") and other in _ONE_RELATION):
            fewest = min(len(id_keys(cells[:2000])) for cells in sheet.columns[at : at + 2])
            if 3 * _shared(sheet, at, at + 1) > fewest:
                return at, at + 1
    return None


def _is_of_people(sheet: Sheet, one: int, other: int) -> bool:
    return (sheet.keys[one], sheet.keys[other]) in ends_of("people")


def _lists_people(sheet: Sheet) -> bool:
    """Then "home" and "work" are two groups of each person, and not the ends of a flow."""
    if kind_of(sheet.header[0]) not in ("id", "name") or sheet.named_pair(ends_of("people")):
        return False
    has_amounts = sheet.named(names_for("weight")) or share_of_numbers(sheet.columns[-1]) == 1
    return not has_amounts and variety(sheet.columns[0][:SAMPLE]) == 1


def _could_be_ends(one: list[str], other: list[str]) -> bool:
    reaches = are_phones_or_emails(other) and not re.search(r"[@\d]", "".join(one[:200]))
    stay = are_moments(one) and (are_moments(other) or not present(other[:200]))
    return not (reaches or stay)


def _shared(sheet: Sheet, one: int, other: int) -> int:
    return len(id_keys(sheet.columns[one][:2000]) & id_keys(sheet.columns[other][:2000]))


def usual_ends(sheet: Sheet) -> tuple[int, int] | None:
    """The two ends by their names, or else by the ids that they share."""
    if pair := named_ends(sheet):
        return pair
    if len(sheet.columns) < 2:
        return None
    if not any(sheet.header):
        if len(sheet.columns) > 2 and _ARROWS.issuperset(sheet.columns[1][:SAMPLE]):
            return 0, 2
        first = _leading_times([cells[:SAMPLE] for cells in sheet.columns[:4]])
        return first, first + 1
    other = (*names_for("weight time limit"), "")
    free = [at for at, key in enumerate(sheet.keys) if key not in other][:30]
    if len(free) > 2:
        free = [at for at in free if sheet.keys[at] not in names_for("incidental")]
    if len(free) > 2:
        free = [at for at in free if not _holds_no_people(sheet, at)]
    if len(free) == 2:
        return free[0], free[1]
    values = {at: set(sheet.columns[at][:SAMPLE]) - MISSING for at in free}
    shared = sorted(
        ((len(values[a] & values[b]), a, b) for a, b in combinations(free, 2)), reverse=True
    )
    if shared and shared[0][0] > 2 * shared[1][0]:
        return shared[0][1:]
    people = [at for at in free if kind_of(sheet.header[at]) or says(sheet.header[at], "relation")]
    worded = [at for at in free if share_of_numbers(sheet.columns[at]) < 0.5]
    return next(((pair[0], pair[1]) for pair in (worded, people) if len(pair) == 2), None)


def _holds_no_people(sheet: Sheet, column: int) -> bool:
    heading, cells = sheet.header[column], sheet.columns[column]
    is_other = kind_of(heading) in ("group", "detail", "immunity") or measure_of(heading)
    return bool(is_other) or are_moments(cells) or are_bands(cells)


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
