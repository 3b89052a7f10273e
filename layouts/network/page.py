"""The layout of the Network page."""

from dash import dcc, html
from dash.development.base_component import Component

from layouts.network.editor import Editor
from layouts.network.editor_callbacks import EDITS
from layouts.network.generator_dialog import generator_dialog
from layouts.network.sources import sources_panel
from layouts.network.stage import stage_card
from layouts.network.summary import page_classes, summary_cards
from layouts.network.tables import tables_card
from layouts.network.upload import upload_dialog
from plci_core.limitation.scenario.scenario import Scenario

HELP = (
    "A network says who meets whom. Every other page works on the one that you choose here.",
    "Drop your own files anywhere on the page: a class list, a list of contacts, a contact log, or "
    "regions with their commuters. You see what was read and assumed before anything changes.",
    "Or pick an example, generate one, or draw one. Change it on the drawing or in the tables "
    "below it; Undo takes back any change.",
)


def layout(scenario: Scenario) -> Component:
    upper = [stage_card(Editor.of(scenario)), summary_cards(scenario.network)]
    return html.Div(
        [
            html.H1("Network", className="unseen"),
            EDITS.store(),
            dcc.Store(id="network-shown-row"),
            sources_panel(scenario.network),
            html.Div(upper, className="upper"),
            tables_card(scenario),
            upload_dialog(),
            generator_dialog(),
        ],
        id="network",
        className=page_classes(scenario.network),
    )
