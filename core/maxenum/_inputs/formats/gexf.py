"""GEXF of any version. Hierarchies are flattened, and a dynamic graph is its union over time."""

from collections.abc import Iterator
from functools import partial

from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.records import Records
from maxenum._inputs.series import Entry
from maxenum._inputs.text import Text
from maxenum._inputs.xml_events import Element, events, typed_value

KINDS = ("node", "edge")
OWN_FIELDS = {"label": "string", "weight": "double", "kind": "string"}
DIRECTIONS = {"directed": True, "undirected": False, "mutual": False}


def read(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    records = Records("gexf", limits)
    declared: dict[tuple[str, str], tuple[str, str]] = {}
    defaults: dict[str, dict[str, object]] = {kind: {} for kind in KINDS}
    items: list[tuple[str, dict[str, object]]] = []  # the nodes and edges that are open
    for opens, element in events(text, limits):
        tag, given = element.tag, element.attributes
        if tag == "graph" and not opens:
            yield Entry(partial(_raw_graph, records))
            records, declared, defaults = Records("gexf", limits), {}, {kind: {} for kind in KINDS}
        elif tag == "graph":
            records.directed = given.get("defaultedgetype", "").lower() == "directed"
            if given.get("mode", "").lower() == "dynamic":
                records.notes.append("Times are ignored: every node and edge is taken as present.")
        elif tag == "attribute" and opens:
            id = element.require("id")
            declared[_class(element), id] = given.get("title", id), given.get("type", "string")
        elif (
            tag == "default" and not opens and element.parent and element.parent.tag == "attribute"
        ):
            kind = _class(element.parent)
            name, type = declared[kind, element.parent.require("id")]
            defaults[kind][name] = typed_value(element.text, type)
        elif tag in KINDS and opens:
            own = {n: typed_value(given[n], type) for n, type in OWN_FIELDS.items() if n in given}
            items.append((tag, defaults[tag] | own))
        elif tag == "node" and items:
            records.node(element.require("id"), items.pop()[1])
        elif tag == "edge" and items:
            arc = DIRECTIONS.get(given.get("type", "").lower())
            records.edge(element.require("source"), element.require("target"), items.pop()[1], arc)
        elif tag == "attvalue" and opens and items:
            kind, fields = items[-1]
            id = given.get("for") or element.require("id")
            name, type = declared.get((kind, id), (id, "string"))
            fields[name] = typed_value(given.get("value", ""), type)


def _raw_graph(records: Records) -> RawGraph:
    records.note_undeclared()
    raw = records.raw_graph(labels=("label",))
    raw.default_weight()  # which Gephi does not write
    return raw


def _class(attribute: Element) -> str:
    group = attribute.parent.attributes if attribute.parent else {}
    return "edge" if group.get("class", "").lower() == "edge" else "node"
