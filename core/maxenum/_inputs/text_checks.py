"""What can be wrong with the text of names and attributes, whatever the format."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from maxenum._errors import GraphError
from maxenum._graphs.names import Name
from maxenum._graphs.sequences import OnDemand
from maxenum._graphs.wording import quoted
from maxenum._inputs.raw_graph import RawGraph

SURROGATE = re.compile("[\ud800-\udfff]")


def refuse_surrogates(raw: RawGraph) -> None:
    """JSON's escapes can spell half of a surrogate pair, which cannot be stored as UTF-8."""
    _check(raw.names, "The name")
    for columns in (raw.node_attributes, raw.edge_attributes):
        _check(columns, "The attribute")
        for column in columns.values():
            _check(column.values, "The value")


def _check(items: Iterable[object], what: str) -> None:
    if isinstance(items, range | OnDemand):
        return
    for item in items:
        if type(item) is str and not item.isascii() and SURROGATE.search(item):
            raise GraphError(
                f"{what} {quoted(item)} holds half of a surrogate pair, which is no character. "
                "Correct or remove it."
            )


def note_lookalikes(names: Sequence[Name]) -> list[str]:
    """Names stay as written, so 1 and 1.0, or two encodings of an accent, are two nodes."""
    texts = [] if isinstance(names, range | OnDemand) else list(map(str, names))
    joined = "\n".join(["", *texts, ""])
    if joined.isascii() and not any(sign in joined for sign in (".0\n", " \n", "\n ")):
        return []
    odd = [n for n in texts if not n.isascii() or n.endswith((".0", " ")) or n.startswith(" ")]
    known = set(texts)
    for name in sorted(odd):
        plain = unicodedata.normalize("NFC", " ".join(name.split())).removesuffix(".0")
        if plain != name and plain in known:
            return [f"Names that look alike are different nodes, as are {plain!a} and {name!a}."]
    return []
