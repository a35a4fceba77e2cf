// The marks of a skeletal formula, over halos that show the matched atoms and bonds.

import { svg } from "../base/dom.js";

const NUMBER_PLACES = 24;

const segment = (a, b) => `M${a.x} ${a.y}L${b.x} ${b.y}`;

/** The part of a bond left after trimming both ends, moved sideways by `shift`. */
function stroke(from, to, [trimFrom, trimTo], shift) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const at = (along) => ({
    x: from.x + dx * along - dy * shift,
    y: from.y + dy * along + dx * shift,
  });
  return segment(at(trimFrom), at(length - trimTo));
}

function bondMarks(bond, { nodes, unit }, labelled) {
  const [from, to] = [nodes[bond.source], nodes[bond.target]];
  const gap = unit * 0.16;
  const trims = (least) => [from, to].map((atom) => (labelled(atom) ? unit * 0.26 : least));
  const line = (shift, least = 0) => svg("path.bond", { d: stroke(from, to, trims(least), shift) });
  if (bond.value === "triple") return [line(-gap), line(0), line(gap)];
  if (bond.value !== "double" && bond.value !== "aromatic") return line(0);
  if (bond.ring_side === 0) return [line(-gap / 2), line(gap / 2)];
  const inner = line(gap * bond.ring_side, gap);
  inner.classList.toggle("dashed", bond.value === "aromatic");
  return [line(0), inner];
}

/** The atom's number goes to the side where the other atoms are farthest. */
function numberMark(atom, atoms, distance) {
  const places = Array.from({ length: NUMBER_PLACES }, (_, index) => {
    const angle = (2 * Math.PI * index) / NUMBER_PLACES;
    const [x, y] = [atom.x + distance * Math.cos(angle), atom.y + distance * Math.sin(angle)];
    const others = atoms.filter((other) => other !== atom);
    return {
      x,
      y,
      crowding: others.reduce((sum, other) => sum + Math.hypot(other.x - x, other.y - y) ** -4, 0),
    };
  });
  const { x, y } = places.reduce((best, place) => (place.crowding < best.crowding ? place : best));
  return svg("text.number", { x, y }, String(atom.name));
}

export function moleculeMarks(scene) {
  const { nodes, edges, highlight, unit } = scene;
  const ends = edges.map((bond) => [nodes[bond.source], nodes[bond.target]]);
  const bonded = new Set(ends.flat());
  const labelled = (atom) => atom.element !== "C" || !bonded.has(atom);

  const bondHalo = ([from, to]) =>
    highlight.hasEdge(from.name, to.name) &&
    svg("path.halo", { d: segment(from, to), "stroke-width": unit * 0.36 });
  const atomHalo = ({ name, x, y }) =>
    highlight.nodes.has(name) &&
    svg(
      "circle.halo.paired",
      { cx: x, cy: y, r: unit * 0.29, "--rank": highlight.nodes.get(name) },
      svg("title", String(name)),
    );
  const symbol = ({ element, x, y }) =>
    svg("text.atom", { x, y, "data-element": element, "font-size": unit * 0.4 }, element);

  return [
    ends.map(bondHalo),
    nodes.map(atomHalo),
    edges.map((bond) => bondMarks(bond, scene, labelled)),
    nodes.filter(labelled).map(symbol),
    unit > 24 && nodes.map((atom) => numberMark(atom, nodes, unit * 0.29 + 7)),
  ];
}
