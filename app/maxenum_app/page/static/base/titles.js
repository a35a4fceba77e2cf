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
  full_disjunction: "joins",
};

export const propertyTitle = (name) => PROPERTIES[name] ?? words(name);

/** "Maximal cliques". A plug-in's solutions go by the property's own name. */
export const searchTitle = (name) => `Maximal ${SOLUTIONS[name] ?? `${name} sets`}`;

export const graphTitle = (graph) => graph.name ?? `Graph ${graph.id.slice(0, 8)}`;
