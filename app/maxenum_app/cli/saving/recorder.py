"""Writes a search's steps: the solutions first, then from time to time their checkpoint."""

import json
import sys
import time
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, Self

from maxenum import CheckpointError
from maxenum._engine import Checkpoint, parse_checkpoint
from maxenum._outputs import Encoder, Format, ParquetEncoder, Scores, readable
from maxenum_app.cli.exits import Exit, Failure
from maxenum_app.cli.saving.atomic import replace_file
from maxenum_app.cli.saving.output import OutputFile
from maxenum_app.cli.saving.parquet import ParquetFile
from maxenum_app.cli.searches.steps import Step
from maxenum_app.cli.terminal import printable_lines

_SAVE_EVERY_S = 1.0


@dataclass(frozen=True)
class Destination:
    output: Path | None = None
    checkpoint: Path | None = None
    saved: Checkpoint | None = None
    """Where an earlier run stopped."""
    format: Format = "ndjson"
    summary: bool = False
    """Whether one count, tally or picture replaces the output, in place of a list that grows."""


class Recorder:
    """No file's content changes before the first step, so a refused request spoils nothing."""

    def __init__(self, destination: Destination, encoder: Encoder) -> None:
        self._to, self._encoder = destination, encoder
        self._cleanup = ExitStack()
        self._stream: BinaryIO = sys.stdout.buffer
        self._output: OutputFile | None = None
        self._parquet: ParquetFile | None = None
        self._unsaved: tuple[Step, int] | None = None
        self._save_at = 0.0
        self._begun = self._between_steps = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        with self._cleanup:
            if isinstance(self._encoder, ParquetEncoder):
                if not self._between_steps:
                    return
                self.write(self._encoder.finish())
                if self._parquet:
                    self._parquet.keep()
            self._save()

    def record(self, step: Step) -> None:
        self._between_steps = False
        if not self._begun:
            self._open_output()
            self._begun = True
        self.list(step.emitted - step.lines.count(b"\n"), step.lines, step.scores)
        if step.checkpoint is not None:
            self._unsaved = step, self._output.length if self._output else 0
        # Parquet can be read only once it is finished.
        is_due = step.ending or time.monotonic() >= self._save_at
        if is_due and not isinstance(self._encoder, ParquetEncoder):
            self._save()
        if step.ending == "finished" and self._output:
            self._output.forget()
        self._between_steps = True

    def list(self, first: int, lines: bytes, scores: Scores) -> None:
        """What is listed after the last step is past the checkpoint, so the next run drops it."""
        if lines:
            self.write(self._encoder.encode(first, lines, scores))

    def write(self, data: bytes) -> None:
        if self._to.format == "ndjson":
            data = readable(data)
        elif self._stream.isatty():
            data = printable_lines(data)
        unwritten = memoryview(data)
        while unwritten:
            unwritten = unwritten[self._stream.write(unwritten) :]
        self._stream.flush()

    def _open_output(self) -> None:
        path, saved = self._to.output, self._to.saved
        if path is None:
            pass
        elif self._to.summary or (path.exists() and not path.is_file()):
            _refuse_replacing_solutions(path, saved)
            self._stream = self._cleanup.enter_context(path.open("wb"))
        elif isinstance(self._encoder, ParquetEncoder):
            self._parquet = self._cleanup.enter_context(closing(ParquetFile(path)))
            self._stream = self._parquet.file
            for data in self._parquet.earlier(saved.emitted, self._encoder) if saved else ():
                self.write(data)
        else:
            output = OutputFile(path, self._to.format)
            self._stream = self._cleanup.enter_context(output.file)
            if saved is None:
                output.clear()
            elif saved.cursors:
                output.rewind(saved.emitted)
            self._output = output
        if not (self._output and self._output.length):
            self.write(self._encoder.header())

    def _save(self) -> None:
        if self._to.checkpoint is None or self._unsaved is None:
            return
        (step, length), self._unsaved = self._unsaved, None
        assert step.checkpoint is not None
        began = time.monotonic()
        if self._output:
            self._output.mark(step.emitted, length)
        text = json.dumps(step.checkpoint().model_dump(mode="json"))
        replace_file(self._to.checkpoint, text + "\n")
        # A checkpoint with memberships can be large.
        self._save_at = began + max(_SAVE_EVERY_S, 10 * (time.monotonic() - began))


def _refuse_replacing_solutions(path: Path, saved: Checkpoint | None) -> None:
    if saved is None or saved.memberships is not None or not path.is_file():
        return
    with path.open("rb") as file:
        start = file.read(64)
    if start and not start.startswith(b"<?xml") and not start.removesuffix(b"\n").isdigit():
        raise Failure(
            f"{path} holds the solutions up to the checkpoint, and a picture or the count would "
            "replace them. Give another --output, and a copy of the checkpoint.",
            Exit.BAD_CHECKPOINT,
        )


def load_checkpoint(path: Path | None) -> Checkpoint | None:
    """None for a file that is absent, or empty as `mktemp` leaves it."""
    if path is None or not path.exists() or not path.stat().st_size:
        return None
    try:
        return parse_checkpoint(path.read_bytes())
    except CheckpointError as error:
        raise CheckpointError(f"{path} is not a checkpoint that can be read. {error}") from error
