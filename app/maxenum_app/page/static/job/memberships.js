// The elements that are in most solutions, as a ranked chart.

import { get } from "../base/api.js";
import { html, refiller } from "../base/dom.js";
import { counted, elementText, whole } from "../base/format.js";
import { narrower } from "./selection.js";
import { isActive } from "./state.js";

const MOST_BARS = 20;
const MOST_FETCHED = 1000;
const EVERY_MS = 2000;

/** Each node's share of the greatest count. The node of an edge has that of its busiest edge. */
function shares(memberships) {
  const weights = new Map();
  for (const [element, count] of memberships)
    for (const name of [element].flat(2))
      if (!weights.has(name)) weights.set(name, count / (memberships[0][1] || 1));
  return weights;
}

/** `onweights(shares)` is called whenever the counts change. */
export function membershipChart(job, { onweights, start }) {
  const list = html("ol.ranking", { "aria-label": "Memberships" });
  let fetched = { emitted: null, at: -Infinity };

  function bar([element, count, largest], most) {
    const name = elementText(element, job.element);
    const title = `${name}: ${counted(count, "solution")}, the largest of ${largest}. List them.`;
    const onclick = () => start(() => narrower(job, { order: "listed", element }));
    return html(
      "li",
      html(
        "button",
        { type: "button", title, onclick, "--share": count / (most || 1) },
        html("span.name", name),
        html("span.count", whole(count)),
      ),
    );
  }
  const show = refiller(list, (rows) => rows.map((row) => bar(row, rows[0][1])));

  async function update({ emitted, state }) {
    const soon = isActive(state) && performance.now() - fetched.at < EVERY_MS;
    if (emitted === fetched.emitted || soon) return;
    const answer = await get(`v1/jobs/${job.id}/memberships`, { limit: MOST_FETCHED });
    fetched = { emitted: answer.emitted, at: performance.now() };
    show(answer.memberships.slice(0, MOST_BARS));
    onweights(shares(answer.memberships));
  }

  const header = html("header", html("h2", "In most solutions"), html("small", "Click to list"));
  return { element: html("section.memberships.card", header, list), update };
}
