"""The Python walk behind the kernel's interface: cursors, budgets and sinks."""

from collections import deque
from collections.abc import Iterable, Sequence

from maxenum import _kernel
from maxenum._reference.algorithms import Basic, Hereditary, Refined
from maxenum._reference.numbered import Numbered, Set
from maxenum._reference.restricted import Position
from maxenum._reference.set_system import SetSystem
from maxenum._reference.walk import Forest, State

# A step in Python is slow enough to read the clock after each.
_STEP_WORK = 2**32
_AUDIT_SECONDS = 2
_HIGHEST_ANCESTORS = 32


class ReferenceSearch:
    def __init__(
        self,
        system: SetSystem,
        algorithm: str,
        filters: _kernel.Filters,
        order: Sequence[int] | None = None,
    ) -> None:
        """`order` lists the positions of the elements as the search is to number them."""
        elements = system.elements
        # With the required elements first, the solutions that hold one are whole trees.
        required = filters.contains_all[:1] or filters.contains_any
        shaped = required and all(system.is_good(frozenset({elements[at]})) for at in required)
        first = set(required) if shaped else set()
        self.order = sorted(
            range(len(elements)) if order is None else order, key=lambda at: at not in first
        )
        self._numbers = {position: number for number, position in enumerate(self.order)}
        numbered = Numbered(system, [elements[position] for position in self.order])
        refined = Hereditary if numbered.hereditary else Refined
        rules = (Basic if algorithm == "reverse_basic/1" else refined)(numbered)
        self.forest = Forest(rules, len(first) or len(self.order))

    def walk(self, cursor: _kernel.Cursor) -> "ReferenceWalk":
        inner = cursor.inner
        if any(number // 2 >= len(self.order) for number in inner):
            raise _kernel.BadCursor("inner is not a position in this search")
        state = State(
            self._read(cursor.P),
            None if cursor.w is None else min(self._read([cursor.w])),
            None if cursor.R is None else self._read(cursor.R),
            None if cursor.S is None else self._read(cursor.S),
            cursor.depth,
            tuple((number // 2, number % 2 == 1) for number in inner),
        )
        end = (cursor.end.depth, min(self._read([cursor.end.w]))) if cursor.end else None
        return ReferenceWalk(self, state, end)

    def audit(self, cursor: _kernel.Cursor) -> None:
        walk = self.walk(cursor)
        state, forest = walk.state, self.forest
        _require(not state.P or forest.is_solution(state.P), "P is not a maximal solution")
        _require(self._is_position(state), "w, R or inner does not follow from P")
        if state.S is not None:
            _require(forest.is_solution(state.S), "S is not a maximal solution")
            _require(
                forest.algorithm.parent(state.S) == (state.P, state.w, state.R),
                "S is not a child of P, w and R",
            )
        _require(walk.end is None or walk.end[0] <= state.depth, "its range ends below it")
        budget = _kernel.Budget(_AUDIT_SECONDS)
        while True:
            _require(bool(state.P) == (state.depth > 0), "depth is not the depth of P")
            _require(not walk.is_past_end(state), "the tuple lies past the end of its range")
            if not state.P or budget.spent(_STEP_WORK):
                return
            state = forest.up(state)

    def greedy(self, budget: _kernel.Budget, sink: _kernel.Sink) -> None:
        """The walk's own first solution is a greedy one."""

    def _is_position(self, state: State) -> bool:
        if state.w is None:
            return state.R is None and not state.path
        if state.w not in self.forest.elements_after(State(state.P)):
            return False
        if not state.P:
            return not state.path and state.R in (None, {state.w})
        position = Position(state.R, state.path)
        return self.forest.algorithm.restricted.is_position(state.P, state.w, position)

    def _read(self, positions: Sequence[int]) -> Set:
        numbers = frozenset(self._numbers[at] for at in positions if at in self._numbers)
        _require(len(numbers) == len(positions), "a set repeats an element, or has a foreign one")
        return numbers

    def positions(self, numbers: Iterable[int]) -> list[int]:
        return sorted(self.order[number] for number in numbers)


class ReferenceWalk:
    def __init__(self, search: ReferenceSearch, state: State, end: tuple[int, int] | None) -> None:
        self._search = search
        self.state = state
        self.end = end

    def advance(self, budget: _kernel.Budget, sink: _kernel.Sink) -> bool:
        while not sink.full:
            state, solution = self._search.forest.step(self.state)
            if state is None or self.is_past_end(state):
                return True
            self.state = state
            if solution is not None:
                sink.emit(self._search.positions(solution))
            if budget.spent(_STEP_WORK):
                break
        return False

    def cursor(self) -> _kernel.Cursor:
        return self._write(self.state)

    def split(self, budget: _kernel.Budget) -> _kernel.Cursor | None:
        forest = self._search.forest
        ancestors = deque([self.state], _HIGHEST_ANCESTORS)
        while ancestors[0].depth > (self.end[0] if self.end else 0):
            ancestors.appendleft(forest.up(ancestors[0]))
            if budget.spent(_STEP_WORK):
                break
        for ancestor in ancestors:
            later = (
                State(ancestor.P, w, depth=ancestor.depth) for w in forest.elements_after(ancestor)
            )
            rest = [state for state in later if not self.is_past_end(state)]
            if len(rest) >= (2 if ancestor.w is None else 1):
                middle = rest[len(rest) // 2]
                far = self._write(middle)
                assert middle.w is not None
                self.end = (middle.depth, middle.w)
                return far
        return None

    def is_past_end(self, state: State) -> bool:
        if self.end is None:
            return False
        depth, w = self.end
        return state.depth < depth or (
            state.depth == depth and state.w is not None and state.w >= w
        )

    def _write(self, state: State) -> _kernel.Cursor:
        positions, order = self._search.positions, self._search.order
        return _kernel.Cursor(
            positions(state.P),
            None if state.w is None else order[state.w],
            None if state.R is None else positions(state.R),
            None if state.S is None else positions(state.S),
            state.depth,
            [2 * member + kept for member, kept in state.path],
            self.end and _kernel.RangeEnd(self.end[0], order[self.end[1]]),
        )


def _require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise _kernel.BadCursor(otherwise)
