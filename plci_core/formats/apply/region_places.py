"""Where the regions are: from GeoJSON, or from columns of coordinates in any of the tables."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.graphs.geojson import FARTHEST, Features
from plci_core.formats.mapping import MappedTable
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import is_missing
from plci_core.formats.tables.numbers import number, share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import place_key
from plci_core.formats.vocabulary.headings import names_for
from plci_core.network.outlines import centre_of, simplified
from plci_core.network.regions import Outline

_PADDED = (re.compile(r"(\d+)000"), re.compile(r"\d+us(\d+)"))
_EAST_NORTH = (
    *((east, "lat") for east in ("lon", "lng", "long")),
    ("longitude", "latitude"),
    ("intptlong", "intptlat"),
    ("intptlon", "intptlat"),
    ("easting", "northing"),
    ("x", "y"),
)
_ORIGIN, _DESTINATION = (
    ["o", "origin", "ori", "from", "source"],
    ["d", "destination", "dest", "to", "target"],
)


@dataclass(frozen=True, eq=False)
class Whereabouts:
    """By region. `names` are those that a map gives, if it names every region."""

    centres: Floats
    outlines: tuple[Outline, ...]
    names: list[str]


class Keys(NamedTuple):
    column: int
    keys: list[str]


def coordinate_columns(
    sheet: Sheet, marks: Sequence[str] = ("", "centroid")
) -> tuple[int, int] | None:
    """Longitude and latitude, whose names may have one of the `marks` before or after them."""
    return sheet.named_pair(
        pair
        for east, north in _EAST_NORTH
        for mark in marks
        for pair in ((east + mark, north + mark), (mark + east, mark + north))
    )


def has_places(sheet: Sheet) -> bool:
    return isinstance(sheet, Features) or coordinate_columns(sheet) is not None


def read_places(
    table: Sheet, key: int, maps: Sequence[Sheet], travel: Sequence[MappedTable], context: Context
) -> Whereabouts:
    """`key` is the regions' column in their `table`. Outlines come before mere coordinates."""
    shapes: list[Outline] = [()] * len(table)
    names: list[str] = []
    for sheet in sorted([table, *maps], key=lambda one: not isinstance(one, Features)):
        if not has_places(sheet):
            continue
        rows = (
            [[at] for at in range(len(table))]
            if sheet is table
            else _matched(table, sheet, context)
        )
        own = _shapes(sheet)
        shapes = [
            old or sum((own[at] for at in ats), ()) for old, ats in zip(shapes, rows, strict=True)
        ]
        names = names or (_names(sheet, rows) if all(rows) else [])
    for flows in travel:
        ends = _shapes_of_ends(flows)
        codes = map(place_key, table.columns[key])
        shapes = [old or ends.get(code, ()) for old, code in zip(shapes, codes, strict=True)]
    absent = [code for code, shape in zip(table.columns[key], shapes, strict=True) if not shape]
    if 0 < len(absent) < len(shapes):
        context.note(f"The map lacks {counted(len(absent), 'region')}: {listed(absent, 6)}.")
    centres = np.array([centre_of(shape) if shape else (np.nan, np.nan) for shape in shapes])
    return Whereabouts(centres.round(6), simplified(shapes), names)


def _shapes(sheet: Sheet) -> list[Outline]:
    if isinstance(sheet, Features):
        return [sheet.shape(at) for at in range(len(sheet))]
    columns = coordinate_columns(sheet)
    assert columns is not None
    return [_point(sheet, columns, at) for at in range(len(sheet))]


def _point(sheet: Sheet, columns: tuple[int, int], at: int) -> Outline:
    cells = [sheet.columns[column][at] for column in columns]
    if any(map(is_missing, cells)):
        return ()
    point = [number(cell, "." if "." in cell else ",") for cell in cells]
    for cell, value, column in zip(cells, point, columns, strict=True):
        if value is None or abs(value) >= FARTHEST:
            raise sheet.error(
                at, f"{shown(cell)} in {sheet.cols[column].title} is not a coordinate."
            )
    return (np.array([point], dtype=np.float64),)


def _shapes_of_ends(table: MappedTable) -> dict[str, Outline]:
    shapes: dict[str, Outline] = {}
    flows = table.sheet
    for end, marks in (("source", _ORIGIN), ("target", _DESTINATION)):
        if columns := coordinate_columns(flows, marks):
            rows = {place: at for at, place in enumerate(table.text(end))}
            shapes |= {place_key(place): _point(flows, columns, at) for place, at in rows.items()}
    return shapes


def _matched(table: Sheet, places: Sheet, context: Context) -> list[list[int]]:
    """The rows of `places` for each region, by the two columns that have most in common."""

    def merit(pair: tuple[Keys, Keys]) -> tuple[int, bool]:
        """Between equals, names beat numbers, which may be mere row numbers on both sides."""
        ours, theirs = pair
        return len(set(ours.keys) & set(theirs.keys) - {""}), not share_of_numbers(ours.keys)

    different = [one for one in _keys(table) if len(set(one.keys)) == len(table)]
    best = max(product(different, _keys(places)), key=merit, default=None)
    if best is None or 2 * merit(best)[0] < min(len(table), len(places)):
        first = listed([cells[0] for cells in places.columns if cells], 6)
        raise PlciError(
            f"{places.name} does not have the regions of {table.name}: no column of one matches a "
            f"column of the other. Its first {places.row_noun} holds {first}. Give both the same "
            "codes or names, or leave it out."
        )
    context.note(
        f"{places.name} is read as the map: its {places.cols[best[1].column].title} matches "
        f"{table.cols[best[0].column].title} of {table.name}."
    )
    rows = defaultdict(list)
    for at, place in enumerate(best[1].keys):
        rows[place].append(at)
    return [rows[place] for place in best[0].keys]


def _keys(sheet: Sheet) -> Iterator[Keys]:
    """Censuses pad the codes of large regions: state 01 is also 01000 and 0400000US01."""
    unfit = {*(coordinate_columns(sheet) or ()), *sheet.named(names_for("population"))}
    for at in (at for at in range(len(sheet.columns)) if at not in unfit):
        keys = list(map(place_key, sheet.columns[at]))
        yield Keys(at, keys)
        for pattern in _PADDED:
            if all(found := list(map(pattern.fullmatch, keys))):
                yield Keys(at, [place_key(code[1]) for code in found if code])


def are_names(cells: list[str]) -> bool:
    """Many counties share a name, but a column with few names is of something larger."""
    return all(cells) and not share_of_numbers(cells) and 2 * len(set(cells)) > len(cells)


def _names(sheet: Sheet, rows: list[list[int]]) -> list[str]:
    for at in (at for at, key in enumerate(sheet.keys) if "name" in key or key in ("nom", "nm")):
        names = [sheet.columns[at][first] for first, *_ in rows]
        if are_names(names):
            return names
    return []
