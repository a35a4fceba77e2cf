"""JSON files, and JSON Lines with an edge a line. node_link.py reads what they hold."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from maxenum._errors import LimitError
from maxenum._inputs.faults import at_line
from maxenum._inputs.formats import graph6, json_kinds
from maxenum._inputs.node_link import read_document
from maxenum._inputs.objects import arrays
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.series import Entry
from maxenum._inputs.text import Text
from maxenum._inputs.values import scalar

START = re.compile(r"""\s*(\{\s*(["'}]|$)|\[\s*([\[{\]]|$))""")
KEYS = {"nodes", "edges", "links", "elements", "graph"}
SPACE = re.compile(r"\s*")


def looks_like(text: Text) -> bool:
    return bool(START.match(text.head)) and not graph6.looks_like(text)


def read(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    documents = _documents(text.read())
    if len(documents) == 1 and isinstance(documents[0], dict):
        graphs = documents[0].get("graphs")
        documents = graphs if isinstance(graphs, list) else documents
    elif len(documents) > 1 and not (isinstance(documents[0], dict) and "nodes" in documents[0]):
        documents = [documents]
    return (Entry(partial(_raw_graph, document, options, limits)) for document in documents)


def _raw_graph(document: Any, options: ReadOptions, limits: Limits) -> RawGraph:
    if _is_matrix(document):
        return arrays.read(np.array(document, float), options, limits)
    if raw := json_kinds.read(document, options, limits):
        return raw
    records = read_document(_from_neighbours(document) or document, "json", limits)
    return records.raw_graph(labels=("label", "name"))


def _is_matrix(document: Any) -> bool:
    if not isinstance(document, list) or len(document) < 3 or not arrays.is_adjacency(document):
        return False
    return all(isinstance(cell, int | float) for row in document for cell in row)


def _from_neighbours(document: Any) -> dict[str, Any] | None:
    """As in {"a": ["b"], "b": []}, and NetworkX's dictionary of dictionaries."""
    if not isinstance(document, dict) or {key.lower() for key in document} & KEYS:
        return None
    if not all(isinstance(near, list | dict) for near in document.values()):
        return None
    edges = [
        [node, other, *([near[other]] if isinstance(near, dict) else [])]
        for node, near in document.items()
        for other in near
    ]
    linked = any(str(edge[1]) in document for edge in edges)
    return {"nodes": list(document), "edges": edges} if linked else None


def _documents(content: str) -> list[Any]:
    # scalar keeps an integer of any length, as text, where int would raise.
    decoder = json.JSONDecoder(parse_int=scalar, strict=False)
    documents, offset = [], 0
    while (space := SPACE.match(content, offset)) and space.end() < len(content):
        try:
            document, offset = decoder.raw_decode(content, space.end())
        except json.JSONDecodeError as error:
            problem = f"the JSON is malformed or cut short at column {error.colno}: {error.msg}."
            raise at_line(error.lineno, problem) from error
        except RecursionError as error:
            raise LimitError(
                "The JSON has more levels of nesting than max_nesting allows."
            ) from error
        documents.append(document)
    return documents
