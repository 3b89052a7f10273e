import csv
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

from plci_core import example, prepare

FEW = "--disease flu --r 2 --runs 30 --playbook nothing --playbook close_at=2,close_days=5"


def test_json_has_the_figures_of_the_public_function(plci):
    found = plci(f"prepare school {FEW} --initial 2 --seed 4 --json").json
    names = ["nothing", "close_at=2,close_days=5"]
    own = prepare(example("school"), "flu", r=2, runs=30, playbooks=names, initial=2, seed=4)
    assert list(found["playbooks"]) == names and found["recommended"] == own.recommended
    for name, figures in found["playbooks"].items():
        for key in ("spec", "rule", "infected_mean", "infected_se", "cost_mean", "cost_se"):
            assert figures[key] == getattr(own.playbooks[name], key)
        assert figures["score_mean"] == pytest.approx(
            figures["cost_mean"] + 10 * figures["infected_mean"]
        )
    assert found["seconds"] > 0 and found["disease"]["r"] == 2


def test_people_alone_mix_evenly_and_the_advice_is_printed_first(plci):
    printed = plci("prepare --people 80 --disease covid --runs 1 --playbook isolate").out
    assert printed.index("80 people") < printed.index("Keep reported cases") < printed.index("★")


def test_every_kind_of_file(plci, village):
    for suffix in ("html", "xlsx", "csv", "json"):
        assert plci(f"prepare {village} {FEW} --out p.{suffix}").code == 0
    figures = json.loads(Path("p.json").read_text())["playbooks"]
    rows = list(csv.DictReader(Path("p.csv").read_text("utf-8-sig").splitlines()))
    assert {row["playbook"]: float(row["cost_mean"]) for row in rows} == {
        name: one["cost_mean"] for name, one in figures.items()
    }
    assert load_workbook("p.xlsx").sheetnames == ["Playbooks", "By day", "About"]
    report = Path("p.html").read_text()
    assert "Set by you" in report and "Lessler" in report and "does not replace" in report


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("--disease flu", "--people N"),
        ("school --disease plague", "one of flu, covid, covid-current, measles"),
        ("school --disease flu --immune 80", "--immune: Share already immune (immune) must be"),
        ("school --disease flu --playbook shut=2", "close_at"),
        ("school --disease custom --r 2", "incubation"),
        ("--people 5 --disease measles", "R"),
        ("school --disease flu --out p.pdf", ".html or .xlsx"),
    ],
)
def test_bad_input_says_what_would_work(plci, words, told):
    refused = plci(f"prepare {words}")
    assert (refused.code, refused.out) == (2, "") and told in refused.err
