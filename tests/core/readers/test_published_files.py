"""Public files as they were published, against the counts of independent readers."""

import csv

import pytest

import maxenum
from tests.core.readers.writers import read, shape
from tests.shared_data import SHARED, shared_file

MANIFEST = SHARED / "data/formats/manifest.tsv"
LINES = MANIFEST.read_text().splitlines() if MANIFEST.exists() else ["file", "manifest.tsv"]


@pytest.mark.parametrize(
    "row", list(csv.DictReader(LINES, delimiter="\t")), ids=lambda r: r["file"]
)
def test_a_published_file_is_read_with_no_option(row):
    path = shared_file(f"data/formats/{row['file']}")
    graph = maxenum.read_graph(path)
    assert (len(graph.names), len(graph.edges)) == (int(row["nodes"]), int(row["edges"]))
    assert shape(read(path.read_bytes())) == shape(graph)
    assert maxenum.count(graph, "clique") == int(row["maximal_cliques"])
