"""A made-up school with its cases, and what the tests and the benchmark do on the Respond page."""

from datetime import date, timedelta

from playwright.sync_api import expect

from tests.browser.driving import press
from tests.browser.outbreak_files import ENDINGS, FIRST_NAMES, STEMS

FIRST_ONSET = date(2025, 3, 3)
# The pupil's number and the days since the first onset.
ILL = ((0, 0), (10, 2), (20, 2), (30, 4), (1, 4), (40, 5), (11, 6), (50, 6), (21, 7), (60, 7))


def pupil(number):
    """A name, a class and a family. Brothers and sisters come in pairs, in different classes."""
    surname = STEMS[number // 10 % 10] + ENDINGS[number // 100]
    group = f"{1 + number % 5 + 5 * (number // 250)}{'AB'[number % 10 // 5]}"
    return f"{FIRST_NAMES[number % 10]} {surname}", group, f"{surname} {number % 10 // 2}"


def class_list(pupils=240, ill=()):
    onsets = {number: FIRST_ONSET + timedelta(days) for number, days in ill}
    rows = [
        [*pupil(number), *[str(onsets.get(number, ""))] * bool(ill)] for number in range(pupils)
    ]
    return _csv("Hill School.csv", [["Name", "Class", "Family", *["Onset"] * bool(ill)], *rows])


def _csv(name, rows):
    text = "\n".join(map(",".join, rows))
    return {"name": name, "mimeType": "text/csv", "buffer": text.encode()}


def upload(page, label, file):
    page.locator("label", has_text=label).locator("input[type=file]").set_input_files(file)


def has_drawn(page, step="chosen"):
    """`step` is "listed", "forecast", "chosen" (the advice) or "replayed"."""
    expect(page.locator(f"body:not([data-busy]) #respond[data-{step}=ready]")).to_be_visible()


def row_of(page, who):
    """In the list of people that is shown."""
    return page.locator("#respond-lists").get_by_role("row", name=who)


def is_as_of(page, day):
    expect(page.get_by_role("textbox", name="Today")).to_have_value(day)


def add_case(page, who, day):
    page.get_by_role("textbox", name="Who fell ill").fill(who)
    page.get_by_role("textbox", name="On which day").fill(day)
    press(page, "Add case")
    expect(page.get_by_role("textbox", name="On which day")).to_have_value("")
