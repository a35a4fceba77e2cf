// The bundled examples. They are uploaded like a user's own files.

import { html } from "../base/dom.js";
import { icon } from "../base/icons.js";

function symbol(example) {
  if (example.endless) return "endless";
  if (example.format === "tables") return "table";
  return example.other ? "molecule" : "network";
}

export function exampleGallery(examples, onchoose) {
  const card = (example) =>
    html(
      "button.example",
      { type: "button", onclick: () => onchoose(example) },
      html("span.emblem", icon(symbol(example))),
      html("span", html("b", example.title), html("small", example.description)),
    );
  return html(
    "div.gallery",
    html("h3", "Or start from an example"),
    html("div", examples.map(card)),
  );
}

export const exampleCaption = ({ description, credit }) =>
  html("p", description, credit && html("small.credit", credit));

export const exampleFiles = (names) =>
  Promise.all(
    names.map(async (name) => {
      const response = await fetch(`page/examples/${name}`);
      if (!response.ok) throw new Error(`The server answered ${response.status} for ${name}.`);
      return new File([await response.blob()], name);
    }),
  );
