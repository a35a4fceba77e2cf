"""Parquet, written a batch at a time."""

import io
import threading
from collections.abc import Iterator
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from arro3.core import RecordBatch, Schema

# arro3 holds the interpreter's lock while it encodes, and a row group in memory until it is full.
_ROWS_A_TURN = 1 << 16
_ROWS_A_GROUP = 1 << 19


class _Outlet(io.BytesIO):
    def drain(self) -> bytes:
        data = self.getvalue()
        self.seek(0)
        self.truncate()
        return data


class ParquetWriter:
    """Each call returns the file's next bytes. Always `finish`, which ends its thread.

    arro3 pulls the batches of a file itself, so it runs in a thread that waits for each.
    """

    def __init__(self, schema: "Schema") -> None:
        self._outlet = _Outlet()
        self._batches: SimpleQueue[RecordBatch | None] = SimpleQueue()
        self._answers: SimpleQueue[BaseException | None] = SimpleQueue()
        self._turn = threading.Lock()
        self._open = True
        self._thread = threading.Thread(None, self._run, "parquet", [schema], daemon=True)

    def write(self, batch: "RecordBatch") -> bytes:
        starts = range(0, batch.num_rows, _ROWS_A_TURN)
        turns = (batch.slice(at, min(_ROWS_A_TURN, batch.num_rows - at)) for at in starts)
        return b"".join(map(self._hand_over, turns))

    def finish(self) -> bytes:
        return self._hand_over(None)

    def _hand_over(self, batch: "RecordBatch | None") -> bytes:
        with self._turn:
            if not self._open:
                return b""
            if self._thread.ident is None:
                self._thread.start()
            self._batches.put(batch)
            error = self._answers.get()
            self._open = batch is not None and error is None
            if error:
                raise error
            return self._outlet.drain()

    def _run(self, schema: "Schema") -> None:
        def batches() -> Iterator[Any]:
            while (batch := self._batches.get()) is not None:
                yield batch
                self._answers.put(None)

        try:
            from arro3.core import RecordBatchReader
            from arro3.io import write_parquet

            rising = [name for name in schema.names if name == "solution"]
            write_parquet(
                RecordBatchReader.from_batches(schema, batches()),
                self._outlet,
                compression="zstd(1)",
                max_row_group_size=_ROWS_A_GROUP,
                column_dictionary_enabled=dict.fromkeys(rising, False),
                column_encoding=dict.fromkeys(rising, "delta_binary_packed"),
            )
        except BaseException as error:
            self._answers.put(error)
        else:
            self._answers.put(None)
