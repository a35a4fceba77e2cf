"""One pass of a search on several cores. The kernel releases the GIL, so threads are enough."""

import atexit
import threading
import weakref
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass
from queue import Empty, SimpleQueue

from maxenum._engine.cursors import AnyCursor
from maxenum._engine.plan import Plan
from maxenum._engine.tallies import Tallies
from maxenum._engine.walk import Batch, Budget, Output

# A thread looks for an idle one to split with after each turn. Turns are short after a split.
_FIRST_TURN_S = 0.001
_LONGEST_TURN_S = 0.02
_PIECES_AHEAD = 2


@dataclass(frozen=True)
class Piece:
    """A batch, the range that it came from, and the ranges that are left of that one."""

    start: AnyCursor
    batch: Batch
    rest: tuple[AnyCursor, ...]


class Threads:
    """They run a few pieces ahead of their reader, and end when it lets go of this object."""

    def __init__(
        self,
        plan: Plan,
        tallies: Tallies,
        cursors: Iterable[AnyCursor],
        workers: int,
        piece_bytes: int | None,
        output: Output,
    ) -> None:
        self._pool = _Pool(plan, tallies, workers, piece_bytes, output)
        weakref.finalize(self, self._pool.stop).atexit = False
        # Starting a thread is not safe against Ctrl-C in the middle, so it is done only once here.
        self._pool.waiting.extend(cursors)
        self._pool.add_thread()

    def next(self, tallies: Tallies, seconds: float) -> Piece | None:
        """`tallies` are the search's so far. None if no piece comes in time."""
        self._pool.tallies = tallies
        try:
            piece = self._pool.pieces.get(timeout=min(seconds, 1.0))
        except Empty:
            return None
        if isinstance(piece, BaseException):
            raise piece
        self._pool.room.put(True)
        return piece


class _Pool:
    def __init__(
        self, plan: Plan, tallies: Tallies, workers: int, piece_bytes: int | None, output: Output
    ) -> None:
        self.tallies = tallies
        self.waiting: deque[AnyCursor] = deque()
        self.pieces: SimpleQueue[Piece | BaseException] = SimpleQueue()
        self.room: SimpleQueue[bool] = SimpleQueue()
        self._plan, self._workers, self._bytes, self._output = plan, workers, piece_bytes, output
        self._lock = threading.Lock()
        self._threads = 0
        self._stopped = False
        for _ in range((1 + _PIECES_AHEAD) * workers):
            self.room.put(True)

    def add_thread(self) -> None:
        self._threads += 1
        threading.Thread(target=self._work, name="maxenum", daemon=True).start()

    def stop(self) -> None:
        self._stopped = True
        self.room.put(True)

    def _work(self) -> None:
        _running[threading.current_thread()] = self
        try:
            while not self._stopped and (cursor := self._take()) is not None:
                self._walk(cursor)
        except BaseException as error:
            self.pieces.put(error)
        finally:
            if self._stopped:
                self.room.put(True)  # wakes the next
            del _running[threading.current_thread()]

    def _take(self) -> AnyCursor | None:
        with self._lock:
            if not self.waiting:
                self._threads -= 1
                return None
            cursor = self.waiting.popleft()
            if self.waiting and self._threads < self._workers:
                self.add_thread()
            return cursor

    def _walk(self, cursor: AnyCursor) -> None:
        walk, seconds = self._plan.walk(cursor, self.tallies), _FIRST_TURN_S
        while self.room.get() and not self._stopped:
            walk.learn(self.tallies)
            batch = walk.advance(Budget(seconds, bytes=self._bytes), self._output)
            far = walk.split() if self._threads < self._workers else None
            near = walk.state()
            self.pieces.put(Piece(cursor, batch, tuple(one for one in (near, far) if one)))
            seconds = _FIRST_TURN_S if far else min(2 * seconds, _LONGEST_TURN_S)
            if far:
                with self._lock:
                    self.waiting.append(far)
                    if self._threads < self._workers:
                        self.add_thread()
            if near is None:
                return
            cursor = near


_running: dict[threading.Thread, _Pool] = {}


@atexit.register
def _join() -> None:
    """A thread that is inside the kernel when Python ends would abort the process."""
    for thread, pool in _running.copy().items():
        pool.stop()
        thread.join(5)
