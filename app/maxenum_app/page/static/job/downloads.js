// One button that downloads what the job has, whatever its state.

import { address } from "../base/api.js";
import { html, refiller } from "../base/dom.js";
import { storage, whole } from "../base/format.js";
import { icon } from "../base/icons.js";
import { holdsAny, isActive } from "./state.js";

const LISTS = {
  table: "Table (CSV), a row for each member",
  parquet: "Table (Parquet)",
  csv: "CSV, a line for each solution",
  ndjson: "NDJSON, a line for each solution",
};
const TALLIES = { csv: "Table (CSV)", parquet: "Table (Parquet)", json: "JSON" };

/** The address to download from, and what it gives. */
function offer(job) {
  const at = (route, text, more) => ({ path: `v1/jobs/${job.id}/${route}`, text, ...more });
  const part = `page/jobs/${job.id}/part`;
  if (job.memberships) return at("memberships", "The counts so far.", { formats: TALLIES });
  if (job.count_only) return { text: "This job keeps no solutions to download." };

  const after = job.held_from > job.first ? job.held_from : null;
  const start = job.held_from > 0 ? ` It starts with solution ${whole(job.held_from + 1)}.` : "";
  const freed = after === null ? "" : " Earlier ones have been read and freed.";
  const list = (text, more) => at("download", text + start + freed, { after, ...more });
  if (job.state === "finished" || (job.state === "paused" && job.reason === "limit"))
    return list("The solutions, in the order listed.");
  if (isActive(job.state)) {
    const text = "The file grows until the job finishes or reaches its limit.";
    return list(text, { part: holdsAny(job) && part });
  }
  // The server aborts the download of any other job at rest, lest a part pass for the whole.
  if (holdsAny(job)) return { path: part, text: "The part found so far. Its name says so." };
  if (job.top || job.largest)
    return at("best", "The best so far, unproven.", { formats: { json: "JSON" } });
  return { text: "No solutions are held." };
}

function controls(formats) {
  const options = Object.entries(formats).map(([value, name]) => html("option", { value }, name));
  return html("select", { "aria-label": "Format" }, options);
}

export function downloadPanel() {
  const [text, room] = [html("p.fine"), html("small.room")];
  const link = html("a.button.primary", { download: true }, icon("download"), "Download");
  const partLink = html("a.fine", { download: true }, "Only those found so far");
  const choice = html("span", { onchange: point });
  const showFormats = refiller(choice, controls);
  const actions = html("div.actions", choice, link, partLink);
  let offered;

  function point() {
    const format = choice.firstChild.value;
    link.href = address(offered.path, { format, after: offered.after });
    partLink.href = address(offered.part || offered.path, { format });
  }

  function update(job) {
    offered = offer(job);
    text.textContent = offered.text;
    room.textContent = job.held_bytes ? `Its solutions take ${storage(job.held_bytes)}.` : "";
    actions.hidden = !offered.path;
    partLink.hidden = !offered.part;
    showFormats(offered.formats ?? LISTS);
    if (offered.path) point();
  }

  const element = html("section.download.card.stack", html("h2", "Download"), text, actions, room);
  return { element, update };
}
