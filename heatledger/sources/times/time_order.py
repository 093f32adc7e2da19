"""Times that break the order of a log: a clock that was set back, or a date that lost its first digit."""

import numpy as np

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Ints, Mask, Texts
from heatledger.sources.rows.odd_rows import some_lines
from heatledger.sources.times.stamp_shapes import zeroed
from heatledger.sources.times.stamps import DAY, Stamps

ORDERED_SHARE = 0.9  # of steps that go one way; below it a file is simply unordered
STEPS_THAT_SHOW_AN_ORDER = 3  # against a single step the other way
TORN_SHARE = 0.02  # of stamps that are short, above which they were written so
_KEPT = 1000  # lines


class StepsBack:
    """Follows each tag's times, in UTC, so that autumn's repeated hour is no step."""

    def __init__(self) -> None:
        self._last: dict[object, int] = {}
        self._counts = {1: 0, -1: 0}
        self._lines: dict[int, list[int]] = {1: [], -1: []}
        self._most: dict[int, dict[object, int]] = {1: {}, -1: {}}

    def add(self, series: object, time: Ints, lines: Ints) -> None:
        if not len(time):
            return
        steps = np.diff(time, prepend=self._last.get(series, time[0]))
        self._last[series] = int(time[-1])
        for way, taken in ((1, steps > 0), (-1, steps < 0)):
            if count := int(np.count_nonzero(taken)):
                self._counts[way] += count
                self._most[way][series] = self._most[way].get(series, 0) + count
                if len(self._lines[way]) < _KEPT:
                    self._lines[way] += lines[taken][:_KEPT].tolist()

    def notes(self) -> list[str]:
        way = 1 if self._counts[1] >= self._counts[-1] else -1
        along, against = self._counts[way], self._counts[-way]
        once = max(self._most[-way].values(), default=0) == 1 and along >= STEPS_THAT_SHOW_AN_ORDER * against
        if not against or not (once or along >= ORDERED_SHARE * (along + against)):
            return []
        lines = some_lines(sorted(set(self._lines[-way])))
        return [f"The clock steps back at {lines}. Each time was read as written: check the clock and `timezone`."]


def torn_dates(cells: Texts, stamps: Stamps) -> Mask:
    """In an ordered log of equally long stamps: the few that lack their start, and are out of order too."""
    torn = np.zeros(len(cells), bool)
    sizes = np.diff(arrays.to_bytes(cells)[0])
    if sizes.min() == sizes.max() or np.count_nonzero(stamps.valid) <= STEPS_THAT_SHOW_AN_ORDER:
        return torn
    usual = int(np.bincount(sizes[stamps.valid]).argmax())
    short, full = (np.flatnonzero(stamps.valid & fits) for fits in (sizes < usual, sizes == usual))
    if not len(short) or len(short) > max(1, TORN_SHARE * len(full)):
        return torn
    steps = np.sign(np.diff(stamps.time[full]))
    way = 1 if steps.sum() >= 0 else -1
    if np.count_nonzero(steps == -way) > (1 - ORDERED_SHARE) * len(steps):
        return torn
    for row, place in zip(short.tolist(), np.searchsorted(full, short).tolist(), strict=True):
        before, after = (int(full[at]) if 0 <= at < len(full) else row for at in (place - 1, place))
        first, own, last = (way * int(stamps.time[at]) for at in (before, row, after))
        shape = zeroed(cells[before if before != row else after].as_py())
        between_ordered = first <= last or row in (before, after)
        strays = own < first - DAY // 12 or own > last + DAY // 12  # further than a clock change moves it
        torn[row] = between_ordered and strays and shape.endswith(zeroed(cells[row].as_py()))
    return torn
