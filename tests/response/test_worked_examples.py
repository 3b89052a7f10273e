"""Dates worked out from the sources' own rules. Monday is 9 November 2026."""

import pytest

from plci_core.formats.cases.line_list import Case
from tests.response.examples import (
    actions_of,
    advised,
    care_home,
    iso,
    last_days,
    nov,
    record,
    school,
)

BOTH = ["us", "england"]
MEASLES = Case("P0", onset=nov(6), rash=nov(9), last_present=nov(6))
UNVACCINATED = school(P1=record(0), P30=record(0), P48=record(0))


def last_day(disease, guidance, network=None, who="P0", today=9, **days):
    case = Case(who, **{event: nov(day) for event, day in days.items()})
    advice = advised(network or school(), disease, [case], today, guidance)
    (row,) = (one for one in advice.stay_home if one.id == who)
    assert row.basis == "guidance" and row.rules
    return row.until_day - nov(0)


@pytest.mark.parametrize("guidance", BOTH)
def test_a_measles_case_is_away_to_the_fourth_day_after_the_rash(guidance):
    assert last_day("measles", guidance, onset=6, rash=9) == 13
    assert last_day("measles", guidance, onset=9, rash=9) == 13
    on_friday, on_saturday = (
        advised(school(), "measles", [MEASLES], day, guidance) for day in (13, 14)
    )
    assert "P0" in last_days(on_friday) and not on_friday.returning
    assert "P0" not in last_days(on_saturday)
    assert [row.id for row in on_saturday.returning] == ["P0"]


def test_a_measles_classmate_has_missed_the_vaccine_and_is_back_on_1_december():
    network = school(P1=record(0), P2=record(0, high_risk=("immunosuppressed",)))
    advice = advised(network, "measles", [MEASLES], 9)
    assert last_days(advice) == {"P0": 13, "P1": 30, "P2": 30}
    (vaccine,), (globulin,) = (actions_of(advice, kind) for kind in ("vaccinate", "prophylaxis"))
    assert (vaccine.who, vaccine.until, vaccine.missed) == (("P1",), iso(8), True)
    assert "shut on Sun 8 Nov" in vaccine.text
    assert (globulin.who, globulin.until, globulin.missed) == (("P2",), iso(11), False)


def test_a_measles_sibling_is_exposed_at_home_and_stays_four_days_longer():
    assert last_days(advised(UNVACCINATED, "measles", [MEASLES], 9)) == {
        "P0": 13, "P1": 30, "P30": 30, "P48": 34,
    }  # fmt: skip


def test_england_excludes_only_the_class_and_the_household_from_the_last_exposure():
    advice = advised(UNVACCINATED, "measles", [MEASLES], 9, "england")
    assert last_days(advice) == {"P0": 13, "P1": 27, "P48": 34}


def test_mumps_keeps_the_unvaccinated_out_for_26_days_or_until_a_dose():
    case = Case("P0", onset=nov(9), swelling=nov(9))
    advice = advised(school(P30=record(0), P31=record(1, nov(20))), "mumps", [case], 10)
    assert last_days(advice) == {"P0": 14, "P30": 35, "P31": 35}
    assert advice.course.over_day == nov(59)
    later = advised(school(P30=record(0), P31=record(1, nov(20))), "mumps", [case], 20)
    assert last_days(later) == {"P30": 35}
    assert last_days(advised(school(P30=record(0)), "mumps", [case], 10, "england")) == {"P0": 14}


@pytest.mark.parametrize("guidance", BOTH)
@pytest.mark.parametrize(("crusted", "last"), [(12, 14), (17, 17)])
def test_chickenpox_needs_five_days_and_crusts(guidance, crusted, last):
    assert last_day("chickenpox", guidance, onset=9, rash=9, crusted=crusted) == last


@pytest.mark.parametrize(("guidance", "last"), [("england", 11), ("us", 14)])
def test_whooping_cough_counts_from_the_first_antibiotic(guidance, last):
    assert last_day("pertussis", guidance, onset=2, antibiotics=9) == last


def test_untreated_whooping_cough_is_away_21_days_and_the_household_gets_antibiotics():
    advice = advised(UNVACCINATED, "pertussis", [Case("P0", onset=nov(9))], 12)
    assert last_days(advice) == {"P0": 30}
    household = actions_of(advice, "prophylaxis")[0]
    assert (household.who, household.until) == (("P48",), iso(30))


@pytest.mark.parametrize(("guidance", "last"), [("england", 10), ("us", 11)])
def test_scarlet_fever_counts_from_the_antibiotic_and_in_the_us_the_fever(guidance, last):
    assert last_day("scarlet-fever", guidance, onset=8, antibiotics=9, fever_end=10) == last


@pytest.mark.parametrize("guidance", BOTH)
@pytest.mark.parametrize(
    ("network", "who"), [(school(), "P0"), (care_home(), "R0"), (care_home(), "S5")]
)
def test_norovirus_is_clear_48_hours_after_the_last_symptoms(guidance, network, who):
    assert last_day("norovirus", guidance, network, who, 10, onset=9, last_symptoms=10) == 12


def test_covid_in_england_counts_from_the_test_and_longer_for_adults():
    def last(network, who="P0", **more):
        return last_day("covid-current", "england", network, who, reported=9, tested=9, **more)

    assert last(school()) == 12
    assert last(school(P0=record(2, role="staff"))) == last(school(P0=record(2, age=18))) == 14
    assert last(school(P0=record(2, age=17))) == 12
    assert last(care_home(), "S5") == 14
    assert last(school(), fever_end=15) == 15


@pytest.mark.parametrize(("gone", "last"), [(12, 16), (17, 18)])
def test_a_us_resident_with_flu_has_seven_days_and_one_after_the_symptoms(gone, last):
    assert last_day("flu", "us", care_home(), "R0", onset=9, last_symptoms=gone) == last


@pytest.mark.parametrize(("guidance", "over"), [("england", 24), ("us", 26)])
def test_flu_in_a_home_is_declared_at_the_second_case_and_over_after_the_last(guidance, over):
    cases = [Case(f"R{at}", onset=nov(day)) for at, day in enumerate((9, 11, 15, 19))]
    course = advised(care_home(), "flu", cases, 20, guidance).course
    assert (course.declared_day, course.over_day) == (nov(11), nov(over))


def test_flu_at_school_counts_from_the_fever_in_the_us_and_from_recovery_in_england():
    days = {"onset": 8, "fever_end": 10, "last_symptoms": 13}
    assert (last_day("flu", "us", **days), last_day("flu", "england", **days)) == (11, 13)
