"""Today's lists beyond the worked examples: missing dates, records, entries and playbooks."""

from dataclasses import replace

import pytest

from plci_core import Measure
from plci_core.disease.guidance.guidance import shipped
from plci_core.disease.guidance.rule import Rule
from plci_core.formats.cases.line_list import Case
from plci_core.network.records import Immunisation, PersonRecord
from tests.response.examples import (
    actions_of,
    advised,
    care_home,
    iso,
    last_days,
    nov,
    record,
    roster,
    school,
)

MEASLES = Case("P0", onset=nov(6), rash=nov(9))


def row_of(advice, who):
    return next(row for row in advice.stay_home if row.id == who)


def test_without_a_rash_date_the_onset_stands_in_and_the_date_is_provisional():
    advice = advised(school(P30=record(0)), "measles", [Case("P0", onset=nov(6))], 7)
    assert last_days(advice) == {"P0": 14, "P30": 31}
    for row in advice.stay_home:
        assert row.provisional and row.settled_by == "the start of the rash"
        assert "provisional" in row.why
    assert advice.course.provisional and advice.course.over_day == nov(56)
    settled = advised(school(P30=record(0)), "measles", [MEASLES], 9)
    assert not any(row.provisional for row in settled.stay_home)


def test_an_onset_that_is_only_assumed_is_not_stated_and_errs_late():
    row = row_of(advised(school(), "norovirus", [Case("P0", reported=nov(9))], 9), "P0")
    assert row.until == iso(14) and "fell ill on" not in row.why and row.provisional
    unbounded = row_of(advised(school(), "flu", [Case("P0", reported=nov(9))], 9, "none"), "P0")
    assert "fell ill on" not in unbounded.why and unbounded.basis == "model"


@pytest.mark.parametrize("guidance", ["us", "england", "none"])
@pytest.mark.parametrize("disease", ["norovirus", "measles", "pertussis", "flu"])
def test_whoever_is_still_ill_stays_on_the_list(disease, guidance):
    cases = [Case("S5", onset=nov(-60), still_ill=True), Case("S6", onset=nov(-60))]
    advice = advised(care_home(), disease, cases, 20, guidance)
    assert row_of(advice, "S5").provisional and "S6" not in last_days(advice)
    assert advice.course.over_day is None or advice.course.over_day > nov(20)


def test_a_carer_who_is_still_ill_needs_two_clear_days_from_today():
    advice = advised(care_home(), "norovirus", [Case("S5", onset=nov(1), still_ill=True)], 20)
    assert last_days(advice) == {"S5": 22} and advice.course.over_day == nov(22)


def test_a_case_of_this_morning_or_without_a_date_is_listed():
    cases = [
        Case("P0", onset=nov(5)),
        Case("P1", onset=nov(9)),
        Case("P2"),
        Case("P3", onset=nov(10)),
    ]
    advice = advised(school(), "flu", cases, 9)
    assert set(last_days(advice)) == {"P0", "P1", "P2"} and "no date" in advice.warnings[0]


@pytest.mark.parametrize(
    ("own", "last", "offered"),
    [
        (record(0), 30, "a dose of MMR"),
        (record(None), 30, "a dose of MMR"),
        (record(1), None, "a second dose of MMR"),
        (record(1, nov(8)), None, None),
        (record(1, nov(9)), 30, None),
        (record(2, nov(9)), None, None),
        (record(2), None, None),
        (record(None, role="staff", birth_year=1956), None, None),
        (record(None, role="staff", birth_year=1957), 30, "a dose of MMR"),
        (record(0, role="staff", high_risk=("pregnant",)), 30, None),
        (PersonRecord(immunisations=(Immunisation(immune=True),)), None, None),
        (PersonRecord(immunisations=(Immunisation(("flu",), 2),)), 30, "a dose of MMR"),
    ],
)
def test_a_record_decides_who_stays_away_and_who_is_offered_a_dose(own, last, offered):
    advice = advised(school(P30=own), "measles", [MEASLES], 10)
    assert last_days(advice).get("P30") == last
    assert [one.what for one in actions_of(advice, "vaccinate")] == [offered] * bool(offered)


def test_only_unknown_records_are_looked_for():
    advice = advised(school(P30=record(None), P31=record(0)), "measles", [MEASLES], 10)
    assert [(one.who, one.until) for one in actions_of(advice, "find_record")] == [
        (("P30",), iso(10))
    ]


def test_a_list_without_doses_keeps_everyone_out_until_records_are_found():
    advice = advised(roster(), "measles", [MEASLES], 10)
    assert len(advice.stay_home) == 240 and len(actions_of(advice, "find_record")[0].who) == 239


def test_a_dose_dated_tomorrow_does_not_count_today():
    early = Case("P0", onset=nov(8), rash=nov(11))
    network = school(P30=record(1, nov(10)))
    assert "P30" in last_days(advised(network, "measles", [early], 9))
    assert "P30" not in last_days(advised(network, "measles", [early], 10))


def test_the_first_exposure_skips_the_days_when_the_school_was_shut():
    case = Case("P0", onset=nov(8), rash=nov(11))
    open_always, shut = (
        advised(school(P30=record(0)), "measles", [case], 11, shut_days=days)
        for days in (None, "sat,sun")
    )
    assert actions_of(open_always, "vaccinate")[0].until == iso(10)
    assert actions_of(shut, "vaccinate")[0].until == iso(12)


def test_a_later_case_moves_the_end_and_not_the_deadline():
    cases = [MEASLES, Case("P1", onset=nov(18), rash=nov(21))]
    advice = advised(school(P1=record(0), P30=record(0)), "measles", cases, 22)
    assert last_days(advice) == {"P1": 25, "P30": 42}
    assert actions_of(advice, "vaccinate")[0].until == iso(8)
    assert advice.course.over_day == nov(67)


def test_an_outbreak_of_long_ago_shuts_no_window_of_today():
    cases = [Case("P9", rash=nov(-200), onset=nov(-200)), MEASLES]
    advice = advised(school(P30=record(1, nov(7))), "measles", cases, 10)
    assert last_days(advice) == {"P0": 13}


def test_immune_globulin_ends_the_offer_and_lengthens_the_time_away():
    network = school(P30=record(0, high_risk=("infant",)))
    given = [Measure("prophylaxis", "P30", nov(10), nov(10))]
    advice = advised(network, "measles", [MEASLES], 10, measures=given)
    assert last_days(advice)["P30"] == 37 and not actions_of(advice, "prophylaxis")


def test_england_offers_antibiotics_only_where_there_is_a_baby():
    cases = [Case("P0", onset=nov(9)), Case("P1", onset=nov(9))]
    network = school(P48=record(5, high_risk=("pregnant",)))
    (offer,) = actions_of(advised(network, "pertussis", cases, 12, "england"), "prophylaxis")
    assert offer.who == ("P48",)


def test_chickenpox_excludes_no_contact_until_that_is_adopted():
    network, case = school(P1=record(0), P30=record(0)), Case("P0", onset=nov(9), rash=nov(9))
    advice = advised(network, "chickenpox", [case], 10)
    assert set(last_days(advice)) == {"P0"} and "Mon 30 Nov" in advice.reminders[0].text
    assert [(one.who, one.until) for one in actions_of(advice, "vaccinate")] == [(("P1",), iso(12))]
    adopted = advised(network, "chickenpox", [case], 10, playbook="guidance,exclude_days=21")
    assert last_days(adopted)["P30"] == 30 and row_of(adopted, "P30").basis == "model"


def test_those_whose_time_ended_at_the_weekend_come_back_on_monday():
    cases = [Case(f"P{day}", onset=nov(9), last_symptoms=nov(day)) for day in (10, 11, 13, 14)]
    monday, sunday = (
        advised(school(), "norovirus", cases, day, shut_days="sat,sun") for day in (16, 15)
    )
    assert [row.id for row in monday.returning] == ["P11", "P13"] and not sunday.returning
    assert row_of(sunday, "P13").back_day == nov(16)


@pytest.mark.parametrize(("onsets", "told"), [((9,), False), ((1, 9), False), ((7, 9), True)])
def test_the_authority_is_told_when_the_count_is_reached(onsets, told):
    cases = [Case(f"P{day}", onset=nov(day)) for day in onsets]
    assert bool(actions_of(advised(school(), "norovirus", cases, 10), "notify")) == told


def test_a_home_keeps_residents_in_their_rooms_and_cohorts_until_it_is_over():
    cases = [
        Case("R0", onset=nov(8), last_symptoms=nov(8)),
        Case("S0", onset=nov(9), last_symptoms=nov(9)),
    ]
    advice = advised(care_home(), "norovirus", cases, 10)
    assert {row.id: row.where for row in advice.stay_home} == {"R0": "room", "S0": "home"}
    assert advice.course.over_day == nov(12)
    assert [(one.who, one.until) for one in actions_of(advice, "cohort")] == [(("Ash",), iso(12))]
    assert (
        "1 ill resident stays in their room; 1 ill member of staff stays off work"
        in advice.headline
    )


def test_antivirals_are_for_the_well_residents_of_the_wing():
    (offer,) = actions_of(
        advised(care_home(), "flu", [Case("R0", onset=nov(9))], 10), "prophylaxis"
    )
    assert set(offer.who) == {f"R{at}" for at in range(3, 60, 3)} and offer.until == iso(11)
    assert "prescriber" in offer.why and "health department" in offer.why


def test_closing_a_home_keeps_the_residents_in_and_the_staff_at_work():
    advice = advised(care_home(), "norovirus", [Case("R0", onset=nov(9))], 10, playbook="close-all")
    assert {(row.id[0], row.where) for row in advice.stay_home} == {("R", "room")}
    assert len(advice.stay_home) == 60 and "home" not in advice.headline


def test_a_workplace_works_from_home():
    advice = advised(
        roster(), "flu", [Case("P0", onset=nov(9))], 10, playbook="close-1", setting="workplace"
    )
    assert "work from home" in actions_of(advice, "close")[0].text


def test_an_entered_closure_spares_nobody_whatever_the_playbook():
    closed = [Measure("close", "C1", nov(9), nov(20))]
    network = roster(immune=[at % 5 == 0 for at in range(240)])
    advice = advised(
        network, "flu", [Case("P0", onset=nov(8))], 10, "none", "trace=1,exempt=1", closed
    )
    assert sum(row.community == "C1" and row.basis == "entered" for row in advice.stay_home) == 24


def test_close_is_said_only_if_everyone_stays_away():
    network = roster(immune=[at not in (0, 1, 2, 3) for at in range(240)])
    advice = advised(network, "flu", [Case("P0", onset=nov(8))], 10, "none", "close-1,exempt=1")
    (action,) = (one for one in advice.actions if one.kind != "isolate")
    assert action.who == ("P1", "P2", "P3") and action.text.startswith("3 people in class C0")
    assert "lose" not in advice.headline


def test_nothing_is_closed_in_the_holidays():
    def closures(shut_days):
        cases = [Case("P0", onset=nov(9))]
        advice = advised(school(), "flu", cases, 10, playbook="close-1", shut_days=shut_days)
        return [one.until for one in actions_of(advice, "close")]

    assert closures(None) == [iso(16)] and closures(f"{iso(13)}..{iso(30)}") == [iso(12)]
    assert closures(f"{iso(10)}..{iso(30)}") == []


def test_a_year_that_was_closed_is_not_closed_again():
    cases = [Case("P0", onset=nov(5)), Case("P1", onset=nov(9))]
    taken = [Measure("close", name, nov(6), nov(12)) for name in ("C0", "C1")]

    def ends(measures):
        advice = advised(school(), "flu", cases, 10, playbook="close_group_at=1", measures=measures)
        return {one.until for one in actions_of(advice, "close")}

    assert ends(taken) == {iso(12)} and ends(taken[:1]) == {iso(16)}


def test_a_record_found_after_the_exclusion_was_ticked_frees_the_pupil():
    before = advised(school(P30=record(None), P31=record(0)), "measles", [MEASLES], 10)
    ticks = [measure for action in before.actions for measure in action.measures]
    after = advised(school(P31=record(0)), "measles", [MEASLES], 11, measures=ticks)
    assert last_days(after) == {"P0": 13, "P31": 30}
    assert all(one.done for one in after.actions if one.kind in ("stay_home", "notify"))


def test_without_names_the_rule_is_still_given_with_its_date():
    advice = advised(300, "measles", [replace(MEASLES, id=None)], 10)
    assert "Everyone without a dose on record stays away up to and including Mon 30 Nov." in [
        one.text for one in advice.actions
    ]
    assert actions_of(advice, "vaccinate")[0].until == iso(8) and not advice.stay_home


def test_a_users_own_rules_decide_and_are_cited():
    rule = Rule(disease="custom", kind="case", event="onset", days=9, source="Our nurse's manual")
    own, figures = replace(shipped("us"), rules=(rule,)), {"r": 2, "incubation": 3}
    row = row_of(advised(school(), "custom", [Case("P0", onset=nov(9))], 10, own, **figures), "P0")
    assert row.until == iso(18)
    assert str(row.rules[0]).endswith("first symptoms. Source: Our nurse's manual. Unconfirmed.")
    without = advised(school(), "custom", [Case("P0", onset=nov(9))], 10, **figures)
    assert row_of(without, "P0").basis == "model" and "no rules" in without.warnings[0]


def test_the_last_day_away_still_has_its_action():
    advice = advised(school(P30=record(0)), "measles", [MEASLES], 13)
    assert [one.text for one in actions_of(advice, "isolate")] == [
        "1 ill person stays home for today."
    ]
    last = advised(school(P30=record(0)), "measles", [MEASLES], 30)
    assert [one.who for one in actions_of(last, "stay_home")] == [("P30",)]


def test_those_whose_entered_closure_ended_yesterday_come_back_today():
    closed = [Measure("close", "C1", nov(5), nov(9))]
    today, tomorrow = (
        advised(school(), "flu", [Case("P0", onset=nov(9))], day, measures=closed)
        for day in (10, 11)
    )
    assert len(today.returning) == 24 and not tomorrow.returning and len(today.stay_home) == 1


def test_an_offer_to_households_says_when_it_is_only_for_those_with_a_baby():
    texts = [
        actions_of(
            advised(school(), "pertussis", [Case("P0", onset=nov(9))], 12, name), "prophylaxis"
        )[0].text
        for name in ("us", "england")
    ]
    assert ["baby" in text for text in texts] == [False, True]


@pytest.mark.parametrize(("rash", "deadline"), [(None, 8), (6, 5)])
def test_a_deadline_counts_from_the_first_symptoms_unless_the_onset_is_the_rash(rash, deadline):
    case = Case("P0", onset=nov(6), rash=rash and nov(rash))
    (offer,) = actions_of(advised(school(P30=record(0)), "measles", [case], 7), "vaccinate")
    assert (offer.until, offer.provisional) == (iso(deadline), rash is None)


def test_a_case_of_no_known_class_excludes_no_class_and_says_so():
    cases = [replace(MEASLES, id="Visitor")]
    advice = advised(school(P1=record(0)), "measles", cases, 10, "england")
    assert set(last_days(advice)) == {"Visitor"} and "in no known class" in advice.warnings[0]
    one_class = roster(24, households=0, records=[record(0)] * 24)
    assert len(advised(one_class, "measles", cases, 10, "england").stay_home) == 25


def test_it_warns_where_it_cannot_know_who_lives_with_a_case():
    def is_warned(network, disease, case=MEASLES):
        return any(
            "who lives with" in one for one in advised(network, disease, [case], 10).warnings
        )

    assert is_warned(roster(households=0), "measles") and not is_warned(school(), "measles")
    assert is_warned(school(), "measles", replace(MEASLES, id="Visitor"))
    assert not is_warned(roster(households=0), "chickenpox")


def test_only_a_call_since_this_outbreak_began_counts_as_notifying():
    def is_done(day):
        told = [Measure("notify", "", nov(day), nov(day))]
        return actions_of(advised(school(), "measles", [MEASLES], 10, measures=told), "notify")[
            0
        ].done

    assert [is_done(day) for day in (4, 5, 10, 11)] == [False, True, True, False]


def test_offers_stand_for_as_long_as_anyone_could_be_excluded():
    network = school(P48=record(None))
    last, later = (advised(network, "measles", [MEASLES], day) for day in (34, 42))
    assert actions_of(last, "find_record") and not later.actions


def test_a_case_was_present_until_the_rash_that_stands_in():
    advice = advised(school(P1=record(0)), "measles", [Case("P0", onset=nov(6))], 12, "england")
    assert last_days(advice)["P1"] == 31


def test_each_reason_reads_as_a_sentence():
    advice = advised(school(P30=record(0), P48=record(None)), "measles", [MEASLES], 10)
    assert [row.why for row in advice.stay_home] == [
        "They had the rash from Mon 9 Nov.",
        "They have no dose on record. The latest case has had a rash from Mon 9 Nov.",
        "Their record is not known; finding one with a dose lets them back. They are exposed at "
        "home up to Fri 13 Nov.",
    ]
    traced = advised(school(), "flu", [Case("P0", onset=nov(9))], 10, playbook="trace")
    assert actions_of(traced, "stay_home")[0].text == (
        "1 person stays home up to and including Mon 16 Nov."
    )
    told = (
        advised(school(), name, [MEASLES, Case("P1", onset=nov(7))], 10)
        for name in ("measles", "norovirus")
    )
    assert [actions_of(one, "notify")[0].rules[0].rule.split(". ")[0] for one in told] == [
        "The authority is told from the first case",
        "The authority is told at 2 cases within 3 days",
    ]
