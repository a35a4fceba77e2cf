"""The steps from what a reader found to a graph, which all formats share."""

import unicodedata
from collections.abc import Sequence

from maxenum._graphs.build import build_graph
from maxenum._graphs.model import Graph
from maxenum._graphs.names import Name
from maxenum._graphs.wording import warning
from maxenum._inputs.filters import apply_filters
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import with_sides


def finish(raw: RawGraph, options: ReadOptions, limits: Limits) -> Graph:
    raw = with_sides(raw, options.two_sided)
    limits.check("nodes", len(raw.names))
    limits.check("edges", len(raw.pairs))
    if options.directed is not None:
        raw.directed = options.directed
    raw.notes += _note_lookalikes(raw.names)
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


def _note_lookalikes(names: Sequence[Name]) -> list[str]:
    """Names stay as written, so 1 and 1.0, or two encodings of an accent, are two nodes."""
    texts = [] if isinstance(names, range) else list(map(str, names))
    joined = "\n".join(["", *texts, ""])
    if joined.isascii() and not any(sign in joined for sign in (".0\n", " \n", "\n ")):
        return []
    odd = [n for n in texts if not n.isascii() or n.endswith((".0", " ")) or n.startswith(" ")]
    known = set(texts)
    for name in sorted(odd):
        plain = unicodedata.normalize("NFC", " ".join(name.split())).removesuffix(".0")
        if plain != name and plain in known:
            return [f"Names that look alike are different nodes, as are {plain!a} and {name!a}."]
    return []
