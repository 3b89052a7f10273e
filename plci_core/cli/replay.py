"""`plci replay`: forecasts from earlier dates, beside what came."""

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
from plci_core.cli.day_inputs import Assumed, GuidanceName, ReportFile, WorkerCount, load_people
from plci_core.cli.day_output import print_notes
from plci_core.cli.inputs import AsJson, OptionalSources, Reading, Scheduler, Seed, check_out
from plci_core.cli.output import print_json, print_points, print_table, progress_bar, say, tell
from plci_core.disease.disease import Disease
from plci_core.report.response import replay_files
from plci_core.report.saving import save
from plci_core.response import replay as replaying


def replay(
    assumed: Assumed,
    case_reading: CaseReading,
    reading: Reading,
    sources: OptionalSources = None,
    cases: CasesFile = None,
    days: Annotated[int, typer.Option(metavar="N", help="Days that each forecast spans.")] = 7,
    every: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Days between forecasts. Default: 1, or enough for 30 at most."
        ),
    ] = None,
    until: Annotated[
        str | None,
        typer.Option(
            metavar="DATE", help="The list is complete to then. Default: the last report."
        ),
    ] = None,
    measures: MeasuresFile = None,
    guidance: GuidanceName = "us",
    seed: Seed = 0,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    out: ReportFile = None,
    as_json: AsJson = False,
) -> None:
    sources, disease = sources or [], Disease.of(assumed)
    check_out(out, replay_files.writers(disease), inputs=[*sources, cases, measures])
    network = load_people(sources, reading)
    line_list = load_cases(cases, case_reading, sources, reading, network)
    taken = load_measures(measures, network, line_list, case_reading.date_order)
    with progress_bar("Forecasting from earlier dates") as progress:
        found = replaying.replay(
            network, line_list, days=days, until=checked_day("--until", until, line_list),
            every=every, measures=taken, seed=seed, workers=workers, scheduler=scheduler,
            progress=progress, guidance=guidance,
            **assumed.model_dump(),
        )  # fmt: skip

    if out is not None:
        save(found, out, replay_files.writers(disease, line_list.notes))
    if as_json:
        print_json(replay_files.as_json(found, disease, line_list.notes))
    else:
        say(f"{disease.title}: how earlier forecasts did", style="bold")
        print_points(found.summary)
        say()
        print_table(replay_files.columns(found), replay_files.rows(found))
        say()
        print_notes(network, [*found.notes, *line_list.notes])
    if out is not None:
        tell(f"Wrote {out}")
