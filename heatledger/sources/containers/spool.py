"""Readings set aside until it is known under which names they belong."""

import pickle
from collections import defaultdict
from collections.abc import Iterator
from typing import IO

import numpy as np

from heatledger.core.readings import Readings, column_key
from heatledger.sources.cells.arrays import Floats, Ints


class Spool:
    """A sink for one sheet or member. Several may write to one temporary file, one after another."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._start = file, file.seek(0, 2)
        self.restart()

    def restart(self) -> None:
        self._file.truncate(self._start)
        self._places: dict[str, list[int]] = defaultdict(list)
        self.names: dict[str, str] = {}  # by column key, as are the others
        self.spans: dict[str, tuple[int, int]] = {}
        self.has_numbers = False

    def add(self, readings: Readings) -> None:
        key, first, last = column_key(readings.column), int(readings.time.min()), int(readings.time.max())
        self.names.setdefault(key, readings.column)
        known = self.spans.get(key, (first, last))
        self.spans[key] = min(first, known[0]), max(last, known[1])
        self.has_numbers = self.has_numbers or not np.isnan(readings.value).all()
        self._places[key].append(self._file.seek(0, 2))
        pickle.dump(readings, self._file, pickle.HIGHEST_PROTOCOL)

    def readings(self, key: str) -> Iterator[Readings]:
        for place in self._places[key]:
            self._file.seek(place)
            yield pickle.load(self._file)

    def numbers(self, key: str, first: int, last: int) -> tuple[Ints, Floats]:
        """Those from one time to another."""
        times, values = [], []
        for piece in self.readings(key):
            inside = (piece.time >= first) & (piece.time <= last) & ~np.isnan(piece.value)
            times.append(piece.time[inside])
            values.append(piece.value[inside])
        return np.concatenate(times), np.concatenate(values)
