"""Rows with too few or too many cells: torn lines, or a writer's habit of leaving out empty cells."""

import numpy as np

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Mask
from heatledger.sources.layouts.layout import Layout
from heatledger.sources.table import Block, Row

HABIT_SHARE = 0.2  # of rows that are short, above which they were written so and not torn
HABIT_ROWS = 3


class RowWidths:
    def __init__(self, layout: Layout, head: list[Row]) -> None:
        widths = [len(row.cells) for row in head if row.line >= layout.header.first_data_line and len(row.cells) > 1]
        needed = _needed(layout)
        self._ragged = _is_habit(sum(width < needed for width in widths), len(widths))
        self.begin()

    def begin(self) -> None:
        self._rows = self._short = 0

    def faults(self, block: Block, layout: Layout) -> dict[str, Mask]:
        """The rows that cannot be trusted, by cause."""
        needed = _needed(layout)
        short = block.widths < needed
        self._rows += int(np.count_nonzero(block.widths > 1))
        self._short += int(np.count_nonzero(short & (block.widths > 1)))
        if self._ragged or len(layout.groups) > 1:
            ends = [max(group.columns) + 1 for group in layout.groups]
            last = block.unended & (np.arange(len(block)) == len(block) - 1)
            short &= (block.widths <= 1) | (last if self._ragged else ~np.isin(block.widths, ends) | last)
        long = block.widths > len(layout.header.names)
        if long.any():
            rows = np.flatnonzero(long)
            long[rows] = False
            for index in range(needed, min(int(block.widths.max()), len(layout.header.names) + 50)):
                long[rows] |= ~arrays.matches(arrays.take(block.column(index), rows), r"\s*")
        return {
            "a quote in it is not closed": block.torn,
            "it has fewer cells than the header": short,
            "it has more cells than the header": long,
        }

    def settled(self) -> bool:
        """After a whole pass: whether short rows were treated as the whole file suggests."""
        assumed, self._ragged = self._ragged, _is_habit(self._short, self._rows)
        return assumed == self._ragged or not self._short

    def notes(self) -> list[str]:
        if not (self._ragged and self._short):
            return []
        return [f"{self._short} rows have fewer cells than the header. Their last columns were taken as empty."]


def _needed(layout: Layout) -> int:
    named = max((index for index, name in enumerate(layout.header.names) if name), default=0)
    return max(named, *(max(group.columns) for group in layout.groups)) + 1


def _is_habit(short: int, rows: int) -> bool:
    return short == rows or (short >= HABIT_ROWS and short > HABIT_SHARE * rows)
