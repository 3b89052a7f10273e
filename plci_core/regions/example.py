"""A made-up country, with outlines, commuters and half a year of counts from the model."""

from datetime import date
from functools import cache

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.disease.disease import Disease, DiseaseSettings
from plci_core.formats import Counts, Places
from plci_core.network.edges import Edges, merge_repeats
from plci_core.network.outlines import centre_of
from plci_core.regions.engine import WEEK, Cuts, Epidemic, Metapopulation, advance
from plci_core.regions.snapshot import RegionInputs

EXAMPLE_NAME = "example"
# The settings with which the example shows what a plan can do.
EXAMPLE_SETTINGS = {"disease": "covid", "worth": 150}
MADE_UP = "This country, its people and its counts are made up."
LAST_DAY, WEEKS, COUNTED = date(2026, 11, 29).toordinal(), 26, 0.3
# Each has its square of the map, its residents in thousands, and its R in the first and last week.
PROVINCES = {
    "Skarn": (1, 0, 210, 1.0, 0.9),
    "Norfell": (2, 0, 340, 1.0, 1.3),
    "Ulvey": (3, 0, 280, 0.95, 1.2),
    "Westray": (0, -1, 390, 1.0, 0.85),
    "Harrow": (1, -1, 720, 0.9, 1.1),
    "Brenmoor": (2, -1, 1150, 0.9, 1.4),
    "Kestrel": (3, -1, 860, 0.9, 1.5),
    "Eastmere": (4, -1, 540, 0.9, 1.3),
    "Tarn": (0, -2, 300, 1.9, 0.0),
    "Aldby": (1, -2, 980, 0.95, 1.0),
    "Corvale": (2, -2, 3400, 0.85, 1.3),
    "Lindow": (3, -2, 1600, 0.9, 1.25),
    "Marrow": (4, -2, 690, 1.0, 1.05),
    "Farpoint": (5, -2, 150, 1.0, 0.8),
    "Dunmarsh": (1, -3, 610, 1.2, 0.75),
    "Ashen": (2, -3, 1250, 1.0, 1.0),
    "Vey": (3, -3, 830, 1.0, 1.0),
    "Sorrel": (4, -3, 470, 1.0, 0.9),
    "Ottery": (5, -3, 260, 1.0, 0.85),
    "Pellam": (2, -4, 1900, 1.25, 0.8),
    "Sunder": (3, -4, 560, 1.15, 0.8),
}


@cache
def example_country() -> RegionInputs:
    """Return 21 provinces. One wave is over, one is ebbing, and another is rising in the north."""
    rng = np.random.default_rng(7)
    names = tuple(PROVINCES)
    east, north, thousands, first_r, last_r = np.array(list(PROVINCES.values())).T
    population = (1000 * thousands * rng.uniform(0.97, 1.03, len(names))).round()
    outlines = tuple((_outline(x, y),) for x, y in zip(east, north, strict=True))
    centres = np.array([centre_of(outline) for outline in outlines])
    flows = _gravity_flows(population, centres / 1000)
    places = Places(names, population, flows, centres, outlines, kind="province")
    cases = _weekly_cases(places, np.linspace(first_r, last_r, WEEKS), rng)
    starts = LAST_DAY + 1 + WEEK * np.arange(-WEEKS, 0)
    return RegionInputs(places, Counts(names, starts, cases[None], "week"), made_up=True)


def _outline(x: float, y: float) -> Floats:
    """A square of a grid, bent by the same waves as its neighbours, so that their borders meet."""
    corners = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]) + np.array([x, y])
    along = np.linspace(0, 4, 65)
    points = np.column_stack([np.interp(along, range(5), side) for side in corners.T])
    rng, bent = np.random.default_rng(3), points.copy()
    for frequency in (1.3, 2.1, 3.4, 5.5, 9, 14, 23):
        for axis in (0, 1):
            angle, phase = rng.uniform(0, 2 * np.pi, 2)
            wave = np.sin(frequency * points @ [np.cos(angle), np.sin(angle)] + phase)
            bent[:, axis] += 0.25 / frequency * wave
    return (1000 * bent).round()


def _gravity_flows(population: Floats, centres: Floats) -> Edges:
    distance = np.linalg.norm(centres[:, None] - centres, axis=2) + np.eye(len(centres))
    commuters = (0.012 * np.sqrt(np.outer(population, population)) / distance**3.5).round()
    np.fill_diagonal(commuters, 0)
    source, target = np.nonzero(commuters >= 500)
    return Edges.of(source, target, commuters[source, target])


def _weekly_cases(places: Places, r: Floats, rng: np.random.Generator) -> Floats:
    routes = merge_repeats(places.flows, len(places.names), "sum")
    chances = Disease.of(DiseaseSettings(disease="covid")).generation_chances
    contact = Edges.of(routes.source, routes.target, routes.weight / 4)
    model, residents = Metapopulation.of(places.population, contact, chances), places.population
    recent = np.ones((model.generation.size, 1, 1)) * residents[:, None] * 1.5e-4
    start = Epidemic(recent, residents[:, None], np.ones((residents.size, 1)))
    drift = (r * np.exp(rng.normal(0, 0.03, r.shape)))[..., None]
    course = advance(model, start, Cuts(np.zeros_like(drift)), drift=drift, rng=rng)
    counted = COUNTED * course.weekly[..., 0].T
    return rng.poisson(counted * np.exp(rng.normal(0, 0.05, counted.shape))).astype(np.float64)
