"""SMILES, MOL and SDF files. RDKit reads the one molecule that is chosen."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain

from maxenum._errors import GraphError
from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import chemistry, from_molecule, from_smiles
from maxenum._inputs.faults import at_line
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.series import Entry
from maxenum._inputs.text import Text

MOL_MARK = re.compile(r"^(?:[ \d]{6,}.{0,30}V[23]000|M  END)[ \t]*$", re.MULTILINE | re.IGNORECASE)
COUNTS_LINE = re.compile(r"[ \d]{6}.*V[23]000\s*", re.IGNORECASE)
SMILES = re.compile(r"(?=[A-Z\[cnos*])(?:\[[^\]\s]+\]|Cl|Br|[BCNOPSFIcnops*()=#@/\\.%\d-])++")
STRUCTURE = re.compile(r"[A-Za-z].*[(=#\[]|(\d)[A-Za-z]{2,}\1")


def _entries(lines: list[str]) -> list[list[str]]:
    entries = [re.split(r"[\s,;]+", line.strip()) for line in lines if line.lstrip()[0] != "#"]
    return entries[1:] if entries and entries[0][0].lower() == "smiles" else entries


def looks_like_mol(text: Text) -> bool:
    start = text.head[:200_000]
    # Both marks hold two spaces, and the pattern is slow on a long edge list.
    return ("  " in start or "000\n" in start[:2000]) and bool(MOL_MARK.search(start))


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


def read_smiles(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    for line, content in text.lines():
        for smiles, *name in _entries([content]) if content.strip() else ():
            yield Entry(partial(from_smiles, smiles.strip('"')), " ".join(name), f"line {line}")


def read_mol(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    start, separated = 1, False
    block: list[str] = []
    for line, content in chain(text.lines(), [(0, "$$$$")]):
        if not content.startswith("$$$$"):
            block.append(content)
            continue
        separated = separated or line > 0
        if any(map(str.strip, block)):
            cut = "The last molecule does not end with $$$$; the file may be cut short."
            text.notes += [cut] if separated and not line else []
            name = "" if COUNTS_LINE.fullmatch(block[0]) else block[0].strip()
            format = "sdf" if separated else "mol"
            yield Entry(partial(_from_block, "\n".join(block), start, format, limits), name)
        start, block = line + 1, []


def _from_block(content: str, start: int, format: str, limits: Limits) -> Graph:
    chem, block = chemistry(), content.split("\n")
    from rdkit import rdBase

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
    try:
        return from_molecule(molecule, format)
    except GraphError as error:
        raise at_line(start, str(error)) from error
