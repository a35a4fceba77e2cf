// A drawing fitted to its frame, with zoom. Marks keep their size; only distances grow.

import { iconButton } from "../base/buttons.js";
import { fill, html, svg } from "../base/dom.js";
import { counted, whole } from "../base/format.js";
import { moleculeMarks } from "./molecule.js";
import { networkMarks } from "./network.js";
import { saveButton } from "./saving.js";

const MARGIN_PX = 34;
const LARGEST_UNIT_PX = { molecule: 52, network: 56 };
// Names are wide, so a network may spread sideways.
const MOST_STRETCH = 1.4;
const ZOOM_STEP = 1.6;
const MAX_ZOOM = 16;

/** Centres the nodes in a frame, turned upright if that shows them larger. */
function fitted(drawing, width, height) {
  const free = {
    width: Math.max(1, width - 2 * MARGIN_PX),
    height: Math.max(1, height - 2 * MARGIN_PX),
  };
  const extent = (axis) => 2 * Math.max(0.01, ...drawing.nodes.map((node) => Math.abs(node[axis])));
  const room = (across, down) =>
    Math.min(
      free.width / extent(across),
      free.height / extent(down),
      LARGEST_UNIT_PX[drawing.style],
    );
  const turned = room("y", "x") > 1.15 * room("x", "y");
  const scale = turned ? room("y", "x") : room("x", "y");
  const spare = free.width / (scale * extent(turned ? "y" : "x"));
  const stretch = drawing.style === "network" ? Math.min(MOST_STRETCH, spare) : 1;
  const place = ({ x, y }) => (turned ? [-y * stretch, x] : [x * stretch, y]);
  return { scale, place };
}

function nodesShown({ nodes, total_nodes }, highlight) {
  if (nodes.length === total_nodes) return "";
  const part = `${whole(nodes.length)} of ${counted(total_nodes, "node")}`;
  const marked = nodes.filter((node) => highlight.nodes.has(node.name)).length;
  const size = highlight.nodes.size;
  if (size === 0) return `The busiest part: ${part}.`;
  if (marked < size) return `${whole(marked)} of the solution's ${whole(size)} nodes.`;
  return `The solution's neighbourhood: ${part}.`;
}

function edgesShown({ edges, hidden_edges }) {
  const total = edges.length + hidden_edges;
  return hidden_edges ? `Only ${whole(edges.length)} of ${whole(total)} edges are drawn.` : "";
}

export function canvas(name, heading) {
  const frame = html("div.frame");
  const caption = html("figcaption");
  let shown = null;
  let zoom = 1;

  function render() {
    const box = { width: frame.offsetWidth, height: frame.offsetHeight };
    if (!shown || box.width === 0) return;
    const { drawing, highlight, black } = shown;
    const { scale, place } = fitted(drawing, box.width, box.height);
    const [width, height] = [box.width * zoom, box.height * zoom];
    const nodes = drawing.nodes.map((node) => {
      const [x, y] = place(node).map((value) => value * scale * zoom);
      return { ...node, x: width / 2 + x, y: height / 2 + y };
    });
    const marks = drawing.style === "molecule" ? moleculeMarks : networkMarks;
    const scene = { ...drawing, nodes, highlight, black, unit: scale * zoom, width, height };
    const attributes = { width, height, role: "img", "aria-label": `Drawing of ${name}` };
    frame.classList.toggle("zoomed", zoom > 1);
    frame.classList.toggle("marked", highlight.nodes.size > 0);
    fill(frame, svg(`svg.${drawing.style}`, attributes, marks(scene)));
  }

  function zoomBy(factor) {
    const before = zoom;
    const centre = [
      frame.scrollLeft + frame.clientWidth / 2,
      frame.scrollTop + frame.clientHeight / 2,
    ];
    zoom = Math.min(MAX_ZOOM, zoom * factor < 1.01 ? 1 : zoom * factor);
    render();
    const [x, y] = centre.map((value) => (value * zoom) / before);
    frame.scrollTo(x - frame.clientWidth / 2, y - frame.clientHeight / 2);
  }

  function show(drawing, highlight, black) {
    shown = { drawing, highlight, black };
    caption.textContent = `${nodesShown(drawing, highlight)} ${edgesShown(drawing)}`.trim();
    render();
  }

  frame.addEventListener("pointermove", (event) => {
    const dragging = event.pointerType === "mouse" && event.buttons === 1;
    if (dragging) frame.scrollBy(-event.movementX, -event.movementY);
  });
  new ResizeObserver(render).observe(frame, { box: "border-box" });

  const controls = html(
    "div.zoom",
    iconButton("Zoom in", "plus", () => zoomBy(ZOOM_STEP)),
    iconButton("Zoom out", "minus", () => zoomBy(1 / ZOOM_STEP)),
    saveButton(frame),
  );
  return {
    element: html("figure.sheet", heading && html("h3", heading), frame, controls, caption),
    show,
  };
}
