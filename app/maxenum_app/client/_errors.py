"""What the client raises. A mistake that the library also knows has the library's type too."""

import httpx

from maxenum import CheckpointError, GraphError, MaxenumError, RequestError
from maxenum_app.client._records import JobRecord, Json


class ClientError(MaxenumError):
    """The base of the client's errors."""


class Unreachable(ClientError):
    """The server, or its Redis, did not answer in time."""


class JobStopped(ClientError):
    """Someone paused or cancelled the job, so the solutions so far are not all."""

    def __init__(self, message: str, job: JobRecord) -> None:
        super().__init__(message)
        self.job = job


class JobFailed(JobStopped):
    """The job failed. It keeps its checkpoint, and can be resumed."""


class Refused(ClientError):
    """The server answered with an error. `problem` is the body."""

    def __init__(self, status: int, problem: Json) -> None:
        super().__init__(problem["detail"])
        self.status = status
        self.problem = problem


class BadGraph(Refused, GraphError):
    """The file cannot be read as a graph, or is too large."""


class BadRequest(Refused, RequestError):
    """The property, a parameter or an option is wrong."""


class BadCheckpoint(BadRequest, CheckpointError):
    """The checkpoint is not a state of this search."""


class AccessDenied(Refused):
    """The key is missing or wrong."""


class NotFound(Refused):
    """There is no such job or graph for this key."""


class Conflict(Refused):
    """The state of the job or graph does not allow this."""


class Gone(Refused):
    """The solutions have left the result window, and a parallel job cannot repeat its order."""


class OverLimit(Refused):
    """The server's limit on jobs, streams or stored bytes is reached."""


_NO_KEY = "This server needs a key. Set MAXENUM_API_KEY, or give --api-key (in Python, api_key)."
_BY_CODE: dict[str, type[Refused]] = {
    "bad_graph": BadGraph,
    "too_large": BadGraph,
    "invalid_request": BadRequest,
    "malformed": BadRequest,
    "bad_checkpoint": BadCheckpoint,
    "unauthorized": AccessDenied,
    "forbidden": AccessDenied,
    "not_found": NotFound,
    "conflict": Conflict,
    "gone": Gone,
    "too_many": OverLimit,
    "storage_full": OverLimit,
}


def refusal(response: httpx.Response) -> Refused:
    """The error for a response, which a proxy or some other server may have written."""
    status = response.status_code
    if response.headers.get("content-type", "").startswith("application/problem+json"):
        problem = response.json()
        if status == 401 and "authorization" not in response.request.headers:
            problem["detail"] = _NO_KEY
        return _BY_CODE.get(problem.get("code"), Refused)(status, problem)
    detail = f"{response.url} answered {status} {response.reason_phrase}, and not as maxenum does."
    return Refused(status, {"detail": detail})
