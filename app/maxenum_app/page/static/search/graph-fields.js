// Friendlier fields for the values that speak of graphs: attributes, elements and patterns.

import { html, prose } from "../base/dom.js";
import { choiceField, textField } from "./fields.js";

/** Tick the attributes that must be equal. */
export const labelsField = (available) => (spec, value) => {
  const chosen = [value ?? []].flat();
  const boxes = available.map((name) =>
    html("input", { type: "checkbox", value: name, checked: chosen.includes(name) }),
  );
  const hint = available.length ? spec.description : "The graphs share no such attribute.";
  return {
    element: html(
      "fieldset.field",
      html("legend", spec.title),
      html(
        "div.ticks",
        boxes.map((box) => html("label", box, html("span", box.value))),
      ),
      html("small", prose(hint ?? "")),
    ),
    value() {
      const names = boxes.filter((box) => box.checked).map((box) => box.value);
      return names.length > 1 ? names : names[0];
    },
  };
};

/** Pick one attribute. */
export const attributeField = (available) => (spec, value) =>
  available.length
    ? choiceField({ ...spec, enum: available, required: true }, value)
    : textField(spec, value);

const isJson = (text) => text.trimStart().startsWith("[");
const isPlain = (name) => !Array.isArray(name) && /^[^\s,[]([^,]*[^\s,])?$/.test(name);

/** Names between commas, or a JSON list for pairs and for names that hold a comma. */
export function elementsField(spec, value) {
  const text = value?.every(isPlain) ? value.join(", ") : JSON.stringify(value);
  const names = (given) => given.split(",").map((name) => name.trim());
  return textField(spec, text, (given) =>
    isJson(given) ? JSON.parse(given) : names(given).filter(Boolean),
  );
}

/** ATTRIBUTE=VALUE, one a line. */
export const conditionsField = (spec, value) =>
  textField({ ...spec, lines: 2, placeholder: "kind=friend" }, value?.join("\n"), (given) =>
    given
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean),
  );

function parsePattern(line) {
  const parts = line.split(/[\s,]+/).filter(Boolean);
  const paths = parts.map((part) => part.split("-"));
  if (paths.flat().includes("")) throw new Error(`"${line}" has an edge with only one end.`);
  return {
    edges: paths.flatMap((path) => path.slice(1).map((node, index) => [path[index], node])),
    nodes: [...new Set(paths.flat())],
  };
}

/** One small graph a line, or a JSON list of inline graphs. */
export function patternsField(spec, value) {
  const description = "One a line: `a-b-c-a` is a triangle, and `a-b a-c a-d` is a claw.";
  const shown = { ...spec, description, lines: 3, placeholder: "a-b-c-a" };
  const lines = (given) => given.split("\n").filter((line) => line.trim());
  return textField(shown, JSON.stringify(value), (given) =>
    isJson(given) ? JSON.parse(given) : lines(given).map(parsePattern),
  );
}
