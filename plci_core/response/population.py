"""The people as the rules see them: households, wider groups, and the words for each."""

from functools import cached_property

import numpy as np

from plci_core.base.arrays import Ints, ragged, starts_of
from plci_core.base.errors import PlciError
from plci_core.network.groupings import Grouping, Noun, group_noun
from plci_core.network.network import Network

MOST_PEOPLE = 2_000_000


def as_network(network: Network | int) -> Network:
    """A number stands for so many unnamed people who mix evenly."""
    if isinstance(network, Network):
        people = network.people
    elif isinstance(network, int | np.integer) and not isinstance(network, bool):
        people = int(network)
    else:
        raise PlciError(
            "Give a network from read_network, example or generate, or a number of people; "
            f"a {type(network).__name__} is not allowed."
        )
    if not 2 <= people <= MOST_PEOPLE:
        raise PlciError(
            f"An outbreak needs from 2 to {MOST_PEOPLE:,} people; {people:,} is not allowed."
        )
    if isinstance(network, Network):
        return network
    return Network.of(
        range(1, people + 1), np.zeros(people), ["Everyone"], name=f"{people:,} people"
    )


class Households:
    def __init__(self, network: Network) -> None:
        known = network.households
        self.household = known.group if known else np.full(network.people, -1)
        sizes = np.bincount(self.household + 1)
        self._members = np.argsort(self.household, kind="stable")
        self._first = starts_of(sizes)[self.household + 1]
        self._size = np.where(self.household >= 0, sizes[self.household + 1], 0)
        self.any_shared = bool((self._size > 1).any())

    def others(self, persons: Ints) -> tuple[Ints, Ints]:
        """For everyone who lives with one of these: that one's position here, and the person."""
        owner, rank = ragged(self._size.take(persons))
        members = self._members.take(self._first.take(persons).take(owner) + rank)
        other = members != persons.take(owner)
        return owner[other], members[other]


class WiderGroups:
    """The finest grouping that holds whole communities, as year groups hold classes.

    `of_community` is −1 for a community in no such group.
    """

    def __init__(self, network: Network) -> None:
        fitting = [one for one in network.groupings if _holds_communities(network, one)]
        self.grouping = max(fitting, key=lambda one: len(one.group_names), default=None)
        self.names = self.grouping.group_names if self.grouping else ()
        self.of_community = np.full(network.communities, -1)
        if self.grouping:
            self.of_community[network.community] = self.grouping.group

    @cached_property
    def noun(self) -> Noun:
        noun = group_noun(self.grouping.name if self.grouping else "")
        return Noun("wider group", "wider groups") if noun.one == "community" else noun

    def title(self, group: int) -> str:
        """Such as "year group 3", but not "year group Year 3"."""
        name = self.names[group]
        return name if self.noun.one.split()[0] in name.casefold() else f"{self.noun.one} {name}"


def _holds_communities(network: Network, grouping: Grouping) -> bool:
    first_member = network.members[np.minimum(network.member_start, network.people - 1)]
    whole = (grouping.group == grouping.group[first_member][network.community]).all()
    several = 1 < len(grouping.group_names) < np.count_nonzero(grouping.group[first_member] >= 0)
    return bool(whole and several)
