// The two downloads: the job's own, which follows the search, and a copy of what is held now.

import { address } from "../base/api.js";
import { html, refiller } from "../base/dom.js";
import { whole } from "../base/format.js";
import { icon } from "../base/icons.js";
import { holdsAny, isActive } from "./state.js";

const FORMATS = { csv: "CSV", ndjson: "NDJSON" };

const links = (path, verb, after) =>
  Object.entries(FORMATS).map(([format, name]) =>
    html(
      "a.button",
      { href: address(path, { format, after }), download: true },
      icon("download"),
      `${verb} ${name}`,
    ),
  );

/** Where a download must start if the job's first solutions have left its window, else null. */
export const restStart = (job) => (job.held_from > job.first ? job.held_from : null);

export const downloadLinks = (id, after) =>
  links(`v1/jobs/${id}/download`, after === null ? "Download" : "The rest as", after);

const offer = (text, buttons) =>
  html("div.offer", html("p.fine", text), html("div.actions", buttons));

function stage({ count_only, state, reason }) {
  if (count_only) return "counting";
  if (isActive(state)) return "active";
  // The server aborts the download of any other job at rest, lest a part pass for the whole.
  return state === "finished" || (state === "paused" && reason === "limit")
    ? "complete"
    : "stopped";
}

function offers(id, stage, heldFrom, after, holding) {
  const start = heldFrom > 0 ? ` It starts with solution ${whole(heldFrom + 1)}.` : "";
  const freed = after === null ? "" : " Earlier ones have been read and freed.";
  const download = (text) => offer(text + start + freed, downloadLinks(id, after));
  const copyText =
    "A copy of the solutions held now. It frees none, and its name says which part it is.";
  const copy = holding && offer(copyText, links(`page/jobs/${id}/part`, "Part as"));
  switch (stage) {
    case "counting":
      return html("p.fine", "This job keeps no solutions to download.");
    case "complete":
      return download("One solution a line, in the order found.");
    case "active":
      return [
        download("Written until the job finishes or reaches its limit. A pause makes it fail."),
        copy,
      ];
    default:
      return copy || html("p.fine", "No solutions are held.");
  }
}

export function downloadPanel() {
  const body = html("div.stack");
  const show = refiller(body, offers);
  return {
    element: html("section.card.stack", html("h2", "Download"), body),
    update: (job) => show(job.id, stage(job), job.held_from, restStart(job), holdsAny(job)),
  };
}
