"""How the cells of a list of pairs are written: in parts, or several at once; and its weights."""

from collections import defaultdict
from collections.abc import Callable, Set

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.formats.apply.cells import MARKS, SURE_MARKS, ends_in_cells, people_in_cell
from plci_core.formats.apply.pairs import Pairs, cells_to_part
from plci_core.formats.apply.weights import has_few_strays, weights_as_written
from plci_core.formats.mapping import DITTOS
from plci_core.formats.propose.candidates import Candidate, Clues, Evidence
from plci_core.formats.propose.ends import named_ends
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.content import id_key, id_keys, pattern_of, variety
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import (
    kind_of,
    measure_of,
    says,
    words,
    words_for,
)

# The larger the largest weight, the fewer may lie above 1 among chances: (largest, share).
TOLERATED_STRAYS = ((1.25, 0.25), (3, 0.1), (np.inf, 0.02))
_PAIR_HEADINGS = ("pair", "pairs", "dyad", "edge", "link", "tie")
_SIDES = ("source", "from", "to", "a", "b", "i", "j", "other", "index")
_NEAR_SIDE = "source from a i 1 case index ego"
Ends = tuple[tuple[Column, Column], tuple[Column, Column]]


def unusual_ends(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A list of pairs whose ends take two columns each, share one cell, or are written once."""
    if ends := _two_names(sheet) or _numbers_within_groups(sheet):
        return Candidate("pairs", Evidence.BOTH, {"source": ends[0], "target": ends[1]})
    if (named := named_ends(sheet)) is None:
        return _in_one_cell(sheet)
    one, other = named
    # Under "source" or "infector", a blank is likelier to mean that nobody is known.
    is_named = (one.says("person") or one.has_word("name")) and not one.has_word("source")
    is_sparse = is_named and other.says("relation") and 3 * one.cells.count("") >= len(sheet)
    has_blocks = is_sparse and variety(list(filter(None, one.cells))) == 1
    if clues.options.layout != "auto" or not (
        one.cells[0] and (has_blocks or not DITTOS.isdisjoint(one.cells))
    ):
        return None
    note = (
        f"a person in {one.title} is written once, and is taken to hold for the rows below. If it "
        "does not, set the layout option to list."
    )
    roles = {"source": [one], "target": [other], "written once": [one]}
    return Candidate("pairs", Evidence.BOTH, roles, note=note)


def _in_one_cell(sheet: Sheet) -> Candidate | None:
    pairs = sheet.named(_PAIR_HEADINGS)
    ways = [(one, "tuple") for one in pairs if all(cell[:1] == "(" for cell in one.cells)]
    ways += [
        (sheet.cols[0], "arrow"),
        *((one, mark) for one in pairs for mark in ("spaced sign", "sign")),
    ]
    if sheet.named(("suid", "sharedname", "interaction")):  # elsewhere "Robert (Bob) Lee" is one
        ways += [(one, "interaction") for one in sheet.named(("sharedname", "name"))]
    for one, mark in ways:
        if all(
            len(ends) == 2
            for rows in (sheet.only([0]), sheet)
            for ends in ends_in_cells(rows, one, mark)
        ):
            return Candidate(
                "pairs", Evidence.BOTH, {"both ends": [one]}, settings={"ends parted by": mark}
            )
    return None


def _two_names(sheet: Sheet) -> Ends | None:
    first, last = sheet.of_kind("first name"), sheet.of_kind("last name")
    is_two = len(first) == len(last) == 2 and not (named_ends(sheet) or first[1].says("name_kind"))
    return ((first[0], last[0]), (first[1], last[1])) if is_two else None


def _numbers_within_groups(sheet: Sheet) -> Ends | None:
    """People are numbered from 1 in each household, so the same number stands in several."""
    groups, people = sheet.of_kind("group"), list(named_ends(sheet) or ())
    if not people or people[0] in groups:
        people = [one for one in sheet.cols if _is_a_person(one.heading)]
    if not groups or len(people) != 2 or any(len(sheet) > 4 and one.variety == 1 for one in people):
        return None
    groups.sort(key=lambda one: not one.has_word(_NEAR_SIDE))
    people.sort(key=lambda one: not one.has_word(_NEAR_SIDE))
    for word in dict.fromkeys(one.group_word for one in groups):
        alike = [one for one in groups if one.group_word == word and one not in people]
        is_paired = len(alike) == 2 or (len(alike) == 1 and alike[0].is_group_of("household"))
        if is_paired and _start_again(ends := ((alike[0], people[0]), (alike[-1], people[1]))):
            return ends
    return None


def _is_a_person(heading: str) -> bool:
    sides = (*_SIDES, *words_for("relation"))
    rest = " ".join(word for word in words(heading) if word not in sides and word.isalpha())
    return kind_of(rest) == "id" or (not rest and says(heading, "relation"))


def _start_again(ends: Ends) -> bool:
    groups_of = defaultdict(set)
    # With one column of groups, only the first end is sure to be in that group.
    for group, person in ends[: len({group for group, _ in ends})]:
        if not all(len(key) < 3 and key.isdecimal() for key in id_keys(person.sample)):
            return False
        for text, name in zip(person.sample, group.cells, strict=False):
            groups_of[text].update(present([name]))
    shared = [text for text in present(groups_of) if len(groups_of[text]) > 1]
    return bool({"1", "01"}.intersection(shared)) and 3 * len(shared) >= len(groups_of)


def propose_lists_in_cells(
    table: Proposal, pairs: Pairs, listed_ids: Callable[[], Set[str]]
) -> None:
    """Which marks part several people in a cell. `listed_ids` gives the known people."""
    ends = (pairs.source, pairs.target)
    texts = ["\0".join(cells) for cells in ends]
    # A mark that stands at both ends is part of the ids, unless it is a sure one or a comma.
    uneven = any((mark in texts[0]) != (mark in texts[1]) for mark in MARKS.values())
    if not (uneven or any(mark in text for text in texts for mark in (*SURE_MARKS, ",", "[", "{"))):
        return
    everyone = {*ends[0], *ends[1]} - MISSING
    if all(cell[0] in "[{" for cell in everyone):
        return  # the brackets are part of the ids
    ids = listed_ids()
    known = ids | id_keys(everyone)
    for side, setting in enumerate(("sources parted by", "targets parted by")):
        cells = cells_to_part(ends[side], ends[1 - side], ids)
        found: dict[str, str] = {}
        elsewhere = "\0".join(set(ends[1 - side]) - MISSING)
        for name, mark in MARKS.items():
            sample = [cell for cell in cells if mark in cell][:2000]
            having = [
                one
                for cell in sample
                for one in people_in_cell(cell, [*found.values()])
                if mark in one
            ]
            if having and _parts_people(mark, having, known, mark in elsewhere):
                found[name] = mark
        if found or any(cell[-1] in ")]}" and people_in_cell(cell, ()) != [cell] for cell in cells):
            table.settings.setdefault(setting, " ".join(found) or "brackets")


def _parts_people(mark: str, cells: list[str], known: Set[str], is_in_ids: bool) -> bool:
    rows = [people_in_cell(cell, (mark,)) for cell in cells]
    parts = {id_key(part) for row in rows for part in row}
    share = len(parts & known) / max(len(parts), 1)
    are_codes = len(set(map(pattern_of, parts))) == 1 and all(map(pattern_of, parts))
    if mark in SURE_MARKS:
        return share > 0 or not is_in_ids
    if mark == ",":
        are_names = all(len(row) == 2 for row in rows) and not all(" " in part for part in parts)
        return share >= 0.5 or (not is_in_ids and (share > 0.2 or are_codes or not are_names))
    if mark == " ":
        return not is_in_ids and (are_codes or share > 0.6)
    return not is_in_ids and (share >= 0.5 or (mark.strip() != mark and share > 0))


def propose_kind_of_weights(table: Proposal, pairs: Pairs, context: Context) -> None:
    """Whether the weights are chances, amounts or distances."""
    if context.options.weights != "auto":
        table.settings["weights"] = context.options.weights
    if "weights" in table.settings or pairs.weight is None or not pairs.source:
        return
    sheet, column = pairs.sheet, pairs.weight
    heading, cells = sheet.header[column], sheet.columns[column]
    measure = measure_of(heading)
    if pairs.labels and "distance" in (measure_of(table.sheet.header[0]), measure_of(sheet.title)):
        measure = "distance"
    signed = "%" in "".join(cells) and all(cell[-1] == "%" for cell in present(cells))
    if measure != "distance" and ("%" in heading or signed or measure == "chance" or context.saved):
        table.settings["weights"] = "percentages" if "%" in heading else "probabilities"
    else:
        values, unit = weights_as_written(pairs, column, context)
        reason = _why_amounts(sheet, column, np.nan_to_num(values), unit)
        is_far = unit == "metres" or measure == "distance"
        table.settings["weights"] = (
            "distances" if is_far else "amounts" if reason else "probabilities"
        )
        if reason and not is_far:
            table.note(f"the weights are read as amounts, not chances: {reason}.")
    if table.settings["weights"] in ("probabilities", "percentages"):
        context.guess("The weights are read as chances of passing the infection on.")


def _why_amounts(sheet: Sheet, column: int, values: Floats, unit: str) -> str:
    """The reason, or "" if they are chances."""
    if measure_of(sheet.header[column]) == "amount":
        return f"{sheet.cols[column].title} is named like one"
    if unit == "minutes":
        return "they are times"
    share = next(share for largest, share in TOLERATED_STRAYS if values.max(initial=0) <= largest)
    if not has_few_strays(values, share):
        at = int(np.argmax(values > 1))
        return (
            f"{sheet.row_noun} {sheet.rows[at]} has {shown(sheet.columns[column][at])}, which "
            "is above 1"
        )
    return "all are 0 or 1" if np.all((values == 0) | (values >= 1)) else ""
