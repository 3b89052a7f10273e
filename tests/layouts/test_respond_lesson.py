"""The drill of the fifth lesson goes as its steps and its answer say."""

from layouts.learn.drill_lesson import DAYS, SEED
from plci_core.workspace.situations import findings
from plci_core.workspace.situations.cases import on_day
from plci_core.workspace.situations.drills import played_to_today
from plci_core.workspace.situations.playbooks import with_adopted
from plci_core.workspace.situations.starting import example_drill
from tests.workspace.outbreaks import ticked


def test_an_addition_is_worth_considering_and_shows_only_after_some_days():
    first = example_drill("flu", "school", SEED)
    found = findings.ADVICE.run(first, float)
    assert (first.cases.counted, found.adopted) == (12, "guidance")
    drills, gaps = [first, with_adopted(first, found.playbooks[found.recommended].spec)], []
    for _ in range(DAYS):
        drills = [played_to_today(on_day(ticked(one), one.today + 1)) for one in drills]
        gaps.append(drills[0].cases.counted - drills[1].cases.counted)
    assert gaps[0] == 0 and gaps[-1] >= 5
