"""The dialog for the disease's figures and the other assumptions."""

from typing import Any

from dash import Input, Output, State, html, set_props
from dash.development.base_component import Component

from layouts.components import forms
from layouts.components.basics import button
from layouts.respond import parts
from layouts.respond.current import command, drawing
from plci_core.base.settings import SettingsError
from plci_core.disease.presets import FIGURES
from plci_core.report.response.assumptions import disease_rows
from plci_core.response.assumptions import Assumptions
from plci_core.workspace.situations.assuming import Scope, with_assumptions
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

FORM = "respond-assumptions"
SETTINGS = Assumptions.describe() | Scope.describe()
SETTING = ("immune", "compliance", "shut_days")
CHOOSING = ("worth", "days", "initial")
FURTHER = tuple(name for name in SETTINGS if name not in ("disease", *FIGURES, *SETTING, *CHOOSING))


def dialog() -> Component:
    apply = button("Apply", "check", id="respond-disease-apply", variant="filled", ml="auto")
    form = html.Div(id="respond-disease-form", className="respond-dialog")
    return parts.dialog("disease", "Disease and assumptions", form, parts.row(apply), size="xl")


@drawing(Output("respond-disease-form", "children"), parts.opened("disease"))
def fill(saved: Saved, is_open: bool) -> Any:
    if not is_open:
        return None
    situation, disease = saved.situation, saved.situation.disease
    values = situation.assumptions.model_dump()
    values |= {"days": situation.days, "initial": situation.initial}

    def fields(names: tuple[str, ...]) -> Component:
        usual = {name: {"placeholder": f"{getattr(disease, name):g}"} for name in FIGURES}
        usual["shut_days"] = {"placeholder": "such as sat, sun"}
        made = [
            forms.field(FORM, SETTINGS[name], values[name], **usual.get(name, {})) for name in names
        ]
        return html.Div(made, className="respond-fields")

    sources = (
        f"{label}: {value}. {basis.text}. {basis.detail}"
        for label, value, basis in disease_rows(disease)
    )
    return [
        html.H3(disease.title),
        fields(FIGURES),
        parts.folded("Where these figures come from", parts.bullets(sources)),
        html.H3("Your setting"),
        fields(SETTING),
        html.H3("Choosing a playbook"),
        fields(CHOOSING),
        parts.folded("More", fields(FURTHER)),
    ]


@command(
    "assume",
    Input("respond-disease-apply", "n_clicks"),
    State(forms.field_id(FORM), "id"),
    State(forms.field_id(FORM), "value"),
)
def apply(saved: Saved, _clicks: int, ids: Any, values: Any) -> Situation:
    entered = parts.form_values(ids, values)
    try:
        situation = with_assumptions(saved.situation, entered)
    except SettingsError as error:
        forms.mark(FORM, entered, error.problems)
        raise
    set_props("respond-disease", {"opened": False})
    return situation
