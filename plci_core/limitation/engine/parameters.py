"""The settings of the outbreak and of the planners."""

import math
from typing import Literal, Self

from pydantic import Field, model_validator

from plci_core.base.settings import Settings, SettingsError
from plci_core.base.swarm import MAX_SWARM_PLANS


class Parameters(Settings):
    """The settings of the paper's model and its planners, given as keywords.

    They are immutable, and a value out of range raises `PlciError`.

    Methods:
        replace(**changes): Return a copy with some values changed.

    >>> Parameters(q1=2).replace(worth=10).infection_worth  # worth × q1 / q2
    20.0
    """

    q1: float = Field(
        default=1.0, ge=0, le=1000, title="Weight on infections (q1)",
        description="Raise it for fewer infections at a higher cost. Only q1 : q2 matters.",
    )  # fmt: skip
    q2: float = Field(
        default=1.0, ge=0, le=1000, title="Weight on cost (q2)",
        description="Raise it for cheaper plans that let more infections through.",
    )  # fmt: skip
    alpha: int = Field(
        default=3, ge=0, le=1000, title="People a traveller meets (α)",
        description="On each trip. It makes travel more dangerous, and dearer to limit.",
    )  # fmt: skip
    n: int = Field(
        default=50, ge=1, le=2000, title="Plans tried at once (n)",
        description="The size of the swarm. More finds better plans, and takes longer.",
    )  # fmt: skip
    gmax: int = Field(
        default=50, ge=0, le=2000, title="Rounds of search (gmax)",
        description="How often the swarm improves its plans before one is chosen.",
    )  # fmt: skip
    gamma: float = Field(
        default=1.0, ge=0.01, le=1, title="Chance of detection (γ)",
        description="Per timestamp. The undetected keep spreading, hidden from the planner.",
    )  # fmt: skip
    worth: float = Field(
        default=5.0, ge=0, le=1e6, title="Worth of an averted infection",
        description="The cost that one averted infection justifies, before q1 : q2 scales it.",
    )  # fmt: skip
    budget: float | None = Field(
        default=None, ge=0, le=1e12, title="Budget per timestamp",
        description="No plan costs more than this. Empty: no bound.",
    )  # fmt: skip
    max_limit: float = Field(
        default=1.0, ge=0, le=1, title="Compliance",
        description="The largest share by which anything can be cut. 1 allows a full block.",
    )  # fmt: skip
    travel_cost: float = Field(
        default=1.0, ge=0, le=1000, title="Price of limiting travel",
        description="Multiplies the cost of travel limits. 1 is the paper's price.",
    )  # fmt: skip
    reexposure: bool = Field(
        default=True, title="Every detected case exposes its contacts",
        description="As in the paper. Off: only a timestamp's last wave of cases does.",
    )  # fmt: skip
    objective: Literal["score", "f1"] = Field(
        default="score", title="What marginal aims for",
        description="score: the whole outbreak's cost and infections. f1: the paper's own aim.",
    )  # fmt: skip

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if self.q1 == self.q2 == 0:
            raise SettingsError({"q1": "q1 and q2 are both 0; at least one must be above 0."})
        if self.n * self.gmax > MAX_SWARM_PLANS:
            problem = f"n × gmax is {self.n * self.gmax:,}; at most {MAX_SWARM_PLANS:,} is allowed."
            raise SettingsError({"gmax": problem})
        return self

    @property
    def infection_worth(self) -> float:
        """The cost that one averted infection justifies: worth × q1 / q2."""
        return self.worth * self.q1 / self.q2 if self.q2 else math.inf
