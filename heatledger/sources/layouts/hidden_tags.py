"""A table that seems wide in its first rows may be a long one that is sorted by tag."""

from collections import defaultdict

import numpy as np

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Ints, Texts
from heatledger.sources.table import ParseError

MOST_ROWS = 4_000_000  # remembered for each column
REPEATED_SHARE = 0.1  # of rows with the time of another; clock changes stay far below it


class HiddenTags:
    """Watches the columns of labels in a wide table for one that tells apart rows with the same time."""

    def __init__(self) -> None:
        self._seen: dict[str, list[tuple[Ints, Ints]]] = defaultdict(list)

    def add(self, column: str, cells: Texts, time: Ints) -> None:
        if sum(len(times) for times, _ in self._seen[column]) < MOST_ROWS:
            labels, codes = arrays.distinct(cells)
            self._seen[column].append((time, np.array([hash(label) for label in labels], np.int64)[codes]))

    def refuse_if_any(self) -> None:
        for column, pieces in self._seen.items():
            time, label = (np.concatenate(parts) for parts in zip(*pieces, strict=True))
            repeats = _repeats(time)
            if repeats >= max(2, REPEATED_SHARE * len(time)) and 2 * _repeats(time ^ label) < repeats:
                raise ParseError(
                    f'rows with the same time differ in "{column}", which may name what was measured. If it does, set '
                    f'`tag_column: "{column}"` on this source; if not, set `layout: wide`.'
                )


def _repeats(keys: Ints) -> int:
    return int(np.count_nonzero(np.diff(np.sort(keys)) == 0))
