"""The engine against an independent implementation on dense matrices, formulas and EoN."""

import random
from collections import defaultdict

import EoN
import networkx as nx
import numpy as np
import pytest
from scipy.optimize import brentq

from plci_core import Network, read_network
from plci_core.base.statistics import estimate
from plci_core.network.edges import Edges
from tests.response.examples import model_of, roster, simulated

ROUNDING = 0.05  # the reference gives one decimal
# Infected and its standard error, then cost and its standard error.
SN1 = {
    "nothing": (181.1, 0.2, 0, 0),
    "isolate": (146.4, 0.5, 0, 0),
    "trace": (63.5, 0.6, 1311.2, 11.7),
    "trace=0.6": (105.2, 0.7, 732.5, 4.6),
    "close-1": (28.9, 0.4, 1879.3, 20.1),
    "close-2": (60.6, 0.5, 2003.8, 16.9),
    "apart": (45.9, 0.5, 3083.1, 28.5),
    "close-all": (11.4, 0.1, 2801.9, 27.0),
}
ROSTER = {
    "nothing": (219.0, 0.1, 0, 0),
    "isolate": (191.4, 0.4, 0, 0),
    "trace": (155.1, 0.7, 583.2, 2.7),
    "trace=0.6": (155.1, 0.7, 583.2, 2.7),
    "close-1": (72.6, 0.7, 3688.5, 31.9),
    "close-2": (119.5, 0.6, 3120.0, 16.8),
    "apart": (116.4, 0.8, 2768.1, 18.6),
    "close-all": (18.7, 0.1, 5236.8, 25.7),
}


def assert_matches(network, reference):
    totals = simulated(network, reference, 3000, seed=0)
    for at, (name, (infected, infected_se, cost, cost_se)) in enumerate(reference.items()):
        for ours, theirs, se in (
            (totals.infected, infected, infected_se),
            (totals.cost, cost, cost_se),
        ):
            found = estimate(ours[at])
            assert abs(found.mean - theirs) <= 3 * np.hypot(found.se, se) + ROUNDING, name


def test_the_roster():
    assert model_of(roster()).k == pytest.approx(2.8177, abs=1e-4)
    assert_matches(roster(), ROSTER)


def test_the_papers_network(real_data):
    folder = real_data / "paper-sn1"
    network = read_network(folder / "SocialNetwork1.dat", folder / "SocialNetwork1_Community.dat")
    assert model_of(network).k == pytest.approx(1.7006, abs=1e-4)
    assert_matches(network, SN1)


def closing_all_in_plain_loops(rng, k):
    """The infected on the roster under close-all. It shares nothing with the engine."""
    infected, isolating, closed_until, day = set(), {}, -1, 0
    exposures, reports = defaultdict(list), defaultdict(list)

    def infect(case):
        infected.add(case)
        incubation = max(1, round(rng.gammavariate((4 / 1.5) ** 2, 1.5**2 / 4)))
        if rng.random() < 0.6:
            reports[day + incubation + 1].append(case)
        left = k
        while (left := left - rng.expovariate(1)) > 0:
            layer, other = rng.choices(("home", "class", "all"), (3, 5, 2))[0], case
            while other == case:
                mate = case // 24 * 24 + rng.randrange(24)
                other = {"home": (case + 120) % 240, "class": mate, "all": rng.randrange(240)}[
                    layer
                ]
            (shift,) = rng.choices(range(-2, 5), (1 / 3, 2 / 3, 1, 0.8, 0.6, 0.4, 0.2))
            exposures[day + max(1, incubation + shift)].append((case, other, layer))

    for first in rng.sample(range(240), 3):
        infect(first)
    while exposures or reports:
        day += 1
        for case in reports.pop(day, []):
            isolating[case] = day + 3
            closed_until = closed_until if closed_until >= day else day + 6
        for case, other, layer in exposures.pop(day, []):
            limited = layer != "home" and max(closed_until, isolating.get(case, -1)) >= day
            if other not in infected and not (limited and rng.random() < 0.9):
                infect(other)
    return len(infected)


def test_closing_all_on_the_roster_agrees_with_plain_loops():
    rng = random.Random(0)
    plain = estimate([closing_all_in_plain_loops(rng, 2.8177) for _ in range(4000)])
    ours = estimate(simulated(roster(), ["close-all"], 8000).infected[0])
    assert abs(ours.mean - plain.mean) < 3 * np.hypot(ours.se, plain.se)


@pytest.mark.parametrize(("r", "immune"), [(1.5, 0), (2.5, 0), (4, 0.5)])
def test_the_final_size_of_even_mixing_solves_its_equation(r, immune):
    people, first = 4000, 40
    at_risk = (people - first) * (1 - immune)
    exact = brentq(lambda z: first - at_risk * np.expm1(-r * z / people) - z, first, people)
    found = estimate(simulated(people, ["nothing"], 100, first, r=r, immune=immune).infected[0])
    assert abs(found.mean - exact) < 3 * found.se + 0.002 * exact


def test_the_final_size_on_contacts_is_that_of_eon():
    graph = nx.barabasi_albert_graph(300, 3, seed=1)
    contacts = Edges.of(*np.array(graph.edges).T, weight=0.2)
    network = Network.of(graph, np.zeros(300), ["all"], contacts)
    ours = simulated(network, ["nothing"], 2000, 6, r=1.5, shares="community=0").infected[0]
    random.seed(1)
    chance, rng = 1.5 * 300 / (2 * len(contacts)), np.random.default_rng(1)
    theirs = [EoN.basic_discrete_SIR(graph, chance, rho=0.02, rng=rng)[3][-1] for _ in range(400)]
    assert abs(ours.mean() - np.mean(theirs)) < 3 * np.hypot(estimate(ours).se, estimate(theirs).se)
