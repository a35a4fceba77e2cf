"""`maxenum info`: what a file is read as."""

from typing import Any

import click

from maxenum_app.cli.files import GraphFiles, printable
from maxenum_app.cli.options import GRAPH_FILE, read_options, take_read_options


@click.command()
@click.argument("files", nargs=-1, required=True, type=GRAPH_FILE, metavar="FILE...")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@read_options
def info(files: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Print what FILE is read as, and what the reader decided or dropped.

    \b
    Examples:
      maxenum info karate.gml
      maxenum info scores.tsv --weight score --min-weight 0.7
      maxenum info sites.csv sightings.csv --format tables
    """
    from maxenum._inputs import summarize

    summary = summarize(GraphFiles(files, take_read_options(options)).read())
    if as_json:
        click.echo(summary.model_dump_json())
        return
    rows = [
        ("format", summary.format),
        ("nodes", str(summary.nodes)),
        ("edges", str(summary.edges)),
        ("directed", "yes" if summary.directed else "no"),
        ("node attributes", ", ".join(summary.node_attributes)),
        ("edge attributes", ", ".join(summary.edge_attributes)),
        *(("note", note) for note in summary.notes),
    ]
    for label, text in rows:
        if text:
            click.echo(f"{label + ':':17}{printable(text)}")
