"""Each rule of a playbook on reports that the test dictates, and playbooks as text."""

import numpy as np
import pytest
from hypothesis import given

from plci_core import Network, PlciError
from plci_core.network.edges import Edges
from plci_core.response.measures.in_force import MeasuresInForce
from plci_core.response.measures.measure import Reports
from plci_core.response.playbook import STANDARD, Playbook
from tests.response.examples import model_of, roster
from tests.response.test_properties import few, playbooks


def home_days(text, reports, person, network=None):
    """The days on which a person is at home. `reports` maps a day to who is reported on it."""
    rules, days = MeasuresInForce(model_of(network or roster()), [Playbook.parse(text)]), []
    for day in range(1, 40):
        who = np.array(reports.get(day, []), dtype=np.int64)
        rules.begin_day(Reports(0 * who, who, 0 * who + day - 1), day)
        days += [day] * bool(rules.attendance.away_in(0, day)[person])
    return days


def span(first, last):
    return list(range(first, last + 1))


@pytest.mark.parametrize(
    ("text", "reports", "person", "days"),
    [
        ("isolate", {3: [0]}, 0, span(3, 6)),
        ("nothing", {3: [0]}, 0, []),
        ("trace=1,trace_days=2", {3: [0]}, 120, [3, 4]),
        ("trace", {3: [0]}, 1, []),
        ("close-1", {3: [0], 5: [1]}, 9, span(3, 9)),
        ("close-1", {3: [0]}, 24, []),
        ("close-2", {3: [0], 9: [1]}, 9, span(9, 15)),
        ("close-2", {3: [0], 10: [1]}, 9, []),
        ("close-2", {3: [0], 4: [24]}, 9, []),
        ("close-2,count_days=10", {3: [0], 10: [1]}, 9, span(10, 16)),
        ("close-2,close_days=3", {1: [0, 1], 3: [2], 4: [3]}, 9, span(1, 6)),
        ("close-1,until_quiet=1", {3: [0], 5: [1]}, 9, span(3, 11)),
        ("close_group_at=2", {3: [0], 4: [24]}, 30, span(4, 10)),
        ("close_group_at=2", {3: [0], 4: [24]}, 48, []),
        ("close_all_at=2,close_all_days=2", {3: [0], 4: [200]}, 100, [4, 5]),
        ("close-1,stop_at=2", {1: [50], 2: [100], 3: [0]}, 9, []),
        ("close-1,stop_at=3", {1: [50], 2: [100], 3: [0]}, 9, span(3, 9)),
        ("close-1", {1: [0], 20: [1]}, 0, span(1, 7) + span(20, 26)),
        ("close-1,exempt=1", {1: [0], 20: [1]}, 0, span(1, 4)),
        ("trace=1,exempt=1", {1: [0], 20: [120]}, 0, span(1, 4)),
    ],
)
def test_who_is_at_home_when(text, reports, person, days):
    assert home_days(text, reports, person) == days


@pytest.mark.parametrize(("share", "traced"), [(0.1, 1), (0.5, 1), (0.51, 2), (0.8, 2), (0.81, 3)])
def test_contacts_are_traced_from_the_strongest_down(share, traced):
    weights = 1 - np.exp(-np.array([0.2, 0.5, 0.3]))
    star = Network.of("abcdef", [0] * 6, ["all"], Edges.of([0, 0, 0], [1, 2, 3], weights))
    home = [at for at in range(1, 6) if home_days(f"trace={share}", {1: [0]}, at, star)]
    assert home == sorted([2, 3, 1][:traced])


@few
@given(playbooks)
def test_a_playbook_reads_back_from_its_text_and_is_one_sentence(playbook):
    assert Playbook.parse(playbook.spec) == playbook
    rule = playbook.sentence(model_of(roster()))
    assert rule.endswith(".") and rule.count(".") == 1 and "communit" not in rule


def test_the_words_come_from_the_columns():
    wards = Network.of("abcdefgh", [0] * 4 + [1] * 4, "EW", community_kind="Ward")
    assert "close a ward for 7 days" in STANDARD["close-1"].sentence(model_of(wards))
    assert "close a year group for" in Playbook(close_group_at=3).sentence(model_of(roster()))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("shut_at=2", "'shut_at=2' is neither .*close-all.* The fields are .*close_at"),
        ("close-3", "'close-3' is neither"),
        ("", "'' is neither"),
        ("trace=1.5", "from 0 to 1; '1.5' is not allowed"),
        ("close_at=1.5", "a whole number"),
        ("trace=1,trace=0", "sets trace twice"),
    ],
)
def test_a_bad_playbook_is_refused_with_what_would_work(text, message):
    with pytest.raises(PlciError, match=message):
        Playbook.parse(text)
