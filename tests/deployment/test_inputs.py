"""Every callback, given wrong values and another visitor's ids, one value at a time.

Each call starts from one that works. A new callback is picked up by itself; a new command needs a
line in `commands`. test_respond_inputs.py does the same with a situation open.
"""

import base64
import json
from contextlib import suppress

import pytest

from benchmarks.load_client import Client, RefusedError
from benchmarks.load_faults import wait_until
from layouts.learn.page import SECTIONS
from layouts.pages import PAGES
from plci_core.workspace.database import Database
from plci_core.workspace.deletion import OWNED_TABLES
from plci_core.workspace.documents import MissingError
from tests.deployment.wrong_values import (
    SECRET,
    changed,
    distinct,
    flat,
    is_bulky,
    is_faulty,
    spoiled,
)
from tests.serving import serving

SMALL_SWARM = {"method": "sael", "n": 3, "gmax": 1, "first_count": 5}
CONTACTS = base64.b64encode(b"source,target,weight\na,b,0.5\nb,c,0.5\nc,d,0.5\n").decode()


def at_work(address, name):
    """A visitor who has been on every page, with an outbreak, a link and a study of each kind."""
    user = Client(address)
    user.visit("/network")
    user.props({"form": "generator", "field": "people"})["value"] = 40
    user.change("generate", "n_clicks", 1)
    user.props("scenario")["data"] = user.props("go-to")["data"]["scenario"]
    user.command("network-edits", "rename", 1, name)
    for path in PAGES:
        user.visit(path)
    user.play("configure", values=user.form("outbreak") | SMALL_SWARM)
    user.play("restart")
    for section in SECTIONS:
        user.change("learn-section", "value", section)
    while user.props("challenge-ending")["hidden"]:
        user.command("challenge-moves", "next", 1)
    user.jobs = {"compare": user.compare(runs=1)}
    user.props({"form": "experiment", "field": "sets"})["value"] = 1
    user.props("experiment-number")["value"] = "2"
    user.change("experiment-run", "n_clicks", 1)
    user.jobs["experiment"] = user.props({"job-panel": "experiment", "part": "job"})["data"]
    user.props("url")["href"] = address
    for button in ("share-open", "work-open"):
        user.change(button, "n_clicks", 1)
    user.change(
        "upload",
        "data",
        {"files": [{"name": "c.csv", "data": CONTACTS}]},
    )
    return user


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(
        tmp_path_factory.mktemp("workspace"), PLCI_MAX_RUNS="1", LOKY_MAX_CPU_COUNT="1"
    ) as running:
        yield running


@pytest.fixture(scope="module")
def visitors(server):
    user, other = at_work(server.address, "Home"), at_work(server.address, SECRET)
    for one in (user, other):
        wait_until(
            lambda one=one: all(one.job_state(job)[0] == "Done" for job in one.jobs.values())
        )
        for panel, job in one.jobs.items():
            one.change({"job-panel": panel, "part": "job"}, "data", job)
            revision = one.props({"job-panel": panel, "part": "revision"})
            one.change(revision["id"], "data", revision["data"])
    # More runs than the server allows, so that no wrong call starts another study.
    user.props({"form": "compare", "field": "runs"})["value"] = 2
    user.props({"form": "experiment", "field": "sets"})["value"] = 2
    before = rows_of(server, other)
    with user.session, other.session:
        yield user, other
    assert rows_of(server, other) == before


def rows_of(server, visitor):
    with Database(server.home).reading() as connection:
        owned = "owner = (SELECT owner FROM jobs WHERE id = ?)"
        return [
            tuple(row)
            for table in OWNED_TABLES
            for row in connection.execute(
                f"SELECT * FROM {table} WHERE {owned}", (visitor.jobs["compare"],)
            )
        ]


def swaps_of(user, other):
    jobs = {user.jobs[panel]: other.jobs[panel] for panel in user.jobs}
    return {user.scenario: other.scenario, **jobs}


def commands(user):
    """The store, name and values of a good call of each command."""

    def outbreak(name, store="commands", **details):
        return f"outbreak-{store}", name, [{"at": 0, **details}]

    saved = user.scenario_file()
    ids, edge = saved["network"]["people"]["id"], saved["timestamps"][0]["exposed_through"][0]
    form = user.form("outbreak") | SMALL_SWARM
    drop = {"element": {"kind": "person", "name": ids[0]}, "offset": [1, 2]}
    return [
        outbreak("next", opened=None, has=[], operation="x", isRedrawn=True),
        outbreak("configure", values=form),
        outbreak("configure", values=form | {"first_mode": "chosen", "first_ids": ids[:1]}),
        outbreak("point", number=0, overlay=False),
        outbreak("limit", kind="contact", edge=edge, eta=0.5),
        outbreak("ahead", "ahead", isNew=True),
        outbreak("overlay", "overlay"),
        ("outbreak-progress", "share", ["x"]),
        ("stop-operation", "stop", ["y"]),
        ("outbreak-details", "show", [0, f"c{edge}"]),
        ("outbreak-limits", "show", [0, "0"]),
        ("outbreak-exports", "xlsx", []),
        ("outbreak-canvas-moves", "move", [drop]),
    ]


def test_commands(visitors):
    (user, other), faults = visitors, []
    for store, name, values in commands(user):
        (callback,) = (one for one in user.callbacks if one["inputs"][0]["id"] == store)
        call = user.call_of(callback)

        def answer(values, name=name, call=call):
            call["inputs"][0]["value"] = {"name": name, "values": values}
            return user.post("_dash-update-component", call)

        if '"done":true' not in (said := answer(values).text):
            faults.append((store, name, "The good call is refused", said[:300]))
        for at, value in enumerate(values):
            wrong = ([*values[:at], one, *values[at + 1 :]] for one in spoiled(value, {}))
            faults += [(store, name, one) for one in wrong if is_faulty(answer(one))]
        call["state"][0]["value"] = other.scenario
        if is_faulty(answer(values)):
            faults.append((store, name, "Another visitor's scenario"))
    assert not faults, "\n".join(map(str, faults))


def test_callbacks(visitors):
    user, swaps, faults = visitors[0], swaps_of(*visitors), []
    for callback in user.callbacks:
        call = user.call_of(callback, {"job-panel": "compare"})
        inputs, state = flat(call["inputs"]), flat(call["state"])
        assert inputs or not state, f"at_work must bring {callback['inputs']} on to the page"
        for item in inputs:
            if item["property"] == "n_clicks":
                item["value"] = 1
        if "delete-sure" in str(inputs):  # its own job is still needed
            state[0]["value"] = "none"
            swaps["none"] = visitors[1].jobs["compare"]
        answer = user.post("_dash-update-component", call)
        if is_faulty(answer) or not answer.ok or str(MissingError()) in answer.text:
            faults.append((callback["inputs"], "The good call is refused", answer.text[:300]))
        for item in distinct(inputs + state):
            good, source = item["value"], item if item in inputs else inputs[0]
            call["changedPropIds"] = [changed(source)]
            for item["value"] in spoiled(good, swaps, depth=0 if is_bulky(good) else 3):
                if is_faulty(user.post("_dash-update-component", call)):
                    faults.append((changed(inputs[0]), changed(item), repr(item["value"])[:150]))
            item["value"] = good
    assert not faults, "\n".join(map(str, faults))


def test_the_work_dialog_cannot_touch_anothers_work(visitors):
    user, other = visitors
    buttons = [one["id"] for one in other.components.values() if "handle" in one["id"]]
    assert {button["work"] for button in buttons} >= {"open", "delete", "withdraw"}
    for button in buttons:
        if button["work"] != "delete-all":
            with suppress(RefusedError):
                user.change(button, "n_clicks", 1)
    user.props("scenario")["data"], own = other.scenario, user.scenario
    user.visit()
    assert user.scenario != other.scenario and SECRET not in json.dumps(user.props("page"))
    user.props("scenario")["data"] = own


@pytest.mark.parametrize("body", [b"", b"{", b"[]", b"[" * 100_000, b'{"scenario": "\\ud800"}'])
def test_a_request_that_cannot_be_read_is_refused(visitors, body):
    assert visitors[0].post("_dash-update-component", body).status_code == 400


def test_a_call_with_a_wrong_frame_is_refused(visitors):
    user = visitors[0]
    (callback,) = (one for one in user.callbacks if "work-dialog.opened" in one["output"])
    good = user.call_of(callback) | {"changedPropIds": []}
    calls = spoiled(good, {})
    assert [one for one in calls if is_faulty(user.post("_dash-update-component", one))] == []
