"""Put the tables of people, contacts and travel together."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from plci_core.base.arrays import Ints
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.account import Fate
from plci_core.formats.apply.contacts import positions, read_contacts
from plci_core.formats.apply.groups import read_communities, read_groupings
from plci_core.formats.apply.identities import Identities, identify
from plci_core.formats.apply.pairs import Pairs, with_one_pair_a_row
from plci_core.formats.apply.people import PersonRows, rows_of_people
from plci_core.formats.apply.records import read_records, read_risks, with_workplaces
from plci_core.formats.apply.saved_details import with_chosen_columns, with_saved_details
from plci_core.formats.apply.travel import read_links
from plci_core.formats.mapping import MappedTable
from plci_core.formats.roles import SHAPES
from plci_core.formats.tables.cell_text import in_natural_order, listed
from plci_core.formats.tables.content import id_keys
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.sheets import Sheet
from plci_core.network.calibration import people_in
from plci_core.network.edges import Edges
from plci_core.network.folding import with_cross_contacts
from plci_core.network.groupings import Grouping
from plci_core.network.louvain import louvain
from plci_core.network.made_up_contacts import with_made_up_contacts
from plci_core.network.network import Network

UNASSIGNED = "Unassigned"
EVERYONE = "Everyone"


@dataclass(frozen=True)
class Population:
    """The contacts and the rows of people in some tables, and who they speak of."""

    logs: list[Pairs]
    rows: list[PersonRows]
    people: Identities


def lists_people(table: MappedTable) -> bool:
    """A list of attendance does so only if it says more about them than where they were."""
    if table.shape == "attendance":
        return bool(table.columns("event tick", "community", "grouping", "immunity", "dose"))
    return "community" in SHAPES[table.shape].roles or table.shape == "group columns"


def read_population(
    tables: Sequence[MappedTable], logs: Sequence[Pairs], context: Context
) -> Population:
    """`logs` are the pairs in those of the tables that have any."""
    is_roster = not (context.saved or any(log.source or log.labels for log in logs))
    rows = rows_of_people(
        [one for one in tables if one.sheet and lists_people(one)], is_roster, context
    )
    rows = _with_named_groups(rows, [table for table in tables if table.shape == "group names"])
    if any(log.table.setting(f"{end} parted by") for log in logs for end in ("sources", "targets")):
        known = id_keys(person for one in rows for person in one.ids)
        logs = [with_one_pair_a_row(log, known) for log in logs]
    for log in logs if context.saved else ():
        for at in log.table.columns("source", "target"):
            log.sheet.filled(at, "a person's id")
    mentions = [set(cells) for log in logs for cells in (log.source, log.target, log.labels)]
    labels = {label for log in logs for label in log.labels}
    people = identify([one.ids for one in rows], mentions, context, labels)
    _check_belong_together(rows, set().union(*mentions) - {""}, people)
    return Population(list(logs), rows, people)


def _with_named_groups(rows: list[PersonRows], lookups: Sequence[MappedTable]) -> list[PersonRows]:
    """With the name of each community in place of its id, where a table gives it."""
    names: dict[str, str] = {}
    for table in lookups:
        table.account.mark(range(len(table.sheet)), Fate("group", "groups"))
        found = dict(zip(table.text("id"), table.text("name"), strict=True))
        names |= found if len(set(found.values()) - {""}) == len(found) else {}
    return [replace(one, groups=[names.get(group, group) for group in one.groups]) for one in rows]


def _check_belong_together(
    tables: Sequence[PersonRows], mentioned: set[str], people: Identities
) -> None:
    in_contacts = {people.position[person] for person in mentioned & people.position.keys()}
    for rows in (rows for rows in tables if in_contacts and rows.table.shape == "people"):
        is_a_part = sum(other.table.sheet.keys == rows.table.sheet.keys for other in tables) > 1
        if not is_a_part and in_contacts.isdisjoint(map(people.position.__getitem__, rows.ids)):
            raise PlciError(
                f"{rows.table.name} has none of the people in the contacts: its ids are "
                f"{listed(rows.ids, 3)}, theirs are {listed(in_natural_order(mentioned), 3)}. "
                "Check that the files belong together, or set the id column option."
            )


def assemble(
    tables: Sequence[MappedTable], population: Population, saved: Sequence[Sheet], context: Context
) -> Network:
    """The network that the tables describe. `saved` are the further tables of our own files."""
    options, logs, rows, people = (
        context.options,
        population.logs,
        population.rows,
        population.people,
    )
    is_roster = not (context.saved or logs or any(table.sheet.from_graph for table in tables))
    contacts = read_contacts(logs, people, context)
    groups = read_communities(rows, logs, people, context)
    groupings, kind, households = read_groupings(rows, people, context)
    records, immune = read_records(rows, people, context)
    if any(groups):
        records, groups = with_workplaces(records, groups, rows, people)
    declared = [
        name
        for sheet in saved
        if sheet.role == "communities"
        for name in sheet.filled(0, "the name")
    ]
    if groups and not any(groups):
        groups = (
            _as_one(len(groups), context)
            if is_roster
            else _detected(contacts, len(groups), context)
        )
        declared, households, kind = [], "" if households == kind else households, ""
    if declared:
        groups = _as_declared(groups, declared, context)
    communities, community = _communities(people.ids, groups, declared, context)

    kind = kind or ("" if context.saved else _kind_of_names(communities, groupings))
    sizes = np.bincount(community, minlength=len(communities))
    travel = [table for table in tables if table.shape.startswith("travel") and table.sheet]
    links, risk = read_links(travel, communities, sizes, context), read_risks(rows, people, context)
    if (alone := len(people.ids) - people_in(contacts)) and not is_roster:
        context.guess(f"Kept {counted(alone, 'person', 'people')} without contacts.")
    network = Network.of(
        people.ids, community, communities, contacts, links, risk, context.name or "",
        context.notes_on(tables),
        community_kind=kind, groupings=groupings, household_column=households, immune=immune,
        records=records,
    )  # fmt: skip
    network = with_saved_details(network, saved, people.position, context)
    if is_roster:
        return with_made_up_contacts(
            network,
            infections_per_case=options.infections_per_case,
            contacts_per_person=options.contacts_per_person,
            seed=options.seed,
        )
    if context.saved:
        network = with_chosen_columns(network, options)
    if context.saved and options.cross != "fold":
        return network
    return with_cross_contacts(network, options.cross)


def _communities(
    ids: list[str], groups: list[str], declared: list[str], context: Context
) -> tuple[list[str], Ints]:
    """Their names, and the position of each person's."""
    if homeless := [person for person, group in zip(ids, groups, strict=True) if not group]:
        context.note(
            f"The community {UNASSIGNED!r} holds {counted(len(homeless), 'person', 'people')} "
            f"without a group: {listed(homeless, 3)}."
        )
        groups = [group or UNASSIGNED for group in groups]
    found = sorted(in_natural_order(set(groups)), key=UNASSIGNED.__eq__)
    names = list(dict.fromkeys(declared + found))
    return names, positions(groups, {name: at for at, name in enumerate(names)})


def _kind_of_names(communities: list[str], groupings: Sequence[Grouping]) -> str:
    """Without a heading to say so, 1A and 2B are classes."""
    codes = sum(bool(re.fullmatch(r"\d\d?[A-Za-z]", name)) for name in communities)
    is_free = all(grouping.name != "class" for grouping in groupings)
    return "class" if is_free and codes > 0.7 * len(communities) else ""


def _as_one(people: int, context: Context) -> list[str]:
    context.note(
        "No column gives a class, ward or other group, so everyone is in one community. If one "
        "does, set the community column option."
    )
    return [EVERYONE] * people


def _as_declared(groups: list[str], declared: list[str], context: Context) -> list[str]:
    """Check the groups against a list of communities, as in a saved workbook that was edited."""
    usual = {name.casefold(): name for name in declared}
    if context.options.letter_case == "respect":
        usual = {}
    unlisted = sorted(set(groups) - {"", *declared})
    meant = {group: usual[group.casefold()] for group in unlisted if group.casefold() in usual}
    if meant:
        context.note(f"Letter case is ignored in the groups {listed([*meant], 6)}.")
    if new := [group for group in unlisted if group not in meant]:
        context.note(
            f"These groups are not in the list of communities, and are added: {listed(new)}."
        )
    return [meant.get(group, group) for group in groups]


def _detected(contacts: Edges, people: int, context: Context) -> list[str]:
    labels = louvain(contacts, people, context.options.seed)
    if len(contacts):
        found = counted(labels.max() + 1, "community", "communities")
        context.note(
            f"Without groups to go by, the contacts are split into {found} "
            f"(Louvain method, seed {context.options.seed})."
        )
    return [f"Community {label + 1}" if label >= 0 else "" for label in labels.tolist()]
