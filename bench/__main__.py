"""Run benchmark topics and print their tables as Markdown.

A topic is a module of this package with a function `run(setup)` that yields tables.
The exit status is 1 when two programs disagree on a count. A missed target is only reported.
"""

import argparse
import importlib
import pkgutil
import sys
import tempfile
from pathlib import Path

from bench.harness import Disagreement, Setup
from bench.harness.machine import describe_machine


def topics() -> list[str]:
    modules = pkgutil.iter_modules([str(Path(__file__).parent)])
    return [module.name for module in modules if not module.ispkg and module.name[0] != "_"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("topics", nargs="*", metavar="topic", help=f"any of {', '.join(topics())}")
    parser.add_argument(
        "--data", type=Path, metavar="DIR", help="read inputs from here instead of generating them"
    )
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="another program to time; its last line of output is COUNT or COUNT SECONDS",
    )
    parser.add_argument("--full", action="store_true", help="add the rows that take minutes")
    parser.add_argument("--figures", type=Path, metavar="DIR", help="draw the plots into DIR")
    arguments = parser.parse_args()
    if unknown := sorted(set(arguments.topics) - set(topics())):
        parser.error(f"no topic {', '.join(unknown)}; choose from {', '.join(topics())}")
    if arguments.data and not arguments.data.is_dir():
        parser.error(f"--data: {arguments.data} is not a folder")
    if any("=" not in peer for peer in arguments.peer):
        parser.error("--peer takes NAME=COMMAND")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    peers = dict(peer.split("=", 1) for peer in arguments.peer)
    print(describe_machine(), flush=True)
    with tempfile.TemporaryDirectory(prefix="maxenum-bench-") as scratch:
        setup = Setup(Path(scratch), arguments.data, peers, arguments.full, arguments.figures)
        for topic in arguments.topics or topics():
            print(f"\n## {topic}", flush=True)
            try:
                for table in importlib.import_module(f"bench.{topic}").run(setup):
                    print(f"\n{table}", flush=True)
            except Disagreement as disagreement:
                print(f"error: {disagreement}", file=sys.stderr)
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
