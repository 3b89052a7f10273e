"""What leaves the page: the briefing, the list of who stays home, and the figures as a workbook."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, Output, State, html, no_update, set_props
from dash.development.base_component import Component

from layouts.components.basics import button, grid
from layouts.components.downloads import send_file
from layouts.respond import parts
from layouts.respond.current import CHANGES, command, drawing
from layouts.respond.findings import kept, ready_choice
from plci_core.base.errors import PlciError
from plci_core.formats import Download
from plci_core.formats.cases import writing
from plci_core.report.response import preparation_files, response_files
from plci_core.report.response.briefing import briefing_html
from plci_core.report.response.work_lists import lists_xlsx
from plci_core.response.respond import Response
from plci_core.workspace.situations.findings import REPLAY, as_named, stages_of
from plci_core.workspace.situations.store import Saved

BRIEFING = (
    "A page in plain words for whoever decides: the situation, what to do, the alternatives and "
    "their costs, and how sure this is. It opens in any browser, to print or to send on."
)
NAMES = "Add the names of those who stay home, on a second page"
COLUMNS: list[dict[str, Any]] = [
    {"field": "who", "headerName": "Who", "minWidth": 130},
    {"field": "group", "headerName": "Where"},
    {"field": "until", "headerName": "Last day at home", "minWidth": 130, "sortable": False},
    {"field": "why", "headerName": "Why", "flex": 4, "minWidth": 420, "tooltipField": "why"},
]


def exports() -> list[Component]:
    """For the header's Export menu."""
    return [
        dmc.MenuLabel("This situation"),
        dmc.MenuItem("Briefing", **parts.opens("briefing")),
        dmc.MenuItem("Who stays home (xlsx)", **CHANGES.on_click("stay-home")),
        dmc.MenuItem("All figures, with names (xlsx)", **CHANGES.on_click("figures")),
        dmc.MenuItem("Cases (xlsx)", **CHANGES.on_click("cases")),
        dmc.MenuItem("Situation file", **CHANGES.on_click("save")),
    ]


def dialogs() -> list[Component]:
    download = button("Download the briefing", "download", id="respond-brief", variant="filled")
    names = dmc.Checkbox(id="respond-brief-names", label=NAMES, size="xs", checked=False)
    table = grid("respond-home-table", COLUMNS, "Nobody", 380)
    workbook = button("Download as xlsx", "download", **CHANGES.on_click("stay-home"))
    return [
        parts.dialog(
            "briefing", "Briefing", html.P(BRIEFING), names, parts.row(download), size="md"
        ),
        parts.dialog(
            "home", "Who stays home", table, parts.row(workbook, parts.closer("home")), size=960
        ),
    ]


@drawing(Output("respond-brief-names", "display"), parts.opened("briefing"))
def offer_names(saved: Saved, _is_open: bool) -> str:
    return "block" if saved.situation.has_cases else "none"


@drawing(Output("respond-home-table", "rowData"), parts.opened("home"))
def list_names(saved: Saved, is_open: bool) -> Any:
    if not is_open:
        return no_update
    show = saved.situation.cases.show_day
    return [
        {"who": one.id, "group": one.community, "why": one.why}
        | {"until": show(one.until_day, weekday=True)}
        for one in _response(saved).stay_home
    ]


def _response(saved: Saved) -> Response:
    found = ready_choice(saved)
    if not isinstance(found, Response):
        raise PlciError("There are no cases yet, so nobody stays home.")
    return found


def _send(saved: Saved, stem: str, suffix: str, data: bytes) -> None:
    situation = saved.situation
    day = str(situation.cases.plain_day(situation.today))
    when = f"-{day if situation.cases.dated else f'day-{day}'}" * situation.has_cases
    drill = "drill-" * (situation.drill is not None)
    send_file(Download(f"{drill}{stem}{when}{suffix}", data))


def _written(saved: Saved, suffix: str, with_names: bool) -> bytes:
    situation = saved.situation
    found = as_named(ready_choice(saved), situation)
    if isinstance(found, Response):
        if suffix == ".html":
            replay = kept(saved, REPLAY) if REPLAY in stages_of(situation) else None
            return briefing_html(found, with_names, situation.drill is not None, replay)
        return response_files.workbook(found)
    return preparation_files.WRITERS[suffix](found)


@command("brief", Input("respond-brief", "n_clicks"), State("respond-brief-names", "checked"))
def send_briefing(saved: Saved, _clicks: int, with_names: object) -> None:
    _send(saved, "briefing", ".html", _written(saved, ".html", with_names is True))
    set_props("respond-briefing", {"opened": False})
    set_props("respond-brief-names", {"checked": False})


@command("figures")
def send_figures(saved: Saved) -> None:
    _send(saved, "playbooks", ".xlsx", _written(saved, ".xlsx", False))


@command("stay-home")
def send_list(saved: Saved) -> None:
    _send(saved, "stay-home", ".xlsx", lists_xlsx(_response(saved).advice))


@command("cases")
def send_cases(saved: Saved) -> None:
    if not saved.situation.cases.counted:
        raise PlciError("There are no cases yet.")
    _send(saved, "cases", ".xlsx", writing.WRITERS[".xlsx"](saved.situation.cases))
