"""A Parquet output. It cannot be appended to, so each run writes it anew and then replaces it."""

import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from maxenum._outputs import ParquetEncoder
from maxenum_app.cli.saving.atomic import move_into_place
from maxenum_app.cli.saving.output import OutputFile, does_not_fit

_ROWS_A_BATCH = 1 << 16


class ParquetFile:
    def __init__(self, path: Path) -> None:
        self._path = path.resolve()
        self._draft = self._path.with_name(f".{self._path.name}.draft")
        self.file = OutputFile(self._draft, "parquet").file
        self.file.truncate(0)

    def earlier(self, emitted: int, encoder: ParquetEncoder) -> Iterator[bytes]:
        """What the old file holds of the first `emitted` solutions, encoded again."""
        from arro3.io import read_parquet

        if not self._path.exists() or not self._path.stat().st_size:
            return
        try:
            batches = read_parquet(self._path, batch_size=_ROWS_A_BATCH)
        except Exception:  # arro3 has no class of its own
            raise does_not_fit(self._path) from None
        if batches.schema.names != encoder.schema.names:
            raise does_not_fit(self._path)
        last = emitted - 1
        for batch in batches:
            positions = batch.column("solution").to_numpy()
            if rows := int(np.searchsorted(positions, emitted)):
                last = positions[rows - 1]
                yield encoder.writer.write(batch.slice(0, rows))
        if last != emitted - 1:
            raise does_not_fit(self._path)

    def keep(self) -> None:
        os.fsync(self.file.fileno())
        move_into_place(self._draft, self._path)

    def close(self) -> None:
        self._draft.unlink(missing_ok=True)
        self.file.close()
