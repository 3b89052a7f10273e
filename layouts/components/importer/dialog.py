"""The import dialog: the files, what came of them, the open questions, and each table."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import dash_mantine_components as dmc
from dash import (
    ALL,
    Input,
    Output,
    State,
    callback,
    clientside_callback,
    dcc,
    html,
    no_update,
    set_props,
)
from dash.development.base_component import Component

from layouts import visitor
from layouts.components import forms
from layouts.components.basics import attributes, button, icon, icon_button
from layouts.components.importer.controls import answer_button, capitalised, warning
from layouts.components.importer.tables import table_card
from layouts.components.importer.upload import Upload
from layouts.components.scripts import script
from plci_core.base.errors import PlciError
from plci_core.base.settings import Setting
from plci_core.base.words import counted
from plci_core.formats import Review
from plci_core.formats.propose.proposal import OpenQuestionError, Proposal, Question
from plci_core.formats.roles import SHAPES, Purpose

UNREAD = "This cannot be read yet."
MOST_TABLES, MOST_QUESTIONS = 40, 20
_PARTS = ("files", "result", "questions", "tables", "notes")

clientside_callback(
    script("importer/importer.picked"),
    Input({"import-list": ALL, "was": ALL}, "value"),
    prevent_initial_call=True,
)


class Preview:
    """What a page makes of an upload: its `result` in words, and the reader's `notes`."""

    def __init__(self, *result: Any, notes: Sequence[str] = ()) -> None:
        self.result, self.notes = list(result), notes


class ImportDialog:
    """Make one at module level, and put its `layout` on the page.

    Args:
        name: The id of its store, and the start of its other ids.
        holds: What its tables may be: a purpose, or the names of shapes.
        options: The fields under "More options".
        more_roles: Further roles for the columns of a list of people, such as the onset.
    """

    def __init__(
        self,
        name: str,
        holds: Purpose | Sequence[str],
        options: Mapping[str, Setting],
        more_roles: Sequence[str] = (),
    ) -> None:
        self.name, self.options, self.more_roles = name, options, more_roles
        of_purpose = [shape for shape, one in SHAPES.items() if one.purpose == holds]
        self.shapes = of_purpose or list(holds)
        self.state = State(name, "data")
        clientside_callback(
            script("importer/importer.typed"),
            Input(f"{name}-pasted", "value"),
            Input(forms.field_id(name), "value"),
            State(name, "id"),
            prevent_initial_call=True,
        )
        clientside_callback(
            script("importer/importer.forgetWhenClosed"),
            Input(f"{name}-dialog", "opened"),
            State(name, "id"),
            State(forms.field_id(name), "id"),
            prevent_initial_call=True,
        )

    def opener(self, label: str, hint: str) -> Component:
        """A place to drop files on, or to click in order to choose them."""
        return html.Button(
            [icon("upload"), html.Strong(label), html.Span(hint, className="quiet")],
            className="drop-zone",
            **self.chooses(),
        )

    def chooses(self) -> dict[str, Any]:
        """The properties with which any button chooses files, and takes those dropped on it."""
        return attributes(data_action="importer/importer.choose", data_import=self.name)

    def pastes(self) -> dict[str, Any]:
        """The properties with which a button opens the dialog for pasting."""
        return attributes(data_action="importer/importer.paste", data_import=self.name)

    def layout(
        self, title: str, example: str, *accepting: Component, takes_page_drops: bool = False
    ) -> Component:
        """The `accepting` buttons are disabled until the files can be read."""
        name = self.name
        pasted = dmc.Textarea(
            id=f"{name}-pasted",
            value="",
            placeholder=f"…or paste cells from a spreadsheet, such as:\n{example}",
            debounce=400,
            autosize=True,
            minRows=3,
            maxRows=5,
            size="xs",
            spellCheck=False,
            className="pasted",
            **attributes(aria_label="Paste from a spreadsheet", data_autofocus=""),
        )
        fields = html.Div(list(map(self._field, self.options.values())), className="fields")
        found = [
            html.Div(self._files(Upload()), id=f"{name}-files", className="files"),
            pasted,
            html.Div(id=f"{name}-result", role="status"),
            *(html.Div(id=f"{name}-{part}") for part in _PARTS[2:]),
            html.Details([html.Summary("More options"), fields], className="more"),
        ]
        foot = [
            html.Span("Nothing changes until you accept.", className="quiet"),
            button(
                "Save how this is read",
                "download",
                "importer/importer.saveMapping",
                id=f"{name}-save",
                size="sm",
                variant="subtle",
                disabled=True,
            ),
            button("Cancel", action="importer/importer.cancel", size="sm"),
            html.Fieldset(accepting, id=f"{name}-accepting", disabled=True, className="tools"),
        ]
        body = html.Div(
            [html.Div(found, className="found"), html.Div(foot, className="dialog-foot")],
            id=f"{name}-body",
            className="importer",
            **attributes(data_import=name),
        )
        dialog = dmc.Modal(
            body,
            id=f"{name}-dialog",
            title=title,
            size=1120,
            yOffset="3vh",
            zIndex=250,  # above the dialog from which it was opened
            closeOnClickOutside=False,
            closeOnEscape=False,  # Escape closes an open list, and must not drop the files with it
        )
        most_bytes = dcc.Store(id=f"{name}-most-bytes", data=visitor.config().max_upload_bytes)
        stores = [dcc.Store(id=name), dcc.Store(id=f"{name}-mapping"), most_bytes]
        marks = attributes(data_page_import=name) if takes_page_drops else {}
        return html.Div([*stores, dialog], hidden=True, **marks)

    def _field(self, setting: Setting) -> Component:
        if setting.choices:
            words = {
                one: "Automatic" if one == "auto" else capitalised(one) for one in setting.choices
            }
            data = [{"value": one, "label": label} for one, label in words.items()]
            return forms.field(self.name, setting, None, data=data, placeholder="Automatic")
        usual = "Automatic" if setting.default is None else str(setting.default)
        return forms.field(self.name, setting, None, placeholder=usual, debounce=500)

    def previews(
        self, register: Callable[..., Any] | None = None
    ) -> Callable[[Callable[..., Preview]], Callable[..., Preview]]:
        """Decorate the function that reads an `Upload` with its `review()`, or raises why not.

        `register` stands in for `dash.callback`. What it puts first, the function gets first.
        """
        register = register or partial(callback, prevent_initial_call=True)

        def decorate(describe: Callable[..., Preview]) -> Callable[..., Preview]:
            @register(
                *(Output(f"{self.name}-{part}", "children") for part in _PARTS),
                Output(f"{self.name}-accepting", "disabled"),
                Output(f"{self.name}-save", "disabled"),
                Output(f"{self.name}-mapping", "data"),
                Input(self.name, "data"),
                running=[(Output(f"{self.name}-body", "className"), *_WHILE_READING)],
            )
            def preview(*values: Any) -> Any:
                *context, sent = values
                return (
                    self._drawn(Upload.of(sent), partial(describe, *context)) if sent else no_update
                )

            return describe

        return decorate

    def _drawn(self, upload: Upload, describe: Callable[[Upload], Preview]) -> list[Any]:
        preview, is_refused = Preview(), True
        problems: dict[str, str] = {}
        try:
            if upload.files:
                preview, is_refused = describe(upload), False
        except OpenQuestionError:
            preview = Preview(warning(UNREAD, "Please answer the question below."))
        except PlciError as error:
            preview, problems = Preview(warning(UNREAD, str(error))), getattr(error, "problems", {})
        forms.mark(self.name, self.options, problems)
        review = upload.last_review
        notes = html.Ul([html.Li(note) for note in preview.notes], className="notes")
        return [
            self._files(upload),
            preview.result,
            [*_questions(review), *_corrections(upload)],
            self._tables(review, upload),
            [html.H3("Notes on the reading"), notes] if preview.notes else [],
            is_refused,
            is_refused or not review.tables,
            None if is_refused else review.mapping.to_bytes().decode(),
        ]

    def _files(self, upload: Upload) -> list[Component]:
        chips = [
            _removable(
                [file.name, html.Span(_size_in_words(len(file.data)), className="quiet")],
                f"Remove {file.name}",
                "importer/importer.remove",
                file.name,
            )
            for file in upload.chosen
        ]
        adding = self.opener("Add files" if chips else "Choose files", "or drop them here")
        return [*chips, adding, *(warning("Not added.", one) for one in upload.refusals)]

    def _tables(self, review: Review, upload: Upload) -> list[Component]:
        readings: dict[str, list[Proposal]] = {}
        for table in sorted(review.tables, key=lambda one: one.shape == "ignore"):
            readings.setdefault(table.name, []).append(table)
        cards = [
            table_card(own, upload, self.shapes, self.more_roles)
            for own in list(readings.values())[:MOST_TABLES]
        ]
        rest = f"{counted(len(readings) - MOST_TABLES, 'more table is', 'more tables are')} read."
        return cards + ([html.P(rest, className="quiet")] if len(readings) > MOST_TABLES else [])

    def close(self) -> None:
        """From a callback. The files and the corrections are forgotten."""
        set_props(f"{self.name}-dialog", {"opened": False})


_WHILE_READING = ("importer is-reading", "importer")


def _questions(review: Review) -> list[Component]:
    asked = [question for table in review.tables for question in table.questions]
    asked.sort(key=lambda one: one.assumed is not None)
    if not asked:
        return []
    names_files = len({table.name for table in review.tables}) > 1
    title = html.H3(f"{counted(len(asked), 'question')} to settle")
    lines = [_question(one, names_files) for one in asked[:MOST_QUESTIONS]]
    return [html.Section([title, *lines], className="questions")]


def _question(question: Question, names_file: bool) -> Component:
    words = f"{question.file}: {question.question}" if names_file else question.question
    buttons = [
        answer_button(
            question.file, question.question, *one, is_assumed=one.label == question.assumed
        )
        for one in question.choices
    ]
    return html.Div(
        [html.P(words), html.Div(buttons, className="chips")],
        role="group",
        **attributes(aria_label=words),
    )


def _corrections(upload: Upload) -> list[Component]:
    chips = [
        _removable([one.words], f"Take back: {one.words}", "importer/importer.takeBack", one.about)
        for one in upload.corrections
    ]
    words = html.Span("You said", className="quiet")
    return [html.Div([words, *chips], className="corrections")] if chips else []


def _removable(words: list[Any], label: str, action: str, name: str) -> Component:
    remove = icon_button(
        label, "close", action, variant="transparent", color="gray", size=22,
        **attributes(data_name=name),
    )  # fmt: skip
    return html.Span([*words, remove], className="file")


def _size_in_words(size: int) -> str:
    return f"{size / 1e6:,.1f} MB" if size >= 1e6 else f"{-(-size // 1000)} kB"
