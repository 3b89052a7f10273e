"""Dates, classes and counts that are spread over several columns."""

from collections import Counter

import pytest

from plci_core.formats import ReadOptions, SourceFile
from plci_core.formats.case_reading import cases_of_people
from plci_core.formats.cases.options import CaseOptions


@pytest.mark.parametrize(
    "text",
    [
        "Name,Onset day,Onset month,Onset year\nAna,28,2,2025\nBen,3,3,2025\n",
        "Name,Day,Month,Year\nAna,28,2,25\nBen,3,3,25\n",
        "Name,Year,Month,Day\nAna,2025,February,28\nBen,2025,March,3\n",
        "name,onset_yyyy,onset_mm,onset_dd\nAna,2025.0,2.0,28.0\nBen,2025.0,3.0,3.0\n",
        "Name,Birth day,Birth month,Birth year,Day of onset,Month of onset,Year of onset\n"
        "Ana,1,5,2016,28,02,2025\nBen,9,7,2016,03,03,2025\n",
        "Name;Tag;Monat;Jahr\nAna;28;2;2025\nBen;3;3;2025\n",
    ],
)
def test_a_date_in_three_columns(text, rows):
    assert rows(text) == [("Ana", None, "2025-02-28", None), ("Ben", None, "2025-03-03", None)]


def test_a_school_year_is_no_part_of_a_date(rows):
    found = rows("Name,Year,Day,Month\nAna,4,28,1\nBen,5,3,2\n")
    assert [(row[1], row[2][5:]) for row in found] == [("4", "01-28"), ("5", "02-03")]


def test_a_day_without_its_month_is_named(cases):
    found = cases("Name,Day,Month,Year\nAna,28,2,2025\nBen,3,,2025\nCy,4,3,2025\nDi,5,13,2025\n")
    assert (found.counted, found.with_onset) == (4, 2)
    assert "'3 of no month' (row 3)" in " ".join(found.notes)


def test_a_class_list_with_a_date_in_three_columns(read):
    text = "Name,Class,Onset day,Onset month,Onset year\nAna,4A,28,2,2025\nBen,4A,,,\nCy,4B,,,\n"
    files = [SourceFile("list.csv", text.encode())]
    found = cases_of_people(files, ReadOptions(), CaseOptions(), read(text))
    assert [(case.id, found.plain_day(case.onset)) for case in found.cases] == [
        ("Ana", "2025-02-28")
    ]


@pytest.mark.parametrize("heading", ["Year,Class", "Grade,Form"])
def test_a_year_and_a_letter_are_the_class(heading, rows, school):
    found = rows(f"{heading},Onset\n4,B,2025-03-10\n4,A,2025-03-11\n", school)
    assert [row[1] for row in found] == ["4B", "4A"]


DAYS = "{}\n2025-03-10,2,0\n2025-03-11,0,1\n2025-03-12,5,2\n"


@pytest.mark.parametrize(
    ("header", "total"),
    [
        ("Onset date,Residents,Staff", 10),
        ("Date,Boys,Girls", 10),
        ("Date,Pupils ill,Staff ill", 10),
        ("Date,Number of pupils ill,Pupils", 7),
    ],
)
def test_counts_by_kind_of_person_add_up(header, total, cases):
    assert cases(DAYS.format(header)).counted == total


def test_unknown_counts_beside_an_onset_are_not_one_case_a_day(cases, asked):
    text = DAYS.format("Onset date,Upstairs,Downstairs")
    assert cases(text).counted == 10 and "count column" in asked(text)


@pytest.mark.parametrize("header", ["Onset,Days off,Age", "Onset,Contacts,Doses"])
def test_figures_about_each_case_are_no_counts(header, cases):
    assert cases(DAYS.format(header)).counted == 3


def test_a_flag_for_staff_is_no_count(cases):
    assert cases("Onset,Staff\n2025-03-10,0\n2025-03-11,1\n2025-03-12,0\n").counted == 3


@pytest.mark.parametrize("corner", ["Class", ""])
@pytest.mark.parametrize("total", [False, True])
def test_a_column_for_each_date(corner, total, rows, school):
    lines = [f"{corner},13/03/2025,14/03/2025,15/03/2025,Total", "4A,1,,2,3", "4B,0,3,0,3"]
    lines = [*lines, "Total,1,3,2,6"] if total else [one.rpartition(",")[0] for one in lines]
    assert Counter(row[1:3] for row in rows("\n".join(lines), school)) == {
        ("4A", "2025-03-13"): 1,
        ("4B", "2025-03-14"): 3,
        ("4A", "2025-03-15"): 2,
    }


@pytest.mark.parametrize(
    "header", ['"",Var1,Freq', '"",onset,n', "No.,Date,Cases", "id,date,cases"]
)
def test_numbered_days_are_still_counts(header, cases):
    days = "".join(f"{at},2025-03-1{at},{n}\n" for at, n in enumerate((1, 0, 3, 2), 1))
    assert cases(f"{header}\n{days}").counted == 6


def test_new_cases_of_each_kind_add_up_and_other_numbers_are_named(cases):
    header = "Date,New resident cases,New staff cases,Total residents"
    found = cases(f"{header}\n2025-03-10,1,0,40\n2025-03-11,2,1,40\n2025-03-12,0,2,39\n")
    assert found.counted == 6
    assert "not used: 'Total residents'" in " ".join(found.notes)


@pytest.mark.parametrize(
    "text",
    [
        "Count of Name,Column Labels,,\nRow Labels,4A,4B,Grand Total\n"
        "2025-03-10,1,,1\n2025-03-12,2,1,3\nGrand Total,3,1,4\n",
        "Row Labels,Count of Name\n2025-03-10,1\n2025-03-12,3\nGrand Total,4\n",
    ],
)
def test_a_pivot_table(text, onsets):
    assert sorted(onsets(text)) == ["2025-03-10", *["2025-03-12"] * 3]
