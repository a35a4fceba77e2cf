"""Brute force that shares no code with maxenum. A solution is a frozenset; an edge is one too."""

from collections import Counter
from itertools import combinations, permutations


def multiset(solutions):
    def element(item):
        return frozenset(item) if isinstance(item, list | tuple) else item

    return Counter(frozenset(map(element, solution)) for solution in solutions)


def maximal_subsets(elements, is_good):
    """Straight from the definition: good, and inside no other good set."""
    found = []
    for size in range(len(elements), 0, -1):
        for subset in map(frozenset, combinations(elements, size)):
            if not any(subset < larger for larger in found) and is_good(subset):
                found.append(subset)
    return found


def brute_force(graph, name, **params):
    if name in _EDGE_TESTS:
        edges = [frozenset(edge) for edge in graph.edges]
        return maximal_subsets(edges, lambda subset: _EDGE_TESTS[name](_of_edges(subset)))
    connected = params.pop("connected", False)

    def is_good(subset):
        links = {node: set(graph[node]) & subset for node in subset}
        return _NODE_TESTS[name](links, **params) and (not connected or _parts(links) == 1)

    return maximal_subsets(list(graph), is_good)


def filtered(
    solutions, min_size=1, max_size=None, contains_all=(), contains_any=None, largest=False
):
    (every,), (some,) = multiset([contains_all]), multiset([contains_any or ()])
    kept = [
        one
        for one in solutions
        if min_size <= len(one) <= (max_size or len(one))
        and every <= one
        and (not some or some & one)
    ]
    most = max(map(len, kept), default=0)
    return Counter(one for one in kept if not largest or len(one) == most)


def _of_edges(edges):
    links = {}
    for u, v in edges:
        links.setdefault(u, set()).add(v)
        links.setdefault(v, set()).add(u)
    return links


def _sides(links):
    """Each node's component, and the parity of its distance from where that was entered."""
    sides = {}
    for start in links:
        queue = [] if start in sides else [start]
        sides.setdefault(start, (start, 0))
        for node in queue:
            for other in links[node] - set(sides):
                sides[other] = (start, 1 - sides[node][1])
                queue.append(other)
    return sides


def _parts(links):
    return len({start for start, _ in _sides(links).values()})


def _degrees(links):
    return [len(others) for others in links.values()]


def _forest(links):
    return sum(_degrees(links)) // 2 == len(links) - _parts(links)


def _bipartite(links):
    sides = _sides(links)
    return all(sides[u] != sides[v] for u in links for v in links[u])


def _biclique(links):
    left = sum(side for _, side in _sides(links).values())
    full = sum(_degrees(links)) == 2 * left * (len(links) - left)
    return _parts(links) == 1 and _bipartite(links) and full


def _peels_away(links, removable):
    while links:
        node = next((one for one in links if removable(links, one)), None)
        if node is None:
            return False
        links = {one: others - {node} for one, others in links.items() if one != node}
    return True


def _simplicial(links, node):
    return all(v in links[u] for u, v in combinations(links[node], 2))


def _pattern_free(links, patterns):
    for pattern in patterns:
        edges = pattern["edges"] if isinstance(pattern, dict) else pattern
        shape = _of_edges(edges)
        for node in pattern["nodes"] if isinstance(pattern, dict) else ():
            shape.setdefault(node, set())
        for image in permutations(links, len(shape)):
            pairs = combinations(zip(shape, image, strict=True), 2)
            if all((b in shape[a]) == (y in links[x]) for (a, x), (b, y) in pairs):
                return False
    return True


_NODE_TESTS = {
    "clique": lambda links: min(_degrees(links)) == len(links) - 1,
    "independent_set": lambda links: max(_degrees(links)) == 0,
    "k_plex": lambda links, k: min(_degrees(links)) >= len(links) - k,
    "bounded_degree": lambda links, degree: max(_degrees(links)) <= degree,
    "induced_forest": _forest,
    "induced_bipartite": _bipartite,
    "induced_path": lambda links: (
        _forest(links) and _parts(links) == 1 and max(_degrees(links)) <= 2
    ),
    "biclique": _biclique,
    "directed_acyclic": lambda links: _peels_away(links, lambda rest, node: not rest[node]),
    "pattern_free": _pattern_free,
}
_EDGE_TESTS = {
    "matching": lambda links: max(_degrees(links)) == 1,
    "spanning_forest": _forest,
    "cut": _bipartite,
    "chordal_subgraph": lambda links: _peels_away(links, _simplicial),
}
