"""Native charts, which follow the cells that they are drawn from."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from xlsxwriter.utility import xl_range_abs  # type: ignore[import-untyped]

from heatledger.reports.document.axes import value_axis
from heatledger.reports.document.blocks import MARK
from heatledger.reports.palette import GREY, INK, WASH
from heatledger.reports.workbook.cells import Number
from heatledger.reports.workbook.sheet import Sheet

WIDTH, HEIGHT = 620, 300  # pixels
ROWS = 16  # that a chart covers, with the gap below it
_CHARACTER = 7  # pixels
_MOST_MONTHS = 36  # more bars cannot be told apart
_EPOCH = date(1899, 12, 30)  # of Excel's day numbers


@dataclass(frozen=True)
class Series:
    """A column of cells under its header, with the months in the sheet's first column.

    The values are repeated here because a chart carries its own copy, which previews and phones show.
    """

    sheet: str
    header_row: int
    column: int
    name: str
    months: Sequence[date]
    values: Sequence[Number]


def bars(sheet: Sheet, title: str, unit: str, coloured: Sequence[tuple[Series, str]]) -> Any:
    chart = _chart(sheet, "column", unit, legend=len(coloured) > 1, ends={})
    chart.set_title({"name": title, "name_font": {"size": 11, "color": INK}})
    for series, colour in coloured:
        chart.add_series(_data(series, "outside_end") | {"fill": {"color": colour}, "gap": 60})
    return chart


def trend(sheet: Sheet, unit: str, series: Series, colour: str, spread: Series | None = None) -> Any:
    """Named after its series, with `spread` as error bars."""
    chart = _chart(sheet, "line", unit, legend=False, ends=_ends(sheet, series, spread))
    # By reference, since XlsxWriter takes a title that looks like one for a formula.
    header = [series.sheet, series.header_row, series.column]
    chart.set_title({"name": header, "data": [series.name], "name_font": {"size": 11, "color": INK}})
    marker = {"type": "circle", "size": 5, "fill": {"color": colour}, "border": {"color": colour}}
    options = _data(series, "above") | {"line": {"color": colour, "width": 1.75}, "marker": marker}
    if spread:
        cells, values = _cells(spread, spread.column), [number.value for number in spread.values[-_MOST_MONTHS:]]
        ends = {"plus_values": cells, "minus_values": cells, "plus_data": values, "minus_data": values}
        options["y_error_bars"] = {"type": "custom", "line": {"color": GREY}} | ends
    chart.add_series(options)
    return chart


def place_beside(sheet: Sheet, charts: Sequence[Any], row: int, column: int) -> None:
    """One below the other, to the right of a table."""
    for place, chart in enumerate(charts):
        sheet.worksheet.insert_chart(row + place * ROWS, column, chart, {"x_offset": 20, "object_position": 2})
    sheet.charts_width = WIDTH // _CHARACTER


def place_below(sheet: Sheet, charts: Sequence[Any]) -> None:
    """Two abreast, and two rows of them on a printed page."""
    tops = range(sheet.at + 1, sheet.at + 1 + ROWS * ((len(charts) + 1) // 2), ROWS)
    for place, chart in enumerate(charts):
        offsets = {"x_offset": place % 2 * (WIDTH + 20), "object_position": 2}
        sheet.worksheet.insert_chart(tops[place // 2], 0, chart, offsets)
    if len(tops) > 1:
        sheet.worksheet.set_h_pagebreaks(list(tops[::2]))
    sheet.charts_width = 2 * WIDTH // _CHARACTER


def _chart(sheet: Sheet, kind: str, unit: str, legend: bool, ends: dict[str, float]) -> Any:
    chart = sheet.sheet_list.workbook.add_chart({"type": kind})
    font = {"size": 9, "color": GREY}
    months = {"text_axis": True, "num_format": sheet.sheet_list.say("mmm yyyy"), "label_position": "low"}
    chart.set_x_axis(months | {"num_font": font | {"rotation": -45}, "line": {"color": GREY}})
    grid = {"visible": True, "line": {"color": WASH}}
    scale = {"num_format": "General", "num_font": font, "line": {"none": True}, "major_gridlines": grid}
    chart.set_y_axis(scale | ends | {"name": unit, "name_font": font | {"bold": False}})
    chart.set_legend({"position": "bottom", "font": font} if legend else {"none": True})
    chart.set_size({"width": WIDTH, "height": HEIGHT})
    chart.set_chartarea({"border": {"color": WASH}})
    return chart


def _ends(sheet: Sheet, series: Series, spread: Series | None) -> dict[str, float]:
    """Round ends that hold the error bars, which LibreOffice leaves out of its own choice."""
    pairs = list(zip(series.values, spread.values, strict=True))[-_MOST_MONTHS:] if spread else []
    reach = [one.value + side * (bar.value or 0) for one, bar in pairs if one.value is not None for side in (-1, 1)]
    if not reach:
        return {}
    axis = value_axis(sheet.sheet_list.say, reach, zero=False)
    step = {"major_unit": axis.ticks[1][0] - axis.ticks[0][0]} if len(axis.ticks) > 1 else {}
    return {"min": axis.low, "max": axis.high, **step}


def _data(series: Series, mark_at: str) -> dict[str, object]:
    values = series.values[-_MOST_MONTHS:]
    data: dict[str, object] = {
        "name": [series.sheet, series.header_row, series.column],
        "name_data": [series.name],
        "categories": _cells(series, 0),
        "categories_data": [(month - _EPOCH).days for month in series.months[-_MOST_MONTHS:]],
        "values": _cells(series, series.column),
        "values_data": [number.value for number in values],
    }
    marked = [number.doubted and number.value is not None for number in values]
    if any(marked):
        labels = [{"value": MARK} if mark else {"delete": True} for mark in marked]
        data["data_labels"] = {"value": True, "custom": labels, "position": mark_at, "font": {"size": 8}}
    return data


def _cells(series: Series, column: int) -> str:
    last = series.header_row + len(series.values)
    first = max(series.header_row + 1, last - _MOST_MONTHS + 1)
    sheet = series.sheet.replace("'", "''")
    return f"='{sheet}'!{xl_range_abs(first, column, last, column)}"
