"""The measles school and the norovirus home of the browser tests, as situations."""

from datetime import date
from functools import cache

from plci_core.formats import ReadOptions, SourceFile
from plci_core.formats.cases.options import CaseOptions
from plci_core.workspace.situations import cases, measures
from plci_core.workspace.situations.assuming import with_disease
from plci_core.workspace.situations.lists import todays_lists
from plci_core.workspace.situations.reading import read_line_list, read_people
from plci_core.workspace.situations.starting import new_situation
from tests.browser import outbreak_files as files


def november(day):
    return date(2026, 11, 1).toordinal() + day - 1


def number(row):
    return str(40100 + row)


def sent(file):
    return [SourceFile(file["name"], file["buffer"])]


def with_list(situation, file):
    return read_people(sent(file), ReadOptions(), CaseOptions()).added_to(situation)


def with_log(situation, file):
    return cases.with_more_cases(situation, read_line_list(situation, sent(file), CaseOptions()))


@cache
def measles_school():
    """On Tuesday 10 November, the day after the rash."""
    school = with_list(with_disease(new_situation("en-US"), "measles"), files.school_export())
    return cases.on_day(with_log(school, files.measles_log()), november(10))


@cache
def norovirus_home():
    """On Tuesday 17 November."""
    home = with_list(with_disease(new_situation("en-GB"), "norovirus"), files.home_register())
    return with_log(home, files.norovirus_log())


def last_days(situation):
    return {row.id: row.until_day for row in todays_lists(situation).stay_home}


def offered(situation, kind):
    return {who for one in todays_lists(situation).actions if one.kind == kind for who in one.who}


def ticked(situation):
    actions = todays_lists(situation).actions
    return measures.with_measures(situation, [entry for one in actions for entry in one.measures])
