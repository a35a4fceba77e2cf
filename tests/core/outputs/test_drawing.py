"""Drawings are bounded, legible and true to the graph."""

import itertools
import math

import networkx as nx
import pytest

from maxenum._graphs.molecules import from_smiles
from maxenum._inputs import as_graph
from maxenum._outputs.drawing import MOST_EDGES, draw
from maxenum._outputs.drawing.excerpt import MOST_NODES


def named_edges(drawing):
    names = [node.name for node in drawing.nodes]
    return sorted((names[edge.source], names[edge.target]) for edge in drawing.edges)


def least_gap(drawing):
    points = [(node.x, node.y) for node in drawing.nodes]
    return min((math.dist(a, b) for a, b in itertools.combinations(points, 2)), default=1)


@pytest.mark.parametrize(
    "network",
    [
        *map(nx.empty_graph, (0, 1, 64)),
        *map(nx.path_graph, (2, 63)),
        nx.complete_graph(65),
        nx.star_graph(150),
        nx.karate_club_graph(),
        nx.gnm_random_graph(200, 150, seed=1),
    ],
    ids=str,
)
def test_small_graph_is_drawn_whole_with_its_nodes_apart(network):
    drawing = draw(as_graph(network), [])
    assert drawing.whole
    assert [node.name for node in drawing.nodes] == sorted(network)
    assert named_edges(drawing) == sorted(tuple(sorted(edge)) for edge in network.edges)
    assert least_gap(drawing) > 0.7


def test_large_graph_is_drawn_around_the_focus():
    network = nx.barabasi_albert_graph(3000, 3, seed=1)
    focus = [5, 1500, 2999]
    drawing = draw(as_graph(network), focus)
    shown = {node.name for node in drawing.nodes}
    assert not drawing.whole
    assert set(focus) < shown
    assert all(set(network[node]) & shown for node in shown - set(focus))
    assert named_edges(drawing) == sorted(tuple(sorted(e)) for e in network.subgraph(shown).edges)


def test_drawing_is_bounded_and_keeps_the_edges_of_the_focus():
    graph = as_graph(nx.complete_graph(300))
    assert len(draw(graph, range(300)).nodes) == MOST_NODES
    drawing = draw(graph, range(240, 300))
    assert len(drawing.edges) == MOST_EDGES
    assert drawing.hidden_edges == math.comb(len(drawing.nodes), 2) - MOST_EDGES
    assert set(itertools.combinations(range(240, 300), 2)) <= set(named_edges(drawing))


def test_arcs_and_loops_keep_their_direction():
    arcs = [(0, 0), (1, 0), (1, 2), (2, 1)]
    drawing = draw(as_graph(nx.DiGraph(arcs)), [])
    assert drawing.directed
    assert named_edges(drawing) == arcs


@pytest.mark.parametrize("smiles", ["C", "c1cc[nH]c1", "C[N+](C)(C)C.[Cl-]", "N#CC1=CCCC1"])
def test_molecule_has_bonds_of_unit_length_and_knows_its_rings(smiles):
    graph = from_smiles(smiles)
    drawing = draw(graph, [])
    points = [(node.x, node.y) for node in drawing.nodes]
    bridges = set(map(frozenset, nx.bridges(nx.Graph(named_edges(drawing)))))
    assert drawing.style == "molecule"
    assert least_gap(drawing) > 0.6
    for bond in drawing.edges:
        assert math.dist(points[bond.source], points[bond.target]) == pytest.approx(1, abs=0.1)
        assert (bond.ring_side == 0) == (frozenset((bond.source, bond.target)) in bridges)
