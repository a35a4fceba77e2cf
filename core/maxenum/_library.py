"""The calls that list and count."""

import inspect
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, TypeVar, Unpack, overload

from maxenum._engine import Controls, Options, Plan, SearchRequest, parse_controls, parse_request
from maxenum._engine.options import FIRST_OPTIONS
from maxenum._errors import RequestError
from maxenum._inputs import as_graph
from maxenum._properties import catalogue
from maxenum._properties.base import Property
from maxenum._properties.user_property import GraphProperty, UserSets, adapt
from maxenum._reference.set_system import Kind, SetSystem, as_set_system
from maxenum._solutions import Solutions

Named = str | type[GraphProperty]
F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = Options.__annotations__
_FIELDS = SearchRequest.model_fields | Controls.model_fields
# A user's property may have a parameter that is named like a later option, and keeps it.
_FIRST_OPTIONS = FIRST_OPTIONS | {"limit", "skip", "time_limit_s", "checkpoint"}


def _with_keywords(function: F) -> F:
    """Shows the options to `help` and to notebooks, which do not read `Unpack`."""
    signature = inspect.signature(function)
    *named, rest = signature.parameters.values()
    keywords = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=_FIELDS[name].default if name in _FIELDS else None,
            annotation=annotation,
        )
        for name, annotation in _OPTIONS.items()
    ]
    vars(function)["__signature__"] = signature.replace(parameters=[*named, *keywords, rest])
    return function


@overload
def maximal(
    graph: Any, property: Named, *, other: Any = None, **options: Unpack[Options]
) -> Solutions: ...
@overload
def maximal(graph: Any, property: Named, *, other: Any = None, **options: Any) -> Solutions: ...
@_with_keywords
def maximal(graph: Any, property: Named, *, other: Any = None, **options: Any) -> Solutions:
    """List, lazily and each once, the non-empty sets with a property that lie in no larger one.

    `graph` and `other` are what `read_graph` returns, or anything that it reads. `property` is a
    name from the catalogue, or a subclass of `GraphProperty`. A keyword that is no option is a
    parameter of the property, as is each entry of `params`. Raises `RequestError` at once if one
    is wrong.

    >>> import networkx as nx
    >>> sorted(maximal(nx.path_graph(3), "independent_set"))
    [[0, 2], [1]]
    """
    return _solutions(_bind(graph, property, other, options), options)


@overload
def count(graph: Any, property: Named, *, other: Any = None, **options: Unpack[Options]) -> int: ...
@overload
def count(graph: Any, property: Named, *, other: Any = None, **options: Any) -> int: ...
@_with_keywords
def count(graph: Any, property: Named, *, other: Any = None, **options: Any) -> int:
    """How many solutions `maximal` would yield, found without building them.

    With `time_limit_s`, running out of time raises `TimeoutError`: a part is not the count.

    >>> import networkx as nx
    >>> count(nx.petersen_graph(), "spanning_forest")
    2000
    """
    return _run_out(_solutions(_bind(graph, property, other, options), options), options)


@overload
def memberships(
    graph: Any, property: Named, *, other: Any = None, **options: Unpack[Options]
) -> dict[Hashable, tuple[int, int]]: ...
@overload
def memberships(
    graph: Any, property: Named, *, other: Any = None, **options: Any
) -> dict[Hashable, tuple[int, int]]: ...
@_with_keywords
def memberships(
    graph: Any, property: Named, *, other: Any = None, **options: Any
) -> dict[Hashable, tuple[int, int]]:
    """For each element, how many solutions hold it and the size of the largest.

    The most frequent come first. Running out of time raises `TimeoutError`, as in `count`.

    >>> import networkx as nx
    >>> memberships(nx.path_graph(3), "clique")
    {1: (2, 2), 0: (1, 2), 2: (1, 2)}
    """
    bound = _bind(graph, property, other, options)
    search = _solutions(bound, options | {"memberships": True})
    _run_out(search, options)
    return search.memberships()


def maximal_sets(
    elements: Iterable[Hashable] | SetSystem,
    is_good: Callable[[frozenset[Any]], object] | None = None,
    kind: Kind | None = None,
    **options: Unpack[Options],
) -> Solutions:
    """List the maximal good subsets of any hashable elements, or of a `SetSystem`.

    `kind` is "hereditary", "commutable" or, the default and slowest, "strongly_accessible". A
    wrong claim gives a wrong list, so try it with `check_set_system`. The options are those of
    `maximal`. Checkpoints hold positions in `elements`, so keep its order when you resume.

    >>> sorted(maximal_sets([2, 3, 4], lambda chosen: sum(chosen) <= 6, kind="hereditary"))
    [[2, 3], [2, 4]]
    """
    if unknown := set(options) - (set(_OPTIONS) - {"params"}):
        raise RequestError(f"maximal_sets has no option {min(unknown)}.")
    return _solutions(UserSets(as_set_system(elements, is_good, kind)), options)


def _bind(graph: Any, property: Named, other: Any, options: dict[str, Any]) -> Property:
    """Takes the property's parameters out of `options`."""
    entry = catalogue.find(property) if isinstance(property, str) else adapt(property)
    if not isinstance(params := options.pop("params", None) or {}, Mapping):
        raise RequestError(f'params must be a dictionary such as {{"k": 2}}, not {params!r}.')
    own = options.keys() - _OPTIONS.keys()
    own |= (options.keys() - _FIRST_OPTIONS) & entry.Params.model_fields.keys()
    params = {**params, **{name: options.pop(name) for name in own}}
    return entry.bind(as_graph(graph), None if other is None else as_graph(other), params)


def _solutions(bound: Property, options: Mapping[str, Any]) -> Solutions:
    asked = {name: one for name, one in options.items() if name in SearchRequest.model_fields}
    request = parse_request({"property": bound.name, **asked})
    controls = parse_controls({n: one for n, one in options.items() if n in Controls.model_fields})
    plan = Plan(bound, request, options.get("checkpoint"))
    if plan.trap and controls.limit is None:
        warnings.warn(plan.trap, stacklevel=3)
    return Solutions(plan, controls)


def _run_out(search: Solutions, options: Mapping[str, Any]) -> int:
    total = search._count()
    if not search.finished and total != options.get("limit"):
        raise TimeoutError(f"The time limit ran out after {total} solutions.")
    return total
