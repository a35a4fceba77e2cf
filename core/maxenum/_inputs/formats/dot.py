"""Graphviz's DOT. Subgraphs only group; ports are dropped."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from maxenum._inputs.formats.dot_tokens import ID, Tokens
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.records import Records
from maxenum._inputs.series import Entry
from maxenum._inputs.text import Text
from maxenum._inputs.values import scalar

START = re.compile(
    r"(?:\s|//[^\n]*|#[^\n]*|/\*.*?\*/)*+(?:strict\s+)?(?:di)?graph\b"
    r'(?:\s|//[^\n]*|/\*.*?\*/)*+(?:"(?:[^"\\]|\\.)*+"|[^\s{\[]*+)(?:\s|//[^\n]*|/\*.*?\*/)*+\{',
    re.IGNORECASE | re.DOTALL,
)
Fields = dict[str, object]


@dataclass
class Scope:
    """The defaults in force between two braces, and the nodes named there."""

    depth: int = 1
    node: Fields = field(default_factory=dict)
    edge: Fields = field(default_factory=dict)
    members: dict[str, None] = field(default_factory=dict)


def looks_like(text: Text) -> bool:
    return bool(START.match(text.head[:200_000]))


def read(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    tokens = Tokens(text.read())
    while not tokens.accept("end"):
        records = Records("dot", limits)
        name = Parser(tokens, records).graph()
        tokens.accept(";")
        yield Entry(partial(_raw_graph, records), name)


def _raw_graph(records: Records) -> RawGraph:
    raw = records.raw_graph(labels=("label", "name"))
    raw.default_weight()
    return raw


class Parser:
    def __init__(self, tokens: Tokens, records: Records) -> None:
        self.tokens, self.records = tokens, records
        self.subgraphs: dict[str, dict[str, None]] = {}

    def graph(self) -> str:
        """Reads one graph, and returns its name."""
        self.tokens.accept("strict")
        self.records.directed = self.tokens.accept("digraph")
        if not self.records.directed:
            self.tokens.expect("graph")
        name = self.tokens.expect(ID) if self.tokens.kind == ID else ""
        self.block(Scope())
        return name

    def block(self, scope: Scope) -> None:
        self.records.limits.check("nesting", scope.depth)
        self.tokens.expect("{")
        while not self.tokens.accept("}"):
            if not (self.tokens.accept(";") or self.tokens.accept(",")):
                self.statement(scope)

    def statement(self, scope: Scope) -> None:
        tokens = self.tokens
        for keyword, defaults in (("node", scope.node), ("edge", scope.edge), ("graph", {})):
            if tokens.accept(keyword):
                defaults.update(self.attributes())
                return
        first = tokens.expect(ID) if tokens.kind == ID else None
        if first is not None and tokens.accept("="):
            tokens.expect(ID)
            return
        groups, arrows = [self.group(scope, first)], []
        while tokens.kind in ("->", "--"):
            arrows.append(tokens.expect(tokens.kind) == "->")
            groups.append(self.group(scope, None))
        fields = self.attributes()
        if not arrows and first is not None:
            for node in groups[0]:
                self.records.describe(node, fields)
        for sources, targets, arrow in zip(groups, groups[1:], arrows, strict=False):
            self.records.limits.check("edges", len(sources) * len(targets))
            for source in sources:
                for target in targets:
                    self.records.edge(source, target, scope.edge | fields, arrow)

    def group(self, scope: Scope, first: str | None) -> list[str]:
        """One side of an edge: a subgraph, or nodes with commas between them."""
        if first is None and self.tokens.kind in ("subgraph", "{"):
            nodes = self.subgraph(scope)
        else:
            nodes = [self.node(scope, first)]
            while self.tokens.accept(",") and self.tokens.kind == ID:
                nodes.append(self.node(scope, None))
        scope.members.update(dict.fromkeys(nodes))
        return nodes

    def subgraph(self, scope: Scope) -> list[str]:
        inner = Scope(scope.depth + 1, dict(scope.node), dict(scope.edge))
        if self.tokens.accept("subgraph") and self.tokens.kind == ID:
            inner.members = self.subgraphs.setdefault(self.tokens.expect(ID), {})
            if self.tokens.kind != "{":
                return list(inner.members)
        self.block(inner)
        return list(inner.members)

    def node(self, scope: Scope, name: str | None) -> str:
        name = self.tokens.expect(ID) if name is None else name
        while self.tokens.accept(":"):
            self.tokens.expect(ID)
        if name not in self.records.places:
            self.records.describe(name, scope.node)
        return name

    def attributes(self) -> Fields:
        tokens = self.tokens
        fields: Fields = {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                name = tokens.expect(ID)
                value = tokens.expect(ID) if tokens.accept("=") else "true"
                if name.lower() != "label":
                    fields[name] = value if name.lower() == "name" else scalar(value)
                else:  # \N stands for the node's own name
                    fields["label"] = None if "\\N" in value else value
                _ = tokens.accept(",") or tokens.accept(";")
        return fields
