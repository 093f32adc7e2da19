"""A date that is written only on its first row."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Ints, Mask, Texts
from heatledger.sources.table import Block
from heatledger.sources.times.stamps import MINUTE, Stamps

_AUTUMN = 60 * MINUTE  # a clock may go back this far within a day


class CarriedDates:
    def __init__(self) -> None:
        self._above: dict[int, str] = {}
        self._time, self._tag, self._lost = 0, "", False
        self._carried: Mask = np.zeros(0, bool)

    def fill(self, block: Block, columns: tuple[int, ...], marker: int) -> Block:
        """The block with each empty date taken from above, in the rows that have something in the marker column."""
        marked = arrays.matches(block.column(marker), r"(?s).*\S.*")
        marked &= ~arrays.matches(block.column(marker), r"(?i)\s*(sub)?(total|sum|soma|gesamt).*")
        filled: dict[int, Texts] = {}
        self._carried = np.zeros(len(block), bool)
        for index in columns:
            own, places = block.column(index), np.arange(1, len(block) + 1)
            written = ~arrays.matches(own, r'[\s"]*')  # a ditto mark says the same as nothing
            source = np.maximum.accumulate(np.where(written, places, 0))
            cells = pa.concat_arrays([arrays.from_strings([self._above.get(index, "")]), own])
            self._above[index] = cells[int(source[-1])].as_py()
            filled[index] = arrays.take(cells, np.where(marked, source, places))
            self._carried = marked & ~written

        def cells_at(index: int, start: int, stop: int) -> Texts:
            if index in filled:
                return filled[index].slice(start - block.start, stop - start)
            return block.cells_at(index, start, stop)

        return replace(block, cells_at=cells_at)

    def lost(self, stamps: Stamps, tags: list[str], codes: Ints | None) -> Mask:
        """The rows from where time goes back with no new date, up to the next date: they may be of another day."""
        lost = np.zeros(len(stamps.time), bool)
        for row in np.flatnonzero(stamps.valid).tolist():
            time, tag = int(stamps.time[row]), "" if codes is None else tags[codes[row]]
            back = time < self._time - _AUTUMN and tag == self._tag
            lost[row] = self._lost = bool(self._carried[row]) and (self._lost or back)
            self._time, self._tag = time, tag
        return lost
