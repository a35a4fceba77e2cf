"""Text from a file or a server on its way to a terminal, which must not obey it."""

import json
import re
from collections.abc import Iterable

import click

_CONTROL = re.compile(rb"[\0-\x08\x0b\x0c\x0e-\x1f\x7f]|\r(?!\n)|\xc2[\x80-\x9f]")


def printable(text: str) -> str:
    """With whatever a terminal would obey spelled out."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def printable_lines(data: bytes) -> bytes:
    """The same for UTF-8 in which tabs and line ends are wanted."""
    return _CONTROL.sub(lambda found: printable(found[0].decode()).encode(), data)


def print_notes(notes: Iterable[str]) -> None:
    from maxenum._inputs import is_warning

    for note in sorted(notes, key=lambda note: not is_warning(note)):
        line = printable(note)
        click.secho(line if is_warning(note) else f"note: {line}", err=True, bold=is_warning(note))


def print_json(value: object, indent: int | None = None) -> None:
    from maxenum._outputs import readable

    text = json.dumps(value, indent=indent, separators=None if indent else (",", ":"))
    click.echo(readable(text.encode()))
