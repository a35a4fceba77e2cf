"""From sources to a graph: unpack, choose the file, find its format, and hand it to its reader."""

from collections.abc import Callable, Sequence

from maxenum._errors import GraphError
from maxenum._graphs.model import Graph
from maxenum._inputs import members
from maxenum._inputs.detect import find_format
from maxenum._inputs.draft import Draft
from maxenum._inputs.faults import check_index
from maxenum._inputs.formats import (
    dimacs,
    dot,
    excel,
    gexf,
    gml,
    graph6,
    graphml,
    json_graph,
    konect,
    matrix_market,
    metis,
    molecules,
    node_table,
    pajek,
    tables,
)
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.tabular import layout
from maxenum._inputs.text import Text
from maxenum._inputs.unpack import Source, Unpacker, is_workbook

Reader = Callable[[Text, ReadOptions, Limits], Draft]

OF_SEVERAL_GRAPHS: dict[str | None, Reader] = {
    "gml": gml.read,
    "graphml": graphml.read,
    "gexf": gexf.read,
    "pajek": pajek.read,
    "graph6": graph6.read,
    "sparse6": graph6.read,
    "dot": dot.read,
    "json": json_graph.read,
}
READERS = OF_SEVERAL_GRAPHS | {
    "konect": konect.read,
    "dimacs": dimacs.read,
    "pace": dimacs.read,
    "metis": metis.read,
    "mtx": matrix_market.read,
}
"""Every other format is a layout of rows and cells."""
MOLECULE_READERS = {
    "smiles": molecules.read_smiles,
    "mol": molecules.read_mol,
    "sdf": molecules.read_mol,
}
SHEET = {"delimiter": ",", "encoding": "utf-8"}


def read_sources(
    sources: Sequence[Source], options: ReadOptions | None = None, limits: Limits | None = None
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
            return _read_tables(files, options, limits)
        if len(sources) > 1 and not (len(files) == 2 and members.node_table(files)):
            raise GraphError("A graph is one file. To join several tables, set format=tables.")
        choice = members.choose(files, options.index, "file")
        if is_workbook(choice.graph):
            return _read_workbook(choice, options, limits)
        if options.format == "excel":
            raise GraphError("This file is not an Excel workbook. Leave format unset.")
        text = Text(choice.graph, options.encoding)
        format = options.format or find_format(text)
        options = options.model_copy(update={"index": choice.index})
        if format in MOLECULE_READERS:
            return MOLECULE_READERS[format](text, options, limits, choice.notes + text.notes)
        return _draft(text, format, choice, options, limits).finish(options, limits)


def _draft(
    text: Text, format: str | None, choice: members.Choice, options: ReadOptions, limits: Limits
) -> Draft:
    if format not in OF_SEVERAL_GRAPHS:
        check_index(1, choice.index)
    draft = READERS.get(format, layout.read)(text, options, limits)
    draft.notes[:0] = choice.notes + text.notes
    if format in READERS:
        idle = [n for n in ("header", "source", "target") if getattr(options, n) is not None]
        draft.notes += [f"The option {name} does not apply to {draft.format}." for name in idle]
    if choice.nodes:
        nodes = Text(choice.nodes, options.encoding)
        name = choice.nodes.path.stem
        node_table.add_nodes(draft, tables.read_table(name, nodes, options.delimiter, limits))
    return draft


def _read_workbook(workbook: members.Choice, options: ReadOptions, limits: Limits) -> Graph:
    choice = members.choose(excel.sheets(workbook.graph, limits), workbook.index, "sheet")
    format = options.format if options.format in ("csv", "edgelist", "matrix", "adjlist") else None
    options = options.model_copy(update={**SHEET, "format": format})
    draft = _draft(Text(choice.graph, "utf-8"), format, choice, options, limits)
    draft.format, draft.notes = "excel", workbook.notes + draft.notes
    return draft.finish(options, limits)


def _read_tables(files: Sequence[Source], options: ReadOptions, limits: Limits) -> Graph:
    texts: list[tuple[Text, str | None]] = []
    wanted = [file for file in files if members.is_table(file)] or files
    for file in wanted:
        if not is_workbook(file):
            texts.append((Text(file, options.encoding), options.delimiter))
            continue
        sheets = excel.sheets(file, limits)
        if len(sheets) == 1 and file.name:
            sheets = [Source(file.name, sheets[0].file)]
        texts += [(Text(sheet, "utf-8"), ",") for sheet in sheets]
    if not texts:
        raise GraphError("There is no table to read. Send CSV files, or one zip of them.")
    if options.header is False:
        raise GraphError("Tables are joined by the names of their columns, so each needs a header.")
    draft = tables.read(texts, limits)
    draft.notes += [f"Skipped {file.name!r}." for file in files if file not in wanted]
    return draft.finish(ReadOptions(), limits)
