"""All that a user can set about an outbreak in days, declared once for forms, flags and files."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from plci_core.base.settings import SettingsError
from plci_core.disease.disease import DiseaseSettings
from plci_core.disease.presets import PRESETS

SettingName = Literal["school", "care-home", "workplace", "other"]
# Stands for an infinite worth: cost then only decides between playbooks that infect alike.
HIGHEST_WORTH = 1e6
# For a disease without a preset.
USUAL_WORTH = 10.0


class Assumptions(DiseaseSettings):
    """The disease, the setting, and how playbooks are weighed."""

    setting: SettingName | None = Field(
        default=None, title="Setting",
        description="It gives the roles, the measures that are possible, and the words. other is "
        "for a ship, a dormitory or a prison. Empty: told from the list's columns, else school.",
    )  # fmt: skip
    compliance: float = Field(
        default=0.9, ge=0, le=1, title="Compliance",
        description="The share of exposures that staying home, or keeping apart, really stops.",
    )  # fmt: skip
    room_compliance: float = Field(
        default=0.6, ge=0, le=1, title="Effect of staying in one's room",
        description="The share of a resident's exposures that it stops. Care goes on, so it is "
        "less than at home.",
    )  # fmt: skip
    min_staff: int | None = Field(
        default=None, ge=1, le=1_000_000, title="Fewest staff needed",
        description="A warning shows when fewer than this are free to work. Empty: no warning.",
    )  # fmt: skip
    immune: float | None = Field(
        default=None, ge=0, le=1, title="Share already immune",
        description="Drawn at random in each run, beside those whom the list marks as immune. "
        "Empty: the list's records, or without any, the disease's usual share.",
    )  # fmt: skip
    worth: float | None = Field(
        default=None, ge=0, le=HIGHEST_WORTH, title="Days at home worth one infection",
        description="How many person-days at home you would accept to avert one infection. "
        "Empty: the disease's own, which is higher for residents.",
    )  # fmt: skip
    q1: float = Field(
        default=1.0, ge=0, le=1000, title="Weight on infections (q1)",
        description="The worth is multiplied by q1 / q2.",
    )  # fmt: skip
    q2: float = Field(
        default=1.0, ge=0, le=1000, title="Weight on days at home (q2)",
        description="Raise it for cheaper playbooks that let more infections through.",
    )  # fmt: skip
    alpha: int = Field(
        default=3, ge=0, le=1000, title="People a traveller meets (α)",
        description="It matters only where the network has travel links.",
    )  # fmt: skip
    shares: str | None = Field(
        default=None, max_length=500, title="Where the spread happens",
        description="Shares by layer, such as class=0.6,household=0.3,everyone=0.1. The layers are "
        "contacts, community, household, everyone and any other grouping. Empty: the usual ones.",
    )  # fmt: skip
    shut_days: str | None = Field(
        default=None, max_length=2000, title="Days when everyone is at home anyway",
        description="Weekdays, days and ranges, such as sat,sun,2026-12-21..2027-01-01. Where "
        "days are numbers, day 1 is a Monday. Empty: none.",
    )  # fmt: skip

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if self.q1 == self.q2 == 0:
            raise SettingsError({"q1": "q1 and q2 are both 0; at least one must be above 0."})
        return self

    @classmethod
    def of(cls, disease: Any, others: dict[str, Any]) -> Self:
        return cls(disease=disease, **others)

    @property
    def plain_worth(self) -> float:
        """`worth`, or where that is empty, the disease's own for someone who is no resident."""
        if self.worth is not None:
            return self.worth
        preset = PRESETS.get(self.disease)
        return float(preset.value("worth")) if preset else USUAL_WORTH

    @property
    def infection_worth(self) -> float:
        """The person-days at home that one averted infection justifies: worth × q1 / q2."""
        if not self.q2:
            return HIGHEST_WORTH
        return min(self.plain_worth * self.q1 / self.q2, HIGHEST_WORTH)
