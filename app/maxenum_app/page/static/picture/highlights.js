// What a solution marks in one graph: {nodes, paired, hasEdge}.
//
// `nodes` maps each marked node to its rank. With two graphs (`paired`), partners have the same
// rank, from which the style sheet makes their colour.
//
// In place of a solution, `weights` maps nodes to their sizes, from 0 to 1.

export const NOTHING = { nodes: new Map(), paired: false, hasEdge: () => false };

const edgeKey = (...ends) => JSON.stringify(ends.map(String).sort());
const ranked = (names) => new Map([...new Set(names)].map((name, rank) => [name, rank]));

function ofNodes(names, paired) {
  const nodes = ranked(names);
  return { nodes, paired, hasEdge: (u, v) => nodes.has(u) && nodes.has(v) };
}

function ofEdges(edges, paired) {
  const keys = new Set(edges.map((edge) => edgeKey(...edge)));
  return { nodes: ranked(edges.flat()), edges, paired, hasEdge: (u, v) => keys.has(edgeKey(u, v)) };
}

/** One highlight for each graph. */
export function highlights(solution, kind) {
  if (!solution) return [NOTHING, NOTHING];
  const marked = kind.startsWith("edge") ? ofEdges : ofNodes;
  if (!kind.endsWith("_pair")) return [marked(solution, false)];
  const side = (index) => solution.map((pair) => pair[index]);
  return [marked(side(0), true), marked(side(1), true)];
}
