"""SMILES, MOL and SDF files. RDKit reads the one molecule that is chosen."""

import re

from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import chemistry, from_molecule, from_smiles
from maxenum._inputs.faults import at_line, check_index
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.text import Text

MOL_MARK = re.compile(r"^(?:[ \d]{6,}.{0,30}V[23]000|M  END)[ \t]*$", re.MULTILINE | re.IGNORECASE)
COUNTS_LINE = re.compile(r"[ \d]{6}.*V[23]000\s*", re.IGNORECASE)
SMILES = re.compile(r"(?=[A-Z\[cnos*])(?:\[[^\]\s]+\]|Cl|Br|[BCNOPSFIcnops*()=#@/\\.%\d-])++")
STRUCTURE = re.compile(r"[A-Za-z].*[(=#\[]|(\d)[A-Za-z]{2,}\1")


def _entries(lines: list[str]) -> list[list[str]]:
    entries = [re.split(r"[\s,;]+", line.strip()) for line in lines if line.lstrip()[0] != "#"]
    return entries[1:] if entries and entries[0][0].lower() == "smiles" else entries


def looks_like_smiles(text: Text) -> bool:
    """Names such as "CO" are valid SMILES too, so it takes more to settle it."""
    entries = _entries(text.head_lines[:50])
    if not entries or not all(SMILES.fullmatch(entry[0]) for entry in entries):
        return False
    if any(
        len(entry) > 1 and SMILES.fullmatch(entry[1]) and not entry[1].isdigit()
        for entry in entries
    ):
        return False
    alone = all(len(entry) == 1 for entry in entries)
    named = all(e[0].upper().count("C") > 1 and re.fullmatch("[a-z]{4,}", e[-1]) for e in entries)
    return alone or named or any(STRUCTURE.search(entry[0][:500]) for entry in entries)


def read_smiles(text: Text, options: ReadOptions, limits: Limits, notes: list[str]) -> Graph:
    count, chosen = 0, ""
    for _, content in text.lines():
        for smiles, *_name in _entries([content]) if content.strip() else ():
            chosen = smiles if count == (options.index or 0) else chosen
            count += 1
    notes += check_index(count, options.index, "molecule")
    graph = from_smiles(chosen.strip('"'), notes)
    limits.check("nodes", len(graph.names))
    return graph


def read_mol(text: Text, options: ReadOptions, limits: Limits, notes: list[str]) -> Graph:
    chem = chemistry()
    from rdkit import rdBase

    count, start, begun, separated = 0, 1, False, False
    block: list[str] = []
    for line, content in text.lines():
        if content.startswith("$$$$"):
            count, begun, separated = count + begun, False, True
            continue
        begun = begun or bool(content.strip())
        if count == (options.index or 0):
            start = start if block else line
            block.append(content)
    notes += check_index(count + begun, options.index, "molecule")
    if separated and begun:
        notes.append("The last molecule does not end with $$$$; the file may be cut short.")
    # The three lines before the counts are often blank, and then lost or doubled in copying.
    counts = next((n for n, content in enumerate(block) if COUNTS_LINE.fullmatch(content)), 3)
    for declared in re.findall(r"V30 COUNTS (\d{1,18}) (\d{1,18})", "\n".join(block)):
        if sum(map(int, declared)) > len(block):
            limits.check("nodes", int(declared[0]))
            raise at_line(start, "the molecule declares more than it lists; it may be cut short.")
    with rdBase.BlockLogs():
        body = "\n".join(["", "", "", *filter(str.strip, block[counts:]), ""])
        molecule = chem.MolFromMolBlock(body, sanitize=False, removeHs=False, strictParsing=False)
    if molecule is None:
        raise at_line(start, "the molecule that starts here is malformed or cut short.")
    limits.check("nodes", molecule.GetNumAtoms())
    return from_molecule(molecule, "sdf" if separated else "mol", notes)
