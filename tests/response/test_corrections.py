"""Weekends, immunity, recognition, delays, imports and the settings, in the model's figures."""

import re
from dataclasses import replace

import numpy as np
import pytest

from plci_core import LineList, Measure, prepare, respond
from plci_core.formats.cases.line_list import Case
from plci_core.network.records import Immunisation, PersonRecord
from plci_core.response.assumptions import Assumptions
from plci_core.response.drill import reported_cases
from plci_core.response.engine.days import days_of
from plci_core.response.engine.start import FirstCases
from plci_core.response.forecast import from_today, nowcast, reports_ahead
from plci_core.response.model import Model
from plci_core.response.nowcast import particle_filter, transmission
from plci_core.response.playbook import Playbook
from plci_core.response.search import evidence, racing
from plci_core.response.settings import setting_of
from plci_core.response.simulation import Simulator
from plci_core.response.situation import Situation
from plci_core.response.wording.choice import difference
from tests.response.examples import (
    DISEASE,
    care_home,
    dated,
    iso,
    line_list,
    model_of,
    nov,
    record,
    roster,
    school,
    simulated,
)


def outcome(network, disease, playbook="nothing", runs=600, **more):
    return prepare(network, disease, playbooks=playbook, runs=runs, **more).playbooks[playbook]


def first_generation(network, playbook="nothing", runs=4000, **changes):
    """With a long, fixed incubation, the first 45 days hold just the first case's infections."""
    model = model_of(network, incubation=30, incubation_sd=0, before=3, after=10, **changes)
    totals = Simulator(model, FirstCases(1), 3)(
        [Playbook.parse(playbook)], range(runs), last_day=45
    )
    return totals.infected.mean() - 1


def test_r_includes_the_weekends_and_only_holidays_lower_it():
    every_day = first_generation(roster())
    assert first_generation(roster(), shut_days="sat,sun") == pytest.approx(every_day, rel=0.1)
    assert first_generation(roster(), shut_days="sat,sun,28..34") < 0.7 * every_day


def test_norovirus_meets_the_usual_immunity():
    usual, nobody = (outcome(214, "norovirus", immune=share) for share in (None, 0))
    assert 0.08 < usual.infected_mean / 214 < 0.3 and nobody.infected_mean > 180


def test_measles_is_recognised_at_the_rash():
    at_rash, next_day = (
        outcome(roster(), "measles", "isolate", immune=0.88, initial=1, delay=delay)
        for delay in (None, 1)
    )
    assert at_rash.large_chance > 3 * next_day.large_chance


def test_a_rash_date_is_not_the_day_of_the_first_symptoms():
    def onset(case):
        found = nowcast(school(), dated(case), "measles", today=iso(10))
        return found.first_day - nov(0)

    assert onset(Case("P0", onset=nov(9), rash=nov(9))) == 6
    assert onset(Case("P0", onset=nov(5), rash=nov(9))) == 5


def test_listed_measles_cases_count_at_once_but_are_acted_on_from_the_rash():
    cases = line_list(*[(None, None, 1)] * 8)
    situation = Situation.of(300, cases, Assumptions(disease="measles", immune=0.5), 2, ())
    _, simulate = from_today(situation, 40, 0)
    sooner = replace(simulate, model=replace(simulate.model, days_to_recognise=0))
    late, early = (
        one([Playbook()], range(300), last_day=22).infected.mean() for one in (simulate, sooner)
    )
    assert len(situation.known) == 8 and late > 1.3 * early


def test_doses_protect_in_part_and_unknown_records_are_like_the_known():
    network = school(P1=record(0), P2=record(1), P3=record(None))
    immunity = Model.of(network, Assumptions(disease="measles")).immunity
    known = (0.97 * 93 + 0.93) / 95
    assert immunity.chance[:4] == pytest.approx([0.97, 0, 0.93, known])
    assert immunity.on_record[:4].tolist() == [True, False, True, False] and not immunity.share


def test_a_vaccine_protects_only_against_its_own_disease():
    jab = PersonRecord(immunisations=(Immunisation(("flu",), complete=True),))
    network = roster(records=[jab] * 240, immune=[True] * 240)
    flu, noro = (
        Model.of(network, Assumptions(disease=one, immune=0)) for one in ("flu", "norovirus")
    )
    assert flu.immunity.at_risk == pytest.approx(240 * 0.55) and noro.immunity.at_risk == 240


def test_a_share_that_is_immune_is_exempt_like_a_listed_one():
    everyone, sparing = simulated(roster(), ["close-1", "close-1,exempt=1"], 200, immune=0.7).cost
    assert 0.15 < sparing.mean() / everyone.mean() < 0.33


def test_the_guidance_in_the_model_keeps_the_unvaccinated_away():
    network = school(**{f"P{at}": record(0) for at in range(0, 96, 4)})
    found = {
        name: prepare(
            network,
            "measles",
            guidance=name,
            playbooks=["isolate", "guidance"],
            initial=1,
            runs=300,
        ).playbooks
        for name in ("us", "england")
    }
    isolate, us, england = found["us"]["isolate"], *(one["guidance"] for one in found.values())
    assert us.infected_mean < england.infected_mean < 0.8 * isolate.infected_mean
    assert us.cost_mean > max(21 * 20, england.cost_mean)


def test_report_delays_sum_to_one_after_the_last_same_day_report():
    cases = line_list(*((None, None, day, day) for day in range(1, 8)), (None, None, 2, 9))
    for today in range(9, 20):
        situation = Situation.of(200, cases, Assumptions(disease="flu"), today, ())
        assert situation.model.delay_chances.sum() == pytest.approx(1)


def test_the_unreported_are_calibrated_late_in_small_outbreaks(monkeypatch):
    """The filter is told the truth about transmission, so that only its counting is on trial."""
    for name, value in ("AT_RISK_CHANCES", [1, 0, 0, 0]), ("SHAPE_CHANCES", [1, 0, 0, 0]):
        monkeypatch.setattr(transmission, name, value)
    monkeypatch.setattr(particle_filter, "MOST_PARTICLES", 200)
    network, lane = roster(96, 24, 48), np.zeros(1, dtype=np.int64)
    simulate, truths, estimates = Simulator(model_of(network), FirstCases(3), 5), [], []
    for run in range(30):
        cases = tuple(reported_cases(simulate, run, 45))
        days = days_of(simulate.model, simulate.start, [Playbook()], lane, lane + run, 5, 44)
        truths.append(sum(len(day.infected) for day in days) - len(cases))
        listed = LineList(cases, dated=False, rows=len(cases))
        estimates.append(nowcast(network, listed, "custom", today=45, **DISEASE).unreported.q50)
    assert np.mean(estimates) == pytest.approx(np.mean(truths), rel=0.12)


def test_imported_cases_add_exposure_and_no_evidence_on_r():
    onsets = [day for day in range(1, 9) for _ in range(day // 2 + 1)]
    local, imported = (
        nowcast(
            1000, LineList(tuple(Case(onset=day, imported=mark) for day in onsets), False, 0), "flu"
        )
        for mark in (False, True)
    )
    assert imported.r.q50 < 1.28 < local.r.q50 and imported.unreported.q50 > 0


def test_days_listed_without_cases_are_known_to_be_free_of_them():
    cases = replace(line_list(*((None, None, day) for day in range(1, 9))), complete_to=30)
    found = nowcast(300, cases, "flu")
    assert found.today == 30 and found.over_chance > 0.9


def test_one_date_far_after_the_rest_is_questioned():
    cases = [Case(onset=nov(day)) for day in (-99, -98, -97, -97, 9)]
    assert "9 Nov 2026" in nowcast(300, dated(*cases), "flu").warnings[0]
    assert not any("mistyped" in one for one in nowcast(300, dated(*cases[:4]), "flu").warnings)


def test_cases_can_come_from_outside_after_all_have_recovered():
    cases = line_list(*((None, None, day) for day in range(1, 60, 9)))
    situation = Situation.of(1000, cases, Assumptions(disease="flu", r=0.05), 75, ())
    _, simulate = from_today(situation, 14, 0)
    assert reports_ahead(simulate, [Playbook()], 1000, 14)[0, :, 7:].sum(axis=1).mean() > 0.15


def test_an_outbreak_in_bursts_is_forecast_in_bursts():
    onsets = [day for day in (1, 5, 9, 13, 17) for _ in range(25)]
    situation = Situation.of(
        20_000,
        line_list(*((None, None, day) for day in onsets)),
        Assumptions(disease="norovirus"),
        19,
        (),
    )
    k = from_today(situation, 7, 0)[0].particles.k[:14]
    assert np.median(k.std(axis=0) / k.mean(axis=0)) > 0.6


def test_the_outlook_gives_the_advised_forecast_first():
    cases = line_list(*((f"P{at}", None, 5 + at % 6) for at in range(0, 60, 5)))
    found = respond(roster(), cases, "flu", r=2.5, playbooks="close-all", runs=20)
    advised, isolating = found.playbooks["close-all"].reports, found.nowcast.reports
    assert advised.q50 < isolating.q50 < 100
    assert (
        f"about {advised.q50:.0f} (" in found.outlook
        and f"against {isolating.q50:.0f} (" in found.outlook
    )


def test_a_gain_is_given_in_cases_and_days():
    found = prepare(roster(), "covid", worth=300, playbooks=["isolate", "close-all"], runs=50)
    strict, light = found.playbooks["close-all"], found.playbooks["isolate"]
    assert re.fullmatch(
        r"about [\d,.]+ fewer infections, and [\d,]+ more days", difference(strict, light, "days")
    )
    assert re.fullmatch(
        r"about [\d,.]+ more infections, and [\d,]+ fewer days", difference(light, strict, "days")
    )
    (gain,) = (one for one in found.summary if one.startswith("Beside “Isolate cases”"))
    assert difference(strict, light, "days at home") in gain and "%" not in gain


def test_the_search_never_uses_the_runs_that_are_shown(monkeypatch):
    asked, simulate = [], Simulator.__call__

    def noting(self, playbooks, runs, *others, **options):
        asked.append((runs, bool(options.get("daily_runs"))))
        return simulate(self, playbooks, runs, *others, **options)

    monkeypatch.setattr(Simulator, "__call__", noting)
    prepare(60, "flu", runs=50)
    (shown,) = (runs for runs, is_shown in asked if is_shown)
    others = [set(runs) for runs, is_shown in asked if not is_shown]
    assert len(others) > len(racing.ROUNDS)
    assert all(one.isdisjoint(shown) for one in others)


def test_the_checks_really_change_r_and_compliance():
    model = model_of(roster())
    variants = dict(evidence._variants(model))
    rs = {name: one.mixing.r_at(one.k) for name, one in variants.items()}
    assert list(rs.values()) == pytest.approx([1.875, 2.5 * 4 / 3, 2.5])
    assert [one.compliance for one in variants.values()] == [0.9, 0.9, 0.68]


@pytest.mark.parametrize(
    ("network", "name"),
    [
        (care_home(), "care-home"),
        (school(), "school"),
        (replace(roster(), community_kind="Team"), "workplace"),
        (replace(roster(), community_kind="Dorm"), "other"),
        (replace(roster(), community_kind=""), "school"),
    ],
)
def test_the_setting_is_told_from_the_list(network, name):
    assert setting_of(network, None).name == name and setting_of(network, "other").name == "other"


def test_staff_on_a_rota_infect_r_others_and_carry_it_between_wings():
    assert first_generation(care_home(), r=1.5) == pytest.approx(1.5, rel=0.06)

    def infected(network, playbook):
        return simulated(network, [playbook], 400, 1, shares="everyone=0", compliance=1).infected[0]

    unshared = replace(
        care_home(), records=tuple(replace(one, works_in=()) for one in care_home().records)
    )
    assert infected(unshared, "nothing").max() <= 24 < infected(care_home(), "nothing").max()
    assert infected(care_home(), "cohort").mean() < 0.85 * infected(care_home(), "isolate").mean()


def test_a_room_stops_less_than_a_home():
    home, room = (
        outcome(200, "flu", "isolate", r=2.5, setting=one) for one in ("school", "care-home")
    )
    nothing = outcome(200, "flu", r=2.5, setting="care-home")
    assert home.infected_mean + 5 < room.infected_mean < nothing.infected_mean - 5


@pytest.mark.parametrize("playbook", ["pause_at=1", "apart_one_at=1"])
def test_the_measures_of_a_home_avert_infections_at_a_cost(playbook):
    totals = simulated(care_home(), ["isolate", playbook], 400)
    assert (
        totals.infected[1].mean() < 0.9 * totals.infected[0].mean() and totals.cost[1].mean() > 20
    )


def test_a_stop_on_admissions_keeps_some_infections_out():
    cases = line_list(*((None, None, day) for day in range(1, 60, 4)))
    options = {"r": 0.05, "setting": "care-home", "days": 60, "today": 60}
    as_usual, stopped = (
        sum(nowcast(500, cases, "flu", measures=taken, **options).fan.mean)
        for taken in ([], [Measure("no_admissions", "", 60, 200)])
    )
    assert 0.4 < stopped / as_usual < 0.65


def test_a_residents_infection_counts_for_more_unless_the_user_sets_the_worth():
    usual, own = (
        outcome(50, "flu", "isolate", 50, setting="care-home", worth=one) for one in (None, 10)
    )
    assert usual.score_mean == pytest.approx(80 * usual.infected_mean)
    assert own.score_mean == pytest.approx(10 * own.infected_mean)


def test_the_staff_who_are_off_are_counted_against_the_minimum():
    cases = dated(*(Case(f"S{at}", onset=nov(8), last_symptoms=nov(9)) for at in range(5)))
    enough, short = (
        nowcast(care_home(), cases, "norovirus", today=iso(10), min_staff=n) for n in (5, 16)
    )
    assert enough.staff_off[0] == 5 and 5 < enough.staff_off[1] < 7 and enough.staff_off[2] < 3
    assert "run short from Tue 10 Nov" in short.warnings[0]
    assert not any("run short" in one for one in enough.warnings)
