"""Changes to a network's people and communities. Each gives a new network, or raises `PlciError`.

Things are named as users name them, since an edit moves positions.
"""

import unicodedata
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress, count, islice
from typing import Any

import numpy as np

from plci_core.base.arrays import Ints, Mask
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.network.edges import Edges
from plci_core.network.groupings import NO_GROUP, Grouping
from plci_core.network.network import Network
from plci_core.network.records import NO_RECORD, PersonRecord

LONGEST_NAME = 200
LISTED_ADJUSTMENTS = 3
EDITED_NOTE = "Edited by hand since: these notes describe the network as it first was."


@dataclass(frozen=True, eq=False)
class Edit:
    """The changed network, and in words whatever else had to change with it."""

    network: Network
    adjustments: tuple[str, ...] = ()


def changed(network: Network, **parts: Any) -> Network:
    """A copy with other parts, whose notes no longer claim to describe it."""
    is_unmarked = network.notes and EDITED_NOTE not in network.notes
    notes = (*network.notes, EDITED_NOTE) if is_unmarked else network.notes
    return replace(network, notes=notes, **parts)


def rename_network(network: Network, name: str) -> Edit:
    return Edit(replace(network, name=_checked_name(name, "The network's name")))


def add_person(
    network: Network,
    id: str = "",
    community: str = "",
    risk: float = 1,
    immune: bool = False,
    groups: Mapping[str, str] | None = None,
) -> Edit:
    """Without an id they get the next free number; without a community they join the first.

    `groups` maps the name of a grouping to their group in it, which may be a new one.
    """
    adjustments: tuple[str, ...] = ()
    if not network.communities:
        network = add_community(network, community).network
        adjustments = (f"Everyone needs a community, so {network.community_names[0]} was added.",)
    home = network.community_position(community) if community else 0
    ids = [_unused(id, network.ids.tolist(), "person")] if id else _free_ids(network, 1)
    grown = _with_people(network, ids, home, risk)
    return Edit(change_person(grown, ids[0], immune=immune, groups=groups).network, adjustments)


def change_person(
    network: Network,
    person: str,
    id: str | None = None,
    community: str | None = None,
    risk: float | None = None,
    immune: bool | None = None,
    groups: Mapping[str, str] | None = None,
) -> Edit:
    """`groups` maps the name of a grouping to their group in it: a new one, or "" for none."""
    (at,) = network.positions_of([person])
    ids, homes, risks = network.ids.copy(), network.community.copy(), network.risk.copy()
    if id is not None and id.strip() != person:
        ids[at] = _unused(id, ids.tolist(), "person")
    if community is not None:
        homes[at] = network.community_position(community)
    if risk is not None:
        risks[at] = risk
    is_immune = network.immune.copy()
    if immune is not None:
        is_immune[at] = immune
    links, adjustments = _fitted(network, homes)
    parts = {"ids": ids, "community": homes, "risk": risks, "immune": is_immune, "links": links}
    groupings = _regrouped(network, at, groups or {})
    records = _records_after_change(network, at, int(homes[at]), bool(is_immune[at]))
    return Edit(changed(network, groupings=groupings, records=records, **parts), adjustments)


def remove_people(network: Network, people: Sequence[str]) -> Edit:
    stays = np.ones(network.people, dtype=bool)
    stays[network.positions_of(people)] = False
    parts = _only(network, stays)
    links, adjustments = _fitted(network, parts["community"])
    lost = _lost({("contact", "contacts"): len(network.contacts) - len(parts["contacts"])})
    return Edit(changed(network, links=links, **parts), lost + adjustments)


def add_community(network: Network, name: str = "", people: int = 0, risk: float = 1) -> Edit:
    """Without a name it gets the next free number."""
    names = network.community_names
    if not name:
        numbered = (f"Community {number}" for number in count(len(names) + 1))
        name = next(one for one in numbered if one not in names)
    _check_has_people(name, people or risk == 1)
    name = _unused(name, names, "community")
    regions = network.regions and network.regions.with_one_more(people * network.scale)
    grown = changed(network, community_names=(*names, name), regions=regions)
    return Edit(_with_people(grown, _free_ids(network, people), len(names), risk))


def change_community(
    network: Network, community: str, name: str | None = None, risk: float | None = None
) -> Edit:
    """A risk is given to everyone who is in it now."""
    at, names = network.community_position(community), list(network.community_names)
    if name is not None and name.strip() != community:
        names[at] = _unused(name, names, "community")
    risks = network.risk
    if risk is not None:
        _check_has_people(community, network.sizes[at])
        risks = np.where(network.community == at, risk, risks)
    records = _with_workplaces(
        network.records, dict(zip(network.community_names, names, strict=True))
    )
    return Edit(changed(network, community_names=tuple(names), risk=risks, records=records))


def remove_communities(network: Network, communities: Sequence[str]) -> Edit:
    """Their people and travel links go with them."""
    stays = np.ones(network.communities, dtype=bool)
    stays[[network.community_position(name) for name in communities]] = False
    parts = _only(network, stays[network.community])
    parts["community"] = (np.cumsum(stays) - 1)[parts["community"]]
    names = tuple(name for name, kept in zip(network.community_names, stays, strict=True) if kept)
    parts["records"] = _with_workplaces(parts["records"], {name: name for name in names})
    parts["regions"] = network.regions and network.regions.only(stays)
    after = changed(network, community_names=names, links=network.links.among(stays), **parts)
    lost = {
        ("person", "people"): network.people - after.people,
        ("contact", "contacts"): len(network.contacts) - len(after.contacts),
        ("travel link", "travel links"): len(network.links) - len(after.links),
    }
    return Edit(after, _lost(lost))


def _checked_name(name: str, what: str) -> str:
    name = unicodedata.normalize("NFC", name).strip()
    if not name:
        raise PlciError(f"{what} cannot be empty.")
    if len(name) > LONGEST_NAME:
        raise PlciError(f"{what} can have at most {LONGEST_NAME} characters; it has {len(name):,}.")
    return name


def _unused(name: str, taken: Collection[str], noun: str) -> str:
    name = _checked_name(name, "A person's id" if noun == "person" else "A community's name")
    if name in (unicodedata.normalize("NFC", other) for other in taken):
        raise PlciError(f"There is already a {noun} called {name!r}. Choose another name.")
    return name


def _check_has_people(community: str, people: object) -> None:
    if not people:
        raise PlciError(f"Risk belongs to people, and {community!r} has none yet.")


def _free_ids(network: Network, many: int) -> list[str]:
    taken = set(network.ids.tolist())
    return list(islice((id for id in map(str, count(network.people + 1)) if id not in taken), many))


def _with_people(network: Network, ids: list[str], home: int, risk: float) -> Network:
    return changed(
        network,
        ids=np.concatenate([network.ids, np.array(ids, dtype=object)]),
        community=np.concatenate([network.community, np.full(len(ids), home)]),
        risk=np.concatenate([network.risk, np.full(len(ids), float(risk))]),
        immune=np.concatenate([network.immune, np.zeros(len(ids), dtype=bool)]),
        records=network.records and network.records + (NO_RECORD,) * len(ids),
        groupings=tuple(
            replace(one, group=np.concatenate([one.group, np.full(len(ids), NO_GROUP)]))
            for one in network.groupings
        ),
    )


def _only(network: Network, stays: Mask) -> dict[str, Any]:
    return {
        "ids": network.ids[stays],
        "community": network.community[stays],
        "risk": network.risk[stays],
        "immune": network.immune[stays],
        "groupings": tuple(grouping.only(stays) for grouping in network.groupings),
        "contacts": network.contacts.among(stays),
        "records": tuple(compress(network.records, stays)),
    }


def _records_after_change(
    network: Network, person: int, home: int, immune: bool
) -> tuple[PersonRecord, ...]:
    """Staff who move take their work with them, and a tick for immunity enters the record."""
    if not network.records:
        return ()
    record = network.records[person]
    before, after = (network.community_names[at] for at in (network.community[person], home))
    if record.role == "staff" and before != after:
        elsewhere = [name for name in record.works_in if name not in (before, after)]
        record = replace(record, works_in=(after, *elsewhere))
    if immune != network.immune[person]:
        record = record.marked_immune(immune)
    return (*network.records[:person], record, *network.records[person + 1 :])


def _with_workplaces(
    records: Sequence[PersonRecord], new_names: Mapping[str, str]
) -> tuple[PersonRecord, ...]:
    """With the communities that staff work in renamed. One without a new name is dropped."""
    return tuple(
        replace(one, works_in=tuple(new_names[name] for name in one.works_in if name in new_names))
        if one.works_in
        else one
        for one in records
    )


def _regrouped(network: Network, person: int, groups: Mapping[str, str]) -> tuple[Grouping, ...]:
    groupings = {grouping.name: grouping for grouping in network.groupings}
    for name, group in groups.items():
        if name not in groupings:
            known = ", ".join(map(repr, groupings)) or "none"
            raise PlciError(f"There is no grouping {name!r}. The groupings are {known}.")
        cells = groupings[name].cells()
        cells[person] = group.strip() and _checked_name(group, "A group's name")
        moved = Grouping.of(name, cells, groupings[name].group_names)
        groupings[name] = moved.only(np.arange(network.people))
    return tuple(groupings.values())


def _fitted(network: Network, homes: Ints) -> tuple[Edges, tuple[str, ...]]:
    """The links, cut down to communities that have shrunk, and a sentence for each cut."""
    sizes, names = np.bincount(homes, minlength=network.communities), network.community_names
    links = network.links
    room = np.minimum(sizes[links.source], sizes[links.target])
    cut = np.flatnonzero(links.weight > room)
    words = []
    for at in cut[:LISTED_ADJUSTMENTS]:
        one, other = links.source[at], links.target[at]
        link = f"The travel link {names[one]}–{names[other]}"
        smaller = names[one if sizes[one] <= sizes[other] else other]
        words.append(
            f"{link} went from {links.weight[at]:g} to {counted(room[at], 'traveller')}, "
            f"the size of {smaller}."
            if room[at]
            else f"{link} was removed, since {smaller} is empty."
        )
    if cut.size > LISTED_ADJUSTMENTS:
        words.append(f"In all, {cut.size:,} travel links were cut down or removed.")
    return replace(links, weight=np.minimum(links.weight, room))[room > 0], tuple(words)


def _lost(counts: dict[tuple[str, str], int]) -> tuple[str, ...]:
    lost = [counted(number, *nouns) for nouns, number in counts.items() if number]
    return (f"Also removed: {', '.join(lost)}.",) if lost else ()
