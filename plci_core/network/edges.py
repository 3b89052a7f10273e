"""Contacts and travel links: both are weighted pairs."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from plci_core.base.arrays import Floats, Ints, Mask, starts_of, sums_by


@dataclass(frozen=True, eq=False)
class Edges:
    """Unordered pairs, as parallel arrays.

    Contacts join people, and their weight is the chance of passing the infection on. Travel links
    join communities, and their weight is the number of travellers each way per timestamp.
    A `made_up` contact was drawn at random between people whose real contacts are not known.
    """

    source: Ints
    target: Ints
    weight: Floats
    max_limit: Floats
    made_up: Mask = field(default_factory=lambda: np.empty(0, dtype=bool))

    def __post_init__(self) -> None:
        if not self.made_up.size:
            object.__setattr__(self, "made_up", np.zeros(self.source.shape, dtype=bool))

    @classmethod
    def of(
        cls,
        source: ArrayLike = (),
        target: ArrayLike = (),
        weight: ArrayLike = 1.0,
        max_limit: ArrayLike = 1.0,
        made_up: ArrayLike = False,
    ) -> Self:
        """Edges from sequences of positions. One weight, limit or mark stands for all."""
        sources = np.array(source, dtype=np.int64)
        return cls(
            sources,
            np.array(target, dtype=np.int64),
            np.broadcast_to(np.asarray(weight, dtype=np.float64), sources.shape).copy(),
            np.broadcast_to(np.asarray(max_limit, dtype=np.float64), sources.shape).copy(),
            np.broadcast_to(np.asarray(made_up, dtype=bool), sources.shape).copy(),
        )

    def __len__(self) -> int:
        return self.source.size

    def __getitem__(self, chosen: Ints | Mask) -> "Edges":
        return Edges(
            self.source[chosen],
            self.target[chosen],
            self.weight[chosen],
            self.max_limit[chosen],
            self.made_up[chosen],
        )

    def among(self, stays: Mask) -> "Edges":
        """The edges between the nodes that stay, with those nodes numbered anew."""
        kept, position = self[stays[self.source] & stays[self.target]], np.cumsum(stays) - 1
        return replace(kept, source=position[kept.source], target=position[kept.target])

    def pair_keys(self, nodes: int) -> Ints:
        """One number per pair, the same whichever end comes first."""
        return pair_keys(self.source, self.target, nodes)

    def in_order(self, nodes: int) -> "Edges":
        """The same edges with the lower end first, sorted by their ends."""
        keys = self.pair_keys(nodes)
        if np.all(self.source <= self.target) and np.all(keys[1:] >= keys[:-1]):
            return self
        order = np.argsort(keys)
        low, high = np.divmod(keys[order], nodes)
        return Edges(low, high, self.weight[order], self.max_limit[order], self.made_up[order])


def pair_keys(source: Ints, target: Ints, nodes: int) -> Ints:
    return np.minimum(source, target) * nodes + np.maximum(source, target)


@dataclass(frozen=True, eq=False)
class Adjacency:
    """Every node's edges side by side, so that work can follow a few nodes and skip the rest.

    A node owns `degree[node]` slots from `start[node]` on. Each slot holds the neighbour, the
    edge's position in its `Edges`, and the weight.
    """

    start: Ints
    degree: Ints
    neighbour: Ints
    edge: Ints
    weight: Floats

    @classmethod
    def of(cls, edges: Edges, nodes: int) -> Self:
        owner = np.concatenate([edges.target, edges.source])
        bits = owner.size.bit_length()
        order = np.sort((owner << bits) | np.arange(owner.size)) & ((1 << bits) - 1)
        degree = np.bincount(owner, minlength=nodes)
        edge = order % max(len(edges), 1)
        neighbour = np.concatenate([edges.source, edges.target])[order]
        return cls(starts_of(degree), degree, neighbour, edge, edges.weight[edge])

    def slots(self, nodes: Ints) -> tuple[Ints, Ints]:
        """For every edge of these nodes: the node's position in `nodes`, and the slot."""
        degree = self.degree[nodes]
        owner = np.repeat(np.arange(nodes.size), degree)
        return owner, np.arange(owner.size) + (self.start[nodes] - starts_of(degree))[owner]


def merge_repeats(rows: Edges, nodes: int, rule: str) -> Edges:
    """One edge per pair, with its strictest limit. "auto" averages the sums of both directions."""
    keys, pair = np.unique(rows.pair_keys(nodes), return_inverse=True)
    weight = sums_by(pair, rows.weight, keys.size)
    if rule == "mean":
        weight /= np.bincount(pair, minlength=keys.size)
    elif rule == "max":
        weight[:] = 0
        np.maximum.at(weight, pair, rows.weight)
    elif rule == "auto":
        upwards = rows.source < rows.target
        up, down = (sums_by(pair, way, keys.size) > 0 for way in (upwards, ~upwards))
        weight[up & down] /= 2
    max_limit = np.ones(keys.size)
    np.minimum.at(max_limit, pair, rows.max_limit)
    low, high = np.divmod(keys, max(nodes, 1))
    return Edges(low, high, weight, max_limit)
