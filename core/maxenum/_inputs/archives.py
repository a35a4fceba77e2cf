"""Chooses the graph among the files of an archive or the sheets of a workbook."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from maxenum._errors import GraphError
from maxenum._graphs.wording import listed, quoted
from maxenum._inputs.catalogue import SUFFIXES
from maxenum._inputs.faults import check_index
from maxenum._inputs.unpack import Source

PAPERWORK = re.compile(
    r"(read[ _-]?me|licen[sc]e|copying|citation|changelog|notes?|info|about|meta|ent|rel)(\..*)?"
    r"|.*\.(md|rst|pdf|html?|docx?|png|jpe?g|svg|bib|py|r|m|ds_store)|readme.*|thumbs\.db",
    re.IGNORECASE,
)
EDGES = re.compile(r"(?<![a-z])(edge|link|arc)(s|list)?(?![a-z])", re.IGNORECASE)
NODES = re.compile(r"(?<![a-z])(nodes?|nodelist|vertices)(?![a-z])", re.IGNORECASE)


@dataclass(frozen=True)
class Choice:
    graph: Source
    nodes: Source | None
    """A table of nodes that belongs to it."""
    notes: list[str]
    index: int | None
    """What is left of the option: None once it has chosen a file."""


def data_files(files: Sequence[Source]) -> list[Source]:
    """Without read-me files and the like, unless nothing else is there."""
    return [file for file in files if not PAPERWORK.fullmatch(file.path.name)] or list(files)


def is_table(file: Source) -> bool:
    return file.suffix in (".csv", ".tsv", ".xlsx") or not PAPERWORK.fullmatch(file.path.name)


def node_table(files: Sequence[Source]) -> Source | None:
    """The table of nodes, where there is one of it and one of edges."""
    nodes = [f for f in files if NODES.search(f.path.name) and f.suffix in (".csv", ".tsv")]
    edges = [f for f in files if EDGES.search(f.path.name) and f not in nodes]
    return nodes[0] if len(nodes) == len(edges) == 1 else None


def choose(files: Sequence[Source], index: int | None, noun: str) -> Choice:
    """Files that are surely graphs come first; `index` counts in that order."""
    if not files:
        raise GraphError(f"There is no {noun} with any content. Send one that holds a graph.")
    candidates = data_files(files)
    nodes = node_table(candidates)
    candidates = sorted((file for file in candidates if file is not nodes), key=_rank)
    if len(candidates) == 1:
        notes = [f"Read the {noun} {quoted(_name(candidates[0], noun))}."] if len(files) > 1 else []
        return Choice(candidates[0], nodes, notes, index)
    check_index(len(candidates), index, noun)
    graph, names = candidates[index or 0], [_name(file, noun) for file in candidates]
    note = (
        f"Read the {noun} {quoted(_name(graph, noun))}. "
        f"Set index, from 0, for another of: {listed(names)}."
    )
    return Choice(graph, nodes if EDGES.search(graph.path.name) else None, [note], None)


def _name(file: Source, noun: str) -> str:
    return file.path.stem if noun == "sheet" else file.name


def _rank(file: Source) -> bool:
    name = file.path.name
    return not (file.suffix in SUFFIXES or name.startswith("out.") or EDGES.search(name))
