"""The options for households and immunity, on a network that we saved with both."""

from dataclasses import replace

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.formats.options import ReadOptions
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.column_names import plain
from plci_core.network.network import Network


def with_chosen_columns(network: Network, options: ReadOptions) -> Network:
    if choice := options.household_column:
        names = [
            name
            for name in (network.community_kind, *(one.name for one in network.groupings))
            if name
        ]
        name = next((name for name in names if plain(name) == plain(choice)), "")
        if not name and choice.lower() != "none":
            raise PlciError(
                f"The saved network has no grouping {shown(choice)} to use as the households. It "
                f"has {listed(names) or 'none'}."
            )
        network = replace(network, household_column=name)
    if (choice := plain(options.immune_column or "immune")) not in ("immune", "none"):
        raise PlciError("In a saved network the immune column can only be 'immune' or 'none'.")
    if choice == "none":
        records = tuple(replace(record, immunisations=()) for record in network.records)
        network = replace(network, immune=np.zeros(network.people, dtype=bool), records=records)
    return network
