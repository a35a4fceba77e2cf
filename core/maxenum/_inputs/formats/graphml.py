"""GraphML, with yEd's labels. Nested graphs are flattened."""

from collections import Counter
from dataclasses import dataclass

from maxenum._graphs.wording import counted
from maxenum._inputs.draft import Draft
from maxenum._inputs.faults import check_index
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.records import Records
from maxenum._inputs.text import Text
from maxenum._inputs.values import FLAGS
from maxenum._inputs.xml_events import Element, events, typed_value

KINDS = ("node", "edge")


@dataclass(frozen=True)
class Key:
    name: str
    type: str


class Keys:
    """The declared attributes. igraph gives one id to both a node key and an edge key."""

    def __init__(self) -> None:
        self.keys: dict[tuple[str, str], Key] = {}
        self.defaults: dict[str, dict[str, object]] = {kind: {} for kind in KINDS}

    def declare(self, element: Element, default: str | None = None) -> None:
        id, given = element.require("id"), element.attributes
        key = Key(given.get("attr.name", id), given.get("attr.type", "string"))
        for kind in KINDS:
            if given.get("for", "all").lower() in (kind, "all"):
                self.keys[kind, id] = key
                if default is not None and default.strip():
                    self.defaults[kind][key.name] = typed_value(default, key.type)

    def field(self, kind: str, data: Element) -> dict[str, object]:
        id = data.require("key")
        key = self.keys.get((kind, id), Key(id, "string"))
        return {key.name: typed_value(data.text, key.type)} if data.text.strip() else {}


def read(text: Text, options: ReadOptions, limits: Limits) -> Draft:
    records, keys = Records("graphml", limits), Keys()
    graphs, seen = 0, Counter[str]()
    items: list[dict[str, object]] = []  # the fields of the nodes and edges that are open
    directions: list[bool] = []
    for opens, element in events(text, limits):
        tag, parent = element.tag, element.parent
        inside = parent.tag if parent else ""
        if tag == "key" and opens:
            keys.declare(element)
        elif tag == "default" and parent and inside == "key" and not opens:
            keys.declare(parent, element.text)
        elif tag == "graph" and opens:
            graphs += not directions
            directions.append(element.attributes.get("edgedefault", "").lower() == "directed")
            seen["group"] += len(directions) > 1 and graphs - 1 == (options.index or 0)
        elif tag == "graph":
            if graphs - 1 == (options.index or 0):
                records.directed = directions[0]
            directions.pop()
        elif graphs - 1 != (options.index or 0) or not directions:
            continue
        elif tag in KINDS and inside == "graph":
            if opens:
                items.append(dict(keys.defaults[tag]))
            elif tag == "node":
                records.node(element.require("id"), items.pop())
            else:
                arc = FLAGS.get(element.attributes.get("directed", "").lower(), directions[-1])
                records.edge(element.require("source"), element.require("target"), items.pop(), arc)
        elif opens:
            seen[tag] += tag == "hyperedge"
        elif tag == "data" and inside in KINDS and items:
            items[-1].update(keys.field(inside, element))
        elif tag in ("nodelabel", "edgelabel", "label.text") and items and element.text.strip():
            items[-1].setdefault("label", element.text.strip())
    records.notes += check_index(graphs, options.index)
    if seen["group"]:
        records.notes.append(f"{counted(seen['group'], 'group')} flattened, and kept as nodes too.")
    if seen["hyperedge"]:
        records.notes.append(f"{counted(seen['hyperedge'], 'hyperedge')} dropped.")
    records.note_undeclared()
    return records.draft(labels=("label", "name"))
