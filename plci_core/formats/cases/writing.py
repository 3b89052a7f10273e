"""A line list out, in a form that reads back to the same cases."""

import json
from collections.abc import Callable

from plci_core.formats.cases.line_list import Case, LineList
from plci_core.formats.tables.export import Table, csv_bytes, xlsx_bytes

DRILL_MARK = "Made up for a drill"


# The further columns, by headings that the reader knows.
_HEADINGS = {
    "name": "name", "role": "role", "rash": "rash date", "swelling": "swelling date",
    "last_symptoms": "last symptoms date", "fever_end": "fever end date", "crusted": "crusted date",
    "antibiotics": "antibiotics date", "tested": "positive test date",
    "last_present": "last day present", "still_ill": "still ill", "imported": "imported",
}  # fmt: skip


def case_table(cases: LineList) -> Table:
    """Every row of a drill says so, so that no part of it can pass for real."""
    further = [
        name
        for name in _HEADINGS
        if any(getattr(one, name) not in (None, False) for one in cases.cases)
    ]

    def cell(case: Case, name: str) -> object:
        value = getattr(case, name)
        if isinstance(value, bool):
            return "yes" if value else "no"
        return cases.plain_day(value) if isinstance(value, int) else value

    fields, mark = (
        ("id", "group", "onset", "reported", *further),
        [DRILL_MARK] if cases.made_up else [],
    )
    rows = [(*(cell(case, name) for name in fields), *mark) for case in cases.cases]
    return Table(
        "Cases",
        [*(_HEADINGS.get(name, name) for name in fields), *(["note"] if mark else [])],
        rows,
    )


def _json_bytes(cases: LineList) -> bytes:
    table = case_table(cases)
    records = [dict(zip(table.columns, row, strict=True)) for row in table.rows]
    return json.dumps(records, indent=2).encode()


WRITERS: dict[str, Callable[[LineList], bytes]] = {
    ".csv": lambda cases: csv_bytes(case_table(cases)),
    ".xlsx": lambda cases: xlsx_bytes([case_table(cases)]),
    ".json": _json_bytes,
}
