"""Known answers, other tools' answers, and what a chemist is told."""

from collections import Counter

import networkx as nx
import pytest
from rdkit import Chem
from rdkit.Chem import rdFMCS

import maxenum
from maxenum import RequestError, count, maximal, to_smarts
from tests.core.pairs.brute_force import multiset
from tests.core.pairs.inputs import DRUGS, molecule, plan_for
from tests.shared_data import shared_file

NODES, EDGES = "common_subgraph", "common_edge_subgraph"
ELEMENT = {"node_label": "element"}
PAIRS = [
    ("ibuprofen", "naproxen"),
    ("aspirin", "paracetamol"),
    ("caffeine", "theophylline"),
    ("diazepam", "lorazepam"),
    ("caffeine", "diazepam"),
]


@pytest.mark.parametrize(
    ("a", "b", "name", "params", "total", "sizes"),
    [
        ("C1CCC1", "CCCC", NODES, {}, 16, {3: 16}),
        ("C1CCC1", "CCCC", NODES, {"connected": False}, 20, {}),
        ("C1CCC1", "CCCC", EDGES, {}, 8, {3: 8}),
        ("C1CC1", "CC(C)C", EDGES, {}, 18, {2: 18}),
        ("c1ccccc1", "c1ccccc1", NODES, {}, 12, {6: 12}),
        ("c1ccccc1", "c1ccccc1", NODES, {"distinct": True}, 1, {6: 1}),
        ("C1CCC1", "C1CC1", NODES, {}, 24, {}),
        ("C1CCC1", "C1CC1", NODES, {"distinct": True}, 12, {}),
        ("c1ccoc1", "C1=CCOC1", NODES, ELEMENT, 10, {5: 2}),
        ("c1ccoc1", "C1=CCOC1", NODES, {**ELEMENT, "edge_label": "order"}, 17, {1: 17}),
        ("NCC1CC1", "NCC1CO1", NODES, ELEMENT, 14, {}),
        ("NCC1CC1", "NCC1CO1", NODES, {"node_label": ["element", "in_ring"]}, 6, {}),
        ("C1=CC=CC=C1", "c1ccccc1", EDGES, {"edge_label": "order"}, 12, {6: 12}),
        ("C", "CCO", NODES, {**ELEMENT, "edge_label": "order"}, 2, {1: 2}),
        ("C", "CCO", EDGES, {"edge_label": "order"}, 0, {}),
    ],
)
@pytest.mark.parametrize("algorithm", ["auto", "reverse"])
def test_small_molecules(a, b, name, params, total, sizes, algorithm):
    found = list(maximal(molecule(a), name, other=molecule(b), algorithm=algorithm, **params))
    assert len(found) == total
    assert sizes.items() <= Counter(map(len, found)).items()


def test_all_ties_are_listed():
    found = maximal(molecule("NCCO"), NODES, other=molecule("NCSCO"), **ELEMENT)
    assert sorted(found) == [[(0, 0), (1, 1)], [(1, 3)], [(2, 1)], [(2, 3), (3, 4)]]


@pytest.mark.parametrize("name", [NODES, EDGES])
@pytest.mark.parametrize("connected", [True, False])
def test_nothing_in_common_finishes_with_no_solutions(name, connected):
    red, blue = nx.Graph([("a", "b")]), nx.Graph([("x", "y")])
    nx.set_node_attributes(red, "red", "colour")
    nx.set_node_attributes(blue, "blue", "colour")
    for a, b in ((red, blue), (red, nx.Graph()), (nx.Graph(), blue), (nx.Graph(), nx.Graph())):
        for algorithm in ("auto", "reverse", "reverse_basic"):
            search = maximal(
                a, name, other=b, node_label="colour", connected=connected, algorithm=algorithm
            )
            assert list(search) == []
            assert search.finished


@pytest.mark.parametrize(
    ("a", "b", "total"),
    [
        ("morphine", "codeine", 6506),
        ("cholesterol", "cortisol", 54194),
        ("paclitaxel", "docetaxel", 65063),
    ],
)
def test_published_pairs(a, b, total):
    a, b = (maxenum.read_graph(shared_file(f"data/molecules/{name}.smi")) for name in (a, b))
    for algorithm in ("branch", "reverse"):
        assert count(a, NODES, other=b, algorithm=algorithm, **ELEMENT) == total


def as_networkx(smiles):
    atoms = molecule(smiles)
    graph = nx.Graph((bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in atoms.GetBonds())
    graph.add_nodes_from(
        (atom.GetIdx(), {"element": atom.GetSymbol()}) for atom in atoms.GetAtoms()
    )
    return graph


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("NCC(=O)O", "CC(N)CO"),
        ("c1ccncc1", "CCCCNC"),
        ("OC1CCCC1", "CC(C)(C)CO"),
        ("Oc1ccccc1", "C1CC1OCCC"),
    ],
)
def test_largest_agrees_with_ismags(a, b):
    same_element = nx.isomorphism.categorical_node_match("element", None)
    matcher = nx.isomorphism.ISMAGS(as_networkx(a), as_networkx(b), node_match=same_element)
    theirs = [mapping.items() for mapping in matcher.largest_common_subgraph(symmetry=False)]
    ours = maximal(molecule(a), NODES, other=molecule(b), connected=False, largest=True, **ELEMENT)
    assert multiset(ours).keys() == multiset(theirs).keys()


@pytest.mark.parametrize(("a", "b"), PAIRS)
@pytest.mark.parametrize("rule", ["any bond", "order", "order and rings"])
def test_largest_agrees_with_find_mcs(a, b, rule):
    a, b = molecule(DRUGS[a]), molecule(DRUGS[b])
    bonds = (
        rdFMCS.BondCompare.CompareAny
        if rule == "any bond"
        else rdFMCS.BondCompare.CompareOrderExact
    )
    theirs = rdFMCS.FindMCS([a, b], bondCompare=bonds, ringMatchesRingOnly="rings" in rule)
    rings = ["in_ring"] if "rings" in rule else []
    labels = {
        "node_label": ["element", *rings],
        "edge_label": [] if rule == "any bond" else ["order", *rings],
    }
    ours = maximal(a, EDGES, other=b, largest=True, **labels)
    assert set(map(len, ours)) == {theirs.numBonds}


@pytest.mark.parametrize(("a", "b"), PAIRS[:3])
@pytest.mark.parametrize("name", [NODES, EDGES])
@pytest.mark.parametrize("options", [{}, ELEMENT, {"connected": False}])
def test_smarts_matches_both_molecules_at_the_mapping(a, b, name, options):
    a, b = molecule(DRUGS[a]), molecule(DRUGS[b])
    for number, mapping in enumerate(maximal(a, name, other=b, limit=30, **options)):
        pattern = Chem.MolFromSmarts(to_smarts(mapping, a, b, rings=number % 2 == 0))
        pairs = (
            mapping
            if name == NODES
            else [pair for both in mapping for pair in zip(*both, strict=True)]
        )
        for side, atoms in zip((a, b), zip(*pairs, strict=True), strict=True):
            assert set(atoms) in map(set, side.GetSubstructMatches(pattern, maxMatches=10**5))
        induced = [
            bond
            for bond in a.GetBonds()
            if {bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()} <= dict(pairs).keys()
        ]
        assert pattern.GetNumBonds() == len(induced if name == NODES else mapping)


def test_smarts_says_no_more_and_no_less_than_both_molecules():
    a, b = molecule("C=O"), molecule("CN")
    assert to_smarts([[0, 0], [1, 1]], a, b) == "[#6]-,=[#7,#8]"
    pattern = Chem.MolFromSmarts(to_smarts([[[0, 1], [0, 1]]], a, b, rings=True))
    assert molecule("CO").HasSubstructMatch(pattern)
    assert not molecule("C1CO1").HasSubstructMatch(pattern)
    assert not molecule("C#N").HasSubstructMatch(pattern)


@pytest.mark.parametrize(
    ("mapping", "reason"),
    [
        ([[0, 9]], "no atom"),
        ([[0, 0], [1, 0]], "one-to-one"),
        ([[0, 0], [1, 2]], "bond 0-1"),
        ([3], "neither"),
    ],
)
def test_smarts_refuses_what_is_not_a_mapping(mapping, reason):
    with pytest.raises(RequestError, match=reason):
        to_smarts(mapping, molecule("CCO"), molecule("CCN"))


def test_errors_list_what_is_there():
    a = molecule("CCO")
    with pytest.raises(RequestError, match=r"only `graph` is there.*`other`"):
        maximal(a, NODES)
    with pytest.raises(RequestError, match=r"'atom'.*`graph`.*'element', 'in_ring'"):
        maximal(a, NODES, other=a, node_label="atom")
    with pytest.raises(RequestError, match=r"'order'.*`other`.*edge attributes are: none"):
        maximal(a, EDGES, other=nx.path_graph(3), edge_label="order")
    with pytest.raises(RequestError, match="7 is not a node of `other`"):
        maximal(a, NODES, other=a, contains_all=[[0, 7]])
    with pytest.raises(RequestError, match=r"\[0, 2\] is not an edge of `other`"):
        maximal(a, EDGES, other=a, contains_all=[[[0, 1], [0, 2]]])
    with pytest.raises(RequestError, match=r"'color'.*'in_ring', 'loose_order', 'order'"):
        maximal(a, "bc_clique")
    with pytest.raises(RequestError, match="not a molecule"):
        to_smarts([[0, 0]], a, nx.path_graph(2))


def test_a_search_that_compares_no_label_says_which_it_could():
    a = molecule("CCO")
    (note,) = plan_for(a, NODES, a).notes
    assert "`node_label` could be 'atom_index', 'charge', 'chirality', 'element'" in note
    assert "`edge_label` could be 'in_ring', 'loose_order', 'order'" in note
    assert plan_for(a, NODES, a, params=ELEMENT).notes == ()
    assert plan_for(nx.path_graph(2), NODES, nx.path_graph(2)).notes == ()


def test_a_colour_that_no_edge_has_is_noted():
    graph = nx.Graph([(1, 2, {"color": "Black"})])
    assert "the colours are 'Black'" in plan_for(graph, "bc_clique").notes[0]
    assert list(maximal(graph, "bc_clique", black="Black")) == [[1, 2]]


def test_a_seed_edge_may_be_written_from_either_end():
    a, b = molecule("CCO"), molecule("OCC")
    for seed in ([[1, 2], [1, 0]], [[2, 1], [0, 1]]):
        found = maximal(a, EDGES, other=b, contains_all=[seed], **ELEMENT)
        assert list(found) == [[((0, 1), (2, 1)), ((1, 2), (1, 0))]]


def test_labels_are_equal_across_types_and_when_both_are_missing():
    a, b = nx.path_graph(3), nx.path_graph(3)
    nx.set_node_attributes(a, {0: 1, 1: 2.0}, "kind")
    nx.set_node_attributes(b, {0: "1", 1: "2"}, "kind")
    assert list(maximal(a, NODES, other=b, node_label="kind")) == [[(0, 0), (1, 1), (2, 2)]]
