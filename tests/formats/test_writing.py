import csv
import io
import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from plci_core.base.errors import PlciError
from plci_core.formats import (
    WRITTEN_FORMATS,
    Table,
    csv_bytes,
    network_bytes,
    network_from_dict,
    network_to_dict,
    read_ids,
    read_network,
    split_ids,
    templates,
    write_network,
    xlsx_bytes,
)
from plci_core.network.edges import Edges
from plci_core.network.groupings import Grouping
from plci_core.network.network import Network
from plci_core.network.records import Immunisation, PersonRecord
from plci_core.network.regions import Regions

SAMPLE = Network.of(
    ["Zoë", "007", "=1+1", "7", "alone"],
    [2, 2, 0, 0, 0],
    ["South", "Empty", "North"],
    Edges.of([0, 1, 2], [1, 2, 3], 1, [1, 0, 0.5]),
    Edges.of([0], [2], 1.5, 0.25),
    [1, 2, 0, 1, 0.1 + 0.2],
    "Two villages",
    ["Nobody in it is real."],
)
SQUARE = np.array([[-1, 50], [0.5, 50], [0.5, 51.25], [-1, 50]])
SAMPLE_2 = replace(
    SAMPLE,
    contacts=replace(SAMPLE.contacts, made_up=np.array([True, False, True])),
    community_kind="Village",
    groupings=(
        Grouping.of("home", ["b", "a", "", "b", ""]),
        Grouping.of("Risk", ["high", "", "low", "low", "low"]),
    ),
    household_column="home",
    immune=np.array([False, True, False, False, True]),
    regions=Regions(
        np.array([3000.0, 0, 2000]),
        Edges.of([0], [2], 3100),
        np.array([[-0.5, 50.5], [np.nan, np.nan], [2, -3]]),
        ((SQUARE, SQUARE + 2), (), ()),
    ),
)
SAMPLE_3 = replace(
    SAMPLE_2,
    records=(
        PersonRecord("Zoë Lee", "staff", ("North", "South"), high_risk=("pregnant",), age=31),
        PersonRecord(
            role="pupil",
            immunisations=(
                Immunisation(("measles", "mumps"), 2, (736_500, 737_600), complete=True),
                Immunisation(("chickenpox",), immune=True),
            ),
            birth_year=2016,
        ),
        PersonRecord(immunisations=(Immunisation(doses=0),), age=0),
        PersonRecord(immunisations=(Immunisation(),)),
        PersonRecord(),
    ),
)
AWKWARD = [
    "role",
    "Age",
    "group",
    "immune",
    "population",
    "grouping: id",
    "e\u0301",
    "=A1",
    "-1",
    "+x",
    "@y",
    "'=z",
    " a",
    "a\n",
    "1.0",
    "NA",
    "Total",
    "(x)",
    "source",
    "#N/A",
]
TEXTS = st.sampled_from([*AWKWARD, "a", "A", "a,b", "a;b", '"']) | st.text(min_size=1, max_size=5)
SHARES = st.just(1.0) | st.floats(0, 1)


@st.composite
def networks(draw):
    ids = draw(st.lists(TEXTS, max_size=6, unique=True))
    names = draw(st.lists(TEXTS, min_size=bool(ids), max_size=3, unique=True))
    homes = [draw(st.integers(0, len(names) - 1)) for _ in ids]

    def edges(nodes):
        ends = [(a, b) for a in nodes for b in nodes if a < b and draw(st.booleans())]
        weights = [draw(SHARES) or 1 for _ in ends]
        return Edges.of(
            [a for a, _ in ends], [b for _, b in ends], weights, [draw(SHARES) for _ in ends]
        )

    def marks(count):
        return np.array([draw(st.booleans()) for _ in range(count)], dtype=bool)

    def points(count):
        return np.array([draw(st.floats(-180, 180)) for _ in range(2 * count)]).reshape(-1, 2)

    kind, *headings = draw(st.lists(TEXTS, min_size=1, max_size=3, unique=True))
    kind = draw(st.sampled_from(["", kind]))
    contacts, links = edges(range(len(ids))), edges(sorted(set(homes)))
    regions = None
    if names and draw(st.booleans()):
        regions = Regions(
            np.array([draw(st.integers(1, 10**7)) for _ in names], dtype=float),
            replace(links, weight=links.weight * 1234 + 1),
            np.where(marks(len(names))[:, None], points(len(names)), np.nan),
            tuple((points(3),) * draw(st.integers(0, 2)) for _ in names),
        )
    return Network.of(
        ids,
        homes,
        names,
        replace(contacts, made_up=marks(len(contacts))),
        links,
        [3 * draw(SHARES) for _ in ids],
        draw(st.just("") | TEXTS),
        draw(st.lists(TEXTS, max_size=2)),
        community_kind=kind,
        groupings=[Grouping.of(one, [draw(st.just("") | TEXTS) for _ in ids]) for one in headings],
        household_column=draw(st.sampled_from(["", kind, *headings])),
        immune=marks(len(ids)),
        regions=regions,
        records=[
            replace(
                draw(st.sampled_from(SAMPLE_3.records)),
                name=draw(st.just("") | TEXTS),
                works_in=tuple(draw(st.lists(st.sampled_from(names), unique=True))),
            )
            for _ in (ids if draw(st.booleans()) else ())
        ],
    )


@pytest.mark.parametrize("format", WRITTEN_FORMATS)
@settings(max_examples=60)
@given(networks())
def test_what_is_written_reads_back_exactly(read, format, network):
    name, data = network_bytes(network, format)
    assert network_to_dict(read({name: data})) == network_to_dict(network)


@settings(max_examples=40)
@given(networks())
def test_networkx_and_the_dict_give_the_same_network_back(network):
    document = network_to_dict(network)
    assert network_to_dict(Network.from_networkx(network.to_networkx())) == document
    assert network_to_dict(network_from_dict(json.loads(json.dumps(document)))) == document


@pytest.mark.parametrize("format", WRITTEN_FORMATS)
@pytest.mark.parametrize(("version", "network"), [(1, SAMPLE), (2, SAMPLE_2), (3, SAMPLE_3)])
def test_files_of_every_version_still_open(format, version, network):
    path = Path(__file__).parents[1] / "samples" / f"network-v{version}.{format}"
    assert network_to_dict(read_network(path)) == network_to_dict(network)


def test_the_document_holds_every_detail():
    network = network_from_dict(network_to_dict(SAMPLE_2))
    assert network.households.cells() == ["b", "a", "", "b", ""]
    assert (network.noun.many, network.ids[network.immune].tolist()) == (
        "villages",
        ["007", "alone"],
    )
    assert network.contacts.made_up.tolist() == [True, False, True]
    assert (network.commuters.tolist(), network.scale) == ([3100], 1000)
    assert network.regions.outlines[0][1].tolist() == (SQUARE + 2).tolist()
    assert network.regions.centres[2].tolist() == [2, -3]


def test_columns_added_to_a_saved_workbook_are_read_or_noted(read, refusal):
    book = load_workbook(io.BytesIO(network_bytes(SAMPLE, "xlsx").data))
    for column, cells in zip("DEF", ("Household a a", "immune no yes", "phone 1 2"), strict=True):
        for row, cell in enumerate(cells.split(), 1):
            book["People"][f"{column}{row}"] = cell
    book.save(data := io.BytesIO())
    network = read({"edited.xlsx": data.getvalue()})
    assert network.households.cells() == ["a", "a", "", "", ""]
    assert network.ids[network.immune].tolist() == ["007"]
    assert "column 'phone' is not used" in network.notes[-1]
    book["People"]["E4"] = "maybe"
    book.save(data := io.BytesIO())
    assert "row 4: 'maybe' in column 'immune'" in refusal({"edited.xlsx": data.getvalue()})


def test_a_saved_table_keeps_its_groups_under_headings_in_capitals(read):
    header, rest = network_bytes(SAMPLE_2, "csv").data.decode().split("\n", 1)
    assert network_to_dict(read(f"{header.upper()}\n{rest}")) == network_to_dict(SAMPLE_2)


def test_the_mark_outlasts_a_table_saved_by_another_program(read):
    network = read("source,target,weight,made_up\na,b,0.5,TRUE\nb,c,0.5,FALSE\nd,c,0.1,TRUE\n")
    assert network.contacts.made_up.tolist() == [True, False, True]
    assert "marks 2 contacts as made up" in " ".join(network.notes)


def test_accents_in_a_document_match_however_they_are_typed(read):
    document = network_to_dict(Network.of(["Zoe\u0308", "Ren\xe9"], [0, 0], ["Re\u0301union"]))
    network = read({"network.json": json.dumps(document)})
    assert network.positions_of(split_ids("Zo\xeb, Rene\u0301")).tolist() == [0, 1]
    assert network.positions_of(["Zoe\u0308", "Rene\u0301"]).tolist() == [0, 1]
    assert network.community_position("R\xe9union") == 0


@pytest.mark.parametrize("name", ["n.JSON", "n.csv.gz"])
def test_the_extension_chooses_the_format(name, tmp_path):
    write_network(SAMPLE, tmp_path / name)
    assert network_to_dict(read_network(str(tmp_path / name))) == network_to_dict(SAMPLE)
    with pytest.raises(PlciError, match="must end in"):
        write_network(SAMPLE, tmp_path / "n.pdf")


def test_a_saved_workbook_can_be_edited(read, groups):
    book = load_workbook(io.BytesIO(network_bytes(SAMPLE, "xlsx").data))
    book["People"].append(["Ann", "NORTH"])
    book["People"].append(["Bob", "Nroth"])
    book["Contacts"].append(["Ann", "Bob", "20%"])
    book.save(data := io.BytesIO())
    network = read({"edited.xlsx": data.getvalue()})
    assert (groups(network)["Ann"], network.contacts.weight.tolist()) == ("North", [1, 1, 1, 0.2])
    assert "are added: 'Nroth'" in " ".join(network.notes)


def test_networkx_opens_our_graphml():
    graph = nx.read_graphml(io.BytesIO(network_bytes(SAMPLE, "graphml").data))
    assert graph.nodes["007"] == {"community": "North", "risk": 2}
    assert graph.edges["=1+1", "7"] == {"weight": 1, "max_limit": 0.5}


def test_a_newer_version_and_a_cut_file_are_refused(refusal):
    with pytest.raises(PlciError, match="newer PLCI"):
        network_from_dict(network_to_dict(SAMPLE) | {"version": 4})
    text = network_bytes(SAMPLE, "csv").data
    assert "newer PLCI" in refusal(text.replace(b"plci-network 3", b"plci-network 4"))
    assert "cut short" in refusal(text[: text.index(b"travel,")])


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"people": None}, "lacks the list 'people.id'"),
        ({"communities": [1]}, "must be text"),
        ({"contacts": {"source": [0], "target": [], "weight": [1]}}, "0 entries, not 1"),
        ({"contacts": {"source": [0.5], "target": [1], "weight": [1]}}, "must be a position"),
        ({"contacts": {"source": [0], "target": [9], "weight": [1]}}, "from 0 to 4"),
        (
            {"groupings": [{"name": "x", "groups": [], "group": [0] * 5}]},
            "one of the groups in 'x'",
        ),
        ({"household_column": "street"}, "'street' is none"),
        ({"regions": {"residents": [1, 2]}}, "Every region needs"),
        ({"regions": {"residents": [1, 2, 3], "outlines": [[["a"]], [], []]}}, "must be points"),
    ],
)
def test_a_damaged_document_is_refused(change, expected):
    with pytest.raises(PlciError, match=expected):
        network_from_dict(network_to_dict(SAMPLE) | change)


def test_text_that_starts_like_a_formula_stays_text():
    table = Table("a/b", ["=h", "n"], [["=1+1", np.float64(-0.5)], ["@x", None], ["\t=1", np.nan]])
    rows = list(csv.reader(io.StringIO(csv_bytes(table).decode("utf-8-sig"))))
    assert rows == [["'=h", "n"], ["'=1+1", "-0.5"], ["'@x", ""], ["'\t=1", ""]]
    sheet = load_workbook(io.BytesIO(xlsx_bytes([table]))).active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][:2]] == [("=h", "s"), ("=1+1", "s")]
    assert sheet["B2"].value == -0.5


def test_the_templates_read_cleanly(read):
    files = dict(templates())
    for book, parts, people in (
        ("network.xlsx", ("contacts.csv", "people.csv", "travel.csv"), 6),
        ("census.xlsx", ("regions.csv", "flows.csv"), 1000),
    ):
        whole, apart = read({book: files[book]}), read({part: files[part] for part in parts})
        assert whole.people == people
        assert len(whole.links) > 0
        for key in ("people", "contacts", "travel_links"):
            assert network_to_dict(whole)[key] == network_to_dict(apart)[key]


def test_ids_typed_or_pasted():
    assert split_ids('007, 7;Ann Lee\n"Ray, Bo"\t1 2,7,') == [
        "007",
        "7",
        "Ann Lee",
        "Ray, Bo",
        "1",
        "2",
    ]
    assert read_ids(",".join(map(str, range(500))))[-1] == "499"
    with pytest.raises(PlciError, match="no file"):
        read_ids("absent.txt")
    with pytest.raises(PlciError, match="no ids"):
        read_ids(" , ")


def test_ids_in_a_file(tmp_path, workbook):
    for data in (
        "Zoë\r\n007\r\n".encode("utf-16"),
        "date;ID\nMay;Zoë\nMay;007\n".encode("cp1252"),
        workbook(Cases=[["id"], ["Zoë"], ["007"]]),
    ):
        (tmp_path / "cases").write_bytes(data)
        assert read_ids(str(tmp_path / "cases")) == ["Zoë", "007"]


@pytest.mark.parametrize("name", ["roster.xlsx", "pupils.csv"])
def test_the_class_list_template_has_households_and_immunity(name, read):
    network = read({name: dict(templates())[name]})
    assert network.community_names == ("1A", "2A")
    assert (len(network.households.group_names), network.immune.sum()) == (4, 2)
