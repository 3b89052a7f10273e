"""The options: every playbook as a point and in words, and the form for one's own."""

from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, clientside_callback, dcc, html, set_props
from dash.development.base_component import Component

from layouts.components import forms
from layouts.components.basics import attributes, button, card, icon_button, plot
from layouts.components.scripts import script
from layouts.respond import parts
from layouts.respond.current import CHANGES, command, drawing
from plci_core.base.settings import SettingsError
from plci_core.report.response.playbook_figures import FRONT_CAPTION
from plci_core.report.response.playbooks import (
    Result,
    playbook_columns,
    playbook_looks,
    playbook_note,
    playbook_rows,
)
from plci_core.response.playbook import Playbook
from plci_core.workspace.situations.assuming import with_playbook
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

FORM = "respond-playbook"
USUAL = ("close_at", "close_days", "trace", "trace_days", "apart_at", "close_all_at")
ABOUT = "0 turns a rule off. Your playbook is tried on the same outbreaks, and joins the list."

clientside_callback(
    script("respond/state.clickedPlaybook"),
    Output("respond-playbooks", "value", allow_duplicate=True),
    Input("respond-front", "clickData"),
    prevent_initial_call=True,
)


def front_card() -> Component:
    return card(
        "Options: infections against days at home",
        html.P(id="respond-front-picked"),
        html.Div(plot("respond-front"), className="filling"),
        parts.caption(f"{FRONT_CAPTION} Click one to see it."),
        className="respond-front of-advice",
    )


def list_card() -> Component:
    return card(
        "Each playbook in words",
        dcc.Store(id="respond-wanted-playbook"),
        dmc.RadioGroup([], id="respond-playbooks", label="Choose a playbook to see", size="xs"),
        tools=parts.opener("Try your own", "own", "plus"),
        className="respond-list of-advice",
    )


def table(situation: Situation, choice: Result) -> list[Component]:
    looks = playbook_looks(choice)
    headings = playbook_columns(choice, situation.days if situation.has_cases else None)
    rows = []
    for name, (words, *figures) in playbook_rows(choice).items():
        one, look = choice.playbooks[name], looks[name]
        is_own = one.spec in situation.playbooks
        tags = ["recommended"] * (name == choice.recommended) + ["yours"] * is_own
        title = parts.key_entry(" · ".join([one.title, *tags]), look.colour, look.glyph)
        first = [dmc.Radio(label=[title, html.Small(words.detail)], value=name, size="xs")]
        if is_own:
            forget = CHANGES.on_click("forget", one.spec)
            first.append(icon_button(f"Remove {one.title}", "trash", size=26, **forget))
        cells = (
            html.Td([cell.text, html.Small(cell.detail)], **attributes(data_heading=heading))
            for cell, heading in zip(figures, headings[1:], strict=True)
        )
        rows.append(html.Tr([html.Th(html.Div(first), scope="row"), *cells]))
    head = html.Thead(html.Tr([html.Th(heading, scope="col") for heading in headings]))
    return [
        html.Div(html.Table([head, html.Tbody(rows)]), className="respond-table"),
        parts.caption(playbook_note(choice)),
    ]


def own_dialog() -> Component:
    submit = button("Try this playbook", id="respond-own-try", variant="filled", ml="auto")
    form = html.Div(id="respond-own-form", className="respond-dialog")
    return parts.dialog("own", "Your own playbook", html.P(ABOUT), form, parts.row(submit))


@drawing(
    Output("respond-own-form", "children"), parts.opened("own"), State("respond-playbooks", "value")
)
def fill(saved: Saved, is_open: bool, picked: object) -> list[Component]:
    """It starts from the playbook that is picked, and speaks of classes where there are classes."""
    if not is_open:
        return []
    values, noun = (
        Playbook.parse(str(picked or "isolate")).model_dump(),
        saved.situation.network.noun,
    )
    fields = {}
    for name, setting in Playbook.describe().items():
        label = setting.label.replace("communities", noun.many).replace("community", noun.one)
        fields[name] = forms.field(FORM, replace(setting, label=label), values[name])
    rest = {name: field for name, field in fields.items() if name not in USUAL}
    is_changed = any(values[name] != Playbook.describe()[name].default for name in rest)
    more = html.Div(list(rest.values()), className="respond-fields in-two")
    return [
        html.Div([fields[name] for name in USUAL], className="respond-fields in-two"),
        parts.folded("More rules", more, open=is_changed),
    ]


@command(
    "own",
    Input("respond-own-try", "n_clicks"),
    *(State(forms.field_id(FORM), part) for part in ("id", "value", "checked")),
)
def try_own(saved: Saved, _clicks: int, ids: Any, values: Any, checks: Any) -> Situation:
    switches = {name: on for name, on in parts.form_values(ids, checks).items() if on is not None}
    entered = parts.form_values(ids, values) | switches
    try:
        playbook = Playbook(**entered)
    except SettingsError as error:
        forms.mark(FORM, entered, error.problems)
        raise
    situation = with_playbook(saved.situation, playbook)
    set_props("respond-wanted-playbook", {"data": playbook.spec})
    set_props("respond-own", {"opened": False})
    return situation


@command("forget")
def forget(saved: Saved, spec: object) -> Situation:
    kept = tuple(one for one in saved.situation.playbooks if one != spec)
    return replace(saved.situation, playbooks=kept)
