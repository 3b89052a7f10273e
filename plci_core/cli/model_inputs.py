"""The arguments of the commands that run the paper's model, and how they are read."""

import re
from collections.abc import Iterable
from typing import Annotated

import typer

from plci_core.base.errors import PlciError
from plci_core.cli.flags import Flags
from plci_core.cli.output import warn
from plci_core.formats import read_ids
from plci_core.limitation.engine.parameters import Parameters
from plci_core.limitation.planners.methods import METHODS, method_named
from plci_core.network.network import Network
from plci_core.network.residents import ids_of_entries, rounding_in_words

METHOD_NAMES = ", ".join(METHODS)
_NEED_A_BUDGET = ("mxw", "mnw")

Model = Annotated[Parameters, Flags("Model")]
Infected = Annotated[
    str | None,
    typer.Option(
        metavar="IDS",
        help="The first cases: ids with commas between, or a file of ids. With region tables: "
        "regions, each alone or as REGION=RESIDENTS.",
    ),
]
Initial = Annotated[
    int | None,
    typer.Option(metavar="K", help="Draw this many first cases at random, in place of --infected."),
]


def infected_ids(network: Network, infected: str | None, initial: int | None) -> list[str] | None:
    """The ids that --infected gives. A person's id wins over a file of that name."""
    if infected is None:
        return None
    if initial is not None:
        raise PlciError("Give the first cases with --infected or with --initial, not both.")
    if network.regions:  # the comma in NY=1,500 separates nothing
        infected = re.sub(
            r"=\s*\d{1,3}(,\d{3})+\b", lambda count: count[0].replace(",", ""), infected
        )
    try:
        ids = (
            [infected]
            if infected in network.ids or infected in network.community_names
            else read_ids(infected)
        )
        rounding, ids = rounding_in_words(network, ids), ids_of_entries(network, ids)
        network.positions_of(ids)
    except PlciError as error:
        raise PlciError(f"--infected: {error}") from None
    if rounding:
        warn(f"{rounding} To start from the real number, use plci regions with --initial.")
    return ids


def check_methods(methods: Iterable[str], parameters: Parameters, equal_cost: bool = False) -> None:
    """Refuse an unknown method, and warn of one that needs a budget and has none."""
    for method in methods:
        method_named(method)
        if method in _NEED_A_BUDGET and parameters.budget is None and not equal_cost:
            warn(f"without --budget, {method} blocks everything at risk, just as lockdown does.")
