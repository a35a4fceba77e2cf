"""What a user is told about a graph that was read."""

from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from maxenum._graphs.model import Graph


class GraphSummary(BaseModel):
    """What was read."""

    model_config = ConfigDict(frozen=True)

    format: str = Field(description="The format that the input was read as.")
    nodes: int = Field(description="Nodes, those without edges included.")
    edges: int = Field(description="Edges, without direction, loops and repeats.")
    directed: bool = Field(description="Whether arcs are kept, for directed_acyclic.")
    node_attributes: list[str]
    edge_attributes: list[str]
    notes: list[str] = Field(
        description="What the reader decided or dropped. Likely misreadings come first, and "
        "start with `Warning: `."
    )
    sides: list[int] | None = Field(
        default=None, description="The nodes on the left and on the right of a two-sided graph."
    )
    members: int = Field(default=1, description="Graphs or molecules, if the input held several.")
    options: dict[str, Any] = Field(default={}, description="The reading options that were given.")


def summarize(graph: Graph) -> GraphSummary:
    right = None if graph.sides is None else int(graph.sides.sum())
    return GraphSummary(
        format=graph.format,
        nodes=len(graph.names),
        edges=len(graph.edges),
        directed=graph.directed,
        node_attributes=list(graph.node_attributes),
        edge_attributes=list(graph.edge_attributes),
        notes=list(graph.notes),
        sides=None if right is None else [len(graph.names) - right, right],
        members=graph.collection.size if graph.collection else 1,
        options=dict(graph.options),
    )
