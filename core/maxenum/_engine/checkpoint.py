"""The stored form of a search's state."""

from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, FiniteFloat, ValidationError, model_validator

from maxenum._errors import CheckpointError
from maxenum._validation import explain

VERSION = 1

Count = Annotated[int, Field(ge=0, lt=2**63)]


def _unset(value: object) -> bool:
    return not value


class _Stored(BaseModel):
    model_config = ConfigDict(
        frozen=True, extra="forbid", validate_by_name=True, serialize_by_alias=True
    )


class RangeEnd(_Stored):
    """A range stops where the walk, back at its ancestor of this depth, would turn to `w`."""

    depth: Count
    w: Any


class Cursor(_Stored):
    """The tuple: solution `P`, element `w`, restricted solution `R` and last child `S`."""

    P: list[Any]
    w: Any
    R: list[Any] | None
    S: list[Any] | None
    depth: Count
    inner: list[Count] = Field(
        default=[], exclude_if=_unset, description="A position inside a long step."
    )
    end: RangeEnd | None = Field(default=None, exclude_if=_unset)


START = Cursor(P=[], w=None, R=None, S=None, depth=0)


class Largest(_Stored):
    """Pass 1 finds the greatest size and lists nothing. Pass 2 lists the solutions of that size."""

    pass_: Literal[1, 2] = Field(validation_alias="pass", serialization_alias="pass")
    size: Count


class StoredBest(_Stored):
    """The best solutions so far, best first."""

    top: Annotated[int, Field(ge=1)]
    least: bool = Field(default=False, description="Whether a lower score is better.")
    solutions: list[list[Any]]
    scores: list[int | FiniteFloat]
    greedy: Count | None = Field(
        default=None, description="The place of one that the search has not reached by itself."
    )
    proven: bool = Field(default=False, description="Whether they are final, and being listed.")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not len(self.solutions) == len(self.scores) <= self.top:
            raise ValueError("expected a score for each solution, and at most `top` of them")
        if self.scores != sorted(self.scores, reverse=not self.least):
            raise ValueError("expected the best score first")
        if self.greedy is not None and self.greedy >= len(self.scores):
            raise ValueError("`greedy` is the place of no solution")
        return self


class Checkpoint(_Stored):
    """All that is needed to list the solutions not yet listed. Hand it back whole."""

    version: Literal[1]
    search: str = Field(description="A hash of the graphs, property, parameters and filters.")
    algorithm: str
    request: dict[str, Any] | None = Field(
        default=None, exclude_if=_unset, description="The property and the options that were set."
    )
    emitted: Count
    sizes: dict[Count, Count]
    largest: Largest | None = Field(default=None, exclude_if=_unset)
    best: StoredBest | None = Field(default=None, exclude_if=_unset)
    memberships: list[tuple[Count, Count, Count]] | None = Field(
        default=None,
        exclude_if=lambda rows: rows is None,
        description="An element's number, the solutions that hold it, and the largest's size.",
    )
    cursors: list[Cursor]


def parse_checkpoint(stored: object) -> Checkpoint:
    """Read a checkpoint from its JSON object or JSON text."""
    try:
        if isinstance(stored, str | bytes):
            return Checkpoint.model_validate_json(stored)
        return Checkpoint.model_validate(stored)
    except ValidationError as error:
        if any(problem["loc"] == ("version",) for problem in error.errors()):
            raise CheckpointError(
                f"The checkpoint's `version` is not {VERSION}. Give one as maxenum wrote it, "
                "or upgrade maxenum if a later release did."
            ) from None
        raise CheckpointError(
            f"The checkpoint is malformed: {explain(error)}. Hand it back as it was given."
        ) from None
