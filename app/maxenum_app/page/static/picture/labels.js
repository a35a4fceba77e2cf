// Writes names beside their nodes, as many as fit.

import { svg } from "../base/dom.js";
import { shortened } from "../base/format.js";

const CHARACTER_PX = 6.6;
const LINE_PX = 13;
const LONGEST_LABEL = 22;
// With nodes closer than this, only the solution is named.
const ROOMY_UNIT_PX = 14;
const DIRECTIONS = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** Boxes are {x, y, width, height} about their centres. */
const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

/** The boxes around a node, first those that face away from `centre`. */
function places(node, width, radius, centre) {
  const outward = ([right, down]) =>
    (right * (node.x - centre.x) + down * (node.y - centre.y)) / Math.hypot(right, down);
  return DIRECTIONS.toSorted((a, b) => outward(b) - outward(a)).map(([right, down]) => ({
    x: node.x + right * (width / 2 + (down ? 1 : radius + 3)),
    y: node.y + down * (LINE_PX / 2 + radius + 2),
    width,
    height: LINE_PX,
  }));
}

/** The solution's names come first, and may cover other nodes. No other name covers anything. */
export function labelMarks({ nodes, highlight, unit, width: frameWidth }, radius) {
  const chosen = nodes.filter((node) => highlight.nodes.has(node.name));
  const others = nodes.filter((node) => !highlight.nodes.has(node.name));
  const mean = (axis) =>
    (chosen.length ? chosen : nodes).reduce(
      (sum, node, _, all) => sum + node[axis] / all.length,
      0,
    );
  const centre = { x: mean("x"), y: mean("y") };
  const taken = [];
  const isFree = (box) =>
    box.x >= box.width / 2 &&
    box.x <= frameWidth - box.width / 2 &&
    !taken.some((other) => overlap(box, other));

  function label(group, selector) {
    taken.push(...group.map(({ x, y }) => ({ x, y, width: 2 * radius, height: 2 * radius })));
    return group.map((node) => {
      const text = shortened(String(node.name), LONGEST_LABEL);
      const box = places(node, text.length * CHARACTER_PX, radius, centre).find(isFree);
      if (!box) return null;
      taken.push({ ...box, width: box.width + 8 });
      return svg(selector, { x: box.x, y: box.y }, text);
    });
  }

  return [label(chosen, "text.label.chosen"), unit >= ROOMY_UNIT_PX && label(others, "text.label")];
}
