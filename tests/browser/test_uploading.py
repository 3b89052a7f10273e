"""Getting a network in, and out again."""

import re

from playwright.sync_api import expect

from plci_core.formats import (
    WRITTEN_FORMATS,
    ReadOptions,
    SourceFile,
    network_to_dict,
    read_files,
)
from plci_core.limitation.scenario.scenario import Scenario
from plci_core.network.examples import example
from plci_core.workspace.scenario_file import scenario_bytes
from tests.browser.driving import (
    choose,
    downloaded,
    press,
    serious_findings,
    shows_timestamp,
    total,
)
from tests.browser.network_page import (
    browse,
    cell,
    correct,
    drop,
    has,
    is_drawn,
    open_example,
    reads,
    saved,
    show_table,
    text_file,
    type_in_cell,
)

CONTACTS = "source,target,weight\nAna,Ben,0.5\nBen,Cleo,0.2\nDev,Eli,0.3\n"
PEOPLE = "id,community\nAna,North\nBen,North\nCleo,North\nDev,South\nEli,South\nFay,South\n"


def test_upload_the_papers_network_and_play_to_the_end(real_data, visitor):
    page, folder = visitor.open("network"), real_data / "paper-sn1"
    browse(page, folder / "SocialNetwork1.dat", folder / "SocialNetwork1_Community.dat")
    reads(page, "200 people in 7 communities, with 613 contacts and 19 travel links")
    press(page, "Use this network")
    expect(page.get_by_label("Name of the network")).to_have_value("SocialNetwork1")
    page.get_by_role("link", name="Run an outbreak").click()
    shows_timestamp(page, 0)
    press(page, "Finish")
    expect(page.locator("#total-exposed")).to_have_text("0")
    assert total(page, "infected") > 9
    assert total(page, "cost") > 0


def test_drop_files_one_after_another_and_override_a_guess(visitor):
    page = visitor.open("network")
    drop(page, {"contacts.csv": CONTACTS, "shopping.txt": "milk\nbread\n"})
    expect(page.locator(".questions")).to_contain_text("shopping.txt")
    press(page, "Remove shopping.txt")
    reads(page, "5 people")
    browse(page, text_file("people.csv", PEOPLE), button="Add files")
    reads(page, "6 people in 2 communities")
    expect(page.get_by_role("group", name="The first rows of people.csv")).to_contain_text("North")
    choose(page, "What is held in people.csv", "Not used")
    reads(page, "5 people")
    press(page, "Take back: What is held: Not used")
    reads(page, "6 people")
    page.wait_for_function("() => !document.getAnimations().length")
    assert serious_findings(page) == []
    press(page, "Use this network")
    has(page, 6, 2, 3, 0)


def test_a_bad_upload_changes_nothing_and_an_override_rescues_it(visitor):
    page = visitor.open("network")
    bad = text_file("survey.csv", "source,target,weight\nAna,Ben,0.5\nBen,Cleo,often\n")
    browse(page, bad)
    reads(page, re.compile("survey.csv.*3.*often"))
    expect(page.get_by_role("button", name="Use this network")).to_be_disabled()
    choose(page, "weight in survey.csv", "Not used")
    reads(page, "3 people")
    press(page, "Cancel")
    has(page, 200, 7, 613, 19)
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    browse(page, {**bad, "name": "again.csv"})
    reads(page, re.compile("again.csv.*often"))
    expect(page.locator("#upload-files .file")).to_have_count(1)


def test_a_file_that_is_too_large_is_held_back_and_a_scenario_opens(visitor):
    page = visitor.open("network")
    is_drawn(page)
    page.evaluate("dash_clientside.set_props('upload-most-bytes', {data: 15000})")
    scenario = scenario_bytes(Scenario.of(example("toy"))).decode()
    drop(page, {"huge.csv": "a,b\n" * 5000, "lesson.json": scenario})
    expect(page.get_by_text("huge.csv is 0.02 MB, and this server takes")).to_be_visible()
    press(page, "Open this scenario")
    shows_timestamp(page, 0)
    expect(page.locator("#outbreak")).to_contain_text("Three villages")


def test_a_download_and_a_template_read_back(visitor):
    page = open_example(visitor, "Three villages")
    file = SourceFile("village.xlsx", saved(page, WRITTEN_FORMATS["xlsx"]))
    read, toy = map(network_to_dict, (read_files([file], ReadOptions()).network, example("toy")))
    assert read | {"notes": []} == toy | {"notes": []}
    press(page, "Templates")
    workbook = downloaded(page, page.get_by_role("menuitem", name="One workbook").first.click)
    assert read_files([SourceFile("network.xlsx", workbook)], ReadOptions()).network.people == 6


def test_a_class_list_keeps_its_groupings_through_an_edit(visitor):
    page = visitor.open("network")
    rows = [
        f"Kid {at},Lee,{at % 2 + 1}A,<b>{at // 3},{'yes' if at == 0 else 'no'}" for at in range(12)
    ]
    drop(page, {"school.csv": "\n".join(["First,Last,Class,Home,Jab", *rows])})
    reads(page, "The contacts are made up")
    correct(page, "Last in school.csv", "Not used")
    correct(page, "Last in school.csv", "Id or number, with First")
    reads(page, re.compile("12 people in 2 classes.*By Home: 4 households. Immune: 1 person"))
    press(page, "Use this network")
    expect(page.locator("#network-totals")).to_contain_text("Made-up contacts")
    expect(cell(page, 3, "person.group0")).to_have_text("<b>1")
    expect(cell(page, 3, "person.id")).to_have_text("Kid 3 Lee")
    type_in_cell(page, 3, "person.group0", "=1+1")
    expect(page.locator("#network-summary")).to_contain_text("5 households")
    cell(page, 1, "person.immune").get_by_role("checkbox").click()
    expect(page.locator("#network-summary")).to_contain_text("2 people")
    show_table(page, "Contacts")
    expect(cell(page, 0, "contact.origin")).to_have_text("Made up")
    network = read_files([SourceFile("saved.json", saved(page))], ReadOptions()).network
    assert network.households.cells()[3] == "=1+1"
    assert network.immune.sum() == 2 and network.contacts.made_up.all()


def test_a_question_a_value_and_the_account_and_then_the_saved_mapping(visitor):
    page = visitor.open("network")
    rows = [
        f"{100 + at},Kid "
        f"{at},{at % 2 + 1}A,{'Y' if at < 3 else 'N'},{'Left' if at == 7 else 'Active'}"
        for at in range(20)
    ]
    text = "\n".join(["Pupil no,Name,Class,Needs MMR,Status", *rows, rows[0]])
    drop(page, {"pupils.csv": text})
    reads(page, "19 people in 2 classes")
    expect(page.locator(".account")).to_have_text("21 rows:19 people1 repeat1 who has left")
    expect(page.locator("#upload-result")).not_to_contain_text("Immune")
    press(page, "1 who has left")
    expect(page.locator(".cells tbody")).to_have_text("9107Kid 72ANLeft")
    press(page, "It says who is not")
    reads(page, "Immune: 16 people")
    expect(page.locator(".questions")).to_have_count(0)
    correct(page, "'Left' under Status in pupils.csv", "Here")
    reads(page, re.compile("20 people.*Immune: 17 people"))
    assert serious_findings(page) == []
    mapping = downloaded(page, lambda: press(page, "Save how this is read")).decode()
    press(page, "Cancel")
    expect(page.locator(".importer")).to_have_count(0)
    drop(page, {"next week.csv": text.replace("Kid 19,2A,N", "Kid 19,2A,ask"), "m.json": mapping})
    reads(page, re.compile("20 people.*Immune: 16 people"))
    expect(page.locator(".questions [role=group]")).to_have_count(1)
    expect(page.locator(".questions")).to_contain_text("What does 'ask' mean")
