"""The calls that list and count."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from maxenum._engine import Plan, SearchRequest, parse_request
from maxenum._errors import RequestError
from maxenum._graphs.wording import notes_of_both
from maxenum._inputs.convert import as_graph
from maxenum._properties import catalogue
from maxenum._properties.base import Property
from maxenum._properties.user_property import GraphProperty, UserSets, adapt
from maxenum._reference.set_system import Kind, SetSystem, as_set_system
from maxenum._solutions import Solutions

_FILTERS = set(SearchRequest.model_fields) - {"property", "params"}
_LIMITS = {"limit", "skip", "time_limit_s"}


def maximal(
    graph: Any, property: str | type[GraphProperty], *, other: Any = None, **options: Any
) -> Solutions:
    """List, lazily and each once, the non-empty sets with a property that lie in no larger one.

    `graph` and `other` are what `read_graph` returns, NetworkX graphs or RDKit molecules.
    `property` is a name from the catalogue, or a subclass of `GraphProperty`. The options are
    `min_size`, `max_size`, `contains_all`, `contains_any`, `largest`, `limit`, `skip`,
    `time_limit_s`, `algorithm` and `checkpoint`. Any other keyword is a parameter of the
    property, as is each entry of `params`. Raises `RequestError` at once if one is wrong.

    >>> import networkx as nx
    >>> sorted(maximal(nx.path_graph(3), "independent_set"))
    [[0, 2], [1]]
    """
    entry = catalogue.find(property) if isinstance(property, str) else adapt(property)
    own = {name: options.pop(name) for name in set(options) - _FILTERS - _LIMITS - {"checkpoint"}}
    if not isinstance(params := own.pop("params", None) or {}, Mapping):
        raise RequestError(f'params must be a dictionary such as {{"k": 2}}, not {params!r}.')
    first, second = as_graph(graph), None if other is None else as_graph(other)
    notes = notes_of_both(first.notes, second.notes if second else ())
    return _solutions(entry.bind(first, second, {**params, **own}), options, notes)


def count(
    graph: Any, property: str | type[GraphProperty], *, other: Any = None, **options: Any
) -> int:
    """How many solutions `maximal` would yield, found without building them.

    With `time_limit_s`, running out of time raises `TimeoutError`: a part is not the count.

    >>> import networkx as nx
    >>> count(nx.petersen_graph(), "spanning_forest")
    2000
    """
    search = maximal(graph, property, other=other, **options)
    total = search._count()
    if not search.finished and total != options.get("limit"):
        raise TimeoutError(f"The time limit ran out after {total} solutions.")
    return total


def maximal_sets(
    elements: Iterable[Hashable] | SetSystem,
    is_good: Callable[[frozenset[Any]], object] | None = None,
    kind: Kind | None = None,
    **options: Any,
) -> Solutions:
    """List the maximal good subsets of any hashable elements, or of a `SetSystem`.

    `kind` is "hereditary", "commutable" or, the default and slowest, "strongly_accessible". A
    wrong claim gives a wrong list, so try it with `check_set_system`. The options are those of
    `maximal`. Checkpoints hold positions in `elements`, so keep its order when you resume.

    >>> sorted(maximal_sets([2, 3, 4], lambda chosen: sum(chosen) <= 6, kind="hereditary"))
    [[2, 3], [2, 4]]
    """
    if unknown := set(options) - _FILTERS - _LIMITS - {"checkpoint"}:
        raise RequestError(f"maximal_sets has no option {min(unknown)}.")
    return _solutions(UserSets(as_set_system(elements, is_good, kind)), options)


def _solutions(bound: Property, options: dict[str, Any], notes: Sequence[str] = ()) -> Solutions:
    filters = {name: options[name] for name in _FILTERS & set(options)}
    request = parse_request({"property": bound.name, **filters})
    plan = Plan(bound, request, options.get("checkpoint"))
    plan.notes = (*notes, *plan.notes)
    return Solutions(plan, **{name: options[name] for name in _LIMITS & set(options)})
