// Sorting and searching a job's solutions: in the browser if they are few, else by a narrower job.

import { get } from "../base/api.js";
import { requestOf } from "./request.js";

const FEW_SOLUTIONS = 10000;
const FEW_ELEMENTS = 500000;
const LARGEST_KEPT = 100;

/** A query is {order, node, sizes}. `sizes` is {from, to}, or null. */
export const isPlain = ({ order, node, sizes }) => order === "listed" && !node && !sizes;

export function areFew(job) {
  const elements = Object.entries(job.sizes).reduce((sum, [size, count]) => sum + size * count, 0);
  const all = job.held_from === job.first && !job.count_only && !job.memberships;
  return all && job.emitted - job.first <= FEW_SOLUTIONS && elements <= FEW_ELEMENTS;
}

/** An entry is {position, solution}, and has a `score` if the job ranks. */
export const entriesOf = ({ first = 0, solutions, scores }) =>
  solutions.map((solution, index) => ({
    position: first + index,
    solution,
    score: scores?.[index],
  }));

/** Adds to `entries` those that the job has listed since. */
export async function fetchRest(job, entries) {
  for (let after = job.first + entries.length; after < job.emitted;) {
    const page = await get(`v1/jobs/${job.id}/solutions`, { after, limit: job.emitted - after });
    if (page.solutions.length === 0) break;
    entries = entries.concat(entriesOf(page));
    after += page.solutions.length;
  }
  return entries;
}

const ORDERS = {
  listed: (a, b) => a.position - b.position,
  largest: (a, b) => b.solution.length - a.solution.length,
  smallest: (a, b) => a.solution.length - b.solution.length,
};

/** A node is looked for by its whole name, and by a part of it only if no name is that. */
export function selected(entries, { order, node, sizes }) {
  const typed = node.toLowerCase();
  const having = (test) =>
    entries.filter(({ solution }) => solution.flat(2).some((name) => test(String(name))));
  let kept = node ? having((name) => name === node) : entries;
  if (kept.length === 0) kept = having((name) => name.toLowerCase().includes(typed));
  const fits = ({ solution: { length } }) => !sizes || (sizes.from <= length && length <= sizes.to);
  return kept.filter(fits).sort(ORDERS[order]);
}

function elementOf(text, kind) {
  if (text.startsWith("[")) return JSON.parse(text);
  return kind === "node" || kind === "row" ? text : text.split(/\s*[,–→]\s*/);
}

/** The request of the job that lists just what the query asks for. */
export function narrower(job, { order, node, sizes, element }) {
  const request = { ...requestOf(job), count_only: false, memberships: false };
  const known = Object.keys(job.sizes).map(Number);
  const only = (size) => ({ min_size: size, max_size: size, largest: false });
  if (job.largest && known.length) Object.assign(request, only(known[0]));
  if (sizes) Object.assign(request, { min_size: sizes.from, max_size: sizes.to });
  if (node || element !== undefined)
    request.contains_all = [...(job.contains_all ?? []), element ?? elementOf(node, job.element)];
  // With `complement`, `top` keeps the smallest.
  if (order === (job.complement ? "smallest" : "largest")) request.top ??= LARGEST_KEPT;
  else if (order !== "listed" && !sizes && known.length)
    Object.assign(request, only(order === "largest" ? known.at(-1) : known[0]));
  return request;
}
