"""Reading uploaded files. They stay in the browser; nothing is stored until they are accepted."""

import base64
from dataclasses import dataclass
from typing import Any

from dash import (
    ALL,
    Input,
    Output,
    State,
    callback,
    clientside_callback,
    ctx,
    no_update,
)

from layouts import tab, visitor
from layouts.components.forms import field_id, mark
from layouts.components.scripts import script
from layouts.network import upload_dialog as dialog
from layouts.network.generator_dialog import check_generated
from layouts.network.reading_options import (
    COLUMN_OPTIONS,
    FORM,
    OPTIONS,
    column_choices,
    entered_options,
    reset_options,
)
from plci_core.base.errors import PlciError
from plci_core.formats import (
    ReadOptions,
    SourceFile,
    TablePreview,
    preview_files,
    read_files,
)
from plci_core.formats.previews import previews_of
from plci_core.limitation.scenario.scenario import Scenario
from plci_core.workspace import scenario_file

UNREAD = "This cannot be read yet."
SCENARIO_PREFACE = "This is a saved scenario: it opens with its settings and its outbreak. "

clientside_callback(
    script("network/upload.watchDrops"),
    Output("upload", "data"),
    Input("upload-most-bytes", "data"),
)
clientside_callback(
    script("network/upload.chooseRole"),
    Input({"upload-role": ALL}, "value"),
    prevent_initial_call=True,
)
clientside_callback(
    script("network/upload.forgetWhenClosed"),
    Input("upload-dialog", "opened"),
    prevent_initial_call=True,
)


@dataclass(frozen=True)
class Upload:
    """The files, and the role that the user gave to some of their tables.

    `refusals` say why the browser held other files back.
    """

    files: list[SourceFile]
    roles: dict[str, str]
    refusals: list[str]

    @classmethod
    def of(cls, sent: Any) -> "Upload":
        try:
            files = [
                SourceFile(str(file["name"]), base64.b64decode(file["data"], validate=True))
                for file in sent["files"]
            ]
            roles = {str(name): str(role) for name, role in sent["roles"].items()}
            refusals = list(map(str, sent["refusals"]))
        except (TypeError, KeyError, ValueError, AttributeError):
            raise PlciError("The files did not arrive whole. Choose them again.") from None
        visitor.config().check_upload(sum(len(file.data) for file in files))
        return cls(files, roles, refusals)

    @property
    def is_scenario(self) -> bool:
        mark = f'"{scenario_file.FORMAT}"'.encode()
        return len(self.files) == 1 and mark in self.files[0].data[:200]

    def options(self, values: dict[str, Any]) -> ReadOptions:
        roles = ", ".join(f"{name}={role}" for name, role in self.roles.items())
        options = ReadOptions(**values).replace(roles=roles or None)
        check_generated(options.people or 0, options.contacts_per_person, "contacts_per_person")
        return options

    def read(self, options: ReadOptions) -> tuple[Scenario, tuple[TablePreview, ...]]:
        if self.is_scenario:
            scenario, tables = scenario_file.read_scenario(self.files[0]), ()
            visitor.config().check_people(scenario.network.people)
            return scenario, tables
        reading = read_files(self.files, options)
        visitor.config().check_people(reading.network.people)
        return Scenario.of(reading.network), previews_of(reading.review)


@callback(
    output={
        "files": Output("upload-files", "children"),
        "result": Output("upload-result", "children"),
        "tables": Output("upload-tables", "children"),
        "refused": Output("upload-use", "disabled"),
        "accept": Output("upload-use", "children"),
        "columns": [Output(field_id(FORM, name), "data") for name in COLUMN_OPTIONS],
    },
    inputs=[Input("upload", "data"), Input(field_id(FORM), "value")],
    running=[(Output("upload-body", "className"), "network-dialog is-reading", "network-dialog")],
    prevent_initial_call=True,
)
def preview(sent: Any, _values: list[Any]) -> Any:
    if not sent:
        return no_update
    upload, values = Upload.of(sent), entered_options()
    options, refused = ReadOptions(), True
    problems: dict[str, str] = {}
    tables: tuple[TablePreview, ...] = ()
    result: Any = None
    if upload.files:
        try:
            options = upload.options(values)
            scenario, tables = upload.read(options)
        except PlciError as error:
            result, tables = (
                dialog.warning(UNREAD, str(error)),
                preview_files(upload.files, options),
            )
            problems = getattr(error, "problems", {})
        else:
            preface = SCENARIO_PREFACE if upload.is_scenario else ""
            result, refused = dialog.reading(scenario.network, preface), False
    elif ctx.triggered_id == "upload":
        reset_options()
    mark(FORM, OPTIONS, problems)
    return {
        "files": dialog.file_list(upload.files, upload.refusals),
        "result": result,
        "tables": [dialog.table_preview(table, table.name in upload.roles) for table in tables],
        "refused": refused,
        "accept": "Open this scenario" if upload.is_scenario else "Use this network",
        "columns": [column_choices(one, tables, values.get(one)) for one in COLUMN_OPTIONS],
    }


@callback(
    Input("upload-use", "n_clicks"),
    State("upload", "data"),
    State(field_id(FORM), "value"),
    running=[(Output("upload-use", "loading"), True, False)],
    prevent_initial_call=True,
)
def accept(clicks: int | None, sent: Any, _values: list[Any]) -> None:
    if clicks:
        upload = Upload.of(sent)
        scenario, _ = upload.read(upload.options(entered_options()))
        tab.show(scenario, "/" if upload.is_scenario else "/network")
