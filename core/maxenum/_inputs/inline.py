"""A graph written inside a request."""

from collections.abc import Mapping

from maxenum._errors import GraphError, LimitError
from maxenum._graphs.collection import Member
from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import from_smiles
from maxenum._graphs.wording import listed
from maxenum._inputs.finish import finish
from maxenum._inputs.node_link import read_document
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.series import MAX_MEMBERS, collect

FIELDS = ("edges", "links", "nodes", "directed", "multigraph", "graph")
CYTOSCAPE_FIELDS = ("elements", "data")


def from_inline(
    document: object, limits: Limits | None = None, options: ReadOptions | None = None
) -> Graph:
    """Take `{"edges", "nodes", "directed"}`, node-link JSON, `{"smiles"}` or `{"graphs"}`.

    Nodes keep their ids, since the rest of the request speaks of them.
    """
    if not isinstance(document, Mapping):
        raise GraphError('An inline graph is an object such as {"edges": [[1, 2]]}.')
    if "smiles" in document:
        smiles = document["smiles"]
        several = isinstance(smiles, list | tuple) and all(isinstance(s, str) for s in smiles)
        if len(document) > 1 or not (several or isinstance(smiles, str)):
            raise GraphError(
                'An inline molecule is {"smiles": "..."} and nothing else; several are '
                '{"smiles": ["...", "..."]}.'
            )
        if len(smiles) > MAX_MEMBERS and several:
            raise LimitError(f"A collection holds at most {MAX_MEMBERS:,} molecules. Send fewer.")
        return collect(smiles, named_smiles) if several else from_smiles(smiles)
    if "graphs" in document:
        return _collection(document, limits or Limits(), options)
    if unknown := [key for key in document if key not in FIELDS + CYTOSCAPE_FIELDS]:
        raise GraphError(
            f"An inline graph has no field {listed(unknown)}. "
            "Give edges, nodes and directed, or smiles."
        )
    limits = limits or Limits()
    raw = read_document(document, "inline", limits).raw_graph()
    return finish(raw, options or ReadOptions(), limits)


def _collection(
    document: Mapping[str, object], limits: Limits, options: ReadOptions | None
) -> Graph:
    graphs = document["graphs"]
    if len(document) > 1 or not isinstance(graphs, list):
        raise GraphError('An inline collection is {"graphs": [{"edges": ...}, ...]} and no more.')
    if len(graphs) > MAX_MEMBERS:
        raise LimitError(f"A collection holds at most {MAX_MEMBERS:,} graphs. Send fewer.")

    def member(item: object) -> Member:
        if not isinstance(item, Mapping) or "graphs" in item:
            raise GraphError('expected a graph such as {"edges": [[1, 2]], "name": "a"}.')
        fields = dict(item)
        name = str(fields.pop("name", "")).encode(errors="backslashreplace").decode()
        return Member(name, from_inline(fields, limits, options))

    return collect(graphs, member)


def named_smiles(line: object) -> Member:
    """As in a SMILES file, a name may follow."""
    smiles, *name = str(line).split() or [""]
    return Member(" ".join(name), from_smiles(smiles))
