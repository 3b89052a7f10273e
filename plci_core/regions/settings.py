"""All that a user can set about many places, declared once for forms, flags and files."""

from typing import Self

from pydantic import Field, model_validator

from plci_core.base.keyed_draws import MAX_SEED
from plci_core.base.settings import SettingsError
from plci_core.base.swarm import MAX_SWARM_PLANS
from plci_core.disease.disease import DiseaseSettings

HIGHEST_WORTH = 1e6
MOST_WEEKS_AHEAD = 8


class RegionSettings(DiseaseSettings):
    """The disease, what is assumed about the counts, and how plans are weighed."""

    weeks: int = Field(
        default=4, ge=1, le=MOST_WEEKS_AHEAD, title="Weeks to forecast",
        description="The first is the week after the last complete one.",
    )  # fmt: skip
    counted: float | None = Field(
        default=None, ge=1e-5, le=1, title="Share of infections counted",
        description="How many of all infections reach the table. Empty: the share admitted for "
        "admissions, the share reported for schools or if that is given, or else half of it.",
    )  # fmt: skip
    immune: float | None = Field(
        default=None, ge=0, le=0.99, title="Share already immune",
        description="Before the last year's counts, which add to it. Empty: the preset's.",
    )  # fmt: skip
    alpha: int = Field(
        default=3, ge=0, le=12, title="People a commuter meets (α)",
        description="Of 12 contacts a day. It makes routes more dangerous, and dearer to limit.",
    )  # fmt: skip
    plan_weeks: int = Field(
        default=12, ge=2, le=52, title="Weeks to plan",
        description="All limits end after them.",
    )  # fmt: skip
    worth: float | None = Field(
        default=None, ge=0, le=HIGHEST_WORTH, title="Days lost worth one infection",
        description="How many person-days under limits you would accept to avert one infection. "
        "Empty: the disease's own, or 0 with a capacity.",
    )  # fmt: skip
    capacity: float | None = Field(
        default=None, ge=1, le=1e10, title="Admissions a week that hospitals can take",
        description="In all places together. The plan is then the cheapest that stays below it. "
        "Empty: no bound.",
    )  # fmt: skip
    q1: float = Field(
        default=1.0, ge=0, le=1000, title="Weight on infections (q1)",
        description="The worth is multiplied by q1 / q2, which picks a point of the front.",
    )  # fmt: skip
    q2: float = Field(
        default=1.0, ge=0, le=1000, title="Weight on days lost (q2)",
        description="Raise it for cheaper plans that let more infections through.",
    )  # fmt: skip
    n: int = Field(
        default=50, ge=1, le=2000, title="Plans tried at once (n)",
        description="The size of suel's swarm. More finds better plans, and takes longer.",
    )  # fmt: skip
    gmax: int = Field(
        default=50, ge=0, le=2000, title="Rounds of search (gmax)",
        description="How often the swarm improves its plans before one is chosen.",
    )  # fmt: skip
    runs: int | None = Field(
        default=None, ge=2, le=1000, title="Runs",
        description="The simulated epidemics on which policies are compared. Empty: 16, or fewer "
        "for hundreds of places.",
    )  # fmt: skip
    seed: int = Field(
        default=0, ge=0, le=MAX_SEED, title="Seed",
        description="The same seed gives the same result.",
    )  # fmt: skip

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if self.q1 == self.q2 == 0:
            raise SettingsError({"q1": "q1 and q2 are both 0; at least one must be above 0."})
        if self.n * self.gmax > MAX_SWARM_PLANS:
            problem = f"n × gmax is {self.n * self.gmax:,}; at most {MAX_SWARM_PLANS:,} is allowed."
            raise SettingsError({"gmax": problem})
        if self.noticed == 0:
            raise SettingsError({"noticed": "Counts need a disease that is noticed: give over 0."})
        return self
