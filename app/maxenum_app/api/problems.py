"""The errors of the HTTP API, as RFC 9457 problem details."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from http import HTTPStatus
from typing import Any, Literal

from pydantic import BaseModel, Field

from maxenum import CheckpointError, GraphError, LimitError, MaxenumError

MEDIA_TYPE = "application/problem+json"

Code = Literal[
    "malformed",
    "unauthorized",
    "forbidden",
    "not_found",
    "method_not_allowed",
    "conflict",
    "gone",
    "too_large",
    "bad_graph",
    "bad_checkpoint",
    "invalid_request",
    "too_many",
    "internal",
    "unavailable",
    "storage_full",
]

STATUS: Mapping[Code, int] = {
    "malformed": 400,
    "unauthorized": 401,
    "forbidden": 403,
    "not_found": 404,
    "method_not_allowed": 405,
    "conflict": 409,
    "gone": 410,
    "too_large": 413,
    "bad_graph": 422,
    "bad_checkpoint": 422,
    "invalid_request": 422,
    "too_many": 429,
    "internal": 500,
    "unavailable": 503,
    "storage_full": 507,
}

_FAULTS_SHOWN = 5


class ProblemDetails(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    detail: str = Field(description="The cause and the way out.")
    code: Code = Field(description="The kind of error, for programs.")
    first: int | None = Field(None, description="With 410: the oldest position still held.")
    request: dict[str, Any] | None = Field(
        None, description="With 410: the job request that lists the rest from the position asked."
    )


class Problem(Exception):
    """Raise it anywhere under a route to answer with an error."""

    def __init__(self, code: Code, detail: str, members: Mapping[str, Any] | None = None) -> None:
        super().__init__(code, detail, members)
        self.code, self.detail, self.members = code, detail, members or {}

    @property
    def details(self) -> ProblemDetails:
        status = HTTPStatus(STATUS[self.code])
        return ProblemDetails(
            type="about:blank",
            title=status.phrase,
            status=status.value,
            # A message may quote input that is not valid Unicode.
            detail=self.detail.encode(errors="backslashreplace").decode(),
            code=self.code,
            **self.members,
        )


def library_problem(error: MaxenumError) -> Problem:
    codes: Mapping[type[MaxenumError], Code] = {
        LimitError: "too_large",
        GraphError: "bad_graph",
        CheckpointError: "bad_checkpoint",
    }
    matches = (code for kind, code in codes.items() if isinstance(error, kind))
    return Problem(next(matches, "invalid_request"), str(error))


def validation_problem(faults: Sequence[Mapping[str, Any]], known: Iterable[str] = ()) -> Problem:
    """Put pydantic's findings into sentences. `known` holds the names that would do."""
    names = list(known)
    sentences = [_describe(fault, names) for fault in faults[:_FAULTS_SHOWN]]
    return Problem("invalid_request", " ".join(sentences))


def _describe(fault: Mapping[str, Any], known: list[str]) -> str:
    name = ".".join(str(step) for step in fault["loc"])[:100]
    if fault["type"] == "missing":
        return f"`{name}` is required."
    if fault["type"] == "extra_forbidden":
        if close := get_close_matches(name, known, n=1):
            return f"`{name}` is unknown. Did you mean `{close[0]}`?"
        if "params" in known:
            return (
                f"`{name}` is unknown. Use {', '.join(known)}. "
                'A parameter of the property goes into `params`, as in {"k": 2}.'
            )
        return f"`{name}` is unknown. " + (f"Use {', '.join(known)}." if known else "Leave it out.")
    message = str(fault["msg"]).removeprefix("Value error, ").rstrip(".")
    return f"`{name}`: {message}." if name else f"{message}."
