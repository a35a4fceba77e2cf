import sys

import pytest
from rdkit import Chem

from maxenum import GraphError
from maxenum._inputs import as_graph
from maxenum._inputs.inline import from_inline
from tests.core.readers.writers import read, values

PHENOL = Chem.AddHs(Chem.MolFromSmiles("Oc1ccccc1"))
BLOCK = Chem.MolToMolBlock(PHENOL)


@pytest.mark.parametrize(
    "load",
    [
        lambda: read("Oc1ccccc1 phenol"),
        lambda: read("SMILES name\n[H]OC1=CC=CC=C1 phenol\n", "a.smi"),
        lambda: read(BLOCK),
        lambda: read(BLOCK.lstrip().replace("\n", "\r\n").encode("utf-16")),
        lambda: read(Chem.MolToV3KMolBlock(PHENOL)),
        lambda: read(f"{Chem.MolToMolBlock(Chem.MolFromSmiles('C'))}$$$$\n{BLOCK}$$$$\n", index=1),
        lambda: from_inline({"smiles": "OC1C=CC=CC=1"}),
        lambda: as_graph(PHENOL),
    ],
)
def test_every_spelling_gives_the_same_heavy_atoms(load):
    graph = load()
    assert graph.names == list(range(7))
    assert graph.edges.tolist() == [[0, 1], [1, 2], [1, 6], [2, 3], [3, 4], [4, 5], [5, 6]]
    assert values(graph.node_attributes["element"]) == list("OCCCCCC")
    assert values(graph.node_attributes["in_ring"]) == [False] + [True] * 6
    assert values(graph.edge_attributes["order"]) == ["single"] + ["aromatic"] * 6
    assert values(graph.edge_attributes["in_ring"]) == [False] + [True] * 6


@pytest.mark.parametrize(
    ("smiles", "position"),
    [("CC1CC", 3), ("CC(C", 3), ("CC)C", 3), ("CXC", 2), ("CC[Zz]", 3), ("CC=", 3), ("OCé", 3),
     ("OC(C)(C)(C)C", 2), ("Cc1cccc1", 2)],
)  # fmt: skip
def test_a_bad_smiles_names_the_position(smiles, position, capfd):
    with pytest.raises(GraphError, match=f"at position {position}:"):
        from_inline({"smiles": smiles})
    assert capfd.readouterr().err == ""


def test_a_molecule_that_was_cut_is_refused():
    with pytest.raises(GraphError, match="cut short"):
        read(BLOCK[: len(BLOCK) // 2])


@pytest.mark.parametrize("content", ["c1ccccc1", BLOCK])
def test_without_rdkit_the_extra_is_named(content, monkeypatch):
    monkeypatch.setitem(sys.modules, "rdkit", None)
    with pytest.raises(GraphError, match=r"maxenum\[chem\]"):
        read(content)


def test_a_drawn_structure_may_break_the_rules_of_valence():
    drawn = Chem.MolFromSmiles("FS(F)(F)(F)(F)(F)C1=CC=CC=C1", sanitize=False)
    graph = read(Chem.MolToMolBlock(drawn, kekulize=False))
    assert values(graph.edge_attributes["order"]).count("aromatic") == 6
    assert "unusual valence" in graph.notes[0]
