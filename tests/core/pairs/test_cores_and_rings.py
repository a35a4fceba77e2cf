"""`common_core`, `complete_rings` and the rules for atoms, against their definitions."""

import csv
import io
import json
import math
import random
import time
from itertools import combinations

import networkx as nx
import pytest
from rdkit import Chem

import maxenum
from maxenum import RequestError, maximal
from tests.core.pairs import brute_force
from tests.core.pairs.brute_force import filtered, multiset, random_filters, random_labelled
from tests.core.pairs.inputs import molecule
from tests.shared_data import shared_file

EDGES = "common_edge_subgraph"
EXACT = {"node_label": "element", "edge_label": "order"}


def ring_edges(graph):
    bridges = set(map(frozenset, nx.bridges(graph)))
    return {frozenset(edge) for edge in graph.edges} - bridges


def with_rings(graph):
    graph, rings = graph.copy(), ring_edges(graph)
    for node in graph:
        graph.nodes[node]["ring"] = any(node in edge for edge in rings)
    for edge in graph.edges:
        graph.edges[edge]["ring"] = frozenset(edge) in rings
    return graph


def rings_are_whole(graph, edges):
    return ring_edges(graph) & set(map(frozenset, edges)) == ring_edges(nx.Graph(list(edges)))


def subsets(items):
    return (chosen for size in range(1, len(items) + 1) for chosen in combinations(items, size))


def good_cores(graph, series, needed, nodes=("kind",), edges=("bond",)):
    def agree(names):
        return lambda one, two: all(one[name] == two[name] for name in names)

    good = []
    for chosen in subsets(sorted(tuple(sorted(edge)) for edge in graph.edges)):
        core = graph.edge_subgraph(chosen)
        if nx.is_connected(core):
            matchers = (
                nx.isomorphism.GraphMatcher(one, core, agree(nodes), agree(edges)) for one in series
            )
            if sum(matcher.subgraph_is_monomorphic() for matcher in matchers) >= needed:
                good.append(chosen)
    return good


def random_series(seed, labels=2):
    rng = random.Random(seed)
    graph, *series = (
        random_labelled(rng, rng.randint(4, 7), rng.randint(4, 8), rng.randint(1, labels))
        for _ in range(rng.randint(2, 5))
    )
    share = rng.choice([1, 1, 0.5, 0.3])
    params = {"other": series, "node_label": "kind", "edge_label": "bond", "min_share": share}
    return rng, graph, series, math.ceil(share * len(series)), params


@pytest.mark.parametrize("seed", range(40))
def test_cores_equal_brute_force(seed):
    rng, graph, series, needed, params = random_series(seed)
    good = good_cores(graph, series, needed)
    cores = [one for one in good if not any(set(one) < set(other) for other in good)]
    for algorithm in ("branch", "reverse", "reverse_basic"):
        for filters in [{}, *(random_filters(rng, cores) for _ in range(3))]:
            found = maximal(graph, "common_core", algorithm=algorithm, **params, **filters)
            assert multiset(found) == multiset(filtered(cores, **filters)), (algorithm, filters)
        best = maximal(graph, "common_core", algorithm=algorithm, top=2, **params)
        assert list(map(len, best)) == sorted(map(len, cores), reverse=True)[:2]
    whole = {tuple(sorted(edge)) for edge in graph.edges}
    left_out = maximal(graph, "common_core", complement=True, **params)
    assert multiset(left_out) == multiset(whole - set(core) for core in cores or [()])


@pytest.mark.parametrize("seed", range(40))
def test_cores_with_complete_rings_equal_brute_force(seed):
    _, graph, series, needed, params = random_series(seed, labels=1)
    ringed = with_rings(graph), list(map(with_rings, series))
    good = good_cores(*ringed, needed, ("ring",), ("ring",))
    expected = filtered([one for one in good if rings_are_whole(graph, one)], largest=True)
    params |= {"edge_label": None, "complete_rings": True}
    assert multiset(maximal(graph, "common_core", largest=True, **params)) == multiset(expected)


def ringed_graph(rng):
    """Two short cycles that share a node or an edge, or are bridged, and a tail."""
    graph = nx.cycle_graph(rng.randint(3, 4))
    for _ in range(rng.randint(1, 3)):
        graph.add_edge(rng.randrange(len(graph)), len(graph))
    for _ in range(rng.randint(0, 2)):
        graph.add_edge(*rng.sample(range(len(graph)), 2))
    return graph


@pytest.mark.parametrize("connected", [True, False])
def test_complete_rings_equal_brute_force(connected):
    for seed in range(25):
        rng = random.Random(seed)
        a, b = ringed_graph(rng), ringed_graph(rng)
        wholes = brute_force.common_edge_subgraphs(
            with_rings(a), with_rings(b), False, *["ring"] * 2
        )
        good = {
            chosen
            for whole in wholes
            for chosen in subsets(whole)
            if rings_are_whole(a, edges := [edge for edge, _ in chosen])
            and (not connected or nx.is_connected(nx.Graph(edges)))
        }
        expected = multiset(filtered(good, largest=True))
        params = {"other": b, "connected": connected, "complete_rings": True}
        assert multiset(maximal(a, EDGES, largest=True, **params)) == expected, seed
        best = multiset(maximal(a, EDGES, top=1, **params))
        assert best.total() == bool(expected) and best.keys() <= expected.keys(), seed


@pytest.mark.parametrize("connected", [True, False])
def test_pruning_keeps_the_best_sizes(connected):
    for seed in range(150):
        rng = random.Random(seed)
        a, b = (random_labelled(rng, rng.randint(6, 9), rng.randint(6, 11)) for _ in range(2))
        params = {"other": b, "connected": connected, "node_label": "kind", "edge_label": "bond"}
        everything = list(maximal(a, EDGES, algorithm="reverse", **params))
        assert multiset(maximal(a, EDGES, algorithm="branch", **params)) == multiset(everything)
        for top in (1, 3):
            sizes = list(map(len, maximal(a, EDGES, top=top, **params)))
            assert sizes == sorted(map(len, everything), reverse=True)[:top], seed


def bonds(a, b, name=EDGES, **params):
    found = maximal(molecule(a), name, other=molecule(b), top=1, **EXACT | params)
    return max(map(len, found), default=0)


@pytest.mark.parametrize("name", [EDGES, "common_core"])
@pytest.mark.parametrize(
    ("a", "b", "rule", "without", "under"),
    [
        ("C1CCCCC1", "C1CCCCCC1", {"complete_rings": True}, 5, 0),
        ("CCC1CCCCC1", "CCC1CCCCCC1", {"complete_rings": True}, 7, 2),
        ("c1ccc2[nH]ccc2c1", "c1ccc2ncccc2c1", {"complete_rings": True}, 9, 6),
        ("C1CCC2CCCCC2C1", "C1CCCCCCCCC1", {"complete_rings": True}, 10, 10),
        ("c1ccc2ccccc2c1", "CCCCc1ccccc1", {"edge_label": "loose_order"}, 6, 10),
        ("C[NH2+]CCO", "CNCCO", {"node_label": ["element", "charge"]}, 4, 2),
        ("C[13CH2]CO", "CCCO", {"node_label": ["element", "isotope"]}, 3, 1),
        ("N[C@@H](C)C(=O)O", "N[C@H](C)C(=O)O", {"node_label": ["element", "chirality"]}, 5, 2),
        ("N[C@@H](C)C(=O)O", "C[C@H](N)C(=O)O", {"node_label": ["element", "chirality"]}, 5, 5),
    ],
)
def test_rules(name, a, b, rule, without, under):
    assert (bonds(a, b, name), bonds(a, b, name, **rule)) == (without, under)


def attribute(graph, name):
    column = graph.node_attributes[name]
    return [column.values[code] if code >= 0 else None for code in column.codes]


@pytest.mark.parametrize("read", [molecule, lambda text: io.BytesIO(text.encode())])
def test_atoms_keep_their_index_and_chirality(read):
    options = {} if read is molecule else {"format": "smiles"}
    assert attribute(maxenum.read_graph(read("[2H]OCN"), **options), "atom_index") == [1, 2, 3]
    alanine = maxenum.read_graph(read("N[C@@H](C)C(=O)O"), **options)
    assert attribute(alanine, "chirality") == [None, "S", None, None, None, None]


def test_a_held_molecule_is_read_as_it_was_at_the_call():
    held = molecule("c1ccccc1O")
    Chem.Kekulize(held, clearAromaticFlags=True)
    graph = maxenum.read_graph(held)
    held.GetAtomWithIdx(6).SetAtomicNum(7)
    assert attribute(graph, "element")[6] == "O"
    assert graph.edge_attributes["order"].values == ["aromatic", "single"]


def test_pair_by_pair_is_not_enough():
    series = ["CCCCCCPNON", "CNONCF"]
    (core,) = maximal(molecule("CCCCCCSNON"), "common_core", other=series, top=1, **EXACT)
    assert core == [(7, 8), (8, 9)]


@pytest.mark.parametrize("name", [EDGES, "common_core"])
@pytest.mark.parametrize(
    ("options", "advice"),
    [
        ({}, "`top` 1 or `largest`"),
        ({"top": 2}, "`top` 1 or `largest`"),
        ({"top": 1, "max_size": 3}, "`max_size`"),
        ({"top": 1, "algorithm": "reverse"}, "with `complete_rings`"),
    ],
)
def test_complete_rings_finds_only_the_largest(name, options, advice):
    with pytest.raises(RequestError, match=advice):
        maximal(molecule("C1CC1"), name, other=molecule("C1CC1"), complete_rings=True, **options)


@pytest.mark.parametrize("algorithm", ["branch", "reverse"])
def test_a_hard_match_obeys_the_time_limit(algorithm):
    """An odd cycle is in no grid, which takes very long to find out."""
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 9))
    began = time.monotonic()
    search = maximal(
        nx.cycle_graph(61), "common_core", other=grid, algorithm=algorithm, time_limit_s=0.3
    )
    list(search)
    assert not search.finished and json.dumps(search.checkpoint())
    assert time.monotonic() - began < 60  # Only that it returns: the whole would take years.


def rows(name):
    with shared_file(f"data/molecules/{name}.tsv").open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


@pytest.mark.parametrize(
    ("column", "rule"),
    [
        ("connected", {}),
        ("loose_order", {"edge_label": "loose_order"}),
        ("complete_rings", {"complete_rings": True}),
        ("disconnected", {"connected": False}),
    ],
)
def test_published_pairs(column, rule):
    known = [row for row in rows("pairs") if row[column]]
    sizes = {row["name"]: bonds(row["a"], row["b"], **rule) for row in known}
    assert sizes == {row["name"]: int(row[column]) for row in known}


def test_published_series():
    for row in rows("series"):
        first, *others = row["smiles"].split()
        (core,) = maximal(molecule(first), "common_core", other=others, top=1, **EXACT)
        assert len(core) == int(row["bonds"]), row["name"]
        pattern = Chem.MolFromSmarts(maxenum.to_smarts(core, molecule(first)))
        assert all(molecule(one).HasSubstructMatch(pattern) for one in others)
