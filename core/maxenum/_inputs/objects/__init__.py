"""What a Python caller already holds. Whoever does has imported its library, so we never do."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.collection import Member
from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import from_held_molecule
from maxenum._inputs.finish import finish
from maxenum._inputs.inline import named_smiles
from maxenum._inputs.objects import arrays, frames, graphs
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.series import collect


def read_object(given: Any, options: ReadOptions, limits: Limits) -> RawGraph | Graph:
    if isinstance(given, Graph):
        return given
    if _is(given, "rdkit.Chem", "Mol"):
        return from_held_molecule(given)
    if _is(given, "networkx", "Graph"):
        return graphs.from_networkx(given)
    if _is(given, "igraph", "Graph"):
        return graphs.from_igraph(given)
    if frames.is_frame(given):
        return frames.read(given, options, limits)
    if hasattr(given, "tocoo"):
        cells = given.tocoo(copy=True)
        cells.sum_duplicates()
        return arrays.from_cells(cells.shape, cells.row, cells.col, cells.data, options, limits)
    if hasattr(given, "__array__"):
        return arrays.read(np.asarray(given), options, limits)
    if isinstance(given, Mapping):
        return graphs.from_neighbours(given)
    if isinstance(given, list | tuple) and given and _is_member(given[0]):
        return collect(given, lambda item: _member(item, limits))
    if isinstance(given, list) and len(given) > 2 and arrays.is_adjacency(given):
        return arrays.read(np.array(given), options, limits)
    if isinstance(given, Iterable) and not isinstance(given, str | bytes):
        return graphs.from_edges(given)
    raise GraphError(
        f"Cannot read a graph from {type(given).__name__}. Give a path, a graph of NetworkX or "
        "igraph, a data frame, an array, a list of edges or an RDKit molecule."
    )


def _is(given: object, module: str, name: str) -> bool:
    return module in sys.modules and isinstance(given, getattr(sys.modules[module], name))


def _is_member(item: object) -> bool:
    graph = isinstance(item, str | Graph) or _is(item, "networkx", "Graph")
    return graph or _is(item, "rdkit.Chem", "Mol")


def _member(item: Any, limits: Limits) -> Member:
    if isinstance(item, str):
        return named_smiles(item)
    named = hasattr(item, "HasProp") and item.HasProp("_Name")
    found = read_object(item, ReadOptions(), limits)
    graph = found if isinstance(found, Graph) else finish(found, ReadOptions(), limits)
    return Member(item.GetProp("_Name") if named else "", graph)
