"""Between the invented people of a census network and the real residents that they stand for."""

import math
import re
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from plci_core.base.arrays import Floats, ratio
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.network.network import Network

_ENTRY = re.compile(r"(.{1,300}?) *[=: ] *([0-9]{1,12}(?:[, ][0-9]{3}){0,3})")


def in_residents(network: Network, people: ArrayLike) -> Floats:
    """Counts of people by region (the last axis) as residents. Without a census, as they are."""
    counts = np.asarray(people, dtype=np.float64)
    return counts * ratio(network.regions.residents, network.sizes) if network.regions else counts


def residents_by_region(network: Network, ids: Iterable[str]) -> dict[str, float]:
    """The residents that these people stand for, by region, from the one with most."""
    homes = network.community[np.unique(network.positions_of(ids))]
    people = np.bincount(homes, minlength=network.communities)
    residents = in_residents(network, people)
    order = np.argsort(-residents, kind="stable")
    return {network.community_names[at]: float(residents[at]) for at in order if people[at]}


def people_for(network: Network, cases: Mapping[str, float]) -> list[str]:
    """The ids that stand for so many residents of each region: at least one person in each.

    They are the people with the most usual amount of contact, so that no chance of who was taken
    decides the outbreak.
    """
    contacts, ids = network.contacts, []
    ends = np.concatenate([contacts.source, contacts.target])
    contact = np.bincount(ends, np.tile(contacts.weight, 2), network.people)
    residents = in_residents(network, network.sizes)
    for name, count in cases.items():
        region = region_position(network, name)
        members, most = np.flatnonzero(network.community == region), round(residents[region])
        if not 0 < count <= most:
            raise PlciError(
                f"The first cases in {name} must be from 1 to its {most:,} residents; "
                f"{count:,.0f} is not allowed."
            )
        unusual = np.abs(contact[members] - contact[members].mean())
        people = max(1, round(count / residents[region] * members.size))
        ids += network.ids[np.sort(members[np.argsort(unusual, kind="stable")[:people]])].tolist()
    return ids


def region_position(network: Network, name: str) -> int:
    """Letter case is ignored, where that leaves one region."""
    alike = [one for one in network.community_names if one.casefold() == name.casefold()]
    return network.community_position(alike[0] if len(alike) == 1 else name)


def ids_of_entries(network: Network, entries: Iterable[str]) -> list[str]:
    """First cases as ids. With a census, an entry may be a region, or REGION=RESIDENTS."""
    if not network.regions:
        return list(entries)
    ids, cases = _ids_and_cases(network, entries)
    return ids + people_for(network, cases)


def rounding_in_words(network: Network, entries: Iterable[str]) -> str:
    """What the first cases became, where whole people are over a tenth from them. Otherwise ""."""
    asked = _ids_and_cases(network, entries)[1] if network.regions else {}
    taken = residents_by_region(network, people_for(network, asked)) if asked else {}
    changes = [
        f"{counted(round(count), 'case')} in {name} became {rounded(taken[name], 2)}"
        for name, count in asked.items()
        if abs(taken[name] - count) > max(count / 10, 1)
    ]
    if not changes:
        return ""
    return (
        f"{'; '.join(changes)}, since one simulated person stands for about "
        f"{rounded(network.scale, 2)} residents."
    )


def _ids_and_cases(network: Network, entries: Iterable[str]) -> tuple[list[str], dict[str, float]]:
    known, ids, cases = set(network.ids.tolist()), [], dict[str, float]()
    for entry in entries:
        if entry in known:
            ids.append(entry)
            continue
        numbered = _ENTRY.fullmatch(entry) if entry not in network.community_names else None
        at = region_position(network, numbered[1] if numbered else entry)
        name = network.community_names[at]
        cases[name] = cases.get(name, 0) + (int(re.sub("[, ]", "", numbered[2])) if numbered else 1)
    return ids, cases


def rounded(residents: float, digits: int = 3) -> str:
    """Residents to no more digits than simulated people can tell.

    >>> rounded(87_153.2), rounded(87_153.2, 2), rounded(12.4), rounded(0.3), rounded(0)
    ('87,200', '87,000', '12', '0', '0')
    """
    places = digits - 1 - math.floor(math.log10(max(abs(residents), 1)))
    return f"{round(residents, min(places, 0)):z,.0f}".replace("-", "−")


def residents_in_words(residents: Mapping[str, float], most: int = 6) -> str:
    """
    >>> residents_in_words({"Coast": 1234, "Hills": 617})
    'about 1,200 residents in Coast, 620 in Hills'
    """
    if not residents:
        return "none"
    parts = [f"{rounded(count, 2)} in {name}" for name, count in residents.items()]
    more = f", and some in {len(parts) - most:,} more" * (len(parts) > most)
    return f"about {', '.join(parts[:most]).replace(' in ', ' residents in ', 1)}{more}"


def how_coarse(scale: float) -> str:
    """The caution that goes with every figure in residents."""
    if scale < 1.5:
        return "The residents and their contacts are simulated, so every figure is rough."
    return (
        f"Figures are rough: one simulated person stands for about {rounded(scale, 2)} residents, "
        "so smaller outbreaks cannot be seen, and chance plays a larger part than in real life."
    )
