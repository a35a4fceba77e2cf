"""The work that runs in a parser child: read an upload or a job request, and check a search."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import IO, Any

from maxenum import GraphError
from maxenum._engine import prepare
from maxenum._inputs import (
    Limits,
    ReadOptions,
    Source,
    from_bytes,
    from_inline,
    read_sources,
)
from maxenum_app.api.intake.documents import check_storable, decode
from maxenum_app.api.intake.forms import Form, is_multipart, lost_line_ends, open_form
from maxenum_app.api.intake.requests import JobRequest, ResumeRequest, validated
from maxenum_app.api.problems import Problem
from maxenum_worker.records import PackedGraph, PlanOutline

_GRAPH_FIELDS = ("graph", "other")
_OF_FILES = ("format", "encoding", "delimiter", "header", "source", "target", "index")
_JSON_FIELDS = ("params", "contains_all", "contains_any", "checkpoint")


@dataclass(frozen=True)
class Submission:
    request: JobRequest
    """Its `graph` and `other` are blank: these two stand for them."""
    graph: str | PackedGraph
    other: str | PackedGraph | None


def read_upload(
    body: IO[bytes], content_type: str, query: Mapping[str, object], limits: Limits
) -> PackedGraph:
    options = dict(query)
    filename = str(options.pop("filename", ""))
    if lost_line_ends(body, content_type):
        return _read_one_line(Source(filename, body), options, limits)
    if not is_multipart(content_type):
        return _read_files([Source(filename, body)], options, limits)
    with open_form(body, content_type) as form:
        nodes = _take_nodes(form)
        if form.files.keys() != {"file"}:
            raise Problem(
                "invalid_request", "Send the file as the part `file`, as in `-F file=@graph.txt`."
            )
        sources = [Source(filename or one.name, one.file) for one in form.files["file"]]
        return _read_files(sources, options | _filled(form), limits, nodes)


def read_job(body: IO[bytes], content_type: str, limits: Limits) -> Submission:
    with open_form(body, content_type) as form:
        uploads = {name: form.files.pop(name) for name in _GRAPH_FIELDS if name in form.files}
        nodes, fields = _take_nodes(form), _decoded(form)
        options = {name: fields.pop(name) for name in ReadOptions.model_fields if name in fields}
        if not uploads:
            _refuse_reading(options, [fields.get(name) for name in _GRAPH_FIELDS])
        if nodes and "graph" not in uploads:
            raise _no_file("nodes")
        if twice := uploads.keys() & fields.keys():
            raise Problem("invalid_request", f"Give `{min(twice)}` as a file or as text, not both.")
        request = validated(JobRequest, fields | dict.fromkeys(uploads, ""))

        def settle(name: str, given: str | dict[str, Any]) -> str | PackedGraph:
            try:
                if name in uploads:
                    return _read_files(
                        uploads[name], options, limits, nodes if name == "graph" else None
                    )
                if isinstance(given, str):
                    return given
                return _read_inline(given, {} if uploads else options, limits)
            except GraphError as error:
                raise (
                    error if request.other is None else type(error)(f"`{name}`: {error}")
                ) from None

        return Submission(
            request.model_copy(update=dict.fromkeys(_GRAPH_FIELDS, "")),
            settle("graph", request.graph),
            None if request.other is None else settle("other", request.other),
        )


def read_resume(body: IO[bytes], content_type: str, query: Mapping[str, object]) -> ResumeRequest:
    with open_form(body, content_type) as form:
        return validated(ResumeRequest, {**query, **_decoded(form)})


def check_search(request: JobRequest, graph: bytes, other: bytes | None) -> PlanOutline:
    """Refuse here whatever a worker would refuse, so that a bad request leaves no job."""
    second = None if other is None else from_bytes(other)
    return PlanOutline.of(prepare(from_bytes(graph), request.search(), second, request.checkpoint))


def warm_up() -> None:
    """Pay for lazy imports and validators before the first request waits on them."""
    graph = _read_files([Source("", io.BytesIO(b"1 2\n2 3\n"))], {}, Limits())
    body = io.BytesIO(b'{"graph": {"edges": [[1, 2]]}, "property": "clique"}')
    check_search(read_job(body, "application/json", Limits()).request, graph.data, None)


def _read_files(
    sources: Sequence[Source],
    options: Mapping[str, object],
    limits: Limits,
    nodes: Source | None = None,
) -> PackedGraph:
    graph = read_sources(sources, validated(ReadOptions, options), limits, nodes=nodes)
    return PackedGraph.of(graph, ", ".join(source.name for source in sources)[:255] or None)


def _read_inline(document: object, options: Mapping[str, object], limits: Limits) -> PackedGraph:
    reading = validated(ReadOptions, options)
    graph = from_inline(document, limits, reading)
    return PackedGraph.of(replace(graph, options=reading.model_dump(exclude_none=True)))


def _refuse_reading(options: Mapping[str, object], graphs: Sequence[object]) -> None:
    """A graph of edges that is written in the request can still be filtered."""
    has_edges = any(isinstance(graph, dict) and "smiles" not in graph for graph in graphs)
    for name, value in options.items():
        if value is not None and (name in _OF_FILES or not has_edges):
            raise _no_file(name)


def _no_file(option: str) -> Problem:
    return Problem(
        "invalid_request",
        f"`{option}` says how to read a file, and none came with the job. Send the graph as a "
        "file in a form, or give the option to POST /v1/graphs.",
    )


def _read_one_line(source: Source, options: Mapping[str, object], limits: Limits) -> PackedGraph:
    """Rows that were joined into one are read as a comment, a header or one long edge."""
    advice = "The body has no line break. `curl -d @FILE` strips them: use `--data-binary @FILE`."
    try:
        graph = _read_files([source], options, limits)
    except GraphError as error:
        raise type(error)(f"{error} {advice}") from None
    read = graph.summary
    if read.format in ("edgelist", "csv") and (read.edge_attributes or not read.nodes):
        raise GraphError(advice)
    return graph


def _take_nodes(form: Form) -> Source | None:
    files = form.files.pop("nodes", [])
    if form.fields.pop("nodes", None) or len(files) > 1:
        raise Problem(
            "invalid_request",
            "`nodes` is one file in a form, as in `-F nodes=@nodes.csv`. "
            "An inline graph has its `nodes` inside `graph`.",
        )
    return files[0] if files else None


def _filled(form: Form) -> dict[str, Any]:
    """A browser sends the inputs that were left empty too."""
    return {name: text for name, text in form.fields.items() if text not in ("", [])}


def _decoded(form: Form) -> dict[str, Any]:
    fields = _filled(form) if form.is_text else form.fields
    # `-F checkpoint=@saved.json` is as good as `-F checkpoint='<saved.json'`.
    fields |= {name: sources[0].file.read() for name, sources in form.files.items()}
    for name, value in fields.items():
        is_graph = name in _GRAPH_FIELDS
        if form.is_text and (name in _JSON_FIELDS or (is_graph and value.lstrip()[:1] == "{")):
            fields[name] = decode(value, f"`{name}`")
        if not (is_graph and isinstance(fields[name], dict)):
            check_storable(name, [name, fields[name]])
    return fields
