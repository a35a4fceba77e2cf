"""What a user is told about a graph that was read."""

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
    notes: list[str] = Field(description="What the reader decided or dropped.")


def summarize(graph: Graph) -> GraphSummary:
    return GraphSummary(
        format=graph.format,
        nodes=len(graph.names),
        edges=len(graph.edges),
        directed=graph.directed,
        node_attributes=list(graph.node_attributes),
        edge_attributes=list(graph.edge_attributes),
        notes=list(graph.notes),
    )
