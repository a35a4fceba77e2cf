// The marks of a skeletal formula, over halos that show the matched atoms and bonds.

import { svg } from "../base/dom.js";

const segment = (a, b) => `M${a.x} ${a.y}L${b.x} ${b.y}`;

/** The part of a bond left after trimming both ends, moved sideways by `shift`. */
function stroke(from, to, [trimFrom, trimTo], shift) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const at = (along) => ({ x: from.x + dx * along - dy * shift, y: from.y + dy * along + dx * shift });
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

/** The atom's number goes where no bond is. */
function numberMark(atom, neighbours, distance) {
  const angles = neighbours.map(({ x, y }) => Math.atan2(y - atom.y, x - atom.x)).sort((a, b) => a - b);
  const gaps = angles.map((angle, index) => {
    const next = angles[index + 1] ?? angles[0] + 2 * Math.PI;
    return { size: next - angle, middle: (angle + next) / 2 };
  });
  const angle = gaps.sort((a, b) => b.size - a.size)[0]?.middle ?? 0;
  const place = { x: atom.x + distance * Math.cos(angle), y: atom.y + distance * Math.sin(angle) };
  return svg("text.number", place, String(atom.name));
}

export function moleculeMarks(scene) {
  const { nodes, edges, highlight, unit } = scene;
  const ends = edges.map((bond) => [nodes[bond.source], nodes[bond.target]]);
  const neighbours = (atom) => ends.filter((pair) => pair.includes(atom)).flat().filter((end) => end !== atom);
  const labelled = (atom) => atom.element !== "C" || neighbours(atom).length === 0;

  const bondHalo = ([from, to]) =>
    highlight.hasEdge(from.name, to.name) &&
    svg("path.halo", { d: segment(from, to), "stroke-width": unit * 0.36 });
  const atomHalo = ({ name, x, y }) =>
    highlight.hues.has(name) &&
    svg("circle.halo", { cx: x, cy: y, r: unit * 0.29, "--hue": highlight.hues.get(name) }, svg("title", String(name)));
  const symbol = ({ element, x, y }) =>
    svg("text.atom", { x, y, "data-element": element, "font-size": unit * 0.4 }, element);

  return [
    ends.map(bondHalo),
    nodes.map(atomHalo),
    edges.map((bond) => bondMarks(bond, scene, labelled)),
    nodes.filter(labelled).map(symbol),
    unit > 24 && nodes.map((atom) => numberMark(atom, neighbours(atom), unit * 0.29 + 7)),
  ];
}
