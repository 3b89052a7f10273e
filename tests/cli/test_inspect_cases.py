from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def files(plci):
    Path("classes.csv").write_text("name,class\nAna,4A\nBen,4A\nCleo,4B\nDev,4B\n")
    Path("cases.csv").write_text(
        "name,onset\nana,13/03/2024\nZoe,15/03/2024\nDev,\nAna,14/03/2024\n"
    )


def test_cases_alone_and_beside_a_network(plci):
    alone = plci("inspect --cases cases.csv --json").json
    both = plci("inspect classes.csv --cases cases.csv --json").json
    for found in (alone, both):
        del found["cases"]["notes"]
        assert found["cases"] == {
            "rows": 4, "counted": 3, "with_onset": 2,
            "first_onset": "2024-03-13", "last_onset": "2024-03-15", "interval": "day",
        }  # fmt: skip
    assert both["people"] == 4
    assert any("not in the network: 'Zoe'" in note for note in both["notes"])
    assert "13 Mar 2024" in plci("inspect --cases cases.csv").out


def test_options_for_tables_reach_the_cases_if_there_is_no_network(plci):
    found = plci("inspect --cases cases.csv --id-column none --json").json
    assert found["cases"]["counted"] == 4


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("", "Give a network, --cases FILE, or both"),
        ("--cases classes.csv", "which column says when"),
        ("--cases none.csv", "no file 'none.csv'"),
        ("--cases cases.csv --out net.json", "--out converts a network"),
    ],
)
def test_refusals(plci, words, told):
    refused = plci(f"inspect {words}")
    assert refused.code == 2 and told in refused.err
