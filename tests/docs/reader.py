"""Follows a page as its reader would: types each example and compares what comes back."""

import contextlib
import doctest
import io
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

DOCUMENTED_ADDRESS = re.compile(r"(127\.0\.0\.1|localhost):8000")
_ELLIPSIS = re.compile(r"\.\.\.|…")
_HTTP_ERROR = re.compile(r'"status": ?[45]\d\d')


class Reader:
    """Runs examples in the current folder. Variables carry over from one to the next."""

    def __init__(self, server_address):
        """`server_address()` gives the host:port that stands in for the documented one."""
        self._server_address = server_address
        self._namespace = {"__name__": "__main__"}
        self._environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("MAXENUM")},
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        }

    def follow(self, example):
        if example.file:
            Path(example.file).parent.mkdir(parents=True, exist_ok=True)
            Path(example.file).write_text(example.code, encoding="utf-8")
        elif example.language == "json" and not _ELLIPSIS.search(example.code):
            json.loads(example.code)
        elif example.language in ("python", "pycon") and ">>> " in example.code:
            self._doctest(self._localized(example.code))
        elif example.language == "python":
            self._compare(self._python(self._localized(example.code)), example.shown)
        elif example.language in ("sh", "bash", "shell"):
            self._shell(self._localized(example.code), example.shown)
        elif example.language == "console":
            for command, shown in _commands(example.code):
                self._shell(self._localized(command), shown or None)

    def _localized(self, text):
        return DOCUMENTED_ADDRESS.sub(lambda _: self._server_address(), text)

    def _python(self, code):
        with contextlib.redirect_stdout(io.StringIO()) as output:
            exec(compile(code, "<example>", "exec"), self._namespace)
        return output.getvalue()

    def _doctest(self, code):
        test = doctest.DocTestParser().get_doctest(code, {}, "example", None, 0)
        test.globs = self._namespace
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        report = io.StringIO()
        runner = doctest.DocTestRunner(verbose=False, optionflags=flags)
        assert not runner.run(test, out=report.write, clear_globs=False).failed, report.getvalue()

    def _shell(self, script, shown):
        with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile() as variables:
            with subprocess.Popen(
                ["bash", "-eac", f"trap 'env -0 > {variables.name}' EXIT\n{script}"],
                env=self._environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            ) as shell:
                try:
                    code = shell.wait(timeout=120)
                finally:
                    with contextlib.suppress(ProcessLookupError, PermissionError):
                        os.killpg(shell.pid, signal.SIGKILL)
            entries = os.fsdecode(variables.read()).split("\0")[:-1]
            self._environment = dict(entry.split("=", 1) for entry in entries)
            output.seek(0)
            printed = output.read().decode(errors="replace")
        assert code == 0 or "Error" in (shown or ""), f"{script}\nexited with {code}:\n{printed}"
        self._compare(printed, shown)

    def _compare(self, printed, shown):
        if shown is None:
            assert not _HTTP_ERROR.search(printed), f"The server refused:\n{printed}"
            return
        pieces = _ELLIPSIS.split("".join(self._localized(shown).split()))
        matches = re.fullmatch(".*".join(map(re.escape, pieces)), "".join(printed.split()))
        assert matches, f"The page shows:\n{shown}\nbut the example prints:\n{printed[:4000]}"


def _commands(transcript):
    """The (command, shown output) pairs of a console block."""
    assert transcript.startswith("$ "), "A console block starts with a '$ ' prompt."
    for entry in re.split(r"^\$ ", transcript, flags=re.MULTILINE)[1:]:
        command, *rest = entry.splitlines(keepends=True)
        while rest and _is_unfinished(command):
            command += rest.pop(0).removeprefix("> ")
        yield command, "".join(rest).strip()


def _is_unfinished(command):
    """Whether bash would prompt for more: after a backslash, or inside quotes or a heredoc."""
    syntax = subprocess.run(["bash", "-n"], input=command, text=True, capture_output=True)
    return command.endswith("\\\n") or bool(syntax.stderr)
