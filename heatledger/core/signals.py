"""A tag between its readings, and several tags side by side for integration over time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from heatledger.core.periods import SECOND, Month, Times
from heatledger.core.tags import Input, Tag
from heatledger.engine.arrays import Array
from heatledger.engine.timeseries.sampling import spread_over

PERTURBATION = 0.1  # standard deviations by which a sensor is moved, to see how a figure follows
_Kind = TypeVar("_Kind", bound=np.generic)


@dataclass(frozen=True)
class Signal:
    """A straight piece, in SI, between each two successive times. A gap is a piece of NaN.

    A counter or an amount is the signal of its rate.
    """

    time: Times
    start: Array  # each piece's value at its start
    end: Array

    @classmethod
    def empty(cls) -> Signal:
        return cls(np.empty(0, np.int64), np.empty(0), np.empty(0))

    def during(self, month: Month) -> Signal:
        """The pieces that reach into a month."""
        first = max(int(np.searchsorted(self.time, month.start, "right")) - 1, 0)
        last = min(int(np.searchsorted(self.time, month.end)), len(self.start))
        if last <= first:
            return Signal.empty()
        return Signal(self.time[first : last + 1], self.start[first:last], self.end[first:last])

    def without(self, spans: Sequence[tuple[int, int]]) -> Signal:
        """The same with a gap in each span."""
        if not spans or not len(self.start):
            return self
        knots = np.union1d(self.time, np.clip(np.ravel(spans), self.time[0], self.time[-1]))
        start, end = (values.copy() for values in self.on(knots))
        for first, last in spans:
            inside = (knots[:-1] >= first) & (knots[:-1] < last)
            start[inside] = end[inside] = np.nan
        return Signal(knots, start, end)

    def on(self, knots: Times) -> tuple[Array, Array]:
        """The values at both ends of each interval between knots, which must include this signal's own times."""
        if not len(self.start):
            return np.full(len(knots) - 1, np.nan), np.full(len(knots) - 1, np.nan)
        first = int(np.searchsorted(self.time, knots[0]))
        if np.array_equal(self.time[first : first + len(knots)], knots):
            return self.start[first : first + len(knots) - 1], self.end[first : first + len(knots) - 1]
        piece = np.searchsorted(self.time, knots[:-1], "right") - 1
        outside = (piece < 0) | (piece >= len(self.start))
        piece[outside] = 0
        since, length = self.time[piece], self.time[piece + 1] - self.time[piece]
        start, end = np.where(outside, np.nan, self.start[piece]), self.end[piece]
        at_start, at_end = (start + (end - start) * ((edge - since) / length) for edge in (knots[:-1], knots[1:]))
        return at_start, np.where((knots[1:] - since == length) & ~outside, end, at_end)


@dataclass(frozen=True)
class AlignedSignals:
    """Tags' values at common instants, each standing for some seconds of one day.

    Only time in which all the tags are known is here. Weighting by `seconds` is the trapezoid rule on every
    reading of every tag, so a product of tags is integrated at the readings' own resolution.
    """

    month: Month
    time: Times
    seconds: Array
    day: NDArray[np.intp]
    values: Mapping[str, Array]

    def __getitem__(self, value: Input) -> Array:
        """A tag's values, or a constant at every step."""
        return self.values[value] if isinstance(value, str) else np.full(len(self.time), value)

    def perturbed(self, tag: Tag) -> AlignedSignals:
        """The same with one sensor reading high by PERTURBATION times its accuracy."""
        if tag.name not in self.values:
            return self
        value = self.values[tag.name]
        error = tag.accuracy.share * (value - tag.unit.offset) + tag.accuracy.fixed * (value != 0)
        return replace(self, values={**self.values, tag.name: value + PERTURBATION * error})

    def thinned(self, most: int) -> AlignedSignals:
        """At most so many steps, spread evenly over the measured time, that stand for all of it."""
        if len(self.time) <= most:
            return self
        chosen, seconds = spread_over(self.seconds, most), np.full(most, self.seconds.sum() / most)
        values = {name: values[chosen] for name, values in self.values.items()}
        return AlignedSignals(self.month, self.time[chosen], seconds, self.day[chosen], values)

    def by_day(self, amounts: Array) -> Array:
        firsts = np.searchsorted(self.day, np.arange(len(self.month.day_edges)))
        sums, has_steps = np.zeros(len(firsts) - 1), firsts[1:] > firsts[:-1]
        sums[has_steps] = np.add.reduceat(amounts, firsts[:-1][has_steps])
        return sums

    def integrate(self, rate: Array) -> tuple[Array, Array]:
        """Each day's integral, and the seconds in it for which the rate is known."""
        known = np.isfinite(rate)
        if known.all():
            return self.by_day(rate * self.seconds), self.by_day(self.seconds)
        return self.by_day(np.where(known, rate, 0) * self.seconds), self.by_day(known * self.seconds)


def align(signals: Mapping[str, Signal], month: Month) -> AlignedSignals:
    """Put signals on the union of their times. With no signal, the steps cover the whole month."""
    return Aligner(month)(signals)


class Aligner:
    """Aligns one set of signals after another. Tags that are logged together have the same steps, so it keeps those."""

    def __init__(self, month: Month) -> None:
        self.month = month
        self._times: list[Times] = []
        self._knots = month.day_edges
        self._grid: _Grid | None = None

    def __call__(self, signals: Mapping[str, Signal]) -> AlignedSignals:
        edges = self.month.day_edges
        times = _distinct([signal.time for signal in signals.values()], edges)
        if not _are_equal(times, self._times):
            merged = np.sort(np.concatenate([*times, edges]), kind="stable")
            self._times, self._knots, self._grid = times, merged[np.append(True, merged[1:] != merged[:-1])], None
        ends = {name: signal.on(self._knots) for name, signal in signals.items()}
        known, smooth = np.ones(len(self._knots) - 1, bool), np.ones(len(self._knots) - 2, bool)
        for start, end in ends.values():
            known &= ~np.isnan(start)
            smooth &= end[:-1] == start[1:]
        grid = self._grid
        if grid is None or not _are_equal([known, smooth], [grid.known, grid.smooth]):
            grid = self._grid = _Grid(self._knots, edges, known, smooth)
        values = {name: grid.pick(start, end) for name, (start, end) in ends.items()}
        return AlignedSignals(self.month, grid.time, grid.seconds, grid.day, values)


class _Grid:
    """The steps of the intervals between knots that are `known`. An interval runs into the next where `smooth`."""

    def __init__(self, knots: Times, edges: Times, known: NDArray[np.bool_], smooth: NDArray[np.bool_]) -> None:
        self.known, self.smooth = known, smooth
        half = np.diff(knots) / (2 * SECOND)
        day = np.repeat(np.arange(len(edges) - 1), np.diff(np.searchsorted(knots, edges)))
        # An interval's end and the next one's start are one step, unless a value jumps there or a day or a gap begins.
        joined = np.append(known[:-1] & known[1:] & (day[:-1] == day[1:]) & smooth, False)
        weight = half.copy()
        weight[1:] += np.where(joined[:-1], half[:-1], 0)
        slots = np.flatnonzero(np.column_stack([known, known & ~joined]))
        self._interval, self._at_end = slots >> 1, np.flatnonzero(slots & 1)
        self.time, self.seconds = self.pick(knots[:-1], knots[1:]), self.pick(weight, half)
        self.day = day[self._interval]

    def pick(self, at_starts: NDArray[_Kind], at_ends: NDArray[_Kind]) -> NDArray[_Kind]:
        picked = at_starts.take(self._interval, mode="clip")  # none is out of range, and checking takes as long again
        picked[self._at_end] = at_ends[self._interval[self._at_end]]
        return picked


def _distinct(times: list[Times], edges: Times) -> list[Times]:
    distinct: list[Times] = []
    for time in times:
        inside = time[np.searchsorted(time, edges[0]) : np.searchsorted(time, edges[-1], "right")]
        if not any(np.array_equal(inside, other) for other in distinct[:4]):
            distinct.append(inside)
    return distinct


def _are_equal(some: Sequence[NDArray[_Kind]], others: Sequence[NDArray[_Kind]]) -> bool:
    return len(some) == len(others) and all(map(np.array_equal, some, others))
