"""The kinds of layer. Each knows its rates before scaling, and draws whom an exposure reaches."""

from typing import NamedTuple, Protocol

import numpy as np

from plci_core.base.arrays import Floats, Ints, ragged, ratio, starts_of, sums_by
from plci_core.network.edges import Adjacency, Edges
from plci_core.network.network import Network

# A weight of 1 would be an infinite rate.
HIGHEST_WEIGHT = 0.999
GUIDE_CELLS = 4


def rate_of(weight: Floats) -> Floats:
    """λ = −ln(1 − w)."""
    return -np.log1p(-np.minimum(weight, HIGHEST_WEIGHT))


class DaysOff(NamedTuple):
    """The `share` of a usual week that is spent at home, and the `compliance` on those days."""

    share: float = 0.0
    compliance: float = 0.0

    def remaining(self, max_limit: Floats | float) -> Floats:
        """The share of a contact's exposures that is left over a week."""
        return 1 - self.share * np.minimum(max_limit, self.compliance)


class Layer(Protocol):
    """Per person: `rate` in all, and the part of it that keeping communities apart would limit."""

    rate: Floats
    crossing: Floats

    def infections(self, k: float, days_off: DaysOff) -> float:
        """Σ_u Σ_v (1 − e^(−k × rate from u to v)), over the usual week."""

    def draw(self, sources: Ints, uniform: Floats) -> tuple[Ints, Floats | float]:
        """Whom each source exposes, and the `max_limit` of that exposure."""


class GroupLayer:
    """Even mixing within each group. `group` is −1 for a person in none."""

    def __init__(self, community: Ints, group: Ints, share: float, max_limit: float = 1) -> None:
        sizes = np.bincount(group + 1)
        self._members = np.argsort(group, kind="stable")
        self._first = starts_of(sizes)[group + 1]
        self._own = np.argsort(self._members)
        self._others = np.where(group >= 0, sizes[group + 1] - 1, 0)
        self._share, self._max_limit = share, max_limit
        self._sizes, self._people = np.unique(self._others[self._others > 0], return_counts=True)

        self.rate: Floats = np.where(self._others > 0, share, 0.0)
        _, cell, together = np.unique(
            group * (community.max() + 1) + community, return_inverse=True, return_counts=True
        )
        across = np.maximum(self._others - (together[cell] - 1), 0)
        self.crossing = max_limit * self.rate * ratio(across, self._others)

    def infections(self, k: float, days_off: DaysOff) -> float:
        rate = k * self._share * days_off.remaining(self._max_limit)
        return float(self._people * self._sizes @ -np.expm1(-rate / self._sizes))

    def draw(self, sources: Ints, uniform: Floats) -> tuple[Ints, float]:
        at = self._first.take(sources) + (uniform * self._others.take(sources)).astype(np.int64)
        at += at >= self._own.take(sources)
        return self._members.take(at), self._max_limit


class RotaLayer:
    """Even mixing within communities, where some staff divide their time between several.

    `person` and `community` list who spends time where, in order of person. `base` is the one
    community to which each would be fixed.
    """

    def __init__(self, person: Ints, community: Ints, base: Ints, share: float) -> None:
        self._posts = np.bincount(person)
        self._first_post, self._share = starts_of(self._posts), share
        time = 1 / self._posts[person]
        present = sums_by(community, time, int(community.max()) + 1)
        # A post's colleagues are the stretch of `_running` for its community, without its own.
        order = np.argsort(community, kind="stable")
        self._members, self._running = person[order], np.cumsum(time[order])[:-1]
        self._start = (np.cumsum(present) - present)[community]
        self._own_start = (np.cumsum(time[order]) - time[order])[np.argsort(order)]
        self._time, self._others = time, np.maximum(present[community] - time, 0)
        self._others[self._others < 1e-9] = 0
        self._community = community

        self.rate: Floats = np.where(sums_by(person, self._others, base.size) > 0, share, 0.0)
        _, cell = np.unique(community * (base.max() + 1) + base[person], return_inverse=True)
        across = present[community] - sums_by(cell, time, int(cell.max()) + 1)[cell]
        self.crossing = self.rate * sums_by(person, time * ratio(across, self._others), base.size)

    def infections(self, k: float, days_off: DaysOff) -> float:
        """Posts of one community and one share of time are alike, so each such kind counts once."""
        posts = np.column_stack([self._community, self._time, self._others])
        kinds, count = np.unique(posts, axis=0, return_counts=True)
        community, time, others = kinds.T
        pairs = count[:, None] * (count - np.eye(count.size)) * (community[:, None] == community)
        rate = k * self._share * days_off.remaining(1) * ratio(time, others)[:, None] * time
        return float((pairs * -np.expm1(-rate)).sum())

    def draw(self, sources: Ints, uniform: Floats) -> tuple[Ints, float]:
        rank, within = np.divmod(uniform * self._posts.take(sources), 1)
        post = self._first_post.take(sources) + rank.astype(np.int64)
        mark = self._start.take(post) + within * self._others.take(post)
        mark += self._time.take(post) * (mark >= self._own_start.take(post))
        targets = self._members.take(np.searchsorted(self._running, mark, side="right"))
        return np.where(self._others.take(post) > 0, targets, sources), 1.0


class Neighbours:
    """Each node's neighbours from the strongest down, by their running share of its weight."""

    def __init__(self, edges: Edges, weight: Floats, nodes: int) -> None:
        adjacency = Adjacency.of(edges, nodes)
        owner, _ = ragged(adjacency.degree)
        order = np.lexsort((-weight[adjacency.edge], owner))
        edge = adjacency.edge[order]
        self.owner, self.start, self.degree = owner, adjacency.start, adjacency.degree
        self.neighbour, self.weight = adjacency.neighbour[order], weight[edge]
        self.max_limit = edges.max_limit[edge]
        self.total = sums_by(owner, self.weight, nodes)
        running = np.cumsum(ratio(self.weight, self.total[owner]))
        self._running = np.append(running, np.inf)
        self._before = np.append(0, running)[self.start]
        self._cells = GUIDE_CELLS * self.degree
        node, cell = ragged(self._cells)
        self._guide = self._last_slots(node, cell / self._cells[node]).astype(np.int32)

    def count_reaching(self, nodes: Ints, shares: Floats) -> Ints:
        """How many of each node's strongest neighbours make up this share of its weight."""
        return self._last_slots(nodes, shares) + 1 - self.start.take(nodes)

    def slots(self, nodes: Ints, uniform: Floats) -> Ints:
        """A neighbour's slot for each node, drawn in proportion to the weights.

        A guide table answers most draws at once; a binary search would be most of a day's time.
        """
        cell = (uniform * self._cells.take(nodes)).astype(np.int64)
        slots = self._guide.take(GUIDE_CELLS * self.start.take(nodes) + cell).astype(np.int64)
        short = (self._running.take(slots) < self._before.take(nodes) + uniform).nonzero()[0]
        slots[short] = self._last_slots(nodes.take(short), uniform.take(short))
        return slots

    def _last_slots(self, nodes: Ints, shares: Floats) -> Ints:
        first = self.start.take(nodes)
        last = np.searchsorted(self._running, self._before.take(nodes) + shares)
        return np.minimum(np.maximum(last, first), first + self.degree.take(nodes) - 1)


class ContactLayer:
    """Recorded contacts, whose weights in `contacts` are their λ."""

    def __init__(self, network: Network, contacts: Neighbours, share: float) -> None:
        self._contacts, self._scale = contacts, share / contacts.total.mean()
        self.rate = self._scale * contacts.total
        across = network.community[contacts.owner] != network.community[contacts.neighbour]
        limited = contacts.weight * (across & (contacts.max_limit > 0))
        self.crossing = self._scale * sums_by(contacts.owner, limited, network.people)

    def infections(self, k: float, days_off: DaysOff) -> float:
        weight = self._contacts.weight
        if days_off.share:
            weight = weight * days_off.remaining(self._contacts.max_limit)
        return float(-np.expm1(-k * self._scale * weight).sum())

    def draw(self, sources: Ints, uniform: Floats) -> tuple[Ints, Floats]:
        slots = self._contacts.slots(sources, uniform)
        return self._contacts.neighbour.take(slots), self._contacts.max_limit.take(slots)


class TravelLayer:
    """Travel links. `meeting` is λ̂_j / λ̄: what one meeting in community j counts."""

    def __init__(self, network: Network, alpha: int, meeting: Floats) -> None:
        links, sizes = network.links, np.maximum(network.sizes, 1)
        traffic = alpha * links.weight * (meeting[links.source] + meeting[links.target])
        self._pairs = sizes[links.source] * sizes[links.target]
        self._pair_rate = traffic / self._pairs
        self._network, self._links = network, Neighbours(links, traffic, network.communities)
        self.rate = (self._links.total / sizes)[network.community]
        limited = self._links.weight * (self._links.max_limit > 0)
        self.crossing = (sums_by(self._links.owner, limited, sizes.size) / sizes)[network.community]

    def infections(self, k: float, days_off: DaysOff) -> float:
        rate = self._pair_rate * days_off.remaining(self._network.links.max_limit)
        return float(2 * self._pairs @ -np.expm1(-k * rate))

    def draw(self, sources: Ints, uniform: Floats) -> tuple[Ints, Floats]:
        network = self._network
        slots = self._links.slots(network.community.take(sources), uniform)
        there = self._links.neighbour.take(slots)
        # The draw's later digits, which the choice of a link hardly touched, choose the person.
        member = (uniform * 2**16 % 1 * network.sizes.take(there)).astype(np.int64)
        targets = network.members.take(network.member_start.take(there) + member)
        return targets, self._links.max_limit.take(slots)
