"""Between Arrow and NumPy by way of their buffers: PyArrow's own converters import pandas, which takes 0.5 s."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Texts: TypeAlias = Any  # an Arrow string array, in which an empty cell is "" and never null
Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Bytes: TypeAlias = NDArray[np.uint8]


def from_bytes(offsets: NDArray[np.int32], data: Bytes | bytes) -> Texts:
    return pa.Array.from_buffers(pa.string(), len(offsets) - 1, [None, pa.py_buffer(offsets), pa.py_buffer(data)])


def to_bytes(cells: Texts) -> tuple[NDArray[np.int32], Bytes]:
    """The cells' UTF-8 bytes end to end, after the offsets at which each starts and the last ends."""
    if not len(cells):
        return np.zeros(1, np.int32), np.zeros(0, np.uint8)
    _, starts, data = cells.buffers()
    offsets = np.frombuffer(starts, np.int32, len(cells) + 1, 4 * cells.offset)
    first = int(offsets[0])
    return offsets - first if first else offsets, np.frombuffer(data or b"", np.uint8)[first : offsets[-1]]


def from_nul_ended(text: str) -> Texts:
    """Cells from a text in which a NUL ends each."""
    data = text.encode()
    ends = np.flatnonzero(np.frombuffer(data, np.uint8) == 0)
    offsets = np.zeros(len(ends) + 1, np.int32)
    offsets[1:] = ends - np.arange(len(ends))
    return from_bytes(offsets, data.translate(None, b"\0"))


def from_strings(cells: Sequence[str]) -> Texts:
    return from_nul_ended("".join(cell.replace("\0", "\ufffd") + "\0" for cell in cells))


def filled(cells: Texts) -> Mask:
    offsets, _ = to_bytes(cells)
    return offsets[1:] > offsets[:-1]


def take(cells: Texts, rows: Ints) -> Texts:
    rows = np.ascontiguousarray(rows, np.int64)
    return cells.take(pa.Array.from_buffers(pa.int64(), len(rows), [None, pa.py_buffer(rows)]))


def matches(cells: Texts, pattern: str) -> Mask:
    """Which cells are wholly the regular expression."""
    return _view(pc.match_substring_regex(cells, f"^(?:{pattern})$").cast(pa.uint8()), np.uint8) > 0


def to_floats(cells: Texts) -> Floats:
    """Raises ValueError unless each cell is a number with no mark but a decimal point."""
    return _view(cells.cast(pa.float64()), np.float64)


def distinct(cells: Texts) -> tuple[list[str], Ints]:
    """The different texts in order of appearance, and which of them each cell holds."""
    encoded = cells.dictionary_encode()
    return encoded.dictionary.to_pylist(), _view(encoded.indices, np.int32).astype(np.int64)


def run_starts(cells: Texts) -> Ints:
    """The rows that differ from the row before."""
    differs = pc.not_equal(cells.slice(1), cells.slice(0, len(cells) - 1)).cast(pa.uint8())
    return np.flatnonzero(np.append(True, _view(differs, np.uint8) > 0))


def joined(left: Texts, between: str, right: Texts) -> Texts:
    return pc.binary_join_element_wise(left, right, from_strings([between])[0])


def without_suffix(cells: Texts, suffix: str) -> Texts:
    return pc.replace_substring_regex(cells, rf"([0-9])[\s\pZ]*\Q{suffix}\E\s*$", r"\1")


def groups(codes: Ints, count: int) -> list[Ints]:
    """For each code below `count`, the rows that have it, in order."""
    if count == 1:
        return [np.arange(len(codes))]
    order = np.argsort(codes.astype(np.uint16) if count <= 2**16 else codes, kind="stable")  # 16 bits: a radix sort
    return np.split(order, np.cumsum(np.bincount(codes, minlength=count))[:-1]) if count else []


def _view(array: Any, kind: type[np.generic]) -> NDArray[Any]:
    if not len(array):
        return np.zeros(0, kind)
    return np.frombuffer(array.buffers()[1], kind, len(array), array.offset * np.dtype(kind).itemsize)
