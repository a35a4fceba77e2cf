// The chosen solution: its picture and its members.

import { iconButton } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { counted, ELEMENT_NOUNS, elementText, whole } from "../base/format.js";
import { picture } from "../picture/picture.js";
import { holdsAny } from "./state.js";

const MOST_MEMBERS = 500;

/** `onmove(steps)` asks for the solution that many places on. */
export function solutionDetail(job, graphs, onmove) {
  const kind = job.element;
  const black =
    job.property === "bc_clique"
      ? { attribute: job.params.attribute, value: job.params.black }
      : undefined;
  const drawn = picture(graphs, kind, black);
  const title = html("h2", "Your data");
  const size = html("small", { role: "status" });
  const members = html("p.tags.members", {
    tabindex: 0,
    role: "group",
    "aria-label": "Members",
    hidden: true,
  });

  let shown = [];

  async function copy() {
    await navigator.clipboard.writeText(
      shown.map((element) => elementText(element, kind)).join("\n"),
    );
    size.textContent = `${counted(shown.length, ELEMENT_NOUNS[kind])} copied`;
  }

  const tools = html(
    "div.actions",
    { hidden: true },
    // Browsers have a clipboard only on HTTPS and localhost.
    navigator.clipboard && iconButton("Copy the members", "copy", copy),
    iconButton("Previous solution", "previous", () => onmove(-1)),
    iconButton("Next solution", "next", () => onmove(1)),
  );

  const tag = kind === "node_pair" ? "span.tag.paired" : "span.tag";
  const member = (element, rank) => html(tag, { "--rank": rank }, elementText(element, kind));

  function show(solution, position) {
    shown = solution;
    tools.hidden = false;
    const rest = solution.length - MOST_MEMBERS;
    title.textContent = `Solution ${whole(position + 1)}`;
    size.textContent = counted(solution.length, ELEMENT_NOUNS[kind]);
    members.hidden = kind === "row";
    fill(
      members,
      solution.slice(0, MOST_MEMBERS).map(member),
      rest > 0 && html("small", `and ${whole(rest)} more`),
    );
    drawn.show(solution);
  }

  if (!holdsAny(job)) drawn.show(null);
  return {
    element: html(
      "section.detail.card",
      html("header", title, size, tools),
      drawn.element,
      members,
    ),
    show,
  };
}
