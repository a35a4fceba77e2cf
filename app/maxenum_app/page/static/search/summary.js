// What was read from a file: its size, its attributes, the reader's notes and a picture.

import { html } from "../base/dom.js";
import { whole } from "../base/format.js";
import { notice } from "../base/notice.js";
import { preview } from "../picture/picture.js";

const fact = (term, value) => html("div", html("dt", term), html("dd", value));

function attributes(term, names) {
  const tags = names.map((name) => html("span.tag", name));
  return names.length > 0 && html("p.tags", html("small", term), tags);
}

export function graphSummary(graph, title, change, extras) {
  const tables = graph.format === "tables";
  const sizes = tables
    ? fact("Rows", whole(graph.nodes))
    : [fact("Nodes", whole(graph.nodes)), fact(graph.directed ? "Directed edges" : "Edges", whole(graph.edges))];
  const notes = graph.notes.map((note) => html("li", note));

  return html(
    "div.summary",
    html(
      "div.stack",
      html("header", html("h3", title), change),
      html("dl.facts", sizes, fact("Read as", graph.format)),
      attributes(tables ? "Columns" : "Node attributes", graph.node_attributes),
      attributes("Edge attributes", graph.edge_attributes),
      notes.length > 0 && notice("info", html("ul.notes", notes)),
      extras,
    ),
    preview(graph),
  );
}
