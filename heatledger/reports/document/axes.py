"""The number lines of charts: round ticks for values, and months for time."""

import math
from collections.abc import Iterable
from datetime import date, timedelta

from heatledger.reports.document.drawing import Axis
from heatledger.reports.language.wording import month_after
from heatledger.reports.language.words import Words

_EPOCH = date(1970, 1, 1)
_MOST_STEPS = 5
_MOST_MONTH_LABELS = 13  # of three letters, across a phone
_FEWEST_MONTHS = 4  # so that a lone month's bar does not fill the chart


def day_number(day: date) -> int:
    """A day's place on a time axis. It is Arrow's own count, from 1970."""
    return (day - _EPOCH).days


def day_of(number: float) -> date:
    return _EPOCH + timedelta(days=int(number))


def month_span(month: date) -> tuple[int, int]:
    return day_number(month), day_number(month_after(month))


def value_axis(say: Words, values: Iterable[float], zero: bool = True, title: str = "", grid: bool = True) -> Axis:
    """It holds all the values, and begins and ends on a round tick."""
    found = [value for value in values if math.isfinite(value)] or [0.0]
    low, high = (min(*found, 0.0), max(*found, 0.0)) if zero else (min(found), max(found))
    if high - low <= 1e-6 * max(abs(low), abs(high)):
        room = abs(high) / 20
        low, high = (low - room, high + room) if room else (0.0, 1.0)
    power = math.floor(math.log10((high - low) / _MOST_STEPS))
    step = next(
        size * 10.0**power for size in (1, 2, 5, 10, 20) if (high - low) / (size * 10.0**power) <= _MOST_STEPS + 1e-9
    )
    decimals = max(-math.floor(math.log10(step) + 1e-9), 0)
    counts = range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
    ticks = [(round(count * step, decimals), say.number(count * step, decimals)) for count in counts]
    return Axis(ticks[0][0], ticks[-1][0], ticks, title, grid)


def time_axis(say: Words, first: date, last: date) -> Axis:
    """From the start of `first`'s month to the end of `last`'s, with each label under the middle of its month."""
    months = [first.replace(day=1)]
    while month_after(months[-1]) <= last or len(months) < _FEWEST_MONTHS:
        months.append(month_after(months[-1]))
    steps = (1, 2, 3, 6, 12, 24, 60)
    step = next((step for step in steps if len(months) <= step * _MOST_MONTH_LABELS), steps[-1])
    ticks, year = [], None
    for month in months:
        if (month.year * 12 + month.month - 1) % step == 0:
            is_crowded = step == 1 and month.month == 12 and len(months) > _FEWEST_MONTHS  # by January's year
            label = say.month_short(month) + ("" if month.year == year or is_crowded else f"\n{month.year}")
            ticks.append((sum(month_span(month)) / 2, label if step < 12 else str(month.year)))
            year = month.year
    return Axis(day_number(months[0]), month_span(months[-1])[1], ticks)
