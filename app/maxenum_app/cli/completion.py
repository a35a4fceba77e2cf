"""`maxenum completion`: tab completion for a shell."""

import click
from click.shell_completion import get_completion_class


@click.command()
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
@click.pass_context
def completion(ctx: click.Context, shell: str) -> None:
    """Print the script that sets up tab completion.

    \b
    Examples:
      eval "$(maxenum completion bash)"    # in ~/.bashrc
      eval "$(maxenum completion zsh)"     # in ~/.zshrc
      maxenum completion fish | source     # in ~/.config/fish/config.fish
    """
    completer = get_completion_class(shell)
    assert completer is not None
    click.echo(completer(ctx.find_root().command, {}, "maxenum", "_MAXENUM_COMPLETE").source())
