// The count, the rate and the progress of a job.

import { html } from "../base/dom.js";
import { duration, percent, rough, searchTime, whole } from "../base/format.js";

const RATE_SPAN_MS = 4000;

const isSearching = ({ state }) => state === "running" || state === "queued";

function figure(title, ...extra) {
  const value = html("output", { "aria-label": title, "aria-live": "off" });
  const detail = html("small");
  const set = (main, second = "") => {
    value.textContent = main;
    detail.textContent = second;
  };
  return { element: html("div.figure", html("h2", title), value, extra, detail), set };
}

/** Solutions a second over the last few seconds, or null while that is not known. */
function rateMeter() {
  let samples = [];
  return (job) => {
    const now = performance.now();
    const searching = isSearching(job);
    samples = searching ? samples.filter(({ time }) => now - time < RATE_SPAN_MS) : [];
    const [oldest] = samples;
    if (searching) samples.push({ time: now, emitted: job.emitted });
    if (!oldest || now - oldest.time < 300) return null;
    return Math.max(0, (1000 * (job.emitted - oldest.emitted)) / (now - oldest.time));
  };
}

function outlook({ progress, emitted }, perSecond) {
  if (!progress?.estimated_total) return "";
  const left = progress.estimated_total - emitted;
  const time = perSecond > 0 && left > 0 ? `, ${duration(left / perSecond)} left` : "";
  return `of about ${rough(progress.estimated_total)}${time}`;
}

export function jobFigures() {
  const bar = html("progress", { "aria-label": "Share of the search done" });
  const [count, rate, time] = ["Solutions", "Rate", "Search time"].map((title) => figure(title));
  const progress = figure("Progress", bar);
  const measure = rateMeter();

  function update(job) {
    const finished = job.state === "finished";
    const perSecond = measure(job);
    const found = job.emitted - job.first + job.skip;
    const fraction = finished ? 1 : job.progress?.fraction;

    count.set(whole(job.emitted), finished ? "the complete list" : "so far");
    rate.set(perSecond === null ? "–" : rough(perSecond), "a second");
    time.set(
      searchTime(job.search_s),
      job.search_s >= 0.1 ? `${rough(found / job.search_s)} a second` : "",
    );
    rate.element.hidden = !isSearching(job);
    time.element.hidden = isSearching(job);
    if (fraction === undefined) progress.set("–", "no estimate yet");
    else progress.set(percent(fraction), finished ? "done" : outlook(job, perSecond));
    bar.value = fraction ?? 0;
  }

  return { elements: [count, rate, time, progress].map(({ element }) => element), update };
}
