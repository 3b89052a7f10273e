"""A network, a disease and the assumptions, turned into the tables that the engine reads."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Mask
from plci_core.disease.disease import Disease
from plci_core.disease.guidance.guidance import Guidance
from plci_core.disease.guidance.rule import Kind, Rule
from plci_core.network.groupings import Noun
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.immunity import Immunity
from plci_core.response.mixing.layers import DaysOff
from plci_core.response.mixing.mixing import Mixing
from plci_core.response.mixing.shares import shares_of
from plci_core.response.population import Households, WiderGroups
from plci_core.response.roles import Roles
from plci_core.response.settings import Setting, setting_of
from plci_core.response.shut_days import ShutDays


@dataclass(frozen=True, eq=False)
class Model:
    """One setting and one disease, ready to simulate.

    Attributes:
        guidance: The floor under every playbook that is offered, or None.
        k: The scale of the mixing at which a case infects R others.
        delay_chances: The chance of each number of days from onset to report, from 0.
        days_to_recognise: The fewest days from onset until a report can start a measure.
        origin: The day of the calendar that the engine counts as day 0.
    """

    network: Network
    assumptions: Assumptions
    guidance: Guidance | None
    disease: Disease
    setting: Setting
    roles: Roles
    immunity: Immunity
    mixing: Mixing
    k: float
    compliance: float
    delay_chances: Floats
    days_to_recognise: int
    households: Households
    wider_groups: WiderGroups
    shut_days: ShutDays
    origin: int

    @classmethod
    def of(
        cls,
        network: Network,
        assumptions: Assumptions,
        guidance: Guidance | None = None,
        dated: bool = False,
    ) -> Self:
        disease, setting = Disease.of(assumptions), setting_of(network, assumptions.setting)
        roles, shut_days = Roles(network, setting), ShutDays.parse(assumptions.shut_days, dated)
        if setting.residential:
            shut_days = ShutDays()
        days_off = DaysOff(len(shut_days.weekdays) / 7, assumptions.compliance)
        shares = shares_of(network, assumptions.shares)
        mixing = Mixing(network, roles, shares, assumptions.alpha, days_off)
        return cls(
            network=network,
            assumptions=assumptions,
            guidance=guidance,
            disease=disease,
            setting=setting,
            roles=roles,
            immunity=Immunity.of(network, disease, assumptions.immune),
            mixing=mixing,
            k=mixing.k_for(disease.r),
            compliance=assumptions.compliance,
            delay_chances=np.eye(disease.delay + 1)[-1],
            days_to_recognise=0,
            households=Households(network),
            wider_groups=WiderGroups(network),
            shut_days=shut_days,
            origin=0,
        )

    def is_shut(self, day: int) -> bool:
        return self.origin + day in self.shut_days

    @property
    def noun(self) -> Noun:
        """What the communities are called here."""
        return self.setting.group_noun(self.network)

    def community_title(self, community: int) -> str:
        """Such as "class 3B", but not "class Class 3B", nor "wing Kitchen"."""
        name, noun = self.network.community_names[community], self.noun.one
        is_for_staff = self.setting.name != "workplace" and not self.has_members[community]
        return name if is_for_staff or noun.split()[0] in name.casefold() else f"{noun} {name}"

    @cached_property
    def has_members(self) -> Mask:
        """For each community, whether anyone in it is not staff."""
        members = self.network.community[~self.roles.staff]
        return np.bincount(members, minlength=self.network.communities) > 0

    def rules(self, *kinds: Kind) -> list[Rule]:
        """The guidance's rules of these kinds for this disease and setting; without kinds, all."""
        return [rule for rule in self._rules if rule.kind in kinds or not kinds]

    @cached_property
    def _rules(self) -> tuple[Rule, ...]:
        if self.guidance is None:
            return ()
        return self.guidance.rules_for(self.disease.name, self.setting.residential)

    @property
    def resident_weight(self) -> float:
        """How many times a resident's infection counts. A worth or risks of the user's own win."""
        preset, has_own_risks = self.disease.preset, (self.network.risk != 1).any()
        if not preset or has_own_risks or self.assumptions.worth is not None:
            return 1.0
        weight = preset.value("worth_residents") / preset.value("worth")
        return weight if self.roles.resident.any() else 1.0

    @property
    def harm(self) -> Floats:
        """How much each person's infection counts in the score."""
        return self.network.risk * np.where(self.roles.resident, self.resident_weight, 1.0)
