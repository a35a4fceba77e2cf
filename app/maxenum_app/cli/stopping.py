"""Obeying a signal, whatever the command is doing."""

import os
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import FrameType

from maxenum_app.cli.exits import Exit

_GRACE_S = 2.0
_SHOW_CURSOR = b"\x1b[?25h\n"


class Stop(threading.Event):
    """Ctrl-C, SIGTERM or SIGHUP. A second signal does not wait for the step to end."""

    exit_code: int = Exit.INCOMPLETE
    has_work_to_save = False
    """Until then, a signal ends the command at once. From then on, it sets this event."""

    @contextmanager
    def on_signals(self) -> Iterator[None]:
        wanted = [signal.SIGINT, signal.SIGTERM]
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # not under nohup
            wanted.append(signal.SIGHUP)
        arrivals, wakeup = os.pipe()
        os.set_blocking(wakeup, False)
        threading.Thread(target=self._watch, args=(arrivals, wanted), daemon=True).start()
        previous = {number: signal.signal(number, self._handle) for number in wanted}
        previous_wakeup = signal.set_wakeup_fd(wakeup, warn_on_full_buffer=False)
        try:
            yield
        finally:
            signal.set_wakeup_fd(previous_wakeup)
            os.close(wakeup)
            for number, handler in previous.items():
                signal.signal(number, handler)

    def _handle(self, number: int, frame: FrameType | None) -> None:
        at_once = self.is_set() or not self.has_work_to_save
        self.exit_code = 128 + number
        self.set()
        if at_once:
            raise SystemExit(self.exit_code)

    def _watch(self, arrivals: int, wanted: Sequence[int]) -> None:
        """Python runs a handler only between native calls, and one on a huge input can be long.

        Ending without it is safe, since the saved files survive any kill.
        """
        with open(arrivals, "rb", buffering=0) as pipe:
            while arrived := pipe.read(1):
                if arrived[0] in wanted and not self.wait(_GRACE_S):
                    if os.isatty(2):
                        os.write(2, _SHOW_CURSOR)
                    os._exit(128 + arrived[0])
