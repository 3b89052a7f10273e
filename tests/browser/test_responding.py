"""A school with measles and a care home with norovirus, each from its files to its letters."""

import io
import re

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser import outbreak_files as files
from tests.browser.driving import choose, downloaded, press, serious_findings, until
from tests.browser.outbreak_files import BROTHER, CASE, NAMESAKES, NO_RECORD, UNVACCINATED, name_of
from tests.browser.respond_page import has_drawn, is_as_of, row_of, upload
from tests.serving import serving

ANY_SURNAME = re.compile(f"({'|'.join(files.STEMS)})(by|field|ford|ton|son)")


def briefing(page, with_names=False):
    press(page, "Briefing")
    page.get_by_role("checkbox", name="Add the lists").set_checked(with_names)
    html = downloaded(page, lambda: press(page, "Download the briefing")).decode()
    return html.partition("</main>")[0]


def letters(page):
    """The text of each, from the open dialog."""
    html = downloaded(page, lambda: press(page, "Download all")).decode()
    return html.split('<section class="letter"')[1:]


def names_in(text):
    return {match.group() for match in ANY_SURNAME.finditer(text)}


def set_up(page, disease, people, described, cases):
    expect(page.get_by_role("heading", level=1)).to_have_text("Example school (made up)")
    choose(page, "Which disease", disease)
    upload(page, "Upload your list", people)
    expect(page.get_by_role("dialog")).to_contain_text(described)
    press(page, "Use this list")
    expect(page.locator("#respond-people-now")).to_contain_text(described)
    upload(page, "Upload the cases", cases)
    press(page, "Use these cases")


def test_a_school_with_measles(new_visitor, tmp_path, capfd):
    with serving(tmp_path) as server:
        nurse = new_visitor(server.address)
        addresses = []
        nurse.context.on("request", lambda request: addresses.append(request.url))
        page = nurse.open("respond")
        the_first_lists(page)
        the_first_letters(page)
        page.close()
    with serving(tmp_path, port=int(server.address.split(":")[-1].strip("/"))):
        page = nurse.context.new_page()
        page.goto(f"{server.address}respond")
        a_second_case(page)
        kept = page.evaluate("JSON.stringify([localStorage, sessionStorage])")
        page.close()
    assert not ANY_SURNAME.search(" ".join([*addresses, kept, *capfd.readouterr()]))


def the_first_lists(page):
    described = "Hill School: 240 people in 10 classes"
    set_up(page, "Measles", files.school_export(), described, files.measles_log())
    is_as_of(page, "Mon 9 Nov 2026")
    expect(page.locator("#respond-headline")).to_have_text("Do today, by US guidance")
    for row, last_day in ((CASE, "13 Nov"), (BROTHER, "4 Dec"), (UNVACCINATED[2], "30 Nov")):
        expect(row_of(page, f"{name_of(row)} {40100 + row}")).to_contain_text(last_day)
    expect(page.locator("#respond-work")).to_contain_text(
        "MMR can stop this infection shut on Sun 8"
    )
    expect(page.locator("#respond-over")).to_contain_text("over on Fri 25 Dec at the earliest")

    has_drawn(page)
    steady = page.locator("#respond-lists, #respond-considering, #respond-outlook")
    before = steady.all_inner_texts()
    press(page, "Mark all as done")
    expect(page.get_by_text("✓ Done")).to_have_count(3)
    has_drawn(page)
    assert steady.all_inner_texts() == before
    assert serious_findings(page) == []

    page.get_by_role("button", name=name_of(BROTHER)).click()
    expect(page.get_by_role("dialog")).to_contain_text("21 days after the last exposure")
    expect(page.get_by_role("dialog")).to_contain_text("Source: Iowa HHS")
    choose(page, "Doses before this outbreak", "2 doses")
    press(page, "Save")
    expect(page.get_by_role("tab", name="Stay away")).to_contain_text("13")
    page.get_by_role("tab", name="Prophylaxis").click()
    expect(row_of(page, name_of(files.AT_RISK))).to_contain_text("Wed 11 Nov")
    press(page, "Given today")
    expect(page.get_by_role("tab", name="Prophylaxis")).to_have_count(0)

    book = load_workbook(io.BytesIO(downloaded(page, lambda: press(page, "Lists as xlsx"))))
    away = {row[0] for row in book.worksheets[0].iter_rows(min_row=2, values_only=True)}
    rows = {*UNVACCINATED, *NO_RECORD} - {BROTHER}
    assert away == {f"{name_of(row)} ({40100 + row})" for row in rows}
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    press(page, "Copy list")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert {line.split("\t")[0] for line in copied.splitlines()[1:]} == away
    text = briefing(page)
    assert all(words in text for words in ("Hill School", "30 Nov", "has been told"))
    assert not names_in(text)


def the_first_letters(page):
    press(page, "Letters")
    text = page.get_by_role("textbox", name="The letter's text")
    expect(text).to_have_value(re.compile("1 case of measles"))
    page.get_by_role("textbox", name="Signature").fill("Pat, school nurse")
    text.fill("A false start.")
    page.get_by_role("textbox", name="Subject").focus()
    press(page, "Back to the standard text")
    expect(text).to_have_value(re.compile("1 case of measles"))
    text.fill(f"Our clinic is open on Friday.\n\n{text.input_value()}")
    everyone, *families = letters(page)
    assert "Our clinic is open" in everyone and not names_in(everyone)
    assert len(families) == 13
    assert all(len(names_in(one)) == 1 and "Pat, school nurse" in one for one in families)


def a_second_case(page):
    press(page, "Letters")
    text = page.get_by_role("textbox", name="The letter's text")
    expect(text).to_have_value(re.compile("^Our clinic is open"))
    expect(page.get_by_role("textbox", name="Signature")).to_have_value("Pat, school nurse")
    press(page, "Done")

    press(page, "Cases (1)")
    page.get_by_role("textbox", name="Who fell ill").fill(name_of(NAMESAKES[0]).lower())
    page.get_by_role("textbox", name="Rash began").fill("10 Nov")
    press(page, "Add case")
    page.get_by_role("dialog", name="Who is meant?").get_by_role("button", name="5A").click()
    expect(page.locator("#respond-cases-open")).to_have_text("Cases (2)")
    press(page, "Done")
    expect(row_of(page, f"{40100 + NAMESAKES[1]}")).to_contain_text("14 Nov")
    expect(row_of(page, name_of(UNVACCINATED[2]))).to_contain_text("1 Dec")
    expect(page.locator("#respond-earlier-box")).to_be_hidden()

    press(page, "Letters")
    expect(text).to_have_value(re.compile("2 cases of measles"))
    press(page, "Print all 15")
    expect(page.get_by_role("alert").filter(has_text="edited letter")).to_be_visible()
    expect(page.locator("#respond-printed")).to_have_count(0)
    press(page, "Accept the new text")
    press(page, "Print all 15")
    expect(page.frame_locator("#respond-printed").locator(".letter")).to_have_count(15)


def test_a_care_home_with_norovirus(new_visitor):
    page = new_visitor(locale="en-GB").open("respond", scheme="dark")
    described = "Elm House: 48 residents and 21 staff in 3 wings"
    set_up(page, "Norovirus", files.home_register(), described, files.norovirus_log())
    is_as_of(page, "Tue 17 Nov 2026")
    expect(page.locator("#respond-headline")).to_have_text("Do today, by England's guidance")
    expect(row_of(page, files.resident(3))).to_contain_text(re.compile("their room.*Wed 18 Nov"))
    expect(row_of(page, files.carer(0))).to_contain_text("Still ill, off work")

    unsettled = row_of(page, files.resident(7))
    expect(unsettled).to_contain_text("provisional")
    unsettled.get_by_role("button", name="Enter date").click()
    page.get_by_role("textbox", name="Last symptoms").fill("17/11")
    press(page, "Save")
    expect(unsettled).to_contain_text(re.compile("Thu 19 Nov$"))
    page.get_by_role("tab", name="Back today").click()
    row_of(page, files.resident(0)).get_by_role("button", name="Still ill").click()
    expect(row_of(page, files.resident(0))).to_contain_text("Still ill, in their room")

    minimum = page.get_by_role("textbox", name="Fewest staff needed")
    minimum.fill("20")
    minimum.press("Enter")
    expect(page.locator("#respond-warnings")).to_contain_text("Staff may run short from Tue 17 Nov")
    has_drawn(page)

    press(page, "Try your own")
    expect(page.get_by_role("dialog")).not_to_contain_text(re.compile("home|close"))
    page.get_by_role("textbox", name="Cases that pause shared meals").fill("3")
    press(page, "Try this playbook")
    page.get_by_role("row", name="yours").get_by_role("button", name="Adopt").click()
    expect(page.locator("#respond-work")).to_contain_text("Pause shared meals and activities up to")
    has_drawn(page)
    assert not re.search("stays? home|class|pupil", page.locator("#respond").inner_text())
    assert serious_findings(page) == []
    assert "Pause shared meals and activities up to" in briefing(page)

    press(page, "Letters")
    expect(page.get_by_role("textbox", name="Subject")).to_have_value("Norovirus at our home")
    everyone, *others = letters(page)
    assert "We will pause shared meals" in everyone and not names_in(everyone)
    assert [len(names_in(one)) for one in others] == [1] * 6
    assert sum("will be cared for in their room" in one for one in others) == 4
    press(page, "Done")
    press(page, "Drop it")
    expect(page.locator("#respond-work")).not_to_contain_text("Pause shared meals")
    page.set_viewport_size({"width": 390, "height": 800})
    until(page, "document.documentElement.scrollWidth <= 390")
