"""GML: nested lists of keys and values."""

import html
import re
from collections.abc import Iterator
from functools import partial

from maxenum._errors import GraphError
from maxenum._graphs.wording import quoted
from maxenum._inputs.faults import at_line
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.records import Records
from maxenum._inputs.series import Entry
from maxenum._inputs.text import Text
from maxenum._inputs.values import scalar

START = re.compile(r"(?:^|[\"\d][ \t])[ \t]*+graph\s*\[", re.IGNORECASE | re.MULTILINE)
TOKEN = re.compile(r'#[^\n]*|("(?:[^"\\]|\\"(?![ \t]*[\n\]])|\\)*+"|[\[\]"]|[^\s\[\]"]+)')
KEY = re.compile(r"[^\W\d][\w.:-]*")
ENTITY = re.compile(r"&#?\w{1,10};")
PADDED = re.compile(r"[-+]?[0-9]{1,18}")
SPECIAL = re.compile(r"(?i)[-+]?(inf|nan)")
NAMES = ("id", "source", "target", "label", "name")


def looks_like(text: Text) -> bool:
    return "[" in text.head and bool(START.search(text.head[:200_000]))


def read(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    content, records = text.read(), Records("gml", limits)
    fields: dict[str, object] = {}
    for offset, path, key, value in _entries(content, limits):
        if path == ["graph"] and key == "]":
            records.note_undeclared()
            yield Entry(partial(records.raw_graph, ("label", "name")))
            records = Records("gml", limits)
        elif path[:1] != ["graph"]:
            continue
        elif len(path) == 1 and key.lower() == "directed":
            records.directed = value.strip('"').lower() in ("1", "true")
        elif len(path) == 2 and key != "]":
            ends = ("source", "target") if path[1] == "edge" else ()
            name = key.lower() if key.lower() in ("id", "label", "name", *ends) else key
            padded = name in ("label", "name") and PADDED.fullmatch(value)
            fields[name] = value if padded else _value(value, as_name=name in NAMES)
        elif len(path) == 2:
            if problem := _add(records, path[1], fields):
                raise _fault(content, offset, problem)
            fields = {}
        elif path[1:] == ["node", "labelgraphics"] and key == "text":
            fields.setdefault("label", _value(value, as_name=True))


def _add(records: Records, kind: str, fields: dict[str, object]) -> str | None:
    if kind == "node":
        id = fields.pop("id", fields.get("label"))
        if id is None:
            return "this node has no id."
        records.node(str(id), fields)
    elif kind == "edge":
        if "source" not in fields or "target" not in fields:
            return "this edge needs a source and a target."
        records.edge(str(fields.pop("source")), str(fields.pop("target")), fields)
    return None


def _value(token: str, as_name: bool) -> object:
    if token.startswith('"'):
        return ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1].replace('\\"', '"'))
    if as_name:
        return str(int(token)) if PADDED.fullmatch(token) else token
    return float(token) if SPECIAL.fullmatch(token) else scalar(token.replace(",", "."))


def _entries(content: str, limits: Limits) -> Iterator[tuple[int, list[str], str, str]]:
    """Each key and value, with its offset and the lists around it. The key "]" ends a list."""
    path: list[str] = []
    key = None
    for match in TOKEN.finditer(content):
        token = match[1]
        if token is None:
            continue
        if token == '"':
            raise _fault(
                content, match.start(), "a quote is never closed; the file may be cut short."
            )
        if key is None and token == "]" and path:
            yield match.start(), path, "]", ""
            path.pop()
        elif key is None:
            if not KEY.fullmatch(token):
                raise _fault(content, match.start(), f"expected a key, not {quoted(token)}.")
            key = token
        elif token == "]":
            raise _fault(content, match.start(), f"{quoted(key)} has no value.")
        else:
            if token == "[":
                path.append(key.lower())
                limits.check("nesting", len(path))
            else:
                yield match.start(), path, key, token
            key = None
    if path or key:
        raise _fault(content, len(content.rstrip()), "the file ends early; it may be cut short.")


def _fault(content: str, offset: int, problem: str) -> GraphError:
    return at_line(content.count("\n", 0, offset) + 1, problem)
