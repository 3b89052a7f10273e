"""`plci regions`, the function of that name, and the commands that point to them."""

import csv
import gzip
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pytest
from openpyxl import load_workbook

import plci_core
from plci_core.disease.scores import pinball_loss

SPREAD = ["q05", "q25", "q50", "q75", "q95"]
QUICK = "--n 4 --gmax 1 --runs 2 --workers 1"


@pytest.fixture
def states(tmp_path):
    (tmp_path / "states.csv").write_text(
        "state,population\nNJ,8900000\nNY,19500000\nPA,12800000\nHI,1400000\n"
    )
    (tmp_path / "flows.csv").write_text("from,to,commuters\nNJ,NY,400000\nNJ,PA,120000\nNJ,HI,20\n")
    names = {"New Jersey": 1.3, "New York": 1.1, "Pennsylvania": 1, "Hawaii": 0.8, "Guam": 1}
    rows = [
        f"{date(2025, 1, 4) + timedelta(7 * week)},{name},{round(500 * growth**week)}\n"
        for week in range(10)
        for name, growth in names.items()
    ]
    (tmp_path / "cases.csv").write_text("week_ending,state,cases\n" + "".join(rows))
    return "regions states.csv flows.csv --disease covid"


def test_the_json_of_a_forecast_and_the_function_agree(plci, states):
    found = plci(f"{states} --cases cases.csv --today 2025-03-01 --weeks 3 --replay --json").json
    assert (found["today"], found["forecast_ends"][0]) == ("2025-03-01", "2025-03-08")
    assert list(found["regions"]) == ["NJ", "NY", "PA", "HI"] and found["attention"][0] == "NJ"
    place = found["regions"]["NJ"]
    assert (place["population"], place["last_week"]) == (8_900_000, 4079)
    assert [list(one) for one in (place["growth"], *place["forecast"])] == [SPREAD] * 4
    assert "Guam (4,500)" in found["warnings"][0] and found["questions"] == []
    assert not {"routes", "policies", "recommended", "front"} & set(found) and "level" not in place

    result = plci_core.regions(
        "states.csv", "flows.csv", disease="covid", cases="cases.csv", today=date(2025, 3, 1),
        weeks=3, replay=True,
    )  # fmt: skip
    assert (result.regions, result.replay, result.plan) == (found["regions"], found["replay"], None)


def test_a_plan_from_first_cases(plci, states):
    done = plci(f"{states} --initial NJ=300 --plan --worth 300 --plan-weeks 8 {QUICK} --json")
    found = done.json
    assert "First answer" in done.err and found["regions"]["NJ"]["last_week"] == 300
    assert list(found["policies"]) == ["none", "national", "thresholds", "suel", "marginal"]
    for one in found["policies"].values():
        assert one["score_mean"] == pytest.approx(one["cost_mean"] + 300 * one["infected_mean"])
    assert found["recommended"] == found["plan"]["method"]
    assert [one["chosen"] for one in found["front"]].count(True) == 1

    found = plci(f"{states} --initial NJ=300 --r 2 --plan --method marginal {QUICK} --json").json
    levels = {name: one["level"] for name, one in found["regions"].items()}
    assert levels["NJ"] == "strict" and levels["NY"] != levels["HI"] == "none"
    assert found["routes"] and all(one["averted"] > 0 < one["limit"] for one in found["routes"])
    assert ("NJ", "NY") in [(one["from"], one["to"]) for one in found["routes"]]


def test_the_screen_reads_like_an_announcement(plci, states):
    Path("levels.csv").write_text("level,cut,cost\nmasks,10%,0.01\nclosures,40%,0.4\n")
    Path("past.csv").write_text("state,level,from,until\nNew York,masks,2025-01-01,\n")
    files = "--cases cases.csv --levels levels.csv --measures past.csv"
    out = plci(f"{states} {files} --plan --method marginal --worth 300 --replay {QUICK}").out
    for words in (
        "COVID-19 (2020) in 4 states", "Look first at NJ", "From Monday 10 Mar, closures limits in",
        "review in two weeks", "Against “no limits”", "earlier dates held", "They are yours.",
    ):  # fmt: skip
        assert words in out


def test_the_files_to_hand_on(plci):
    found = plci_core.regions(
        "example", disease="covid", plan=True, replay=True, method=["marginal"], runs=2, workers=1
    )
    for suffix in ("html", "xlsx", "csv"):
        found.write(f"out.{suffix}")
    page = Path("out.html").read_text(encoding="utf-8")
    assert found.plan["announcement"] in page and "are made up" in page and "Pareto front" in page
    book = load_workbook("out.xlsx")
    levels = {name: weeks for name, _, *weeks in list(book["Levels by week"].values)[1:]}
    assert levels == {name: one["levels"] for name, one in found.regions.items()}
    assert {"Forecast", "Policies", "Front", "Replay"} <= set(book.sheetnames)

    rows = list(csv.DictReader(Path("out.csv").read_text(encoding="utf-8").splitlines()))
    assert len(rows) == 21 * 4 * 23
    wanted = {"location": "Vey", "horizon": "1", "output_type_id": "0.95"}
    (row,) = (one for one in rows if wanted.items() <= one.items())
    assert row == wanted | {
        "reference_date": "2026-12-06",
        "target": "wk inc covid case",
        "target_end_date": "2026-12-13",
        "output_type": "quantile",
        "value": f"{found.regions['Vey']['forecast'][1]['q95']:.0f}",
    }


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("", "either a table of counts"),
        ("--cases cases.csv --initial NJ=3", "either a table of counts"),
        ("--initial NJ", "PLACE=CASES"),
        ("--initial TX=3", "no place 'TX'"),
        ("--initial HI=2,000,000", "from 1 to its 1,400,000"),
        ("--cases none.csv", "none.csv"),
        ("--cases cases.csv --today soon", "--today: 'soon' is not a date"),
        ("--cases cases.csv --weeks 9", "--weeks"),
        ("--cases cases.csv --capacity 100", "--plan"),
        ("--cases cases.csv --plan --method best", "no policy 'best'"),
        ("--cases cases.csv --plan --q1 0 --q2 0", "both 0"),
        ("--cases cases.csv --plan --capacity 9 --admitted 0", "needs the share"),
        ("--cases cases.csv --out cases.csv", "being read"),
        ("--initial NJ=3 --replay", "at least 4 complete weeks"),
    ],
)
def test_bad_input_is_refused_with_the_cause(plci, states, flags, cause):
    done = plci(f"{states} {flags}")
    assert done.code == 2 and cause in done.err


def test_the_function_keeps_its_name_when_the_package_of_that_name_is_imported():
    script = (
        "import plci_core.regions.engine; from plci_core import regions; assert callable(regions)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize(
    "command", ["plan --method ninr", "run --method ninr --runs 2 --workers 1"]
)
def test_the_papers_model_says_what_it_made_of_300_cases(plci, states, command):
    tables = f"{command} states.csv flows.csv --people 1000"
    done = plci(f"{tables} --infected NJ=300")
    assert (
        done.code == 0
        and "300 cases in NJ became 43,000" in done.err
        and "plci regions" in done.err
    )
    assert "became" not in plci(f"{tables} --infected NJ=425,000").err


def test_responds_refusal_points_here(plci, states):
    Path("day.csv").write_text("date,state,cases\n2025-03-01,NJ,100\n2025-03-02,NJ,200\n")
    done = plci("respond states.csv flows.csv --cases day.csv --disease covid")
    assert done.code == 2 and "Regions (plci regions)" in done.err.partition("Error")[2]


def test_influenza_as_reported_lines_up_with_the_cdcs_weeks(plci, real_data):
    folder, today = real_data / "regions", "2024-02-17"

    def rows(name, **wanted):
        with gzip.open(folder / "flu" / name, "rt") as text:
            return [one for one in csv.DictReader(text) if wanted.items() <= one.items()]

    then = rows("as_reported.csv.gz", as_of=today)
    Path("then.csv").write_text(
        "\n".join(",".join(one) for one in (then[0], *map(dict.values, then)))
    )
    tables = (folder / "geodata_2019_statelevel.csv", folder / "mobility_2011-2015_statelevel.csv")
    found = plci(f"regions --cases then.csv --today {today} --disease flu --json", *tables).json
    assert found["forecast_ends"] == ["2024-02-24", "2024-03-02", "2024-03-09", "2024-03-16"]
    with (folder / "flu" / "admissions.csv").open() as text:
        came = {
            (one["week_ending"], one["state"]): one["admissions"] for one in csv.DictReader(text)
        }
    losses = []
    for one in rows("cdc_forecasts.csv.gz", as_of=today, model="baseline"):
        week = int(one["weeks_ahead"]) - 1
        ours = list(found["regions"][one["state"]]["forecast"][week].values())
        observed = float(came[found["forecast_ends"][week], one["state"]])
        losses.append(pinball_loss([ours, [float(one[key]) for key in SPREAD]], observed))
    assert len(losses) == 204 and np.divide(*np.sum(losses, axis=0)) < 1.1


def test_italys_tiers_are_near_the_published_effects(plci, real_data):
    tables = [
        real_data / "regions" / "italy" / f"{name}.csv" for name in ("regions", "cases", "levels")
    ]
    found = plci(
        "regions --disease covid --json", tables[0], "--cases", tables[1], "--measures", tables[2]
    ).json
    orange, red = found["effects"]
    assert (
        0.78 < orange["ratio"] < 0.98 and 0.73 < red["ratio"] < 0.87 and red["against"] == "Yellow"
    )
