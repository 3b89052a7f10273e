"""People's records, from lists as schools and care homes keep them."""

from datetime import date, timedelta

import pytest

from plci_core.formats import ReadOptions, SourceFile, read_files
from plci_core.network.records import Immunisation

MMR = ("measles", "mumps")


def day(text):
    return date.fromisoformat(text).toordinal()


def reading(text):
    return read_files([SourceFile("list.csv", text.encode())], ReadOptions())


def table(heading, *cells):
    rows = "".join(f"P{at},4{'AB'[at % 2]},{cell}\n" for at, cell in enumerate(cells))
    return f"Name,Class,{heading}\n{rows}"


def records(text):
    """The records of a list that is clean, and so must ask nothing."""
    found = reading(text)
    assert not found.review.questions
    return found.network.records


def doses(text):
    return [record.immunisations[0].doses for record in records(text)]


@pytest.mark.parametrize(
    "text",
    [
        "Student ID,Name,Class\n204,Zoë Lee,4A\n207,Dev Roy,4B\n",
        "Adm no,Surname,Forename,Reg\n204,Lee,Zoë,4A\n207,Roy,Dev,4B\n",
        "Pupil no.,Pupil,Form\n204,Zoë Lee,4A\n207,Dev Roy,4B\n",
        "ID;Name;Vorname;Klasse\n204;Lee;Zoë;4A\n207;Roy;Dev;4B\n",
        "UPN,Parent name,Full name,Class\n204,Al Lee,Zoë Lee,4A\n207,Jo Roy,Dev Roy,4B\n",
    ],
)
def test_a_person_has_a_number_and_a_name(text):
    network = reading(text).network
    assert network.ids.tolist() == ["204", "207"]
    assert [record.name for record in network.records] == ["Zoë Lee", "Dev Roy"]


HOME = """Name,{},Wing
Ada Orr,Resident,Ash
Bo Ray,Resident,Birch
Cy Ito,resident,Cedar
Di Fox,Senior carer,Ash/Birch
Ed Ng,Night nurse,All
Flo Wu,Cook,Kitchen
Gus Li,Staff,birch
Hal Po,Activities co-ordinator,
"""


@pytest.mark.parametrize("heading", ["Role", "Type", "Job title", "Resident/Staff", "Category"])
def test_staff_work_in_real_wings(heading, groups):
    found = reading(HOME.format(heading))
    network = found.network
    assert [record.role for record in network.records] == ["resident"] * 3 + ["staff"] * 5
    assert [record.works_in for record in network.records[3:]] == [
        ("Ash", "Birch"), ("Ash", "Birch", "Cedar"), (), ("Birch",), (),
    ]  # fmt: skip
    assert list(groups(network).values())[3:] == ["Ash", "Staff", "Kitchen", "Birch", "Staff"]
    assert not found.review.questions


def test_a_sheet_of_residents_and_one_of_staff(read, workbook):
    book = workbook(
        Residents=[("Name", "Room", "Wing"), ("Ada Orr", 1, "Ash"), ("Bo Ray", 2, "Birch")],
        Staff=[
            ("Name", "Job", "Works in"),
            ("Di Fox", "Carer", "Birch & Ash"),
            ("Ed Ng", "Chef", ""),
        ],
    )
    network = read({"home.xlsx": book})
    assert network.community_names == ("Ash", "Birch", "Staff")
    assert [(one.role, one.works_in) for one in network.records] == [
        ("resident", ()), ("resident", ()), ("staff", ("Birch", "Ash")), ("staff", ()),
    ]  # fmt: skip


@pytest.mark.parametrize(
    "text",
    [
        "Pupil,Class\nAnn Lee,4A\nBo Ray,4A\nMs Orr,Staff\n",
        "Name,Class,Staff?\nAnn Lee,4A,no\nBo Ray,4A,no\nMs Orr,4A,yes\n",
        "Name,Class,Position\nAnn Lee,4A,\nBo Ray,4A,\nMs Orr,4A,Teacher\n",
        "Name,Class\nAnn Lee,4A\nBo Ray,4A\nSTAFF,\nMs Orr,4A\n",
    ],
)
def test_staff_in_a_school(text):
    assert [record.role == "staff" for record in records(text)] == [False, False, True]


@pytest.mark.parametrize(
    ("heading", "cells", "counts"),
    [
        ("MMR doses", ["2", "1", "0", "", "unknown", "exempt"], [2, 1, 0, None, None, 0]),
        ("MMR", ["2 doses", "1 dose", "Refused", "x2", "1/2", "?"], [2, 1, 0, 2, 1, None]),
        ("No. of measles vaccine doses", ["1", "0", "1"], [1, 0, 1]),
        ("MMR1,MMR2", ["13/05/2017,01/06/2020", "13/05/2017,", ",", "declined,"], [2, 1, None, 0]),
        ("MMR dose 1,MMR dose 2", ["x,x", "x,", "no,no"], [2, 1, 0]),
        ("1st MMR,2nd MMR", ["Y,Y", "Y,N", "N,N"], [2, 1, 0]),
        ("1. Masernimpfung,2. Masernimpfung", ["ja,ja", "ja,nein"], [2, 1]),
        ("MMR #1,MMR #2,Exemption", [",,Religious", "2017-05-10,,", ",,"], [0, 1, None]),
        ("MMR dates", ['"2017-05-10; 2020-06-01"', "2017-05-10"], [2, 1]),
        ("MMR 1,MMR 2", ["2017-05-10,2999-01-01"], [1]),
    ],
)
def test_doses_as_people_count_them(heading, cells, counts):
    text = table(heading, *cells)
    assert doses(text) == counts
    assert {record.immunisations[0].against[0] for record in records(text)} == {"measles"}
    if "dates" not in heading:
        assert reading(text).network.immune.tolist() == [count == 2 for count in counts]


def test_a_dose_keeps_its_day_only_where_the_order_is_known():
    (known,) = records(table("MMR 1,MMR 2", "13/05/2017,01/06/2020"))
    assert known.immunisations == (Immunisation(MMR, 2, (day("2017-05-13"), day("2020-06-01"))),)
    (open_order,) = records(table("MMR 1,MMR 2", "03/05/2017,01/06/2020"))
    assert open_order.immunisations == (Immunisation(MMR, 2),)


def test_several_vaccines_in_one_list():
    text = table("MMR,Varicella,DTaP,Flu jab,Polio", "2,Had it,5,yes,4", "Up to date,1,0,no,")
    first, second = (record.immunisations for record in records(text))
    assert first == (
        Immunisation(MMR, 2),
        Immunisation(("flu",), complete=True),
        Immunisation(("chickenpox",), immune=True),
        Immunisation(("pertussis",), 5),
        Immunisation(("other",), 4),
    )
    assert second[:2] == (Immunisation(MMR, complete=True), Immunisation(("flu",), 0))


def test_a_row_for_each_dose():
    text = (
        "Student,Class,Vaccine,Dose,Date given,Status\nAnn Lee,4A,MMR,1,2017-05-10,Given\n"
        "Ann Lee,4A,MMR,2,2020-05-10,Given\nAnn Lee,4A,Varicella,1,2017-05-10,Given\n"
        "Bo Ray,4A,MMR,1,2017-05-11,Given\nBo Ray,4A,MMR,2,2020-05-11,Refused\nCy Ito,4B,,,,\n"
    )
    found = reading(text)
    assert found.network.immune.tolist() == [True, False, False]
    assert [[one.doses for one in record.immunisations] for record in records(text)] == [
        [2, 1], [1, None], [None, None],
    ]  # fmt: skip
    assert str(found.review.tables[0].account) == "6 rows: 3 people, 3 repeats"


def test_a_list_of_doses_by_name_joins_a_class_list_by_number(read):
    files = {
        "class.csv": "ID,Name,Class\n7,Zoë Lee,4A\n9,Dev Roy,4B\n",
        "doses.csv": 'Name,MMR doses\n"LEE, Zoe",2\nDev Roy,0\n',
    }
    network = read(files)
    assert (network.ids.tolist(), network.immune.tolist()) == (["7", "9"], [True, False])


@pytest.mark.parametrize(
    ("heading", "is_asked"),
    [
        ("Vaccine refused", False),
        ("Vaccine consent", False),
        ("MMR exemption", False),
        ("Immune compromised", False),
        ("Flu jab offered", False),
        ("MMR due", False),
        ("Needs MMR", True),
        ("MMR missing", True),
        ("Vaccine hesitant", True),
        ("Measles", True),
        ("Rokotettu", True),
    ],
)
def test_a_word_inside_a_heading_makes_nobody_immune(heading, is_asked):
    found = reading(table(heading, "yes", "no", "yes", ""))
    assert not found.network.immune.any()
    assert [one.column for one in found.review.questions] == [heading] * is_asked


@pytest.mark.parametrize(
    ("heading", "cells", "marks"),
    [
        ("Pregnant", ["yes", "no"], ["pregnant", None]),
        ("Immunocompromised?", ["x", ""], ["immunosuppressed", None]),
        ("High risk", ["Y", "Pregnant", "asthma", "N"], ["other", "pregnant", "other", None]),
        ("Risk", ["high", "low"], ["other", None]),
        ("Notes", ["On chemotherapy", "Mum is pregnant", "nuts"], ["immunosuppressed", None, None]),
        ("Medical conditions", ["not pregnant", "asthma; pregnant"], [None, "pregnant"]),
        ("Age", ["8 months", "0", "7"], ["infant", "infant", None]),
        ("DOB", [str(date.today() - timedelta(ago)) for ago in (90, 900)], ["infant", None]),
    ],
)
def test_marks_of_high_risk(heading, cells, marks):
    assert [next(iter(one.high_risk), None) for one in records(table(heading, *cells))] == marks


def test_age_and_year_of_birth():
    found = records(table("Age,Date of birth", "7,03/04/2019", "91,14/05/35", ",1988"))
    assert [(one.age, one.birth_year) for one in found] == [(7, 2019), (91, 1935), (None, 1988)]


def test_those_who_have_left_are_accounted_for():
    found = reading(table("Enrolment status", "Active", "Withdrawn", "Active", "Transferred out"))
    assert str(found.review.tables[0].account) == "4 rows: 2 people, 2 who have left"
    assert found.network.ids.tolist() == ["P0", "P2"]


def test_someone_who_fell_ill_does_not_leave_unasked():
    found = reading(table("Status,Onset", "Active,", "Left,2025-03-10", "Active,"))
    assert (found.network.people, len(found.review.questions)) == (3, 1)
