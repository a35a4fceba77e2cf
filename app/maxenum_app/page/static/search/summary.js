// What was read from a file: its size, its attributes, the reader's notes and a picture.

import { html } from "../base/dom.js";
import { whole } from "../base/format.js";
import { notesNotice } from "../base/notice.js";
import { readingTags } from "../job/request.js";
import { preview } from "../picture/picture.js";

const MOLECULE_FORMATS = ["smiles", "mol", "sdf", "compounds", "inchi", "pdb", "mol2"];

export const isMolecule = (graph) => MOLECULE_FORMATS.includes(graph.format);

const fact = (term, value) => html("div", html("dt", term), html("dd", value));

function attributes(term, names) {
  const tags = names.map((name) => html("span.tag", name));
  return names.length > 0 && html("p.tags", html("small", term), tags);
}

export function graphSummary(graph, title, change, extras) {
  const tables = graph.format === "tables";
  const [nodes, edges] = isMolecule(graph) ? ["Atoms", "Bonds"] : ["Nodes", "Edges"];
  const sizes = tables
    ? fact("Rows", whole(graph.nodes))
    : [fact(nodes, whole(graph.nodes)), fact(edges, whole(graph.edges))];
  const sides = graph.sides && fact("Sides", graph.sides.map(whole).join(" and "));
  const members = graph.members > 1 && fact("In the file", whole(graph.members));
  const reading = readingTags(graph.options);
  const format = graph.directed ? `${graph.format}, directed` : graph.format;

  return html(
    "div.summary",
    html(
      "div.stack",
      html("header", html("h3", title), change),
      notesNotice(graph.notes)[0],
      html("dl.facts", sizes, sides, members, fact("Read as", format)),
      reading.length > 0 && html("p.tags", html("small", "Read with"), reading),
      attributes(tables ? "Columns" : "Node attributes", graph.node_attributes),
      attributes("Edge attributes", graph.edge_attributes),
      notesNotice(graph.notes)[1],
      extras,
    ),
    preview(graph),
  );
}
