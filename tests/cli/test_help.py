"""info, --help and completion."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from maxenum_app.examples import DIRECTORY


def test_info_says_what_was_read(invoke):
    summary = json.loads(invoke("info", DIRECTORY / "karate.txt", "--json").stdout)
    assert (summary["nodes"], summary["edges"]) == (34, 78)
    shown = invoke("info", "-", input="source,target,\x1b[2Jscore\na,b,1\na,a,2\n").stdout
    assert "loop" in shown
    assert "\\x1b[2Jscore" in shown


@pytest.mark.parametrize("command", ["run", "info", "jobs", "completion"])
def test_help_has_examples(invoke, command):
    assert f"maxenum {command}" in invoke(command, "--help").stdout.partition("Examples:")[2]
    assert command in invoke("--help").stdout.partition("Commands:")[2]


@pytest.mark.parametrize(
    ("typed", "offered"), [("jobs pa", "pause"), ("run graph.txt --property k_", "k_plex")]
)
def test_bash_completes(typed, offered):
    script = f"""eval "$(maxenum completion bash)"
        COMP_WORDS=(maxenum {typed}) COMP_CWORD={len(typed.split())}
        _maxenum_completion maxenum; echo "${{COMPREPLY[@]}}" """
    env = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    assert subprocess.check_output(["bash", "-c", script], env=env, text=True) == f"{offered}\n"
