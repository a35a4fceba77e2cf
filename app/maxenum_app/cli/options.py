"""The options that several subcommands share, and the parsing of their values."""

import json
from collections.abc import Callable
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])

GRAPH_FILE = click.Path(exists=True, dir_okay=False, allow_dash=True)

READ_OPTIONS: dict[str, dict[str, Any]] = {
    "format": {"help": "The file's format, if it cannot be detected."},
    "directed": {"is_flag": True, "help": "Whether the edges are arcs."},
    "encoding": {"help": "The text encoding, such as cp1251."},
    "delimiter": {"help": "The character between columns, or tab or space."},
    "header": {"is_flag": True, "help": "Whether the first row names the columns."},
    "source": {
        "metavar": "COLUMN",
        "help": "The column of first nodes: its name, or number from 1.",
    },
    "target": {"metavar": "COLUMN", "help": "The column of second nodes."},
    "weight": {"metavar": "COLUMN", "help": "The column or attribute that --min-weight tests."},
    "min_weight": {"type": float, "help": "Keep the edges of at least this weight."},
    "index": {"type": int, "help": "Which graph, sheet or molecule to read, from 0."},
}


def read_options(command: Command) -> Command:
    """Add the options that settle how a file is read."""
    for name, settings in reversed(READ_OPTIONS.items()):
        flag = name.replace("_", "-")
        spelling = f"--{flag}/--no-{flag}" if settings.get("is_flag") else f"--{flag}"
        command = click.option(spelling, default=None, **settings)(command)
    return command


def take_read_options(options: dict[str, Any]) -> dict[str, Any]:
    """Remove the read options from a command's arguments, and return those that were given."""
    taken = {name: options.pop(name) for name in READ_OPTIONS}
    return {name: value for name, value in taken.items() if value is not None}


api_key_option = click.option(
    "--api-key",
    envvar="MAXENUM_API_KEY",
    show_envvar=True,
    metavar="KEY",
    help="The key, for a server that has keys.",
)


def parse_assignments(
    ctx: click.Context, param: click.Parameter, assignments: tuple[str, ...]
) -> dict[str, Any]:
    """NAME=VALUE, where the value is JSON or else text. A repeated name makes a list."""
    values: dict[str, list[Any]] = {}
    for assignment in assignments:
        name, equals, text = assignment.partition("=")
        if not name or not equals:
            raise click.BadParameter(f"{assignment!r} is not of the form NAME=VALUE.")
        values.setdefault(name, []).append(_json_or_text(text))
    return {name: given[0] if len(given) == 1 else given for name, given in values.items()}


def parse_elements(
    ctx: click.Context, param: click.Parameter, texts: tuple[str, ...]
) -> list[Any] | None:
    """A node's name stays as typed. An edge or a pair is a JSON array."""
    return [_json_or_text(text) if text.startswith("[") else text for text in texts] or None


def complete_property(ctx: click.Context, param: click.Parameter, prefix: str) -> list[str]:
    from maxenum._engine import describe

    return [entry.name for entry in describe() if entry.name.startswith(prefix)]


def _json_or_text(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return text
