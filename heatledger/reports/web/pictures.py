"""A chart as a still picture, for a page that runs no script or for a file of its own."""

import base64
import re
from collections.abc import Sequence
from typing import Any

from heatledger.reports.document.drawing import Axis, Chart, Marks
from heatledger.reports.palette import GREY, INK
from heatledger.reports.web.plots import legend_of

_WIDTH = 460  # CSS pixels
_SIZES = {"rule": 1.5, "line": 2, "point": 6, "text": 11}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_STYLE = {
    "view": {"stroke": None},
    "title": {"anchor": "start", "fontSize": 14, "color": INK},
    "axis": {
        "gridColor": "#e8ecef",
        "labelColor": GREY,
        "titleColor": GREY,
        "titleFontWeight": "normal",
        "labelFontSize": 11,
    },
    "legend": {"orient": "bottom", "title": None},
}


def as_xml(text: str) -> str:
    """Return text with a mark in place of each character that XML forbids."""
    return _NOT_XML.sub("\ufffd", text)


def picture_address(chart: Chart) -> str:
    """Return the marks and axes as the address of an image. The page sets the title and the legend."""
    svg = _svg(_specification(chart, "c") | {"autosize": {"type": "fit", "contains": "padding"}})
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def sheet_of(title: str, charts: Sequence[Chart]) -> str:
    """Return charts as one SVG picture, each with its title and its legend."""
    parts = [_specification(chart, f"c{number}") for number, chart in enumerate(charts)]
    for chart, part in zip(charts, parts, strict=True):
        colours = {words: marks[0].colour for words, marks in legend_of(chart).items()}
        legend = {"field": "key", "type": "nominal", "scale": {"domain": [*colours], "range": [*colours.values()]}}
        part["layer"].append({"data": {"values": []}, "mark": "line", "encoding": {"color": legend}})
        part["title"] = {"text": chart.title, "subtitle": chart.unit, "subtitleColor": GREY}
    whole = {
        "title": {"text": title, "fontSize": 18, "offset": 16},
        "params": [p for part in parts for p in part.pop("params")],
    }
    return _svg(whole | {"concat": parts, "columns": 2, "resolve": {"scale": {"color": "independent"}}})


def _svg(specification: dict[str, Any]) -> str:
    import vl_convert

    return as_xml(vl_convert.vegalite_to_svg(specification | {"config": _STYLE}))


def _specification(chart: Chart, name: str) -> dict[str, Any]:
    """Return it as Vega-Lite. Its words go in as data, never as expressions."""
    axes = {"x": chart.x, "y": chart.y}
    return {
        "width": _WIDTH,
        "height": chart.height,
        "params": [
            {"name": f"{name}{field}{part}", "value": [tick[part] for tick in axis.ticks]}
            for field, axis in axes.items()
            for part in (0, 1)
        ],
        "encoding": {field: _channel(field, axis, f"{name}{field}") for field, axis in axes.items()},
        "layer": [_layer(marks) for marks in chart.layers if len(marks.x)],
    }


def _channel(field: str, axis: Axis, name: str) -> dict[str, Any]:
    look: dict[str, Any] = {
        "values": [value for value, _ in axis.ticks],
        "labelExpr": f"{name}1[indexof({name}0, datum.value)]",
    }
    look |= {"title": axis.title or None, "grid": axis.grid, "labelLimit": _WIDTH // 2, "labelOverlap": field == "x"}
    scale = {"domain": [axis.low, axis.high], "nice": False, "zero": False}
    return {"field": field, "type": "quantitative", "stack": None, "scale": scale, "axis": look if axis.ticks else None}


def _layer(marks: Marks) -> dict[str, Any]:
    columns: dict[str, Sequence[Any]] = {"x": marks.x, "y": marks.y, "x2": marks.x2, "y2": marks.y2}
    given = {name: values for name, values in columns.items() if len(values)}
    rows = [{"n": n, **{name: values[n] for name, values in given.items()}} for n in range(len(marks.x))]
    size = marks.size or _SIZES.get(marks.shape, 0)
    encoding: dict[str, Any] = {name: {"field": name} for name in given if name.endswith("2")}
    mark: dict[str, Any] = {"type": {"box": "rect", "band": "area"}.get(marks.shape, marks.shape)}
    mark |= {"color": marks.colour, "opacity": marks.opacity, "aria": False}
    if marks.shape in ("rule", "line"):
        mark |= {"strokeWidth": size, "strokeJoin": "round", "clip": True, "strokeDash": [5, 3] if marks.dashed else []}
        encoding |= {"order": {"field": "n"}} if marks.shape == "line" else {}
    elif marks.shape == "point":
        mark |= {"filled": True, "shape": marks.symbol, "size": size**2}
    elif marks.shape == "text":
        mark |= {"align": marks.align, "dx": marks.offset[0], "dy": marks.offset[1], "fontSize": size}
        encoding["text"] = {"field": "text"}
        rows = [row | {"text": marks.texts[row["n"] % len(marks.texts)]} for row in rows]
    return {"data": {"values": rows}, "mark": mark, "encoding": encoding}
