"""The same small network in every layout, and as people save it."""

import gzip
import io
import unicodedata
import zipfile
from itertools import permutations

import pytest
from openpyxl import load_workbook

from plci_core.base.errors import PlciError
from plci_core.formats import ReadOptions, SourceFile, read_files
from plci_core.formats.review import Review

CLEAN = "source,target,weight\nAnn,Bob,0.5\nBob,Zoë,0.25\nZoë,Dan,0.125\n"
PAIRS = {"Ann-Bob": 0.5, "Bob-Zoë": 0.25, "Dan-Zoë": 0.125}
PEOPLE = "id,group\nAnn,A\nBob,A\nZoë,B\nDan,B\n"
GROUPS = {"Ann": "A", "Bob": "A", "Zoë": "B", "Dan": "B"}
BODY = CLEAN.partition("\n")[2]


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


SAVED_AS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "code page": CLEAN.encode("cp1252"),
    "one stray byte": CLEAN.encode().replace("ë".encode(), b"\xeb", 1),
    "decomposed accent": CLEAN.replace("ë", unicodedata.normalize("NFD", "ë"), 1),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas and spaces": BODY.replace(",", " ").replace(".", ","),
    "percentages": "from,to,weight\nAnn,Bob,50%\nBob,Zoë,25 %\nZoë,Dan,12.5%",
    "percent in the header": "from,to,Chance (%)\nAnn,Bob,50\nBob,Zoë,25\nZoë,Dan,12.5",
    "case and spaces": " SOURCE , Target,WEIGHT \n" + BODY.replace(",", " , "),
    "titles": "Contacts, March\nExported by:,Ann\n\n" + CLEAN,
    "title without a header": "Contacts of March\n\n" + BODY,
    "empty rows": CLEAN.replace("\n", "\n,,\n  \n"),
    "units": CLEAN.replace("\n", "\n(id),(id),(chance)\n", 1),
    "totals and a footnote": CLEAN + "Total,,0.875\n\nSource: our survey\n",
    "Excel's hint": "sep=|\n" + CLEAN.replace(",", "|"),
    "code fence": f"```csv\n{CLEAN}```\n",
    "no header": BODY,
    "unknown header": "wer,wen,wie stark\n" + BODY,
    "other order": "p,note,Person B,Person A\n.5,x,Bob,Ann\n.25,,Zoë,Bob\n1.25e-1,y,Dan,Zoë",
    "comments": "# a survey\n# of four people in all\n" + BODY.replace(",", "  "),
    "networkx": "Ann Bob {'weight': 0.5}\nBob Zoë {'weight': 0.25}\nZoë Dan {'weight': 0.125}\n",
    "matrix": ",Ann,Bob,Zoë,Dan\nAnn,0,.5,0,0\nBob,.5,0,.25,0\nZoë,0,.25,0,.125\nDan,0,0,.125,0",
    "triangle": "Title\nid,Ann,Bob,Zoë,Dan\nAnn,x,.5\nBob,,x,.25\nZoë,,,x,.125\nDan,,,,x",
    "R's matrix": "Ann Bob Zoë Dan\nAnn 0 .5 0 0\nBob 0 0 .25 0\nZoë 0 0 0 .125\nDan 0 0 0 0",
    "matrix without row labels": "Ann,Bob,Zoë,Dan\n0,.5,0,0\n0,0,.25,0\n0,0,0,.125\n0,0,0,0",
    "lined up with tabs": "Ann\t\tBob\t.5\nBob\tZoë\t.25\nZoë\t\tDan\t.125\n",
    "comments in a CSV": "# one, two\n# source,target,weight\n" + BODY + "# end\n",
    "header repeated": CLEAN.replace("Zoë,Dan", "source,target,weight\nZoë,Dan"),
    "pandas' numbers": ",0,1,2\n0,Ann,Bob,.5\n1,Bob,Zoë,.25\n2,Zoë,Dan,.125\n",
    "letters for names": "A,B,weight\n" + BODY,
    "gzip": gzip.compress(CLEAN.encode()),
    "zip with clutter": zipped(
        {"x/c.csv": CLEAN, "README.md": "a, b", "__MACOSX/._c": "\0", "logo.png": b"\x89PNG"}
    ),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_every_way_of_saving_gives_the_same_contacts(way, read, pairs):
    assert pairs(read(SAVED_AS[way], cross="keep")) == PAIRS


@pytest.mark.parametrize(
    ("table", "contacts"),
    [
        ("p0 p1\np1 p2\np2 p3\n", 3),
        ("node1,node2\nnode3,node4\n", 2),
        ("person1,person2,weight\nperson1,person2,.5\nperson2,person3,.2\n", 2),
        ("Lee,Ray\nWard,Day\nRay,Day\n", 3),
        ("u v\nv x\n", 2),
    ],
)
def test_people_named_like_columns_are_not_a_header(table, contacts, read):
    assert len(read(table, cross="keep").contacts) == contacts


def test_other_scripts_are_detected_and_a_code_page_can_be_named(read):
    russian = "source,target\nИван Петров,Мария Иванова\nМария Иванова,Сергей Смирнов\n"
    assert "Сергей Смирнов" in read(russian.encode("cp1251")).ids
    polish = "source,target\nMałgorzata,Jan\n".encode("cp1250")
    assert "encoding option" in read(polish).notes[0]
    assert "Małgorzata" in read(polish, encoding="cp1250").ids


def test_a_matrix_without_labels_numbers_its_people(read, pairs):
    network = read("0 .5 0\n.5 0 0\n0 0 0\n")
    assert (network.people, pairs(network)) == (3, {"1-2": 0.5})
    assert pairs(read("1 .5\n.5 1\n", layout="matrix")) == {"1-2": 0.5}


@pytest.mark.parametrize("headed", [True, False])
def test_tables_may_come_in_any_order_under_any_name(headed, read, pairs, groups):
    tables = [CLEAN, PEOPLE, "from,to,weight\nA,B,0.5\n"]
    tables = tables if headed else [table.partition("\n")[2] for table in tables]
    for order in permutations(tables):
        network = read(dict(zip(("x.csv", "y.csv", "z.csv"), order, strict=True)), cross="keep")
        assert network.ids.tolist() == ["Ann", "Bob", "Dan", "Zoë"]
        assert (pairs(network), groups(network)) == (PAIRS, GROUPS)
        assert pairs(network, links=True) == {"A-B": 0.5}


def test_numbered_people_in_numbered_groups_are_told_from_their_contacts(read, pairs, groups):
    files = {"a.txt": "1 1\n2 1\n3 2\n4 2\n", "b.txt": "1 2 .5\n2 3 .5\n3 4 .5\n"}
    assert groups(read(files)) == {"1": "1", "2": "1", "3": "2", "4": "2"}
    swapped = read(files, roles="a.txt=contacts, b.txt=ignore", cross="keep")
    assert set(pairs(swapped)) == {"1-2", "2-3", "2-4"}


def test_a_workbook_is_read_sheet_by_sheet(read, workbook, pairs, groups):
    data = workbook(
        Notes=[["Source", "our survey"], ["Collected", "in March"]],
        Sheet2=[[], [None, "Name", "Class"], [None, 7, 1.0], [None, 8, 1], [None, 9, 2]],
        Sheet3=[["Survey"], [], ["From", "To", "Weight"], [7, 8, 0.125], [8, "9", "0,25"]],
        Empty=[],
    )
    network = read({"book.xlsx": data}, cross="keep")
    assert pairs(network) == {"7-8": 0.125, "8-9": 0.25}
    assert groups(network) == {"7": "1", "8": "1", "9": "2"}
    assert network.name == "book"
    assert "book.xlsx (Notes) is not used." in network.notes


def test_numbers_typed_as_text_beside_a_workbooks_own(read, workbook, pairs):
    def weights(*amounts):
        rows = [["from", "to", "minutes"], *zip("abc", "bca", amounts, strict=True)]
        return pairs(read({"a.xlsx": workbook(Contacts=rows)}, cross="keep"))

    assert weights("1.200", "600,5", 30) == weights(1200, 600.5, 30)
    assert weights(1.234, "0,5", 2) == weights(1.234, 0.5, 2)


def test_zeros_that_a_workbook_shows_are_part_of_the_id(read, workbook):
    book = load_workbook(io.BytesIO(workbook(Contacts=[["source", "target"], [7, 7]])))
    book.active["A2"].number_format = "000"
    book.save(data := io.BytesIO())
    assert set(read({"a.xlsx": data.getvalue()}).ids) == {"007", "7"}


@pytest.mark.parametrize(
    "log",
    [
        "20 1 2\n40 2 1\n40 2 3\n60 1 2\n",
        "1 2 1600000020\n2 1 1600000040\n2 3 1600000040\n1 2 1600000060\n",
        "2024-03-01 09:00,1,2\n2024-03-01 09:01,2,1\n2024-03-01 09:01,2,3\n2024-03-01 09:02,1,2\n",
        "2024-03-01 09:00 1 2\n2024-03-01 09:01 2 1\n2024-03-01 09:01 2 3\n2024-03-01 09:02 1 2\n",
        ",contact_time,id1,id2\n0,20,1,2\n1,40,2,1\n2,40,2,3\n3,60,1,2\n",
    ],
)
def test_a_log_counts_its_rows(log, read, pairs):
    weights = pairs(read(log, cross="keep", infections_per_case=0.5))
    assert set(weights) == {"1-2", "2-3"}
    assert 1 - weights["1-2"] == pytest.approx((1 - weights["2-3"]) ** 3)


def test_small_whole_numbers_are_times_only_if_they_run_on(read, pairs):
    meetings = [(at // 4, at % 9, (at + 1) % 9) for at in range(60)]
    ring = {f"{at}-{at + 1}" for at in range(8)} | {"0-8"}
    for layout in ("{0} {1} {2}\n", "{1} {2} {0}\n"):
        network = read("".join(layout.format(*row) for row in meetings), cross="keep")
        assert set(pairs(network)) == ring
        assert "timed contact log" in network.notes[0]
    star = read("1 2 3\n1 3 2\n1 4 2\n1 5 4\n", cross="keep")
    assert set(pairs(star)) == {"1-2", "1-3", "1-4", "1-5"}


def test_groups_may_stand_in_the_contact_list(read, groups):
    both = "source,target,source_group,target_group\na,b,X,X\nb,c,X,Y\n"
    assert groups(read(both)) == {"a": "X", "b": "X", "c": "Y"}
    one = read("source,target,shift\na,b,X\nc,a,Y\n", community_column="shift")
    assert groups(one) == {"a": "X", "b": "X", "c": "Y"}


def test_logs_of_several_days_add_up(read, pairs):
    days = {"day1.txt": "20 1 2\n40 2 3\n", "day2.txt": "20 1 2\n40 2 3\n60 3 4\n"}
    assert set(pairs(read(days, cross="keep"))) == {"1-2", "2-3", "3-4"}


def test_the_header_and_the_rows_above_can_be_stated(read, pairs):
    assert set(pairs(read("wer,wen\nAnn,Bob\n", header="yes"))) == {"Ann-Bob"}
    assert "not a header" in read("wer,wen\nAnn,Bob\n").notes[0]
    assert set(pairs(read("x,y\nv,w\nAnn,Bob\n", skip_rows=2))) == {"Ann-Bob"}
    assert set(pairs(read("a;b c;d\n", separator="space"))) == {"a;b-c;d"}


def test_a_review_holds_the_tables_even_when_reading_fails():
    people = b"id,school,ward\nAnn,A,x\nBob,A,y\nAnn,B,x\n"
    files, review = [SourceFile("c.csv", BODY.encode()), SourceFile("p.csv", people)], Review()
    with pytest.raises(PlciError, match="already in"):
        read_files(files, ReadOptions(community_column="school"), review)
    contacts, roster = review.mapping.tables
    assert (contacts.shape, contacts.roles["weight"]) == ("pairs", ("3",))
    assert (roster.shape, roster.roles["community"]) == ("people", ("school",))
