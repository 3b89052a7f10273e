"""Where a network comes from: an upload, an example, the generator, or nothing."""

from typing import Any

import dash_mantine_components as dmc
from dash import ALL, Input, callback, ctx, html, set_props
from dash.development.base_component import Component

from layouts.components.basics import attributes, button, icon
from layouts.components.downloads import send_file
from layouts.network.upload import UPLOAD
from plci_core.base.errors import PlciError
from plci_core.formats import templates
from plci_core.limitation.scenario.scenario import Scenario
from plci_core.network.examples import EXAMPLES, example
from plci_core.network.network import Network

NOTHING = "nothing"
TEMPLATES = {
    "Only a class list": {"roster.xlsx": "Class list (Excel)", "pupils.csv": "Class list (CSV)"},
    "Who meets whom": {
        "network.xlsx": "One workbook (Excel)",
        "contacts.csv": "Contacts (CSV)",
        "people.csv": "People (CSV)",
        "travel.csv": "Travel (CSV)",
    },
    "Only a census and commuting": {
        "census.xlsx": "One workbook (Excel)",
        "regions.csv": "Regions (CSV)",
        "flows.csv": "Flows (CSV)",
    },
}


def sources_panel(network: Network) -> Component:
    own = [
        html.Div([html.H2("Your own data"), _templates_menu()], className="card-head"),
        UPLOAD.opener(
            "Drop files here, or browse",
            "A class list, contacts or commuters: Excel, CSV, GraphML, Pajek, zip…",
        ),
    ]
    examples = [
        html.H2("Examples"),
        html.P("All are generated: nobody in them is real.", className="quiet"),
        *(_example(name, network) for name in EXAMPLES),
    ]
    made = [
        html.H2("Make one"),
        button("Generate a network", "dice", id="generator-open"),
        button("Start from nothing", "edit", id=start_id(NOTHING)),
    ]
    return html.Aside(
        [html.Div(own), html.Div(examples, className="examples"), html.Div(made)],
        className="card sources",
        **attributes(aria_label="Choose a network"),
    )


def start_id(name: Any = ALL) -> dict[str, Any]:
    return {"network-start": name}


def starting_scenario(name: object) -> Scenario:
    empty = Network.of([], [], [], name="My network")
    return Scenario.of(empty if name == NOTHING else example(str(name)))


def mark_no_example() -> None:
    """From a callback: the network has been edited."""
    for name in EXAMPLES:
        set_props(start_id(name), attributes(aria_current="false"))


def _example(name: str, shown: Network) -> Component:
    entry = EXAMPLES[name]
    return html.Button(
        [html.Strong(entry.title), html.Span(entry.description, className="quiet"), icon("check")],
        id=start_id(name),
        className="example",
        **attributes(aria_current=str(_is_example(shown, name)).lower()),
    )


def _is_example(network: Network, name: str) -> bool:
    is_named = network.name.startswith(EXAMPLES[name].title)
    return is_named and (network.name, network.notes) == (example(name).name, example(name).notes)


def _templates_menu() -> Component:
    items: list[Component] = []
    for heading, files in TEMPLATES.items():
        items.append(dmc.MenuLabel(heading))
        items += [dmc.MenuItem(label, id={"template": name}) for name, label in files.items()]
    target = button("Templates", "download", size="compact-xs")
    return dmc.Menu(
        [dmc.MenuTarget(target, boxWrapperProps={"role": "group"}), dmc.MenuDropdown(items)],
        shadow="md",
    )


@callback(Input({"template": ALL}, "n_clicks"), prevent_initial_call=True)
def send_template(_clicks: object) -> None:
    if not ctx.triggered_id or not ctx.triggered[0]["value"]:
        return None
    name = ctx.triggered_id["template"]
    for download in templates():
        if download.filename == name:
            return send_file(download)
    raise PlciError(f"There is no template called {name!r}.")
