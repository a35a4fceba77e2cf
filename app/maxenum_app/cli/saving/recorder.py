"""Writes a search's steps: the solutions first, then from time to time their checkpoint."""

import json
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from typing import BinaryIO, Self

from maxenum import CheckpointError
from maxenum._engine import Checkpoint, parse_checkpoint
from maxenum_app.cli.exits import Exit, Failure
from maxenum_app.cli.saving.atomic import replace_file
from maxenum_app.cli.saving.output import OutputFile
from maxenum_app.cli.searches.steps import Step

_SAVE_EVERY_S = 1.0


class Recorder:
    """No file's content changes before the first step, so a refused request spoils nothing."""

    def __init__(self, output: Path | None, checkpoint: Path | None, *, count_only: bool) -> None:
        self._checkpoint_path = checkpoint
        self._output_path = output
        self._count_only = count_only
        self._cleanup = ExitStack()
        self._stream: BinaryIO = sys.stdout.buffer
        self._output: OutputFile | None = None
        self._unsaved: tuple[Step, int] | None = None
        self._save_at = 0.0
        self._begun = False
        self.saved = load_checkpoint(checkpoint)
        """Where an earlier run stopped."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        with self._cleanup:
            self._save()

    def record(self, step: Step) -> None:
        if not self._begun:
            self._open_output()
            self._begun = True
        self._write(step.lines)
        if step.checkpoint is not None:
            self._unsaved = step, self._output.length if self._output else 0
        if step.ending or time.monotonic() >= self._save_at:
            self._save()
        if step.ending == "finished" and self._output:
            self._output.forget()
        if self._count_only and step.ending not in (None, "user"):
            self._write(b"%d\n" % step.emitted)

    def _open_output(self) -> None:
        path = self._output_path
        if path is None:
            return
        if self._count_only and self.saved and _holds_solutions(path):
            raise Failure(
                f"{path} holds the solutions up to the checkpoint, and the count would replace "
                "them. Give --count another --output, and a copy of the checkpoint.",
                Exit.BAD_CHECKPOINT,
            )
        if self._count_only or (path.exists() and not path.is_file()):
            self._stream = self._cleanup.enter_context(path.open("wb"))
            return
        output = OutputFile(path)
        self._stream = self._cleanup.enter_context(output.file)
        if self.saved is None:
            output.clear()
        elif self.saved.cursors:
            output.rewind(self.saved.emitted)
        self._output = output

    def _write(self, lines: bytes) -> None:
        unwritten = memoryview(lines)
        while unwritten:
            unwritten = unwritten[self._stream.write(unwritten) :]
        self._stream.flush()

    def _save(self) -> None:
        if self._checkpoint_path is None or self._unsaved is None:
            return
        (step, length), self._unsaved = self._unsaved, None
        if self._output:
            self._output.mark(step.emitted, length)
        replace_file(self._checkpoint_path, json.dumps(step.checkpoint) + "\n")
        self._save_at = time.monotonic() + _SAVE_EVERY_S


def _holds_solutions(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(1) == b"["


def load_checkpoint(path: Path | None) -> Checkpoint | None:
    """None for a file that is absent, or empty as `mktemp` leaves it."""
    if path is None or not path.exists() or not path.stat().st_size:
        return None
    try:
        return parse_checkpoint(path.read_bytes())
    except CheckpointError as error:
        raise CheckpointError(f"{path} is not a checkpoint that can be read. {error}") from error
