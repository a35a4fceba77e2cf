"""Takes off the punctuation that programs print around edges, where every line has it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import filterfalse

Rewrite = Callable[[str], str]

COMMENT = re.compile(r"\s*([#%]|//)([ #%]|$)")
PUNCTUATION = re.compile(r"[:;'(\[{]| \.")
BRACKETED = re.compile(r"\s*[(\[{]([^(),\[\]{}]*+,[^()\[\]{}]*+)[)\]}][,;]?\s*")
TUPLES = re.compile(r"(\([^()\"]*\))[ \t,](\([^()\"]*\))(?:[ \t,](.*))?")
SINGLE_QUOTES = re.compile(r"(?:^|(?<=[\s,;]))'([^'\"]*)'(?=[\s,;]|$)")
COLON = re.compile(r"([^:,;\t{]+):(?:\s|$)([^{]*)")


def is_colon_list(lines: Sequence[str]) -> bool:
    """As in "a: b c"."""
    first = next(uncommented(lines), "")
    return bool(COLON.fullmatch(first)) and all(map(COLON.fullmatch, uncommented(lines)))


def uncommented(lines: Iterable[str]) -> Iterator[str]:
    return filterfalse(COMMENT.match, lines)


def find_rewrites(sample: Sequence[str]) -> list[Rewrite]:
    """What to do to each line, in order."""
    rewrites: list[Rewrite] = []
    if "\n// " in "\n".join(["", *sample]):
        rewrites.append(lambda line: "" if line.startswith("//") else line)
    if not PUNCTUATION.search(next(uncommented(sample), "")):
        return rewrites
    lines = [line[:20_000] for line in uncommented(sample)]
    if is_colon_list(lines):
        commas = any("," in line for line in lines)
        return [*rewrites, _expanding(COLON, r"\1,\2" if commas else r"\1 \2")]
    if all(map(BRACKETED.fullmatch, lines)):  # (1, 2)
        rewrites.append(_expanding(BRACKETED, r"\1"))
    elif all(map(TUPLES.fullmatch, lines)):  # (0, 0) (0, 1) {}
        return [*rewrites, _expanding(TUPLES, r'"\1" "\2" \3')]
    elif all(map(_ends_statement, lines)):  # a -- b;
        rewrites.append(lambda line: line.rstrip()[:-1] if _ends_statement(line) else line)
    if all(SINGLE_QUOTES.match(line.lstrip(" ([{")) for line in lines):  # 'a', 'b'
        rewrites.append(lambda line: SINGLE_QUOTES.sub(r'"\1"', line))
    return rewrites


def _ends_statement(line: str) -> bool:
    line = line.rstrip()
    return line.endswith(" .") or (line.endswith(";") and line.count(";") == 1)


def _expanding(pattern: re.Pattern[str], template: str) -> Rewrite:
    return lambda line: match.expand(template) if (match := pattern.fullmatch(line)) else line
