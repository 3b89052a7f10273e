"""Whether a table lists people, one in each row, and not pairs of them."""

import re
from collections.abc import Sequence

from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.tables import content
from plci_core.formats.tables.bands import are_bands
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.content import SAMPLE, usual_pattern, variety
from plci_core.formats.tables.missing import present
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import names_a_group, words, words_for

CONTACT_TITLE = re.compile(r"contact|edge|link|tij")
_ROSTER_TITLE = re.compile(
    r"roster|class(es|_? ?list)|pupil|student|resident|people|communit|household|register|names|"
    r"staff|klasse|schüler"
)


def lists_people(sheet: Sheet, others: Sequence[Sheet] = ()) -> bool:
    """By its header: people with groups or details, and no second column of people."""
    open_columns, groups = list(filter(_could_hold_people, sheet.cols)), sheet.of_kind("group")
    found = person_ids(sheet) if any(one.kind for one in sheet.cols) else None
    if found is None:
        is_grouped = any(one.variety < 1 or not others for one in groups)
        return is_grouped and sum(not one.kind for one in open_columns) < 2
    has_groups = bool(groups or sheet.of_kind("immunity"))
    is_described = has_groups or any(one.is_named("risk") for one in sheet.cols)
    if not (has_groups or all(one.kind for one in found.columns)):
        return False
    rest = [one for one in open_columns if one not in found.columns]
    if is_described or len(sheet.cols) > 2:
        rest = [one for one in rest if one.kind in ("", "id", "name")]
    firsts = [other.columns[0][: 10 * SAMPLE] for other in others if len(other.cols) > 1]
    known = [cell for cells in firsts for cell in cells]
    if any(_holds_partners(sheet, one, found, has_groups, known) for one in rest):
        return False
    has_weights = any(one.measure or one.is_named("weight") for one in sheet.cols)
    is_paired = any(not one.kind for one in rest) and variety(present(found.ids[:SAMPLE])) < 0.9
    return is_described or not (has_weights or is_paired)


def _could_hold_people(column: Column) -> bool:
    is_other = not column.heading or column.measure or column.is_named("weight")
    if is_other or column.is_empty or column.has_moments or are_bands(column.cells):
        return False
    return (
        bool(column.kind)
        or column.says("relation person")
        or column < 2
        or len(set(column.sample)) > 2
    )


def _holds_partners(
    sheet: Sheet, column: Column, found: IdColumn, has_groups: bool, known: list[str]
) -> bool:
    """`known` are the ids of other tables."""
    ids = found.ids[:SAMPLE]
    is_a_detail = column.is_named("incidental") or column.says("illness")
    if column.sample == ids or is_a_detail or content.are_phones_or_emails(column.cells):
        return False
    are_once, is_a_pair = variety(present(ids)) > 0.9, len(sheet.cols) == 2
    own, other = (
        set(words(one.heading)) & set(words_for("person")) for one in (found.columns[0], column)
    )
    is_second = column == 1 and (column.says("relation") or not sheet.cols[0].kind)
    # Among the ids 1 to 100, any small number looks like one.
    is_telling = not (column.numbers > 0.5 and are_once) or is_a_pair or other or is_second
    if is_telling and column.share_among(ids if column.kind else ids + known) > 0.3:
        return True
    if column.kind:  # a patient and a nurse
        return bool(own and other and own != other) and not (has_groups and are_once)
    if column.says("relation person") and not has_groups:
        return True
    return (is_a_pair or variety(present(ids)) < 0.7) and not content.looks_like_groups(
        column.sample
    )


def lists_people_alone(sheet: Sheet, others: Sequence[Sheet]) -> bool:
    """Without a header that tells: everyone once, beside a few groups that are not people."""
    title = sheet.title.casefold()
    is_titled = bool(_ROSTER_TITLE.search(title))
    if len(sheet.cols) < 2:
        return (is_titled or names_a_group(sheet.title.partition(".")[0])) and not any(sheet.header)
    people, *rest = sheet.cols
    is_of_pairs = CONTACT_TITLE.search(title) or any(
        one.says("relation") or one.measure for one in sheet.cols
    )
    if len(sheet) < 4 or variety(people.sample) < 0.95 or is_of_pairs:
        return False
    # A name, or a first and a last name, may stand before the groups.
    groups = next((one for one in rest[:3] if variety(one.sample) <= 0.5), None)
    if groups is None or groups.has_moments:
        return False
    if groups > 1 and not is_titled and (groups.numbers or usual_pattern(rest[0].cells)):
        return False
    known = [*people.sample, *(cell for other in others if other.cols for cell in other.columns[0])]
    if any(one.share_among(known) for one in rest[:2] if not one.numbers):
        return False
    if groups.share_among(known):  # numbered people in numbered groups
        is_likely = is_titled or any(map(str.__eq__, people.sample, groups.sample))
        return len(rest) == 1 and variety(groups.sample) <= 0.25 and is_likely and not others
    pattern = usual_pattern(people.cells)
    are_large = variety(groups.sample) <= 0.2 and len(groups.values) > 1 and not pattern
    is_weighted = len(rest) == 2 and groups == 1 and rest[1].numbers == 1
    return is_titled or ((usual_pattern(groups.cells) != pattern or are_large) and not is_weighted)
