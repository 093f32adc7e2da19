"""Sets charts two abreast, or across the page."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import ceil

from heatledger.reports.document.drawing import Chart, Marks
from heatledger.reports.palette import GREY
from heatledger.reports.pdf.axes import TICK, bottom_axis, grid, label_width, left_axis, ticks_of
from heatledger.reports.pdf.boxes import HEIGHT, WIDTH, Box, Ink, Label
from heatledger.reports.pdf.fonts import Style, settable, width_of
from heatledger.reports.pdf.lines import LEADING, Span, shortened, wrap, wrap_text
from heatledger.reports.pdf.marks import KEY_WIDTH, Plot, draw, key

_PIXEL = 0.66  # points to a CSS pixel, which makes half the page a little wider than a phone
_GAP = 18.0
_HALF = (WIDTH - _GAP) / 2
_TALLEST = HEIGHT * 0.7  # of a plot, which leaves room for headings and keys
_TITLE, _UNIT, _REMARK = Style(9, bold=True), Style(8, GREY), Style(7.5, GREY)


def set_charts(charts: Sequence[Chart]) -> list[Box]:
    rows: list[list[Chart]] = []
    for chart in (part for whole in charts for part in _parts(whole)):
        if rows and len(rows[-1]) == 1 and _is_narrow(rows[-1][0]) and _is_narrow(chart):
            rows[-1].append(chart)
        else:
            rows.append([chart])
    return [_row(row, _HALF if _is_narrow(row[0]) and len(charts) > 1 else WIDTH) for row in rows]


def _is_narrow(chart: Chart) -> bool:
    return not chart.wide and chart.least_width * _PIXEL <= _HALF


def _parts(chart: Chart) -> list[Chart]:
    """A chart of more rows than a page can hold goes on overleaf, from the top down."""
    count = ceil(chart.height * _PIXEL / _TALLEST)
    rows = sorted((value for value, _ in ticks_of(chart.y)), reverse=chart.y.high > chart.y.low)
    if count < 2 or len(rows) < 10 * count:
        return [chart]
    firsts = [len(rows) * part // count for part in range(1, count)]
    cuts = [chart.y.high, *((rows[first - 1] + rows[first]) / 2 for first in firsts), chart.y.low]
    pixels = chart.height / (chart.y.high - chart.y.low)
    return [
        replace(chart, y=replace(chart.y, low=low, high=high), height=round((high - low) * pixels))
        for high, low in pairwise(cuts)
    ]


def _row(charts: Sequence[Chart], width: float) -> Box:
    """Their plots start level."""
    lefts = [number * (width + _GAP) for number in range(len(charts))]
    heads = [_head(chart, left, width) for chart, left in zip(charts, lefts, strict=True)]
    top = max(head.height for head in heads) + 7
    bodies = [_body(chart, left, top, width) for chart, left in zip(charts, lefts, strict=True)]
    inks = [ink for head, body in zip(heads, bodies, strict=True) for ink in (*head.inks, *body.inks)]
    return Box(max(body.height for body in bodies) + 2, inks, above=9)


def _head(chart: Chart, left: float, width: float) -> Box:
    """The title, and a key for each legend."""
    box = Box(0)
    title = [Span(settable(chart.title), _TITLE), Span(settable(f"  {chart.unit}" if chart.unit else ""), _UNIT)]
    for line in wrap(title, width):
        box.inks += line.at(left, box.height + _TITLE.size)
        box.height += _TITLE.size * LEADING
    legends: dict[str, list[Marks]] = {}
    for marks in chart.layers:
        if marks.legend and marks.shape != "text":
            legends.setdefault(marks.legend, []).append(marks)
    x, pitch = width, TICK.size * 1.4
    for legend, layers in legends.items():
        for number, line in enumerate(wrap_text(legend, TICK, width - KEY_WIDTH - 3)):
            if number or x + KEY_WIDTH + 3 + line.width > width:
                x, box.height = 0, box.height + pitch
            if number == 0:
                kinds = {marks.shape: marks for marks in reversed(layers)}
                box.inks += [key(marks, left + x, box.height - pitch / 2) for marks in reversed(kinds.values())]
            box.inks += line.at(left + x + KEY_WIDTH + 3, box.height - pitch / 2 + TICK.size / 3)
            x += KEY_WIDTH + 3 + line.width + 9
    return box


def _body(chart: Chart, left: float, top: float, width: float) -> Box:
    pixel, frame = min(_PIXEL, width / max(chart.least_width, 1)), (left, left + width)
    room = min(max((label_width(label) for _, label in ticks_of(chart.y)), default=0), width * 0.36)
    gutter = (room + 4 if room else 0) + (TICK.size + 4 if chart.y.title else 0)
    height = min(chart.height * _PIXEL, _TALLEST)
    plot = Plot(chart.x, chart.y, left + gutter, top, width - gutter - 3, height, pixel)
    inks: list[Ink] = [*grid(plot), *left_axis(plot, room)]
    if title := shortened(chart.y.title, TICK, height):
        inks.append(Label(left + TICK.size, top + (height + width_of(title, TICK)) / 2, title, TICK, upright=True))
    for marks in chart.layers:
        inks += draw(marks, plot, frame)
    axis, depth = bottom_axis(plot, frame)
    inks += axis
    bottom = top + height + max(depth, 4)
    for line in wrap_text(chart.remark, _REMARK, width):
        bottom += _REMARK.size * LEADING
        inks += line.at(left, bottom)
    return Box(bottom, inks)
