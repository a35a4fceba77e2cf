// The marks of a graph: edges, nodes and names.

import { svg } from "../base/dom.js";
import { labelMarks } from "./labels.js";

const RADIUS_FOR_TEXT_PX = 8;
// More edges are drawn fainter, lest they merge into a blot.
const FULLY_INKED_EDGES = 300;

function arrowhead(from, to, radius) {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const back = (length, turn, { x, y }) => ({
    x: x - length * Math.cos(angle + turn),
    y: y - length * Math.sin(angle + turn),
  });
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
  const rank = highlight.nodes.get(node.name);
  // A node's area shows its weight.
  if (highlight.weights) radius = 2 + 2 * radius * Math.sqrt(highlight.weights.get(node.name) ?? 0);
  const mark = svg(
    "g.node",
    { transform: `translate(${node.x} ${node.y})`, "--rank": rank },
    svg("title", String(node.name)),
    svg("circle", { r: rank === undefined ? radius : radius + 1.5 }),
    named && svg("text", String(node.name)),
  );
  mark.classList.toggle("chosen", rank !== undefined);
  mark.classList.toggle("paired", rank !== undefined && highlight.paired);
  return mark;
}

const chosenLast = (marks) =>
  marks.toSorted((a, b) => a.classList.contains("chosen") - b.classList.contains("chosen"));

export function networkMarks(scene) {
  const short = scene.nodes.every((node) => String(node.name).length <= 2);
  const widest = Math.min(12, scene.unit / 2.2);
  const inside = !scene.highlight.weights && short && widest >= RADIUS_FOR_TEXT_PX;
  const radius = inside ? widest : Math.max(2.5, Math.min(6, widest * 0.6));
  const edges = scene.edges.map((edge) => edgeMark(edge, scene, radius));
  const opacity = Math.min(0.8, FULLY_INKED_EDGES / edges.length);
  return [
    svg("g", { "--edge-opacity": opacity }, chosenLast(edges)),
    chosenLast(scene.nodes.map((node) => nodeMark(node, scene, radius, inside))),
    !inside && labelMarks(scene, radius),
  ];
}
