// The catalogue: choose a property, read its definition, fill in its parameters.

import { fill, html, prose } from "../base/dom.js";
import { propertyTitle } from "../base/titles.js";
import { schemaForm } from "./fields.js";
import { attributeField, labelsField, patternsField } from "./graph-fields.js";
import { isMolecule } from "./summary.js";

const GROUPS = [
  ["Sets of nodes", ["node"]],
  ["Sets of edges", ["edge"]],
  ["Two graphs or molecules", ["node_pair", "edge_pair"]],
  ["Tables", ["row"]],
];

/** The attributes of one kind that every graph has. */
const shared = (graphs, kind) =>
  (graphs[0]?.[kind] ?? []).filter((name) => graphs.every((graph) => graph[kind].includes(name)));

/** The property to offer for a graph: the current one, unless it makes little sense there. */
function suited(graph, current) {
  if (graph.format === "tables") return "full_disjunction";
  if (current.name !== "clique" && current.element !== "row") return current.name;
  return isMolecule(graph) ? "common_subgraph" : "clique";
}

const fact = (term, text) => [html("dt", term), html("dd", prose(text))];

export function propertyPicker(catalogue) {
  const detail = html("div.definition.stack");
  const radios = new Map();
  let graphs = [];
  let form;
  const picker = { property: null, params: () => form.values(), choose, fit };

  function choose(name, params) {
    const property = (picker.property = catalogue.find((entry) => entry.name === name));
    const edgeAttributes = shared(graphs.slice(0, property.graphs), "edge_attributes");
    radios.get(name).checked = true;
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
      html("dl.theory.fine", fact("Class", property.class), fact("Delay", property.delay)),
    );
  }

  /** Molecules are nearly always compared by element. */
  const suggestion = () => ({ node_label: "element" });

  function paramsSoFar() {
    try {
      return { ...suggestion(), ...form.values() };
    } catch {
      return suggestion();
    }
  }

  /** Offers the attributes of `loaded`, and moves to a property that suits it. */
  function fit(loaded) {
    const name = loaded.length ? suited(loaded[0], picker.property) : picker.property.name;
    const params = name === picker.property.name ? paramsSoFar() : undefined;
    graphs = loaded;
    choose(name, params);
  }

  function chip({ name }) {
    const radio = html("input", { type: "radio", name: "property", value: name });
    radio.addEventListener("input", () => choose(name));
    radios.set(name, radio);
    return html("label.chip", radio, html("span", propertyTitle(name)));
  }

  function group([title, kinds]) {
    const members = catalogue.filter((property) => kinds.includes(property.element));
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
