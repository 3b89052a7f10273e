"""The engine against the final-size equation, the model in days, and finite differences."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from plci_core import drill, prepare
from plci_core.regions import engine
from plci_core.regions.engine import Cuts, Epidemic, advance, gradient, still_to_come
from tests.regions.countries import COAST, places_of, snapshot_of


def started(places, first, r, runs=1, **settings):
    """`first` are yesterday's infections in each place."""
    model = snapshot_of(places, inputs={"initial": {"P0": 1}}, **settings).model
    recent = np.zeros((model.generation.size, model.places, runs))
    recent[-1] = np.array(first)[:, None]
    susceptible = model.population[:, None] - recent[-1]
    return model, Epidemic(recent, susceptible, np.full_like(susceptible, r))


def no_cuts(model, weeks):
    return Cuts(np.zeros((weeks, model.places, 1)))


@pytest.mark.parametrize(("r", "cut"), [(1.3, 0), (2.5, 0), (2.5, 0.3)])
def test_linked_places_end_at_the_final_size(r, cut):
    model, start = started(COAST, [20, 0, 0, 0], r)
    share = brentq(lambda z: 1 - np.exp(-r * (1 - cut) * z) - z, 0.01, 1)
    infected = advance(model, start, Cuts(np.full((150, 4, 1), cut))).daily.sum(axis=0)[:, 0]
    assert infected / model.population == pytest.approx(share, abs=1e-4)
    if not cut:
        midway = advance(model, start, no_cuts(model, 9))
        total = midway.daily.sum(axis=0) + still_to_come(model, midway.end)
        assert total[:, 0] == pytest.approx(infected, rel=1e-3)


def test_one_place_follows_the_model_in_days():
    people, first = 5000, 50
    theirs = prepare(
        people,
        "flu",
        r=1.8,
        initial=first,
        playbooks=["nothing"],
        guidance="none",
        runs=60,
        workers=1,
    ).playbooks["nothing"]
    model, start = started(places_of([people]), [first], 1.8, runs=200, disease="flu")
    ours = advance(model, start, no_cuts(model, 20), rng=np.random.default_rng(1)).daily
    assert first + ours.sum(axis=0).mean() == pytest.approx(theirs.infected_mean, rel=0.015)
    cases = drill(people, "flu", r=1.8, initial=first, today=140, guidance="none", delay=30, seed=1)
    onset = np.average(np.arange(1, 141), weights=ours.mean(axis=(1, 2))) + 1.5  # the incubation
    assert np.mean([case.onset for case in cases.cases]) == pytest.approx(onset, abs=2)


def test_growth_and_r_agree_with_the_engine():
    model, start = started(places_of([1e12]), [100], 1.6)
    weekly = advance(model, start, no_cuts(model, 12)).weekly[:, 0, 0]
    growth = np.log(weekly[-1] / weekly[-2])
    assert model.r_of(growth) == pytest.approx(1.6, rel=1e-4)
    assert model.growth_of(1.6) == pytest.approx(growth, rel=1e-3)


def test_whole_counts_can_die_out_and_a_closed_route_lets_nothing_through():
    pair = places_of([5e4, 5e4], [(0, 1, 500)])
    model, start = started(pair, [1, 0], 2.0, runs=300)
    closed = Cuts(np.zeros((30, 2, 1)), np.array([0]), np.ones((30, 1, 1)))
    shut, open_ = (
        advance(model, start, cuts, rng=np.random.default_rng(1)).daily.sum(axis=0)
        for cuts in (closed, no_cuts(model, 30))
    )
    assert (shut == shut.round()).all() and not shut[1].any()
    assert 0.3 < (open_[0] < 100).mean() < 0.7 and (open_[1] > 1000).mean() > 0.3


@pytest.mark.parametrize("most_dense", [150, 0])
def test_the_gradient_is_that_of_finite_differences(monkeypatch, most_dense):
    monkeypatch.setattr(engine, "MOST_DENSE_PLACES", most_dense)
    rng = np.random.default_rng(2)
    model, start = started(COAST, [9e4, 500, 0, 10], 2.2, runs=2)
    routes = np.arange(len(model.routes))
    cuts = Cuts(rng.uniform(0, 0.4, (6, 4, 2)), routes, rng.uniform(0, 0.9, (6, routes.size, 2)))
    weights = rng.uniform(0.5, 2, (6, 2))
    slopes = gradient(model, start, cuts, advance(model, start, cuts, traced=True), weights)

    def harm(name, at, step):
        changed = getattr(cuts, name).copy()
        changed[at] += step
        weekly = advance(model, start, replace(cuts, **{name: changed})).weekly
        return (weekly.sum(axis=1) * weights).sum(axis=0)

    for name, found in (("places", slopes.places), ("on_routes", slopes.on_routes(routes, 6))):
        for at in np.ndindex(found.shape[:2]):
            expected = (harm(name, at, 1e-4) - harm(name, at, -1e-4)) / 2e-4
            assert found[at] == pytest.approx(expected, rel=1e-5, abs=1e-3)


def test_contact_is_a_quarter_of_the_commuters_and_never_more_than_a_place_has():
    model, _ = started(COAST, [1, 0, 0, 0], 2)
    assert model.contact[0, 1] == model.contact[1, 0] == 550e3 / 4
    assert model.contact.sum(axis=1) == pytest.approx(model.population)
    crowded, _ = started(places_of([100, 1e6], [(1, 0, 5e4)]), [1, 0], 2)
    assert (crowded.contact >= 0).all()
