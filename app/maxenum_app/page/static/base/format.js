// Numbers, times and names as people read them.

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 20 });
const ROUGH = new Intl.NumberFormat("en", {
  notation: "compact",
  compactDisplay: "long",
  maximumSignificantDigits: 3,
});
const RELATIVE = new Intl.RelativeTimeFormat("en");
const UNITS = [
  ["year", 31557600],
  ["day", 86400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
];
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export const whole = (number) => WHOLE.format(number);
export const score = (number) => whole(Number.isInteger(number) ? number : +number.toPrecision(6));
export const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;

/** Three significant digits: "2.41 million", "1.2 × 10²¹". */
export function rough(number) {
  if (number < 1e6) return whole(Number(number.toPrecision(3)));
  if (number < 1e15) return ROUGH.format(number);
  const [mantissa, exponent] = number.toExponential(1).split("e+");
  return `${mantissa} × 10${[...exponent].map((digit) => SUPERSCRIPTS[digit]).join("")}`;
}

export function storage(bytes) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${rough(bytes / 1000 ** power)} ${["bytes", "kB", "MB", "GB"][power]}`;
}

export function percent(fraction) {
  if (fraction > 0 && fraction < 0.001) return "< 0.1%";
  return `${Math.floor(fraction * 1000) / 10}%`;
}

function inUnits(seconds) {
  const [unit, length] = UNITS.find(([, size]) => seconds >= size) ?? UNITS.at(-1);
  return [Math.max(1, Math.round(seconds / length)), unit];
}

export function duration(seconds) {
  const [amount, unit] = inUnits(seconds);
  return `${rough(amount)} ${unit}${amount === 1 ? "" : "s"}`;
}

/** Like `duration`, but exact enough for a search that took a moment. */
export function searchTime(seconds) {
  if (seconds < 0.001) return "< 1 ms";
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  return seconds < 600 ? `${rough(seconds)} s` : duration(seconds);
}

export function ago(time) {
  const seconds = (Date.now() - new Date(time)) / 1000;
  if (seconds < 60) return "just now";
  const [amount, unit] = inUnits(seconds);
  return RELATIVE.format(-amount, unit);
}

/** "node_label" becomes "Node label". */
export const words = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");

export const shortened = (text, length) =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** One element of a solution, of the catalogue's element `kind`. */
export function elementText(element, kind) {
  if (!Array.isArray(element)) return String(element);
  const parts = element.map((part) => elementText(part, "edge"));
  return parts.join(kind === "edge" ? "–" : "→");
}

export const ELEMENT_NOUNS = {
  node: "node",
  edge: "edge",
  node_pair: "node pair",
  edge_pair: "edge pair",
  row: "row",
};
