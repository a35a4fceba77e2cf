// Saves a drawing as an SVG file that needs no style sheet.

import { iconButton } from "../base/buttons.js";
import { html } from "../base/dom.js";

const COLOURS = ["fill", "stroke"];
const STYLES = `stroke-width stroke-dasharray stroke-linecap stroke-linejoin stroke-opacity opacity
  paint-order font-family font-size font-weight text-anchor dominant-baseline`.split(/\s+/);

/** Other programs do not know the colour spaces of the style sheet. */
function plainColours() {
  const pixel = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  return (colour) => {
    if (colour === "none" || colour.startsWith("rgb(")) return colour;
    pixel.clearRect(0, 0, 1, 1);
    pixel.fillStyle = colour;
    pixel.fillRect(0, 0, 1, 1);
    return `rgb(${pixel.getImageData(0, 0, 1, 1).data.slice(0, 3).join(", ")})`;
  };
}

function standalone(drawing) {
  const copy = drawing.cloneNode(true);
  const copies = copy.querySelectorAll("*");
  const plain = plainColours();
  drawing.querySelectorAll("*").forEach((mark, index) => {
    const style = getComputedStyle(mark);
    const set = (name, value) => copies[index].setAttribute(name, value);
    copies[index].removeAttribute("style");
    for (const name of STYLES) set(name, style.getPropertyValue(name));
    for (const name of COLOURS) set(name, plain(style.getPropertyValue(name)));
  });
  const ground = document.createElementNS(copy.namespaceURI, "rect");
  const fill = getComputedStyle(document.body).backgroundColor;
  for (const pair of Object.entries({ width: "100%", height: "100%", fill }))
    ground.setAttribute(...pair);
  copy.prepend(ground);
  return new XMLSerializer().serializeToString(copy);
}

/** A button that saves the drawing inside `frame`. */
export const saveButton = (frame) =>
  iconButton("Save the picture", "download", () => {
    const drawing = frame.querySelector("svg");
    if (!drawing) return;
    const href = URL.createObjectURL(new Blob([standalone(drawing)], { type: "image/svg+xml" }));
    html("a", { href, download: "picture.svg" }).click();
    URL.revokeObjectURL(href);
  });
