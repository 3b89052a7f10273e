"""People in an order that depends on neither their names nor their rows in a list.

Random draws go by a person's position. In this order, a list gives the same advice however it is
sorted, and so does a copy in which people are shuffled and numbered.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from plci_core.base.arrays import Ints
from plci_core.base.keyed_draws import Keys, derive
from plci_core.disease.disease import Disease
from plci_core.network.network import Network
from plci_core.response.immunity import dose_records

ROUNDS = 4


def in_canonical_order(
    network: Network, disease: Disease, marks: Mapping[int, tuple[int, ...]] | None = None
) -> Network:
    """Sorted by colour refinement (Weisfeiler–Leman), so that those who tie are interchangeable.

    `marks` has further numbers that set a person apart, such as the day of their onset.
    """
    position = {name: at for at, name in enumerate(network.community_names)}
    own = [
        hash((record.role == "staff", *sorted(position.get(one, -1) for one in record.works_in)))
        for record in network.records
    ]
    doses = [-1 if one.doses is None else one.doses for one in dose_records(network, disease)]
    marked = np.zeros(network.people, dtype=np.int64)
    marked[list(marks or {})] = [hash(numbers) for numbers in (marks or {}).values()]
    plain = hash((False,))
    colour = np.zeros(network.people, dtype=np.uint64)
    for trait in (network.community, network.risk.view(np.int64), network.immune, marked):
        colour = derive(colour, trait.astype(np.int64))
    colour = derive(derive(colour, np.array(own or [plain])), np.array(doses or [0]))

    for _ in range(ROUNDS):
        colour = _refined(network, colour)
    homes = network.households.group if network.households else network.community
    return reordered(network, np.lexsort((homes, colour, network.community)))


def _refined(network: Network, colour: Keys) -> Keys:
    """Each colour, mixed with the sums of those of the person's contacts and of their groups."""
    contacts, around = network.contacts[~network.contacts.made_up], np.zeros_like(colour)
    strength = contacts.weight.view(np.int64) ^ (contacts.max_limit.view(np.int64) >> 1)
    for one, other in ((contacts.source, contacts.target), (contacts.target, contacts.source)):
        np.add.at(around, one, derive(colour.take(other), strength))
    refined = derive(colour, around.view(np.int64))
    for grouping in network.groupings:
        sums = np.zeros(len(grouping.group_names) + 1, dtype=np.uint64)
        np.add.at(sums, grouping.group, colour)
        refined = derive(refined, sums[grouping.group].view(np.int64))
    return refined


def reordered(network: Network, order: Ints) -> Network:
    """The same network, with the person from position `order[i]` at position i."""
    place, contacts = np.argsort(order), network.contacts
    return replace(
        network,
        ids=network.ids[order],
        community=network.community[order],
        contacts=replace(contacts, source=place[contacts.source], target=place[contacts.target]),
        risk=network.risk[order],
        immune=network.immune[order],
        groupings=tuple(replace(one, group=one.group[order]) for one in network.groupings),
        records=tuple(network.records[at] for at in order.tolist()) if network.records else (),
    )
