"""The list above each column, in which its role is chosen."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from layouts.components.importer.controls import correction_list
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.roles import ROLES, SINGLE_ROLES, UNUSED
from plci_core.formats.tables.columns import Column

# A role that several columns can share, as a first and a last name share the id.
JOINABLE = ("id", "community", "household", "source", "target", "onset")
WRITTEN_ONCE = "written once"


def column_name(column: Column) -> str:
    return column.label if column.label == column.heading else f"Column {column.label}"


def role_list(readings: Sequence[Proposal], column: Column, roles: Sequence[str]) -> Component:
    """`readings` are those of one table: as people, and perhaps as cases too."""
    table, label = readings[0], column.label
    held = list(dict.fromkeys(role for one in readings for role in one.roles_of(column)))
    held = [role for role in held if role in roles]
    offered = [role for role in roles if role != WRITTEN_ONCE and not role.startswith("against")]
    main = next((role for role in offered if role in held), UNUSED)
    # "Not used" comes first, so that the column also gives up its role in the other reading.
    cleared = f"{label}={UNUSED}"
    options, current = {ROLES[UNUSED].label: [cleared]}, ROLES[main].label
    for role in offered:
        words = ROLES[role].label
        options[words] = [cleared, f"{label}={role}"]
        others = [one for reading in readings for one in reading.columns(role) if one != column]
        if others and role in JOINABLE and role in SINGLE_ROLES:
            joined = f"{words}, with {' and '.join(dict.fromkeys(map(column_name, others)))}"
            options[joined] = [
                cleared,
                *(f"{one.label}=+{role}" for one in sorted({*others, column})),
            ]
            current = joined if role == main else current
        if role == "community" and WRITTEN_ONCE in roles and "" in column.cells:
            once = f"{words}, written once"
            options[once] = [*options[words], f"{label}=+{WRITTEN_ONCE}"]
            current = once if role == main and WRITTEN_ONCE in held else current
    also = [ROLES[role].label.lower() for role in offered if role in held and role != main]
    return html.Div(
        [
            correction_list(table.name, column_name(column), options, current),
            html.Div(f"and {', '.join(also)}", className="quiet") if also else None,
        ],
        className="role is-unused" if main == UNUSED else "role",
        title=current,
        style={"minWidth": f"{min(len(current), 30) + 6}ch"},
    )
