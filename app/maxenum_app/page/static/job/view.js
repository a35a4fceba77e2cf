// One job, kept fresh.

import { get, post } from "../base/api.js";
import { fill, html, prose, refiller } from "../base/dom.js";
import { notesNotice, notice } from "../base/notice.js";
import { poll } from "../base/poll.js";
import { graphTitle, searchTitle } from "../base/titles.js";
import { checkpointPanel } from "./checkpoint.js";
import { jobControls } from "./controls.js";
import { solutionDetail } from "./detail.js";
import { downloadPanel } from "./downloads.js";
import { jobExplanation } from "./explanation.js";
import { jobFigures } from "./figures.js";
import { histogram } from "./histogram.js";
import { membershipChart } from "./memberships.js";
import { readingTags, requestTags } from "./request.js";
import { narrower } from "./selection.js";
import { solutionList } from "./solutions.js";
import { isActive, stateBadge } from "./state.js";

const ACTIVE_MS = 400;
const RESTING_MS = 3000;

export async function jobView(signal, id) {
  const [first, { properties }] = await Promise.all([get(`v1/jobs/${id}`), get("v1/properties")]);
  const graphs = await Promise.all(
    [first.graph, first.other].filter(Boolean).map((graph) => get(`v1/graphs/${graph}`)),
  );
  const property = properties.find(({ name }) => name === first.property);
  const title = searchTitle(first);
  const subject = [...new Set(graphs.map(graphTitle))].join(" and ");
  document.title = `${title} in ${subject} · maxenum`;

  const [badge, bars] = [html("span", { role: "status" }), html("div")];
  const [connection, failure] = [html("div.failure"), html("div.failure")];
  const showBadge = refiller(badge, stateBadge);
  const showBars = refiller(bars, (sizes) => histogram(sizes, pickSizes));
  const showConnection = refiller(connection, (message) => message && notice("warning", message));

  const controls = jobControls(id, attempt);
  const explanation = jobExplanation(id, attempt);
  const figures = jobFigures();
  const detail = solutionDetail(first, graphs, (steps) => list.move(steps));
  const list = first.memberships
    ? membershipChart(first, { onweights: detail.weigh, start })
    : solutionList(first, { onselect: detail.show, attempt, start });
  const checkpoint = checkpointPanel(first, start);
  const downloads = downloadPanel();

  /** Starts the job whose request `make` gives, and goes to it. */
  function start(make) {
    const go = async () => (location.hash = `#/jobs/${(await post("v1/jobs", await make())).id}`);
    return attempt(go, { refresh: false });
  }

  function pickSizes(sizes) {
    if (first.memberships) start(() => narrower(first, { order: "listed", sizes }));
    else list.setSizes(sizes);
  }

  async function show(job) {
    showBadge(job.state);
    showBars(job.sizes);
    const parts = [controls, detail, explanation, figures, downloads, list, checkpoint];
    await Promise.all(parts.map((part) => part.update(job)));
  }

  async function step() {
    try {
      const job = await get(`v1/jobs/${id}`);
      await show(job);
      showConnection(null);
      return isActive(job.state) ? ACTIVE_MS : RESTING_MS;
    } catch (error) {
      showConnection(error.message);
      return RESTING_MS;
    }
  }

  async function attempt(action, { refresh = true } = {}) {
    try {
      await action();
      fill(failure);
      if (refresh) stepNow();
    } catch (error) {
      fill(failure, notice("error", error.message));
      failure.scrollIntoView({ block: "nearest" });
    }
  }

  await show(first);
  const stepNow = poll(signal, step);

  return html(
    "div.job",
    html(
      "header.heading",
      html(
        "div",
        html("div.title", html("h1", title, html("span", ` in ${subject}`)), badge),
        html("p.fine", prose(property?.definition ?? "")),
        html(
          "p.tags",
          requestTags(first),
          readingTags({ ...first.other_read_options, ...first.read_options }),
        ),
      ),
      controls.element,
    ),
    connection,
    failure,
    explanation.element,
    notesNotice(first.notes),
    html("div.figures.card", figures.elements, html("div.figure", html("h2", "Sizes"), bars)),
    html("div.browser", list.element, detail.element),
    html("div.keeping", downloads.element, checkpoint.element),
  );
}
