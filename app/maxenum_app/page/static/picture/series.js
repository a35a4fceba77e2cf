// A series as a grid of drawings, each with the core marked.

import { post } from "../base/api.js";
import { fill, html } from "../base/dom.js";
import { whole } from "../base/format.js";
import { canvas } from "./canvas.js";
import { highlights } from "./highlights.js";

export function seriesPainter(series, job) {
  const [grid, rest] = [html("div.sheets"), html("small")];
  const sheets = [];

  async function prepare(highlight) {
    const core = highlight.edges ?? [];
    const tiles = await post(`page/jobs/${job}/series`, { core });
    return () => {
      tiles.forEach(({ name, drawing, edges }, index) => {
        if (!sheets[index]) grid.append((sheets[index] = canvas(name, name)).element);
        sheets[index].show(drawing, highlights(edges, "edge")[0]);
      });
      const more = series.members > tiles.length;
      fill(rest, more && `The first ${whole(tiles.length)} of ${whole(series.members)}.`);
    };
  }
  return { element: html("div.series", grid, rest), prepare };
}
