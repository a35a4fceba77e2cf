// The marks of a graph: edges, nodes, and as many names as fit without overlapping.

import { svg } from "../base/dom.js";
import { shortened } from "../base/format.js";

const CHARACTER_PX = 6.6;
const LINE_PX = 14;
const LONGEST_LABEL = 22;
const RADIUS_FOR_TEXT_PX = 9;

function arrowhead(from, to, radius) {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const back = (length, turn, { x, y }) =>
    ({ x: x - length * Math.cos(angle + turn), y: y - length * Math.sin(angle + turn) });
  const tip = back(radius + 2, 0, to);
  const [left, right] = [back(8, 0.4, tip), back(8, -0.4, tip)];
  return `M${left.x} ${left.y}L${tip.x} ${tip.y}L${right.x} ${right.y}`;
}

function edgeMark(edge, { nodes, highlight, directed, black }, radius) {
  const [from, to] = [nodes[edge.source], nodes[edge.target]];
  const line = from === to ? "c-26-34 26-34 0 0" : `L${to.x} ${to.y}`;
  const head = directed && from !== to ? arrowhead(from, to, radius) : "";
  const mark = svg("path.edge", { d: `M${from.x} ${from.y}${line}${head}` });
  mark.classList.toggle("chosen", highlight.hasEdge(from.name, to.name));
  mark.classList.toggle("dashed", black !== undefined && String(edge.value) !== String(black));
  return mark;
}

function nodeMark(node, { highlight }, radius, named) {
  const hue = highlight.hues.get(node.name);
  const mark = svg(
    "g.node",
    { transform: `translate(${node.x} ${node.y})`, "--hue": hue },
    svg("title", String(node.name)),
    svg("circle", { r: hue === undefined ? radius : radius + 1.5 }),
    named && svg("text", String(node.name)),
  );
  mark.classList.toggle("chosen", hue !== undefined);
  mark.classList.toggle("paired", hue != null);
  return mark;
}

const overlap = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < LINE_PX;

/** Gives each name the first free place around its node, the solution's names first. */
function labelMarks({ nodes, highlight, width: frameWidth }, radius) {
  const chosen = (node) => highlight.hues.has(node.name);
  const taken = nodes.filter(chosen).map((node) => ({ ...node, width: 2 * radius }));
  return nodes
    .toSorted((a, b) => chosen(b) - chosen(a))
    .map((node) => {
      const text = shortened(String(node.name), LONGEST_LABEL);
      const width = text.length * CHARACTER_PX + 4;
      const [above, beside] = [Math.max(LINE_PX, radius + 9) + 0.5, radius + 3 + width / 2];
      const inFrame = (x) => Math.max(width / 2, Math.min(frameWidth - width / 2, x));
      const offsets = [[0, -above], [0, above], [beside, 0], [-beside, 0]];
      const place = offsets
        .map(([right, down]) => ({ x: inFrame(node.x + right), y: node.y + down, width }))
        .find((candidate) => !taken.some((other) => overlap(candidate, other)));
      if (!place) return null;
      taken.push(chosen(node) ? place : { ...place, width: width + 14 });
      return svg("text.label", { x: place.x, y: place.y, class: chosen(node) && "chosen" }, text);
    });
}

const chosenLast = (marks) =>
  marks.toSorted((a, b) => a.classList.contains("chosen") - b.classList.contains("chosen"));

export function networkMarks(scene) {
  const short = scene.nodes.every((node) => String(node.name).length <= 2);
  const widest = Math.min(12, scene.unit / 2.4);
  const inside = short && widest >= RADIUS_FOR_TEXT_PX;
  const radius = inside ? widest : Math.max(2.5, Math.min(7, widest * 0.7));
  return [
    chosenLast(scene.edges.map((edge) => edgeMark(edge, scene, radius))),
    chosenLast(scene.nodes.map((node) => nodeMark(node, scene, radius, inside))),
    !inside && labelMarks(scene, radius),
  ];
}
