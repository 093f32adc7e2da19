"""Draws a chart's marks and their keys."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, groupby
from math import isfinite

from heatledger.reports.document.drawing import Axis, Marks
from heatledger.reports.pdf.boxes import Ink, Shape, polyline, rectangle
from heatledger.reports.pdf.fonts import Style
from heatledger.reports.pdf.lines import wrap_text

KEY_WIDTH = 12.0
_SIZES = {"line": 2.0, "rule": 1.0, "point": 6.0, "text": 11.0}  # CSS pixels, of marks that give none
_ARC = 0.5523  # radii from a quarter circle's end to its Bézier handle
_FAR = 50  # plots' widths: a mark is drawn no further off, since viewers bound a coordinate


@dataclass(frozen=True)
class Plot:
    """The rectangle between a chart's axes."""

    x: Axis
    y: Axis
    left: float
    top: float
    width: float
    height: float
    pixel: float  # points to a CSS pixel

    def across(self, value: float) -> float:
        return self.left + self.width * share(self.x, value)

    def down(self, value: float) -> float:
        return self.top + self.height * (1 - share(self.y, value))

    def shows(self, x: float, y: float) -> bool:
        return is_on(self.x, x) and is_on(self.y, y)


def share(axis: Axis, value: float) -> float:
    """0 at the axis's low end and 1 at its high end."""
    return max(-_FAR, min((value - axis.low) / (axis.high - axis.low), _FAR)) if axis.high != axis.low else 0.5


def is_on(axis: Axis, value: float) -> bool:
    return -1e-9 <= share(axis, value) <= 1 + 1e-9


def draw(marks: Marks, plot: Plot, frame: tuple[float, float]) -> list[Ink]:
    """Texts are moved to stay within the frame's left and right."""
    size = (marks.size or _SIZES.get(marks.shape, 0)) * plot.pixel
    across, down, stroke = plot.across, plot.down, 0.0
    within = rectangle(plot.left - 0.5, plot.top - 0.5, plot.width + 1, plot.height + 1)
    match marks.shape:
        case "text":
            return _texts(marks, plot, size, frame)
        case "point":
            points = [point for point in _known(marks.x, marks.y) if plot.shows(*point)]
            paths, within = [_symbol(marks.symbol, across(x), down(y), size / 2) for x, y in points], ""
        case "box":
            paths = []
            for x, y, x2, y2 in _known(marks.x, marks.y, marks.x2, marks.y2):
                (left, right), (top, bottom) = sorted((across(x), across(x2))), sorted((down(y), down(y2)))
                if left < right and top < bottom:  # a viewer would show an empty one as a hairline
                    paths.append(rectangle(left, top, right - left, bottom - top))
        case "rule":
            ends, stroke = _known(marks.x, marks.y, marks.x2, marks.y2), size
            paths = [polyline([(across(x), down(y)), (across(x2), down(y2))]) for x, y, x2, y2 in ends]
        case "line":
            stroke = size
            paths = [polyline((across(x), down(y)) for x, y in run) for run in _unbroken(marks.x, marks.y)]
        case "band":
            paths = [
                polyline([*((across(x), down(y)) for x, y, _ in run), *((across(x), down(y)) for x, _, y in run[::-1])])
                for run in _unbroken(marks.x, marks.y, marks.y2)
            ]
    return [Shape(" ".join(paths), marks.colour, stroke, marks.dashed, marks.opacity, within)]


def key(marks: Marks, left: float, middle: float) -> Shape:
    if marks.shape in ("line", "rule"):
        path = polyline([(left, middle), (left + KEY_WIDTH, middle)])
        return Shape(path, marks.colour, 1.2, marks.dashed, marks.opacity)
    if marks.shape == "point":
        return Shape(_symbol(marks.symbol, left + KEY_WIDTH / 2, middle, 2.4), marks.colour, opacity=marks.opacity)
    return Shape(rectangle(left + 1, middle - 3.2, KEY_WIDTH - 2, 6.4), marks.colour, opacity=marks.opacity)


def _unbroken(*columns: Sequence[float]) -> Iterator[list[tuple[float, ...]]]:
    """A value that is not known leaves a gap."""
    for known, rows in groupby(zip(*columns, strict=True), lambda row: all(map(isfinite, row))):
        if known:
            yield list(rows)


def _known(*columns: Sequence[float]) -> list[tuple[float, ...]]:
    return [row for run in _unbroken(*columns) for row in run]


def _texts(marks: Marks, plot: Plot, size: float, frame: tuple[float, float]) -> list[Ink]:
    inks: list[Ink] = []
    before = {"left": 0, "center": 0.5, "right": 1}[marks.align]
    for x, y, text in zip(marks.x, marks.y, cycle(marks.texts)):
        if not (isfinite(x) and isfinite(y) and plot.shows(x, y)):
            continue
        lines = wrap_text(text, Style(size, marks.colour), frame[1] - frame[0])
        for number, line in enumerate(lines):
            left = plot.across(x) + marks.offset[0] * plot.pixel - line.width * before
            middle = plot.down(y) + marks.offset[1] * plot.pixel + (number - (len(lines) - 1) / 2) * size * 1.15
            inks += line.at(max(frame[0], min(left, frame[1] - line.width)), middle + size * 0.33)
    return inks


def _symbol(symbol: str, x: float, y: float, radius: float) -> str:
    if symbol == "square":
        return rectangle(x - radius, y - radius, 2 * radius, 2 * radius)
    if symbol == "diamond":
        reach = radius * 1.2
        return polyline([(x, y - reach), (x + reach, y), (x, y + reach), (x - reach, y)]) + " h"
    if symbol == "triangle-down":
        return polyline([(x - radius, y - radius * 0.87), (x + radius, y - radius * 0.87), (x, y + radius)]) + " h"
    west, near_west, mid_x, near_east, east = (f"{x + radius * step:.2f}" for step in (-1, -_ARC, 0, _ARC, 1))
    north, near_north, mid_y, near_south, south = (f"{y + radius * step:.2f}" for step in (-1, -_ARC, 0, _ARC, 1))
    return (
        f"{east} {mid_y} m {east} {near_south} {near_east} {south} {mid_x} {south} c "
        f"{near_west} {south} {west} {near_south} {west} {mid_y} c "
        f"{west} {near_north} {near_west} {north} {mid_x} {north} c "
        f"{near_east} {north} {east} {near_north} {east} {mid_y} c"
    )
