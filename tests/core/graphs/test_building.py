import random

import networkx as nx
import pytest

from maxenum import GraphError
from maxenum._graphs.storage import from_bytes, to_bytes
from maxenum._graphs.summary import summarize
from maxenum._inputs import as_graph
from maxenum._inputs.inline import from_inline
from tests.core.readers.writers import sketch, values


@pytest.mark.parametrize(
    ("given", "names"),
    [
        ([10, "9", -1, "10"], [-1, 9, 10]),
        ([2**53 - 1, 1], [1, 2**53 - 1]),
        ([2**53, 1], ["1", str(2**53)]),
        (["007", 7], ["007", "7"]),
        (["1e3", "+1", "-0", "٣"], ["+1", "-0", "1e3", "٣"]),
    ],
)
def test_names_are_numbers_only_if_all_are_plain_integers(given, names):
    assert from_inline({"nodes": given}).names == names


def test_the_stored_graph_does_not_depend_on_the_order_of_the_input():
    chance = random.Random(0)
    ends, marks = "abcdef", [1, 1.0, 2.5, True, "x", None]
    edges = [[*chance.choices(ends, k=2), {"mark": chance.choice(marks)}] for _ in range(40)]
    stored = set()
    for _ in range(20):
        chance.shuffle(edges)
        edges = [[*chance.sample(edge[:2], 2), edge[2]] for edge in edges]
        stored.add(to_bytes(from_inline({"edges": edges})))
    assert len(stored) == 1


def test_losses_are_noted():
    graph = from_inline({"edges": [[1, 2, {"w": 3}], [2, 1, {"w": 10}], [3, 3], [1, 1]]})
    assert (sketch(graph), values(graph.edge_attributes["w"])) == ("1-2 3", [10])
    assert summarize(graph).notes == [
        "2 loops dropped.",
        "1 repeated or reversed edge merged.",
        "1 edge had several values of 'w'; the greatest was kept.",
    ]


@pytest.mark.parametrize("key", ["links", "edges"])
def test_inline_node_link_keeps_ids_and_attributes(key):
    original = nx.DiGraph([("b", "a", {"color": "red"})])
    nx.set_node_attributes(original, {"a": "X", "b": "Y"}, "label")
    graph = from_inline(nx.node_link_data(original, edges=key))
    assert (graph.names, graph.arcs.tolist()) == (["a", "b"], [[1, 0]])
    assert values(graph.node_attributes["label"]) == ["X", "Y"]
    assert values(graph.edge_attributes["color"]) == ["red"]


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ({"edges": [[1, 2], [3]]}, r"edges\[1\]"),
        ({"edges": [[1, None]]}, "text or a number"),
        ({"edges": [[1, "\ud800"]]}, "text or a number"),
        ({"edges": [], "weighted": True}, "no field 'weighted'"),
        ({"edges": 5}, "must be a list"),
        ({"edges": [], "directed": "yes"}, "true or false"),
        ({"smiles": 5}, "smiles"),
        ({}, "no 'edges'"),
        ([[1, 2]], "an object"),
    ],
)
def test_a_bad_inline_graph_names_the_cause(document, message):
    with pytest.raises(GraphError, match=message):
        from_inline(document)


def test_networkx_nodes_stay_apart_and_keep_their_objects():
    nodes = [1, "1", (0, 1), frozenset("ab"), 2.5]
    graph = as_graph(nx.MultiGraph(nx.path_graph(nodes)))
    found = {frozenset(graph.objects[end] for end in edge) for edge in graph.edges}
    assert found == set(map(frozenset, nx.path_graph(nodes).edges))


def test_a_path_is_read_and_a_number_is_not(tmp_path):
    (tmp_path / "edge.txt").write_text("a b\n")
    assert as_graph(str(tmp_path / "edge.txt")).names == ["a", "b"]
    with pytest.raises(GraphError, match="from int"):
        as_graph(7)


VERSION_1 = (
    b"maxenumG\x01\x00\x00\x00\x90\x00\x00\x00"
    b'{"format":"inline","notes":[],"nodes":3,"names":null,"edges":1,"arcs":1,"n'
    b'ode_attributes":{"c":["\\u00e9"]},"edge_attributes":{"w":[0.5]}}       '
) + bytes.fromhex(
    "0300000000000000 0700000000000000 0900000000000000 "
    "00000000 01000000 01000000 00000000 ffffffff ffffffff 00000000 00000000"
)


def test_version_1_of_the_stored_form_is_kept():
    graph = from_bytes(VERSION_1)
    assert (graph.names, graph.edges.tolist(), graph.arcs.tolist()) == (
        [3, 7, 9],
        [[0, 1]],
        [[1, 0]],
    )
    assert values(graph.node_attributes["c"]) == [None, None, "é"]
    assert values(graph.edge_attributes["w"]) == [0.5]
    assert to_bytes(graph) == VERSION_1


@pytest.mark.parametrize("data", [b"", VERSION_1[:-1], VERSION_1.replace(b"G\1", b"G\3", 1)])
def test_other_bytes_are_not_loaded(data):
    with pytest.raises(GraphError):
        from_bytes(data)
