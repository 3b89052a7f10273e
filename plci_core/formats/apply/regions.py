"""A table of populations, with any origin–destination tables and maps, as plain values."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from plci_core.base.errors import PlciError
from plci_core.formats.account import Fate
from plci_core.formats.apply.numbers import read_numbers
from plci_core.formats.apply.pairs import pairs_in
from plci_core.formats.apply.region_places import are_names, read_places
from plci_core.formats.apply.travel import between_places, read_flows
from plci_core.formats.mapping import MappedTable
from plci_core.formats.places import Places
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.network.checks import MAX_RESIDENTS
from plci_core.network.edges import Edges


def read_regions(tables: Sequence[MappedTable], context: Context) -> Places:
    """One table has the populations. Any other table of regions is a map."""
    regions = [table for table in tables if table.shape == "regions"]
    table = next((one for one in regions if one.columns("population") and one.columns("id")), None)
    if table is None:
        raise PlciError(
            f"{(regions or tables)[0].name} needs a column of places, and one of their populations."
        )
    for other in (one for one in tables if one.shape not in ("regions", "travel", "travel matrix")):
        raise PlciError(
            f"{table.name} is a table of regions, from which people and contacts are generated, "
            f"so {other.name} cannot be used with it. Leave one out, or set the roles option."
        )
    sheet, key, column = table.sheet, table.columns("id")[0], table.columns("population")[0]
    codes = _codes(sheet, key)
    residents = read_numbers(sheet, column, "population", context, most=MAX_RESIDENTS, whole=True)
    if residents.sum() < 1:
        raise PlciError(f"{table.name} has no residents in {sheet.cols[column].title}.")
    for one in regions:
        one.account.mark(range(len(one.sheet)), Fate("place", "places"))
    travel = [one for one in tables if one not in regions and one.sheet]
    flows = between_places([_usual_flows(one, codes, context) for one in travel], context)
    found = read_places(
        sheet, key, [one.sheet for one in regions if one is not table], travel, context
    )
    names = _readable_names(sheet, codes, found.names)
    spellings = [codes, *(cells for at, cells in enumerate(sheet.columns) if at != column)]
    return Places(
        tuple(names), residents, flows, found.centres, found.outlines, sheet.header[key],
        tuple(map(tuple, spellings + ([found.names] if found.names else []))),
        tuple(context.notes_on(tables)),
    )  # fmt: skip


def _codes(table: Sheet, key: int) -> list[str]:
    codes, seen = list(map(as_whole_number, table.filled(key, "the region"))), set()
    for at, code in enumerate(codes):
        if code in seen:
            raise table.error(at, f"the region {shown(code)} is listed for the second time.")
        seen.add(code)
    return codes


def _usual_flows(table: MappedTable, codes: list[str], context: Context) -> Edges:
    """A table that has the same routes for several dates gives their mean, not their sum."""
    _, flows = read_flows(pairs_in(table), codes, "region", context)
    periods = len(set(table.text("time")) - {""})
    repeats = len(set(zip(flows.source.tolist(), flows.target.tolist(), strict=True))) < len(flows)
    if periods < 2 or not repeats:
        return flows
    table.note(
        f"flows are averaged over the {periods:,} values of "
        f"{table.sheet.cols[table.columns('time')[0]].title}. To add them up, set the time column "
        "option to none."
    )
    return replace(flows, weight=flows.weight / periods)


def _readable_names(table: Sheet, codes: list[str], on_map: list[str]) -> list[str]:
    """Names in place of numeric codes, where the table or its map has them."""
    titled = [table.columns[at] for at, key in enumerate(table.keys) if "name" in key]
    whole = [cells for cells in (codes, *titled, *table.columns) if len(set(cells)) == len(codes)]
    names = next(filter(are_names, (*whole, *titled, on_map)), codes)
    uses = Counter(names)
    rows = zip(names, codes, strict=True)
    return [name if uses[name] == 1 else f"{name} ({code})" for name, code in rows]
