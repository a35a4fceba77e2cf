"""The graph files that a command names."""

import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import click

from maxenum import Graph, GraphError, read_graph
from maxenum._engine import describe


@dataclass(frozen=True)
class GraphFiles:
    """One graph: a file or several, and how to read it."""

    title: str
    paths: list[Path]
    options: dict[str, Any]

    @classmethod
    def of(cls, names: Sequence[str], options: dict[str, Any], nodes: str | None = None) -> Self:
        if nodes is not None:
            options = options | {"nodes": _rereadable(nodes)}
        return cls(", ".join(names), list(map(_rereadable, names)), options)

    def read(self) -> Graph:
        try:
            return read_graph(self.paths, **self.options)
        except GraphError as error:
            raise GraphError(f"{self.title}: {error}") from error


def graphs_among(
    names: Sequence[str],
    property: str,
    options: dict[str, Any],
    other_options: dict[str, Any],
    nodes: str | None,
) -> list[GraphFiles]:
    """Tables are one graph, and so are edges and nodes for a property of one graph."""
    if property == "full_disjunction":
        options = {"format": "tables", **options}
    if len(names) == 1 or options.get("format") == "tables":
        return [GraphFiles.of(names, options, nodes)]
    if len(names) > 2:
        raise click.UsageError(f"Give one or two graph files, not {len(names)}.")
    if any(entry.name == property and entry.graphs == 1 for entry in describe()):
        return [GraphFiles.of(names, options, nodes)]
    other_nodes = other_options.pop("nodes", None)
    return [
        GraphFiles.of(names[:1], options, nodes),
        GraphFiles.of(names[1:], options | other_options, other_nodes and str(other_nodes)),
    ]


def _rereadable(name: str) -> Path:
    """Detecting a format, and repeating an upload, both read twice, so a pipe is copied."""
    if name != "-" and Path(name).is_file():
        return Path(name)
    folder = click.get_current_context().with_resource(tempfile.TemporaryDirectory())
    path = Path(folder, "stdin" if name == "-" else Path(name).name)
    with click.open_file(name, "rb") as pipe, path.open("wb") as file:
        shutil.copyfileobj(pipe, file)
    return path
