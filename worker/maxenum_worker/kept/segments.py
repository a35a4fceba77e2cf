"""A segment: batches of solutions, each compressed by itself so that a page unpacks only one.

After `_MAGIC` comes, for each batch: its count, the length of its checkpoint and that of its frame,
then a zstd frame of the checkpoint and the lines. Positions are in Redis's index, not here.
"""

import struct
import zlib
from collections.abc import Iterator
from typing import Any

import zstandard

from maxenum_worker.records import Solutions

_MAGIC = b"maxenum segment 1\n"
_HEAD = struct.Struct("<III")


class SegmentWriter:
    def __init__(self) -> None:
        self._compressor = zstandard.ZstdCompressor(level=1)
        self._parts = [_MAGIC]
        self.text_bytes = 0

    def add(self, count: int, lines: bytes, checkpoint: bytes | None) -> None:
        checkpoint = checkpoint or b""
        frame = self._compressor.compress(checkpoint + lines)
        self._parts += [_HEAD.pack(count, len(checkpoint), len(frame)), frame]
        self.text_bytes += len(lines)

    def finish(self, name: str) -> tuple[bytes, dict[str, Any]]:
        """The object, and its entry for the index."""
        data = b"".join(self._parts)
        sizes = {"bytes": len(data), "text_bytes": self.text_bytes}
        return data, {"name": name, "crc": zlib.crc32(data), **sizes}


def is_whole(data: bytes, crc: int) -> bool:
    return data.startswith(_MAGIC) and zlib.crc32(data) == crc


def batches_of(data: bytes, first: int, after: int) -> Iterator[Solutions]:
    """Those that end past the position `after`, of a segment that begins at `first`."""
    at = len(_MAGIC)
    while at < len(data):
        count, checkpoint_bytes, frame_bytes = _HEAD.unpack_from(data, at)
        at += _HEAD.size + frame_bytes
        first += count
        if first > after:
            text = zstandard.decompress(memoryview(data)[at - frame_bytes : at])
            checkpoint = text[:checkpoint_bytes] or None
            yield Solutions(first - count, first, text[checkpoint_bytes:], checkpoint)
