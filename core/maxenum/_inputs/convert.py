"""The graphs that a Python caller already holds."""

import numbers
import sys
from collections import Counter
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.collection import Member
from maxenum._graphs.columns import columns_of
from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import from_molecule
from maxenum._inputs.finish import finish
from maxenum._inputs.inline import named_smiles
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.series import collect


def as_graph(graph: object) -> Graph:
    """Take a Graph, any NetworkX graph or an RDKit molecule."""
    if isinstance(graph, Graph):
        return graph
    # Whoever holds such an object has imported its library, so we never need to.
    if "networkx" in sys.modules and isinstance(graph, sys.modules["networkx"].Graph):
        return finish(_from_networkx(graph), ReadOptions(), Limits())
    if "rdkit.Chem" in sys.modules and isinstance(graph, sys.modules["rdkit.Chem"].Mol):
        return from_molecule(graph)
    if isinstance(graph, list | tuple) and graph and not isinstance(graph[0], list | tuple):
        return collect(graph, _member)
    raise GraphError(
        f"Expected a maxenum.Graph, a NetworkX graph or an RDKit molecule, not "
        f"{type(graph).__name__}. Read a file with maxenum.read_graph."
    )


def _member(item: Any) -> Member:
    if isinstance(item, str):
        return named_smiles(item)
    named = hasattr(item, "HasProp") and item.HasProp("_Name")
    return Member(item.GetProp("_Name") if named else "", as_graph(item))


def _from_networkx(graph: Any) -> RawGraph:
    nodes = list(graph)
    place = {node: number for number, node in enumerate(nodes)}
    edges = list(graph.edges(data=True))
    return RawGraph(
        "networkx",
        _names(nodes),
        np.array([(place[u], place[v]) for u, v, _ in edges], np.uint32).reshape(-1, 2),
        directed=graph.is_directed(),
        node_attributes=columns_of([data for _, data in graph.nodes(data=True)]),
        edge_attributes=columns_of([data for _, _, data in edges]),
        oriented=False,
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
