"""Graph files as people have them."""

import io
import os
from contextlib import ExitStack
from typing import Any

from pydantic import ValidationError

from maxenum._errors import GraphError
from maxenum._graphs.build import build_graph
from maxenum._graphs.collection import Member, members
from maxenum._graphs.model import Column, Graph, Pairs, Value
from maxenum._graphs.molecules import chemistry
from maxenum._graphs.storage import from_bytes, to_bytes
from maxenum._graphs.summary import GraphSummary, summarize
from maxenum._graphs.wording import is_warning, notes_of_both
from maxenum._inputs.dispatch import read_given, read_sources
from maxenum._inputs.inline import from_inline
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.unpack import Source

__all__ = [
    "Column",
    "GraphSummary",
    "Limits",
    "Member",
    "Pairs",
    "ReadOptions",
    "Source",
    "Value",
    "as_graph",
    "build_graph",
    "chemistry",
    "from_bytes",
    "from_inline",
    "is_warning",
    "members",
    "notes_of_both",
    "read_graph",
    "read_sources",
    "summarize",
    "to_bytes",
]

_PLAIN = ReadOptions(), Limits()


def as_graph(graph: Any) -> Graph:
    """Anything that `read_graph` reads, with the default options."""
    if isinstance(graph, Graph):
        return graph
    return read_graph(graph) if _is_file(graph) else read_given(graph, *_PLAIN)


def read_graph(file: Any, /, **options: Any) -> Graph:
    """Read a graph or a molecule from a path, a binary file or an object in memory.

    Objects are data frames, arrays, sparse matrices, graphs of NetworkX and igraph, lists of
    edges, dictionaries of neighbours and RDKit molecules. A list of paths is tables to join.

    The format is found from the content. The graph's `notes` say what was decided or dropped.
    Options settle what cannot be detected: `format`, `directed`, `two_sided`, `encoding`,
    `delimiter`, `header`, `source`, `target`, `weight`, `nodes` and `index`. Others filter the
    edges: `min_weight`, `max_weight`, `absolute`, `mutual`, `min_repeats`, `where` and `within`.
    Those such as `max_edges` change the limits.

    Raises GraphError if the content cannot be read, and OSError if the file cannot be opened.

    >>> import io
    >>> read_graph(io.BytesIO(b"from,to\\nAda,Bo\\nBo,Cy\\n")).names
    ['Ada', 'Bo', 'Cy']
    """
    limits = {name: options.pop(name) for name in Limits.model_fields if name in options}
    nodes = options.pop("nodes", None)
    try:
        settings = ReadOptions(**options), Limits(**limits)
    except ValidationError as error:
        problems = (f"{problem['loc'][0]}: {problem['msg']}" for problem in error.errors())
        raise GraphError(f"Bad option for reading. {'; '.join(problems)}.") from None
    files = file if isinstance(file, list | tuple) else [file]
    with ExitStack() as stack:
        table = _opened(nodes, stack) if _is_file(nodes) else nodes
        if files and all(map(_is_file, files)):
            return read_sources([_opened(each, stack) for each in files], *settings, table)
        return read_given(file, *settings, table)


def _is_file(given: object) -> bool:
    return isinstance(given, str | os.PathLike | io.IOBase) or (
        hasattr(given, "read") and not hasattr(given, "iloc")
    )


def _opened(file: Any, stack: ExitStack) -> Source:
    if isinstance(file, str | os.PathLike):
        return Source(os.path.basename(file), stack.enter_context(open(file, "rb")))
    if isinstance(file, io.TextIOBase):
        raise GraphError(f"Expected a path or a file opened with 'rb', not {type(file).__name__}.")
    name = getattr(file, "name", "")
    return Source(os.path.basename(name) if isinstance(name, str) else "", file)
