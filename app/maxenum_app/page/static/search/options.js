// The fields of a job request that every property shares.

import { button, fileButton } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { counted } from "../base/format.js";
import { notice } from "../base/notice.js";
import { readCheckpoint } from "../job/checkpoint.js";
import { schemaForm } from "./fields.js";
import { elementsField } from "./graph-fields.js";

const count = (title, placeholder, description) => ({
  type: "integer",
  minimum: 1,
  title,
  placeholder,
  description,
});
const flag = (title, description) => ({ type: "boolean", title, description });

const USUAL = {
  min_size: count("Smallest size", "any"),
  max_size: count("Largest size", "any"),
  limit: count("Pause after", "no limit", "This many solutions."),
  largest: flag("Only the largest", "Keep those of the greatest size."),
  count_only: flag("Count only", "Keep no solutions."),
};

const FURTHER = {
  contains_all: { title: "Holding all of" },
  contains_any: { title: "Holding at least one of" },
  time_limit_s: {
    type: "number",
    minimum: 0,
    title: "Time limit in seconds",
    placeholder: "no limit",
  },
  workers: count("Workers", "1", "With several, the order of solutions varies."),
  algorithm: {
    title: "Algorithm",
    enum: ["auto", "reverse", "reverse_basic", "branch"],
    default: "auto",
  },
};

const ELEMENT_EXAMPLES = {
  node: "Ana, Ben",
  edge: '[["Ana", "Ben"]]',
  node_pair: "[[0, 3]]",
  edge_pair: "[[[0, 1], [3, 4]]]",
  row: "table:1",
};

const form = (properties, values) =>
  schemaForm({ properties, $titled: true }, values, {
    contains_all: elementsField,
    contains_any: elementsField,
  });

function checkpointField() {
  const element = html("div.actions");
  const field = { element, value: undefined };

  function ask(...failure) {
    field.value = undefined;
    const label = "Start from a saved checkpoint";
    fill(element, fileButton(label, load, { symbol: "upload", accept: ".json" }), failure);
  }

  async function load([file]) {
    try {
      field.value = await readCheckpoint(file);
      const position = counted(field.value.emitted, "solution");
      const text = `${file.name} goes on after ${position}. It needs the same data, property and filters.`;
      fill(
        element,
        notice("info", text),
        button("Start from the beginning", () => ask()),
      );
    } catch (error) {
      ask(notice("error", error.message));
    }
  }

  ask();
  return field;
}

export function optionsForm() {
  const element = html("div.options.card.stack");
  const checkpoint = checkpointField();
  let usual;
  let further;

  function set(request) {
    usual = form(USUAL, request);
    further = form(FURTHER, request);
    const open = Boolean(request.contains_all?.length || request.contains_any?.length);
    const more = html("div.stack", further.element, checkpoint.element);
    fill(element, usual.element, html("details", { open }, html("summary", "More options"), more));
  }

  function setElementKind(kind) {
    for (const input of further.element.querySelectorAll("input:not([type])")) {
      input.placeholder = ELEMENT_EXAMPLES[kind];
    }
  }

  set({});
  const values = () => ({ ...usual.values(), ...further.values(), checkpoint: checkpoint.value });
  return { element, set, setElementKind, values };
}
