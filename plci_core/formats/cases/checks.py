"""Moved to `plci_core.formats.cases.days` and to `PeopleFinder`."""

from plci_core.formats.cases.days import LONGEST_GAP
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder

__all__ = ["LONGEST_GAP", "group_in"]


def group_in(network: Network, groups: object, text: str) -> str | None:
    return PeopleFinder(network).find_community(text)
