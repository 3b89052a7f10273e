import csv
import json
from pathlib import Path

import pytest
from openpyxl import load_workbook

import plci_core

QUICK = "--disease flu --runs 20 --playbook close-2"
SPREAD = ["q05", "q25", "q50", "q75", "q95"]
# Names that look like markup and formulas, and a class that does.
ILL = {"=Ana+1": "2024-03-11", "<b>Ben</b>": "2024-03-13", "[red]Cy": "2024-03-14"}
CLASS = "<i>4A"


@pytest.fixture(autouse=True)
def school(plci):
    pupils = [(name, CLASS, onset) for name, onset in ILL.items()]
    pupils += [(f"Pupil {n}", CLASS if n < 7 else "4B", "") for n in range(30)]
    for file, width in (("roster.csv", 3), ("classes.csv", 2)):
        rows = [("name", "class", "onset"), *pupils]
        Path(file).write_text("".join(",".join(row[:width]) + "\n" for row in rows))
    cases = [*ILL.items(), ("Zoe Visitor", "2024-03-14")]
    Path("cases.csv").write_text("name,onset\n" + "".join(f"{a},{b}\n" for a, b in cases))


def test_json_has_the_figures_of_the_public_function(plci):
    found = plci(f"respond classes.csv --cases cases.csv {QUICK} --days 5 --seed 3 --json").json
    network = plci_core.read_network("classes.csv")
    cases = plci_core.read_cases("cases.csv", network=network)
    own = plci_core.respond(network, cases, "flu", days=5, runs=20, playbooks=["close-2"], seed=3)
    assert (found["today"], found["cases_used"], found["recommended"]) == (
        "2024-03-15",
        4,
        "close-2",
    )
    assert list(found["r"]) == list(found["unreported"]) == SPREAD
    assert found["r"]["q50"] == own.r.q50 and found["seconds"] > 0
    assert found["playbooks"]["close-2"]["reports"]["q95"] == own.playbooks["close-2"].reports.q95
    closure = found["actions"][0]
    assert (closure["kind"], closure["who"], closure["until"]) == ("close", [CLASS], "2024-03-21")
    assert "3 cases" in closure["why"]
    assert any("'Zoe Visitor'" in note for note in found["notes"])


def test_without_cases_the_onset_column_is_the_list_and_today_cuts_it(plci):
    found = plci(f"respond roster.csv {QUICK} --today 14/03/2024 --json").json
    assert (found["today"], found["cases_used"]) == ("2024-03-14", 2)


def test_the_terminal_says_what_to_do_first(plci):
    printed = plci(f"respond roster.csv {QUICK}").out
    assert printed.index(f"Close class {CLASS} up to and including Thu 21 Mar") < printed.index("★")
    assert "[red]Cy" in printed and "made up" not in printed


def test_a_measure_already_taken_is_kept(plci):
    Path("taken.csv").write_text("who,from,until\n4B,2024-03-14,2024-03-25\n")
    actions = plci(f"respond roster.csv {QUICK} --measures taken.csv --json").json["actions"]
    assert (["4B"], "2024-03-25") in [(action["who"], action["until"]) for action in actions]


def test_the_briefing_names_nobody_unless_asked(plci):
    plci(f"respond classes.csv --cases cases.csv {QUICK} --out plain.html")
    plci(f"respond classes.csv --cases cases.csv {QUICK} --out named.html --names")
    plain, named = (Path(f"{n}.html").read_text().split("<script>")[0] for n in ("plain", "named"))
    for name in ("=Ana+1", "Ben&lt;", "[red]Cy", "Pupil 3", "Zoe Visitor"):
        assert name in named and name not in plain
    assert "Close class &lt;i&gt;4A" in plain and "does not replace" in plain
    assert "<b>Ben" not in named and CLASS not in named


def test_the_workbook_starts_with_who_stays_home_as_text(plci):
    for suffix in ("xlsx", "csv", "json"):
        assert plci(f"respond roster.csv {QUICK} --out today.{suffix}").code == 0
    book = load_workbook("today.xlsx")
    heading, *rows = book["Stay home"].iter_rows()
    assert [cell.value for cell in heading] == [
        "Who",
        "Class",
        "Last day at home",
        "Why",
        "By",
        "Rule",
    ]
    assert {cell.data_type for row in rows for cell in row} == {"s"}
    assert {row[0].value for row in rows} == {*ILL, *(f"Pupil {n}" for n in range(7))}
    assert {row[2].value for row in rows} == {"Thu 21 Mar 2024"}
    days = [row[0] for row in book["By day"].iter_rows(min_row=2, values_only=True)]
    assert (days[0], days[-1]) == ("2024-03-11", "2024-03-29")
    (row,) = csv.DictReader(Path("today.csv").read_text("utf-8-sig").splitlines())
    saved = json.loads(Path("today.json").read_text())
    assert float(row["reports_q50"]) == saved["playbooks"]["close-2"]["reports"]["q50"]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "json"])
def test_a_drill_reads_back_as_itself_and_as_made_up(plci, suffix):
    assert plci(f"drill classes.csv --disease flu --r 3 --today 6 --out d.{suffix}").code == 0
    network = plci_core.read_network("classes.csv")
    read = plci_core.read_cases(f"d.{suffix}", network=network)
    assert read.made_up and read.cases == plci_core.drill(network, "flu", r=3, today=6).cases


def test_a_drill_can_be_answered_and_replayed(plci):
    told = plci("drill --people 150 --disease flu --r 2.5 --today 14 --out d.csv").out
    command = told.split("Practise with: plci ")[1].splitlines()[0]
    assert "This is a drill" in plci(f"{command} --playbook isolate --runs 10").out

    words = "replay --people 150 --cases d.csv --disease flu --days 4 --every 4"
    found = plci(f"{words} --out r.html --json").json
    reports = [case.reported for case in plci_core.read_cases("d.csv").cases]
    assert len(found["forecasts"]) > 1 and found["crps_ratio"] > 0
    inside = []
    for one in found["forecasts"]:
        assert one["observed"] == sum(0 < day - one["today"] <= 4 for day in reports)
        inside.append(one["reports"]["q05"] <= one["observed"] <= one["reports"]["q95"])
    assert found["held_90"] == sum(inside) / len(inside)
    assert found["summary"][0].split("forecast")[0] in Path("r.html").read_text()
    assert "Came in 4 days" in plci(f"{words} --out r.xlsx").out
    assert load_workbook("r.xlsx")["Forecasts"].max_row == len(inside) + 1


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("respond classes.csv", "--cases FILE"),
        ("respond --cases cases.csv", "--people N"),
        (
            "respond roster.csv --today soon",
            "--today: 'soon' is not a date. Write it as 2024-03-14",
        ),
        ("respond roster.csv --today 2024-03-01", "the first report is of 12 Mar 2024"),
        ("respond cases.csv --people 300", "put --cases before it"),
        ("respond roster.csv --days 0", "from 1 to"),
        ("respond roster.csv --onset-column began", "no column 'began'"),
        ("respond classes.csv --cases cases.csv --out cases.csv", "one of the files being read"),
        ("respond --people 2 --cases cases.csv --r 0.5", "4 cases"),
        ("replay roster.csv", "No earlier forecast can be checked yet"),
        ("drill classes.csv --out d.html", ".csv or .xlsx"),
    ],
)
def test_bad_input_says_what_would_work(plci, words, told):
    refused = plci(f"{words} --disease flu")
    assert (refused.code, refused.out) == (2, "") and told in refused.err
