"""Shapes in which people share an event or a group: attendance, lists of members, and sizes."""

import re
from collections import Counter

from plci_core.formats.apply.pairs import TIME_OF_DAY
from plci_core.formats.propose.candidates import Candidate, Clues, Evidence, numbered_like
from plci_core.formats.propose.ends import named_ends
from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.tables.content import (
    SAMPLE,
    are_moments,
    id_keys,
    share_among,
    usual_pattern,
    variety,
)
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.ticks import ticked
from plci_core.formats.vocabulary.headings import (
    group_word,
    has_word,
    is_exactly,
    is_usual,
    kind_of,
    names_events,
    names_for,
    plain,
    says,
    says_only,
    words,
    words_for,
)

_JOINED_FREELY = ("club", "team", "shift", "group", "room", "table", "bus")
_PRESENCE = ("attended", "present", "attendance", "status")
_TITLE_OF_ATTENDANCE = re.compile("attend|affiliation|bipartite|twomode")


def attendance_list(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A row for each person and event. Those who share an event are in contact."""
    if len(sheet.columns) < 2 or (named_ends(sheet) and not clues.asked):
        return None
    named = _as_chosen(sheet, clues) or _by_headings(sheet, clues)
    if (found := named or _by_content(sheet, clues)) is None:
        return None
    ids, events = found[0], numbered_like(sheet, found[1])
    days = [at for at in range(len(sheet.columns)) if at not in events and _holds_days(sheet, at)][
        :1
    ]
    met = [at for at in sheet.named(_PRESENCE) if ticked(sheet.columns[at])][:1]
    of_visits = [at for at, cells in enumerate(sheet.columns) if _share_in_several(ids.ids, cells)]
    are_lists = sheet.keys[found[1]].endswith(("events", "activities", "clubs", "attended"))
    return Candidate(
        "attendance",
        Evidence.HEADINGS if named else Evidence.CELLS,
        {
            "event": events,
            "time": days,
            "met": met,
            "unused": [at for at in of_visits if at not in events + days + met],
        },
        {"events parted by": "commas or semicolons"} if are_lists else {},
        {
            at: {
                cell: "met" if cell in (ticked(sheet.columns[at]) or ()) else "did not meet"
                for cell in set(sheet.columns[at])
            }
            for at in met
        },
        f"people meet once for each event that they share{' on the same day' if days else ''}, at "
        "whatever hour. If these are people or their groups, set the layout option to list "
        "or roster.",
    ).with_ids(ids)


def _as_chosen(sheet: Sheet, clues: Clues) -> tuple[IdColumn, int] | None:
    choices = (clues.options.source_column, clues.options.target_column)
    person, event = (sheet.find(choice) if choice and clues.asked else None for choice in choices)
    return None if person is None or event is None else (IdColumn.of(sheet, person), event)


def _by_headings(sheet: Sheet, clues: Clues) -> tuple[IdColumn, int] | None:
    events = [at for at, heading in enumerate(sheet.header) if names_events(heading)]
    groups = sheet.of_kind("group")
    if not (events or (groups and (clues.asked or not clues.contacts_elsewhere))):
        return None
    ids = person_ids(sheet.emptied(events), choice=clues.options.id_column)
    if ids is None and len(events) == 1 and len(sheet.columns) == 2:
        ids = IdColumn.of(sheet, 1 - events[0])
    if ids is None or any(_holds_partners(sheet, at, ids) for at in range(len(sheet.columns))):
        return None
    community = sheet.find(clues.options.community_column or "none")
    for at in (at for at in events + groups if at != community):
        again = _share_in_several(ids.ids, sheet.columns[at])
        if at in groups:
            is_shared = again >= _share_needed(sheet.header[at], ids.ids)
        else:
            is_a_place = has_word(sheet.header[at], "place location ort")
            is_alone = not (groups or clues.contacts_elsewhere or is_a_place)
            is_shared = again >= 0.1 or is_alone or variety(ids.ids) < 0.7
        if is_shared or (clues.asked and (at in events or not clues.others)):
            return ids, at
    return None


def _share_in_several(people: list[str], events: list[str]) -> float:
    visits = {(one, event) for one, event in zip(people, events, strict=True) if event}
    counts = Counter(person for person, _ in visits if person not in MISSING)
    return sum(count > 1 for count in counts.values()) / max(len(set(people)), 1)


def _share_needed(heading: str, people: list[str]) -> float:
    """To be a timetable or a list of members, and not a roster with a few namesakes."""
    word = group_word(heading)
    are_seats = all(len(person) < 3 and person.isdecimal() for person in people)
    if word in words_for("household") or (are_seats and word not in _JOINED_FREELY):
        return 2
    return 0.1 if word in _JOINED_FREELY else max(1 / 3, 2 / len(set(people)))


def _by_content(sheet: Sheet, clues: Clues) -> tuple[IdColumn, int] | None:
    """The events are fewer than the people, and none of them is among the people."""
    one, other = (cells[:SAMPLE] for cells in sheet.columns[:2])
    is_reversed = not (any(sheet.header) or usual_pattern(one)) and bool(usual_pattern(other))
    people, events = (other, one) if is_reversed else (one, other)
    if sheet.of_kind("group") or (clues.others and variety(people) == 1):
        return None
    found, heading = (IdColumn.of(sheet, int(is_reversed)), 1 - is_reversed), sheet.header[1]
    if clues.asked:
        return found
    if len(sheet.columns) > 2 or share_among(events, id_keys(people)) or are_moments(events):
        return None
    if _TITLE_OF_ATTENDANCE.search(plain(sheet.title)):
        return found
    if kind_of(heading) or says(heading, "relation") or share_of_numbers(other):
        return None
    are_unlike = bool(usual_pattern(people)) and not usual_pattern(events)
    is_named = (
        0 in sheet.of_kind("id", "name") or sheet.keys[0] == "who" or all(map(names_events, events))
    )
    are_shared = len(set(events)) < len(set(people)) and _share_in_several(people, events) >= 0.1
    return found if are_shared and (are_unlike or is_named) else None


def _holds_partners(sheet: Sheet, column: int, ids: IdColumn) -> bool:
    """In a diary of who met whom and where, the place is no event."""
    heading, cells = sheet.header[column], sheet.columns[column]
    if column in ids.columns or names_events(heading):
        return False
    if says(heading, "relation") and not kind_of(heading):
        return True
    if share_of_numbers(cells):
        return (
            kind_of(heading) == "id"
            and _share_in_several(ids.ids, cells) > 0
            and variety(cells) < 1
        )
    return cells != ids.ids and share_among(cells, id_keys(ids.ids[:SAMPLE])) > 0.25


def _holds_days(sheet: Sheet, column: int) -> bool:
    heading, cells = sheet.header[column], sheet.columns[column]
    is_dated = are_moments(cells) and ":" not in TIME_OF_DAY.sub("", cells[0])
    return not says(heading, "illness birth report test") and (
        is_dated or has_word(heading, "day date")
    )


def attendance_grid(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A row for each person, and a column of ticks for each event."""
    if (
        len(sheet.columns) < 3
        or named_ends(sheet)
        or (clues.contacts_elsewhere and not clues.asked)
    ):
        return None
    ticks = [
        at
        for at, heading in enumerate(sheet.header)
        if at and heading and (kind_of(heading) in ("", "group") or has_word(heading, "day week"))
        if not says(heading, "illness") and ticked(sheet.columns[at])
    ]
    ids = (
        person_ids(sheet.emptied(ticks), choice=clues.options.id_column) if len(ticks) > 1 else None
    )
    if ids is None or names_events(sheet.header[ids.columns[0]]):
        return None
    has_groups = not set(ticks).issuperset(sheet.of_kind("group"))
    if not clues.asked and (has_groups or any(says(one, "illness") for one in sheet.header)):
        note = (
            f"the ticks in {sheet.labels_of(ticks)} are not read as contacts. If these are events "
            "at which people meet, set the layout option to attendance."
        )
        return Candidate("", Evidence.CELLS, note=note)
    note = (
        "people meet once for each event in which both are ticked. If these are no events, set "
        "the layout option to roster."
    )
    return Candidate(
        "attendance", Evidence.HEADINGS_AND_CELLS, {"event tick": ticks}, note=note
    ).with_ids(ids)


def row_per_group(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A row for each event, class or household, with its people in one cell or across the row."""
    if len(sheet.columns) < 2 or not any(sheet.header):
        return None
    is_a_group = 0 in sheet.of_kind("group") and clues.options.layout != "attendance"
    is_an_event = any(map(names_events, sheet.header[:2])) or are_moments(sheet.columns[0])
    roles = {
        "member": _numbered_people(sheet)
        or (_listed_people(sheet) if is_a_group or is_an_event else [])
    }
    if not roles["member"] and names_events(sheet.header[0]):
        roles = {"member tick": _ticked_people(sheet)}
    if not any(any(sheet.columns[at]) for columns in roles.values() for at in columns):
        return None
    shape, group = ("group rows", {"community": [0]}) if is_a_group else ("event rows", {})
    return Candidate(shape, Evidence.HEADINGS_AND_CELLS, {**group, **roles})


def _numbered_people(sheet: Sheet) -> list[int]:
    """Person 1 and Person 2 are a pair, but with Person 3 they are a gathering."""
    said = [words(heading) for heading in sheet.header]
    numbered = [
        at
        for at, parts in enumerate(said)
        if len(parts) == 2 and parts[0] in (*words_for("person"), "name") and parts[1].isdecimal()
    ]
    if len(numbered) < 3 or len({said[at][0] for at in numbered}) > 1:
        return []
    is_of_a_person = 0 in sheet.of_kind("id", "name") and numbered[0]
    are_ticks = all(ticked(sheet.columns[at]) is not None for at in numbered)
    return [] if is_of_a_person or are_ticks else numbered


def _listed_people(sheet: Sheet) -> list[int]:
    """The list may run on past the header."""
    for at, (heading, cells) in enumerate(zip(sheet.header, sheet.columns, strict=True)):
        if (
            at
            and len(words(heading)) < 3
            and (says(heading, "people") or has_word(heading, "present attended who names"))
        ):
            beyond = [] if any(sheet.header[at + 1 :]) else list(range(at + 1, len(sheet.columns)))
            if beyond or (re.search(r"[;,|\n]", "".join(cells)) and share_of_numbers(cells) < 1):
                return [at, *beyond]
    return []


def _ticked_people(sheet: Sheet) -> list[int]:
    ticks = [
        at
        for at, heading in enumerate(sheet.header)
        if at
        and (not is_usual(heading) or heading[-1].isdecimal())
        and ticked(sheet.columns[at]) is not None
    ]
    return ticks if len(ticks) >= max(2, len(sheet.columns) / 2) else []


def group_sizes(sheet: Sheet, clues: Clues) -> Candidate | None:
    """A row for each class or school, with the number of its people and no names."""
    groups = [at for at in sheet.of_kind("group") if not is_exactly(sheet.header[at], "size")]
    are_people = any(
        says(sheet.header[at], "person first_name last_name")
        for at in sheet.of_kind("id", "name", "first name", "last name")
    )
    names = [
        at
        for at in sheet.of_kind("name", "id")
        if any(says(sheet.header[one], "id") for one in groups)
    ]
    own = [
        at
        for at in (*names, *groups)
        if variety(sheet.columns[at]) == 1 and not says(sheet.header[at], "household small_group")
    ]
    if (
        not own
        and variety(list(map(str, zip(*(sheet.columns[at] for at in groups), strict=True)))) == 1
    ):
        own = groups
    if not clues.asked and (
        clues.others or are_people or not own or set(sheet.of_kind("id", "name")) - set(names)
    ):
        return None
    whole = [
        at
        for at, cells in enumerate(sheet.columns)
        if at not in groups
        and present(cells)
        and all(re.fullmatch(r"\d{1,5}|\d\d?[,. ]\d{3}", one) for one in present(cells))
    ]
    sizes = [
        at
        for at in whole
        if is_exactly(sheet.header[at], "size") and sheet.keys[at] not in names_for("population")
    ]
    totals = [at for at in sizes if says(sheet.header[at], "total enrolment")]
    sexes = [at for at in whole if has_word(sheet.header[at], "boys girls male female")]
    sizes = (totals or sizes)[:1] or (sexes if len(sexes) == 2 else [])
    if not (sizes or clues.asked):
        return None
    community = (
        own
        if own is groups
        else sorted(
            own,
            key=lambda at: (
                says_only(sheet.header[at], "id grouping") and says(sheet.header[at], "id")
            ),
        )[:1]
    )
    roles = {"community": community, "size": sizes}
    return Candidate(
        "sizes",
        Evidence.HEADINGS_AND_CELLS,
        dict(roles),
        {"community joined by": " "} if len(community) > 1 else {},
    )
