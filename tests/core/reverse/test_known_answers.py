"""Answers known from formulas, from other programs, and from faults that other tools have had."""

import csv
import json
from itertools import islice

import networkx as nx
import pytest

import maxenum
from tests.core.reverse.cases import OVER_EDGES, PATH, PROPERTIES, algorithms, every_property
from tests.oracle import multiset
from tests.shared_data import shared_file


def read(tmp_path, links, **options):
    path = tmp_path / "graph.txt"
    path.write_text("".join(f"{link[0]} {link[2]}\n" for link in links.split()))
    return maxenum.read_graph(path, **options)


def test_loops_are_dropped_with_a_note(tmp_path):
    graph = read(tmp_path, "a-b b-c c-d a-a b-b d-d")
    assert multiset(maxenum.maximal(graph, "independent_set")) == multiset(["ac", "ad", "bd"])
    assert any("3" in note and "loop" in note for note in graph.notes)


def test_direction_is_ignored_with_a_note(tmp_path):
    graph = read(tmp_path, "p>q q>r r>p r>s s>r t>s", directed=True)
    assert multiset(maxenum.maximal(graph, "clique")) == multiset(["pqr", "rs", "st"])
    assert any("direction" in note.lower() for note in graph.notes)


def test_numbers_are_names_and_not_positions(tmp_path):
    graph = read(tmp_path, "1-2 2-5 1-5 5-9")
    assert sorted(maxenum.maximal(graph, "clique")) == [[1, 2, 5], [5, 9]]


def test_an_endless_list_is_taken_in_parts():
    graph = nx.disjoint_union_all([nx.complete_graph(3)] * 30)
    first = maxenum.maximal(graph, "independent_set", limit=1000)
    found = list(first)
    assert not first.finished
    found += maxenum.maximal(graph, "independent_set", limit=1000, checkpoint=first.checkpoint())
    assert len(multiset(found)) == 2000
    assert {len(solution) for solution in found} == {30}


def test_maximal_is_not_maximum(tmp_path):
    graph = read(tmp_path, "0-1 0-2 0-3 4-5 6-7")
    assert maxenum.count(graph, "independent_set") == 8
    assert [len(one) for one in maxenum.maximal(graph, "independent_set", largest=True)] == [5] * 4


def test_only_those_around_some_nodes(tmp_path):
    graph = read(tmp_path, "a-b a-c b-c b-d c-d d-e a-f")
    around = maxenum.maximal(graph, "clique", contains_all=["b", "c"])
    assert multiset(around) == multiset(["abc", "bcd"])
    apart = maxenum.maximal(graph, "clique", contains_all=["a", "d"])
    assert list(apart) == []
    assert apart.finished


def test_an_edge_written_both_ways_is_one_edge(tmp_path):
    graph = read(tmp_path, "2-1 2-3 3-2 4-3 4-5 6-5")
    assert sorted(maxenum.maximal(graph, "matching")) == [
        [(1, 2), (3, 4), (5, 6)],
        [(1, 2), (4, 5)],
        [(2, 3), (4, 5)],
        [(2, 3), (5, 6)],
    ]


def test_the_meaning_of_k(tmp_path):
    graph = read(tmp_path, "0-1 1-2 2-3 3-0 3-4 4-5")
    assert maxenum.count(graph, "k_plex", k=2) == 8
    assert maxenum.count(graph, "k_plex", k=2, connected=True) == 4
    assert sorted(maxenum.maximal(graph, "k_plex", k=1)) == graph.edges.tolist()


def test_a_short_list_of_restricted_trees_loses_nothing():
    graph = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 3), (2, 3)])
    assert [1, 2, 3] in list(maxenum.maximal(graph, "induced_forest", connected=True))


def test_paths_that_contain_a_leaf():
    tree = nx.balanced_tree(2, 3)
    leaves = [node for node, degree in tree.degree if degree == 1]
    paths = maxenum.maximal(tree, "induced_path", contains_any=leaves[:1])
    assert multiset(paths) == multiset(nx.shortest_path(tree, leaves[0], end) for end in leaves[1:])


@pytest.mark.parametrize("name", sorted({name for name, _ in PROPERTIES} - {"directed_acyclic"}))
def test_the_reference_counts(name):
    with shared_file("data/small.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["property"] == name]
    assert rows
    for row in rows:
        graph = getattr(nx, row["networkx_graph"])()
        algorithm = algorithms(row["property"])[0]
        params = json.loads(row["params"])
        search = maxenum.maximal(graph, row["property"], algorithm=algorithm, **params)
        assert search._count() == int(row["solutions"]), row
        assert max(map(int, search.checkpoint()["sizes"])) == int(row["largest"]), row


def _with_a_twin(graph, node, joined):
    """The graph, with a copy of one node: either can stand for the other in a solution."""
    twin = len(graph)
    graph.add_edges_from((twin, other) for other in [*graph[node], *[node] * joined])
    return graph


def _paired_cycle(size):
    edges = [(2 * i, 2 * i + 1) for i in range(size - 2)]
    return nx.Graph([*edges, *nx.cycle_graph(range(2 * size, 2 * size + 4)).edges])


def _lollipop(size):
    graph = nx.path_graph(size + 1)
    graph.add_edge(0, 2)
    return graph


# Graphs with a few solutions of exactly `size` elements: (property, params, graph, how many).
SIZED = [
    ("clique", {}, lambda n: _with_a_twin(nx.complete_graph(n), 0, False), 2),
    ("independent_set", {}, lambda n: _with_a_twin(nx.empty_graph(n), 0, True), 2),
    ("induced_path", {}, lambda n: _with_a_twin(nx.path_graph(n), 0, True), 2),
    ("induced_forest", {"connected": True}, lambda n: _with_a_twin(nx.path_graph(n), 0, True), 2),
    (
        "induced_bipartite",
        {"connected": True},
        lambda n: _with_a_twin(nx.path_graph(n), 0, True),
        2,
    ),
    ("biclique", {}, lambda n: _with_a_twin(nx.star_graph(n - 1), 1, True), 2),
    ("bounded_degree", {"degree": 2, "connected": True}, _lollipop, 2),
    ("bounded_degree", {"degree": 1}, lambda n: nx.complete_graph(3), 3),
    ("matching", {}, _paired_cycle, 2),
    ("spanning_forest", {}, _lollipop, 3),
]


@pytest.mark.parametrize("size", [63, 64, 65, 3000])
@pytest.mark.parametrize(("name", "params", "make", "how_many"), SIZED)
def test_solutions_across_word_boundaries(name, params, make, how_many, size):
    size = min(size, 1000) if name == "clique" else size
    graph = make(size)
    if params == {"degree": 1}:
        graph.add_nodes_from(range(size + 1))
    options = {"algorithm": "reverse", "min_size": size, **params}
    search = maxenum.maximal(graph, name, **options)
    found = [next(search)]
    found += maxenum.maximal(graph, name, checkpoint=search.checkpoint(), **options)
    assert len(found) == len(multiset(found)) == how_many
    assert {len(solution) for solution in found} == {size}


@pytest.mark.parametrize("size", [63, 64, 65, 1000])
@pytest.mark.parametrize("connected", [False, True])
def test_large_plexes(size, connected):
    graph = nx.complete_graph(size + 1)
    graph.remove_edges_from([(0, 1), (0, 2), (1, 2)])
    found = maxenum.maximal(graph, "k_plex", k=2, connected=connected, algorithm="reverse")
    assert multiset(found) == multiset(set(graph) - {node} for node in range(3))


@pytest.mark.parametrize("size", [64, 2000])
@every_property
def test_large_sets_pause_and_resume(name, params, size):
    graph = nx.path_graph(size, nx.DiGraph if name == "directed_acyclic" else nx.Graph)
    graph.add_edges_from([(2, 0), (size - 1, size - 4)])
    if params.get("patterns") not in (None, [PATH]) and size > 64:
        graph = graph.subgraph(range(300))
    options = {"algorithm": algorithms(name)[0], **params}
    wanted = 1 if name == "chordal_subgraph" else 3
    whole = list(islice(maxenum.maximal(graph, name, **options), wanted))
    found, checkpoint = [], None
    while len(found) < len(whole):
        part = maxenum.maximal(
            graph, name, checkpoint=checkpoint, limit=1, time_limit_s=0.005, **options
        )
        found += part
        assert part.checkpoint() != checkpoint
        checkpoint = part.checkpoint()
    assert found == whole
    assert isinstance(found[0][0], tuple) == (name in OVER_EDGES)
