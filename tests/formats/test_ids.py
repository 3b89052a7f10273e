"""Ids that are nobody, and ids in two spellings."""

import pytest

MARKS = [
    "NA",
    "N/A",
    "n/a",
    "unknown",
    "Unknown",
    "?",
    "-",
    "#N/A",
    "#REF!",
    "",
    "nan",
    "Unknown source",
    "NULL",
    "<NA>",
]


def notes(network):
    return " ".join(network.notes)


@pytest.mark.parametrize("mark", MARKS)
@pytest.mark.parametrize("header", ["from,to\n", ""])
def test_a_missing_person_is_nobody(mark, header, read, pairs):
    network = read(f"{header}a,b\n{mark},c\nb,d\ne,{mark}\na,d\n", cross="keep")
    assert (network.ids.tolist(), set(pairs(network))) == ([*"abcde"], {"a-b", "b-d", "a-d"})
    assert ("rows 3, 5" if header else "rows 2, 4") in notes(network)


def test_a_listed_person_is_somebody(read):
    contacts = "from,to\nNA,b\nb,Nan\n"
    assert read(contacts).ids.tolist() == ["Nan", "b"]
    assert read(contacts, id_spelling="exact").people == 3
    assert read({"c.csv": contacts, "p.csv": "id,group\nNA,X\nb,X\n"}).people == 3
    assert read(",NA,b\nNA,0,1\nb,1,0\n").people == 2


def test_failed_lookups_in_a_table_of_people_are_left_out(read):
    network = read({"c.csv": "from,to\na,b\nb,#N/A\n", "p.csv": "id,group\na,X\n#N/A,X\nb,X\n"})
    assert network.ids.tolist() == ["a", "b"]
    assert "left out 1 row without an id in column 'id' (row 3)" in notes(network)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("12", "12.0"),
        ("12", "12.00"),
        ("100000", "1e+05"),
        ("1200000", "1.2E+06"),
        ("Ann Lee", "Ann  Lee"),
        ("Ann Lee", "Ann\xa0Lee"),
        ("O'Neil", "O’Neil"),
        ("007", '="007"'),
        ("1001", "1 001"),
        ("p1", "ｐ１"),
        ("12", "X12"),
        ("Ann Lee", "Ann.Lee"),
    ],
)
def test_two_spellings_are_one_person(one, other, read):
    contacts = f"from,to\n{one},b\nc,{other}\n"
    assert sorted(read(contacts).ids) == sorted([one, "b", "c"])
    assert "Another spelling" in notes(read(contacts))
    assert read(contacts, id_spelling="exact").people == 4


@pytest.mark.parametrize(
    "ids", [("007", "7", "70"), ("1.0", "1.1", "1"), ("53e1", "530", "5"), ("X1", "1", "2")]
)
def test_alike_ids_stay_apart(ids, read):
    a, b, c = ids
    assert sorted(read(f"from,to\n{a},{b}\n{b},{c}\n{c},{a}\n").ids) == sorted(ids)


def test_a_table_of_people_can_list_both_spellings(read):
    assert read({"c.csv": "from,to\n1,1.0\n", "p.csv": "id,group\n1,X\n1.0,X\n"}).people == 2


def test_ids_that_a_spreadsheet_cut_short_are_refused(refusal):
    assert "'1.23457E+11' is a long number" in refusal("from,to\n1.23457E+11,1.23458E+11\n")


@pytest.mark.parametrize(
    ("matrix", "ids"),
    [
        ('"","X10","X20","X30"\n"10",0,1,0\n"20",1,0,1\n"30",0,1,0\n', ["10", "20", "30"]),
        ('"","V1","V2","V3"\n"a",0,1,0\n"b",1,0,1\n"c",0,1,0\n', ["a", "b", "c"]),
        ("V1,V2,V3\n0,1,0\n1,0,1\n0,1,0\n", ["1", "2", "3"]),
        ('"","a","b","c"\n"1",0,1,0\n"2",1,0,1\n"3",0,1,0\n', ["a", "b", "c"]),
        ('"a.1" "a.2" "a.3"\n"a-1" 0 1 0\n"a-2" 1 0 1\n"a-3" 0 1 0\n', ["a-1", "a-2", "a-3"]),
        (",1.0,2.0,3.0\n1,NA,1,0\n2,1,NA,1\n3,NA,1,NA\n", ["1", "2", "3"]),
    ],
)
def test_a_matrix_whose_columns_were_renamed(matrix, ids, read, pairs):
    a, b, c = ids
    assert set(pairs(read(matrix, cross="keep"))) == {f"{a}-{b}", f"{b}-{c}"}


def test_groups_and_places_are_respelled_and_may_be_missing(read, groups, pairs):
    files = {
        "c.csv": "from,to\na,b\n",
        "p.csv": "id,group\na,1\nb,1.0\nc,2\nd,NA\ne,1\n",
        "t.csv": "from,to,travellers\n1.0,2,1\nNA,2,1\n2,1,NA\n",
    }
    network = read(files)
    assert groups(network) == {"a": "1", "b": "1", "c": "2", "d": "Unassigned", "e": "1"}
    assert pairs(network, links=True) == {"1-2": 1}
    assert "left out 2 rows without a place or a number" in notes(network)
