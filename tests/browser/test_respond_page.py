"""The Respond page beside the two outbreaks: before cases, guidance, drills, links and jobs."""

import json
import re

from playwright.sync_api import expect

from tests.browser.driving import choose, downloaded, point_of, press, serious_findings
from tests.browser.respond_page import (
    ILL,
    add_case,
    class_list,
    has_drawn,
    is_as_of,
    pupil,
    row_of,
    upload,
)

PUPILS = 70
FITS_THE_WIDTH = "document.documentElement.scrollWidth <= innerWidth"


def small_school(page):
    upload(page, "Upload your list", class_list(PUPILS, ILL))
    press(page, "Use this list")
    is_as_of(page, "Tue 11 Mar 2025")
    has_drawn(page)


def test_before_cases_a_point_plays_its_playbook_and_ones_own_joins_them(visitor):
    page = visitor.open("respond", scheme="dark", width=820)
    has_drawn(page)
    page.get_by_text("All that was tried").click()
    expect(page.get_by_role("row", name="Do nothing").get_by_role("button")).to_have_count(0)
    points = page.locator("#respond-front .scatterlayer .point")
    points.first.scroll_into_view_if_needed()
    min(points.all(), key=lambda point: point.bounding_box()["y"]).click(force=True)
    expect(page.locator("#respond-front-picked")).to_contain_text("Do nothing")

    press(page, "Try your own")
    page.locator("#respond-own-form input[inputmode]").first.fill("5")
    press(page, "Try this playbook")
    expect(page.get_by_role("radio", name="yours")).to_be_checked()
    has_drawn(page)
    assert serious_findings(page) == []
    assert page.evaluate(FITS_THE_WIDTH)

    first_day = page.locator("#respond-day-words").inner_text()
    press(page, "Play")
    expect(page.locator("#respond-day-words")).not_to_have_text(first_day)


def test_cases_come_by_a_click_by_typing_and_by_pasting(visitor):
    page = visitor.open("respond")
    small_school(page)
    page.set_viewport_size({"width": 1280, "height": 1600})
    page.mouse.click(*point_of(page, "respond-canvas", "p0"))
    press(page, "Close")
    page.evaluate("document.querySelector('.respond-bar').style.height = '90px'")  # as by a notice
    page.mouse.click(*point_of(page, "respond-canvas", "p30"))
    press(page, "Add as a case")

    press(page, "Cases (11)")
    new_row = page.locator("#respond-case-table [row-index='0']")
    for column, typed in (("who", pupil(14)[0]), ("onset", "9 March 2025")):
        new_row.locator(f"[col-id={column}]").click()
        page.keyboard.type(typed)
        page.keyboard.press("Enter")
    expect(page.locator("#respond-cases-open")).to_have_text("Cases (12)")
    page.locator("#respond-case-table [row-index='1'] [col-id=still_ill] input").click()
    expect(row_of(page, pupil(14)[0])).to_contain_text("Still ill")
    page.get_by_role("dialog").locator("textarea").first.fill(
        f"Name\tFell ill\n{pupil(5)[0]}\t10/03/2025\nNobody Known\t10/03/2025"
    )
    page.get_by_role("radio", name="The day").check()
    press(page, "Add to my cases")
    expect(page.locator("#respond-cases-open")).to_have_text("Cases (14)")
    expect(page.locator("#respond-notices")).to_contain_text("Nobody Known")

    press(page, "Undo the last change")
    expect(page.locator("#respond-cases-open")).to_have_text("Cases (12)")
    page.get_by_role("heading", level=1).click()
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#respond-notices")).to_contain_text("Looking back")
    has_drawn(page, "replayed")


def test_the_guidance_can_be_switched_edited_saved_and_loaded(visitor):
    page = visitor.open("respond")
    small_school(page)
    last_case = row_of(page, pupil(60)[0])
    expect(last_case).to_contain_text("Sun 16 Mar")
    press(page, "US guidance")
    page.get_by_role("group", name="end of the fever").get_by_role("button", name="Change").click()
    choose(page, "Counted from", "The first symptoms")
    page.get_by_role("textbox", name="Days", exact=True).fill("9")
    expect(page.locator("#respond-rule-sentence")).to_contain_text(
        "9 days after the first symptoms"
    )
    assert serious_findings(page) == []
    press(page, "Save the rule")
    expect(last_case).to_contain_text(re.compile("Wed 19 Mar.*unconfirmed"))
    saved = downloaded(page, lambda: press(page, "Save as a file"))

    page.get_by_role("radio", name="None").check()
    expect(page.locator("#respond-headline")).to_have_text("Do today, without guidance")
    expect(page.locator("#respond-considering")).to_contain_text("the lists follow the best")
    file = {"name": "county.json", "mimeType": "application/json", "buffer": b"{}"}
    upload(page, "Load your authority's file", file)
    expect(page.get_by_role("alert").filter(has_text="not a PLCI guidance file")).to_be_visible()
    county = saved.replace(b"our copy of US guidance", b"the county's rules")
    upload(page, "Load your authority's file", file | {"buffer": county})
    expect(page.locator("#respond-headline")).to_have_text("Do today, by the county's rules")
    expect(last_case).to_contain_text("Wed 19 Mar")


def test_a_link_has_no_names_and_deleting_ends_it(visitor, new_visitor):
    page = visitor.open("respond", width=390)
    small_school(page)
    assert page.evaluate(FITS_THE_WIDTH)
    press(page, "Situations")
    saved = downloaded(page, lambda: press(page, "Save as a file"))
    assert json.loads(saved)["format"] == "plci-situation"
    assert pupil(0)[0].encode() in saved
    press(page, "Make a link")
    link = page.get_by_role("textbox", name="Link, without names").input_value()

    guest = new_visitor().page
    guest.goto(link)
    press(guest, "Situations")
    copy = downloaded(guest, lambda: press(guest, "Save as a file")).decode()
    assert not any(pupil(number)[0].split()[1] in copy for number in range(PUPILS))
    expect(guest.locator("#respond-cases-open")).to_have_text("Cases (10)")

    press(page, "Delete for good")
    press(page, "Yes, delete")
    expect(page.get_by_role("heading", name="Have cases now?")).to_be_visible()
    assert pupil(0)[0] not in page.content()
    guest.goto(link)
    expect(guest.get_by_role("alert").filter(has_text="link")).to_be_visible()


def test_a_drill_is_labelled_and_brings_new_cases(visitor):
    page = visitor.open("respond?drill=flu&seed=7")
    expect(page.locator("#respond-notices")).to_contain_text("This is a drill")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Drill: ")
    count, today = page.locator("#respond-cases-open"), page.get_by_role("textbox", name="Today")
    expect(count).to_have_text(re.compile(r"Cases \(\d+\)"))
    before = count.inner_text()
    for _ in range(3):
        day = today.input_value()
        press(page, "A day later")
        expect(today).not_to_have_value(day)
    expect(count).not_to_have_text(before)

    visitor.open("respond?drill=measles&seed=7")
    expect(page.locator("#respond-work")).to_contain_text("without a dose on record stay home")
    press(page, "A day later")
    page.get_by_role("checkbox", name="without a dose on record").first.check()
    press(page, "Save my answers")
    expect(page.locator("#respond-measures-open")).to_have_text("Measures (1)")


def test_a_town_is_a_job_that_can_be_stopped_and_a_country_is_refused(visitor):
    page = visitor.open("respond")
    number = page.get_by_role("textbox", name="No list?")
    press(page, "Cases")
    add_case(page, "", "today")
    press(page, "Done")
    press(page, "People")
    number.fill("250000")
    press(page, "Use this number")
    expect(page.get_by_text("200,000").first).to_be_visible()
    expect(page.locator("#respond-work")).to_contain_text("1 ill person stays home")
    press(page, "People")
    number.fill("100000")
    press(page, "Use this number")
    expect(page.get_by_role("progressbar").first).to_be_attached()
    press(page, "Cancel")
    expect(page.get_by_role("button", name="Cancel")).to_be_hidden()
