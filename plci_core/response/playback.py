"""One outbreak day by day, to be shown on the network."""

from dataclasses import dataclass

import numpy as np

from plci_core.response.engine.days import days_of
from plci_core.response.engine.start import LAST_DAY
from plci_core.response.measures.keeping_apart import KeepingApart
from plci_core.response.playbook import Playbook
from plci_core.response.search.effort import Effort
from plci_core.response.simulation import Simulator

CANDIDATE_RUNS = 101


@dataclass(frozen=True)
class PlayedDay:
    """People and communities are positions in the network. `infected` and `reported` are new.

    `ill` can infect or will; `at_home` isolate or are kept home; `closed` are communities.
    """

    infected: list[int]
    reported: list[int]
    ill: list[int]
    at_home: list[int]
    closed: list[int]
    apart: bool
    shut: bool
    cost: float


def typical_run(simulate: Simulator, playbook: Playbook) -> int:
    """The run with the median number of infections."""
    runs = Effort(simulate).runs(0.05, 1, 3, CANDIDATE_RUNS)
    infected = simulate([playbook], range(runs)).infected[0]
    return int(np.argsort(infected, kind="stable")[runs // 2])


def played(
    simulate: Simulator, playbook: Playbook, run: int, last_day: int = LAST_DAY
) -> list[PlayedDay]:
    """From day 0 to the last on which anything happens."""
    model, lane = simulate.model, np.zeros(1, dtype=np.int64)
    days = [
        PlayedDay(
            day.infected.person.tolist(),
            day.reports.person.tolist(),
            sorted(day.cases.person[day.cases.onset + model.disease.after >= day.number].tolist()),
            np.flatnonzero(day.measures.attendance.away_in(0, day.number)).tolist(),
            np.flatnonzero(day.measures.attendance.closed_until[0] >= day.number).tolist(),
            bool((apart := day.measures.find(KeepingApart)) and apart.last_day >= day.number),
            model.is_shut(day.number),
            float(day.cost[0]),
        )
        for day in days_of(
            model, simulate.start, [playbook], lane, lane + run, simulate.seed, last_day
        )
    ]
    while len(days) > 1 and not (
        days[-2].ill or days[-2].at_home or days[-2].apart or days[-1].reported
    ):
        days.pop()
    return days
