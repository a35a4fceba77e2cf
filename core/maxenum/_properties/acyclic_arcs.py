"""Acyclic sets of arcs, whose complements are the minimal feedback arc sets."""

from maxenum._properties.directed_acyclic import DirectedAcyclic


class AcyclicArcs(DirectedAcyclic):
    name = "acyclic_arcs"
    definition = "Arcs that hold no directed cycle or loop. The rest is a minimal feedback arc set."
    element = "edge"
    undirected_twin = "spanning_forest"
