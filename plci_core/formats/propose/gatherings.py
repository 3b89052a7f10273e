"""Shapes in which people share an event or a group: attendance, lists of members, and sizes."""

import re
from collections import Counter

from plci_core.formats.apply.pairs import TIME_OF_DAY
from plci_core.formats.propose.candidates import Candidate, Clues, Evidence, numbered_like
from plci_core.formats.propose.ends import named_ends
from plci_core.formats.propose.person_ids import ID_KINDS, IdColumn
from plci_core.formats.tables.columns import Column, labels_of
from plci_core.formats.tables.content import SAMPLE, usual_pattern, variety
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import is_usual, names_events, plain, words, words_for

_JOINED_FREELY = ("club", "team", "shift", "group", "room", "table", "bus")
_PRESENCE = ("attended", "present", "attendance", "status")
_TITLE_OF_ATTENDANCE = re.compile("attend|affiliation|bipartite|twomode")
_SIZE = re.compile(r"\d{1,5}|\d\d?[,. ]\d{3}")
Visits = tuple[IdColumn, Column]


def attendance_list(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A row for each person and event. Those who share an event are in contact."""
    if len(sheet.cols) < 2 or (named_ends(sheet) and not clues.asked):
        return None
    named = _as_chosen(sheet, clues) or _by_headings(sheet, clues)
    if (found := named or _by_content(sheet, clues)) is None:
        return None
    ids, event = found
    events = numbered_like(sheet, event)
    days = [one for one in sheet.cols if one not in events and _holds_days(one)][:1]
    met = [one for one in sheet.named(_PRESENCE) if one.ticks][:1]
    rest = [one for one in sheet.cols if one not in events + days + met]
    of_visits = [one for one in rest if _share_in_several(ids.ids, one)]
    are_lists = event.key.endswith(("events", "activities", "clubs", "attended"))
    return Candidate(
        "attendance",
        Evidence.HEADINGS if named else Evidence.CELLS,
        {"event": events, "time": days, "met": met, "unused": of_visits},
        ids,
        {"events parted by": "commas or semicolons"} if are_lists else {},
        {one: dict.fromkeys(set(one.cells) - (one.ticks or set()), "did not meet") for one in met},
        "people meet once for each event that they share, on the same day if there are dates. If "
        "these are people or their groups, set the layout option to list or roster.",
    )


def _as_chosen(sheet: Sheet, clues: Clues) -> Visits | None:
    person, event = (
        sheet.find(one or "") for one in (clues.options.source_column, clues.options.target_column)
    )
    return (
        None if person is None or event is None or not clues.asked else (IdColumn.of(person), event)
    )


def _by_headings(sheet: Sheet, clues: Clues) -> Visits | None:
    events, groups = (
        [one for one in sheet.cols if names_events(one.heading)],
        sheet.of_kind("group"),
    )
    if not (events or (groups and (clues.asked or not clues.contacts_elsewhere))):
        return None
    ids = clues.ids(sheet, but=events)
    if ids is None and len(events) == 1 and len(sheet.cols) == 2:
        ids = IdColumn.of(sheet.cols[1 - events[0]])
    if ids is None or any(_holds_partners(one, ids) for one in sheet.cols):
        return None
    community = sheet.find(clues.options.community_column or "")
    for column in (one for one in events + groups if one != community):
        again = _share_in_several(ids.ids, column)
        if column in groups:
            is_shared = again >= _share_needed(column, ids.ids)
        else:
            is_alone = not (
                groups or clues.contacts_elsewhere or column.has_word("place location ort")
            )
            is_shared = again >= 0.1 or is_alone or variety(ids.ids) < 0.7
        if is_shared or (clues.asked and (column in events or not clues.others)):
            return ids, column
    return None


def _share_in_several(people: list[str], events: Column) -> float:
    visits = {(one, event) for one, event in zip(people, events.cells, strict=False) if event}
    counts = Counter(person for person, _ in visits if person not in MISSING)
    return sum(count > 1 for count in counts.values()) / max(len(set(people)), 1)


def _share_needed(group: Column, people: list[str]) -> float:
    """To be a timetable or a list of members, and not a roster with a few namesakes."""
    if group.group_word in _JOINED_FREELY:
        return 0.1
    are_seats = all(len(person) < 3 and person.isdecimal() for person in people)
    return 2 if are_seats or group.is_group_of("household") else max(1 / 3, 2 / len(set(people)))


def _by_content(sheet: Sheet, clues: Clues) -> Visits | None:
    """The events are fewer than the people, and none of them is among the people."""
    first, second = sheet.cols[:2]
    is_reversed = not (any(sheet.header) or usual_pattern(first.cells)) and usual_pattern(
        second.cells
    )
    people, events = (second, first) if is_reversed else (first, second)
    if sheet.of_kind("group") or (clues.others and variety(people.sample) == 1):
        return None
    found = IdColumn.of(people), events
    if clues.asked:
        return found
    if len(sheet.cols) > 2 or events.share_among(people.sample) or events.has_moments:
        return None
    if _TITLE_OF_ATTENDANCE.search(plain(sheet.title)):
        return found
    if second.kind or second.says("relation") or second.numbers:
        return None
    are_unlike = usual_pattern(people.cells) and not usual_pattern(events.cells)
    is_named = (
        first.kind in ("id", "name") or first.key == "who" or all(map(names_events, events.sample))
    )
    are_fewer = len(set(events.sample)) < len(set(people.sample))
    are_shared = are_fewer and _share_in_several(people.sample, events) >= 0.1
    return found if are_shared and (are_unlike or is_named) else None


def _holds_partners(column: Column, ids: IdColumn) -> bool:
    """In a diary of who met whom and where, the place is no event."""
    if column in ids.columns or names_events(column.heading):
        return False
    if column.says("relation") and not column.kind:
        return True
    if column.numbers:
        return column.kind == "id" and column.variety < 1 and _share_in_several(ids.ids, column) > 0
    return column.cells != ids.ids and column.share_among(ids.ids[:SAMPLE]) > 0.25


def _holds_days(column: Column) -> bool:
    is_dated = column.has_moments and ":" not in TIME_OF_DAY.sub("", column.cells[0])
    return not column.says("illness birth report test") and (
        is_dated or column.has_word("day date")
    )


def attendance_grid(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A row for each person, and a column of ticks for each event."""
    if named_ends(sheet) or (clues.contacts_elsewhere and not clues.asked):
        return None
    named = [one for one in sheet.cols[1:] if one.kind in ("", "group") or one.has_word("day week")]
    ticks = [one for one in named if one.heading and not one.says("illness") and one.ticks]
    ids = clues.ids(sheet, but=ticks) if len(ticks) > 1 else None
    if ids is None or names_events(ids.columns[0].heading):
        return None
    is_a_roster = any(
        one.kind == "group" or one.says("illness") for one in sheet.cols if one not in ticks
    )
    if is_a_roster and not clues.asked:
        note = (
            f"the ticks in {labels_of(ticks)} are not read as contacts. If these are events at "
            "which people meet, set the layout option to attendance."
        )
        return Candidate("", Evidence.CELLS, note=note)
    note = (
        "people meet once for each event in which both are ticked. If these are no events, set "
        "the layout option to roster."
    )
    return Candidate("attendance", Evidence.BOTH, {"event tick": ticks}, ids, note=note)


def row_per_group(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A row for each event, class or household, with its people in one cell or across the row."""
    if len(sheet.cols) < 2 or not any(sheet.header):
        return None
    first = sheet.cols[0]
    is_a_group = first.kind == "group" and clues.options.layout != "attendance"
    is_an_event = any(map(names_events, sheet.header[:2])) or first.has_moments
    role, members = "member", _numbered_people(sheet)
    if not members and (is_a_group or is_an_event):
        members = _listed_people(sheet)
    if not members and names_events(first.heading):
        named = [
            one
            for one in sheet.cols[1:]
            if not is_usual(one.heading) or one.heading[-1].isdecimal()
        ]
        ticks = [one for one in named if one.ticks is not None]
        role, members = "member tick", ticks if len(ticks) >= max(2, len(sheet.cols) / 2) else []
    if not any(one.values for one in members):
        return None
    if is_a_group:
        return Candidate("group rows", Evidence.BOTH, {"community": [first], role: members})
    return Candidate("event rows", Evidence.BOTH, {role: members})


def _numbered_people(sheet: Sheet) -> list[Column]:
    """Person 1 and Person 2 are a pair, but with Person 3 they are a gathering."""
    said = {one: parts for one in sheet.cols if len(parts := words(one.heading)) == 2}
    nouns = {one: noun for one, (noun, number) in said.items() if number.isdecimal()}
    numbered = [one for one, noun in nouns.items() if noun in (*words_for("person"), "name")]
    if len(numbered) < 3 or len({nouns[one] for one in numbered}) > 1:
        return []
    is_of_a_person = sheet.cols[0].kind in ("id", "name") and numbered[0] > 0
    return [] if is_of_a_person or all(one.ticks is not None for one in numbered) else numbered


def _listed_people(sheet: Sheet) -> list[Column]:
    """The list may run on past the header."""
    for one in sheet.cols[1:]:
        if len(words(one.heading)) < 3 and (
            one.says("people") or one.has_word("present attended who names")
        ):
            beyond = () if any(sheet.header[one + 1 :]) else sheet.cols[one + 1 :]
            if beyond or (re.search(r"[;,|\n]", "".join(one.cells)) and one.numbers < 1):
                return [one, *beyond]
    return []


def group_sizes(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A row for each class or school, with the number of its people and no names."""
    community = _rows_own_group(sheet)
    if not (clues.asked or (community and not clues.others)):
        return None
    rest = [one for one in sheet.cols if one not in community and one.heading]
    whole = [one for one in rest if one.numbers == 1 and all(map(_SIZE.fullmatch, one.values))]
    sizes = [one for one in whole if one.is_exactly("size")]
    sexes = [one for one in whole if one.says("some_people") or one.has_word("male female")]
    sizes.sort(key=lambda one: not one.says("total enrolment"))
    sure = sizes[:1] if community and community[0].kind else []
    sure = sure or (sexes if len(sexes) == 2 else [])
    perhaps = [one for one in sizes or whole if not one.kind and one.variety > 0.5][:1]
    if not (sure or perhaps or clues.asked):
        return None
    groupings = [one for one in rest if one.kind == "group" and one not in whole]
    roles = {"community": community, "size": sure or perhaps, "grouping": groupings}
    settings = {"community joined by": " "}
    evidence, doubt = (Evidence.BOTH, "") if sure else (Evidence.CELLS, "people")
    return Candidate(
        "sizes", evidence, roles, settings=settings if community[1:] else {}, doubt=doubt
    )


def _rows_own_group(sheet: Sheet) -> list[Column]:
    """The columns that name one group in each row, in a table that names no people."""
    groups = [one for one in sheet.of_kind("group") if not one.is_exactly("size")]
    # Beside "School ID", a plain "Name" is the school's.
    names = sheet.of_kind("name") if any(one.says("id") for one in groups) else []
    if any(one not in names or one.says("person") for one in sheet.of_kind(*ID_KINDS)):
        return []
    if len(sheet.cols) == 2 and all(one.heading and not one.kind for one in sheet.cols):
        groups = [
            one for one in sheet.cols[:1] if not (one.numbers or one.says("relation linking"))
        ]
    own = [
        one for one in names + groups if one.variety == 1 and not one.says("household small_group")
    ]
    together = groups[1:] and variety(IdColumn.of(*groups, mark=" ").ids) == 1
    return sorted(own, key=lambda one: one.says("id"))[:1] or (groups if together else [])
