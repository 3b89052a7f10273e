"""What a mapping can say: tables' shapes, columns' roles, values' meanings, and settings."""

from typing import Literal, NamedTuple

Purpose = Literal["network", "cases", "measures"]

UNUSED = "unused"
DISEASES = ("measles", "mumps", "chickenpox", "pertussis", "flu", "covid", "other")
# The days of a case beside its onset and report. Each is a field of `Case`.
EVENT_ROLES = (
    "rash", "swelling", "last symptoms", "fever end", "crusted", "antibiotics", "tested",
    "last present",
)  # fmt: skip
NAME_ROLES = ("first name", "last name", "name")

ROLES = {
    UNUSED: "Not used",
    "id": "Id or number",
    "name": "Name",
    "first name": "First name",
    "last name": "Last name",
    "community": "Class, wing or place",
    "household": "Household",
    "grouping": "Another group",
    "role": "Pupil, resident or staff",
    "works in": "Where staff work",
    "enrolment": "Still here, or left",
    "immunity": "Immunity, or doses in all",
    "dose": "One dose",
    "vaccine": "Which vaccine",
    "exemption": "Exempt from vaccination",
    **{f"against {disease}": f"Against {disease}" for disease in DISEASES},
    "high risk": "At high risk",
    "age": "Age",
    "birth": "Date of birth",
    "risk": "Weight of their infection",
    "size": "Number of people",
    "immune count": "Number immune",
    "immune share": "Percentage immune",
    "written once": "Holds for the rows below",
    "source": "One end",
    "target": "The other end",
    "both ends": "Both ends",
    "weight": "Weight",
    "limit": "Largest limit",
    "time": "Time or day",
    "met": "Met, or did not",
    "source group": "Group of one end",
    "target group": "Group of the other end",
    "contact": "Whom they meet",
    "person tick": "Meets the person above",
    "infector": "Who infected them",
    "event": "Event",
    "event tick": "Attends the event above",
    "member": "Its people",
    "member tick": "The person above is in it",
    "population": "Population",
    "onset": "Fell ill on",
    "report": "Reported on",
    "rash": "Rash from",
    "swelling": "Swelling from",
    "last symptoms": "Last symptoms on",
    "fever end": "Last fever on",
    "crusted": "Crusted on",
    "antibiotics": "Antibiotics from",
    "tested": "Tested positive on",
    "last present": "Last present on",
    "month": "Month of the day beside it",
    "year": "Year of the day beside it",
    "status": "Whether it is a case",
    "count": "Number of cases",
    "imported count": "Number of imported cases",
    "count in group": "Cases in the place above",
    "count on day": "Cases on the day above",
    "breakdown": "Which rows count",
    "as of": "As known on",
    "mark on day": "Mark on the day above",
    "who": "Who",
    "measure": "Which measure",
    "first day": "First day",
    "last day": "Last day",
    "return day": "Back on",
    "length": "Length in days",
}
# Only one column has such a role, or several whose cells are joined or combined.
SINGLE_ROLES = (
    "id", *NAME_ROLES, "community", "household", "risk", "source", "target", "both ends",
    "limit", "time", "population", "onset", "report", *EVENT_ROLES, "as of", "vaccine",
    "first day", "last day", "return day", "length",
)  # fmt: skip


class Shape(NamedTuple):
    purpose: Purpose | None
    label: str
    roles: tuple[str, ...] = ()


_WHO = ("id", *NAME_ROLES, "community")
_PERSON = (
    *_WHO, "household", "grouping", "role", "works in", "enrolment", "immunity", "dose", "vaccine",
    "exemption", "high risk", "age", "birth", "risk", "written once",
    *(f"against {disease}" for disease in DISEASES),
)  # fmt: skip
_PAIR = ("source", "target", "both ends", "weight", "limit", "time", "written once")
_DAY = ("onset", "report", "month", "year")
_MEMBERS = ("member", "member tick")
SHAPES = {
    "people": Shape("network", "a table of people", _PERSON),
    "sizes": Shape(
        "network",
        "the sizes of groups",
        ("community", "grouping", "size", "immune count", "immune share"),
    ),
    "group rows": Shape(
        "network", "a row for each group, with its people", ("community", *_MEMBERS)
    ),
    "group columns": Shape("network", "a column for each group, with its people", ("member",)),
    "group names": Shape("network", "the names of groups", ("id", "name")),
    "pairs": Shape("network", "a contact list", (*_PAIR, "met", "source group", "target group")),
    "matrix": Shape("network", "a matrix of contacts"),
    "answers": Shape(
        "network",
        "a survey, in which each names others",
        ("contact", "person tick", "weight", *_PERSON),
    ),
    "infectors": Shape(
        "network", "a list of cases with their infectors", ("infector", "weight", *_PERSON)
    ),
    "adjacency": Shape("network", "an adjacency list", ("id", "contact")),
    "attendance": Shape(
        "network", "who attended what", ("event", "event tick", "time", "met", *_PERSON)
    ),
    "event rows": Shape("network", "a row for each event, with its people", _MEMBERS),
    "event columns": Shape("network", "a column for each event, with its people", ("member",)),
    "travel": Shape("network", "travel between places", _PAIR),
    "travel matrix": Shape("network", "a matrix of travel"),
    "regions": Shape("network", "a table of regions", ("id", "population")),
    "cases": Shape("cases", "a list of cases", (*_WHO, "role", *_DAY, *EVENT_ROLES, "status")),
    "counts": Shape(
        "cases",
        "counts by day, week or month",
        (
            *_DAY,
            "count",
            "imported count",
            "count in group",
            "count on day",
            "community",
            "breakdown",
            "as of",
        ),
    ),
    "register": Shape("cases", "a register of absences", (*_WHO, "role", "mark on day")),
    "measures": Shape(
        "measures",
        "a list of measures",
        ("who", "community", "measure", "first day", "last day", "return day", "length"),
    ),
    "ignore": Shape(None, "not used"),
}

DOSES = ("no dose", "1 dose", *(f"{count} doses" for count in range(2, 7)))
_IMMUNITY = ("unknown", "vaccinated", "immune", *DOSES)
# The first meaning is the one that changes nothing. A value that a mapping leaves out has it.
MEANINGS = {
    "immunity": _IMMUNITY,
    "dose": _IMMUNITY,
    "vaccine": ("any disease", "measles mumps", "measles mumps chickenpox", *DISEASES),
    "exemption": ("not exempt", "exempt"),
    "high risk": ("not at risk", "pregnant", "immunosuppressed", "infant", "other"),
    "role": ("neither", "pupil", "resident", "staff"),
    "enrolment": ("here", "left"),
    "id": ("a person", "nobody"),
    "infector": ("a person", "nobody"),
    "met": ("met", "did not meet"),
    "status": ("no bearing", "case", "no case", "not ill", "negative", "still ill", "imported"),
    "breakdown": ("counted", "not counted", "total"),
    "mark on day": ("not away ill", "away"),
    **dict.fromkeys(("onset", "report", *EVENT_ROLES), ("a day", "still ill", "left out")),
}

# The first choice is the one that holds unless a mapping says otherwise. No choices: any text.
SETTINGS: dict[str, tuple[str, ...]] = {
    "id joined by": (),
    "community joined by": (),
    "community from": ("columns", "title"),
    "matrix cells": ("weights", "contact or none"),
    "ends parted by": (),
    "sources parted by": (),
    "targets parted by": (),
    "events parted by": (),
    "labels": ("rows and columns", "rows", "columns", "top", "none"),
    "weights": ("amounts", "probabilities", "percentages", "distances"),
    "same name": ("different people", "one person"),
    "everyone is": ("neither", "pupil", "resident", "staff"),
    "date order": ("unknown", "day-first", "month-first", "year-first"),
    "day zero": ("1900", "1904", "1960", "1970"),
    "swapped dates": ("as written", "swapped back"),
    "midnight stamps": ("same day", "next day"),
    "day of no illness": (),
    "early reports": ("as written", "left out"),
    "lists": ("cases", "everyone"),
    "counts": ("new", "running total", "away"),
    "counts of": ("cases", "admissions"),
    "interval": ("day", "week", "month"),
    "dates mark": ("first day", "last day"),
    "usual level": (),
}


def is_meaning(role: str, meaning: str) -> bool:
    """A vaccine may be against any set of diseases, and an id may mean one person: "is 104"."""
    if role == "id" and meaning.startswith("is "):
        return True
    are_diseases = role == "vaccine" and bool(meaning) and set(meaning.split()) <= set(DISEASES)
    return are_diseases or meaning in MEANINGS.get(role, ())
