"""Any network reads back from every graph format, and no damage gives anything but a refusal."""

import io
import json
import os
import random
import re
import zipfile
from contextlib import suppress
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plci_core.base.errors import PlciError
from tests.formats.workbook_files import ods, xls

ROUNDS = int(os.environ.get("PLCI_FUZZ_ROUNDS", "40"))
SAMPLES = Path(__file__).parents[1] / "samples"
NAMES = ["Ann", "Bo Ray", "Zoë", "R&D", "007", "7", "O'Neil", "李", "a<b", "x,y", "n0", "3B"]


def rows(graph, number):
    position = {node: at + 1 for at, node in enumerate(graph)}
    ends = position.get if number else '"{}"'.format
    return "".join(f"{ends(a)} {ends(b)} {w}\n" for a, b, w in graph.edges(data="weight"))


def matrix(graph):
    cells = nx.to_numpy_array(graph).tolist()
    return "".join(" ".join(map(str, row)) + "\n" for row in cells)


def vertices(graph):
    labels = "".join(f'{at} "{node}"\n' for at, node in enumerate(graph, 1))
    return f"*Vertices {len(graph)}\n{labels}"


def dl(graph, phrases, data):
    labels = ",".join(f'"{node}"' for node in graph)
    return f"dl n={len(graph)} {phrases}\nlabels:\n{labels}\ndata:\n{data}"


def like_igraph(graph):
    numbered = nx.relabel_nodes(graph, {node: f"n{at}" for at, node in enumerate(graph)})
    nx.set_node_attributes(numbered, {f"n{at}": node for at, node in enumerate(graph)}, "name")
    return "\n".join(nx.generate_graphml(numbered))


WRITERS = {
    "a.graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "igraph.graphml": like_igraph,
    "a.gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "a.gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "a.json": lambda graph: json.dumps(nx.node_link_data(graph)),
    "networkx.net": lambda graph: "\n".join(nx.generate_pajek(graph)),
    "matrix.net": lambda graph: f"{vertices(graph)}*Matrix\n{matrix(graph)}",
    "matrix.dl": lambda graph: dl(graph, "", matrix(graph)),
    "numbered.dl": lambda graph: dl(graph, "format=edgelist1", rows(graph, number=True)),
    "named.dl": lambda graph: dl(graph, "format=el1 labels embedded", rows(graph, number=False)),
    "a.sif": lambda graph: (
        "".join(f"{node}\t\n" for node in graph)
        + "".join(f"{a}\t{w}\t{b}\n" for a, b, w in graph.edges(data="weight"))
    ),
}


@st.composite
def graphs(draw):
    nodes = draw(st.lists(st.sampled_from(NAMES), min_size=2, max_size=6, unique=True))
    graph = nx.empty_graph(nodes)
    possible = st.sampled_from(sorted(map(sorted, nx.non_edges(graph))))
    for one, other in draw(st.lists(possible, min_size=1, max_size=8)):
        graph.add_edge(one, other, weight=draw(st.integers(1, 99)) / 100)
    return graph


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=15, derandomize=True, deadline=None)
@given(graphs())
def test_any_graph_reads_back_the_same(read, name, graph):
    found = read({name: WRITERS[name](graph)}, cross="keep").to_networkx()
    assert set(found) == set(graph)
    assert {frozenset((a, b)): w for a, b, w in found.edges(data="weight")} == {
        frozenset((a, b)): w for a, b, w in graph.edges(data="weight")
    }


PATH = nx.Graph([("a", "b", {"weight": 0.5}), ("b", "c", {"weight": 0.25})])
SEEDS = {name: write(PATH).encode() for name, write in WRITERS.items()} | {
    "modes.paj": b'*Network n\n*Vertices 4 2\n1 a\n*Matrix :1 "x"\n1 0\n1 1\n'
    b"*Arcs\n2: 1 3 c Red [1-2]\n"
    b"*Edgeslist\n2 3 4\n*Partition p\n*Vertices 2\n1\n2\n*Network m\n*Vertices 1\n",
    "halves.dl": b"dl nr=3 nc=3 nm=2 format=lowerhalf diagonal absent\nlabels embedded\n"
    b"matrix labels: x y\ndata:\na b c a b 1 c 0 1\na b c a b . c 2 0\n",
    "modes.dl": b"dl nr=2 nc=2 format=nodelist2\nrow labels: a b\ndata:\n1 1 2\n!\n2 2\n",
    "nested.graphml": b'<graphml><key id="k" attr.name="name"><default>x</default></key>'
    b'<graph id="1">'
    b'<node id="g"><graph><node id="a"><data key="k"><nodelabel>A<b/></nodelabel></data></node>'
    b'</graph></node><node id="b"/><edge source="a" target="b"/></graph><graph id="2"/></graphml>',
    "spells.gexf": b'<gexf><graph><attributes class="edge"><attribute id="w" title="weight"/>'
    b'</attributes><node id="g"><node id="a"/></node><node id="b" pid="g"/><node id="c"/>'
    b'<edge source="a" target="b" timestamps="[1,2]"><attvalue for="w" value="2"/>'
    b'<attvalue for="w" value="3"/></edge><edge source="c" target="b"><spell start="1" end="4"/>'
    b"</edge></graph></gexf>",
    "nested.gml": b'graph [ node [ id 1 graph [ node [ id 2 label "&#233;" ] ] ] '
    b"node [ id 3 gid 1 ] edge [ source 2 target 3 ] ] graph [ node [ id 1 ] ]",
    "graphs.json": b'{"graphs": [{"nodes": {"a": {"metadata": {}}, "b": {"parent": "g"}, "g": {}}, '
    b'"edges": [{"source": "a", "target": "b"}]}, {"elements": [{"data": {"id": 1}}]}]}',
    "neighbours.json": b'{"a": {"b": 0.5, "c": {"weight": 0.1}}, "b": [{"id": "c"}], "c": ["a"]}',
    "web.xls": b'<!DOCTYPE html><table><tr><th>from<th colspan="2">to<tr><td rowspan=2>a<td>b<br>'
    b"<tr><td>c<script>x</script></table>",
    **{path.name: path.read_bytes() for path in sorted(SAMPLES.glob("network-v3.*"))},
}  # fmt: skip
ODD = [
    b"",
    b"0",
    b"-1",
    b"7",
    b"1e999",
    b"nan",
    b"9" * 30,
    b"[]",
    b"{}",
    b"null",
    b'"',
    b"\xc2\xb2",
]


def damaged(data, rng):
    """With a few words dropped, doubled, swapped or made odd."""
    words = re.findall(rb"[\w.]+|\s+|.", data, re.DOTALL)
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randrange(len(words)), rng.randrange(len(words))
        kin = [word for word in words if word.isalnum() == words[at].isalnum()]
        span = b"".join(words[at : at + rng.randint(1, 25)])
        change = rng.choice([rng.choice(ODD), rng.choice(kin), rng.choice(kin), span, None])
        if change is None:
            words[min(at, other) : max(at, other)] = []
        else:
            words[at] = change
    return b"".join(words)


def with_a_damaged_part(data, rng):
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(new := io.BytesIO(), "w") as book,
    ):
        victim = rng.choice([name for name in old.namelist() if re.search("sheet|content", name)])
        for name in old.namelist():
            book.writestr(name, damaged(old.read(name), rng) if name == victim else old.read(name))
    return new.getvalue()


def with_flipped_bytes(data, rng):
    changed = bytearray(data)
    for at in rng.sample([at for at, byte in enumerate(data) if 0 < byte < 255], 3):
        changed[at] = rng.randrange(256)
    return bytes(changed)


def refusals(read, name, data, damage):
    """Any other exception fails the test."""
    rng, count = random.Random(name), ROUNDS
    for _ in range(ROUNDS):
        with suppress(PlciError):
            read({name: damage(data, rng)}, graph=rng.choice([None, None, "all", "2"]))
            count -= 1
    return count


@pytest.mark.parametrize("name", SEEDS)
def test_a_damaged_file_is_read_or_refused(name, read):
    assert read({name: SEEDS[name]}).people > 1
    damage = with_a_damaged_part if name.endswith(".xlsx") else damaged
    assert refusals(read, name, SEEDS[name], damage) > 0


@pytest.mark.parametrize(
    ("write", "damage"), [(ods, with_a_damaged_part), (xls, with_flipped_bytes)]
)
def test_a_damaged_workbook_is_read_or_refused(write, damage, read):
    data = write([["from", "to", "n"], ["a", "b", 2], [None, "c", 1.5]], [(1, 0, 2, 0)])
    assert read({"book": data}).people == 3
    assert refusals(read, "book", data, damage) > 0


@pytest.mark.parametrize(
    ("name", "start", "piece"),
    [
        ("a.dl", "dl ", "labels "), ("a.dl", "dl n", " "), ("a.dl", "dl ", "row "),
        ("a.dl", "dl data", " "), ("a.dl", "dl n=1 data: ", '"a '), ("a.gml", 'graph [ x "', "&a"),
        ("a.net", "*Vertices 1\n*Arcs :", " 1"),
        ("a.gexf", '<gexf><edge intervals="', "[1 "), ("a.gexf", '<gexf><edge intervals="', "[1,"),
    ],
)  # fmt: skip
def test_long_repeats_do_not_stall_the_patterns(name, start, piece, refusal):
    end = {"a.dl": "\ndata:\n", "a.gml": '"', "a.net": "\n1 2", "a.gexf": '"/></gexf>'}[name]
    assert name in refusal({name: start + piece * 100_000 + end})
