"""The mapping for a table of the measures already taken."""

from collections.abc import Sequence

from plci_core.base.errors import PlciError
from plci_core.formats.propose.dates import propose_date_settings
from plci_core.formats.propose.proposal import Proposal

_DAYS = {"first day": "start", "return day": "back", "last day": "end by"}


def propose_measures(
    tables: Sequence[Proposal], date_order: str, known: Sequence[int]
) -> list[Proposal]:
    """Return the tables that say when a measure began. `known` are the days of the cases."""
    for table in (table for table in tables if table.shape != "ignore"):
        table.give(
            "length",
            [one for one in table.free() if one.has_word("days length duration tage jours dias")][
                :1
            ],
        )
        for role, concepts in _DAYS.items():
            found = [one for one in table.free() if one.says(concepts) and "name" not in one.key]
            table.give(role, sorted(found, key=lambda one: one.days is None)[:1])
        table.give("measure", [one for one in table.free() if one.says("action type")])
        table.give("community", [one for one in table.free() if one.kind == "group"][:1])
        named = [
            one for one in table.free() if one.says("name id person first_name last_name relation")
        ]
        table.give("who", named or ([] if table.columns("community") else table.free()[:1]))
        table.shape = "measures" if table.columns("first day") else "ignore"
        propose_date_settings(table, table.columns(*_DAYS), date_order, known)
    if not (used := [table for table in tables if table.shape == "measures"]):
        raise PlciError(
            f"{tables[0].name} has no column that says when a measure began. A table of measures "
            "has the columns who, from and until."
        )
    return used
