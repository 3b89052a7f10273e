"""The editor's and the challenge's commands as the server gets them, right and wrong."""

import base64
import json

import pytest

from benchmarks.load_client import Client, RefusedError
from tests.deployment.test_inputs import is_faulty, spoiled
from tests.serving import serving

EDITS = "network-edits"
PERSON = {"kind": "person", "key": ["N1"]}
ROW = {"part": json.dumps(PERSON)}


def form(**values):
    return [[{"field": name} for name in values], list(values.values()), [None] * len(values)]


def cell(column, value):
    return [{"data": ROW, "colId": f"person.{column}", "value": value, "oldValue": 1}]


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("workspace"), PLCI_MAX_PEOPLE="300") as server:
        yield server.address


@pytest.fixture
def user(address):
    user = Client(address)
    user.visit("/network")
    start = {"name": "start", "values": [1], "source": {"network-start": "toy"}}
    user.change(EDITS, "data", start)
    user.props("scenario")["data"] = user.props("go-to")["data"]["scenario"]
    user.visit("/network")
    with user.session:
        yield user


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (["paint"], "did not arrive whole"),
        (["remove_rows", 1, []], "Tick the rows"),
        (["reveal", {"part": '{"kind": "contact", "key": ["N1"]}'}], "did not arrive whole"),
        (["change_cells", cell("age", 3)], "no setting 'age'"),
        (["change_cells", cell("id", ["2"])], "must be text"),
        (["change_cells", cell("risk", "inf")], "Risk must be a number"),
        (["rename", 1, " "], "cannot be empty"),
    ],
)
def test_the_server_checks_each_edit_itself(user, command, words):
    before = user.scenario
    with pytest.raises(RefusedError, match=words):
        user.command(EDITS, *command)
    assert user.scenario == before


def test_a_community_beyond_the_servers_limit_is_refused_in_its_form(user):
    user.command(EDITS, "add", 1, "community", *form(people=290))
    problem = user.props({"network-problem": "network-add"})["children"]
    assert "314 people, and this server allows 300" in problem


def test_an_upload_or_a_generated_network_beyond_the_limit_is_refused(user):
    rows = "".join(f"a{at},b{at}\n" for at in range(200))
    file = {"name": "many.csv", "data": base64.b64encode(rows.encode()).decode()}
    user.change("upload", "data", {"files": [file]})
    assert "400 people, and this server allows 300" in json.dumps(user.props("upload-result"))
    assert user.props("upload-accepting")["disabled"]
    user.change("generate", "n_clicks", 1)
    people = user.props({"form": "generator", "field": "people"})
    assert "500 people, and this server allows 300" in people["error"]


def test_no_wrong_value_breaks_a_command(user):
    pointer = {"x": 0, "y": 0, "element": PERSON}
    commands = [
        (EDITS, "tap", pointer, "connect", *form(contact=0.2)),
        (EDITS, "drop", pointer),
        (EDITS, "save", 1, *form(id="Ana")),
        (EDITS, "add", 1, "contact", *form(source="N1", target="S1")),
        (EDITS, "change_cells", cell("risk", 2)),
        (EDITS, "remove_rows", 1, [ROW]),
        (EDITS, "reveal", ROW),
        (EDITS, "rename", 1, "Ward"),
        ("challenge-moves", "tap", {"element": {"id": "t1"}}),
    ]
    user.command(EDITS, "reveal", ROW)
    faults = []
    for store, name, *values in commands:
        (callback,) = (one for one in user.callbacks if one["inputs"][0]["id"] == store)
        call = user.call_of(callback)
        wrong = (
            [*values[:at], one, *values[at + 1 :]]
            for at, value in enumerate(values)
            for one in spoiled(value, {}, depth=2)
        )
        for sent in (values, [], *wrong):
            call["inputs"][0]["value"] = {"name": name, "values": sent}
            if is_faulty(user.post("_dash-update-component", call)):
                faults.append((name, sent))
    assert faults == []
