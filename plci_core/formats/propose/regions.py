"""Which table has the populations of places, and in which columns."""

import re
from collections.abc import Sequence

from plci_core.base.errors import PlciError
from plci_core.formats.apply.region_places import coordinate_columns, has_places
from plci_core.formats.graphs.geojson import Features
from plci_core.formats.options import ReadOptions
from plci_core.formats.propose.ends import named_ends
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import place_key
from plci_core.formats.vocabulary.headings import is_exactly, names_for, says

_POPULATION = re.compile(r"(tot|total)?pop(ulation)?(est|estimate|total|tot)?\d{0,4}")


def population_columns(sheet: Sheet) -> list[int]:
    """The one with the usual name, or else those named like POP_2020 or total_pop."""
    alike = [at for at, key in enumerate(sheet.keys) if _POPULATION.fullmatch(key)]
    return sheet.named(names_for("population"))[:1] or alike


def propose_places(tables: Sequence[Proposal]) -> None:
    """Where places are wanted, a lone table is theirs, and so is one with numbers of pupils."""
    for table in (table for table in tables if not (table.shape or table.sheet.role)):
        sheet = table.sheet
        has_sizes = any(
            is_exactly(one, "size") and says(one, "people size") for one in sheet.header
        )
        if len(tables) == 1 or (has_sizes and not named_ends(sheet)):
            table.shape = "regions"


def propose_regions(tables: Sequence[Proposal], options: ReadOptions) -> None:
    def fitness(table: Proposal) -> tuple[bool, bool, bool]:
        """A map often has populations of its own, but a table beside it is there to give them."""
        sheet = table.sheet
        is_chosen = bool(table.columns("population")) or sheet.is_named_by(
            options.population_column
        )
        has_some = bool(population_columns(sheet)) or not has_places(sheet)
        return is_chosen, has_some, not isinstance(sheet, Features)

    regions = sorted((one for one in tables if one.shape == "regions"), key=fitness, reverse=True)
    for other in (one for one in regions[1:] if not has_places(one.sheet)):
        raise PlciError(
            f"{regions[0].name} is a table of regions, so {other.name} cannot be used with it. "
            "Leave one out, or set the roles option."
        )
    for table in regions[:1]:
        table.take_option("id", options.id_column, "id")
        table.take_option("population", options.population_column, "population")
        travel = [one for one in tables if one.shape.startswith("travel")]
        columns = [
            one.sheet.columns[at] for one in travel for at in one.columns("source", "target") or [0]
        ]
        table.give("id", [_region_column(table.sheet, set().union(*columns))])
        if table.lacks("population"):
            table.give("population", [_population_column(table)])


def _region_column(sheet: Sheet, mentioned: set[str]) -> int:
    """The column that holds most of the flows' places; a usual name decides between equals."""
    unfit = (*population_columns(sheet), *(coordinate_columns(sheet) or ()))
    rest = [at for at in range(len(sheet.columns)) if at not in unfit]
    wanted = set(map(place_key, mentioned))
    found = {
        at: len(wanted.intersection(map(place_key, sheet.columns[at])))
        for at in sheet.named(names_for("id")) + sorted(rest, key=lambda at: not sheet.keys[at])
    }
    most = max(found.values(), default=0)
    fitting = [at for at, count in found.items() if 2 * count > most or not most]
    different = (at for at in fitting if len(set(sheet.columns[at])) == len(sheet))
    return next(different, fitting[0] if fitting else 0)


def _population_column(table: Proposal) -> int:
    sheet = table.sheet
    candidates = population_columns(sheet)
    if not candidates and isinstance(sheet, Features):  # its one number may well be an area
        raise PlciError(
            f"{sheet.name} has no populations among its properties ({listed(sheet.labels, 20)}). "
            "Add a table of them, or set the population column option."
        )
    numeric = [
        at
        for at in table.free()
        if share_of_numbers(sheet.columns[at]) >= 0.5
        and at not in (coordinate_columns(sheet) or ())
    ]
    sizes = [
        at
        for at in numeric
        if is_exactly(sheet.header[at], "size") and says(sheet.header[at], "people enrolment size")
    ]
    candidates = candidates or sizes or numeric
    if len(candidates) != 1:
        labels = [sheet.labels[at] for at in candidates or range(len(sheet.columns))]
        table.ask(
            None,
            f"It is not clear which column holds the populations. The candidates are "
            f"{listed(labels, 20)}. Set the population column option.",
            None,
            {label: [f"{label}=population"] for label in labels[:8]},
        )
    return candidates[0]
