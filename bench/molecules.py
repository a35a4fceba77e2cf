"""The largest common substructure beside RDKit's, from RDKit molecules to the answer.

With `--data`, it reads pairs.tsv, series.tsv and library.smi. Without, it takes a few drugs.
"""

import csv
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from statistics import geometric_mean
from typing import Any

import maxenum
from bench.common_subgraphs import DRUGS
from bench.harness import Setup, Table, Timing, agreed_count, measure
from maxenum._graphs.molecules import chemistry

EXACT: dict[str, Any] = {"node_label": "element", "edge_label": "order"}
PATIENCE_S, GAVE_UP = 10, -1
QUERIES = {
    "diazepam": "CN1C(=O)CN=C(c2ccccc2)c2cc(Cl)ccc21",
    "ciprofloxacin": "O=C(O)c1cn(C2CC2)c2cc(N3CCNCC3)c(F)cc2c1=O",
    "imatinib": "Cc1ccc(NC(=O)c2ccc(CN3CCN(C)CC3)cc2)cc1Nc1nccc(-c2cccnc2)n1",
}


def run(setup: Setup) -> Iterator[Table]:
    yield pairs(setup)
    yield library(setup)
    yield series(setup)
    yield listing()


def parsed(smiles: Sequence[str]) -> list[Any]:
    return [chemistry().MolFromSmiles(one) for one in smiles]


def rows(setup: Setup, name: str) -> list[dict[str, str]]:
    texts = [path.read_text().splitlines() for path in setup.files(name)]
    return list(csv.DictReader(texts[0], delimiter="\t")) if texts else []


def ours(a: Any, other: Any, property: str = "common_edge_subgraph", **params: Any) -> int:
    found = list(maxenum.maximal(a, property, other=other, top=1, **EXACT, **params))
    return len(found[0]) if found else 0


def find_mcs(*molecules: Any) -> int:
    from rdkit.Chem import rdFMCS

    exact = rdFMCS.BondCompare.CompareOrderExact
    found = rdFMCS.FindMCS(molecules, bondCompare=exact, timeout=PATIENCE_S)
    return GAVE_UP if found.canceled else int(found.numBonds)


def rascal(a: Any, b: Any) -> int:
    from rdkit.Chem import rdRascalMCES

    options = rdRascalMCES.RascalOptions()
    options.similarityThreshold, options.completeAromaticRings = 0, False
    options.maxBondMatchPairs, options.timeout = 100_000, PATIENCE_S
    found = rdRascalMCES.FindMCES(a, b, options)
    # It finds nothing where one bond is all that is shared.
    return GAVE_UP if not found or found[0].timedOut else len(found[0].bondMatches())


def compare(
    name: str, mine: Callable[[], int], peer: Callable[[], int], known: str | None = None
) -> tuple[Timing, Timing]:
    first, second = measure(mine), measure(peer)
    agreed_count(name, first, int(known) if known else None, None if second.count < 0 else second)
    return first, second


def add(table: Table, title: str, timings: list[tuple[Timing, Timing]]) -> tuple[float, float]:
    """Adds a row, and returns our lead in geometric mean and in total."""
    mine, theirs = (sum(pair[side].seconds for pair in timings) for side in (0, 1))
    leads = [peer.seconds / own.seconds for own, peer in timings]
    slowest = max(own.seconds for own, _ in timings)
    table.add(title, len(timings), mine, slowest, theirs, geometric_mean(leads), min(leads))
    return geometric_mean(leads), theirs / mine


def new_table(title: str) -> Table:
    return Table(
        f"{title} (CPU seconds; RDKit stops at {PATIENCE_S})",
        *("Peer", "Cases", "maxenum", "Our slowest", "Peer's total", "Mean lead", "Least lead"),
    )


def pairs(setup: Setup) -> Table:
    cases = rows(setup, "pairs.tsv") or [
        {"name": f"{a}, {b}", "a": DRUGS[a], "b": DRUGS[b]} for a, b in combinations(DRUGS, 2)
    ]
    connected, apart = [], []
    for row in cases:
        name, (a, b) = row["name"], parsed([row["a"], row["b"]])
        mine = partial(ours, a, b)
        connected.append(compare(name, mine, partial(find_mcs, a, b), row.get("connected")))
        if (known := row.get("disconnected")) != "":
            apart.append(
                compare(name, partial(mine, connected=False), partial(rascal, a, b), known)
            )
    table = new_table("One largest match of a pair")
    mean, total = add(table, "FindMCS, connected", connected)
    table.at_least("FindMCS / maxenum, geometric mean", mean, 2)
    table.at_least("FindMCS / maxenum, in total", total, 20)
    table.at_least("RASCAL / maxenum, geometric mean", add(table, "RASCAL", apart)[0], 2)
    return table


def library(setup: Setup) -> Table:
    lines = [line for path in setup.files("library.smi") for line in path.read_text().splitlines()]
    compounds = parsed([line.split()[0] for line in lines] or list(DRUGS.values()))

    def loop(size: Callable[[Any, Any], int], query: Any) -> int:
        return sum(size(query, compound) for compound in compounds)

    timings = [
        compare(name, partial(loop, ours, query), partial(loop, find_mcs, query))
        for name, query in zip(QUERIES, parsed(list(QUERIES.values())), strict=True)
    ]
    table = new_table(f"A Python loop of one query over {len(compounds):,} molecules")
    table.at_least("FindMCS / maxenum, in total", add(table, "FindMCS", timings)[1], 3)
    return table


def series(setup: Setup) -> Table:
    timings = []
    for row in rows(setup, "series.tsv") or [{"smiles": " ".join(list(DRUGS.values())[:4])}]:
        first, *others = parsed(row["smiles"].split())
        mine, peer = partial(ours, first, others, "common_core"), partial(find_mcs, first, *others)
        timings.append(compare(row.get("name", "drugs"), mine, peer, row.get("bonds")))
    table = new_table("The largest core of a series")
    table.at_least("FindMCS / maxenum, in total", add(table, "FindMCS", timings)[1], 1)
    return table


def listing() -> Table:
    table = Table("Counting all matches (CPU seconds)", "Pair", "Matches", "branch", "reverse")
    leads = []
    for names in ("morphine", "codeine"), ("cholesterol", "cortisol"), ("paclitaxel", "docetaxel"):
        a, b = parsed([DRUGS[name] for name in names])
        count = partial(maxenum.count, a, "common_edge_subgraph", other=b, **EXACT)
        branch, reverse = (measure(partial(count, algorithm=one)) for one in ("branch", "reverse"))
        table.add(", ".join(names), agreed_count(names[0], branch, reverse), branch, reverse)
        leads.append(reverse.seconds / branch.seconds)
    table.at_least("reverse / branch, geometric mean", geometric_mean(leads), 10)
    return table
