"""Damaged files give a graph or a GraphError. MAXENUM_FUZZ_ROUNDS makes the run longer."""

import contextlib
import os
import random

import pytest
from rdkit import Chem

from maxenum import GraphError
from maxenum._graphs.storage import from_bytes, to_bytes
from tests.core.readers.damage import damaged
from tests.core.readers.writers import WRITERS, read, shape, zipped

ROUNDS = int(os.environ.get("MAXENUM_FUZZ_ROUNDS", "80"))
OPTIONS = [
    {"header": True}, {"header": False}, {"directed": True}, {"min_weight": 2}, {"index": 1},
    {"delimiter": ","}, {"source": "2"}, {"target": "3"}, {"weight": "3", "min_weight": 1},
    {"encoding": "utf-16"}, {"format": "tables"},
]  # fmt: skip
FORMATS = sorted({writer.format for writer in WRITERS.values()} | {"smiles", "mol"})
OTHER_FILES = {
    "smiles": ("smiles", b"CC(=O)Oc1ccccc1C(=O)[O-] aspirin\nCCO\n"),
    "mol": ("mol", Chem.MolToMolBlock(Chem.MolFromSmiles("c1ccoc1")).encode()),
    "mol 3000": ("mol", Chem.MolToV3KMolBlock(Chem.MolFromSmiles("CC=O")).encode()),
    "zip": ("csv", zipped({"edges.csv": "from,to\n1,2\n", "nodes.csv": "id,x\n1,a\n3,b\n"})),
    "array": ("mtx", b"%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n2\n0\n3\n0\n"),
    "two sides": ("konect", b"% bip unweighted\n% 2 2 3\n1 1\n2 3\n"),
    "counts": ("edgelist", b"A title\n#x y\n4 5\n1 2\n2 3\n3 4\n4 1\n1 3\n"),
}


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", [*WRITERS, *OTHER_FILES])
def test_a_damaged_file_is_read_or_refused(name):
    format, content = OTHER_FILES.get(name) or (WRITERS[name].format, WRITERS[name].sample(0, 5)[1])
    chance, refused = random.Random(name), 0
    for _ in range(ROUNDS):
        options = dict(
            chance.choice([{}, {}, {"format": format}, {"format": chance.choice(FORMATS)}])
        )
        options |= chance.choice([{}, {}, chance.choice(OPTIONS)])
        data = damaged(content, chance)
        try:
            graph = read(data, max_nodes=10_000, **options)
        except GraphError as error:
            refused += 1
            assert len(str(error).encode()) < 2000
            continue
        except Exception as error:
            error.add_note(f"{options} {data[:600]!r}")
            raise
        assert (graph.edges < len(graph.names)).all()
        assert shape(from_bytes(to_bytes(graph))) == shape(graph)
        "".join([*graph.notes, *map(str, graph.names), *graph.edge_attributes]).encode()
    assert refused


@pytest.mark.parametrize("start", ["", "1", "(1,2)\n(", "graph {", "graph [", "a,b\n", "# "])
def test_a_long_run_of_one_sign_is_no_hang(start):
    """Work that is quadratic in a line's length would meet the timeout."""
    for sign in [" ", ",", '"', "'", "1 ", "x,", "/*", "<!--", "\t", "\n"]:
        with contextlib.suppress(GraphError):
            assert len(read(start + sign * 100_000).names) < 10
