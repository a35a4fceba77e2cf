"""A built-in property's plain definition, run by the Python searches in the kernel's numbering."""

import networkx as nx

import maxenum
from maxenum._engine import Plan, parse_request
from maxenum._inputs import as_graph
from maxenum._properties import catalogue
from maxenum._reference.search import ReferenceSearch


class Definition(maxenum.SetSystem):
    def __init__(self, graph, bound):
        self.graph, self.bound = graph, bound
        read = bound.graph
        count = len(read.edges if bound.element == "edge" else read.names)
        self.elements = [bound.ground.object(number) for number in range(count)]
        self.connected = getattr(bound.params, "connected", False)
        if bound.system_class.startswith("hereditary") and not self.connected:
            self.kind = "hereditary"
        elif bound.system_class != "strongly accessible":
            self.kind = "commutable"

    def is_good(self, subset):
        take = self.graph.edge_subgraph if self.bound.element == "edge" else self.graph.subgraph
        part = take(subset).copy()
        return self.bound.holds(part) and (not self.connected or nx.is_connected(part))


def python_plan(graph, name, params, checkpoint=None, **options):
    bound = catalogue.find(name).bind(as_graph(graph), None, params)
    in_kernel = bound.search

    def in_python(algorithm, filters):
        order = in_kernel(algorithm, filters).order() or None
        return ReferenceSearch(Definition(graph, bound), algorithm, filters, order)

    bound.search = in_python
    return Plan(bound, parse_request({"property": name, "params": params, **options}), checkpoint)
