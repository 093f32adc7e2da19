"""What a running total really counted, through dips, resets and rollovers."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from heatledger.engine.arrays import Array
from heatledger.engine.constants import DAY

PLAUSIBLE = 20.0  # times the counter's busy rate: more than any change of load or season explains
ORDINARY = 2.0  # times the busy rate: what a busier hour or month explains
IMPOSSIBLE = 1000.0  # times the busy rate
_RARE = 60 * DAY  # s; leaps that come more often are how the plant works
NEAR_ROLLOVER = 0.9  # share of the rollover value past which a lasting drop that is no reset is a rollover
NOISE = 0.1  # share of the count; a smaller drop is never a reset
HABIT = 3  # resets at one time of day that show a schedule


class Event(IntEnum):
    """What happened at a reading."""

    NONE = 0
    DIP = 1  # below the count, and it came back or has not counted since: ignored
    SPIKE = 2  # above the count, and it came back: ignored
    RESET = 3  # counted from 0
    ROLLOVER = 4
    STEP_BACK = 5  # a lasting drop that is neither reset nor rollover: the rise up to it is unknown
    JUMP = 6  # a lasting rise far beyond the busy rate: counted


@dataclass(frozen=True)
class Count:
    """`events` has one entry a reading, `kept` indexes the readings that count, and `rise` lies between those."""

    events: NDArray[np.int8]
    kept: NDArray[np.intp]
    rise: Array


def count_rise(seconds: Array, total: Array, rollover: float | None = None, always_resets: bool = False) -> Count:
    """The rise between a counter's readings, NaN where it cannot be known.

    A drop is a dip if the counter leaps back, and a reset if it counts up again from near 0.

    >>> count_rise(np.arange(5.0), np.array([10.0, 11, 0, 13, 14])).rise.tolist()
    [1.0, 2.0, 1.0]
    >>> count_rise(np.arange(5.0), np.array([500.0, 510, 3, 13, 23])).rise.tolist()
    [10.0, 3.0, 10.0, 10.0]
    """
    walk = _Walk(seconds, total, rollover)
    if always_resets:
        walk.events[1:][np.diff(total) < 0] = Event.RESET
    elif len(total) > 1:
        walk.run()
        if len(schedule := walk.reset_schedule()):
            walk.run(schedule)
    events = walk.events
    kept = np.flatnonzero((events != Event.DIP) & (events != Event.SPIKE))
    rise, at = np.diff(total[kept]), events[kept[1:]]
    rise[at == Event.RESET] = total[kept[1:]][at == Event.RESET]
    rise[at == Event.ROLLOVER] += rollover or 0.0
    rise[at == Event.STEP_BACK] = np.nan
    events[kept[1:][(at == Event.NONE) & (rise > walk.fastest * np.diff(seconds[kept]))]] = Event.JUMP
    return Count(events, kept, rise)


def impossible_rises(seconds: Array, rise: Array, max_rate: float | None = None) -> NDArray[np.bool_]:
    """Rises beyond a stated rate; with none stated, rare leaps beyond 1000 times the busy rate.

    A rise has had all the time since the counter last moved, so one that stuck and then caught up is believed.

    >>> impossible_rises(np.arange(6.0), np.array([10.0, 10, 1e6, 10, 10])).tolist()
    [False, False, True, False, False]
    """
    moved = np.flatnonzero(rise > 0)
    impossible = np.zeros(len(rise), bool)
    if not len(moved):
        return impossible
    rate = rise[moved] / np.diff(np.append(seconds[0], seconds[moved + 1]))
    if max_rate is not None:
        impossible[moved] = rate > max_rate * (1 + 1e-9)
        return impossible
    busy = np.quantile((rise / np.diff(seconds))[moved], 0.75, method="lower")
    impossible[moved] = rate > IMPOSSIBLE * busy
    is_rare = impossible.sum() <= 1 + (seconds[-1] - seconds[0]) / _RARE and len(moved) > 2
    return np.asarray(impossible & is_rare & ~np.append(impossible[1:], False) & ~np.append(False, impossible[:-1]))


class _Walk:
    """Goes from drop to drop, and decides what each one is."""

    def __init__(self, seconds: Array, total: Array, rollover: float | None) -> None:
        self.seconds, self.total, self.rollover = seconds, total, rollover
        self.events = np.zeros(len(total), np.int8)
        steps = np.diff(total)
        self.drops = np.flatnonzero(steps < 0) + 1
        sound = steps > 0
        sound[self.drops[self.drops < len(steps)]] = False  # the way back from a dip is no rate
        sound[self.drops[self.drops > 1] - 2] &= self._is_below_both(self.drops[self.drops > 1])  # nor that up a spike
        self.rates = np.where(sound, steps / np.diff(seconds), 0.0)
        rates = self.rates[sound]
        self.busy = float(np.quantile(rates, 0.75, method="lower")) if len(rates) else np.inf
        self.fastest = PLAUSIBLE * self.busy

    def _is_below_both(self, drops: NDArray[np.intp]) -> NDArray[np.bool_]:
        """Whether each drop goes below the two readings before it, or to 0, so that the second was no spike."""
        return np.asarray((self.total[drops] < self.total[drops - 2]) | (self.total[drops] == 0))

    def run(self, schedule: Array | None = None) -> None:
        """`schedule` has the times of day at which a deep drop is a reset, whatever follows."""
        self.events[:] = Event.NONE
        deep = self.total[self.drops] < self.total[self.drops - 1] / 2
        on_schedule = deep & np.isin(self.seconds[self.drops] % DAY, [] if schedule is None else schedule)
        start = resume = self._skip_leading_zeros()
        for drop, is_due in zip(self.drops.tolist(), on_schedule.tolist(), strict=True):
            if drop > resume:
                if is_due:
                    self.events[drop] = Event.RESET
                resume = drop if is_due else self._decide(drop, start)
                start = drop if self.events[drop] >= Event.RESET else start

    def reset_schedule(self) -> Array:
        """The times of day at which the counter is in the habit of being reset, if it is read more often than daily."""
        resets = np.flatnonzero(self.events == Event.RESET)
        resets = resets[self.seconds[resets] - self.seconds[resets - 1] <= DAY / 2]
        clock, count = np.unique(self.seconds[resets] % DAY, return_counts=True)
        return clock[count >= max(HABIT, len(resets) / 4)]

    def _most(self, first: int, last: int) -> float:
        """The largest rise that is plausible between two readings."""
        return self.fastest * float(self.seconds[last] - self.seconds[first])

    def _ordinary(self, first: int, last: int) -> float:
        """The largest rise between two readings that is no surprise; 0 if the counter has shown no rate."""
        return ORDINARY * self.busy * float(self.seconds[last] - self.seconds[first]) if self.busy < np.inf else 0.0

    def _skip_leading_zeros(self) -> int:
        """Zeros from before the meter was connected end in a leap like none that follows."""
        first = int(np.argmax(self.total != 0))
        later = self.rates[first:][self.rates[first:] > 0]
        if not first or not len(later):
            return 0
        leap = self.total[first] / (self.seconds[first] - self.seconds[first - 1])
        if leap > max(PLAUSIBLE * np.quantile(later, 0.75, method="lower"), ORDINARY * later.max()):
            self.events[:first] = Event.DIP
            return first
        return 0

    def _decide(self, drop: int, start: int) -> int:
        """Mark what a drop is. Returns the last reading that this settles."""
        total = self.total
        level, low = total[drop - 1], total[drop]
        back = self._comeback(drop)
        leapt_back = back is not None and total[drop:back].max() - total[drop:back].min() < (level - low) / 2
        if back is not None and low < level / 2 and total[drop:back].max() > low:
            # It counted on from the low value, so only a leap that no rate explains makes this a dip.
            leapt_back = total[back] - total[back - 1] > self._most(back - 1, back)
        jitter = low >= level / 2 and level - low <= self._most(drop - 1, drop)
        spike = self._spike_before(drop, start)
        if spike is not None and (back is None or back - drop >= drop - spike):
            self.events[spike:drop] = Event.SPIKE
            return drop
        restarted = self._restarted(drop, back)
        if back is not None and (leapt_back or (jitter and not restarted and not self._rolls_over(drop))):
            self.events[drop:back] = Event.DIP
            return back
        if self._rolls_over(drop):
            self.events[drop] = Event.ROLLOVER
        elif low == 0 and back is None and not total[drop:].any():  # a dead meter reads 0 too
            self.events[drop:] = Event.DIP
            return len(total)
        elif restarted or (low < level / 2 and low <= self._most(drop - 1, drop)):
            self.events[drop] = Event.RESET
        elif jitter and total[-1] == low:
            self.events[drop:] = Event.DIP
            return len(total)
        else:
            self.events[drop] = Event.STEP_BACK
        return drop

    def _restarted(self, drop: int, back: int | None) -> bool:
        """Whether the counter had time to count from 0 to its new value, as in an outage, and counted on from there."""
        level, low, below = self.total[drop - 1], self.total[drop], self.total[drop:back]
        if low > min((1 - NOISE) * level, self._ordinary(drop - 1, drop)):
            return False
        return bool(len(below) >= (2 if back is None else 3) and below.max() > low)

    def _comeback(self, drop: int) -> int | None:
        """The first later reading that is back at the level before the drop."""
        level, position, reach = self.total[drop - 1], drop, 16
        while position < len(self.total):
            for found in (np.flatnonzero(self.total[position : position + reach] >= level) + position).tolist():
                following = self.total[min(found + 1, len(self.total) - 1)]
                if not self.total[drop] < self.total[found - 1] <= following < level / 2:  # a spike in a new count
                    return int(found)
            position, reach = position + reach, reach * 4
        return None

    def _spike_before(self, drop: int, start: int) -> int | None:
        """Where a leap began that this drop undoes: an implausible one, or one reading out of line, like a typo."""
        low = self.total[drop]
        reach = max(start, drop - 10_000)
        below = np.flatnonzero((self.total[reach:drop] <= low) & (self.events[reach:drop] != Event.DIP))
        if not len(below):
            return None
        first = reach + int(below[-1]) + 1
        leap = self.total[first] - self.total[first - 1]
        undone = leap > (self.total[drop - 1] - low) / 2 and low - self.total[first - 1] <= self._most(first - 1, drop)
        usual, onward = self._ordinary(drop - 1, drop), self.total[drop + 1 : drop + 2]
        out_of_line = (
            first == drop - 1
            and low - self.total[first - 1] <= self._ordinary(first - 1, drop)
            and usual < min(low, leap)  # too high for a reset, after a surprising rise
            and bool(((low < onward) & (onward < self.total[first])).any())
        )
        if self.busy == np.inf:  # no rate to judge by, so the size of the leap must tell
            before = self.total[first - 1]
            out_of_line = before > 0 and leap > max(before, PLAUSIBLE * (low - before))
        return first if undone and (out_of_line or leap > self._most(first - 1, first)) else None

    def _rolls_over(self, drop: int) -> bool:
        if self.rollover is None:
            return False
        level, low = self.total[drop - 1], self.total[drop]
        rise, most = low + self.rollover - level, self._most(drop - 1, drop)
        if rise < level - low:
            return bool(rise <= most or (level >= NEAR_ROLLOVER * self.rollover and low > most))
        return bool(rise <= self._ordinary(drop - 1, drop))
