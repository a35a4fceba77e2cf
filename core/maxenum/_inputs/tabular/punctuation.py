"""Takes off the punctuation that programs print around edges, where every line has it."""

import re
from collections.abc import Callable, Sequence

Rewrite = Callable[[str], str]

COMMENT = re.compile(r"\s*([#%]|//)([ #%]|$)")
BRACKETED = re.compile(r"\s*[(\[{]([^(),\[\]{}]*+,[^()\[\]{}]*+)[)\]}][,;]?\s*")
TUPLES = re.compile(r"(\([^()\"]*\))[ \t,](\([^()\"]*\))(?:[ \t,](.*))?")
SINGLE_QUOTES = re.compile(r"(?:^|(?<=[\s,;]))'([^'\"]*)'(?=[\s,;]|$)")
COLON = re.compile(r"([^:,;\t{]+):(?:\s|$)([^{]*)")


def is_colon_list(lines: Sequence[str]) -> bool:
    """As in "a: b c"."""
    lines = [line for line in lines if not COMMENT.match(line)]
    return bool(lines) and all(map(COLON.fullmatch, lines))


def find_rewrites(sample: Sequence[str]) -> list[Rewrite]:
    """What to do to each line, in order."""
    rewrites: list[Rewrite] = []
    if any(line.startswith("// ") for line in sample):
        rewrites.append(lambda line: "" if line.startswith("//") else line)
    lines = [line[:20_000] for line in sample if not COMMENT.match(line)]
    if not lines:
        return rewrites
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
