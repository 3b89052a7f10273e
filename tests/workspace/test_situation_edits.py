"""Entering cases, people and measures in a situation, and moving its day."""

from datetime import date, timedelta

import pytest

from plci_core import PlciError, example
from plci_core.formats.cases.line_list import Case, LineList, Measure
from plci_core.response.assumptions import Assumptions
from plci_core.workspace.situations import cases, measures, people
from plci_core.workspace.situations.assuming import with_assumptions
from plci_core.workspace.situations.drills import new_drill, played_to_today
from plci_core.workspace.situations.situation import Situation
from tests.workspace.test_situations import MARCH, NAMES, outbreak, school


def typed(situation, who, onset, group="", at=None):
    return cases.with_typed_case(situation, at, {"who": who, "group": group, "onset": onset})


@pytest.mark.parametrize(
    ("who", "group", "onset", "case"),
    [
        ("pupil q02", "", "8 March", Case(NAMES[2], None, MARCH + 8)),
        ("3b", "", "08/03/2025", Case(None, "3B", MARCH + 8)),
        ("", "", "2025-03-08", Case(None, None, MARCH + 8)),
        ("New Teacher", "3a", "3/8", Case("New Teacher", "3A", MARCH + 8)),
    ],
)
def test_a_typed_case_takes_the_list_s_spelling_and_moves_today_on(who, group, onset, case):
    changed = typed(outbreak(), who, onset, group)
    assert changed.cases.cases[-1] == case
    assert changed.today == MARCH + 9


def test_a_late_entry_of_an_old_case_leaves_today_alone():
    assert typed(outbreak(), NAMES[2], "2 March").today == MARCH + 8


@pytest.mark.parametrize(
    ("who", "group", "onset", "message"),
    [
        ("Pupil Q2", "", "8 March", "not among the people. Do you mean Pupil Q"),
        (NAMES[0], "", "8 March", "in the list already"),
        ("Someone", "9Z", "8 March", "no class '9Z'"),
        (NAMES[2], "", "", "Enter the day"),
        (NAMES[2], "", "soon", "not a date"),
        (NAMES[2], "", "8 March 2015", "far from the other cases"),
        (NAMES[2], "", "8 March 2999", "in the future"),
    ],
)
def test_a_case_that_cannot_be_right_is_refused(who, group, onset, message):
    with pytest.raises(PlciError, match=message):
        typed(outbreak(), who, onset, group)


def test_the_first_case_settles_whether_days_are_dates_and_is_known_by_now():
    empty = Situation(network=school())
    assert (typed(empty, NAMES[0], "4").cases.dated, typed(empty, NAMES[0], "4").today) == (
        False,
        5,
    )
    both = typed(typed(empty, NAMES[0], "yesterday"), NAMES[1], "today")
    assert [date.fromordinal(case.onset) for case in both.reports] == [
        date.today() - timedelta(1),
        date.today(),
    ]
    assert both.today == date.today().toordinal()


def test_a_fresh_list_is_as_of_the_real_today_and_an_old_one_as_of_its_last_report():
    now = date.today().toordinal()
    for onset, today in ((now - 4, now), (now - 30, now - 29)):
        listing = LineList((Case(NAMES[0], None, onset),), dated=True, rows=1)
        assert cases.with_cases(Situation(network=school()), listing).today == today


def test_editing_changes_one_case_and_removing_drops_the_notes_that_name_it():
    changed = typed(outbreak(), "Visitor Q99", "6 March", "3B", at=3)
    assert changed.cases.cases == (
        *outbreak().cases.cases[:3],
        Case("Visitor Q99", "3B", MARCH + 6, MARCH + 7),
    )
    with pytest.raises(PlciError, match="has Pupil Q00 in 3A"):
        typed(changed, NAMES[0], "3 March", "3B", at=0)
    assert "Visitor" not in repr(cases.without_cases(changed, [3]).details)


def test_a_list_that_has_grown_can_be_given_again():
    situation = outbreak()
    more = (Case(NAMES[0], "3A", MARCH + 2), *[Case(None, "3B", MARCH + 6)] * 2)
    joined = cases.with_more_cases(situation, LineList(more, dated=True, rows=3)).cases.cases
    assert joined == (situation.cases.cases[1], situation.cases.cases[3], *more)
    with pytest.raises(PlciError, match="day numbers"):
        cases.with_more_cases(situation, LineList((Case(onset=3),), dated=False, rows=1))


def test_people_given_after_the_cases_claim_them():
    early = typed(people.with_people(Situation(network=school()), 300), "PUPIL Q02", "8 March 2025")
    assert (early.population, early.unknown_ids()) == (300, [])
    assert people.with_people(early, school()).cases.cases[0].id == NAMES[2]
    with pytest.raises(PlciError, match="measures taken name 'Pupil Q13', '3A'"):
        people.with_people(outbreak(), example("toy"))


def test_today_stays_between_the_first_report_and_a_long_quiet():
    assert cases.on_day(outbreak(), MARCH + 4).today == MARCH + 4
    for day, message in ((MARCH + 3, "before 4 Mar 2025"), (MARCH + 128, "120 days after")):
        with pytest.raises(PlciError, match=message):
            cases.on_day(outbreak(), day)


def test_a_typed_measure_needs_its_subject_and_its_days_in_order():
    def measure(*values):
        return measures.typed_measure(outbreak(), *values)

    assert measure("close", "3b", "8 Mar", "12 Mar") == Measure(
        "close", "3B", MARCH + 8, MARCH + 12
    )
    assert measure("close_all", "3b", "8 Mar", "8 Mar") == Measure(
        "close_all", "", MARCH + 8, MARCH + 8
    )
    for values, message in (
        (("home", "3B", "8 Mar", "9 Mar"), "not among the people"),
        (("close", NAMES[0], "8 Mar", "9 Mar"), "Choose a class"),
        (("close", "3B", "9 Mar", "8 Mar"), "ends before it starts"),
    ):
        with pytest.raises(PlciError, match=message):
            measure(*values)


def test_assumptions_that_cannot_run_are_refused():
    assert with_assumptions(outbreak(), {"days": 21, "immune": 0.5}).days == 21
    for values, message in (({"r": 40}, "R"), ({"shut_days": "often"}, "cannot be read")):
        with pytest.raises(PlciError, match=message):
            with_assumptions(outbreak(), values)


def test_a_drill_goes_on_from_day_to_day_and_takes_no_real_case():
    like = Situation(network=example("school"), assumptions=Assumptions(disease="covid"))
    drill = new_drill(like, seed=1)
    assert new_drill(like, seed=1).cases == drill.cases != new_drill(like, seed=2).cases
    later = played_to_today(cases.on_day(drill, drill.today + 20))
    assert later.reports[: drill.cases.counted] == drill.reports
    shut = Measure("close_all", "", drill.today, drill.today + 20)
    guarded = played_to_today(measures.with_measures(later, [shut]))
    assert drill.cases.counted < guarded.cases.counted < later.cases.counted
    with pytest.raises(PlciError, match="makes up its own cases"):
        typed(drill, "Staff", "3")
