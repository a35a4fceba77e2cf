"""Every property by name: the built-in ones, and those that installed packages add."""

import difflib
import importlib
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from maxenum._errors import RequestError
from maxenum._properties import plug_ins
from maxenum._properties.base import ElementKind, Property

# Each is the class of this name in the module named after the property, imported when needed.
_BUILT_IN = {
    "clique": "Clique",
    "independent_set": "IndependentSet",
    "k_plex": "KPlex",
    "induced_forest": "InducedForest",
    "induced_bipartite": "InducedBipartite",
    "bounded_degree": "BoundedDegree",
    "induced_path": "InducedPath",
    "biclique": "Biclique",
    "directed_acyclic": "DirectedAcyclic",
    "pattern_free": "PatternFree",
    "set_free": "SetFree",
    "bc_clique": "BcClique",
    "matching": "Matching",
    "spanning_forest": "SpanningForest",
    "cut": "Cut",
    "acyclic_arcs": "AcyclicArcs",
    "chordal_subgraph": "ChordalSubgraph",
    "common_subgraph": "CommonSubgraph",
    "common_edge_subgraph": "CommonEdgeSubgraph",
    "common_core": "CommonCore",
    "full_disjunction": "FullDisjunction",
}

# What people ask for under another name, by a part of that name.
_KNOWN_AS = {
    "hitting": "set_free with `complement`, on sets read with `format=baskets`",
    "transversal": "set_free with `complement`, on sets read with `format=baskets`",
    "vertex_cover": "independent_set with `complement`",
    "itemset": "biclique, on rows read with `format=baskets`; `min_left` is the least support",
    "concept": "biclique, on a table read with `format=incidence`",
    "feedback_arc": "acyclic_arcs with `complement`",
    "feedback_vertex": "directed_acyclic or induced_forest, with `complement`",
}


class PropertyInfo(BaseModel):
    """An entry of the catalogue."""

    model_config = ConfigDict(frozen=True, validate_by_name=True, serialize_by_alias=True)

    name: str
    definition: str
    element: ElementKind
    class_: str = Field(validation_alias="class", serialization_alias="class")
    delay: str = Field(description="The bound on the time between two solutions.")
    graphs: Literal[1, 2]
    params: dict[str, Any] = Field(description="The JSON Schema of the parameters.")


def find(name: str) -> type[Property]:
    if name in _BUILT_IN:
        module = importlib.import_module(f"maxenum._properties.{name}")
        found: type[Property] = getattr(module, _BUILT_IN[name])
        return found
    if name in plug_ins.names():
        return plug_ins.load(name)
    for part, way in _KNOWN_AS.items():
        if part in name[:80].lower().replace("-", "_").replace(" ", "_"):
            raise RequestError(f"There is no property {name[:80]!r}. Ask for {way}.")
    known = _names()
    close = difflib.get_close_matches(name[:80].lower(), known, n=1)
    guess = f" Did you mean {close[0]}?" if close else ""
    raise RequestError(
        f"There is no property {name[:80]!r}.{guess} The properties are {', '.join(known)}."
    )


def describe() -> list[PropertyInfo]:
    entries = []
    for name in _names():
        try:
            found = find(name)
        except RequestError:
            continue  # A broken plug-in must not hide the others. Asking for it says what is wrong.
        entries.append(
            PropertyInfo(
                name=name,
                definition=found.definition,
                element=found.element,
                class_=found.system_class,
                delay=found.delay,
                graphs=found.graphs,
                params=found.Params.model_json_schema(),
            )
        )
    return entries


def _names() -> list[str]:
    return [*_BUILT_IN, *(name for name in plug_ins.names() if name not in _BUILT_IN)]
