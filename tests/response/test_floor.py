"""The guidance is the floor of all advice, and the advice is steady."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plci_core import Measure, drill, example, prepare, respond
from plci_core.disease.guidance.guidance import shipped
from plci_core.disease.presets import PRESETS
from plci_core.formats.cases.line_list import EVENTS, Case
from plci_core.response.assumptions import Assumptions
from plci_core.response.canonical_order import reordered
from plci_core.response.model import Model
from plci_core.response.playbook import Playbook
from plci_core.response.search import effort
from plci_core.response.search.candidates import Candidates
from plci_core.response.search.racing import is_clearly_better
from tests.response.examples import advised, care_home, dated, iso, nov, record, roster, school
from tests.response.test_properties import playbooks

SCHOOL = school(**{f"P{at}": record([0, None, 1][at % 3]) for at in range(0, 96, 5)})
HOME = care_home()


@pytest.fixture(autouse=True)
def quick_search(monkeypatch):
    monkeypatch.setattr(effort, "EFFORT", effort.EFFORT // 6)


@st.composite
def outbreaks(draw):
    network = draw(st.sampled_from([SCHOOL, HOME]))
    cases = []
    for who in draw(
        st.lists(st.sampled_from(network.ids.tolist()), min_size=1, max_size=5, unique=True)
    ):
        onset = nov(draw(st.integers(1, 15)))
        events = draw(st.dictionaries(st.sampled_from(EVENTS), st.integers(0, 5), max_size=3))
        later = {event: onset + days for event, days in events.items()}
        cases.append(Case(who, onset=onset, still_ill=draw(st.booleans()), **later))
    return network, draw(st.sampled_from(list(PRESETS))), cases, draw(st.integers(16, 30))


def assert_no_less(found, floor):
    last = {row.id: row.until_day for row in found.stay_home}
    assert all(last.get(row.id, 0) >= row.until_day for row in floor.stay_home)
    assert {row.where for row in found.stay_home if row.id.startswith("R")} <= {"room"}
    asked = [(one.kind, one.who, one.until) for one in found.actions]
    assert all((one.kind, one.who, one.until) in asked for one in floor.actions)


@settings(max_examples=150)
@given(outbreaks(), playbooks, st.sampled_from(["us", "england"]))
def test_no_playbook_lists_fewer_or_frees_earlier_than_the_guidance(outbreak, playbook, guidance):
    floor = advised(*outbreak, guidance)
    found = advised(*outbreak, guidance, playbook.spec)
    assert_no_less(found, floor)
    assert all(row.rules for row in floor.stay_home)
    ticks = [measure for action in found.actions for measure in action.measures]
    again = advised(*outbreak, guidance, playbook.spec, ticks)
    assert [(row.id, row.until) for row in again.stay_home] == [
        (row.id, row.until) for row in found.stay_home
    ]
    assert not any(action.measures for action in again.actions)


@settings(max_examples=8)
@given(
    outbreaks(),
    st.sampled_from([0, 10, 1e6]),
    st.integers(0, 99),
    st.sampled_from([[], ["nothing"]]),
)
def test_no_worth_or_seed_does_either(outbreak, worth, seed, given_playbooks):
    network, disease, cases, today = outbreak
    found = respond(
        network, dated(*cases), disease, today=iso(today), worth=worth, seed=seed, runs=10,
        playbooks=given_playbooks,
    )  # fmt: skip
    floor = advised(*outbreak)
    assert_no_less(found, floor)
    assert found.stay_home == floor.stay_home
    assert given_playbooks or found.recommended.startswith("guidance")
    said = " ".join([found.headline, *(found.playbooks[name].rule for name in found.options)])
    assert network is SCHOOL or "home" not in said


@pytest.mark.parametrize("disease", ["flu", "covid", "mumps", "pertussis"])
@pytest.mark.parametrize("network", [example("school"), roster(), HOME], ids=repr)
def test_every_addition_can_be_announced(network, disease):
    model = Model.of(network, Assumptions(disease=disease), shipped("england"))
    candidates = Candidates(model, np.random.default_rng(0), 3)
    first = candidates.first_spread(110)
    tried = [*first, *(near for one in first[::9] for near in candidates.neighbours(one, 99))]
    assert len(set(tried)) > 30
    for one in tried:
        rules = [one.trace, one.close_at, one.close_group_at, one.close_all_at, one.until_quiet]
        rules += [one.apart_at, one.apart_one_at, one.pause_at, one.cohort]
        assert one.guidance and not one.stop_at and sum(map(bool, rules)) <= 2
        lengths = (one.trace, one.trace_days), (one.close_at or one.close_group_at, one.close_days)
        lengths += ((one.close_all_at, one.days_all_closed),)
        assert all(days >= model.disease.incubation for is_on, days in lengths if is_on)
        assert not (one.close_all_at if network is HOME else one.pause_at)


def test_no_closure_is_recommended_in_the_holidays():
    cases = drill(roster(), "covid", today=25)
    term, holidays = (
        respond(roster(), cases, "covid", worth=500, runs=10, shut_days=days)
        for days in (None, "24..26")
    )
    assert "close" in term.recommended
    assert not any("close_at" in name or "close_all" in name for name in holidays.options)


def test_an_addition_is_shown_apart_and_joins_the_lists_when_adopted():
    cases = drill(roster(), "covid", today=25)
    shown = respond(roster(), cases, "covid", worth=500, runs=100)
    assert shown.adopted == "guidance" != shown.recommended
    assert {one.basis for one in (*shown.actions, *shown.stay_home)} == {"guidance"}
    assert "fewer infections" in shown.considering and "more days at home" in shown.considering
    adopted = respond(roster(), cases, "covid", worth=500, runs=100, adopt=shown.recommended)
    assert adopted.adopted == adopted.recommended == shown.recommended
    assert len(adopted.stay_home) > len(shown.stay_home)
    assert {one.basis for one in adopted.stay_home} == {"guidance", "model"}


def test_it_says_so_where_no_addition_pays():
    found = prepare(roster(), "flu", worth=0, runs=20)
    assert found.recommended == "guidance" and "nothing" not in found.options
    assert not found.playbooks["nothing"].offered and len(found.options) <= 4
    cases = drill(roster(), "flu")
    assert (
        "no addition clearly pays" in respond(roster(), cases, "flu", worth=0, runs=10).considering
    )


def test_a_standing_rule_gives_way_only_to_a_clearly_better_one():
    noise = np.random.default_rng(0).normal(0, 30, 100)
    standing = np.full(100, 100.0)
    assert is_clearly_better(standing - 10 + noise - noise.mean(), standing)
    assert not is_clearly_better(standing - 4 + noise - noise.mean(), standing)
    assert not is_clearly_better(standing - 2, standing)
    cases, wasteful = drill(roster(), "flu"), "guidance,close_all_at=1,close_days=28"
    found = respond(roster(), cases, "flu", worth=0, runs=10, adopt=wasteful)
    assert found.recommended == "guidance" and Playbook.parse(found.adopted).close_all_at


@pytest.mark.parametrize(
    "how",
    [{"guidance": "none"}, {"adopt": "close-1"}, {"playbooks": ["isolate", "close-1", "trace"]}],
)
def test_ticking_the_advice_does_not_change_it(how):
    network = example("school")
    cases, arguments = drill(network, "flu", r=2, seed=3), {"r": 2, "worth": 60, "runs": 40} | how
    first = respond(network, cases, "flu", **arguments)
    ticks = [measure for action in first.actions for measure in action.measures]
    again = respond(network, cases, "flu", measures=ticks, **arguments)
    assert len(ticks) > 1 and again.recommended == first.recommended
    assert [(row.id, row.until) for row in again.stay_home] == [
        (row.id, row.until) for row in first.stay_home
    ]


def test_a_measure_of_ones_own_does_change_it():
    cases, options = drill(roster(), "covid", today=25), {"worth": 100, "runs": 60}
    options["playbooks"] = ["isolate", "close-1"]
    shut = [Measure("close_all", "", 25, 200)]
    assert respond(roster(), cases, "covid", **options).recommended == "close-1"
    assert respond(roster(), cases, "covid", measures=shut, **options).recommended == "isolate"


@pytest.mark.parametrize("network", [SCHOOL, HOME, example("school")], ids=repr)
def test_neither_the_order_of_a_list_nor_its_names_change_a_figure(network):
    order = np.random.default_rng(1).permutation(network.people)
    shuffled = reordered(network, order)
    renamed = dict(zip(shuffled.ids, (f"N{at}" for at in range(network.people)), strict=True))
    shuffled = replace(shuffled, ids=np.array(list(renamed.values()), dtype=object))
    cases = [Case(who, onset=nov(8 + at % 2)) for at, who in enumerate(network.ids[[0, 5, 6, 30]])]
    others = [replace(one, id=renamed[one.id]) for one in reversed(cases)]
    one, other = (
        respond(people, dated(*ill), "mumps", playbooks=["guidance", "trace,apart_at=1"], runs=30)
        for people, ill in ((network, cases), (shuffled, others))
    )
    assert one.playbooks == other.playbooks and one.r == other.r


def test_nothing_says_over_before_the_guidance_allows_it():
    cases = dated(Case("P0", onset=nov(-42), rash=nov(-39)))
    early, late = (
        respond(school(), cases, "measles", today=iso(day), playbooks="guidance", runs=5)
        for day in (6, 7)
    )
    assert early.over_on == late.over_on == iso(7) and early.nowcast.over_chance > 0.8
    assert "is probably over" not in " ".join(early.notes)
    assert "at the earliest" in early.advice.course.text
    assert "is probably over" in " ".join(late.warnings)
