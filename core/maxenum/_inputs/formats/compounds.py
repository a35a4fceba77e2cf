"""Molecules in a table's column, as InChI, and in PDB and MOL2 files."""

import re
from collections.abc import Iterator
from functools import partial

from maxenum._errors import GraphError
from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import chemistry, from_molecule, from_smiles
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.series import Entry
from maxenum._inputs.tabular.delimiter import cut
from maxenum._inputs.tabular.margins import TITLE_ROWS, note_titles
from maxenum._inputs.text import Text

STRUCTURE = re.compile(r"(?i)(?:[a-z]+[_ ]?)?(?:smiles|inchi)(?:[_ ]?string)?")
NAME = re.compile(r"(?i).*(name|title|id)|compound|drug|cas")
ATOM = re.compile(r"^(?:ATOM  |HETATM)[ \d]{4}\d .{18}(?:[ \d-]{4}\.\d{3}){3}", re.MULTILINE)


def looks_like_table(text: Text) -> bool:
    """The header may follow titles. With a source and a target, the rows are rather edges."""
    for line in text.head_lines[: TITLE_ROWS + 1]:
        names = [name.strip(' "').lower() for name in re.split(r"[,;\t]", line)]
        if any(map(STRUCTURE.fullmatch, names)) and len(names) > 1:
            return not {"source", "target"} & set(names)
        if sum(map(bool, names)) > 1 and not line.startswith("#"):
            break
    return False


def read_table(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    rows = cut(text, options.delimiter, limits)
    first_rows = map(rows.row, range(min(len(rows), TITLE_ROWS + 1)))
    headers = ((n, row) for n, row in enumerate(first_rows) if any(map(STRUCTURE.fullmatch, row)))
    titles, header = next(headers, (0, []))
    text.notes += note_titles(rows, titles)
    body = rows[titles + 1 :]
    columns = [n for n, name in enumerate(header) if STRUCTURE.fullmatch(name)]
    if not columns:
        raise GraphError("A table of compounds needs a column named SMILES or InChI.")
    column = min(columns, key=lambda n: "smiles" not in header[n].lower())
    others = sorted(
        set(range(len(header))) - set(columns), key=lambda n: (not NAME.fullmatch(header[n]), n)
    )
    names = rows.words.at(body.column(others[0])) if others else [""] * len(body)
    for line, name, cell in zip(body.lines, names, rows.words.at(body.column(column)), strict=True):
        yield Entry(partial(_of_notation, cell), name, f"row {line}")


def looks_like_inchi(text: Text) -> bool:
    return text.head.lstrip().startswith("InChI=1")


def read_inchi(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    for line, content in text.lines():
        if words := content.split():
            yield Entry(partial(_of_notation, words[0]), " ".join(words[1:]), f"line {line}")


def looks_like_pdb(text: Text) -> bool:
    return text.head.startswith("HEADER    ") or (
        ("ATOM  " in text.head or "HETATM" in text.head) and bool(ATOM.search(text.head))
    )


def read_pdb(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    content = text.read()
    limits.check("nodes", len(ATOM.findall(content)))
    if "CONECT" not in content:
        text.notes.append("The PDB file lists no bonds, so they were taken from the distances.")
    yield Entry(partial(_parsed, "MolFromPDBBlock", content, "pdb"))


def looks_like_mol2(text: Text) -> bool:
    return "@<TRIPOS>MOLECULE" in text.head


def read_mol2(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    for block in text.read().split("@<TRIPOS>MOLECULE")[1:]:
        name = block.lstrip(" ")[1:].partition("\n")[0].strip()
        yield Entry(
            partial(_parsed, "MolFromMol2Block", f"@<TRIPOS>MOLECULE{block}\n", "mol2"), name
        )


def _of_notation(notation: str) -> Graph:
    if not notation:
        raise GraphError("The structure is missing.")
    inchi = notation.startswith("InChI=")
    return _parsed("MolFromInchi", notation, "inchi") if inchi else from_smiles(notation)


def _parsed(parser: str, content: str, format: str) -> Graph:
    parse = getattr(chemistry(), parser)
    from rdkit import rdBase

    with rdBase.BlockLogs():
        molecule = parse(content, sanitize=False, removeHs=False)
    if molecule is None:
        raise GraphError(f"The molecule is not valid {format.upper()}, or is cut short.")
    return from_molecule(molecule, format)
