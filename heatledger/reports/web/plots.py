"""A chart as the data that assets/charts.js turns into Vega-Lite, and as the keys of its legend."""

import math
from typing import Any

import numpy as np

from heatledger.reports.document.drawing import Axis, Chart, Marks, Numbers

_PLACE_DIGITS = 5  # of an axis's length: far finer than a pixel or a printer's dot. Tooltips hold the values.


def plot_of(chart: Chart) -> dict[str, Any]:
    layers = [_layer(marks, chart) for marks in chart.layers if len(marks.x)]
    return {"x": _axis(chart.x), "y": _axis(chart.y), "height": chart.height, "layers": layers}


def legend_of(chart: Chart) -> dict[str, list[Marks]]:
    """The marks that each key shows, one over the other: the first of each shape."""
    keys: dict[str, dict[str, Marks]] = {}
    for marks in chart.layers:
        if marks.legend and len(marks.x):
            keys.setdefault(marks.legend, {}).setdefault(marks.shape, marks)
    return {words: list(shapes.values()) for words, shapes in keys.items()}


def _axis(axis: Axis) -> dict[str, Any]:
    return {
        "domain": [float(axis.low), float(axis.high)],
        "values": [float(value) for value, _ in axis.ticks],
        "labels": [label.split("\n") for _, label in axis.ticks],
        "title": axis.title,
        "grid": axis.grid,
    }


def _layer(marks: Marks, chart: Chart) -> dict[str, Any]:
    return {
        "shape": marks.shape,
        "colour": marks.colour,
        "x": _places(marks.x, chart.x),
        "y": _places(marks.y, chart.y),
        "x2": _places(marks.x2, chart.x),
        "y2": _places(marks.y2, chart.y),
        "texts": list(marks.texts),
        "opacity": marks.opacity,
        "size": marks.size,
        "dashed": marks.dashed,
        "symbol": marks.symbol,
        "align": marks.align,
        "offset": marks.offset,
    }


def _places(numbers: Numbers, axis: Axis) -> list[float | None]:
    if not len(numbers):
        return []
    decimals = _PLACE_DIGITS - math.floor(math.log10(abs(axis.high - axis.low) or 1))
    rounded = np.asarray(numbers, dtype=np.float64).round(decimals).tolist()
    return [place if math.isfinite(place) else None for place in rounded]
