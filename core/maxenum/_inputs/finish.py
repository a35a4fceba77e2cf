"""The steps from what a reader found to a graph, which all formats share."""

from maxenum._graphs.build import build_graph
from maxenum._graphs.model import Graph
from maxenum._graphs.wording import warning
from maxenum._inputs.filters import apply_filters
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import with_sides
from maxenum._inputs.text_checks import note_lookalikes, refuse_surrogates


def finish(raw: RawGraph, options: ReadOptions, limits: Limits) -> Graph:
    raw = with_sides(raw, options.two_sided)
    limits.check("nodes", len(raw.names))
    limits.check("edges", len(raw.pairs))
    if options.directed is not None:
        raw.directed = options.directed
    if raw.objects is None:
        refuse_surrogates(raw)
    raw.notes += note_lookalikes(raw.names)
    if not len(raw.names) and raw.format not in ("inline", "networkx"):
        raw.notes.append(warning("The input is empty: it holds no nodes and no edges."))
    apply_filters(raw, options, limits)
    return build_graph(
        raw.names,
        raw.pairs,
        directed=raw.directed,
        node_attributes=raw.node_attributes,
        edge_attributes=raw.edge_attributes,
        format=raw.format,
        notes=raw.notes,
        objects=raw.objects,
    )
