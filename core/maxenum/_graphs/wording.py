"""Pieces of the sentences in notes and errors."""

from collections.abc import Iterable, Sequence

WARNING = "Warning: "
"""How a note starts when it tells of a likely misreading."""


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


def warning(note: str) -> str:
    return WARNING + note


def is_warning(note: str) -> bool:
    return note.startswith(WARNING)


def warnings_first(notes: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(notes, key=lambda note: not is_warning(note)))


def notes_of_both(graph: Sequence[str], other: Sequence[str]) -> tuple[str, ...]:
    """The notes of a search's graphs, with those of the second marked as such."""
    marked = (WARNING * is_warning(n) + f"`other`: {n.removeprefix(WARNING)}" for n in other)
    return warnings_first([*graph, *marked])
