"""`plci drill`: a made-up list of cases to practise on."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from plci_core.base.words import counted
from plci_core.cli.case_inputs import MeasuresFile, load_measures
from plci_core.cli.day_inputs import Assumed, FirstInfected, GuidanceName, load_people
from plci_core.cli.inputs import AsJson, OptionalSources, Reading, Seed, check_out
from plci_core.cli.output import print_json, say, tell
from plci_core.formats.cases.line_list import LineList
from plci_core.formats.cases.writing import WRITERS
from plci_core.report.saving import save
from plci_core.response import drill as drilling


def drill(
    assumed: Assumed,
    reading: Reading,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The list: .csv, .xlsx or .json.")],
    sources: OptionalSources = None,
    today: Annotated[
        int | None,
        typer.Option(
            metavar="DAY", help="The last day of reports. Default: one with about 12 cases."
        ),
    ] = None,
    initial: FirstInfected = None,
    measures: MeasuresFile = None,
    guidance: GuidanceName = "us",
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    sources = sources or []
    check_out(out, WRITERS, inputs=[*sources, measures])
    network = load_people(sources, reading)
    taken = load_measures(measures, network, LineList((), dated=False, rows=0), "auto")
    cases = drilling.drill(
        network,
        today=today,
        initial=initial,
        measures=taken,
        seed=seed,
        guidance=guidance,
        **assumed.model_dump(),
    )
    save(cases, out, WRITERS)
    today = today or cases.cases[-1].reported
    if as_json:
        print_json({"today": today, "cases": cases.summary(), "notes": list(cases.notes)})
    else:
        say(f"{cases.notes[0]} {counted(cases.counted, 'case')} reported by day {today}.")
        people = sources or ["--people", str(network)]
        again = ["plci", "respond", *people, "--cases", str(out), "--disease", assumed.disease]
        for name, value in assumed.model_dump(exclude_defaults=True, exclude={"disease"}).items():
            again += [f"--{name.replace('_', '-')}", str(value).removesuffix(".0")]
        again += [] if guidance == "us" else ["--guidance", guidance]
        say(f"Practise with: {shlex.join([*again, '--today', str(today)])}")
        say("The same command with a later --today continues the same outbreak.")
    tell(f"Wrote {out}")
