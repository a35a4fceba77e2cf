"""The parts of the OpenAPI document that FastAPI cannot see in a route's signature."""

from typing import Any

from fastapi import FastAPI
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from maxenum._engine import Checkpoint
from maxenum._inputs import ReadOptions
from maxenum_app.api.encoding import MEDIA_TYPES
from maxenum_app.api.intake.requests import JobRequest, ResumeRequest
from maxenum_app.api.problems import MEDIA_TYPE, STATUS, Code, ProblemDetails

Schema = dict[str, Any]

_REFERENCE = "#/components/schemas/{model}"
_FILE: Schema = {"type": "string", "format": "binary"}
_MEANINGS = {
    400: "The body is not valid JSON or multipart.",
    401: "The key is missing or wrong.",
    403: "The Host or the Origin is not allowed.",
    404: "The caller has no such graph or job, or the job no such solution.",
    409: "The job's state or options, or a job that needs the graph, stands in the way.",
    410: "The position has left the result window.",
    413: "The input is over a limit.",
    422: "The request, its graph or its checkpoint is wrong.",
    429: "The caller has too many jobs or streams.",
    503: "Redis is away. Try again.",
    507: "The caller's quota, or Redis, is full.",
}


class DocumentedApp(FastAPI):
    def openapi(self) -> Schema:
        if self.openapi_schema is None:
            document = super().openapi()
            models = (JobRequest, ResumeRequest, Checkpoint, ProblemDetails)
            _, schemas = models_json_schema(
                [(model, "validation") for model in models], ref_template=_REFERENCE
            )
            document["components"]["schemas"] |= schemas["$defs"]
        return super().openapi()


def reference(model: type[BaseModel]) -> Schema:
    return {"$ref": _REFERENCE.format(model=model.__name__)}


def problems(*codes: Code) -> dict[int | str, Schema]:
    """The `responses` of a route that can fail in these ways."""
    content = {MEDIA_TYPE: {"schema": reference(ProblemDetails)}}
    return {
        STATUS[code]: {"description": _MEANINGS[STATUS[code]], "content": content} for code in codes
    }


def files(*formats: str) -> Schema:
    """The response of a route that answers in these formats."""
    return {"content": {MEDIA_TYPES[format]: {"schema": _FILE} for format in formats}}


def upload_body() -> Schema:
    parts = {"type": "array", "items": _FILE, "minItems": 1, "description": "Several for tables."}
    form = _form({"file": parts, **_reading_fields()}, required=["file"])
    return _body({"application/octet-stream": _FILE, "multipart/form-data": form})


def job_body() -> Schema:
    fields = _scalar_fields(JobRequest) | _reading_fields()
    for name in ("graph", "other"):
        fields[name] = {**_FILE, "description": "A file; or as text, an id or an inline graph."}
    form = _form(fields, required=["graph", "property"])
    return _body({"application/json": reference(JobRequest), "multipart/form-data": form})


def resume_body() -> Schema:
    return _body({"application/json": reference(ResumeRequest)}, required=False)


def _reading_fields() -> Schema:
    nodes = {**_FILE, "description": "A table of the graph's nodes and their attributes."}
    return _scalar_fields(ReadOptions) | {"nodes": nodes}


def _scalar_fields(model: type[BaseModel]) -> Schema:
    """A form holds only text: numbers and booleans as such, objects and lists as JSON."""
    fields = {}
    for name, schema in model.model_json_schema()["properties"].items():
        plain = schema.get("anyOf", [schema])[0]
        if plain.get("type") not in ("string", "integer", "number", "boolean"):
            plain = {"type": "string", "contentMediaType": "application/json"}
        fields[name] = {**plain, "description": schema.get("description", "")}
    return fields


def _form(fields: Schema, required: list[str]) -> Schema:
    return {
        "type": "object",
        "properties": fields,
        "required": required,
        "additionalProperties": False,
    }


def _body(schemas: Schema, required: bool = True) -> Schema:
    content = {media_type: {"schema": schema} for media_type, schema in schemas.items()}
    return {"requestBody": {"required": required, "content": content}}
