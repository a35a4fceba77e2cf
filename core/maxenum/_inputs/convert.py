"""The graphs that a Python caller already holds."""

import numbers
import sys
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

from maxenum._errors import GraphError
from maxenum._graphs.build import build_graph
from maxenum._graphs.columns import columns_of
from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import from_molecule


def as_graph(graph: object) -> Graph:
    """Take a Graph, any NetworkX graph or an RDKit molecule."""
    if isinstance(graph, Graph):
        return graph
    # Whoever holds such an object has imported its library, so we never need to.
    if "networkx" in sys.modules and isinstance(graph, sys.modules["networkx"].Graph):
        return _from_networkx(graph)
    if "rdkit.Chem" in sys.modules and isinstance(graph, sys.modules["rdkit.Chem"].Mol):
        return from_molecule(graph)
    raise GraphError(
        f"Expected a maxenum.Graph, a NetworkX graph or an RDKit molecule, not "
        f"{type(graph).__name__}. Read a file with maxenum.read_graph."
    )


def _from_networkx(graph: Any) -> Graph:
    nodes = list(graph)
    place = {node: number for number, node in enumerate(nodes)}
    edges = list(graph.edges(data=True))
    return build_graph(
        _names(nodes),
        [(place[u], place[v]) for u, v, _ in edges],
        directed=graph.is_directed(),
        node_attributes=columns_of([data for _, data in graph.nodes(data=True)]),
        edge_attributes=columns_of([data for _, _, data in edges]),
        format="networkx",
        objects=nodes,
    )


def _names(nodes: Sequence[Hashable]) -> list[str]:
    """A different name for each node, even for 1 and "1"."""
    names = [_name(node) for node in nodes]
    uses = Counter(names)
    if len(uses) == len(names):
        return names
    for number, (node, name) in enumerate(zip(nodes, list(names), strict=True)):
        if uses[name] > 1 and type(node) is not str:
            name = f"{name} ({type(node).__name__})"
            names[number] = f"{name} {number}" if name in uses else name
            uses[name] += 1
    return names


def _name(node: Hashable) -> str:
    if isinstance(node, numbers.Integral) and not isinstance(node, bool):
        return str(int(node))
    if isinstance(node, frozenset):  # its own text follows the hash seed
        return "{" + ", ".join(sorted(map(_name, node))) + "}"
    if isinstance(node, tuple):
        return "(" + ", ".join(map(_name, node)) + ")"
    return str(node)
