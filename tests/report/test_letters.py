"""Letters and the briefing, as their readers meet them."""

import re
from dataclasses import replace

import pytest

from plci_core import respond
from plci_core.formats.cases.line_list import Case
from plci_core.report.response.briefing import briefing_html
from plci_core.report.response.letters import letters_for, letters_html
from tests.response.examples import advised, care_home, dated, iso, nov, record, school

NAMES = {"P0": "Zed <Ill>", "P1": "Una Known", "P30": "Noa Dose", "P48": "Sib Ling"}
SCHOOL = school(
    **{who: record(None if who == "P1" else 0, name=name) for who, name in NAMES.items()}
)
MEASLES = Case("P0", onset=nov(8), rash=nov(11), last_present=nov(9))


def by_recipient(advice):
    return {letter.who: letter.body for letter in letters_for(advice, "The nurse")}


def test_no_letter_names_anyone_but_its_recipient_nor_the_class():
    letters = by_recipient(
        advised(SCHOOL, "measles", [MEASLES], 11, playbook="guidance,close_at=1")
    )
    assert {"", *NAMES} < letters.keys()
    for who, body in letters.items():
        assert [one for one, name in NAMES.items() if name in body] == [who] * (who in NAMES)
        assert set(re.findall(r"\b[PC]\d+\b", body)) <= {who} and body.endswith("The nurse")


def test_a_letter_gives_the_last_day_the_day_back_and_what_would_end_it():
    letters = by_recipient(advised(SCHOOL, "measles", [MEASLES], 11, shut_days="sat,sun"))
    assert "up to and including Sun 15 Nov 2026" in letters["P0"]
    assert "on or after Mon 16 Nov 2026" in letters["P0"]
    assert "Wed 2 Dec" in letters["P30"] and "Sun 6 Dec" in letters["P48"]
    assert "MMR for Noa Dose by Thu 12 Nov. With it, Noa Dose can come back" in letters["P30"]
    assert "too late" in letters["P48"] and "straight away" not in letters["P48"]
    assert "record of a vaccination" in letters["P1"] and "record of a" not in letters["P30"]
    assert "until Sun 27 Dec 2026 at least" in letters[""] and "pregnant" in letters[""]


def test_in_england_a_dose_is_not_promised_to_readmit():
    letters = by_recipient(
        advised(SCHOOL, "measles", [MEASLES], 11, "england", shut_days="sat,sun")
    )
    assert "MMR for Una Known" in letters["P1"] and "straight away" not in letters["P1"]


def test_a_home_writes_of_rooms_and_visits_and_to_its_staff_themselves():
    cases = [Case("R0", onset=nov(9)), Case("S5", onset=nov(9), still_ill=True)]
    letters = by_recipient(advised(care_home(), "norovirus", cases, 10, "england"))
    assert "in their room" in letters["R0"] and "at home" not in letters["R0"]
    assert "Visits can go on" in letters["R0"] and "Visits can go on" in letters[""]
    assert letters["S5"].startswith("Dear S5,") and "may change" in letters["S5"]


def test_the_printed_letters_keep_names_as_text_and_can_be_edited():
    advice = advised(SCHOOL, "measles", [MEASLES], 11)
    page = letters_html(advice, letters_for(advice), drill=True).decode()
    assert "Zed &lt;Ill&gt;" in page and "<Ill>" not in page
    assert page.count('contenteditable="true"') == page.count("THIS IS A DRILL") == 5


@pytest.mark.parametrize("names", [False, True])
def test_the_briefing_leads_with_the_guidance_and_cites_it(names):
    network = replace(SCHOOL, records=(*SCHOOL.records[:-1], record(1)))
    found = respond(network, dated(MEASLES), "measles", today=iso(11), playbooks="guidance", runs=9)
    page = briefing_html(found, names).decode().split("<script>")[0]
    assert page.index("Do today, by US guidance of 24 Dec 2026") < page.index("The situation")
    assert "2 people without a dose on record stay home up to and including Wed 2 Dec. [4]" in page
    assert re.search(r"\[4\] Those without a dose[^\[]+21 days after the start of the rash", page)
    assert re.search(r"second dose[^\[]+\[\d, unconfirmed\]", page)
    assert all((name in page) == names for name in ("Una Known (P1)", "Sib Ling"))
