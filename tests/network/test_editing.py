from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plci_core import simulate
from plci_core.base.errors import PlciError
from plci_core.network import editing
from plci_core.network.edges import Edges
from plci_core.network.editing_edges import add_edge, change_edge, remove_edges
from plci_core.network.examples import example
from plci_core.network.network import Network
from plci_core.network.records import Immunisation, PersonRecord


@pytest.fixture
def network():
    return Network.of(
        ["Ana", "Ben", "Cleo", "Dev", "Eli", "Fay"],
        [0, 0, 1, 1, 2, 2],
        ["North", "South", "East"],
        Edges.of([0, 1, 2, 4], [1, 2, 3, 5], [0.1, 0.2, 0.3, 0.4], [1, 1, 0, 0.5]),
        Edges.of([0, 1], [1, 2], [2, 1.5], [1, 0]),
        risk=[1, 1, 1, 1, 1, 3],
    )


def named(edges, names):
    rows = zip(edges.source, edges.target, edges.weight, edges.max_limit, strict=True)
    return {(names[one], names[other]): (weight, limit) for one, other, weight, limit in rows}


def contacts(network):
    return named(network.contacts, network.ids)


def links(network):
    return named(network.links, network.community_names)


def people(network):
    rows = zip(network.ids, network.community, network.risk, strict=True)
    return {name: (network.community_names[home], risk) for name, home, risk in rows}


def test_the_first_person_brings_a_community():
    edit = editing.add_person(Network.of([], [], []))
    assert people(edit.network) == {"1": ("Community 1", 1)}
    assert "Community 1 was added" in edit.adjustments[0]


def test_automatic_ids_skip_those_in_use(network):
    network = editing.add_person(network, " 8 ", "East", risk=2).network
    network = editing.add_community(network, people=2, risk=5).network
    assert list(people(network).items())[-3:] == [
        ("8", ("East", 2)),
        ("9", ("Community 4", 5)),
        ("10", ("Community 4", 5)),
    ]


def test_a_renamed_person_keeps_their_contacts(network):
    after = editing.change_person(network, "Ana", id="<b>Zoë</b>", risk=4).network
    assert people(after)["<b>Zoë</b>"] == ("North", 4)
    assert contacts(after)["<b>Zoë</b>", "Ben"] == (0.1, 1)
    assert people(network)["Ana"] == ("North", 1)


def test_removing_a_person_reports_their_contacts_and_a_link_that_no_longer_fits(network):
    edit = editing.remove_people(network, ["Ben"])
    assert contacts(edit.network) == {("Cleo", "Dev"): (0.3, 0), ("Eli", "Fay"): (0.4, 0.5)}
    assert links(edit.network) == {("North", "South"): (1, 1), ("South", "East"): (1.5, 0)}
    assert edit.adjustments == (
        "Also removed: 2 contacts.",
        "The travel link North–South went from 2 to 1 traveller, the size of North.",
    )


def test_emptying_a_community_reports_the_end_of_its_links(network):
    network = editing.change_person(network, "Eli", community="North").network
    edit = editing.change_person(network, "Fay", community="North")
    assert list(links(edit.network)) == [("North", "South")]
    assert edit.adjustments == ("The travel link South–East was removed, since East is empty.",)


def test_removing_a_community_leaves_the_others_whole(network):
    edit = editing.remove_communities(network, ["North"])
    assert people(edit.network) == {name: people(network)[name] for name in network.ids[2:]}
    assert links(edit.network) == {("South", "East"): (1.5, 0)}
    assert edit.adjustments == ("Also removed: 2 people, 2 contacts, 1 travel link.",)


def test_a_community_is_renamed_and_given_a_risk(network):
    after = editing.change_community(network, "South", "Care home", 10).network
    assert after.risk.tolist() == [1, 1, 10, 10, 1, 3]
    assert ("North", "Care home") in links(after)


def test_an_edge_is_found_by_its_ends_in_either_order(network):
    network = add_edge(network, "contact", "Fay", "Ana", 0.9, 0).network
    network = change_edge(network, "contact", ["Fay", "Eli"], target="Dev").network
    network = remove_edges(network, "contact", [["Ben", "Ana"], ["Ben", "Cleo"]]).network
    network = change_edge(network, "travel", ["South", "North"], max_limit=0).network
    assert contacts(network) == {
        ("Ana", "Fay"): (0.9, 0),
        ("Cleo", "Dev"): (0.3, 0),
        ("Dev", "Fay"): (0.4, 0.5),
    }
    assert links(network)["North", "South"] == (2, 0)


@pytest.mark.parametrize(
    ("edit", "arguments", "words"),
    [
        (editing.add_person, ["Ana"], "already a person called 'Ana'"),
        (editing.add_person, ["x" * 201], "at most 200 characters"),
        (editing.add_person, ["Gus", "West"], "no community 'West'"),
        (editing.change_person, ["Ana", " "], "cannot be empty"),
        (editing.change_person, ["Ana", None, None, -1], "risk of 'Ana'"),
        (editing.remove_people, [["Gus"]], "Nobody .* 'Gus'"),
        (editing.add_community, ["West", 0, 3], "'West' has none yet"),
        (editing.change_community, ["North", "South"], "already a community called 'South'"),
        (editing.rename_network, [""], "cannot be empty"),
        (add_edge, ["contact", "Ben", "Ana", 0.5], "already the contact between"),
        (add_edge, ["contact", "Ana", "Ana", 0.5], "two different ends"),
        (add_edge, ["contact", "Ana", "", 0.5], "Name both people"),
        (add_edge, ["contact", "Ana", "Fay", 0], "above 0"),
        (add_edge, ["travel", "North", "East", 3], "at most 2, the size of the smaller"),
        (remove_edges, ["travel", [["North", "East"]]], "no travel link between"),
    ],
)
def test_an_edit_that_breaks_a_rule_is_refused(network, edit, arguments, words):
    with pytest.raises(PlciError, match=words):
        edit(network, *arguments)


def test_notes_say_once_that_they_predate_an_edit():
    toy = example("toy")
    twice = editing.add_person(editing.add_person(toy).network).network
    assert twice.notes == (*toy.notes, editing.EDITED_NOTE)


@pytest.mark.parametrize("method", ["sael", "suel", "marginal", "lockdown"])
def test_an_outbreak_runs_beside_an_empty_community(network, method):
    network = editing.add_community(network, "Nobody").network
    assert simulate(network, method, infected=["Ben"], seed=1).total_infected >= 1


@settings(max_examples=40)
@given(st.sets(st.sampled_from(example("toy").ids.tolist()), min_size=1))
def test_removing_people_changes_nothing_unreported(gone):
    toy = example("toy")
    edit = editing.remove_people(toy, sorted(gone))
    kept = {ends: values for ends, values in contacts(toy).items() if gone.isdisjoint(ends)}
    assert contacts(edit.network) == kept
    assert np.array_equal(edit.network.ids, [name for name in toy.ids if name not in gone])
    for ends, values in links(toy).items():
        is_reported = "–".join(ends) in " ".join(edit.adjustments)
        assert is_reported == (links(edit.network).get(ends) != values)


@pytest.fixture
def home(network):
    vaccinated = PersonRecord("Ben Ray", "resident", immunisations=(Immunisation(("flu",), 1),))
    carer = PersonRecord("Ana Lee", "staff", ("North", "East"))
    records = (carer, vaccinated, *[PersonRecord()] * 4)
    return replace(network, records=records, immune=np.arange(6) == 1)


def test_records_stay_with_their_people(home):
    home = editing.add_person(editing.remove_people(home, ["Ana"]).network, "Gus").network
    home = editing.change_person(home, "Ben", id="17").network
    assert list(map(home.name_of, range(6))) == ["Ben Ray", "Cleo", "Dev", "Eli", "Fay", "Gus"]


def test_where_staff_work_follows_the_communities(home):
    renamed = editing.change_community(home, "East", "Elm").network
    assert renamed.records[0].works_in == ("North", "Elm")
    assert editing.remove_communities(renamed, ["Elm"]).network.records[0].works_in == ("North",)
    moved = editing.change_person(home, "Ana", community="South").network
    assert moved.records[0].works_in == ("South", "East")


def test_a_tick_for_immunity_enters_the_record(home):
    ticked = editing.change_person(home, "Cleo", immune=True).network
    assert ticked.records[2].immunisations == (Immunisation(immune=True),)
    unticked = editing.change_person(home, "Ben", immune=False).network
    assert unticked.records[1].immunisations == (Immunisation(("flu",), 0),)
    assert editing.change_person(home, "Ben", risk=2, immune=True).network.records == home.records
