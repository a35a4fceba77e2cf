"""A file as text, whatever its encoding and line ends."""

import codecs
import io
from collections.abc import Iterator
from functools import cached_property

from maxenum._inputs.encoding import find_encoding
from maxenum._inputs.faults import at_line
from maxenum._inputs.text_checks import SURROGATE
from maxenum._inputs.unpack import CHUNK_BYTES, Source

HEAD_LINES = 2000
UNSEEN = ("\ufeff", "\x1a")
"""Byte-order marks, also those left by joining files, and the end mark of DOS."""


class Text:
    """Can be read any number of times, one reading at a time."""

    def __init__(self, source: Source, encoding: str | None = None) -> None:
        self.source = source
        self.encoding, self.notes = (encoding, []) if encoding else find_encoding(source)

    @cached_property
    def head(self) -> str:
        """The start of the text, enough to tell its format."""
        return next(self.chunks(), "")

    @cached_property
    def head_lines(self) -> list[str]:
        """The first lines that are not blank."""
        lines = self.head.split("\n", HEAD_LINES)
        if len(lines) > HEAD_LINES or (len(lines) > 1 and len(self.head) > CHUNK_BYTES // 8):
            lines.pop()
        return list(filter(str.strip, lines))

    def chunks(self) -> Iterator[str]:
        """Pieces cut anywhere, with every line end as a newline."""
        decoder = io.IncrementalNewlineDecoder(
            codecs.getincrementaldecoder(self.encoding)(), translate=True
        )
        self.source.file.seek(0)
        line, last = 1, False
        while not last:
            data = self.source.file.read(CHUNK_BYTES)
            last = not data
            try:
                chunk = decoder.decode(data, last)
            except ValueError as error:
                before = data[: getattr(error, "start", 0)]
                raise at_line(
                    line + before.count(b"\n"),
                    f"it is not valid {self.encoding}. The file may be damaged, cut short or "
                    "not text; otherwise, set encoding.",
                ) from error
            if "\0" in chunk:
                raise at_line(
                    line + chunk.count("\n", 0, chunk.index("\0")),
                    "it holds a NUL byte, so the file is binary or damaged. Send a graph file, "
                    "plain or in gzip, bzip2, xz, zip or tar.",
                )
            if (
                not chunk.isascii()
                and self.encoding != "utf-8"
                and (half := SURROGATE.search(chunk))
            ):
                raise at_line(
                    line + chunk.count("\n", 0, half.start()),
                    "it holds half of a surrogate pair, which is no character. Correct it.",
                )
            line += chunk.count("\n")
            for sign in UNSEEN:
                chunk = chunk.replace(sign, "")
            yield chunk

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line without its end, numbered from 1."""
        number = 1
        unfinished: list[str] = []
        for chunk in self.chunks():
            *whole, rest = chunk.split("\n")
            if whole:
                whole[0] = "".join([*unfinished, whole[0]])
                unfinished.clear()
            unfinished.append(rest)
            yield from enumerate(whole, number)
            number += len(whole)
        if last := "".join(unfinished):
            yield number, last

    def read(self) -> str:
        return "".join(self.chunks())
