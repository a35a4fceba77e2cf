"""Tables for full_disjunction: a node a row, named "table:row number", and no edges.

A row has text for each column of its own table, "" where the cell is empty, and no value for the
columns of other tables.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.model import Column
from maxenum._graphs.wording import counted, listed, quoted
from maxenum._inputs.archives import NODES, is_table
from maxenum._inputs.formats import excel
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.delimiter import cut
from maxenum._inputs.tabular.margins import TITLE_ROWS, note_titles, without_empty_columns
from maxenum._inputs.tabular.rows import Rows
from maxenum._inputs.text import Text
from maxenum._inputs.unpack import Source, is_workbook


@dataclass(frozen=True)
class Table:
    name: str
    columns: dict[str, int]
    rows: Rows
    notes: list[str]


def read_files(files: Sequence[Source], options: ReadOptions, limits: Limits) -> RawGraph:
    wanted = [file for file in files if is_table(file)] or files
    texts = [text for file in wanted for text in _texts(file, options, limits)]
    if not texts:
        raise GraphError("There is no table to read. Send CSV files, or one zip of them.")
    if options.header is False:
        raise GraphError("Tables are joined by the names of their columns, so each needs a header.")
    raw = _read(texts, limits)
    raw.notes += [f"Skipped {file.name!r}." for file in files if file not in wanted]
    return raw


def read_file(file: Source, options: ReadOptions, limits: Limits) -> Table:
    """A workbook's first sheet, or the one named for nodes."""
    texts = _texts(file, options, limits)
    if not texts:
        raise GraphError(f"{quoted(file.name)} is empty. Give it at least a row of column names.")
    text, delimiter = max(texts, key=lambda sheet: bool(NODES.search(sheet[0].source.name)))
    return read_table(file.path.stem or "nodes", text, delimiter, limits)


def _texts(file: Source, options: ReadOptions, limits: Limits) -> list[tuple[Text, str | None]]:
    if not is_workbook(file):
        return [(Text(file, options.encoding), options.delimiter)]
    sheets = excel.sheets(file, limits)
    if len(sheets) == 1 and file.name:
        sheets = [Source(file.name, sheets[0].file)]
    return [(Text(sheet, "utf-8"), ",") for sheet in sheets]


def _read(texts: Sequence[tuple[Text, str | None]], limits: Limits) -> RawGraph:
    """Each text comes with its delimiter, if that is known."""
    tables = []
    for number, (text, delimiter) in enumerate(texts, 1):
        name = text.source.path.stem or f"table{number}"
        try:
            tables.append(read_table(name, text, delimiter, limits))
        except GraphError as error:
            raise type(error)(f"Table {quoted(name)}: {error}") from error
    tables.sort(key=lambda table: table.name)
    if twice := [name for name, uses in Counter(t.name for t in tables).items() if uses > 1]:
        raise GraphError(f"Two tables are named {listed(twice)}. Give each file its own name.")
    limits.check("nodes", sum(len(table.rows) for table in tables))
    names = [f"{table.name}:{row + 1}" for table in tables for row in range(len(table.rows))]
    raw = RawGraph("tables", names, np.empty((0, 2), np.uint32))
    spellings: dict[str, list[str]] = {}  # as in SQL, a column's name is the same in any case
    for table in tables:
        raw.notes.append(f"Table {quoted(table.name)} has {counted(len(table.rows), 'row')}.")
        raw.notes += [f"Table {quoted(table.name)}: {note}" for note in table.notes]
        for column in table.columns:
            spellings.setdefault(column.casefold(), []).append(column)
    limits.check("cells", len(names) * len(spellings))
    for same in spellings.values():
        raw.node_attributes[same[0]] = _stacked(tables, same)
    if len(tables) > 1:
        shared = [same[0] for same in spellings.values() if len(same) > 1]
        raw.notes.append(f"Columns that join tables: {listed(shared)}.")
    return raw


def read_table(name: str, text: Text, delimiter: str | None, limits: Limits) -> Table:
    rows = without_empty_columns(cut(text, delimiter, limits, graph=False))
    if not len(rows):
        raise GraphError("It is empty. Give it at least a row of column names.")
    rows.check_columns()
    titles = int((rows.widths[: TITLE_ROWS + 1] > 1).argmax())
    if titles and 2 * (rows.widths[titles:] > 1).sum() <= len(rows) - 2 * titles:
        titles = 0  # one column, and a stray delimiter
    notes = [*text.notes, *note_titles(rows, titles)]
    header, body = [cell.strip() for cell in rows.row(titles)], rows[titles + 1 :]
    if (wide := body.widths > len(header)).any() and not rows.padded[titles]:
        problem = f"has more cells than the header's {len(header)}. Quote cells that hold a"
        raise body.fault(wide, f"{problem} {quoted(rows.delimiter)}.")
    if (short := (body.widths < len(header)) & (body.padded == 0)).any():
        notes.append(
            f"{counted(int(short.sum()), 'short row')} filled with empty cells, first on line "
            f"{body.lines[short.argmax()]}" + ("; it may be cut short." if short[-1] else ".")
        )
    if wide.any() or any(body.column(n).any() for n, cell in enumerate(header) if not cell):
        notes.append("Columns without a name were left out.")
    uses = Counter(column.casefold() for column in header if column)
    if twice := [column for column in header if uses[column.casefold()] > 1]:
        raise rows.fault(titles, f"names two columns {quoted(twice[0])}. Rename one.")
    return Table(name, {column: n for n, column in enumerate(header) if column}, body, notes)


def _stacked(tables: Sequence[Table], spellings: Sequence[str]) -> Column:
    known: dict[object, int] = {}
    parts = []
    for table in tables:
        place = next((table.columns[name] for name in spellings if name in table.columns), None)
        if place is None:
            parts.append(np.full(len(table.rows), -1, np.int32))
        else:
            cells = table.rows.words.as_text(table.rows.column(place))
            codes = [known.setdefault(text, len(known)) for text in cells.values]
            parts.append(np.array(codes, np.int32)[cells.codes])
    return Column(np.concatenate(parts), list(map(str, known)))
