// A job's state, and what it means for the reader.

import { html } from "../base/dom.js";
import { words } from "../base/format.js";
import { notice } from "../base/notice.js";

export const isActive = (state) => ["queued", "running", "waiting"].includes(state);

export const holdsAny = (job) => !job.count_only && job.emitted > job.held_from;

export const stateBadge = (state) => html(`span.state.${state}`, words(state));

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

/** `downloads` are offered to a job that waits for a reader. */
export function stateNotice({ state, reason, error }, downloads) {
  if (reason in SHORTAGES) {
    const offer = state === "waiting" && html("div.actions", downloads);
    return notice("warning", html("b", "Waiting for room. "), SHORTAGES[reason], " Nothing is lost.", offer);
  }
  switch (state) {
    case "waiting":
      return notice(
        "warning",
        html("b", "Waiting for a reader. "),
        "The job's result window is full, and it drops nothing unread. Looking here makes no " +
          "room. A download does: the search goes on as the file is written.",
        html("div.actions", downloads),
      );
    case "paused":
      return notice("info", html("b", PAUSES[reason] ?? PAUSES.user), " The list is not complete yet.");
    case "cancelled":
      return notice("info", html("b", "Cancelled. "), "The list is not complete. A new job can go on from its checkpoint.");
    case "failed":
      return notice("error", html("b", "Failed. "), error, " The checkpoint is kept, so it can be resumed.");
    default:
      return error && notice("warning", error);
  }
}
