"""The form for one rule of the user's own guidance."""

from dataclasses import replace
from typing import Any

from dash import Input, Output, State, dcc, html, set_props
from dash.development.base_component import Component

from layouts.components import forms
from layouts.components.basics import attributes, button
from layouts.components.notices import notify
from layouts.respond import parts
from layouts.respond.current import command, digest, drawing
from plci_core.base.errors import PlciError
from plci_core.base.settings import SettingsError
from plci_core.disease.guidance.rule import CONDITIONS, EVENTS, KINDS, SCOPES, Rule
from plci_core.workspace.situations import guidance
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

FORM = "respond-rule-form"
ORDER = (
    "kind", "setting", "role", "who", "scope", "cases", "days", "event", "condition", "born_before",
    "readmits", "text", "source", "status",
)  # fmt: skip
CHOICES: dict[str, dict[Any, str]] = {
    "kind": KINDS,
    "setting": {"any": "any setting", "residential": "where people live in"},
    "role": {
        "anyone": "anyone", "child": "under 18", "adult": "adults", "resident": "residents",
        "staff": "staff",
    },
    "who": {"unprotected": "those without a dose", "all": "all", "high_risk": "those at high risk"},
    "scope": SCOPES,
    "event": EVENTS,
    "condition": CONDITIONS | {"always": "always"},
    "status": {
        "confirmed": "seen in the authority's own text",
        "second-hand": "seen at second hand",
        "unconfirmed": "unconfirmed",
    },
}  # fmt: skip
_SOURCE_HELP = (
    "Who issued the rule, and when. If you change a rule and not this, it is unconfirmed."
)


def dialog() -> Component:
    body = html.Div(id="respond-rule-body", className="respond-dialog")
    rule = parts.dialog("rule", "A rule", body, size=640, above=True)
    return html.Div([dcc.Store(id="respond-rule-asked"), rule], hidden=True)


def opens_rule(which: str) -> dict[str, Any]:
    """The properties with which a button opens the form, for a rule's digest or for a new one."""
    return attributes(data_action="respond/state.openRule", data_which=which)


def _rule(situation: Situation, asked: object) -> Rule | None:
    """None stands for a new one."""
    which = asked.get("which") if isinstance(asked, dict) else asked
    if not which:
        return None
    for rule in situation.rules.rules if situation.rules else ():
        if digest(rule) == which:
            return rule
    raise PlciError("That rule is no longer in the guidance.")


@drawing(Output("respond-rule-body", "children"), Input("respond-rule-asked", "data"))
def fill(saved: Saved, asked: object) -> list[Any]:
    situation = saved.situation
    setting: Any = "residential" if situation.setting.residential else "any"
    rule = _rule(situation, asked) or Rule(
        disease=situation.assumptions.disease, kind="case", setting=setting
    )
    settings, fields = Rule.describe(), []
    settings["source"] = replace(settings["source"], help=_SOURCE_HELP)
    for name in ORDER:
        props: dict[str, Any] = {"display": _display(name, rule.kind)}
        if name in CHOICES:
            labels = {value: parts.capitalised(label) for value, label in CHOICES[name].items()}
            props["data"] = parts.choices(labels)
        fields.append(forms.field(FORM, settings[name], getattr(rule, name), **props))
    return [
        html.Div(fields, className="respond-fields in-two"),
        html.P(rule.sentence, id="respond-rule-sentence", className="respond-holds", role="status"),
        parts.row(
            button("Save the rule", "check", id="respond-rule-save", variant="filled"),
            button("Cancel", **parts.closes("rule")),
        ),
    ]


def _display(name: str, kind: Any) -> str:
    own = next((fields for one, fields in guidance.FIELDS_OF.items() if one == kind), ())
    return "block" if name in (*guidance.FIELDS_OF_ALL, *own) else "none"


@drawing(
    parts.opened("rule"),
    Input(forms.field_id(FORM), "value"),
    Input(forms.field_id(FORM), "checked"),
    State(forms.field_id(FORM), "id"),
)
def follow_form(saved: Saved, is_open: bool, values: Any, checks: Any, ids: Any) -> None:
    """Show the fields of the rule's kind, and the sentence that it would be."""
    if not (is_open and ids):
        return
    entered = parts.form_entries(ids, values, checks)
    for name in ORDER:
        set_props(forms.field_id(FORM, name), {"display": _display(name, entered.get("kind"))})
    try:
        words = guidance.typed_rule(saved.situation.disease.name, None, entered).sentence
    except SettingsError as error:
        words = str(error)
    set_props("respond-rule-sentence", {"children": words})


@command(
    "rule",
    Input("respond-rule-save", "n_clicks"),
    State("respond-rule-asked", "data"),
    *parts.form_states(FORM),
)
def save(
    saved: Saved, _clicks: int, asked: object, ids: Any, values: Any, checks: Any
) -> Situation:
    situation, entered = saved.situation, parts.form_entries(ids, values, checks)
    was = _rule(situation, asked)
    try:
        rule = guidance.typed_rule(situation.disease.name, was, entered)
    except SettingsError as error:
        forms.mark(FORM, ORDER, error.problems)
        raise
    changed = guidance.with_rule(situation, was, rule)
    set_props("respond-rule", {"opened": False})
    return copied(situation, changed)


@command("remove-rule")
def remove(saved: Saved, which: object) -> Situation:
    situation = saved.situation
    return copied(situation, guidance.with_rule(situation, _rule(situation, which), None))


def copied(before: Situation, after: Situation) -> Situation:
    """Say so where a new copy takes the place of the user's earlier one."""
    if before.own_guidance and before.guidance != "own" and after.guidance == "own":
        notify(
            f"This copy replaces {before.own_guidance.name}. Undo, on the page, brings that back."
        )
    return after
