"""A few rows dated years from all others in their table: a clock that was reset, or a mistyped year."""

from collections import Counter

import numpy as np

from heatledger.sources.cells.arrays import Mask
from heatledger.sources.times.stamps import DAY, Stamps

APART_YEARS = 5  # a meter may have been read a few years before its logger came
APART_STEPS = 20  # of the table's mean spacing, so that yearly figures may have holes
MOST_SHARE = 0.25  # of the rows
MOST_MONTHS = 3  # readings in more months than this are history
CAUSE = f"its date lies over {APART_YEARS} years from the file's other dates"
_MONTH = 1461 * DAY // 48  # a mean one


class StrayDates:
    """A first pass counts the rows of each month. If it finds strays, a second leaves them out."""

    def __init__(self) -> None:
        self._strays: list[int] = []
        self.begin()

    def begin(self) -> None:
        self._rows: Counter[int] = Counter()

    def among(self, stamps: Stamps) -> Mask:
        month = stamps.time // _MONTH
        if len(valid := month[stamps.valid]):
            first = int(valid.min())
            self._rows.update({first + at: n for at, n in enumerate(np.bincount(valid - first).tolist()) if n})
        return stamps.valid & np.isin(month, self._strays) if self._strays else np.zeros(len(month), bool)

    def settled(self) -> bool:
        """After a whole pass: whether it left out the right rows."""
        known, self._strays = self._strays, self._find()
        return known == self._strays

    def _find(self) -> list[int]:
        def rows(island: list[int]) -> int:
            return sum(self._rows[month] for month in island)

        islands: list[list[int]] = []
        for month in sorted(self._rows):
            if not islands or month - islands[-1][-1] > 12 * APART_YEARS:
                islands.append([])
            islands[-1].append(month)
        if len(islands) < 2:
            return []
        main = max(islands, key=rows)
        spacing = (main[-1] - main[0]) / max(rows(main) - 1, 1)
        strays = [
            month
            for island in islands
            if len(island) <= MOST_MONTHS and max(island[0] - main[-1], main[0] - island[-1]) > APART_STEPS * spacing
            for month in island
        ]
        return strays if rows(strays) <= MOST_SHARE * self._rows.total() else []
