"""A made-up outbreak to practise on."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.base.keyed_draws import check_seed
from plci_core.disease.guidance.guidance import GuidanceChoice, load_guidance
from plci_core.formats.cases.line_list import Case, LineList, Measure
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.engine.days import days_of
from plci_core.response.engine.start import LAST_DAY
from plci_core.response.model import Model
from plci_core.response.playbook import Playbook
from plci_core.response.population import as_network
from plci_core.response.prepare import first_cases
from plci_core.response.search.effort import Effort
from plci_core.response.simulation import Simulator
from plci_core.response.situation import taken_measures

MADE_UP = "This is a drill: the outbreak is made up, and nobody in it is really ill."
# Without a day, the list ends when it has so many cases, or a third of all that it will have.
USUAL_CASES = 12
# Many outbreaks die out at once, and teach nothing: the drill is this far up their sizes.
SIZE_RANK = 0.8


def drill(
    network: Network | int,
    disease: str,
    *,
    today: int | None = None,
    initial: int | None = None,
    measures: Iterable[Measure] = (),
    guidance: GuidanceChoice = "us",
    seed: int = 0,
    **assumptions: Any,
) -> LineList:
    """Return the cases of a made-up outbreak in which only the reported stay home.

    Its days are numbers. With the same seed, a later `today` continues the same outbreak.

    Args:
        network: A network, or a number of people who mix evenly.
        disease: As for `prepare`.
        today: The last day of reports; by default an early one, with about a dozen cases.
        initial: How many people are infected on day 0; by default 3.
        measures: Taken during the drill. They change only what follows them.
        guidance: As for `prepare`. Where its rules count from a rash or a swelling, the cases have
            that day too.
        seed: Another seed gives another outbreak.
        assumptions: As for `prepare`.

    >>> early, later = drill(300, "covid", today=15), drill(300, "covid", today=25)
    >>> later.cases[: early.counted] == early.cases, later.counted > early.counted
    (True, True)
    """
    if today is not None and (type(today) is not int or not 1 <= today <= LAST_DAY):
        raise PlciError(f"A drill's today is a day from 1 to {LAST_DAY}; {today!r} is not allowed.")
    model = Model.of(
        as_network(network), Assumptions.of(disease, assumptions), load_guidance(guidance)
    )
    start = first_cases(model, initial)
    simulate = Simulator(model, start, check_seed(seed))
    runs = Effort(simulate).runs(0.02, 1, 3, 20)
    sizes = simulate([Playbook()], range(runs)).reports[0]
    run = int(np.argsort(sizes, kind="stable")[int(SIZE_RANK * runs)])
    if today is None and sizes[run]:
        enough = min(USUAL_CASES, int(np.ceil(sizes[run] / 3)))
        today = list(reported_cases(simulate, run, LAST_DAY))[enough - 1].reported
    taken = taken_measures(model, measures)
    simulate = replace(simulate, start=replace(start, taken=taken))
    cases = tuple(reported_cases(simulate, run, today or LAST_DAY))
    if not cases:
        raise PlciError(
            f"Nobody in this drill is reported by day {today or LAST_DAY}. Set a later today, more "
            "first cases, or a higher share of cases reported."
        )
    return LineList(cases, dated=False, rows=len(cases), notes=(MADE_UP,), made_up=True)


def reported_cases(simulate: Simulator, run: int, last_day: int) -> Iterator[Case]:
    """One run's cases under isolation, in order of report."""
    model, network, lane = simulate.model, simulate.model.network, np.zeros(1, dtype=np.int64)
    signs = {rule.event for rule in model.rules("case")} & {"rash", "swelling"}
    to_rash = model.disease.preset.days_to_rash if model.disease.preset else 0
    for day in days_of(
        model, simulate.start, [Playbook()], lane, lane + run, simulate.seed, last_day
    ):
        reports = zip(day.reports.person.tolist(), day.reports.onset.tolist(), strict=True)
        for person, onset in sorted(reports):
            group = network.community_names[network.community[person]]
            seen: dict[str, Any] = dict.fromkeys(signs, min(onset + to_rash, day.number))
            yield Case(network.ids[person], group, onset, day.number, **seen)
