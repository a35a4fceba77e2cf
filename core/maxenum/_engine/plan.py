"""A request checked against its graph, ready to be walked."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np

from maxenum import _kernel
from maxenum._engine.advice import shortcuts
from maxenum._engine.audit import audit_tallies
from maxenum._engine.best import Best
from maxenum._engine.checkpoint import START, Checkpoint, Largest, parse_checkpoint
from maxenum._engine.cursors import AnyCursor, named, numbered, refusing_bad_cursors
from maxenum._engine.identity import difference, options_set, search_hash
from maxenum._engine.known import KnownSearch
from maxenum._engine.options import SearchRequest
from maxenum._engine.orders import algorithm_of, settle_order
from maxenum._engine.selection import Selection
from maxenum._engine.tallies import Tallies, as_rows
from maxenum._engine.walk import Walk
from maxenum._errors import CheckpointError, RequestError
from maxenum._graphs.model import Graph
from maxenum._graphs.wording import notes_of_both
from maxenum._properties import catalogue
from maxenum._properties.base import Property, Search

# Pairs of two large graphs are too many to name those that no solution holds.
_MOST_UNMATCHED_PAIRS = 1_000_000


def prepare(
    graph: Graph, request: SearchRequest, other: Graph | None = None, checkpoint: object = None
) -> "Plan":
    """Raises RequestError, or CheckpointError, unless the search can run."""
    bound = catalogue.find(request.property).bind(graph, other, request.params)
    return Plan(bound, request, checkpoint)


class Plan:
    """What only a checkpoint needs is worked out when asked for, since many searches are tiny."""

    def __init__(self, bound: Property, request: SearchRequest, checkpoint: object = None) -> None:
        self.bound = bound
        self.ground = bound.ground
        self.element = bound.element
        self.top = request.top
        self._given = request
        self._selection = Selection(bound, request)
        self._searches: dict[int, Search] = {}
        filters = self._selection.filters
        bound.check(filters)
        self.trap = bound.advice(filters)
        """A warning that the request will list much that nobody wants. It is among the notes."""
        self.notes = (self.trap, *bound.notes) if self.trap else bound.notes

        saved = None if checkpoint is None else parse_checkpoint(checkpoint)
        if saved and saved.search != self.search:
            raise CheckpointError(difference(saved.request, self._options))
        self.algorithm = settle_order(
            bound, filters, request.algorithm, saved.algorithm if saved else None
        )
        self.tallies = self._audit(saved) if saved else self._no_tallies()
        """Those of `start`."""
        self.cursors = saved.cursors if saved else [START]

    @property
    def graph(self) -> Graph:
        return self.bound.graph

    @property
    def other(self) -> Graph | None:
        return self.bound.other

    @property
    def notes_with_graphs(self) -> tuple[str, ...]:
        if not hasattr(self.bound, "graph"):
            return self.notes
        return (
            *notes_of_both(self.graph.notes, self.other.notes if self.other else ()),
            *self.notes,
        )

    @cached_property
    def request(self) -> SearchRequest:
        """With every parameter, the algorithm that was settled, and elements by their names."""
        pinned = "/" in self._given.algorithm
        return self._named_request.model_copy(
            update={
                "params": self.bound.params.model_dump(mode="json"),
                "algorithm": self.algorithm if pinned else algorithm_of(self.algorithm),
            }
        )

    @cached_property
    def search(self) -> str:
        return search_hash(self.bound, self._selection, self._options)

    @cached_property
    def start(self) -> Checkpoint:
        return self.checkpoint(self.tallies, self.cursors)

    def checkpoint(self, tallies: Tallies, cursors: Iterable[AnyCursor]) -> Checkpoint:
        return Checkpoint(
            version=1,
            search=self.search,
            algorithm=self.algorithm,
            request=self._options,
            cursors=[named(cursor, self.ground) for cursor in cursors],
            **tallies.dump(),
        )

    def walk(self, cursor: AnyCursor, tallies: Tallies | None = None) -> Walk:
        """`tallies` are the whole search's so far. They tell the pass, and what to prune by."""
        tallies = tallies or self.tallies
        search, filters = self._search(tallies)
        return Walk(search, self._selection, filters, cursor, tallies)

    def memberships(self, tallies: Tallies, own: bool = False) -> list[tuple[Any, int, int]]:
        """Element, count and largest size, most frequent first. `own` gives callers' objects."""
        rows, size = tallies.memberships, self.ground.size
        if rows is None:
            raise RequestError("This search tallies no memberships. Start one with `memberships`.")
        if self.element in ("node", "edge", "row") or size <= _MOST_UNMATCHED_PAIRS:
            held, rows = rows, np.zeros((size, 3), np.uint64)
            rows[:, 0] = np.arange(size)
            rows[held[:, 0]] = held
        numbers, counts, largest = rows[np.lexsort((rows[:, 0], ~rows[:, 1]))].T.tolist()
        elements = map(self.ground.object, numbers) if own else self.ground.names(numbers)
        return list(zip(elements, counts, largest, strict=True))

    def advice(self, estimate_s: float | None = None) -> str | None:
        """For a search that will take long: the options that would shorten it."""
        return self.trap if estimate_s is None else shortcuts(self.request, estimate_s)

    @cached_property
    def _named_request(self) -> SearchRequest:
        names, selection = self.ground.names, self._selection
        return self._given.model_copy(
            update={
                "contains_all": names(selection.contains_all) or None,
                "contains_any": names(selection.contains_any) or None,
            }
        )

    @cached_property
    def _options(self) -> dict[str, Any]:
        return options_set(self.bound, self._named_request)

    def _no_tallies(self) -> Tallies:
        request = self._given
        return Tallies(
            largest=Largest(pass_=1, size=0) if request.largest else None,
            best=Best(request.top, request.complement) if request.top else None,
            memberships=as_rows([]) if request.memberships else None,
        )

    def _search(self, tallies: Tallies) -> tuple[Search, _kernel.Filters]:
        selection, largest, best = self._selection, tallies.largest, tallies.best
        filters, size = selection.filters, 0
        if largest and not tallies.ranking:
            filters, size = selection.of_size(largest.size), largest.size
        elif best and not tallies.ranking:
            emit = _kernel.Sink.emit_complement if selection.complement else _kernel.Sink.emit
            kept, ground = best.kept, self.ground
            known = KnownSearch(len(kept), lambda at, sink: emit(sink, kept[at].numbers(ground)))
            return known, filters
        if selection.whole:
            return KnownSearch(1, lambda _, sink: sink.emit([])), filters
        if size not in self._searches:
            self._searches[size] = self.bound.search(self.algorithm, filters)
        return self._searches[size], filters

    def _audit(self, saved: Checkpoint) -> Tallies:
        tallies = audit_tallies(saved, self._given, self._selection)
        if len({cursor.model_dump_json() for cursor in saved.cursors}) < len(saved.cursors):
            raise CheckpointError("The checkpoint holds the same cursor twice.")
        search, _ = self._search(tallies)
        with refusing_bad_cursors():
            for cursor in saved.cursors:
                search.audit(numbered(cursor, self.ground))
        return tallies
