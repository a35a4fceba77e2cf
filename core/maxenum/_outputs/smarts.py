"""What molecules have in common, as a SMARTS pattern."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any, TypeVar

from maxenum._errors import RequestError
from maxenum._graphs.model import Column, Graph, Value
from maxenum._graphs.molecules import chemistry
from maxenum._inputs import as_graph

_BOND_SYMBOLS = {"single": "-", "double": "=", "triple": "#", "quadruple": "$", "aromatic": ":"}
_LOOSELY = {"single": "aromatic", "aromatic": "single"}
_ANY = "any"

Key = TypeVar("Key")


@dataclass(frozen=True)
class _Part:
    """An atom with its element, or a bond with its order."""

    kind: str
    in_ring: bool


def to_smarts(
    mapping: Iterable[Any],
    graph: object,
    other: object = None,
    *,
    rings: bool = False,
    node_label: str | Sequence[str] | None = "element",
    edge_label: str | Sequence[str] | None = "order",
) -> str:
    """A SMARTS pattern that matches both molecules where `mapping` does.

    `mapping` is a solution of `common_subgraph` or `common_edge_subgraph` for `graph` and `other`.
    Where matched atoms or bonds differ, the pattern allows both kinds. With `rings`, it also says
    whether each is in a ring, wherever the molecules agree on that.

    Without `other`, `mapping` is a solution of `common_core`, and the pattern matches each molecule
    that has this core. Give the labels of that search: what it did not compare is left open.

    >>> from rdkit import Chem
    >>> to_smarts([[0, 0], [1, 1]], Chem.MolFromSmiles("C=O"), Chem.MolFromSmiles("CN"))
    '[#6]-,=[#7,#8]'
    """
    chem = chemistry()
    atoms, bonds = _parts(as_graph(graph), "graph")
    if other is None:
        mapping = [[bond, bond] for bond in mapping]
        atoms, other_atoms = _alternatives(atoms, node_label, "element")
        bonds, other_bonds = _alternatives(bonds, edge_label, "order")
    else:
        other_atoms, other_bonds = _parts(as_graph(other), "other")
    images, matched = _read_mapping(mapping, bonds)

    pattern = chem.RWMol()
    places = {}
    for atom, image in sorted(images.items()):
        if atom not in atoms or image not in other_atoms:
            raise _not_a_mapping(f"there is no atom {atom} or no atom {image}")
        query = _atom_query(atoms[atom], other_atoms[image], rings)
        places[atom] = pattern.AddAtom(chem.AtomFromSmarts(query))
    for u, v in matched:
        bond, image_bond = bonds.get(_ends(u, v)), other_bonds.get(_ends(images[u], images[v]))
        if bond is None or image_bond is None:
            raise _not_a_mapping(f"the bond {u}-{v} is not matched by a bond")
        count = pattern.AddBond(places[u], places[v])
        pattern.ReplaceBond(count - 1, chem.BondFromSmarts(_bond_query(bond, image_bond, rings)))
    return str(chem.MolToSmarts(pattern))


def _parts(graph: Graph, role: str) -> tuple[dict[object, _Part], dict[frozenset[object], _Part]]:
    def described(columns: Mapping[str, Column], kind: str, count: int) -> list[_Part]:
        if count and not {kind, "in_ring"} <= columns.keys():
            raise RequestError(f"`{role}` is not a molecule: it lacks `{kind}` or `in_ring`.")
        return [
            _Part(str(_value(columns[kind], item)), bool(_value(columns["in_ring"], item)))
            for item in range(count)
        ]

    ends = [_ends(graph.names[u], graph.names[v]) for u, v in graph.edges.tolist()]
    atoms = described(graph.node_attributes, "element", len(graph.names))
    bonds = described(graph.edge_attributes, "order", len(ends))
    return dict(zip(graph.names, atoms, strict=True)), dict(zip(ends, bonds, strict=True))


def _alternatives(
    parts: Mapping[Key, _Part], label: str | Sequence[str] | None, kind: str
) -> tuple[dict[Key, _Part], dict[Key, _Part]]:
    """Each part, and what else can stand in its place when only `label` is compared."""
    compared = [label] if isinstance(label, str) else label or []

    def alternative(part: _Part) -> _Part:
        if kind in compared:
            return part
        loose = _LOOSELY.get(part.kind, part.kind) if "loose_order" in compared else _ANY
        return replace(part, kind=loose)

    return dict(parts), {key: alternative(part) for key, part in parts.items()}


def _value(column: Column, item: int) -> Value:
    return column.values[column.codes[item]] if column.codes[item] >= 0 else ""


def _ends(u: object, v: object) -> frozenset[object]:
    return frozenset((u, v))


def _read_mapping(
    mapping: Iterable[Any], bonds: Mapping[frozenset[object], _Part]
) -> tuple[dict[Any, Any], list[tuple[Any, Any]]]:
    """The image of each matched atom, and the matched bonds."""
    pairs: set[tuple[Any, Any]] = set()
    matched: set[tuple[Any, Any]] = set()
    for element in mapping:
        match element:
            case [[int(u) | str(u), int(v) | str(v)], [int(x) | str(x), int(y) | str(y)]]:
                pairs |= {(u, x), (v, y)}
                matched.add((u, v))
            case [int(u) | str(u), int(x) | str(x)]:
                pairs.add((u, x))
            case _:
                raise _not_a_mapping(f"{element!r} is neither [u, x] nor [[u, v], [x, y]]")
    images = dict(pairs)
    if len(set(images.values())) != len(pairs):
        raise _not_a_mapping("it is not one-to-one")
    induced = (ends for ends in combinations(sorted(images), 2) if _ends(*ends) in bonds)
    return images, sorted(matched or induced)


def _atom_query(atom: _Part, image: _Part, rings: bool) -> str:
    table = chemistry().GetPeriodicTable()
    ring = f";{'R' if atom.in_ring else '!R'}" if rings and atom.in_ring == image.in_ring else ""
    if image.kind == _ANY:
        return f"[*{ring}]"
    numbers = {
        0 if part.kind == "*" else table.GetAtomicNumber(part.kind) for part in (atom, image)
    }
    return f"[{','.join(f'#{number}' for number in sorted(numbers))}{ring}]"


def _bond_query(bond: _Part, image: _Part, rings: bool) -> str:
    symbols = {_BOND_SYMBOLS.get(part.kind, "~") for part in (bond, image)}
    ring = f";{'@' if bond.in_ring else '!@'}" if rings and bond.in_ring == image.in_ring else ""
    return ("~" if "~" in symbols else ",".join(sorted(symbols))) + ring


def _not_a_mapping(reason: str) -> RequestError:
    return RequestError(
        f"This is not a mapping between the two molecules: {reason}. "
        "Pass a solution with the `graph` and `other` that it came from, in that order."
    )
