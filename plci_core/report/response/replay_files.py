"""Past forecasts as a file to hand on: a report, a workbook, a table or JSON."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, astuple
from typing import Any

import plci_core
from plci_core.disease.disease import Disease
from plci_core.formats import Table, csv_bytes, xlsx_bytes
from plci_core.formats.cases.days import show_day
from plci_core.report.printable import FigureRow, render
from plci_core.report.response.assumptions import disease_rows, disease_texts
from plci_core.report.response.case_figures import REPLAY_CAPTION, replay_figure
from plci_core.response.replay import PastForecast, Replay


def writers(disease: Disease, notes: Sequence[str] = ()) -> dict[str, Callable[[Replay], bytes]]:
    """`notes` are those of the line list. They name people, so the report never has them."""
    return {
        ".html": lambda replay: report_html(replay, disease),
        ".xlsx": lambda replay: workbook(replay, disease),
        ".csv": lambda replay: csv_bytes(forecasts_table(replay)),
        ".json": lambda replay: json.dumps(as_json(replay, disease, notes), indent=2).encode(),
    }


def columns(replay: Replay) -> list[str]:
    return ["Made on", "Forecast", "Its range", f"Came in {replay.days} days", "Inside the range"]


def rows(replay: Replay) -> list[list[str]]:
    return [
        [
            show_day(one.day, isinstance(one.today, str)),
            f"{one.reports.q50:,.0f}",
            f"{one.reports.q05:,.0f} to {one.reports.q95:,.0f}",
            f"{one.observed:,}",
            _verdict(one),
        ]
        for one in replay.forecasts
    ]


def _verdict(one: PastForecast) -> str:
    if one.observed > one.reports.q95:
        return "no, more came"
    return "no, fewer came" if one.observed < one.reports.q05 else "yes"


def report_html(replay: Replay, disease: Disease) -> bytes:
    return render(
        "response/replay.html",
        title=f"{disease.title}: how earlier forecasts did",
        summary=replay.summary,
        notes=replay.notes,
        figure=FigureRow([replay_figure(replay)], REPLAY_CAPTION, 280),
        columns=columns(replay),
        rows=rows(replay),
        disease=disease_rows(disease),
    )


def forecasts_table(replay: Replay) -> Table:
    quantiles = [f"reports_{name}" for name in asdict(replay.forecasts[0].reports)]
    return Table(
        "Forecasts",
        ("today", *quantiles, "observed", "naive", "crps"),
        [(f.today, *astuple(f.reports), f.observed, f.naive, f.crps) for f in replay.forecasts],
    )


def workbook(replay: Replay, disease: Disease) -> bytes:
    about = [
        *(("Finding", text) for text in (*replay.summary, *replay.notes)),
        *disease_texts(disease),
    ]
    return xlsx_bytes([forecasts_table(replay), Table("About", ("topic", "text"), about)])


def as_json(replay: Replay, disease: Disease, notes: Sequence[str] = ()) -> dict[str, Any]:
    """What `plci replay --json` prints. Keys may be added, but these stay."""
    found = asdict(replay)
    for forecast in found["forecasts"]:
        del forecast["day"]
    start = {"version": 1, "plci_version": plci_core.__version__, "disease": asdict(disease)}
    return start | found | {"notes": [*replay.notes, *notes]}
