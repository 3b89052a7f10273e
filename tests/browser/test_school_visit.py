"""A head teacher goes from a contact log to a plan by class, a workbook and a finding."""

import gzip
import io
import re

import numpy as np
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.driving import PROJECTOR, downloaded, press, shows_timestamp
from tests.browser.network_page import browse, reads

CLASSES, PUPILS_EACH = ("1A", "1B", "2A", "2B"), 15


def contact_log():
    """As badges record it: a time, two pupils and their classes. Most meetings are in class."""
    rng, rows = np.random.default_rng(1), []
    pupils = np.arange(len(CLASSES) * PUPILS_EACH)
    for at in range(2500):
        one = rng.choice(pupils)
        near = pupils[pupils // PUPILS_EACH == one // PUPILS_EACH] if at % 6 else pupils
        other = rng.choice(near[near != one])
        classes = (CLASSES[pupil // PUPILS_EACH] for pupil in (one, other))
        rows.append(
            "\t".join(map(str, (31220 + 20 * (at // 4), 1400 + one, 1400 + other, *classes)))
        )
    data = gzip.compress("\n".join(rows).encode())
    return {"name": "school.csv.gz", "mimeType": "application/gzip", "buffer": data}


def exported(page, item):
    press(page, "Export")
    return downloaded(page, page.get_by_role("menuitem", name=item).click)


def test_from_a_contact_log_to_an_answer(visitor):
    page = visitor.open()
    page.get_by_role("link", name="Use my own data").click()
    browse(page, contact_log())
    reads(page, "60 people in 4 classes")
    expect(page.get_by_role("dialog")).to_contain_text("timed contact log")
    press(page, "Use this network")
    expect(page.get_by_label("Name of the network")).to_have_value("school")
    page.get_by_role("link", name="Run an outbreak").click()
    shows_timestamp(page, 0)

    first = page.locator("#roll-up button").first
    expect(first).to_contain_text(re.compile(r"Inside [12][AB].*exposed; averts"))
    box = first.bounding_box()
    assert box["y"] + box["height"] < PROJECTOR["height"]
    expect(page.locator("#roll-up-card").get_by_role("link", name="Respond")).to_be_visible()
    where = re.search("Inside [12][AB]", first.inner_text()).group()
    first.click()
    expect(page.locator("#limits .ag-row").first).to_contain_text(re.compile(r"14\d\d.14\d\d"))

    book = load_workbook(io.BytesIO(exported(page, "Workbook")))
    assert where in {cell for row in book["What to limit"].values for cell in row}
    headings = {cell for sheet in book for cell in next(sheet.values)}
    assert not headings & {"eta", "words"}
    cases = [" ".join(map(str, row)) for row in list(book["Simulated cases"].values)[1:]]
    assert cases and all(re.search(r"\b14\d\d\b", case) for case in cases)

    page.get_by_role("link", name="Compare", exact=True).click()
    page.get_by_label("Runs", exact=True).fill("8")
    expect(page.locator("#compare-size")).to_have_text("32 outbreaks in all")
    press(page, "Compare")
    expect(page.locator("#compare-basis")).to_contain_text("8 runs of each policy")
    headline = page.locator("#compare-headline")
    for words in ("is the best trade-off", "of 60 people", "cheapest", "safest"):
        expect(headline).to_contain_text(words)
    assert headline.inner_text() in exported(page, "Report (HTML)").decode()
