// The buttons that steer a job.

import { post, remove } from "../base/api.js";
import { button, confirmed } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { icon } from "../base/icons.js";
import { isActive } from "./state.js";

/** `attempt(action)` runs an action, shows its failure if any, and refreshes the view. */
export function jobControls(id, attempt) {
  let state;
  const order = (verb) => attempt(() => post(`v1/jobs/${id}/${verb}`));

  async function cancel() {
    const consequence = "It cannot be resumed. Its solutions and its checkpoint stay.";
    if (await confirmed("Cancel this job?", consequence, "Cancel job")) order("cancel");
  }

  async function discard() {
    const consequence = "The search stops. Its solutions and its checkpoint are gone for good.";
    if (!(await confirmed("Delete this job?", consequence, "Delete job"))) return;
    attempt(
      async () => {
        await remove(`v1/jobs/${id}`);
        location.replace("#/jobs");
      },
      { refresh: false },
    );
  }

  // One button both pauses and resumes, so that it keeps the keyboard's focus.
  const toggle = button("", () => order(isActive(state) ? "pause" : "resume"), { look: "primary" });
  const cancelButton = button("Cancel", cancel, { symbol: "stop" });

  function update(job) {
    if (job.state === state) return;
    state = job.state;
    toggle.hidden = cancelButton.hidden = ["finished", "cancelled"].includes(state);
    fill(toggle, isActive(state) ? [icon("pause"), "Pause"] : [icon("play"), "Resume"]);
  }

  const element = html(
    "div.actions",
    toggle,
    cancelButton,
    html("a.button", { href: `#/like/${id}` }, icon("edit"), "Edit as new"),
    button("Delete", discard, { symbol: "trash" }),
  );
  return { element, update };
}
