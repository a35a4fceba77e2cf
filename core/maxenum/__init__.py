"""List every maximal subgraph with a chosen property.

The names in `__all__` are the library's public interface.
"""

from maxenum._errors import CheckpointError, GraphError, LimitError, MaxenumError, RequestError
from maxenum._graphs.model import Graph
from maxenum._inputs import read_graph
from maxenum._library import count, maximal, maximal_sets, memberships
from maxenum._outputs import to_graphml, to_svg
from maxenum._outputs.smarts import to_smarts
from maxenum._properties.user_property import GraphProperty
from maxenum._reference.check import SetSystemError, check_set_system
from maxenum._reference.set_system import SetSystem
from maxenum._solutions import Solutions

__all__ = [
    "CheckpointError",
    "Graph",
    "GraphError",
    "GraphProperty",
    "LimitError",
    "MaxenumError",
    "RequestError",
    "SetSystem",
    "SetSystemError",
    "Solutions",
    "check_set_system",
    "count",
    "maximal",
    "maximal_sets",
    "memberships",
    "read_graph",
    "to_graphml",
    "to_smarts",
    "to_svg",
]
