"""Checks and messages that several formats share."""

from maxenum._errors import GraphError
from maxenum._graphs.wording import counted


def at_line(line: object, problem: str) -> GraphError:
    return GraphError(f"Cannot read line {line}: {problem}")


def check_index(count: int, index: int | None, noun: str = "graph") -> list[str]:
    """Refuse an index past the last of a file's graphs, and note those that were not read."""
    if (index or 0) >= count:
        way_out = f" Set index between 0 and {count - 1}." if count else ""
        raise GraphError(f"The file holds {counted(count, noun)}.{way_out}")
    if count == 1:
        return []
    which = f"the one at index {index}" if index else "the first"
    return [f"The file holds {counted(count, noun)}; {which} was read. Set index for another."]


def check_edge_count(declared: int, found: int) -> list[str]:
    """Note a declared count that is off, and refuse a file that lacks a real part of its edges."""
    if found == declared:
        return []
    facts = f"The file declares {counted(declared, 'edge')} but lists {found:,}"
    if declared == 2 * found:
        return [f"{facts}: either it counts each edge both ways, or it was cut short."]
    if found == 2 * declared:
        return [f"{facts}, as when each is written both ways."]
    if declared - found > max(2, declared // 1000):
        raise GraphError(f"{facts}, so it seems cut short. Get the whole file, or fix the count.")
    return [f"{facts}; it may be cut short." if found < declared else f"{facts}; all were read."]
