"""Lists of cases as an office types them, and as a laboratory sends them."""

import re

import pytest

TWO = "Ana Lee,4A,2025-03-10\nDev Roy,4B,2025-03-11\n"


@pytest.mark.parametrize(
    "text",
    [
        f"Name,Class,Onset\ne.g. John Smith,2B,2025-03-01\n{TWO}",
        "Name,Class,Onset\nPUPILS,,\nAna Lee,4A,2025-03-10\nStaff,,\nDev Roy,4B,2025-03-11\n",
        "Name,Class,Onset\nClass 4A,,\nAna Lee,4A,2025-03-10\nClass 4B,,\nDev Roy,4B,2025-03-11\n",
        f"Name,Class,Onset\n{TWO}\nCompleted by: the office,,\nDate:,2025-03-12,\n",
        "No.,Name,Onset\n1,Ana Lee,2025-03-10\n2,Dev Roy,2025-03-11\n3,,\n4,,\n",
    ],
)
def test_rows_of_the_form_are_no_cases(text, cases, school):
    found = cases(text, school)
    assert [case.id for case in found.cases] == ["Ana Lee", "Dev Roy"]
    assert re.search("of the form itself|name the group", " ".join(found.notes))


@pytest.mark.parametrize(
    "text",
    [
        f"Name,Class,Onset\n{TWO}Ann Ward,,\n",
        "id,class,onset\n1,4A,2025-03-10\n2,4B,2025-03-11\n3,,\n",
    ],
)
def test_a_case_with_nothing_but_an_id_counts(text, cases):
    assert (cases(text).counted, cases(text).with_onset) == (3, 2)


@pytest.mark.parametrize(
    ("heading", "yes", "no"),
    [
        ("Onset,Meets case definition?", "Y", "N"),
        ("Collection Date,Result", "Detected", "Not Detected"),
        ("First day absent,Reason", "Fever, GP appointment", "Dentist appointment"),
    ],
)
def test_further_ways_to_say_that_a_row_is_no_case(heading, yes, no, rows):
    text = f'Name,{heading}\nAna,2025-03-10,"{yes}"\nBen,2025-03-11,{no}\n'
    assert [row[0] for row in rows(text)] == ["Ana"]


def test_the_day_of_a_sample_is_no_onset(rows):
    assert rows("Name,Collection Date\nAna,2025-03-10\n") == [("Ana", None, None, "2025-03-10")]


@pytest.mark.parametrize(
    ("cell", "ids"),
    [
        ("Ana Lee, Ben Ray", ["Ana Lee", "Ben Ray"]),
        ("Ana Lee and Zoe Hill", ["Ana Lee", "Zoe Hill"]),
        ("Lee, Ana", ["Ana Lee"]),
        ("De Vries, Mary Ann", ["De Vries, Mary Ann"]),
        ("Mrs. Ana Lee", ["Ana Lee"]),
        ("Ben R.", ["Ben Ray"]),
        ("Ben X", ["Ben X"]),
    ],
)
def test_names_as_they_are_typed(cell, ids, rows, school):
    assert [row[0] for row in rows(f'Name,Onset\n"{cell}",2025-03-10\n', school)] == ids


def test_an_initial_is_not_matched_in_another_class(rows, school):
    assert rows("Name,Class,Onset\nBen R,4B,2025-03-10\n", school)[0][:2] == ("Ben R", "4B")


@pytest.mark.parametrize("dash", ["-", "–"])
def test_lines_typed_with_dashes(dash, rows, school):
    text = f"Ana Lee {dash} 4A {dash} 10 March 2025\nDev Roy {dash} 4B {dash} 11 March 2025\n"
    assert rows(text, school) == rows(f"Name,Class,Onset\n{TWO}", school)


def test_times_of_day_in_words(onsets):
    text = "Name,Onset\nAna,13/03/25 evening\nBen,14/03/25 10.30\n"
    assert onsets(text) == ["2025-03-13", "2025-03-14"]


def test_ill_as_1_or_0_beside_an_id_is_no_count(rows):
    text = "id,age,ill,dateonset\n11,33,1,13mar2025\n14,40,0,\n19,8,1,14mar2025\n"
    assert [row[0] for row in rows(text)] == ["11", "19"]
