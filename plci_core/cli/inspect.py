"""`plci inspect`: what was read, and what was assumed."""

from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from plci_core.base.arrays import sums_by
from plci_core.base.errors import PlciError
from plci_core.cli.case_inputs import CaseReading, CasesFile, load_case_tables
from plci_core.cli.inputs import AsJson, OptionalSources, Reading, check_out, load_network
from plci_core.cli.output import print_json, print_table, say, tell
from plci_core.formats import write_network
from plci_core.formats.cases.days import show_day
from plci_core.network.network import Network
from plci_core.network.residents import in_residents
from plci_core.network.summary import community_summaries, network_summary

SHOWN_COMMUNITIES = 20


def inspect(
    reading: Reading,
    case_reading: CaseReading,
    sources: OptionalSources = None,
    cases: CasesFile = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Convert: write the network in this name's format."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    sources = sources or []
    if not sources and (cases is None or out is not None):
        needs = "--out converts a network" if cases else "There is nothing to inspect"
        raise PlciError(f"{needs}. Give a network{'' if cases else ', --cases FILE, or both'}.")
    check_out(out, inputs=[*sources, cases])
    network = load_network(sources, reading) if sources else None
    tables = load_case_tables(cases, case_reading, sources, reading, network) if cases else None
    summary = tables.summary() if tables else None
    questions, review = reading.finish(*sources, cases, out), reading.review
    accounts = [f"{table.name}: {table.account}." for table in review.tables]
    how = {"mapping": review.mapping.to_dict(), "questions": questions, "accounts": accounts}
    report_network(network, out, as_json, summary, how)


def report_network(
    network: Network | None,
    out: Path | None,
    as_json: bool,
    cases: dict[str, Any] | None = None,
    how: dict[str, Any] | None = None,
) -> None:
    """`cases` is their summary, and `how` says how the files were read."""
    if network and out is not None:
        write_network(network, out)
    notes = [*(network.notes if network else ()), *(cases["notes"] if cases else ())]
    if as_json:
        found = _network_json(network) if network else {}
        print_json({**found, **({"cases": cases} if cases else {}), "notes": notes, **(how or {})})
    else:
        if network:
            _print_network(network)
        if cases:
            _print_cases(cases)
        for account in (how or {}).get("accounts", ()):
            say(account)
        for note in notes:
            say(f"Note: {note}")
    if out is not None:
        tell(f"Wrote {out}")


def _network_json(network: Network) -> dict[str, object]:
    return {
        "name": network.name,
        **asdict(network_summary(network)),
        "groupings": {one.name: len(one.group_names) for one in network.groupings},
        "household_column": network.household_column or None,
    }


def _print_network(network: Network) -> None:
    say(network.name or "Network", style="bold")
    if network.regions:
        _print_census(network)
    else:
        _print_totals(network)
        _print_communities(network)


def _print_cases(cases: dict[str, Any]) -> None:
    say(
        "Cases" if cases["interval"] == "day" else f"Cases by the {cases['interval']}", style="bold"
    )
    rows = [
        ("Rows", f"{cases['rows']:,}"),
        ("Cases, each once", f"{cases['counted']:,}"),
        ("With an onset", f"{cases['with_onset']:,}"),
    ]
    for title, day in (("First onset", cases["first_onset"]), ("Last onset", cases["last_onset"])):
        if isinstance(day, str):
            rows.append((title, show_day(date.fromisoformat(day).toordinal(), dated=True)))
        elif day is not None:
            rows.append((title, show_day(day, dated=False)))
    print_table(("", ""), rows)
    say()


def _print_totals(network: Network) -> None:
    summary = network_summary(network)
    rows = [
        ("People", f"{summary.people:,}"),
        *[("Of them immune", f"{summary.immune:,}")] * bool(summary.immune),
        ("Contacts", f"{summary.contacts:,}"),
        *[("Of them made up", f"{summary.made_up_contacts:,}")] * bool(summary.made_up_contacts),
        ("Contacts per person", f"{summary.mean_degree:.2f}"),
        ("Mean chance of passing it on", f"{summary.mean_weight:.4f}"),
        ("Communities", f"{summary.communities:,}"),
        *((f"Groups by {one.name}", f"{len(one.group_names):,}") for one in network.groupings),
        ("Travel links", f"{summary.travel_links:,}"),
        ("Mean travellers on a link", f"{summary.mean_travellers:,.2f}"),
    ]
    print_table(("", ""), rows)
    say()


def _print_communities(network: Network) -> None:
    largest = sorted(community_summaries(network), key=lambda one: -one.people)
    rows = [
        (one.name, f"{one.people:,}", f"{one.contacts:,}", f"{one.travellers:,.1f}")
        for one in largest[:SHOWN_COMMUNITIES]
    ]
    print_table((network.noun.one.capitalize(), "People", "Contacts inside", "Travellers"), rows)
    _print_rest(len(largest) - len(rows))


def _print_census(network: Network) -> None:
    residents, links = in_residents(network, network.sizes), network.links
    totals = [
        ("Residents", f"{residents.sum():,.0f}"),
        (network.noun.many.capitalize(), f"{network.communities:,}"),
        ("Routes", f"{len(links):,}"),
        ("Commuters", f"{network.commuters.sum():,.0f}"),
        ("Simulated people", f"{network.people:,}"),
        ("Made-up contacts between them", f"{network.contacts.made_up.sum():,}"),
    ]
    print_table(("", ""), totals)
    say()
    ends = np.concatenate([links.source, links.target])
    columns = (
        residents,
        sums_by(ends, np.tile(network.commuters, 2), residents.size),
        network.sizes,
    )
    rows = [
        (network.community_names[at], *(f"{column[at]:,.0f}" for column in columns))
        for at in np.argsort(-residents, kind="stable")[:SHOWN_COMMUNITIES]
    ]
    headings = (
        network.noun.one.capitalize(),
        "Residents",
        "Commuters in or out",
        "Simulated people",
    )
    print_table(headings, rows)
    _print_rest(network.communities - len(rows))


def _print_rest(more: int) -> None:
    if more:
        say(f"… and {more:,} more, none of them larger.")
    say()
