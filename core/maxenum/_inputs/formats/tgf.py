"""The Trivial Graph Format: nodes with their labels, a line with "#", and edges with theirs."""

from maxenum._inputs.faults import at_line
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.records import Records
from maxenum._inputs.text import Text


def looks_like(text: Text) -> bool:
    lines = list(map(str.strip, text.head_lines))
    if lines.count("#") != 1 or lines[0].startswith("#"):
        return False
    middle = lines.index("#")
    above = [line.split() for line in lines[:middle]]
    nodes = {row[0] for row in above}
    if all(len(row) > 1 and row[1] in nodes and row[1] != row[0] for row in above):
        return False  # edges above the mark too
    edges = [line.split()[:2] for line in lines[middle + 1 :]]
    return len(nodes) == middle and bool(edges) and all(map(nodes.issuperset, edges))


def read(text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    records, ends = Records("tgf", limits), 1
    records.directed = True
    for line, content in text.lines():
        words = content.strip().split(None, ends)
        label = {"label": words[ends]} if len(words) > ends else {}
        if words == ["#"]:
            ends = 2
        elif words and ends == 1:
            records.node(words[0], label)
        elif len(words) == 1:
            raise at_line(line, "an edge needs two nodes. The file may be cut short.")
        elif words:
            records.edge(words[0], words[1], label)
    records.note_undeclared()
    return records.raw_graph(labels=("label",))
