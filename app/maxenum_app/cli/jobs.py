"""`maxenum jobs`: look at and steer the jobs of a server."""

import functools
import itertools
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click

from maxenum_app.cli.options import api_key_option
from maxenum_app.cli.terminal import print_json, printable

if TYPE_CHECKING:
    from maxenum_app.client import Client, JobRecord

_job_id = click.argument("job_id", metavar="ID")


def _with_client(command: Callable[..., None]) -> Callable[..., None]:
    @click.option(
        "--server",
        metavar="URL",
        default="http://127.0.0.1:8000",
        envvar="MAXENUM_SERVER",
        show_default=True,
        show_envvar=True,
        help="The server to ask.",
    )
    @api_key_option
    @functools.wraps(command)
    def connected(server: str, api_key: str | None, **arguments: Any) -> None:
        from maxenum_app.client import Client

        with Client(server, api_key=api_key) as client:
            command(client, **arguments)

    return connected


@click.group()
def jobs() -> None:
    """Look at and steer the jobs of a server.

    \b
    Examples:
      maxenum jobs list
      maxenum jobs resume ID --limit 1000
      maxenum jobs stream ID --after 1000 > more.ndjson
    """


@jobs.command("list")
@click.option("--limit", type=click.IntRange(min=1), metavar="N", help="Only the newest N.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
@_with_client
def list_(client: "Client", limit: int | None, as_json: bool) -> None:
    """List the jobs, newest first."""
    records = (job.record for job in itertools.islice(client.jobs(), limit))
    if as_json:
        for record in records:
            print_json(record.model_dump(mode="json"))
        return
    rows = [("ID", "STATE", "PROPERTY", "SOLUTIONS", "CREATED"), *map(_row, records)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo(printable("  ".join(map(str.ljust, row, widths)).rstrip()))


@jobs.command()
@_job_id
@click.option("--checkpoint", is_flag=True, help="Print its checkpoint instead.")
@click.option("--best", is_flag=True, help="Print its best solutions so far instead.")
@_with_client
def show(client: "Client", job_id: str, checkpoint: bool, best: bool) -> None:
    """Print a job as JSON."""
    job = client.job(job_id)
    if checkpoint or best:
        print_json(job.checkpoint() if checkpoint else job.best())
    else:
        print_json(job.record.model_dump(mode="json"), indent=2)


@jobs.command()
@_job_id
@click.argument("output", type=click.Path(dir_okay=False))
@click.option(
    "--output-format",
    type=click.Choice(["ndjson", "csv", "table", "parquet", "smarts"]),
    default="ndjson",
    help="As for `maxenum run`.",
)
@_with_client
def download(client: "Client", job_id: str, output: str, output_format: str) -> None:
    """Wait for all of a job's solutions, and save them as the file OUTPUT."""
    client.job(job_id).download(output, output_format)


@jobs.command()
@_job_id
@click.option("--after", type=click.IntRange(min=0), metavar="N", help="Leave out the first N.")
@click.option("-q", "--quiet", is_flag=True, help="Show no progress.")
@_with_client
def stream(client: "Client", job_id: str, after: int | None, quiet: bool) -> None:
    """Print a job's solutions, one a line, until it rests. Ctrl-C leaves it running."""
    from maxenum_app.cli.following import Wanted, conclude, follow
    from maxenum_app.cli.saving.recorder import Destination
    from maxenum_app.cli.searches.remote import watch
    from maxenum_app.cli.stopping import Stop

    job, stop = client.job(job_id), Stop()
    wanted = Wanted(job.record.count_only, job.record.memberships, job.record.largest, None, quiet)
    with stop.on_signals():
        last = follow(watch(job, stop, after), wanted, Destination(), stop)
    conclude(last, stop, f"The job is {_state(job.record)}.", quiet=quiet)


@jobs.command()
@_job_id
@_with_client
def pause(client: "Client", job_id: str) -> None:
    """Pause a job."""
    click.echo(_state(client.job(job_id).pause()))


@jobs.command()
@_job_id
@click.option("--limit", type=click.IntRange(min=1), metavar="N", help="Pause after N more.")
@click.option(
    "--time-limit",
    type=click.FloatRange(min=0, min_open=True),
    metavar="SECONDS",
    help="Pause after this much more searching.",
)
@_with_client
def resume(client: "Client", job_id: str, limit: int | None, time_limit: float | None) -> None:
    """Resume a paused or failed job."""
    click.echo(_state(client.job(job_id).resume(limit=limit, time_limit_s=time_limit)))


@jobs.command()
@_job_id
@_with_client
def cancel(client: "Client", job_id: str) -> None:
    """Stop a job for good. Its solutions and checkpoint stay."""
    click.echo(_state(client.job(job_id).cancel()))


@jobs.command()
@click.argument("job_ids", metavar="ID...", nargs=-1, required=True)
@_with_client
def delete(client: "Client", job_ids: tuple[str, ...]) -> None:
    """Stop jobs and free all that they hold."""
    for job_id in job_ids:
        client.job(job_id).delete()


def _state(job: "JobRecord") -> str:
    return f"{job.state} ({job.reason})" if job.reason else job.state


def _row(job: "JobRecord") -> tuple[str, str, str, str, str]:
    created = job.created_at.astimezone().strftime("%Y-%m-%d %H:%M:%S")
    return job.id, _state(job), job.property, str(job.emitted), created
