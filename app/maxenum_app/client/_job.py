"""A handle on one job of a server."""

import io
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Literal

from maxenum_app.client._connection import Away, Connection, Outage
from maxenum_app.client._events import events, raise_if_stopped
from maxenum_app.client._objects import Names
from maxenum_app.client._records import AT_REST, Batch, JobRecord, Json, Solution

if TYPE_CHECKING:
    from arro3.core import Table


class Job:
    """Iterating yields the solutions until the job rests. Iterating again goes on from there.

    Iteration ends normally when the job finishes or reaches its own `limit` or `time_limit_s`.
    Otherwise it raises `JobStopped` or `JobFailed`, so that a part never passes for the whole.
    """

    def __init__(
        self,
        connection: Connection,
        answer: Json,
        names: Names | None = None,
        notes: Sequence[str] = (),
    ) -> None:
        self._connection = connection
        self._names = names or Names()
        self._notes = notes
        self.record = JobRecord.model_validate(answer)
        """The job as last heard of."""
        self.id = self.record.id
        self.position: int | None = None
        """The number of the solution that iterating yields next; None for the job's first."""

    def __repr__(self) -> str:
        return f"<Job {self.id}: {self.record.state}, {self.record.emitted} solutions>"

    @property
    def notes(self) -> tuple[str, ...]:
        """The record's notes, after those of the graphs that were read in this process."""
        return (*self._notes, *self.record.notes)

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

    def best(self) -> Json:
        """`{solutions, scores, proven}`: the best so far of a job with `top` or `largest`."""
        best: Json = self._connection.call("GET", f"/v1/jobs/{self.id}/best")
        return best

    def memberships(self) -> dict[Any, tuple[int, int]]:
        """For each element, how many solutions hold it and the size of the largest, so far."""
        rows = self._connection.call("GET", f"/v1/jobs/{self.id}/memberships")["memberships"]
        (elements,) = self._names.decode([[row[0] for row in rows]], self.record.element)
        return {one: (count, size) for one, (_, count, size) in zip(elements, rows, strict=True)}

    def solution(self, position: int, format: Literal["json", "graphml", "svg", "smarts"]) -> str:
        """One solution as text: as it is listed, or as a subgraph, a picture or a pattern."""
        route = f"/v1/jobs/{self.id}/solutions/{position}"
        return self._connection.answer("GET", route, params={"format": format}).text.rstrip("\n")

    def download(self, path: str | os.PathLike[str], format: str = "ndjson") -> None:
        """Wait for all solutions, and save them as ndjson, csv, table, parquet or smarts.

        The file appears only when it is whole.
        """
        draft = (path := Path(path)).with_name(f".{path.name}.draft")
        try:
            with draft.open("wb") as file:
                self._download(file, format)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)

    def to_pandas(self) -> Any:
        """Wait for all solutions, and give their table: a row for each element of each."""
        import pandas as pd

        table = self._table()
        return pd.DataFrame({name: table[name].to_numpy() for name in table.column_names})

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._table().__arrow_c_stream__(requested_schema)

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

    def _table(self) -> "Table":
        from arro3.io import read_parquet

        self._download(file := io.BytesIO(), "parquet")
        file.seek(0)
        return read_parquet(file, batch_size=1 << 20).read_all()

    def _download(self, file: BinaryIO, format: str) -> None:
        outage = Outage(self._connection)
        while True:
            try:
                for chunk in self._connection.chunks(
                    f"/v1/jobs/{self.id}/download", {"format": format}
                ):
                    file.write(chunk)
                return
            except Away as cause:
                # The server aborts the transfer of a job that stops short.
                if (job := self.refresh()).state in AT_REST:
                    raise_if_stopped(job, own_limits=("limit",))
                outage.wait(cause)
                file.seek(0)
                file.truncate()

    def _update(self, method: str, route: str, body: Json | None = None) -> JobRecord:
        answer = self._connection.call(method, f"/v1/jobs/{self.id}{route}", json=body)
        self.record = JobRecord.model_validate(answer)
        return self.record
