"""Networks of people and the events that they attend. Those who share an event are in contact."""

from dataclasses import replace

import numpy as np

from plci_core.base.words import counted
from plci_core.formats.tables.numbers import number
from plci_core.formats.tables.sheets import Sheet, check_cells


def with_marked_events(
    nodes: Sheet, edges: Sheet, layout: str, notes: list[str]
) -> tuple[Sheet, Sheet]:
    """networkx and igraph mark two kinds of node, but as often for patients and staff as events."""
    for at in nodes.named(["bipartite", "type"]):
        second = [cell.lower() in ("1", "true") for cell in nodes.columns[at]]
        kind = dict(zip(nodes.columns[0], second, strict=True))
        is_marked = {cell.lower() for cell in nodes.columns[at]} in ({"0", "1"}, {"false", "true"})
        if not is_marked or any(
            kind[a] == kind[b] for a, b in zip(*edges.columns[:2], strict=True)
        ):
            continue
        if layout == "attendance":
            ordered = nodes.only(sorted(range(len(nodes)), key=second.__getitem__))
            return with_events_as_contacts(ordered, edges, second.count(False), notes)
        notes.append(
            f"{nodes.name}: {nodes.cols[at].title} marks two kinds of node, and both are read as "
            "people. If the second kind are events or places, set the layout option to attendance."
        )
    return nodes, edges


def with_events_as_contacts(
    nodes: Sheet, edges: Sheet, people: int, notes: list[str]
) -> tuple[Sheet, Sheet]:
    """The first `people` nodes, with an edge for each pair that counts the events they share."""
    from scipy.sparse import coo_array, triu

    position = {node: at for at, node in enumerate(nodes.columns[0])}
    ends = np.array([[position[end] for end in cells] for cells in edges.columns[:2]], np.int64)
    person, event = ends.min(axis=0), ends.max(axis=0) - people
    if (stray := (person >= people) | (event < 0)).any():
        raise edges.error(
            int(np.argmax(stray)),
            "the network has two kinds of node, but this edge joins two of one kind. To read "
            "every node as a person, set the layout option to list.",
        )
    weights = [edges.columns[at] for at in edges.named(["weight"])] or [[""] * len(edges)]
    present = np.array([number(cell, ".") != 0 for cell in weights[0]], dtype=bool)
    events = len(nodes) - people
    marks = (np.ones(present.sum(), dtype=bool), (person[present], event[present]))
    attendance = coo_array(marks, shape=(people, events)).tocsr().astype(np.int64)
    sizes = attendance.sum(axis=0)
    check_cells(edges.name, 3 * min(int(sizes @ (sizes - 1)), people * (people - 1)) // 2)
    shared = triu(attendance @ attendance.T, 1).tocoo()
    notes.append(
        f"{nodes.name}: the network has two kinds of node. The first {people:,} are read as "
        f"people, and the other {counted(events, 'node')} as events: a pair's amount of contact is "
        "the number of events they share. If all are people, set the layout option to list."
    )
    ids = np.array(nodes.columns[0], dtype=object)
    meetings = list(map(str, shared.data.tolist()))
    pairs = replace(
        edges,
        header=("source", "target", "meetings"),
        columns=(ids[shared.row].tolist(), ids[shared.col].tolist(), meetings),
        rows=np.arange(1, shared.nnz + 1),
        row_noun="pair",
    )
    return nodes.only(range(people)), pairs
