"""What must hold on any network, under any playbook."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plci_core import example
from plci_core.base.parallel import Workers
from plci_core.network.edges import Edges
from plci_core.response import simulation
from plci_core.response.engine.days import days_of
from plci_core.response.engine.start import FirstCases
from plci_core.response.measures.in_force import MeasuresInForce
from plci_core.response.measures.keeping_apart import KeepingApart
from plci_core.response.playbook import Playbook
from plci_core.response.simulation import Simulator
from tests.response.examples import model_of, roster

NETWORKS = [
    roster(96, 12, 40, immune=np.arange(96) % 7 == 0),
    replace(example("school"), risk=np.linspace(0.1, 3, example("school").people)),
    example("toy"),
]
days, cases = st.integers(0, 9), st.integers(0, 4)
playbooks = st.builds(
    Playbook, isolate=st.booleans(), trace=st.sampled_from([0, 0.3, 1]), trace_days=days,
    close_at=cases, close_days=days, close_group_at=cases, apart_at=cases, apart_days=days,
    close_all_at=st.integers(0, 12), close_all_days=days, count_days=days,
    until_quiet=st.booleans(), exempt=st.booleans(), stop_at=st.integers(0, 30),
)  # fmt: skip
networks, seeds = st.sampled_from(NETWORKS), st.integers(0, 1000)
few = settings(max_examples=15, deadline=None, derandomize=True)
ONE = np.zeros(1, dtype=np.int64)


def is_apart(measures, day):
    apart = measures.find(KeepingApart)
    return bool(apart and apart.until[0, 0] >= day)


@few
@given(networks, playbooks, seeds)
def test_without_compliance_no_playbook_changes_the_infections(network, playbook, seed):
    simulate = Simulator(model_of(network, compliance=0), FirstCases(2), seed)
    under_it, without = simulate([playbook, Playbook(isolate=False)], range(10)).infected
    assert under_it.tolist() == without.tolist()


@few
@given(networks, playbooks, seeds)
def test_the_measures_follow_from_the_reports_alone(network, playbook, seed):
    model = model_of(network)
    blind = MeasuresInForce(model, [playbook])
    for day in days_of(model, FirstCases(2), [playbook], ONE, ONE, seed):
        blind.begin_day(day.reports, day.number)
        away = (one.attendance.away_in(0, day.number) for one in (blind, day.measures))
        assert np.array_equal(*away)
        assert is_apart(blind, day.number) == is_apart(day.measures, day.number)


@few
@given(networks, playbooks, seeds)
def test_an_outbreak_that_nobody_notices_starts_no_measure(network, playbook, seed):
    simulate = Simulator(model_of(network, noticed=0), FirstCases(2), seed)
    totals = simulate([playbook, Playbook(isolate=False)], range(10))
    assert not totals.cost.any() and (totals.infected[0] == totals.infected[1]).all()


@settings(few, max_examples=40)
@given(networks, playbooks, seeds)
def test_the_cost_is_that_of_counting_person_by_person(network, playbook, seed):
    model = model_of(network, shut_days="sun")
    for day in days_of(model, FirstCases(2), [playbook], ONE, ONE, seed):
        attendance, today = day.measures.attendance, day.number
        home, isolating = attendance.away_in(0, today), attendance.isolating_until[0] >= today
        closed = np.maximum(attendance.closed_until, attendance.excluded_until)[0] >= today
        mixing = ~home & ~closed[network.community]
        apart = is_apart(day.measures, today) * model.mixing.crossing[mixing].sum()
        expected = 0 if today % 7 == 0 else np.count_nonzero(home & ~isolating) + apart
        assert day.cost[0] == pytest.approx(expected)


@settings(few, max_examples=6)
@given(networks, st.lists(playbooks, min_size=2, max_size=3), seeds)
def test_a_run_is_the_same_in_any_batch(network, several, seed):
    simulate = Simulator(model_of(network, immune=0.2), FirstCases(2), seed)
    together = simulate(several, range(6), daily_runs=4)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(simulation, "BATCH_LANES", 5)
        split = simulate(several, range(6), daily_runs=4)
    alone = simulate(several[-1:], range(3, 4))
    for name in ("infected", "harm", "cost", "reports"):
        assert getattr(together, name).tolist() == getattr(split, name).tolist()
        assert getattr(together, name)[-1, 3] == getattr(alone, name)[0, 0]
    assert together.daily.sum(axis=3).tolist() == split.daily.sum(axis=3).tolist()


def test_workers_change_nothing(monkeypatch):
    monkeypatch.setattr(simulation, "BATCH_LANES", 16)
    serial = Simulator(model_of(NETWORKS[1]), FirstCases(2), 5)
    several = [Playbook(trace=0.5, apart_at=2), Playbook(close_at=1)]
    one, two = (each(several, range(30)) for each in (serial, replace(serial, workers=Workers(2))))
    assert one.score(3.3).tolist() == two.score(3.3).tolist()


@pytest.mark.parametrize("r", [0.7, 2.5, 9])
@pytest.mark.parametrize(
    "network", [roster(600, 30, 200), example("sn2"), example("town"), 400], ids=repr
)
def test_a_first_case_infects_r_others(network, r):
    """With a long, fixed incubation, the first 25 days hold just the first generation."""
    model = model_of(network, r=r, incubation=20, incubation_sd=0)
    totals = Simulator(model, FirstCases(1), 3)([Playbook(isolate=False)], range(3000), last_day=25)
    infected = totals.infected[0] - 1
    noise = 3 * infected.std() / np.sqrt(infected.size)
    # R counts each layer by itself, so a person whom two layers reach counts twice in it.
    assert r * (1 - 0.012 * r) - noise < infected.mean() < r + noise


def test_made_up_contacts_change_nothing():
    invented = Edges.of(np.arange(0, 200, 2), np.arange(1, 200, 2), 0.9, made_up=True)
    plain, padded = (
        Simulator(model_of(network), FirstCases(3), 1)([Playbook(trace=1)], range(20))
        for network in (roster(), roster(contacts=invented))
    )
    assert plain.score(10).tolist() == padded.score(10).tolist()


def test_households_and_protected_contacts_are_never_limited():
    def infected(network, **changes):
        model = model_of(network, compliance=1, shut_days="0..400", r=0.6, **changes)
        return Simulator(model, FirstCases(4), 1)([Playbook()], range(40)).infected

    pairs = np.arange(0, 240, 2), np.arange(1, 240, 2)
    assert (infected(roster(households=0)) == 4).all()
    assert 4 < infected(roster()).max() <= 8
    assert (infected(roster(households=0, contacts=Edges.of(*pairs, 0.5))) == 4).all()
    assert 4 < infected(roster(households=0, contacts=Edges.of(*pairs, 0.5, 0))).max() <= 8


def test_the_immune_are_never_infected():
    network = NETWORKS[0]
    days = days_of(
        model_of(network, r=8), FirstCases(5), [Playbook()], 0 * ONE.repeat(9), np.arange(9), 1
    )
    infected = np.concatenate([day.infected.person for day in days])
    assert set(infected.tolist()) == set(np.flatnonzero(~network.immune).tolist())
