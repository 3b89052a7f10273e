"""Small made-up places and counts for the tests."""

from datetime import date

import numpy as np

from plci_core.formats import Counts, Places
from plci_core.network.edges import Edges
from plci_core.regions.planners.problem import PlanningProblem
from plci_core.regions.settings import RegionSettings
from plci_core.regions.snapshot import RegionInputs, Snapshot

FIRST_DAY = date(2025, 3, 3).toordinal()  # a Monday


def places_of(population, flows=(), kind="region"):
    count = len(population)
    return Places(
        tuple(f"P{at}" for at in range(count)),
        np.array(population, dtype=float),
        Edges.of(*zip(*flows, strict=True)),
        np.full((count, 2), np.nan),
        ((),) * count,
        kind,
    )


def counts_of(values, interval="week", first=FIRST_DAY, **more):
    values = np.array(values, dtype=float)
    versions = values if values.ndim == 3 else values[None]
    starts = first + np.arange(values.shape[-1]) * (7 if interval == "week" else 1)
    names = tuple(f"P{at}" for at in range(versions.shape[1]))
    return Counts(names, starts, versions, interval, **more)


def snapshot_of(places, counts=None, today=None, inputs=None, **settings):
    given = RegionInputs(places, counts, **inputs or {})
    return Snapshot.of(given, RegionSettings(**{"disease": "covid"} | settings), today)


def problem_of(*arguments, **settings):
    return PlanningProblem.of(snapshot_of(*arguments, **settings))


def growing(first, growth, weeks=10):
    """A row for each place: so many cases in the first week, and this factor each week."""
    return np.round(np.array(first)[:, None] * np.array(growth)[:, None] ** np.arange(weeks))


# A city with a large neighbour, a smaller one, and a far island.
COAST = places_of(
    [8e6, 15e6, 3e6, 1e6], [(0, 1, 400e3), (1, 0, 150e3), (0, 2, 20e3), (1, 2, 60e3), (0, 3, 3)]
)
