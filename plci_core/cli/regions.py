"""`plci regions`: forecast many places from their counts, and plan which to limit."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from plci_core.api.regions import CASE_OPTION_NAMES, PLACE_OPTIONS, read_inputs, run_stages
from plci_core.base.errors import PlciError
from plci_core.base.parallel import Workers
from plci_core.cli.flags import Flags
from plci_core.cli.inputs import AsJson, ReadFlags, Scheduler, WorkerCount, check_out
from plci_core.cli.output import (
    print_json,
    print_paragraph,
    print_points,
    print_table,
    progress_bar,
    say,
    tell,
)
from plci_core.formats import CaseOptions, ReadOptions
from plci_core.regions.planners.comparison import POLICIES
from plci_core.regions.settings import RegionSettings
from plci_core.regions.snapshot import Snapshot
from plci_core.report.printable import Cell
from plci_core.report.regions import files, forecast_words, plan_words, policy_words
from plci_core.report.regions.briefing import assumptions
from plci_core.report.regions.findings import RegionFindings
from plci_core.report.saving import save

PLACES_SHOWN = 15
_OF_PEOPLE = tuple(name for name in ReadOptions.model_fields if name not in PLACE_OPTIONS)


def regions(
    tables: Annotated[
        list[str],
        typer.Argument(
            metavar="TABLES",
            help="The places' populations, with any flows and outlines; or example, a made-up "
            "country with its own counts.",
            show_default=False,
        ),
    ],
    settings: Annotated[RegionSettings, Flags("The disease, the forecast and the plan")],
    reading: Annotated[ReadFlags, Flags("Reading the places", without=_OF_PEOPLE)],
    counting: Annotated[
        CaseOptions, Flags("Reading the counts", renamed=tuple(CASE_OPTION_NAMES.items()))
    ],
    cases: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Cases, admissions or absences by place, and day or week."
        ),
    ] = None,
    initial: Annotated[
        list[str] | None,
        typer.Option(metavar="PLACE=N", help="In place of --cases: last week's cases, as NJ=300."),
    ] = None,
    today: Annotated[
        str | None,
        typer.Option(
            metavar="DATE", help="Use only what was known by then. Default: the last day."
        ),
    ] = None,
    replay: Annotated[
        bool, typer.Option("--replay", metavar="", help="Show how earlier forecasts did.")
    ] = False,
    plan: Annotated[
        bool, typer.Option("--plan", metavar="", help="Plan which places and routes to limit.")
    ] = False,
    method: Annotated[
        str | None,
        typer.Option(
            metavar="A,B,...",
            help=f"Choose only among these policies: {', '.join(POLICIES)}. Default: all.",
        ),
    ] = None,
    levels: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Your own levels: level, cut, cost.")
    ] = None,
    measures: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="The levels in force so far: region, level, from, until."
        ),
    ] = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Write the briefing (.html), a workbook (.xlsx), the forecast in the hubverse's "
            "layout (.csv), or .json.",
        ),
    ] = None,
    as_json: AsJson = False,
) -> None:
    level_files = [one for one in (levels, measures) if one is not None]
    sources = [*tables, cases, *level_files]
    check_out(out, files.WRITERS, inputs=sources)
    pool, first_cases = Workers.given(workers, scheduler), ";".join(initial) if initial else None
    inputs = read_inputs(
        tables, cases, first_cases, level_files, reading.options, counting, reading.review
    )
    questions = reading.finish(*sources, out)
    try:
        day = inputs.day_of(today)
    except PlciError as error:
        raise PlciError(f"--today: {error}") from None
    snapshot = Snapshot.of(inputs, settings, day)
    with progress_bar("Comparing policies" if plan else "Forecasting") as progress:
        found = run_stages(snapshot, replay, plan, method, pool, progress, _tell_first_answer)
    found = replace(found, questions=questions)

    if out is not None:
        save(found, out, files.WRITERS)
    if as_json:
        print_json(files.as_json(found))
    else:
        _print_forecast(found)
        _print_plan(found)
        _print_assumptions(found)
    if out is not None:
        tell(f"Wrote {out}")


def _tell_first_answer(found: RegionFindings) -> None:
    assert found.plan is not None
    text = plan_words.announcement(found.snapshot, found.plan)
    tell(f"First answer, while the policies are compared: {text}")


def _print_cells(columns: Sequence[str], rows: Sequence[Sequence[Cell | str]]) -> None:
    def text(cell: Cell | str) -> str:
        return cell if isinstance(cell, str) else f"{cell.text}\n{cell.detail}".strip()

    say()
    print_table([textwrap.fill(one, 12) for one in columns], [list(map(text, row)) for row in rows])
    say()


def _print_forecast(found: RegionFindings) -> None:
    snapshot, outlook = found.snapshot, found.outlook
    say(forecast_words.heading(snapshot), style="bold")
    for warning in found.warnings:
        print_paragraph(f"Take note: {warning}", style="yellow")
    say()
    print_paragraph(forecast_words.attention_sentence(snapshot, outlook), style="bold")
    print_points(forecast_words.outlook_sentences(snapshot, outlook))
    places = forecast_words.by_attention(outlook)
    rows = [forecast_words.place_row(snapshot, one) for one in places[:PLACES_SHOWN]]
    _print_cells(forecast_words.place_columns(snapshot, outlook), rows)
    if len(places) > PLACES_SHOWN:
        say(f"… and {len(places) - PLACES_SHOWN:,} more. --out FILE.xlsx lists them all.")
    print_paragraph(forecast_words.table_note(outlook), style="dim")
    if found.replay:
        say("\nHow earlier forecasts did", style="bold")
        print_points(forecast_words.replay_sentences(found.replay))
        _print_cells(forecast_words.REPLAY_COLUMNS, forecast_words.replay_rows(found.replay))
    if effects := forecast_words.effect_sentences(snapshot):
        say("\nWhat the levels did", style="bold")
        print_points(effects)


def _print_plan(found: RegionFindings) -> None:
    snapshot, plan, comparison = found.snapshot, found.plan, found.comparison
    if plan is None or comparison is None:
        return
    say()
    print_paragraph(plan_words.announcement(snapshot, plan), style="bold")
    print_points(plan_words.limit_lines(snapshot, plan))
    for sentence in plan_words.plan_sentences(snapshot, plan, found.front):
        print_paragraph(sentence)
    recommendation, *reasons = policy_words.comparison_sentences(snapshot, comparison)
    say()
    print_paragraph(recommendation, style="bold")
    print_points(reasons)
    rows = zip(comparison.policies, policy_words.policy_rows(comparison), strict=True)
    figures = [[name, *(cell.text for cell in row[1:])] for name, row in rows]
    _print_cells(policy_words.POLICY_COLUMNS, figures)
    print_paragraph(policy_words.policy_note(comparison), style="dim")


def _print_assumptions(found: RegionFindings) -> None:
    say("\nWhat is assumed", style="bold")
    print_points(f"{topic}: {text}" for topic, text in assumptions(found))
    for note in found.notes:
        print_paragraph(f"Note: {note}", indent="  ")
