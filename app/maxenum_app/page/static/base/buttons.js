// Buttons, and the dialog that guards the ones that cannot be undone.

import { html } from "./dom.js";
import { icon } from "./icons.js";

export const button = (label, onclick, { symbol, look } = {}) =>
  html("button.button", { type: "button", class: look, onclick }, symbol && icon(symbol), label);

export const iconButton = (label, symbol, onclick) =>
  html(
    "button.button.square",
    { type: "button", title: label, "aria-label": label, onclick },
    icon(symbol),
  );

/** A button that opens the file chooser and passes on the chosen files. */
export function fileButton(label, onfiles, { multiple, accept, ...appearance } = {}) {
  const input = html("input", { type: "file", hidden: true, multiple, accept });
  input.addEventListener("change", () => {
    const files = [...input.files];
    input.value = "";
    if (files.length) onfiles(files);
  });
  return [button(label, () => input.click(), appearance), input];
}

/** Resolves to whether the user chose `action`. */
export function confirmed(question, consequence, action) {
  const dialog = html(
    "dialog",
    { "aria-label": question },
    html("h2", question),
    html("p", consequence),
    html(
      "div.actions",
      button("Keep it", () => dialog.close()),
      button(action, () => dialog.close("yes"), { look: "danger" }),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
  });
}
