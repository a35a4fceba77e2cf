"""The fields that requests may hold."""

from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    WithJsonSchema,
    field_validator,
)

from maxenum._engine import Controls, SearchRequest
from maxenum._inputs import ReadOptions
from maxenum_app.api.problems import validation_problem

LARGEST_POSITION = 2**53 - 1

M = TypeVar("M", bound=BaseModel)


def _not_boolean(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("expected a number")
    return value


def _id_or_object(value: object) -> object:
    if not isinstance(value, str | dict):
        raise ValueError('expected a graph\'s id, or a graph such as {"edges": [[1, 2]]}')
    return value


def _as_in_controls(name: str) -> Any:
    field = Controls.model_fields[name]
    return Field(field.default, description=field.description)


_NUMBER = BeforeValidator(_not_boolean)
Limit = Annotated[int, Field(ge=1, le=LARGEST_POSITION), _NUMBER]
TimeLimit = Annotated[float, Field(gt=0, le=1e9, allow_inf_nan=False), _NUMBER]
GraphOrId = Annotated[str | dict[str, Any], BeforeValidator(_id_or_object)]
# The library parses a checkpoint, and words its own refusals.
UnparsedCheckpoint = Annotated[Any, WithJsonSchema({"type": ["object", "null"]})]


class ResumeRequest(BaseModel):
    """New bounds, counted from where the job is."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    limit: Limit | None = _as_in_controls("limit")
    time_limit_s: TimeLimit | None = _as_in_controls("time_limit_s")


class JobRequest(ResumeRequest, Controls, SearchRequest):
    """What to search, and how to run the search."""

    model_config = ConfigDict(
        json_schema_extra={
            "examples": [
                {"graph": {"edges": [[1, 2], [2, 3], [1, 3], [3, 4]]}, "property": "clique"}
            ]
        }
    )

    graph: GraphOrId = Field(
        description="An uploaded graph's id, or inline: `{edges, nodes, directed}`, "
        "node-link JSON or `{smiles}`. A collection is `{smiles: [...]}` or `{graphs: [...]}`."
    )
    other: GraphOrId | None = Field(
        None,
        description="The second graph of a common subgraph, or the collection of a common core.",
    )
    skip: Annotated[int, Field(ge=0, le=LARGEST_POSITION), _NUMBER] = _as_in_controls("skip")
    checkpoint: UnparsedCheckpoint = Field(
        None, description="Start from here: a Checkpoint of the same search, handed back whole."
    )

    _counts_are_numbers = field_validator("workers", "top", mode="before")(_not_boolean)

    def search(self) -> SearchRequest:
        given = self.model_fields_set & SearchRequest.model_fields.keys()
        return SearchRequest(**{name: getattr(self, name) for name in given})


class UploadOptions(ReadOptions):
    # FastAPI silences a warning of pydantic's only while it sets up a route.
    model_config = ConfigDict(defer_build=False)

    filename: str | None = Field(None, max_length=1024, description="A hint at the format.")


def validated(model: type[M], fields: Mapping[str, object]) -> M:
    try:
        return model.model_validate(fields)
    except ValidationError as error:
        raise validation_problem(error.errors(include_url=False), model.model_fields) from None
