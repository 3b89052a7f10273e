"""Shapes in which each row's person names others: a survey, infectors, an adjacency list."""

import re

from plci_core.formats.apply.cells import AFTER_A_COLON
from plci_core.formats.propose.candidates import Candidate, Clues, Evidence, numbered_like
from plci_core.formats.propose.ends import named_ends, usual_ends
from plci_core.formats.propose.person_ids import IdColumn
from plci_core.formats.tables import content
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.columns import Column, labels_of
from plci_core.formats.tables.content import (
    SAMPLE,
    id_keys,
    pattern_of,
    share_among,
    usual_pattern,
    variety,
)
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.formats.vocabulary.headings import words
from plci_core.formats.vocabulary.values import mentioned

SMALLEST_ROSTER = 20
_NO_INFECTOR = re.compile(r"0|-1|-?9{2,}|self|n|no")


def answers(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A survey: a row for each person, with the people whom they name in one column or in many."""
    if not any(sheet.header) or len(sheet.cols) < 2:
        return None
    first = 0 if sheet.of_kind("id", "name", "first name") else 1
    asking, ends = (
        [one for one in sheet.cols[first:] if _asks_for_people(sheet, one)],
        named_ends(sheet),
    )
    if (ends and set(asking).issuperset(ends)) or (
        clues.contacts_elsewhere and not (asking or clues.asked)
    ):
        return None
    # The answers are given in terms of one column: by id, or by name.
    given = [part for cell in _given(asking) for part in re.split(r"[,;] ?", cell)]
    ids = clues.named_ids(sheet, asking, given) or clues.ids(sheet, but=asking)
    if (ids := ids or (IdColumn.of(sheet.cols[0]) if asking else None)) is None:
        return None
    named = asking if clues.asked else _of_people(sheet, asking, ids)
    columns = _answer_columns(sheet, ids, named or _numbered_ids(sheet, ids), clues)
    # Beside a source and a target, an id is that of the row and not of a person.
    has_other_ends = ends and columns and set(ids.columns).isdisjoint(ends)
    is_a_list = len(columns) < 2 and _is_a_list(sheet, ids, columns or asking, clues)
    if (has_other_ends or is_a_list) and not clues.asked:
        return None
    if columns:
        roles = {"contact": columns, "weight": _weight_columns(sheet, columns, clues)}
        note = "if those named are no contacts, set the layout option to roster."
        return Candidate(
            "answers", Evidence.BOTH if named else Evidence.HEADINGS, roles, ids, note=note
        )
    note = (
        f"{labels_of(asking)} holds none of its people, and is not read as contacts. If it should "
        "be, set the layout option to answers."
    )
    return (
        Candidate("people", Evidence.BOTH, note=note) if asking and sheet.of_kind("group") else None
    )


def _asks_for_people(sheet: Sheet, column: Column) -> bool:
    said = words(column.heading)
    is_question = (
        len(said) > 3
        and column.has_word("who whom people classmates friends")
        and "how" not in said
    )
    about_else = column.kind or column.measure or column.has_word("many number n num total degree")
    is_related = column.says("relation") or (said[:1] == ("to",) and said[-1].isdecimal())
    if not (is_question or (is_related and not about_else)):
        return False
    if column.has_moments or content.are_phones_or_emails(column.cells):
        return False
    are_ticks = column.ticks is not None and not column.numbers
    return not are_ticks or (
        column > 0 and column.values <= sheet.cols[0].values
    )  # x and y may be ids


def _given(columns: list[Column]) -> list[str]:
    return [cell for column in columns for cell in present(column.cells[:200])]


def _of_people(sheet: Sheet, asking: list[Column], ids: IdColumn) -> list[Column]:
    """Not those that say how many. On a class list a "contact" is a parent, unless it is listed."""
    pattern = usual_pattern(ids.ids)

    def holds_counts(column: Column) -> bool:
        is_plural = column.key.endswith("s") and all(sheet.header[1:])
        are_numbers = not column.is_empty and all(map(str.isdecimal, _given([column])))
        return are_numbers and (is_plural or pattern != "9")

    named = [one for one in asking if not holds_counts(one)]
    if not (all("contact" in one.key for one in named) and sheet.of_kind("group")):
        return named
    are_alike = pattern and pattern in map(pattern_of, _given(named))
    return named if are_alike or share_among(_given(named), id_keys(ids.ids)) >= 0.3 else []


def _numbered_ids(sheet: Sheet, ids: IdColumn) -> list[Column]:
    """Under q1, q2 and q3, numbers are people if they are many, and no row has one twice."""
    numbered = [one for one in sheet.of_kind("") if re.fullmatch(r"\D+\d\d?", one.key)]
    if len(numbered) < 2 or len({words(one.heading)[0] for one in numbered}) > 1:
        return []
    rows = list(map(present, zip(ids.ids, *(one.sample for one in numbered), strict=False)))
    given = [cell for row in rows for cell in row[1:]]
    are_apart = all(variety(row) == 1 for row in rows) and 2 * len(set(given)) > len(rows)
    return numbered if are_apart and share_among(given, id_keys(ids.ids)) > 0.9 else []


def _answer_columns(sheet: Sheet, ids: IdColumn, named: list[Column], clues: Clues) -> list[Column]:
    """Those that are named so, run on past the header, or hold the ids of the rows' people."""
    columns: list[Column] = []
    for one in sheet.cols:
        is_open = one not in ids.columns and one.kind not in ("group", "detail", "immunity")
        is_named = one in named or (not one.heading and one - 1 in columns)
        if is_named or (is_open and (not named if clues.asked else _holds_ids(one, ids))):
            columns.append(one)
    return columns if any(one.values for one in columns) else []


def _holds_ids(column: Column, ids: IdColumn) -> bool:
    if column.numbers or column.ticks is not None:
        return False
    is_a_copy = 2 * sum(map(str.__eq__, column.cells, ids.ids)) >= len(present(column.cells))
    return not is_a_copy and column.share_among(ids.ids) >= 0.7


def _is_a_list(sheet: Sheet, ids: IdColumn, answers: list[Column], clues: Clues) -> bool:
    """One answer in a row is a plain list of contacts, unless the rows also describe people."""
    if answers and len(ids.columns) > 1:
        return False
    if not answers or variety(ids.ids[: 10 * SAMPLE]) <= 0.9:
        return True
    if set(usual_ends(sheet) or ()) != {*ids.columns, answers[0]}:
        return False
    groups = sheet.of_kind("group")
    is_grouped = len(groups) == 1 and not groups[0].is_named("sure_community")
    describes_people = (is_grouped and ids.columns[0].kind in ("id", "name")) or (
        groups and not named_ends(sheet)
    )
    is_weighted = any(one.measure or one.is_named("weight") for one in sheet.cols)
    return is_weighted or bool(clues.others) or not describes_people


def _weight_columns(sheet: Sheet, answers: list[Column], clues: Clues) -> list[Column]:
    """A column of durations, or the like, for each answer; [] if there are not as many."""
    rest = [
        one for one in sheet.cols if one not in answers and clues.options.weight_column != "none"
    ]
    for measure in ("chance", "amount", "weight", "distance"):
        found = [
            one
            for one in rest
            if one.measure == measure or (one > answers[0] and one.has_word(measure))
        ]
        if len(found) == len(answers):
            return found
    return []


def infectors(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A line list: a row for each case, with a column that says who infected them."""
    if (found := _infector_column(sheet, clues)) is None:
        return None
    ids, columns = found[0], numbered_like(sheet, found[1])
    is_stated = clues.asked or sheet.role or sheet.find_all(clues.options.source_column or "")
    is_of_pairs = ids.columns[0].key.startswith("infectee")
    is_bare = is_of_pairs or not sheet.of_kind("group", "detail", "immunity")
    if not (is_stated or is_bare) and (clues.contacts_elsewhere or _is_a_roster(sheet)):
        why = "" if clues.contacts_elsewhere else ": the table is likelier a roster"
        note = (
            f"{found[1].title} is not read as contacts{why}. To link each case to its infector, "
            "set the layout option to infectors."
        )
        return Candidate("people", Evidence.BOTH, {"unused": columns}, note=note)
    cells = set().union(*(one.values for one in columns))
    # In a list of pairs the first case has no row of its own, and may well be 0.
    nobody = sorted(_nobody(cells - {"0"} if is_of_pairs else cells, ids.ids))
    if is_bare and named_ends(sheet) and not (nobody or clues.asked):
        return None  # a plain list of pairs
    if len(nobody) == len(cells):
        return Candidate("people", Evidence.BOTH, {"unused": columns})
    note = (
        "each case is in contact with its infector. That leaves out every contact that passed "
        "nothing on; to use only the groups, set the layout option to roster."
    )
    note += f" These infectors are taken for nobody: {listed(nobody, 6)}." if nobody else ""
    weights = [one for one in sheet.cols if one.measure or one.key == "weight"]
    # Beside an age or an onset, "weight" and "duration" speak of the case, not of the contact.
    if set(sheet.of_kind("detail")) - set(weights):
        weights = [one for one in weights if one.has_word("contact exposure")]
    roles, values = {"infector": columns, "weight": weights[:1]}, dict.fromkeys(nobody, "nobody")
    return Candidate(
        "infectors", Evidence.BOTH, roles, ids, {}, dict.fromkeys(columns, values), note
    )


def _nobody(infectors: set[str], cases: list[str]) -> list[str]:
    """Such as "index case" and "travel"; and any word, where the cases are p1, p2 and so on."""
    known, patterns = id_keys(cases), set(map(pattern_of, cases[:200]))
    are_codes = len(patterns) == 1 and patterns != {""}
    return [
        cell
        for cell in infectors
        if not share_among([cell], known)
        if _NO_INFECTOR.fullmatch(content.id_key(cell))
        or mentioned(cell, "infector")
        or (are_codes and not pattern_of(cell))
    ]


def _infector_column(sheet: Sheet, clues: Clues) -> tuple[IdColumn, Column] | None:
    options = clues.options
    chosen = [sheet.find(one) for one in (options.source_column, options.target_column) if one]
    named = [one for one in sheet.cols if one.says("infector") or one.is_named("infector")]
    likely = [
        one for one in sheet.cols if one.says("perhaps_infector") or one.key in ("from", "parent")
    ]
    asked = [one for one in chosen[:1] if one is not None and clues.asked]
    if not clues.asked and sheet.named(("target", "to", "contact", "contactid")):
        return None
    for one in asked or named + likely:
        ids = clues.named_ids(sheet, [one], one.cells)
        ids = ids or (clues.ids(sheet, [one], one.cells) if clues.asked else None)
        is_a_flag = one.ticks and "case" in one.key and one.values != {"1"}
        if ids is None or variety(ids.ids) < 0.8 or one.has_moments or is_a_flag:
            continue
        fits_options = asked or {one, *ids.columns, None}.issuperset(chosen)
        if fits_options and (clues.asked or one in named or one.share_among(ids.ids) >= 0.3):
            return ids, one
    return None


def _is_a_roster(sheet: Sheet) -> bool:
    """A list of cases seldom has both classes and households, and never people who are well."""
    groups, onsets = sheet.of_kind("group"), [one.cells for one in sheet.cols if one.says("onset")]
    mostly_well = any(2 * len(present(cells)) < len(cells) for cells in onsets[:1])
    has_setting = any(one.is_group_of("class setting year") for one in groups)
    has_homes = any(one.is_group_of("household") for one in groups)
    return len(sheet) >= SMALLEST_ROSTER and has_setting and (has_homes or mostly_well)


def adjacency_list(sheet: Sheet, clues: Clues) -> Candidate | None:
    """Each row is a person, and then all their contacts."""
    asked = clues.asked or sheet.name.endswith(".adjlist")
    if any(sheet.header) and not (asked and not clues.others):
        return None
    if not (asked or all(map(AFTER_A_COLON.fullmatch, sheet.columns[0])) or _is_adjacency(sheet)):
        return None
    note = (
        "the first person in a row meets all the others. If a row is one pair, set the layout "
        "option to list."
    )
    ids = IdColumn.of(sheet.cols[0])
    return Candidate("adjacency", Evidence.CELLS, {"contact": sheet.cols[1:]}, ids, note=note)


def _is_adjacency(sheet: Sheet) -> bool:
    """Each person has one row, and what follows their first contact is more people."""
    people = sheet.columns[0][:SAMPLE]
    if len(sheet.columns) < 2 or len(sheet) < 2 or variety(people) < 0.9:
        return False
    if len(sheet.columns) == 2:  # a list of pairs, unless most people stand alone
        named = sheet.columns[1][:SAMPLE]
        return 2 * named.count("") > len(named) and share_among(named, id_keys(people)) > 0.5
    rows = list(zip(*(cells[:SAMPLE] for cells in sheet.columns), strict=True))
    filled = [present(row) for row in rows]
    if not all(MISSING.issuperset(row[len(own) :]) for row, own in zip(rows, filled, strict=True)):
        return False
    lengths = set(map(len, filled))
    further = [cell for row in filled for cell in row[2:]]
    known = share_among(further, id_keys(people + sheet.columns[1][:SAMPLE]))
    if share_of_numbers(further) > 0.5:
        are_ids = all(as_whole_number(cell).isdecimal() for row in filled for cell in row)
        differ = sum(len(set(row)) == len(row) for row in filled) >= 0.9 * len(filled)
        is_ragged = len(lengths) > 2 or (len(lengths) == 2 and (known > 0.8 or 1 in lengths))
        return are_ids and differ and is_ragged
    named = [cell for row in filled for cell in row[1:]]
    pattern = usual_pattern(people)
    alike = bool(pattern) and all(pattern_of(cell) == pattern for cell in named)
    is_ragged = len(lengths) > 1
    return (
        alike or known >= (0.5 if is_ragged else 0.8) or (len(lengths) > 2 and variety(named) > 0.8)
    )
