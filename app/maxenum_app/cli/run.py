"""`maxenum run`: list or count the solutions of one search."""

import sys
from pathlib import Path
from typing import Any, get_args

import click

from maxenum._engine import Checkpoint, Controls, SearchRequest, parse_controls, parse_request
from maxenum._inputs import ReadOptions
from maxenum._outputs import Format
from maxenum_app.cli import options as flags
from maxenum_app.cli.files import graphs_among
from maxenum_app.cli.following import Wanted, conclude, follow
from maxenum_app.cli.saving.recorder import Destination, load_checkpoint
from maxenum_app.cli.searches.local import search_here
from maxenum_app.cli.stopping import Stop
from maxenum_app.cli.terminal import print_notes

_FILE = click.Path(dir_okay=False, path_type=Path)
_OF_ONE_SOLUTION = ("graphml", "svg")


@click.command()
@click.argument("files", nargs=-1, required=True, type=flags.GRAPH_FILE, metavar="FILE [OTHER]")
@flags.search_options
@click.option(
    "--checkpoint", type=_FILE, help="Carry on from this file if it exists, and keep it up to date."
)
@click.option(
    "-o",
    "--output",
    type=_FILE,
    help="Write here. With --checkpoint, no kill leaves a gap or a repeat.",
)
@click.option(
    "--output-format",
    type=click.Choice(get_args(Format)),
    default="ndjson",
    help="ndjson, csv and smarts have a line for each solution; table (CSV) and parquet a row for "
    "each element; graphml and svg hold the first solution.",
)
@click.option("--server", metavar="URL", help="Run the search as a job on this server.")
@flags.api_key_option
@click.option("--detach", is_flag=True, help="With --server: print the job's id and leave.")
@click.option("-q", "--quiet", is_flag=True, help="Show neither notes nor progress.")
@flags.read_options
@click.option(
    "--other-option",
    "other_options",
    multiple=True,
    metavar="NAME=VALUE",
    callback=flags.parse_assignments,
    help="A read option for OTHER alone, such as index=1.",
)
def run(
    files: tuple[str, ...],
    nodes: str | None,
    other_options: dict[str, Any],
    checkpoint: Path | None,
    output: Path | None,
    output_format: Format,
    server: str | None,
    api_key: str | None,
    detach: bool,
    quiet: bool,
    **options: Any,
) -> None:
    """List the maximal subgraphs of FILE that have a property, one JSON array a line.

    OTHER is the second graph of a common subgraph, the collection of a common core, or else a
    table of FILE's nodes. For full_disjunction, name every table. FILE may be - for standard input.

    \b
    Examples:
      maxenum run karate.gml -p clique --min-size 3
      maxenum run karate.gml -p k_plex --param k=2 --count --workers 4
      maxenum run scores.csv -p clique --top 10 --rank-by edge:weight --output-format table
      maxenum run a.smi b.smi -p common_edge_subgraph --top 1 --output-format smarts
      maxenum run big.txt.gz -p clique --checkpoint big.json --output big.ndjson

    \b
    Exit codes:
      0  finished, or reached --limit     4  the checkpoint does not fit
      1  failed                           5  the server is away, or refused
      2  wrong option or request          6  stopped early, as by --time-limit
      3  the graph cannot be read         128 + N  stopped by signal N
    """
    context, stop = click.get_current_context(), Stop()
    context.with_resource(stop.on_signals())
    if detach and (output or not server):
        raise click.UsageError("--detach needs --server, and writes no --output.")
    output = None if output == Path("-") else output
    _refuse_overwriting((*files, nodes) if nodes else files, output, checkpoint)
    saved = load_checkpoint(checkpoint)
    request = _request(flags.given(SearchRequest, options), saved)
    controls = _controls(flags.given(Controls, options), saved, output_format)
    wanted = Wanted(
        controls.count_only, request.memberships, request.largest, controls.limit, quiet
    )
    _check_format(output_format, wanted, output)

    reading = flags.given(ReadOptions, options)
    graphs = graphs_among(files, request.property, reading, other_options, nodes)
    tell = None if quiet else print_notes
    advice = "Add --checkpoint FILE to be able to carry on."
    if server:
        from maxenum_app.cli.searches.remote import search_there, submit
        from maxenum_app.client import Client

        client = context.with_resource(Client(server, api_key=api_key))
        job = submit(client, graphs, request, controls, saved, tell)
        if detach:
            click.echo(job.id)
            return
        search = search_there(job, graphs, output_format, stop, saved, save=checkpoint is not None)
        advice = f"`maxenum jobs resume {job.id}` carries on."
    else:
        search = search_here(graphs, request, controls, saved, stop, tell)
    if saved and tell:
        state = "Carrying on" if saved.cursors else "The search had already finished"
        tell([f"{state} after the {saved.emitted:,} solutions of {checkpoint}."])

    is_single = output_format in _OF_ONE_SOLUTION
    destination = Destination(
        output, checkpoint, saved, output_format, is_single or not wanted.lists
    )
    last = follow(search, wanted, destination, stop)
    advice = "The same command carries on." if checkpoint else advice
    conclude(last, stop, advice, quiet=quiet or (is_single and last.ending == "limit"))


def _request(given: dict[str, Any], saved: Checkpoint | None) -> SearchRequest:
    if "property" in given:
        return parse_request(given)
    if not (saved and saved.request):
        raise click.UsageError("Missing option '-p' / '--property'. `maxenum properties` has them.")
    return parse_request(saved.request | given)


def _controls(given: dict[str, Any], saved: Checkpoint | None, format: Format) -> Controls:
    """The command's --skip counts from the start of the search, so that a rerun skips no more."""
    controls = parse_controls({"limit": 1, **given} if format in _OF_ONE_SOLUTION else given)
    if controls.skip and controls.workers > 1:
        raise click.UsageError("--skip needs one worker, because with more the order varies.")
    done = saved.emitted if saved else 0
    return controls.model_copy(update={"skip": max(0, controls.skip - done)})


def _check_format(format: Format, wanted: Wanted, output: Path | None) -> None:
    if wanted.memberships and format in (*_OF_ONE_SOLUTION, "smarts"):
        raise click.UsageError("--memberships is written as ndjson, csv, table or parquet.")
    if wanted.count and not wanted.memberships and format != "ndjson":
        raise click.UsageError("--count prints one number. Leave --output-format out.")
    if format in _OF_ONE_SOLUTION and wanted.limit != 1:
        raise click.UsageError(f"{format} holds one solution. Pick it with --skip, not --limit.")
    if format == "parquet" and output is None and sys.stdout.isatty():
        raise click.UsageError("Parquet is not text. Give --output FILE.")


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
