// The form for a new search: data, property, options.

import { get, post } from "../base/api.js";
import { fill, html } from "../base/dom.js";
import { icon } from "../base/icons.js";
import { notice } from "../base/notice.js";
import { searchTitle } from "../base/titles.js";
import { requestOf } from "../job/request.js";
import { exampleCaption, exampleFiles, exampleGallery } from "./examples.js";
import { graphSlot } from "./graph-slot.js";
import { optionsForm } from "./options.js";
import { propertyPicker } from "./properties.js";

const TABLE_FILE = /\.(csv|tsv|xlsx)$/i;

const step = (number, title, ...content) =>
  html("section.step", html("h2", html("span.number", number), title), content);

/** `likeJob` is the id of a job whose request fills the form. */
export async function searchView(signal, likeJob) {
  document.title = "New search · maxenum";
  const [{ properties: catalogue }, examples, readSchema] = await Promise.all([
    get("v1/properties"),
    get("page/examples"),
    get("page/reading-options"),
  ]);

  const first = graphSlot({ name: "First graph", readSchema, onchange: dataChanged, onseveral });
  const second = graphSlot({ name: "Second graph", readSchema, onchange: dataChanged });
  const picker = propertyPicker(catalogue, refresh);
  const options = optionsForm();
  const gallery = exampleGallery(examples, loadExample);
  const summary = html("p.plan", { "aria-live": "polite" });
  const failure = html("div.failure");
  const startButton = html("button.button.primary.large", { type: "submit", form: "request" });
  fill(startButton, icon("play"), "Start search");

  const graphs = () => [first.graph, second.graph].filter(Boolean);
  const comparing = () => picker.property.graphs === 2;

  function dataChanged() {
    picker.fit(graphs());
    refresh();
  }

  function missing() {
    if (!first.graph) return "Add your data, or pick an example.";
    return comparing() && !second.graph ? "Add the second graph to compare with." : null;
  }

  function refresh() {
    second.element.hidden = !comparing() || !first.graph;
    gallery.hidden = Boolean(first.graph);
    options.setElementKind(picker.property.element);
    startButton.disabled = missing() !== null;
    const titles = comparing() ? `${first.title} and ${second.title}` : first.title;
    fill(summary, missing() ?? [html("b", searchTitle(picker.property.name)), " in ", titles]);
    fill(failure);
  }

  /** Two files are two graphs to compare, unless both look like tables. */
  async function onseveral(files) {
    if (files.length > 2 || files.every((file) => TABLE_FILE.test(file.name))) {
      return first.read(files, { format: "tables" });
    }
    picker.choose("common_subgraph");
    await Promise.all([first.read([files[0]]), second.read([files[1]])]);
  }

  function apply(request) {
    picker.choose(request.property, request.params);
    options.set(request);
    refresh();
  }

  async function loadExample(example) {
    try {
      await first.read(await exampleFiles(example.files), { format: example.format }, exampleCaption(example));
      if (!first.graph) return;
      if (example.other) await second.read(await exampleFiles([example.other]));
      apply(example.request);
      startButton.focus({ preventScroll: true });
    } catch (error) {
      fill(failure, notice("error", error.message));
    }
  }

  async function start(event) {
    event.preventDefault();
    startButton.disabled = true;
    try {
      const job = await post("v1/jobs", {
        graph: first.graph.id,
        other: comparing() ? second.graph.id : undefined,
        property: picker.property.name,
        params: picker.params(),
        ...options.values(),
      });
      if (!signal.aborted) location.hash = `#/jobs/${job.id}`;
    } catch (error) {
      fill(failure, notice("error", error.message));
      startButton.disabled = false;
      startButton.focus();
    }
  }

  if (likeJob) {
    const request = requestOf(await get(`v1/jobs/${likeJob}`));
    first.show(await get(`v1/graphs/${request.graph}`));
    if (request.other) second.show(await get(`v1/graphs/${request.other}`));
    apply(request);
  }
  refresh();

  return [
    html(
      "header.introduction",
      html("h1", "List every maximal subgraph"),
      html(
        "p",
        "Cliques in a network, substructures that two molecules share, rows that join across " +
          "tables. Each exactly once, in a search that you can pause, save and take elsewhere.",
      ),
    ),
    step(1, "Your data", html("div.slots", first.element, second.element), gallery),
    html(
      "form",
      { id: "request", onsubmit: start },
      step(2, "What to find", picker.element),
      step(3, "Narrow it down, if you like", options.element),
    ),
    html("div.launch", failure, summary, startButton),
  ];
}
