// A message set off from the page: "info", "warning" or "error".

import { html, prose } from "./dom.js";
import { icon } from "./icons.js";

export const notice = (tone, ...content) =>
  html(
    `div.notice.${tone}`,
    { role: tone === "error" ? "alert" : "status" },
    icon(tone === "info" ? "info" : "warning"),
    html("div", content),
  );

const WARNING = "Warning: ";

function listed(tone, notes) {
  const items = notes.map((note) => html("li", prose(note)));
  return notes.length > 0 && notice(tone, html("ul.notes", items));
}

/** The notes of a graph or a job, with the warnings first and apart. */
export const notesNotice = (notes) => [
  listed(
    "warning",
    notes.filter((note) => note.startsWith(WARNING)),
  ),
  listed(
    "info",
    notes.filter((note) => !note.startsWith(WARNING)),
  ),
];
