"""The entry point: upload graphs, submit jobs and find them again."""

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self, Unpack, overload
from urllib.parse import quote

from maxenum import read_graph
from maxenum._inputs import as_graph, notes_of_both
from maxenum_app.client._connection import Connection
from maxenum_app.client._files import Files, Part, is_files
from maxenum_app.client._job import Job
from maxenum_app.client._keywords import JobOptions, UploadOptions
from maxenum_app.client._objects import Names
from maxenum_app.client._packing import LARGE_EDGES, as_files, inline
from maxenum_app.client._records import GraphRecord, Json

_INLINE_KEYS = {"edges", "links", "nodes", "elements", "smiles", "graphs"}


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

    @overload
    def submit(
        self, graph: Any, property: str, *, other: Any = None, **options: Unpack[JobOptions]
    ) -> Job: ...
    @overload
    def submit(self, graph: Any, property: str, *, other: Any = None, **options: Any) -> Job: ...
    def submit(self, graph: Any, property: str, *, other: Any = None, **options: Any) -> Job:
        """Start a job, with the arguments of `maxenum.maximal` and the options of a job request.

        A graph is a path, a list of paths, the record of an upload, an inline graph as a dict,
        or any object that `maxenum.read_graph` takes, such as a data frame or a NetworkX graph.
        """
        request: Json = {"property": property, "params": dict(options.pop("params", None) or {})}
        for name, value in options.items():
            if value is not None:
                is_option = name in JobOptions.__annotations__
                (request if is_option else request["params"])[name] = value
        names, notes = Names(), dict[str, Sequence[str]](graph=(), other=())
        with ExitStack() as opened:
            parts: list[Part] = []
            for field, given in {"graph": graph, "other": other}.items():
                if is_files(given, or_smiles=property == "common_core"):
                    tables = property == "full_disjunction"
                    given = Files(given, {"format": "tables"} if tables else {})
                elif not (
                    given is None or isinstance(given, Files | GraphRecord) or _is_inline(given)
                ):
                    names.add(field, held := as_graph(given))
                    notes[field] = held.notes
                    # A form has one set of reading options, and one file of nodes.
                    is_file = other is None and len(held.edges) >= LARGE_EDGES
                    given = as_files(held, _folder(opened)) if is_file else inline(held)
                if isinstance(given, Files):
                    parts += given.parts(field, opened)
                    request |= given.fields()
                elif given is not None:
                    request[field] = given.id if isinstance(given, GraphRecord) else given
            if names.differ and request.keys() & {"contains_all", "contains_any"}:
                kinds = {entry["name"]: entry["element"] for entry in self.properties()}
                request = names.encode(request, kinds.get(property, "node"))
            answer = self._connection.post_job(request, parts)
        return Job(self._connection, answer, names, notes_of_both(**notes))

    def job(self, job_id: str) -> Job:
        answer = self._connection.call("GET", f"/v1/jobs/{quote(job_id, safe='')}")
        return Job(self._connection, answer)

    def jobs(self) -> Iterator[Job]:
        """Newest first."""
        return (Job(self._connection, answer) for answer in self._pages("jobs"))

    def upload(self, file: Any, **options: Unpack[UploadOptions]) -> GraphRecord:
        """Store what `maxenum.read_graph` takes, with its options. An object is read here first."""
        given: Json = {name: value for name, value in options.items() if value is not None}
        notes = None
        with ExitStack() as opened:
            files = Files(file, given)
            if not is_files(file) or not is_files(given.get("nodes", "")):
                name = given.pop("filename", None)
                graph = read_graph(file, **given)
                files, notes = as_files(graph, _folder(opened)), list(graph.notes)
                files.options["filename"] = name
            parts = files.parts("file", opened)
            answer = self._connection.call("POST", "/v1/graphs", params=files.fields(), files=parts)
        return GraphRecord.model_validate(answer if notes is None else answer | {"notes": notes})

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


def _is_inline(given: object) -> bool:
    """Any other dict gives each node's neighbours."""
    return isinstance(given, dict) and not _INLINE_KEYS.isdisjoint(given)


def _folder(opened: ExitStack) -> Path:
    return Path(opened.enter_context(TemporaryDirectory()))
