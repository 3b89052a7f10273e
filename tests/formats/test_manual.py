"""What docs/data.md shows is what the reader does."""

import re
from pathlib import Path

PAGE = (Path(__file__).parents[2] / "docs" / "data.md").read_text(encoding="utf-8")


def test_each_layout_reads_as_shown(read, pairs):
    roster, contacts, travel, regions, flows = re.findall(r"```csv\n(.*?)```", PAGE, re.S)
    people = "id,community\nAna,North\nBen,North\nCleo,South\n"
    network = read({"1": contacts, "2": people, "3": travel}, cross="keep")
    assert pairs(network) == {"Ana-Ben": 0.4, "Ben-Cleo": 0.1}
    assert pairs(network, links=True) == {"North-South": 0.5}
    assert read(roster).households.cells() == ["Lopez", "Ray", "Lopez"]
    assert read(roster).immune.tolist() == [True, False, False]
    assert pairs(read({"1": regions, "2": flows}, people=1100), links=True) == {"Coast-Hills": 10}
    assert read(re.search(r"```json\n(.*?)```", PAGE, re.S)[1]).name == "Village"


def test_each_other_shape_reads_as_shown(read, pairs):
    examples = re.findall(r"^\| [^|]+ \| `([^`]+ / [^`]+)` \|[^|]+\| `?(\w*)", PAGE, re.M)
    assert len(examples) > 7
    for example, layout in examples:
        for choice in {"auto", layout or "auto"}:
            network = read(example.replace(" / ", "\n"), layout=choice, cross="keep")
            assert set(pairs(network)) == {"A-B", "B-C"}, example
