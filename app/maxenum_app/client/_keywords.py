"""Options as keywords that an editor can complete. A test holds them to the server's fields."""

from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

from maxenum._engine import Options


class JobOptions(Options, total=False):
    count_only: bool


class UploadOptions(TypedDict, total=False):
    format: str | None
    directed: bool | None
    encoding: str | None
    delimiter: str | None
    header: bool | None
    source: str | int | None
    target: str | int | None
    weight: str | int | None
    min_weight: float | None
    max_weight: float | None
    absolute: bool | None
    index: int | None
    two_sided: bool | None
    mutual: bool | None
    min_repeats: int | None
    where: str | Sequence[str] | Mapping[str, Any] | None
    within: int | None
    nodes: Any
    filename: str | None
