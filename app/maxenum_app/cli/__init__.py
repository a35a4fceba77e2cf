"""The `maxenum` command. Subcommand NAME is the object NAME in this package's module NAME."""

import importlib
from typing import Any

import click

from maxenum_app.cli.exits import telling_exit_codes
from maxenum_app.cli.startup import import_library

_SUBCOMMANDS = ["run", "info", "properties", "serve", "worker", "jobs", "completion"]


class _LazyGroup(click.Group):
    """Imports only the subcommand that is asked for, so that `run` does not wait for the server."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return _SUBCOMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _SUBCOMMANDS:
            return None
        if cmd_name in ("run", "info", "properties", "jobs"):
            import_library()
        command: click.Command = getattr(
            importlib.import_module(f"{__name__}.{cmd_name}"), cmd_name
        )
        return command

    def invoke(self, ctx: click.Context) -> Any:
        with telling_exit_codes():
            return super().invoke(ctx)


@click.group(
    cls=_LazyGroup,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(package_name="maxenum")
def main() -> None:
    """List every maximal subgraph with a chosen property.

    \b
    Examples:
      maxenum run karate.gml --property clique
      maxenum info proteins.tsv.gz
      maxenum serve --demo
    """
