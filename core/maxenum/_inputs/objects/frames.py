"""Data frames as rows of words, so that they are read exactly as a table in a file is."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.wording import quoted
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.tabular import layout
from maxenum._inputs.tabular.rows import Rows
from maxenum._inputs.tabular.words import Codes, Words
from maxenum._inputs.text import Text
from maxenum._inputs.unpack import Source
from maxenum._kernel import Vocabulary

_PANDAS_INDEX = "__index_level_0__"


def is_frame(given: object) -> bool:
    return hasattr(given, "__arrow_c_stream__") or hasattr(given, "iloc")


def read(frame: Any, options: ReadOptions, limits: Limits, format: str = "frame") -> RawGraph:
    if hasattr(frame, "iloc") and _is_square(frame):
        options = options.model_copy(update={"format": options.format or "matrix"})
    return from_rows(rows_of(frame, limits), options, limits, format)


def from_rows(rows: Rows, options: ReadOptions, limits: Limits, format: str) -> RawGraph:
    """The first row names the columns."""
    tabular = options.format if options.format in layout.LAYOUTS else None
    options = options.model_copy(update={"header": True, "format": tabular})
    raw = layout.from_rows(rows, Text(Source("", io.BytesIO()), "utf-8"), options, limits, [])
    raw.notes = [note for note in raw.notes if "was read as the header" not in note]
    raw.format = format
    return raw


def rows_of(frame: Any, limits: Limits) -> Rows:
    """Of a frame, or of a dictionary of equally long lists."""
    vocabulary = Vocabulary()
    columns = []
    for name, column in _columns(frame, vocabulary, limits):
        columns.append(np.append(_encode_texts([name], vocabulary), column))
        limits.check("cells", len(columns) * len(column))
    if not columns:
        raise GraphError("The table has no columns.")
    cells = np.column_stack(columns)
    widths = np.zeros(len(cells), np.uint32)
    for number, codes in enumerate(columns, 1):
        widths[codes != 0] = number
    lines = np.arange(len(cells), dtype=np.uint32)
    padded = (widths < len(columns)).view(np.uint8)
    starts = lines * np.uint32(len(columns))
    rows = Rows(Words.of(vocabulary), cells.ravel(), starts, widths, lines, padded, ",")
    return rows if widths.all() else rows[widths > 0]


def _is_square(frame: Any) -> bool:
    """Labelled alike on both axes. Two or three numbered columns are rather edges."""
    if frame.ndim != 2 or len(frame) != len(frame.columns):
        return False
    numbered = list(frame.columns) == list(range(len(frame)))
    return set(frame.index) == set(frame.columns) and (len(frame) > 3 or not numbered)


def _columns(frame: Any, vocabulary: Vocabulary, limits: Limits) -> Iterator[tuple[str, Codes]]:
    if hasattr(frame, "iloc"):
        yield from _of_pandas(frame, vocabulary, limits)
        return
    if isinstance(frame, dict):
        for name, values in frame.items():
            yield name, _encode_texts([_text(value) for value in values], vocabulary)
        return
    from arro3.core import RecordBatchReader

    reader = RecordBatchReader.from_arrow(frame)
    names = reader.schema.names
    parts: list[list[Codes]] = [[np.zeros(0, np.uint32)] for _ in names]
    count = 0
    for batch in reader:
        limits.check("edges", count := count + batch.num_rows)
        limits.check("cells", count * len(names))
        for name, part, column in zip(names, parts, batch.columns, strict=True):
            part.append(_encode(name, column, vocabulary))
    for name, part in sorted(zip(names, parts, strict=True), key=lambda c: c[0] != _PANDAS_INDEX):
        yield "" if name == _PANDAS_INDEX else name, np.concatenate(part)


def _of_pandas(frame: Any, vocabulary: Vocabulary, limits: Limits) -> Iterator[tuple[str, Codes]]:
    """Without pandas's own Arrow stream, which needs pyarrow."""
    from arro3.core import Array

    limits.check("edges", len(frame))
    if frame.ndim == 1 or frame.index.nlevels > 1 or frame.index.name is not None:
        frame = frame.reset_index(allow_duplicates=True)
    labelled = frame.index.dtype.kind not in "iu" or _is_square(frame)
    for label, column in [("", frame.index)] * labelled + list(frame.items()):
        if isinstance(column.dtype, np.dtype) and column.dtype.kind in "iuf":
            values = Array.from_numpy(np.ascontiguousarray(column))
            yield str(label), _encode(str(label), values, vocabulary)
            continue
        try:
            places, different = column.factorize()
        except TypeError:
            places, different = column.astype(str).factorize()
        codes = _encode_texts([_text(value) for value in different], vocabulary)
        yield str(label), np.append(codes, np.uint32(0))[places]


def _text(value: object) -> str:
    if value is None:
        return ""
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)


def _encode_texts(texts: Sequence[str], vocabulary: Vocabulary) -> Codes:
    from arro3.core import Array, DataType

    clean = [text.encode(errors="replace").decode() for text in texts]
    return _encode("", Array(clean, DataType.large_string()), vocabulary)


def _encode(name: str, column: Any, vocabulary: Vocabulary) -> Codes:
    from arro3.core import DataType

    if DataType.is_nested(column.type) and not DataType.is_dictionary(column.type):
        return np.zeros(len(column), np.uint32)
    missing = None
    if DataType.is_floating(column.type):
        column = column.cast(DataType.float64())
        numbers = _floats(column)
        missing = np.isnan(numbers)
        # A column of whole numbers becomes one of floats as soon as a value is missing.
        if ((numbers == np.floor(numbers)) & (abs(numbers) < 2**53) | missing).all():
            column = column.cast(DataType.int64()) if not missing.any() else _wholes(numbers)
    try:
        codes = vocabulary.encode_arrow(*column.cast(DataType.large_string()).__arrow_c_array__())
    except Exception as error:  # arro3 raises no class of its own
        raise GraphError(f"The column {quoted(name)} cannot be read: {quoted(error)}.") from None
    return codes if missing is None else np.where(missing, np.uint32(0), codes)


def _floats(column: Any) -> Any:
    return np.array(column.to_pylist(), float) if column.null_count else column.to_numpy()


def _wholes(numbers: Any) -> Any:
    from arro3.core import Array

    return Array.from_numpy(np.nan_to_num(numbers).astype(np.int64))
