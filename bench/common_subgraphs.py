"""Common subgraphs of drug molecules, and of two large graphs.

The peers `bccliques` and `mcsplit` are given {graph} and {other}: files with a line "nodes edges",
a line of node labels, and an edge a line. A peer that gives up prints the count -1.
"""

import math
import multiprocessing
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

import maxenum
from bench.harness import Setup, Table, Timing, agreed_count, measure
from bench.harness.memory import peak_megabytes
from maxenum._graphs.build import build_graph
from maxenum._graphs.molecules import chemistry

DRUGS = {
    "morphine": "CN1CCC23c4c5ccc(O)c4OC2C(O)C=CC3C1C5",
    "codeine": "COc1ccc2CC3N(C)CCC45C3C=CC(O)C4Oc1c25",
    "cholesterol": "CC(C)CCCC(C)C1CCC2C3CC=C4CC(O)CCC4(C)C3CCC12C",
    "cortisol": "CC12CCC(=O)C=C1CCC1C2C(O)CC2(C)C1CCC2(O)C(=O)CO",
    "paclitaxel": "CC(=O)OC1C(=O)C2(C)C(O)CC3OCC3(OC(C)=O)C2C(OC(=O)c2ccccc2)C2(O)CC(OC(=O)C(O)"
    "C(NC(=O)c3ccccc3)c3ccccc3)C(C)=C1C2(C)C",
    "docetaxel": "CC(=O)OC12COC1CC(O)C1(C)C(=O)C(O)C3=C(C)C(OC(=O)C(O)C(NC(=O)OC(C)(C)C)c4ccccc4)"
    "CC(O)(C(OC(=O)c4ccccc4)C21)C3(C)C",
    "aspirin": "CC(=O)Oc1ccccc1C(=O)O",
    "paracetamol": "CC(=O)Nc1ccc(O)cc1",
    "ibuprofen": "CC(C)Cc1ccc(cc1)C(C)C(=O)O",
}
PAIRS = {
    ("morphine", "codeine"): 6_506,
    ("cholesterol", "cortisol"): 54_194,
    ("paclitaxel", "docetaxel"): 65_063,
}
GAVE_UP, FIND_MCS_PATIENCE_S = -1, 10
LARGE_NODES, LARGE_LABELS, LARGE_SECONDS = 10_000, 4, 5


def run(setup: Setup) -> Iterator[Table]:
    yield all_mappings(setup)
    yield largest_mappings(setup)
    yield large_graphs()


def molecule(setup: Setup, name: str) -> Any:
    """The data folder's spelling, if it has one, since the order of the atoms affects the times."""
    spellings = [path.read_text().split()[0] for path in setup.files(f"{name}.smi")]
    return chemistry().MolFromSmiles([*spellings, DRUGS[name]][0])


def bonds(atoms: Any) -> list[tuple[int, int]]:
    return [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in atoms.GetBonds()]


def peer_file(setup: Setup, name: str) -> Path:
    atoms, path = molecule(setup, name), setup.scratch / f"{name}.graph"
    lines = [
        f"{atoms.GetNumAtoms()} {atoms.GetNumBonds()}",
        " ".join(str(atom.GetAtomicNum()) for atom in atoms.GetAtoms()),
        *(f"{u} {v}" for u, v in bonds(atoms)),
    ]
    path.write_text("\n".join(lines) + "\n")
    return path


def finished(peer: Timing | None) -> Timing | None:
    return peer if peer and peer.count != GAVE_UP else None


def shown(peer: Timing | None) -> Timing | str | None:
    return finished(peer) or (peer and f"over {peer.seconds:.0f}")


def all_mappings(setup: Setup) -> Table:
    table = Table(
        "Maximal common connected induced subgraphs, atoms by element (CPU seconds)",
        *("Pair", "Mappings", "auto", "branch", "reverse", "Authors' C++", "McSplit"),
    )
    leads: dict[str, list[float]] = {"auto": [], "reverse": [], "mcsplit": [], "best": []}
    for names, expected in PAIRS.items():
        a, b = (molecule(setup, name) for name in names)
        count = partial(maxenum.count, a, "common_subgraph", other=b, node_label="element")
        auto, branch, reverse = (
            measure(partial(count, algorithm=name)) for name in ("auto", "branch", "reverse")
        )
        files = {"graph": peer_file(setup, names[0]), "other": peer_file(setup, names[1])}
        authors, mcsplit = setup.peer("bccliques", **files), setup.peer("mcsplit", **files)
        row = ", ".join(names)
        agreed_count(row, expected, auto, branch, reverse, authors, finished(mcsplit))
        table.add(row, expected, auto, branch, reverse, authors, shown(mcsplit))
        leads["best"].append(auto.seconds / min(branch.seconds, reverse.seconds))
        if authors:
            leads["auto"].append(authors.seconds / auto.seconds)
            leads["reverse"].append(authors.seconds / reverse.seconds)
        if mcsplit:
            leads["mcsplit"].append(mcsplit.seconds / auto.seconds)

    for name in ("auto", "reverse"):
        ratios = leads[name]
        mean = math.prod(ratios) ** (1 / len(ratios)) if ratios else None
        table.at_least(f"Authors' C++ / {name}, geometric mean", mean, 15)
        table.at_least(f"Authors' C++ / {name}, least", min(ratios, default=None), 10)
    table.at_least("McSplit / auto, least", min(leads["mcsplit"], default=None), 1)
    table.at_most("auto / our best algorithm, greatest", max(leads["best"]), 1.5)
    return table


def largest_size(a: Any, b: Any, property: str, **params: Any) -> int:
    search = maxenum.maximal(a, property, other=b, node_label="element", largest=True, **params)
    return len(next(search))


def find_mcs_size(a: Any, b: Any) -> int:
    """The bonds of RDKit's answer, or GAVE_UP."""
    from rdkit.Chem import rdFMCS

    exact = rdFMCS.BondCompare.CompareOrderExact
    found = rdFMCS.FindMCS([a, b], bondCompare=exact, timeout=FIND_MCS_PATIENCE_S)
    return GAVE_UP if found.canceled else int(found.numBonds)


def ismags_size(a: Any, b: Any) -> int:
    graphs: list[nx.Graph[int]] = [nx.Graph(bonds(atoms)) for atoms in (a, b)]
    for graph, atoms in zip(graphs, (a, b), strict=True):
        for atom in atoms.GetAtoms():
            graph.nodes[atom.GetIdx()]["element"] = atom.GetSymbol()
    matcher = nx.isomorphism.ISMAGS(graphs[0], graphs[1], node_match=lambda one, two: one == two)
    return len(next(matcher.largest_common_subgraph()))


def largest_mappings(setup: Setup) -> Table:
    table = Table(
        "One largest match (CPU seconds)", "Pair", "Match", "Size", "maxenum", "Peer", "Peer's time"
    )

    def add(names: tuple[str, str], match: str, ours: Timing, peer: str, theirs: Timing) -> None:
        row = ", ".join(names)
        table.add(row, match, agreed_count(row, ours, finished(theirs)), ours, peer, shown(theirs))

    for names in PAIRS:
        a, b = (molecule(setup, name) for name in names)
        ours = measure(partial(largest_size, a, b, "common_edge_subgraph", edge_label="order"))
        add(names, "bonds, by order", ours, "FindMCS", measure(partial(find_mcs_size, a, b)))
    for names in [("aspirin", "paracetamol"), ("aspirin", "ibuprofen")]:
        a, b = (molecule(setup, name) for name in names)
        ours = measure(partial(largest_size, a, b, "common_subgraph", connected=False))
        add(names, "atoms, not connected", ours, "ISMAGS", measure(partial(ismags_size, a, b)))
    return table


def large_search(property: str) -> tuple[int, float, int, float]:
    """The first mapping's size and seconds, how many come in all, and the peak megabytes."""
    rng = np.random.default_rng(0)
    a, b = (
        build_graph(
            range(LARGE_NODES),
            rng.integers(LARGE_NODES, size=(2 * LARGE_NODES, 2)),
            node_attributes={"kind": rng.integers(LARGE_LABELS, size=LARGE_NODES).tolist()},
        )
        for _ in range(2)
    )
    start = time.process_time()
    search = maxenum.maximal(a, property, other=b, node_label="kind", time_limit_s=LARGE_SECONDS)
    size, first_s = len(next(search)), time.process_time() - start
    return size, first_s, 1 + sum(1 for _ in search), peak_megabytes()


def large_graphs() -> Table:
    table = Table(
        f"Two random graphs of {LARGE_NODES:,} nodes, mean degree 4, {LARGE_LABELS} labels",
        *("Property", "First size", "First (s)", f"Mappings in {LARGE_SECONDS} s", "Peak MB"),
    )
    for property in ("common_subgraph", "common_edge_subgraph"):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            size, first_s, mappings, megabytes = process.submit(large_search, property).result()
        table.add(property, size, first_s, mappings, megabytes)
        table.at_most(f"{property}, peak megabytes", megabytes, 200)
    return table
