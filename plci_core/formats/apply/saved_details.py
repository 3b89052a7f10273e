"""What our own tables hold beyond people, contacts and travel: groups, immunity, marks, regions."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.apply.numbers import read_numbers
from plci_core.formats.options import ReadOptions
from plci_core.formats.saved_records import RECORD_KEYS, records_from_tables
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.saved_layout import grouping_column
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import plain
from plci_core.network.checks import MAX_RESIDENTS
from plci_core.network.edges import Edges, pair_keys
from plci_core.network.groupings import COMMUNITY, HOUSEHOLD, Grouping, group_noun
from plci_core.network.network import Network
from plci_core.network.regions import Regions

_YES, _NO = {"true", "yes", "y", "x", "1"}, {"false", "no", "n", "0", ""}


def with_saved_details(
    network: Network, sheets: Sequence[Sheet], position: Mapping[str, int], context: Context
) -> Network:
    """`position` knows every spelling of an id."""
    details = [sheet for sheet in sheets if sheet.role == "details"]
    if not (details or context.saved):
        return network
    earlier = len(context.notes)

    def headed(*keys: str) -> list[Sheet]:
        return [sheet for sheet in details if sheet.keys[: len(keys)] == keys]

    for marks in headed("source", "target", "madeup"):
        network = _marked(network, marks, position, context)
    if context.saved:
        records = [sheet for sheet in details if sheet.keys in RECORD_KEYS]
        people = [sheet for sheet in headed("id") if sheet not in records]
        network = _with_groups(network, sheets, people, headed("grouping"), position, context)
        network = replace(network, records=records_from_tables(network, records, position))
    for table in headed("community", "residents"):
        routes, outlines = headed("source", "target", "commuters"), headed("community", "ring")
        network = replace(network, regions=_regions(network, table, routes, outlines, context))
    return replace(network, notes=(*network.notes, *context.notes[earlier:]))


def _marked(
    network: Network, sheet: Sheet, position: Mapping[str, int], context: Context
) -> Network:
    source, target = (_positions(cells, position) for cells in sheet.columns[:2])
    keys, made_up = pair_keys(source, target, network.people), _flags(sheet, 2)
    own = network.contacts.pair_keys(network.people)
    marks = np.isin(own, keys[made_up]) & ~np.isin(own, keys[~made_up])
    if marks.any():
        context.guess(f"{sheet.name} marks {counted(int(marks.sum()), 'contact')} as made up.")
    contacts = replace(network.contacts, made_up=network.contacts.made_up | marks)
    return replace(network, contacts=contacts)


def _with_groups(
    network: Network,
    sheets: Sequence[Sheet],
    people: list[Sheet],
    groups: list[Sheet],
    position: Mapping[str, int],
    context: Context,
) -> Network:
    about = (zip(*sheet.columns, strict=True) for sheet in sheets if sheet.role == "about")
    settings = {setting: value for rows in about for setting, value in rows}
    kind, households = settings.get("community column", ""), settings.get("household column", "")
    order: dict[str, list[str]] = defaultdict(list)
    for sheet in groups:
        for name, group in zip(sheet.filled(0, "the grouping"), sheet.columns[1], strict=True):
            order[name].append(group)
    cells = {name: np.full(network.people, "", dtype=object) for name in order}
    declared = {grouping_column(name).casefold(): name for name in order}
    declared |= {grouping_column(name): name for name in order}
    immune = network.immune.copy()
    for sheet in people:
        who = _positions(sheet.columns[0], position)
        for at, heading in enumerate(sheet.header[1:], 1):
            known = declared.get(heading) or declared.get(heading.casefold())
            name = known or heading
            if sheet.keys[at] == "immune":
                immune[who[_flags(sheet, at) & (who >= 0)]] = True
                continue
            if not known:
                if group_noun(name) == COMMUNITY or name in (kind, *cells):
                    context.note(f"{sheet.name}: {sheet.cols[at].title} is not used.")
                    continue
                context.note(f"{sheet.name}: {sheet.cols[at].title} is kept as a grouping.")
                cells[name] = np.full(network.people, "", dtype=object)
                households = households or (name if group_noun(name) == HOUSEHOLD else "")
            cells[name][who[who >= 0]] = np.array(sheet.columns[at], dtype=object)[who >= 0]
    groupings = tuple(Grouping.of(name, cells[name].tolist(), order[name]) for name in cells)
    return replace(
        network,
        community_kind=kind,
        groupings=groupings,
        household_column=households,
        immune=immune,
    )


def _regions(
    network: Network, table: Sheet, routes: list[Sheet], outlines: list[Sheet], context: Context
) -> Regions:
    names = network.community_names
    at = _communities(table, 0, names)
    residents, centres = np.zeros(len(names)), np.full((len(names), 2), np.nan)
    residents[at] = read_numbers(table, 1, "population", context, most=MAX_RESIDENTS)
    centres[at] = _points(table, may_lack=True)
    if missing := [names[one] for one in np.setdiff1d(np.arange(len(names)), at)]:
        context.note(f"{table.name} gives no residents for {listed(missing, 3)}.")
    rings: list[dict[str, list[Floats]]] = [defaultdict(list) for _ in names]
    for sheet in outlines:
        rows = zip(_communities(sheet, 0, names), sheet.columns[1], _points(sheet), strict=True)
        for region, ring, point in rows:
            rings[region][ring].append(point)
    commuters = Edges.of()
    for sheet in routes:
        sheet = sheet.only([row for row, cell in enumerate(sheet.columns[2]) if cell])
        source, target = (_communities(sheet, end, names) for end in (0, 1))
        commuters = Edges.of(source, target, read_numbers(sheet, 2, "number of commuters", context))
    shapes = tuple(tuple(map(np.array, one.values())) for one in rings)
    return Regions(residents, commuters, centres, shapes)


def _positions(cells: Sequence[str], position: Mapping[str, int]) -> Ints:
    """-1 for a name that is not known."""
    return np.array([position.get(cell, -1) for cell in cells], dtype=np.int64)


def _communities(sheet: Sheet, column: int, names: Sequence[str]) -> Ints:
    position = {name.casefold(): at for at, name in enumerate(names)}
    position |= {name: at for at, name in enumerate(names)}
    cells = sheet.columns[column]
    found = _positions([cell if cell in position else cell.casefold() for cell in cells], position)
    if (found < 0).any():
        at = int(np.argmin(found))
        raise sheet.error(at, f"there is no community {shown(cells[at])}.")
    return found


def _flags(sheet: Sheet, column: int) -> Mask:
    cells = sheet.columns[column]
    for cell in dict.fromkeys(cells):
        if cell.lower() not in _YES | _NO:
            problem = f"{shown(cell)} in {sheet.cols[column].title} is neither yes nor no."
            raise sheet.error(cells.index(cell), problem)
    return np.array([cell.lower() in _YES for cell in cells], dtype=bool)


def _points(sheet: Sheet, *, may_lack: bool = False) -> Floats:
    """The x and y in the last two columns."""
    points = np.full((len(sheet), 2), np.nan)
    for at, cells in enumerate(zip(*sheet.columns[2:], strict=True)):
        if may_lack and not any(cells):
            continue
        try:
            points[at] = np.asarray_chkfinite(
                [float(cell.replace(",", ".").replace("−", "-")) for cell in cells]
            )
        except ValueError:
            raise sheet.error(at, f"x and y must be numbers; they are {listed(cells)}.") from None
    return points


def with_chosen_columns(network: Network, options: ReadOptions) -> Network:
    """Follow the options for households and immunity, in a network that we saved with both."""
    if choice := options.household_column:
        names = [
            name
            for name in (network.community_kind, *(one.name for one in network.groupings))
            if name
        ]
        name = next((name for name in names if plain(name) == plain(choice)), "")
        if not name and choice.lower() != "none":
            raise PlciError(
                f"The saved network has no grouping {shown(choice)} to use as the households. It "
                f"has {listed(names) or 'none'}."
            )
        network = replace(network, household_column=name)
    if (choice := plain(options.immune_column or "immune")) not in ("immune", "none"):
        raise PlciError("In a saved network the immune column can only be 'immune' or 'none'.")
    if choice == "none":
        records = tuple(replace(record, immunisations=()) for record in network.records)
        network = replace(network, immune=np.zeros(network.people, dtype=bool), records=records)
    return network
