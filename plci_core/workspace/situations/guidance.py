"""Choosing a situation's guidance, and editing the user's own copy of it."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any, get_args

from plci_core.base.errors import PlciError
from plci_core.disease.guidance.guidance import MOST_RULES, Guidance
from plci_core.disease.guidance.rule import Kind, Rule
from plci_core.workspace.situations.situation import GuidanceName, Situation

LONGEST_NAME = 120
OWN_CHANGE = "Your own change"
_TIMED, _CONTACTS = ("event", "days"), ("scope", "who")
# The fields that a kind of rule reads, beside those that every rule has.
FIELDS_OF: dict[Kind, tuple[str, ...]] = {
    "case": ("role", *_TIMED, "condition"),
    "infectious_from": _TIMED,
    "infectious_to": (*_TIMED, "condition"),
    "exclude": (*_CONTACTS, *_TIMED, "condition"),
    "offer_exclusion": (*_CONTACTS, *_TIMED),
    "presumed_immune": ("born_before",),
    "vaccinate": ("scope", *_TIMED, "readmits"),
    "second_dose": ("scope",),
    "prophylaxis": ("role", *_CONTACTS, *_TIMED, "condition"),
    "watch": ("scope", *_TIMED),
    "notify": ("cases", "days"),
    "outbreak": ("cases", "days"),
    "cohort": ("cases", "days"),
    "advice": (),
    "over": _TIMED,
}
FIELDS_OF_ALL = ("kind", "setting", "text", "source", "status")


def rules_in_force(situation: Situation) -> list[Rule]:
    """Those of this disease and setting that apply to anyone."""
    guidance, is_residential = situation.rules, situation.setting.residential
    rules = guidance.rules_for(situation.disease.name, is_residential) if guidance else ()
    roles = {rule.role for rule in rules if (rule.kind, rule.setting) == ("case", "residential")}
    are_all_covered = "anyone" in roles or roles >= {"resident", "staff"}
    return [
        rule
        for rule in rules
        if not (are_all_covered and (rule.kind, rule.setting) == ("case", "any"))
    ]


def with_guidance(situation: Situation, name: Any) -> Situation:
    """The user's own set stays with the situation while they look at another."""
    if name not in get_args(GuidanceName) or (name == "own" and situation.own_guidance is None):
        raise PlciError("Choose one of the sets of guidance that are offered.")
    return replace(situation, guidance=name, predates_guidance=False)


def with_own_guidance(situation: Situation, guidance: Guidance) -> Situation:
    return replace(situation, guidance="own", own_guidance=guidance, predates_guidance=False)


def with_names(situation: Situation, name: str, authority: str) -> Situation:
    """What the set is called, and whom it tells users to ask."""
    if not (0 < len(name) <= LONGEST_NAME and 0 < len(authority) <= LONGEST_NAME):
        raise PlciError(f"Give a name and an authority, of up to {LONGEST_NAME} characters each.")
    if situation.rules and (name, authority) == (situation.rules.name, situation.rules.authority):
        return situation
    copy = _copy(situation)
    is_renamed = situation.rules is None or name != situation.rules.name
    return with_own_guidance(
        situation, replace(copy, name=name if is_renamed else copy.name, authority=authority)
    )


def typed_rule(disease: str, was: Rule | None, typed: Mapping[str, Any]) -> Rule:
    """A source vouches only for the rule as it stated it, so a changed rule does not keep it."""
    kind = typed.get("kind")
    wanted = (*FIELDS_OF_ALL, *next((FIELDS_OF[one] for one in FIELDS_OF if one == kind), ()))
    values: dict[str, Any] = was.model_dump() if was and was.kind == kind else {"disease": disease}
    values |= {name: typed[name] for name in wanted if name in typed}
    values |= {name: values.get(name) or "" for name in ("text", "source")}
    rule = Rule(**values)
    if was and rule.source == was.source and rule.replace(status=was.status) != was:
        return rule.replace(source=OWN_CHANGE, status="unconfirmed")
    return rule


def with_rule(situation: Situation, was: Rule | None, rule: Rule | None) -> Situation:
    """Add a rule, change one, or with None for `rule`, remove one. A shipped set is copied."""
    if rule == was:
        return situation
    copy = _copy(situation)
    rules = list(copy.rules)
    at = len(rules) if was is None else rules.index(was)
    rules[at : at + 1] = [rule] if rule else []
    if len(rules) > MOST_RULES:
        raise PlciError(f"A set of guidance holds up to {MOST_RULES:,} rules.")
    return with_own_guidance(situation, replace(copy, rules=tuple(rules)))


def _copy(situation: Situation) -> Guidance:
    """Of the set that applies, dated today."""
    rules, today = situation.rules, date.today()
    if rules is None:
        return Guidance("our own guidance", "your health authority", today, (), {})
    name = rules.name if situation.guidance == "own" else f"our copy of {rules.name}"
    return replace(rules, name=name, dated=today)
