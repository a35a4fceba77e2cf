"""A molecule as the graph of its heavy atoms. RDKit is optional, and imported on first use."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from maxenum._errors import GraphError
from maxenum._graphs.atoms import ATOMS, BONDS, LazyColumns, Structure
from maxenum._graphs.model import Graph
from maxenum._graphs.wording import counted, quoted, warnings_first


def chemistry() -> Any:
    """The module rdkit.Chem."""
    try:
        from rdkit import Chem
    except ImportError as error:
        raise GraphError("Molecules need RDKit. Install the extra maxenum[chem].") from error
    return Chem


def from_smiles(smiles: str, notes: Iterable[str] = ()) -> Graph:
    chem = chemistry()
    from rdkit import rdBase

    smiles = smiles.strip()
    if stray := re.search(r"[^ -~\t]", smiles):
        raise _bad_smiles(smiles, stray.start() + 1, "this character is not allowed")
    with rdBase.BlockLogs():
        molecule = chem.MolFromSmiles(smiles, sanitize=False)
    if molecule is None:
        raise _bad_smiles(smiles, *_fault(smiles))
    return from_molecule(molecule, "smiles", notes, smiles)


def from_molecule(
    molecule: Any, format: str = "mol", notes: Iterable[str] = (), smiles: str = ""
) -> Graph:
    """Nodes are the heavy atoms, numbered from 0 in the molecule's own order."""
    notes = list(notes)
    graph = _graph_of(_perceived(molecule, smiles, notes), format, notes)
    return replace(
        graph,
        node_attributes=dict(graph.node_attributes),
        edge_attributes=dict(graph.edge_attributes),
    )


def from_held_molecule(molecule: Any) -> Graph:
    """The same for a caller's own molecule, which RDKit has most likely sanitized already."""
    # Perceiving aromaticity leaves this property behind.
    if not molecule.HasProp("numArom") or molecule.NeedsUpdatePropertyCache():
        return from_molecule(molecule)
    chem = chemistry()
    copy = chem.Mol(molecule, True)
    chem.SetAromaticity(copy)  # It may have been kekulized since.
    return _graph_of(copy, "mol", [])


def _graph_of(molecule: Any, format: str, notes: list[str]) -> Graph:
    structure = Structure(chemistry(), molecule)
    if structure.hydrogens:
        notes.append(f"{counted(structure.hydrogens, 'hydrogen atom')} left out.")
    if placeholders := structure.numbers.count(0):
        notes.append(f"{counted(placeholders, 'placeholder atom')} kept, with the element '*'.")
    return Graph(
        names=list(range(len(structure.atoms))),
        edges=structure.edges,
        node_attributes=LazyColumns(ATOMS, structure),
        edge_attributes=LazyColumns(BONDS, structure),
        format=format,
        notes=warnings_first(notes),
    )


def _perceived(molecule: Any, smiles: str, notes: list[str]) -> Any:
    """A copy with rings and aromaticity worked out."""
    chem = chemistry()
    from rdkit import rdBase

    copy = chem.Mol(molecule)
    try:
        with rdBase.BlockLogs():
            steps = chem.SANITIZE_ALL
            # Drawn structures, of metal complexes above all, often break RDKit's rules of valence.
            problems = () if smiles else chem.DetectChemistryProblems(copy)
            if any(problem.GetType() == "AtomValenceException" for problem in problems):
                notes.append("An atom has an unusual valence; its bonds were kept as drawn.")
                steps ^= chem.SANITIZE_PROPERTIES
            chem.SanitizeMol(copy, steps)
    except (ValueError, RuntimeError) as error:
        reason = " ".join(str(error).split())
        cause = getattr(error, "cause", None)
        atoms = [cause.GetAtomIdx()] if cause and hasattr(cause, "GetAtomIdx") else []
        if cause and hasattr(cause, "GetAtomIndices"):
            atoms = list(cause.GetAtomIndices())
        starts = [token.start() + 1 for token in _TOKEN.finditer(smiles) if token["atom"]]
        if atoms and atoms[0] < len(starts):
            raise _bad_smiles(smiles, starts[atoms[0]], reason) from error
        raise GraphError(f"The molecule is not valid: {reason}. Correct its structure.") from error
    return copy


_TOKEN = re.compile(
    r"(?P<atom>\[[^\[\]]*\]|Cl|Br|[BCNOPSFIbcnops*])|(?P<ring>%\d\d|%\(\d+\)|\d)"
    r"|(?P<bond>->|<-|[-=#$:/\\.~])|."
)


def _fault(smiles: str) -> tuple[int, str]:
    """Where a SMILES that RDKit refused goes wrong; RDKit tells only its log, and not always."""
    from rdkit import rdBase

    branches: list[int] = []
    rings: dict[str, int] = {}
    after_atom, position = False, 1
    for token in _TOKEN.finditer(smiles.split()[0]):
        text, position = token[0], token.start() + 1
        if token["atom"]:
            with rdBase.BlockLogs():
                if chemistry().MolFromSmiles(text, sanitize=False) is None:
                    return position, f"{quoted(text)} is not an atom"
        elif token["ring"] and position > 1:
            if rings.pop(text, None) is None:
                rings[text] = position
        elif text == "(" and after_atom:
            branches.append(position)
        elif text == ")" and after_atom and branches:
            branches.pop()
        elif not (token["bond"] and (after_atom or smiles[: position - 1].endswith("("))):
            return position, f"{quoted(text)} is not expected there"
        after_atom = not token["bond"] and text != "("
    if branches:
        return branches[-1], "this parenthesis is never closed"
    if rings:
        return min(rings.values()), "this ring is never closed"
    return position, "it cannot end like this"


def _bad_smiles(smiles: str, position: int, reason: str) -> GraphError:
    return GraphError(f"The SMILES {quoted(smiles)} is wrong at position {position}: {reason}.")
