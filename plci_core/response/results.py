"""What is found about playbooks, as plain values. Costs are in person-days at home."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from plci_core.base.statistics import Bands, Estimate, Spread


@dataclass(frozen=True)
class Outcome:
    """One playbook over many outbreaks, each to its end. A single run has no standard errors.

    `spec` is the playbook as text, `title` a few words for a legend and `rule` a sentence. One that
    is not `offered` falls short of the guidance, and is there only for comparison.
    `infected` is the spread between outbreaks, and `large_chance` the share that grow large.
    `curves` has the daily "infected", "reported" and "cost", and "total_infected", from day 0.
    """

    spec: str
    title: str
    rule: str
    standard: bool
    offered: bool
    on_front: bool
    infected_mean: float
    infected_se: float | None
    cost_mean: float
    cost_se: float | None
    score_mean: float
    score_se: float | None
    infected: Spread
    cost: Spread
    large_chance: float
    curves: dict[str, Bands]


AnOutcome = TypeVar("AnOutcome", bound=Outcome)


@dataclass(frozen=True)
class Check:
    """The recommendation under another assumption. It `holds` unless `best` beats it beyond noise.

    `excess` is its score over that of `best`, less 1.
    """

    assumption: str
    holds: bool
    best: str
    excess: float


@dataclass(frozen=True)
class Evidence:
    """Why a playbook is recommended, from runs that had no part in the search.

    `rival` is the best other standard playbook, or else the runner-up. `gain` is how much lower
    the score is than the rival's, and `averted` and `extra_cost` are against it too. From worth
    `worth_low` to `worth_high` (None: without end) no playbook shown is better beyond noise.
    """

    rival: str
    gain: Estimate
    gain_share: Estimate
    averted: Estimate
    extra_cost: Estimate
    worth_low: float | None
    worth_high: float | None
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class Choice(Generic[AnOutcome]):
    """Playbooks side by side, by name, and the one to adopt. One playbook alone has no `evidence`.

    `summary` says all this in sentences, the recommendation first. An outbreak is large from
    `large_from` infections. `worth` is the person-days that one infection counts in the score.
    `options` names the recommended one and the few others that are a real choice beside it.
    """

    playbooks: dict[str, AnOutcome]
    recommended: str
    evidence: Evidence | None
    summary: tuple[str, ...]
    runs: int
    worth: float
    large_from: int
    options: tuple[str, ...]
