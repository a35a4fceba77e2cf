"""A table of nodes beside a table of edges, as Gephi exports them."""

import numpy as np

from maxenum._graphs.model import Column
from maxenum._graphs.wording import quoted
from maxenum._inputs.formats.tables import Table
from maxenum._inputs.raw_graph import RawGraph


def add_nodes(raw: RawGraph, table: Table) -> None:
    """Adds attributes and nodes without edges. The ids are the column that best fits the edges."""
    rows, known = table.rows, set(map(str, raw.names))
    cells = {name: rows.words.as_text(rows.column(n)) for name, n in table.columns.items()}
    complete = [
        name for name, column in cells.items() if len(set(column.values) - {""}) == len(rows)
    ]
    key = max(complete, key=lambda name: len(known.intersection(cells[name].values)), default=None)
    if key is None or (known and known.isdisjoint(cells[key].values)):
        raw.notes.append(f"{quoted(table.name)} was skipped: no column of it lists the nodes.")
        return
    place = {str(name): number for number, name in enumerate(raw.names)}
    ids = [str(cells[key].values[code]) for code in cells[key].codes.tolist()]
    places = [place.setdefault(id, len(place)) for id in ids]
    for name, column in raw.node_attributes.items():
        blank = np.full(len(place) - len(raw.names), 0 if name == "side" else -1, np.int32)
        raw.node_attributes[name] = Column(np.append(column.codes, blank), column.values)
    raw.names = list(place)
    for name in (name for name in cells if name != key):
        column = rows.attribute(rows.column(table.columns[name]))
        codes = np.full(len(place), -1, np.int32)
        codes[places] = column.codes
        raw.node_attributes[name] = Column(codes, column.values)
    label = next((name for name in complete if name.lower() == "label"), key)
    if len(ids) < len(place):
        label = key
    elif label != key:
        names = dict(zip(places, cells[label].codes.tolist(), strict=True))
        raw.names = [str(cells[label].values[names[node]]) for node in range(len(place))]
    raw.notes.append(f"Nodes come from {quoted(table.name)}, named by its column {quoted(label)}.")
