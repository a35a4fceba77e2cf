// Shows the view that the address names. A view's signal aborts when the user leaves it.

import { fill, html } from "./base/dom.js";
import { notice } from "./base/notice.js";
import { jobsView } from "./job/list.js";
import { jobView } from "./job/view.js";
import { keyView, needsKey, offerToForgetKey } from "./key.js";
import { searchView } from "./search/view.js";

const ROUTES = [
  [/^#\/jobs$/, jobsView],
  [/^#\/jobs\/([\w-]+)$/, jobView],
  [/^#\/like\/([\w-]+)$/, (signal, job) => searchView(signal, { job })],
  [/^#\/in\/([\w-]+)$/, (signal, graph) => searchView(signal, { graph })],
  [/(?:)/, searchView],
];

const main = document.querySelector("main");
let visit = null;

async function viewFor(address, signal) {
  if (await needsKey()) return keyView(show);
  const [pattern, view] = ROUTES.find(([candidate]) => candidate.test(address));
  return view(signal, ...address.match(pattern).slice(1));
}

function failureView(error) {
  document.title = "maxenum";
  return html(
    "div.narrow",
    html("h1", error.status === 404 ? "Not found" : "This view could not be shown"),
    notice("error", error.message),
    html("p", html("a", { href: "#/jobs" }, "See all jobs")),
  );
}

async function show() {
  const first = visit === null;
  visit?.abort();
  const { signal } = (visit = new AbortController());
  main.inert = true;
  const view = await viewFor(location.hash, signal).catch(failureView);
  if (signal.aborted) return;
  fill(main, view);
  main.inert = false;
  markSection(location.hash.startsWith("#/jobs") ? "#/jobs" : "#/");
  scrollTo(0, 0);
  const start = main.querySelector("[data-start]") ?? (first ? null : main);
  start?.focus({ preventScroll: true });
}

function markSection(address) {
  for (const link of document.querySelectorAll(".masthead nav a")) {
    link.ariaCurrent = link.getAttribute("href") === address ? "page" : null;
  }
}

offerToForgetKey(show);
addEventListener("hashchange", show);
addEventListener("unauthorized", show);
// A file dropped beside its target would otherwise replace the page.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => {
    if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  });
}
show();
