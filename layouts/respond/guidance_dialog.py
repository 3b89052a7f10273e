"""The dialog for the guidance: which set applies, its rules, and the user's own copy as a file."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html, no_update, set_props
from dash.development.base_component import Component

from layouts.components.basics import attributes, button
from layouts.components.downloads import send_file
from layouts.components.notices import notify
from layouts.respond import citations, parts, rule_dialog
from layouts.respond.current import CHANGED, CHANGES, command, digest, drawing, text
from layouts.respond.importing import chooser, uploaded
from plci_core.base.errors import PlciError
from plci_core.disease.guidance.guidance import Guidance
from plci_core.disease.guidance.rule import KINDS, Rule
from plci_core.formats import Download
from plci_core.workspace.situations import guidance
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

SETS = {"us": "US", "england": "England", "none": "None"}
WITHOUT = (
    "No guidance is applied. The model alone decides who stays away, and may ask for less than "
    "your health authority does."
)
COPYING = "A change makes a copy that is your own. The sets that come with PLCI stay as they are."


def dialog() -> Component:
    sets = dmc.RadioGroup([], id="respond-guidance-set", label="Which guidance applies", size="xs")
    naming = parts.row(
        parts.text_field("guidance-name", "Its name, within a sentence", flex=1),
        parts.text_field("guidance-authority", "Whom to notify and to ask", flex=1),
        button("Rename", id="respond-guidance-rename"),
    )
    tools = parts.row(
        button("Add a rule", "plus", **rule_dialog.opens_rule("")),
        button(
            "Save as a file",
            "download",
            id="respond-guidance-save",
            **CHANGES.on_click("save-guidance"),
        ),
        chooser("respond-guidance-file", "Load your authority's file", "respond-file-plain"),
    )
    return parts.dialog(
        "guidance",
        "Guidance",
        sets,
        tools,
        parts.caption(COPYING),
        html.Div(id="respond-guidance-rules", className="respond-dialog"),
        parts.folded("Its name and authority", naming),
        parts.row(parts.closer("guidance")),
        size=860,
    )


@drawing(
    Output("respond-guidance-set", "children"),
    Output("respond-guidance-set", "value"),
    Output("respond-guidance-rules", "children"),
    Output("respond-guidance-name", "value"),
    Output("respond-guidance-authority", "value"),
    Output("respond-guidance-save", "disabled"),
    parts.opened("guidance"),
    CHANGED,
)
def fill(saved: Saved, is_open: bool, _state: object) -> Any:
    situation = saved.situation
    if not is_open:
        return [no_update] * 6
    own, rules = situation.own_guidance, situation.rules
    sets = SETS | ({"own": parts.capitalised(own.name)} if own else {})
    radios = parts.row(*(dmc.Radio(label, value=name, size="xs") for name, label in sets.items()))
    if rules is None:
        return radios, situation.guidance, parts.banner(WITHOUT), "", "", True
    return radios, situation.guidance, _rules(situation, rules), rules.name, rules.authority, False


def _rules(situation: Situation, rules: Guidance) -> list[Any]:
    disease, in_force = situation.disease, guidance.rules_in_force(situation)
    others = [one for one in rules.rules if one.disease == disease.name and one not in in_force]
    shown: list[Any] = [html.H3(f"{disease.title}, by {rules.title}")]
    if in_force:
        shown.append(_table(rules, in_force))
    else:
        shown.append(html.P("There are no rules on this disease yet. Add those of your authority."))
    if others:
        shown.append(parts.folded("Rules for other settings", _table(rules, others)))
    return shown


def _table(rules: Guidance, shown: list[Rule]) -> Component:
    def row(rule: Rule) -> Component:
        cited = rules.cite(rule)
        words = html.Div([cited.rule, *citations.doubts([cited]), citations.source_of(cited)])
        tools = [
            parts.small_button("Change", **rule_dialog.opens_rule(digest(rule))),
            parts.small_button("Remove", **CHANGES.on_click("remove-rule", digest(rule))),
        ]
        return html.Div(
            [words, html.Div(tools, className="tools")],
            role="group",
            **attributes(aria_label=cited.rule),
        )

    ordered = sorted(shown, key=lambda rule: list(KINDS).index(rule.kind))
    return html.Div(list(map(row, ordered)), className="respond-rules")


@command("guidance", Input("respond-guidance-set", "value"))
def choose_set(saved: Saved, name: object) -> Situation | None:
    return (
        None if name == saved.situation.guidance else guidance.with_guidance(saved.situation, name)
    )


@command("noted-guidance")
def take_note(saved: Saved) -> Situation:
    return guidance.with_guidance(saved.situation, saved.situation.guidance)


@command(
    "name-guidance",
    Input("respond-guidance-rename", "n_clicks"),
    State("respond-guidance-name", "value"),
    State("respond-guidance-authority", "value"),
)
def rename(saved: Saved, _clicks: int, name: object, authority: object) -> Situation:
    changed = guidance.with_names(saved.situation, text(name), text(authority))
    return rule_dialog.copied(saved.situation, changed)


@command("save-guidance")
def save_file(saved: Saved) -> None:
    if (rules := saved.situation.rules) is None:
        raise PlciError("No guidance is applied, so there is none to save.")
    send_file(Download("plci-guidance.json", rules.to_bytes()))


@command(
    "load-guidance",
    Input("respond-guidance-file", "contents"),
    State("respond-guidance-file", "filename"),
)
def load_file(saved: Saved, contents: object, names: object) -> Situation:
    set_props("respond-guidance-file", {"contents": None})  # so that it can be chosen again
    files = uploaded(contents, names)
    if len(files) != 1:
        raise PlciError("Choose one file of guidance.")
    loaded = Guidance.read(files[0].data, files[0].name)
    notify(f"The lists now follow {loaded.title}.")
    return guidance.with_own_guidance(saved.situation, loaded)
