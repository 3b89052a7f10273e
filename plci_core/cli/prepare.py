"""`plci prepare`: which playbook to adopt before there are cases."""

from plci_core.cli.day_inputs import (
    Assumed,
    FirstInfected,
    GuidanceName,
    Playbooks,
    ReportFile,
    Runs,
    WorkerCount,
    load_people,
)
from plci_core.cli.day_output import print_notes, print_playbooks
from plci_core.cli.inputs import AsJson, OptionalSources, Reading, Scheduler, Seed, check_out
from plci_core.cli.output import print_json, print_paragraph, print_points, progress_bar, say, tell
from plci_core.report.response import preparation_files
from plci_core.report.saving import save
from plci_core.response import prepare as preparing


def prepare(
    assumed: Assumed,
    reading: Reading,
    sources: OptionalSources = None,
    playbooks: Playbooks = None,
    initial: FirstInfected = None,
    runs: Runs = None,
    guidance: GuidanceName = "us",
    seed: Seed = 0,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    out: ReportFile = None,
    as_json: AsJson = False,
) -> None:
    check_out(out, preparation_files.WRITERS, inputs=sources or ())
    network = load_people(sources or (), reading)
    with progress_bar("Simulating" if playbooks else "Searching") as progress:
        found = preparing.prepare(
            network, playbooks=playbooks or (), initial=initial, runs=runs, seed=seed,
            workers=workers, scheduler=scheduler, progress=progress, guidance=guidance,
            **assumed.model_dump(),
        )  # fmt: skip

    if out is not None:
        save(found, out, preparation_files.WRITERS)
    if as_json:
        print_json(preparation_files.as_json(found))
    else:
        say(f"A playbook for {found.conditions.disease.title}", style="bold")
        say(preparation_files.basis(found))
        say()
        print_paragraph(found.summary[0], style="bold")
        print_points(found.summary[1:])
        say(f"To use it: --playbook {found.playbooks[found.recommended].spec}\n")
        if found.guidance:
            say(f"At the first case, by {found.conditions.guidance}", style="bold")
            print_points(map(str, found.guidance))
            say()
        print_playbooks(found)
        print_notes(network, found.notes)
    if out is not None:
        tell(f"Wrote {out}")
