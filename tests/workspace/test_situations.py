"""Keeping situations: versions, the file, share links, findings, and deleting for good."""

import json
import zlib
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np
import pytest

from plci_core import PlciError, example, prepare
from plci_core.formats import SourceFile, network_to_dict
from plci_core.formats.cases.line_list import Case, LineList, Measure
from plci_core.limitation.scenario.scenario import Scenario
from plci_core.network.edges import Edges
from plci_core.network.groupings import Grouping
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.workspace import deletion
from plci_core.workspace.database import Database
from plci_core.workspace.documents import Documents, MissingError
from plci_core.workspace.scenarios import Scenarios
from plci_core.workspace.situations import findings, job
from plci_core.workspace.situations.file import read_situation, situation_bytes
from plci_core.workspace.situations.person_entries import PersonEntry
from plci_core.workspace.situations.situation import Advised, Situation
from plci_core.workspace.situations.store import KEPT_VERSIONS, Situations

SAMPLE = Path(__file__).parent.parent / "samples" / "situation-v1.json"
MARCH = date(2025, 3, 1).toordinal() - 1
NAMES = [f"Pupil Q{number:02}" for number in range(24)]


def school():
    return Network.of(
        NAMES,
        np.arange(24) // 12,
        ["3A", "3B"],
        Edges.of([0, 0, 5], [1, 13, 6], [0.2, 0.3, 0.4]),
        name="Hill School",
        notes=["Pupil Q00 is listed twice."],
        community_kind="class",
        groupings=[Grouping.of("family", [f"Family Z{number % 12}" for number in range(24)])],
        household_column="family",
        immune=np.arange(24) == 5,
    )


def outbreak():
    cases = (
        Case(NAMES[0], "3A", MARCH + 3),
        Case(NAMES[1], None, MARCH + 5, MARCH + 7),
        Case(None, "3B", MARCH + 6),
        Case("Visitor Q99", "3B", None, MARCH + 7),
    )
    home = Measure("home", NAMES[13], MARCH + 4, MARCH + 8)
    return Situation(
        network=school(),
        title="Spring term",
        assumptions=Assumptions(disease="flu", r=2, shut_days="sat,sun"),
        cases=LineList(cases, dated=True, rows=4, notes=("Visitor Q99 is not in the network.",)),
        measures=(home, Measure("close", "3A", MARCH + 7, MARCH + 10)),
        advised=(Advised(MARCH + 6, "1 person stays home.", (replace(home, who=NAMES[12]),)),),
        chosen_day=MARCH + 8,
        days=10,
        playbooks=("close_at=3",),
    )


@pytest.fixture
def own(tmp_path):
    return Situations(Documents(Database(tmp_path), "nurse"))


def others(own):
    return Situations(replace(own.documents, owner="someone else"))


def stored_text(own):
    """All that the workspace holds, unpacked."""
    with own.documents.database.reading() as connection:
        tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
        rows = [connection.execute(f"SELECT * FROM {name}").fetchall() for (name,) in list(tables)]
    cells = [cell for table in rows for row in table for cell in row]
    return " ".join(
        str(zlib.decompress(cell) if isinstance(cell, bytes) and cell[:1] == b"x" else cell)
        for cell in cells
    )


def assert_same(one, other):
    assert one.details == other.details
    assert network_to_dict(one.network) == network_to_dict(other.network)


def test_a_situation_is_there_after_a_restart_for_its_owner_alone(own, tmp_path):
    saved = own.create(outbreak())
    again = Situations(Documents(Database(tmp_path), "nurse"))
    assert_same(again.load(saved.id).situation, outbreak())
    assert [entry.title for entry in again.recent()] == ["Spring term · Influenza"]
    others(own).delete(saved.id)
    assert others(own).recent() == []
    with pytest.raises(MissingError):
        others(own).load(saved.id)
    assert own.load(saved.id).key == saved.key


def test_undo_goes_back_through_the_last_versions(own):
    saved = own.create(outbreak())
    assert own.change(saved, saved.situation) is saved
    for days in range(11, 41):
        saved = own.change(saved, replace(saved.situation, days=days))
    seen = [saved.situation.days]
    while saved.can_undo:
        saved = own.undo(saved)
        seen.append(saved.situation.days)
    assert seen == list(range(40, 40 - KEPT_VERSIONS, -1))


def test_a_placeholder_is_none_once_it_is_changed(own):
    saved = own.create(replace(outbreak(), is_placeholder=True))
    assert not own.change(saved, replace(saved.situation, days=3)).situation.is_placeholder


def test_deleting_leaves_no_name_behind(own):
    saved = own.create(outbreak())
    saved = own.change(saved, replace(saved.situation, network=replace(school(), name="Again")))
    tokens = [own.share(saved, with_names) for with_names in (True, False)]
    own.keep_finding(saved.id, "advice", {"stay_home": NAMES})
    assert "Pupil Q" in stored_text(own)
    own.delete(saved.id)
    own.keep_finding(saved.id, "late advice", {"stay_home": NAMES})
    assert not any(word in stored_text(own) for word in ("Pupil Q", "Visitor", "Person", "Spring"))
    for token in tokens:
        with pytest.raises(PlciError, match="leads nowhere"):
            others(own).open_shared(token)


def test_a_network_stays_while_a_scenario_or_a_situation_needs_it(own):
    scenarios = Scenarios(own.documents)
    scenario = Scenario.of(school())
    key, saved = scenarios.save(scenario), own.create(outbreak())
    own.delete(saved.id)
    assert Scenarios(own.documents).load(key).network.people == 24
    saved = own.create(outbreak())
    deletion.delete_project(scenarios, scenario.project)
    assert own.load(saved.id).situation.network.people == 24
    own.keep_finding(saved.id, "advice", {"stay_home": NAMES})
    deletion.delete_everything(own.documents)
    assert stored_text(own) == ""


def test_a_link_names_nobody_unless_asked_and_keeps_the_outbreak(own):
    saved = own.create(outbreak())
    named = others(own).open_shared(own.share(saved, with_names=True)).situation
    assert_same(named, outbreak())
    copy = others(own).open_shared(own.share(saved, with_names=False)).situation
    assert not any(word in situation_bytes(copy) for word in (b"Pupil", b"Visitor", b"Family Z"))

    network = copy.network
    first = next(case.id for case in copy.cases.cases if case.onset == MARCH + 3)
    ill, at_home = network.positions_of([first]), network.positions_of([copy.measures[0].who])
    assert network.community[[*ill, *at_home]].tolist() == [0, 1]
    pairs = zip(network.contacts.source, network.contacts.target, strict=True)
    assert dict(zip(map(frozenset, pairs), network.contacts.weight, strict=True))[
        frozenset([*ill, *at_home])
    ] == pytest.approx(0.3)
    assert network.households.sizes.tolist() == [2] * 12
    assert network.community.tolist() != school().community.tolist()
    assert (copy.today, len(copy.reports), len(copy.unknown_ids())) == (MARCH + 8, 4, 1)

    own.withdraw_links(saved.id)
    assert own.link_count(saved.id) == 0
    assert_same(own.load(saved.id).situation, outbreak())


def test_the_sample_of_version_1_opens_whole():
    assert_same(
        read_situation(SourceFile.load(SAMPLE)), replace(outbreak(), predates_guidance=True)
    )
    assert_same(read_situation(SourceFile("new.json", situation_bytes(outbreak()))), outbreak())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3}, "saved by a newer PLCI"),
        ({"format": "plci-scenario"}, "not a PLCI situation file"),
        ({"network": None}, "cannot be opened"),
        ({"chosen_day": 10**9}, "not a possible day"),
        ({"days": 0}, "damaged at days"),
        ({"adopted": "panic"}, "neither a standard playbook"),
        ({"guidance": "own"}, "holds none"),
        ({"person_entries": [{"who": "Nobody"}]}, "Nobody in the network"),
        ({"assumptions": {"disease": "flu", "r": -1}}, "must be a number from 0"),
        ({"measures": [{"kind": "close", "who": "3A", "first": MARCH, "last": MARCH - 1}]}, "ends"),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(change, message):
    data = json.dumps(json.loads(SAMPLE.read_bytes()) | change).encode()
    with pytest.raises(PlciError, match=message) as refusal:
        read_situation(SourceFile("mine.json", data))
    assert "mine.json" in str(refusal.value)


def test_a_finding_s_key_changes_with_all_that_changes_its_result():
    situation = outbreak()

    def keys(**changes):
        changed = replace(situation, **changes)
        return [stage.key(changed, "network") for stage in (findings.ADVICE, findings.OWN_ADVICE)]

    assert keys(title="Other", advised=()) == keys()
    assert [a == b for a, b in zip(keys(playbooks=("trace",)), keys(), strict=True)] == [
        True,
        False,
    ]
    for changes in (
        {"chosen_day": MARCH + 9},
        {"measures": ()},
        {"days": 7},
        {"guidance": "england"},
        {"adopted": "guidance,trace=1"},
        {"person_entries": (PersonEntry(NAMES[2], "staff"),)},
        {"only_counted": True},
        {"assumptions": situation.assumptions.replace(compliance=0.5)},
        {"cases": replace(situation.cases, cases=situation.cases.cases[1:])},
    ):
        assert keys(**changes)[0] != keys()[0]


def test_what_another_version_found_is_not_taken_for_today_s(monkeypatch):
    key = findings.ADVICE.key(outbreak(), "network")
    monkeypatch.setattr(findings, "__version__", "0.2.0")
    assert findings.ADVICE.key(outbreak(), "network") != key


def test_a_job_finds_what_the_page_would_have_and_tells_its_progress():
    situation = outbreak()
    stages = {"a": findings.FORECAST, "b": findings.OWN_ADVICE}
    request = job.Request(situation.details, {stage.name: key for key, stage in stages.items()})
    updates = list(job.finding(school(), job.Request.from_dict(request.to_dict()), None))
    shares = [update.share for update in updates]
    assert shares == sorted(shares)
    assert len(set(shares)) > 3
    results = job.Found.from_dict(json.loads(json.dumps(updates[-1].result().to_dict()))).results
    assert findings.FORECAST.from_dict(results["a"]) == findings.FORECAST.run(situation, float)
    advice = findings.OWN_ADVICE.from_dict(results["b"])
    assert advice == replace(findings.OWN_ADVICE.run(situation, float), seconds=advice.seconds)
    assert list(advice.playbooks) == ["guidance,close_at=3"]


def test_a_job_passes_a_refusal_on():
    crowded = replace(outbreak(), cases=LineList((Case(None, "3A", MARCH),) * 13, True, 13))
    with pytest.raises(PlciError, match="more cases than people"):
        list(job.finding(school(), job.Request(crowded.details, {"forecast": "a"}), None))


def test_one_s_own_playbook_joins_the_others_and_the_front_is_found_anew():
    def tried(*playbooks):
        return prepare(example("toy"), "covid", playbooks=playbooks, runs=200)

    found = tried("nothing", "close-all")
    both = findings.with_own_playbooks(found, tried("isolate", "close_all_at=1"))
    assert both.recommended == found.recommended
    on_front = {name: one.on_front for name, one in both.playbooks.items()}
    assert on_front == {"nothing": False, "close-all": True, "isolate": True}
