"""A situation's guidance, adopted playbook and letters, and the steadiness of its advice."""

import json
from dataclasses import replace

import pytest

from plci_core import PlciError
from plci_core.disease.guidance.guidance import Guidance, shipped
from plci_core.formats import SourceFile
from plci_core.formats.cases.line_list import Case, LineList
from plci_core.response.forecast import nowcast
from plci_core.response.playbook import Playbook
from plci_core.workspace.situations import cases, findings, guidance, letters, measures, people
from plci_core.workspace.situations.assuming import with_assumptions, with_disease, with_setting
from plci_core.workspace.situations.drills import played_to_today
from plci_core.workspace.situations.file import read_situation, situation_bytes
from plci_core.workspace.situations.lists import WITHOUT_PLAYBOOK, todays_lists
from plci_core.workspace.situations.playbooks import (
    possible_fields,
    with_adopted,
    with_playbook,
    without_playbook,
)
from plci_core.workspace.situations.starting import example_drill, new_situation
from plci_core.workspace.situations.without_names import without_names
from tests.browser import outbreak_files as files
from tests.workspace.outbreaks import (
    last_days,
    measles_school,
    norovirus_home,
    november,
    number,
    ticked,
)

UNPROTECTED = number(files.UNVACCINATED[2])
CLOSING = "guidance,close_at=1"


def reopened(situation):
    return read_situation(SourceFile("saved.json", situation_bytes(situation)))


def test_the_lists_are_there_where_the_forecast_is_refused():
    school = measles_school()
    crowd = (*school.cases.cases, *[Case(None, "5B", november(6))] * 30)
    crowded = with_adopted(replace(school, cases=LineList(crowd, True, 31)), CLOSING)
    with pytest.raises(PlciError, match="more cases than people"):
        findings.FORECAST.run(crowded, float)
    assert last_days(crowded).keys() == last_days(school).keys()
    assert WITHOUT_PLAYBOOK in todays_lists(crowded).warnings


def test_the_page_s_forecast_is_the_model_s_own():
    home = norovirus_home()
    own = nowcast(home.network, home.cases, "norovirus", guidance="england")
    assert findings.FORECAST.run(home, float).fan == own.fan


def test_an_adopted_playbook_decides_the_lists_until_it_is_dropped():
    school = with_playbook(measles_school(), Playbook(close_at=1))
    adopted = with_adopted(school, CLOSING)
    assert set(last_days(adopted)) == set(last_days(school)) | set(map(number, range(24)))
    for dropped in (with_adopted(adopted, None), without_playbook(adopted, CLOSING)):
        assert last_days(dropped) == last_days(school)


@pytest.mark.parametrize(
    ("name", "spec"), [("us", "nothing"), ("us", "trace"), ("none", "nothing")]
)
def test_what_is_there_for_comparison_cannot_be_adopted(name, spec):
    with pytest.raises(PlciError, match="only for comparison"):
        with_adopted(guidance.with_guidance(measles_school(), name), spec)


def test_the_forms_offer_only_what_the_setting_allows():
    school, home = measles_school(), norovirus_home()
    assert {"pause_at", "guidance", "isolate"}.isdisjoint(possible_fields(school))
    assert {"close_all_at", "trace", "exclude_days"}.isdisjoint(possible_fields(home))
    assert "pause_at" in possible_fields(home) and "close_group_at" in possible_fields(school)
    assert "pause" in measures.possible_entries(home).keys() - measures.possible_entries(school)
    pausing = with_adopted(home, "guidance,pause_at=1")
    assert with_setting(pausing, "workplace").adopted is None
    with pytest.raises(PlciError, match="do not exist in a workplace"):
        with_setting(ticked(pausing), "workplace")


def test_another_disease_comes_with_its_own_figures_and_must_be_notified_anew():
    school = with_assumptions(ticked(measles_school()), {"r": 9, "worth": 5, "immune": 0.5})
    mumps = with_disease(with_adopted(school, CLOSING), "mumps")
    assert mumps.assumptions == with_disease(measles_school(), "mumps").assumptions
    assert mumps.adopted is None
    assert [one.done for one in todays_lists(mumps).actions if one.kind == "notify"] == [False]


def test_holidays_can_be_given_before_there_are_cases():
    school = with_assumptions(new_situation("en"), {"shut_days": "sat,sun,2026-11-16..2026-11-20"})
    assert school.assumed.shut_days == "sat,sun"
    ill = cases.with_typed_case(school, None, {"who": "1001", "onset": "2026-11-09"})
    assert todays_lists(ill).stay_home[0].back_day == november(23)


def test_editing_makes_a_copy_whose_changed_rule_no_longer_claims_its_source():
    school = measles_school()
    was = next(one for one in school.rules.rules if (one.kind, one.event) == ("exclude", "rash"))
    rule = guidance.typed_rule("measles", was, was.model_dump() | {"days": 28})
    edited = reopened(guidance.with_rule(school, was, rule))
    row = next(one for one in todays_lists(edited).stay_home if one.id == UNPROTECTED)
    assert row.until_day == november(9) + 28
    assert [(one.source, one.status) for one in row.rules] == [("Your own change", "unconfirmed")]
    assert was in shipped("us").rules
    assert Guidance.read(edited.rules.to_bytes(), "ours.json") == edited.rules
    back = guidance.with_guidance(guidance.with_guidance(edited, "us"), "own")
    assert last_days(guidance.with_rule(back, rule, None))[UNPROTECTED] == november(6) + 21


def test_a_custom_disease_takes_a_name_and_rules():
    school = with_disease(measles_school(), "custom")
    school = with_assumptions(school, {"disease_name": "Rubella"})
    rule = guidance.typed_rule("custom", None, {"kind": "case", "event": "rash", "days": 7})
    school = guidance.with_rule(school, None, rule)
    assert last_days(school) == {number(files.CASE): november(16)}
    assert letters.drafts_of(school, todays_lists(school))[""].letter.subject.startswith("Rubella")
    assert cases.events_in_use(school) == ["rash"]


@pytest.mark.parametrize("field", ["guidance", "own_guidance"])
def test_a_situation_cannot_name_a_file_as_its_guidance(field, tmp_path):
    path = tmp_path / "guidance.json"
    path.write_bytes(shipped("england").to_bytes())
    document = json.loads(situation_bytes(measles_school())) | {field: str(path)}
    with pytest.raises(PlciError, match="cannot be opened"):
        read_situation(SourceFile("saved.json", json.dumps(document).encode()))
    with pytest.raises(PlciError, match="Choose one of the sets"):
        guidance.with_guidance(measles_school(), str(path))


def drafts(situation):
    return letters.drafts_of(situation, todays_lists(situation))


def edited_letter(situation, words):
    draft = drafts(situation)[UNPROTECTED]
    return letters.with_edit(situation, draft, "From the nurse", f"{words}\n\n{draft.letter.body}")


def test_an_edited_letter_is_kept_and_is_held_back_once_its_dates_change():
    school = letters.with_signature(edited_letter(measles_school(), "We miss her."), "Pat")
    school = cases.on_day(reopened(school), november(11))
    (letter,) = letters.signed(school, [drafts(school)[UNPROTECTED]])
    assert letter.body.startswith("We miss her.") and letter.body.endswith("sincerely,\nPat")

    later = cases.with_typed_case(school, None, {"who": number(5), "rash": "11 Nov"})
    assert "Wed 2 Dec" in drafts(later)[UNPROTECTED].letter.body
    with pytest.raises(PlciError, match="Look at the edited letter"):
        letters.signed(later, list(drafts(later).values()))
    accepted = letters.without_edit(later, UNPROTECTED)
    assert len(letters.signed(accepted, list(drafts(accepted).values()))) == len(drafts(later))


def test_a_letter_that_names_a_case_is_held_back():
    school = edited_letter(measles_school(), "She sat beside CLEO Alderby.")
    assert drafts(school)[UNPROTECTED].others_named == ("Cléo Alderby",)
    with pytest.raises(PlciError, match="Look at the edited letter"):
        letters.signed(school, [drafts(school)[UNPROTECTED]])


def flu_drill():
    return with_adopted(example_drill("flu", "school", 1), "guidance,trace=1,close_at=2")


@pytest.mark.parametrize("make", [measles_school, norovirus_home, flu_drill])
def test_ticking_all_the_advice_changes_neither_the_lists_nor_what_is_searched(make):
    before, after = make(), ticked(make())
    assert after.measures
    assert last_days(after) == last_days(before)
    assert not any(one.measures for one in todays_lists(after).actions)
    assert findings.ADVICE.key(after, "network") == findings.ADVICE.key(before, "network")


def test_a_tick_counts_in_the_search_once_its_playbook_is_dropped():
    dropped, done = (with_adopted(one, None) for one in (flu_drill(), ticked(flu_drill())))
    assert findings.ADVICE.key(done, "network") != findings.ADVICE.key(dropped, "network")


def test_advice_is_asked_about_once_and_not_after_it_is_done_or_its_playbook_replaced():
    def next_day(situation):
        moved = played_to_today(cases.on_day(situation, situation.today + 1))
        return measures.with_earlier_advice(moved, todays_lists(situation))

    asked = next_day(measles_school())
    assert [len(one.measures) for one in asked.advised] == [1, 1]
    assert next_day(asked).advised == asked.advised
    assert ticked(asked).advised == next_day(ticked(measles_school())).advised == ()
    assert next_day(flu_drill()).advised
    assert with_adopted(next_day(flu_drill()), CLOSING).advised == ()


def school_with_entries():
    """Two of the unvaccinated are of an age at which it matters, and entries set others apart."""
    school = measles_school()
    records = list(school.network.records)
    for row, born in zip(files.UNVACCINATED[3:], (1949, 1957), strict=False):
        records[row] = replace(records[row], role="staff", birth_year=born)
    school = replace(school, network=replace(school.network, records=tuple(records)))
    school = people.with_typed_entries(school, UNPROTECTED, {"dose": "10 Nov"})
    school = people.with_typed_entries(school, number(69), {"dose": "10 Nov"})
    home = measures.typed_measure(school, "home", number(5), "10 Nov", "20 Nov")
    return edited_letter(measures.with_measures(ticked(school), [home]), "Pat writes.")


def test_a_copy_without_names_gives_the_same_advice_and_tells_no_more_than_that_needs():
    school = school_with_entries()
    copy = reopened(without_names(school))

    def advice(situation):
        lists = todays_lists(situation)
        rows = sorted((row.community, row.until_day, row.why) for row in lists.stay_home)
        return rows, [one.text for one in lists.actions], findings.FORECAST.run(situation, float)

    assert advice(copy) == advice(school)
    saved = situation_bytes(copy).decode()
    assert not any(word in saved for word in (*files.STEMS, "H0002", "Pat writes"))
    assert set(school.network.ids).isdisjoint(copy.network.ids)
    assert {record.birth_year for record in copy.network.records} == {None, 1956}
    assert not any(one.dose_days for each in copy.network.records for one in each.immunisations)


def test_before_cases_and_in_a_drill_a_copy_without_names_gets_the_same():
    home = replace(norovirus_home().without_history(), playbooks=("pause_at=2",))
    one, other = (findings.OWN_PREPARATION.run(each, float) for each in (home, without_names(home)))
    assert one.playbooks == other.playbooks

    def later(drill):
        listed = played_to_today(cases.on_day(drill, drill.today + 9)).cases.cases
        return [replace(case, id=None, name=None) for case in listed]

    assert later(without_names(ticked(flu_drill()))) == later(ticked(flu_drill()))


@pytest.mark.parametrize(
    ("disease", "setting"),
    [
        ("flu", "school"),
        ("chickenpox", "school"),
        ("pertussis", "school"),
        ("norovirus", "care-home"),
    ],
)
def test_a_drill_s_cases_get_the_days_that_the_rules_ask_for_as_those_pass(disease, setting):
    first = example_drill(disease, setting, 1)
    later = played_to_today(cases.on_day(first, first.today + 12))
    events = cases.events_in_use(first)
    assert events
    for was, now in zip(first.cases.cases, later.cases.cases, strict=False):
        assert all(getattr(was, event) in (None, getattr(now, event)) for event in events)
        assert all((getattr(was, event) or 0) <= first.today for event in events)
        assert None not in [getattr(now, event) for event in events]
