"""`plci respond`: from today's cases to a forecast and today's actions."""

from pathlib import Path
from typing import Annotated

import typer

from plci_core.cli.case_inputs import (
    CaseReading,
    CasesFile,
    MeasuresFile,
    checked_day,
    load_cases,
    load_measures,
)
from plci_core.cli.day_inputs import (
    Assumed,
    GuidanceName,
    Playbooks,
    Runs,
    WorkerCount,
    load_people,
)
from plci_core.cli.day_output import print_notes, print_playbooks
from plci_core.cli.inputs import AsJson, OptionalSources, Reading, Scheduler, Seed, check_out
from plci_core.cli.output import (
    print_json,
    print_paragraph,
    print_points,
    print_table,
    progress_bar,
    say,
    tell,
)
from plci_core.report.response import assumptions, briefing, response_files
from plci_core.report.response.letters import letters_for, letters_html
from plci_core.report.response.work_lists import people_tables
from plci_core.report.saving import save
from plci_core.response import respond as responding
from plci_core.response.drill import MADE_UP

PEOPLE_SHOWN = 20


def respond(
    assumed: Assumed,
    case_reading: CaseReading,
    reading: Reading,
    sources: OptionalSources = None,
    cases: CasesFile = None,
    today: Annotated[
        str | None,
        typer.Option(
            metavar="DATE", help="Use only what was reported by then. Default: the last report."
        ),
    ] = None,
    days: Annotated[int, typer.Option(metavar="N", help="Days to forecast.")] = 14,
    measures: MeasuresFile = None,
    playbooks: Playbooks = None,
    adopt: Annotated[
        str | None,
        typer.Option(metavar="P", help="Add this playbook's actions to those of the guidance."),
    ] = None,
    runs: Runs = None,
    guidance: GuidanceName = "us",
    seed: Seed = 0,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Write the briefing (.html), who stays home (.xlsx), .csv or .json.",
        ),
    ] = None,
    names: Annotated[
        bool,
        typer.Option(
            "--names", metavar="", help="List everyone who stays home, in the briefing too."
        ),
    ] = False,
    letters: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the letters (.html), to edit and print."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    sources = sources or []
    check_out(out, response_files.writers(), inputs=[*sources, cases, measures])
    check_out(letters, [".html"], inputs=[*sources, cases, measures, out])
    network = load_people(sources, reading)
    line_list = load_cases(cases, case_reading, sources, reading, network)
    taken = load_measures(measures, network, line_list, case_reading.date_order)
    with progress_bar("Forecasting") as progress:
        found = responding.respond(
            network, line_list, today=checked_day("--today", today, line_list), days=days,
            measures=taken, playbooks=playbooks or (), runs=runs, seed=seed, workers=workers,
            scheduler=scheduler, progress=progress, guidance=guidance,
            adopt=adopt, **assumed.model_dump(),
        )  # fmt: skip

    if out is not None:
        save(found, out, response_files.writers(names, line_list.made_up, line_list.notes))
    if letters is not None:
        page = letters_html(found.advice, letters_for(found.advice), line_list.made_up)
        save(page, letters, {".html": bytes})
    if as_json:
        print_json(response_files.as_json(found, line_list.notes))
    else:
        _print_advice(found, names, line_list.made_up)
        print_notes(network, [*briefing.other_notes(found), *line_list.notes])
    for written in filter(None, (out, letters)):
        tell(f"Wrote {written}")


def _print_advice(found: responding.Response, names: bool, drill: bool) -> None:
    advice = found.advice
    actions, rules = briefing.numbered(briefing.by_guidance(advice))
    say(advice.heading, style="bold")
    say(assumptions.place(found.conditions))
    if drill:
        say(MADE_UP, style="yellow")
    say(f"\n{briefing.what_to_do(advice)}", style="bold")
    print_points(actions)
    if further := briefing.beside_guidance(advice):
        say("Decided on top of the guidance", style="bold")
        print_points(further)
    if rule := briefing.standing_rule(found):
        print_paragraph(f"From now on: {rule}")
    if found.considering:
        print_paragraph(f"Worth considering? {found.considering}")
    if found.recommended != found.adopted:
        say(f"To add it to the lists: --adopt {found.playbooks[found.recommended].spec}")
    for warning in found.warnings:
        print_paragraph(f"Take note: {warning}", style="yellow")
    say("\nThe situation", style="bold")
    print_points([*found.nowcast.summary, found.outlook, *assumptions.staff_words(found)])
    for table in (one for one in people_tables(advice) if one.rows):
        if names or len(table.rows) <= PEOPLE_SHOWN:
            say(f"\n{table.name}", style="bold")
            shown = [at for at, name in enumerate(table.columns) if name != "Rule"]
            columns, *rows = ([row[at] for at in shown] for row in (table.columns, *table.rows))
            print_table(columns, rows, texts=len(columns))
        else:
            say(f"\n{table.name}: {len(table.rows):,}. Add --names or --out list.xlsx to see who.")
    say("\nThe options", style="bold")
    print_playbooks(found, found.nowcast.days)
    say("\nHow sure this is", style="bold")
    print_points(found.summary[1:])
    if rules:
        say("\nThe rules and their sources", style="bold")
        for text in rules:
            print_paragraph(text, indent="    ")
    say()
    print_paragraph(assumptions.GUIDANCE)
    say()
