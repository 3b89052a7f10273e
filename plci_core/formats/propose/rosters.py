"""Whether a table lists people, one in each row, and not pairs of them."""

import re
from collections.abc import Sequence

from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.tables.bands import are_bands
from plci_core.formats.tables.content import (
    SAMPLE,
    are_moments,
    are_phones_or_emails,
    id_keys,
    looks_like_groups,
    share_among,
    usual_pattern,
    variety,
)
from plci_core.formats.tables.missing import present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import (
    kind_of,
    measure_of,
    names_a_group,
    names_for,
    says,
    words,
    words_for,
)

CONTACT_TITLE = re.compile(r"contact|edge|link|tij")
_ROSTER_TITLE = re.compile(
    r"roster|class(es|_? ?list)|pupil|student|resident|people|communit|household|register|names|"
    r"staff|klasse|schüler"
)


def lists_people(sheet: Sheet, others: Sequence[Sheet] = ()) -> bool:
    """By its header: people with groups or details, and no second column of people."""
    kinds = list(map(kind_of, sheet.header))
    open_columns = [at for at in range(len(kinds)) if _could_hold_people(sheet, at)]
    found = person_ids(sheet) if any(kinds) else None
    if found is None:
        are_shared = any(
            kind == "group" and variety(cells) < 1
            for kind, cells in zip(kinds, sheet.columns, strict=True)
        )
        return (are_shared or ("group" in kinds and not others)) and sum(
            not kinds[at] for at in open_columns
        ) < 2
    has_groups = bool({"group", "immunity"}.intersection(kinds))
    is_described = has_groups or bool(sheet.named(names_for("risk")))
    if not (has_groups or all(kinds[at] for at in found.columns)):
        return False
    rest = [at for at in open_columns if at not in found.columns]
    if is_described or len(kinds) > 2:
        rest = [at for at in rest if kinds[at] in ("", "id", "name")]
    firsts = [other.columns[0] for other in others if rest and len(other.columns) > 1]
    known = id_keys(cell for cells in firsts for cell in cells[: 10 * SAMPLE])
    if any(_holds_partners(sheet, at, found, has_groups, known) for at in rest):
        return False
    has_weights = any(map(measure_of, sheet.header)) or bool(sheet.named(names_for("weight")))
    is_paired = any(not kinds[at] for at in rest) and variety(present(found.ids[:SAMPLE])) < 0.9
    return is_described or not (has_weights or is_paired)


def _could_hold_people(sheet: Sheet, column: int) -> bool:
    heading, cells = sheet.header[column], sheet.columns[column]
    is_other = not heading or measure_of(heading) or sheet.keys[column] in names_for("weight")
    if is_other or not present(cells[:SAMPLE]) or are_moments(cells) or are_bands(cells):
        return False
    is_named = bool(kind_of(heading)) or says(heading, "relation person")
    return is_named or column < 2 or len(set(cells[:SAMPLE])) > 2


def _holds_partners(
    sheet: Sheet, column: int, found: IdColumn, has_groups: bool, known: set[str]
) -> bool:
    """`known` are the ids of other tables."""
    heading, cells, ids = sheet.header[column], sheet.columns[column][:SAMPLE], found.ids[:SAMPLE]
    is_a_detail = sheet.keys[column] in names_for("incidental") or says(heading, "illness")
    if cells == ids or is_a_detail or are_phones_or_emails(cells):
        return False
    are_once, is_a_pair = variety(present(ids)) > 0.9, len(sheet.columns) == 2
    own, other = (
        set(words(sheet.header[at])).intersection(words_for("person"))
        for at in (found.columns[0], column)
    )
    # Among the ids 1 to 100, any small number looks like one.
    is_telling = not (share_of_numbers(cells) > 0.5 and are_once) or is_a_pair or bool(other)
    is_second = column == 1 and (says(heading, "relation") or not kind_of(sheet.header[0]))
    is_telling = is_telling or is_second
    if (
        is_telling
        and share_among(cells, id_keys(ids) | (set() if kind_of(heading) else known)) > 0.3
    ):
        return True
    if kind_of(heading):  # a patient and a nurse
        return bool(own and other and own != other) and not (has_groups and are_once)
    if says(heading, "relation person") and not has_groups:
        return True
    return (is_a_pair or variety(present(ids)) < 0.7) and not looks_like_groups(cells)


def lists_people_alone(sheet: Sheet, others: Sequence[Sheet]) -> bool:
    """Without a header that tells: everyone once, beside a few groups that are not people."""
    title = sheet.title.casefold()
    is_titled = bool(_ROSTER_TITLE.search(title))
    if len(sheet.columns) < 2:
        return (is_titled or names_a_group(sheet.title.partition(".")[0])) and not any(sheet.header)
    people, *rest = (cells[:SAMPLE] for cells in sheet.columns)
    is_of_pairs = CONTACT_TITLE.search(title) or any(
        says(heading, "relation") or measure_of(heading) for heading in sheet.header
    )
    if len(people) < 4 or variety(people) < 0.95 or is_of_pairs:
        return False
    # A name, or a first and a last name, may stand before the groups.
    groups = next((cells for cells in rest[:3] if variety(cells) <= 0.5), None)
    if groups is None or are_moments(groups):
        return False
    is_apart = groups is not rest[0]
    if is_apart and not is_titled and (share_of_numbers(groups) or usual_pattern(rest[0])):
        return False
    known = id_keys(people).union(*(id_keys(one.columns[0]) for one in others if one.columns))
    if any(share_among(cells, known) for cells in rest[:2] if not share_of_numbers(cells)):
        return False
    if share_among(groups, known):  # numbered people in numbered groups
        is_likely = is_titled or any(map(str.__eq__, people, groups))
        return len(rest) == 1 and variety(groups) <= 0.25 and is_likely and not others
    are_unlike = usual_pattern(groups) != usual_pattern(people)
    are_large = variety(groups) <= 0.2 and len(set(groups)) > 1 and not usual_pattern(people)
    is_weighted = len(rest) == 2 and not is_apart and share_of_numbers(rest[1]) == 1
    return is_titled or ((are_unlike or are_large) and not is_weighted)
