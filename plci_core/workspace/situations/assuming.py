"""Changing a situation's disease, setting and assumptions. What cannot run is refused."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pydantic import Field

from plci_core.base.errors import PlciError
from plci_core.base.settings import Settings
from plci_core.disease.presets import FIGURES
from plci_core.network.example_rosters import NAMES, example_roster
from plci_core.response.measures.catalogue import entries_of
from plci_core.response.model import Model
from plci_core.response.playbook import Playbook
from plci_core.response.prepare import first_cases
from plci_core.response.situation import RECORDED_KINDS
from plci_core.workspace.situations.people import with_people
from plci_core.workspace.situations.situation import LONGEST_FORECAST, Situation

# What holds for one disease, and not for the next.
_OF_THE_DISEASE = (*FIGURES, "disease_name", "worth", "immune")


class Scope(Settings):
    days: int = Field(
        default=14, ge=1, le=LONGEST_FORECAST, title="Days to forecast",
        description="Playbooks are still compared over the whole outbreak.",
    )  # fmt: skip
    initial: int | None = Field(
        default=None, ge=1, title="First cases, while there are none yet",
        description="How many people bring it in. Empty: 3.",
    )  # fmt: skip


def with_assumptions(situation: Situation, values: Mapping[str, Any]) -> Situation:
    """`values` are fields of `Assumptions` and of `Scope`. Any that is left out stays as it is."""
    scope = {name: values.get(name, getattr(situation, name)) for name in Scope.model_fields}
    assumed = {name: one for name, one in values.items() if name not in scope}
    if "setting" in assumed:
        situation = with_setting(situation, assumed.pop("setting"))
    changed = replace(
        situation,
        assumptions=situation.assumptions.replace(**assumed),
        **Scope(**scope).model_dump(),
    )
    model = Model.of(changed.people, changed.assumptions, changed.rules, changed.cases.dated)
    first_cases(model, changed.initial)
    return changed


def with_disease(situation: Situation, name: object) -> Situation:
    """It comes with its own figures, worth and immunity, and a custom one with the last one's R.

    What was adopted against the other disease, or told to the authority, no longer counts.
    """
    own: dict[str, Any] = dict.fromkeys(_OF_THE_DISEASE) | {"disease": name, "q1": 1, "q2": 1}
    if name == "custom":
        own |= {figure: getattr(situation.disease, figure) for figure in FIGURES}
    return replace(
        situation,
        assumptions=situation.assumptions.replace(**own),
        adopted=None,
        measures=tuple(one for one in situation.measures if one.kind not in RECORDED_KINDS),
        advised=(),
    )


def with_setting(situation: Situation, name: object) -> Situation:
    """Until the user gives people of their own, the example follows the setting."""
    changed = replace(situation, assumptions=situation.assumptions.replace(setting=name))
    if changed.setting == situation.setting:
        return situation if name == situation.setting.name else changed
    if situation.network.name in NAMES.values() and not situation.cases.counted:
        changed = with_people(changed, example_roster(changed.setting.name))
    return fitted_to_setting(replace(changed, advised=()))


def fitted_to_setting(situation: Situation) -> Situation:
    """Without the playbooks that cannot act among these people. Such a measure is refused."""
    model = situation.model
    allowed = (*entries_of(model), *RECORDED_KINDS)
    if any(one.kind not in allowed for one in situation.measures):
        raise PlciError(
            f"Some of the measures taken do not exist in a {model.setting.place}. Remove them "
            "first, or start a new situation."
        )

    def can_act(spec: str) -> bool:
        try:
            Playbook.parse(spec).check(model, spec)
        except PlciError:
            return False
        return True

    adopted = situation.adopted if situation.adopted and can_act(situation.adopted) else None
    return replace(
        situation, playbooks=tuple(filter(can_act, situation.playbooks)), adopted=adopted
    )
