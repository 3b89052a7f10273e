"""Tables that look like something else are read rightly, or asked about. `|` ends a row."""

import io

import pytest
from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from plci_core.base.errors import PlciError
from plci_core.formats import CaseOptions, ReadOptions, Review, SourceFile, read_files
from plci_core.formats.case_reading import read_case_tables


def files(text):
    return [SourceFile("t.csv", text.replace("|", "\n").encode())]


def people(text, *answers):
    review = Review(answers=answers)
    return read_files(files(text), ReadOptions(), review).network, review.questions


def cases(text, *answers):
    review = Review(answers=answers)
    return read_case_tables(files(text), CaseOptions(), None, review).summary(), review.questions


@pytest.mark.parametrize(
    "heading",
    [
        "Vaccine refused", "Needs MMR", "Vaccine consent", "Immune compromised", "MMR opt-out",
        "Parent declined MMR?", "MMR outstanding", "Vaccination record received", "Missed MMR",
        "Vaccine allergy", "Sibling vaccinated", "Measles contact", "Second dose required",
        "Immune deficiency", "Wants flu vaccine", "Up to date on fees",
    ],
)  # fmt: skip
def test_a_word_about_vaccines_makes_nobody_immune(heading):
    network, _ = people(f"Name,Class,{heading}|Ann Lee,4A,yes|Bo Ray,4A,no|Cy Fox,4B,no")
    assert (network.people, network.immune.sum()) == (3, 0)


@pytest.mark.parametrize(
    ("text", "sizes", "immune"),
    [
        ("Name,Class,HPV,MMR|Ann Lee,4A,yes,no|Bo Ray,4A,yes,yes", [2], 1),
        ("Employee,Dept,Measles IgG|Ann Lee,ER,Positive|Bo Ray,ER,Negative", [2], 1),
        ("Name,Class,MMR 1,MMR 2|Ann Lee,4A,2020-12-01,2999-03-01|Bo Ray,4A,,", [2], 0),
        ("Name,Class,Section|Ann Lee,1,A|Bo Ray,1,B|Cy Fox,2,A|Di Orr,2,A", [1, 1, 2], 0),
        ("Klasse;Jungen;Mädchen|4a;12;13|4b;15;15", [25, 30], 0),
        ("School,Pupils|Tarn,30|Fell,20", [20, 30], 0),
    ],
)
def test_people_without_a_question(text, sizes, immune):
    network, questions = people(text)
    assert (network.sizes.tolist(), network.immune.sum(), questions) == (sizes, immune, [])


def test_initials_under_a_heading_that_spells_them_out():
    network, _ = people("Name,Resident/Staff,Wing|Ann Lee,R,Ash|Bo Ray,S,Ash|Cy Fox,R,Elm")
    assert [record.role for record in network.records] == ["resident", "staff", "resident"]


@pytest.mark.parametrize(
    ("text", "counted", "first"),
    [
        ("Mon 2 March 2026: 2 cases|Tue 3 March 2026: 1 case", 3, "2026-03-02"),
        ("24/12/2025\t2", 2, "2025-12-24"),
        ("Pupil number,Onset|204,2025-03-14|207,2025-03-15", 2, "2025-03-14"),
        ("Onset,Bed|2026-03-02,12|2026-03-03,14|2026-03-04,7", 3, "2026-03-02"),
        ("日付,新規陽性者数|2026/3/2,2|2026/3/3,3", 5, "2026-03-02"),
        ("Name,Onset,Result|Ann Lee,2026-03-02,Negative|Bo Ray,,Positive|Cy Fox,,Negative",
         2, "2026-03-02"),
        ("id,onset,HIVStatus|a,2026-03-02,NEG|b,2026-03-03,POS", 2, "2026-03-02"),
        ("Name,Onset,Outcome,Notes|Ann Lee,2026-03-02,Well,Diarrhoea after holiday",
         1, "2026-03-02"),
    ],
)  # fmt: skip
def test_cases_without_a_question(text, counted, first):
    summary, questions = cases(text)
    assert (summary["counted"], summary["first_onset"], questions) == (counted, first, [])


@pytest.mark.parametrize(
    ("text", "asked", "outcomes"),
    [
        ("Name,Onset,Disease|Ann Lee,2026-03-02,Measles|Bo Ray,2026-03-03,Mumps|"
         "Cy Fox,2026-03-04,Measles", "Which of the diseases", [3, 2, 1]),
        ("Date,Disease,Cases|2026-03-02,Measles,2|2026-03-02,Mumps,7|2026-03-03,Measles,3",
         "Which of the diseases", [12, 5, 7]),
        ("Date,Diarrhoea,Vomiting|2026-03-02,2,1|2026-03-03,5,3", "count column", [11, 7, 4, 2]),
        ("date,state,city,new_cases|2026-03-02,SP,,2|2026-03-02,SP,Tarn,2|2026-03-03,SP,,7|"
         "2026-03-03,SP,Tarn,7", "all the others together", [9, 18]),
        ("Date,Residents with symptoms|2026-03-02,2|2026-03-03,5|2026-03-04,4", "Whom", [3, 11]),
        ("pvm;tapaukset|12.3.2026;2|13.3.2026;3", "count column", [5, 2]),
    ],
)  # fmt: skip
def test_each_answer_gives_its_own_count_and_the_first_is_assumed(text, asked, outcomes):
    summary, (question,) = cases(text)
    assert asked in question.question and summary["counted"] == outcomes[0]
    answered = [cases(text, *choice.answers) for choice in question.choices]
    assert [(one["counted"], rest) for one, rest in answered] == [(one, []) for one in outcomes]


@pytest.mark.parametrize(
    "heading", ["deaths", "Doses given", "hospital beds", "Attendance %", "incidence per 100000"]
)
def test_days_with_other_figures_are_never_one_case_a_row(heading):
    with pytest.raises(PlciError, match=f"'{heading}' the count column"):
        cases(f"Date,{heading}|2026-03-02,20|2026-03-03,31|2026-03-04,24")


def test_midnight_in_utc_is_asked_about():
    text = "id,onset|a,2025-03-13T23:00:00.000Z|b,2025-04-14T22:00:00.000Z"
    summary, (question,) = cases(text)
    assert (summary["first_onset"], summary["last_onset"]) == ("2025-03-14", "2025-04-15")
    assert cases(text, *question.choices[1].answers)[0]["first_onset"] == "2025-03-13"


def test_a_report_before_its_onset_is_asked_about():
    _, (question,) = cases("id,onset,reported|a,2025-03-13,2025-03-14|b,2025-03-15,2025-03-12")
    assert "before the onset in row 3" in question.question


def test_bare_serials_in_a_workbook_that_counts_from_1904_are_asked_about():
    book, data, review = Workbook(), io.BytesIO(), Review()
    book.epoch = CALENDAR_MAC_1904
    for row in (["id", "onset"], ["a", 44267], ["b", 44268]):
        book.active.append(row)
    book.save(data)
    file = SourceFile("c.xlsx", data.getvalue())
    summary = read_case_tables([file], CaseOptions(), None, review).summary()
    assert summary["first_onset"] == "2025-03-13" and "1904" in review.questions[0].question


def test_shift_jis_is_recognised():
    text = "氏名,クラス\n山田 太郎,1組\n佐藤 花子,2組\n鈴木 一郎,1組\n"
    network = read_files([SourceFile("m.csv", text.encode("shift_jis"))], ReadOptions()).network
    assert network.community_names == ("1組", "2組")
