"""Every one-graph property with a few parameters, and seeded graphs to try them on."""

import itertools
import json
import random

import networkx as nx
import pytest

from maxenum._engine import Budget, Run, parse_checkpoint, parse_request, prepare
from maxenum._inputs import as_graph

PATH = [[0, 1], [1, 2]]
TRIANGLE = [[0, 1], [1, 2], [0, 2]]
SQUARE = [[0, 1], [1, 2], [2, 3], [3, 0]]
EDGE_AND_NODE = {"nodes": [0, 1, 2], "edges": [[0, 1]]}

_CONNECTABLE = [
    *(("k_plex", {"k": k}) for k in (1, 2, 3)),
    *(("bounded_degree", {"degree": degree}) for degree in (0, 1, 2)),
    ("induced_forest", {}),
    ("induced_bipartite", {}),
    *(("pattern_free", {"patterns": p}) for p in ([PATH], [TRIANGLE, SQUARE], [EDGE_AND_NODE])),
]
OVER_EDGES = ["matching", "spanning_forest", "cut", "chordal_subgraph"]
_PLAIN = ["clique", "independent_set", "induced_path", "biclique", "directed_acyclic", *OVER_EDGES]
PROPERTIES = [
    *((name, {}) for name in _PLAIN),
    *_CONNECTABLE,
    *((name, {**params, "connected": True}) for name, params in _CONNECTABLE),
]

every_property = pytest.mark.parametrize(
    ("name", "params"),
    PROPERTIES,
    ids=[f"{name}-{number}" for number, (name, _) in enumerate(PROPERTIES)],
)


def algorithms(name):
    return ["reverse_basic"] if name == "chordal_subgraph" else ["reverse", "reverse_basic"]


def random_graph(name, seed, nodes=8):
    chance = random.Random(seed)
    nodes = chance.randint(nodes - 3, nodes)
    if name in OVER_EDGES:
        return nx.gnm_random_graph(nodes - 1, chance.randint(nodes - 2, nodes + 2), seed)
    graph = nx.gnp_random_graph(nodes, chance.uniform(0.2, 0.8), seed, name == "directed_acyclic")
    if graph.is_directed() and seed % 3 == 0:
        graph.add_edge(seed % nodes, seed % nodes)
    return graph


def odd_graphs(name):
    graphs = [nx.empty_graph(0), nx.empty_graph(1), nx.empty_graph(5), nx.complete_graph(5)]
    graphs.append(nx.disjoint_union_all([nx.cycle_graph(4), nx.path_graph(3), nx.empty_graph(1)]))
    return [nx.DiGraph(graph) for graph in graphs] if name == "directed_acyclic" else graphs


def random_options(name, graph, seed):
    """Each option alone, then all together."""
    chance = random.Random(seed)
    elements = [list(edge) for edge in graph.edges] if name in OVER_EDGES else list(graph)
    size = chance.randint(2, 5)
    options = [{"min_size": size}, {"max_size": size}, {"largest": True}]
    for option in ("contains_all", "contains_any") if elements else ():
        options.append({option: chance.sample(elements, min(len(elements), chance.randint(1, 3)))})
    return [{}, *options, {key: value for one in options[1:] for key, value in one.items()}]


def plan_for(graph, name, params, checkpoint=None, **options):
    request = parse_request({"property": name, "params": params, **options})
    return prepare(as_graph(graph), request, checkpoint=checkpoint)


def solutions_of(batch):
    return [json.loads(line) for line in batch.data.splitlines()]


def drain(walk):
    found = []
    while True:
        batch = walk.advance(Budget())
        found += solutions_of(batch)
        if batch.stop == "finished":
            return found


def stopping_everywhere(make_plan, steps=1):
    """The solutions, by a new walk from the checkpoint's text after every few steps."""
    found, plan = [], make_plan(None)
    checkpoint = plan.start
    for stop in itertools.count():
        run = Run(plan, checkpoint)
        found += solutions_of(run.advance(Budget(seconds=60, steps=steps)))
        if run.finished:
            break
        checkpoint = parse_checkpoint(run.checkpoint().model_dump_json())
        if stop < 40 or stop % 13 == 0:
            plan = make_plan(checkpoint)  # which audits the checkpoint
    return found
