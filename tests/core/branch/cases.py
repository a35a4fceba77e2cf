"""Seeded searches for the branching algorithm, and ways to drive them."""

import json
import random
from itertools import combinations

import networkx as nx

from maxenum._engine import Budget, Cursor, Run, parse_request, prepare
from maxenum._inputs import as_graph


def plan_for(graph, name, algorithm="branch", **options):
    params = {key: options.pop(key) for key in ("k", "connected") if key in options}
    request = {"property": name, "params": params, "algorithm": algorithm, **options}
    return prepare(as_graph(graph), parse_request(request))


def parsed(batch):
    return [json.loads(line) for line in batch.data.splitlines()]


def listed(plan, checkpoint=None):
    run, solutions = Run(plan, checkpoint), []
    while not run.finished:
        solutions += parsed(run.advance(Budget(seconds=10)))
    return solutions


def over_the_wire(cursor):
    return cursor and Cursor.model_validate_json(cursor.model_dump_json())


def random_filters(chance, nodes):
    choices = {
        "max_size": chance.randint(3, 9),
        "contains_all": chance.sample(nodes, min(len(nodes), chance.randint(1, 3))),
        "contains_any": chance.sample(nodes, min(len(nodes), chance.randint(1, 3))),
        "largest": True,
    }
    return {key: value for key, value in choices.items() if value and chance.random() < 0.3}


def random_case(seed, least_nodes, most_nodes):
    """A graph, a property, its parameters and filters."""
    chance = random.Random(seed)
    nodes = chance.randint(least_nodes, most_nodes)
    graph = nx.gnp_random_graph(nodes, chance.uniform(0.1, 0.9), seed=seed)
    name = chance.choice(["clique", "independent_set", "k_plex", "k_plex"])
    params, least = {}, 1
    if name == "k_plex":
        params = {"k": chance.choice([1, 2, 2, 3, 3, 4]), "connected": chance.random() < 0.5}
        least = 1 if params == {"k": 2, "connected": True} else 2 * params["k"] - 1
    filters = random_filters(chance, list(graph))
    filters["min_size"] = least + chance.choice([0, 0, 1, 2])
    if "max_size" in filters:
        filters["max_size"] = max(filters["max_size"], filters["min_size"])
    return graph, name, params, filters


def near_clique(nodes, missing, seed):
    """A complete graph that lacks some edges among a few of its nodes, with a sparse fringe."""
    chance = random.Random(seed)
    graph = nx.complete_graph(nodes)
    flawed = chance.sample(range(nodes), min(nodes, 12))
    graph.remove_edges_from(chance.sample(list(combinations(flawed, 2)), missing))
    for extra in range(nodes, nodes + 3):
        graph.add_edges_from((extra, node) for node in chance.sample(range(nodes), nodes // 2))
    return graph


# Each takes another path through the kernel: narrow and wide cliques, and k-plexes of every width.
SHAPES = {
    "clique-sparse": (lambda: nx.powerlaw_cluster_graph(120, 5, 0.7, seed=1), "clique", {}),
    "clique-dense": (lambda: nx.gnp_random_graph(24, 0.75, seed=2), "clique", {}),
    "clique-wide": (lambda: nx.complement(_knots(70, 3, 130)), "clique", {}),
    "clique-around": (
        lambda: nx.gnp_random_graph(40, 0.5, seed=3),
        "clique",
        {"contains_any": [3, 17], "min_size": 4},
    ),
    "independent-narrow": (lambda: nx.gnp_random_graph(25, 0.3, seed=4), "independent_set", {}),
    "independent-wide": (lambda: _knots(70, 3, 140), "independent_set", {}),
    "plex-far": (lambda: nx.karate_club_graph(), "k_plex", {"k": 3, "min_size": 5}),
    "plex-dense": (lambda: nx.gnp_random_graph(20, 0.7, seed=5), "k_plex", {"k": 2, "min_size": 6}),
    "plex-around": (
        lambda: nx.gnp_random_graph(22, 0.5, seed=6),
        "k_plex",
        {"k": 3, "min_size": 6, "contains_all": [4], "contains_any": [7, 9]},
    ),
    "plex-two-words": (lambda: near_clique(90, 25, 7), "k_plex", {"k": 2, "min_size": 70}),
    "plex-four-words": (lambda: near_clique(200, 30, 8), "k_plex", {"k": 3, "min_size": 150}),
    "plex-many-words": (lambda: near_clique(270, 25, 9), "k_plex", {"k": 2, "min_size": 200}),
}


def shape(name):
    make, property_name, options = SHAPES[name]
    return plan_for(make(), property_name, **options)


def _knots(size, count, nodes):
    """A star, whose leaves stay candidates for long, beside triangles, paths and lone nodes."""
    graph = nx.disjoint_union_all(
        [nx.complete_bipartite_graph(2, size), *[nx.cycle_graph(3)] * count, nx.path_graph(5)]
    )
    graph.add_nodes_from(range(len(graph), nodes))
    return graph
