// A message set off from the page: "info", "warning" or "error".

import { html } from "./dom.js";
import { icon } from "./icons.js";

export const notice = (tone, ...content) =>
  html(
    `div.notice.${tone}`,
    { role: tone === "error" ? "alert" : "status" },
    icon(tone === "info" ? "info" : "warning"),
    html("div", content),
  );
