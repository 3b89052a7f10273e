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


class Role(NamedTuple):
    """Its words in a list to choose from, and after "is the" in a note."""

    label: str
    noun: str


ROLES = {
    UNUSED: Role("Not used", ""),
    "id": Role("Id or number", "id"),
    "name": Role("Name", "name"),
    "first name": Role("First name", "first name"),
    "last name": Role("Last name", "last name"),
    "community": Role("Class, wing or place", "community"),
    "household": Role("Household", "household"),
    "grouping": Role("Another group", "name of a further group"),
    "role": Role("Pupil, resident or staff", "role"),
    "works in": Role("Where staff work", "place of work"),
    "enrolment": Role("Still here, or left", "enrolment"),
    "immunity": Role("Immunity, or doses in all", "immunity"),
    "dose": Role("One dose", "dose"),
    "vaccine": Role("Which vaccine", "vaccine"),
    "exemption": Role("Exempt from vaccination", "exemption"),
    **{f"against {disease}": Role(f"Against {disease}", "") for disease in DISEASES},
    "high risk": Role("At high risk", "mark of high risk"),
    "age": Role("Age", "age"),
    "birth": Role("Date of birth", "date of birth"),
    "risk": Role("Weight of their infection", "risk"),
    "size": Role("Number of people", "size"),
    "immune count": Role("Number immune", "immune count"),
    "immune share": Role("Percentage immune", "immune share"),
    "written once": Role("Holds for the rows below", ""),
    "source": Role("One end", "source"),
    "target": Role("The other end", "target"),
    "both ends": Role("Both ends", "pair"),
    "weight": Role("Weight", "weight"),
    "limit": Role("Largest limit", "largest limit"),
    "time": Role("Time or day", "time"),
    "met": Role("Met, or did not", "answer to whether they met"),
    "source group": Role("Group of one end", "source group"),
    "target group": Role("Group of the other end", "target group"),
    "contact": Role("Whom they meet", "contact"),
    "person tick": Role("Meets the person above", "tick for one person"),
    "infector": Role("Who infected them", "infector"),
    "event": Role("Event", "event"),
    "event tick": Role("Attends the event above", "tick for one event"),
    "member": Role("Its people", "member"),
    "member tick": Role("The person above is in it", "tick for one person"),
    "population": Role("Population", "population"),
    "onset": Role("Fell ill on", "onset"),
    "report": Role("Reported on", "report date"),
    "rash": Role("Rash from", "day of the rash"),
    "swelling": Role("Swelling from", "day of the swelling"),
    "last symptoms": Role("Last symptoms on", "last day of symptoms"),
    "fever end": Role("Last fever on", "last day of fever"),
    "crusted": Role("Crusted on", "day of crusting"),
    "antibiotics": Role("Antibiotics from", "first day of antibiotics"),
    "tested": Role("Tested positive on", "day of the test"),
    "last present": Role("Last present on", "last day present"),
    "month": Role("Month of the day beside it", "month"),
    "year": Role("Year of the day beside it", "year"),
    "status": Role("Whether it is a case", "status"),
    "count": Role("Number of cases", "count"),
    "imported count": Role("Number of imported cases", "imported count"),
    "count in group": Role("Cases in the place above", "count of one place"),
    "count on day": Role("Cases on the day above", "count of one day"),
    "breakdown": Role("Which rows count", "breakdown"),
    "as of": Role("As known on", "day of the version"),
    "mark on day": Role("Mark on the day above", "mark of one day"),
    "who": Role("Who", "who"),
    "measure": Role("Which measure", "measure"),
    "first day": Role("First day", "first day"),
    "last day": Role("Last day", "last day"),
    "return day": Role("Back on", "return day"),
    "length": Role("Length in days", "length"),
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
