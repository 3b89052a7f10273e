"""From files to a network, for Python, the command line and the dashboard.

Files are parsed into tables, a mapping is proposed for each, and the mappings are applied.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from plci_core.base.errors import PlciError
from plci_core.formats.account import IGNORED
from plci_core.formats.apply.network import Population, assemble, read_population
from plci_core.formats.apply.pairs import Pairs
from plci_core.formats.apply.regions import read_regions
from plci_core.formats.apply.saved_details import with_chosen_columns
from plci_core.formats.contents import Contents
from plci_core.formats.options import ReadOptions
from plci_core.formats.places import Places
from plci_core.formats.propose.ends import named_ends
from plci_core.formats.propose.network import propose_network, with_chosen_holdings
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.review import Review
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.headers import check_one_table, check_overhang
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.sources import SourceFile
from plci_core.formats.tables.unfolding import unfolded
from plci_core.network.census import society
from plci_core.network.folding import with_cross_contacts
from plci_core.network.groupings import REGION, group_noun
from plci_core.network.network import Network
from plci_core.network.regions import Regions

_NAMED_PLACES = ("county", "state", "district", "city", "town", "village", "municipality")
_OF_OUR_OWN_FILES = ("about", "communities", "details")


@dataclass(frozen=True)
class Reading:
    """A network, and how each of its tables was read."""

    network: Network
    review: Review


def read_network(*paths: str | Path, **options: Any) -> Network:
    """Return the network in one or more files. Its `notes` say what was assumed, and what is open.

    Args:
        paths: The files, in any order. [Data](data.md) lists the kinds that are read.
        options: The reading flags of `plci inspect` as keywords, with `_` for `-`, and `seed`
            for `--network-seed`. Each overrides a guess. `answer` takes a list.

    >>> from pathlib import Path
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "contacts.csv")
    ...     _ = path.write_text("from,to,chance\\nAna,Ben,0.4\\nBen,Cleo,0.1\\n")
    ...     network = read_network(path, weight_column="chance")
    >>> network.ids.tolist(), network.contacts.weight.tolist()
    (['Ana', 'Ben', 'Cleo'], [0.4, 0.1])
    """
    with Review.from_keywords(options) as review:
        chosen = ReadOptions(**options)
        network = read_files([SourceFile.load(path) for path in paths], chosen, review).network
    asked = tuple(map(str, review.questions))
    return replace(network, notes=network.notes + asked) if asked else network


def read_files(
    files: Sequence[SourceFile], options: ReadOptions, review: Review | None = None
) -> Reading:
    review = review or Review()
    contents = Contents.of(files, options)
    if contents.networks:
        return Reading(_saved_network(contents), review)
    return Reading(network_of(contents.sheets, contents.context(), review), review)


def network_of(sheets: Sequence[Sheet], context: Context, review: Review) -> Network:
    tables, logs, saved = _proposed(sheets, context, review)
    if any(table.shape == "regions" for table in tables):
        return _society(read_regions(tables, context), context)
    if context.options.people:
        context.note("The people option is not used: it applies only to region tables.")
    return assemble(tables, read_population(tables, logs, context), saved, context)


def population_of(
    files: Sequence[SourceFile], options: ReadOptions, review: Review
) -> Population | None:
    """Who each row of a network's tables is, or None if its people are not listed."""
    contents = Contents.of(files, options)
    if contents.networks:
        return None
    context = contents.context()
    tables, logs, _ = _proposed(contents.sheets, context, review)
    return (
        None
        if any(one.shape == "regions" for one in tables)
        else read_population(tables, logs, context)
    )


def read_place_files(
    files: Sequence[SourceFile], options: ReadOptions, review: Review | None = None
) -> Places:
    """Return the places in a table of populations, with any flows and maps beside it."""
    contents = Contents.of(files, options)
    for name, network in contents.networks.items():
        return Places.of(network, name)
    context = contents.context()
    context.has_places = True
    if context.saved:
        return Places.of(network_of(contents.sheets, context, review or Review()), files[0].name)
    return read_regions(_proposed(contents.sheets, context, review or Review())[0], context)


def _proposed(
    sheets: Sequence[Sheet], context: Context, review: Review
) -> tuple[list[Proposal], list[Pairs], list[Sheet]]:
    """The tables that are used, their contacts, and the further tables of our own files."""
    options = context.options
    sheets = with_chosen_holdings(sheets, options)
    saved = [sheet for sheet in sheets if sheet.role in _OF_OUR_OWN_FILES]
    tables = [
        review.start(
            sheet
            if context.saved
            else unfolded(sheet, sections=options.layout != "list" and not named_ends(sheet)),
            "network",
        )
        for sheet in sheets
        if sheet not in saved
    ]
    for table in tables if options.layout == "list" else ():
        table.closed.add("written once")
    try:
        logs = propose_network(tables, context)
    finally:  # a slipped separator is the likelier cause of whatever else is wrong
        for table in (
            table for table in tables if table.shape in ("people", "pairs", "travel", "regions")
        ):
            check_overhang(table.sheet)
            if not context.saved:
                check_one_table(table.sheet)
    for table in (table for table in tables if table.shape == "ignore"):
        table.account.mark(range(len(table.sheet)), IGNORED)
        context.note(f"{table.name} is not used.")
    used = [table for table in tables if table.shape != "ignore"]
    if not context.saved and context.name is None:
        _check_complete(used, [table.name for table in tables])
        context.name = re.sub(r"\.\w+( \(.*\))?$", "", _main(used)[0].name).rpartition("/")[2]
    review.confirm()
    return used, logs, saved


def _main(tables: Sequence[Proposal]) -> list[Proposal]:
    """The tables of contacts or regions, or else those of people."""
    side = ("people", "travel", "travel matrix", "group names", "ignore")
    main = [table for table in tables if table.shape not in side]
    return main or [table for table in tables if table.shape == "people"]


def _check_complete(tables: Sequence[Proposal], names: Sequence[str]) -> None:
    main = _main(tables)
    if any(table.sheet for table in tables if table in main or table.sheet.from_graph):
        return
    if main:
        raise PlciError(
            f"{main[0].name} has no {main[0].shape.replace('pairs', 'contacts')} in it."
        )
    found = "".join(f" {table.name} holds {table.shape}." for table in tables)
    raise PlciError(
        f"There are no people or contacts in {listed(names)}.{found} Add a list of people with "
        "their class or ward, or a table of who meets whom."
    )


def _society(places: Places, context: Context) -> Network:
    options = context.options
    network = society(
        places.names, places.population, places.flows, people=options.people, seed=options.seed,
        contacts_per_person=options.contacts_per_person,
        infections_per_case=options.infections_per_case,
    )  # fmt: skip
    assert network.regions is not None
    return replace(
        network,
        name=context.name or "",
        notes=(*places.notes, *network.notes),
        community_kind=places.kind if group_noun(places.kind).one in _NAMED_PLACES else REGION.one,
        regions=Regions(places.population, network.regions.routes, places.centres, places.outlines),
    )


def _saved_network(contents: Contents) -> Network:
    (name, network), *more = contents.networks.items()
    sheets = with_chosen_holdings(contents.sheets, contents.options)
    if others := [other for other, _ in more] + [
        one.name for one in sheets if one.role != "ignore"
    ]:
        raise PlciError(f"{name} is a whole network and cannot be combined with {others[0]}.")
    network = with_chosen_columns(network, contents.options)
    return with_cross_contacts(network, "fold") if contents.options.cross == "fold" else network
