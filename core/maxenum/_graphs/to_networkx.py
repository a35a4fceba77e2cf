"""A graph as NetworkX has it, for properties written in Python."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from maxenum._graphs.model import Column, Graph, Value

if TYPE_CHECKING:
    import networkx as nx


def to_networkx(graph: Graph, directed: bool = False) -> "nx.Graph[Any]":
    """With `directed`, both arcs of an edge carry its attributes."""
    import networkx as nx

    nodes = graph.names if graph.objects is None else graph.objects
    edges = {
        (u, v): _attributes(graph.edge_attributes, number)
        for number, (u, v) in enumerate(graph.edges.tolist())
    }
    links = graph.arcs if directed and graph.arcs is not None else graph.edges
    result: nx.Graph[Any] = nx.DiGraph() if directed else nx.Graph()
    result.add_nodes_from(
        (node, _attributes(graph.node_attributes, number)) for number, node in enumerate(nodes)
    )
    result.add_edges_from(
        (nodes[u], nodes[v], edges.get((min(u, v), max(u, v)), {})) for u, v in links.tolist()
    )
    return result


def _attributes(columns: Mapping[str, Column], item: int) -> dict[str, Value]:
    codes = ((name, column, column.codes[item]) for name, column in columns.items())
    return {name: column.values[code] for name, column, code in codes if code >= 0}
