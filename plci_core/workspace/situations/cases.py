"""Changing a situation's cases, people and day. Each function gives the changed situation."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from difflib import get_close_matches

from plci_core.base.errors import PlciError
from plci_core.formats.cases.checks import LONGEST_GAP
from plci_core.formats.cases.date_parsing import parse_date
from plci_core.formats.cases.days import latest_today
from plci_core.formats.cases.line_list import Case, LineList
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.spellings import IdFinder
from plci_core.network.network import Network
from plci_core.response.nowcast.known_cases import listing_delay
from plci_core.response.population import as_network
from plci_core.workspace.situations.situation import Situation

# Past this many days after the last report, every forecast is the same: it is over.
MOST_QUIET_DAYS = 120
# A list whose last report is this recent is taken to be complete up to the real today.
CURRENT_DAYS = 7
MOST_NAMES_COMPARED = 5000


def typed_day(cases: LineList, text: str) -> int:
    if cases.dated and text.strip().lower() == "yesterday":
        return date.today().toordinal() - 1
    return cases.parse_day(text)


def with_typed_case(
    situation: Situation, at: int | None, who: str, group: str, onset: str, reported: str
) -> Situation:
    """Add a case, or change the one `at` a position. A community's name may stand as `who`."""
    listing = situation.cases
    cases = list(listing.cases)
    if at is not None and not 0 <= at < len(cases):
        raise PlciError("That case is no longer in the list.")
    if not (onset or reported) and at is None:
        raise PlciError("Enter the day on which they fell ill.")
    if not situation.has_cases and not situation.measures:
        listing = replace(listing, dated=not isinstance(parse_date(onset or reported), int))
    days = [_possible_day(situation, listing, text) if text else None for text in (onset, reported)]
    was = Case() if at is None else cases[at]
    person, home = _person_and_group(situation, who, group, was)
    case = replace(was, id=person, group=home, onset=days[0], reported=days[1])
    if case.id and any(one.id == case.id for place, one in enumerate(cases) if place != at):
        raise PlciError(f"{case.id} is in the list already. Change the day in the table instead.")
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


def _person_and_group(
    situation: Situation, who: str, group: str, was: Case
) -> tuple[str | None, str | None]:
    network = situation.network
    people, groups = _finders(situation)
    if person := people.find(f"{who} ({group})") or people.find(who):
        home = network.community_names[network.community[network.positions_of([person])[0]]]
        if group and person == was.id and groups.find(group) != home:
            raise PlciError(f"The list of people has {person} in {home}. Change it there.")
        return person, None
    if who and who != was.id and (named := groups.find(who)):
        return None, named
    found = groups.find(group) if group else None
    if group and not found and group != was.group:
        raise PlciError(
            f"There is no {network.noun.one} {shown(group)}. There are "
            f"{listed(network.community_names)}."
        )
    if who and who != was.id and not found and situation.has_names:
        names = network.ids[:MOST_NAMES_COMPARED].tolist()
        near = get_close_matches(who, names, 1)
        raise PlciError(
            f"{shown(who)} is not among the people.{f' Do you mean {near[0]}?' if near else ''} "
            f"To add someone who is not listed, give their {network.noun.one} too."
        )
    return who or None, found or group or None


def _finders(situation: Situation) -> tuple[IdFinder, IdFinder]:
    network = situation.network
    ids = network.ids.tolist() if situation.has_names else ()
    return IdFinder(ids), IdFinder(network.community_names)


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
    return with_cases(situation, joined(situation.cases, more))


def joined(cases: LineList, more: LineList) -> LineList:
    """A person who is in both lists is taken from the newer.

    Nameless cases that are alike in both count once, so that a list can be given again as it grows.
    """
    again = {case.id for case in more.cases if case.id}
    repeats = Counter(_alike(case) for case in more.cases if not case.id)
    kept = []
    for case in cases.cases:
        if not case.id and repeats[_alike(case)]:
            repeats[_alike(case)] -= 1
        elif case.id not in again:
            kept.append(case)
    return replace(more, cases=(*kept, *more.cases))


def _alike(case: Case) -> tuple[str | None, int | None]:
    return case.group, case.reported if case.onset is None else case.onset


def with_cases(situation: Situation, cases: LineList) -> Situation:
    """Today moves on so that new cases count: to the real today, or else to the last report."""
    if situation.drill is not None:
        raise PlciError("A drill makes up its own cases. For real ones, start a new situation.")
    if cases.dated != situation.cases.dated:
        if situation.measures:
            raise PlciError(
                "These cases and the measures taken do not count days alike: one has dates and "
                "the other day numbers. Remove the measures first, or start a new situation."
            )
        situation = replace(situation, chosen_day=None, advised=())
    changed = replace(situation, cases=_known_by_now(cases, listing_delay(situation.assumptions)))
    return replace(changed, chosen_day=_day_after_change(situation, changed))


def _day_after_change(before: Situation, after: Situation) -> int | None:
    if not after.has_cases:
        return None
    new = [case.report for case in set(after.reports) - set(before.reports)]
    last, now = after.reports[-1].report, date.today().toordinal()
    is_looking_back = before.has_cases and before.today < before.reports[-1].report
    if new and not is_looking_back and after.cases.dated and 0 <= now - last <= CURRENT_DAYS:
        return now
    first, latest = day_range(after)
    is_possible = max([first, *new]) <= after.today <= latest
    return after.chosen_day if is_possible else None


def _known_by_now(cases: LineList, delay: int) -> LineList:
    """Someone who fell ill this morning is known today, whatever the usual delay."""
    now = date.today().toordinal()

    def known(case: Case) -> Case:
        if case.reported is None and case.onset is not None and case.onset + delay > now:
            return replace(case, reported=max(now, case.onset))
        return case

    return replace(cases, cases=tuple(map(known, cases.cases))) if cases.dated else cases


def with_people(situation: Situation, population: Network | int) -> Situation:
    """Cases take the new list's spelling. A measure must still have its subject."""
    only_counted = not isinstance(population, Network)
    situation = replace(situation, network=as_network(population), only_counted=only_counted)
    people, groups = _finders(situation)

    def respelled(case: Case) -> Case:
        group = case.group and (groups.find(case.group) or case.group)
        person = case.id and (people.find(f"{case.id} ({group})") or people.find(case.id))
        return replace(case, id=person or case.id, group=group)

    subjects = [
        (people if one.kind == "home" else groups).find(one.who) if one.who else ""
        for one in situation.measures
    ]
    taken = list(zip(situation.measures, subjects, strict=True))
    lost = [one.who for one, who in taken if who is None]
    if lost and situation.drill is None:
        raise PlciError(
            f"The measures taken name {listed(lost)}, which this list does not have. Remove those "
            "measures first, or start a new situation."
        )
    return replace(
        situation,
        cases=replace(
            situation.cases, cases=tuple(map(respelled, situation.cases.cases)), notes=()
        ),
        measures=tuple(replace(one, who=who) for one, who in taken if who is not None),
        advised=(),
        initial=None,
    )


def day_range(situation: Situation) -> tuple[int, int]:
    """The first and the last day that can be today."""
    days = [case.report for case in situation.reports] or [situation.today]
    return min(days), max(days) + MOST_QUIET_DAYS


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
