"""Which table has the populations of places, and in which columns."""

import re
from collections.abc import Sequence

from plci_core.base.errors import PlciError
from plci_core.formats.apply.region_places import coordinate_columns, has_places
from plci_core.formats.graphs.geojson import Features
from plci_core.formats.options import ReadOptions
from plci_core.formats.propose.ends import named_ends
from plci_core.formats.propose.proposal import Proposal, one_of
from plci_core.formats.tables.columns import Column, labels_of
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import place_key
from plci_core.formats.vocabulary.headings import names_for

_POPULATION = re.compile(r"(tot|total)?pop(ulation)?(est|estimate|total|tot)?\d{0,4}")


def population_columns(sheet: Sheet) -> list[Column]:
    """The one with the usual name, or else those named like POP_2020 or total_pop."""
    alike = [one for one in sheet.cols if _POPULATION.fullmatch(one.key)]
    return sheet.named(names_for("population"))[:1] or alike


def _is_a_size(column: Column) -> bool:
    return column.is_exactly("size") and column.says("people enrolment size")


def settle_places(tables: Sequence[Proposal]) -> None:
    """Where places are wanted, a lone table is theirs, and so is one with numbers of pupils."""
    for table in (table for table in tables if not (table.shape or table.sheet.role)):
        if len(tables) == 1 or (
            any(map(_is_a_size, table.sheet.cols)) and not named_ends(table.sheet)
        ):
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
    rest = sorted((one for one in sheet.cols if one not in unfit), key=lambda one: not one.key)
    wanted = set(map(place_key, mentioned))
    found = {
        one: len(wanted.intersection(map(place_key, one.cells)))
        for one in sheet.named(names_for("id")) + rest
    }
    most = max(found.values(), default=0)
    fitting = [one for one, count in found.items() if 2 * count > most or not most]
    return next((one for one in fitting if one.variety == 1), fitting[0] if fitting else 0)


def _population_column(table: Proposal) -> Column:
    sheet = table.sheet
    candidates, coordinates = population_columns(sheet), coordinate_columns(sheet) or ()
    if not candidates and isinstance(sheet, Features):  # its one number may well be an area
        raise PlciError(
            f"{sheet.name} has no populations among its properties ({labels_of(sheet.cols)}). Add "
            "a table of them, or set the population column option."
        )
    numeric = [one for one in table.free() if one.numbers >= 0.5 and one not in coordinates]
    candidates = candidates or list(filter(_is_a_size, numeric)) or numeric
    if len(candidates) == 1:
        return candidates[0]
    question = (
        "It is not clear which column holds the populations. The candidates are "
        f"{labels_of(candidates or sheet.cols)}. Set the population column option."
    )
    raise table.refusal(None, question, one_of(candidates or sheet.cols, "population"))
