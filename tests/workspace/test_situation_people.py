"""What a nurse enters about people, and what becomes of it when the list is given again."""

from dataclasses import replace

import pytest

from plci_core import PlciError
from plci_core.formats.cases.line_list import Measure
from plci_core.network.example_rosters import NAMES, example_roster
from plci_core.workspace.situations import cases, measures, people
from plci_core.workspace.situations.assuming import with_disease, with_setting
from plci_core.workspace.situations.drills import played_to_today
from plci_core.workspace.situations.lists import todays_lists
from plci_core.workspace.situations.names import NamesakesError, listed_person
from plci_core.workspace.situations.simulated import simulated_people
from plci_core.workspace.situations.starting import example_drill, new_situation
from tests.browser import outbreak_files as files
from tests.browser.outbreak_files import AT_RISK, BROTHER, CASE, NO_RECORD, UNVACCINATED
from tests.workspace.outbreaks import (
    last_days,
    measles_school,
    norovirus_home,
    november,
    number,
    offered,
    ticked,
    with_list,
    with_log,
)
from tests.workspace.test_situations import outbreak

UNKNOWN, UNPROTECTED, SIBLING = map(number, (NO_RECORD[0], UNVACCINATED[2], BROTHER))


def entered(situation, who, **typed):
    return measures.in_step_with_guidance(
        situation, people.with_typed_entries(situation, who, typed)
    )


@pytest.mark.parametrize(
    ("typed", "last_day"),
    [
        ({"earlier_doses": 1}, None),
        ({"immune": True}, None),
        ({"dose": "8 Nov"}, None),  # within 72 hours of the first exposure
        ({"dose": "9 Nov"}, november(30)),
        ({"earlier_doses": 0}, november(30)),
    ],
)
def test_an_entry_settles_an_unknown_record_and_frees_only_the_protected(typed, last_day):
    school = entered(measles_school(), UNKNOWN, **typed)
    assert last_days(school).get(UNKNOWN) == last_day
    assert offered(school, "find_record") == set(map(number, NO_RECORD[1:]))
    assert last_days(people.without_entries(school, UNKNOWN)) == last_days(measles_school())


def test_a_record_that_is_found_after_a_late_dose_frees_them_and_a_wrong_one_can_be_corrected():
    late = entered(measles_school(), UNKNOWN, dose="10 Nov")
    assert UNKNOWN not in last_days(entered(late, UNKNOWN, earlier_doses=1))
    assert number(0) in last_days(entered(late, number(0), earlier_doses=0))
    with pytest.raises(PlciError, match="on record already"):
        entered(late, UNKNOWN, dose="10 Nov")
    with pytest.raises(PlciError, match="still to come"):
        entered(late, UNKNOWN, dose="1 Jan 2999")


def test_a_form_that_is_saved_unchanged_enters_nothing():
    typed = {"earlier_doses": 2, "dose": "", "immune": False, "prophylaxis": "", "role": "pupil"}
    school = measles_school()
    assert entered(school, number(0), **typed, high_risk=[]).details == school.details


def test_high_risk_prophylaxis_and_a_role_change_the_lists():
    school = entered(measles_school(), UNPROTECTED, high_risk=["pregnant"])
    assert offered(school, "prophylaxis") == {UNPROTECTED, number(AT_RISK)}
    assert UNPROTECTED not in offered(school, "vaccinate")
    given = entered(school, UNPROTECTED, prophylaxis="10 Nov")
    assert offered(given, "prophylaxis") == {number(AT_RISK)}
    assert last_days(given)[UNPROTECTED] == november(6) + 28
    assert with_disease(given, "chickenpox").entered == ()

    home = entered(norovirus_home(), files.resident(3), role="staff")
    assert {one.id: one.where for one in todays_lists(home).stay_home}[files.resident(3)] == "home"


def test_whoever_is_freed_is_not_held_by_an_earlier_tick_but_by_a_longer_measure():
    school = cases.on_day(ticked(measles_school()), november(12))
    freed = entered(school, SIBLING, earlier_doses=2)
    assert SIBLING not in last_days(freed)
    assert Measure("home", SIBLING, november(10), november(11)) in freed.measures
    longer = measures.with_measures(school, [Measure("home", SIBLING, november(10), november(50))])
    assert last_days(entered(longer, SIBLING, earlier_doses=2))[SIBLING] == november(50)


def test_a_ticked_exclusion_follows_a_date_that_is_corrected():
    school = ticked(measles_school())
    corrected = cases.with_typed_case(school, 0, {"rash": "8 Nov"})
    days = last_days(measures.in_step_with_guidance(school, corrected))
    assert (days[UNPROTECTED], days[SIBLING]) == (november(29), november(33))


def test_entries_outlast_a_new_upload_in_which_a_dose_counts_once():
    school = entered(entered(measles_school(), UNPROTECTED, dose="10 Nov"), UNKNOWN, immune=True)
    again = with_list(school, files.school_export(also_vaccinated=[UNVACCINATED[2]]))
    assert last_days(again) == last_days(school)
    assert again.dose_records[again.positions[UNPROTECTED]].doses == 1


def test_a_dose_that_the_new_list_has_without_its_date_stays_a_late_one():
    school = entered(measles_school(), UNPROTECTED, dose="10 Nov")
    records, at = list(school.network.records), school.positions[UNPROTECTED]
    undated = replace(records[at].immunisations[0], doses=1)
    records[at] = replace(records[at], immunisations=(undated,))
    again = people.with_people(school, replace(school.network, records=tuple(records)))
    assert last_days(again)[UNPROTECTED] == november(30)


def test_a_list_that_is_numbered_anew_is_matched_by_name():
    school = ticked(entered(measles_school(), UNKNOWN, earlier_doses=2))
    again = people.with_people(school, replace(school.network, ids=school.network.ids[::-1]))

    def by_name(situation):
        return {row.name: row.until_day for row in todays_lists(situation).stay_home}

    assert by_name(again) == by_name(school)
    assert again.cases.cases[0].id == number(files.PUPILS - 1 - CASE)


def test_a_column_of_the_immune_still_counts_beside_an_entry():
    school = entered(
        with_disease(replace(outbreak(), measures=()), "measles"), "Pupil Q02", earlier_doses=2
    )
    assert {"Pupil Q02", "Pupil Q05"}.isdisjoint(last_days(school))
    assert "Pupil Q03" in last_days(school)


def test_one_entry_in_a_list_without_records_does_not_make_everyone_immune():
    home = entered(norovirus_home(), files.resident(1), immune=True)
    assert home.dose_records[home.positions[files.resident(1)]].immune
    assert not any(record.immunisations for record in simulated_people(home).records)


def test_a_late_dose_in_a_drill_frees_nobody_and_leaves_its_past_alone():
    drill = example_drill("measles", "school", 7)
    who = next(one.id for one in todays_lists(drill).stay_home if one.reason == "no_dose")
    late = played_to_today(entered(drill, who, dose=f"day {drill.today}"))
    assert who in last_days(late)
    assert who not in offered(late, "vaccinate")
    assert played_to_today(entered(drill, who, immune=True)).cases == drill.cases


def test_people_are_found_by_number_or_name_and_namesakes_are_asked_about():
    school = measles_school()
    assert [listed_person(school, one) for one in ("40102", "alderby, cleo")] == [CASE, CASE]
    with pytest.raises(NamesakesError) as doubt:
        listed_person(school, files.name_of(files.NAMESAKES[0]))
    assert tuple(listed_person(school, one) for one in doubt.value.choices) == files.NAMESAKES


def test_a_namesake_who_was_identified_counts_once_when_the_list_is_given_again():
    text = f"Name,Rash onset\n{files.name_of(files.NAMESAKES[0])},2026-11-09\n"
    log = {"name": "log.csv", "buffer": text.encode()}
    doubtful = with_log(measles_school(), log)
    assert doubtful.unknown_ids() == [files.name_of(files.NAMESAKES[0])]
    answered = cases.with_typed_case(doubtful, 1, {"who": number(files.NAMESAKES[1])})
    assert last_days(with_log(answered, log)) == last_days(answered)
    assert with_log(answered, log).cases.counted == 2


def test_a_case_that_was_entered_among_the_example_keeps_its_number_and_no_made_up_record():
    example = cases.with_typed_case(
        new_situation("en"), None, {"who": "1001", "onset": "2026-11-09"}
    )
    example = people.with_typed_entries(example, "1002", {"immune": True})
    own = with_list(
        example, {"name": "a.csv", "buffer": b"ID,Name,Class\n1001,Ann Lee,A\n1002,Bo Ray,A"}
    )
    assert [(case.id, case.name) for case in own.cases.cases] == [("1001", "Ann Lee")]
    assert own.protection_entries == ()


def test_an_edit_of_a_case_keeps_its_other_fields_and_so_does_the_list_given_again():
    home = norovirus_home()
    was = home.cases.cases[2]
    edited = cases.with_typed_case(home, 2, {"last_symptoms": "16 Nov"})
    assert edited.cases.cases[2] == replace(was, last_symptoms=november(16))
    assert last_days(edited)[was.id] == november(18)
    assert with_log(edited, files.norovirus_log()).cases.cases == edited.cases.cases
    with pytest.raises(PlciError, match="fell ill only on 15 Nov"):
        cases.with_typed_case(home, 2, {"last_symptoms": "14 Nov"})


def test_the_still_ill_stay_listed_until_an_end_is_entered():
    home = cases.on_day(norovirus_home(), november(25))
    assert set(last_days(home)) == {files.carer(0)}
    assert last_days(cases.with_typed_case(home, 4, {"last_symptoms": "22 Nov"})) == {}


@pytest.mark.parametrize("setting", NAMES)
def test_each_setting_has_its_own_made_up_people(setting):
    situation = with_setting(new_situation("en"), setting)
    assert situation.network is example_roster(setting)
    assert situation.is_example and "made up" in situation.name
    names = [record.name for record in situation.network.records]
    assert len(set(names)) == situation.network.people
    assert situation.model.roles.staff.any()
    assert (situation.assumed.shut_days is None) == situation.setting.residential
