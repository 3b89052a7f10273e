"""`plci experiment`: one of the paper's four experiments, with its claims checked."""

from pathlib import Path
from typing import Annotated

import typer

from plci_core.base.errors import PlciError
from plci_core.base.parallel import Workers
from plci_core.base.progress import final_result
from plci_core.cli.flags import Flags
from plci_core.cli.inputs import (
    NETWORK_HELP,
    AsJson,
    Reading,
    Scheduler,
    WorkerCount,
    check_out,
    load_network,
    with_questions,
)
from plci_core.cli.model_inputs import (
    Infected,
    Initial,
    Model,
    infected_ids,
)
from plci_core.cli.output import print_json, print_table, progress_bar, say, tell
from plci_core.limitation.engine.first_cases import FirstCases
from plci_core.limitation.experiments.design import (
    EXPERIMENTS,
    PAPERS_SIZE,
    ExperimentDesign,
    ExperimentSize,
    experiment_numbered,
)
from plci_core.limitation.experiments.duration import expected_seconds, measure_slowness
from plci_core.limitation.experiments.results import ExperimentResults
from plci_core.limitation.experiments.running import experimenting
from plci_core.report.experiments import files
from plci_core.report.saving import save

USUAL_NETWORK = "sn1"
_WHICH = " ".join(f"{number}: {one.title}." for number, one in EXPERIMENTS.items())
_COLOURS = {"Holds": "green", "Does not hold": "red"}


def experiment(
    number: Annotated[int, typer.Argument(metavar="{1,2,3,4}", help=_WHICH, show_default=False)],
    size: Annotated[ExperimentSize, Flags("Runs")],
    parameters: Model,
    reading: Reading,
    sources: Annotated[
        list[str] | None,
        typer.Argument(metavar="[NETWORK]...", help=f"{NETWORK_HELP} Default: {USUAL_NETWORK}."),
    ] = None,
    full: Annotated[
        bool,
        typer.Option("--full", metavar="", help="The paper's size: 50 sets × 100 runs."),
    ] = False,
    infected: Infected = None,
    initial: Initial = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write figures (.html), or .xlsx, .csv or .json."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    experiment_numbered(number)
    if full and size.model_fields_set & PAPERS_SIZE.keys():
        raise PlciError("--full sets the size, so give neither --sets nor --repeats with it.")
    sources = sources or [USUAL_NETWORK]
    check_out(out, files.WRITERS, inputs=[*sources, infected])
    pool = Workers.given(workers, scheduler)
    network = load_network(sources, reading)
    questions = reading.finish(*sources, out)
    size = size.replace(**PAPERS_SIZE) if full else size
    first_cases = FirstCases.given(network, infected_ids(network, infected, initial), initial)
    design = ExperimentDesign.of(network, number, size, parameters, first_cases)
    if full:
        seconds = expected_seconds(network, design, measure_slowness(network, design), pool.count)
        tell(files.forecast_of_work(design, seconds))

    with progress_bar(f"Experiment {number}") as progress:
        results = final_result(experimenting(network, design, pool), progress)

    if as_json:
        print_json({**files.as_json(results), "questions": questions})
    else:
        _print_presentation(results)
    if out is not None:
        save(results, out, with_questions(files.WRITERS, questions))
        tell(f"Wrote {out}")


def _print_presentation(results: ExperimentResults) -> None:
    presentation = files.presentation_of(results)
    say(files.title_of(results), style="bold")
    say(f"{files.basis(results)}\n")
    print_table(presentation.columns, presentation.table, texts=presentation.words)
    say("\nThe paper's claims", style="bold")
    for claim in presentation.claims:
        say(f"{claim.verdict}: {claim.claim}", style=_COLOURS.get(claim.verdict, "yellow"))
        say(f"  {claim.measured}")
    say(f"\n{files.MARGINS} {presentation.note}", style="dim")
