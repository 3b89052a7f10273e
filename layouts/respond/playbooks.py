"""The options: the few that are a real choice, the rest for comparison, and one's own."""

import re
from dataclasses import replace
from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, clientside_callback, dcc, html, set_props
from dash.development.base_component import Component

from layouts.components import basics, forms
from layouts.components.basics import attributes, button, icon_button, plot
from layouts.components.scripts import script
from layouts.respond import parts
from layouts.respond.current import CHANGES, command, drawing
from plci_core.base.settings import Setting, SettingsError
from plci_core.report.response.playbook_figures import FRONT_CAPTION
from plci_core.report.response.playbooks import (
    Result,
    distinct_playbooks,
    playbook_columns,
    playbook_looks,
    playbook_note,
    playbook_rows,
)
from plci_core.response.playbook import Playbook
from plci_core.response.results import Outcome
from plci_core.workspace.situations.playbooks import (
    can_be_adopted,
    own_playbooks,
    possible_fields,
    with_adopted,
    with_playbook,
    without_playbook,
)
from plci_core.workspace.situations.situation import Situation
from plci_core.workspace.situations.store import Saved

FORM = "respond-playbook"
USUAL = (
    "close_at", "close_days", "trace", "trace_days", "pause_at", "pause_days", "apart_at",
    "apart_days", "close_all_at", "close_all_days",
)  # fmt: skip
ABOUT = "0 turns a rule off. Your playbook is tried on the same outbreaks, and joins the options."
# Nobody is sent away from where they live, and an office does not close: it works from home.
_LABELS = {
    "residential": {
        "close_at": "Cases that keep a community's residents in their rooms",
        "close_days": "Days that they stay in their rooms",
        "trace_days": "Days that the traced stay apart",
        "until_quiet": "End a measure only after a quiet spell",
        "exempt": "Those who have had it need not stay apart",
    },
    "remote": {
        "close_at": "Cases at which a community works from home",
        "close_days": "Days of working from home",
        "close_group_at": "Cases at which a wider group works from home",
        "close_all_at": "Cases at which everyone works from home",
        "close_all_days": "Days that everyone works from home",
    },
}

clientside_callback(
    script("respond/state.clickedPlaybook"),
    Output("respond-playbooks", "value", allow_duplicate=True),
    Input("respond-front", "clickData"),
    prevent_initial_call=True,
)


def card() -> Component:
    front = [
        html.P(id="respond-front-picked"),
        html.Div(plot("respond-front"), className="filling"),
        parts.caption(f"{FRONT_CAPTION} Click one to see it."),
    ]
    rest = parts.folded(
        "All that was tried, for comparison",
        html.Div(front, className="respond-front"),
        html.Div(id="respond-compared"),
    )
    return basics.card(
        "The options",
        dcc.Store(id="respond-wanted-playbook"),
        dmc.RadioGroup(
            [html.Div(id="respond-options"), rest],
            id="respond-playbooks",
            label="Choose a playbook to see",
            size="xs",
        ),
        tools=parts.opener("Try your own", "own", "plus"),
        className="respond-list of-advice",
    )


def tables(situation: Situation, choice: Result, standing: str) -> tuple[list[Any], Component]:
    """The real options, which are the search's few and the user's own, and then all the others."""
    own = own_playbooks(situation)
    chosen = [
        standing,
        *choice.options,
        *(name for name, one in choice.playbooks.items() if one.spec in own),
    ]
    options = [
        name
        for name in dict.fromkeys(chosen)
        if name == standing
        or choice.playbooks[name].spec in own
        or can_be_adopted(choice.playbooks[name])
    ]
    others = [name for name in distinct_playbooks(choice) if name not in options]
    return (
        [_table(situation, choice, options, standing), parts.caption(playbook_note(choice))],
        _table(situation, choice, others, standing),
    )


def _table(situation: Situation, choice: Result, names: list[str], standing: str) -> Component:
    looks, figures, own = playbook_looks(choice), playbook_rows(choice), own_playbooks(situation)
    headings = playbook_columns(choice, situation.days if situation.has_cases else None)
    rows = []
    for name in names:
        one, look = choice.playbooks[name], looks[name]
        tags = {"recommended": name == choice.recommended, "yours": one.spec in own}
        words = " · ".join([one.title, *(tag for tag, applies in tags.items() if applies)])
        title = parts.key_entry(words, look.colour, look.glyph)
        radio = dmc.Radio(label=[title, html.Small(one.rule)], value=name, size="xs")
        cells = (
            html.Td([cell.text, html.Small(cell.detail)], **attributes(data_heading=heading))
            for cell, heading in zip(figures[name][1:], headings[1:], strict=True)
        )
        tools = [_adopting(situation, one, name == standing)]
        if one.spec in own:
            forget = CHANGES.on_click("forget", one.spec)
            tools.append(icon_button(f"Remove {one.title}", "trash", size=26, **forget))
        last = html.Td(html.Div(tools, className="tools"))
        rows.append(html.Tr([html.Th(radio, scope="row"), *cells, last]))
    head = [html.Th(heading, scope="col") for heading in headings]
    head.append(html.Th(html.Span("Adopt", className="unseen"), scope="col"))
    table = html.Table([html.Thead(html.Tr(head)), html.Tbody(rows)])
    return html.Div(table, className="respond-table")


def _adopting(situation: Situation, one: Outcome, is_standing: bool) -> Component:
    if is_standing:
        return html.Span("✓ In force", className="respond-done")
    if not can_be_adopted(one):
        return html.Small("For comparison")
    label = attributes(aria_label=f"Adopt: {one.title}")
    return parts.small_button("Adopt", **label | CHANGES.on_click("adopt", one.spec))


def dialog() -> Component:
    submit = button("Try this playbook", id="respond-own-try", variant="filled", ml="auto")
    form = html.Div(id="respond-own-form", className="respond-dialog")
    return parts.dialog("own", "Your own playbook", form, parts.row(submit))


@drawing(
    Output("respond-own-form", "children"), parts.opened("own"), State("respond-playbooks", "value")
)
def fill(saved: Saved, is_open: bool, picked: object) -> list[Component]:
    """It starts from the playbook that is picked, and offers what can act in this setting."""
    if not is_open:
        return []
    situation, values = saved.situation, Playbook.parse(str(picked or "isolate")).model_dump()
    settings = possible_fields(situation)
    fields = {
        name: forms.field(FORM, _worded(situation, setting), values[name])
        for name, setting in settings.items()
    }
    rest = {name: field for name, field in fields.items() if name not in USUAL}
    is_changed = any(values[name] != settings[name].default for name in rest)
    more = html.Div(list(rest.values()), className="respond-fields in-two")
    usual = [fields[name] for name in USUAL if name in fields]
    return [
        html.P(f"These rules come on top of the guidance. {ABOUT}" if situation.rules else ABOUT),
        html.Div(usual, className="respond-fields in-two"),
        parts.folded("More rules", more, open=is_changed),
    ]


def _worded(situation: Situation, field: Setting) -> Setting:
    """In the setting's own words, such as wings for communities."""
    setting, noun = situation.setting, situation.model.noun
    labels = _LABELS.get(
        "residential" if setting.residential else "remote" if setting.remote else "", {}
    )

    def worded(words: str) -> str:
        words = words.replace("communities", noun.many).replace("community", noun.one)
        return re.sub("(stays?) home", r"\1 apart", words) if setting.residential else words

    return replace(
        field, label=worded(labels.get(field.name, field.label)), help=worded(field.help)
    )


@command("own", Input("respond-own-try", "n_clicks"), *parts.form_states(FORM))
def try_own(saved: Saved, _clicks: int, ids: Any, values: Any, checks: Any) -> Situation:
    entered = parts.form_entries(ids, values, checks)
    try:
        playbook = Playbook(**entered)
    except SettingsError as error:
        forms.mark(FORM, entered, error.problems)
        raise
    situation = with_playbook(saved.situation, playbook)
    set_props("respond-wanted-playbook", {"data": situation.as_applied(playbook.spec)})
    set_props("respond-own", {"opened": False})
    return situation


@command("forget")
def forget(saved: Saved, spec: object) -> Situation:
    return without_playbook(saved.situation, spec)


@command("adopt")
def adopt(saved: Saved, spec: object) -> Situation:
    set_props("respond-wanted-playbook", {"data": None})
    return with_adopted(saved.situation, None if spec is None else str(spec))
