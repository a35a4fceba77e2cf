// The ways to bring data in: drop or choose files, or paste text.

import { button, fileButton } from "../base/buttons.js";
import { html } from "../base/dom.js";
import { icon } from "../base/icons.js";

/** Makes `element` pass the files dropped on it to `onfiles`. */
export function acceptDrops(element, onfiles) {
  element.addEventListener("dragover", () => element.classList.add("dragging"));
  element.addEventListener("dragleave", () => element.classList.remove("dragging"));
  element.addEventListener("drop", ({ dataTransfer }) => {
    element.classList.remove("dragging");
    if (dataTransfer.files.length) onfiles([...dataTransfer.files]);
  });
}

/** Two pasted molecules become two files, so that they can be compared at once. */
function moleculeFiles(text, several) {
  const lines = text.split("\n").filter((line) => line.trim());
  if (!several || lines.length !== 2) return [new File([text], "pasted.smi")];
  return lines.map((line, index) => new File([line], `pasted-${index + 1}.smi`));
}

export function intake(onfiles, several) {
  const text = html("textarea", {
    rows: 4,
    spellcheck: "false",
    autocapitalize: "off",
    placeholder: "Ana Ben\nBen Cleo\nCleo Ana",
  });
  const paste = (label, toFiles) =>
    button(label, () => (text.value.trim() ? onfiles(toFiles(text.value)) : text.focus()));

  return html(
    "div.intake",
    html(
      "div.dropzone",
      icon("upload"),
      html("b", several ? "Drop a file here" : "Drop the second graph here"),
      html(
        "small",
        "Edge list, CSV, Excel, GraphML, GML, SMILES, SDF and more.",
        several && " Drop several tables to join them.",
      ),
      fileButton("Choose a file", onfiles, { multiple: several }),
    ),
    html(
      "div.paste",
      html("label.field", html("span", "Or paste edges, one a line, or SMILES"), text),
      html(
        "div.actions",
        paste("Read as edges", (value) => [new File([value], "pasted.txt")]),
        paste("Read as SMILES", (value) => moleculeFiles(value, several)),
      ),
    ),
  );
}
