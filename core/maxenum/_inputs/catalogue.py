"""Every text format with a grammar of its own. The others are layouts of rows and cells."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from maxenum._inputs.formats import (
    baskets,
    compounds,
    dimacs,
    dot,
    gexf,
    gml,
    graph6,
    graphml,
    json_graph,
    konect,
    matrix_market,
    metis,
    molecules,
    pajek,
    tgf,
    ucinet,
)
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.series import Entry
from maxenum._inputs.text import Text

Found = RawGraph | Iterable[Entry]
"""The graph, or an entry for each where a file can hold several."""


@dataclass(frozen=True)
class TextFormat:
    read: Callable[[Text, ReadOptions, Limits], Found]
    suffixes: str = ""
    """They count only where no format recognises the content."""
    recognises: Callable[[Text], object] = lambda text: False
    noun: str = "graph"


FORMATS = {
    "mtx": TextFormat(matrix_market.read, ".mtx", matrix_market.looks_like),
    "konect": TextFormat(konect.read, "", konect.looks_like),
    "json": TextFormat(json_graph.read, ".json .cyjs", json_graph.looks_like),
    "dot": TextFormat(dot.read, ".dot .gv", dot.looks_like),
    "mol": TextFormat(molecules.read_mol, ".mol", molecules.looks_like_mol, "molecule"),
    "pajek": TextFormat(pajek.read, ".net .paj", pajek.looks_like, "network"),
    "gml": TextFormat(gml.read, ".gml", gml.looks_like),
    "dimacs": TextFormat(dimacs.read, ".clq .col .dimacs", dimacs.looks_like),
    "cx": TextFormat(json_graph.read, ".cx .cx2"),
    "hif": TextFormat(json_graph.read, ".hif"),
    "dl": TextFormat(ucinet.read, ".dl", ucinet.looks_like),
    "tgf": TextFormat(tgf.read, ".tgf", tgf.looks_like),
    "inchi": TextFormat(compounds.read_inchi, ".inchi", compounds.looks_like_inchi, "molecule"),
    "pdb": TextFormat(compounds.read_pdb, ".pdb .ent", compounds.looks_like_pdb, "molecule"),
    "mol2": TextFormat(compounds.read_mol2, ".mol2", compounds.looks_like_mol2, "molecule"),
    "compounds": TextFormat(compounds.read_table, "", compounds.looks_like_table, "molecule"),
    "pace": TextFormat(dimacs.read, ".gr"),
    "metis": TextFormat(metis.read, ".metis"),
    "graphml": TextFormat(graphml.read, ".graphml"),
    "gexf": TextFormat(gexf.read, ".gexf"),
    "graph6": TextFormat(graph6.read, ".g6 .d6"),
    "sparse6": TextFormat(graph6.read, ".s6"),
    "baskets": TextFormat(baskets.read),
    "smiles": TextFormat(molecules.read_smiles, ".smi .smiles", noun="molecule"),
    "sdf": TextFormat(molecules.read_mol, ".sdf .sd", noun="molecule"),
}
"""Tried in this order."""
SUFFIXES = {suffix: name for name, format in FORMATS.items() for suffix in format.suffixes.split()}
