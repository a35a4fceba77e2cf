"""Neo4j's tables: APOC's export with nodes and relationships together, and the import tool's."""

import re

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.wording import warning
from maxenum._inputs.formats import edge_list
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.rows import Rows
from maxenum._inputs.tabular.sidedness import OPEN
from maxenum._inputs.text import Text

END = re.compile(r"(?i)_(start|end)|.*:(start|end)_id(?:\((.*)\))?")


def _ends(header: list[str]) -> dict[str, tuple[int, str | None]]:
    found = ((column, END.fullmatch(name)) for column, name in enumerate(header))
    return {(end[1] or end[2]).lower(): (column, end[3]) for column, end in found if end}


def looks_like(rows: Rows) -> bool:
    return len(_ends(rows.row(0)[:2000])) == 2


def from_rows(rows: Rows, text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    if not len(rows) or not looks_like(rows):
        raise GraphError(
            "A table of Neo4j has the columns :START_ID and :END_ID, or _start and _end."
        )
    header, body = rows.row(0), rows[1:]
    (start, start_space), (end, end_space) = (_ends(header)[name] for name in ("start", "end"))
    if "_id" not in header:
        sided = start_space != end_space if options.two_sided is None else options.two_sided
        given = {"source": str(start + 1), "target": str(end + 1), "two_sided": sided}
        raw = edge_list.from_rows(
            rows, text, options.model_copy(update=given | {"header": True}), limits
        )
        raw.edge_attributes = {
            n.partition(":")[0] or n[1:].lower(): c for n, c in raw.edge_attributes.items()
        }
        if options.two_sided is None and 4 * (raw.pairs[:, 0] == raw.pairs[:, 1]).sum() > len(body):
            raw.notes.append(warning(f"Many relationships are loops. {OPEN}"))
    else:
        own = header.index("_id")
        links = (body.column(start) != 0) & (body.column(end) != 0)
        nodes, edges = body[~links & (body.column(own) != 0)], body[links]
        names, places = rows.words.names(np.append(nodes.column(own), edges.pairs(start, end)))
        raw = RawGraph("neo4j", names, places[len(nodes) :].reshape(-1, 2))
        for column, name in enumerate(header):
            by_node = np.zeros(len(names), np.uint32)
            by_node[places[: len(nodes)]] = nodes.column(column)
            for codes, attributes in (
                (by_node, raw.node_attributes),
                (edges.column(column), raw.edge_attributes),
            ):
                if column not in (own, start, end) and codes.any():
                    attributes[name.lstrip("_")] = rows.attribute(codes)
    raw.format, raw.directed = "neo4j", True
    return raw
