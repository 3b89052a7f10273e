"""Which playbook to adopt before there are cases."""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from plci_core.base.keyed_draws import check_seed
from plci_core.base.progress import Progress, no_progress
from plci_core.disease.guidance.guidance import Citation, GuidanceChoice, load_guidance
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.conditions import Conditions
from plci_core.response.engine.start import FirstCases
from plci_core.response.model import Model
from plci_core.response.playback import PlayedDay, played, typical_run
from plci_core.response.population import as_network
from plci_core.response.results import Choice, Outcome
from plci_core.response.search.choosing import check_runs, choose, given_playbooks, workers_for
from plci_core.response.simulation import Simulator

USUAL_FIRST_CASES = 3


@dataclass(frozen=True)
class Preparation(Choice[Outcome]):
    """Playbooks side by side, and the one to adopt. Costs are in person-days at home.

    Attributes:
        playbooks: By name. Each has `spec` (its text), `rule` (a sentence), `infected_mean`,
            `infected_se`, `cost_mean`, `cost_se`, `score_mean`, `large_chance` and `on_front`.
            One that is not `offered` falls short of the guidance, and is there for comparison.
        recommended: One of those names.
        options: That name, and the few others that are a real choice beside it.
        evidence: Its `gain` over its `rival`, the worths at which it stays best, and `checks` at
            other R and compliance. None for one playbook alone.
        summary: All this in sentences, the recommended rule first.
        runs: The outbreaks behind each figure. None of them took part in the search.
        worth: The person-days that one infection counts in the score.
        large_from: The infections from which an outbreak counts as large.
        conditions: The network's size, the disease's figures and the other assumptions.
        initial: The first cases, who count among the infected.
        guidance: The rules that apply once there is a case, each with its source.
        notes: What was assumed.
        seconds: The time spent on computing.

    >>> prepare(100, "flu", playbooks=["close-all"], runs=10).summary[0]
    'Keep reported cases at home; send everyone home for 7 days at the first case.'
    """

    conditions: Conditions
    initial: int
    guidance: tuple[Citation, ...]
    notes: tuple[str, ...]
    seconds: float


def prepare(
    network: Network | int,
    disease: str,
    *,
    guidance: GuidanceChoice = "us",
    playbooks: Iterable[str] = (),
    initial: int | None = None,
    runs: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = no_progress,
    **assumptions: Any,
) -> Preparation:
    """Return the playbook to adopt against a disease, beside the others that were tried.

    It is the guidance, with an addition if one clearly lowers the score: person-days at home +
    worth × the infected.

    Args:
        network: A network, or a number of people who mix evenly.
        disease: "flu", "covid" (as in 2020), "covid-current", "measles", "mumps", "chickenpox",
            "pertussis", "scarlet-fever", "norovirus" or "custom".
        guidance: "us", "england", or the path of a guidance file. "none" searches without a floor.
        playbooks: Names such as "guidance" or "close-2", fields such as "trace=0.6,close_at=2", or
            a name and fields. With any, just those are simulated and nothing is searched.
        initial: How many people are infected on day 0; by default 3.
        runs: Outbreaks behind each figure; by default as many as the network's size allows.
        seed: The same seed gives the same result, on any workers.
        workers: Processes on this computer. By default only large networks use several.
        scheduler: The address of a Dask cluster, in place of `workers`.
        progress: Called with the share of the work that is done.
        assumptions: `setting` ("school", "care-home", "workplace" or "other"), `r`, `incubation`,
            `incubation_sd`, `before`, `after`, `noticed`, `delay`, `admitted`, `disease_name`,
            `compliance`, `room_compliance`, `min_staff`, `immune`, `worth`, `q1`, `q2`, `alpha`,
            `shares` and `shut_days`.

    >>> from plci_core import example
    >>> found = prepare(example("school"), "flu", r=2, playbooks=["nothing", "trace"], runs=200)
    >>> found.recommended, found.playbooks["nothing"].cost_mean
    ('trace', 0.0)
    """
    started = time.perf_counter()
    assumed = Assumptions.of(disease, assumptions)
    model = Model.of(as_network(network), assumed, load_guidance(guidance))
    given = given_playbooks(model, playbooks)
    check_runs(runs)
    start = first_cases(model, initial)
    simulate = Simulator(model, start, check_seed(seed), workers_for(model, workers, scheduler))
    choice = choose(simulate, assumed.infection_worth, given, runs, progress)
    conditions = Conditions.of(model, seed)
    return Preparation(
        **vars(choice),
        conditions=conditions,
        initial=start.count,
        guidance=tuple(model.guidance.cite(rule) for rule in model.rules() if model.guidance),
        notes=(*conditions.warnings, *conditions.notes),
        seconds=time.perf_counter() - started,
    )


def typical_outbreak(
    network: Network,
    assumptions: Assumptions,
    playbook: str,
    initial: int | None,
    seed: int,
    guidance: GuidanceChoice = None,
) -> list[PlayedDay]:
    """Of the outbreaks that `prepare` simulates under a playbook, one of middling size."""
    model = Model.of(as_network(network), assumptions, load_guidance(guidance))
    (rules,) = given_playbooks(model, playbook).values()
    simulate = Simulator(model, first_cases(model, initial), check_seed(seed))
    return played(simulate, rules, typical_run(simulate, rules))


def first_cases(model: Model, initial: int | None) -> FirstCases:
    usual = min(USUAL_FIRST_CASES, max(1, int((model.immunity.by_record < 1).sum()) // 10))
    start = FirstCases(usual if initial is None else initial)
    start.check(model)
    return start
