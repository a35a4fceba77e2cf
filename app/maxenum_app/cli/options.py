"""Flags made from the library's own models, so that an option is declared once."""

import json
from collections.abc import Callable, Mapping
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

import click
from pydantic import BaseModel

from maxenum._engine import Controls, SearchRequest, describe
from maxenum._inputs import ReadOptions

Command = TypeVar("Command", bound=Callable[..., Any])

GRAPH_FILE = click.Path(exists=True, dir_okay=False, allow_dash=True)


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


def complete_property(ctx: click.Context, param: click.Parameter, prefix: str) -> list[str]:
    return [entry.name for entry in describe() if entry.name.startswith(prefix)]


def _parse_elements(
    ctx: click.Context, param: click.Parameter, texts: tuple[str, ...]
) -> list[Any]:
    """A node's name stays as typed. An edge or a pair is a JSON array."""
    return [_json_or_text(text) if text.startswith("[") else text for text in texts]


def _json_or_text(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return text


_ELEMENTS = {"metavar": "ELEMENT", "callback": _parse_elements}
# Where the command spells an option in its own way. `flags` stand for the usual one.
_SPELLINGS: Mapping[str, Mapping[str, Any]] = {
    "property": {
        "flags": ["-p", "--property"],
        "metavar": "NAME",
        "shell_complete": complete_property,
        "help": "What a good set is; see `maxenum properties`. Left out, the request is that of "
        "--checkpoint.",
    },
    "params": {
        "flags": ["--param"],
        "multiple": True,
        "metavar": "NAME=VALUE",
        "callback": parse_assignments,
        "help": "A parameter of the property, as JSON or text. Repeat a name to give a list.",
    },
    "contains_all": _ELEMENTS,
    "contains_any": _ELEMENTS,
    "limit": {"type": click.IntRange(min=1), "help": "Stop after N more solutions."},
    "time_limit_s": {
        "flags": ["--time-limit", "--time-limit-s"],
        "metavar": "SECONDS",
        "type": click.FloatRange(min=0, min_open=True),
        "help": "Stop after this much searching.",
    },
    "skip": {"help": "Pass over the first N solutions of the search. One worker only."},
    "count_only": {"flags": ["--count", "--count-only"], "help": "Print only the count."},
    "format": {"type": str, "metavar": "NAME"},
    "where": {"metavar": "ATTRIBUTE=VALUE"},
    **{name: {"metavar": "COLUMN"} for name in ("source", "target", "weight")},
}


def search_options(command: Command) -> Command:
    return _add_flags(SearchRequest, _add_flags(Controls, command))


def read_options(command: Command) -> Command:
    """Add the options that settle how a file is read."""
    about = "A table of the graph's nodes and their attributes."
    return _add_flags(ReadOptions, click.option("--nodes", type=GRAPH_FILE, help=about)(command))


def given(model: type[BaseModel], options: Mapping[str, Any]) -> dict[str, Any]:
    """Of a command's arguments, those of `model` that the user has set."""
    values = {name: options[name] for name in model.model_fields}
    return {
        name: list(value) if isinstance(value, tuple) else value
        for name, value in values.items()
        if value not in (None, (), [], {})
    }


def _add_flags(model: type[BaseModel], command: Command) -> Command:
    for name, field in reversed(model.model_fields.items()):
        flag = name.replace("_", "-")
        kind = _bare(field.annotation)
        settings: dict[str, Any] = {"flags": [f"--{flag}"], "help": field.description}
        if kind is bool:
            settings["is_flag"] = True
            if field.default is None:
                settings["flags"] = [f"--{flag}/--no-{flag}"]
        elif kind in (int, float):
            settings |= {"type": kind, "metavar": "N" if kind is int else "X"}
        elif get_origin(kind) is Literal:
            settings["type"] = click.Choice(get_args(kind))
        elif get_origin(kind) is list:
            settings |= {"multiple": True, "help": f"{field.description} Repeatable."}
        settings |= _SPELLINGS.get(name, {})
        command = click.option(*settings.pop("flags"), name, default=None, **settings)(command)
    return command


def _bare(annotation: Any) -> Any:
    """The type without its bounds, and without None."""
    if get_origin(annotation) in (Annotated, Union, UnionType):
        return _bare(next(part for part in get_args(annotation) if part is not NoneType))
    return annotation


api_key_option = click.option(
    "--api-key",
    envvar="MAXENUM_API_KEY",
    show_envvar=True,
    metavar="KEY",
    help="The key, for a server that has keys.",
)
