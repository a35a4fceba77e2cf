"""Coordinates for a skeletal formula, from RDKit."""

from collections.abc import Sequence
from importlib.util import find_spec

import numpy as np

from maxenum._graphs.model import Graph
from maxenum._graphs.molecules import chemistry
from maxenum._outputs.drawing.layout import Points

RDKIT_BOND_LENGTH = 1.5


def can_depict(graph: Graph) -> bool:
    """A molecule is known by its attributes, so that one that was sent inline counts too."""
    has_atoms = {"element", "in_ring"} <= graph.node_attributes.keys()
    has_bonds = "order" in graph.edge_attributes or not len(graph.edges)
    return has_atoms and has_bonds and find_spec("rdkit") is not None


def depict(atoms: int, bonds: Sequence[tuple[int, int, object]]) -> tuple[Points, list[int]]:
    """Each atom's place, and the side of each (atom, atom, order) that its smallest ring is on."""
    chem = chemistry()
    from rdkit.Chem import rdDepictor

    # Without their hydrogens and charges, real elements could fail RDKit's valence rules.
    skeleton = chem.RWMol()
    for _ in range(atoms):
        skeleton.AddAtom(chem.Atom(0))
    for u, v, order in bonds:
        skeleton.AddBond(u, v, chem.BondType.names.get(str(order).upper(), chem.BondType.SINGLE))
    skeleton.UpdatePropertyCache(strict=False)
    rings = sorted(map(list, chem.GetSymmSSSR(skeleton)), key=len)
    rdDepictor.Compute2DCoords(skeleton, useRingTemplates=True)
    rdDepictor.StraightenDepiction(skeleton)
    points = skeleton.GetConformer().GetPositions()[:, :2] / RDKIT_BOND_LENGTH

    def ring_side(u: int, v: int) -> int:
        ring = next((ring for ring in rings if u in ring and v in ring), None)
        if ring is None:
            return 0
        along, inward = points[v] - points[u], points[ring].mean(axis=0) - points[u]
        return int(np.sign(along[0] * inward[1] - along[1] * inward[0]))

    return points, [ring_side(u, v) for u, v, _ in bonds]
