"""Any network, in any shape and spelling, reads back the same or is refused with a cause."""

import random
from collections import Counter

import pytest
from hypothesis import given, settings

from plci_core.base.errors import PlciError
from plci_core.formats import ReadOptions, SourceFile, network_to_dict, read_files
from plci_core.formats.review import Review
from tests.formats.test_rosters import ROSTERS
from tests.formats.test_shapes import LISTS, WITH_CLASSES, WITHOUT_CLASSES
from tests.formats.written_tables import DIALECTS, SHAPES, as_text, networks

SEPARATORS = {",": "comma", ";": "semicolon", "\t": "tab"}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_network_reads_back_the_same(shape, read):
    outcomes = Counter()

    @settings(max_examples=50)
    @given(networks(), DIALECTS)
    def check(drawn, dialect):
        rows = SHAPES[shape](drawn)
        text, options = as_text(rows, *dialect), {}
        if shape == "adjacency" and not drawn.people[0].startswith("p"):
            # Without a header, numbers may be weights, and a lone name on top may be a title.
            options = {"layout": "adjacency", "separator": SEPARATORS[dialect[0]]}
        try:
            network = read(text, cross="keep", **options)
        except PlciError as error:
            assert "data.csv" in str(error)
            outcomes["refused"] += 1
            return
        outcomes["read"] += 1
        ends = zip(
            network.ids[network.contacts.source], network.ids[network.contacts.target], strict=True
        )
        assert sorted(network.ids) == sorted(drawn.people), text
        assert set(map(frozenset, ends)) == set(map(frozenset, drawn.pairs)), text

    check()
    assert outcomes["read"] > 9 * outcomes["refused"]


SAMPLES = (WITH_CLASSES, WITHOUT_CLASSES, LISTS, ROSTERS)
TABLES = [table for tables in SAMPLES for table in tables.values() if isinstance(table, str)]
JUNK = [
    "", "NA", "0", "-1", "1e+05", "1.0", "1e999", "²", "x", "✓", "a;b", '"', "[", "['a']", ":",
    "a: b", "5-15 min", "<", "2024-03-01", "#", "##", "Total", "(min)", "4A", "class", "id", "name",
    "event", "infector", "weight", "distance", "vaccinated", "household", "first name", "pupils",
    "a+b", "9" * 5000, "(" * 3000, " a" * 3000,
]  # fmt: skip
OPTIONS = [
    *({"layout": layout} for layout in ReadOptions.describe()["layout"].choices),
    *({f"{column}_column": choice} for choice in ("1", "2", "1+2", "class", "none")
      for column in ("id", "source", "target", "weight", "community", "household", "immune")),
    {"header": "yes"}, {"header": "no"}, {"skip_rows": 1}, {"weights": "distances"},
    {"id_spelling": "exact"}, {"roles": "0.csv=people"}, {"roles": "0.csv=contacts"},
]  # fmt: skip


def damaged(rng):
    rows = [line.split(",") for line in rng.choice(TABLES).splitlines()]
    for _ in range(rng.randrange(4)):
        row, column = rng.choice([0, rng.randrange(len(rows))]), rng.randrange(len(rows[0]) or 1)
        change = rng.randrange(6)
        if change < 2:
            rows[row][column : column + change] = [rng.choice(JUNK)]
        elif change == 2:
            rows = [cells[:column] + cells[column + 1 :] for cells in rows]
        elif change == 3:
            rows = rows[:row] + rows[row + rng.choice([1, 99]) :] or [[]]
        elif change == 4:
            rows.insert(row, list(rng.choice(rows)))
        else:
            junk = rng.choice(JUNK)
            rows[1:] = [[*cells[:column], junk, *cells[column + 1 :]] for cells in rows[1:]]
    return "\n".join(map(",".join, rows)).encode()


def outcome_of_damage(seed):
    rng = random.Random(seed)
    files = [SourceFile(f"{at}.csv", damaged(rng)) for at in range(rng.choice([1, 1, 2]))]
    options = ReadOptions(**(rng.choice(OPTIONS) if rng.random() < 0.5 else {}))
    try:
        reading = read_files(files, options)
    except PlciError:
        return "refused"
    assert not any(table.account.unaccounted.size for table in reading.review.tables)
    again = read_files(files, options, Review(reading.review.mapping))
    assert network_to_dict(again.network) | {"notes": []} == network_to_dict(reading.network) | {
        "notes": []
    }
    return "read"


def test_damaged_tables_raise_nothing_but_our_error():
    outcomes = Counter(map(outcome_of_damage, range(400)))
    assert min(outcomes["read"], outcomes["refused"]) > 40
