"""How the upload dialog looks: the files, what was read from them, and the overrides."""

from collections.abc import Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from layouts import visitor
from layouts.components.basics import attributes, button, icon, icon_button
from layouts.network.reading_options import column_title, options_form
from layouts.network.summary import counts_in_words, further_facts
from plci_core.formats import SourceFile, TablePreview
from plci_core.formats.propose.network import HOLDINGS as CHOICES
from plci_core.network.network import Network

MADE_UP = (
    "Your files say who belongs where, not who meets whom. Outbreak and Compare need contacts, so "
    "they get random ones: read their results by group, never by pair. Respond does not use them."
)
SHOWN_ROWS = 5
SHOWN_COLUMNS = 30
SHOWN_CHARACTERS = 40


def drop_zone(label: str, hint: str) -> Component:
    return html.Button(
        [icon("upload"), html.Strong(label), html.Span(hint, className="quiet")],
        className="drop-zone",
        **attributes(data_action="network/upload.choose"),
    )


def upload_dialog() -> Component:
    found = [
        html.Div(id="upload-files"),
        html.Div(id="upload-result", role="status"),
        html.Div(id="upload-tables"),
    ]
    buttons = [
        html.Span("Your current network stays as it is until you accept.", className="quiet"),
        button("Cancel", action="network/upload.cancel", size="sm"),
        button(
            "Use this network", "check", id="upload-use", variant="filled", size="sm", disabled=True
        ),
    ]
    body = [
        html.Div(found, className="found"),
        html.Div(options_form(), className="overrides"),
        html.Div(buttons, className="dialog-foot"),
    ]
    dialog = dmc.Modal(
        html.Div(body, id="upload-body", className="network-dialog"),
        id="upload-dialog",
        title="Upload a network",
        size=1120,
        yOffset="3vh",
        closeOnClickOutside=False,
        closeOnEscape=False,  # Escape closes an open list, and must not drop the files with it
    )
    limit = dcc.Store(id="upload-most-bytes", data=visitor.config().max_upload_bytes)
    return html.Div([dcc.Store(id="upload"), limit, dialog])


def file_list(files: Sequence[SourceFile], refusals: Sequence[str]) -> list[Component]:
    chips: list[Component] = [
        html.Span(
            [
                html.Span(file.name),
                html.Span(_size_in_words(len(file.data)), className="quiet"),
                icon_button(
                    f"Remove {file.name}",
                    "close",
                    "network/upload.remove",
                    variant="transparent",
                    color="gray",
                    size=22,
                    **attributes(data_name=file.name),
                ),
            ],
            className="file",
        )
        for file in files
    ]
    left_out = [warning("Not added.", refusal) for refusal in refusals]
    return [*chips, drop_zone("Add files", "or drop them here"), *left_out]


def _size_in_words(size: int) -> str:
    return f"{size / 1e6:,.1f} MB" if size >= 1e6 else f"{-(-size // 1000)} kB"


def warning(title: str, message: str) -> Component:
    words: list[Any] = [html.Strong(f"{title} "), message]
    return html.Div(html.Div(words), className="banner warning")


def reading(network: Network, preface: str = "") -> list[Component]:
    words: list[Any] = [preface, html.Strong(counts_in_words(network))]
    words += [f" {name}: {value}." for name, value in further_facts(network).items()]
    parts: list[Component] = [html.Div(html.Div(words), className="banner")]
    if network.contacts.made_up.any():
        parts.append(warning("The contacts are made up.", MADE_UP))
    if network.notes:
        notes = html.Ul([html.Li(note) for note in network.notes], className="notes")
        parts += [html.H3("What was assumed"), notes]
    return parts


def table_preview(table: TablePreview, is_chosen: bool) -> Component:
    guess = "Automatic" if is_chosen else f"Automatic: {table.role}"
    role = dmc.Select(
        id={"upload-role": table.name},
        value=table.role if is_chosen else "",
        data=[
            {"value": "", "label": guess},
            *({"value": role, "label": role.capitalize()} for role in CHOICES),
        ],
        allowDeselect=False,
        size="xs",
        w=170,
        **attributes(aria_label=f"What {table.name} holds"),
    )
    size = f"{table.row_count:,} rows"
    if len(table.columns) > SHOWN_COLUMNS:
        size += f", the first {SHOWN_COLUMNS} of {len(table.columns):,} columns"
    title = [html.Strong(table.name), html.Span(size, className="quiet")]
    head = html.Tr([html.Th(column_title(name)) for name in table.columns[:SHOWN_COLUMNS]])
    rows = [
        html.Tr([html.Td(_shortened(cell)) for cell in row[:SHOWN_COLUMNS]])
        for row in table.rows[:SHOWN_ROWS]
    ]
    cells = html.Div(
        html.Table([html.Thead(head), html.Tbody(rows)]),
        className="cells",
        tabIndex=0,
        role="group",
        **attributes(aria_label=f"The first rows of {table.name}"),
    )
    tools = html.Div([html.Span("Holds", className="quiet"), role], className="tools")
    heading = html.Div([html.Div(title, className="tools"), tools], className="card-head")
    return html.Div([heading, cells], className="preview")


def _shortened(cell: str) -> str:
    return cell if len(cell) <= SHOWN_CHARACTERS else f"{cell[:SHOWN_CHARACTERS]}…"
