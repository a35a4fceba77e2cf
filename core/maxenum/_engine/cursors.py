"""A cursor between the kernel's numbers and the names that are stored."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from maxenum import _kernel
from maxenum._engine.checkpoint import START, Cursor, RangeEnd
from maxenum._errors import CheckpointError, RequestError
from maxenum._properties.ground import Ground

AnyCursor = Cursor | _kernel.Cursor

_AT_START = _kernel.Cursor([], None, None, None, 0, [], None)


@contextmanager
def refusing_bad_cursors() -> Iterator[None]:
    try:
        yield
    except _kernel.BadCursor as error:
        raise CheckpointError(
            f"The checkpoint's tuple is not a state of this search: {error}. "
            "Hand a checkpoint back as it was given."
        ) from None


def numbered(cursor: AnyCursor, ground: Ground) -> _kernel.Cursor:
    if isinstance(cursor, _kernel.Cursor):
        return cursor
    if cursor is START:
        return _AT_START

    def number(name: object) -> int:
        try:
            return ground.number(name)
        except RequestError as error:
            raise _kernel.BadCursor(str(error)) from None

    end = _kernel.RangeEnd(cursor.end.depth, number(cursor.end.w)) if cursor.end else None
    return _kernel.Cursor(
        [number(name) for name in cursor.P],
        None if cursor.w is None else number(cursor.w),
        _each(number, cursor.R),
        _each(number, cursor.S),
        cursor.depth,
        cursor.inner,
        end,
    )


def named(cursor: AnyCursor, ground: Ground) -> Cursor:
    if isinstance(cursor, Cursor):
        return cursor
    end = RangeEnd(depth=cursor.end.depth, w=ground.name(cursor.end.w)) if cursor.end else None
    return Cursor(
        P=ground.names(cursor.P),
        w=None if cursor.w is None else ground.name(cursor.w),
        R=None if cursor.R is None else ground.names(cursor.R),
        S=None if cursor.S is None else ground.names(cursor.S),
        depth=cursor.depth,
        inner=cursor.inner,
        end=end,
    )


def _each(convert: Callable[[Any], Any], items: Sequence[Any] | None) -> list[Any] | None:
    return None if items is None else [convert(item) for item in items]
