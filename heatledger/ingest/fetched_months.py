"""A historian's readings in the store: one export a month, written anew when a fetch changes it.

So the store grows with the readings and not with the number of fetches. What a fetch replaces moves to a second
export of that month, which counts for no tag.
"""

import hashlib
import time
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from heatledger.core.readings import GOOD, Readings
from heatledger.store.integrity import require_sound
from heatledger.store.manifest import Export, Part, Span
from heatledger.store.parts import PartReader, PartWriter


def column_of(folder: Path, parts: Iterable[Part], column: str) -> Readings:
    """All of a column's readings in some parts, in time order."""
    pieces: list[Readings] = []
    for part in parts:
        if column in part.spans:
            require_sound(folder / part.path)  # or its damage would be copied into a sound file
            with closing(PartReader(folder, part.path)) as reader:
                pieces += [readings for readings, _ in reader.read(column)]
    return _joined(column, pieces)


def merge_month(
    store: Path,
    timezone: str,
    current: Export,
    replaced: Export,
    staging: Path,
    parts: Sequence[Part],
    renewed: Mapping[str, Span],
) -> tuple[Export, Export]:
    """A month's two exports after a fetch, whose `parts` lie in `staging` and stand for all that is in `renewed`."""

    def compared(column: str) -> tuple[Readings, Readings | None]:
        """The column as it now is, and what it lost; None if it is unchanged."""
        old, new = column_of(store, current.parts, column), column_of(staging, parts, column)
        first, last = renewed.get(column, (0, -1))
        inside = (old.time >= first) & (old.time <= last)
        lost = _missing(_take(old, inside), new)
        if not len(lost.time) and np.count_nonzero(inside) == len(new.time):
            return old, None
        return _joined(column, [_take(old, ~inside), new]), lost

    columns = sorted({column for part in [*current.parts, *parts] for column in part.spans})
    if all(compared(column)[1] is None for column in columns):
        return current, replaced
    kept, dropped = PartWriter(store, timezone), PartWriter(store, timezone)
    try:
        for column in sorted({*columns, *replaced.spans}):
            readings, lost = compared(column)
            kept.add(readings)
            dropped.add(_joined(column, [column_of(store, replaced.parts, column), *([lost] if lost else [])]))
        return _holding(current, kept.close()), _holding(replaced, dropped.close())
    finally:
        kept.restart()
        dropped.restart()


def _holding(export: Export, parts: list[Part]) -> Export:
    if parts == export.parts:
        return export
    sha256 = hashlib.sha256(" ".join(part.path for part in parts).encode()).hexdigest()  # names hold their own hashes
    return replace(export, parts=parts, sha256=sha256, loaded=time.time_ns() // 1000)


def _statuses(readings: Readings) -> NDArray[np.object_]:
    return np.full(len(readings.time), GOOD, object) if readings.status is None else readings.status


def _take(readings: Readings, which: NDArray[np.bool_] | NDArray[np.intp]) -> Readings:
    status = None if readings.status is None else readings.status[which]
    if status is not None and (status == GOOD).all():
        status = None
    return Readings(readings.column, readings.time[which], readings.value[which], status)


def _joined(column: str, pieces: Sequence[Readings]) -> Readings:
    times = np.concatenate([np.empty(0, np.int64), *(piece.time for piece in pieces)])
    values = np.concatenate([np.empty(0), *(piece.value for piece in pieces)])
    all_good = all(piece.status is None for piece in pieces)
    status = None if all_good else np.concatenate([_statuses(piece) for piece in pieces])
    return _take(Readings(column, times, values, status), np.argsort(times, kind="stable"))


def _missing(old: Readings, new: Readings) -> Readings:
    """Those of the old readings that did not come again. Rows at one time may come in any order."""

    def rows(readings: Readings) -> Iterable[tuple[int, float, str]]:
        values = np.where(np.isnan(readings.value), np.inf, readings.value)  # NaN equals nothing, itself included
        return zip(readings.time.tolist(), values.tolist(), _statuses(readings).tolist(), strict=True)

    unmatched = Counter(rows(_take(new, np.isin(new.time, old.time))))
    missing = np.zeros(len(old.time), bool)
    for index, row in enumerate(rows(old)):
        missing[index] = unmatched[row] <= 0
        unmatched[row] -= 1
    return _take(old, missing)
