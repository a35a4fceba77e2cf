"""Running the command, on pipes and on a pseudo-terminal, and small graphs to give it."""

import contextlib
import json
import os
import pty
import re
import select
import subprocess
import termios

from tests.processes import MAXENUM, environment, wait_until


def maxenum(*arguments, code=0, **options):
    """Run to the end, and check the exit code."""
    command = [*MAXENUM, *map(str, arguments)]
    options.setdefault("env", environment())
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, **options)
    assert done.returncode == code, done.stderr
    assert "Traceback" not in done.stderr
    return done


@contextlib.contextmanager
def started(*arguments, **options):
    options.setdefault("env", environment())
    with subprocess.Popen([*MAXENUM, *map(str, arguments)], **options) as process:
        try:
            yield process
        finally:
            process.kill()


def parse(lines):
    return [json.loads(line) for line in lines.splitlines()]


def write_triangles(path, count):
    """Disjoint triangles: their maximal independent sets are the 3^count ways to pick corners."""
    corners = [range(3 * i, 3 * i + 3) for i in range(count)]
    path.write_text("".join(f"{a} {b}\n{b} {c}\n{a} {c}\n" for a, b, c in corners))
    return path


def saved_count(checkpoint):
    return json.loads(checkpoint.read_text())["emitted"] if checkpoint.exists() else 0


class Terminal:
    """The command with a pseudo-terminal as its controlling terminal."""

    def __init__(self, *arguments):
        self._keyboard, screen = pty.openpty()
        termios.tcsetwinsize(screen, (24, 100))
        self._shown = b""
        self._process = subprocess.Popen(
            [*MAXENUM, *map(str, arguments)],
            env=environment() | {"TERM": "xterm"},
            preexec_fn=lambda: os.login_tty(screen),
        )
        os.close(screen)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self._process.kill()
        self._process.wait()
        os.close(self._keyboard)

    def read(self):
        """All that was shown so far, with its escape sequences."""
        with contextlib.suppress(OSError):  # Linux's way to say that the other side has closed
            while select.select([self._keyboard], [], [], 0)[0]:
                if not (more := os.read(self._keyboard, 65536)):
                    break
                self._shown += more
        return self._shown.decode(errors="replace")

    def expect(self, pattern):
        return wait_until(lambda: re.search(pattern, self.read()), f"{pattern!r} on the terminal")

    def press_ctrl_c(self):
        os.write(self._keyboard, b"\x03")

    def exit_code(self):
        def has_ended():
            self.read()  # a full terminal would block the command
            return self._process.poll() is not None

        wait_until(has_ended, "the command to end")
        return self._process.returncode
