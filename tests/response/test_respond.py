"""From cases to a forecast, its warnings, and today's actions."""

import re
from dataclasses import asdict, replace
from datetime import date

import numpy as np
import pytest

from plci_core import Measure, PlciError, drill, read_network, replay, respond
from plci_core.formats.cases.line_list import Case, LineList
from plci_core.network.edges import Edges
from plci_core.network.made_up_contacts import with_made_up_contacts
from plci_core.response.advice.advice import advice_for
from plci_core.response.assumptions import Assumptions
from plci_core.response.forecast import nowcast
from plci_core.response.nowcast import transmission
from plci_core.response.playbook import Playbook
from plci_core.response.situation import Situation
from tests.response.examples import line_list, roster

SCHOOL = roster()
THREE = line_list(("P0", None, 8), ("P1", None, 9), ("P30", None, 4))


def advised(text, cases=THREE, network=SCHOOL, today=10, measures=()):
    situation = Situation.of(network, cases, Assumptions(disease="flu"), today, measures)
    return advice_for(situation, Playbook.parse(text))


def orders(advice):
    return [(action.kind, action.who, action.until) for action in advice.actions]


def test_nothing_reported_after_today_affects_the_result():
    whole = drill(SCHOOL, "flu", r=2, today=30)
    past = tuple(case for case in whole.cases if case.reported <= 8)
    late = Case("P239", "C9", onset=2, reported=20), Case(None, "C2", 9), Case("nobody", "X", 8, 9)
    assert 3 < len(past) < whole.counted
    results = [
        asdict(respond(SCHOOL, replace(whole, cases=cases), "flu", today=8, runs=20))
        | {"seconds": 0}
        for cases in (whole.cases, (*late, *reversed(past)))
    ]
    assert results[0] == results[1] and results[0]["cases_used"] == len(past)


@pytest.mark.parametrize("r", [1.3, 3.5])
def test_the_cases_correct_r_and_show_the_unreported(r):
    cases = drill(2000, "flu", r=r, initial=20, today=14, noticed=0.5)
    found = nowcast(2000, cases, "flu", r=2, noticed=0.5, days=7)
    assert found.r.q05 < r < found.r.q95 and not found.r.q25 < 2 < found.r.q75
    assert 0.6 * cases.counted < found.unreported.q50 < 2000 - cases.counted
    came = drill(2000, "flu", r=r, initial=20, today=21, noticed=0.5).counted - cases.counted
    assert came / 2.5 < found.reports.q50 < 2.5 * came


def test_measures_count_in_the_past_and_in_the_forecast():
    cases = drill(SCHOOL, "flu", r=2.5, today=12)
    plain = nowcast(SCHOOL, cases, "flu", r=2)
    despite = nowcast(SCHOOL, cases, "flu", r=2, measures=[Measure("close_all", "", 4, 9)])
    ahead = nowcast(SCHOOL, cases, "flu", r=2, measures=[Measure("close_all", "", 13, 30)])
    assert despite.r.q50 > 1.2 * plain.r.q50
    assert ahead.r == plain.r and ahead.reports.q50 < 0.7 * plain.reports.q50


def test_allowing_for_unknown_immunity_brings_the_forecast_nearer(monkeypatch):
    """Two thirds are immune, and the forecast is not told."""
    truth = {"r": 9, "immune": 0.66, "seed": 2}
    cases, later = (drill(600, "flu", today=day, **truth) for day in (19, 26))
    came = later.counted - cases.counted
    allowing = nowcast(600, cases, "flu", r=2.5, days=7).reports
    monkeypatch.setattr(transmission, "AT_RISK_CHANCES", [1, 0, 0, 0])
    plain = nowcast(600, cases, "flu", r=2.5, days=7).reports
    assert abs(allowing.q50 - came) < 0.75 * abs(plain.q50 - came)


def test_long_delays_in_the_list_mean_more_cases_to_come():
    onsets = [day for day in range(1, 15) for _ in range(2)]
    prompt, slow = (
        nowcast(1000, line_list(*((None, None, day, day + lag) for day in onsets)), "flu")
        for lag in (0, 6)
    )
    assert slow.unreported.q50 > 1.3 * prompt.unreported.q50
    assert re.search(r"about 5\.\d days after the onset", slow.notes[0])


def test_delays_allow_for_the_long_ones_not_seen_yet():
    every = [(None, None, day, day + lag) for day in range(1, 11) for lag in (1, 7) * 20]
    situation = Situation.of(1000, line_list(*every), Assumptions(disease="flu"), 10, ())
    assert situation.model.delay_chances[[1, 7]] == pytest.approx([0.5, 0.5], abs=0.02)


@pytest.mark.parametrize(
    ("onsets", "disease", "today", "words"),
    [
        ([at // 12 for at in range(350)], "flu", None, "holds only the ill"),
        ([3, 5], "flu", None, "too few to say much"),
        (range(1, 13), "flu", 40, "probably over"),
        (range(1, 60, 2), "measles", None, "they spread much slower"),
        ([1] + [11, 12, 13] * 4 + [*range(21, 28)] * 18, "flu", None, "like that of Measles"),
    ],
)
def test_it_warns(onsets, disease, today, words):
    cases = line_list(*((None, None, onset) for onset in onsets))
    assert words in " ".join(nowcast(400, cases, disease, today=today, immune=0).warnings)


@pytest.mark.parametrize(("immune", "warned"), [((0, 1, 50), True), ((0, 50), False)])
def test_it_warns_of_cases_who_are_listed_as_immune(immune, warned):
    school = roster(immune=np.isin(np.arange(240), immune))
    warnings = " ".join(nowcast(school, THREE, "norovirus").warnings)
    assert ("2 are marked as immune" in warnings) == ("marked as immune" in warnings) == warned


def test_an_ordinary_outbreak_draws_no_warning():
    assert nowcast(SCHOOL, drill(SCHOOL, "covid", today=30), "covid").warnings == ()


def test_advice_that_lets_it_spread_says_so_and_names_the_price_of_stopping_it():
    cases, options = drill(SCHOOL, "covid"), {"playbooks": ["isolate", "close-all"], "runs": 60}
    cheap, dear = (respond(SCHOOL, cases, "covid", worth=worth, **options) for worth in (3, 300))
    assert cheap.recommended == "isolate" and "lets the outbreak spread" in cheap.warnings[0]
    assert dear.recommended == "close-all" and not dear.warnings


def test_real_cases_must_fit_into_a_scale_model(tmp_path):
    (tmp_path / "regions.csv").write_text("region,population\nNorth,900000\nSouth,100000\n")
    census = read_network(tmp_path / "regions.csv", people=1000)
    few, many = (line_list(*[(None, "South", 3)] * count) for count in (4, 30))
    assert "scale model" in nowcast(census, few, "flu").warnings[-1]
    with pytest.raises(PlciError, match=r"too few to hold these cases.* 6,000 or more"):
        nowcast(census, many, "flu")


def test_a_class_closes_from_its_second_case_and_the_ill_stay_home():
    advice = advised("close-2")
    assert orders(advice) == [
        ("close", ("C0",), 16),
        ("isolate", ("P0",), 11),
        ("isolate", ("P1",), 12),
    ]
    assert advice.actions[0].why == "2 cases were reported there in the 7 days to day 10."
    assert (
        advice.headline
        == "Today: close class C0 up to and including day 16; 2 ill people stay home."
    )
    assert {row.id for row in advice.stay_home} == {f"P{at}" for at in range(24)}


def test_a_measure_that_was_taken_is_not_started_again():
    first = advised("close-1", today=9)
    taken = [measure for action in first.actions for measure in action.measures]
    assert taken == [Measure("close", "C1", 9, 11), Measure("close", "C0", 9, 15)]
    assert orders(advised("close-1", measures=taken))[:2] == orders(first)[:2]
    assert orders(advised("close-1,until_quiet=1", measures=taken))[1] == ("close", ("C0",), 16)


def test_only_households_and_recorded_contacts_are_named():
    made_up = with_made_up_contacts(SCHOOL)
    assert {
        one
        for kind, who, _ in orders(advised("trace", network=made_up))
        for one in who
        if kind == "stay_home"
    } == {"P120", "P121", "P150"}
    recorded = roster(households=0, contacts=Edges.of([0, 5], [77, 78], 0.5))
    assert orders(advised("trace", network=recorded))[0] == ("stay_home", ("P77",), 15)


def test_a_case_known_by_its_class_closes_it_but_names_nobody():
    cases = line_list((None, "C3", 9), ("stranger", "C3", 9), (None, None, 9), (None, None, 9))
    advice = advised("trace=1,close_at=1,exempt=1", cases)
    assert orders(advice) == [("close", ("C3",), 16), ("isolate", ("stranger",), 12)]
    assert len(advice.stay_home) == 24 + 1
    found = nowcast(SCHOOL, cases, "flu")
    assert found.unknown_ids == ("stranger",) and found.cases_used == 4
    assert sum(found.reported_by_community) == found.reported_by_community[3] == 2
    assert "stranger" not in " ".join(found.notes)


def test_without_a_network_only_the_listed_cases_are_named():
    advice = advised("close-all", line_list(("7", None, 9)), network=50)
    assert [row.id for row in advice.stay_home] == ["7"]


def test_the_exempt_are_left_off_the_list():
    immune = roster(immune=np.arange(240) == 40)
    home = {row.id for row in advised("close-1,exempt=1", network=immune).stay_home}
    assert home == {f"P{at}" for at in range(48)} - {"P30", "P40"}


def test_a_case_that_fell_ill_today_counts_today():
    today = date.today()
    cases = LineList((Case("P0", onset=today.toordinal()),), dated=True, rows=1)
    assert nowcast(SCHOOL, cases, "flu").today == today.isoformat()


def test_a_replay_repeats_the_forecast_of_each_date():
    cases = drill(SCHOOL, "flu", r=2, today=25)
    found = replay(SCHOOL, cases, "flu", r=2, every=6)
    for past in found.forecasts[:2]:
        assert past.reports == nowcast(SCHOOL, cases, "flu", r=2, today=past.today, days=7).reports
        assert past.observed == sum(0 < case.reported - past.day <= 7 for case in cases.cases)
        assert past.naive == sum(0 <= past.day - case.reported < 7 for case in cases.cases)
    assert found.forecasts[-1].day + 7 <= 25
    errors = [(one.crps, abs(one.naive - one.observed)) for one in found.forecasts]
    assert found.crps_ratio == pytest.approx(np.divide(*np.sum(errors, axis=0)))


def test_a_measure_in_a_drill_changes_only_what_follows():
    free, shut = (
        drill(SCHOOL, "covid", today=60, measures=measures).cases
        for measures in ([], [Measure("close_all", "", 20, 60)])
    )
    early = [[case for case in cases if case.reported <= 20] for cases in (free, shut)]
    assert early[0] == early[1] and len(shut) < 0.6 * len(free)


@pytest.mark.parametrize(
    ("network", "cases", "arguments", "message"),
    [
        (
            SCHOOL,
            THREE,
            {"today": 2},
            "No case was reported by day 2: the first report is of day 5",
        ),
        (SCHOOL, THREE, {"today": 900}, "may span 730"),
        (SCHOOL, THREE, {"days": 0}, "from 1 to 120 days"),
        (SCHOOL, THREE, {"noticed": 0}, "spreads and is noticed"),
        (SCHOOL, THREE, {"measures": [Measure("close", "C77", 1, 2)]}, "no community 'C77'"),
        (SCHOOL, THREE, {"measures": [Measure("apart", "", 3, 2)]}, "ends before it starts"),
        (SCHOOL, line_list(("P1", None, None)), {}, "No case has an onset"),
        (SCHOOL, line_list(*[(None, "C1", 3)] * 25), {}, "25 cases and 24 people in class 'C1'"),
        (300_000, THREE, {}, "The limit is 200,000"),
    ],
)
def test_a_bad_situation_is_refused_with_its_cause(network, cases, arguments, message):
    with pytest.raises(PlciError, match=message):
        respond(network, cases, "flu", **arguments)
