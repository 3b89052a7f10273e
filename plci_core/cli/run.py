"""`plci run`: many outbreaks under each method, compared."""

from pathlib import Path
from typing import Annotated

import typer

from plci_core.api.compare import USUAL_METHODS, compare
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.cli.flags import Flags
from plci_core.cli.inputs import (
    AsJson,
    NetworkSources,
    Reading,
    Scheduler,
    WorkerCount,
    check_out,
    comma_list,
    load_network,
    point_to_regions,
)
from plci_core.cli.model_inputs import (
    METHOD_NAMES,
    Infected,
    Initial,
    Model,
    check_methods,
    infected_ids,
)
from plci_core.cli.output import print_json, print_table, progress_bar, say, tell
from plci_core.limitation.comparison.design import ComparisonOptions
from plci_core.limitation.comparison.results import ComparisonResults
from plci_core.report.comparison import files
from plci_core.report.comparison.assumptions import equal_cost_in_words, first_cases_in_words
from plci_core.report.comparison.residents import in_residents
from plci_core.report.comparison.tables import summary_columns, summary_note, summary_rows
from plci_core.report.comparison.verdict import headline, remarks
from plci_core.report.estimates import with_margin


def run(
    sources: NetworkSources,
    options: Annotated[ComparisonOptions, Flags("Runs")],
    parameters: Model,
    reading: Reading,
    method: Annotated[
        str, typer.Option(metavar="A,B,...", help=f"Any of {METHOD_NAMES}.")
    ] = ",".join(USUAL_METHODS),
    infected: Infected = None,
    initial: Initial = None,
    baseline: Annotated[
        str | None,
        typer.Option(metavar="M", help="Take differences from this. Default: ninr, or the first."),
    ] = None,
    equal_cost_with: Annotated[
        str | None,
        typer.Option(metavar="M", help="The others may spend only what this method spent."),
    ] = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write a report (.html), or .xlsx, .csv or .json."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    methods = comma_list(method)
    if not methods:
        raise PlciError(f"--method is empty. Give any of {METHOD_NAMES}.")
    named = [name for name in (baseline, equal_cost_with) if name is not None]
    for name in dict.fromkeys(methods + named):
        check_methods([name], parameters, equal_cost=equal_cost_with not in (None, name))
    check_out(out, files.WRITERS, inputs=[*sources, infected])
    network = load_network(sources, reading)
    questions = reading.finish(*sources, out)
    point_to_regions(network)
    with progress_bar("Running") as progress:
        comparison = compare(
            network,
            methods,
            parameters,
            infected=infected_ids(network, infected, initial),
            initial=initial,
            **options.model_dump(),
            baseline=baseline,
            equal_cost_with=equal_cost_with,
            workers=workers,
            scheduler=scheduler,
            progress=progress,
        )

    if out is not None:
        comparison.write(out)
    results = comparison._results
    if as_json:
        print_json({**files.as_json(results), "questions": questions})
    else:
        _print_summary(in_residents(results))
        _print_sweeps(in_residents(results))
    if out is not None:
        tell(f"Wrote {out}")


def _print_summary(results: ComparisonResults) -> None:
    design = results.design
    say(f"{results.network.name or 'Network'}: {counted(results.runs, 'run')}", style="bold")
    start = first_cases_in_words(design.first_cases, census=results.census)
    say(f"{start}. Seed {design.options.seed}.")
    if design.equal_cost_with is not None:
        say(equal_cost_in_words(design.equal_cost_with))
    say()
    columns, rows = summary_columns(results), summary_rows(results)
    own = columns.index("Cost") + 1
    print_table(columns[:own], [[cell.text for cell in row[:own]] for row in rows])
    if len(rows) > 1:
        del rows[design.baseline_position]
        say()
        print_table(
            [f"Against {results.baseline.name}", *columns[own:], "Extra cost"],
            [
                [
                    row[0].text,
                    *(f"{c.text} ({c.detail})" if c.detail else c.text for c in row[own:]),
                    row[own - 1].detail.replace("\n", ", "),
                ]
                for row in rows
            ],
        )
    say(f"\n{headline(results)}", style="bold")
    for remark in remarks(results):
        say(remark)
    say(f"\n{summary_note(results)}", style="dim")


def _print_sweeps(results: ComparisonResults) -> None:
    runs = counted(results.design.options.sweep_runs, "run")
    if results.frontier:
        say(f"\nFrontier, {runs} per point", style="bold")
        rows = [
            (point.policy.method, point.ratio_text, *map(with_margin, (point.infected, point.cost)))
            for point in results.frontier
        ]
        print_table(("Method", "q1 : q2", "Infected", "Cost"), rows, texts=2)
    if results.sensitivity:
        say(f"\nInfected at other settings, {runs} each", style="bold")
        levels = [
            (f"--{one.parameter.replace('_', '-')} {one.value:g}", *map(with_margin, one.infected))
            for one in results.sensitivity
        ]
        print_table(("Setting", *results.design.names), levels)
