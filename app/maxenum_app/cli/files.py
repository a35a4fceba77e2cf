"""The graph files that a command names."""

import shutil
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

if TYPE_CHECKING:
    from maxenum import Graph


@dataclass(frozen=True)
class GraphFiles:
    """One graph: a file, or several tables, and how to read it."""

    names: Sequence[str]
    options: dict[str, Any]

    def paths(self) -> list[Path]:
        return list(map(_rereadable, self.names))

    def read(self) -> "Graph":
        from maxenum import GraphError, read_graph

        try:
            return read_graph(self.paths(), **self.options)
        except GraphError as error:
            raise GraphError(f"{', '.join(self.names)}: {error}") from error


def print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        click.echo(f"note: {printable(note)}", err=True)


def printable(text: str) -> str:
    """Text from a file or a server, with whatever a terminal would obey spelled out."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def _rereadable(name: str) -> Path:
    """Detecting a format, and repeating an upload, both read twice, so a pipe is copied."""
    if name != "-" and Path(name).is_file():
        return Path(name)
    folder = click.get_current_context().with_resource(tempfile.TemporaryDirectory())
    path = Path(folder, "stdin" if name == "-" else Path(name).name)
    with click.open_file(name, "rb") as pipe, path.open("wb") as file:
        shutil.copyfileobj(pipe, file)
    return path
