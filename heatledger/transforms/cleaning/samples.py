"""Samples as signals: straight or held between readings, with a gap where they lie too far apart.

A month is cleaned on its own and leaves a summary of each tag. The summaries of all months then give each month its
surroundings: the readings just beyond its edges, and the longest time that may be bridged.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from heatledger.core.periods import HOUR, SECOND, Month, months_over
from heatledger.core.signals import Signal
from heatledger.core.tags import Tag
from heatledger.transforms.cleaning.screening import Screened

GAP_SPACINGS = 3  # a gap is longer than this many usual spacings, and than an hour
OWN_SPACING_FROM = 20  # intervals that a month needs to have a usual spacing of its own

Point = tuple[int, float | None]  # a time and a value in the tag's unit; None for a historian's bad status


@dataclass(frozen=True)
class MonthSummary:
    """What other months need to know of a tag in one month."""

    first_stamp: int
    last_stamp: int
    spacings: tuple[tuple[int, int], ...]  # lengths between stamps, each with how many it stands for
    first: Point | None
    last: Point | None
    levels: tuple[float | None, ...]  # of each day


@dataclass(frozen=True)
class BoundaryReadings:
    """`before` and `after` are given only where the time to them is bridged."""

    max_gap: int
    before: Point | None = None
    after: Point | None = None


def summarise_month(screened: Screened, levels: tuple[float | None, ...] = ()) -> MonthSummary | None:
    stamps = screened.time[screened.current]
    if not len(stamps):
        return None
    lengths = np.diff(stamps)
    if len(lengths) >= OWN_SPACING_FROM:
        regular = 2 * np.count_nonzero(lengths == lengths[0]) > len(lengths)  # then the median needs no sort
        spacings = [(int(lengths[0] if regular else np.quantile(lengths, 0.5, method="lower")), len(lengths))]
    else:
        spacings = [(length, 1) for length in lengths.tolist()]
    counted = np.flatnonzero(screened.good | screened.opens_gap)
    ends = [
        (int(screened.time[i]), float(screened.value[i]) if screened.good[i] else None)
        for i in (counted[[0, -1]] if len(counted) else [])
    ]
    first, last = (ends[0], ends[1]) if ends else (None, None)
    return MonthSummary(int(stamps[0]), int(stamps[-1]), tuple(spacings), first, last, levels)


def boundary_readings(tag: Tag, summaries: Mapping[Month, MonthSummary]) -> dict[Month, BoundaryReadings]:
    """For each month in which the tag has a reading, or which two readings bridge."""
    months = sorted(summaries)
    everywhere = [spacing for month in months for spacing in summaries[month].spacings]
    everywhere += [(summaries[b].first_stamp - summaries[a].last_stamp, 1) for a, b in pairwise(months)]
    overall = _weighted_median(everywhere)

    def max_gap(month: Month) -> int:
        own = summaries[month].spacings
        usual = own[0][0] if own and own[0][1] >= OWN_SPACING_FROM else overall
        return round(tag.max_gap * SECOND) if tag.max_gap else max(HOUR, GAP_SPACINGS * usual)

    found = {month: BoundaryReadings(max_gap(month)) for month in months if summaries[month].first}
    for earlier, later in pairwise(list(found)):
        before, after = summaries[earlier].last, summaries[later].first
        if before and after and before[1] is not None and after[0] - before[0] <= max_gap(earlier):
            found[earlier] = replace(found[earlier], after=after)
            found[later] = replace(found[later], before=before)
            for month in months_over(before[0], after[0], earlier.timezone)[1:-1]:
                found[month] = BoundaryReadings(max_gap(earlier), before, after)
    return found


def _weighted_median(spacings: list[tuple[int, int]]) -> int:
    if not spacings:
        return 0
    length, count = np.array(sorted(spacings)).T
    return int(length[np.searchsorted(np.cumsum(count), count.sum() / 2)])


def sample_signal(screened: Screened, around: BoundaryReadings) -> Signal:
    """A value is held up to a historian's bad status, which opens a gap until the next good reading."""
    time, value = screened.time, screened.value
    if not screened.good.all():
        counted = screened.good | screened.opens_gap
        time, value = time[counted], np.where(screened.good, value, np.nan)[counted]
    before, after = ([point] if point else [] for point in (around.before, around.after))
    time = np.concatenate([np.array([p[0] for p in before], np.int64), time, np.array([p[0] for p in after], np.int64)])
    value = np.concatenate([np.array([p[1] for p in before], float), value, np.array([p[1] for p in after], float)])
    if len(time) < 2:
        return Signal.empty()
    value = screened.tag.unit.to_si(value)
    too_long = np.diff(time) > around.max_gap
    too_long[0] &= not before
    too_long[-1] &= not after
    start = np.where(too_long, np.nan, value[:-1]) if too_long.any() else value[:-1]
    if screened.tag.hold:
        return Signal(time, start, start).without(screened.tag.exclusions)
    unknown = np.isnan(start) | np.isnan(value[1:])
    end = np.where(unknown, start, value[1:]) if unknown.any() else value[1:]
    return Signal(time, start, end).without(screened.tag.exclusions)
