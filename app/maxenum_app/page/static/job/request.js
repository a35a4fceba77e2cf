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
  "top",
  "rank_by",
  "memberships",
  "complement",
  "count_only",
  "workers",
];

export const requestOf = (job) =>
  Object.fromEntries(FIELDS.filter((name) => job[name] != null).map((name) => [name, job[name]]));

function parameterText([name, value]) {
  const term = name.length === 1 ? name : words(name).toLowerCase();
  if (typeof value === "boolean") return value && term;
  if (name.startsWith("min_") && value === 0) return false;
  if (name === "patterns") return `${value.length} forbidden`;
  return value != null && value.length !== 0 && `${term} = ${[value].flat().join(", ")}`;
}

function sizeText({ min_size: least, max_size: most }) {
  if (least > 1 && most) return least === most ? `size ${least}` : `size ${least} to ${most}`;
  return least > 1 ? `size ≥ ${whole(least)}` : most && `size ≤ ${whole(most)}`;
}

const holding = (term, elements) =>
  elements?.length && `${term} ${elements.map((element) => elementText(element)).join(", ")}`;

/** The options that a graph was read with, as tags. */
export const readingTags = (options = {}) =>
  Object.entries(options)
    .map(([name, value]) =>
      parameterText([name, typeof value === "number" || !value ? `${value}` : value]),
    )
    .map((text) => html("span.tag.reading", { title: "Reading option" }, shortened(text, 60)));

/** The parameters and filters that are in force, as tags. */
export const requestTags = (job) =>
  [
    ...Object.entries(job.params ?? {}).map(parameterText),
    sizeText(job),
    holding("with", job.contains_all),
    holding("with any of", job.contains_any),
    job.largest && "largest only",
    job.top && `best ${whole(job.top)} by ${job.rank_by ?? "size"}`,
    job.memberships && "memberships",
    job.count_only && !job.memberships && "count only",
    job.workers > 1 && `${job.workers} workers`,
  ]
    .filter(Boolean)
    .map((text) => html("span.tag", shortened(text, 60)));
