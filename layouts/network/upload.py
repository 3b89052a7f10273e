"""Uploading a network or a saved scenario."""

from typing import Any

from dash import Input, Output, callback, html, set_props
from dash.development.base_component import Component

from layouts import tab, visitor
from layouts.components.basics import button
from layouts.components.importer.controls import warning
from layouts.components.importer.dialog import ImportDialog, Preview
from layouts.components.importer.upload import Upload
from layouts.network.generator_dialog import check_generated
from layouts.network.summary import counts_in_words, further_facts
from plci_core.formats import ReadOptions, read_files
from plci_core.limitation.scenario.scenario import Scenario
from plci_core.workspace import scenario_file

SCENARIO_PREFACE = "This is a saved scenario: it opens with its settings and its outbreak. "
MADE_UP = (
    "Your files say who belongs where, not who meets whom. Outbreak and Compare need contacts, so "
    "they get random ones: read their results by group, never by pair. Respond does not use them."
)
# The dialog's own lists stand for the other options. A graph's ids and a saved network's
# communities have no column there.
OPTIONS = {
    name: one
    for name, one in ReadOptions.describe().items()
    if name in ("id_column", "community_column")
    or not (name.endswith("_column") or name in ("roles", "layout", "header"))
}
UPLOAD = ImportDialog("upload", "network", OPTIONS)


def upload_dialog() -> Component:
    use = button("Use this network", "check", id="upload-use", variant="filled", size="sm")
    example = "Name   Class\nAna Lee   3B"
    return UPLOAD.layout("Upload a network", example, use, takes_page_drops=True)


def _is_scenario(upload: Upload) -> bool:
    mark = f'"{scenario_file.FORMAT}"'.encode()
    return len(upload.files) == 1 and mark in upload.files[0].data[:200]


def _read(upload: Upload) -> Scenario:
    if _is_scenario(upload):
        scenario = scenario_file.read_scenario(upload.files[0])
        visitor.config().check_people(scenario.network.people)
        return scenario
    options = ReadOptions(**upload.options)
    check_generated(options.people or 0, options.contacts_per_person, "contacts_per_person")
    network = read_files(upload.files, options, upload.review()).network
    visitor.config().check_people(network.people)
    return Scenario.of(network)


@UPLOAD.previews()
def describe(upload: Upload) -> Preview:
    network, is_scenario = _read(upload).network, _is_scenario(upload)
    set_props(
        "upload-use", {"children": "Open this scenario" if is_scenario else "Use this network"}
    )
    words: list[Any] = [
        SCENARIO_PREFACE if is_scenario else "",
        html.Strong(counts_in_words(network)),
    ]
    words += [f" {name}: {value}." for name, value in further_facts(network).items()]
    made_up = warning("The contacts are made up.", MADE_UP)
    return Preview(
        html.Div(html.Div(words), className="banner"),
        made_up if network.contacts.made_up.any() else None,
        notes=network.notes,
    )


@callback(
    Input("upload-use", "n_clicks"),
    UPLOAD.state,
    running=[(Output("upload-use", "loading"), True, False)],
    prevent_initial_call=True,
)
def accept(clicks: int | None, sent: Any) -> None:
    if clicks:
        upload = Upload.of(sent)
        tab.show(_read(upload), "/" if _is_scenario(upload) else "/network")
