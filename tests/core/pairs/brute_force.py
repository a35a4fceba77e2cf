"""Exhaustive answers, straight from the definitions. Nothing here comes from maxenum."""

from collections import Counter
from itertools import combinations

import networkx as nx


def maximal_good_sets(elements, is_good):
    """Each good set here can be grown from a smaller one, so growing finds them all."""
    found, level = [], {frozenset()}
    while level:
        larger = set()
        for chosen in level:
            grown = [chosen | {one} for one in elements if one not in chosen]
            grown = [each for each in grown if each in larger or is_good(each)]
            larger.update(grown)
            if chosen and not grown:
                found.append(sorted(chosen))
        level = larger
    return found


def multiset(solutions):
    return Counter(tuple(sorted(solution)) for solution in solutions)


def is_connected(nodes, edges):
    reached, edges = {next(iter(nodes))}, list(edges)
    while more := {end for edge in edges if reached & set(edge) for end in edge} - reached:
        reached |= more
    return len(reached) == len(nodes)


def _values(attributes, label):
    return [attributes.get(name) for name in ([label] if isinstance(label, str) else label or [])]


def common_subgraphs(a, b, connected=True, node_label=None, edge_label=None):
    def edge(graph, u, v):
        return _values(graph[u][v], edge_label) if graph.has_edge(u, v) else None

    def is_good(pairs):
        return all(
            u != v and x != y and edge(a, u, v) == edge(b, x, y)
            for (u, x), (v, y) in combinations(pairs, 2)
        ) and (not connected or is_induced_connected({u for u, _ in pairs}))

    def is_induced_connected(nodes):
        return is_connected(nodes, [ends for ends in combinations(nodes, 2) if a.has_edge(*ends)])

    return maximal_good_sets(
        [
            (u, x)
            for u in a
            for x in b
            if _values(a.nodes[u], node_label) == _values(b.nodes[x], node_label)
        ],
        is_good,
    )


def common_edge_subgraphs(a, b, connected=True, node_label=None, edge_label=None):
    def kind(graph, u, v):
        ends = [_values(graph.nodes[end], node_label) for end in (u, v)]
        return ends, _values(graph[u][v], edge_label)

    def is_good(pairs):
        sent = {step for edge, image in pairs for step in zip(edge, image, strict=True)}
        nodes, images = {u for u, _ in sent}, {x for _, x in sent}
        return len(nodes) == len(images) == len(sent) and (
            not connected or is_connected(nodes, [edge for edge, _ in pairs])
        )

    edges = [tuple(sorted(edge)) for edge in a.edges]
    arcs = list(b.to_directed().edges)
    return maximal_good_sets(
        [(edge, arc) for edge in edges for arc in arcs if kind(a, *edge) == kind(b, *arc)], is_good
    )


def bc_cliques(graph):
    def is_good(nodes):
        pairs = list(combinations(nodes, 2))
        return all(graph.has_edge(*pair) for pair in pairs) and is_connected(
            nodes, [(u, v) for u, v in pairs if graph[u][v]["color"] == "black"]
        )

    return maximal_good_sets(list(graph), is_good)


def full_disjunction(tables):
    """`tables` maps a name to its rows, each a dict. The empty cell is ""."""
    rows = {
        f"{table}:{number}": (table, row)
        for table, content in tables.items()
        for number, row in enumerate(content, 1)
    }

    def is_good(names):
        links = []
        for first, second in combinations(names, 2):
            (table, row), (other_table, other) = rows[first], rows[second]
            shared = row.keys() & other.keys()
            if table == other_table or any(row[at] == "" or row[at] != other[at] for at in shared):
                return False
            links += [(first, second)] if shared else []
        return is_connected(names, links)

    return maximal_good_sets(list(rows), is_good)


def matched_sets(mapping):
    """The two sets of nodes, or of edges, that a mapping matches."""

    def plain(item):
        return frozenset(item) if isinstance(item, tuple) else item

    return tuple(frozenset(map(plain, side)) for side in zip(*mapping, strict=True))


def filtered(
    solutions,
    min_size=1,
    max_size=float("inf"),
    contains_all=(),
    contains_any=(),
    largest=False,
    distinct=False,
):
    kept = [
        solution
        for solution in solutions
        if min_size <= len(solution) <= max_size
        and set(contains_all) <= set(solution)
        and (not contains_any or set(contains_any) & set(solution))
    ]
    if largest:
        kept = [solution for solution in kept if len(solution) == max(map(len, kept))]
    if distinct:
        kept = list({matched_sets(one): one for one in sorted(kept, reverse=True)}.values())
    return kept


def random_labelled(rng, nodes, edges, labels=2):
    graph = nx.gnm_random_graph(nodes, edges, seed=rng.randrange(2**30))
    for _, attributes in graph.nodes(data=True):
        attributes.update(kind=rng.randrange(labels), mark=rng.random() < 0.8)
    for *_, attributes in graph.edges(data=True):
        attributes["bond"] = rng.choice("sssd")
    return graph


def random_filters(rng, solutions):
    """Filters that some solution usually passes."""
    if not solutions:
        return {}
    elements = sorted({element for solution in solutions for element in solution})
    one = rng.choice(solutions)
    choices = {
        "min_size": len(one),
        "max_size": len(one) + rng.randrange(2),
        "contains_all": rng.sample(
            rng.choice([one, one, elements]), min(len(one), rng.randint(1, 2))
        ),
        "contains_any": rng.sample(elements, min(len(elements), rng.randint(1, 3))),
        "largest": True,
    }
    return {name: choices[name] for name in rng.sample(sorted(choices), rng.randint(1, 2))}
