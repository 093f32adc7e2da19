"""Where each line, circle and label of a grid diagram goes, in pixels."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from unicodedata import east_asian_width

from heatledger.core.messages import phrase
from heatledger.engine.networks.model import Stream
from heatledger.reports.standalone.grid.order import Columns, End, arrange, spans_pinch
from heatledger.reports.standalone.grid.text import celsius, kilowatts, percent, significant
from heatledger.studies.network.design import Design, unit_name

_COLUMN, _PINCH_COLUMN, _ROW, _LANE = 108, 80, 60, 10
_SPLIT, _MIX = 46, 52  # from the nearest circle's centre
_TOP, _MARGIN, _END_LABEL, _LEAD, _LEGEND = 124, 20, 56, 44, 84
_LEAST_WIDTH = 760  # which the legend needs
_LETTER, _TITLE_LETTER = 9, 12  # the width allowed for each
_UTILITY_LETTERS = 14  # that fit in a column


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    text: str
    kind: str
    anchor: str = "middle"


@dataclass(frozen=True)
class Line:
    points: tuple[tuple[float, float], ...]
    kind: str
    arrow: bool = False


@dataclass(frozen=True)
class Circle:
    x: float
    y: float
    name: str
    kind: str
    about: str


Mark = Label | Line | Circle


@dataclass(frozen=True)
class Grid:
    width: float
    height: float
    lines: list[Line]
    circles: list[Circle]
    labels: list[Label]


def lay_out(design: Design) -> Grid:
    sheet = _Sheet(design)
    marks = [*sheet.pinches()]
    marks += [mark for stream in sheet.streams for mark in sheet.stream(stream)]
    marks += [mark for index in range(len(design.network.units)) for mark in sheet.unit(index)]
    cp_edge = sheet.right + _END_LABEL + 64
    marks.append(Label(cp_edge, _TOP - 26, "cp, kW/K", "aside", "end"))
    for stream in sheet.streams:
        cp = significant(1e-3 / abs(stream.slope)) if stream.slope else "latent"
        marks.append(Label(cp_edge, sheet.y[sheet.first_row[stream.name]] + 4, cp, "aside", "end"))
    return Grid(
        max(cp_edge + _MARGIN, _LEAST_WIDTH, _letters(design.name) * _TITLE_LETTER + 2 * _MARGIN),
        sheet.y[-1] + _ROW + _LEGEND,
        [mark for mark in marks if isinstance(mark, Line)],
        [mark for mark in marks if isinstance(mark, Circle)],
        [mark for mark in marks if isinstance(mark, Label)],
    )


def _letters(text: str) -> int:
    return sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)


class _Sheet:
    def __init__(self, design: Design) -> None:
        self.design, self.problem, self.network = design, design.problem, design.network
        self.streams = sorted(self.problem.streams, key=lambda stream: not stream.hot)
        self.first_row: dict[str, int] = {}
        self.rows: dict[End, int] = {}
        count = hot_rows = 0
        for stream in self.streams:
            route = self.network.routes[stream.name]
            self.first_row[stream.name] = count
            for stage in route:
                for number, branch in enumerate(stage):
                    self.rows |= {End(unit, stream.hot): count + number for unit in branch.units}
            count += max(map(len, route))
            hot_rows = count if stream.hot else hot_rows
        self.columns: Columns = arrange(self.problem, self.network, design.pinches, self.rows)
        at = self.columns.of_end
        bent = sorted(end.unit for end in at if end.hot and at.get(End(end.unit, False), at[end]) != at[end])
        self.lanes = {unit: _TOP + hot_rows * _ROW - 18 + lane * _LANE for lane, unit in enumerate(bent)}
        gap = 14 + len(bent) * _LANE
        self.y = [_TOP + row * _ROW + (gap if row >= hot_rows else 0) for row in range(count)]
        self.left = _MARGIN + max(_letters(stream.name) for stream in self.streams) * _LETTER + _END_LABEL
        widths = [_PINCH_COLUMN if n in self.columns.of_pinch else _COLUMN for n in range(self.columns.count)]
        edges = list(accumulate(widths, initial=self.left + _LEAD // 2))
        self.x = [edge + width / 2 for edge, width in zip(edges, widths, strict=False)]
        self.right = edges[-1] + _LEAD // 2

    def pinches(self) -> Iterator[Mark]:
        shifts = [{stream.shift for stream in self.streams if stream.hot == hot} for hot in (True, False)]
        for pinch, column in zip(self.design.pinches, self.columns.of_pinch, strict=True):
            x, bottom = self.x[column], self.y[-1] + 34
            yield Line(((x, _TOP - 28), (x, bottom)), "pinch")
            yield Label(x, _TOP - 48, phrase("Pinch"), "pinch")
            if all(len(side) == 1 for side in shifts):
                yield Label(x, _TOP - 34, f"{celsius(pinch + min(shifts[0]))} °C", "pinch")
                yield Label(x, bottom + 14, f"{celsius(pinch - min(shifts[1]))} °C", "pinch")
            else:
                yield Label(x, _TOP - 34, f"{celsius(pinch)} °C", "pinch")
                yield Label(x, bottom + 14, phrase("shifted"), "pinch")

    def stream(self, stream: Stream) -> Iterator[Mark]:
        row, kind, way = self.first_row[stream.name], "hot" if stream.hot else "cold", 1 if stream.hot else -1
        y, downstream = self.y[row], "start" if stream.hot else "end"
        yield Line(((self.left, y), (self.right, y))[::way], kind, arrow=True)
        yield Label(_MARGIN, y + 4, stream.name, "name", "start")
        yield Label(self.left - 6, y + 4, celsius(max(stream.supply, stream.target)), kind, "end")
        yield Label(self.right + 6, y + 4, celsius(min(stream.supply, stream.target)), kind, "start")
        temperature, route = stream.supply, self.network.routes[stream.name]
        for number, stage in enumerate(route, 1):
            places = {unit: self.x[self.columns.of_end[End(unit, stream.hot)]] for b in stage for unit in b.units}
            temperature += stream.slope * sum(self.network.units[unit].duty for unit in places)
            is_split, is_last = len(stage) > 1, number == len(route)
            for index, x in places.items():
                unit, line = self.network.units[index], self.y[self.rows[End(index, stream.hot)]]
                if is_split or not is_last or index != stage[0].units[-1]:
                    outlet = celsius(unit.hot_out if stream.hot else unit.cold_out)
                    yield Label(x + way * 17, line - 6, outlet, kind, downstream)
            if is_split and places:
                first, last = (min(places.values()), max(places.values()))[::way]
                start, end = first - way * _SPLIT, last + way * _MIX
                for branch, line in zip(stage, self.y[row:], strict=False):
                    if line != y:
                        yield Line(((start, y), (start, line), (end, line), (end, y)), kind)
                    yield Label(start + way * 3, line + 13, percent(branch.share), "share", downstream)
                if not is_last:
                    yield Label(end + way * 5, y - 6, celsius(temperature), kind, downstream)

    def unit(self, index: int) -> Iterator[Mark]:
        unit, ends = self.network.units[index], [End(index, hot) for hot in (True, False)]
        ends = [end for end in ends if end in self.rows]
        points = [(self.x[self.columns.of_end[end]], self.y[self.rows[end]]) for end in ends]
        kind = "match" if len(ends) == 2 else "cooler" if ends[0].hot else "heater"
        about = f"{unit.hot} to {unit.cold}, {kilowatts(unit.duty)} kW"
        yield from (Circle(x, y, unit_name(index), kind, about) for x, y in points)
        x, y = points[-1]
        yield Label(x, y + 27, kilowatts(unit.duty), "duty")
        if kind == "match":
            bends = [(x, self.lanes[index]) for x, _ in points] if index in self.lanes else []
            link = "across" if spans_pinch(self.problem, unit, self.design.pinches) else "link"
            yield Line((points[0], *bends, points[1]), link)
        else:
            name = unit.cold if kind == "cooler" else unit.hot
            yield Label(x, y - 19, name if len(name) <= _UTILITY_LETTERS else f"{name[:_UTILITY_LETTERS]}…", "aside")
