"""What makes a network valid. Every `Network` passes through here, whatever its source."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from plci_core.base.arrays import Floats, Mask, run_starts
from plci_core.base.errors import PlciError
from plci_core.network.edges import Edges
from plci_core.network.regions import Regions

if TYPE_CHECKING:
    from plci_core.network.network import Network

MAX_PEOPLE = 5_000_000
MAX_RISK = 1_000_000
MAX_RESIDENTS = 1e11


def check_network(network: "Network") -> None:
    """Raise `PlciError` on the first thing that the model cannot accept."""
    _check_people(network)
    _check_groupings(network)
    if network.regions:
        _check_regions(network.regions, network.community_names)
    contacts, links = network.contacts, network.links
    contact = _check_pairs("contact", contacts, network.ids)
    link = _check_pairs("travel link", links, network.community_names)
    _require(
        (contacts.weight > 0) & (contacts.weight <= 1),
        contacts.weight,
        lambda at: f"The weight of {contact(at)} must be above 0 and at most 1",
    )
    room = np.minimum(network.sizes[links.source], network.sizes[links.target])
    _require(
        (links.weight > 0) & (links.weight <= room),
        links.weight,
        lambda at: (
            f"The travellers on {link(at)} must be above 0 and at most {room[at]}, "
            "the size of the smaller community"
        ),
    )


def _check_people(network: "Network") -> None:
    if network.people > MAX_PEOPLE:
        raise PlciError(f"{network.people:,} people are too many; the limit is {MAX_PEOPLE:,}.")
    if not network.community.shape == network.risk.shape == (network.people,):
        raise PlciError("Every person needs one community and one risk.")
    _check_names("person's id", network.ids.tolist())
    _check_names("community's name", network.community_names)
    _require(
        (network.community >= 0) & (network.community < network.communities),
        network.community,
        lambda at: f"The community of {network.ids[at]!r} must be one of the network's",
    )
    _require(
        (network.risk >= 0) & (network.risk <= MAX_RISK),
        network.risk,
        lambda at: f"The risk of {network.ids[at]!r} must be from 0 to {MAX_RISK:,}",
    )


def _check_groupings(network: "Network") -> None:
    if network.immune.shape != (network.people,):
        raise PlciError("Every person must be either immune or not.")
    if len(network.records) not in (0, network.people):
        raise PlciError("Every person needs one record, or nobody has any.")
    workplaces = {name for record in network.records for name in record.works_in}
    if unknown := workplaces.difference(network.community_names):
        raise PlciError(f"Someone works in {min(unknown)!r}, which is not one of the communities.")
    headings = [grouping.name for grouping in network.groupings]
    headings += [network.community_kind] if network.community_kind else []
    _check_names("grouping's name", headings)
    if network.household_column not in ("", *headings):
        raise PlciError(f"The households must be a grouping; {network.household_column!r} is none.")
    for grouping in network.groupings:
        _check_names(f"name of a group in {grouping.name!r}", grouping.group_names)
        group = grouping.group
        known = (group >= -1) & (group < len(grouping.group_names))
        if group.shape != (network.people,) or not known.all():
            raise PlciError(f"Every person needs one of the groups in {grouping.name!r}, or none.")


def _check_regions(regions: Regions, names: Sequence[str]) -> None:
    count, residents = len(names), regions.residents
    if (residents.shape, regions.centres.shape, len(regions.outlines)) != (
        (count,), (count, 2), count
    ):  # fmt: skip
        raise PlciError("Every region needs its residents, and at most one centre and one outline.")
    _require(
        (residents >= 0) & (residents <= MAX_RESIDENTS),
        residents,
        lambda at: f"The residents of {names[at]!r} must be from 0 to {MAX_RESIDENTS:,.0f}",
    )
    if np.isinf(regions.centres).any():
        raise PlciError("The centre of a region must be a point.")
    for name, rings in zip(names, regions.outlines, strict=True):
        if not all(ring.shape[1:] == (2,) and np.isfinite(ring).all() for ring in rings):
            raise PlciError(f"The outline of {name!r} must be rings of points.")
    route = _check_pairs("route", regions.routes, names)
    _require(
        (regions.routes.weight >= 0) & np.isfinite(regions.routes.weight),
        regions.routes.weight,
        lambda at: f"The commuters on {route(at)} must be 0 or more",
    )


def _check_names(what: str, names: Sequence[str]) -> None:
    different = set(names)
    if "" in different:
        raise PlciError(f"A {what} cannot be empty.")
    if len(different) < len(names):
        repeated, _ = Counter(names).most_common(1)[0]
        raise PlciError(f"A {what} must be unique, but {repeated!r} is used more than once.")


def _check_pairs(kind: str, edges: Edges, names: Any) -> Callable[[int], str]:
    """Check the ends and limits, and return a function that names an edge in a message."""
    columns = (edges.target, edges.weight, edges.max_limit, edges.made_up)
    if any(column.shape != edges.source.shape for column in columns):
        raise PlciError(f"Every {kind} needs two ends, a weight and a limit.")
    for ends in (edges.source, edges.target):
        _require(
            (ends >= 0) & (ends < len(names)),
            ends,
            lambda at: f"The ends of {kind} number {at + 1} must be from 0 to {len(names) - 1}",
        )

    def edge(at: int) -> str:
        return f"the {kind} between {names[edges.source[at]]!r} and {names[edges.target[at]]!r}"

    loops = np.flatnonzero(edges.source == edges.target)
    if loops.size:
        raise PlciError(f"A {kind} needs two different ends, but there is {edge(loops[0])}.")
    keys = edges.pair_keys(len(names))
    ordered = np.sort(keys)
    repeated = ordered[~run_starts(ordered)]
    if repeated.size:
        raise PlciError(f"There is already {edge(int(np.argmax(keys == repeated[0])))}.")
    _require(
        (edges.max_limit >= 0) & (edges.max_limit <= 1),
        edges.max_limit,
        lambda at: f"The largest limit on {edge(at)} must be from 0 to 1",
    )
    return edge


def _require(valid: Mask, values: Floats | Any, rule: Callable[[int], str]) -> None:
    if not valid.all():
        at = int(np.argmin(valid))
        raise PlciError(f"{rule(at)}; it is {values[at]:g}.")
