"""All the layers of a network together, and the scale k at which they give a case's R."""

from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from plci_core.base.arrays import Floats, Ints, ratio
from plci_core.base.errors import PlciError
from plci_core.network.network import Network
from plci_core.response.mixing.layers import (
    ContactLayer,
    DaysOff,
    GroupLayer,
    Layer,
    Neighbours,
    RotaLayer,
    TravelLayer,
    rate_of,
)
from plci_core.response.mixing.shares import COMMUNITY, CONTACTS, EVERYONE, HOUSEHOLD
from plci_core.response.roles import Roles

# Without recorded contacts, a traveller's meeting counts as one of so many usual contacts.
USUAL_CONTACTS = 8
# Past so many exposures per case, nearly all of them hit the same few people again.
MOST_EXPOSURES = 200
# Sums of whole multiples of this are exact, so costs cannot depend on the order of adding.
COST_STEP = 2.0**-20


class Exposures(NamedTuple):
    """Who exposes whom in which lane, by which `layer`, and how far that contact can be limited."""

    lane: Ints
    source: Ints
    target: Ints
    layer: NDArray[np.int8]
    max_limit: Floats

    def only(self, chosen: Ints) -> Self:
        columns: list[Any] = [values.take(chosen) for values in self]
        return type(self)(*columns)


class Mixing:
    """Who meets whom.

    Attributes:
        rate: Each person's exposures at k = 1.
        crossing: The share of them that goes to another community.
    """

    def __init__(
        self,
        network: Network,
        roles: Roles,
        shares: dict[str, float],
        alpha: int,
        days_off: DaysOff,
    ) -> None:
        self.network, self.shares, self._roles, self._days_off = network, shares, roles, days_off
        recorded = network.contacts[~network.contacts.made_up]
        self.contacts = Neighbours(recorded, rate_of(recorded.weight), network.people)
        self._names = [name for name, share in shares.items() if share]
        self._layers = [self._layer(name, shares[name]) for name in self._names]
        if len(network.links) and alpha:
            self._layers.append(TravelLayer(network, alpha, self._meeting_rates()))
        nobody = np.zeros(network.people)
        running = np.cumsum([nobody, *(layer.rate for layer in self._layers)], axis=0)
        self.rate: Floats = running[-1]
        self._layer_ends = ratio(running[1:-1], self.rate)
        crossing = ratio(sum((layer.crossing for layer in self._layers), nobody), self.rate)
        self.crossing: Floats = np.round(crossing / COST_STEP) * COST_STEP

    def r_at(self, k: float) -> float:
        """Published values of R include weekends, so it is that of the usual week."""
        return sum(one.infections(k, self._days_off) for one in self._layers) / self.network.people

    def layer_number(self, name: str) -> int | None:
        """As `Exposures.layer` has it. None for a layer without a share."""
        return self._names.index(name) if name in self._names else None

    def share_by(self, layer: int) -> Floats:
        """The share of each person's exposures that one layer carries."""
        return ratio(self._layers[layer].rate, self.rate)

    @property
    def highest_k(self) -> float:
        return MOST_EXPOSURES / max(float(self.rate.mean()), 1e-9)

    def k_for(self, r: float) -> float:
        from scipy.optimize import brentq

        most = min(self.r_at(self.highest_k), self.network.people - 1)
        if r >= most and r > 0:
            raise PlciError(
                f"An R of {r:g} is out of reach: in this network a case can infect fewer than "
                f"{most:.3g} people on average. Set a lower R, use a larger network, or give a "
                "wider layer more of the spread, as in the shares everyone=0.3."
            )
        return float(brentq(lambda k: self.r_at(k) - r, 0, self.highest_k)) if r else 0.0

    def draw(self, lane: Ints, source: Ints, layer_draw: Floats, target_draw: Floats) -> Exposures:
        """An exposure from each source, decided by two uniform numbers."""
        chosen = np.zeros(source.size, dtype=np.int8)
        targets, max_limit = np.empty_like(source), np.empty(source.size)
        if len(self._layers) == 1:
            targets, max_limit[:] = self._layers[0].draw(source, target_draw)
            return Exposures(lane, source, targets, chosen, max_limit)
        for ends in self._layer_ends:
            chosen += layer_draw >= ends.take(source)
        for number, layer in enumerate(self._layers):
            own = (chosen == number).nonzero()[0]
            targets[own], max_limit[own] = layer.draw(source.take(own), target_draw.take(own))
        return Exposures(lane, source, targets, chosen, max_limit)

    def _layer(self, name: str, share: float) -> Layer:
        network, base = self.network, self._roles.base
        if name == CONTACTS:
            return ContactLayer(network, self.contacts, share)
        if name == HOUSEHOLD and network.households:
            return GroupLayer(base, network.households.group, share, max_limit=0)
        if name == COMMUNITY and self._roles.rota:
            return RotaLayer(*self._roles.rota, base, share)
        groups = {grouping.name: grouping.group for grouping in network.groupings}
        groups |= {COMMUNITY: network.community, EVERYONE: np.zeros_like(network.community)}
        return GroupLayer(base, groups[name], share)

    def _meeting_rates(self) -> Floats:
        """λ̂_j / λ̄, from recorded contacts only."""
        network = self.network
        if not len(network.contacts) or network.contacts.made_up.any():
            return np.full(network.communities, 1 / USUAL_CONTACTS)
        return rate_of(network.community_weight) / self.contacts.total.mean()
