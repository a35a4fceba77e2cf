"""`maxenum info`: what a file is read as."""

from typing import Any

import click

from maxenum._inputs import ReadOptions, is_warning, summarize
from maxenum_app.cli.files import GraphFiles
from maxenum_app.cli.options import GRAPH_FILE, given, read_options
from maxenum_app.cli.terminal import print_json, printable


@click.command()
@click.argument("files", nargs=-1, required=True, type=GRAPH_FILE, metavar="FILE...")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@read_options
def info(files: tuple[str, ...], as_json: bool, nodes: str | None, **options: Any) -> None:
    """Print what FILE is read as, and what the reader decided or dropped.

    \b
    Examples:
      maxenum info karate.gml
      maxenum info scores.tsv --weight score --min-weight 0.7
      maxenum info sites.csv sightings.csv --format tables
    """
    summary = summarize(GraphFiles.of(files, given(ReadOptions, options), nodes).read())
    if as_json:
        print_json(summary.model_dump(mode="json"))
        return
    rows = [
        *(("warning", note.partition(": ")[2]) for note in summary.notes if is_warning(note)),
        ("format", summary.format),
        ("nodes", str(summary.nodes)),
        ("edges", str(summary.edges)),
        ("directed", "yes" if summary.directed else "no"),
        ("sides", "{} left, {} right".format(*summary.sides) if summary.sides else ""),
        ("graphs", str(summary.members) if summary.members > 1 else ""),
        ("node attributes", ", ".join(summary.node_attributes)),
        ("edge attributes", ", ".join(summary.edge_attributes)),
        *(("note", note) for note in summary.notes if not is_warning(note)),
    ]
    for label, text in rows:
        if text:
            click.echo(f"{label + ':':17}{printable(text)}")
