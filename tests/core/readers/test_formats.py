"""What each format has beyond nodes and edges."""

import gzip

import pytest

from maxenum import GraphError
from tests.core.readers.writers import read, sketch, values, xlsx, zipped

GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">{}</graphml>'
MTX = "%%MatrixMarket matrix "
READINGS = {
    "KONECT's two sides": ("% bip unweighted\n1 1\n2 1", "L1-R1 L2-R1"),
    "DIMACS twice": ("p col 3 2\ne 1 2\ne 2 1", "1-2 3"),
    "DIMACS from 0": ("p edge 3 1\ne 0 1", "0-1 2"),
    "METIS with a blank line": ("3 1\n3\n\n% note\n1\n", "1-3 2"),
    "METIS with node weights": ("3 1 11\n7 2 5\n8 1 5\n9\n", "1-2 3"),
    "a commented size line": ("%MatrixMarket matrix coordinate pattern\n% 3 3 1\n2 1", "1-2 3"),
    "a rectangle": (MTX + "coordinate pattern general\n1 2 1\n1 1", "L1-R1 R2"),
    "an array": (MTX + "array real general\n3 3\n0\n0\n4\n0\n0\n0\n0\n0\n0", "1-3 2"),
    "half an array": (MTX + "array real symmetric\n3 3\n0\n0\n0\n0\n4\n0", "2-3 1"),
    "GML ids": (
        'graph [ node [id 1 label "a"] node [id 2 label "a"] edge [source 1 target 2] ]',
        "1-2",
    ),
    "GML entities": ('Creator "x" graph [ node [id 1 label "R&D &#233;"] ]', "R&D é"),
    "Pajek lists": ('*Vertices 3\n1 "a b"\n2 c\n3 d\n*Arcslist\n1 2 3', "a b-c a b-d"),
    "Pajek without labels": (
        "*vertices 3\n*edges\n1 2\n*Partition p\n*Vertices 3\n1\n1\n2",
        "1-2 3",
    ),
    "Pajek's two modes": ("*Vertices 3 1\n*Matrix\n0 1", "1-3 2"),
    "DOT sets": ("digraph { a -> {b; c} -> d:port; e }", "a-b a-c b-d c-d e"),
    "DOT clusters": ('/* x */ strict graph "g" { subgraph s { a -- "b" + "c" } size=1 }', "a-bc"),
    "DOT labels": ("graph { 1 [label=a]; 2 [label=<b>]; 1 -- 2 }", "a-b"),
    "DOT names": ('graph { 0 [name="007"]; 1 [name=b]; 0 -- 1 }', "007-b"),
    "a quote in Pajek": ('*Vertices 2\n1 "a&#34;"\n2 b\n*Edges\n1 2', 'a"-b'),
    "digraph6": ("&BP_", "0-1 0-2 1-2"),
    "D3 positions": (
        '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0,"target":1}]}',
        "a-b",
    ),
    "numbers as ids": (
        '{"nodes":[{"id":1},{"id":0},{"id":5}],"edges":[{"from":0,"to":5}]}',
        "0-5 1",
    ),
    "Cytoscape's list": ('[{"data":{"id":"a"}},{"data":{"source":"a","target":"b"}}]', "a-b"),
    "JSON Lines": ('{"source":1,"target":2}\n{"source":2,"target":3}', "1-2 2-3"),
    "JSON neighbours": ('{"a":["b"],"b":[],"c":[]}', "a-b c"),
    "GraphML groups": (
        GRAPHML.format(
            '<graph><node id="g"><graph><node id="a"/></graph></node><node id="b"/>'
            '<edge source="a" target="b"/></graph>'
        ),
        "a-b g",
    ),
}


@pytest.mark.parametrize(("text", "expected"), READINGS.values(), ids=READINGS)
def test_a_quirk_is_read(text, expected):
    assert sketch(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("2 1\n1 1", {"directed": True}),
        ("Source,Target,Type\n2,1,Directed\n1,1,Directed", {}),
        ("% asym unweighted\n2 1\n1 1", {}),
        (",1,2\n1,1,0\n2,1,0", {"directed": True}),
        ("p sp 2 2\na 2 1 5\na 1 1 5", {}),
        (MTX + "coordinate pattern general\n2 2 2\n2 1\n1 1", {}),
        ("graph [ directed 1 edge [source 2 target 1] edge [source 1 target 1] ]", {}),
        ("*Vertices 2\n*Arcs\n2 1\n1 1", {}),
        ("digraph { 2 -> 1 -> 1 }", {}),
        ('{"directed": true, "edges": [[2, 1], [1, 1]]}', {}),
        (GRAPHML.format('<graph edgedefault="directed"><edge source="2" target="1"/>'
                        '<edge source="1" target="1"/></graph>'), {}),
        ('<gexf><graph defaultedgetype="directed"><edge source="2" target="1"/>'
         '<edge source="1" target="1"/></graph></gexf>', {}),
    ],
)  # fmt: skip
def test_arcs_and_loops_are_kept_where_the_file_is_directed(text, options):
    assert read(text, **options).arcs.tolist() == [[0, 0], [1, 0]]
    assert read(text, directed=False).arcs is None


def test_a_gexf_edge_without_a_weight_weighs_one():
    edges = '<edge source="a" target="b"/><edge source="b" target="c" weight="0.5"/>'
    assert sketch(read(f"<gexf><graph>{edges}</graph></gexf>", min_weight=1)) == "a-b c"


def test_an_undirected_edge_among_arcs_runs_both_ways():
    assert read("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3").arcs.tolist() == [[0, 1], [1, 2], [2, 1]]


@pytest.mark.parametrize(
    "content",
    [
        "A?\nA_",
        "graph { a } graph { 0 -- 1 }",
        "graph [ node [id 7] ]\ngraph [ edge [source 0 target 1] ]",
        '*Vertices 1\n*Edges\n*Network two\n*Vertices 2\n1 "0"\n2 "1"\n*Edges\n1 2',
        GRAPHML.format('<graph><node id="a"/></graph><graph><edge source="0" target="1"/></graph>'),
        '{"graphs": [{"nodes": [7]}, {"edges": [[0, 1]]}]}',
        "C\nCO",
        pytest.param(zipped({"b.txt": "0 1", "a.txt": "5 6", "README": "Two graphs."}), id="zip"),
        pytest.param(xlsx({"one": [[5, 6]], "two": [[0, 1]]}), id="xlsx"),
    ],
)
def test_index_picks_one_of_several_graphs(content):
    first = read(content)
    assert sketch(first) != "0-1"
    assert "Set index" in " ".join(first.notes)
    assert sketch(read(content, index=1)) == "0-1"
    with pytest.raises(GraphError, match="between 0 and 1"):
        read(content, index=2)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("c x\np edge 3 2\ne 1 2\ne 2 9", "line 4: .* outside the declared 3"),
        ("p edge 9 9\ne 1 2", "declares 9 edges but lists 1"),
        (MTX + "coordinate real general\n2 2 1\n1 x 1", "line 3"),
        ("graph [\nnode [id 1]\nedge [source 1]\n]", "line 3: this edge needs"),
        ("*Vertices 2\n*Edges\n1 3", "line 3: '3' is not a vertex"),
        ("graph {\na -- ;\n}", "line 2: expected a name"),
        (GRAPHML.format("<graph>\n<node/></graph>"), "line 2: this <node> has no id"),
        ('{"edges": [\n[1, 2],,]}', "line 2: the JSON is malformed"),
        ("<!DOCTYPE html><html><body>Not found</body></html>", "web page"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:0", "LFS pointer"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "binary"),
        ("José Zoë\nZoë Åsa\n".encode() + b"\xe9 x", "line 3: it is not valid utf-8"),
    ],
)
def test_a_malformed_file_names_the_cause(content, message):
    with pytest.raises(GraphError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Łukasz", "Paweł", "Wałęsa"], "cp1250"),
        (["Александр Пушкин", "Фёдор Достоевский", "Лев Толстой"], "cp1251"),
        (["やまだ たろう", "東京タワー", "さくら 花子"], "cp932"),
    ],
)
def test_a_code_page_is_guessed_aloud(names, encoding):
    content = "{},{}\n{},{}\n".format(*names[:2], *names[1:]).encode(encoding)
    graph = read(content)
    assert graph.names == read(content, encoding=encoding).names == sorted(names)
    assert encoding in graph.notes[0]


def test_a_table_of_nodes_adds_labels_attributes_and_nodes_without_edges():
    nodes = [["Id", "Label", "age"], [1, "a", 30], [2, "b", 40], [3, "c", 50]]
    edges = [["Source", "Target"], [1, 2]]
    as_text = {"nodes.csv": "Id,Label,age\n1,a,30\n2,b,40\n3,c,50", "edges.csv": "from,to\n1,2"}
    for content in xlsx({"Nodes": nodes, "Edges": edges}), zipped(as_text):
        graph = read(content)
        assert sketch(graph) == "a-b c"
        assert values(graph.node_attributes["age"]) == [30, 40, 50]


def test_the_name_inside_the_packing_is_the_hint():
    assert sketch(read(gzip.compress(b"1 2\n3"), "G.ADJLIST.GZ")) == "1-2 3"
