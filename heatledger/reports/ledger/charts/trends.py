"""Charts with a point a day."""

from collections.abc import Sequence
from datetime import date

import numpy as np
from numpy.typing import NDArray

from heatledger.engine.arrays import Array
from heatledger.reports.document.axes import day_of, month_span, time_axis, value_axis
from heatledger.reports.document.drawing import Chart, Marks
from heatledger.reports.ledger.charts.months import flags, levels, month_flags, points
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import Daily, ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import own_months
from heatledger.reports.palette import BLUE, PALE_BLUE

_DRAWN_DIGITS = 5  # finer than any screen or printer, and it keeps a page small
_BAND_GAP = 10  # days without a value, across which no band is drawn
_MOST_BANDS = 8  # beyond these, each day has a bar of its own
_EARLIER_OPACITY = 0.45


def days_in(data: ReportData, figure: Figure, months: Sequence[date]) -> Daily:
    return data.daily(figure).between(month_span(months[0])[0], month_span(months[-1])[1])


def drawn(values: Array) -> list[float]:
    largest = float(np.abs(values).max(initial=0))
    return list(np.round(values, _DRAWN_DIGITS - 1 - int(np.floor(np.log10(largest or 1)))).tolist())


def trend(data: ReportData, scope: Scope, figure: Figure) -> Chart | None:
    """A mean has its months as levels; a month's total would dwarf its days."""
    say, days = data.say, days_in(data, figure, scope.charted)
    means = [] if figure.is_total else points(data, figure, scope.charted)
    if not len(days.day) and not means:
        return None
    layers = [*day_marks(data, scope, figure, days), levels(means, say("Month")), month_flags(say, means)]
    title = say("{figure} a day", figure=figure.label) if figure.is_total else figure.label
    y = value_axis(say, [*days.value.tolist(), *(point.value for point in means)], zero=figure.is_total)
    x = time_axis(say, scope.charted[0], scope.month)
    return Chart(title, figure.unit, x, y, [marks for marks in layers if marks.x])


def day_marks(data: ReportData, scope: Scope, figure: Figure, days: Daily) -> list[Marks]:
    """The report's own days have tooltips. Earlier ones are pale, and have theirs in their own report."""
    say, failed = data.say, data.failed(figure)
    marked = days.coverage < data.min_coverage
    for month in scope.charted:
        if failed.get(month):
            start, end = month_span(month)
            marked |= (days.day >= start) & (days.day < end)
    is_own = days.day >= month_span(own_months(scope)[0])[0]
    decimals = say.decimals_for(days.value[is_own].tolist(), figure.unit)

    def tips(chosen: NDArray[np.bool_]) -> list[str]:
        found = []
        for number, *measured in zip(*(column[chosen].tolist() for column in days), strict=True):
            day = day_of(number)
            cell = data.cell(figure, tuple(measured), failed.get(day.replace(day=1), ()), decimals)
            found.append(data.tip("", say.day_name(day), cell, figure.unit))
        return found

    def place(chosen: NDArray[np.bool_]) -> tuple[list[float], list[float]]:
        return (days.day[chosen] + 0.5).tolist(), drawn(days.value[chosen])

    earlier, sound, doubtful = ~is_own & ~marked, is_own & ~marked, is_own & marked
    return [
        Marks("point", BLUE, *place(earlier), opacity=_EARLIER_OPACITY, size=3),
        Marks("point", BLUE, *place(sound), texts=tips(sound), legend=say("Day"), size=3.5),
        flags(say, *place(~is_own & marked), size=4),
        flags(say, *place(doubtful), tips(doubtful), size=5),
    ]


def bands(data: ReportData, days: Daily) -> list[Marks]:
    """One standard deviation on either side, broken where the days are."""
    if not days.uncertainty.any():
        return []
    legend, x = data.say("Uncertainty"), (days.day + 0.5).tolist()
    low, high = drawn(days.value - days.uncertainty), drawn(days.value + days.uncertainty)
    breaks = (np.flatnonzero(np.diff(days.day) > _BAND_GAP) + 1).tolist()
    if len(breaks) >= _MOST_BANDS:
        return [Marks("box", PALE_BLUE, days.day.tolist(), low, (days.day + 1).tolist(), high, legend=legend)]
    return [
        Marks("band", PALE_BLUE, x[start:end], low[start:end], y2=high[start:end], legend=legend)
        for start, end in zip([0, *breaks], [*breaks, len(x)], strict=True)
    ]
