// A list of solutions, a page at a time, of which one is selected.
//
// It shows a source {key, first, end, load(index)}. A source with a new key is another list.

import { iconButton } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { elementText, score, shortened, whole } from "../base/format.js";

export const PAGE = 15;
const ELEMENTS_IN_A_ROW = 40;
const KEYS = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -PAGE,
  PageDown: PAGE,
  Home: -Infinity,
  End: Infinity,
};

export function pagedList(kind, { onselect, attempt }) {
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
  let source = { key: null, first: 0, end: 0 };
  let page = { first: 0, entries: [] };
  let wanted = null;
  let selected = null;

  const turns = [
    iconButton("First page", "first", () => go(source.first)),
    iconButton("Previous page", "previous", () => go(page.first - PAGE)),
    iconButton("Next page", "next", () => go(page.first + PAGE)),
    iconButton("Last page", "last", () => go(source.end - 1)),
  ];
  const go = (index) => attempt(() => select(index), { refresh: false });
  const move = (steps) => go(wanted + steps);
  const pageEnd = () => page.first + page.entries.length;

  function onkeydown(event) {
    if (!(event.key in KEYS)) return;
    event.preventDefault();
    move(KEYS[event.key]);
  }

  async function select(asked, { reload = false } = {}) {
    const { key, first, end, load } = source;
    const index = (wanted = Math.max(first, Math.min(end - 1, asked)));
    if (reload || index < page.first || index >= pageEnd()) {
      const loaded = await load(index - ((index - first) % PAGE));
      if (key !== source.key || index !== wanted || loaded.entries.length === 0) return;
      page = loaded;
      wanted = Math.max(page.first, Math.min(pageEnd() - 1, index));
      fill(list, page.entries.map(row));
    }
    [...list.children].forEach((item, at) => (item.ariaSelected = page.first + at === wanted));
    list.setAttribute("aria-activedescendant", `solution-${wanted}`);
    describe();
    if (selected !== wanted) onselect(page.entries[wanted - page.first]);
    selected = wanted;
  }

  function row(entry, at) {
    const index = page.first + at;
    const texts = entry.solution.slice(0, ELEMENTS_IN_A_ROW).map((one) => elementText(one, kind));
    return html(
      "li",
      { role: "option", id: `solution-${index}`, onclick: () => go(index) },
      html("span.position", whole(entry.position + 1)),
      html("span.members", shortened(texts.join(", "), 200)),
      html("span.score", { title: "Score" }, entry.score !== undefined && score(entry.score)),
      html("span.size", { title: "Size" }, whole(entry.solution.length)),
    );
  }

  function describe() {
    const none = page.entries.length === 0;
    list.hidden = pager.hidden = none;
    empty.hidden = !none;
    const start = source.first > 0 ? `, held from ${whole(source.first + 1)}` : "";
    const text = `${whole(page.first + 1)}–${whole(pageEnd())} of ${whole(source.end)}${start}`;
    range.textContent = none ? "" : text;
    // Not `disabled`: a button that reaches the last page would lose the keyboard's focus.
    const ends = [page.first <= source.first, pageEnd() >= source.end];
    turns.forEach((turn, at) => (turn.ariaDisabled = ends[at >> 1]));
  }

  async function show(next, emptyText) {
    if (next.key !== source.key) {
      [page, wanted, selected] = [{ first: 0, entries: [] }, null, null];
      if (next.end <= next.first) fill(list);
    }
    source = next;
    empty.textContent = emptyText;
    const unfilled = page.entries.length < PAGE && pageEnd() < source.end;
    if (unfilled && source.end > source.first)
      await select(wanted ?? source.first, { reload: true });
    describe();
  }

  function onsubmit(event) {
    event.preventDefault();
    go(number.valueAsNumber - 1);
  }

  const pager = html("div.pager", html("div.actions", turns), html("form", { onsubmit }, number));
  return { elements: [list, empty, pager], range, show, move };
}
