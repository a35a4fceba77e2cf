// The form for a new search: data, property, options.

import { get, post } from "../base/api.js";
import { fill, html } from "../base/dom.js";
import { icon } from "../base/icons.js";
import { notice } from "../base/notice.js";
import { searchTitle } from "../base/titles.js";
import { requestOf, requestTags } from "../job/request.js";
import { exampleCaption, exampleFiles, exampleGallery } from "./examples.js";
import { graphSlot } from "./graph-slot.js";
import { optionsForm } from "./options.js";
import { propertyPicker } from "./properties.js";
import { isMolecule } from "./summary.js";

const TABLE_FILE = /\.(csv|tsv|xlsx)$/i;

const step = (number, title, ...content) =>
  html("section.step", html("h2", html("span.number", number), title), content);

/** `from` may hold the id of a `job` whose request fills the form, or of a stored `graph`. */
export async function searchView(signal, from = {}) {
  document.title = "New search · maxenum";
  const [{ properties: catalogue }, examples, readSchema] = await Promise.all([
    get("v1/properties"),
    get("page/examples"),
    get("page/reading-options"),
  ]);

  const first = graphSlot({ name: "First graph", readSchema, onchange: dataChanged, onseveral });
  const second = graphSlot({ name: "Second graph", readSchema, onchange: dataChanged });
  const picker = propertyPicker(catalogue);
  const options = optionsForm(apply);
  const gallery = exampleGallery(examples, loadExample);
  const summary = html("p.plan.tags", { "aria-live": "polite" });
  const failure = html("div.failure");
  const startButton = html("button.button.primary.large", { type: "submit", form: "request" });
  fill(startButton, icon("play"), "Start search");

  const graphs = () => (first.graph ? [first.graph, second.graph].filter(Boolean) : []);
  const comparing = () => picker.property.graphs === 2;

  function dataChanged() {
    picker.fit(graphs());
    if (first.graph) options.setGraph(first.graph);
    if (first.graph && comparing() && isMolecule(first.graph)) options.suggestBest();
    fill(failure);
    refresh();
  }

  /** A file of several molecules is a series by itself. */
  const other = () =>
    second.graph ??
    (first.graph?.members > 1 && picker.property.name === "common_core" ? first.graph : null);

  function missing() {
    if (!first.graph) return "Add your data, or pick an example.";
    return comparing() && !other() ? "Add the second graph to compare with." : null;
  }

  const request = () => ({
    property: picker.property.name,
    params: picker.params(),
    ...options.values(),
  });

  function typed() {
    try {
      return request();
    } catch {
      return { property: picker.property.name }; // Starting says which field is half typed.
    }
  }

  function plan() {
    const titles = comparing() && second.graph ? `${first.title} and ${second.title}` : first.title;
    return [html("span", html("b", searchTitle(typed())), ` in ${titles}`), requestTags(typed())];
  }

  function refresh() {
    second.element.hidden = !comparing() || !first.graph;
    gallery.hidden = Boolean(first.graph);
    options.setElementKind(picker.property.element);
    startButton.disabled = missing() !== null;
    fill(summary, missing() ?? plan());
  }

  /** Two files are two graphs to compare, unless both look like tables. */
  async function onseveral(files) {
    if (files.length > 2 || files.every((file) => TABLE_FILE.test(file.name))) {
      return first.read(files, { format: "tables" });
    }
    picker.choose("common_edge_subgraph");
    await Promise.all([first.read([files[0]]), second.read([files[1]])]);
  }

  function apply(given) {
    picker.choose(given.property, given.params);
    options.set(given);
    refresh();
  }

  async function loadExample(example) {
    try {
      // The second graph is read first, so that the search cannot be started half filled in.
      if (example.other) await second.read(await exampleFiles([example.other]));
      const files = await exampleFiles(example.files);
      await first.read(files, { format: example.format }, exampleCaption(example));
      if (!first.graph) return;
      apply(example.request);
      startButton.focus({ preventScroll: true });
    } catch (error) {
      fill(failure, notice("error", error.message));
    }
  }

  async function start(event) {
    event.preventDefault();
    startButton.disabled = true;
    fill(failure);
    try {
      const asked = request();
      const slots = comparing() && second.graph ? [first, second] : [first];
      for (const slot of slots) if (!(await slot.settle())) return slot.element.scrollIntoView();
      const job = await post("v1/jobs", {
        graph: first.graph.id,
        other: comparing() ? other().id : undefined,
        ...asked,
      });
      if (!signal.aborted) location.hash = `#/jobs/${job.id}`;
    } catch (error) {
      fill(failure, notice("error", error.message));
      startButton.disabled = false;
      startButton.focus();
    }
  }

  if (from.graph) first.show(await get(`v1/graphs/${from.graph}`));
  if (from.job) {
    const job = await get(`v1/jobs/${from.job}`);
    first.show(await get(`v1/graphs/${job.graph}`));
    if (job.other) second.show(await get(`v1/graphs/${job.other}`));
    apply(requestOf(job));
  }
  refresh();

  const steps = [
    html(
      "header.introduction",
      html("h1", "Find the groups in your data"),
      html(
        "p",
        "Dense groups in a network, substructures that molecules share, rows that join across " +
          "tables: all of them, or the best few. New here? Follow the ",
        html("a", { href: "manual/tutorial.md" }, "tutorial"),
        ".",
      ),
    ),
    step(1, "Your data", html("div.slots", first.element, second.element), gallery),
    html(
      "form",
      { id: "request", onsubmit: start, oninput: refresh },
      step(2, "What to find", picker.element),
      step(3, "Narrow it down, if you like", options.element),
    ),
  ];
  return [html("div.steps", steps), html("div.launch", failure, summary, startButton)];
}
