"""Opens compressed files and archives, to temporary files and within the limits."""

import bz2
import gzip
import lzma
import os
import re
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO, Any

from maxenum._errors import GraphError, LimitError
from maxenum._graphs.wording import quoted
from maxenum._inputs.options import Limits

CHUNK_BYTES = 2**20
"""Up to here, any ratio of compression is fine."""
MAX_LAYERS = 4
MAX_MEMBERS = 1000
COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
DAMAGE = (
    EOFError, OSError, RuntimeError, UnicodeError, OverflowError, ValueError, lzma.LZMAError,
    tarfile.TarError, zipfile.BadZipFile, zlib.error,
)  # fmt: skip


@dataclass(frozen=True)
class Source:
    """A binary file. Its name is only a hint, and may be empty."""

    name: str
    file: IO[bytes]

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name.replace("\\", "/"))

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower()

    def start(self, count: int) -> bytes:
        self.file.seek(0)
        data = self.file.read(count)
        self.file.seek(0)
        return data


def is_workbook(source: Source) -> bool:
    """Whether an unpacked source is .xlsx or .xls: every other zip has been opened."""
    return source.start(8).startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"))


class Unpacker(ExitStack):
    """Its temporary files last until it is closed."""

    def __init__(self, limits: Limits) -> None:
        super().__init__()
        self._limits = limits
        self._given_bytes = 0
        self._members = 0
        self._bytes_by_layer = [0] * (MAX_LAYERS + 2)

    def unpack(self, source: Source) -> list[Source]:
        """The plain files inside, each seekable."""
        if not source.file.seekable() or source.file.tell():
            source = Source(source.name, self._copy(source.file, layer=0))
        self._given_bytes += source.file.seek(0, os.SEEK_END)
        self._limits.check("unpacked_bytes", self._given_bytes)
        try:
            return list(self._open(source, layer=1))
        except GraphError:
            raise
        except DAMAGE as error:
            raise GraphError(
                f"Cannot unpack the file, which seems damaged or cut short: {quoted(error)}. "
                "Get it again, or unpack it yourself."
            ) from error

    def _open(self, source: Source, layer: int) -> Iterator[Source]:
        start = source.start(512)
        opener = next((o for magic, o in COMPRESSIONS.items() if re.match(magic, start)), None)
        if opener:
            name = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", source.name)
            parts = iter([Source(name, self.enter_context(opener(source.file)))])
        elif start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            archive = self.enter_context(zipfile.ZipFile(source.file))
            names = archive.namelist()
            if "xl/workbook.xml" in names or (names and all(n.endswith(".npy") for n in names)):
                # zipfile reads no further than the declared sizes.
                self._spend(sum(member.file_size for member in archive.infolist()), layer)
                yield source
                return
            parts = self._zip_members(archive)
        elif start[257:263] in (b"ustar\0", b"ustar ") and b"\0" in start[:257]:
            parts = self._tar_members(source.file)
        else:
            yield source
            return
        if layer > MAX_LAYERS:
            raise LimitError(f"The file is packed more than {MAX_LAYERS} times. Unpack it first.")
        for part in parts:
            yield from self._open(Source(part.name, self._copy(part.file, layer)), layer + 1)

    def _zip_members(self, archive: zipfile.ZipFile) -> Iterator[Source]:
        names = archive.namelist()
        if "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= set(names):
            raise GraphError("This kind of office file cannot be read. Save it as .xlsx or CSV.")
        self._limits.check("unpacked_bytes", sum(item.file_size for item in archive.infolist()))
        for member in archive.infolist():
            if member.flag_bits & 1:
                raise GraphError("The zip has a password. Unpack it yourself.")
            if self._wanted(member.filename) and not member.filename.endswith("/"):
                with archive.open(member) as file:
                    yield Source(member.filename, file)

    def _tar_members(self, file: IO[bytes]) -> Iterator[Source]:
        with tarfile.open(fileobj=file, mode="r:", errors="replace") as archive:
            for member in archive:
                self._limits.check("unpacked_bytes", member.size)
                wanted = self._wanted(member.name) and member.isfile()
                if wanted and (inner := archive.extractfile(member)):
                    yield Source(member.name, inner)

    def _wanted(self, name: str) -> bool:
        self._members += 1
        if self._members > MAX_MEMBERS:
            raise LimitError(f"The archive holds over {MAX_MEMBERS:,} files. Send only the graph.")
        parts = PurePosixPath(name).parts
        return not any(part.startswith((".", "__MACOSX", "~$")) and part != ".." for part in parts)

    def _copy(self, file: IO[bytes], layer: int) -> IO[bytes]:
        copy = self.enter_context(tempfile.SpooledTemporaryFile(CHUNK_BYTES))  # noqa: SIM115
        while chunk := file.read(CHUNK_BYTES):
            self._spend(len(chunk), layer)
            copy.write(chunk)
        return copy

    def _spend(self, count: int, layer: int) -> None:
        self._bytes_by_layer[layer] += count
        spent = self._bytes_by_layer[layer]
        self._limits.check_expansion(spent, self._given_bytes if layer else spent)
