// What a solution marks in each graph.
//
// A highlight is {focus, hues, hasEdge}. `focus` lists the marked nodes, and `hues` maps each to
// the hue that it shares with its partner in the other graph, or to null where there is one graph.

const GOLDEN_ANGLE = 137.508;

export const NOTHING = { focus: [], hues: new Map(), hasEdge: () => false };

export const hueOf = (index) => Math.round((190 + index * GOLDEN_ANGLE) % 360);

const edgeKey = (...ends) => JSON.stringify(ends.map(String).sort());

function ofNodes(nodes, hue) {
  const hues = new Map(nodes.map((node, index) => [node, hue(index)]));
  return { focus: nodes, hues, hasEdge: (u, v) => hues.has(u) && hues.has(v) };
}

function ofEdges(edges, hue) {
  const keys = new Set(edges.map((edge) => edgeKey(...edge)));
  return { ...ofNodes([...new Set(edges.flat())], hue), hasEdge: (u, v) => keys.has(edgeKey(u, v)) };
}

/** One highlight for each graph. Partners come at the same position in both `focus` lists. */
export function highlights(solution, kind) {
  if (!solution) return [NOTHING, NOTHING];
  const of = kind.startsWith("edge") ? ofEdges : ofNodes;
  if (!kind.endsWith("_pair")) return [of(solution, () => null)];
  return [0, 1].map((side) => of(solution.map((pair) => pair[side]), hueOf));
}
