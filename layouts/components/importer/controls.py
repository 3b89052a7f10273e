"""The lists and buttons of an import dialog. assets/importer/importer.mjs notes what is chosen."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from layouts.components.basics import attributes

LONGEST_CELL = 40
# The words of each option, and the answers that it gives.
Options = Mapping[str, Sequence[str]]


def correction_list(
    table: str, subject: str, options: Options, current: str | None, **props: Any
) -> Component:
    """A list whose options correct how a table is read. `current` is the words of one."""
    values = {words: _correction(table, f"{subject}: {words}", options[words]) for words in options}
    about, was = f"{table}/{subject}", values.get(current or "")
    return dmc.Select(
        id={"import-list": about, "was": was or ""},
        value=was,
        data=[{"value": value, "label": words} for words, value in values.items()],
        placeholder="Choose",
        allowDeselect=False,
        size="xs",
        maxDropdownHeight=300,
        comboboxProps={"keepMounted": False, "width": "max-content", "position": "bottom-start"},
        **attributes(aria_label=f"{subject} in {table}", data_about=about),
        **props,
    )


def answer_button(
    table: str, question: str, words: str, answers: Sequence[str], *, is_assumed: bool
) -> Component:
    assumed = html.Span("assumed", className="tag") if is_assumed else None
    return html.Button(
        [capitalised(words), assumed],
        className="plain-button",
        **attributes(
            data_action="importer/importer.answer",
            data_about=f"{table}/{question}",
            data_correction=_correction(table, f"{question} {capitalised(words)}", answers),
        ),
    )


def choice_button(
    words: Any, choices: Mapping[str, object], *, is_pressed: bool | None = None, **props: Any
) -> Component:
    """A button that sets some of `Upload.choices`, after which the preview is drawn again."""
    if is_pressed is not None:
        props |= attributes(aria_pressed=str(is_pressed).lower())
    return html.Button(
        words,
        className="plain-button",
        **attributes(
            data_action="importer/importer.setChoices",
            data_choices=json.dumps(choices),
            data_about=json.dumps([*choices, words], default=str),
        ),
        **props,
    )


def warning(title: str, message: Any) -> Component:
    words: list[Any] = [html.Strong(f"{title} "), message]
    return html.Div(html.Div(words), className="banner warning")


def _correction(table: str, words: str, answers: Sequence[str]) -> str:
    return json.dumps({"words": words, "answers": [f"{table}/{one}" for one in answers]})


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def shortened(cell: str) -> str:
    return cell if len(cell) <= LONGEST_CELL else f"{cell[:LONGEST_CELL]}…"
