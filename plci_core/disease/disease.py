"""A disease: how long it incubates, when it is infectious, and how much of it is reported."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from plci_core.base.arrays import Floats
from plci_core.base.settings import Settings, SettingsError
from plci_core.disease.presets import FIGURES, PRESETS, Preset

DiseaseName = Literal[
    "flu", "covid", "covid-current", "measles", "mumps", "chickenpox", "pertussis",
    "scarlet-fever", "norovirus", "custom",
]  # fmt: skip
LONGEST_INCUBATION = 120
# Incubations rarer than this are cut off, which keeps the tables short.
RARE = 1e-5
# What a custom disease has for the figures that are not given.
USUAL = {"before": 1, "after": 4, "noticed": 0.7, "delay": 1, "admitted": 0.0}


class DiseaseSettings(Settings):
    """The choice of a disease. Figures that are left empty come from its preset."""

    disease: DiseaseName = Field(
        title="Disease",
        description="A preset, or custom with at least its R and its incubation.",
    )  # fmt: skip
    disease_name: str | None = Field(
        default=None, max_length=60, title="Name of a custom disease",
        description="As briefings and letters give it. Empty: Custom disease.",
    )  # fmt: skip
    r: float | None = Field(
        default=None, ge=0, le=50, title="People infected by one case (R)",
        description="When nobody is immune and nothing is done. Empty: the preset's.",
    )  # fmt: skip
    incubation: float | None = Field(
        default=None, ge=0.1, le=40, title="Days from infection to onset",
        description="The mean. Empty: the preset's.",
    )  # fmt: skip
    incubation_sd: float | None = Field(
        default=None, ge=0, le=15, title="Spread of those days",
        description="Their standard deviation. Empty: the preset's.",
    )  # fmt: skip
    before: int | None = Field(
        default=None, ge=0, le=21, title="Infectious days before onset",
        description="Infectiousness rises over these days. Empty: the preset's.",
    )  # fmt: skip
    after: int | None = Field(
        default=None, ge=0, le=60, title="Infectious days after onset",
        description="Infectiousness falls over these days. Empty: the preset's.",
    )  # fmt: skip
    noticed: float | None = Field(
        default=None, ge=0, le=1, title="Share of cases reported",
        description="The rest spread it unseen. Empty: the preset's.",
    )  # fmt: skip
    delay: int | None = Field(
        default=None, ge=0, le=30, title="Days from onset to report",
        description="Where the cases have report dates, those count instead. Empty: the preset's.",
    )  # fmt: skip
    admitted: float | None = Field(
        default=None, ge=0, le=1, title="Share of cases admitted to hospital",
        description="Of those who fall ill. Empty: the preset's, which is higher for residents.",
    )  # fmt: skip

    @model_validator(mode="after")
    def _check_custom(self) -> Self:
        missing = [name for name in ("r", "incubation") if getattr(self, name) is None]
        if self.disease == "custom" and missing:
            raise SettingsError(
                {name: f"A custom disease needs a value for {name}." for name in missing}
            )
        return self


@dataclass(frozen=True)
class Disease:
    """A disease's figures: those of `DiseaseSettings`, with every gap filled."""

    name: str
    title: str
    r: float
    incubation: float
    incubation_sd: float
    before: int
    after: int
    noticed: float
    delay: int
    admitted: float = 0.0

    @classmethod
    def of(cls, settings: DiseaseSettings) -> Self:
        """
        >>> flu = Disease.of(DiseaseSettings(disease="flu", r=2))
        >>> flu.r, flu.incubation
        (2.0, 1.5)
        """
        values: dict[str, Any]
        if preset := PRESETS.get(settings.disease):
            title, values = preset.title, {name: preset.value(name) for name in FIGURES}
        else:
            title = (settings.disease_name or "").strip() or "Custom disease"
            values = USUAL | {"incubation_sd": round(0.4 * (settings.incubation or 0), 2)}
        values |= settings.model_dump(include=set(FIGURES), exclude_none=True)
        return cls(settings.disease, title, **values)

    @property
    def preset(self) -> Preset | None:
        return PRESETS.get(self.name)

    @property
    def word(self) -> str:
        """Its name within a sentence."""
        if self.preset:
            return self.preset.word
        return "an infectious illness" if self.title == "Custom disease" else self.title

    @cached_property
    def incubation_chances(self) -> Floats:
        """The chance of each L = max(1, round(gamma)), from L = 0, which has none."""
        from scipy.special import gammainc

        upper_ends = np.arange(LONGEST_INCUBATION + 1) + 0.5
        if self.incubation_sd < 0.01:
            reached = (upper_ends > self.incubation).astype(np.float64)
        else:
            scale = self.incubation_sd**2 / self.incubation
            reached = gammainc(self.incubation / scale, upper_ends / scale)
        reached[0] = 0
        chances = np.diff(reached[: np.searchsorted(reached, 1 - RARE) + 1], prepend=0)
        return chances / chances.sum()

    @property
    def profile(self) -> Floats:
        """Day s from −before to after weighs 1 − |s| / (that side + 1), scaled to sum to 1."""
        days = np.arange(-self.before, self.after + 1)
        weights = 1 - np.abs(days) / (np.where(days < 0, self.before, self.after) + 1)
        return weights / weights.sum()

    @cached_property
    def infectiousness(self) -> Floats:
        """Incubation × days since infection: the share of a case's exposures made on that day.

        Day s of the profile falls on day max(1, L + s).
        """
        days = np.arange(-self.before, self.after + 1)
        incubations = np.arange(self.incubation_chances.size)[:, None]
        table = np.zeros((incubations.size, incubations.size + self.after + 1))
        np.add.at(table, (incubations, np.maximum(1, incubations + days)), self.profile)
        return table

    @property
    def generation_chances(self) -> Floats:
        """The chance of each number of days from one infection to the next, from 0."""
        return self.incubation_chances @ self.infectiousness

    @property
    def generation_time(self) -> float:
        chances = self.generation_chances
        return float(chances @ np.arange(chances.size))
