"""Readings in Parquet: a file for each export and month, and in it a row group for each column."""

from __future__ import annotations

import json
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from numpy.typing import NDArray

from heatledger.core.periods import Month
from heatledger.core.readings import GOOD, Readings
from heatledger.store.atomic import draft_in, settle_by_content
from heatledger.store.manifest import Part, Span
from heatledger.store.parquet import open_file
from heatledger.store.paths import month_folder

_WORDS = pa.dictionary(pa.int32(), pa.string())
_SCHEMA = pa.schema(
    [("time", pa.timestamp("us", "UTC")), ("source_column", _WORDS), ("value", pa.float64()), ("status", _WORDS)]
)
_INDEX = b"heatledger.row_groups"  # in the footer: each row group's column, and whether all of it is good
_BUFFERED = 6_000_000  # readings held in memory before the fullest month is written out
_OPEN_FILES = 100  # beyond this, a month's file is closed and a second one begun


class PartWriter:
    """A sink that sorts one export's readings into months. `close` gives the parts; `restart` drops them."""

    def __init__(self, store: Path, timezone: str) -> None:
        self.store, self.timezone = store, timezone
        self._thread = ThreadPoolExecutor(1)  # Parquet is encoded while the source reads on
        self._writing: Future[None] | None = None
        self._files: dict[Month, _File] = {}
        self._closed: list[Part] = []
        self._buffers: dict[Month, dict[str, list[Readings]]] = {}
        self._sizes: dict[Month, int] = {}

    def add(self, readings: Readings) -> None:
        for month, piece in _by_month(readings, self.timezone):
            self._buffers.setdefault(month, {}).setdefault(piece.column, []).append(piece)
            self._sizes[month] = self._sizes.get(month, 0) + len(piece.time)
        if sum(self._sizes.values()) > _BUFFERED:
            self._flush(max(self._sizes, key=self._sizes.__getitem__))

    def restart(self) -> None:
        if self._writing:
            self._writing.exception()
        for file in self._files.values():
            file.discard()
        self._writing, self._files, self._closed, self._buffers, self._sizes = None, {}, [], {}, {}

    def close(self) -> list[Part]:
        self._wait()
        months = sorted({*self._buffers, *self._files})
        with ThreadPoolExecutor(4) as pool:  # some wait for the disk while others encode
            parts = self._closed + list(pool.map(self._finish, months))
        self._thread.shutdown()
        return parts

    def _wait(self) -> None:
        if self._writing:
            self._writing.result()

    def _flush(self, month: Month) -> None:
        self._wait()
        if month not in self._files and len(self._files) >= _OPEN_FILES:
            self._closed.append(self._finish(next(iter(self._files))))
        del self._sizes[month]
        self._writing = self._thread.submit(self._file(month).write, self._buffers.pop(month))

    def _file(self, month: Month) -> _File:
        if month not in self._files:
            self._files[month] = _File(self.store, month)
        return self._files[month]

    def _finish(self, month: Month) -> Part:
        file = self._file(month)
        file.write(self._buffers.pop(month, {}))
        self._sizes.pop(month, None)
        part = file.close()
        del self._files[month]
        return part


def _by_month(readings: Readings, timezone: str) -> Iterator[tuple[Month, Readings]]:
    while len(readings.time):
        month = Month.at(readings.time.min(), timezone)
        inside = readings.time < month.end
        if inside.all():
            yield month, readings
            return
        count = int(np.count_nonzero(inside))
        in_order = inside[:count].all()  # then slices serve, which copy nothing
        yield month, select(readings, slice(count) if in_order else inside)
        readings = select(readings, slice(count, None) if in_order else ~inside)


def select(readings: Readings, which: NDArray[np.bool_] | slice) -> Readings:
    status = None if readings.status is None else readings.status[which]
    return Readings(readings.column, readings.time[which], readings.value[which], status)


class _File:
    def __init__(self, store: Path, month: Month) -> None:
        self.store, self.draft = store, draft_in(month_folder(store, month))
        self.spans: dict[str, Span] = {}
        self.groups: list[tuple[str, bool]] = []
        self.rows = 0
        self.writer = pq.ParquetWriter(
            self.draft,
            _SCHEMA,
            compression="lz4",  # as small as Snappy on readings, and quicker to write
            use_dictionary=["source_column", "status"],
            column_encoding={"time": "DELTA_BINARY_PACKED"},
            write_statistics=["time", "source_column"],
            write_batch_size=1 << 16,
            store_schema=False,
        )

    def write(self, columns: dict[str, list[Readings]]) -> None:
        for column, pieces in columns.items():
            time = np.concatenate([piece.time for piece in pieces])
            value = np.concatenate([piece.value for piece in pieces])
            zeros = _array(pa.int32(), np.zeros(len(time), np.int32))
            all_good = all(piece.status is None for piece in pieces)
            if all_good:
                values, status = (
                    _array(pa.float64(), value),
                    pa.DictionaryArray.from_arrays(zeros, _word(GOOD), safe=False),
                )
            else:
                words = [np.full(len(p.time), GOOD, object) if p.status is None else p.status for p in pieces]
                values = pa.array(value, from_pandas=True)
                status = pa.array(np.concatenate(words), pa.string()).dictionary_encode()
            name = pa.DictionaryArray.from_arrays(zeros, _word(column), safe=False)
            table = pa.Table.from_arrays(
                [_array(_SCHEMA.field("time").type, time), name, values, status], schema=_SCHEMA
            )
            self.writer.write_table(table, row_group_size=len(time))
            first, last = int(time.min()), int(time.max())
            known = self.spans.get(column, (first, last))
            self.spans[column] = min(first, known[0]), max(last, known[1])
            self.groups.append((column, all_good))
            self.rows += len(time)

    def close(self) -> Part:
        self.writer.add_key_value_metadata({_INDEX: json.dumps(self.groups).encode()})
        self.writer.close()
        return Part(settle_by_content(self.draft, "readings", self.store), self.spans, self.rows)

    def discard(self) -> None:
        try:
            self.writer.close()
        except OSError:
            pass  # the disk is full, and the draft goes anyway
        finally:
            self.draft.unlink(missing_ok=True)


# Arrow's own constructors import pandas, which would cost an ingest half a second.
def _array(kind: pa.DataType, values: NDArray[np.generic]) -> pa.Array:
    return pa.Array.from_buffers(kind, len(values), [None, pa.py_buffer(values)])


def _word(text: str) -> pa.Array:
    data = text.encode(errors="replace")
    return pa.Array.from_buffers(
        pa.string(), 1, [None, pa.py_buffer(np.array([0, len(data)], np.int32)), pa.py_buffer(data)]
    )


class PartReader:
    """Reads single columns of one part, without touching the others."""

    def __init__(self, store: Path, path: str) -> None:
        self.file = open_file(store, path)
        metadata = self.file.metadata
        self.groups: dict[str, list[tuple[int, int, bool]]] = {}
        first_row = 0
        for number, (column, all_good) in enumerate(json.loads(metadata.metadata[_INDEX])):
            self.groups.setdefault(column, []).append((number, first_row, all_good))
            first_row += metadata.row_group(number).num_rows

    def read(self, column: str) -> Iterator[tuple[Readings, NDArray[np.int64]]]:
        """Readings, and their row numbers in the file."""
        for number, first_row, all_good in self.groups[column]:
            wanted = ["time", "value"] if all_good else ["time", "value", "status"]
            table = self.file.read_row_group(number, wanted, use_threads=False)
            status = None if all_good else table["status"].to_numpy().astype(object)
            readings = Readings(column, table["time"].to_numpy().view(np.int64), table["value"].to_numpy(), status)
            yield readings, np.arange(first_row, first_row + table.num_rows)

    def close(self) -> None:
        self.file.close()
