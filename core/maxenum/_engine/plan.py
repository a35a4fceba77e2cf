"""A request checked against its graph, ready to be walked."""

import hashlib
import json
from collections.abc import Sequence

from maxenum import _kernel
from maxenum._engine.checkpoint import START, Checkpoint, Cursor, Largest, parse_checkpoint
from maxenum._engine.request import SearchRequest
from maxenum._engine.walk import Selection, Walk, numbered, refusing_bad_cursors
from maxenum._errors import CheckpointError, RequestError
from maxenum._graphs.model import Graph
from maxenum._properties import catalogue
from maxenum._properties.base import Property, Search

# An algorithm's version fixes its order. A new order is a new version beside the old.
VERSIONS = {"reverse": "reverse/1", "reverse_basic": "reverse_basic/1", "branch": "branch/1"}


def prepare(
    graph: Graph, request: SearchRequest, other: Graph | None = None, checkpoint: object = None
) -> "Plan":
    """Raises RequestError, or CheckpointError, unless the search can run."""
    bound = catalogue.find(request.property).bind(graph, other, request.params)
    return Plan(bound, request, checkpoint)


class Plan:
    def __init__(self, bound: Property, request: SearchRequest, checkpoint: object = None) -> None:
        self._property = bound
        self._searches: dict[int, Search] = {}
        self._filters = _kernel.Filters(
            request.min_size or 1,
            self._numbers("contains_all", request.contains_all),
            self._numbers("contains_any", request.contains_any),
        )
        self.element = bound.element
        self.notes = bound.notes
        self.search = self._hash(request)
        if request.largest and not (
            request.max_size or request.contains_all or request.contains_any
        ):
            least = max(self._filters.min_size, bound.known_size())
            self._filters = _kernel.Filters(least, [], [])
        given = None if checkpoint is None else parse_checkpoint(checkpoint)
        if given and given.search != self.search:
            raise CheckpointError(
                "The checkpoint belongs to another search. Give it with the graph, property, "
                "parameters and filters that it was made with."
            )
        self._algorithm = self._settle_algorithm(request, given)
        self.algorithm = VERSIONS[self._algorithm]
        name = bound.ground.name
        self.request = request.model_copy(
            update={
                "params": bound.params.model_dump(mode="json"),
                "algorithm": self._algorithm,
                "contains_all": [name(number) for number in self._filters.contains_all] or None,
                "contains_any": [name(number) for number in self._filters.contains_any] or None,
            }
        )
        self.start = given or Checkpoint(
            version=1,
            search=self.search,
            algorithm=self.algorithm,
            emitted=0,
            sizes={},
            largest=Largest(pass_=1, size=0) if request.largest else None,
            cursors=[START],
        )
        if given:
            self._audit(given)

    def walk(self, cursor: Cursor, largest: Largest | None = None) -> Walk:
        selection = self._selection(largest)
        return Walk(self._search(selection.filters), self._property.ground, selection, cursor)

    def _selection(self, largest: Largest | None) -> Selection:
        filters = self._filters
        if largest is None or largest.pass_ == 1:
            return Selection(filters, self.request.max_size, largest.size if largest else None)
        exact = _kernel.Filters(largest.size, filters.contains_all, filters.contains_any)
        return Selection(exact, largest.size)

    def _search(self, filters: _kernel.Filters) -> Search:
        if filters.min_size not in self._searches:
            self._searches[filters.min_size] = self._property.search(self._algorithm, filters)
        return self._searches[filters.min_size]

    def _numbers(self, option: str, elements: Sequence[object] | None) -> list[int]:
        try:
            return sorted({self._property.ground.number(one, own=True) for one in elements or ()})
        except RequestError as error:
            raise RequestError(f"In {option}, {error}.") from None

    def _hash(self, request: SearchRequest) -> str:
        # Defaults are left out, so that a parameter added later changes no stored hash.
        params = self._property.params.model_dump(mode="json", exclude_defaults=True)
        filters = self._filters
        head = [request.property, params, filters.min_size, request.max_size, request.largest]
        head += [filters.contains_all, filters.contains_any]
        digest = hashlib.sha256(json.dumps(head, sort_keys=True).encode())
        for part in self._property.fingerprint():
            digest.update(hashlib.sha256(part).digest())
        return digest.hexdigest()[:32]

    def _settle_algorithm(self, request: SearchRequest, checkpoint: Checkpoint | None) -> str:
        possible = self._property.algorithms(self._filters)
        if checkpoint:
            settled = next((one for one in possible if VERSIONS[one] == checkpoint.algorithm), None)
            if settled is None:
                known = ", ".join(VERSIONS[one] for one in possible)
                raise CheckpointError(
                    f"The checkpoint's algorithm is {checkpoint.algorithm[:40]!r}, but this "
                    f"release runs this search with {known}."
                )
            if request.algorithm not in ("auto", settled):
                raise CheckpointError(
                    f"The checkpoint was made by the algorithm {settled}, not {request.algorithm}. "
                    "Leave `algorithm` out."
                )
            return settled
        if request.algorithm == "auto":
            return possible[0]
        if request.algorithm not in possible:
            raise RequestError(
                f"The algorithm {request.algorithm} does not apply to {request.property}"
                f"{self._property.why_not(request.algorithm)}. "
                f"Use {' or '.join(possible)}, or auto."
            )
        return request.algorithm

    def _audit(self, checkpoint: Checkpoint) -> None:
        if checkpoint.emitted != sum(checkpoint.sizes.values()):
            raise CheckpointError("The checkpoint's `emitted` is not the sum of its `sizes`.")
        if not self._fits_largest(checkpoint):
            raise CheckpointError("The checkpoint's `largest` does not fit this request.")
        if len({cursor.model_dump_json() for cursor in checkpoint.cursors}) < len(
            checkpoint.cursors
        ):
            raise CheckpointError("The checkpoint holds the same cursor twice.")
        search = self._search(self._selection(checkpoint.largest).filters)
        with refusing_bad_cursors():
            for cursor in checkpoint.cursors:
                search.audit(numbered(cursor, self._property.ground))

    def _fits_largest(self, checkpoint: Checkpoint) -> bool:
        largest = checkpoint.largest
        if largest is None or not self.request.largest:
            return largest is None and not self.request.largest
        if largest.pass_ == 1 and largest.size == 0:
            return checkpoint.emitted == 0
        in_range = self._filters.min_size <= largest.size <= (self.request.max_size or 2**32)
        return in_range and set(checkpoint.sizes) <= {largest.size}
