"""Tells a text's format from its content, and from its name where the content leaves it open."""

import re

from maxenum._errors import GraphError
from maxenum._graphs.wording import quoted
from maxenum._inputs.catalogue import FORMATS, SUFFIXES
from maxenum._inputs.foreign import refuse_foreign
from maxenum._inputs.formats import (
    graph6,
    molecules,
)
from maxenum._inputs.text import Text

LOOSE_SUFFIXES = (".clq", ".col", ".dimacs", ".gr", ".mtx", ".net")
"""Often found on plain edge lists."""
XML_ROOT = re.compile(
    r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*)?>)*+<(?:[\w-]+:)?([\w-]+)[\s>/]",
    re.DOTALL | re.IGNORECASE,
)


def find_format(text: Text) -> str | None:
    """None for rows of cells, which tabular/layout.py tells apart."""
    head, suffix = text.head, text.source.suffix
    if not head.strip():
        return None
    refuse_foreign(text)
    if root := _xml_format(head, suffix):
        return root
    if SUFFIXES.get(suffix) in ("smiles", "graph6", "sparse6"):
        return SUFFIXES[suffix]
    if found := next((name for name, format in FORMATS.items() if format.recognises(text)), None):
        return found
    if suffix in SUFFIXES and suffix not in LOOSE_SUFFIXES:
        return SUFFIXES[suffix]
    if suffix in (".csv", ".tsv", ".adjlist", ".sif"):
        return None
    if molecules.looks_like_smiles(text):
        return "smiles"
    return "graph6" if graph6.looks_like(text) else None


def _xml_format(head: str, suffix: str) -> str | None:
    root = XML_ROOT.match(head)
    tag = root[1].lower() if root else ""
    if tag in ("graphml", "gexf"):
        return tag
    declared = head.lstrip()[:9].lower().startswith(("<?xml", "<!doctype", "<!--"))
    if root and (declared or f"</{tag}" in head.lower()):
        what = "a web page" if tag == "html" else f"XML that starts with {quoted(tag)}"
        raise GraphError(f"This file is {what}. Send the graph itself, as in GraphML or GEXF.")
    return ("gexf" if suffix == ".gexf" else "graphml") if declared else None
