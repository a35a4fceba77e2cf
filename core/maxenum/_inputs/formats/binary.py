"""Parquet, Feather, and NumPy's and MATLAB's files: a frame or arrays. Nothing is unpickled."""

import io
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from maxenum._errors import GraphError
from maxenum._graphs.wording import listed, quoted
from maxenum._inputs.objects import arrays, frames
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.unpack import Source

_MAGIC = {
    b"PAR1\x15": "parquet",
    b"ARROW1\0\0": "feather",
    b"\xff\xff\xff\xff": "feather",
    b"\x93NUMPY": "npy",
    b"MATLAB 5.0 MAT-file": "mat",
    b"MATLAB 7.3 MAT-file": "mat",
}
FORMATS = {*_MAGIC.values(), "npz"}
_LIKELY_NAMES = ("edge_index", "edges", "adj", "adjacency", "A", "network", "W")


def format_of(source: Source) -> str | None:
    start = source.start(256)
    if start.startswith(b"PK\x03\x04") and b".npy" in start:
        return "npz"
    return next((name for magic, name in _MAGIC.items() if start.startswith(magic)), None)


def read(source: Source, format: str, options: ReadOptions, limits: Limits) -> RawGraph:
    try:
        if format in ("parquet", "feather"):
            return frames.read(frame_in(source, format, limits), options, limits, format)
        found = _of_matlab(source, limits) if format == "mat" else _of_numpy(source, format, limits)
        raw = _of_arrays(found, options, limits)
    except (GraphError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # These libraries raise anything, down to a Rust panic.
        raise _damaged(format, error) from error
    raw.format = format
    return raw


def frame_in(source: Source, format: str, limits: Limits) -> Any:
    from arro3.core import RecordBatchReader
    from arro3.io import read_ipc, read_ipc_stream, read_parquet

    framed = source.start(6) == b"ARROW1"
    reader = read_parquet if format == "parquet" else read_ipc if framed else read_ipc_stream
    data, size, kept = source.file.read(), 0, []
    try:
        for batch in (batches := reader(io.BytesIO(data))):
            limits.check_expansion(size := size + batch.nbytes, len(data))
            kept.append(batch)
        return RecordBatchReader.from_batches(kept[0].schema if kept else batches.schema, kept)
    except (GraphError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        raise _damaged(format, error) from error


def _damaged(format: str, error: BaseException) -> GraphError:
    return GraphError(f"The {format} file is damaged or cut short: {quoted(error)}.")


def _of_numpy(source: Source, format: str, limits: Limits) -> dict[str, Any]:
    if format == "npy":
        return {"": _array(source.file.read(), limits)}
    with zipfile.ZipFile(source.file) as archive:
        return {n.removesuffix(".npy"): _array(archive.read(n), limits) for n in archive.namelist()}


def _array(data: bytes, limits: Limits) -> Any:
    """A view of the data, so that a header cannot ask for more memory than the file has."""
    file, header = io.BytesIO(data), np.lib.format
    early = header.read_magic(file) == (1, 0)
    shape, by_column, kind = (
        header.read_array_header_1_0 if early else header.read_array_header_2_0
    )(file)
    if kind.hasobject:
        raise GraphError(
            "The array holds pickled objects, which are never read. Save plain numbers or text."
        )
    limits.check("cells", int(np.prod(shape, dtype=float)))
    return np.ndarray(shape, kind, data, file.tell(), order="F" if by_column else "C")


def _of_matlab(source: Source, limits: Limits) -> dict[str, Any]:
    if source.start(10) == b"MATLAB 7.3":
        raise GraphError("This is a MAT-file of version 7.3. Save it with the option -v7.")
    try:
        from scipy.io import loadmat
    except ImportError:
        raise GraphError("Reading a MAT-file needs SciPy: install maxenum's extra `mat`.") from None
    data = source.file.read()
    _check_expansion(data, limits)
    found: dict[str, Any] = {}
    for name, value in loadmat(io.BytesIO(data), simplify_cells=True).items():
        found |= value if isinstance(value, dict) else {name: value}
    return found


def _check_expansion(data: bytes, limits: Limits) -> None:
    """SciPy would unpack each variable whole, whatever its size."""
    at, total, little = 128, 0, data[126:128] == b"IM"
    while at + 8 <= len(data):
        kind, size = np.frombuffer(data, "<u4" if little else ">u4", 2, at).tolist()
        packed, unpacker = data[at + 8 : at + 8 + size] if kind == 15 else b"", zlib.decompressobj()
        while packed:
            total += len(unpacker.decompress(packed, 1 << 24))
            limits.check_expansion(total, len(data))
            packed = b"" if unpacker.eof else unpacker.unconsumed_tail
        at += 8 + size


def _of_arrays(found: Mapping[str, Any], options: ReadOptions, limits: Limits) -> RawGraph:
    for prefix in (name.removesuffix("shape") for name in found if name.endswith("shape")):
        part = {
            name.removeprefix(prefix): one for name, one in found.items() if name.startswith(prefix)
        }
        if "data" in part and (prefix[:3] in ("", "adj")):
            return arrays.from_cells(
                tuple(part["shape"]), *_coordinates(part), part["data"], options, limits
            )
    names = [name for name, one in found.items() if getattr(one, "ndim", 0) == 2]
    names.sort(key=lambda name: (name not in _LIKELY_NAMES, len(set(found[name].shape))))
    if (options.index or 0) >= len(names):
        raise GraphError(f"The file has {len(names)} matrices among {listed(list(found))}.")
    chosen = found[name := names[options.index or 0]]
    if hasattr(chosen, "tocoo"):
        chosen.check_format()
        cells = chosen.tocoo()
        raw = arrays.from_cells(cells.shape, cells.row, cells.col, cells.data, options, limits)
    else:
        raw = arrays.read(chosen, options, limits)
    if len(names) > 1:
        raw.notes.append(f"Read {quoted(name)} of {listed(names)}. Set index for another.")
    return raw


def _coordinates(part: Mapping[str, Any]) -> tuple[Any, Any]:
    """Of a sparse matrix as SciPy saves it."""
    if "row" in part or "coords" in part:
        return (part["row"], part["col"]) if "row" in part else tuple(part["coords"])
    format = part["format"].item() if "format" in part else "csr"
    if format not in ("csr", "csc", b"csr", b"csc"):
        raise GraphError("Save the sparse matrix as CSR, CSC or COO.")
    outer = np.searchsorted(part["indptr"], np.arange(len(part["indices"])), "right") - 1
    return (outer, part["indices"]) if format in ("csr", b"csr") else (part["indices"], outer)
