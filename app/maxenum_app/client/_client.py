"""The entry point: upload graphs, submit jobs and find them again."""

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from typing import Any, Self
from urllib.parse import quote

from maxenum_app.client._connection import Connection
from maxenum_app.client._files import File, Files, Part
from maxenum_app.client._job import Job
from maxenum_app.client._objects import Names
from maxenum_app.client._records import GraphRecord, Json

_JOB_OPTIONS = {
    *("min_size", "max_size", "contains_all", "contains_any", "largest", "algorithm"),
    *("limit", "time_limit_s", "skip", "count_only", "workers", "checkpoint"),
}


class Client:
    """A connection to a maxenum server.

    `api_key` defaults to the variable MAXENUM_API_KEY. Once the server has answered, the client
    waits out an absence of up to `patience_s` seconds before it raises `Unreachable`.
    """

    def __init__(
        self,
        url: str = "http://127.0.0.1:8000",
        *,
        api_key: str | None = None,
        patience_s: float = 120.0,
    ) -> None:
        self._connection = Connection(url, api_key or os.getenv("MAXENUM_API_KEY"), patience_s)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.close()

    def submit(self, graph: Any, property: str, *, other: Any = None, **options: Any) -> Job:
        """Start a job, with the arguments of `maxenum.maximal` and the options of a job request.

        A graph is a path, a list of paths of tables, the record of an upload, an inline graph as
        a dict, a NetworkX graph, an RDKit molecule or a `maxenum.Graph`.
        """
        request: Json = {"property": property, "params": dict(options.pop("params", {}))}
        for name, value in options.items():
            if value is not None:
                (request if name in _JOB_OPTIONS else request["params"])[name] = value
        names, files = Names(), {}
        for field, given in (("graph", graph), ("other", other)):
            if isinstance(given, str | os.PathLike | list | tuple):
                given = Files(given, {"format": "tables"} if property == "full_disjunction" else {})
            if isinstance(given, Files):
                files[field] = given
                request |= given.options
            elif isinstance(given, GraphRecord):
                request[field] = given.id
            elif given is not None:
                request[field] = given if isinstance(given, dict) else names.add(field, given)
        if names.differ and request.keys() & {"contains_all", "contains_any"}:
            kinds = {entry["name"]: entry["element"] for entry in self.properties()}
            request = names.encode(request, kinds.get(property, "node"))
        with ExitStack() as opened:
            parts: list[Part] = []
            for field, given in files.items():
                parts += given.parts(field, opened)
            answer = self._connection.post_job(request, parts)
        return Job(self._connection, answer, names)

    def job(self, job_id: str) -> Job:
        answer = self._connection.call("GET", f"/v1/jobs/{quote(job_id, safe='')}")
        return Job(self._connection, answer)

    def jobs(self) -> Iterator[Job]:
        """Newest first."""
        return (Job(self._connection, answer) for answer in self._pages("jobs"))

    def upload(self, file: File | Sequence[File], **options: Any) -> GraphRecord:
        """Store a graph file, or several tables, with the options of `maxenum.read_graph`."""
        query = {name: value for name, value in options.items() if value is not None}
        with ExitStack() as opened:
            parts = Files(file, query).parts("file", opened)
            answer = self._connection.call("POST", "/v1/graphs", params=query, files=parts)
        return GraphRecord.model_validate(answer)

    def graphs(self) -> Iterator[GraphRecord]:
        """Newest first."""
        return map(GraphRecord.model_validate, self._pages("graphs"))

    def delete_graph(self, graph: GraphRecord) -> None:
        self._connection.call("DELETE", f"/v1/graphs/{graph.id}")

    def properties(self) -> list[Json]:
        """The server's catalogue."""
        catalogue: list[Json] = self._connection.call("GET", "/v1/properties")["properties"]
        return catalogue

    def _pages(self, kind: str) -> Iterator[Json]:
        query: Json = {}
        while True:
            page = self._connection.call("GET", f"/v1/{kind}", params=query)
            yield from page[kind]
            if page["next"] is None:
                return
            query = {"before": page["next"]}
