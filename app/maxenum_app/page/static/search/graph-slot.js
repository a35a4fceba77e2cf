// One input of a search: empty, being read, refused, or read and summarized.

import { upload } from "../base/api.js";
import { button } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { notice } from "../base/notice.js";
import { graphTitle } from "../base/titles.js";
import { schemaForm } from "./fields.js";
import { acceptDrops, intake } from "./intake.js";
import { graphSummary } from "./summary.js";

/** `onseveral` decides what several files mean. Without it the slot takes one at a time. */
export function graphSlot({ name, readSchema, onchange, onseveral }) {
  const element = html("div.slot.card", { role: "group", "aria-label": name, tabindex: -1 });
  const receive = (files) => (files.length > 1 && onseveral ? onseveral(files) : read([files[0]]));
  const empty = intake(receive, Boolean(onseveral));
  const slot = { element, graph: null, title: null, read, show };
  let latest;

  function set(graph, title, ...content) {
    const focused = element.contains(document.activeElement);
    Object.assign(slot, { graph, title });
    fill(element, content);
    if (focused) element.focus({ preventScroll: true });
    onchange();
  }

  function show(graph, title = graphTitle(graph), ...extras) {
    const change = button("Change", () => set(null, null, empty));
    set(graph, title, graphSummary(graph, title, change, extras));
  }

  function readingOptions(files, values, open) {
    const form = schemaForm(readSchema, values);
    const onsubmit = (event) => {
      event.preventDefault();
      read(files, form.values());
    };
    return html(
      "details",
      { open },
      html("summary", "Reading options"),
      html("form.stack", { onsubmit }, form.element, html("button.button", "Read again")),
    );
  }

  async function read(files, values = {}, caption = null) {
    const title = files.map((file) => file.name).join(", ");
    const reading = (latest = upload(files, values));
    set(null, null, html("p.busy", { role: "status" }, `Reading ${title}…`));
    try {
      const graph = await reading;
      if (reading === latest) show(graph, title, caption, readingOptions(files, values, false));
    } catch (error) {
      if (reading !== latest) return;
      const refusal = notice("error", html("b", `${title} was not read. `), error.message);
      set(null, null, empty, refusal, readingOptions(files, values, error.status === 422));
    }
  }

  acceptDrops(element, receive);
  fill(element, empty);
  return slot;
}
