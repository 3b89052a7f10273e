"""Every command and callback of the Respond page, given wrong values and another's situation."""

import json
import re
import sqlite3
from contextlib import closing
from datetime import date

import pytest

import layouts.respond.page  # noqa: F401  (it declares the commands)
from benchmarks.load_client import Client
from layouts.respond import current, disease_dialog, person_form, playbooks, rule_dialog
from plci_core.disease.guidance.guidance import shipped
from plci_core.workspace.database import FILE_NAME
from tests.deployment.respond_visit import (
    arrive,
    as_upload,
    draw_all,
    drawing_callbacks,
    give,
    imported,
)
from tests.deployment.wrong_values import SECRET, changed, distinct, flat, is_faulty, spoiled
from tests.serving import serving

CASES = "id,onset\n{0}1,2026-03-02\n{0}2,2026-03-04\n"
# These hand their values to the function that "letter" uses.
LIKE_LETTER = ("letters", "print-letter", "print-letters")


def people(name):
    return "id,class\n" + "".join(f"{name}{number},{'AB'[number % 2]}\n" for number in range(12))


def with_situation(address, name):
    user = Client(address)
    arrive(user)
    give(user, "disease", "mumps")
    give(user, "people", *imported("people.csv", people(name)))
    give(user, "other-cases", *imported("cases.csv", CASES.format(name)))
    give(user, "add-measure", 1, None, "close_all", "", "2026-03-03", "2026-03-05")
    user.props("respond-person-asked")["data"] = {"who": f"{name}3"}
    user.props("respond-rule-asked")["data"] = {"which": ""}
    draw_all(user)
    return user


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("workspace"), PLCI_WEB_WORKERS="1") as running:
        yield running


@pytest.fixture(scope="module")
def visitors(server):
    user, other = with_situation(server.address, "Kid"), with_situation(server.address, SECRET)
    with user.session, other.session:
        yield user, other


@pytest.fixture
def answer(server, visitors):
    """Sends a call, and takes back whatever it changed."""
    with (
        closing(sqlite3.connect(server.home / FILE_NAME, timeout=30)) as workspace,
        closing(sqlite3.connect(":memory:")) as before,
    ):
        workspace.backup(before)

        def version():
            return workspace.execute("PRAGMA data_version").fetchone()

        def send(call):
            unchanged = version()
            answered = visitors[0].post("_dash-update-component", call)
            if version() != unchanged:
                before.backup(workspace)
            return answered

        yield send


def good_values(user):
    def form(name, *parts):
        fields = [one for one in user.components.values() if name in str(one["id"])]
        fields = [one for one in fields if "field" in one["id"]]
        return [1, *([one.get(part) for one in fields] for part in parts)]

    give(user, "save")
    saved, row = user.downloaded(), {"at": 0, "who": "Kid1", "onset": "2026-03-01"}
    give(user, "save-guidance")
    rules, switches = user.downloaded(), ("id", "value", "checked")
    fields = ("shown", "subject", "body", "signature")
    letter = [
        1,
        *(
            user.props(f"respond-letter-{one}").get("data" if one == "shown" else "value")
            for one in fields
        ),
    ]
    letter[2] = "Another subject"
    work = json.dumps(user.props("respond-work"))
    tick = re.search(r'"data-values": "\[\\"(\w+)', work).group(1)
    measures = "kind,who,from,to\nclose,B,2026-03-03,2026-03-04\n"
    plain = ("save", "withdraw", "delete", "new", "drill", "undo", "unpick")
    plain += ("tick-all", "noted-guidance", "save-guidance")
    plain += ("discard respond-cases", "discard respond-people")
    return {name: [] for name in (*plain, "figures", "stay-home", "cases")} | {
        "people": imported("people.csv", people("Kid")),
        "count": [1, None, 30],
        "open": [user.scenario],
        "new-from": [user.scenario],
        "reopen": [user.props("respond-state")["data"]["id"]],
        "open-file": [[as_upload(saved)], ["saved.json"]],
        "rename": [1, None, "A title"],
        "share": [1, False, user.address],
        "more-cases": imported("cases.csv", CASES.format("Kid")),
        "other-cases": imported("cases.csv", CASES.format("Kid")),
        "add-case": [1, None, "Kid3", "2026-03-04"],
        "edit-case": [[{"data": row, "colId": "onset"}]],
        "remove-cases": [1, [row]],
        "mark": [1, None, "Kid4", "2026-03-04"],
        "unmark": ["Kid1"],
        "add-measure": [1, None, "close", "B", "2026-03-03", "2026-03-05"],
        "read-measures": [[as_upload(measures)], ["measures.csv"]],
        "remove-measures": [1, [{"at": 0}]],
        "worth": ["30"],
        "earlier": [1, ["0"]],
        "tick": [tick],
        "adopt": ["guidance,close_at=2"],
        "setting": ["care-home"],
        "min-staff": [1, None, 3],
        "identify": [0, "Kid5"],
        "find": [1, None, "Kid5"],
        "person": [1, "Kid3", *form(person_form.FORM, *switches)[1:]],
        "given": ["Kid5", "dose"],
        "still-ill": ["Kid1"],
        "take-back": ["Kid5"],
        "guidance": ["england"],
        "name-guidance": [1, "our rules", "our doctor"],
        "load-guidance": [[as_upload(rules)], ["rules.json"]],
        "rule": [1, {"which": ""}, *form(rule_dialog.FORM, *switches)[1:]],
        "remove-rule": [current.digest(shipped("us").rules[0])],
        "standard-letter": [""],
        **dict.fromkeys(("letter", *LIKE_LETTER), letter),
        "own": form(playbooks.FORM, *switches),
        "forget": ["close_at=3"],
        "assume": form(disease_dialog.FORM, "id", "value"),
        "disease": ["measles"],
        "brief": [1, False],
        "step": [1],
        "day": [date(2026, 3, 6).toordinal()],
        "typed-day": [1, None, "2026-03-06"],
    }


def test_commands(visitors, answer):
    (user, other), faults = visitors, []
    own, theirs = (one.props("respond-state")["data"] for one in visitors)
    swaps, commands = {own["id"]: theirs["id"], user.scenario: other.scenario}, good_values(user)
    assert commands.keys() == current._handlers.keys()
    (callback,) = (one for one in user.callbacks if one["inputs"][0]["id"] == "respond-changes")

    def given(name, values, state=own):
        call = user.call_of(callback)
        call["inputs"][0]["value"] = {"name": name, "values": values}
        call["state"][-1]["value"] = state
        return answer(call)

    for name, values in commands.items():
        if '"done":true' not in (said := given(name, values).text):
            faults.append((name, "The good call is refused", said[:300]))
        if '"done":true' in (said := given(name, values, theirs).text) or SECRET in said:
            faults.append((name, "Another visitor's situation"))
        calls = [values[:-1], [*values, None]]
        for at, value in enumerate(() if name in LIKE_LETTER else values):
            if at or value != 1 or name == "step":  # not the count of clicks, which nothing reads
                calls += ([*values[:at], one, *values[at + 1 :]] for one in spoiled(value, swaps))
        faults += [(name, str(one)[:200]) for one in calls if is_faulty(given(name, one))][:3]
    assert not faults, "\n".join(map(str, faults))


def test_callbacks(visitors, answer):
    user, faults = visitors[0], []
    theirs = visitors[1].props("respond-state")["data"]
    for callback in drawing_callbacks(user):
        call = user.call_of(callback)
        *items, state = flat(call["inputs"]) + flat(call["state"])
        call["changedPropIds"] = [changed(items[0])]
        for item in distinct([one for one in items if one["id"] != state["id"]]):
            good = item["value"]
            for item["value"] in spoiled(good, {}):
                if is_faulty(answer(call)):
                    faults.append((callback["output"][:60], changed(item), item["value"]))
            item["value"] = good
        state["value"] = theirs
        if is_faulty(answer(call)):
            faults.append((callback["output"][:60], "Another visitor's situation"))
    assert not faults, "\n".join(map(str, faults))
