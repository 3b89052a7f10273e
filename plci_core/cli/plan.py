"""`plci plan`: what to limit now."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated

import typer

from plci_core.api import plan as api
from plci_core.base.errors import PlciError
from plci_core.cli.inputs import (
    AsJson,
    NetworkSources,
    Reading,
    Seed,
    check_out,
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
from plci_core.formats import Table, csv_bytes, xlsx_bytes
from plci_core.limitation.planners.methods import METHODS
from plci_core.network.network import Network
from plci_core.network.residents import how_coarse, residents_by_region, residents_in_words, rounded
from plci_core.report.limits import COLUMNS, LimitRow
from plci_core.report.saving import save

JSON_KEYS = (
    "method", "infected", "exposed", "f1", "cost", "expected_infections",
    "expected_infections_unlimited", "limits", "front", "seconds",
)  # fmt: skip
_WRITERS: dict[str, Callable[[Table], bytes]] = {
    ".csv": csv_bytes,
    ".xlsx": lambda table: xlsx_bytes([table]),
}
SHOWN_LIMITS = 25
MADE_UP_MEANS = (
    "Made up: nobody recorded this contact, so do not act on the pair. For advice\n"
    "from a list of people alone, use plci prepare or plci respond."
)
AVERTED_MEANS = (
    "Averted: about how many more would be infected, in this timestamp or by the\n"
    "exposure that it leaves, if this one limit were lifted. The figures overlap."
)


def plan(
    sources: NetworkSources,
    parameters: Model,
    reading: Reading,
    infected: Infected = None,
    initial: Initial = None,
    method: Annotated[str, typer.Option(metavar="NAME", help=f"One of {METHOD_NAMES}.")] = "sael",
    seed: Seed = 0,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write every limit to a .csv or .xlsx file.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    if infected is None and initial is None:
        raise PlciError("Name the cases with --infected IDS, or draw some with --initial K.")
    check_methods([method], parameters)
    check_out(out, _WRITERS, inputs=[*sources, infected])
    network = load_network(sources, reading)
    questions = reading.finish(*sources, out)
    point_to_regions(network)
    with progress_bar("Planning") as progress:
        found = api.plan(
            network,
            method,
            parameters,
            infected=infected_ids(network, infected, initial),
            initial=initial,
            seed=seed,
            top=None if out or as_json else SHOWN_LIMITS,
            front=as_json,
            progress=progress,
        )

    if out is not None:
        listed = found.by_region if network.regions else found.limits
        save(Table("Limits", COLUMNS, [[*row.record().values()] for row in listed]), out, _WRITERS)
    if as_json:
        print_json({**_as_json(network, found), "questions": questions})
    else:
        say(f"What to limit now: {METHODS[method].label}", style="bold")
        if network.regions:
            _print_in_residents(network, found, written=out is not None)
        else:
            _print_forecast(found)
            _print_limits(found.limits[:SHOWN_LIMITS], found.limit_count, written=out is not None)
    if out is not None:
        tell(f"Wrote {out}")


def _as_json(network: Network, found: api.TimestampPlan) -> dict[str, object]:
    limits = [row.record() | {"made_up": row.made_up} for row in found.limits]
    printed = {key: getattr(found, key) for key in JSON_KEYS} | {"limits": limits}
    if network.regions:
        by_region = [row.record() for row in found.by_region]
        printed |= {"residents_per_person": network.scale, "by_region": by_region}
    return printed


def _print_in_residents(network: Network, found: api.TimestampPlan, written: bool) -> None:
    say(f"Cases detected: {residents_in_words(residents_by_region(network, found.infected))}.")
    figures = {
        "Residents they exposed": found.exposed,
        "Expected to be infected already": found.expected_infected_already,
        "Infections this timestamp, without limits": found.expected_infections_unlimited,
        "Infections this timestamp, with this plan": found.expected_infections,
        "Cost of this plan": found.cost,
    }
    print_table(("", ""), [(name, rounded(x * network.scale)) for name, x in figures.items()])
    say()
    rows = [(row.words, rounded(row.cost), rounded(row.averted)) for row in found.by_region]
    _print_rows(("Limit", "Cost", "Infections averted"), rows[:SHOWN_LIMITS], len(rows), written)
    say(how_coarse(network.scale))


def _print_forecast(found: api.TimestampPlan) -> None:
    unlimited = found.expected_infections_unlimited
    rows = [
        ("Cases detected", f"{len(found.infected):,}"),
        ("People they exposed", f"{found.exposed:,}"),
        ("Expected to be infected already", f"{found.expected_infected_already:,.2f}"),
        ("Infections this timestamp, without limits", f"{unlimited:,.2f}"),
        ("Infections this timestamp, with this plan", f"{found.expected_infections:,.2f}"),
        ("Cost of this plan", f"{found.cost:,.2f}"),
    ]
    print_table(("", ""), rows)
    say()


def _print_limits(rows: list[LimitRow], total: int, written: bool) -> None:
    cells = [(row.kind, row.words, f"{row.cost:,.3f}", f"{row.averted:z,.3f}") for row in rows]
    _print_rows(("Kind", "Limit", "Cost", "Infections averted"), cells, total, written)
    if any(row.made_up for row in rows):
        say(MADE_UP_MEANS)


def _print_rows(
    headings: Sequence[str], rows: Sequence[Sequence[str]], total: int, written: bool
) -> None:
    if not total:
        say("The plan limits nothing.")
        return
    print_table(headings, rows, texts=len(headings) - 2)
    if total > len(rows):
        hint = "" if written else " --out FILE lists them all."
        say(f"… and {total - len(rows):,} more that avert less.{hint}")
    say()
    say(AVERTED_MEANS, style="dim")
