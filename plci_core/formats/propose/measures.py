"""The mapping for a table of the measures already taken."""

from collections.abc import Sequence

from plci_core.base.errors import PlciError
from plci_core.formats.propose.dates import kind_of_days, places_of_cells, propose_date_settings
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.vocabulary.headings import has_word, says


def propose_measures(
    tables: Sequence[Proposal], date_order: str, known: Sequence[int]
) -> list[Proposal]:
    """Return the tables that say when a measure began. `known` are the days of the cases."""
    for table in (table for table in tables if table.shape != "ignore"):
        header, columns = table.sheet.header, table.sheet.columns
        lengths = [
            at
            for at in table.free()
            if has_word(header[at], "days length duration tage jours dias")
        ]
        table.give("length", lengths[:1])
        for role, concepts in (
            ("first day", "start"),
            ("return day", "back"),
            ("last day", "end by"),
        ):
            found = [
                at
                for at in table.free()
                if says(header[at], concepts) and not says(header[at], "name first_name last_name")
            ]
            table.give(role, sorted(found, key=lambda at: kind_of_days(columns[at]) is None)[:1])
        table.give("measure", [at for at in table.free() if says(header[at], "action type")])
        table.give(
            "community", [at for at in table.sheet.of_kind("group") if at in table.free()][:1]
        )
        named = [
            at
            for at in table.free()
            if says(header[at], "name id person first_name last_name relation")
        ]
        table.give(
            "who", named or [at for at in table.free()[:1] if not table.columns("community")]
        )
        table.shape = "measures" if table.columns("first day") else "ignore"
        cells = places_of_cells(table, table.columns("first day", "last day", "return day"))
        propose_date_settings(table, cells, date_order, known)
    if not (used := [table for table in tables if table.shape == "measures"]):
        raise PlciError(
            f"{tables[0].name} has no column that says when a measure began. A table of measures "
            "has the columns who, from and until."
        )
    return used
