"""The tables of a saved network, and which of their columns are details beyond the usual ones."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from plci_core.formats.tables.context import FORMAT
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.sheets import Role, Sheet
from plci_core.formats.vocabulary.headings import plain


class Layout(NamedTuple):
    role: Role
    title: str
    columns: tuple[str, ...]


LAYOUTS = {
    "person": Layout("people", "People", ("id", "community", "risk")),
    "contact": Layout("contacts", "Contacts", ("source", "target", "probability", "max_limit")),
    "travel": Layout("travel", "Travel", ("source", "target", "travellers", "max_limit")),
    "community": Layout("communities", "Communities", ("community",)),
    "group": Layout("details", "Groups", ("grouping", "group")),
    "details": Layout(
        "details", "Details", ("id", "name", "role", "works_in", "high_risk", "age", "birth_year")
    ),
    "immunisation": Layout(
        "details", "Immunisations", ("id", "against", "doses", "dose_days", "complete", "immune")
    ),
    "region": Layout("details", "Regions", ("community", "residents", "x", "y")),
    "outline": Layout("details", "Outlines", ("community", "ring", "x", "y")),
    "about": Layout("about", "About", ("setting", "value")),
}
# The attribute of a graph that holds each table, other than its nodes and edges.
GRAPH_TABLES = {
    "travel": "travel_links", "group": "groups", "region": "regions", "outline": "outlines",
    "details": "details", "immunisation": "immunisations",
}  # fmt: skip
GRAPH_SETTINGS = ("format", "name", "community_column", "household_column")
_PREFIX = "grouping: "
# Part of the format: with another set, the groupings of an earlier file would not be found.
_RESERVED = {
    "id", "community", "risk", "source", "target", "probability", "maxlimit", "travellers",
    "grouping", "group", "residents", "x", "y", "ring", "setting", "value", "travellinks", "groups",
    "regions", "outlines", "format", "name", "communitycolumn", "householdcolumn", "record",
    "immune", "madeup", "commuters", "weight", "label", "notes", "communities", "",
}  # fmt: skip


def grouping_column(name: str) -> str:
    """The heading of a grouping's column: its name, unless that would mean something else.

    >>> grouping_column("year"), grouping_column("Risk")
    ('year', 'grouping: Risk')
    """
    return _PREFIX + name if plain(name) in _RESERVED or name.startswith(_PREFIX) else name


def saved_sheet(grid: Grid) -> Sheet | None:
    """A worksheet that is still laid out as we wrote it, so that nothing need be guessed."""
    header = tuple(grid.cells[0])
    for role, _, columns in LAYOUTS.values():
        if role == "details" or len(columns) == 1:
            is_ours = header == columns
        else:  # a row of totals that someone added has gaps
            is_ours = header[: len(columns)] == columns and all((*header, *grid.cells[-1, :2]))
        if is_ours:
            body = grid[1:]
            cells = tuple(body.cells.T.tolist())
            return Sheet(grid.name, header, cells, body.rows, role, decimal=grid.decimal)
    return None


def with_details_apart(sheets: Sequence[Sheet]) -> list[Sheet]:
    """The tables with only their usual columns, and the rest as tables of details.

    The mark of a made-up contact counts in any table, so that it outlasts other programs.
    """
    about = [
        sheet
        for sheet in sheets
        if sheet.keys == ("setting", "value") and any(FORMAT in cell for cell in sheet.columns[1])
    ]
    return [
        part
        for sheet in sheets
        for part in (
            [replace(sheet, role="about")] if sheet in about else _parts(sheet, bool(about))
        )
    ]


def _parts(sheet: Sheet, saved: bool) -> list[Sheet]:
    keys = sheet.keys
    if "madeup" in keys and {"source", "target"} <= set(keys):
        return _split(sheet, ("source", "target"), [keys.index("madeup")])
    if keys == ("community",) and not sheet.role:
        return [replace(sheet, role="communities")]
    if not saved:
        return [sheet]
    if any(
        one.role == "details" and tuple(map(plain, one.columns)) == keys for one in LAYOUTS.values()
    ):
        return [replace(sheet, role="details")]
    if {"source", "target", "travellers", "commuters"} <= set(keys):
        return _split(sheet, ("source", "target"), [keys.index("commuters")])
    usual = LAYOUTS["person"].columns
    further = [at for at, key in enumerate(keys) if key not in usual and sheet.header[at]]
    if further and set(usual) <= set(keys):
        return _split(sheet, ("id",), further)
    return [sheet]


def _split(sheet: Sheet, key: Sequence[str], details: list[int]) -> list[Sheet]:
    def part(chosen: list[int]) -> Sheet:
        header = tuple(sheet.header[at] for at in chosen)
        return replace(sheet, header=header, columns=tuple(sheet.columns[at] for at in chosen))

    usual = part([at for at in range(len(sheet.columns)) if at not in details])
    rest = part([*map(sheet.keys.index, key), *details])
    return [usual, replace(rest, role="details", from_graph=False, notes=())]
