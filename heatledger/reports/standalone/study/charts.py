"""The charts of a study: those that its kind asks for, or its headline results across a sweep."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import cycle, groupby
from typing import NamedTuple

from heatledger.core.tables.rows import rounded
from heatledger.reports.document import drawing
from heatledger.reports.document.axes import value_axis
from heatledger.reports.document.drawing import Axis, Marks
from heatledger.reports.language.words import Words
from heatledger.reports.palette import BLUE, GREEN, INK, ORANGE, PURPLE, SKY, VERMILION
from heatledger.reports.standalone.study.text import headline, sweep_table
from heatledger.studies.design.outcome import Cell, Chart, Column, Table
from heatledger.studies.design.result import StudyResult

_COLOURS = [BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, INK]
_HEIGHT, _BAR = 260, 20  # CSS pixels
_MOST_BARS = 40
_MOST_MARKED_POINTS = 30


def charts(say: Words, result: StudyResult) -> list[drawing.Chart]:
    if result.axes:
        wanted = list(_across_sweep(result))
    else:
        wanted = [(chart, result.outcomes[0].tables[chart.table]) for chart in result.outcomes[0].charts]
    return [drawn for chart, table in wanted if (drawn := _draw(say, chart, table))]


def _across_sweep(result: StudyResult) -> Iterator[tuple[Chart, Table]]:
    """Against the axis of most numbers, with a line for each value of the others. With no numbers, as bars."""
    table, axes = sweep_table(result, headline(result)), result.axes
    numeric = [at for at, axis in enumerate(axes) if isinstance(axis.values[0], float) and len(axis.values) > 1]
    is_grid = len(result.points) > max(len(axis.texts) for axis in axes)
    along = (max(numeric, key=lambda at: len(axes[at].texts)) if is_grid else numeric[0]) if numeric else None
    others = [at for at in range(len(axes)) if at != along and (is_grid or along is None)]
    names = (", ".join(axes[at].texts[point.choices[at]] for at in others) for point in result.points)
    case = Column("input", ", ".join(axes[at].column.label for at in others))
    rows = [(*row, name) for row, name in zip(table.rows, names, strict=True)]
    if along is not None:
        rows.sort(key=lambda row: float(row[along] or 0))
    table = replace(table, columns=(*table.columns, case), rows=tuple(rows))
    for column in headline(result):
        if along is None:
            yield Chart(column.label, table.name, case.name, (column.name,), "bar"), table
        else:
            split = case.name if others else None
            yield Chart(column.label, table.name, axes[along].column.name, (column.name,), split=split), table


class _Point(NamedTuple):
    row: int
    x: Cell
    y: float | None  # None breaks a line, which must bridge no refusal


def _draw(say: Words, chart: Chart, table: Table) -> drawing.Chart | None:
    columns = {column.name: column for column in table.columns}
    series: dict[str, list[_Point]] = {}
    for number, cells in enumerate(table.rows):
        row = dict(zip(columns, cells, strict=True))
        for name in chart.series:
            words = [str(row[chart.split])] if chart.split else []
            words += [say(columns[name].label)] if len(chart.series) > 1 or not chart.split else []
            y = row[name]  # rounded, or a constant's last bits would fill the axis
            series.setdefault(", ".join(words), []).append(
                _Point(number, row[chart.x], rounded(y, 9) if isinstance(y, float) else None)
            )
    if not (series := {name: own for name, own in series.items() if any(point.y is not None for point in own)}):
        return None
    colours = dict(zip(series, cycle(_COLOURS[1::-1] if chart.hot_first else _COLOURS), strict=False))
    title, unit = say(chart.title), say.unit_name(columns[chart.series[0]].unit)
    if chart.mark == "bar":
        drawn = _bars(say, title, unit, series, colours)
    else:
        across = ", ".join(filter(None, (say(columns[chart.x].label), say.unit_name(columns[chart.x].unit))))
        drawn = _lines(say, title, unit, across, series, colours)
    if len(series) == 1:
        return replace(drawn, layers=[replace(marks, legend="") for marks in drawn.layers])
    return replace(drawn, remark=say("By {input}.", input=say(columns[chart.split].label))) if chart.split else drawn


def _label(say: Words, cell: Cell) -> str:
    return say.marked(f"{cell:g}") if isinstance(cell, float) else str(cell)


def _bars(
    say: Words, title: str, unit: str, series: Mapping[str, list[_Point]], colours: Mapping[str, str]
) -> drawing.Chart:
    known = sorted(
        (point for own in series.values() for point in own if point.y is not None), key=lambda p: abs(p.y or 0)
    )
    largest = {point.row: point for point in known}  # a row is keyed by its place, since two may share a name
    kept = sorted(sorted(largest, key=lambda row: -abs(largest[row].y or 0))[:_MOST_BARS])
    if len(kept) < len(largest):
        title = say("{title}: the {shown} largest of {all}", title=title, shown=len(kept), all=len(largest))
    layers, thickness = [], 0.8 / len(series)
    for number, (name, own) in enumerate(series.items()):
        shown = [point for point in own if point.y is not None and point.row in kept]
        tops = [kept.index(point.row) - 0.4 + number * thickness for point in shown]
        ends, bottoms = [point.y or 0.0 for point in shown], [top + thickness for top in tops]
        layers.append(Marks("box", colours[name], [0.0] * len(shown), tops, ends, bottoms, legend=name))
    y = Axis(len(kept) - 0.5, -0.5, [(place, _label(say, largest[row].x)) for place, row in enumerate(kept)])
    height = len(kept) * (_BAR + 10 * (len(series) - 1)) + 2 * _BAR
    return drawing.Chart(title, unit, value_axis(say, (x for marks in layers for x in marks.x2)), y, layers, height)


def _lines(
    say: Words, title: str, unit: str, across: str, series: Mapping[str, list[_Point]], colours: Mapping[str, str]
) -> drawing.Chart:
    known = [point for own in series.values() for point in own if point.y is not None]
    places: dict[Cell, float] = {point.x: point.x for point in known if isinstance(point.x, float)}
    x = value_axis(say, places.values(), zero=False, title=across, grid=False)
    if not all(isinstance(point.x, float) for point in known):
        places = {cell: place for place, cell in enumerate(dict.fromkeys(point.x for point in known))}
        x = Axis(-0.5, len(places) - 0.5, [(place, _label(say, cell)) for cell, place in places.items()], across)
    layers = []
    for number, (name, own) in enumerate(series.items()):
        for is_known, group in groupby(own, lambda point: point.y is not None):
            if is_known and (run := list(group)):
                xs, ys = [places[point.x] for point in run], [point.y or 0.0 for point in run]
                layers.append(Marks("line", colours[name], xs, ys, legend=name, dashed=number >= len(_COLOURS)))
                if len(own) <= _MOST_MARKED_POINTS or len(run) == 1:
                    layers.append(Marks("point", colours[name], xs, ys))
    return drawing.Chart(
        title, unit, x, value_axis(say, (point.y or 0.0 for point in known), zero=False), layers, _HEIGHT
    )
