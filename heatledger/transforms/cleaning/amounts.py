"""An amount as the signal of its rate: spread evenly over the period that its stamp starts or ends."""

import calendar
from collections import Counter
from datetime import datetime, timedelta
from itertools import pairwise

import numpy as np

from heatledger.core.periods import DAY, HOUR, SECOND, Times, months_over, start_of, to_local, to_time
from heatledger.core.signals import Signal
from heatledger.core.tags import Spacing
from heatledger.engine.timeseries.bad_readings import thousandfold
from heatledger.transforms.cleaning.samples import OWN_SPACING_FROM
from heatledger.transforms.cleaning.screening import Screened
from heatledger.transforms.cleaning.suspicions import ODD_UNIT

# A period reaches the next stamp if that lies within this many usual spacings. Bills and hand readings wander by
# days, whereas a missing row doubles the distance.
STRETCH = 1.5
_MEAN_MONTH = 30.436875 * DAY
_FOUR_WEEKS = 28 * DAY  # an accounting period, as long as a February


def amount_signal(screened: Screened, timezone: str) -> Signal:
    """Needs the tag's whole history, for its usual spacing. Adds to the findings."""
    tag, index = screened.tag, np.flatnonzero(screened.current)
    stamps = screened.time[index]
    if not len(stamps):
        return Signal.empty()
    good = np.flatnonzero(screened.good)
    screened.suspect(ODD_UNIT, good[thousandfold(np.abs(screened.value[good]))])
    stamps = _as_meant(stamps, tag.stamp_at_end, timezone)
    direction = -1 if tag.stamp_at_end else 1
    spacings = [(tag.period, np.arange(len(stamps)))] if tag.period else _usual_spacings(stamps, timezone)
    if len(stamps) == 1 and not tag.period:
        screened.flag("period assumed", index)
    far = np.empty_like(stamps)
    for spacing, which in spacings:
        if spacing.months and all(_is_last_day(to_local(stamp, timezone)) for stamp in stamps[which]):
            if tag.stamp_at_end:  # a month that is dated by its last day ends when that day does
                stamps[which] = _shift(stamps[which], Spacing(seconds=DAY / SECOND), 1, timezone)
            else:
                screened.flag("month-end stamps", index[which])
        far[which] = _shift(stamps[which], spacing, direction, timezone)

    neighbour = np.roll(stamps, -direction)
    reaches = np.abs(neighbour - stamps) <= STRETCH * np.abs(far - stamps)
    reaches[-1 if direction == 1 else 0] = False
    far = np.where(reaches, neighbour, far)
    start, end = (far, stamps) if tag.stamp_at_end else (stamps, far)
    time = np.union1d(start, end)
    rate = np.full(len(time) - 1, np.nan)
    value = np.where(screened.good[index], screened.value[index], np.nan)
    rate[np.searchsorted(time, start)] = value * tag.unit.scale / ((end - start) / SECOND)
    return Signal(time, rate, rate)


def _as_meant(stamps: Times, at_end: bool, timezone: str) -> Times:
    """Bare months that were read as UTC are the plant's own months, and an end at 23:59:59 is midnight."""
    months = stamps.astype("datetime64[us]").astype("datetime64[M]")
    if (months.astype("datetime64[us]").astype(np.int64) == stamps).all():
        return np.array([start_of(month, timezone) for month in months.tolist()], np.int64)
    is_late = at_end and ((stamps + 60 * SECOND) % (900 * SECOND) < 60 * SECOND).all()
    return stamps + -stamps % (900 * SECOND) if is_late else stamps


def _usual_spacings(stamps: Times, timezone: str) -> list[tuple[Spacing, Times]]:
    """Spacings and the readings that have them; a later entry overrides an earlier one.

    A log may change its rhythm, as when daily readings follow years of monthly ones.
    """
    lengths = np.diff(stamps)
    if not len(lengths):
        return [(_lone_spacing(to_local(stamps[0], timezone)), np.arange(1))]
    found = [(_commonest(lengths), np.arange(len(stamps)))]
    if len(lengths) > 2 and (np.abs(lengths - _FOUR_WEEKS) <= HOUR).mean() > 0.5:
        return [(Spacing(seconds=_FOUR_WEEKS / SECOND), np.arange(len(stamps)))]
    monthly = (lengths >= 27 * DAY) & (lengths <= 33 * DAY)
    if not found[0][0].months and (run := np.flatnonzero(monthly[:-1] & monthly[1:])).size:
        short = np.concatenate([[False], lengths < 27 * DAY, [False]])
        rows = np.unique([run, run + 1, run + 2])
        found.append((Spacing(months=1), rows[~(short[rows] | short[rows + 1])]))
    found += _quicker_runs(lengths)
    months = months_over(stamps[0], stamps[-1], timezone)
    for first, end in pairwise(np.searchsorted(stamps, [*(month.start for month in months), months[-1].end])):
        if end - first > OWN_SPACING_FROM:
            found.append((_commonest(lengths[first : end - 1]), np.arange(first, end)))
    return found


def _quicker_runs(lengths: Times) -> list[tuple[Spacing, Times]]:
    """Rows that follow each other evenly at under half the usual spacing. Missing rows cannot explain that."""
    quick = lengths < np.quantile(lengths, 0.5, method="lower") / 2
    run = np.flatnonzero(quick[2:] & (lengths[2:] == lengths[1:-1]) & (lengths[2:] == lengths[:-2]))
    found = []
    for length in np.unique(lengths[run]):
        first = run[lengths[run] == length]
        found.append((_nominal(int(length)), np.unique(first[:, None] + np.arange(4))))
    return found


def _commonest(lengths: Times) -> Spacing:
    """The spacing that most intervals have; of several, the shortest, since rows go missing more than they double."""
    tally: Counter[Spacing] = Counter()
    for length, count in zip(*np.unique(lengths, return_counts=True), strict=True):
        tally[_nominal(int(length))] += int(count)
    spacing, count = tally.most_common(1)[0]
    irregular = count < len(lengths) / 3
    return _nominal(int(np.quantile(lengths, 0.5, method="lower"))) if irregular else spacing


def _nominal(length: int) -> Spacing:
    """A length as the calendar has it: a month of 28 days is a month, and a day of 23 hours a day."""
    months, days = round(length / _MEAN_MONTH), round(length / DAY)
    if months and abs(length - months * _MEAN_MONTH) <= 4 * DAY:
        return Spacing(months=months)
    whole_days = days and abs(length - days * DAY) <= HOUR
    return Spacing(seconds=(days * DAY if whole_days else length) / SECOND)


def _lone_spacing(stamp: datetime) -> Spacing:
    if stamp.hour or stamp.minute:
        return Spacing(seconds=HOUR / SECOND)
    return Spacing(months=1) if stamp.day == 1 else Spacing(seconds=DAY / SECOND)


def _is_last_day(stamp: datetime) -> bool:
    return not (stamp.hour or stamp.minute) and (stamp + timedelta(days=1)).day == 1


def _shift(stamps: Times, spacing: Spacing, direction: int, timezone: str) -> Times:
    """Whole days and months move on the plant's wall clock, shorter spacings in real time."""
    length = round(spacing.seconds * SECOND)
    if length % DAY:
        return stamps + direction * length

    def move(stamp: datetime) -> datetime:
        year, month = divmod(stamp.year * 12 + stamp.month - 1 + direction * spacing.months, 12)
        day = min(stamp.day, calendar.monthrange(year, month + 1)[1])
        return stamp.replace(year=year, month=month + 1, day=day) + timedelta(seconds=direction * spacing.seconds)

    return np.array([to_time(move(to_local(stamp, timezone))) for stamp in stamps], np.int64)
