"""The counts that an edge list declares, in a comment or as its first row."""

import re
from collections.abc import Sequence

from maxenum._graphs.wording import counted
from maxenum._inputs.options import Limits
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular.rows import SPACES, Rows

SNAP_COUNTS = re.compile(r"nodes:\s*([0-9]{1,18})\b[\s,;]*edges:\s*([0-9]{1,18})\b", re.IGNORECASE)


def check_comments(comments: Sequence[str], raw: RawGraph) -> list[str]:
    """People keep SNAP's header on a part of its file, so a mismatch is noted and not refused."""
    if not (match := SNAP_COUNTS.search("\n".join(comments))):
        return []
    nodes, edges, found = int(match[1]), int(match[2]), len(raw.pairs)
    if nodes == len(raw.names) and (found in (edges, 2 * edges) or edges == 2 * found):
        return []
    remark = "; it may be cut short" if found < edges else ""
    return [
        f"A comment declares {counted(nodes, 'node')} and {counted(edges, 'edge')}, but the file "
        f"lists {len(raw.names):,} and {found:,}{remark}."
    ]


def take_count_row(rows: Rows, limits: Limits, notes: list[str]) -> tuple[Rows, range]:
    """Take off a first row "n", "n m" or "n n m", and give the nodes that it declares."""
    words, body = rows.words, rows[1:]
    if not len(body) or rows.widths[0] > 3 or not words.whole[rows.codes(0)].all():
        return rows, range(0)
    counts = words.numbers[rows.codes(0)].clip(max=1e30)
    nodes, edges = int(counts[0]), int(counts[-1])
    alone = len(counts) == 1
    if not (alone or edges == len(body)) or (len(counts) == 3 and counts[1] != nodes):
        return rows, range(0)
    used = words.used(body.column(0), body.column(1))
    if not used.any() or not words.whole[used].all() or body.widths.min() < 2:
        return rows, range(0)
    first = int(words.numbers[used].min() > 0)
    fits = words.numbers[used].max() < first + nodes
    if not fits and not (alone and edges == len(body)):
        return rows, range(0)
    # In a small file, an edge can match the counts by chance.
    sure = rows.widths[0] != body.widths[0] or edges >= 20
    if not (sure or (edges > nodes >= 4 and rows.delimiter == SPACES)):
        notes.append("The first row was read as an edge. If it holds counts, set header=true.")
        return rows, range(0)
    limits.check("nodes", nodes)
    notes.append(f"Line {rows.lines[0]} was read as counts. If it is an edge, set header=false.")
    return body, range(first, first + nodes) if fits else range(0)
