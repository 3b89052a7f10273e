"""Shapes in which each row's person names others: a survey, infectors, an adjacency list."""

import re

from plci_core.formats.apply.cells import AFTER_A_COLON
from plci_core.formats.propose.candidates import Candidate, Clues, Evidence, numbered_like
from plci_core.formats.propose.ends import named_ends, usual_ends
from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.content import (
    SAMPLE,
    are_moments,
    are_phones_or_emails,
    id_key,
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
from plci_core.formats.tables.ticks import ticked
from plci_core.formats.vocabulary.headings import (
    group_word,
    has_word,
    kind_of,
    measure_of,
    names_for,
    says,
    words,
    words_for,
)

SMALLEST_ROSTER = 20
_INFECTOR = re.compile(
    r"infector|infect(ed|ious)(by|from)|exposedby|caught(it)?from|angestecktvon|contagiadopor|"
    r"^caze(uuid|id)?$|^(source|index)case(id|uuid|name)?$|^contactof"
)
_PERHAPS_INFECTOR = re.compile(
    r"source|index(case|patient|id)|primarycase|parent(case|id)|^parent$|linkedto|linkedcase|epilink|"
    r"exposedto|ancestor|^from$|quelle"
)
_NO_INFECTOR = re.compile(
    r"0|-1|-?9{2,}|self|n|no|.*\b(index|primary|seed|import\w*|community|travel\w*|abroad|outside|"
    r"external|environment\w*|unknown|unlinked|sporadic|other|household|school|work)\b.*"
)


def answers(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A survey: a row for each person, with the people whom they name in one column or in many."""
    if not any(sheet.header) or len(sheet.columns) < 2:
        return None
    first = 0 if sheet.of_kind("id", "name", "first name") else 1
    asking = [at for at in range(first, len(sheet.columns)) if _asks_for_people(sheet, at)]
    ends = named_ends(sheet)
    if ends and set(asking).issuperset(ends):
        return None
    # The answers are given in terms of one column: by id, or by name.
    given = [part for cell in _given(sheet, asking) for part in re.split(r"[,;] ?", cell)]
    rest = sheet.emptied(asking)
    ids = (
        clues.named_ids(rest, given)
        or person_ids(rest)
        or (IdColumn.of(sheet, 0) if asking else None)
    )
    if ids is None or (clues.contacts_elsewhere and not (asking or clues.asked)):
        return None
    named = [at for at in asking if clues.asked or not _holds_counts(sheet, at, ids)]
    named = (named if clues.asked or _are_people(sheet, named, ids) else []) or _numbered_ids(
        sheet, ids
    )
    columns = _answer_columns(sheet, ids, named, clues)
    # Beside a source and a target, an id is that of the row and not of a person.
    has_other_ends = ends and columns and set(ids.columns).isdisjoint(ends)
    if not clues.asked and (
        has_other_ends or (len(columns) < 2 and _is_a_list(sheet, ids, columns or asking, clues))
    ):
        return None
    if columns:
        roles = {"contact": columns, "weight": _weight_columns(sheet, columns, clues)}
        note = "if those named are no contacts, set the layout option to roster."
        evidence = Evidence.HEADINGS_AND_CELLS if set(named) & set(asking) else Evidence.HEADINGS
        return Candidate("answers", evidence, dict(roles), note=note).with_ids(ids)
    note = (
        f"{sheet.labels_of(asking)} holds none of its people, and is not read as contacts. If it "
        "should be, set the layout option to answers."
    )
    return (
        Candidate("people", Evidence.HEADINGS_AND_CELLS, note=note)
        if asking and sheet.of_kind("group")
        else None
    )


def _asks_for_people(sheet: Sheet, column: int) -> bool:
    heading, cells = sheet.header[column], sheet.columns[column]
    said = words(heading)
    is_question = (
        len(said) > 3
        and has_word(heading, "who whom people classmates friends")
        and "how" not in said
    )
    about_else = (
        kind_of(heading)
        or measure_of(heading)
        or has_word(heading, "many number n num total degree")
    )
    is_related = says(heading, "relation") or (said[:1] == ("to",) and said[-1].isdecimal())
    if (
        not (is_question or (is_related and not about_else))
        or are_moments(cells)
        or are_phones_or_emails(cells)
    ):
        return False
    if share_of_numbers(cells) or ticked(cells[:SAMPLE]) is None:
        return True
    return bool(column) and set(sheet.columns[0]).issuperset(present(cells))  # x and y may be ids


def _given(sheet: Sheet, columns: list[int]) -> list[str]:
    return [cell for at in columns for cell in present(sheet.columns[at][:200])]


def _holds_counts(sheet: Sheet, column: int, ids: IdColumn) -> bool:
    """Whether it says how many, and not who."""
    given = _given(sheet, [column])
    is_plural = sheet.keys[column].endswith("s") and all(sheet.header[1:])
    return (
        bool(given)
        and all(map(str.isdecimal, given))
        and (is_plural or usual_pattern(ids.ids) != "9")
    )


def _are_people(sheet: Sheet, named: list[int], ids: IdColumn) -> bool:
    """On a class list a "contact" is a parent, unless it is one of the list's own people."""
    if not (all("contact" in sheet.keys[at] for at in named) and sheet.of_kind("group")):
        return True
    given, pattern = _given(sheet, named), usual_pattern(ids.ids)
    return (bool(pattern) and pattern in map(pattern_of, given)) or share_among(
        given, id_keys(ids.ids)
    ) >= 0.3


def _numbered_ids(sheet: Sheet, ids: IdColumn) -> list[int]:
    """Under q1, q2 and q3, numbers are people if they are many, and no row has one twice."""
    numbered = [at for at in sheet.of_kind("") if re.fullmatch(r"\D+\d\d?", sheet.keys[at])]
    if len(numbered) < 2 or len({words(sheet.header[at])[0] for at in numbered}) > 1:
        return []
    rows = list(
        map(present, zip(ids.ids[:SAMPLE], *(sheet.columns[at] for at in numbered), strict=False))
    )
    given = [cell for row in rows for cell in row[1:]]
    are_apart = all(variety(row) == 1 for row in rows) and 2 * len(set(given)) > len(rows)
    return numbered if are_apart and share_among(given, id_keys(ids.ids)) > 0.9 else []


def _answer_columns(sheet: Sheet, ids: IdColumn, named: list[int], clues: Clues) -> list[int]:
    """Those that are named so, run on past the header, or hold the ids of the rows' people."""
    columns: list[int] = []
    taken = {*ids.columns, *sheet.of_kind("group", "detail", "immunity")}
    for at, heading in enumerate(sheet.header):
        is_named = at in named or (not heading and at - 1 in columns)
        if is_named or (
            at not in taken and (not named if clues.asked else _holds_ids(sheet.columns[at], ids))
        ):
            columns.append(at)
    return columns if any(present(sheet.columns[at]) for at in columns) else []


def _holds_ids(cells: list[str], ids: IdColumn) -> bool:
    if share_of_numbers(cells) or ticked(cells[:SAMPLE]) is not None:
        return False
    is_a_copy = 2 * sum(map(str.__eq__, cells, ids.ids)) >= len(present(cells))
    return not is_a_copy and share_among(cells, id_keys(ids.ids)) >= 0.7


def _is_a_list(sheet: Sheet, ids: IdColumn, answers: list[int], clues: Clues) -> bool:
    """One answer in a row is a plain list of contacts, unless the rows also describe people."""
    if answers and len(ids.columns) > 1:
        return False
    if not answers or variety(ids.ids[: 10 * SAMPLE]) <= 0.9:
        return True
    if set(usual_ends(sheet) or ()) != {*ids.columns, answers[0]}:
        return False
    groups = sheet.of_kind("group")
    is_weighted = sheet.named(names_for("weight")) or any(map(measure_of, sheet.header))
    is_grouped = len(groups) == 1 and not sheet.named(names_for("sure_community"))
    describes_people = (is_grouped and ids.columns[0] in sheet.of_kind("id", "name")) or (
        groups and not named_ends(sheet)
    )
    return bool(is_weighted or clues.others) or not describes_people


def _weight_columns(sheet: Sheet, answers: list[int], clues: Clues) -> list[int]:
    """A column of durations, or the like, for each answer; [] if there are not as many."""
    for measure in (
        () if clues.options.weight_column == "none" else ("chance", "amount", "weight", "distance")
    ):
        found = [
            at
            for at, heading in enumerate(sheet.header)
            if at not in answers
            and (measure_of(heading) == measure or (at > answers[0] and measure in words(heading)))
        ]
        if len(found) == len(answers):
            return found
    return []


def infectors(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A line list: a row for each case, with a column that says who infected them."""
    if (found := _infector_column(sheet, clues)) is None:
        return None
    ids, columns = found[0], numbered_like(sheet, found[1])
    stated = clues.asked or sheet.role or sheet.find_all(clues.options.source_column or "")
    is_of_pairs = sheet.keys[ids.columns[0]].startswith("infectee")
    is_bare = is_of_pairs or not sheet.of_kind("group", "detail", "immunity")
    if not (stated or is_bare) and (clues.contacts_elsewhere or _is_a_roster(sheet)):
        why = "" if clues.contacts_elsewhere else ": the table is likelier a roster"
        note = (
            f"{sheet.label(found[1])} is not read as contacts{why}. To link each case to its "
            "infector, set the layout option to infectors."
        )
        return Candidate("people", Evidence.HEADINGS_AND_CELLS, {"unused": columns}, note=note)
    cells = {cell for at in columns for cell in present(sheet.columns[at])}
    nobody = _nobody(cells, ids.ids) - (
        {"0"} if is_of_pairs else set()
    )  # the first case has no row
    if is_bare and named_ends(sheet) and not (nobody or clues.asked):
        return None  # a plain list of pairs
    if not cells - nobody:
        return Candidate("people", Evidence.HEADINGS_AND_CELLS, {"unused": columns})
    note = (
        "each case is in contact with its infector. That leaves out every contact that passed "
        "nothing on; to use only the groups, set the layout option to roster."
    )
    note += f" These infectors are taken for nobody: {listed(sorted(nobody), 6)}." if nobody else ""
    # Beside an age or an onset, "weight" and "duration" speak of the case, not of the contact.
    weights = [
        at
        for at, heading in enumerate(sheet.header)
        if (measure_of(heading) or heading.casefold() == "weight")
        and (
            not sheet.of_kind("detail")
            or has_word(heading, "contact exposure")
            or len(sheet.of_kind("detail")) == (kind_of(heading) == "detail")
        )
    ]
    values = {at: dict.fromkeys(sorted(nobody), "nobody") for at in columns}
    roles = {"infector": columns, "weight": weights[:1]}
    return Candidate(
        "infectors", Evidence.HEADINGS_AND_CELLS, dict(roles), {}, values, note
    ).with_ids(ids)


def _nobody(infectors: set[str], cases: list[str]) -> set[str]:
    """Such as "index case" and "travel"; and any word, where the cases are p1, p2 and so on."""
    known, patterns = id_keys(cases), set(map(pattern_of, cases[:200]))
    are_codes = len(patterns) == 1 and patterns != {""}
    return {
        cell
        for cell in infectors
        if (_NO_INFECTOR.fullmatch(id_key(cell)) or (are_codes and not pattern_of(cell)))
        and not share_among([cell], known)
    }


def _infector_column(sheet: Sheet, clues: Clues) -> tuple[IdColumn, int] | None:
    options = clues.options
    chosen = [sheet.find(one) for one in (options.source_column, options.target_column) if one]
    named = [at for at, key in enumerate(sheet.keys) if _INFECTOR.search(key)]
    likely = [at for at, key in enumerate(sheet.keys) if _PERHAPS_INFECTOR.search(key)]
    asked = [at for at in chosen[:1] if at is not None] if clues.asked else []
    if not clues.asked and sheet.named(("target", "to", "contact", "contactid")):
        return None
    for column in asked or named + likely:
        cells, rest = sheet.columns[column], sheet.emptied([column])
        ids = clues.named_ids(rest, cells) or (person_ids(rest, cells) if clues.asked else None)
        is_a_flag = ticked(cells) and "case" in sheet.keys[column] and set(cells) - MISSING != {"1"}
        if ids is None or variety(ids.ids) < 0.8 or are_moments(cells) or is_a_flag:
            continue
        fits_options = asked or {column, *ids.columns, None}.issuperset(chosen)
        if fits_options and (
            clues.asked or column in named or share_among(cells, id_keys(ids.ids)) >= 0.3
        ):
            return ids, column
    return None


def _is_a_roster(sheet: Sheet) -> bool:
    """A list of cases seldom has both classes and households, and never people who are well."""
    groups = {group_word(sheet.header[at]) for at in sheet.of_kind("group")}
    onsets = [sheet.columns[at] for at, key in enumerate(sheet.keys) if "onset" in key]
    mostly_well = any(2 * len(present(cells)) < len(cells) for cells in onsets[:1])
    has_setting, has_homes = (
        not groups.isdisjoint(words_for(one)) for one in ("class setting year", "household")
    )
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
    return Candidate(
        "adjacency", Evidence.CELLS, {"id": [0], "contact": range(1, len(sheet.columns))}, note=note
    )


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
