"""`maxenum serve`"""

import threading
from pathlib import Path

import click


@click.command()
@click.option("--host", metavar="ADDRESS", help="Where to listen.  [default: 127.0.0.1]")
@click.option("--port", type=click.IntRange(0, 65535), help="0 picks a free port.  [default: 8000]")
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    help="Where graphs, jobs and results are kept.  [default: ~/.local/share/maxenum]",
)
@click.option(
    "--workers",
    type=click.IntRange(min=0),
    help="Worker processes to start; 0 leaves the work to `maxenum worker`.  "
    "[default: one a core, at most 8]",
)
@click.option("--redis", metavar="URL", help="Use this Redis or Valkey, not the embedded one.")
@click.option("--demo", is_flag=True, help="Run a bundled example once the server is up.")
@click.option(
    "--repair", is_flag=True, help="First repair the embedded Valkey's files, keeping a copy."
)
def serve(demo: bool, repair: bool, **options: object) -> None:
    """Run the web service: the API, its page, workers and an embedded Valkey.

    Jobs survive a restart on the same data folder. Settings also come from MAXENUM_* variables.

    \b
    Examples:
      maxenum serve --demo
      MAXENUM_API_KEYS=secret maxenum serve --host 0.0.0.0
      maxenum serve --redis redis://db:6379 --workers 0
    """
    from maxenum_app.launcher.service import repair_data_folder, run_service
    from maxenum_app.launcher.variables import drop_service_links
    from maxenum_app.logs import start_logging
    from maxenum_app.settings import load_settings

    drop_service_links()
    settings = load_settings(**options)
    if options["data_dir"] and settings.redis:
        raise click.UsageError("--data-dir is for the embedded Valkey: give it or a Redis URL.")
    if repair and settings.redis:
        raise click.UsageError("--repair is for the embedded Valkey, not for a Redis URL.")
    start_logging(settings.log_level)
    if repair:
        click.echo("\n".join(repair_data_folder(settings)))

    def announce(url: str) -> None:
        place = "" if settings.redis else f"Data is kept in {settings.data_dir}. "
        click.echo(f"maxenum is ready at {url}\n{place}Ctrl-C stops it.")
        if demo:
            key = next(iter(settings.api_keys), None)
            threading.Thread(target=_show_demo, args=(url, key), daemon=True).start()

    run_service(settings, announce)


def _show_demo(url: str, key: str | None) -> None:
    import httpx

    from maxenum_app.launcher.demo import demonstrate

    try:
        for line in demonstrate(url, key):
            click.echo(line)
    except httpx.HTTPError as error:
        click.echo(f"The demo failed: {error}", err=True)
