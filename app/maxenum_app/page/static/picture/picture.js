// Chooses how data is shown: one drawing, two side by side, or rows of tables.

import { post } from "../base/api.js";
import { fill, html } from "../base/dom.js";
import { notice } from "../base/notice.js";
import { graphTitle } from "../base/titles.js";
import { blockPainter } from "./block.js";
import { canvas } from "./canvas.js";
import { highlights, NOTHING } from "./highlights.js";
import { seriesPainter } from "./series.js";
import { joinedRow, tablesPreview } from "./tables.js";

// The server draws no more than these, however large the solution.
const MOST_NODES = 200;

/** Draws one graph. A graph that fits whole is fetched once, and keeps its layout. */
function graphPainter(graph, { title, black }) {
  const sheet = canvas(title ?? graphTitle(graph), title);
  let whole = null;
  async function prepare(highlight) {
    const request = {
      nodes: [...(highlight.weights ?? highlight.nodes).keys()].slice(0, MOST_NODES),
      edge_attribute: black?.attribute,
    };
    const drawing = whole ?? (await post(`page/graphs/${graph.id}/drawing`, request));
    if (drawing.whole) whole = drawing;
    return () => sheet.show(drawing, highlight, black?.value);
  }
  return { element: sheet.element, prepare };
}

function tablePainter(graph) {
  const element = html("div.tables");
  async function prepare(highlight) {
    const content = await (highlight === NOTHING
      ? tablesPreview(graph)
      : joinedRow(graph, [...highlight.nodes.keys()]));
    return () => fill(element, content);
  }
  return { element, prepare };
}

/**
 * A picture of `graphs`. `show(solution)` highlights a solution of the element `kind`, or nothing
 * if given null. With `black`, the edges whose attribute has another value are dashed.
 */
export function picture(graphs, kind, { black, property, job } = {}) {
  const painters = graphs.map((graph) =>
    graph.format === "tables"
      ? tablePainter(graph)
      : graphPainter(graph, { title: graphs.length > 1 ? graphTitle(graph) : undefined, black }),
  );
  if (property === "biclique" && graphs[0].sides) painters.unshift(blockPainter(graphs[0]));
  if (property === "common_core") {
    painters[1] = seriesPainter(graphs[1], job);
    if (graphs[0].id === graphs[1].id) painters.shift();
  }
  const failure = html("div.failure");
  const element = html(
    "div.picture",
    html(
      "div.sheets",
      painters.map((p) => p.element),
    ),
    failure,
  );
  let wanted;
  let busy = false;

  /** Holding down an arrow key must not queue a layout for every solution passed. */
  async function paint(sides) {
    wanted = sides;
    if (busy) return;
    busy = true;
    element.ariaBusy = "true";
    try {
      const paints = await Promise.all(
        painters.map((painter, side) => painter.prepare(sides[side] ?? sides[0])),
      );
      for (const draw of paints) draw();
      fill(failure);
    } catch (error) {
      fill(failure, notice("error", error.message));
    }
    busy = false;
    element.ariaBusy = null;
    if (wanted !== sides) paint(wanted);
  }

  const show = (solution) => paint(highlights(solution, kind));
  const sized = kind === "node" || kind === "edge";
  const weigh = (weights) => paint([sized ? { ...NOTHING, weights } : NOTHING]);
  return { element, show, weigh };
}

export function preview(graph) {
  const { element, show } = picture([graph]);
  show(null);
  return element;
}
