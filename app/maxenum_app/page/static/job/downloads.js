// The two downloads: the job's own, which follows the search, and a copy of what is held now.

import { address } from "../base/api.js";
import { html, refiller } from "../base/dom.js";
import { icon } from "../base/icons.js";
import { holdsAny, isActive } from "./state.js";

const FORMATS = { csv: "CSV", ndjson: "NDJSON" };

const links = (path, verb) =>
  Object.entries(FORMATS).map(([format, name]) =>
    html("a.button", { href: address(path, { format }), download: true }, icon("download"), `${verb} ${name}`),
  );

export const downloadLinks = (id) => links(`v1/jobs/${id}/download`, "Download");

const offer = (text, buttons) => html("div.offer", html("p.fine", text), html("div.actions", buttons));

export function downloadPanel(id) {
  const body = html("div.stack");

  const show = refiller(body, (stage, partial, holding) => {
    const copy = holding && offer("A copy of the solutions held now. It frees none, and its name says which part it is.", links(`page/jobs/${id}/part`, "Part as"));
    const from = partial ? " It starts at the first solution still held." : "";
    switch (stage) {
      case "counting":
        return html("p.fine", "This job keeps no solutions to download.");
      case "complete":
        return offer(`One solution a row or line, in the order found.${from}`, downloadLinks(id));
      case "active":
        return [offer(`Everything, written as it is found. The download fails if the job stops early.${from}`, downloadLinks(id)), copy];
      default:
        return copy || html("p.fine", "No solutions are held.");
    }
  });

  function stage({ count_only, state, reason }) {
    if (count_only) return "counting";
    if (isActive(state)) return "active";
    // The server aborts the download of any other job at rest, lest a part pass for the whole.
    return state === "finished" || (state === "paused" && reason === "limit") ? "complete" : "stopped";
  }

  return {
    element: html("section.card.stack", html("h2", "Download"), body),
    update: (job) => show(stage(job), job.held_from > 0, holdsAny(job)),
  };
}
