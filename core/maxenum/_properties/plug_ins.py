"""Properties that installed packages add through the entry point `maxenum.properties`."""

from functools import cache
from typing import TYPE_CHECKING

from maxenum._errors import RequestError
from maxenum._properties.base import Property

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


@cache
def _entry_points() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points

    return {entry.name: entry for entry in entry_points(group="maxenum.properties")}


def names() -> list[str]:
    return sorted(_entry_points())


@cache
def load(name: str) -> type[Property]:
    from maxenum._properties.user_property import adapt

    try:
        return adapt(_entry_points()[name].load(), name)
    except Exception as error:
        raise RequestError(
            f"The plug-in {name} cannot be loaded: {error}. Mend or reinstall its package."
        ) from error
