"""What to list."""

from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from maxenum._errors import RequestError
from maxenum._validation import explain

Size = Annotated[int, Field(ge=0, le=2**32)]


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
    algorithm: Literal["auto", "reverse", "reverse_basic", "branch"] = Field(
        default="auto", description="How to search. A checkpoint settles it."
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.max_size is not None and self.max_size < (least := self.min_size or 1):
            raise ValueError(f"max_size must be at least {least}, or no solution could be kept")
        if self.contains_any == []:
            raise ValueError("contains_any is empty; name an element, or leave the option out")
        return self


def parse_request(fields: object) -> SearchRequest:
    try:
        return SearchRequest.model_validate(fields)
    except ValidationError as error:
        raise RequestError(f"The request is not valid: {explain(error)}.") from None
