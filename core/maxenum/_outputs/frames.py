"""The table of solutions as an Arrow stream or a pandas frame. Each library is loaded when used."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from maxenum._outputs.table import Labels, Layout, Rows, as_text, positions_and_sizes

if TYPE_CHECKING:
    from arro3.core import Array, RecordBatch, RecordBatchReader


class RecordBatches:
    """Makes Arrow's record batches for one layout."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._texts: dict[str, Array] = {}
        self.schema = self.of(layout.no_rows()).schema

    def of(self, rows: Rows) -> "RecordBatch":
        from arro3.core import Array, RecordBatch

        columns = {name: Array.from_numpy(one) for name, one in positions_and_sizes(rows).items()}
        for name, labels, codes in self._layout.columns(rows):
            if labels.dtype == object:
                indices = Array.from_numpy(np.ascontiguousarray(codes))
                columns[name] = self._text(name, labels).take(indices)
            else:
                columns[name] = Array.from_numpy(labels.take(codes))
        return RecordBatch.from_pydict(dict(columns))

    def _text(self, column: str, labels: Labels) -> "Array":
        from arro3.core import Array, DataType

        if column not in self._texts:
            self._texts[column] = Array(as_text(labels), DataType.large_string())
        return self._texts[column]


def arrow_table(layout: Layout, parts: Iterable[Rows]) -> "RecordBatchReader":
    """A stream that asks for each part only when its reader does."""
    from arro3.core import RecordBatchReader

    batches = RecordBatches(layout)
    return RecordBatchReader.from_batches(batches.schema, map(batches.of, parts))


def to_pandas(layout: Layout, parts: Iterable[Rows]) -> Any:
    """Needs no Arrow library."""
    try:
        import pandas as pd
    except ImportError as error:
        raise ImportError("to_pandas needs pandas. Install it: pip install pandas") from error

    def columns_of(rows: Rows) -> dict[str, Labels]:
        named = {name: labels.take(codes) for name, labels, codes in layout.columns(rows)}
        return positions_and_sizes(rows) | named

    pieces = [columns_of(layout.no_rows()), *map(columns_of, parts)]
    columns = {name: np.concatenate([one.pop(name) for one in pieces]) for name in list(pieces[0])}
    return pd.DataFrame(columns, copy=False)
