// One input of a search: empty, being read, refused, or read and summarized.

import { upload } from "../base/api.js";
import { button, fileButton } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { notice } from "../base/notice.js";
import { graphTitle } from "../base/titles.js";
import { schemaForm } from "./fields.js";
import { conditionsField } from "./graph-fields.js";
import { acceptDrops, intake } from "./intake.js";
import { graphSummary } from "./summary.js";

/** `onseveral` decides what several files mean. Without it the slot takes one at a time. */
export function graphSlot({ name, readSchema, onchange, onseveral }) {
  const element = html("div.slot.card", { role: "group", "aria-label": name, tabindex: -1 });
  const receive = (files) => (files.length > 1 && onseveral ? onseveral(files) : read([files[0]]));
  const empty = intake(receive, Boolean(onseveral));
  const slot = { element, graph: null, title: null, read, show, settle };
  let latest;
  let readAsTyped = null;

  /** Reads the file again if its options were edited. Resolves to whether there is a graph. */
  async function settle() {
    await readAsTyped?.();
    return slot.graph !== null;
  }

  function set(graph, title, ...content) {
    const focused = element.contains(document.activeElement);
    Object.assign(slot, { graph, title });
    fill(element, content);
    if (focused) element.focus({ preventScroll: true });
    onchange();
  }

  function show(graph, title = graphTitle(graph), ...extras) {
    const change = button("Change", () => {
      readAsTyped = null;
      set(null, null, empty);
    });
    set(graph, title, graphSummary(graph, title, change, extras));
  }

  function readingOptions(files, values, nodes, open) {
    const form = schemaForm(readSchema, values, { where: conditionsField });
    const applied = JSON.stringify(form.values());
    const again = (file) => read(files, form.values(), null, file);
    const onsubmit = (event) => {
      event.preventDefault();
      again(nodes);
    };
    const actions = html(
      "div.actions",
      html("button.button", "Read again"),
      nodes
        ? button(`Leave out ${nodes.name}`, () => again())
        : fileButton("Add a file of nodes", ([file]) => again(file)),
    );
    const fields = html("form.stack", { onsubmit }, form.element, actions);
    readAsTyped = () => {
      if (!fields.checkValidity()) throw new Error("A reading option is not valid. Correct it.");
      return JSON.stringify(form.values()) === applied || again(nodes);
    };
    return html("details", { open }, html("summary", "Reading options"), fields);
  }

  async function read(files, values = {}, caption = null, nodes = undefined) {
    const title = files.map((file) => file.name).join(", ");
    const reading = (latest = upload(files, values, nodes));
    set(null, null, html("p.busy", { role: "status" }, `Reading ${title}…`));
    try {
      const graph = await reading;
      if (reading !== latest) return;
      show(graph, title, caption, readingOptions(files, values, nodes, false));
    } catch (error) {
      if (reading !== latest) return;
      const refusal = notice("error", html("b", `${title} was not read. `), error.message);
      set(null, null, empty, refusal, readingOptions(files, values, nodes, error.status === 422));
    }
  }

  acceptDrops(element, receive);
  fill(element, empty);
  return slot;
}
