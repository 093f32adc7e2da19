"""Wall-clock times to UTC, across the hour that spring skips and the hour that autumn repeats."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from heatledger.sources.cells import arrays
from heatledger.sources.cells.arrays import Ints, Mask
from heatledger.sources.times.stamps import DAY, SECOND, Stamps

ORDERED_SHARE = 0.75  # of a file's steps in time that go one way, above which a step back means the clock's
_YEAR = 366 * DAY


class _Repeat(NamedTuple):
    """A row in a repeated hour."""

    line: int
    tag: str
    time: int


@lru_cache(maxsize=512)
def _changes(zone: ZoneInfo, year: int) -> list[tuple[int, int, int]]:
    """The instant of each change in the 366 days so numbered from 1970, and the offsets before and after it."""

    def offset(second: int) -> int:
        moment = (datetime(1970, 1, 1, tzinfo=ZoneInfo("UTC")) + timedelta(seconds=second)).astimezone(zone)
        return (moment.utcoffset() or timedelta()) // timedelta(microseconds=1)

    start = year * _YEAR // SECOND
    changes = [(start * SECOND, offset(start), offset(start))]
    for low, high in pairwise(range(start, start + 367 * 86_400, 86_400)):
        before, after = offset(low), offset(high)
        if before != after:
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (middle, high) if offset(middle) == before else (low, middle)
            changes.append((high * SECOND, before, after))
    return changes


class Clock:
    """For one column of times. A first pass decides as it goes; if the whole file says otherwise, a second obeys."""

    def __init__(self, zone: ZoneInfo) -> None:
        self._zone = zone
        self._decided: set[int] | None = None  # the lines that are in a second pass of the clock
        self.begin()

    def begin(self) -> None:
        self._repeats: dict[int, list[_Repeat]] = defaultdict(list)  # by the instant of the change
        self._given: set[int] = set()
        self._steps: Counter[int] = Counter()  # between a tag's rows, by sign
        self._row_steps: Counter[int] = Counter()  # between any rows
        self._last: dict[str, int] = {}
        self.unplaced: list[int] = []  # lines in a repeated hour of which the file shows one pass

    def to_utc(self, stamps: Stamps, lines: Ints, tags: Sequence[str], codes: Ints | None) -> tuple[Ints, Mask]:
        """The times, and which rows have one that the clock skipped."""
        skipped = np.zeros(len(lines), bool)
        rows = np.flatnonzero(stamps.valid & stamps.local)
        if not len(rows) or self._zone.key == "UTC":
            return stamps.time, skipped
        wall = stamps.time[rows]
        years = range((wall.min() - DAY) // _YEAR, (wall.max() + DAY) // _YEAR + 1)
        changes = [c for year in years for n, c in enumerate(_changes(self._zone, year)) if n or year == years[0]]
        instant, before, after = np.array(changes).T
        if not ((before != after) & (instant > wall.min() - DAY) & (instant < wall.max() + DAY)).any():
            self._count_steps(wall, tags, None if codes is None else codes[rows])
            return stamps.time - stamps.local * after[np.searchsorted(instant, wall[0], "right") - 1], skipped
        change = np.maximum(np.searchsorted(instant + np.minimum(before, after), wall, "right") - 1, 0)
        inside = wall < (instant + np.maximum(before, after))[change]
        inside &= (before != after)[change]
        offset = np.where(inside, before[change], after[change])
        repeated = inside & (after < before)[change]
        # Where clocks change at midnight, a date alone still means the start of its day.
        skipped[rows[inside & ~repeated]] = wall[inside & ~repeated] % DAY != 0
        self._count_steps(wall[~repeated], tags, None if codes is None else codes[rows[~repeated]])
        for at in np.unique(change[repeated]):
            which = np.flatnonzero(repeated & (change == at))
            seen = self._repeats[int(instant[at])]
            for row, time in zip(rows[which].tolist(), wall[which].tolist(), strict=True):
                seen.append(_Repeat(int(lines[row]), "" if codes is None else tags[codes[row]], time))
            later = self._second_pass(seen)[0] if self._decided is None else self._decided
            second = which[[line in later for line in lines[rows[which]].tolist()]]
            offset[second] = after[at]
            self._given.update(lines[rows[second]].tolist())
        time = stamps.time.copy()
        time[rows] = wall - offset
        return time, skipped

    def settled(self) -> bool:
        """After a whole pass: whether its times stand."""
        passes = [self._second_pass(rows) for rows in self._repeats.values()]
        self.unplaced = sorted(line for _, unplaced in passes for line in unplaced)
        self._decided = {line for later, _ in passes for line in later}
        return self._decided == self._given

    def _count_steps(self, wall: Ints, tags: Sequence[str], codes: Ints | None) -> None:
        def count(steps: Counter[int], key: str, times: Ints) -> None:
            if len(times):
                rises = np.diff(times, prepend=self._last.get(key, times[0]))
                steps.update({1: int(np.count_nonzero(rises > 0)), -1: int(np.count_nonzero(rises < 0))})
                self._last[key] = int(times[-1])

        count(self._row_steps, "\0", wall)
        if codes is None:
            self._steps = self._row_steps
            return
        for tag, rows in zip(tags, arrays.groups(codes, len(tags)), strict=True):
            count(self._steps, tag, wall[rows])

    def _second_pass(self, rows: list[_Repeat]) -> tuple[set[int], list[int]]:
        """Of one repeated hour: the lines in its second pass, and the lines that nothing places."""
        by_tag: dict[str, list[_Repeat]] = defaultdict(list)
        for row in rows:
            by_tag[row.tag].append(row)
        steps = +self._steps or +self._row_steps
        ordered = max(steps[1], steps[-1]) >= ORDERED_SHARE * steps.total()
        if not steps:
            steps.update(int(np.sign(b.time - a.time)) for own in by_tag.values() for a, b in pairwise(own))
        way = -1 if steps[-1] > steps[1] else 1
        if self._row_steps[way] and not self._row_steps[-way] and (later := _after_step_back(rows[::way])):
            return later, []  # sorted by time across its tags, so the busy tags place the quiet ones
        later, unplaced = set(), []
        for own in by_tag.values():
            found = (ordered and _after_step_back(own[::way])) or _second_of_equals(own[::way])
            later |= found
            if not found:
                unplaced += [row.line for row in own]
        return later, unplaced


def _after_step_back(rows: list[_Repeat]) -> set[int]:
    """The lines after the clock steps back, if it does so once and that parts each pair of equal stamps."""
    backs = [at for at in range(1, len(rows)) if rows[at].time < rows[at - 1].time]
    if not backs:  # a step of exactly an hour shows as the same stamp again
        backs = [at for at in range(1, len(rows)) if rows[at][1:] == rows[at - 1][1:]]
        if len({row.tag for row in rows}) > 1:
            return set()
    if len(backs) != 1:
        return set()
    early, late = (Counter((row.tag, row.time) for row in part) for part in (rows[: backs[0]], rows[backs[0] :]))
    if any(
        count > 1 and key not in other for one, other in ((early, late), (late, early)) for key, count in one.items()
    ):
        return set()
    return {row.line for row in rows[backs[0] :]}


def _second_of_equals(rows: list[_Repeat]) -> set[int]:
    seen: Counter[int] = Counter()
    later = set()
    for row in rows:
        seen[row.time] += 1
        if seen[row.time] % 2 == 0:
            later.add(row.line)
    return later
