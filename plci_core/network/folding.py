"""The paper's rule for contacts across communities: x such contacts make x travellers."""

from dataclasses import replace
from typing import Literal

import numpy as np

from plci_core.arrays import sums_by
from plci_core.network.edges import Edges, pair_keys
from plci_core.network.network import Network

Cross = Literal["auto", "fold", "keep"]


def with_cross_contacts(network: Network, cross: Cross) -> Network:
    """Fold the contacts across communities into travel links, or keep them, and note which.

    A link cannot carry more people than its smaller community has. `auto` folds only if every
    link fits; `fold` cuts the links that do not.
    """
    contacts, count = network.contacts, network.communities
    source, target = network.community[contacts.source], network.community[contacts.target]
    across = source != target
    if not across.any():
        return network
    subject = f"{across.sum():,} contacts across communities"
    if cross == "keep":
        return _noted(network, f"{subject} are kept as contacts.")

    keys, link = np.unique(
        np.concatenate(
            [pair_keys(source[across], target[across], count), network.links.pair_keys(count)]
        ),
        return_inverse=True,
    )
    low, high = np.divmod(keys, count)
    travellers = sums_by(
        link, np.concatenate([np.ones(across.sum()), network.links.weight]), keys.size
    )
    room = np.minimum(network.sizes[low], network.sizes[high])
    overfull = int((travellers > room).sum())
    if overfull and cross == "auto":
        return _noted(
            network,
            f"{subject} are kept as contacts: folded, {overfull:,} travel links would carry more "
            "people than their smaller community has.",
        )
    # A protected contact must not lose its protection by becoming a traveller.
    max_limit = np.ones(keys.size)
    np.minimum.at(
        max_limit, link, np.concatenate([contacts.max_limit[across], network.links.max_limit])
    )
    note = f"{subject} are folded into {keys.size:,} travel links, one traveller for each."
    if overfull:
        note += f" {overfull:,} of the links are cut to the size of their smaller community."
    links = Edges(low, high, np.minimum(travellers, room).astype(np.float64), max_limit)
    return replace(network, contacts=contacts[~across], links=links, notes=(*network.notes, note))


def _noted(network: Network, note: str) -> Network:
    return replace(network, notes=(*network.notes, note))
