// One page of the solutions that a job holds. Reading them here frees none.

import { get } from "../base/api.js";
import { iconButton } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { elementText, shortened, whole } from "../base/format.js";
import { holdsAny, isActive } from "./state.js";

const PAGE = 15;
const ELEMENTS_IN_A_ROW = 40;

function emptyText(job) {
  if (job.count_only) return "This job counts solutions and keeps none.";
  if (job.state === "queued") return "Waiting for a worker…";
  if (isActive(job.state)) return job.largest ? "Finding the greatest size first…" : "Searching…";
  if (job.emitted > 0) return "This job holds none of the solutions counted so far.";
  return job.state === "finished" ? "Nothing matches this request." : "None yet.";
}

/** `onselect(solution, position)` is called for the first solution, and then as the user moves. */
export function solutionList(id, kind, { onselect, attempt }) {
  const list = html("ol.rows", {
    role: "listbox",
    tabindex: 0,
    "aria-label": "Solutions",
    onkeydown,
  });
  const empty = html("p.empty");
  const range = html("small");
  const number = html("input", {
    type: "number",
    required: true,
    placeholder: "Go to…",
    "aria-label": "Go to solution",
  });
  let held = { first: 0, end: 0 };
  let page = { first: 0, solutions: [] };
  let wanted = null;
  let selected = null;

  const turns = [
    iconButton("First page", "first", () => go(held.first)),
    iconButton("Previous page", "previous", () => go(page.first - PAGE)),
    iconButton("Next page", "next", () => go(page.first + PAGE)),
    iconButton("Last page", "last", () => go(held.end - 1)),
  ];
  const go = (position) => attempt(() => select(position), { refresh: false });
  const move = (steps) => go(wanted + steps);
  const pageEnd = () => page.first + page.solutions.length;

  function onkeydown(event) {
    const steps = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -PAGE,
      PageDown: PAGE,
      Home: -Infinity,
      End: Infinity,
    };
    if (!(event.key in steps)) return;
    event.preventDefault();
    move(steps[event.key]);
  }

  async function load(position) {
    const after = position - ((position - held.first) % PAGE);
    try {
      return await get(`v1/jobs/${id}/solutions`, { after, limit: PAGE });
    } catch (error) {
      // A download moved the window on since the job was last polled.
      if (error.status !== 410) throw error;
      return get(`v1/jobs/${id}/solutions`, { limit: PAGE });
    }
  }

  async function select(asked, { reload = false } = {}) {
    const position = (wanted = Math.max(held.first, Math.min(held.end - 1, asked)));
    if (reload || position < page.first || position >= pageEnd()) {
      const loaded = await load(position);
      if (position !== wanted || loaded.solutions.length === 0) return;
      page = loaded;
      wanted = Math.max(page.first, Math.min(pageEnd() - 1, position));
      fill(list, page.solutions.map(row));
    }
    [...list.children].forEach(
      (item, index) => (item.ariaSelected = page.first + index === wanted),
    );
    list.setAttribute("aria-activedescendant", `solution-${wanted}`);
    describe();
    if (selected !== wanted) onselect(page.solutions[wanted - page.first], wanted);
    selected = wanted;
  }

  function row(solution, index) {
    const position = page.first + index;
    const texts = solution.slice(0, ELEMENTS_IN_A_ROW).map((element) => elementText(element, kind));
    return html(
      "li",
      { role: "option", id: `solution-${position}`, onclick: () => go(position) },
      html("span.position", whole(position + 1)),
      html("span.members", shortened(texts.join(", "), 200)),
      html("span.size", { title: "Size" }, whole(solution.length)),
    );
  }

  function describe() {
    const none = page.solutions.length === 0;
    list.hidden = pager.hidden = none;
    empty.hidden = !none;
    const start = held.first > 0 ? `, held from ${whole(held.first + 1)}` : "";
    const text = none
      ? ""
      : `${whole(page.first + 1)}–${whole(pageEnd())} of ${whole(held.end)}${start}`;
    range.textContent = text;
    // Not `disabled`: a button that reaches the last page would lose the keyboard's focus.
    turns.forEach(
      (turn, index) =>
        (turn.ariaDisabled = index < 2 ? page.first <= held.first : pageEnd() >= held.end),
    );
  }

  async function update(job) {
    held = { first: job.held_from, end: job.emitted };
    empty.textContent = emptyText(job);
    describe();
    const unfilled = page.solutions.length < PAGE && pageEnd() < held.end;
    if (unfilled && holdsAny(job)) await select(wanted ?? held.first, { reload: true });
  }

  function onsubmit(event) {
    event.preventDefault();
    go(number.valueAsNumber - 1);
  }

  const pager = html("div.pager", html("div.actions", turns), html("form", { onsubmit }, number));
  const header = html("header", html("h2", "Solutions"), range);
  return { element: html("section.solutions.card", header, list, empty, pager), update, move };
}
