"""Finds the encoding of a text file."""

import codecs
import re
import unicodedata

from maxenum._errors import GraphError
from maxenum._inputs.unpack import CHUNK_BYTES, Source

BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip
DECLARED = re.compile(rb"""(?:<\?xml[^>]*encoding|\bcharset)\s*=\s*["']?([-\w]+)""")
WESTERN_LETTERS = "àáâãäåæçèéêëìíîïñòóôõöøùúûüßœš"
LATIN_PAGES = {
    "cp1252": WESTERN_LETTERS + "žýðþ",
    "cp1250": "áäâăąćčçďđéěęíĺľłńňóôöőřśšşťţúůüűýźżžß",
    "mac_roman": WESTERN_LETTERS,
    "cp850": WESTERN_LETTERS,
}
"""Code pages for Latin scripts, likeliest first, with the letters that their languages use."""
OTHER_PAGES = [
    "cp1251",
    "koi8_r",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp932",
    "gb18030",
    "big5",
    "cp949",
]


def find_encoding(source: Source) -> tuple[str, list[str]]:
    """The encoding, and a note if it is a guess."""
    start = source.start(4096)
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding, []
    if b"\0" in start:
        return _wide_encoding(start), []
    sample = _where_utf8_fails(source)
    if sample is None:
        return "utf-8", []
    declared = DECLARED.search(start)
    if declared and _decoded(sample, declared[1].decode()) and b"utf" not in declared[1].lower():
        return declared[1].decode(), []
    encoding = _code_page(sample)
    example = re.search(r"\w{0,15}[^\0-\x7f]\w{0,15}", sample.decode(encoding, "replace"))
    return encoding, [
        f"The text is not UTF-8 and was read as {encoding}, as in {example and example[0]!r}. "
        "Set encoding if that is wrong."
    ]


def _wide_encoding(start: bytes) -> str:
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        text = start.decode(encoding, "replace")
        plain = len(re.findall(r"[\t\n\r -~]", text))
        if plain > len(text) / 4 and not re.search(r"[\0-\x08]", text):
            return encoding
    if re.search(rb"[\x01-\x08]|\0\0", start):
        raise GraphError(
            "The file is binary, and in no format that can be read. Send a graph file, plain or "
            "in gzip, bzip2, xz, zip or tar."
        )
    return "utf-8"  # refused later, at the line of its first NUL


def _where_utf8_fails(source: Source) -> bytes | None:
    """Some lines that are not ASCII, from the first piece that is not UTF-8."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    source.file.seek(0)
    while chunk := source.file.read(CHUNK_BYTES):
        try:
            decoder.decode(chunk)
        except UnicodeDecodeError as error:
            lines = [line[:4096] for line in error.object.splitlines() if not line.isascii()]
            return b"\n".join(lines[:500])
    try:
        decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        return error.object
    return None


def _decoded(sample: bytes, encoding: str) -> str:
    try:
        return sample.decode(encoding)
    except (LookupError, ValueError):
        return ""


def _code_page(sample: bytes) -> str:
    valid = re.sub(r"[\0-\x7f]", "", sample.decode(errors="ignore"))
    if len(valid) > sample.decode(errors="replace").count("\ufffd"):
        return "utf-8"  # mostly UTF-8: refused later, at the line of the stray byte
    high = sum(byte > 127 for byte in sample)
    # Latin scripts put an accent here and there; other scripts have nothing but high bytes.
    if 2 * sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample))) > high:
        from charset_normalizer import from_bytes

        if match := from_bytes(sample, cp_isolation=OTHER_PAGES).best():
            return match.encoding
        raise GraphError("The file is not UTF-8 text. If it is text, set encoding, as in cp1251.")
    readable = [page for page in LATIN_PAGES if _decoded(sample, page)]
    return min(readable, key=lambda page: _oddities(sample.decode(page), LATIN_PAGES[page]))


def _oddities(text: str, letters: str) -> int:
    """Counts rare letters, capitals after small letters, and signs inside words."""
    count = 0
    for match in re.finditer(r"[^\0-\x7f]", text):
        sign, before = match[0], text[match.start() - 1 : match.start()]
        after = text[match.end() : match.end() + 1]
        if unicodedata.category(sign) in ("Ll", "Lu"):
            count += sign.lower() not in letters or (sign.isupper() and before.islower())
        elif sign not in "’‘“”–—…€£°®©™«»\xa0":
            count += before.isalpha() or after.isalpha()
        else:
            count += sign not in "’–—\xa0" and before.isalpha() and after.isalpha()
    return count
