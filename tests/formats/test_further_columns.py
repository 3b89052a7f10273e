"""Lists of pairs that have more columns than their two ends."""

import pytest

LINKS = [(0, 1), (1, 2), (2, 0), (3, 4), (0, 4), (4, 5), (1, 5)]
IDS = {
    "names": ["Ana", "Ben", "Cleo", "Dev", "Eli", "Fay"],
    "codes": [f"P0{n}" for n in range(1, 7)],
    "numbers": [str(n) for n in range(1, 7)],
    "from 0": [str(n) for n in range(6)],
}
# Each row has its number {n}, or {m} from 1, and the ends {a} and {b}.
EXPORTS = {
    "pandas": (",source,target", "{n},{a},{b}"),
    "pandas with weights": (",source,target,weight", "{n},{a},{b},0.{m}"),
    "pandas twice": ("Unnamed: 0,source,target", "{n},{a},{b}"),
    "R": ('"","from","to"', '"{m}","{a}","{b}"'),
    "Gephi": ("Source,Target,Type,Id,Label,timeset,Weight", "{a},{b},Undirected,{n},,,{m}"),
    "Gephi with labels": ("Source,Target,Type,Id,Label", "{a},{b},Undirected,{n},link {m}"),
    "database": ("id,source,target", "{m},{a},{b}"),
    "database with codes": ("id,source,target,minutes", "e{m},{a},{b},{m}5"),
    "record number": ("No.,Person,Contact", "{m},{a},{b}"),
    "record id": ("record_id,case_id,contact_id", "{m},{a},{b}"),
    "ego and alter": ("ID,ego,alter,Room", "{m},{a},{b},Hall"),
    "sides": ("edge_id,left,right,event", "e{m},{a},{b},party"),
    "letters": ("setting,A,B", "school,{a},{b}"),
    "friends": ("year,id,Pupil,Friend", "2025,{m},{a},{b}"),
    "colleagues": ("id,employee,colleague,room", "{m},{a},{b},R1"),
    "named links": ("name,source,target", "link {m},{a},{b}"),
    "Go.Data": ("Relationship ID,Source UID,Target UID,Date", "r-{m},{a},{b},2025-03-0{m}"),
}


@pytest.mark.parametrize("ids", IDS)
@pytest.mark.parametrize("export", EXPORTS)
def test_the_number_of_a_row_is_no_person(export, ids, read, pairs):
    (header, row), people = EXPORTS[export], IDS[ids]
    rows = [row.format(n=n, m=n + 1, a=people[a], b=people[b]) for n, (a, b) in enumerate(LINKS)]
    network = read("\n".join([header, *rows]), cross="keep")
    assert network.ids.tolist() == people
    assert set(pairs(network)) == {f"{people[min(one)]}-{people[max(one)]}" for one in LINKS}


def test_an_export_with_two_ids_for_each_end_is_a_list_of_pairs(read):
    rows = [f"r{n},u{a},CASE-{a},u{b},CONT-{b},2025-03-0{n + 1}" for n, (a, b) in enumerate(LINKS)]
    header = "Relationship ID,Source UID,Source Case ID,Target UID,Target Contact ID,Date"
    network = read("\n".join([header, *rows]), cross="keep")
    assert (network.people, len(network.contacts)) == (6, 7)


def test_ida_is_a_person_and_no_heading(read):
    rows = "0,Ana,Ben,pending\n1,Ben,Hal,pending\n2,Hal,Ida,confirmed\n3,Ida,Jo,pending\n"
    assert read(f",left,right,status\n{rows}4,Jo,Kim,pending\n", cross="keep").people == 6


MEETINGS = (
    "Person A,Person B,{0}\nAna,Ben,{1}\nBen,Cleo,{2}\nCleo,Dev,{1}\nDev,Eli,{2}\nAna,Dev,{1}\n"
)


@pytest.mark.parametrize(
    "column",
    [
        ("Had contact", "Yes", "No"),
        ("Met?", "TRUE", "FALSE"),
        ("Contact (y/n)", "y", "n"),
        ("Did they meet?", "✓", "✗"),
        ("Kontakt", "ja", "nein"),
        ("connected", "x", ""),
        ("Had contact", "1", "0"),
        ("No contact", "no", "yes"),
    ],
)
def test_pairs_who_did_not_meet_are_people_but_no_contact(column, read, pairs):
    network = read(MEETINGS.format(*column), cross="keep")
    assert (network.people, set(pairs(network))) == (5, {"Ana-Ben", "Cleo-Dev", "Ana-Dev"})


def test_the_note_names_the_rows_of_those_who_did_not_meet(read):
    notes = " ".join(read(MEETINGS.format("Had contact", "Yes", "No")).notes)
    assert "did not meet, by column 'Had contact' (rows 3, 5)" in notes
    assert "not used" not in notes


@pytest.mark.parametrize("heading", ["Physical contact", "Masked", "Contact traced", "Same class"])
def test_a_yes_or_no_about_something_else_drops_no_contact(heading, read):
    assert len(read(MEETINGS.format(heading, "Yes", "No"), cross="keep").contacts) == 5


def test_an_unanswered_row_beside_plain_noes_is_kept(read, pairs):
    network = read(MEETINGS.format("Met", "Yes", "No") + "Ben,Eli,\n", cross="keep")
    assert set(pairs(network)) == {"Ana-Ben", "Cleo-Dev", "Ana-Dev", "Ben-Eli"}


def test_a_list_in_which_nobody_met_is_refused(refusal):
    assert "did not meet" in refusal(MEETINGS.format("Met", "No", "No"))
