"""To and from networkx, and through it the rest of the ecosystem."""

from typing import TYPE_CHECKING, Any

from plci_core.formats.graphs.graph import Graph
from plci_core.formats.options import ReadOptions
from plci_core.formats.reading import network_of
from plci_core.formats.review import Review
from plci_core.formats.saved_tables import network_tables
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.export import Table
from plci_core.formats.tables.saved_layout import GRAPH_TABLES, with_details_apart
from plci_core.network.network import Network

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(graph: "nx.Graph", **options: Any) -> Network:
    """Return the network in any kind of networkx graph.

    Args:
        graph: Its attributes count as the columns of a graph file.
        options: Those of `read_network` that say how to read, such as `weight_column`.

    >>> import networkx as nx
    >>> from_networkx(nx.karate_club_graph()).community_names
    ('Mr. Hi', 'Officer')
    """
    context = Context(ReadOptions(**options), name=str(graph.name))
    tables = Graph("The graph", by_line=False)
    tables.attributes = graph.graph
    for node, attributes in graph.nodes(data=True):
        tables.nodes.add({**attributes, "id": node})
    for source, target, attributes in graph.edges(data=True):
        tables.edges.add({**attributes, "source": source, "target": target})
    sheets = with_details_apart(tables.sheets(context.options, context.notes, tidy=False))
    context.learn_from(sheets)
    return network_of(sheets, context, Review())


def to_networkx(network: Network) -> "nx.Graph":
    """Return a graph whose nodes have `community` and `risk`, and edges `weight` and `max_limit`.

    Where the network has them, nodes also have `immune` and their groups, and edges `made_up`.
    The graph's attributes hold the rest, such as `communities`, `travel_links` and `notes`, so
    that `from_networkx` gives the same network back.

    Args:
        network: The network to convert.

    >>> import plci_core as plci
    >>> to_networkx(plci.example("toy")).number_of_nodes()
    24
    """
    return graph_of(network_tables(network))


def graph_of(tables: dict[str, Table]) -> "nx.Graph":
    import networkx as nx

    about = tables["about"].rows
    graph = nx.Graph(
        **{setting.replace(" ", "_"): value for setting, value in about if setting != "note"},
        communities=[name for (name,) in tables["community"].rows],
        notes=[value for setting, value in about if setting == "note"],
    )
    for record in filter(tables.__contains__, GRAPH_TABLES):
        table = tables[record]
        rows = [dict(zip(table.columns, row, strict=True)) for row in table.rows]
        graph.graph[GRAPH_TABLES[record]] = rows
    people, contacts = tables["person"], tables["contact"]
    graph.add_nodes_from(
        (person, dict(zip(people.columns[1:], values, strict=True)))
        for person, *values in people.rows
    )
    keys = ("weight", *contacts.columns[3:])
    graph.add_edges_from(
        (source, target, dict(zip(keys, values, strict=True)))
        for source, target, *values in contacts.rows
    )
    return graph
