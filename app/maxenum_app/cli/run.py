"""`maxenum run`: list or count the solutions of one search."""

import sys
from pathlib import Path
from typing import Any

import click

from maxenum_app.cli import options as shared
from maxenum_app.cli.files import GraphFiles, print_notes
from maxenum_app.cli.startup import import_library

_FILE = click.Path(dir_okay=False, path_type=Path)
_COUNT = click.IntRange(min=0)
_POSITIVE = click.IntRange(min=1)


@click.command()
@click.argument("files", nargs=-1, required=True, type=shared.GRAPH_FILE, metavar="FILE [OTHER]")
@click.option(
    "-p",
    "--property",
    required=True,
    metavar="NAME",
    shell_complete=shared.complete_property,
    help="What a good set is: clique, independent_set, k_plex, common_subgraph, ...",
)
@click.option(
    "--param",
    "params",
    multiple=True,
    metavar="NAME=VALUE",
    callback=shared.parse_assignments,
    help="A parameter of the property, as JSON or text. Repeat a name to give a list.",
)
@click.option("--min-size", type=_COUNT, metavar="N", help="Keep solutions of at least N elements.")
@click.option("--max-size", type=_COUNT, metavar="N", help="Keep solutions of at most N elements.")
@click.option(
    "--contains-all",
    multiple=True,
    metavar="ELEMENT",
    callback=shared.parse_elements,
    help="Keep solutions that hold this node, or this edge or pair in JSON. Repeatable.",
)
@click.option(
    "--contains-any",
    multiple=True,
    metavar="ELEMENT",
    callback=shared.parse_elements,
    help="Keep solutions that hold at least one of these. Repeatable.",
)
@click.option("--largest", is_flag=True, help="Keep the solutions of the greatest size.")
@click.option(
    "--algorithm",
    type=click.Choice(["auto", "reverse", "reverse_basic", "branch"]),
    default="auto",
    show_default=True,
    help="The search to use.",
)
@click.option("--limit", type=_POSITIVE, metavar="N", help="Stop after N more solutions.")
@click.option(
    "--time-limit",
    "--time-limit-s",
    "time_limit_s",
    metavar="SECONDS",
    type=click.FloatRange(min=0, min_open=True),
    help="Stop after this much searching.",
)
@click.option(
    "--skip",
    type=_COUNT,
    default=0,
    metavar="N",
    help="Pass over the first N solutions of the search.",
)
@click.option("--count", "--count-only", "count_only", is_flag=True, help="Print only the count.")
@click.option(
    "--workers",
    type=click.IntRange(1, 1024),
    default=1,
    metavar="N",
    help="Search on N cores, or on N of the server's workers. The order then varies.",
)
@click.option(
    "--checkpoint", type=_FILE, help="Carry on from this file if it exists, and keep it up to date."
)
@click.option(
    "-o",
    "--output",
    type=_FILE,
    help="Write here. With --checkpoint, no kill leaves a gap or a repeat.",
)
@click.option("--server", metavar="URL", help="Run the search as a job on this server.")
@shared.api_key_option
@click.option("--detach", is_flag=True, help="With --server: print the job's id and leave.")
@click.option("-q", "--quiet", is_flag=True, help="Show neither notes nor progress.")
@shared.read_options
@click.option(
    "--other-option",
    "other_options",
    multiple=True,
    metavar="NAME=VALUE",
    callback=shared.parse_assignments,
    help="A read option for OTHER alone, such as index=1.",
)
def run(
    files: tuple[str, ...],
    other_options: dict[str, Any],
    checkpoint: Path | None,
    output: Path | None,
    server: str | None,
    api_key: str | None,
    detach: bool,
    quiet: bool,
    skip: int,
    **options: Any,
) -> None:
    """List the maximal subgraphs of FILE that have a property, one JSON array a line.

    OTHER is the second graph of a common subgraph. For full_disjunction, name every table.
    FILE may be - for standard input.

    \b
    Examples:
      maxenum run karate.gml -p clique --min-size 3
      maxenum run karate.gml -p k_plex --param k=2 --count --workers 4
      maxenum run a.smi b.smi -p common_subgraph --param node_label=element --largest
      maxenum run big.txt.gz -p clique --checkpoint big.json --output big.ndjson

    \b
    Exit codes:
      0  finished, or reached --limit     4  the checkpoint does not fit
      1  failed                           5  the server is away, or refused
      2  wrong option or request          6  stopped early, as by --time-limit
      3  the graph cannot be read         128 + N  stopped by signal N
    """
    import_library()
    from maxenum_app.cli.following import Stop, conclude, follow
    from maxenum_app.cli.meter import Meter
    from maxenum_app.cli.saving.recorder import Recorder
    from maxenum_app.cli.searches.steps import Controls

    if skip and options["workers"] > 1:
        raise click.UsageError("--skip needs one worker, because with more the order varies.")
    if detach and (output or not server):
        raise click.UsageError("--detach needs --server, and writes no --output.")
    output = None if output == Path("-") else output
    _refuse_overwriting(files, output, checkpoint)

    reading = shared.take_read_options(options)
    graphs = _graphs(files, options["property"], reading, other_options)
    recorder = Recorder(output, checkpoint, count_only=options["count_only"])
    controls = Controls(
        skip=max(0, skip - (recorder.saved.emitted if recorder.saved else 0)),
        **{name: options.pop(name) for name in ("limit", "time_limit_s", "count_only", "workers")},
    )
    request = {name: value for name, value in options.items() if value is not None}
    lists_on_terminal = not (output or controls.count_only) and sys.stdout.isatty()
    meter = Meter(visible=not quiet and not lists_on_terminal)
    stop = Stop()
    advice = "Add --checkpoint FILE to be able to carry on."

    if server:
        from maxenum_app.cli.searches.remote import follow_job, submit
        from maxenum_app.client import Client

        client = click.get_current_context().with_resource(Client(server, api_key=api_key))
        job, notes = submit(client, graphs, request, controls, recorder.saved)
        notes.append(f"This is job {job.id}.")
        steps = follow_job(job, stop, start=recorder.saved, save=checkpoint is not None)
        advice = f"`maxenum jobs resume {job.id}` carries on."
    else:
        from maxenum_app.cli.searches.local import prepare_here, search_here

        plan, notes = prepare_here(graphs, request, recorder.saved)
        steps = search_here(plan, controls, stop, estimate=meter.visible)

    if recorder.saved:
        state = "Carrying on" if recorder.saved.cursors else "The search had already finished"
        notes.append(f"{state} after the {recorder.saved.emitted:,} solutions of {checkpoint}.")
    if not quiet:
        print_notes(notes)
    if detach:
        click.echo(job.id)
        return
    last = follow(steps, recorder, meter, stop)
    conclude(last, stop, "The same command carries on." if checkpoint else advice, quiet=quiet)


def _graphs(
    files: tuple[str, ...], property: str, reading: dict[str, Any], other_options: dict[str, Any]
) -> list[GraphFiles]:
    if property == "full_disjunction":
        reading = {"format": "tables", **reading}
    if reading.get("format") == "tables":
        return [GraphFiles(files, reading)]
    if len(files) > 2:
        raise click.UsageError(f"Give one or two graph files, not {len(files)}.")
    readings = [reading, reading | other_options]
    return [GraphFiles([name], each) for name, each in zip(files, readings, strict=False)]


def _refuse_overwriting(files: tuple[str, ...], output: Path | None, saved: Path | None) -> None:
    taken = {Path(name).resolve() for name in files}
    for option, path in (("--output", output), ("--checkpoint", saved)):
        if path is None:
            continue
        if path.resolve() in taken:
            raise click.UsageError(f"{option} would overwrite {path}. Give it a file of its own.")
        if not path.parent.is_dir():
            raise click.UsageError(f"The folder {path.parent} of {option} does not exist.")
        taken.add(path.resolve())
    if saved and saved.exists() and not saved.is_file():
        raise click.UsageError(f"--checkpoint would replace {saved}. Give it an ordinary file.")
