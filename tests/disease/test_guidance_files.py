import json
from dataclasses import replace
from pathlib import Path

import pytest

from plci_core import PlciError
from plci_core.disease.guidance.guidance import SHIPPED, Guidance, load_guidance, shipped
from plci_core.disease.presets import PRESETS

SAMPLES = Path(__file__).parents[1] / "samples"


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_set_covers_every_preset_and_sources_what_it_confirms(name):
    guidance = shipped(name)
    for disease in PRESETS:
        assert any(rule.kind == "case" for rule in guidance.rules_for(disease, residential=False))
    for rule in guidance.rules:
        cited = guidance.cite(rule)
        assert cited.urls or (rule.status == "unconfirmed" and not rule.source)
        assert str(cited).endswith("Unconfirmed.") == (rule.status == "unconfirmed")


def test_a_saved_copy_reads_back(tmp_path):
    own = replace(shipped("england"), name="Wales’s <rules>")
    (tmp_path / "own.json").write_bytes(own.to_bytes())
    assert load_guidance(str(tmp_path / "own.json")) == own


def test_the_sample_of_version_1_opens_whole():
    sample = load_guidance(SAMPLES / "guidance-v1.json")
    assert (sample.name, len(sample.rules), sample.dated.year) == ("Our county's guidance", 2, 2026)
    assert sample.cite(sample.rules[0]).urls == ("https://example.org/measles",)
    assert (sample.rules[1].days, sample.rules[1].scope) == (18, "group")


def with_rule(**rule):
    return {
        "rules": [{"disease": "flu", "kind": "case"}, {"disease": "flu", "kind": "case"} | rule]
    }


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": "plci-network"}, "not a PLCI guidance file"),
        ({"version": 2}, "saved by a newer PLCI"),
        ({"dated": "soon"}, "damaged at dated"),
        ({"rules": 3}, "damaged at rules"),
        ({"rules": ["stay home"]}, "rule 1: Disease must be"),
        (with_rule(days="four"), "rule 2: Days must be a whole number"),
        (with_rule(days=-1), "rule 2: .* needs 0 days or more"),
        (with_rule(days=None), "rule 2: .* needs a number of days"),
        (with_rule(event="last_exposure"), "rule 2: .* counts from a case's date"),
        (with_rule(dayz=4), "rule 2: There is no setting 'dayz'"),
        (with_rule(kind="prophylaxis"), "rule 2: .* needs words"),
    ],
)
def test_a_damaged_file_is_refused_with_the_cause(change, message):
    data = json.dumps(json.loads(shipped("us").to_bytes()) | change).encode()
    with pytest.raises(PlciError, match=f"ours.json.*{message}"):
        Guidance.read(data, "ours.json")


@pytest.mark.parametrize("data", [b"", b"disease,days\nflu,3\n", b"\xff\xfe\x00", b"[" * 99_999])
def test_another_kind_of_file_is_refused(data):
    with pytest.raises(PlciError, match="not a guidance file"):
        Guidance.read(data, "ours.json")


def test_an_unknown_name_is_refused_with_those_that_exist():
    with pytest.raises(PlciError, match=r"us, england, none, or a guidance file.*'wales'"):
        load_guidance("wales")
