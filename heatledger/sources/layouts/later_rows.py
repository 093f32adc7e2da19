"""Rows below the first few that show what those could not, such as the first entry in a column of statuses."""

import numpy as np

from heatledger.sources.cells import arrays, words
from heatledger.sources.layouts.layout import Layout
from heatledger.sources.table import Block, Row, Table

MOST_ROWS = 20  # kept for a column
MOST_COLUMNS = 200
_HAS_FIGURE = r"\s*[-+]?[0-9][-+0-9.,:eE ]*"


class LaterRows:
    """Watches the columns whose purpose a later row may change: empty ones, unread ones, and possible statuses."""

    def __init__(self, layout: Layout, table: Table) -> None:
        self.rows: list[Row] = []
        names, self._from = layout.header.names, layout.last_sampled_line
        sampled = [row for row in table.head if layout.header.first_data_line <= row.line <= self._from]
        used = {index for group in layout.groups for index in group.columns}
        self._unread = set(range(len(names))) - used
        self._seen: dict[int, set[str]] = {}
        for index, name in enumerate(names):
            empty = not any(row.cell(index) for row in sampled)
            status = not words.STATUS.isdisjoint((words.term(name), *words.words_in(name)[-1:]))
            if (empty or status or index in self._unread) and len(self._seen) < MOST_COLUMNS:
                self._seen[index] = {""}

    def add(self, block: Block, whole: arrays.Mask) -> None:
        for index, seen in self._seen.items() if block.lines[-1] > self._from else ():
            if len(seen) > MOST_ROWS:
                continue
            cells = block.column(index)
            wanted = whole & (block.lines > self._from) & arrays.filled(cells)
            if index in self._unread and 2 * len(seen) > MOST_ROWS:  # enough words; a number would still be news
                wanted &= arrays.matches(cells, _HAS_FIGURE)
            rows = np.flatnonzero(wanted)
            texts, codes = arrays.distinct(arrays.take(cells, rows))
            new = [code for code, text in enumerate(texts) if text not in seen][: MOST_ROWS // 2]
            seen.update(texts[code] for code in new)
            self.rows += block.rows(rows[[int(np.argmax(codes == code)) for code in new]])
