"""Which solutions a search keeps: a request's options as the kernel's filters and sinks."""

from collections.abc import Sequence
from typing import Any

from maxenum import _kernel
from maxenum._engine.options import SearchRequest
from maxenum._engine.scores import terms_of
from maxenum._errors import RequestError
from maxenum._properties.base import Property


class Selection:
    """The request speaks of the listed sets, and a search of the maximal ones."""

    def __init__(self, bound: Property, request: SearchRequest) -> None:
        self.ground = bound.ground
        self.complement = request.complement
        self.contains_all = self._numbers("contains_all", request.contains_all)
        self.contains_any = self._numbers("contains_any", request.contains_any)
        if self.complement and bound.element not in ("node", "edge"):
            raise RequestError(
                f"`complement` is for properties of nodes or edges, and {bound.name} is none."
            )
        self.whole = self.complement and bound.empty_is_maximal()
        """Whether the one listed set is the whole, which no search finds."""

        self._fields: dict[str, Any] = {"optimizing": bool(request.top or request.largest)}
        size, least, most = self.ground.size, request.min_size, request.max_size
        if self.complement:
            self._fields["min_size"] = max(size - (size if most is None else most), not self.whole)
            self._fields["max_size"] = max(size - (least or 0), 0)
            self._fields["excludes"] = self.contains_all
            if (least or 0) > size:
                self._fields["min_size"] = 1
        else:
            self._fields["min_size"] = least or 1
            self._fields["max_size"] = most
            self._fields["contains_all"] = self.contains_all
            self._fields["contains_any"] = self.contains_any
        if request.largest and not (
            self.complement or most or self.contains_all or self.contains_any
        ):
            self._fields["min_size"] = max(least or 1, bound.known_size())

        self.terms = None if request.rank_by == "size" else terms_of(bound, request.rank_by)
        self.rank_to_score: float = size if self.complement else 0
        self._listed_scores = self._fields["scores"] = self.terms.scores() if self.terms else None
        if self.terms and self.complement:
            self._fields["scores"] = self.terms.of_complement().scores()
            self.rank_to_score = self.terms.total()
        self.filters = _kernel.Filters(**self._fields, keep=request.top or int(request.largest))

    def of_size(self, size: int) -> _kernel.Filters:
        """For the second pass of `largest`."""
        fields: dict[str, Any] = self._fields | {"min_size": size, "max_size": size}
        return _kernel.Filters(**fields)

    def sink(self, output: _kernel.Output, filters: _kernel.Filters, **more: Any) -> _kernel.Sink:
        return _kernel.Sink(
            output,
            filters,
            self.ground.size,
            self.complement,
            self.contains_any if self.complement else [],
            spelling=self.ground.spelling if output == _kernel.Output.LINES else None,
            listed_scores=self._listed_scores,
            rank_to_score=self.rank_to_score,
            **more,
        )

    def _numbers(self, option: str, elements: Sequence[object] | None) -> list[int]:
        try:
            return sorted({self.ground.number(one, own=True) for one in elements or ()})
        except RequestError as error:
            raise RequestError(f"In {option}, {error}.") from None
