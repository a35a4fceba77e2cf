// The catalogue: choose a property, read its definition, fill in its parameters.

import { fill, html, prose } from "../base/dom.js";
import { propertyTitle } from "../base/titles.js";
import { schemaForm } from "./fields.js";
import { attributeField, labelsField, patternsField } from "./graph-fields.js";
import { isMolecule } from "./summary.js";

// A property joins the first group that names it or its kind of element.
const GROUPS = [
  ["Dense groups", ["clique", "k_plex", "bc_clique"]],
  ["Groups across two sides, such as customers and products", ["biclique", "set_free"]],
  ["Compare two molecules, a series, or networks", ["node_pair", "edge_pair", "common_core"]],
  ["Sparse sets of nodes", ["node"]],
  ["Sets of edges", ["edge"]],
  ["Join tables", ["row"]],
];

const groupOf = ({ name, element }) =>
  GROUPS.find(([, keys]) => keys.includes(name) || keys.includes(element));

/** The attributes of one kind that every graph has. */
const shared = (graphs, kind) =>
  (graphs[0]?.[kind] ?? []).filter((name) => graphs.every((graph) => graph[kind].includes(name)));

/** The property to offer for a graph: the current one, unless it makes little sense there. */
function suited([graph, other], current) {
  if (other?.members > 1 && current.graphs === 2) return "common_core";
  if (graph.format === "tables") return "full_disjunction";
  if (current.name !== "clique" && current.element !== "row") return current.name;
  if (graph.members > 1 && isMolecule(graph)) return "common_core";
  if (isMolecule(graph)) return "common_edge_subgraph";
  return graph.sides ? "biclique" : "clique";
}

const fact = (term, text) => [html("dt", term), html("dd", prose(text))];

export function propertyPicker(catalogue) {
  const detail = html("div.definition.stack");
  const radios = new Map();
  let graphs = [];
  let form;
  let edited = false;
  detail.addEventListener("input", () => (edited = true));
  const picker = { property: null, params: () => form.values(), choose, fit };

  function choose(name, params) {
    const property = (picker.property = catalogue.find((entry) => entry.name === name));
    const edgeAttributes = shared(graphs.slice(0, property.graphs), "edge_attributes");
    radios.get(name).checked = true;
    edited = params !== undefined;
    form = schemaForm(property.params, params ?? suggestion(), {
      node_label: labelsField(shared(graphs, "node_attributes")),
      edge_label: labelsField(edgeAttributes),
      attribute: attributeField(edgeAttributes),
      patterns: patternsField,
    });
    fill(
      detail,
      html("h3", propertyTitle(name), html("code", name)),
      html("p", prose(property.definition)),
      form.element,
      html(
        "details",
        html("summary", "Details"),
        html("dl.theory.fine", fact("Class", property.class), fact("Delay", property.delay)),
      ),
    );
  }

  /** Molecules are compared by element and bond order, and a star is no group across sides. */
  const suggestion = () => ({
    node_label: "element",
    ...(graphs.some(isMolecule) && { edge_label: "order" }),
    ...(graphs[0]?.sides && { min_left: 2, min_right: 2 }),
  });

  function paramsSoFar() {
    try {
      return form.values();
    } catch {
      return suggestion();
    }
  }

  /** Offers the attributes of `loaded`, and moves to a property that suits it. */
  function fit(loaded) {
    // While a file is read again, the attributes that were ticked must stay.
    if (loaded.length === 0) return;
    const name = suited(loaded, picker.property);
    const typed = name === picker.property.name && edited ? paramsSoFar() : undefined;
    graphs = loaded;
    choose(name, typed);
  }

  function chip({ name }) {
    const radio = html("input", { type: "radio", name: "property", value: name });
    radio.addEventListener("input", () => choose(name));
    radios.set(name, radio);
    return html("label.chip", radio, html("span", propertyTitle(name)));
  }

  function group([title]) {
    const members = catalogue.filter((property) => groupOf(property)[0] === title);
    return (
      members.length > 0 && html("div", html("h3", title), html("div.chips", members.map(chip)))
    );
  }

  const choices = html(
    "div.stack",
    { role: "radiogroup", "aria-label": "Property" },
    GROUPS.map(group),
  );
  picker.element = html("div.catalogue.card", choices, detail);
  choose("clique");
  return picker;
}
