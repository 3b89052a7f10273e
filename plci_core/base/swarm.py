"""The multi-objective particle swarm of the paper's Algorithms 2 and 3."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.base.pareto import dominates
from plci_core.base.vikor import compare, vikor_pick

# Each goes from its first value to its second over the generations.
INERTIA = (0.9, 0.4)
OWN_PULL = (2.5, 0.5)
SWARM_PULL = (0.5, 2.5)
MAX_SWARM_PLANS = 250_000


class SwarmSettings(Protocol):
    """The particles, the generations, and the weights on f1 and on cost."""

    @property
    def n(self) -> int: ...
    @property
    def gmax(self) -> int: ...
    @property
    def q1(self) -> float: ...
    @property
    def q2(self) -> float: ...


@dataclass(frozen=True, eq=False)
class Generation:
    """The particles' positions and points, and the best so far with its number among all tried."""

    positions: Floats
    points: Floats
    leader: Floats
    leader_number: int


def swarm_generations(
    evaluate: Callable[[Floats], tuple[Floats, Floats]],
    max_limit: Floats,
    settings: SwarmSettings,
    rng: np.random.Generator,
) -> Iterator[Generation]:
    """Yield the random start, and then gmax generations.

    `evaluate` takes the wanted positions, as particles × genes. It returns the nearest that are
    allowed, and each one's f1 and cost.
    """
    particles, q1, q2 = settings.n, settings.q1, settings.q2
    shape = (particles, max_limit.size)
    positions, points = evaluate((rng.random(shape) > 0.5) * rng.random(shape) * max_limit)
    velocity = np.zeros(shape)
    own, own_points, own_number = positions.copy(), points.copy(), np.arange(particles)
    number = compare(points, q1, q2)
    leader, leader_point = positions[number], points[number]
    yield Generation(positions, points, leader, number)

    for generation, elapsed in enumerate(np.linspace(0, 1, settings.gmax), start=1):
        inertia, own_pull, swarm_pull = (
            first + elapsed * (last - first) for first, last in (INERTIA, OWN_PULL, SWARM_PULL)
        )
        velocity *= inertia
        velocity += own_pull * rng.random(shape) * (own - positions)
        velocity += swarm_pull * rng.random(shape) * (leader - positions)
        positions, points = evaluate(positions + velocity)

        moved = _improved(points, own_points, q1, q2)
        own[moved], own_points[moved] = positions[moved], points[moved]
        own_number[moved] = generation * particles + moved
        winner = compare(np.vstack([leader_point, own_points]), q1, q2) - 1
        if winner >= 0:
            leader, leader_point = own[winner].copy(), own_points[winner].copy()
            number = int(own_number[winner])
        yield Generation(positions, points, leader, number)


def _improved(new: Floats, old: Floats, q1: float, q2: float) -> Ints:
    """`Compare` of each particle's new point with its own best, for all particles at once."""
    preferred = vikor_pick(np.stack([old, new], axis=1), q1, q2) == 1
    return np.flatnonzero(dominates(*new.T, *old.T) | (preferred & ~dominates(*old.T, *new.T)))
