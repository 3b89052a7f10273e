"""A whole network as tables: a sheet each in a workbook, or stacked in one CSV file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.formats.saved_records import record_rows
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.context import SAVED_MARK
from plci_core.formats.tables.export import Table
from plci_core.formats.tables.saved_layout import LAYOUTS, grouping_column
from plci_core.formats.tables.sheets import Sheet
from plci_core.network.edges import Edges
from plci_core.network.network import Network

Columns = dict[str, Sequence[Any]]


def network_tables(network: Network) -> dict[str, Table]:
    """The table of each kind of record. Details that the network lacks are left out."""
    ids, names = network.ids.tolist(), network.community_names
    homes = [names[home] for home in network.community.tolist()]
    settings = [
        ("community column", network.community_kind),
        ("household column", network.household_column),
    ]
    rows: dict[str, list[Any]] = {
        "person": list(zip(ids, homes, network.risk.tolist(), strict=True)),
        "contact": list(named_rows(network.contacts, ids)),
        "travel": list(named_rows(network.links, names)),
        "community": [(name,) for name in names],
        "group": [
            (one.name, group) for one in network.groupings for group in one.group_names or [""]
        ],
        **record_rows(network),
        **_region_rows(network),
        "about": [
            ("name", network.name),
            *(row for row in settings if row[1]),
            *(("note", note) for note in network.notes),
            ("format", SAVED_MARK),
        ],
    }
    further = _further_columns(network)
    return {
        record: _table(layout.title, layout.columns, rows[record], further.get(record, {}))
        for record, layout in LAYOUTS.items()
        if layout.role != "details" or rows.get(record)
    }


def named_rows(edges: Edges, names: Sequence[str]) -> Iterator[tuple[str, str, float, float]]:
    """Each edge as its two ends by name, its weight and its largest limit."""
    source, target = (map(names.__getitem__, at.tolist()) for at in (edges.source, edges.target))
    return zip(source, target, edges.weight.tolist(), edges.max_limit.tolist(), strict=True)


def _region_rows(network: Network) -> dict[str, list[Any]]:
    if not (regions := network.regions):
        return {}
    names = network.community_names
    centres = [(None, None) if np.isnan(xy).any() else xy.tolist() for xy in regions.centres]
    residents = regions.residents.tolist()
    return {
        "region": [(name, n, *xy) for name, n, xy in zip(names, residents, centres, strict=True)],
        "outline": [
            (name, number, *xy)
            for name, rings in zip(names, regions.outlines, strict=True)
            for number, ring in enumerate(rings, 1)
            for xy in ring.tolist()
        ],
    }


def _further_columns(network: Network) -> dict[str, Columns]:
    people: Columns = {"immune": network.immune.tolist()} if network.immune.any() else {}
    people |= {grouping_column(one.name): one.cells() for one in network.groupings}
    made_up = network.contacts.made_up
    return {
        "person": people,
        "contact": {"made_up": made_up.tolist()} if made_up.any() else {},
        "travel": {"commuters": network.commuters.tolist()} if network.regions else {},
    }


def _table(title: str, columns: Sequence[str], rows: list[Any], further: Columns) -> Table:
    if further:
        rows = [(*row, *more) for row, *more in zip(rows, *further.values(), strict=True)]
    return Table(title, (*columns, *further), rows)


def stacked_table(tables: dict[str, Table]) -> Table:
    """One table whose first column says what each row is. The format ends it, so a cut shows."""
    columns = ("record", *dict.fromkeys(name for one in tables.values() for name in one.columns))
    rows = []
    for record, table in tables.items():
        places = [columns.index(name) for name in table.columns]
        for values in table.rows:
            row = [record] + [""] * (len(columns) - 1)
            for place, value in zip(places, values, strict=True):
                row[place] = value
            rows.append(row)
    return Table("Network", columns, rows)


def unstacked(sheet: Sheet) -> list[Sheet]:
    """The tables inside a stacked one; any other sheet as it is."""
    if not {"record", "id", "source", "setting"} <= set(sheet.keys):
        return [sheet]
    rows = defaultdict(list)
    kind = sheet.keys.index("record")
    for at, record in enumerate(sheet.columns[kind]):
        if record.lower() not in LAYOUTS:
            raise sheet.error(at, f"the record {shown(record)} is none of {listed([*LAYOUTS])}.")
        rows[record.lower()].append(at)
    parts = []
    for record, (role, title, names) in LAYOUTS.items():
        if role == "details" and not rows[record]:
            continue
        part, own = sheet.only(rows[record]), [_column(sheet, name) for name in names]
        filled = [at for at, cells in enumerate(part.columns) if any(cells)]
        further = [at for at in filled if at not in (kind, *own)]
        if record not in ("person", "contact", "travel"):
            further = []
        parts.append(
            replace(
                part,
                name=f"{sheet.name} ({title})",
                header=(*names, *(sheet.header[at] for at in further)),
                columns=tuple(part.columns[at] for at in own + further),
                role=role,
            )
        )
    if "format" not in parts[-1].columns[0]:
        raise PlciError(f"{sheet.name} is cut short: its last row, with the format, is missing.")
    return parts


def _column(sheet: Sheet, name: str) -> int:
    at = sheet.find(name)
    if at is None:
        raise PlciError(f"{sheet.name} is a saved network but lacks the column {name!r}.")
    return at
