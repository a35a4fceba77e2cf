"""A whole search in one process: its ranges and passes."""

from dataclasses import dataclass, replace

from maxenum._engine.checkpoint import START, Checkpoint
from maxenum._engine.cursors import AnyCursor
from maxenum._engine.plan import Plan
from maxenum._engine.tallies import Tallies
from maxenum._engine.threads import Piece, Threads
from maxenum._engine.walk import Batch, Budget, Output, Walk


@dataclass(frozen=True)
class Position:
    """A checkpoint that is not yet spelled out."""

    tallies: Tallies
    cursors: tuple[AnyCursor, ...]


class Run:
    """`position` is all its state, and a caller may set it back to an earlier one.

    Walks and threads are a cache for one position. So an exception, at whatever instant, leaves
    the run before a batch or after it.
    """

    def __init__(self, plan: Plan, start: Checkpoint | None = None, workers: int = 1) -> None:
        self._plan = plan
        self._workers = workers
        self._cache: tuple[Position, Output, Walk | Threads] | None = None
        tallies = Tallies.of(start) if start else plan.tallies
        self.position = self._settled(tallies, tuple((start or plan).cursors))
        self.before = self.position
        """Before the last batch, whose range comes first in it."""

    @property
    def finished(self) -> bool:
        return not self.position.cursors

    def checkpoint(self) -> Checkpoint:
        return self._plan.checkpoint(self.position.tallies, self.position.cursors)

    def advance(self, budget: Budget, output: Output = "lines") -> Batch:
        position = self.position
        cache, self._cache = self._cache, None
        if not position.cursors:
            return Batch("finished")
        source = cache[2] if cache and cache[0] is position else None
        if self._workers > 1 and cache and cache[1] != output:
            source = None
        piece, source = self._next_piece(source, budget, output)

        others = tuple(cursor for cursor in position.cursors if cursor is not piece.start)
        after = self._settled(position.tallies + piece.batch.tallies, (*piece.rest, *others))
        goes_on = piece.rest or (others and isinstance(source, Threads))
        self._cache = (after, output, source) if source and goes_on else None
        self.before = Position(position.tallies, (piece.start, *others))
        self.position = after
        if piece.batch.stop != "finished" or not after.cursors:
            return piece.batch
        full = piece.batch.count == budget.solutions
        return replace(piece.batch, stop="solutions" if full else "time")

    def _next_piece(
        self, source: Walk | Threads | None, budget: Budget, output: Output
    ) -> tuple[Piece, Walk | Threads | None]:
        tallies, start = self.position.tallies, self.position.cursors[0]
        if self._workers > 1 and not isinstance(source, Walk):
            threads = source or Threads(
                self._plan, tallies, self.position.cursors, self._workers, budget.bytes, output
            )
            piece = threads.next(tallies, budget.seconds) or Piece(start, Batch("time"), (start,))
            if budget.solutions is None or piece.batch.count <= budget.solutions:
                return piece, threads
            # A batch cannot be cut, so the last one under a limit is found again.
            source, start = None, piece.start
        walk = source if isinstance(source, Walk) else self._plan.walk(start, tallies)
        batch = walk.advance(budget, output)
        state = walk.state()
        return Piece(start, batch, () if state is None else (state,)), walk

    def _settled(self, tallies: Tallies, cursors: tuple[AnyCursor, ...]) -> Position:
        following = None if cursors else tallies.next_pass()
        return Position(following, (START,)) if following else Position(tallies, cursors)
