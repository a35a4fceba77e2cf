"""Child processes that end with their parent, even when the parent gets SIGKILL."""

import ctypes
import os
import signal
import subprocess
import sys

_PR_SET_PDEATHSIG = 1
_prctl = ctypes.CDLL(None).prctl if sys.platform == "linux" else None

KERNEL_SIGNALS_ORPHANS = _prctl is not None
"""Whether `end_with_parent` works here. Where it does not, use a `Watcher`."""


def end_with_parent(parent: int, last_signal: signal.Signals) -> None:
    """Call in the child: ask the kernel for `last_signal` when the process `parent` ends."""
    if _prctl is None:
        return
    _prctl(_PR_SET_PDEATHSIG, int(last_signal))
    if os.getppid() != parent:
        os._exit(1)


class Watcher:
    """A shell that signals a process group when its pipe from this process closes unannounced."""

    def __init__(self, group: int, last_signal: signal.Signals) -> None:
        script = f"read _ || kill -s {last_signal.name.removeprefix('SIG')} -- -{group}"
        self._shell = subprocess.Popen(
            ["/bin/sh", "-c", script], stdin=subprocess.PIPE, start_new_session=True
        )

    def dismiss(self) -> None:
        self._shell.communicate(b"\n")
