// Why a job is not searching, and the way on.

import { post } from "../base/api.js";
import { html, prose, refiller } from "../base/dom.js";
import { notice } from "../base/notice.js";
import { isActive } from "./state.js";

// Under a slow download a job keeps passing between waiting and running. The notice must not blink.
const LINGER_MS = 1500;
const USUAL_LIMIT = 10000;

const PAUSES = {
  limit: "Paused at its limit of solutions.",
  time_limit: "Paused at its time limit.",
  user: "Paused.",
};

const FULL =
  "The job has filled the room that it may take, and it drops nothing unread. " +
  "Download it below: the search goes on as the file is written.";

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

  function explain({ state, reason, error, limit, advice }) {
    const say = (tone, headline, ...rest) => notice(tone, html("b", `${headline} `), rest);
    switch (state) {
      case "waiting":
        return reason
          ? say("warning", "Waiting.", prose(advice), " Nothing is lost.")
          : say("warning", "Waiting for a reader.", FULL);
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
        return advice && notice("warning", prose(advice));
    }
  }

  const element = html("div.failure");
  const show = refiller(element, explain);
  let waitedAt = -Infinity;

  function update(job) {
    const { state, reason, error, limit, advice } = job;
    const now = performance.now();
    if (state === "waiting") waitedAt = now;
    else if (!isActive(state)) waitedAt = -Infinity;
    else if (now - waitedAt < LINGER_MS) return;
    show({ state, reason, error, limit, advice });
  }

  return { element, update };
}
