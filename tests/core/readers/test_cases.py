"""Small files of the kinds that are easily misread, and objects in memory."""
# ruff: noqa: E501

import csv
import io
import json

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.io
import scipy.sparse

import maxenum
from tests.shared_data import shared_file

NEGATIVES = ",a,b,c,d / a,1,-0.9,0.8,0.1 / b,-0.9,1,-0.85,0.2 / c,0.8,-0.85,1,0 / d,0.1,0.2,0,1"
BASKETS = "1 3 5 / 1 3 5 7 / 3 5 7 9 / 2 9"
CSV_BASKETS = "milk,bread,eggs / milk,bread / bread,eggs,jam / tea"
GRAPHML = '<graphml><graph edgedefault="directed"><node id="a"/><node id="b"/><edge source="a" target="b" directed="%s"/></graph></graphml>'


def read(text, name="", **options):
    file = io.BytesIO(text.replace(" / ", "\n").encode() if isinstance(text, str) else text)
    file.name = name
    return maxenum.read_graph(file, **options)


def size(graph):
    return len(graph.names), len(graph.edges)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("userId,movieId,rating / 1,1,4 / 1,2,5 / 2,1,3 / 2,2,4 / 2,3,2 / 3,3,5", {}, (6, 6)),
        ("rating,movieId,userId / 4,1,1 / 5,2,1 / 3,1,2 / 4,2,2 / 2,3,2 / 5,3,3", {}, (6, 6)),
        ("Report, / , / id,smiles / c1,CCO / c2,CCN", {}, (3, 2)),
        ("sep=; / # Exported today / id;smiles / c1;CCO / c2;CCN", {}, (3, 2)),
        ("a,b / frowns,smiles / b,frowns", {}, (4, 3)),
        ("user_id,friend_id / 1,2 / 2,3 / 1,3", {}, (3, 3)),
        (BASKETS, {"format": "baskets"}, (10, 13)),
        (CSV_BASKETS, {"format": "baskets"}, (9, 9)),
        (
            "milk,bread,eggs / True,True,False / True,True,True / False,True,True / False,False,True",
            {},
            (7, 8),
        ),
        ("0 0 1 2 3 3 / 1 2 2 3 4 5", {}, (6, 6)),
        (
            "channel,kind,from_uid,to_uid / web,pay,u1,u2 / app,pay,u2,u3 / web,gift,u1,u3",
            {},
            (3, 3),
        ),
        ("day,topic,sender,receiver / mon,x,a,b / tue,y,c,d", {}, (4, 2)),
        ("line,kv,From Bus,To Bus / p,110,1,2 / q,110,2,3", {}, (3, 2)),
        ("a,b,from_date,to_date / x,y,1,2 / y,z,2,3 / z,x,3,4", {}, (3, 3)),
        (
            "_id,_labels,name,_start,_end,_type / 0,:P,ann,,, / 1,:P,bo,,, / 2,:P,cy,,, / ,,,0,1,K / ,,,1,2,K",
            {},
            (3, 2),
        ),
        (":START_ID(P),:END_ID(M),:TYPE / 1,1,SAW / 2,1,SAW", {}, (3, 2)),
        ("source,target / 1,2.0 / 2,3.0 / 3,1.0 / 4,", {}, (4, 3)),
        (NEGATIVES, {"min_weight": 0.8, "absolute": True}, (4, 3)),
        ("a b / b a / a c / b c", {"mutual": True}, (3, 1)),
        ("0 1 / 1 2 / 2 3 / 3 4", {"within": 2}, (5, 7)),
        ("1 One / 2 Two / 3 Three / # / 1 2 likes", {}, (3, 1)),
        ("dl n=3 format=edgelist1 / labels embedded: / data: / a b 2 / b c", {}, (3, 2)),
        ("DL N=3 FORMAT=LOWERHALF DIAGONAL ABSENT / DATA: / 1 / 0 1", {}, (3, 2)),
        ("dl nr=2, nc=3 / data: / 1 0 1 / 0 1 1", {}, (5, 4)),
        ('{"incidences": [{"edge": 1, "node": 1}, {"edge": 1, "node": 2}]}', {}, (3, 2)),
        (
            '[{"CXVersion": "2.0"}, {"nodes": [{"id": 1}, {"id": 2}]}, {"edges": [{"id": 0, "s": 1, "t": 2}]}]',
            {},
            (2, 1),
        ),
        ("id,smiles / c1,CCO / c2,CCN / c3,c1ccccc1", {"index": 2}, (6, 6)),
        ("InChI=1S/C2H6O/c1-2-3/h3H,2H2,1H3", {}, (3, 2)),
        (
            '<gexf><graph><nodes><node id="a"><nodes><node id="b"/><node id="c"/></nodes></node></nodes><edges><edge source="b" target="c"/></edges></graph></gexf>',
            {},
            (3, 1),
        ),
        ("3 2 100 / 7 2 / 7 1 3 / 7 2", {"format": "metis"}, (3, 2)),
        ("graph { a -- b; b -- c [weight=3]; c -- a [weight=0.5] }", {"min_weight": 1}, (3, 2)),
        (
            "%%MatrixMarket matrix coordinate real general / 3 3 2 / 1 2 1.5D+01 / 2 3 inf",
            {"min_weight": 10},
            (3, 2),
        ),
        (
            "%%MatrixMarket matrix coordinate complex general / 3 3 2 / 1 2 0 3 / 2 3 1 0",
            {"min_weight": 2},
            (3, 1),
        ),
        (
            "graph [ node [ id 01 x INF ] node [ id 2 x NAN ] edge [ source 1 target 2 ] ]",
            {},
            (2, 1),
        ),
    ],
)
def test_a_file_is_read_right(text, options, expected):
    assert size(read(text, **options)) == expected


@pytest.mark.parametrize(
    ("text", "options", "word"),
    [
        (BASKETS, {}, "baskets"),
        (CSV_BASKETS, {}, "baskets"),
        ("source,target,weight / a,b,1 / a,c,0 / b,c,1", {}, "min_weight"),
        (NEGATIVES, {"min_weight": 0.8}, "absolute"),
        ("", {}, "empty"),
        (" / ".join(f"web,pay,u{n},v{n}" for n in range(40)), {}, "source"),
        ("id,smiles / c1,CCO / c2,C(C", {"index": 1}, "row 3"),
    ],
)
def test_a_likely_misreading_names_the_way_out(text, options, word):
    try:
        said = " ".join(read(text, **options).notes)
    except maxenum.GraphError as error:
        said = str(error)
    assert word in said


def test_graphml_takes_digits_for_booleans():
    assert [read(GRAPHML % flag).directed for flag in "01"] == [False, True]


@pytest.mark.parametrize("writer", ["MolToPDBBlock", "MolToInchi"])
def test_other_notations_give_the_molecule(writer):
    from rdkit import Chem

    text = getattr(Chem, writer)(Chem.MolFromSmiles("CC(=O)Oc1ccccc1"))
    assert size(read(text)) == (10, 10)


KITE = nx.Graph([(0, 1), (1, 2), (0, 2), (2, 3), (3, 4)])
EDGES, MATRIX = np.array(KITE.edges), nx.to_numpy_array(KITE)
FRAME = pd.DataFrame(EDGES, columns=["a", "b"])
OBJECTS = {
    "pandas": FRAME,
    "pandas of floats": FRAME.astype(float),
    "pandas of text": FRAME.astype(str).astype("category"),
    "pandas matrix": nx.to_pandas_adjacency(KITE),
    "polars": pl.from_pandas(FRAME),
    "arrow": pa.table(FRAME),
    "adjacency": MATRIX,
    "E × 2": EDGES,
    "2 × E": EDGES.T,
    "sparse": scipy.sparse.csr_array(MATRIX),
    "igraph": igraph.Graph(EDGES.tolist()),
    "pairs": list(KITE.edges),
    "lists": nx.to_dict_of_lists(KITE),
    "dictionaries": nx.to_dict_of_dicts(KITE),
}
WRITERS = {
    "parquet": FRAME.to_parquet,
    "feather": FRAME.to_feather,
    "npy": lambda file: np.save(file, EDGES.T),
    "npz": lambda file: np.savez_compressed(file, x=np.ones((5, 4)), edge_index=EDGES.T),
    "sparse npz": lambda file: scipy.sparse.save_npz(file, OBJECTS["sparse"]),
    "mat": lambda file: scipy.io.savemat(
        file, {"P": {"A": OBJECTS["sparse"]}}, do_compression=True
    ),
    **{
        orient: lambda file, orient=orient: FRAME.set_axis(["from", "to"], axis=1).to_json(
            file, orient=orient
        )
        for orient in ("columns", "index", "records", "split", "table", "values")
    },
}


def cliques(graph):
    return sorted(map(sorted, maxenum.maximal(graph, "clique")))


@pytest.mark.parametrize("kind", OBJECTS)
def test_an_object_in_memory(kind):
    assert cliques(OBJECTS[kind]) == [[0, 1, 2], [2, 3], [3, 4]]


@pytest.mark.parametrize("kind", WRITERS)
def test_a_saved_object_whole_and_damaged(kind):
    WRITERS[kind](file := io.BytesIO())
    assert cliques(read(file.getvalue())) == cliques(KITE)
    with pytest.raises(maxenum.GraphError):
        read(file.getvalue()[:-9])


def test_a_frame_takes_the_reading_options():
    frame = pl.DataFrame({"w": [0.9, 0.2, None], "x": list("abc"), "y": list("bcd")})
    nodes = pd.DataFrame({"id": list("abcde"), "age": range(5)})
    graph = maxenum.read_graph(
        frame[:2], source="x", target="y", weight="w", min_weight=0.7, nodes=nodes
    )
    assert (size(graph), list(graph.node_attributes)) == ((5, 1), ["age"])
    assert size(maxenum.read_graph(frame, source="x", target="y")) == (4, 3)


def test_a_labelled_matrix_keeps_its_labels():
    labelled = pd.DataFrame(MATRIX, index=list("vwxyz"), columns=list("vwxyz"))
    polars = pl.from_pandas(labelled.reset_index())
    assert cliques(labelled) == cliques(polars) == [list("vwx"), list("xy"), list("yz")]


def test_nothing_is_unpickled_and_the_limits_hold():
    np.save(file := io.BytesIO(), np.array([[1, {}]], object))
    with pytest.raises(maxenum.GraphError, match="pickled"):
        read(file.getvalue())
    for kind in ("parquet", "feather", "npy", "sparse npz", "mat"):
        WRITERS[kind](file := io.BytesIO())
        with pytest.raises(maxenum.LimitError):
            read(file.getvalue(), max_edges=2)


def test_a_json_matrix():
    assert cliques(read(json.dumps(MATRIX.tolist()))) == cliques(KITE)


def test_more_published_files():
    manifest = shared_file("data/more-formats/manifest.tsv")
    for row in csv.DictReader(manifest.read_text().splitlines(), delimiter="\t"):
        options = dict(option.split("=") for option in row["options"].split())
        options |= {"nodes": manifest.parent / options["nodes"]} if "nodes" in options else {}
        graph = maxenum.read_graph(manifest.parent / row["file"], **options)
        found = (*size(graph), maxenum.count(graph, "clique"))
        assert found == tuple(int(row[n]) for n in ("nodes", "edges", "maximal_cliques")), row[
            "file"
        ]
