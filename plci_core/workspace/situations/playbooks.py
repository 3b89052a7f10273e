"""The user's own playbooks, and the one that they adopt."""

from dataclasses import replace

from plci_core.base.errors import PlciError
from plci_core.base.settings import Setting
from plci_core.response.measures.catalogue import MEASURES
from plci_core.response.playbook import Playbook
from plci_core.response.results import Outcome
from plci_core.workspace.situations.lists import FLOOR
from plci_core.workspace.situations.situation import MOST_OWN_PLAYBOOKS, Situation


def with_playbook(situation: Situation, playbook: Playbook) -> Situation:
    playbook.check(situation.model, playbook.spec)
    if situation.as_applied(playbook.spec) in own_playbooks(situation):
        return situation
    if len(situation.playbooks) >= MOST_OWN_PLAYBOOKS:
        raise PlciError(f"You have {MOST_OWN_PLAYBOOKS} playbooks of your own. Remove one first.")
    return replace(situation, playbooks=(*situation.playbooks, playbook.spec))


def without_playbook(situation: Situation, spec: object) -> Situation:
    """If it was adopted, it is dropped."""
    kept = tuple(one for one in situation.playbooks if situation.as_applied(one) != spec)
    changed = replace(situation, playbooks=kept)
    return with_adopted(changed, None) if spec == adopted_playbook(situation) else changed


def own_playbooks(situation: Situation) -> tuple[str, ...]:
    """As they act under today's guidance."""
    return tuple(dict.fromkeys(map(situation.as_applied, situation.playbooks)))


def adopted_playbook(situation: Situation) -> str | None:
    """As it acts under today's guidance."""
    return situation.adopted and situation.as_applied(situation.adopted)


def can_be_adopted(outcome: Outcome) -> bool:
    return outcome.offered and Playbook.parse(outcome.spec).isolate


def with_adopted(situation: Situation, spec: str | None) -> Situation:
    """None drops it. What an earlier playbook advised is no longer asked about."""
    if spec is not None:
        playbook = Playbook.parse(spec)
        playbook.check(situation.model, spec)
        if not playbook.isolate or (situation.rules and not playbook.guidance):
            raise PlciError(
                "That playbook is there only for comparison. It is no way to act: it falls short "
                "of the guidance, or lets the ill come in."
            )
        is_the_guidance = situation.rules and playbook.spec == situation.as_applied(FLOOR)
        spec = None if is_the_guidance else playbook.spec
    guided = tuple(one for one in situation.advised if one.basis == "guidance")
    return replace(situation, adopted=spec, advised=guided)


def possible_fields(situation: Situation) -> dict[str, Setting]:
    """The fields of a playbook that can act in this setting, and among these people."""
    model, fields = situation.model, Playbook.describe()
    rules = [rule for measure in MEASURES for rule in measure.searched(model)]
    acting = {rule.field for rule in rules if rule.values}
    if model.immunity.on_record.any():
        acting.add("exclude_days")
    if model.network.communities > 1:
        acting.add("apart_one_at")
    acting |= {rule.days_field for rule in rules if rule.field in acting and rule.days_field}
    acting |= {"close_days", "count_days", "until_quiet", "exempt", "stop_at"}
    return {name: field for name, field in fields.items() if name in acting}
