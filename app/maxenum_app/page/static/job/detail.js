// The chosen solution: its picture and its members.

import { fill, html } from "../base/dom.js";
import { counted, ELEMENT_NOUNS, elementText, whole } from "../base/format.js";
import { hueOf } from "../picture/highlights.js";
import { picture } from "../picture/picture.js";
import { holdsAny } from "./state.js";

const MOST_MEMBERS = 500;

export function solutionDetail(job, graphs) {
  const kind = job.element;
  const black = job.property === "bc_clique" ? { attribute: job.params.attribute, value: job.params.black } : undefined;
  const drawn = picture(graphs, kind, black);
  const title = html("h2", "Your data");
  const size = html("small");
  const members = html("p.tags.members", { tabindex: 0, role: "group", "aria-label": "Members", hidden: true });

  function member(element, index) {
    const hue = kind === "node_pair" ? hueOf(index) : null;
    return html("span.tag", { "--hue": hue, class: hue !== null && "paired" }, elementText(element, kind));
  }

  function show(solution, position) {
    const rest = solution.length - MOST_MEMBERS;
    title.textContent = `Solution ${whole(position + 1)}`;
    size.textContent = counted(solution.length, ELEMENT_NOUNS[kind]);
    members.hidden = kind === "row";
    fill(members, solution.slice(0, MOST_MEMBERS).map(member), rest > 0 && html("small", `and ${whole(rest)} more`));
    drawn.show(solution);
  }

  if (!holdsAny(job)) drawn.show(null);
  return { element: html("section.detail.card", html("header", title, size), drawn.element, members), show };
}
