"""The Respond page's commands among tabs, pages and logs. tests/deployment sends wrong values."""

import logging
from types import SimpleNamespace

import pytest
from dash._callback_context import context_value

from layouts import visitor
from layouts.application import create_app
from layouts.components.commands import Command
from layouts.respond import cases_dialog, current
from layouts.respond.opening import latest_or_new
from layouts.serving.config import Config
from plci_core import example
from plci_core.limitation.scenario.scenario import Scenario
from plci_core.workspace.database import Database
from plci_core.workspace.situations import cases
from tests.browser.outbreak_files import BROTHER
from tests.workspace.outbreaks import last_days, measles_school, november, number
from tests.workspace.test_situations import NAMES, outbreak

ROW = {"at": "0"}


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    return create_app(Database(tmp_path_factory.mktemp("workspace")), Config()).server


@pytest.fixture(autouse=True)
def no_browser():
    """`set_props` needs a callback's context, which holds what the browser is to be told."""
    told = {}
    token = context_value.set(SimpleNamespace(updated_props=told))
    yield told
    context_value.reset(token)


def give(name, values, saved):
    return current.carry_out(Command(name, list(values)), None, current.state_of(saved))


def test_a_tab_that_is_behind_catches_up_and_changes_nothing(app, no_browser):
    with app.test_request_context():
        saved = current.situations().create(outbreak())
        newer = give("remove-cases", [1, [ROW]], saved)
        assert give("remove-cases", [1, [ROW]], saved) == newer
        assert current.situations().load(saved.id).situation.cases.counted == 3
    assert "another tab" in no_browser["notice"]["data"]["message"]


def test_an_untouched_situation_follows_the_other_pages_and_a_used_one_stays(app):
    with app.test_request_context():
        sn1, toy, town = (
            visitor.scenarios().save(Scenario.of(example(name))) for name in ("sn1", "toy", "town")
        )
        assert latest_or_new(None, sn1).situation.name == "Example school (made up)"
        assert latest_or_new(None, toy).situation.network.people == 24
        following = latest_or_new(None, town)
        assert following.situation.network.people == 600
        give("disease", ["measles"], following)
        assert latest_or_new(None, toy).id == following.id
        assert len(current.situations().recent()) == 1


def test_a_new_situation_keeps_the_user_s_people_after_a_reload(app):
    with app.test_request_context():
        sn1 = visitor.scenarios().save(Scenario.of(example("sn1")))
        new = give("new", [], current.situations().create(measles_school()))
        assert latest_or_new(new["id"], sn1).situation.name == "Hill School"


def test_a_freed_pupil_s_tick_ends_with_the_entry(app):
    with app.test_request_context():
        saved = current.situations().create(cases.on_day(measles_school(), november(8)))
        saved = current.situations().load(give("tick-all", [], saved)["id"])
        assert number(BROTHER) in last_days(saved.situation)
        give("given", [number(BROTHER), "dose"], saved)
        assert number(BROTHER) not in last_days(current.situations().load(saved.id).situation)


def test_a_fault_reaches_the_log_without_the_name_in_its_message(app, monkeypatch, caplog):
    monkeypatch.setattr(
        cases_dialog.cases, "with_typed_case", lambda _s, _at, typed: {}[typed["who"]]
    )
    with app.test_request_context(), pytest.raises(RuntimeError) as fault:
        give("add-case", [1, 1, NAMES[7], "8 March"], current.situations().create(outbreak()))
    logging.getLogger().error("A callback failed", exc_info=fault.value)
    assert "KeyError" in caplog.text
    assert "add_case" in caplog.text
    assert NAMES[7] not in caplog.text
