"""The phrases and rows that the parts of the advice share."""

from typing import Literal

from plci_core.base.words import counted
from plci_core.disease.guidance.guidance import Citation
from plci_core.disease.guidance.rule import Rule
from plci_core.formats.cases.line_list import Measure
from plci_core.response.advice.illness import MISSING, Day, Illness
from plci_core.response.advice.values import Basis, StayHome
from plci_core.response.settings import PEOPLE, STAFF
from plci_core.response.situation import Situation

Reason = Literal["ill", "contact", "no_dose", "closed"]


def cite(situation: Situation, rule: Rule) -> Citation:
    assert situation.model.guidance
    return situation.model.guidance.cite(rule)


def through(situation: Situation, last: int, provisional: bool = False) -> str:
    words = (
        "for today"
        if last == situation.today
        else f"up to and including {situation.show_day(last)}"
    )
    return f"{words} (provisional)" if provisional else words


def stay_away(
    situation: Situation, count: int, residents: bool, adjective: str = "", which: str = ""
) -> str:
    """Such as "2 ill residents stay in their rooms". `which` describes them after the noun."""
    setting, is_one = situation.model.setting, count == 1
    noun, where = (STAFF, "off work") if setting.residential else (PEOPLE, "home")
    if residents:
        noun, where = setting.member, "in their room" if is_one else "in their rooms"
    who = counted(count, *(f"{adjective} {word}".strip() for word in noun))
    return " ".join(filter(None, (who, which, "stays" if is_one else "stay", where)))


def subjects(situation: Situation, residents: bool, adjective: str = "", which: str = "") -> str:
    """The same for several, without their number."""
    return stay_away(situation, 2, residents, adjective, which).removeprefix("2 ")


def is_entered(situation: Situation, measure: Measure) -> bool:
    """Whether an entry already holds from today to this one's last day."""
    return any(
        (one.kind, one.who) == (measure.kind, measure.who)
        and one.first <= measure.first
        and one.last >= measure.last
        for one in situation.measures
    )


def row_of(
    situation: Situation,
    person: int | None,
    until: Day,
    why: str,
    reason: Reason,
    basis: Basis,
    rules: tuple[Citation, ...] = (),
    illness: Illness | None = None,
) -> StayHome:
    """For a person of the network, or for an `illness` whose case is not in it."""
    network, roles = situation.model.network, situation.model.roles
    if person is not None:
        who, name = str(network.ids[person]), network.record_of(person).name
        group = network.community_names[network.community[person]]
        staff, resident = bool(roles.staff[person]), bool(roles.resident[person])
    else:
        assert illness
        who, name, group = illness.case.id or "", "", illness.case.group or ""
        staff, resident = illness.staff, illness.resident
    is_provisional, later = bool(until.missing), range(until.day + 1, until.day + 100)
    return StayHome(
        who,
        group,
        situation.cases.plain_day(until.day),
        until.day,
        why,
        next((day for day in later if day not in situation.model.shut_days), later[0]),
        name or (illness and illness.case.name) or who,
        "room" if resident else "home",
        reason,
        staff,
        basis,
        rules,
        is_provisional,
        MISSING[until.missing] if is_provisional else "",
    )
