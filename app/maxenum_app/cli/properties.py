"""`maxenum properties`: the catalogue."""

import json
import shutil
import textwrap
from collections.abc import Iterator
from typing import Any

import click

from maxenum._engine import PropertyInfo, describe
from maxenum_app.cli.options import api_key_option, complete_property
from maxenum_app.cli.terminal import print_json, printable

_MARGIN = 23


@click.command()
@click.argument("name", required=False, shell_complete=complete_property)
@click.option("--json", "as_json", is_flag=True, help="Print the object of GET /v1/properties.")
@click.option("--server", metavar="URL", help="Ask this server, which may have other plug-ins.")
@api_key_option
def properties(name: str | None, as_json: bool, server: str | None, api_key: str | None) -> None:
    """Print the properties that can be searched for, or all about the one called NAME.

    \b
    Examples:
      maxenum properties
      maxenum properties k_plex
    """
    entries = _ask(server, api_key) if server else describe()
    if name is not None:
        known = [entry.name for entry in entries]
        if name not in known:
            raise click.BadParameter(f"{name!r} is not one of {', '.join(known)}.")
        entries = [entries[known.index(name)]]
    if as_json:
        print_json({"properties": [entry.model_dump(mode="json") for entry in entries]})
        return
    width = max(min(shutil.get_terminal_size().columns, 100), 2 * _MARGIN)
    for entry in entries:
        for label, text in _details(entry) if name else [_outline(entry)]:
            start = f"{printable(label)} ".ljust(_MARGIN)
            click.echo(textwrap.TextWrapper(width, start, " " * _MARGIN).fill(printable(text)))


def _ask(server: str, api_key: str | None) -> list[PropertyInfo]:
    from maxenum_app.client import Client

    with Client(server, api_key=api_key) as client:
        return list(map(PropertyInfo.model_validate, client.properties()))


def _outline(entry: PropertyInfo) -> tuple[str, str]:
    names = ", ".join(entry.params.get("properties", ()))
    return entry.name, entry.definition + (f" Parameters: {names}." if names else "")


def _details(entry: PropertyInfo) -> Iterator[tuple[str, str]]:
    yield entry.name, entry.definition
    yield "element", entry.element
    yield "graphs", str(entry.graphs)
    yield "class", entry.class_
    yield "delay", entry.delay
    for name, schema in entry.params.get("properties", {}).items():
        yield f"--param {name}", f"{schema.get('description', '')} {_default(entry, name, schema)}"


def _default(entry: PropertyInfo, name: str, schema: dict[str, Any]) -> str:
    if name in entry.params.get("required", ()):
        return "Required."
    default = schema.get("default")
    return "" if default in (None, []) else f"Default: {json.dumps(default)}."
