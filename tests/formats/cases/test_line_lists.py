import gzip
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plci_core import read_cases, read_network
from plci_core.base.errors import PlciError
from plci_core.formats import ReadOptions, SourceFile
from plci_core.formats.case_reading import cases_of_people
from plci_core.formats.cases.options import CaseOptions

ONSET_HEADINGS = (
    "onset|date_of_onset|dateOfOnset|dt_onset|Symptom onset date|symptoms.onsetDate|First day ill|"
    "Date symptoms started|Date fell ill|Ill since|start_illness|date_of_prodrome|First symptoms|"
    "Date (onset)|First day absent|Erkrankungsbeginn|Krank seit|Date de début des symptômes|"
    "Fecha de inicio de síntomas|Data inizio sintomi|Eerste ziektedag|发病日期|Date|"
    "When did it start?"
)


@pytest.mark.parametrize("heading", ONSET_HEADINGS.split("|"))
def test_the_onset_is_found_by_its_usual_names(rows, heading):
    table = f"Name,Date of birth,Symptoms,Class,{heading}\n"
    table += "Ana,2015-01-20,,4A,2024-03-14\nBen,2015-02-21,,4B,2024-03-15\n"
    assert rows(table) == [("Ana", "4A", "2024-03-14", None), ("Ben", "4B", "2024-03-15", None)]


def test_other_columns_about_the_onset_are_not_taken_for_it(rows):
    table = (
        "id,onset_week,days_to_onset,Is date of onset approximate,date_of_rash,fever,date_onset\n"
        "a,11,3,0,2024-03-18,1,2024-03-14\n"
    )
    assert rows(table) == [("a", None, "2024-03-14", None)]


def test_go_data(rows):
    mark = "LNG_REFERENCE_DATA_CATEGORY_CASE_CLASSIFICATION"
    table = (
        "Case ID,Name,Classification,Date of reporting,Date of onset,Date of outcome,Deleted\n"
        f"C-1,Ana,{mark}_CONFIRMED,2024-03-15T00:00:00.000Z,2024-03-14T00:00:00.000Z,,false\n"
        f"C-2,Ben,{mark}_NOT_A_CASE_DISCARDED,2024-03-15T00:00:00.000Z,,,false\n"
        "C-3,Cy,Suspect,2024-03-16T00:00:00.000Z,,,false\n"
        "C-4,Di,Confirmed,2024-03-16T00:00:00.000Z,,,true\n"
    )
    assert rows(table) == [
        ("C-1", None, "2024-03-14", "2024-03-15"),
        ("C-3", None, None, "2024-03-16"),
    ]


def test_sormas_with_its_three_rows_of_headings(rows):
    table = (
        "CaseData;CaseData;CaseData;Symptoms;Symptoms\n"
        "uuid;caseClassification;reportDate;symptoms.onsetSymptom;symptoms.onsetDate\n"
        "##Case ID;Case classification;Date of report;First symptom;Date of symptom onset\n"
        "AB-1;CONFIRMED;15.03.2024;Fever;14.03.2024\n"
        "AB-2;NO_CASE;15.03.2024;;13.03.2024\n"
        "AB-3;NOT_CLASSIFIED;16.03.2024;Cough;16.03.2024\n"
    )
    assert [(row[0], row[2], row[3]) for row in rows(table)] == [
        ("AB-1", "2024-03-14", "2024-03-15"),
        ("AB-3", "2024-03-16", "2024-03-16"),
    ]


def test_each_guess_has_an_override(rows):
    table = "id,code,class,bus,onset,seen,told,status\n"
    table += "a,x1,4A,red,2024-03-01,2024-03-14,2024-03-15,discarded\n"
    options = {
        "id_column": "code",
        "group_column": 4,
        "onset_column": "seen",
        "report_column": "told",
    }
    assert rows(table, **options, status_column="none") == [
        ("x1", "red", "2024-03-14", "2024-03-15")
    ]


@pytest.mark.parametrize("well", ["", "0", "NA", "no", "-"])
def test_in_a_class_list_a_row_without_an_onset_is_not_ill(rows, well):
    table = f"pupil,onset\nAna,{well}\nBen,2024-03-14\nCy,{well}\nDi,{well}\n"
    assert rows(table) == [("Ben", None, "2024-03-14", None)]
    assert len(rows(table, lists="cases")) == 4


@pytest.mark.parametrize("well", [0, -1])
def test_a_day_number_that_stands_for_not_ill(onsets, well):
    assert onsets("class,onset\n" + f"1,{well}\n" * 4 + "1,3\n2,5\n") == [3, 5]


def test_a_column_of_yes_and_no_says_who_is_ill(rows):
    table = "name,Ill?,onset\nAna,yes,2024-03-14\nBen,no,\nCy,yes,\nDi,no,2024-03-02\nEd,,\n"
    assert rows(table) == [("Ana", None, "2024-03-14", None), ("Cy", None, None, None)]


def test_cases_without_an_onset_are_counted_and_named(cases):
    found = cases("id,onset,reported\na,2024-03-14,\nb,,2024-03-16\nc,unknown,\n")
    assert (found.counted, found.with_onset) == (3, 1)
    assert "report date: 1 case: 'b' (row 3)" in found.notes[-2]
    assert "Undated" in found.notes[-1] and "'c' (row 4)" in found.notes[-1]


def test_a_repeated_id_counts_once_but_namesakes_in_two_classes_are_two(rows):
    table = "name,class,onset\nAna,4A,2024-03-16\nana,4A,2024-03-14\nAna,4B,2024-03-15\n"
    assert rows(table) == [("Ana", "4A", "2024-03-14", None), ("Ana", "4B", "2024-03-15", None)]


def test_ids_take_the_spelling_of_the_network_and_strangers_are_named(cases, school):
    table = (
        "No.,Surname,First name,Form,Onset\n1,LEE,Ana,4a,2024-03-14\n2,Zed,Zoe,4B,2024-03-15\n"
        "3,Roy,Dev,,2024-03-15\n4,,,4b,2024-03-16\n5,,,9Z,2024-03-16\n"
    )
    found = cases(table, school)
    assert [(case.id, case.group) for case in found.cases] == [
        ("Ana Lee", "4A"), ("Zoe Zed", "4B"), ("Dev Roy", None), (None, "4B"), (None, "9Z"),
    ]  # fmt: skip
    assert "not in the network: 'Zoe Zed' (row 3)" in found.notes[-2]
    assert "not in the network: '9Z'" in found.notes[-1]


def test_the_class_tells_namesakes_apart(cases, read):
    network = read("name,class\nAna Lee,4A\nBen Ray,4A\nAna Lee,4B\nDev Roy,4B\n")
    found = cases("name,class,onset\nAna Lee,4B,3\nAna Lee,,4\nBen Ray,Class 4b,5\n", network)
    assert [case.id for case in found.cases] == ["Ana Lee (2)", None, "Ben Ray"]
    assert "Several people have the name of 'Ana Lee' (row 3)" in found.notes[-2]
    assert "another class for 'Ben Ray' (row 4)" in found.notes[-1]


@pytest.mark.parametrize(
    "pasted",
    [
        "Ana Lee\t4A\t14/03/2024\nDev Roy\t4B\t15/03/2024",
        "14 March 2024,4A,Ana Lee\n15 March 2024,4B,Dev Roy\n",
        "Wer;Wo;Seit wann\nAna Lee;4A;14.03.24\nDev Roy;4B;15.03.24\n",
        "Sickness log\n\nChild;Form;First day ill\nAna Lee;4A;14.03.24\nDev Roy;4B;15.03.24\n",
    ],
)
def test_pasted_rows_need_no_usual_headings(rows, school, pasted):
    assert rows(pasted, school) == [
        ("Ana Lee", "4A", "2024-03-14", None),
        ("Dev Roy", "4B", "2024-03-15", None),
    ]


@pytest.mark.parametrize("heading", ["", "onset\n", "Date of onset\n"])
def test_one_column_of_dates(onsets, heading):
    assert onsets(f"{heading}March 14, 2024\n15 March 2024\n") == ["2024-03-14", "2024-03-15"]


@pytest.mark.parametrize(
    "table",
    [
        "date,cases\n2024-03-14,2\n2024-03-15,0\n2024-03-16,1\n",
        "dates,I\n2024-03-14,2\n2024-03-15,\n2024-03-16,1\n",
        "date,Cumulative cases\n2024-03-16,3\n2024-03-14,2\n2024-03-15,2\n",
        "date,total cases,new cases\n2024-03-14,2,2\n2024-03-15,2,0\n2024-03-16,3,1\n",
        "date,onset,death\n2024-03-14,2,0\n2024-03-15,0,1\n2024-03-16,1,0\n",
        "date,cases_travel,cases_home\n2024-03-14,1,1\n2024-03-16,0,1\n",
        "onset_date,nr,value\n2024-03-14,7,2\n2024-03-16,8,1\n",
        "Datum;Anzahl Fälle\n14.03.2024;2\n16.03.2024;1\nSumme;3\n",
    ],
)
def test_daily_counts_become_cases_without_ids(rows, table):
    days = ["2024-03-14", "2024-03-14", "2024-03-16"]
    assert sorted(rows(table)) == [(None, None, day, None) for day in days]


@pytest.mark.parametrize(
    "table", ["day,class,cases\n3,4A,2\n4,4B,1\n", "day,4A,4B\n3,2,0\n4,0,1\n"]
)
def test_counts_by_class(rows, table):
    assert rows(table) == [(None, "4A", 3, None), (None, "4A", 3, None), (None, "4B", 4, None)]


def test_a_count_in_thousands_and_a_count_that_is_missing(cases):
    found = cases("date;cases\n2024-03-14;1.000\n2024-03-15;NA\n")
    assert found.counted == 1000 and "1 count is empty" in found.notes[-1]
    assert cases("date,cases\n2024-03-14,\n2024-03-15,\n").counted == 0


def test_numbered_groups_are_not_counts(onsets):
    table = "schoolID,gradeID,classID,isinfected,onset\n"
    table += "1,1,1,FALSE,NA\n1,2,2,TRUE,45\n1,3,1,TRUE,NA\n"
    assert onsets(table) == [45, None]


def test_a_remark_can_strike_a_row_out_but_a_test_does_not_undo_an_illness(rows):
    table = "name,onset,result,notes\n"
    table += "Ana,3,negative,\nBen,4,,Not a case: hay fever\nCy,4,,not a lot\n"
    assert [row[0] for row in rows(table)] == ["Ana", "Cy"]
    tested = "name,test date,result\nAna,2024-03-14,negative\nBen,2024-03-15,positive\n"
    assert rows(tested) == [("Ben", None, None, "2024-03-15")]


def test_the_answers_to_an_online_form(rows):
    table = "Timestamp,Child's name,Class,When did symptoms start?\n"
    table += "3/14/2024 8:01:22,Ana,4A,3/12/2024\n"
    assert rows(table) == [("Ana", "4A", "2024-03-12", "2024-03-14")]


def test_a_sheet_for_each_class_and_a_sheet_of_notes(cases, workbook):
    heading = ("Name", "Onset")
    book = workbook(
        A=[heading, ("Ana", "2024-03-14")],
        B=[heading, ("Dev", "2024-03-15")],
        Phones=[("Name", "Phone"), ("Ana", "12")],
    )
    found = cases(book, name="c.xlsx")
    assert [case.id for case in found.cases] == ["Ana", "Dev"]
    assert "c.xlsx (Phones) is not used." in found.notes


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(b"id,onset\na,2024-03-14\n"),
        "id\tonset\r\na\t2024-03-14\r\n".encode("utf-16"),
        b'[{"id": "a", "dateOfOnset": "2024-03-14"}]',
        b"id onset\na 2024-03-14\n",
    ],
)
def test_any_format_of_the_table_reader(rows, data):
    assert rows(data) == [("a", None, "2024-03-14", None)]


@pytest.mark.parametrize(
    ("table", "options", "told"),
    [
        ("name,class\nAna,4A\n", {}, "which column says when each case fell ill"),
        ("id,onset\na,soon\nb,later\n", {}, "row 2: 'soon' in column 'onset' is not a date"),
        ("id,onset\na,3\n", {"onset_column": "began"}, "no column 'began'"),
        ("date,cases\n2024-03-14,99999999999\n", {}, "more than 1,000,000 cases"),
        ("day,cases\n1,3\n8,9\n15,20\n22,11\n", {}, "by the week"),
        ("id,onset\na,3\n", {"id_column": "code"}, "no column 'code'"),
    ],
)
def test_what_cannot_be_used_is_refused_with_the_cause(refused, table, options, told):
    assert told in refused(table, **options)


USUAL = (
    "onset|date|id|class|cases|status|reported|ill|cumulative||0|1|7|-3|NA|yes|discarded|Ana Lee|"
    "4A|2024-03-14|03/04/24|29 Feb|31/12/9999|0001-01-01|00/00/00|45365|1e9|²|99.12|13/13"
)
CELLS = st.sampled_from(USUAL.split("|")) | st.text(max_size=6)


@settings(max_examples=400)
@given(
    st.integers(1, 4).flatmap(
        lambda n: st.lists(st.lists(CELLS, min_size=n, max_size=n), max_size=6)
    ),
    st.booleans(),
)
def test_any_table_is_read_or_refused_and_what_is_read_can_be_shown(cases, school, table, matched):
    found = None
    with suppress(PlciError):
        found = cases("\n".join(map(";".join, table)), school if matched else None)
    if found is not None:
        assert found.with_onset <= found.counted and found.rows <= len(table) + 12
        days = [
            day for case in found.cases for day in (case.onset, case.reported) if day is not None
        ]
        assert all(found.parse_day(found.plain_day(day)) == day for day in days)


def test_a_roster_without_ids_gives_its_cases_the_ids_of_the_network(read):
    table = "class,start_illness\n4A,0\n4B,3\n4A,5\n4B,0\n4A,0\n4B,0\n"
    network = read(table)
    files = [SourceFile("data.csv", table.encode())]
    found = cases_of_people(files, ReadOptions(), CaseOptions(), network)
    homes = network.community[network.positions_of([case.id for case in found.cases])]
    assert [network.community_names[home] for home in homes] == ["4B", "4A"]
    assert [case.onset for case in found.cases] == [3, 5]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("measles_hagelloch_1861", (188, 188, 188, "1861-10-30", "1862-01-24")),
        ("norovirus_derbyshire_2001", (492, 75, 75, 1, 28)),
        ("mers_korea_2015_linelist", (162, 162, 135, "2015-05-11", "2015-06-15")),
    ],
)
def test_real_outbreaks(real_data, name, expected):
    path = real_data / "outbreaks" / f"{name}.csv"
    assert tuple(read_cases(path).summary().values()) == expected
    if "mers" not in name:
        network = read_network(path)
        own = cases_of_people([SourceFile.load(path)], ReadOptions(), CaseOptions(), network)
        assert tuple(own.summary().values()) == expected
        assert {case.id for case in own.cases} <= set(network.ids)
