"""graph6, sparse6 and digraph6: one graph a line, six bits a character."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from maxenum._inputs.faults import at_line
from maxenum._inputs.options import Limits, ReadOptions
from maxenum._inputs.raw_graph import RawGraph
from maxenum._inputs.series import Entry
from maxenum._inputs.text import Text

LINE = re.compile(r"(?:>>(?:graph|sparse|digraph)6<<)?([:&]?)([?-~]+)")
Bits = NDArray[np.uint8]


def looks_like(text: Text) -> bool:
    lines = [line.strip() for line in text.head_lines[:20]]
    if lines and re.match(r">>(graph|sparse|digraph)6<<", lines[0]):
        return True
    for line in lines:
        match = LINE.fullmatch(line)
        if not match:
            return False
        nodes, bits = _unpack(match[2])
        cut_off = len(lines) == 1 and len(line) > 100_000
        if match[1] != ":" and len(bits) != _dense_bits(nodes, match[1]) and not cut_off:
            return False
    return bool(lines)


def read(text: Text, options: ReadOptions, limits: Limits) -> Iterator[Entry]:
    for line, content in text.lines():
        if content.strip() and not content.strip().endswith("6<<"):
            yield Entry(partial(_read_line, line, content.strip(), limits))


def _read_line(line: int, content: str, limits: Limits) -> RawGraph:
    match = LINE.fullmatch(content)
    if not match:
        raise at_line(line, "it holds a character that graph6 and sparse6 do not use.")
    nodes, bits = _unpack(match[2])
    if nodes < 0:
        raise at_line(line, "it ends inside the number of nodes; the file may be cut short.")
    limits.check("nodes", nodes)
    if match[1] == ":":
        return RawGraph("sparse6", range(nodes), _sparse(nodes, bits), oriented=False)
    if len(bits) != _dense_bits(nodes, match[1]):
        raise at_line(line, f"its length does not fit {nodes:,} nodes; it may be cut short.")
    directed = match[1] == "&"
    ones = np.flatnonzero(bits[: nodes * nodes if directed else nodes * (nodes - 1) // 2])
    limits.check("edges", len(ones))
    if directed:
        first, second = np.divmod(ones, max(nodes, 1))
    else:
        column_starts = np.arange(nodes) * np.arange(-1, nodes - 1) // 2
        second = np.searchsorted(column_starts, ones, side="right") - 1
        first = ones - column_starts[second]
    pairs = np.column_stack([first, second]).astype(np.uint32)
    return RawGraph("graph6", range(nodes), pairs, directed, oriented=False)


def _unpack(code: str) -> tuple[int, Bits]:
    """The number of nodes, or -1, and the bits that follow it."""
    digits = np.frombuffer(code.encode(), np.uint8) - np.uint8(63)
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code[0] == "~" else (0, 1)
    nodes = sum(int(digit) << 6 * place for place, digit in enumerate(digits[start:end][::-1]))
    bits = np.unpackbits(digits[end:, None], axis=1)[:, 2:].ravel()
    return nodes if len(code) >= end else -1, bits


def _dense_bits(nodes: int, prefix: str) -> int:
    needed = nodes * nodes if prefix == "&" else nodes * (nodes - 1) // 2
    return needed + -needed % 6


def _sparse(nodes: int, bits: Bits) -> NDArray[np.uint32]:
    """Each record is a bit that steps to the next node, and a number: a jump or a neighbour."""
    size = max(1, (nodes - 1).bit_length()) + 1
    records = bits[: len(bits) // size * size].reshape(-1, size)
    numbers = np.zeros(len(records), np.int64)
    for column in range(1, size):
        numbers = numbers << 1 | records[:, column]
    steps = np.cumsum(records[:, 0], dtype=np.int64)
    jumps = np.maximum.accumulate(np.concatenate([[0], numbers - steps]))[:-1]
    current = steps + jumps
    is_edge = (numbers <= current) & (current < nodes)
    return np.column_stack([numbers[is_edge], current[is_edge]]).astype(np.uint32)
