"""Each option of a search, once. The fronts derive their fields, flags and keywords from here."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, Self, TypedDict

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, model_validator

from maxenum._errors import RequestError
from maxenum._validation import explain

Size = Annotated[int, Field(ge=0, le=2**32)]
Algorithm = Literal[
    "auto",
    "reverse",
    "reverse_basic",
    "branch",
    "reverse/1",
    "reverse_basic/1",
    "branch/1",
    "branch/2",
]
MOST_WORKERS = 4096
FIRST_OPTIONS = {"property", "params", "min_size", "max_size", "contains_all", "contains_any"}
FIRST_OPTIONS |= {"largest", "algorithm"}
"""Those of the first release, which have a fixed place in what is stored."""


def _check_rank_by(text: str) -> str:
    kind, _, attribute = text.partition(":")
    if text != "size" and not (kind in ("node", "edge") and attribute):
        raise ValueError("expected size, node:ATTRIBUTE or edge:ATTRIBUTE, such as edge:weight")
    return text


class SearchRequest(BaseModel):
    """The part of a job that decides which solutions there are, and in what order."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    property: str = Field(description="A name from the catalogue of properties.")
    params: dict[str, Any] = Field(default={}, description="The property's parameters.")
    min_size: Size | None = Field(default=None, description="Keep solutions at least this large.")
    max_size: Size | None = Field(default=None, description="Keep solutions at most this large.")
    contains_all: list[Any] | None = Field(
        default=None, description="Keep the solutions that hold all of these elements."
    )
    contains_any: list[Any] | None = Field(
        default=None, description="Keep the solutions that hold at least one of these elements."
    )
    largest: bool = Field(default=False, description="Keep the solutions of the greatest size.")
    top: Annotated[int, Field(ge=1, le=10_000)] | None = Field(
        default=None, description="Keep this many of the best solutions, and list them best first."
    )
    rank_by: Annotated[str, AfterValidator(_check_rank_by)] = Field(
        default="size",
        description="What `top` ranks by: size, or the sum of node:ATTRIBUTE or edge:ATTRIBUTE.",
    )
    memberships: bool = Field(
        default=False,
        description="Keep no solutions, but count for each element those that hold it.",
    )
    complement: bool = Field(default=False, description="List what each maximal set leaves out.")
    algorithm: Algorithm = Field(
        default="auto",
        description="How to search. A name with its version pins the order. "
        "A checkpoint settles it.",
    )

    def stored(self) -> dict[str, Any]:
        """As a job keeps it. A later option than the first release's is there only if set."""
        fields = self.model_dump(mode="json")
        changed = self.model_dump(exclude_defaults=True)
        return {
            name: one for name, one in fields.items() if name in changed or name in FIRST_OPTIONS
        }

    @model_validator(mode="after")
    def _check(self) -> Self:
        least = self.min_size or (0 if self.complement else 1)
        if self.max_size is not None and self.max_size < least:
            raise ValueError(f"max_size must be at least {least}, or no solution could be kept")
        if self.contains_any == []:
            raise ValueError("contains_any is empty; name an element, or leave the option out")
        if self.top and self.largest:
            raise ValueError(
                "top keeps the best few, and largest all of the greatest size; give one of them"
            )
        if self.rank_by != "size" and not self.top:
            raise ValueError("rank_by ranks the solutions for top; say with top how many to keep")
        return self


class Controls(BaseModel):
    """How far and how to run a search. None of this is part of its identity."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    limit: Annotated[int, Field(ge=0)] | None = Field(
        default=None, description="Pause after this many more solutions."
    )
    time_limit_s: Annotated[float, Field(ge=0)] | None = Field(
        default=None, description="Pause after this much search time."
    )
    skip: Annotated[int, Field(ge=0)] = Field(
        default=0, description="Pass over this many solutions first. One worker only."
    )
    count_only: bool = Field(default=False, description="Count, and keep no solutions.")
    workers: Annotated[int, Field(ge=1, le=MOST_WORKERS)] = Field(
        default=1, description="How many workers, or threads, may share the search."
    )


class Options(TypedDict, total=False):
    """The two models above as keywords that an editor can complete. A test holds it to them."""

    params: Mapping[str, Any] | None
    min_size: int | None
    max_size: int | None
    contains_all: Iterable[Any] | None
    contains_any: Iterable[Any] | None
    largest: bool
    top: int | None
    rank_by: str
    memberships: bool
    complement: bool
    algorithm: Algorithm
    limit: int | None
    time_limit_s: float | None
    skip: int
    workers: int
    checkpoint: Any


def parse_request(fields: object) -> SearchRequest:
    try:
        return SearchRequest.model_validate(fields)
    except ValidationError as error:
        raise RequestError(f"The request is not valid: {explain(error)}.") from None


def parse_controls(fields: Mapping[str, Any]) -> Controls:
    try:
        return Controls.model_validate(fields)
    except ValidationError as error:
        problem = error.errors()[0]
        wanted = problem["msg"].removeprefix("Input should be ")
        raise RequestError(
            f"{problem['loc'][0]} must be {wanted}, not {problem['input']!r}."
        ) from None
