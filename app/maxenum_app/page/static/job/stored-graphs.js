// The graphs that the server keeps: search one again, or delete it.

import { get, remove } from "../base/api.js";
import { button, confirmed } from "../base/buttons.js";
import { fill, html } from "../base/dom.js";
import { counted, storage } from "../base/format.js";
import { notice } from "../base/notice.js";
import { graphTitle } from "../base/titles.js";

const PAGE = 10;

const extent = ({ format, nodes, edges }) =>
  format === "tables"
    ? counted(nodes, "row")
    : `${counted(nodes, "node")}, ${counted(edges, "edge")}`;

export async function storedGraphs() {
  const list = html("ul.listing.graphs.card", { tabindex: -1 });
  const failure = html("div.failure");
  const report = (error) => fill(failure, notice("error", error.message));
  const more = button("Show more", () => load().catch(report));
  const element = html(
    "section.stack",
    html("h2", "Stored data"),
    failure,
    list,
    html("div.actions", more),
  );
  let before = null;

  async function discard(graph, item) {
    const question = `Delete ${graphTitle(graph)}?`;
    if (!(await confirmed(question, "This removes the server's copy.", "Delete data"))) return;
    await remove(`v1/graphs/${graph.id}`);
    fill(failure);
    item.remove();
    list.focus();
    element.hidden = list.children.length === 0 && more.hidden;
  }

  function row(graph) {
    const item = html(
      "li",
      html(
        "span",
        html("b", graphTitle(graph)),
        " ",
        html("small", `${extent(graph)}, ${storage(graph.bytes)}`),
      ),
      html(
        "div.actions",
        html("a.button", { href: `#/in/${graph.id}` }, "Search it"),
        button("Delete", () => discard(graph, item).catch(report), { symbol: "trash" }),
      ),
    );
    return item;
  }

  async function load() {
    const page = await get("v1/graphs", { limit: PAGE, before });
    list.append(...page.graphs.map(row));
    before = page.next;
    more.hidden = before === null;
    element.hidden = list.children.length === 0;
  }

  await load();
  return element;
}
