"""The dialog for the disease's figures and the other assumptions."""

from dataclasses import replace
from typing import Any

from dash import Input, Output, State, html, set_props
from dash.development.base_component import Component

from layouts.components import forms
from layouts.components.basics import button
from layouts.respond import parts
from layouts.respond.bar import SETTING_CHOICES
from layouts.respond.current import command, drawing
from plci_core.base.settings import Setting, SettingsError
from plci_core.disease.presets import FIGURES
from plci_core.report.response.assumptions import disease_rows
from plci_core.response.assumptions import Assumptions
from plci_core.workspace.situations.assuming import Scope, with_assumptions
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

FORM = "respond-assumptions"
SETTINGS = Assumptions.describe() | Scope.describe()
PLACE = ("setting", "immune", "compliance", "room_compliance", "shut_days", "min_staff")
CHOOSING = ("worth", "days", "initial")
FURTHER = tuple(
    name
    for name in SETTINGS
    if name not in ("disease", "disease_name", *FIGURES, *PLACE, *CHOOSING)
)


def dialog() -> Component:
    apply = button("Apply", "check", id="respond-disease-apply", variant="filled", ml="auto")
    form = html.Div(id="respond-disease-form", className="respond-dialog")
    return parts.dialog(
        "disease", "Disease, setting and assumptions", form, parts.row(apply), size="xl"
    )


@drawing(Output("respond-disease-form", "children"), parts.opened("disease"))
def fill(saved: Saved, is_open: bool) -> Any:
    if not is_open:
        return None
    situation, disease = saved.situation, saved.situation.disease
    values = situation.assumptions.model_dump()
    values |= {"days": situation.days, "initial": situation.initial}
    values["setting"] = situation.setting.name
    usual: dict[str, dict[str, Any]] = {
        name: {"placeholder": f"{getattr(disease, name):g}"} for name in FIGURES
    }
    usual |= {
        "shut_days": {"placeholder": "such as sat, sun"},
        "worth": {"placeholder": f"{situation.assumptions.replace(worth=None).plain_worth:g}"},
        "setting": {"data": SETTING_CHOICES, "description": None},
    }
    lives_in = situation.setting.residential
    unused = ("shut_days",) if lives_in else ("room_compliance",)
    named = () if disease.preset else ("disease_name",)

    def fields(names: tuple[str, ...]) -> Component:
        made = [
            forms.field(
                FORM, _worded(SETTINGS[name], lives_in), values[name], **usual.get(name, {})
            )
            for name in names
            if name not in unused
        ]
        return html.Div(made, className="respond-fields")

    sources = (
        f"{label}: {value}. {basis.text}. {basis.detail}"
        for label, value, basis in disease_rows(disease)
    )
    return [
        html.H3(disease.title),
        fields((*named, *FIGURES)),
        parts.folded("Where these figures come from", parts.bullets(sources)),
        html.H3("Your setting"),
        fields(PLACE),
        html.H3("Choosing a playbook"),
        fields(CHOOSING),
        parts.folded("More", fields(FURTHER)),
    ]


def _worded(setting: Setting, lives_in: bool) -> Setting:
    def worded(words: str) -> str:
        return words.replace("ays at home", "ays in isolation").replace(
            "staying home", "staying off work"
        )

    return (
        replace(setting, label=worded(setting.label), help=worded(setting.help))
        if lives_in
        else setting
    )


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
