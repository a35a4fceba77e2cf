"""A job's event stream, mended across lost connections and dropped ranges."""

from collections.abc import Iterator, Sequence
from contextlib import closing, suppress

from maxenum_app.client._connection import Away, Connection, Outage
from maxenum_app.client._errors import ClientError, Gone, JobFailed, JobStopped
from maxenum_app.client._records import Batch, JobRecord


def events(
    connection: Connection, job_id: str, after: int | None, *, solutions: bool = True
) -> Iterator[Batch | JobRecord]:
    """Each solution from `after` on, once, among records of the job. The last shows it at rest."""
    outage = Outage(connection)
    while True:
        try:
            for event in _one_connection(connection, job_id, after, solutions):
                outage.end()
                after = event.end if isinstance(event, Batch) else after
                yield event
            return
        except Away as cause:
            outage.wait(cause)
        except Gone as gone:
            for batch in _compute_again(connection, gone):
                after = batch.end
                yield batch


def raise_if_stopped(job: JobRecord, own_limits: Sequence[str] = ("limit", "time_limit")) -> None:
    """A job at rest must have finished, or have reached a limit that its request set."""
    if job.state == "failed":
        raise JobFailed(f"Job {job.id} failed: {job.error}", job)
    if job.state != "finished" and job.reason not in own_limits:
        raise JobStopped(f"Job {job.id} was {job.state} after {job.emitted:,} solutions.", job)


def _one_connection(
    connection: Connection, job_id: str, after: int | None, solutions: bool
) -> Iterator[Batch | JobRecord]:
    query = {"solutions": solutions} | ({} if after is None else {"after": after})
    with closing(connection.stream(f"/v1/jobs/{job_id}/events", query)) as stream:
        for event in stream:
            if event.event == "solutions":
                body = event.json()
                yield Batch(body["first"], body["solutions"], body.get("checkpoint"))
            elif event.event in ("progress", "end"):
                yield JobRecord.model_validate_json(event.data)
                if event.event == "end":
                    return
    raise Away("the stream closed before the job came to rest")


def _compute_again(connection: Connection, gone: Gone) -> Iterator[Batch]:
    """The range that has left the window, from a job of its own that is deleted afterwards."""
    request = gone.problem.get("request")
    if not request:
        raise gone
    job_id = connection.post_job(request)["id"]
    try:
        for event in events(connection, job_id, None):
            if isinstance(event, Batch):
                yield event
        assert isinstance(event, JobRecord)
        raise_if_stopped(event)
    finally:
        with suppress(ClientError):
            connection.call("DELETE", f"/v1/jobs/{job_id}")
