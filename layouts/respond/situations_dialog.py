"""The dialog for keeping situations: naming, starting, reopening, saving, sharing and deleting."""

import time
from dataclasses import replace
from typing import Any
from urllib.parse import urljoin

import dash_mantine_components as dmc
from dash import Input, Output, State, get_relative_path, html, no_update, set_props
from dash.development.base_component import Component

from layouts import tab, visitor
from layouts.components.basics import attributes, button
from layouts.components.downloads import send_file
from layouts.components.links import link_to_copy
from layouts.components.notices import notify
from layouts.respond import parts
from layouts.respond.current import CHANGED, CHANGES, command, drawing, language, situations, text
from layouts.respond.importing import chooser, uploaded
from layouts.respond.opening import reopened
from plci_core.base.words import counted
from plci_core.formats import Download
from plci_core.workspace.situations.assuming import with_disease
from plci_core.workspace.situations.drills import new_drill
from plci_core.workspace.situations.file import read_situation, situation_bytes
from plci_core.workspace.situations.situation import LONGEST_TITLE, Situation
from plci_core.workspace.situations.starting import as_reopened, new_situation
from plci_core.workspace.situations.store import Saved

LISTED = 30
KEEPING = "Every change is saved on the server at once, for this browser alone."
SHARING = (
    "Anyone who can reach this server and has the link gets a copy as it is now. Without names, "
    "people and households are numbered at random, and letters are left out. Groups, the dates of "
    "illness, doses and risks stay, and someone who knows them well may still guess who is who."
)
DELETING = (
    "Delete this situation, with its cases, its history and its links? Its list of people goes "
    "too, unless other work of yours uses it. This cannot be undone."
)
ONLY_HERE = "To send it to someone else, use Save as a file."


def dialog() -> Component:
    sure = button("Yes, delete", variant="filled", color="red.9", **CHANGES.on_click("delete"))
    delete = dmc.Popover(
        [
            dmc.PopoverTarget(button("Delete for good", "trash")),
            dmc.PopoverDropdown([dmc.Text(DELETING, size="sm", mb=8), sure]),
        ],
        width=280,
        shadow="md",
        withRoles=False,
        withinPortal=False,
    )
    return parts.dialog(
        "situations",
        "Your situations",
        html.H3("This one"),
        parts.row(
            parts.text_field("title", "Its name, as a briefing gives it", flex=1),
            button("Save as a file", "download", **CHANGES.on_click("save")),
            delete,
        ),
        parts.caption(f"{KEEPING} The file holds the names."),
        html.H3("Share it"),
        parts.row(
            button("Make a link", "share", id="respond-share"),
            dmc.Checkbox(id="respond-share-names", label="With names", size="xs", checked=False),
            html.Div(id="respond-links"),
        ),
        html.Div(id="respond-link"),
        parts.caption(SHARING),
        html.H3("Others"),
        parts.row(
            button("New situation", "plus", **CHANGES.on_click("new")),
            button("New drill", "dice", **CHANGES.on_click("drill")),
            chooser("respond-situation-file", "Open a situation file", "respond-file-plain"),
        ),
        html.Div(id="respond-situation-list", className="work-list"),
    )


@drawing(
    Output("respond-title", "value"),
    Output("respond-situation-list", "children"),
    Output("respond-links", "children"),
    Output("respond-link", "children"),
    Output("respond-share-names", "checked"),
    parts.opened("situations"),
    CHANGED,
)
def fill(saved: Saved, is_open: bool, _state: object) -> Any:
    if not is_open:
        return [no_update] * 5
    others = [
        html.Div(
            [html.Strong(one.title), button("Open", **CHANGES.on_click("reopen", one.handle))],
            role="group",
            **attributes(aria_label=one.title),
        )
        for one in situations().recent()[:LISTED]
        if one.handle != saved.id
    ]
    return saved.situation.name, others, _withdrawing(saved), None, False


def _withdrawing(saved: Saved) -> Component | None:
    count = situations().link_count(saved.id)
    label = f"Withdraw {counted(count, 'link')}"
    return button(label, **CHANGES.on_click("withdraw")) if count else None


@command(
    "rename",
    Input("respond-title", "n_blur"),
    Input("respond-title", "n_submit"),
    State("respond-title", "value"),
)
def rename(saved: Saved, _blurs: int, _submits: int, typed: object) -> Situation | None:
    title = text(typed)[:LONGEST_TITLE]
    return None if title == saved.situation.name else replace(saved.situation, title=title)


@command("save")
def save_file(saved: Saved) -> None:
    send_file(Download("plci-situation.json", situation_bytes(saved.situation)))


@command(
    "share",
    Input("respond-share", "n_clicks"),
    State("respond-share-names", "checked"),
    State("url", "href"),
)
def share(saved: Saved, _clicks: int, with_names: object, address: object) -> None:
    token = situations().share(saved, with_names is True)
    link = urljoin(str(address), f"{get_relative_path('/respond')}?situation={token}")
    label = "Link, with names" if with_names is True else "Link, without names"
    set_props("respond-link", {"children": link_to_copy("respond-url", label, link, ONLY_HERE)})
    set_props("respond-links", {"children": _withdrawing(saved)})


@command("withdraw")
def withdraw(saved: Saved) -> None:
    situations().withdraw_links(saved.id)
    for name in ("respond-link", "respond-links"):
        set_props(name, {"children": None})
    notify("The links no longer work. Copies that were opened from them stay with their owners.")


@command("delete")
def delete(saved: Saved) -> Saved:
    situations().delete(saved.id)
    notify("The situation has been deleted from the server.")
    set_props("go-to", {"data": {"redraw": time.time()}})  # so that no name stays on the page
    return saved


@command("new")
def start_new(saved: Saved) -> Saved:
    """A drill's disease may have figures that were chosen for practice, so it gets its own."""
    fresh = saved.situation.without_history()
    if saved.situation.drill is not None and fresh.is_example:
        fresh = with_disease(fresh, fresh.assumptions.disease)
    return _closing(situations().create(fresh))


@command("new-from")
def start_from_network(_saved: Saved, scenario: object) -> Saved:
    return situations().create(new_situation(language(), tab.load(scenario).network))


@command("drill")
def start_drill(saved: Saved) -> Saved:
    return _closing(situations().create(new_drill(saved.situation)))


@command("reopen")
def reopen(_saved: Saved, situation_id: object) -> Saved:
    return _closing(reopened(situations().load(situation_id)))


@command(
    "open-file",
    Input("respond-situation-file", "contents"),
    State("respond-situation-file", "filename"),
)
def open_file(saved: Saved, contents: object, names: object) -> Saved:
    set_props("respond-situation-file", {"contents": None})  # so that it can be chosen again
    for file in uploaded(contents, names):
        situation = read_situation(file)
        visitor.config().check_people(situation.network.people)
        saved = situations().create(as_reopened(situation, language()))
    return _closing(saved)


def _closing(saved: Saved) -> Saved:
    set_props("respond-situations", {"opened": False})
    return saved
