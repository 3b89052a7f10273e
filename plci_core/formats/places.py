"""Places with their populations, as plain values. Nobody in them is made up."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.formats.tables.spellings import place_key
from plci_core.formats.vocabulary.headings import words
from plci_core.formats.vocabulary.values import phrases
from plci_core.network.edges import Edges
from plci_core.network.network import Network
from plci_core.network.regions import Outline, Regions


@dataclass(frozen=True, eq=False)
class Places:
    """States, counties or schools, in the order of their table.

    Attributes:
        names: Each place's name as its table spells it, or its code if the table has no names.
        population: Each place's residents, or pupils.
        flows: The one-way flows as listed, between positions. A route may be there in both
            directions. Those within a place, and those of nobody, are left out.
        centres: Each place's x and y, or NaN.
        outlines: Each place's rings of points, if a map gives them.
        kind: The heading of the column of places.
        spellings: The table's other columns, such as codes and abbreviations.
        notes: What was assumed in reading them.
    """

    names: tuple[str, ...]
    population: Floats
    flows: Edges
    centres: Floats
    outlines: tuple[Outline, ...]
    kind: str = ""
    spellings: tuple[tuple[str, ...], ...] = ()
    notes: tuple[str, ...] = ()

    @classmethod
    def of(cls, network: Network, name: str) -> "Places":
        """Return the places of a saved network: its census, or else its communities."""
        regions, links = network.regions or Regions(network.sizes.astype(float)), network.links
        if not network.people:
            raise PlciError(f"{name} has no places with people in them.")
        ends = (
            np.concatenate([links.source, links.target]),
            np.concatenate([links.target, links.source]),
        )
        flows = Edges.of(*ends, np.tile(network.commuters / 2, 2))
        return cls(
            network.community_names,
            regions.residents,
            flows,
            regions.centres,
            regions.outlines,
            network.community_kind,
        )

    def find(self, text: str) -> int | None:
        """Return the position of the place with this name, code or abbreviation, or None."""
        found = (self._positions.get(key) for key in (text, *_keys(text)))
        return next((at for at in found if at is not None), None)

    @cached_property
    def _positions(self) -> dict[str, int]:
        """By every spelling that only one place has. An earlier column wins."""
        found = {name: at for at, name in enumerate(self.names)}
        for cells in (self.names, *self.spellings):
            keys = [(key, at) for at, cell in enumerate(cells) for key in _keys(cell)]
            uses = Counter(key for key, _ in keys)
            found = {key: at for key, at in keys if uses[key] == 1} | found
        return found


def _keys(text: str) -> list[str]:
    """Censuses pad codes: state 01 is also 01000. A US state goes by its postal code too."""
    code = place_key(text)
    if code.isdecimal():
        return [code, *([code[:-3]] if code.endswith("000") and len(code) in (4, 5) else [])]
    name = "".join(words(text))
    state = phrases("us_state").get(words(text), "").casefold()
    return list(dict.fromkeys(filter(None, (name, state))))
