"""The measures that hold today beside the guidance: those entered, and those of a playbook."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np

from plci_core.formats.cases.line_list import Measure
from plci_core.response.advice.contacts import Contacts
from plci_core.response.advice.illness import Day
from plci_core.response.advice.values import Action, Basis, StayHome
from plci_core.response.advice.words import row_of, stay_away, subjects, through
from plci_core.response.engine.days import catch_up
from plci_core.response.measures.catalogue import entries_of
from plci_core.response.measures.in_force import MeasuresInForce
from plci_core.response.measures.measure import EVERYONE, Order
from plci_core.response.playbook import Playbook
from plci_core.response.situation import Situation

ALREADY = "This measure was already taken."


class Held(NamedTuple):
    """An order that holds, with `until` counted from today, and the people whom it keeps away."""

    order: Order
    basis: Basis
    people: list[int]


def held_orders(situation: Situation, playbook: Playbook, contacts: Contacts) -> list[Held]:
    """The longest on each subject, without those that a wider one makes pointless.

    Those that ended on the last open day are among them, for the list of who comes back.
    """
    longest: dict[tuple[str, int], tuple[Order, Basis]] = {}
    for order, basis in (*_entered(situation), *_called_for(situation, playbook)):
        is_closure = order.entry in ("close", "close_all")
        if is_closure and not any(map(contacts.is_protected, _members(situation, order))):
            order = order._replace(keeps="members")  # nobody is spared, so it is closed
        key = _entry_kind(order), order.subject
        if key not in longest or order.until > longest[key][0].until:
            longest[key] = order, basis
    closed = {
        subject: order.until
        for (kind, subject), (order, _) in longest.items()
        if kind in ("close", "close_all")
    }
    community = situation.model.network.community

    def is_needed(order: Order) -> bool:
        wider = [] if order.entry == "close_all" and order.keeps == "members" else [EVERYONE]
        if order.entry == "home":
            wider.append(int(community[order.subject]))
        if situation.model.setting.residential:  # a closure there does not hold for the staff
            return True
        return all(closed[one] < order.until for one in wider if one in closed)

    held = [
        Held(order, basis, _kept_away(situation, order, contacts))
        for order, basis in longest.values()
        if is_needed(order) and order.until >= last_open_day(situation) - situation.today
    ]
    return [one for one in held if one.people or one.order.keeps != "unprotected"]


def last_open_day(situation: Situation) -> int:
    """The last day before today that was no weekend or holiday."""
    earlier = range(situation.today - 1, situation.today - 100, -1)
    return next((day for day in earlier if day not in situation.model.shut_days), earlier[0])


def _entry_kind(order: Order) -> str:
    """A closure that spares the immune is entered as an exclusion."""
    return "exclude" if order.keeps == "unprotected" and order.entry != "home" else order.entry


def _entered(situation: Situation) -> Iterator[tuple[Order, Basis]]:
    entries = entries_of(situation.model)
    for taken in situation.taken:
        if taken.first_day <= 0:
            order = entries[taken.kind][1].entered_order(taken, situation.model)
            yield order._replace(why=ALREADY), "entered"


def _called_for(situation: Situation, playbook: Playbook) -> Iterator[tuple[Order, Basis]]:
    orders: list[Order] = []
    measures = MeasuresInForce(situation.model, [playbook], situation.taken)
    measures.watch(orders.append, situation.show)
    catch_up(measures, situation.known.reports())
    for order in orders:
        if order.kind in ("close", "close_all"):  # nothing is closed in the holidays
            while situation.model.shut_days.is_holiday(situation.today + order.until):
                order = order._replace(until=order.until - 1)
        if order.until >= 0:  # nobody comes back from what was never done
            yield order, "model"


def _members(situation: Situation, order: Order) -> list[int]:
    model = situation.model
    members = (model.network.community == order.subject) | (order.subject == EVERYONE)
    if order.keeps == "members" and model.setting.residential:
        members &= model.roles.resident
    return np.flatnonzero(members).tolist()


def _kept_away(situation: Situation, order: Order, contacts: Contacts) -> list[int]:
    if order.keeps == "nobody":
        return []
    people = [order.subject] if order.entry == "home" else _members(situation, order)
    if order.keeps == "unprotected":
        return [person for person in people if not contacts.is_protected(person)]
    return people


def order_rows(situation: Situation, held: list[Held]) -> Iterator[StayHome]:
    noun = situation.model.noun.one
    for order, basis, people in held if situation.has_ids else ():
        why, reason = order.why, "contact" if order.entry == "home" else "closed"
        if order.keeps == "members":
            whom = "everyone" if order.subject == EVERYONE else f"their whole {noun}"
            why = f"This holds for {whom}. {why}"
        elif order.entry != "home":
            why, reason = f"They have no dose or immunity on record. {why}", "no_dose"
        until = Day(situation.today + order.until)
        for person in people:
            yield row_of(situation, person, until, why, reason, basis)  # type: ignore[arg-type]


def order_actions(situation: Situation, held: list[Held], ill: dict[int, int]) -> Iterator[Action]:
    """People who stay away for one reason share an action. `ill` has each case's last day."""
    resident = situation.model.roles.resident

    def kind(one: Held) -> tuple[str, int, str, int]:
        order = one.order
        subject = int(resident[order.subject]) if order.entry == "home" else order.subject
        return _entry_kind(order), order.until, order.why, subject

    def is_isolating(one: Held) -> bool:
        last = situation.today + one.order.until
        return one.order.entry == "home" and ill.get(one.order.subject, last - 1) >= last

    holding = [one for one in held if one.order.until >= 0 and not is_isolating(one)]
    for _, alike in groupby(sorted(holding, key=kind), kind):
        yield _action(situation, list(alike))


def _action(situation: Situation, alike: list[Held]) -> Action:
    model, (order, basis, _) = situation.model, alike[0]
    network, last = model.network, situation.today + order.until
    people = sorted(person for one in alike for person in one.people)
    is_on_group = order.entry != "home" and order.subject != EVERYONE
    names = [network.community_names[order.subject] if is_on_group else ""]
    kind, what, who = order.kind, order.what, names if is_on_group else network.community_names
    several = ""
    if order.entry == "home" or order.keeps == "unprotected":
        in_room = bool(model.roles.resident[people].all())
        which = "" if order.entry == "home" else "who could still catch it"
        several = subjects(situation, in_room, "other", which)
        if is_on_group:
            which = f"in {model.community_title(order.subject)} {which}"
        kind, what = "stay_home", stay_away(situation, len(people), in_room, which=which)
        who = [network.ids[person] for person in people] if situation.has_ids else []
        names = list(who) if order.entry == "home" else names
    entries = tuple(Measure(_entry_kind(order), name, situation.today, last) for name in names)
    return Action(
        kind,
        tuple(who),
        situation.cases.plain_day(last),
        order.why,
        f"{what} {through(situation, last)}.",
        last,
        len(people),
        () if basis == "entered" else entries,
        basis,
        done=basis == "entered",
        subjects=several,
        what=what,
    )
