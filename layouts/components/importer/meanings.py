"""What each value of a deciding column means, and the settings that hold for a whole table."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from dash import html
from dash.development.base_component import Component

from layouts.components.importer.controls import capitalised, correction_list, shortened
from layouts.components.importer.role_lists import column_name
from plci_core.base.words import counted
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.roles import MEANINGS, SETTINGS, is_meaning
from plci_core.formats.tables.columns import Column

SHOWN_VALUES, MOST_VALUES = 8, 60
_DISEASE_WORDS = {
    "measles mumps": "measles, mumps",
    "measles mumps chickenpox": "measles, mumps, chickenpox",
}
_MEANING_WORDS = _DISEASE_WORDS | {
    "vaccinated": "fully vaccinated",
    "unknown": "not known",
    "no bearing": "makes no difference",
    "case": "a case",
    "no case": "not a case",
    "negative": "a negative test",
    "total": "a total, left out",
}
SETTING_LABELS = {
    "everyone is": "Unless a column says, each is",
    "same name": "Rows with one name are",
    "community from": "The class comes from the table's",
    "matrix cells": "Cells are",
    "labels": "Names stand in",
    "weights": "Weights are",
    "date order": "Dates are",
    "day zero": "Bare numbers count days from",
    "swapped dates": "Dates that seem swapped stay",
    "midnight stamps": "A time just before midnight is the",
    "early reports": "Reports before the onset are",
    "lists": "The rows list",
    "counts": "The counts are",
    "counts of": "They count",
    "interval": "Each is for one",
    "dates mark": "A week's date is its",
}
_SETTING_WORDS = {
    "neither": "not specified",
    "unknown": "in any order",
    "new": "new cases",
    "running total": "a running total",
    "away": "all who are away",
}
# These are offered even where the reader had no cause to set them.
_ALWAYS_OFFERED = {
    "people": ("everyone is",),
    "cases": ("lists", "date order"),
    "counts": ("counts", "interval", "date order"),
    "register": ("date order",),
}


def meanings_of(table: Proposal) -> Iterator[tuple[Column, Component]]:
    """A box for each column whose values decide something."""
    for column in table.sheet.cols:
        meanings = table.values.get(column, {}).values()
        roles = [role for role in table.roles_of(column) if role in MEANINGS]
        roles.sort(key=lambda role: not all(is_meaning(role, one) for one in meanings))
        if roles and (meanings or roles[0] in ("immunity", "dose")):
            yield column, _box(table, column, roles[0])


def _box(table: Proposal, column: Column, role: str) -> Component:
    is_a_register = role == "mark on day"
    columns = table.columns(role) if is_a_register else [column]
    uses = Counter(cell for one in columns for cell in table.cells(one))
    meanings = table.values.get(column, {})
    # Where there are many, those that change something are the ones to look over.
    values = [value for value, _ in uses.most_common() if value in meanings]
    if len(values) > SHOWN_VALUES:
        values.sort(key=lambda value: meanings[value] == MEANINGS[role][0])
    lines = [
        _line(table, column, role, value, counted(uses[value], "mark" if is_a_register else "row"))
        for value in values[:MOST_VALUES]
    ]
    parts: list[Any] = [html.H4("Marks" if is_a_register else column_name(column))]
    if role in ("immunity", "dose", "exemption") and not table.columns("vaccine"):
        parts.append(_against(table, column))
    parts += lines[:SHOWN_VALUES]
    if rest := lines[SHOWN_VALUES:]:
        more = f"{len(rest)} more" + (f" of {len(values):,}" if values[MOST_VALUES:] else "")
        parts.append(html.Details([html.Summary(more), *rest]))
    return html.Div(parts, className="meanings")


def _line(table: Proposal, column: Column, role: str, value: str, uses: str) -> Component:
    now, text = table.values[column][value], shortened(value) or "(empty)"
    options = {
        capitalised(_MEANING_WORDS.get(one, one)): [f"{column.label}:{value}={one}"]
        for one in (*MEANINGS[role], now)
    }
    current = capitalised(_MEANING_WORDS.get(now, now))
    subject = f"'{value}' under {column_name(column)}"
    words: list[Any] = [html.Strong(text), html.Span(f", {uses}", className="quiet")]
    return html.Div([html.Span(words), correction_list(table.name, subject, options, current)])


def _against(table: Proposal, column: Column) -> Component:
    """Which diseases a column of doses is about."""
    roles = table.roles_of(column)
    now = " ".join(role.removeprefix("against ") for role in roles if role.startswith("against"))
    main = next(role for role in roles if role in ("immunity", "dose", "exemption"))
    options = {
        capitalised(_DISEASE_WORDS.get(one, one)): [
            f"{column.label}={main}",
            *(f"{column.label}=+against {disease}" for disease in one.split()),
        ]
        for one in (*MEANINGS["vaccine"][1:], now)
        if one
    }
    if not now:
        options = {"Any disease": [f"{column.label}={main}"], **options}
    current = capitalised(_DISEASE_WORDS.get(now, now or "any disease"))
    subject = f"The disease of {column_name(column)}"
    return html.Div([html.Span("Against"), correction_list(table.name, subject, options, current)])


def settings_of(table: Proposal) -> Iterator[tuple[str, Component]]:
    """A list for each setting that bears on the table, with the setting's name."""
    names = dict.fromkeys((*_ALWAYS_OFFERED.get(table.shape, ()), *table.settings))
    for name in filter(SETTING_LABELS.__contains__, names):
        options = {_SETTING_WORDS.get(one, one): [f"{name}={one}"] for one in SETTINGS[name]}
        now, label = table.setting(name), SETTING_LABELS[name]
        chosen = correction_list(table.name, label, options, _SETTING_WORDS.get(now, now), w=140)
        yield name, html.Div([html.Span(label, className="quiet"), chosen], className="tools")
