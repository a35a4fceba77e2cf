// The tuple (P, w, R, S): show it, save it, and start a job from a saved one.

import { get } from "../base/api.js";
import { fileButton } from "../base/buttons.js";
import { html, refiller } from "../base/dom.js";
import { counted, shortened, whole } from "../base/format.js";
import { icon } from "../base/icons.js";
import { requestOf } from "./request.js";

const MOST_CURSORS = 3;
const LARGEST_FILE_BYTES = 64 << 20;

const MEANINGS = {
  reverse: {
    P: "The solution whose children are being found",
    w: "The element being added to it",
    R: "The part of P that is kept with w",
    S: "The child that the walk last came back from",
  },
  branch: { P: "The choices made so far", w: "The next choice" },
};

export async function readCheckpoint(file) {
  const text = file.size <= LARGEST_FILE_BYTES ? await file.text() : "";
  try {
    const checkpoint = JSON.parse(text);
    if (Array.isArray(checkpoint.cursors) && Number.isInteger(checkpoint.emitted))
      return checkpoint;
  } catch {
    // Reported below, like JSON of another kind.
  }
  throw new Error(`${file.name} is not a checkpoint. Choose a file that "Save checkpoint" wrote.`);
}

function tuple(cursor, meanings) {
  const entry = (letter) => [
    html("dt", { title: meanings[letter] }, letter),
    html("dd", shortened(JSON.stringify(cursor[letter] ?? null).replaceAll(",", ", "), 400)),
  ];
  return html("dl.tuple", ["P", "w", "R", "S"].map(entry));
}

function position({ cursors, algorithm, emitted }) {
  if (cursors.length === 0) return html("p.empty", "The search is complete, so no tuple is left.");
  const meanings = algorithm.startsWith("branch") ? MEANINGS.branch : MEANINGS.reverse;
  const hidden = cursors.length - MOST_CURSORS;
  return [
    cursors.slice(0, MOST_CURSORS).map((cursor) => tuple(cursor, meanings)),
    html(
      "small",
      `After ${counted(emitted, "solution")}, by ${algorithm}.`,
      hidden > 0 && ` And ${whole(hidden)} more ranges.`,
    ),
  ];
}

export function checkpointPanel(job, start) {
  const address = `v1/jobs/${job.id}/checkpoint`;
  const body = html("div.stack");
  const show = refiller(body, position);
  const details = html(
    "details",
    { ontoggle: () => update(latest) },
    html("summary", "Details"),
    body,
  );
  let settled = null;
  let latest = job;

  const startFrom = ([file]) =>
    start(async () => ({ ...requestOf(job), checkpoint: await readCheckpoint(file) }));

  async function update({ state, emitted }) {
    const moment = `${state} ${emitted}`;
    latest = { state, emitted };
    if (!details.open || (moment === settled && state !== "running")) return;
    show(await get(address));
    settled = moment;
  }

  const element = html(
    "section.checkpoint.card.stack",
    html("h2", "Checkpoint"),
    html(
      "p.fine",
      "A small file that holds the whole state of the search. With the same data, it goes on from here on any server, in the command or in Python.",
    ),
    html(
      "div.actions",
      html(
        "a.button",
        { href: address, download: `${job.property}-checkpoint.json` },
        icon("download"),
        "Save checkpoint",
      ),
      fileButton("Start from a saved one", startFrom, {
        symbol: "upload",
        accept: ".json",
      }),
    ),
    details,
  );
  return { element, update };
}
