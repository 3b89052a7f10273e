"""Tables of travel between communities or regions."""

from collections.abc import Sequence

import numpy as np

from plci_core.base.arrays import Ints
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.account import Fate
from plci_core.formats.apply.contacts import limits, positions, stacked
from plci_core.formats.apply.numbers import read_numbers
from plci_core.formats.apply.pairs import Pairs, pairs_in
from plci_core.formats.mapping import MappedTable
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.spellings import place_key, r_name
from plci_core.network.edges import Edges, merge_repeats


def read_flows(
    pairs: Pairs, places: Sequence[str], noun: str, context: Context
) -> tuple[Pairs, Edges]:
    """The complete rows of a travel table, and their flows with the places as positions."""
    table, column = pairs.table, pairs.weight
    if column is None:
        raise PlciError(
            f"{table.name} has no column with the number of travellers. Its columns are "
            f"{listed(table.sheet.labels)}; add one named 'travellers'."
        )
    nowhere = MISSING.difference(places)
    rows = zip(pairs.source, pairs.target, pairs.sheet.columns[column], strict=True)
    is_complete = [nowhere.isdisjoint(ends) and flow not in MISSING for *ends, flow in rows]
    if not (context.saved or all(is_complete)):
        table.leave_out(pairs.at[~np.array(is_complete)].tolist(), "without a place or a number")
        pairs = pairs.only(np.flatnonzero(is_complete).tolist())
    source, target = (_places(pairs, cells, places, noun) for cells in (pairs.source, pairs.target))
    travellers = read_numbers(pairs.sheet, column, "number of travellers", context)
    table.account.mark(pairs.at[(source != target) & (travellers > 0)], Fate("flow", "flows"))
    table.account.mark(pairs.at, Fate("that goes nowhere", "that go nowhere", used=False))
    return pairs, Edges(source, target, travellers, limits(pairs, context))


def _places(pairs: Pairs, cells: list[str], places: Sequence[str], noun: str) -> Ints:
    exact = {place: at for at, place in enumerate(places)}
    loose = {place_key(place): at for place, at in exact.items()}
    is_clear = len(loose) == len(places)
    loose = {place_key(r_name(place)): at for place, at in exact.items()} | loose
    for cell in dict.fromkeys(cells):
        if cell in exact:
            continue
        if not is_clear or place_key(cell) not in loose:
            raise pairs.sheet.error(
                cells.index(cell),
                f"there is no {noun} {shown(cell)}. The known ones are {listed(places)}.",
            )
        exact[cell] = loose[place_key(cell)]
    return positions(cells, exact)


def between_places(flows: Sequence[Edges], context: Context) -> Edges:
    """All rows together, without those that go nowhere or carry nobody."""
    rows = stacked(flows)
    moving = (rows.source != rows.target) & (rows.weight > 0)
    if not moving.all():
        dropped = counted(int((~moving).sum()), "flow")
        context.note(f"Dropped {dropped} within one place or of nobody.")
    return rows[moving]


def read_links(
    tables: Sequence[MappedTable], communities: Sequence[str], sizes: Ints, context: Context
) -> Edges:
    flows = [read_flows(pairs_in(table), communities, "community", context) for table in tables]
    for pairs, rows in flows:
        room = np.minimum(sizes[rows.source], sizes[rows.target])
        overfull = (rows.weight > room) & (rows.source != rows.target)
        if overfull.any():
            at = int(np.argmax(overfull))
            raise pairs.sheet.error(
                at,
                f"{rows.weight[at]:g} travellers between {shown(communities[rows.source[at]])} and "
                f"{shown(communities[rows.target[at]])} are more than the smaller of the two has "
                f"people ({room[at]:,}).",
            )
    rows = between_places([rows for _, rows in flows], context)
    links = merge_repeats(rows, len(communities), "mean")
    if len(links) < len(rows):
        context.note("A travel link that is listed more than once gets the mean of its rows.")
    return links
