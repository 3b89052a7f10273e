"""What the guidance asks of the place itself: to notify, to cohort, and when it may say "over"."""

from collections.abc import Iterator

from plci_core.base.words import counted
from plci_core.disease.guidance.rule import Rule
from plci_core.formats.cases.line_list import Measure
from plci_core.response.advice.contacts import AT_HOME, Contacts
from plci_core.response.advice.illness import Day, Illness, latest, provisional_note
from plci_core.response.advice.values import Action, Course, Reminder
from plci_core.response.advice.words import cite, is_entered, through
from plci_core.response.situation import Situation


def day_reached(rule: Rule, illnesses: list[Illness]) -> int | None:
    """The onset of the case that first made the rule's count, if any did."""
    onsets = [one.onset.day for one in illnesses]
    for first, last in zip(onsets, onsets[rule.cases - 1 :], strict=False):
        if not rule.days or last - first <= rule.days:
            return last
    return None


def course_of(situation: Situation, illnesses: list[Illness], contacts: Contacts) -> Course:
    model, today = situation.model, situation.today
    declared = (day_reached(rule, contacts.illnesses) for rule in model.rules("outbreak"))
    declared_day = min((day for day in declared if day is not None), default=None)
    rules = model.rules("over")
    counting = [one for one in illnesses if one.is_dated or one.case.still_ill]
    dates = [date for rule in rules for one in counting if (date := one.date_by(rule))]
    if not dates:
        return Course(declared_day, None, "", (), False)
    over = max(dates, key=lambda one: (one.day, not one.missing))
    if any(one.case.still_ill for one in illnesses):
        over = latest(over, Day(today + 1, "last_symptoms"))
    when = situation.show_day(over.day)
    text = f"It can be declared over on {when} at the earliest, if no new case comes."
    if over.day <= today:
        authority = model.guidance.authority if model.guidance else ""
        text = f"It could be declared over from {when}. Agree that with {authority}."
    citations = tuple(cite(situation, rule) for rule in rules)
    return Course(
        declared_day, over.day, text + provisional_note(over), citations, bool(over.missing)
    )


def notifications(situation: Situation, contacts: Contacts) -> Iterator[Action]:
    model, today, cases = situation.model, situation.today, contacts.illnesses
    rules = [rule for rule in model.rules("notify") if day_reached(rule, cases) is not None]
    if not rules or not model.guidance:
        return
    start, authority = cases[0].first_infectious.day, model.guidance.authority
    done = any(one.kind == "notify" and start <= one.first <= today for one in situation.measures)
    yield Action(
        "notify",
        (authority,),
        situation.cases.plain_day(today),
        f"There {'is' if len(cases) == 1 else 'are'} {counted(len(cases), 'case')} of "
        f"{model.disease.word}.",
        f"Tell {authority} today, if you have not yet.",
        today,
        measures=() if done else (Measure("notify", "", today, today),),
        rules=tuple(cite(situation, rule) for rule in rules),
        done=done,
    )


def cohorts(situation: Situation, contacts: Contacts, last_day: int) -> Iterator[Action]:
    """They are kept up to `last_day`, when it can be declared over or the last case is free."""
    model, cases = situation.model, contacts.illnesses
    rules = [rule for rule in model.rules("cohort") if day_reached(rule, cases) is not None]
    if not rules or last_day < situation.today:
        return
    groups = sorted({group for one in cases if not one.staff for group in one.communities})
    entry = Measure("cohort", "", situation.today, last_day)
    done = is_entered(situation, entry)
    fix = f"fix each member of staff to one {model.noun.one}"
    if model.network.communities == 1:
        fix = "keep the staff who nurse them from the well"
    yield Action(
        "cohort",
        tuple(model.network.community_names[group] for group in groups),
        situation.cases.plain_day(last_day),
        "Staff who move between the ill and the well carry the infection with them.",
        f"Nurse the ill apart, and {fix}, {through(situation, last_day)}.",
        last_day,
        measures=() if done else (entry,),
        rules=tuple(cite(situation, rule) for rule in rules),
        done=done,
    )


def reminders(situation: Situation, contacts: Contacts) -> Iterator[Reminder]:
    model = situation.model
    for rule in model.rules("watch", "offer_exclusion", "advice"):
        if rule.kind == "advice":
            yield Reminder(rule.text, cite(situation, rule))
            continue
        exposures = contacts.exposures(rule)
        on_site = [one for one in exposures if one.where != AT_HOME] or exposures
        last = max((one.date for one in on_site), default=None)
        if last is None or last.day < situation.today or not model.guidance:
            continue
        until = through(situation, last.day, bool(last.missing))
        text = f"Nobody who is well need stay away. Watch contacts for symptoms {until}."
        if rule.kind == "offer_exclusion":
            authority = model.guidance.authority
            text = f"Ask {authority} whether those who are not immune stay away {until}."
        yield Reminder(text, cite(situation, rule))
