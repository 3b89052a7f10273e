"""The guidance, the entered measures and the adopted playbook together, as one day's lists."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from plci_core.base.words import counted
from plci_core.response.advice import absences, duties, orders
from plci_core.response.advice.contacts import Contacts
from plci_core.response.advice.illness import Illness, illnesses_of
from plci_core.response.advice.offers import Offers
from plci_core.response.advice.values import KINDS, Action, Advice, StayHome
from plci_core.response.advice.words import stay_away
from plci_core.response.playbook import Playbook
from plci_core.response.situation import Situation

# Where two reasons keep someone away equally long, the first of these is given.
_BASES = ("guidance", "entered", "model")
_ON_PEOPLE = ("stay_home", "vaccinate", "prophylaxis", "find_record")
CLOSURES_NAMED = 2


def advice_for(situation: Situation, playbook: Playbook) -> Advice:
    """The playbook can add people and days to what the guidance asks, and never takes any away."""
    model, today = situation.model, situation.today
    illnesses = illnesses_of(situation)
    contacts = Contacts(situation, illnesses)
    isolations = [absences.isolation_of(situation, one) for one in illnesses]
    if model.guidance is None and not playbook.isolate:
        isolations = []
    isolations = [
        one
        for one in isolations
        if one.basis == "guidance" or one.illness.is_dated or one.illness.case.still_ill
    ]
    exclusions = absences.exclusions_of(situation, contacts)
    held = orders.held_orders(situation, playbook, contacts)
    rows = _longest_for_each(
        [
            *(absences.isolation_row(situation, one) for one in isolations if one.illness.case.id),
            *(absences.exclusion_row(situation, contacts, *one) for one in exclusions.items()),
            *orders.order_rows(situation, held),
        ]
    )

    isolating = [one for one in isolations if one.until.day >= today]
    excluded = {person: one for person, one in exclusions.items() if one.until.day >= today}
    course = duties.course_of(situation, illnesses, contacts)
    last_day = max([course.over_day or today - 1, *(one.until.day for one in isolating)])
    is_current = bool(contacts.illnesses) and (contacts.is_current or bool(isolating))
    guided = [
        *absences.isolation_actions(situation, isolating),
        *absences.exclusion_actions(situation, contacts, excluded),
        *duties.cohorts(situation, contacts, last_day),
    ]
    if is_current:
        guided += [
            *duties.notifications(situation, contacts),
            *Offers(situation, contacts).actions(),
        ]
    ill = {one.illness.person: one.until.day for one in isolating if one.illness.person is not None}
    added = _beyond(guided, orders.order_actions(situation, held, ill))
    widest_first = sorted([*guided, *added], key=lambda one: KINDS.index(one.kind))
    actions = tuple(map(_in_order_of_id, widest_first))

    is_open, last_open = not model.is_shut(0), orders.last_open_day(situation)
    return Advice(
        _headline(situation, actions, isolating),
        actions,
        tuple(row for row in rows if row.until_day >= today),
        tuple(row for row in rows if is_open and last_open <= row.until_day < today),
        tuple(duties.reminders(situation, contacts)) if is_current else (),
        course,
        *_names_and_groups(situation, actions, rows),
        model.guidance.title if model.guidance and model.rules() else "",
        model.guidance.authority if model.guidance else "your health authority",
        tuple(_warnings(situation, illnesses, contacts if is_current else None)),
        heading=f"{model.disease.title}, as of {situation.cases.show_day(today, weekday=True)}",
        today=today,
        dated=situation.cases.dated,
        cases=len(illnesses),
        disease=model.disease.name,
        disease_word=model.disease.word,
        setting_name=model.setting.name,
        noun=(model.noun.one, model.noun.many),
    )


def _in_order_of_id(action: Action) -> Action:
    """People come from the model in its own order, which means nothing to a reader."""
    if action.kind not in _ON_PEOPLE:
        return action
    return replace(action, who=tuple(sorted(action.who, key=lambda who: (len(who), who))))


def _longest_for_each(rows: Iterable[StayHome]) -> list[StayHome]:
    longest: dict[str, StayHome] = {}
    for row in sorted(rows, key=lambda one: (one.until_day, -_BASES.index(one.basis))):
        earlier = longest.get(row.id)
        if earlier and earlier.reason == "ill" and row.reason != "ill":
            row = replace(row, why=f"{row.why} They have been ill too.")
        longest[row.id] = row
    return sorted(longest.values(), key=lambda row: (row.community, len(row.id), row.id))


def _beyond(guided: list[Action], others: Iterable[Action]) -> Iterator[Action]:
    """Without what the guidance asks already, for as long or longer."""
    away = {
        who: one.until_day
        for one in guided
        if one.kind in ("stay_home", "isolate")
        for who in one.who
    }
    for action in others:
        if action.kind == "stay_home" and action.who:
            is_asked = all(
                away.get(who, action.until_day - 1) >= action.until_day for who in action.who
            )
        else:
            is_asked = any(
                one.kind == action.kind and one.until_day >= action.until_day for one in guided
            )
        if not is_asked:
            yield action


def _names_and_groups(
    situation: Situation, actions: tuple[Action, ...], rows: list[StayHome]
) -> tuple[dict[str, str], dict[str, str]]:
    network = situation.model.network
    ids = list(dict.fromkeys(who for one in actions if one.kind in _ON_PEOPLE for who in one.who))
    listed = dict(zip(ids, network.positions_of(ids).tolist(), strict=True))
    return (
        {who: network.name_of(at) for who, at in listed.items()}
        | {one.id: one.name for one in rows},
        {who: network.community_names[network.community[at]] for who, at in listed.items()},
    )


def _headline(
    situation: Situation, actions: tuple[Action, ...], isolating: list[absences.Isolation]
) -> str:
    def of(*kinds: str) -> list[Action]:
        return [action for action in actions if action.kind in kinds]

    model, closures = situation.model, of("close")
    few = closures if len(closures) <= CLOSURES_NAMED else []
    parts = [one.text[0].lower() + one.text[1:-1] for one in (*of("close_all"), *few)]
    if not few and closures:
        groups = counted(len(closures), *model.noun)
        if model.setting.residential:
            parts.append(f"the residents of {groups} stay in their rooms")
        else:
            parts.append(f"{groups} work from home" if model.setting.remote else f"close {groups}")
    parts += [one.text[0].lower() + one.text[1:-1] for one in of("keep_apart", "pause")[:2]]
    if contacts := {who for one in of("stay_home") for who in one.who}:
        verb = "stays" if len(contacts) == 1 else "stay"
        where = "apart" if model.setting.residential else "home"
        parts.append(f"{counted(len(contacts), 'contact')} {verb} {where}")
    elif of("stay_home"):
        parts.append("contacts stay away")
    residents = sum(one.illness.resident for one in isolating)
    if residents:
        parts.append(stay_away(situation, residents, True, "ill"))
    if others := len(isolating) - residents:
        parts.append(stay_away(situation, others, False, "ill"))
    if not parts:
        parts = [f"nobody needs to stay {'apart' if model.setting.residential else 'home'}"]
    elif all(one.kind == "isolate" for one in actions):
        parts[-1] += ", and nobody else"
    parts += [f"tell {one.who[0]}" for one in of("notify") if not one.done]
    return f"Today: {'; '.join(parts)}."


def _warnings(
    situation: Situation, illnesses: list[Illness], contacts: Contacts | None
) -> Iterator[str]:
    model = situation.model
    if model.guidance and not model.rules():
        yield (
            f"The guidance has no rules on this disease, so the ill stay away for as long as the "
            f"model takes them to be infectious. Ask {model.guidance.authority} for its rules."
        )
    if model.setting.residential and situation.has_ids and not model.roles.staff.any():
        yield (
            "The list does not say who is staff, so everyone is taken to be a resident. Add a "
            "column Role: ill staff must stay off work."
        )
    if undated := sum(not one.is_dated for one in illnesses):
        yield (
            f"{counted(undated, 'case has', 'cases have')} no date, and so cannot count in the "
            "forecast or in the dates for contacts. Enter when they fell ill."
        )
    if contacts:
        yield from absences.cases_outside_the_lists(situation, contacts.illnesses)
