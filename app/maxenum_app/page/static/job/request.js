// The search that a job runs: as a request to post again, and in words.

import { html } from "../base/dom.js";
import { elementText, shortened, whole, words } from "../base/format.js";

const FIELDS = [
  "graph",
  "other",
  "property",
  "params",
  "min_size",
  "max_size",
  "contains_all",
  "contains_any",
  "largest",
  "count_only",
  "workers",
];

export const requestOf = (job) =>
  Object.fromEntries(FIELDS.filter((name) => job[name] != null).map((name) => [name, job[name]]));

function parameterText([name, value]) {
  const term = name.length === 1 ? name : words(name).toLowerCase();
  if (typeof value === "boolean") return value && term;
  if (name === "patterns") return `${value.length} forbidden`;
  return value != null && value.length !== 0 && `${term} = ${[value].flat().join(", ")}`;
}

function sizeText({ min_size: least, max_size: most }) {
  if (least > 1 && most) return least === most ? `size ${least}` : `size ${least} to ${most}`;
  return least > 1 ? `size ≥ ${whole(least)}` : most && `size ≤ ${whole(most)}`;
}

const holding = (term, elements) =>
  elements?.length && `${term} ${elements.map((element) => elementText(element)).join(", ")}`;

/** The parameters and filters that are in force, as tags. */
export const requestTags = (job) =>
  [
    ...Object.entries(job.params).map(parameterText),
    sizeText(job),
    holding("with", job.contains_all),
    holding("with any of", job.contains_any),
    job.largest && "largest only",
    job.count_only && "count only",
    job.workers > 1 && `${job.workers} workers`,
  ]
    .filter(Boolean)
    .map((text) => html("span.tag", shortened(text, 60)));
