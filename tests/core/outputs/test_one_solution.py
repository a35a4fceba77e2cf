"""One solution as GraphML and as SVG, read back by other programs."""

import math
from xml.etree import ElementTree

import networkx as nx
import pytest
from rdkit import Chem

import maxenum
from maxenum._outputs import to_graphml, to_svg

SVG = "{http://www.w3.org/2000/svg}"


def marked(picture):
    """The names of the marked nodes of each panel, with their colours."""
    panels = ElementTree.fromstring(picture).findall(f"{SVG}g")
    return [
        {c[0].text: c.get("fill") for c in panel.iter(f"{SVG}circle") if c.get("class") == "chosen"}
        for panel in panels
    ]


def test_graphml_is_the_induced_subgraph_with_its_attributes():
    graph = nx.Graph()
    graph.add_node("<a>", hub=True, weight=2, note="x\r\n&")
    graph.add_node("José", weight=0.5, note=7)
    graph.add_edge("<a>", "José", weight=math.inf, kind="k")
    graph.add_edge("José", "c", weight=3)
    graph.add_edge("c", "d", weight=4)
    read = nx.parse_graphml(to_graphml(["<a>", "José", "c"], graph))
    assert dict(read.nodes(data=True)) == {
        "<a>": {"hub": True, "weight": 2, "note": "x\r\n&"},
        "José": {"weight": 0.5, "note": "7"},
        "c": {},
    }
    assert nx.utils.edges_equal(
        read.edges(data=True), graph.subgraph(["<a>", "José", "c"]).edges(data=True)
    )


def test_graphml_of_edges_arcs_and_nothing():
    triangle = nx.parse_graphml(to_graphml([(0, 1), (1, 2)], nx.complete_graph(3)))
    assert sorted(triangle.edges) == [("0", "1"), ("1", "2")]
    arcs = nx.DiGraph([(1, 0, {"w": 5}), (1, 1), (1, 2), (2, 1)])
    read = nx.parse_graphml(to_graphml([0, 1], arcs))
    assert list(read.edges(data=True)) == [("1", "0", {"w": 5}), ("1", "1", {})]
    assert list(nx.parse_graphml(to_graphml([(2, 1)], arcs)).edges) == [("2", "1")]
    assert not nx.parse_graphml(to_graphml([(0, 1)], arcs)).is_directed()
    assert not nx.parse_graphml(to_graphml([], arcs))


def test_tuples_that_are_nodes_are_not_taken_for_edges():
    assert list(nx.parse_graphml(to_graphml([(0, 0), (0, 1)], nx.grid_2d_graph(2, 2))).edges) == [
        ("(0, 0)", "(0, 1)")
    ]


def test_partners_are_named_and_share_a_colour():
    molecules = Chem.MolFromSmiles("OCc1ccccc1"), Chem.MolFromSmiles("c1ccccc1C#N")
    bonds = [[[1, 2], [6, 5]], [[2, 3], [5, 0]]]
    partners = {"1": 6, "2": 5, "3": 0}
    assert dict(nx.parse_graphml(to_graphml(bonds, *molecules)).nodes("other_node")) == partners
    left, right = marked(to_svg(bonds, *molecules))
    assert right == {str(partners[atom]): colour for atom, colour in left.items()}
    assert len(set(left.values())) == 3


def test_names_stay_text():
    names = ["<script>alert(1)</script>", "a\0b", '"']
    picture = to_svg(names, nx.complete_graph([*names, "rest"]))
    assert "<script" not in picture
    assert marked(picture)[0].keys() == {names[0], "a\\x00b", '"'}


def test_a_picture_is_bounded_and_says_what_it_leaves_out():
    picture = to_svg(range(0, 600, 2), nx.path_graph(600))
    assert len(marked(picture)[0]) == 200
    assert "100 more nodes" in picture


@pytest.mark.parametrize("solution", [[9], [(0, 2)], [(0, 9)], [[0, 1, 2]]])
def test_what_is_no_solution_is_refused(solution):
    with pytest.raises(maxenum.RequestError, match="no solution in these graphs"):
        to_graphml(solution, nx.path_graph(3))
