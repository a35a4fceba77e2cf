"""The parameter `complete_rings`. A part of a good set need not be good under it."""

from typing import Annotated

from pydantic import Field

from maxenum import _kernel
from maxenum._errors import RequestError

CompleteRings = Annotated[
    bool,
    Field(description="Rings match only rings, and whole. Only with `top` 1 or `largest`."),
]


def check_rings(filters: _kernel.Filters) -> None:
    """The searches offer good sets, and only a largest one is sure to be maximal."""
    if filters.keep != 1:
        raise RequestError("`complete_rings` finds the largest only. Add `top` 1 or `largest`.")
    if filters.weighted or filters.max_size != _kernel.Filters().max_size:
        raise RequestError(
            "`complete_rings` finds the largest only. Leave out `max_size` and `rank_by`."
        )
