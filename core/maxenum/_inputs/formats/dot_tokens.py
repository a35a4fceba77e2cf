"""The words of the DOT language."""

import re

from maxenum._errors import GraphError
from maxenum._graphs.wording import quoted
from maxenum._inputs.faults import at_line

ID = "a name"
KEYWORDS = frozenset({"strict", "graph", "digraph", "subgraph", "node", "edge"})
SPACE = re.compile(r"(?:\s|//[^\n]*|#[^\n]*|/\*.*?\*/)*+", re.DOTALL)
TOKEN = re.compile(
    r'(?P<sign>->|--|[{}\[\];,:=+])|"(?P<quoted>(?:[^"\\]|\\.)*+)"'
    r"|(?P<bare>-?[\w.\x80-\U0010ffff]+(?:(?<=[0-9]e)[-+][0-9]+)?)|(?P<html><)",
    re.DOTALL,
)
ANGLE = re.compile(r"[<>]")


class Tokens:
    """`kind` is that of the next token: ID, a keyword, a sign or "end"."""

    def __init__(self, content: str) -> None:
        self._content, self._start, self._end = content, 0, 0
        self.kind, self._text = self._next()

    def accept(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.expect(kind)
        return True

    def expect(self, kind: str) -> str:
        if self.kind != kind:
            if self.kind == "end":
                raise self._fault("the file ends early; it may be cut short.")
            wanted = kind if kind == ID else repr(kind)
            raise self._fault(f"expected {wanted}, not {quoted(self._text)}.")
        text = self._text
        self.kind, self._text = self._next()
        if kind == ID:
            while self.accept("+"):
                if self.kind != ID:
                    raise self._fault("expected a quoted name after '+'.")
                text += self._text
                self.kind, self._text = self._next()
        return text

    def _next(self) -> tuple[str, str]:
        space = SPACE.match(self._content, self._end)
        self._start = space.end() if space else self._end
        if self._start == len(self._content):
            return "end", ""
        token = TOKEN.match(self._content, self._start)
        if not token:
            sign = self._content[self._start]
            problem = (
                "is never closed; the file may be cut short"
                if sign in '"/'
                else "needs quotes around its name"
            )
            raise self._fault(f"{quoted(sign)} {problem}.")
        self._end = token.end()
        if token["sign"]:
            return token[0], token[0]
        if token["html"]:
            return ID, self._html()
        if token["bare"]:
            return token[0].lower() if token[0].lower() in KEYWORDS else ID, token[0]
        return ID, token["quoted"].replace("\\\n", "").replace('\\"', '"')

    def _html(self) -> str:
        depth = 0
        for angle in ANGLE.finditer(self._content, self._start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self._end = angle.end()
                return self._content[self._start + 1 : angle.start()]
        raise self._fault("'<' is never closed.")

    def _fault(self, problem: str) -> GraphError:
        return at_line(self._content.count("\n", 0, self._start) + 1, problem)
