from dataclasses import replace

import pytest

from plci_core import LineList, Measure, Network, respond
from plci_core.formats.cases.line_list import Case
from plci_core.report.response.action_lines import action_lines
from plci_core.report.response.briefing import briefing_html
from plci_core.report.response.work_lists import as_pasted, stay_home_table

NAMES = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Oak"]
PLACE = Network.of(
    [f"={n}" for n in range(60)], [n // 10 for n in range(60)], NAMES, community_kind="class"
)
CASES = LineList(tuple(Case(f"={10 * n}", onset=5) for n in range(5)), dated=False, rows=5)


def advice(network=PLACE, playbooks=("close-1",), **more):
    return respond(network, CASES, "flu", playbooks=playbooks, runs=40, **more)


def test_many_closures_share_a_line_and_those_in_force_are_told_apart():
    lines = action_lines(advice(measures=[Measure("close", "Oak", 4, 8)]).advice)
    assert [line.text for line in lines] == [
        "Tell the local health department today, if you have not yet.",
        "5 ill people stay home up to and including day 11 (provisional).",
        "Close 5 classes up to and including day 12: Ash, Birch, Cedar, Elm and Fir.",
        "Already closed, up to and including day 8: Oak.",
    ]


def test_a_briefing_does_not_name_the_families_that_are_communities():
    families = replace(PLACE, community_kind="family", household_column="family")
    page = briefing_html(advice(families)).decode().split("<script>")[0]
    assert "5 households" in page and not any(name in page for name in NAMES)


def test_the_alternatives_are_not_near_copies_of_the_advice():
    near = ["close_at=1,close_days=3", "close_at=1,close_days=4", "close_at=2,close_days=3"]
    found = advice(playbooks=[*near, "close-all", "isolate", "nothing"])
    assert len(set(found.options) & set(near)) <= 1
    assert "close-all" in found.options and "nothing" not in found.options


@pytest.mark.parametrize("row", [1, 50])
def test_a_pasted_name_is_no_formula(row):
    lines = as_pasted(stay_home_table(advice().advice)).splitlines()
    assert len(lines) == 51 and lines[row].startswith("'=") and lines[row].count("\t") == 5
