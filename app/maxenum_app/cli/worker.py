"""`maxenum worker`"""

import click

from maxenum_app.cli.exits import Failure


@click.command()
@click.option("--redis", metavar="URL", help="The service's Redis or Valkey.  [or MAXENUM_REDIS]")
@click.option(
    "--workers", type=click.IntRange(min=1), default=1, show_default=True, help="Processes to run."
)
@click.option(
    "--check", is_flag=True, help="Only test that a worker of this host is alive; exit 1 if not."
)
def worker(redis: str | None, workers: int, check: bool) -> None:
    """Add workers to a service, on this machine or any other.

    They wait while Redis is away, and on Ctrl-C or SIGTERM hand their jobs to the others.

    \b
    Example:
      maxenum worker --redis redis://db:6379 --workers 8
    """
    from maxenum_app.launcher.service import run_workers
    from maxenum_app.launcher.variables import drop_service_links
    from maxenum_app.logs import start_logging
    from maxenum_app.settings import load_settings

    drop_service_links()
    settings = load_settings(redis=redis)
    if not settings.redis:
        raise click.UsageError("Name the service's Redis with --redis URL or MAXENUM_REDIS.")
    if check:
        _check(settings.redis)
    else:
        start_logging(settings.log_level)
        run_workers(workers, settings.redis)


def _check(redis_url: str) -> None:
    import asyncio
    import socket
    from contextlib import aclosing

    from maxenum_worker.access import require_access
    from maxenum_worker.store import Store

    async def working_hosts() -> frozenset[str]:
        # Not entered, since only an API does a store's chores.
        async with aclosing(Store(redis_url)) as store:
            return (await store.health()).hosts

    require_access(redis_url)
    if socket.gethostname() not in asyncio.run(working_hosts()):
        raise Failure("No worker of this host is alive. Start one with `maxenum worker`.")
