"""The Python client of a maxenum server."""

from maxenum_app.client._client import Client
from maxenum_app.client._errors import (
    AccessDenied,
    BadCheckpoint,
    BadGraph,
    BadRequest,
    ClientError,
    Conflict,
    Gone,
    JobFailed,
    JobStopped,
    NotFound,
    OverLimit,
    Refused,
    Unreachable,
)
from maxenum_app.client._job import Job
from maxenum_app.client._records import Batch, GraphRecord, JobRecord

__all__ = [
    "AccessDenied",
    "BadCheckpoint",
    "BadGraph",
    "BadRequest",
    "Batch",
    "Client",
    "ClientError",
    "Conflict",
    "Gone",
    "GraphRecord",
    "Job",
    "JobFailed",
    "JobRecord",
    "JobStopped",
    "NotFound",
    "OverLimit",
    "Refused",
    "Unreachable",
]
