"""XML in which a user's text stays text."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def add(parent: Element, tag: str, text: object = None, /, **attributes: object) -> Element:
    """A child of `parent`. An underscore in an attribute's name stands for a hyphen."""
    given = {name.replace("_", "-"): _text(value) for name, value in attributes.items()}
    child = SubElement(parent, tag, given)
    child.text = None if text is None else _text(text)
    return child


def document(root: Element) -> str:
    indent(root)
    # A parser would read a raw carriage return as a newline.
    body = tostring(root, encoding="unicode").replace("\r", "&#13;")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _text(value: object) -> str:
    """XML has no way to hold some characters, so they are spelled out as in Python."""
    return _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], str(value))
