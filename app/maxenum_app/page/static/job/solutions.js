// A job's solutions, or its best so far, with the means to sort and search them.

import { get } from "../base/api.js";
import { button } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { counted, whole } from "../base/format.js";
import { pagedList, PAGE } from "./pages.js";
import { areFew, entriesOf, fetchRest, isPlain, narrower, selected } from "./selection.js";
import { holdsAny, isActive } from "./state.js";

const BEST_EVERY_MS = 1000;

function emptyText(job) {
  if (job.count_only) return "This job counts solutions and keeps none.";
  if (job.state === "queued") return "Waiting for a worker…";
  if (isActive(job.state)) return "Searching…";
  if (job.emitted > 0) return "This job holds none of the solutions counted so far.";
  return job.state === "finished" ? "Nothing matches this request." : "None yet.";
}

/** Reading here frees nothing. */
function held(job) {
  const path = `v1/jobs/${job.id}/solutions`;
  async function load(after) {
    const page = await get(path, { after, limit: PAGE }).catch((error) => {
      // A download moved the window on since the job was last polled.
      if (error.status !== 410) throw error;
      return get(path, { limit: PAGE });
    });
    return { first: page.first, entries: entriesOf(page) };
  }
  return { key: "held", first: job.held_from, end: holdsAny(job) ? job.emitted : 0, load };
}

const inBrowser = (key, entries) => ({
  key,
  first: 0,
  end: entries.length,
  load: (first) => ({ first, entries: entries.slice(first, first + PAGE) }),
});

/** `onselect(entry)` is called for the first solution, and then as the user moves. */
export function solutionList(first, { onselect, attempt, start }) {
  let job = first;
  let all = [];
  let best = { entries: [], proven: false, at: -Infinity, version: 0 };
  let sizes = null;

  const pages = pagedList(job.element, { onselect, attempt });
  const title = html("h2", "Solutions");
  const [filter, offer] = [html("div.actions"), html("div.narrower")];
  const changed = () => attempt(show, { refresh: false });
  const orders = {
    listed: job.top ? "Best score first" : "As found",
    largest: "Largest first",
    smallest: "Smallest first",
  };
  const order = html(
    "select",
    { "aria-label": "Sort", onchange: changed },
    Object.entries(orders).map(([value, name]) => html("option", { value }, name)),
  );
  const node = html("input", {
    type: "search",
    placeholder: "Find a node",
    "aria-label": "Find a node",
    oninput: changed,
  });
  const query = () => ({ order: order.value, node: node.value.trim(), sizes });
  const ranks = () => Boolean(job.top) || (job.largest && job.emitted === 0);

  const hint = ["node", "row"].includes(job.element) ? "" : " Name a pair as: Ana, Ben.";
  const narrow = button("Start the narrower job", () => start(() => narrower(job, query())));
  fill(offer, html("small", `This list is not sorted or searched here.${hint}`), narrow);

  async function fetchBest() {
    const soon = isActive(job.state) && performance.now() - best.at < BEST_EVERY_MS;
    if (best.proven || soon) return;
    const answer = await get(`v1/jobs/${job.id}/best`);
    const text = JSON.stringify(answer);
    const version = best.version + (text !== best.text);
    const entries = entriesOf(job.top ? answer : { solutions: answer.solutions });
    best = { entries, proven: answer.proven, at: performance.now(), text, version };
  }

  async function source() {
    const asked = query();
    const key = JSON.stringify(asked);
    offer.hidden = isPlain(asked) || ranks() || areFew(job);
    if (ranks()) return inBrowser(`${key} best ${best.version}`, selected(best.entries, asked));
    if (isPlain(asked) || !areFew(job)) return held(job);
    all = await fetchRest(job, all);
    const now = query();
    return inBrowser(`${JSON.stringify(now)} ${all.length}`, selected(all, now));
  }

  async function show() {
    const shown = await source();
    const unproven = ranks() && !best.proven && best.entries.length > 0;
    title.textContent = unproven ? "Best so far, unproven" : "Solutions";
    const total = ranks() ? best.entries.length : all.length;
    const filtered = shown.key !== "held" && total > 0;
    await pages.show(shown, filtered ? `None of ${counted(total, "solution")}.` : emptyText(job));
  }

  function setSizes(range) {
    sizes = range;
    const text = ({ from, to }) => (from === to ? whole(from) : `${whole(from)} to ${whole(to)}`);
    fill(filter, range && button(`Size ${text(range)} ×`, () => setSizes(null)));
    changed();
  }

  async function update(latest) {
    job = latest;
    if (ranks()) await fetchBest();
    await show();
  }

  const element = html(
    "section.solutions.card",
    html("header", title, pages.range),
    html("div.query", node, order, filter),
    offer,
    pages.elements,
  );
  return { element, update, setSizes, move: pages.move };
}
