"""The manual's pages, taken apart into examples, links and anchors."""

import itertools
import re
from dataclasses import dataclass
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])

_MARKER = re.compile(r"<!--\s*(file|not run):\s*(\S.*?)\s*-->", re.DOTALL)


@dataclass(frozen=True)
class Example:
    line: int
    language: str
    code: str
    shown: str | None
    """The `text` block directly below, which is the example's output."""
    file: str | None
    """Set by `<!-- file: NAME -->`: the block is this file's content."""


def _tokens(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text(encoding="utf-8"))


def examples(page):
    """Every fenced block but those below `<!-- not run: REASON -->`."""
    tokens = _tokens(page)
    for before, token, after in zip([None, *tokens], tokens, [*tokens[1:], None], strict=False):
        if token.type != "fence":
            continue
        marked = before and before.type == "html_block" and _MARKER.search(before.content)
        marker = {marked[1]: marked[2]} if marked else {}
        if "not run" in marker:
            continue
        has_output = after and after.type == "fence" and after.info == "text"
        shown = after.content if has_output else None
        yield Example(token.map[0] + 1, token.info, token.content, shown, marker.get("file"))


def links(page):
    for token in _tokens(page):
        if token.type == "html_block":
            yield from re.findall(r'(?:href|src)="([^"]+)"', token.content)
        for child in token.children or []:
            if target := child.attrs.get("href") or child.attrs.get("src"):
                yield target


def anchors(page):
    """The headings' fragments, as GitHub spells them."""
    tokens = _tokens(page)
    for opening, heading in itertools.pairwise(tokens):
        if opening.type == "heading_open":
            words = "".join(child.content for child in heading.children)
            yield re.sub(r"[^\w\- ]", "", words.lower()).replace(" ", "-")
