"""KONECT: "% kind weights", perhaps "% edges nodes nodes", then "u v weight timestamp"."""

import re

from maxenum._graphs.wording import counted
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.sides import numbered_sides
from maxenum._inputs.tabular.delimiter import cut
from maxenum._inputs.tabular.numbered import read_ends
from maxenum._inputs.text import Text

BANNER = re.compile(r"\s*%\s*(sym|asym|bip)\b", re.IGNORECASE)
COUNTS = re.compile(r"\s*%\s*([0-9]{1,18})[\s,;]+([0-9]{1,18})[\s,;]+([0-9]{1,18})[\s,;]*")


def is_named(text: Text) -> bool:
    """Some copies have lost their first line, and keep only the name."""
    return text.source.path.name.startswith("out.")


def looks_like(text: Text) -> bool:
    return bool(BANNER.match(text.head))


def read(text: Text, options: ReadOptions, limits: Limits) -> RawGraph:
    banner = BANNER.match(text.head)
    kind = banner[1].lower() if banner else "sym"
    counts = next(filter(None, map(COUNTS.fullmatch, text.head_lines[:3])), None)
    edges, left, right = map(int, counts.groups()) if counts else (None, 0, 0)
    rows = cut(text, options.delimiter, limits)
    rows = rows[~rows.words.starting_with("%#")[rows.column(0)]]
    ends = read_ends(rows)
    if kind == "bip":
        if (zero := (ends == 0).any(axis=1)).any():
            raise rows.fault(zero, "names node 0, but KONECT numbers from 1. Set format=edgelist.")
        highest = ends.max(axis=0, initial=0).tolist()
        sizes = max(left, highest[0]), max(right, highest[1])
        limits.check("nodes", sum(sizes))
        raw = numbered_sides("konect", (ends - 1).astype("uint32"), sizes)
    else:
        names, pairs = rows.words.names(rows.pairs(0, 1))
        raw = RawGraph("konect", names, pairs, directed=kind == "asym")
        if len(names) < left and ends.min(initial=1) >= 1 and ends.max(initial=0) <= left:
            limits.check("nodes", left)
            raw.names, raw.pairs = range(1, left + 1), (ends - 1).astype("uint32")
        elif left and len(names) != left:
            raw.notes.append(f"The file declares {counted(left, 'node')} but has {len(names):,}.")
    for column, name in enumerate(["weight", "timestamp"][: max(rows.width - 2, 0)], 2):
        raw.edge_attributes[name] = rows.attribute(rows.column(column))
    if edges is not None and edges != len(rows):
        remark = "; it may be cut short" if len(rows) < edges else ""
        raw.notes.append(
            f"The file declares {counted(edges, 'edge')} but lists {len(rows):,}{remark}."
        )
    return raw
