// Rows of tables: the first few of each, or those of a solution above the row that they join into.

import { get, post } from "../base/api.js";
import { html } from "../base/dom.js";
import { counted } from "../base/format.js";

const heading = (scope, text) => html("th", { scope }, text);
const line = (name, cells) => [heading("row", name), cells.map((cell) => html("td", cell))];
const scrolling = (label, table) =>
  html("div.scrolling", { tabindex: 0, role: "group", "aria-label": label }, table);

const grid = (caption, { columns, rows }, footer) =>
  html(
    "table.rows",
    html("caption", caption),
    html(
      "thead",
      html(
        "tr",
        ["Row", ...columns].map((name) => heading("col", name)),
      ),
    ),
    html(
      "tbody",
      rows.map((row) => html("tr", line(row.name, row.cells))),
    ),
    footer,
  );

export async function tablesPreview(graph) {
  const tables = await get(`page/graphs/${graph.id}/tables`);
  return tables.map((table) => {
    const caption = [table.name, html("small", counted(table.total_rows, "row"))];
    return scrolling(table.name, grid(caption, table));
  });
}

export async function joinedRow(graph, names) {
  const join = await post(`page/graphs/${graph.id}/join`, { nodes: names });
  const footer = html("tfoot", html("tr", line("Joined", join.joined)));
  return scrolling("Joined row", grid("The rows and their join", join, footer));
}
