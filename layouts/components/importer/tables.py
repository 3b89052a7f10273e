"""One table as it was read: its shape, its rows under their roles, and the account of its rows."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from dash import html
from dash.development.base_component import Component

from layouts.components.basics import attributes
from layouts.components.importer.controls import (
    capitalised,
    choice_button,
    correction_list,
    shortened,
)
from layouts.components.importer.meanings import meanings_of, settings_of
from layouts.components.importer.role_lists import column_name, role_list
from layouts.components.importer.upload import Upload
from plci_core.base.arrays import Ints
from plci_core.base.words import counted
from plci_core.formats.account import Part
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.roles import SHAPES
from plci_core.formats.tables.sheets import Sheet

FIRST_ROWS, ROWS_A_PAGE, COLUMNS_A_PAGE = 5, 15, 30
HEADER_ROWS_OFFERED = 15


def table_card(
    readings: Sequence[Proposal], upload: Upload, shapes: Sequence[str], more_roles: Sequence[str]
) -> Component:
    """A list of people with onsets has two `readings`: as people, and as cases."""
    table = readings[0]
    heading = html.Div(
        [html.H3(table.name), html.Div(_shape_and_header(table, shapes), className="tools")],
        className="card-head",
    )
    if table.shape == "ignore":
        return html.Section(heading, className="import-table")
    accounts = [one.account.parts if not one.account.unaccounted.size else [] for one in readings]
    parts = [part for account in accounts for part in account]
    opened = upload.number(f"{table.name}/part")
    part = parts[opened - 1] if 0 < opened <= len(parts) else None
    roles = [*table.possible_roles, *(more_roles if "immunity" in table.possible_roles else ())]
    settings = {name: one for reading in readings[::-1] for name, one in settings_of(reading)}
    boxes = {at: one for reading in readings[::-1] for at, one in meanings_of(reading)}
    return html.Section(
        [
            heading,
            *_accounts(table.name, accounts, opened),
            *_rows(readings, roles, part, upload),
            html.Div(list(settings.values()), className="table-settings"),
            html.Div([boxes[at] for at in sorted(boxes)], className="all-meanings"),
        ],
        className="import-table",
    )


def _shape_and_header(table: Proposal, shapes: Sequence[str]) -> list[Component]:
    sheet, now = table.sheet, table.shape
    # A graph's nodes and edges are what they are.
    offered = dict.fromkeys(filter(None, (*(() if sheet.from_graph else shapes), now, "ignore")))
    options = {capitalised(SHAPES[shape].label): [f"shape={shape}"] for shape in offered}
    current = capitalised(SHAPES[now].label) if now else None
    lists = [
        html.Span("Holds", className="quiet"),
        correction_list(table.name, "What is held", options, current, w=240),
    ]
    if sheet.source is not None and now != "ignore":
        rows = [0, *sheet.source.rows[:HEADER_ROWS_OFFERED].tolist(), sheet.header_row]
        options = {f"Row {row}" if row else "No row": [f"header row={row}"] for row in rows}
        current = f"Row {sheet.header_row}" if sheet.header_row else "No row"
        lists += [
            html.Span("Headings", className="quiet"),
            correction_list(table.name, "The headings", options, current, w=90),
        ]
    return lists


def _accounts(name: str, accounts: Sequence[list[Part]], opened: int) -> list[Component]:
    """As in "412 rows: 398 people, 12 repeats". Each part is a button that shows its rows."""
    lines: list[Component] = []
    number = 0
    for nth, account in enumerate(accounts):
        total = counted(sum(part.rows.size for part in account), "row")
        words: list[Any] = [html.Span("As cases:" if nth else f"{total}:")]
        for part in account:
            number += 1
            choices = {f"{name}/part": 0 if number == opened else number, f"{name}/page": 0}
            words.append(choice_button(str(part), choices, is_pressed=number == opened))
        lines += [html.Div(words, className="account")] if account else []
    return lines


def _rows(
    readings: Sequence[Proposal], roles: Sequence[str], part: Part | None, upload: Upload
) -> list[Component]:
    sheet = readings[0].sheet
    across, column_pages = _page(upload, f"{sheet.name}/columns", len(sheet.cols), "Columns")
    columns, row_pages = sheet.cols[across], None
    numbers = sheet.rows[:FIRST_ROWS]
    if part is not None:
        down, row_pages = _page(upload, f"{sheet.name}/page", part.rows.size, "Rows")
        numbers = part.rows[down]
    lists = [html.Td(role_list(readings, column, roles)) for column in columns if roles]
    headings = [html.Th(shortened(column_name(column)), scope="col") for column in columns]
    head = [
        html.Tr([html.Td(), *lists], className="roles") if lists else None,
        html.Tr([html.Th(capitalised(sheet.row_noun), scope="col"), *headings]),
    ]
    cells = html.Div(
        html.Table([html.Thead(head), html.Tbody(_body(sheet, numbers, across))]),
        className="cells",
        tabIndex=0,
        role="group",
        **attributes(aria_label=f"{part or 'The first rows'} of {sheet.name}"),
    )
    return [cells, html.Div([*filter(None, (row_pages, column_pages))], className="pages")]


def _body(sheet: Sheet, numbers: Ints, across: slice) -> list[Component]:
    """A row around the table, such as a title or a total, does not have its columns."""
    rows: list[Component] = []
    columns = sheet.columns[across]
    for number in dict.fromkeys(numbers.tolist()):
        label = html.Th(number, scope="row")
        inside = np.flatnonzero(sheet.rows == number)[:ROWS_A_PAGE].tolist()
        for at in inside:
            rows.append(html.Tr([label, *(html.Td(shortened(one[at])) for one in columns)]))
        if not inside and sheet.source is not None:
            filled = filter(None, sheet.source.cells[sheet.source.rows == number][0][across])
            text = " · ".join(map(shortened, filled))
            rows.append(html.Tr([label, html.Td(text, colSpan=len(columns))]))
    return rows


def _page(upload: Upload, choice: str, total: int, things: str) -> tuple[slice, Component | None]:
    """Which of some rows or columns are shown, and the buttons that turn to the others."""
    size = ROWS_A_PAGE if things == "Rows" else COLUMNS_A_PAGE
    last = max(total - 1, 0) // size
    page = min(upload.number(choice), last)
    shown = slice(page * size, min(page * size + size, total))
    buttons: list[Any] = [
        html.Span(f"{things} {shown.start + 1:,}–{shown.stop:,} of {total:,}", className="quiet"),
        choice_button("Previous", {choice: page - 1}, disabled=page == 0),
        choice_button("Next", {choice: page + 1}, disabled=page == last),
    ]
    return shown, html.Div(buttons, className="tools") if last else None
