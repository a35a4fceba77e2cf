// The fields of a job request that every property shares.

import { button, fileButton } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { counted } from "../base/format.js";
import { notice } from "../base/notice.js";
import { readCheckpoint } from "../job/checkpoint.js";
import { choiceField, schemaForm } from "./fields.js";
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
  top: { ...count("Keep the best", "all", "This many, best first."), maximum: 10000 },
  rank_by: { title: "Best by", default: "size" },
  largest: flag("Only the largest", "Keep those of the greatest size."),
  memberships: flag("Count for each node", "How many solutions hold it. Keeps none."),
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
  complement: flag("List what is left out", "For covers, hitting sets and feedback sets."),
};

const ALGORITHMS = ["auto", "reverse", "reverse_basic", "branch"];
const PINNED = ["reverse/1", "reverse_basic/1", "branch/1", "branch/2"];
const DETAILS = {
  algorithm: { title: "Algorithm", enum: [...ALGORITHMS, ...PINNED], default: "auto" },
};

const SUGGESTED_BEST = 10;

const rankText = (choice) => choice.replace(/^(node|edge):(.*)/s, "the sum of $2 over $1s");

const ELEMENT_EXAMPLES = {
  node: "Ana, Ben",
  edge: '[["Ana", "Ben"]]',
  node_pair: "[[0, 3]]",
  edge_pair: "[[[0, 1], [3, 4]]]",
  row: "table:1",
};

const form = (properties, values, ranks = []) =>
  schemaForm({ properties, $titled: true }, values, {
    contains_all: elementsField,
    contains_any: elementsField,
    rank_by: (spec, value) =>
      choiceField({ ...spec, enum: [...new Set(["size", ...ranks, value])] }, value, rankText),
  });

function checkpointField(onrequest) {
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
      const { emitted, request } = field.value;
      if (request) onrequest(request);
      const needs = request
        ? "The form now shows its request. It needs the same data."
        : "It needs the same data, property and filters.";
      const text = `${file.name} goes on after ${counted(emitted, "solution")}. ${needs}`;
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

/** `onrequest` is given the request that a loaded checkpoint belongs to. */
export function optionsForm(onrequest) {
  const element = html("div.options.card.stack");
  const checkpoint = checkpointField(onrequest);
  const top = html("div");
  let ranks = [];
  let usual;
  let further;
  let details;

  function setUsual(request) {
    usual = form(USUAL, request, ranks);
    fill(top, usual.element);
  }

  function set(request) {
    setUsual(request);
    further = form(FURTHER, request);
    details = form(DETAILS, request);
    const { contains_all: all, contains_any: any, complement } = request;
    const open = Boolean(all?.length || any?.length || complement || checkpoint.value);
    const more = html("div.stack", further.element, checkpoint.element);
    fill(
      element,
      top,
      html("details", { open }, html("summary", "More options"), more),
      html("details", html("summary", "Details"), details.element),
    );
  }

  /** Offers the graph's attributes to rank by. */
  function setGraph(graph) {
    const of = (kind) => graph[`${kind}_attributes`].map((name) => `${kind}:${name}`);
    ranks = [...of("edge"), ...of("node")];
    setUsual(usual.values());
  }

  /** Puts the best first, unless the user has asked for something else. */
  function suggestBest() {
    const asked = usual.values();
    if (!["top", "largest", "memberships", "count_only"].some((name) => asked[name]))
      setUsual({ ...asked, top: SUGGESTED_BEST });
  }

  function setElementKind(kind) {
    for (const input of further.element.querySelectorAll("input:not([type])")) {
      input.placeholder = ELEMENT_EXAMPLES[kind];
    }
  }

  set({});
  const values = () => ({
    ...usual.values(),
    ...further.values(),
    ...details.values(),
    checkpoint: checkpoint.value,
  });
  return { element, set, setGraph, suggestBest, setElementKind, values };
}
