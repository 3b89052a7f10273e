"""Which attribute of a graph's nodes holds the ids that people know them by."""

from collections.abc import Sequence
from dataclasses import replace

from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.sheets import Sheet

NAMES = ("name", "label", "sharedname", "idattribute")


def with_names(
    nodes: Sheet,
    edges: Sheet,
    choice: str | None,
    usual: Sequence[str],
    beside: Sequence[Sheet],
    notes: list[str],
) -> tuple[Sheet, Sheet]:
    """Both tables with the ids of the chosen attribute, or else of the likeliest."""
    column: int | None = nodes.find(choice) if choice else None
    if choice and column is None and not beside:
        raise nodes.no_column(choice, "id")
    if column is None:
        column = _likeliest(nodes, usual, beside, notes)
    if not column:
        return nodes, edges
    notes.append(f"{nodes.name}: {nodes.cols[column].title} is the id.")
    check_different(nodes, column)
    new = dict(zip(nodes.columns[0], nodes.columns[column], strict=True))
    source, target = ([new[end] for end in ends] for ends in edges.columns[:2])
    return (
        replace(nodes, columns=(nodes.columns[column], *nodes.columns[1:])),
        replace(edges, columns=(source, target, *edges.columns[2:])),
    )


def _likeliest(
    nodes: Sheet, usual: Sequence[str], beside: Sequence[Sheet], notes: list[str]
) -> int:
    """The format's usual names, unless the tables beside the graph plainly use others."""
    fit = [at for at in nodes.named(NAMES) if len(set(nodes.columns[at]) - {""}) == len(nodes)]
    expected = nodes.named(usual)
    column = next((at for at in expected if at in fit), 0)
    if beside and fit:
        theirs = [set(map(str.casefold, cells)) for sheet in beside for cells in sheet.columns[:30]]

        def shared(at: int) -> int:
            ours = set(map(str.casefold, nodes.columns[at]))
            return max((len(ours & cells) for cells in theirs), default=0)

        best = max([0, *fit], key=shared)
        column = best if shared(best) > 2 * shared(column) else column
    if expected and not set(expected) & set(fit) and any(nodes.columns[expected[0]]):
        notes.append(
            f"{nodes.name}: {nodes.cols[expected[0]].title} has gaps or repeats, so it is "
            "not the id."
        )
    return column


def check_different(nodes: Sheet, column: int) -> None:
    seen = set()
    for at, node in enumerate(nodes.filled(column, "the node's id")):
        if node in seen:
            raise nodes.error(at, f"there is already a node {shown(node)}.")
        seen.add(node)
