"""Draws a chart's axes, with labels that do not run into each other."""

from collections.abc import Sequence
from itertools import pairwise

from heatledger.reports.document.drawing import Axis
from heatledger.reports.palette import GREY
from heatledger.reports.pdf.boxes import HAIRLINE, Ink, Label, Shape, polyline
from heatledger.reports.pdf.fonts import Style, settable, width_of
from heatledger.reports.pdf.lines import Line, shortened, wrap_text
from heatledger.reports.pdf.marks import Plot, is_on

TICK = Style(7.2, GREY)
_SIZES = (TICK.size, 6.5, 5.8)  # to try in turn
_LEADING = 1.12
_UPRIGHT_LENGTH = 90.0  # of a label that had to be turned


def ticks_of(axis: Axis) -> list[tuple[float, str]]:
    return [(value, settable(label)) for value, label in axis.ticks if is_on(axis, value)]


def label_width(label: str, style: Style = TICK) -> float:
    return max(width_of(line, style) for line in label.split("\n"))


def grid(plot: Plot) -> list[Ink]:
    right, bottom = plot.left + plot.width, plot.top + plot.height
    across = [plot.across(value) for value, _ in ticks_of(plot.x) if plot.x.grid]
    down = [plot.down(value) for value, _ in ticks_of(plot.y) if plot.y.grid]
    lines = [[(x, plot.top), (x, bottom)] for x in across] + [[(plot.left, y), (right, y)] for y in down]
    return [Shape(" ".join(map(polyline, lines)), HAIRLINE, 0.35)]


def left_axis(plot: Plot, room: float) -> list[Ink]:
    """`room` is the width that a label may take."""
    ticks, inks = [(plot.down(value), label) for value, label in ticks_of(plot.y) if label], []
    pitch = _pitch([y for y, _ in ticks], plot.height)
    for y, label in ticks:
        for size in _SIZES:
            style = TICK._replace(size=size)
            lines = wrap_text(label, style, room)
            if len(lines) * size <= pitch:
                break
        else:
            lines = wrap_text(shortened(label, style, room), style, room)
        for number, line in enumerate(lines):
            inks += line.at(plot.left - 4 - line.width, y + (number - (len(lines) - 1) / 2 + 0.33) * size)
    return inks


def bottom_axis(plot: Plot, frame: tuple[float, float]) -> tuple[list[Ink], float]:
    """With the depth that it takes below the plot."""
    ticks, top = [(plot.across(value), label) for value, label in ticks_of(plot.x)], plot.top + plot.height
    if not ticks:
        return [], 0
    strokes = [[(plot.left, top), (plot.left + plot.width, top)], *([(x, top), (x, top + 2.5)] for x, _ in ticks)]
    labelled = sorted(tick for tick in ticks if tick[1])
    inks, depth = _level(labelled, top + 3.5, plot.width, frame) or _upright(labelled, top + 4.5)
    depth += 4.5
    for line in wrap_text(plot.x.title, TICK, plot.width):
        depth += TICK.size * 1.3
        inks += line.at(plot.left + (plot.width - line.width) / 2, top + depth - 1.5)
    return [Shape(" ".join(map(polyline, strokes)), GREY, 0.4), *inks], depth


def _pitch(places: Sequence[float], otherwise: float) -> float:
    return min((after - before for before, after in pairwise(sorted(places))), default=otherwise)


def _level(
    ticks: Sequence[tuple[float, str]], top: float, width: float, frame: tuple[float, float]
) -> tuple[list[Ink], float] | None:
    """As they are, or wrapped between words, or smaller. None if they still collide."""
    pitch = _pitch([x for x, _ in ticks], width)
    for size in _SIZES:
        style = TICK._replace(size=size)
        word = max(
            (width_of(word, style) for _, label in ticks for word in label.replace("\n", " ").split(" ")), default=0
        )
        for room in (width, min(max(pitch - 3, word), width)):
            rows: dict[int, list[tuple[float, Line]]] = {}
            for x, label in ticks:
                for number, line in enumerate(wrap_text(label, style, room)):
                    left = max(frame[0], min(x - line.width / 2, frame[1] - line.width))
                    rows.setdefault(number, []).append((left, line))
            if all(x + line.width + 1.5 <= after for row in rows.values() for (x, line), (after, _) in pairwise(row)):
                baselines = {number: top + (number * _LEADING + 1) * size for number in rows}
                inks = [ink for number, row in rows.items() for x, line in row for ink in line.at(x, baselines[number])]
                return inks, len(rows) * size * _LEADING
    return None


def _upright(ticks: Sequence[tuple[float, str]], top: float) -> tuple[list[Ink], float]:
    style = TICK._replace(size=max(min(TICK.size, _pitch([x for x, _ in ticks], TICK.size)), 4))
    texts = [(x, shortened(label, style, _UPRIGHT_LENGTH)) for x, label in ticks]
    inks: list[Ink] = [Label(x + style.size / 3, top + width_of(text, style), text, style, True) for x, text in texts]
    return inks, max(width_of(text, style) for _, text in texts)
