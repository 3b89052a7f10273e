"""Every command that reads tells its questions, and takes a mapping. Exports are read rightly."""

import json
from functools import reduce
from pathlib import Path

import pytest

PUPILS = "Name,Class,Needs MMR\n" + "".join(
    f"Kid {at} Lee,{at % 2 + 1}A,{'Y' if at < 3 else 'N'}\n" for at in range(20)
)
COMMANDS = [
    "inspect",
    "plan --initial 1",
    "run --runs 1 --workers 1",
]


@pytest.mark.parametrize("command", COMMANDS)
def test_a_question_is_told_refused_saved_and_remembered(plci, command):
    Path("pupils.csv").write_text(PUPILS)
    Path("cases.csv").write_text("Name,Onset\nKid 1 Lee,2025-03-13\nKid 2 Lee,2025-03-15\n")
    line = f"{command} pupils.csv --json"
    asked = plci(line, "--save-mapping", "mapping.json")
    (question,) = asked.json["questions"]
    assert (question["file"], question["column"]) == ("pupils.csv", "Needs MMR")
    assert question["assumed"] in question["choices"]
    assert "--answer 'Needs MMR=unused'" in asked.err
    refused = plci(line, "--strict")
    assert refused.code == 2 and "Does column 'Needs MMR' say who is immune?" in refused.err
    assert plci(line, "--strict", "--mapping", "mapping.json").json["questions"] == []


def test_an_answer_and_an_edited_mapping_change_what_is_read(plci):
    Path("pupils.csv").write_text(PUPILS)
    first = plci("inspect pupils.csv --json").json
    assert (first["immune"], first["mapping"]["tables"][0]["roles"]["community"]) == (0, ["Class"])
    answers = ["Needs MMR=immunity", "Needs MMR:N=vaccinated", "Needs MMR:Y=no dose"]
    answered = plci("inspect pupils.csv --json", *(f"--answer={one}" for one in answers)).json
    assert answered["immune"] == 17
    answered["mapping"]["tables"][0]["values"]["Needs MMR"]["Y"] = "immune"
    Path("edited.json").write_text(json.dumps(answered["mapping"]))
    assert plci("inspect pupils.csv --json --mapping edited.json").json["immune"] == 20


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("--mapping pupils.csv", "pupils.csv"),
        ("--mapping none.json", "none.json"),
        ("--save-mapping pupils.csv", "one of the files being read"),
        ("--answer Shoe=id", "fits no table"),
    ],
)
def test_a_wrong_flag_is_named_and_no_file_is_lost(plci, flags, named):
    Path("pupils.csv").write_text(PUPILS)
    result = plci(f"inspect pupils.csv {flags}")
    assert result.code == 2 and named in result.err
    assert Path("pupils.csv").read_text() == PUPILS


def test_the_exports_of_health_and_school_systems(plci, real_data, monkeypatch):
    kinds = json.loads((real_data / "exports" / "expected.json").read_text())
    wrong = []
    for kind, entry in kinds.items():
        monkeypatch.chdir(real_data / "exports" / kind)
        found = plci(entry.get("command", "inspect"), *entry["args"], "--json").json
        for path, right in entry["expect"].items():
            value = reduce(dict.get, path.split("."), found)
            if isinstance(right, dict):
                right = min(max(value, right.get("min", value)), right.get("max", value))
            if value != right:
                wrong.append((kind, path, value))
    assert len(kinds) > 40 and wrong == []
