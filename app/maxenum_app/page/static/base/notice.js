// A message set off from the page: "info", "warning" or "error".

import { html } from "./dom.js";
import { icon } from "./icons.js";

export const notice = (tone, ...content) =>
  html(
    `div.notice.${tone}`,
    { role: tone === "error" ? "alert" : "status" },
    icon(tone === "info" ? "info" : "warning"),
    html("div", content),
  );

/** The notes of a graph or a job, if it has any. */
export const notesNotice = (notes) =>
  notes.length > 0 &&
  notice(
    "info",
    html(
      "ul.notes",
      notes.map((note) => html("li", note)),
    ),
  );
