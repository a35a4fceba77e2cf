// A biclique as its block of the matrix, beside the rows and columns that nearly belong to it.

import { post } from "../base/api.js";
import { fill, html, svg } from "../base/dom.js";
import { shortened, whole } from "../base/format.js";
import { saveButton } from "./saving.js";

const CELL_PX = 16;
const NAMES_PX = 100;
const MOST_NODES = 1000;

function marks({ rows, columns, cells }) {
  const at = (index) => NAMES_PX + index * CELL_PX;
  const name = (text, chosen, attributes) =>
    svg("text", { class: chosen && "chosen", ...attributes }, shortened(String(text), 14));
  const cell = (row, column) =>
    svg("rect", {
      x: at(column),
      y: at(row),
      width: CELL_PX - 2,
      height: CELL_PX - 2,
      class:
        cells[row][column] && (row < rows.chosen && column < columns.chosen ? "chosen" : "set"),
    });
  return svg(
    "svg.block",
    {
      width: at(columns.names.length) + CELL_PX,
      height: at(rows.names.length) + CELL_PX,
      role: "img",
      "aria-label": "The solution's block of the matrix",
    },
    rows.names.map((text, row) =>
      name(text, row < rows.chosen, { x: NAMES_PX - 6, y: at(row) + 7, "text-anchor": "end" }),
    ),
    columns.names.map((text, column) =>
      name(text, column < columns.chosen, {
        transform: `translate(${at(column) + 7} ${NAMES_PX - 6}) rotate(-90)`,
      }),
    ),
    cells.map((line, row) => line.map((_, column) => cell(row, column))),
  );
}

export function blockPainter(graph) {
  const [frame, caption] = [html("div.frame.matrix"), html("figcaption")];
  const element = html(
    "figure.sheet",
    { hidden: true },
    frame,
    html("div.zoom", saveButton(frame)),
    caption,
  );

  async function prepare({ nodes }) {
    if (nodes.size === 0) return () => (element.hidden = true);
    const names = [...nodes.keys()];
    // The sides are often apart in the order of names, so both ends are sent.
    const half = MOST_NODES / 2;
    const sent =
      names.length > MOST_NODES ? [...names.slice(0, half), ...names.slice(-half)] : names;
    const block = await post(`page/graphs/${graph.id}/block`, { nodes: sent });
    const shown = block.rows.chosen + block.columns.chosen;
    return () => {
      element.hidden = false;
      fill(frame, marks(block));
      const part = `${whole(shown)} of the solution's ${whole(nodes.size)} nodes.`;
      caption.textContent = shown < nodes.size ? part : "";
    };
  }
  return { element, prepare };
}
