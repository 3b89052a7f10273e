"""Nodes that hold other nodes, as yEd, Gephi and Cytoscape draw groups. They are not people."""

from collections.abc import Mapping
from dataclasses import replace

from plci_core.base.words import counted
from plci_core.formats.graphs.node_names import NAMES
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import names_for


def with_groups_as_column(
    nodes: Sheet, edges: Sheet, parents: Mapping[int, str], notes: list[str]
) -> tuple[Sheet, Sheet]:
    """Without the nodes that hold others, and with a column for the one that holds each person."""
    ids, holders = nodes.columns[0], set(parents.values())
    labels = [nodes.columns[at] for at in nodes.named(NAMES)]
    names = {
        node: next((cells[at] for cells in labels if cells[at]), node)
        for at, node in enumerate(ids)
        if node in holders
    }
    if not names:
        return nodes, edges
    if len(set(names.values())) < len(names):  # yEd calls every new group "Group"
        names = {node: f"{name} ({node})" for node, name in names.items()}
    people = [at for at, node in enumerate(ids) if node not in names]
    nodes = nodes.only(people)
    grouped = any(any(nodes.columns[at]) for at in nodes.named(names_for("community")))
    nodes = replace(
        nodes,
        header=(*nodes.header, "nested in" if grouped else "community"),
        columns=(*nodes.columns, [names.get(parents.get(at, ""), "") for at in people]),
    )
    ends = enumerate(zip(*edges.columns[:2], strict=True))
    kept = [at for at, (source, target) in ends if source not in names and target not in names]
    note = (
        f"{nodes.name}: nodes that hold others are groups, not people "
        f"({listed([*names.values()], 4)}). They make {nodes.cols[len(nodes.header) - 1].title}."
    )
    if len(kept) < len(edges):
        note += f" Dropped {counted(len(edges) - len(kept), 'edge')} to a whole group."
    notes.append(note)
    return nodes, edges.only(kept)
