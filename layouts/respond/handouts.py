"""What leaves the page: the briefing, today's lists, and the figures as a workbook."""

import dash_mantine_components as dmc
from dash import Input, Output, State, html, set_props
from dash.development.base_component import Component

from layouts.components.basics import button
from layouts.components.downloads import send_file
from layouts.respond import parts
from layouts.respond.current import CHANGES, command, drawing
from layouts.respond.findings import final_lists, kept, ready_choice
from plci_core.base.errors import PlciError
from plci_core.formats import Download
from plci_core.formats.cases import writing
from plci_core.report.response import preparation_files, response_files
from plci_core.report.response.briefing import briefing_html
from plci_core.report.response.work_lists import lists_xlsx
from plci_core.response.respond import Response
from plci_core.workspace.situations.findings import REPLAY, as_named, stages_of, with_lists
from plci_core.workspace.situations.store import Saved

BRIEFING = (
    "A page in plain words for whoever decides: the situation, what to do, the alternatives and "
    "their costs, and how sure this is. It opens in any browser, to print or to send on."
)
NAMES = "Add the lists of people, by name, on further pages"


def exports() -> list[Component]:
    """For the header's Export menu."""
    return [
        dmc.MenuLabel("This situation"),
        dmc.MenuItem("Briefing", **parts.opens("briefing")),
        dmc.MenuItem("Today's lists (xlsx)", **CHANGES.on_click("stay-home")),
        dmc.MenuItem("All figures, with names (xlsx)", **CHANGES.on_click("figures")),
        dmc.MenuItem("Cases (xlsx)", **CHANGES.on_click("cases")),
        dmc.MenuItem("Situation file", **CHANGES.on_click("save")),
    ]


def dialog() -> Component:
    download = button("Download the briefing", "download", id="respond-brief", variant="filled")
    names = dmc.Checkbox(id="respond-brief-names", label=NAMES, size="xs", checked=False)
    return parts.dialog(
        "briefing", "Briefing", html.P(BRIEFING), names, parts.row(download), size="md"
    )


@drawing(Output("respond-brief-names", "display"), parts.opened("briefing"))
def offer_names(saved: Saved, _is_open: bool) -> str:
    return "block" if saved.situation.has_cases else "none"


def send(saved: Saved, stem: str, suffix: str, data: bytes) -> None:
    """From a callback. The file's name says of which day it is, and whether of a drill."""
    situation, words = saved.situation, [stem]
    if situation.drill is not None:
        words.insert(0, "drill")
    if situation.has_cases:
        day = situation.cases.plain_day(situation.today)
        words.append(str(day) if situation.cases.dated else f"day-{day}")
    send_file(Download("-".join(words) + suffix, data))


def _written(saved: Saved, suffix: str, with_names: bool) -> bytes:
    situation = saved.situation
    found = as_named(ready_choice(saved), situation)
    if isinstance(found, Response):
        found = with_lists(found, final_lists(saved))
        if suffix == ".html":
            replay = kept(saved, REPLAY) if REPLAY in stages_of(situation) else None
            return briefing_html(found, with_names, situation.drill is not None, replay)
        return response_files.workbook(found)
    return preparation_files.WRITERS[suffix](found)


@command("brief", Input("respond-brief", "n_clicks"), State("respond-brief-names", "checked"))
def send_briefing(saved: Saved, _clicks: int, with_names: object) -> None:
    send(saved, "briefing", ".html", _written(saved, ".html", with_names is True))
    set_props("respond-briefing", {"opened": False})
    set_props("respond-brief-names", {"checked": False})


@command("figures")
def send_figures(saved: Saved) -> None:
    send(saved, "playbooks", ".xlsx", _written(saved, ".xlsx", False))


@command("stay-home")
def send_list(saved: Saved) -> None:
    send(saved, "lists", ".xlsx", lists_xlsx(final_lists(saved)))


@command("cases")
def send_cases(saved: Saved) -> None:
    if not saved.situation.cases.counted:
        raise PlciError("There are no cases yet.")
    send(saved, "cases", ".xlsx", writing.WRITERS[".xlsx"](saved.situation.cases))
