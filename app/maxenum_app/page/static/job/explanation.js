// Why a job is not searching, and the way on.

import { post } from "../base/api.js";
import { html, refiller } from "../base/dom.js";
import { notice } from "../base/notice.js";
import { downloadLinks, restStart } from "./downloads.js";
import { isActive } from "./state.js";

// Under a slow download a job keeps passing between waiting and running. The notice must not blink.
const LINGER_MS = 1500;
const USUAL_LIMIT = 10000;

const PAUSES = {
  limit: "Paused at its limit of solutions.",
  time_limit: "Paused at its time limit.",
  user: "Paused.",
};

const SHORTAGES = {
  storage_quota: "Your graphs and jobs fill the storage allowed to you. Delete some of them.",
  out_of_memory: "The server's store is out of memory. Deleting jobs makes room.",
  out_of_disk: "The server's store is out of disk space. Tell whoever runs it.",
};

const FULL_WINDOW =
  "The job's result window is full, and it drops nothing unread. Looking here makes no room, " +
  "but a download does: the search goes on as the file is written. If it is too long to " +
  "finish, pause it first and resume it for a set number of solutions.";

export function jobExplanation(id, attempt) {
  function resumeForm(limit) {
    const input = html("input", {
      type: "number",
      min: 1,
      required: true,
      value: limit ?? USUAL_LIMIT,
    });
    const onsubmit = (event) => {
      event.preventDefault();
      attempt(() => post(`v1/jobs/${id}/resume`, { limit: input.valueAsNumber }));
    };
    const label = html("label.actions", "Find", input, "more solutions");
    return html("form.actions.more", { onsubmit }, label, html("button.button", "Go on"));
  }

  function explain({ state, reason, error, limit, after }) {
    const say = (tone, headline, ...rest) => notice(tone, html("b", `${headline} `), rest);
    const downloads = state === "waiting" && html("div.actions", downloadLinks(id, after));
    if (reason in SHORTAGES)
      return say("warning", "Waiting for room.", SHORTAGES[reason], " Nothing is lost.", downloads);
    switch (state) {
      case "waiting":
        return say("warning", "Waiting for a reader.", FULL_WINDOW, downloads);
      case "paused":
        return say(
          "info",
          PAUSES[reason] ?? PAUSES.user,
          "The list is not complete yet.",
          resumeForm(limit),
        );
      case "cancelled":
        return say(
          "info",
          "Cancelled.",
          "The list is not complete. A new job can go on from its checkpoint.",
        );
      case "failed":
        return say("error", "Failed.", error, " The checkpoint is kept, so it can be resumed.");
      default:
        return null;
    }
  }

  const element = html("div.failure");
  const show = refiller(element, explain);
  let waitedAt = -Infinity;

  function update(job) {
    const { state, reason, error, limit } = job;
    const now = performance.now();
    if (state === "waiting") waitedAt = now;
    else if (!isActive(state)) waitedAt = -Infinity;
    else if (now - waitedAt < LINGER_MS) return;
    show({ state, reason, error, limit, after: state === "waiting" ? restStart(job) : null });
  }

  return { element, update };
}
