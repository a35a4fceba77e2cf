"""XML as a stream of elements. No entity is expanded, and nothing outside the file is read."""

from collections.abc import Iterator
from dataclasses import dataclass
from xml.parsers import expat

from maxenum._graphs.wording import quoted
from maxenum._inputs.faults import at_line
from maxenum._inputs.options import Limits
from maxenum._inputs.text import Text
from maxenum._inputs.values import FLAGS, scalar

NUMBER_TYPES = ("int", "integer", "long", "short", "byte", "float", "double", "bigdecimal")


@dataclass(slots=True)
class Element:
    """Tags and attribute names are in lower case, and tags have no prefix."""

    tag: str
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    text: str = ""

    def require(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise at_line(self.line, f"this <{self.tag}> has no {attribute}.")
        return self.attributes[attribute]


def typed_value(text: str, type: str) -> object:
    """The value of an attribute of a declared type."""
    if type.lower() == "boolean":
        return {**FLAGS, "1": True, "0": False}.get(text.strip().lower())
    if type.lower() in NUMBER_TYPES:
        text = text.strip().replace(",", ".")
        return None if text.lower() in ("", "nan") else scalar(text)
    return text


def events(text: Text, limits: Limits) -> Iterator[tuple[bool, Element]]:
    """(True, element) where it opens, and (False, element), with its text, where it closes."""
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    ready: list[tuple[bool, Element]] = []
    around: list[Element] = []
    pieces: list[str] = []
    skipped_lines = 0

    def line() -> int:
        return parser.CurrentLineNumber + skipped_lines

    def start(tag: str, attributes: dict[str, str]) -> None:
        limits.check("nesting", len(around) + 1)
        lowered = {name.lower(): value for name, value in attributes.items()}
        parent = around[-1] if around else None
        if parent and not parent.text:
            parent.text = "".join(pieces).strip()
        pieces.clear()
        around.append(Element(tag.rpartition(":")[2].lower(), lowered, line(), parent))
        ready.append((True, around[-1]))

    def end(_: str) -> None:
        element = around.pop()
        element.text = element.text or "".join(pieces)
        pieces.clear()
        ready.append((False, element))

    def refuse_entity(name: str, *_: object) -> None:
        raise at_line(line(), f"the entity {quoted(name)} is not allowed. Write its text out.")

    def refuse_default(*declaration: object) -> None:
        if declaration[3] is not None:
            raise at_line(line(), "a DOCTYPE that sets attributes is not allowed. Remove it.")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = pieces.append
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    parser.AttlistDeclHandler = refuse_default
    try:
        for number, chunk in enumerate(text.chunks()):
            if number == 0:  # expat allows nothing before the declaration
                skipped_lines = chunk.count("\n") - chunk.lstrip().count("\n")
                chunk = chunk.lstrip()
            parser.Parse(chunk.encode(errors="replace"))
            yield from ready
            ready.clear()
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        problem = f"the XML is malformed or cut short ({expat.ErrorString(error.code)})."
        raise at_line(error.lineno + skipped_lines, problem) from error
    yield from ready
