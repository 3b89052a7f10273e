"""Many outbreaks under several playbooks, in batches, on one core or many."""

import math
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from plci_core.base.arrays import Floats, sums_by
from plci_core.base.parallel import SERIAL, Workers
from plci_core.base.progress import Progress, no_progress
from plci_core.response.engine.days import days_of
from plci_core.response.engine.start import LAST_DAY, Start
from plci_core.response.model import Model
from plci_core.response.playbook import Playbook

# A batch holds about this many people over all its lanes, which bounds the memory.
BATCH_PEOPLE = 2_000_000
BATCH_LANES = 8192
# Each community of a lane takes as much memory as so many people, for the counts of its cases.
COMMUNITY_AS_PEOPLE = 8
# Risks are summed as whole multiples of this, so that the order of adding cannot matter.
RISK_STEP = 2.0**-16
INFECTED, REPORTED, COST = range(3)


@dataclass(frozen=True, eq=False)
class Totals:
    """Playbooks × runs. `harm` is Σ risk of the infected; `reports` are those after day 0.

    `daily` is INFECTED, REPORTED and COST × playbooks × the first runs × days.
    """

    infected: Floats
    harm: Floats
    cost: Floats
    reports: Floats
    daily: Floats = field(repr=False)

    def score(self, worth: float) -> Floats:
        return self.cost + worth * self.harm

    def only(self, playbooks: list[int]) -> "Totals":
        *figures, daily = vars(self).values()
        return Totals(*(values[playbooks] for values in figures), daily=daily[:, playbooks])  # type: ignore[misc]


class _Batch(NamedTuple):
    playbooks: tuple[Playbook, ...]
    runs: range
    lanes: range
    last_day: int
    daily_runs: int


@dataclass(frozen=True, eq=False)
class Simulator:
    """Outbreaks of one model from one start. A run is the same in any batch, on any worker."""

    model: Model
    start: Start
    seed: int
    workers: Workers = SERIAL

    def __call__(
        self,
        playbooks: Sequence[Playbook],
        runs: range,
        progress: Progress = no_progress,
        last_day: int = LAST_DAY,
        daily_runs: int = 0,
    ) -> Totals:
        network, lanes = self.model.network, len(playbooks) * len(runs)
        weight = network.people + COMMUNITY_AS_PEOPLE * network.communities
        size = math.ceil(lanes / math.ceil(lanes / min(BATCH_LANES, 1 + BATCH_PEOPLE // weight)))
        batches = [
            _Batch(tuple(playbooks), runs, range(lanes)[first : first + size], last_day, daily_runs)
            for first in range(0, lanes, size)
        ]
        parts = []
        with closing(self.workers.map(_simulate, self, batches)) as results:
            for part in results:
                parts.append(part)
                progress(len(parts) / len(batches))
        totals = np.hstack([totals for totals, _ in parts]).reshape(4, len(playbooks), len(runs))
        days = max(daily.shape[2] for _, daily in parts)
        daily = np.hstack(
            [np.pad(one, ((0, 0), (0, 0), (0, days - one.shape[2]))) for _, one in parts]
        )
        shape = (3, len(playbooks), min(daily_runs, len(runs)), days)
        infected, harm, cost, reports = totals
        return Totals(infected, harm, cost, reports, daily.reshape(shape))


def _simulate(simulator: Simulator, batch: _Batch) -> tuple[Floats, Floats]:
    playbook, position = np.divmod(np.array(batch.lanes), len(batch.runs))
    used, playbook = np.unique(playbook, return_inverse=True)
    risk = np.round(simulator.model.harm / RISK_STEP) * RISK_STEP
    lanes, followed = position.size, np.flatnonzero(position < batch.daily_runs)
    totals, daily = np.zeros((4, lanes)), []
    for day in days_of(
        simulator.model,
        simulator.start,
        [batch.playbooks[number] for number in used],
        playbook,
        np.array(batch.runs)[position],
        simulator.seed,
        batch.last_day,
    ):
        infected = np.bincount(day.infected.lane, minlength=lanes)
        reported = np.bincount(day.reports.lane, minlength=lanes)
        totals[0] += infected
        totals[1] += sums_by(day.infected.lane, risk.take(day.infected.person), lanes)
        totals[2] += day.cost
        totals[3] += reported
        daily.append([infected[followed], reported[followed], day.cost[followed]])
    return totals, np.array(daily).transpose(1, 2, 0)
