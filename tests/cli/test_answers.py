"""The command's answers short of a list, and its further inputs."""

import io
import json

import networkx as nx
import pandas as pd
from rdkit import Chem

from maxenum_app.examples import DIRECTORY
from tests.cli.command import parse

KARATE = DIRECTORY / "karate.txt"
CLIQUES = list(nx.find_cliques(nx.karate_club_graph()))


def test_a_stopped_top_search_prints_its_best_so_far_and_carries_on(invoke, tmp_path):
    graph, path = nx.gnp_random_graph(900, 0.9, seed=1), tmp_path / "dense.txt"
    nx.write_edgelist(graph, path, data=False)
    run = ["run", path, "-p", "clique", "--top", 1, "--time-limit", 0.2]
    sizes = []
    for _ in range(2):
        done = invoke(*run, "--checkpoint", tmp_path / "saved.json", code=6)
        (clique,) = parse(done.stdout)
        assert nx.density(graph.subgraph(clique)) == 1 and "unproven" in done.stderr
        sizes.append(len(clique))
    assert sizes[0] <= sizes[1]


def test_tables_and_memberships(invoke, tmp_path):
    run = ["run", KARATE, "-p", "clique", "--output-format"]
    table = pd.read_csv(io.StringIO(invoke(*run, "table").stdout))
    assert sorted(table.groupby("solution")["node"].agg(list)) == sorted(map(sorted, CLIQUES))
    invoke(*run, "parquet", "-o", tmp_path / "all.parquet")
    assert pd.read_parquet(tmp_path / "all.parquet").values.tolist() == table.values.tolist()
    tally = pd.read_csv(io.StringIO(invoke(*run, "csv", "--memberships").stdout))
    assert dict(tally.values[:, :2]) == table["node"].value_counts().to_dict()


def test_a_checkpoint_knows_its_request(invoke, tmp_path):
    saved = ["--checkpoint", tmp_path / "saved.json"]
    first = invoke("run", KARATE, "-p", "clique", "--min-size", 3, "--limit", 5, *saved).stdout
    refusal = invoke("run", KARATE, "-p", "clique", "--min-size", 4, *saved, code=4)
    assert "`min_size` is 3 in the checkpoint and 4 here" in " ".join(refusal.stderr.split())
    rest = invoke("run", KARATE, *saved).stdout
    assert sorted(parse(first + rest)) == sorted(sorted(one) for one in CLIQUES if len(one) >= 3)


def test_the_catalogue_and_other_names_for_a_property(invoke):
    assert {"clique", "common_core", "set_free"} <= set(invoke("properties").stdout.split())
    assert "min_share" in invoke("properties", "common_core").stdout
    assert "complement" in invoke("run", KARATE, "-p", "vertex_cover", code=2).stderr


def test_a_series_gives_smarts(invoke, tmp_path):
    path = tmp_path / "series.csv"
    path.write_text("id,smiles\na,Oc1ccccc1C\nb,Oc1ccc(Cl)cc1\n")
    run = ["run", path, path, "-p", "common_core", "--top", 1, "--output-format", "smarts"]
    done = invoke(*run, "--param", "node_label=element", "--param", "edge_label=order")
    assert Chem.MolFromSmarts(done.stdout.strip()).GetNumBonds() == 7


def test_a_table_of_nodes_beside_the_edges(invoke, tmp_path):
    edges, nodes = tmp_path / "edges.csv", tmp_path / "nodes.csv"
    edges.write_text("source,target\na,b\n")
    nodes.write_text("id,age\na,1\nb,2\nc,9\n")
    for given in ([nodes], ["--nodes", nodes]):
        done = invoke("run", edges, *given, "-p", "clique", "--top", 1, "--rank-by", "node:age")
        assert parse(done.stdout) == [["c"]]


def test_names_are_readable_and_harmless(invoke, tmp_path):
    path = tmp_path / "names.json"
    path.write_text(json.dumps([["José", "a\x1b[2J\x9b"]]))
    for format in ("ndjson", "csv", "table"):
        text = invoke("run", path, "-p", "clique", "--output-format", format).stdout
        assert "José" in text
    lines = invoke("run", path, "-p", "clique").stdout
    assert parse(lines) == [["José", "a\x1b[2J\x9b"]] and not {"\x1b", "\x9b"} & set(lines)
