"""Charts of figures by month, which several sections draw. Their axes are made in `axes`, and days in `trends`."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from heatledger.reports.document.axes import month_span, time_axis, value_axis
from heatledger.reports.document.blocks import Block, Charts
from heatledger.reports.document.drawing import Chart, Marks
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.palette import BLUE, GREEN, GREY, INK, PURPLE, SKY, VERMILION

PART_COLOURS = (BLUE, SKY, GREEN, PURPLE, GREY)
_BAR_MARGIN, _LEVEL_MARGIN = 5, 2  # days left free at either end of a month
_DOUBTFUL_OPACITY = 0.45


class Point(NamedTuple):
    """A month's value, and the days between which it is drawn."""

    start: float
    end: float
    value: float
    tip: str
    marked: bool
    uncertainty: float
    base: float = 0.0

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


def side_by_side(charts: Iterable[Chart | None]) -> list[Block]:
    """No block at all if there is nothing to draw."""
    drawn = [chart for chart in charts if chart]
    return [Charts(drawn)] if drawn else []


def points(data: ReportData, figure: Figure, months: Sequence[date]) -> list[Point]:
    """Those of the months in which the figure is known."""
    found = []
    for month in months:
        if (cell := data.month(figure, month, months[-1])).value is not None:
            tip = data.tip(figure.label, data.say.month_and_year(month), cell, figure.unit)
            found.append(Point(*month_span(month), cell.value, tip, bool(cell.doubt), cell.uncertainty or 0.0))
    return found


def boxes(found: Sequence[Point], colour: str, legend: str = "") -> list[Marks]:
    """A doubtful month's bar is pale."""
    return [
        Marks(
            "box",
            colour,
            [point.start + _BAR_MARGIN for point in own],
            [point.base for point in own],
            [point.end - _BAR_MARGIN for point in own],
            [point.base + point.value for point in own],
            [point.tip for point in own],
            legend,
            opacity,
        )
        for marked, opacity in ((False, 1.0), (True, _DOUBTFUL_OPACITY))
        if (own := [point for point in found if point.marked == marked])
    ]


def levels(found: Sequence[Point], legend: str) -> Marks:
    values, tips = [point.value for point in found], [point.tip for point in found]
    starts, ends = [point.start + _LEVEL_MARGIN for point in found], [point.end - _LEVEL_MARGIN for point in found]
    return Marks("rule", INK, starts, values, ends, values, tips, legend, size=2.5)


def flags(say: Words, x: Sequence[float], y: Sequence[float], tips: Sequence[str] = (), size: float = 9) -> Marks:
    """The mark of low coverage or a failed check, as every chart draws it."""
    legend = say("Low coverage or failed check")
    return Marks("point", VERMILION, x, y, texts=tips, legend=legend, size=size, symbol="diamond")


def month_flags(say: Words, found: Sequence[Point]) -> Marks:
    own = [point for point in found if point.marked]
    return flags(say, [p.middle for p in own], [p.base + p.value for p in own], [p.tip for p in own])


def bars(
    data: ReportData,
    scope: Scope,
    title: str,
    figure: Figure,
    against: Figure | None = None,
    parts: Sequence[Figure] = (),
) -> Chart | None:
    """A bar a month, and a level for what it is set against. None if there is nothing to draw.

    `parts` that add up to the figure are stacked in its place.
    """
    own = points(data, figure, scope.charted)
    others = points(data, against, scope.charted) if against else []
    if not own and not others:
        return None
    layers = _stacked(data, scope, parts, own) or boxes(own, BLUE, figure.label if against else "")
    layers += [levels(others, against.label)] if against else []
    layers.append(month_flags(data.say, own + others))
    x, y = time_axis(data.say, scope.charted[0], scope.month), value_axis(data.say, (p.value for p in own + others))
    return Chart(title, figure.unit, x, y, [marks for marks in layers if marks.x])


def _stacked(data: ReportData, scope: Scope, parts: Sequence[Figure], whole: Sequence[Point]) -> list[Marks]:
    """Nothing, if they cannot be told apart or would not stack."""
    series = [points(data, part, scope.charted) for part in parts]
    if len(parts) > len(PART_COLOURS) or any(point.value < 0 for found in series for point in found):
        return []
    tops, layers = {point.start: 0.0 for point in whole}, []
    for part, found, colour in zip(parts, series, PART_COLOURS, strict=False):
        raised = [point._replace(base=tops[point.start]) for point in found if point.start in tops]
        tops |= {point.start: point.base + point.value for point in raised}
        layers += boxes(raised, colour, part.label)
    return layers
