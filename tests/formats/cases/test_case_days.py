"""The days from which guidance counts, and who each case is."""

from dataclasses import replace
from datetime import date

import pytest

from plci_core.formats import ReadOptions, SourceFile
from plci_core.formats.case_reading import cases_of_people
from plci_core.formats.cases.line_list import EVENTS, Case, LineList
from plci_core.formats.cases.options import CaseOptions
from plci_core.formats.cases.writing import WRITERS
from plci_core.formats.review import Review

DAY = date(2025, 3, 14).toordinal()
HEADINGS = {
    "rash": "Rash|Rash onset|Date of rash onset|date_rash|Rash appeared|Exanthembeginn",
    "swelling": "Swelling|Parotitis onset|Date swelling started",
    "last_symptoms": "Last symptoms|Symptoms ended|Date/time of last symptom|Last episode of D&V|"
    "Date recovered|Symptom end date|Symptom-free since|Symptoms resolved",
    "fever_end": "Fever ended|Last fever|Fever-free since|Fever end date",
    "crusted": "Crusted|All spots crusted on|Date scabbed over",
    "antibiotics": "Antibiotics started|First antibiotic dose|Date antibiotics given",
    "tested": "Positive test|Test date|Date of positive LFT|Swab date",
    "last_present": "Last day in school|Last attended|Last day at work|Last worked|Last shift",
}


@pytest.mark.parametrize(
    ("field", "heading"), [(field, one) for field in HEADINGS for one in HEADINGS[field].split("|")]
)
def test_each_day_has_its_own_field(field, heading, cases, asked):
    text = f"Name,{heading},Onset\nAna,16/03/2025 14:30,14/03/2025\nBen,,15/03/2025\n"
    ana, ben = cases(text).cases
    assert ana == Case("Ana", onset=DAY, **{field: DAY + 2})
    assert (ben, asked(text)) == (Case("Ben", onset=DAY + 1), "")


@pytest.mark.parametrize("cell", ["14/03/2025 3pm", "15:00 14/03/2025", "14/03/25 1500 hrs"])
def test_a_time_of_day_beside_the_date(cell, cases):
    assert cases(f"Name,Onset\nAna,{cell}\n").first_onset == DAY


def test_a_rash_stands_in_for_the_onset_and_a_test_for_the_report(cases):
    assert cases("Name,Rash date\nAna,2025-03-14\n").cases == (Case("Ana", onset=DAY, rash=DAY),)
    (both,) = cases("Name,Rash onset,Fever onset\nAna,2025-03-17,2025-03-14\n").cases
    assert (both.onset, both.rash) == (DAY, DAY + 3)
    (tested,) = cases("Name,Positive test\nAna,2025-03-14\n").cases
    assert tested == Case("Ana", reported=DAY, tested=DAY)
    (negative,) = cases("Name,Onset,Test date,Result\nAna,2025-03-14,2025-03-15,negative\n").cases
    assert negative == Case("Ana", onset=DAY)


@pytest.mark.parametrize(
    ("heading", "ill", "well"),
    [
        ("Last symptoms", "ongoing", "2025-03-16"),
        ("Symptoms ended", "Still ill", ""),
        ("Fever ended", "not yet", "2025-03-16"),
        ("Status", "Ongoing", "Recovered"),
        ("Outcome", "still symptomatic", "Well"),
        ("Still ill?", "yes", "no"),
        ("Recovered", "N", "Y"),
        ("Notes", "Still vomiting", "Back on Monday"),
    ],
)
def test_an_illness_that_goes_on(heading, ill, well, cases, asked):
    text = f"Name,Onset,{heading}\nAna,2025-03-14,{ill}\nBen,2025-03-14,{well}\n"
    assert [case.still_ill for case in cases(text).cases] == [True, False]
    assert not asked(text)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("HIVStatus", "NEG"),
        ("Status", "Well"),
        ("Status", "Excluded"),
        ("Reason", "Diarrhoea after holiday"),
        ("Symptoms (choice=Fever)", "Unchecked"),
        ("Symptomatic", "no"),
        ("Hospitalised", "no"),
        ("Notes", "Duplicate letter sent"),
    ],
)
def test_a_word_inside_a_cell_or_a_heading_drops_no_case(heading, cell, cases, asked):
    text = f"Name,Onset,{heading}\nAna,2025-03-14,{cell}\nBen,2025-03-15,\n"
    assert (cases(text).counted, asked(text)) == (2, "")


@pytest.mark.parametrize(
    ("heading", "yes", "no"), [("Imported", "y", "n"), ("Origin", "Imported", "Local")]
)
def test_imported_cases(heading, yes, no, cases):
    found = cases(f"id,Onset,{heading}\na,2025-03-14,{yes}\nb,2025-03-15,{no}\n")
    assert [case.imported for case in found.cases] == [True, False]


def test_the_days_of_a_case_in_the_list_of_people(read):
    text = (
        "No,Name,Role,Wing,Flu jab,Onset,Last symptoms\nR1,Ada Orr,Resident,Ash,2024-10-01,,\n"
        "S1,Di Fox,Carer,Ash/Birch,,14/03/2025 22:00,ongoing\n"
        "R2,Bo Ray,Resident,Birch,,15/03/2025,16/03/2025\n"
    )
    network, files = read(text), [SourceFile("data.csv", text.encode())]
    found = cases_of_people(files, ReadOptions(), CaseOptions(), network).cases
    assert [(one.id, one.role, one.onset, one.last_symptoms, one.still_ill) for one in found] == [
        ("Di Fox", "staff", DAY, None, True),
        ("Bo Ray", "resident", DAY + 1, DAY + 2, False),
    ]


@pytest.fixture(scope="module")
def numbered(read):
    return read(
        "Student ID,First name,Last name,Class\n204,Zoë,Núñez,4A\n207,Dev,Roy,4B\n"
        "301,Ann,Lee,4A\n302,Ann,Lee,4B\n"
    )


@pytest.mark.parametrize(
    "text",
    [
        'Name,Onset\n"NUNEZ, Zoe",2025-03-14\nRoy Dev,2025-03-15\n',
        "Pupil number,Onset\n204,2025-03-14\n207,2025-03-15\n",
        "Student ID,Name,Onset\n204,,2025-03-14\n,Dev Roy,2025-03-15\n",
        "Case no,Surname,Forename,Onset\n1,Nunez,Zoe,2025-03-14\n2,Roy,Dev,2025-03-15\n",
        "Zoe Nunez 14 March 2025\nDev Roy 15 March 2025\n",
    ],
)
def test_a_case_matches_on_number_or_name(text, cases, asked, numbered):
    found = [(case.id, case.name) for case in cases(text, numbered).cases]
    assert (found, asked(text, numbered)) == ([("204", "Zoë Núñez"), ("207", "Dev Roy")], "")


@pytest.mark.parametrize("row", [",Ann Lee", "301,Dev Roy"])
def test_a_case_that_may_be_two_people_is_asked_about(row, cases, numbered):
    text, review = f"Student ID,Name,Onset\n204,,2025-03-14\n{row},2025-03-15\n", Review()
    assert cases(text, numbered, review=review).cases[1].id is None
    (question,) = review.questions
    assert question.choices[1].label == "Ann Lee (4A, 301)"
    answered = Review(answers=question.choices[1].answers, strict=True)
    assert cases(text, numbered, review=answered).cases[1].id == "301"


@pytest.mark.parametrize("ending", WRITERS)
def test_written_cases_read_back_whole(ending, cases):
    ill = Case("7", "4A", DAY, DAY + 1, "Ana Lee", "staff", still_ill=True, imported=True)
    ended = replace(
        Case("9", "4B", DAY, name="Bo Ray", role="pupil"), **dict.fromkeys(EVENTS, DAY + 2)
    )
    written = WRITERS[ending](LineList((ill, ended), dated=True, rows=2))
    assert cases(written, name=f"cases{ending}").cases == (ill, ended)
