"""The Network page."""

from dash import html
from dash.development.base_component import Component

from plci_core.studies.scenario import Scenario


def layout(scenario: Scenario) -> Component:
    return html.H1("Network")
