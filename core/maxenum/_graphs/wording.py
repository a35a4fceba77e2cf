"""Pieces of the sentences in notes and errors."""

from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """As in "1 loop" and "1,200 loops"."""
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def quoted(item: object) -> str:
    """A user's text, short and with no control character."""
    text = str(item)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def listed(items: Sequence[object], most: int = 12) -> str:
    """The first few items, quoted."""
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(quoted, items[:most])) + rest if items else "none"


def notes_of_both(graph: Sequence[str], other: Sequence[str]) -> tuple[str, ...]:
    """The notes of a search's graphs, with those of the second marked as such."""
    return (*graph, *(f"`other`: {note}" for note in other))
