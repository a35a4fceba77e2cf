"""JSON text in a request, decoded with every fault turned into a problem."""

import json
import math
from typing import Any, NoReturn

from maxenum_app.api.problems import Problem

_DEEPEST = 32


def decode(text: bytes | str, what: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        _refuse(what, f"{error.msg} at line {error.lineno}, column {error.colno}")
    except RecursionError:
        _refuse(what, "it is nested too deeply")
    except UnicodeDecodeError:
        _refuse(what, "it is not UTF-8 text")
    except ValueError:
        _refuse(what, "a number has too many digits")


def check_storable(name: str, value: object, depth: int = 0) -> None:
    """Python's decoder lets through what could not be written as JSON again."""
    if depth > _DEEPEST:
        _refuse(f"`{name}`", "it is nested too deeply")
    match value:
        case float() if not math.isfinite(value):
            _refuse(f"`{name}`", f"{value} is no JSON number")
        case str() if not value.isascii() and any("\ud800" <= c <= "\udfff" for c in value):
            _refuse(f"`{name}`", "it holds half of a surrogate pair")
        case list():
            for item in value:
                check_storable(name, item, depth + 1)
        case dict():
            check_storable(name, [*value, *value.values()], depth)


def _refuse(what: str, cause: str) -> NoReturn:
    raise Problem("malformed", f"{what} is not valid JSON: {cause}.") from None
