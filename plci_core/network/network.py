"""The network: people in communities, contacts between people, travel between communities."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

import plci_core
from plci_core.base.arrays import Floats, Ints, Mask, lookup, no_floats, ratio, starts_of, sums_by
from plci_core.base.errors import PlciError
from plci_core.network.checks import check_network
from plci_core.network.edges import Adjacency, Edges
from plci_core.network.groupings import COMMUNITY, REGION, Grouping, Noun, group_noun
from plci_core.network.records import NO_RECORD, PersonRecord
from plci_core.network.regions import Regions

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """People in communities, contacts between people, and travel between communities.

    It is immutable, and comes from `read_network`, `example`, `generate` or `from_networkx`.
    People and communities are referred to by position. Contacts and links are kept sorted by their
    ends, so the order of a file's rows never changes a result.

    Attributes:
        name: What the network is called.
        notes: What was assumed when it was read or made.
        people: How many people it has.
        ids: Each person's id, as text.
        risk: How much each person's infection counts.
        immune: Whether each person is immune.
        communities: How many communities it has.
        community: The position of each person's community.
        community_names: Each community's name.
        community_kind: The heading of the column that the communities came from.
        groupings: The further columns that put people in groups.
        household_column: The heading of whichever column holds the households.
        contacts: The arrays `source`, `target`, `weight` and `max_limit`, with an entry each.
        links: The same for travel links, whose weight is the travellers each way.
        regions: The real residents and flows, for a network made from a census.
        records: Each person's `name`, `role`, `immunisations` and `high_risk`, if the list has any.

    Methods:
        from_networkx(graph, **options): Return a graph's network. The options are `read_network`'s.
        to_networkx(): Return a graph of the people and contacts, with travel in its attributes.

    >>> from plci_core import example
    >>> villages = example("toy")
    >>> villages.people, villages.community_names
    (24, ('North', 'South', 'East'))
    >>> len(Network.from_networkx(villages.to_networkx()).links)
    2
    """

    ids: NDArray[np.object_]
    community: Ints
    community_names: tuple[str, ...]
    contacts: Edges = field(default_factory=Edges.of)
    links: Edges = field(default_factory=Edges.of)
    risk: Floats = field(default_factory=no_floats)
    name: str = ""
    notes: tuple[str, ...] = ()
    community_kind: str = ""
    groupings: tuple[Grouping, ...] = ()
    household_column: str = ""
    immune: Mask = field(default_factory=lambda: np.empty(0, dtype=bool))
    regions: Regions | None = None
    records: tuple[PersonRecord, ...] = ()

    def __post_init__(self) -> None:
        if not self.risk.size:
            object.__setattr__(self, "risk", np.ones(self.people))
        if not self.immune.size:
            object.__setattr__(self, "immune", np.zeros(self.people, dtype=bool))
        check_network(self)
        object.__setattr__(self, "contacts", self.contacts.in_order(self.people))
        object.__setattr__(self, "links", self.links.in_order(self.communities))

    @classmethod
    def of(
        cls,
        ids: Iterable[object],
        community: ArrayLike,
        community_names: Iterable[object],
        contacts: Edges | None = None,
        links: Edges | None = None,
        risk: ArrayLike = (),
        name: str = "",
        notes: Sequence[str] = (),
        *,
        community_kind: str = "",
        groupings: Iterable[Grouping] = (),
        household_column: str = "",
        immune: ArrayLike = (),
        regions: Regions | None = None,
        records: Iterable[PersonRecord] = (),
    ) -> "Network":
        """A network from plain sequences."""
        return cls(
            np.array(list(map(str, ids)), dtype=object),
            np.array(community, dtype=np.int64),
            tuple(map(str, community_names)),
            contacts or Edges.of(),
            links or Edges.of(),
            np.array(risk, dtype=np.float64),
            name,
            tuple(notes),
            community_kind,
            tuple(groupings),
            household_column,
            np.array(immune, dtype=bool),
            regions,
            tuple(records),
        )

    @classmethod
    def from_networkx(cls, graph: "nx.Graph", **options: Any) -> "Network":
        """Read a graph as a graph file would be read; `options` are those of `read_network`."""
        return plci_core.from_networkx(graph, **options)

    def to_networkx(self) -> "nx.Graph":
        """People as nodes and contacts as edges; travel links go in the graph's attributes."""
        return plci_core.to_networkx(self)

    def __repr__(self) -> str:
        return (
            f"<Network {self.name!r}: {self.people} people, {len(self.contacts)} contacts, "
            f"{self.communities} communities, {len(self.links)} travel links>"
        )

    def __getstate__(self) -> dict[str, Any]:
        # Worker processes rebuild the cached tables faster than they could receive them.
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    @property
    def people(self) -> int:
        return self.ids.size

    @property
    def communities(self) -> int:
        return len(self.community_names)

    @property
    def noun(self) -> Noun:
        """What to call the communities: classes, wards, regions and so on."""
        noun = group_noun(self.community_kind)
        return REGION if self.regions and noun == COMMUNITY else noun

    @property
    def scale(self) -> float:
        """The residents that one person stands for: 1, unless it was made from a census."""
        return float(self.regions.residents.sum()) / max(self.people, 1) if self.regions else 1.0

    @cached_property
    def commuters(self) -> Floats:
        """The real people on each travel link, both directions together.

        A census gives them. For a link that was added or edited since, they follow from the scale.
        """
        scaled = 2 * self.links.weight * self.scale
        if not self.regions:
            return scaled
        count = self.communities
        routes = self.regions.routes.in_order(count)
        counted = lookup(routes.pair_keys(count), routes.weight, self.links.pair_keys(count))
        return np.where(counted > 0, counted, scaled)

    @property
    def households(self) -> Grouping | None:
        """Who lives with whom, if that is known. The communities themselves may be households."""
        if not self.household_column:
            return None
        if self.household_column == self.community_kind:
            return Grouping(self.community_kind, self.community_names, self.community)
        return next(one for one in self.groupings if one.name == self.household_column)

    def record_of(self, person: int) -> PersonRecord:
        return self.records[person] if self.records else NO_RECORD

    def name_of(self, person: int) -> str:
        """Their name if the list has one, and otherwise their id."""
        return self.record_of(person).name or str(self.ids[person])

    @cached_property
    def sizes(self) -> Ints:
        """N_j: the people in each community."""
        return np.bincount(self.community, minlength=self.communities)

    @cached_property
    def members(self) -> Ints:
        """Everyone, community by community; community j starts at `member_start[j]`."""
        return np.argsort(self.community, kind="stable")

    @cached_property
    def member_start(self) -> Ints:
        return starts_of(self.sizes)

    @cached_property
    def adjacency(self) -> Adjacency:
        return Adjacency.of(self.contacts, self.people)

    @cached_property
    def mean_weight(self) -> float:
        return float(self.contacts.weight.mean()) if len(self.contacts) else 0.0

    @cached_property
    def community_weight(self) -> Floats:
        """Ŵ_j: the mean weight inside each community, or the network's where it has no contact."""
        count, total = self.contacts_inside()
        return ratio(total, count, otherwise=self.mean_weight)

    @cached_property
    def community_degree(self) -> Floats:
        """D̂_j: the mean number of contacts of each community's people."""
        return ratio(sums_by(self.community, self.adjacency.degree, self.communities), self.sizes)

    def contacts_inside(self) -> tuple[Ints, Floats]:
        """The number and the summed weight of the contacts inside each community."""
        home = self.community[self.contacts.source]
        home[home != self.community[self.contacts.target]] = self.communities  # a spare group
        return (
            np.bincount(home, minlength=self.communities + 1)[:-1],
            sums_by(home, self.contacts.weight, self.communities + 1)[:-1],
        )

    @cached_property
    def _position(self) -> dict[str, int]:
        return _positions_by_name(self.ids.tolist())

    def positions_of(self, ids: Iterable[object]) -> Ints:
        """The positions of the people with these ids."""
        wanted = [text if text in self._position else _composed(text) for text in map(str, ids)]
        unknown = [text for text in wanted if text not in self._position]
        if unknown:
            raise PlciError(
                f"Nobody in the network has the id {_some(unknown)}. "
                f"Its {self.people:,} ids are {_some(self.ids[:6].tolist()) or 'none'}."
            )
        return np.array([self._position[text] for text in wanted], dtype=np.int64)

    def community_position(self, name: str) -> int:
        if name in self.community_names:
            return self.community_names.index(name)
        position = _positions_by_name(self.community_names).get(_composed(name))
        if position is None:
            raise PlciError(
                f"There is no community {name!r}. "
                f"The communities are {_some(self.community_names, 12) or 'none'}."
            )
        return position


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _positions_by_name(names: Sequence[str]) -> dict[str, int]:
    """Under its own spelling, and with accents composed: é may be one character or two."""
    exact = dict(zip(names, range(len(names)), strict=True))
    if unicodedata.is_normalized("NFC", "\n".join(names)):
        return exact
    return {_composed(name): at for name, at in exact.items()} | exact


def _some(texts: Sequence[str], most: int = 5) -> str:
    return ", ".join(map(repr, texts[:most])) + (", …" if len(texts) > most else "")
