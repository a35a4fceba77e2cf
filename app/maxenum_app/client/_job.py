"""A handle on one job of a server."""

from collections.abc import Iterator

from maxenum_app.client._connection import Connection
from maxenum_app.client._events import events, raise_if_stopped
from maxenum_app.client._objects import Names
from maxenum_app.client._records import Batch, JobRecord, Json, Solution


class Job:
    """Iterating yields the solutions until the job rests. Iterating again goes on from there.

    Iteration ends normally when the job finishes or reaches its own `limit` or `time_limit_s`.
    Otherwise it raises `JobStopped` or `JobFailed`, so that a part never passes for the whole.
    """

    def __init__(self, connection: Connection, answer: Json, names: Names | None = None) -> None:
        self._connection = connection
        self._names = names or Names()
        self.record = JobRecord.model_validate(answer)
        """The job as last heard of."""
        self.id = self.record.id
        self.position: int | None = None
        """The number of the solution that iterating yields next; None for the job's first."""

    def __repr__(self) -> str:
        return f"<Job {self.id}: {self.record.state}, {self.record.emitted} solutions>"

    def __iter__(self) -> Iterator[Solution]:
        for event in self.events(self.position):
            if isinstance(event, Batch):
                self.position = event.first
                for solution in self._names.decode(event.solutions, self.record.element):
                    self.position += 1
                    yield solution
        raise_if_stopped(self.record)

    def events(
        self, after: int | None = None, *, solutions: bool = True
    ) -> Iterator[Batch | JobRecord]:
        """Batches from solution `after` on, and a record about once a second and at the end."""
        for event in events(self._connection, self.id, after, solutions=solutions):
            if isinstance(event, JobRecord):
                self.record = event
            yield event

    def wait(self) -> JobRecord:
        """Wait until the job rests, or its result window is full. This reads no solution."""
        for _ in self.events(solutions=False):
            if self.record.state == "waiting":
                break
        return self.record

    def refresh(self) -> JobRecord:
        return self._update("GET", "")

    def checkpoint(self) -> Json:
        """Where the search stands, which may be ahead of what has been read."""
        checkpoint: Json = self._connection.call("GET", f"/v1/jobs/{self.id}/checkpoint")
        return checkpoint

    def pause(self) -> JobRecord:
        return self._update("POST", "/pause")

    def resume(self, *, limit: int | None = None, time_limit_s: float | None = None) -> JobRecord:
        """Go on, for `limit` more solutions or `time_limit_s` more seconds if given."""
        limits = {"limit": limit, "time_limit_s": time_limit_s}
        given = {name: value for name, value in limits.items() if value is not None}
        return self._update("POST", "/resume", given)

    def cancel(self) -> JobRecord:
        return self._update("POST", "/cancel")

    def delete(self) -> None:
        """Stop the job and free all that it holds."""
        self._connection.call("DELETE", f"/v1/jobs/{self.id}")

    def _update(self, method: str, route: str, body: Json | None = None) -> JobRecord:
        answer = self._connection.call(method, f"/v1/jobs/{self.id}{route}", json=body)
        self.record = JobRecord.model_validate(answer)
        return self.record
