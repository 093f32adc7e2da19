"""Rows that say that all logging stopped, which open a gap in every tag."""

import numpy as np

from heatledger.core.readings import Readings, Sink
from heatledger.sources.cells.arrays import Ints


class Outages:
    def __init__(self) -> None:
        self._words: dict[int, str] = {}  # by time
        self._taken: dict[str, set[int]] = {}  # by column: the outages' times at which it has a reading of its own

    def add(self, word: str, time: Ints) -> None:
        self._words.update(dict.fromkeys(time.tolist(), word))

    def add_column(self, name: str, time: Ints) -> None:
        self._taken.setdefault(name, set()).update(time[np.isin(time, list(self._words))].tolist())

    def give(self, sink: Sink) -> None:
        """A gap starts just after a reading with the same stamp, so that it does not replace that reading."""
        for name, taken in self._taken.items() if self._words else ():
            time = np.array([time + (time in taken) for time in self._words], np.int64)
            sink.add(Readings(name, time, np.full(len(time), np.nan), np.array(list(self._words.values()), object)))
