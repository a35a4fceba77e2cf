// The chosen solution: its picture and its members.

import { address } from "../base/api.js";
import { iconButton } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { counted, ELEMENT_NOUNS, elementText, score, whole } from "../base/format.js";
import { picture } from "../picture/picture.js";
import { isMolecule } from "../search/summary.js";
import { holdsAny } from "./state.js";

const MOST_MEMBERS = 500;

/** `onmove(steps)` asks for the solution that many places on. */
export function solutionDetail(job, graphs, onmove) {
  const kind = job.element;
  const black =
    job.property === "bc_clique"
      ? { attribute: job.params.attribute, value: job.params.black }
      : undefined;
  const drawn = picture(graphs, kind, { black, property: job.property, job: job.id });
  const [exported, pattern] = [html("span"), html("p.pattern.fine", { hidden: true })];
  let latest = job;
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
    exported,
    // Browsers have a clipboard only on HTTPS and localhost.
    navigator.clipboard && iconButton("Copy the members", "copy", copy),
    iconButton("Previous solution", "previous", () => onmove(-1)),
    iconButton("Next solution", "next", () => onmove(1)),
  );

  const tag = kind === "node_pair" ? "span.tag.paired" : "span.tag";
  const member = (element, rank) => html(tag, { "--rank": rank }, elementText(element, kind));

  const isListed = (position) => holdsAny(latest) && position < latest.emitted;
  const route = (position, format) =>
    address(`v1/jobs/${job.id}/${isListed(position) ? `solutions/${position}` : "best"}`, {
      format,
    });

  async function showPattern(solution, position) {
    const line = isListed(position) ? 0 : position;
    const response = await fetch(route(position, "smarts")).catch(() => null);
    const smarts = response?.ok && (await response.text()).split("\n")[line];
    if (shown !== solution) return;
    pattern.hidden = !smarts;
    const similarity = smarts && line === 0 && response.headers.get("Johnson-Similarity");
    const measure = similarity && ` Johnson similarity ${Number(similarity).toFixed(2)}`;
    fill(pattern, "SMARTS ", html("code", smarts), measure);
  }

  function show({ solution, position, score: value }) {
    shown = solution;
    tools.hidden = false;
    const rest = solution.length - MOST_MEMBERS;
    title.textContent = `Solution ${whole(position + 1)}`;
    const scored = value === undefined ? "" : `, score ${score(value)}`;
    size.textContent = counted(solution.length, ELEMENT_NOUNS[kind]) + scored;
    const link = { href: route(position, "graphml"), download: true };
    fill(exported, kind !== "row" && isListed(position) && html("a.fine", link, "GraphML"));
    if (isMolecule(graphs[0])) showPattern(solution, position);
    members.hidden = kind === "row";
    fill(
      members,
      solution.slice(0, MOST_MEMBERS).map(member),
      rest > 0 && html("small", `and ${whole(rest)} more`),
    );
    drawn.show(solution);
  }

  if (!holdsAny(job) && !job.memberships) drawn.show(null);
  return {
    element: html(
      "section.detail.card",
      html("header", title, size, tools),
      drawn.element,
      members,
      pattern,
    ),
    show,
    weigh: drawn.weigh,
    update: (current) => (latest = current),
  };
}
