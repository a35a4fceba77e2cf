"""Formats that are not read. Each is refused by name, so that none passes for an edge list."""

import re
from collections.abc import Sequence
from itertools import pairwise

from maxenum._errors import GraphError
from maxenum._inputs.text import Text

STARTS = {
    r"version https://git-lfs": "a Git LFS pointer. Download the file that it stands for",
    r"%PDF-": "a PDF. Send the graph's data",
    r"\{\\rtf": "rich text. Save it as plain text",
    r"(?i)nodedef>": "GDF. Export it as GraphML or CSV",
    r"(?i)\*node data": "VNA. Export it as Pajek or CSV",
    r"\(tlp ": "Tulip's TLP. Export it as GML",
    r"LEDA\.GRAPH": "LEDA. Export it as GML",
    r"(?i)33D32945|SECTION\s+(graph|comment)": "SteinLib's STP. Export it as DIMACS",
}


def refuse_foreign(text: Text) -> None:
    start = text.head[:4096].lstrip()
    for pattern, what in STARTS.items():
        if re.match(pattern, start):
            raise GraphError(f"This file is {what}.")
    lines, suffix = list(map(str.strip, text.head_lines)), text.source.suffix
    lookalikes = {
        "LGL": suffix == ".lgl" or _is_lgl(lines),
        "a multiline adjacency list": _is_multiline_list(lines),
    }
    for what, found in lookalikes.items():
        if found:
            raise GraphError(
                f"This file seems to be {what}. Export it as GraphML or as an edge list. "
                "If it is one already, set format=edgelist."
            )


def _is_lgl(lines: Sequence[str]) -> bool:
    """Lines "# a", each above the neighbours of a, which may have a weight."""
    if not lines or not lines[0].startswith("# "):
        return False
    if "\n".join(lines).count("\n#") == 0:
        return False
    rows = [line.split() for line in lines]
    heads = [row[-1] for row in rows if row[0] == "#"]
    neighbours = {row[0] for row in rows} - {"#"}
    if any(above[0] == "#" and above[-1] == below[0] for above, below in pairwise(rows)):
        return False  # edges in groups by their first node
    return max(map(len, rows)) == 2 and len(heads) > 1 and not neighbours.isdisjoint(heads)


def _is_multiline_list(lines: Sequence[str]) -> bool:
    """As NetworkX writes it: a node and its degree, then a neighbour and a dictionary a line."""
    if "}" not in "".join(lines):
        return False
    lines = [line for line in lines if not line.startswith("#")]
    expected = 0
    for line in lines:
        if line.endswith("}") != (expected > 0):
            return False
        if expected:
            expected -= 1
        elif degree := re.search(r"\W([0-9]{1,9})$", line):
            expected = int(degree[1])
        else:
            return False
    return any(line.endswith("}") for line in lines)
