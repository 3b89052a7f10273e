import gzip
import io
import zipfile
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plci_core.base.errors import PlciError
from plci_core.formats import (
    ReadOptions,
    SourceFile,
    load_json,
    read_files,
    read_network,
    templates,
)
from plci_core.formats.tables import sources

HEAD = "source,target,weight\na,b,0.5\n"
PEOPLE = "id,group\na,X\nb,Y\n"
ENTITY = '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY e "ha">]><graphml>&e;</graphml>'


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (HEAD + "\nb,c,high\n", "data.csv, row 4: the weight 'high' in column 'weight' is not a"),
        ("a,b,high\nb,c,0.5\nc,d,0.1\n", "data.csv, row 1: the weight 'high'"),
        (HEAD + "b,c,-0.2\n", "data.csv, row 3: the weight '-0.2' in column 'weight' is negative"),
        (HEAD + "b,c,inf\n", "row 3: the weight 'inf'"),
        (HEAD + "b,c,1_0\n", "row 3: the weight '1_0'"),
        ("source,target\na,\nNA,b\n", "row 2: one end is 'NA', and most rows lack a person"),
        (HEAD + "b,c,0,5\n", "row 3: '5' lies beyond the table's 3 columns"),
        (HEAD + '"b,c,0.5\nc,d,0.5\n', "row 3: a quotation mark is never closed"),
        ("from,to,probability\na,b,1.5\n", "row 2: the probability '1.5' in column"),
        ("source,target,weight\n", "data.csv has no contacts"),
        ("target,weight\na,0.5\nb,0.2\n", "candidates are 'target', 'weight'"),
        ("1\n2\n3\n", "it has one column"),
        ("id,group\n", "data.csv has no people in it"),
        (",a,b,c\na,0,1,1\nb,1,0,1\n", "has no row for 'c'"),
        (",a,b\na,0,1\nb,often,0\n", "row 3: the weight 'often'"),
        ({"c.csv": HEAD, "p.csv": PEOPLE + "a,Y\n"}, "p.csv, row 4: 'a' is put in 'Y' but is"),
        ({"c.csv": HEAD, "p.csv": "id,group\nx,X\n"}, "p.csv has none of the people"),
        ({"c.csv": HEAD, "p.csv": "id,risk\na,2\nb,x\nc,1\n"}, "p.csv, row 3: the risk 'x'"),
        (
            {"c.csv": HEAD, "p.csv": PEOPLE, "t.csv": "from,to,travellers\nX,Y,2\n"},
            "t.csv, row 2: 2 travellers between 'X' and 'Y' are more than",
        ),
        (
            {"c.csv": HEAD, "p.csv": PEOPLE, "t.csv": "from,to,travellers\nX,Z,1\n"},
            "t.csv, row 2: there is no community 'Z'",
        ),
        ({"c.txt": "1 2 .5\n3 4 .5", "p.txt": "1 1\n2 1\n3 2\n4 2\n1 2"}, "row 5: '1' is put in"),
        ("a,b,0,5\nb,c,0,25\n", "every weight in column 3 is 0"),
        ("Dear Bob,\nhere are the files.\nBest, Ann\n", "data.csv"),
        (b"", "data.csv is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0", "data.csv is a picture"),
        ("<svg></svg>", "data.csv is a picture"),
        (bytes(range(1, 128)) * 4, "data.csv is not text"),
        (gzip.compress(HEAD.encode())[:-9], "data.csv is damaged or cut short"),
        (templates()[0].data[:2000], "data.csv is damaged or cut short"),
        (ENTITY, "XML entities"),
        ('{"a": 1}', "holds no network"),
        ("[" * 5000, "nested more than 100"),
        ("<graphml>" * 5000, "nested more than 100"),
        ("graph [ " * 5000, "nested more than 100"),
        ("*Vertices 9000000000\n*Edges\n", "from 0 to 5,000,000"),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_the_message_names_the_cause(files, expected, refusal):
    assert expected in refusal(files)


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(PlciError, match="There is no file"):
        read_network(tmp_path / "absent.csv")
    with pytest.raises(PlciError, match="cannot be read"):
        read_network(tmp_path)


def test_size_limits(monkeypatch, refusal):
    monkeypatch.setattr(sources, "MAX_FILE_BYTES", 100_000)
    monkeypatch.setattr(sources, "MAX_UNPACKED_BYTES", 1_000_000)
    assert "larger than 0.1 MB" in refusal(b"1" * 100_001)
    assert "unpacks to more than 1 MB" in refusal(gzip.compress(b"1" * 1_000_001))
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", b"1" * 1_000_001)
    assert "unpacks to more than 1 MB" in refusal(data.getvalue())
    with pytest.raises(PlciError, match="larger than"):
        load_json(SourceFile("s.json", b"1" * 100_001))


def test_archives_within_archives(read, refusal):
    packed = gzip.compress(gzip.compress(gzip.compress(HEAD.encode())))
    assert read(packed).people == 2
    assert "more than 3 archives deep" in refusal(gzip.compress(packed))


def test_a_small_file_cannot_claim_a_huge_table(refusal):
    assert "more than 50,000,000 cells" in refusal("a," * 10_000 + "\n" + "a,b\n" * 10_000)


def test_entities_in_a_workbook_are_refused(refusal):
    with (
        zipfile.ZipFile(io.BytesIO(templates()[0].data)) as book,
        zipfile.ZipFile(data := io.BytesIO(), "w") as changed,
    ):
        for name in book.namelist():
            changed.writestr(name, ENTITY if name.endswith("sheet1.xml") else book.read(name))
    assert "XML entities" in refusal({"b.xlsx": data.getvalue()})


def test_brackets_in_json_text_are_not_nesting():
    text = '{"a": "\\"' + "[" * 500 + '"}'
    assert load_json(SourceFile("s.json", text.encode("utf-16"))) == {"a": '"' + "[" * 500}


GRAPH = nx.Graph([("a", "b", {"weight": 0.5}), ("b", "c", {"weight": 0.2})])
SAMPLES = [
    *(path.read_bytes() for path in sorted(Path(__file__).parents[1].glob("samples/network-*"))),
    *(template.data for template in templates() if template.filename.endswith(".csv")),
    *("\n".join(write(GRAPH)).encode() for write in (nx.generate_gml, nx.generate_gexf)),
    b'*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2 3\n*Partition p\n*Vertices 2\n1\n2\n',
    b'{"nodes": [{"id": "a", "group": 1}, {"id": 2}], "links": [{"source": "a", "target": 2}]}',
    b"20 1 2 A B\n40 2 3 B B\n60 1 3 A B\n",
    b";a;b;c\na;0;1,5;2\nb;1;0;0\nc;2;0;0\n",
]
JUNK = st.binary(max_size=3) | st.sampled_from(
    [b",", b"\n", b'"', b"-", b"0", b"1e999", b"1e-320", b"null", b"[]", b"{}", b" ", "²".encode()]
)


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(0, 3))):
        at = draw(st.integers(0, len(data)))
        data = data[:at] + draw(JUNK) + data[at + draw(st.sampled_from([0, 1, 2, 9, 40, 10**6])) :]
    return data


def test_damaged_files_are_accounted_for_or_refused_with_our_error():
    were_read = []

    @settings(max_examples=600)
    @given(st.lists(damaged(), min_size=1, max_size=2))
    def check(contents):
        files = [SourceFile(f"file{at}", data) for at, data in enumerate(contents)]
        try:
            reading = read_files(files, ReadOptions())
        except PlciError:
            were_read.append(False)
        else:
            were_read.append(True)
            assert not any(table.account.unaccounted.size for table in reading.review.tables)

    check()
    assert 0.1 < sum(were_read) / len(were_read) < 0.9
