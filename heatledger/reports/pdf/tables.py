"""Sets a table. One too wide for the page is set tighter, and then in several parts that each name the rows."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from heatledger.reports.document.blocks import Table
from heatledger.reports.palette import GREY, INK, WASH
from heatledger.reports.pdf.boxes import WIDTH, Box, Ink, Shape, held, rectangle, rule
from heatledger.reports.pdf.fonts import Style, settable
from heatledger.reports.pdf.lines import Line, Span, longest_word, wrap
from heatledger.reports.pdf.runs import Runs, following

_SIZE, _TIGHT_SIZE = 8.3, 7.4
_PAD, _AIR = 4.0, 1.6  # beside a cell's text, and above and below it
_LEADING = 1.2
_WIDEST_WORD = WIDTH / 3  # no column claims more for one word, heading or small print
_PROSE = WIDTH / 5  # the least for a column of sentences
_ROOMY = 85.0  # a column of numbers is spread no wider, lest the eye lose the row
_KEPT_WHOLE = 14  # rows: a year and its totals


@dataclass(frozen=True)
class _Cell:
    lines: list[Line]
    tail: Line | None = None  # hangs to the right of the first line, so that digits stay aligned


class _Column:
    """`beside` sets a number's small print after it, and otherwise it goes below."""

    def __init__(self, table: Table, index: int, runs: Runs, size: float, beside: bool) -> None:
        column, first_total = table.columns[index], len(table.rows) - table.totals
        self.words, self.beside = column.words or index == 0, beside
        follows_numbers = column.words and column.label and index > 1 and not table.columns[index - 1].words
        self.indent = _PAD * (3 if follows_numbers else 1)
        pads = self.indent + _PAD
        self.heading = [
            Span(settable(column.label), Style(size * 0.95, bold=True)),
            Span(settable(column.unit), Style(size * 0.9, GREY)),
        ]
        self.parts: list[tuple[list[Span], list[Span], list[Span]]]  # of each cell
        plain, bold = Style(size), Style(size, bold=True)
        cells = [(row[index] if index < len(row) else "", n >= first_total) for n, row in enumerate(table.rows)]
        if self.words:
            self.parts = [(runs.spans([cell], bold if total else plain), [], []) for cell, total in cells]
        else:
            self.parts = [runs.parts(cell, bold if total else plain) for cell, total in cells]
        self.hang = min(max((self._tail(*part[1:]).width for part in self.parts), default=0), WIDTH)
        widths = sorted(Line(value).width for value, _, _ in self.parts) or [0]
        widest = widths[-1]
        self.usual = widths[len(widths) * 3 // 4] + pads  # which one long cell does not raise
        if self.words:
            word = max((longest_word(value) for value, _, _ in self.parts), default=0)
            least = max(min(word, _WIDEST_WORD), min(widest, _PROSE))
        else:
            below = max((Line(small).width for _, _, small in self.parts if not beside), default=0)
            least = widest = max(widest, min(below, _PROSE))
        heading = max(max(longest_word([span]), Line([span]).width / 3) for span in self.heading)
        self.least = max(min(least, _WIDEST_WORD) + self.hang, min(heading, _WIDEST_WORD)) + pads
        self.wanted = max(widest + self.hang, *(Line([span]).width for span in self.heading)) + pads

    def _tail(self, mark: list[Span], small: list[Span]) -> Line:
        return Line([*mark, *(following(small) if self.beside else [])])

    def cells(self, width: float) -> list[_Cell]:
        """Its heading, and then its rows."""
        room = width - self.indent - _PAD
        found = [_Cell([line for span in self.heading for line in wrap([span], room)])]
        for value, mark, small in self.parts:
            lines = wrap(value, room - self.hang) or [Line()]
            if small and not self.beside:
                lines += wrap(small, room - self.hang)
            found.append(_Cell(lines, self._tail(mark, small) if mark or (small and self.beside) else None))
        return found

    def place(self, line: Line, left: float, width: float) -> float:
        return left + self.indent if self.words else max(left + _PAD, left + width - _PAD - self.hang - line.width)


def set_table(table: Table, runs: Runs) -> list[Box]:
    if not table.columns:
        return []
    for size, beside in ((_SIZE, True), (_SIZE, False), (_TIGHT_SIZE, False)):
        columns = [_Column(table, index, runs, size, beside) for index in range(len(table.columns))]
        if sum(column.least for column in columns) <= WIDTH:
            break
    return [box for part in _parts(columns) for box in _set_part(table, part, size)]


def _parts(columns: list[_Column]) -> list[list[_Column]]:
    """As few as will fit, and about equally full."""
    names, *others = columns

    def filled(room: float) -> list[list[_Column]]:
        parts = [[names]]
        for column in others:
            if len(parts[-1]) > 1 and sum(each.least for each in parts[-1]) + column.least > room:
                parts.append([names])
            parts[-1].append(column)
        return parts

    best = filled(WIDTH)
    for share in range(95, 50, -5):
        if len(best) > 1 and len(even := filled(WIDTH * share / 100)) == len(best):
            best = even
    return best


def _widths(columns: Sequence[_Column]) -> list[float]:
    """Spare room goes first to unwrap words, then headings, and then between the numbers."""
    widths = [column.least for column in columns]
    for targets in (
        [column.usual if column.words else 0 for column in columns],
        [column.wanted if column.words else 0 for column in columns],
        [column.wanted for column in columns],
        [0 if column.words else _ROOMY for column in columns],
    ):
        wishes = [max(min(target, WIDTH) - width, 0) for target, width in zip(targets, widths, strict=True)]
        granted = min(max(WIDTH - sum(widths), 0) / sum(wishes), 1) if any(wishes) else 0
        widths = [width + wish * granted for width, wish in zip(widths, wishes, strict=True)]
    stretch = WIDTH / sum(widths) if sum(widths) > WIDTH / 2 else 1
    return [width * stretch for width in widths]


def _set_part(table: Table, columns: Sequence[_Column], size: float) -> list[Box]:
    widths = _widths(columns)
    *lefts, right = accumulate(widths, initial=0.0)
    headings, *rows = zip(*(column.cells(width) for column, width in zip(columns, widths, strict=True)), strict=True)

    def strips(cells: Sequence[_Cell], shaded: bool = False) -> list[Box]:
        """A box for each line, so that a row taller than a page can go on overleaf."""
        count, boxes = max(1, *(len(cell.lines) for cell in cells)), []
        for number in range(count):
            top = _AIR if number == 0 else 0
            height, baseline = top + size * _LEADING + (_AIR if number == count - 1 else 0), top + size * 0.9
            inks: list[Ink] = [Shape(rectangle(0, 0, right, height + 0.2), WASH)] if shaded else []
            doubts = []
            for cell, column, left, width in zip(cells, columns, lefts, widths, strict=True):
                if number < len(cell.lines):
                    line = cell.lines[number]
                    x = column.place(line, left, width)
                    if number == 0 and cell.tail:
                        line = Line(line.spans + cell.tail.spans)
                    inks += line.at(x, baseline)
                    doubts += line.doubts
            boxes.append(Box(height, inks, doubts=doubts))
        return held(boxes)

    depth = max(len(cell.lines) for cell in headings)
    head = strips([_Cell([Line()] * (depth - len(cell.lines)) + cell.lines) for cell in headings])
    head[-1].inks.append(rule(head[-1].height - 0.3, INK, 0.6, right=right))
    head[-1].keep = bool(rows)
    boxes, first_total = list(head), len(rows) - table.totals
    for number, cells in enumerate(rows):
        row = strips(cells, shaded=number == table.current)
        closes = number == first_total - 1 and table.totals
        row[-1].inks.append(
            rule(row[-1].height - 0.3, INK, 0.6, right=right) if closes else rule(row[-1].height, right=right)
        )
        near_an_end = number < 2 or number >= first_total - 2
        row[-1].keep = number < len(rows) - 1 and (len(rows) <= _KEPT_WHOLE or near_an_end)
        for box in row:
            box.head = head
        boxes += row
    boxes[0].above = 7
    return boxes
