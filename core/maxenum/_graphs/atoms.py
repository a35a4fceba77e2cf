"""A molecule's heavy atoms and their bonds. A search of two small molecules takes less time than
asking RDKit for all their attributes, so each is read when it is first used."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from maxenum._graphs.model import Column, Pairs, Value

_FEW_ATOMS = 128
_MOST_CIP_STEPS = 1_250_000
_ORDERS = {1.0: "single", 1.5: "aromatic", 2.0: "double", 3.0: "triple"}


class Structure:
    """`molecule` is our own sanitized copy. `chem` is the module rdkit.Chem."""

    def __init__(self, chem: Any, molecule: Any) -> None:
        self.chem, self.molecule = chem, molecule
        self.atoms = list(map(molecule.GetAtomWithIdx, range(molecule.GetNumAtoms())))
        self.numbers: list[int] = list(map(chem.Atom.GetAtomicNum, self.atoms))
        self.hydrogens = self.numbers.count(1)
        if self.hydrogens:
            self.atoms = [atom for atom in self.atoms if atom.GetAtomicNum() != 1]
            self.numbers = [number for number in self.numbers if number != 1]
        self.edges, self.orders = self._from_matrix() or self._from_bonds()

    @cached_property
    def bonds(self) -> list[Any]:
        indices = [atom.GetIdx() for atom in self.atoms]
        between = self.molecule.GetBondBetweenAtoms
        return [between(indices[u], indices[v]) for u, v in self.edges.tolist()]

    def _from_matrix(self) -> tuple[Pairs, list[str]] | None:
        """One call gives all the bonds of a small molecule, unless one is dative or the like."""
        if self.hydrogens or not 0 < len(self.atoms) <= _FEW_ATOMS:
            return None
        matrix = self.chem.GetAdjacencyMatrix(self.molecule, True, 0, True)
        cells = (matrix != 0).ravel().nonzero()[0]
        if len(cells) != 2 * self.molecule.GetNumBonds():
            return None
        pairs = _cell_pairs(len(matrix)).take(cells, axis=0)
        upper = pairs[:, 0] < pairs[:, 1]
        try:
            orders = list(map(_ORDERS.__getitem__, matrix.take(cells[upper]).tolist()))
        except KeyError:
            return None
        return pairs.compress(upper, axis=0), orders

    def _from_bonds(self) -> tuple[Pairs, list[str]]:
        place = {atom.GetIdx(): number for number, atom in enumerate(self.atoms)}
        # RDKit finds a bond by its number in linear time, but an atom's bonds at once.
        found = sorted(
            (u, v, bond.GetBondType().name.lower())
            for u, atom in enumerate(self.atoms)
            for bond in atom.GetBonds()
            if (v := place.get(bond.GetOtherAtomIdx(atom.GetIdx()), -1)) > u
        )
        edges = np.array([one[:2] for one in found], np.uint32).reshape(-1, 2)
        return edges, [one[2] for one in found]


Reader = Callable[[Structure], Column]


class LazyColumns(Mapping[str, Column]):
    def __init__(self, readers: Mapping[str, Reader], structure: Structure) -> None:
        self._readers, self._structure = readers, structure
        self._columns: dict[str, Column] = {}

    def __getitem__(self, name: str) -> Column:
        if name not in self._columns:
            self._columns[name] = self._readers[name](self._structure)
        return self._columns[name]

    def __contains__(self, name: object) -> bool:
        return name in self._readers

    def __iter__(self) -> Iterator[str]:
        return iter(self._readers)

    def __len__(self) -> int:
        return len(self._readers)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


@cache
def _cell_pairs(side: int) -> NDArray[np.uint32]:
    return np.stack(np.divmod(np.arange(side * side, dtype=np.uint32), side), axis=1)


@cache
def _symbol(number: int) -> str:
    from rdkit.Chem import GetPeriodicTable

    return str(GetPeriodicTable().GetElementSymbol(number))


def _column(found: Sequence[Any]) -> Column:
    values: list[Value] = sorted(set(found) - {None})
    codes: dict[Value | None, int] = dict(zip(values, range(len(values)), strict=True))
    codes[None] = -1
    return Column(np.fromiter(map(codes.__getitem__, found), np.int32, len(found)), values)


def _chirality(structure: Structure) -> Column:
    chem = structure.chem
    centres = [atom.GetIdx() for atom in structure.atoms if atom.GetChiralTag()]
    labels: dict[int, str] = {}
    if centres:
        copy = chem.Mol(structure.molecule)
        chem.AssignStereochemistry(copy, cleanIt=True, force=True)
        try:
            chem.AssignCIPLabels(copy, centres, maxRecursiveIterations=_MOST_CIP_STEPS)
        except RuntimeError:  # A very symmetric cage. RDKit's older rules always end.
            chem.AssignStereochemistry(copy, cleanIt=True, force=True)
        for index in centres:
            if (atom := copy.GetAtomWithIdx(index)).HasProp("_CIPCode"):
                labels[index] = atom.GetProp("_CIPCode").upper()
    return _column([labels.get(atom.GetIdx()) for atom in structure.atoms])


ATOMS: Mapping[str, Reader] = {
    "element": lambda one: _column(list(map(_symbol, one.numbers))),
    "in_ring": lambda one: _column([atom.IsInRing() for atom in one.atoms]),
    "charge": lambda one: _column([atom.GetFormalCharge() for atom in one.atoms]),
    "isotope": lambda one: _column([atom.GetIsotope() for atom in one.atoms]),
    "chirality": _chirality,
    "atom_index": lambda one: _column([atom.GetIdx() for atom in one.atoms]),
}
BONDS: Mapping[str, Reader] = {
    "order": lambda one: _column(one.orders),
    "in_ring": lambda one: _column([bond.IsInRing() for bond in one.bonds]),
    "loose_order": lambda one: _column([name.replace("aromatic", "single") for name in one.orders]),
}
