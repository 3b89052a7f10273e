"""Who stays away by the guidance: the cases, and the contacts whom it excludes."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from plci_core.base.words import counted
from plci_core.disease.guidance.guidance import Citation
from plci_core.disease.guidance.rule import Rule
from plci_core.formats.cases.line_list import Measure
from plci_core.response.advice.contacts import AT_HOME, Contacts, Exposure
from plci_core.response.advice.illness import Day, Illness, latest, provisional_note
from plci_core.response.advice.values import Action, Basis, StayHome
from plci_core.response.advice.words import cite, is_entered, row_of, stay_away, subjects, through
from plci_core.response.measures.measure import EVERYONE
from plci_core.response.situation import Situation

_FACTS = {
    "onset": "fell ill on",
    "rash": "had the rash from",
    "swelling": "had the swelling from",
    "last_symptoms": "last had symptoms on",
    "fever_end": "last had a fever on",
    "crusted": "had all spots crusted on",
    "antibiotics": "started antibiotics on",
    "tested": "tested positive on",
    "report": "were reported on",
}


@dataclass(frozen=True)
class Isolation:
    """How long one case stays away."""

    illness: Illness
    until: Day
    why: str
    basis: Basis
    rules: tuple[Citation, ...]


def isolation_of(situation: Situation, illness: Illness) -> Isolation:
    """By the guidance, or where it has no rule for them, while the model has them infectious."""
    model = situation.model
    fitting = [rule for rule in model.rules("case") if illness.has_role(rule.role)]
    fitting = [rule for rule in fitting if rule.setting == "residential"] or fitting
    dates = {rule: date for rule in fitting if (date := illness.date_by(rule))}
    if dates:
        until = latest(*dates.values())
        events = dict.fromkeys(rule.event for rule in dates if illness.is_given(rule.event))
        facts = [f"{_FACTS[one]} {situation.show_day(illness.day_of(one).day)}" for one in events]
        why = f"They {', and '.join(facts)}." if facts else _onset_words(situation, illness)
    else:
        until = Day(illness.first_symptoms + model.disease.after, illness.onset.missing)
        why = f"{_onset_words(situation, illness)} They can pass it on up to that last day."
    if illness.case.still_ill:
        until = Day(max(until.day, situation.today), until.missing or "last_symptoms")
        why += " They are marked as still ill, and stay on this list until that is changed."
    rules = tuple(cite(situation, rule) for rule in dates)
    note = provisional_note(until) if dates or illness.case.still_ill else ""
    return Isolation(illness, until, why + note, "guidance" if dates else "model", rules)


def _onset_words(situation: Situation, illness: Illness) -> str:
    if not illness.onset.missing:
        return f"They fell ill on {situation.show_day(illness.onset.day)}."
    if not illness.is_dated:
        return "The list has no date on which they fell ill."
    known = situation.show_day(illness.onset.day)
    return f"They were known to be ill by {known}; the list does not say when it began."


def isolation_row(situation: Situation, isolation: Isolation) -> StayHome:
    illness, until = isolation.illness, isolation.until
    return row_of(
        situation, illness.person, until, isolation.why, "ill", isolation.basis, isolation.rules,
        illness,
    )  # fmt: skip


def isolation_actions(situation: Situation, isolations: list[Isolation]) -> Iterator[Action]:
    """One for the cases of each role and last day."""

    def kind(one: Isolation) -> tuple[bool, bool, int]:
        return not one.illness.resident, one.basis == "model", one.until.day

    for (_, _, last), group in groupby(sorted(isolations, key=kind), kind):
        alike = list(group)
        in_room = alike[0].illness.resident
        reasons = {one.why for one in alike}
        is_provisional = any(one.until.missing for one in alike)
        text = stay_away(situation, len(alike), in_room, "ill")
        yield Action(
            "isolate",
            tuple(one.illness.case.id for one in alike if one.illness.case.id),
            situation.cases.plain_day(last),
            reasons.pop() if len(reasons) == 1 else "They are ill, or could still pass it on.",
            f"{text} {through(situation, last, is_provisional)}.",
            last,
            len(alike),
            basis=alike[0].basis,
            rules=tuple(dict.fromkeys(rule for one in alike for rule in one.rules)),
            provisional=is_provisional,
            subjects=subjects(situation, in_room, "ill"),
        )


@dataclass(frozen=True)
class Exclusion:
    """How long one contact stays away, and by which rule and exposure."""

    rule: Rule
    exposure: Exposure
    until: Day


def exclusions_of(situation: Situation, contacts: Contacts) -> dict[int, Exclusion]:
    """By each contact's position. Of several rules, the latest date holds."""
    ids, found = situation.model.network.ids, dict[int, Exclusion]()
    treated = {one.who for one in situation.measures if one.kind == "prophylaxis"}
    for rule in situation.model.rules("exclude"):
        for person, exposure in contacts.reached(rule).items():
            if rule.condition == "after_prophylaxis" and ids[person] not in treated:
                continue
            if rule.who == "all" or not contacts.is_protected(person):
                found[person] = _later(found.get(person), Exclusion(rule, exposure, exposure.date))
    return found


def _later(earlier: Exclusion | None, other: Exclusion) -> Exclusion:
    """A stand-in errs late, so a date that is settled and no earlier is not provisional."""
    if earlier is None:
        return other
    return max(earlier, other, key=lambda one: (one.until.day, not one.until.missing))


def exclusion_row(
    situation: Situation, contacts: Contacts, person: int, exclusion: Exclusion
) -> StayHome:
    why, rules = _exposure_words(situation, exclusion), [cite(situation, exclusion.rule)]
    is_for_all = exclusion.rule.who == "all"
    if not is_for_all:
        record = contacts.record_of(person)
        if contacts.doses(person):
            first = situation.show_day(record.dose_days[0])
            why = f"Their first dose, on {first}, came too late to let them back. {why}"
            rules += [cite(situation, rule) for rule in situation.model.rules("vaccinate")]
        elif record.is_known:
            why = f"They have no dose on record. {why}"
        else:
            why = f"Their record is not known; finding one with a dose lets them back. {why}"
    why += provisional_note(exclusion.until)
    reason = "contact" if is_for_all else "no_dose"
    return row_of(situation, person, exclusion.until, why, reason, "guidance", tuple(rules))  # type: ignore[arg-type]


def _exposure_words(situation: Situation, exclusion: Exclusion) -> str:
    rule, (date, _, where) = exclusion.rule, exclusion.exposure
    day = situation.show_day(date.day - (rule.days or 0))
    if rule.event.endswith("exposure"):
        was = "may have been" if date.missing or where != AT_HOME else "are"
        place = "at home" if where == AT_HOME else "here"
        return f"They {was} exposed {place} {'from' if 'first' in rule.event else 'up to'} {day}."
    verb = "is taken to have" if date.missing else "has"
    what = {"rash": "a rash", "swelling": "a swelling"}.get(rule.event, "been ill")
    return f"The latest case {verb} {'had ' if what != 'been ill' else ''}{what} from {day}."


def exclusion_actions(
    situation: Situation, contacts: Contacts, exclusions: dict[int, Exclusion]
) -> Iterator[Action]:
    """One for the contacts of each last day, those at home apart. Without names, one in all."""
    if not situation.has_ids:
        yield from _unnamed_exclusion(situation, contacts)
    network, resident = situation.model.network, situation.model.roles.resident

    def kind(person: int) -> tuple[bool, int, bool]:
        one = exclusions[person]
        return one.exposure.where == AT_HOME, one.until.day, bool(resident[person])

    for (at_home, last, in_room), group in groupby(sorted(exclusions, key=kind), kind):
        people = list(group)
        alike = [exclusions[person] for person in people]
        entries = (
            _entry(situation, one, network.ids[person])
            for person, one in zip(people, alike, strict=True)
        )
        open_entries = tuple(
            one for one in dict.fromkeys(entries) if not is_entered(situation, one)
        )
        which = "" if alike[0].rule.who == "all" else "without a dose on record"
        which = f"{which} in a case's household".strip() if at_home else which
        text = stay_away(situation, len(people), in_room, which=which)
        is_provisional = any(one.until.missing for one in alike)
        yield Action(
            "stay_home",
            tuple(network.ids[person] for person in people),
            situation.cases.plain_day(last),
            _exposure_words(situation, alike[0])
            + provisional_note(latest(*(one.until for one in alike))),
            f"{text} {through(situation, last, is_provisional)}.",
            last,
            len(people),
            open_entries,
            rules=tuple(dict.fromkeys(cite(situation, one.rule) for one in alike)),
            provisional=is_provisional,
            done=not open_entries,
            subjects=subjects(situation, in_room, which=which),
        )


def _entry(situation: Situation, exclusion: Exclusion, who: str) -> Measure:
    """An exclusion is entered for its place, so that a record that is found frees a person."""
    where, today, last = exclusion.exposure.where, situation.today, exclusion.until.day
    if where == AT_HOME or exclusion.rule.who == "all" or exclusion.rule.condition != "always":
        return Measure("home", who, today, last)
    names = situation.model.network.community_names
    return Measure("exclude", "" if where == EVERYONE else names[where], today, last)


def _unnamed_exclusion(situation: Situation, contacts: Contacts) -> Iterator[Action]:
    """Nobody can be listed, so the rules are given with their dates."""
    rules = [rule for rule in situation.model.rules("exclude") if rule.condition == "always"]
    found = [Exclusion(rule, one, one.date) for rule in rules for one in contacts.exposures(rule)]
    for at_home in (False, True):
        own = [one for one in found if (one.exposure.where == AT_HOME) == at_home]
        last = max(own, key=lambda one: one.until.day, default=None)
        if last is None or last.until.day < situation.today:
            continue
        who = "Everyone" if last.rule.who == "all" else "Everyone without a dose on record"
        scope = "" if last.rule.scope == "everyone" else f" in a case's {situation.model.noun.one}"
        can_be_entered = not at_home and last.rule.who != "all"
        entries = [_entry(situation, last, "")] if can_be_entered else []
        open_entries = tuple(one for one in entries if not is_entered(situation, one))
        until = through(situation, last.until.day, bool(last.until.missing))
        yield Action(
            "stay_home",
            (),
            situation.cases.plain_day(last.until.day),
            _exposure_words(situation, last) + provisional_note(last.until),
            f"{who}{' who lives with a case' if at_home else scope} stays away {until}.",
            last.until.day,
            measures=open_entries,
            rules=(cite(situation, last.rule),),
            provisional=bool(last.until.missing),
            done=bool(entries) and not open_entries,
        )


def cases_outside_the_lists(situation: Situation, illnesses: list[Illness]) -> Iterator[str]:
    """Warnings on contacts whom the guidance means, but who cannot be named."""
    model = situation.model
    rules = model.rules("exclude", "prophylaxis")
    if not situation.has_ids or not rules:
        return
    nowhere = sum(not one.communities for one in illnesses)
    if nowhere and any(rule.scope == "group" for rule in rules):
        yield (
            f"{counted(nowhere, 'case is', 'cases are')} in no known {model.noun.one}, so the "
            "contacts there are missing from these lists. Enter it under Cases."
        )
    counts_at_home = any(rule.kind == "exclude" or rule.scope == "household" for rule in rules)
    is_unknown = model.network.households is None or any(one.person is None for one in illnesses)
    if counts_at_home and is_unknown and not model.setting.residential:
        yield (
            "The lists do not show who lives with each case. Ask: brothers, sisters and others at "
            "home are exposed for longer, and the guidance has rules for them."
        )
