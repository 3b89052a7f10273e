"""Changing a situation's cases and its day. Each function gives the changed situation."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import fields, replace
from datetime import date
from typing import Any

from plci_core.base.errors import PlciError
from plci_core.formats.cases import days
from plci_core.formats.cases.date_parsing import parse_date
from plci_core.formats.cases.days import LONGEST_GAP, latest_today
from plci_core.formats.cases.line_list import EVENTS, Case, LineList
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.network.people_finder import PeopleFinder
from plci_core.response.nowcast.known_cases import listed_onset, listing_delay
from plci_core.response.shut_days import ShutDays
from plci_core.workspace.situations.guidance import rules_in_force
from plci_core.workspace.situations.names import (
    group_of,
    name_and_number,
    not_among_the_people,
    typed_person,
)
from plci_core.workspace.situations.situation import CASE_DAYS, Situation, is_dated

# Past this many days after the last report, every forecast is the same: it is over.
MOST_QUIET_DAYS = 120
# A list whose last report is this recent is taken to be complete up to the real today.
CURRENT_DAYS = 7
DAY_LABELS = {
    "onset": "Fell ill", "reported": "Reported", "rash": "Rash began", "swelling": "Swelling began",
    "last_symptoms": "Last symptoms", "fever_end": "Last fever", "crusted": "All spots crusted",
    "antibiotics": "First antibiotic", "tested": "Positive test",
    "last_present": "Last day present",
}  # fmt: skip
_SIGNS = ("rash", "swelling")
_ENDS = ("last_symptoms", "crusted")


def events_in_use(situation: Situation) -> list[str]:
    """The days of a case, beside its onset, from which this disease's rules count."""
    used: set[str] = {rule.event for rule in rules_in_force(situation)}
    if "last_exposure" in used and not situation.setting.residential:
        used.add("last_present")
    return [event for event in EVENTS if event in used]


def typed_day(cases: LineList, text: str) -> int:
    if cases.dated and text.strip().lower() == "yesterday":
        return date.today().toordinal() - 1
    known = {getattr(case, name) for case in set(cases.cases) for name in CASE_DAYS}
    return days.typed_day(text, cases.dated, list(known - {None}))


def with_typed_case(situation: Situation, at: int | None, typed: Mapping[str, Any]) -> Situation:
    """Add a case, or change the one `at` a position. Whatever is not in `typed` stays as it is.

    Args:
        typed: The texts for "who", "group" and any of `CASE_DAYS`, and "still_ill" as true or
            false. A community's name may stand as "who".
    """
    listing, cases = situation.cases, list(situation.cases.cases)
    if at is not None and not 0 <= at < len(cases):
        raise PlciError("That case is no longer in the list.")
    texts = {name: typed[name] for name in CASE_DAYS if name in typed}
    first_text = next(filter(None, texts.values()), "")
    if first_text and not situation.has_cases and not situation.measures:
        listing = replace(listing, dated=not isinstance(parse_date(first_text), int))
    was = Case() if at is None else cases[at]
    new_days = {
        name: _possible_day(situation, listing, text) if text else None
        for name, text in texts.items()
    }
    case = _with_days(was, new_days, listing)
    if typed.get("still_ill", was.still_ill) != was.still_ill:
        case = replace(case, still_ill=not was.still_ill)
    if "who" in typed or "group" in typed:
        case = _with_person(situation, case, typed.get("who"), typed.get("group"))
    if at is None and not is_dated(case):
        raise PlciError("Enter the day on which they fell ill.")
    if case.id and any(one.id == case.id for place, one in enumerate(cases) if place != at):
        raise PlciError(
            f"{case.name or case.id} is in the list already. Change the day in the table instead."
        )
    cases[slice(len(cases), None) if at is None else slice(at, at + 1)] = [case]
    return with_cases(situation, replace(listing, cases=tuple(cases)))


def _possible_day(situation: Situation, listing: LineList, text: str) -> int:
    day = typed_day(listing, text)
    if listing.dated and day > latest_today():
        raise PlciError(f"{listing.show_day(day)} is in the future.")
    others = [case.report for case in situation.reports]
    if others and not min(others) - LONGEST_GAP <= day <= max(others) + LONGEST_GAP:
        raise PlciError(
            f"{listing.show_day(day)} is far from the other cases, of which the last was reported "
            f"on {listing.show_day(max(others))}. For a new outbreak, start a new situation."
        )
    return day


def _with_days(was: Case, typed: Mapping[str, int | None], listing: LineList) -> Case:
    """An illness that has an end is no longer going on. One that ends before it began is a slip."""
    changes: dict[str, Any] = {
        name: day for name, day in typed.items() if day != getattr(was, name)
    }
    for sign in _SIGNS:  # a list with only the rash has that day as the onset too
        if (
            changes.get(sign) is not None
            and was.onset is not None
            and was.onset == getattr(was, sign)
        ):
            changes.setdefault("onset", min(was.onset, changes[sign]))
    has_ended = any(changes.get(end) is not None for end in _ENDS)
    case = replace(was, **changes, still_ill=was.still_ill and not has_ended)
    for name in (*_SIGNS, *_ENDS, "fever_end"):
        day, onset = getattr(case, name), listed_onset(case)
        is_touched = not changes.keys().isdisjoint((name, "onset"))
        if is_touched and day is not None and onset is not None and day < onset:
            raise PlciError(
                f"“{DAY_LABELS[name]}” is {listing.show_day(day)}, but they fell ill only on "
                f"{listing.show_day(onset)}. Check both days."
            )
    return case


def _with_person(situation: Situation, was: Case, who: str | None, group: str | None) -> Case:
    """`who` or `group` is None where it was not touched."""
    network, noun = situation.network, situation.model.noun.one
    finder = PeopleFinder(network)
    found = finder.find_community(group) if group else None
    if group and not found and group != was.group:
        raise PlciError(
            f"There is no {noun} {shown(group)}. There are {listed(network.community_names)}."
        )
    if who is None or who == was.id:
        person = situation.positions.get(was.id or "")
        if person is None and was.name and not was.id:
            fitting = finder.find_in_full(was.name, found or "") if situation.has_names else []
            person = fitting[0] if len(fitting) == 1 else None
        elif person is not None and found not in (None, group_of(network, person)):
            raise PlciError(
                f"The list of people has {name_and_number(network, person)} in "
                f"{group_of(network, person)}. Change it there."
            )
    else:
        person = typed_person(situation, who, found or "")
    if person is not None:
        name = network.record_of(person).name or None
        return replace(was, id=network.ids[person], name=name, group=None)

    home = was.group if group is None else found or group or None
    if who is None or who == was.id:
        return replace(was, group=home)
    if who and (named := finder.find_community(who)):
        return replace(was, id=None, name=None, group=named)
    if who and not found and situation.has_names and (group is not None or was.id or not home):
        remedy = f"To add someone who is not listed, give their {noun} too, in the table of cases."
        raise not_among_the_people(situation, who, remedy)
    return replace(was, id=who or None, name=None, group=home)


def without_cases(situation: Situation, positions: Iterable[int]) -> Situation:
    """The notes on what was read go too, since they may name these people."""
    gone = set(positions)
    kept = tuple(case for at, case in enumerate(situation.cases.cases) if at not in gone)
    return with_cases(situation, replace(situation.cases, cases=kept, notes=()))


def with_more_cases(situation: Situation, more: LineList) -> Situation:
    if situation.has_cases and more.dated != situation.cases.dated:
        kinds = ("dates", "day numbers") if more.dated else ("day numbers", "dates")
        raise PlciError(
            f"These cases have {kinds[0]}, but those so far have {kinds[1]}. Use one kind in "
            "both, or replace the cases."
        )
    return with_cases(situation, joined(situation.cases, _as_answered(situation, more)))


def _as_answered(situation: Situation, more: LineList) -> LineList:
    """A case whose name fits several people is whoever the user said that it was last time."""
    named = {case.id for case in more.cases}
    onsets = {case.id: listed_onset(case) for case in situation.cases.cases if case.id not in named}
    finder, ids = PeopleFinder(situation.network), situation.network.ids

    def answered(case: Case) -> Case:
        if case.id or not case.name or not situation.has_names:
            return case
        for person in finder.find_in_full(case.name):
            if ids[person] in onsets and onsets[ids[person]] == listed_onset(case):
                del onsets[ids[person]]
                return replace(case, id=ids[person])
        return case

    return replace(more, cases=tuple(map(answered, more.cases)))


def joined(cases: LineList, more: LineList) -> LineList:
    """A person who is in both lists is taken from the newer, and keeps the days that it lacks.

    Nameless cases that are alike in both count once, so that a list can be given again as it grows.
    """
    by_id = {case.id: case for case in cases.cases if case.id}
    again = {case.id for case in more.cases if case.id}
    repeats = Counter(_alike(case) for case in more.cases if not case.id)
    kept = []
    for case in cases.cases:
        if not case.id and repeats[_alike(case)]:
            repeats[_alike(case)] -= 1
        elif case.id not in again:
            kept.append(case)
    newer = (_updated(by_id[one.id], one) if one.id in by_id else one for one in more.cases)
    return replace(more, cases=(*kept, *newer))


def _alike(case: Case) -> tuple[str | None, int | None]:
    return case.group, case.reported if case.onset is None else case.onset


def _updated(older: Case, newer: Case) -> Case:
    lacking = (one.name for one in fields(Case) if getattr(newer, one.name) is None)
    kept = {name: getattr(older, name) for name in lacking}
    if older.onset is not None and newer.onset in (newer.rash, newer.swelling):
        kept["onset"] = older.onset if newer.onset is None else min(older.onset, newer.onset)
    has_ended = any(getattr(newer, end) not in (None, getattr(older, end)) for end in _ENDS)
    return replace(newer, **kept, still_ill=newer.still_ill or (older.still_ill and not has_ended))


def with_cases(situation: Situation, cases: LineList) -> Situation:
    """Today moves on so that new cases count: to the real today, or else to the last report."""
    if situation.drill is not None:
        raise PlciError("A drill makes up its own cases. For real ones, start a new situation.")
    if cases.dated != situation.cases.dated:
        situation = _with_days_counted_anew(situation, cases.dated)
    changed = replace(situation, cases=_known_by_now(cases, listing_delay(situation.assumptions)))
    return replace(changed, chosen_day=_day_after_change(situation, changed))


def _with_days_counted_anew(situation: Situation, dated: bool) -> Situation:
    entered = (one.dose_days or one.prophylaxis for one in situation.protection_entries)
    if situation.measures or any(entered):
        raise PlciError(
            "These cases and the measures or doses entered do not count days alike: one has dates "
            "and the other day numbers. Remove those entries first, or start a new situation."
        )
    ShutDays.parse(situation.assumptions.shut_days, dated)
    return replace(situation, chosen_day=None, advised=())


def _day_after_change(before: Situation, after: Situation) -> int | None:
    """A rash or a swelling that was entered has been seen, so today is no earlier."""
    if not after.has_cases:
        return None
    new = [case.report for case in set(after.reports) - set(before.reports)]
    last, now = after.reports[-1].report, date.today().toordinal()
    is_looking_back = before.has_cases and before.today < before.reports[-1].report
    if new and not is_looking_back and after.cases.dated and 0 <= now - last <= CURRENT_DAYS:
        return now
    changed = () if is_looking_back else set(after.cases.cases) - set(before.cases.cases)
    new += [day for case in changed for day in (case.rash, case.swelling) if day is not None]
    first, latest = day_range(after)
    is_possible = max([first, *new]) <= after.today <= latest
    return after.chosen_day if is_possible else None


def _known_by_now(cases: LineList, delay: int) -> LineList:
    """Someone who fell ill this morning is known today, whatever the usual delay."""
    now = date.today().toordinal()

    def known(case: Case) -> Case:
        onset = listed_onset(case)
        if case.reported is None and onset is not None and onset + delay > now:
            return replace(case, reported=max(now, onset))
        return case

    return replace(cases, cases=tuple(map(known, cases.cases))) if cases.dated else cases


def day_range(situation: Situation) -> tuple[int, int]:
    """The first and the last day that can be today."""
    reports = [case.report for case in situation.reports] or [situation.today]
    return min(reports), max(reports) + MOST_QUIET_DAYS


def on_day(situation: Situation, day: int) -> Situation:
    (first, last), show = day_range(situation), situation.cases.show_day
    if day < first:
        raise PlciError(f"No case was known before {show(first)}, so today cannot be earlier.")
    if day > last:
        raise PlciError(
            f"That is more than {MOST_QUIET_DAYS} days after the last report. Choose "
            f"{show(last)} or earlier."
        )
    return replace(situation, chosen_day=day)
