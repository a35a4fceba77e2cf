"""The first members of a series, each drawn with the place where it has a core."""

from dataclasses import replace
from typing import Any

from pydantic import BaseModel

import maxenum
from maxenum._inputs import Column, members
from maxenum._outputs import Drawing, Subject, draw
from maxenum_app.api.intake.answers import Searched

MOST_MEMBERS = 12
_MATCH_SECONDS = 0.2

Edge = tuple[int | str, int | str]


class Tile(BaseModel):
    name: str
    drawing: Drawing
    edges: list[Edge]
    """Empty if the core was not found in this member."""


def tiles(searched: Searched, core: list[Edge]) -> list[Tile]:
    subject = searched.subject()
    assert subject.other is not None  # A job of common_core has one.
    pattern = _only(subject.graph, core)
    found = []
    for member in members(subject.other)[:MOST_MEMBERS]:
        edges = _occurrence(subject, pattern, member.graph)
        ends = {end for edge in edges for end in edge}
        focus = [node for node, name in enumerate(member.graph.names) if name in ends]
        found.append(Tile(name=member.name, drawing=draw(member.graph, focus), edges=edges))
    return found


def _only(graph: maxenum.Graph, core: list[Edge]) -> maxenum.Graph:
    names, wanted = graph.names, set(core)
    kept = [at for at, (u, v) in enumerate(graph.edges.tolist()) if (names[u], names[v]) in wanted]
    columns = {
        name: Column(one.codes[kept], one.values) for name, one in graph.edge_attributes.items()
    }
    return replace(graph, edges=graph.edges[kept], arcs=None, edge_attributes=columns)


def _occurrence(subject: Subject, pattern: maxenum.Graph, member: maxenum.Graph) -> list[Edge]:
    if not len(pattern.edges):
        return []
    labels: dict[str, Any] = {
        f"{kind}_label": [name for name in subject.labels(kind) if name in present]
        for kind, present in (("node", pattern.node_attributes), ("edge", pattern.edge_attributes))
    }
    search = maxenum.maximal(
        pattern,
        "common_edge_subgraph",
        other=member,
        min_size=len(pattern.edges),
        time_limit_s=_MATCH_SECONDS,
        **labels,
    )
    return [image for _, image in next(search, [])]
