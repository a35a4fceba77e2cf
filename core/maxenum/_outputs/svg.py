"""One solution as a picture: marked in its surroundings, or on skeletal formulas."""

import colorsys
from collections.abc import Iterable, Mapping
from typing import Any
from xml.etree.ElementTree import Element

from maxenum._outputs.drawing import Drawing, Edge, draw
from maxenum._outputs.markup import add, document
from maxenum._outputs.subgraph import Subgraph, locate

_UNIT_PX = 40
_MARGIN_PX = 24
_LETTER_PX = 7
_LONGEST_LABEL = 24
_INK, _FAINT, _MARK, _HALO = "#1f2933", "#b8c0c8", "#d9480f", "#ffd8a8"
_ATOM_COLOURS: Mapping[object, str] = {"N": "#1c4fd8", "O": "#d01818", "S": "#8a6d00"}


def to_svg(solution: Iterable[Any], graph: object, other: object = None) -> str:
    """A picture of `graph` with the solution marked. Of a large graph it shows the surroundings.

    If the solution's elements are pairs, give the second graph as `other`: the two are drawn side
    by side, with partners in the same colour.
    """
    parts = locate(solution, graph, other)
    root = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", "font-family": "sans-serif"})
    add(root, "rect", width="100%", height="100%", fill="white")
    panels = [_Panel(part, paired=len(parts) == 2) for part in parts]
    left, height = 0.0, max(panel.height for panel in panels)
    for panel in panels:
        centre = f"translate({left + panel.width / 2:.1f} {height / 2:.1f})"
        panel.paint(add(root, "g", transform=centre, text_anchor="middle", stroke_linecap="round"))
        left += panel.width
    width, height = round(left), round(height)
    root.attrib |= {"width": str(width), "height": str(height), "viewBox": f"0 0 {width} {height}"}
    return document(root)


class _Panel:
    """One graph, around the origin. A point is a complex number."""

    def __init__(self, part: Subgraph, *, paired: bool) -> None:
        self._drawing: Drawing = draw(part.graph, list(part.nodes))
        labels = sorted(len(_label(node.name)) for node in self._drawing.nodes) or [0]
        unit = max(_UNIT_PX, _LETTER_PX * (labels[len(labels) // 2] + 2))
        self._points = [complex(node.x, node.y) * unit for node in self._drawing.nodes]
        self._is_molecule = self._drawing.style == "molecule"
        names, drawn = part.graph.names, {n.name: at for at, n in enumerate(self._drawing.nodes)}
        places = {node: drawn[names[node]] for node in part.nodes if names[node] in drawn}
        plain = _HALO if self._is_molecule else _MARK
        self._colours = {
            places[node]: _colour(rank) if paired else plain
            for rank, node in enumerate(part.nodes)
            if node in places
        }
        self._marked = {(places.get(u), places.get(v)) for u, v in part.links}
        if not part.directed:
            self._marked |= {(v, u) for u, v in self._marked}
        self._left_out = len(part.nodes) - len(places)
        reach = max((abs(point.real) for point in self._points), default=0)
        self.width = 2 * (reach + _MARGIN_PX) + _LETTER_PX * labels[-1]
        self.height = 2 * max((abs(point.imag) for point in self._points), default=0)
        self.height += 4 * _MARGIN_PX

    def paint(self, group: Element) -> None:
        (self._paint_molecule if self._is_molecule else self._paint_network)(group)
        if self._left_out:
            caption = f"{self._left_out:,} more nodes of the solution are not drawn."
            add(group, "text", caption, y=round(self.height / 2 - 8), font_size=12, fill=_INK)

    def _paint_network(self, group: Element) -> None:
        for edge in sorted(self._drawing.edges, key=self._is_marked):
            a, b = self._points[edge.source], self._points[edge.target]
            path = f"M{_xy(a)}c-26-34 26-34 0 0" if a == b else _line(a, b)
            if self._drawing.directed and a != b:
                back = (a - b) / abs(a - b)
                tip = b + 9 * back
                path += _line(tip + back * (8 + 3j), tip) + f"L{_xy(tip + back * (8 - 3j))}"
            colour, width = (_MARK, 2) if self._is_marked(edge) else (_FAINT, 1)
            add(group, "path", d=path, fill="none", stroke=colour, stroke_width=width)
        for place in range(len(self._points)):
            self._disc(group, place, 8 if place in self._colours else 5)
        labels = add(group, "g", stroke="white", stroke_width=3, paint_order="stroke")
        for place, node in enumerate(self._drawing.nodes):
            weight = "bold" if place in self._colours else "normal"
            self._write(labels, _label(node.name), self._points[place] + 20j, 11, _INK, weight)

    def _paint_molecule(self, group: Element) -> None:
        atoms, bonds = self._drawing.nodes, self._drawing.edges
        for bond in filter(self._is_marked, bonds):
            path = _line(self._points[bond.source], self._points[bond.target])
            add(group, "path", d=path, stroke=_HALO, stroke_width=14)
        for place in self._colours:
            self._disc(group, place, 11)
        bonded = {end for bond in bonds for end in (bond.source, bond.target)}
        written = {at for at, atom in enumerate(atoms) if atom.element != "C" or at not in bonded}
        for bond in bonds:
            self._paint_bond(group, bond, written)
        for place in sorted(written):
            element = atoms[place].element
            colour = _ATOM_COLOURS.get(element, _INK)
            self._write(group, element, self._points[place] + 5j, 15, colour, "normal")

    def _paint_bond(self, group: Element, bond: Edge, written: set[int]) -> None:
        a, b = self._points[bond.source], self._points[bond.target]
        along = (b - a) / (abs(b - a) or 1)
        shifts: list[float] = [-1, 0, 1] if bond.value == "triple" else [0]
        if bond.value in ("double", "aromatic"):
            shifts = [0, bond.ring_side] if bond.ring_side else [-0.5, 0.5]
        for shift in shifts:
            inner = bool(shift and bond.ring_side)
            trims = [10 if end in written else 5 * inner for end in (bond.source, bond.target)]
            aside = 6j * shift * along
            path = _line(a + trims[0] * along + aside, b - trims[1] * along + aside)
            dashes = "3 4" if inner and bond.value == "aromatic" else "none"
            add(group, "path", d=path, stroke=_INK, stroke_width=1.6, stroke_dasharray=dashes)

    def _is_marked(self, edge: Edge) -> bool:
        return (edge.source, edge.target) in self._marked

    def _disc(self, group: Element, place: int, radius: int) -> None:
        point, fill = self._points[place], self._colours.get(place, _FAINT)
        disc = add(group, "circle", cx=f"{point.real:.1f}", cy=f"{point.imag:.1f}", r=radius)
        disc.attrib |= {"fill": fill, "class": "chosen" if place in self._colours else "rest"}
        add(disc, "title", self._drawing.nodes[place].name)

    def _write(
        self, group: Element, text: object, at: complex, size: int, colour: str, weight: str
    ) -> None:
        x, y = f"{at.real:.1f}", f"{at.imag:.1f}"
        add(group, "text", text, x=x, y=y, font_size=size, fill=colour, font_weight=weight)


def _label(name: object) -> str:
    text = str(name)
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def _colour(rank: int) -> str:
    """Steps of the golden angle keep neighbouring ranks apart."""
    return "#" + bytes(round(255 * c) for c in colorsys.hls_to_rgb(rank * 0.382, 0.75, 0.8)).hex()


def _xy(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def _line(a: complex, b: complex) -> str:
    return f"M{_xy(a)}L{_xy(b)}"
