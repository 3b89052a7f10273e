"""The arguments that the commands for outbreaks in days share."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from plci_core.base.errors import PlciError
from plci_core.cli.flags import Flags
from plci_core.cli.inputs import load_network, point_to_regions
from plci_core.formats import ReadOptions
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.playbook import NAMED

Assumed = Annotated[Assumptions, Flags("The disease, and what is assumed")]
Playbooks = Annotated[
    list[str] | None,
    typer.Option(
        "--playbook",
        metavar="P",
        help=f"Simulate just this, and search nothing: {', '.join(NAMED)}, or fields such as "
        "guidance,trace=0.6,close_at=2. Repeat it for several.",
    ),
]
GuidanceName = Annotated[
    str,
    typer.Option(
        "--guidance",
        metavar="us|england|none|FILE",
        help="The public guidance that the advice never falls below. none searches without it.",
    ),
]
Runs = Annotated[
    int | None,
    typer.Option(metavar="R", help="Outbreaks behind each figure. Default: up to 1,000, by size."),
]
FirstInfected = Annotated[
    int | None, typer.Option(metavar="K", help="People infected at the start. Default: 3.")
]
WorkerCount = Annotated[
    int | None,
    typer.Option(metavar="W", help="Processes on this computer. Default: 1, or all if large."),
]
ReportFile = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Write a report (.html), or .xlsx, .csv or .json."),
]


def load_people(sources: Sequence[str], reading: ReadOptions) -> Network | int:
    """The network, or without one the number of people who mix evenly."""
    if sources:
        network = load_network(sources, reading)
        if reading.people is not None and not network.regions:
            raise PlciError(
                f"--people stands in place of a network, but {sources[0]} is read as one. Leave "
                "--people out, or if that file lists only the cases, put --cases before it."
            )
        point_to_regions(network)
        return network
    if reading.people is None:
        raise PlciError(
            "Say who could be infected: give a class list or a network, or --people N for that "
            "many people who mix evenly."
        )
    return reading.people
