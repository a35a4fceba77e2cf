"""From sources to a graph: unpack, choose the file, find its format, and hand it to its reader."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from maxenum._errors import GraphError
from maxenum._graphs.model import Graph
from maxenum._inputs import archives, series
from maxenum._inputs.catalogue import FORMATS, Found
from maxenum._inputs.detect import find_format
from maxenum._inputs.finish import finish
from maxenum._inputs.formats import binary, compounds, excel, node_table, tables
from maxenum._inputs.objects import frames, read_object
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular import layout
from maxenum._inputs.text import Text
from maxenum._inputs.unpack import Source, Unpacker, is_workbook


def read_sources(
    sources: Sequence[Source],
    options: ReadOptions | None = None,
    limits: Limits | None = None,
    nodes: Any = None,
) -> Graph:
    """Read one file, several tables, or a table of edges with its table of nodes."""
    options, limits = options or ReadOptions(), limits or Limits()
    with Unpacker(limits) as unpacker:
        files = [
            file
            for source in sources
            for file in sorted(unpacker.unpack(source), key=lambda file: file.name)
        ]
        if options.format == "tables":
            graph = finish(tables.read_files(files, options, limits), ReadOptions(), limits)
        elif len(sources) > 1 and not (len(files) == 2 and archives.node_table(files)):
            raise GraphError(
                "A graph is one file. Give a table of its nodes as nodes, or to join several "
                "tables set format=tables."
            )
        else:
            choice = archives.choose(files, options.index, "file")
            if isinstance(nodes, Source):
                given = archives.choose(unpacker.unpack(nodes), None, "file").graph
                choice = replace(choice, nodes=given)
            elif nodes is not None:
                choice = replace(choice, nodes=nodes)
            graph = _read_file(choice, options, limits)
    return _remembering(graph, options, nodes)


def read_given(given: Any, options: ReadOptions, limits: Limits, nodes: Any = None) -> Graph:
    """Read an object in memory."""
    raw = read_object(given, options, limits)
    if isinstance(raw, Graph):
        if options.model_fields_set or nodes is not None:
            raise GraphError(
                "Reading options do not apply to a molecule, or to a graph that was read."
            )
        return raw
    if isinstance(nodes, Source):
        with Unpacker(limits) as unpacker:
            file = archives.choose(unpacker.unpack(nodes), None, "file").graph
            node_table.add_nodes(raw, _table(file, options, limits))
    elif nodes is not None:
        node_table.add_nodes(raw, _table(nodes, options, limits))
    return _remembering(finish(raw, options, limits), options, nodes)


def _remembering(graph: Graph, options: ReadOptions, nodes: Any) -> Graph:
    remembered = options.model_dump(exclude_none=True) if options.model_fields_set else {}
    remembered |= {"nodes": nodes.name} if isinstance(nodes, Source) else {}
    return replace(graph, options=remembered) if remembered else graph


def _table(nodes: Any, options: ReadOptions, limits: Limits) -> tables.Table:
    if isinstance(nodes, Source):
        if (format := binary.format_of(nodes)) not in ("parquet", "feather"):
            return tables.read_file(nodes, options, limits)
        nodes = binary.frame_in(nodes, format, limits)
    if not frames.is_frame(nodes):
        raise GraphError("nodes is a table: give a path or a data frame.")
    rows = frames.rows_of(nodes, limits)
    return tables.Table(
        "nodes", {name or "id": n for n, name in enumerate(rows.row(0))}, rows[1:], []
    )


def _read_file(choice: archives.Choice, options: ReadOptions, limits: Limits) -> Graph:
    format: str | None = binary.format_of(choice.graph)
    if format or options.format in binary.FORMATS:
        read = binary.read(choice.graph, format or str(options.format), options, limits)
        if choice.nodes is not None:
            node_table.add_nodes(read, _table(choice.nodes, options, limits))
        return series.with_notes(finish(read, options, limits), choice.notes)
    if in_workbook := is_workbook(choice.graph):
        sheet = archives.choose(excel.sheets(choice.graph, limits), choice.index, "sheet")
        choice = replace(
            sheet,
            nodes=sheet.nodes if choice.nodes is None else choice.nodes,
            notes=choice.notes + sheet.notes,
        )
        wanted = None if options.format == "excel" else options.format
        reading = options.model_copy(update={"delimiter": ",", "format": wanted})
        text = Text(choice.graph, "utf-8")
        format = wanted or ("compounds" if compounds.looks_like_table(text) else None)
    elif options.format == "excel":
        raise GraphError("This file is not an Excel workbook. Leave format unset.")
    else:
        reading, text = options, Text(choice.graph, options.encoding)
        format = options.format or find_format(text)
    known = FORMATS.get(format or "")
    found: Found = (known.read if known else layout.read)(text, reading, limits)
    idle = [n for n in ("header", "source", "target") if getattr(options, n) is not None]
    table = None if choice.nodes is None else _table(choice.nodes, options, limits)

    def complete(raw: RawGraph | Graph) -> Graph:
        if isinstance(raw, Graph):
            limits.check("nodes", len(raw.names))
            return raw
        if in_workbook:
            raw.format = "excel"
        if known and format not in ("baskets", "json"):
            raw.notes += [f"The option {name} does not apply to {raw.format}." for name in idle]
        if table:
            node_table.add_nodes(raw, table)
        return finish(raw, options, limits)

    entries = [series.Entry(lambda: found)] if isinstance(found, RawGraph) else found
    graph = series.choose(entries, choice.index, known.noun if known else "graph", complete)
    return series.with_notes(graph, choice.notes + text.notes)
