"""Changing a situation's people: a new list, or what the user enters about one of them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, get_args

from plci_core.base.errors import PlciError
from plci_core.formats.cases.days import LONGEST_GAP, latest_today
from plci_core.formats.cases.line_list import Case, Measure
from plci_core.formats.tables.cell_text import listed
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder
from plci_core.network.records import HighRisk, Role
from plci_core.response.immunity import DoseRecord, dose_records
from plci_core.response.population import as_network
from plci_core.workspace.situations.cases import typed_day
from plci_core.workspace.situations.names import group_of
from plci_core.workspace.situations.person_entries import MOST_DOSES, PersonEntry, ProtectionEntry
from plci_core.workspace.situations.situation import Situation

WEEKENDS = "sat,sun"
# A dose from so many days before the first onset on is one of this outbreak.
DAYS_OF_EXPOSURE = 7
_ON_A_PERSON = ("home", "prophylaxis")


def with_people(situation: Situation, population: Network | int) -> Situation:
    """All that names a person takes the new list's id for them. A measure must keep its subject."""
    changed = replace(
        situation,
        network=as_network(population),
        only_counted=not isinstance(population, Network),
        protection_entries=(),
        person_entries=(),
    )
    network, finder = changed.network, PeopleFinder(changed.network)
    new_id = _new_ids(situation, changed, finder)

    def respelled(case: Case) -> Case:
        group = case.group and (finder.find_community(case.group) or case.group)
        if who := new_id(case.id or "", case.name or "", group or ""):
            name = network.record_of(changed.positions[who]).name
            return replace(case, id=who, name=name or None, group=group)
        if case.id in changed.positions:  # their number is someone else's now
            return replace(case, id=None, name=case.name or case.id, group=group)
        return replace(case, group=group)

    def subject(one: Measure) -> str | None:
        if one.kind in _ON_A_PERSON:
            return new_id(one.who, "", "")
        return one.who and finder.find_community(one.who)

    def carried_over(entries: tuple[Any, ...]) -> tuple[Any, ...]:
        own = (one for one in entries if not (situation.is_example and one.who))
        found = ((one, one.who and new_id(one.who, "", "")) for one in own)
        return tuple(replace(one, who=who) for one, who in found if who is not None)

    taken = [(one, subject(one)) for one in situation.measures]
    lost = [one.who for one, who in taken if who is None]
    if lost and situation.drill is None:
        raise PlciError(
            f"The measures taken name {listed(lost)}, which this list does not have. Remove those "
            "measures first, or start a new situation."
        )
    cases = tuple(map(respelled, situation.cases.cases))
    changed = replace(
        changed,
        cases=replace(situation.cases, cases=cases, notes=()),
        measures=tuple(replace(one, who=who) for one, who in taken if who is not None),
        protection_entries=carried_over(situation.protection_entries),
        person_entries=carried_over(situation.person_entries),
        letters=carried_over(situation.letters),
        advised=(),
        initial=None,
    )
    if situation.is_example and situation.assumptions.shut_days == WEEKENDS:
        shut_days = usual_shut_days(changed)
        changed = replace(changed, assumptions=changed.assumptions.replace(shut_days=shut_days))
    return changed


def usual_shut_days(situation: Situation) -> str | None:
    """Schools and offices are closed at weekends. A town or a bare number of people is not."""
    network = situation.network
    is_a_place = bool(network.records) or network.noun.one in ("class", "year group")
    return (
        WEEKENDS if situation.has_names and (is_a_place or situation.assumptions.setting) else None
    )


def _new_ids(
    old: Situation, new: Situation, finder: PeopleFinder
) -> Callable[[str, str, str], str | None]:
    """A function from someone's id, name and community to their id in the new list, if any.

    Lists are numbered anew, so a number counts only if no name speaks against it.
    """

    def new_id(who: str, name: str, group: str) -> str | None:
        if not new.has_names:
            return None
        if (was := old.positions.get(who)) is not None:
            name, group = old.network.record_of(was).name or name, group_of(old.network, was)
            if old.is_example:  # only the number was the user's
                name = group = ""
        by_name, by_id = (finder.find_in_full(text, group) if text else [] for text in (name, who))
        if len(by_id) > 1 and new.positions.get(who) in by_id and was is not None:
            by_id = [new.positions[who]]
        fitting = [
            at for at in by_id if at in by_name or not (name and new.network.record_of(at).name)
        ]
        found = fitting or by_name
        return str(new.network.ids[found[0]]) if len(found) == 1 else None

    return new_id


def entered_people(situation: Situation) -> set[str]:
    """The ids of those about whom the user has entered anything."""
    protected = {one.who for one in situation.protection_entries}
    return protected | {one.who for one in situation.person_entries}


def protection_of(situation: Situation, who: str) -> ProtectionEntry:
    blank = ProtectionEntry(who, situation.assumptions.disease)
    own = (one for one in situation.protection_entries if one.who == who)
    return next((one for one in own if one.disease == blank.disease), blank)


def earlier_doses(situation: Situation, person: int) -> int | None:
    """Those on record from before this outbreak. None where no record of that time is known."""
    record = situation.dose_records[person]
    if record.doses is None:
        return None
    return max(record.doses - _doses_of_the_outbreak(situation, record), 0)


def _doses_of_the_outbreak(situation: Situation, record: DoseRecord) -> int:
    start = min((case.onset for case in situation.reports), default=situation.today)
    return sum(day >= start - DAYS_OF_EXPOSURE for day in record.dose_days)


def with_typed_entries(situation: Situation, who: str, typed: Mapping[str, Any]) -> Situation:
    """Enter what is known about one person. Whatever is as it was makes no entry.

    Args:
        typed: Any of "earlier_doses" (a count, from a record), "immune" (true or false), "dose"
            and "prophylaxis" (the texts of their days), "role", and "high_risk" (a list).
    """
    if (person := situation.positions.get(who)) is None:
        raise PlciError("That person is no longer in the list.")
    entry = _protection_typed(situation, person, typed)
    if entry != (was := protection_of(situation, who)):
        others = tuple(one for one in situation.protection_entries if one != was)
        situation = replace(situation, protection_entries=(*others, entry))

    before = next((one for one in situation.person_entries if one.who == who), PersonEntry(who))
    if (after := _person_typed(situation, person, before, typed)) != before:
        rest = tuple(one for one in situation.person_entries if one != before)
        situation = replace(situation, person_entries=(*rest, after))
    return situation


def _protection_typed(
    situation: Situation, person: int, typed: Mapping[str, Any]
) -> ProtectionEntry:
    entry, record = (
        protection_of(situation, situation.network.ids[person]),
        situation.dose_records[person],
    )
    doses, earlier = record.doses, typed.get("earlier_doses")
    if earlier is not None and earlier != earlier_doses(situation, person):
        doses = earlier + _doses_of_the_outbreak(situation, record)
    if typed.get("dose"):
        day = _past_day(situation, typed["dose"])
        if day in record.dose_days:
            raise PlciError(f"Their dose of {situation.cases.show_day(day)} is on record already.")
        doses, entry = (doses or 0) + 1, replace(entry, dose_days=(*entry.dose_days, day))
    if doses is not None and not 0 <= doses <= MOST_DOSES:
        raise PlciError(f"A record has from 0 to {MOST_DOSES} doses; {doses} is not allowed.")
    if doses != record.doses or typed.get("dose"):
        in_list = dose_records(situation.network, situation.disease)
        entry = replace(entry, doses=doses, listed_doses=in_list[person].doses if in_list else None)
    if typed.get("immune", record.immune) != record.immune:
        entry = replace(entry, immune=not record.immune)
    if "prophylaxis" in typed:
        text = typed["prophylaxis"]
        entry = replace(entry, prophylaxis=_past_day(situation, text) if text else None)
    return entry


def _past_day(situation: Situation, text: str) -> int:
    day, show = typed_day(situation.cases, text), situation.cases.show_day
    if day > (latest_today() if situation.cases.dated else situation.today):
        raise PlciError(f"{show(day)} is still to come. Enter it once it has been given.")
    if day > situation.today + LONGEST_GAP:
        raise PlciError(f"{show(day)} is far from today, {show(situation.today)}.")
    if day < (1 if not situation.cases.dated else situation.today - 120 * 365):
        raise PlciError(f"{show(day)} is too long ago. Enter it as a dose from before.")
    return day


def _person_typed(
    situation: Situation, person: int, entry: PersonEntry, typed: Mapping[str, Any]
) -> PersonEntry:
    if (role := typed.get("role")) and role != role_of(situation, person):
        if role not in get_args(Role):
            raise PlciError(f"A role is {listed(get_args(Role))}.")
        entry = replace(entry, role=role)
    if (chosen := typed.get("high_risk")) is not None:
        risks = tuple(risk for risk in get_args(HighRisk) if risk in chosen)
        if set(risks) != set(situation.people.record_of(person).high_risk):
            entry = replace(entry, high_risk=risks)
    return entry


def role_of(situation: Situation, person: int) -> Role:
    """As the lists take it: by their record, or else as a case, or else by the setting."""
    who = situation.network.ids[person]
    as_case = next((case.role for case in situation.cases.cases if case.id == who), None)
    stated = situation.people.record_of(person).role or as_case
    if stated == "staff" or (not stated and situation.model.roles.staff[person]):
        return "staff"
    return "resident" if situation.setting.residential else "pupil"


def without_entries(situation: Situation, who: str) -> Situation:
    """Back to what the list says about a person."""
    return replace(
        situation,
        protection_entries=tuple(one for one in situation.protection_entries if one.who != who),
        person_entries=tuple(one for one in situation.person_entries if one.who != who),
    )
