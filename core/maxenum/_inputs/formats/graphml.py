"""GraphML, with yEd's labels. Nested graphs are flattened."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from maxenum._graphs.wording import counted
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.records import Records
from maxenum._inputs.series import Entry
from maxenum._inputs.text import Text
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


def read(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    records, keys = Records("graphml", limits), Keys()
    seen = Counter[str]()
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
            directions.append(element.attributes.get("edgedefault", "").lower() == "directed")
            seen["group"] += len(directions) > 1
        elif tag == "graph":
            records.directed = directions.pop()
            if not directions:
                yield Entry(partial(_raw_graph, records, seen), element.attributes.get("id", ""))
                records, seen = Records("graphml", limits), Counter()
        elif not directions:
            continue
        elif tag in KINDS and inside == "graph":
            if opens:
                items.append(dict(keys.defaults[tag]))
            elif tag == "node":
                records.node(element.require("id"), items.pop())
            else:
                given = typed_value(element.attributes.get("directed", ""), "boolean")
                arc = directions[-1] if given is None else bool(given)
                records.edge(element.require("source"), element.require("target"), items.pop(), arc)
        elif opens:
            seen[tag] += tag == "hyperedge"
        elif tag == "data" and inside in KINDS and items:
            items[-1].update(keys.field(inside, element))
        elif tag in ("nodelabel", "edgelabel", "label.text") and items and element.text.strip():
            items[-1].setdefault("label", element.text.strip())


def _raw_graph(records: Records, seen: Counter[str]) -> RawGraph:
    if seen["group"]:
        records.notes.append(f"{counted(seen['group'], 'group')} flattened, and kept as nodes too.")
    if seen["hyperedge"]:
        records.notes.append(f"{counted(seen['hyperedge'], 'hyperedge')} dropped.")
    records.note_undeclared()
    return records.raw_graph(labels=("label", "name"))
