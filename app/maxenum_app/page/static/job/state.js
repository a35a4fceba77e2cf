// What follows from a job's state.

import { html } from "../base/dom.js";
import { words } from "../base/format.js";

export const isActive = (state) => ["queued", "running", "waiting"].includes(state);

export const holdsAny = (job) => !job.count_only && !job.memberships && job.emitted > job.held_from;

export const stateBadge = (state) => html(`span.state.${state}`, words(state));
