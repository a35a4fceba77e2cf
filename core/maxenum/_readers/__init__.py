"""Graph files as people have them."""

import gzip
import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import IO, Any

from maxenum._errors import GraphError
from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import from_smiles
from maxenum._readers.options import Limits, ReadOptions
from maxenum._readers.records import Records

__all__ = ["Limits", "ReadOptions", "Source", "read_graph", "read_sources"]


@dataclass(frozen=True)
class Source:
    name: str
    file: IO[bytes]


def read_graph(source: str | os.PathLike[str], **options: Any) -> Graph:
    with open(source, "rb") as file:
        return read_sources([Source(os.fspath(source), file)], ReadOptions(**options))


def read_sources(
    sources: Sequence[Source], options: ReadOptions | None = None, limits: Limits | None = None
) -> Graph:
    options, limits = options or ReadOptions(), limits or Limits()
    data = sources[0].file.read()
    text = (gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data).decode()
    if sources[0].name.endswith(".smi"):
        return from_smiles(text.split()[0])
    records = Records("edgelist", limits)
    for number, line in enumerate(text.splitlines(), 1):
        cells = line.split()
        if cells and cells[0][0] not in "#%":
            if len(cells) < 2:
                raise GraphError(f"Line {number} has one name, but an edge needs two.")
            records.edge(cells[0], cells[1], {})
    return records.draft().finish(options, limits)
