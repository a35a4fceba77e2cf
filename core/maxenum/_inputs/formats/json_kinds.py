"""JSON documents with a schema of their own: CX, CX2, HIF, and what `DataFrame.to_json` writes."""

from collections import defaultdict
from typing import Any

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.columns import columns_of
from maxenum._inputs.objects import frames
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.records import Records
from maxenum._inputs.sides import two_sided
from maxenum._inputs.tabular.header import end_columns
from maxenum._inputs.values import scalar

_CX_MARKS = {"numberVerification", "metaData", "CXVersion"}


def read(document: Any, options: ReadOptions, limits: Limits) -> RawGraph | None:
    """None if the document is of none of these kinds."""
    first = document[0] if isinstance(document, list) and document else None
    kind = "CX" if isinstance(first, dict) and _CX_MARKS & first.keys() else "HIF"
    try:
        if kind == "CX":
            return _of_cx(document, limits)
        if isinstance(document, dict) and "incidences" in document:
            return _of_hif(document)
    except (AttributeError, KeyError, TypeError) as error:
        raise GraphError(f"The {kind} document is malformed at {error}.") from None
    if (columns := _table(document, options)) is None:
        return None
    return frames.from_rows(frames.rows_of(columns, limits), options, limits, "json")


def _of_cx(fragments: list[Any], limits: Limits) -> RawGraph:
    aspects: dict[str, list[Any]] = defaultdict(list)
    for fragment in fragments:
        for name, items in fragment.items():
            aspects[name] += items if isinstance(items, list) else []
    records = Records("cx", limits)
    for kind, short in (("node", {"n": "name", "r": "represents"}), ("edge", {"i": "interaction"})):
        declared = {
            k: v
            for one in aspects["attributeDeclarations"]
            for k, v in one.get(f"{kind}s", {}).items()
        }
        names = {one["a"]: name for name, one in declared.items() if "a" in one}
        defaults = {name: one["v"] for name, one in declared.items() if "v" in one}
        more: dict[str, dict[str, Any]] = defaultdict(dict)
        for one in aspects[f"{kind}Attributes"]:
            numeric = one.get("d") in ("double", "integer", "long") and isinstance(one["v"], str)
            more[str(one["po"])][one["n"]] = scalar(one["v"]) if numeric else one["v"]
        for item in aspects[f"{kind}s"]:
            id = str(item.get("@id", item.get("id")))
            fields = (
                defaults | {names.get(k, k): v for k, v in item.get("v", {}).items()} | more[id]
            )
            fields |= {name: item[key] for key, name in short.items() if key in item}
            if kind == "node":
                records.node(id, fields)
            else:
                records.edge(str(item["s"]), str(item["t"]), fields)
    records.note_undeclared()
    return records.raw_graph(labels=("name",))


def _of_hif(document: dict[str, Any]) -> RawGraph:
    """The hyperedges are the left side."""
    sides: dict[str, dict[str, dict[str, Any]]] = {"edge": {}, "node": {}}

    def fields(item: dict[str, Any]) -> dict[str, Any]:
        return {k: item[k] for k in ("weight", "direction") if k in item} | dict(
            item.get("attrs") or {}
        )

    for kind, side in sides.items():
        side |= {str(item[kind]): fields(item) for item in document.get(f"{kind}s", ())}
        side |= {str(one[kind]): {} for one in document["incidences"] if str(one[kind]) not in side}
    left, right = ({name: n for n, name in enumerate(side)} for side in sides.values())
    pairs = [(left[str(one["edge"])], right[str(one["node"])]) for one in document["incidences"]]
    raw = two_sided(
        "hif",
        list(left),
        list(right),
        np.array(pairs, np.uint32).reshape(-1, 2),
        ("edge:", "node:"),
    )
    raw.node_attributes = (
        columns_of([one for side in sides.values() for one in side.values()]) | raw.node_attributes
    )
    raw.edge_attributes = columns_of([fields(one) for one in document["incidences"]])
    return raw


def _table(document: Any, options: ReadOptions) -> dict[str, list[Any]] | None:
    """The columns, in any `orient` that names them."""
    if isinstance(document, dict) and isinstance(document.get("data"), list):
        rows, names = document["data"], document.get("columns")
        if isinstance(names, list) and all(
            isinstance(r, list) and len(r) == len(names) for r in rows
        ):
            labels = {"": document["index"]} if document.get("index") == names else {}
            return labels | {str(name): [row[n] for row in rows] for n, name in enumerate(names)}
        document = rows if "schema" in document else None
    elif isinstance(document, dict) and document:
        parts = list(document.values())
        alike = all(isinstance(part, list | dict) and len(part) == len(parts[0]) for part in parts)
        if alike and (options.source or end_columns(list(document))):
            return {k: list(v.values()) if isinstance(v, dict) else v for k, v in document.items()}
        named = alike and isinstance(parts[0], dict) and end_columns(list(parts[0]))
        document = parts if named and all(key.isdigit() for key in document) else None
    elif isinstance(document, list) and document and isinstance(document[0], dict):
        known = {"source", "from", "data", "nodes"} & {key.lower() for key in document[0]}
        document = None if known and not options.source else document
    if not (
        isinstance(document, list) and document and all(isinstance(row, dict) for row in document)
    ):
        return None
    names = dict.fromkeys(name for row in document[:1000] for name in row)
    return {name: [row.get(name) for row in document] for name in names}
