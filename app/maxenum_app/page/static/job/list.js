// All jobs, newest first, above the stored graphs.

import { get } from "../base/api.js";
import { button } from "../base/buttons.js";
import { fill, html, refiller } from "../base/dom.js";
import { ago, counted } from "../base/format.js";
import { notice } from "../base/notice.js";
import { poll } from "../base/poll.js";
import { graphTitle, searchTitle } from "../base/titles.js";
import { requestTags } from "./request.js";
import { stateBadge } from "./state.js";
import { storedGraphs } from "./stored-graphs.js";

const PAGE = 25;
const REFRESH_MS = 2000;

/** A row lasts as long as its job is listed, so that a refresh takes no focus or click from it. */
function jobRow(job, subject) {
  const [state, count, age] = [html("span"), html("span.count"), html("small")];
  const element = html(
    "li",
    html(
      "a",
      { href: `#/jobs/${job.id}` },
      html(
        "span.tags",
        html("span", html("b", searchTitle(job)), ` in ${subject}`),
        requestTags(job),
      ),
      count,
      state,
      age,
    ),
  );
  const showState = refiller(state, stateBadge);
  function update({ state: now, emitted, created_at }) {
    showState(now);
    count.textContent = counted(emitted, "solution");
    age.textContent = ago(created_at);
  }
  return { element, update };
}

export async function jobsView(signal) {
  document.title = "Jobs · maxenum";
  const list = html("ul.listing.jobs.card");
  const failure = html("div.failure");
  const titles = new Map();
  const earlier = [];
  let rows = new Map();
  let [before, next] = [null, null];

  function titleOf(id) {
    if (!titles.has(id))
      titles.set(
        id,
        get(`v1/graphs/${id}`).then(graphTitle, () => "a graph"),
      );
    return titles.get(id);
  }

  async function rowOf(job) {
    const subjects = await Promise.all([job.graph, job.other].filter(Boolean).map(titleOf));
    const row = rows.get(job.id) ?? jobRow(job, subjects.join(" and "));
    row.update(job);
    return [job.id, row];
  }

  const none = html("li.empty", "No jobs yet. ", html("a", { href: "#/" }, "Start a search."));
  const showRows = refiller(list, (ids) =>
    ids.length ? ids.map((id) => rows.get(id).element) : none,
  );

  async function load() {
    const page = await get("v1/jobs", { limit: PAGE, before });
    rows = new Map(await Promise.all(page.jobs.map(rowOf)));
    showRows([...rows.keys()]);
    next = page.next;
    newer.hidden = earlier.length === 0;
    older.hidden = next == null;
  }

  function turn(to) {
    before = to;
    refresh();
  }

  const newer = button("Newer", () => turn(earlier.pop()), { symbol: "previous" });
  const older = button(
    "Older",
    () => {
      earlier.push(before);
      turn(next);
    },
    { symbol: "next" },
  );

  const [graphs] = await Promise.all([storedGraphs(), load()]);
  const refresh = poll(signal, async () => {
    await load().then(
      () => fill(failure),
      (error) => fill(failure, notice("warning", error.message)),
    );
    return REFRESH_MS;
  });

  return html(
    "div.job",
    html("header.heading", html("h1", "Jobs")),
    failure,
    list,
    html("div.actions", newer, older),
    graphs,
  );
}
