// How many solutions there are of each size.

import { html } from "../base/dom.js";
import { counted, whole } from "../base/format.js";

const MOST_BARS = 28;
const MOST_LABELS = 9;
const MOST_COUNTS = 7;
const BRIEF = new Intl.NumberFormat("en", { notation: "compact" });

/** Equal ranges of sizes, from the least to the greatest. */
function bins(sizes) {
  const counts = Object.entries(sizes).map(([size, count]) => [Number(size), count]);
  // An object lists integer keys in ascending order.
  const [least, greatest] = [counts[0][0], counts.at(-1)[0]];
  const width = Math.ceil((greatest - least + 1) / MOST_BARS);
  const ranges = Array.from({ length: Math.floor((greatest - least) / width) + 1 }, (_, index) => {
    const from = least + index * width;
    return { from, to: Math.min(greatest, from + width - 1), count: 0 };
  });
  for (const [size, count] of counts) ranges[Math.floor((size - least) / width)].count += count;
  return ranges;
}

/** `onpick({from, to})` is called for the bar that is clicked. */
export function histogram(sizes, onpick) {
  if (Object.keys(sizes).length === 0) return html("small", "No solutions to measure.");
  const ranges = bins(sizes);
  const tallest = Math.max(...ranges.map(({ count }) => count));
  const labels = ranges.at(-1).to < 100 ? MOST_LABELS : MOST_LABELS / 2;
  const every = Math.ceil(ranges.length / labels);

  function bar({ from, to, count }, index) {
    const size = from === to ? whole(from) : `${whole(from)} to ${whole(to)}`;
    const text = `Size ${size}: ${counted(count, "solution")}`;
    const control = html(
      "button",
      {
        type: "button",
        "aria-label": text,
        disabled: count === 0,
        onclick: () => onpick({ from, to }),
      },
      html(
        "span.bar",
        { "--share": count / tallest, class: count === 0 && "none" },
        ranges.length <= MOST_COUNTS && html("small", BRIEF.format(count)),
      ),
      html("small", index % every === 0 ? whole(from) : ""),
    );
    return html("li", { title: text }, control);
  }
  return html("ol.histogram", ranges.map(bar));
}
