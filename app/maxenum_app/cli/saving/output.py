"""An output file that can be cut back to where a checkpoint stands.

The file and the checkpoint cannot be written in one step. So a ledger beside the file records its
length at the saved checkpoint and at the one about to be saved, and a rerun finds its own there.
The checkpoint file stays an ordinary checkpoint, which a server or the library accepts.
"""

import fcntl
import os
import zlib
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ValidationError

from maxenum_app.cli.exits import Exit, Failure
from maxenum_app.cli.saving.atomic import replace_file

_TAIL_BYTES = 4096


class _Mark(BaseModel, frozen=True):
    emitted: int
    length: int
    tail_crc: int
    """Of the last bytes before `length`: tells a file that was replaced meanwhile."""


class _Ledger(BaseModel, frozen=True):
    version: Literal[1] = 1
    format: str = "ndjson"
    marks: list[_Mark]


def does_not_fit(path: Path) -> Failure:
    return Failure(
        f"{path} does not end where the checkpoint stands, or has another format, so carrying on "
        "would leave a gap or a repeat. Give a new --output for the remaining solutions, or "
        "delete the checkpoint to start again.",
        Exit.BAD_CHECKPOINT,
    )


class OutputFile:
    """Opening locks the file and changes nothing in it. Call `clear` or `rewind`, then write."""

    def __init__(self, path: Path, format: str) -> None:
        self._path, self._format = path, format
        self._ledger = path.with_name(f"{path.name}.resume")
        self._marks: list[_Mark] = []
        self.file = path.open("a+b", buffering=0)
        try:
            fcntl.flock(self.file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            self.file.close()
            raise Failure(f"Another run is writing to {path}. Stop it first.") from None

    def clear(self) -> None:
        self.file.truncate(0)
        self.forget()

    def rewind(self, emitted: int) -> None:
        """Drop what was written after the checkpoint that counts `emitted` solutions."""
        recorded = self._recorded_marks()
        self._marks = [mark for mark in recorded if mark.emitted == emitted][-1:]
        if self._marks and self._marks[0] == self._mark_at(emitted, self._marks[0].length):
            self.file.truncate(self._marks[0].length)
        elif recorded or (self.length and not self._has_lines(emitted)):
            raise does_not_fit(self._path)

    def mark(self, emitted: int, length: int) -> None:
        """Make the first `length` bytes durable. Save their checkpoint only after this."""
        os.fsync(self.file.fileno())
        self._marks = [*self._marks[-1:], self._mark_at(emitted, length)]
        ledger = _Ledger(format=self._format, marks=self._marks)
        replace_file(self._ledger, ledger.model_dump_json())

    def forget(self) -> None:
        """Remove the ledger: there is nothing to carry on."""
        self._ledger.unlink(missing_ok=True)

    @property
    def length(self) -> int:
        return os.fstat(self.file.fileno()).st_size

    def _mark_at(self, emitted: int, length: int) -> _Mark:
        start = max(0, length - _TAIL_BYTES)
        tail = os.pread(self.file.fileno(), length - start, start)
        return _Mark(emitted=emitted, length=length, tail_crc=zlib.crc32(tail))

    def _recorded_marks(self) -> list[_Mark]:
        try:
            ledger = _Ledger.model_validate_json(self._ledger.read_bytes())
        except (FileNotFoundError, ValidationError):
            return []
        if ledger.format != self._format:
            raise does_not_fit(self._path)
        return ledger.marks

    def _has_lines(self, emitted: int) -> bool:
        """NDJSON that came from elsewhere has no ledger, but a line for each solution."""
        if self._format != "ndjson":
            return False
        self.file.seek(0)
        lines, block = 0, b"\n"
        while more := self.file.read(1 << 20):
            lines, block = lines + more.count(b"\n"), more
        return lines == emitted and block.endswith(b"\n")
