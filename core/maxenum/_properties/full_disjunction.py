"""The full disjunction of tables: their outer join, whatever the shape of the schema."""

from collections.abc import Iterator

from maxenum import _kernel
from maxenum._errors import RequestError
from maxenum._graphs.model import Graph
from maxenum._properties.base import REVERSE, Parameters, Property, Search
from maxenum._properties.joins import find_joins


class FullDisjunction(Property):
    name = "full_disjunction"
    definition = (
        "Rows, at most one a table, that agree on shared columns and are connected by them."
    )
    element = "row"
    system_class = "connected hereditary"
    delay = "Polynomial."

    def __init__(self, graph: Graph, other: Graph | None, params: Parameters) -> None:
        super().__init__(graph, other, params)
        if graph.format != "tables":
            raise RequestError(
                f"full_disjunction joins tables, but this input was read as {graph.format}. "
                "Give the CSV files together, or as one zip, with the format `tables`."
            )
        self._schema = find_joins(graph)
        self.notes = self._schema.notes

    def fingerprint(self) -> Iterator[bytes]:
        yield from self.ground.fingerprint()
        for first, second, keys in self._schema.joins:
            yield f"{first} {second}".encode()
            yield keys.astype("<u4", copy=False).tobytes()

    def orders(self, filters: _kernel.Filters) -> tuple[str, ...]:
        return REVERSE

    def search(self, order: str, filters: _kernel.Filters) -> Search:
        sizes, joins = self._schema.sizes, self._schema.joins
        return _kernel.reverse_full_disjunction(sizes, joins, filters, order == "reverse_basic/1")
