"""A graph written inside a request."""

from collections.abc import Mapping

from maxenum._errors import GraphError
from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import from_smiles
from maxenum._graphs.wording import listed
from maxenum._inputs.node_link import read_document
from maxenum._inputs.options import Limits, ReadOptions

FIELDS = ("edges", "links", "nodes", "directed", "multigraph", "graph")
CYTOSCAPE_FIELDS = ("elements", "data")


def from_inline(document: object, limits: Limits | None = None) -> Graph:
    """Take `{"edges", "nodes", "directed"}`, node-link JSON or `{"smiles": ...}`.

    Nodes keep their ids, since the rest of the request speaks of them.
    """
    if not isinstance(document, Mapping):
        raise GraphError('An inline graph is an object such as {"edges": [[1, 2]]}.')
    if "smiles" in document:
        if len(document) > 1 or not isinstance(document["smiles"], str):
            raise GraphError('An inline molecule is {"smiles": "..."} and nothing else.')
        return from_smiles(document["smiles"])
    if unknown := [key for key in document if key not in FIELDS + CYTOSCAPE_FIELDS]:
        raise GraphError(
            f"An inline graph has no field {listed(unknown)}. "
            "Give edges, nodes and directed, or smiles."
        )
    limits = limits or Limits()
    return read_document(document, "inline", limits).draft().finish(ReadOptions(), limits)
