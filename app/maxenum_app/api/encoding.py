"""Turns a job's stored lines into a file of the format asked for."""

import asyncio
from dataclasses import dataclass
from typing import Literal, Self

from maxenum import Graph
from maxenum._inputs import build_graph
from maxenum._outputs import csv_header, csv_rows
from maxenum_app.api.dependencies import load_graph
from maxenum_worker.records import Job
from maxenum_worker.store import Store

Format = Literal["ndjson", "csv"]


@dataclass(frozen=True)
class Encoder:
    format: Format
    element: str
    graph: Graph

    @classmethod
    async def of(cls, store: Store, owner: str, job: Job, format: Format) -> Self:
        # Only joined rows take their cells from the graph.
        joined = format == "csv" and job.element == "row"
        graph = await load_graph(store, owner, job.graph) if joined else build_graph([], [])
        return cls(format, job.element, graph)

    def header(self) -> bytes:
        return csv_header(self.graph, self.element) if self.format == "csv" else b""

    async def encode(self, lines: bytes) -> bytes:
        if self.format == "csv":
            return await asyncio.to_thread(csv_rows, lines, self.graph, self.element)
        return lines
