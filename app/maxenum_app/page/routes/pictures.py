"""Drawings and joined rows. These are plain functions, so that FastAPI runs them in a thread."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import cast

from fastapi import APIRouter
from pydantic import BaseModel, Field

from maxenum import Graph
from maxenum._outputs import Drawing, draw
from maxenum_app.api.dependencies import StoredGraph
from maxenum_app.api.problems import Problem
from maxenum_app.page import block, tables

router = APIRouter(prefix="/graphs/{graph_id}")

MOST_NAMES = 1000


class Selection(BaseModel):
    nodes: list[int | str] = Field(max_length=MOST_NAMES)
    edge_attribute: str | None = None


@router.post("/drawing")
def drawing(graph: StoredGraph, selection: Selection) -> Drawing:
    return draw(graph, _numbers(graph, selection.nodes), selection.edge_attribute)


@router.post("/block")
def matrix_block(graph: StoredGraph, selection: Selection) -> block.Block:
    if graph.sides is None:
        raise Problem("invalid_request", "This graph has no sides. Upload with two_sided=true.")
    return block.block(graph, graph.sides.astype(bool), _numbers(graph, selection.nodes))


@router.get("/tables")
def first_rows(graph: StoredGraph) -> list[tables.Table]:
    return tables.preview(_of_tables(graph))


@router.post("/join")
def joined_row(graph: StoredGraph, selection: Selection) -> tables.Join:
    return tables.join(_of_tables(graph), _numbers(graph, selection.nodes))


def _of_tables(graph: Graph) -> Graph:
    if graph.format != "tables":
        raise Problem("invalid_request", "This graph has no rows. Upload with format=tables.")
    return graph


def _numbers(graph: Graph, names: Sequence[int | str]) -> list[int]:
    """The node of each name, given as a solution spells it."""
    known = cast(Sequence[int], graph.names)
    numbers = []
    for name in names:
        comparable = bool(known) and type(name) is type(known[0])
        number = bisect_left(known, cast(int, name)) if comparable else len(known)
        if number == len(known) or known[number] != name:
            raise Problem("invalid_request", f"The graph has no node {name!r}.")
        numbers.append(number)
    return numbers
