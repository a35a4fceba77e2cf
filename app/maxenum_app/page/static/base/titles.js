// What properties, searches and graphs are called.

import { words } from "./format.js";

const PROPERTIES = { k_plex: "k-plex", bc_clique: "BC-clique", pattern_free: "Pattern-free" };

const SOLUTIONS = {
  clique: "cliques",
  independent_set: "independent sets",
  k_plex: "k-plexes",
  induced_forest: "induced forests",
  induced_bipartite: "bipartite subgraphs",
  bounded_degree: "subgraphs of bounded degree",
  induced_path: "induced paths",
  biclique: "bicliques",
  directed_acyclic: "acyclic subgraphs",
  pattern_free: "pattern-free subgraphs",
  bc_clique: "BC-cliques",
  matching: "matchings",
  spanning_forest: "forests",
  cut: "cuts",
  chordal_subgraph: "chordal subgraphs",
  common_subgraph: "common subgraphs",
  common_edge_subgraph: "common edge subgraphs",
  common_core: "common cores",
  set_free: "sets that hold no whole row",
  acyclic_arcs: "acyclic sets of arcs",
  full_disjunction: "joins",
};

export const propertyTitle = (name) => PROPERTIES[name] ?? words(name);

const COMPLEMENTS = {
  independent_set: "vertex covers",
  induced_forest: "feedback vertex sets",
  directed_acyclic: "feedback vertex sets",
  acyclic_arcs: "feedback arc sets",
  set_free: "hitting sets",
};

/** "Maximal cliques". A plug-in's solutions go by the property's own name. */
export function searchTitle({ property, complement, params }) {
  const solutions = SOLUTIONS[property] ?? `${property} sets`;
  if (!complement) return `Maximal ${solutions}`;
  const minimal = !params?.connected && COMPLEMENTS[property];
  return minimal ? `Minimal ${minimal}` : `Complements of maximal ${solutions}`;
}

export const graphTitle = (graph) => graph.name ?? `Graph ${graph.id.slice(0, 8)}`;
