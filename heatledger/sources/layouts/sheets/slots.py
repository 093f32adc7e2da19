"""Times of day, or days of a month, across the columns, turned into a row for each reading."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from heatledger.core.readings import column_key
from heatledger.sources.cells import words
from heatledger.sources.cells.numbers import is_blank, is_number
from heatledger.sources.layouts.sheets.across import FIGURE, NAMES, is_total
from heatledger.sources.layouts.sheets.yearless import months_in
from heatledger.sources.layouts.sheets.years import YearHints, is_year, month_of
from heatledger.sources.rows.odd_rows import some_lines
from heatledger.sources.table import ParseError, Row
from heatledger.sources.times.stamp_shapes import is_date, is_day, parse_shape, without_midnight, zeroed

_CLOCK = re.compile(r"([0-9]{1,2})[:h]([0-9]{2})(?::00)?\s*(?:([ap])m)?(?:\s*[-–]\s*[0-9]{1,2}[:h][0-9]{2})?", re.I)
_NUMBERED = re.compile(r"(?:h|he|hh|p|hr|hour|hora|heure|stunde|period|d|day|d[ií]a|jour)?[ _]?([0-9]{1,3})\.?", re.I)
_DAY_MINUTES = 1440
_PERIODS_IN_A_DAY = (24, 48, 96)
_PERIODS_IN_A_LONG_DAY = (25, 50, 100)
_DAYS_IN_A_MONTH = range(28, 32)
_IDENTIFIERS = words.TAG | {"mpan", "mprn", "cups", "id", "zahler", "contador", "compteur"}


@dataclass
class _Grid:
    header: Row
    slots: dict[int, int]  # by column: minutes since midnight, or else a running number
    clocks: bool
    titles: list[Row]
    rows: list[Row] = field(default_factory=list)

    @property
    def left(self) -> range:
        return range(min(self.slots))

    @property
    def of_days(self) -> bool:
        return not self.clocks and len(self.slots) in _DAYS_IN_A_MONTH

    def column_of_days(self) -> int | None:
        """Dates with no time of day."""
        for index in self.left:
            cells = [without_midnight(row.cell(index)) for row in self.rows]
            if 2 * sum(is_day(cell) and ":" not in cell for cell in cells) > len(cells):
                return index
        return None

    def column_of_months(self) -> int | None:
        for index in self.left:
            if 2 * sum(bool(month_of(cell := row.cell(index)) or _month(cell)) for row in self.rows) > len(self.rows):
                return index
        return None


def run_across(head: list[Row]) -> bool:
    """Whether the columns are times of the day that each row names, or days of a month."""
    grids = _grids(head) if any(_slots(row)[0] for row in head[:40]) else []
    if not grids:
        return False
    grid = grids[0]
    if not grid.of_days:
        return grid.column_of_days() is not None
    dated = any(is_date(row.cell(i)) or words.names_time(grid.header.cell(i)) for row in grid.rows for i in grid.left)
    named_for_days = any(words.term(grid.header.cell(index)) in words.TIME_PARTS["day"] for index in grid.left)
    timed = any(is_day(row.cell(index)) for row in grid.rows for index in grid.left)
    return grid.column_of_months() is not None or not dated or (named_for_days and not timed)


def turned(rows: list[Row], hints: YearHints, told: bool) -> tuple[list[Row], list[str]]:
    """A long table under NAMES, and notes. `told` says that numbered columns are periods, and not things."""
    grids = _grids(rows)
    long, notes, lines = [Row(grids[0].header.line, list(NAMES))], list[str](), dict[tuple[str, str], int]()
    for grid in grids:
        if totals := [row for row in grid.rows if any(is_total(row.cell(index)) for index in grid.left)]:
            notes.append(f"Left out as totals or other summaries: {some_lines([row.line for row in totals])}.")
            grid.rows = [row for row in grid.rows if row not in totals]
        if grid.of_days:
            dating = grid.column_of_months()
            starts = _months(grid, dating, hints if len(grids) == 1 else YearHints(None, ""))
            ends = {index: f"-{day:02}" for index, day in grid.slots.items()}
        elif (dating := grid.column_of_days()) is None:
            raise ParseError("no column gives the day of these times. Write the date in each row.", grid.header.line)
        else:
            starts = [without_midnight(row.cell(dating)) for row in grid.rows]
            ends = {index: f" {at // 60:02}:{at % 60:02}" for index, at in _minutes(grid, told, notes).items()}
        unit = next((i for i, name in enumerate(grid.header.cells) if words.term(name) in words.UNIT), None)
        labels = [index for index in grid.left if index not in (dating, unit) and _names_rows(grid, index)]
        used = {dating, unit, *labels, *grid.slots}
        if unread := [name for index, name in enumerate(grid.header.cells) if name and index not in used]:
            notes.append(f"Columns not read: {', '.join(unread)}.")
        for row, start in zip(grid.rows, starts, strict=True):
            if any(row.cells[max(len(grid.header.cells), len(NAMES)) :]):  # it goes on as it is, to count as broken
                long.append(row)
                continue
            tag = " ".join(filter(None, map(row.cell, labels))) if labels else FIGURE
            if start and lines.setdefault((column_key(tag), start), row.line) != row.line:
                raise ParseError(
                    f'"{tag}" has a second row for {start}, after that on line {lines[column_key(tag), start]}. '
                    "Give each row a name or a date of its own.",
                    row.line,
                )
            own_unit = "" if unit is None else row.cell(unit)
            filled = (index for index in ends if not is_blank(row.cell(index)))
            long += [Row(row.line, [start + ends[index], tag, row.cell(index), own_unit]) for index in filled]
    return long, list(dict.fromkeys(notes))


def _slots(row: Row) -> tuple[dict[int, int], bool]:
    """The columns that a header names by times of day or by running numbers, and whether it is the former."""
    if any(is_day(cell) for cell in row.cells[:8]):
        return {}, False
    clocks = {index: found for index, cell in enumerate(row.cells) if (found := _CLOCK.fullmatch(cell))}
    if len(clocks) > 1 and not any(map(is_number, row.cells)):
        hours = {i: int(c[1]) % 12 + 12 * (c[3].lower() == "p") if c[3] else int(c[1]) for i, c in clocks.items()}
        return {index: 60 * hours[index] + int(clock[2]) for index, clock in clocks.items()}, True
    numbers = {i: int(found[1]) for i, cell in enumerate(row.cells) if (found := _NUMBERED.fullmatch(cell))}
    count = len(numbers)
    firsts = (1,) if count in (*_DAYS_IN_A_MONTH, *_PERIODS_IN_A_LONG_DAY) else (0, 1) * (count in _PERIODS_IN_A_DAY)
    running = any(list(numbers.values()) == list(range(first, first + count)) for first in firsts)
    return (numbers if running and 0 not in numbers else {}), False


def _grids(rows: list[Row]) -> list[_Grid]:
    grids: list[_Grid] = []
    titles: list[Row] = []
    for row in rows:
        slots, clocks = _slots(row)
        if slots and (not grids or clocks or row.cell(0) == grids[0].header.cell(0) or titles):
            grids.append(_Grid(row, slots, clocks, titles))
            titles = []
        elif grids and _has_figures(row, grids[-1]):
            grids[-1].rows.append(row)
        elif grids and not grids[-1].rows and _names_columns(row, grids[-1]):  # "Shift, 06:00, 14:00" was a title
            titles = [*grids.pop().titles, row]
        elif any(row.cells):
            titles.append(row)
    return [grid for grid in grids if grid.rows]


def _names_columns(row: Row, grid: _Grid) -> bool:
    names = {cell for index in grid.slots if (cell := row.cell(index)) and not words.is_unit(cell.strip("[]()"))}
    if grid.clocks:
        return bool(names) or any(words.names_time(row.cell(index)) for index in grid.left)
    return bool(names) and not all(words.folded(name).strip(".") in words.WEEKDAYS or len(name) < 3 for name in names)


def _has_figures(row: Row, grid: _Grid) -> bool:
    cells = [cell for index in grid.slots if not is_blank(cell := row.cell(index))]
    dated = any(is_day(row.cell(index)) for index in grid.left)
    return any(map(is_number, cells)) or (bool(cells) and dated)


def _minutes(grid: _Grid, told: bool, notes: list[str]) -> dict[int, int]:
    """Each column's time of day."""
    slots, count, line = dict(grid.slots), len(grid.slots), grid.header.line
    if grid.clocks:
        slots[max(slots)] = slots[max(slots)] or _DAY_MINUTES
        if any(later <= earlier for earlier, later in pairwise(slots.values())):
            raise ParseError(
                "the times across the columns go back, so their day is in doubt. Give each its date.", line
            )
        if slots[max(slots)] == _DAY_MINUTES:
            notes.append("The times run to midnight, so they seem to end their periods. For amounts, set `stamp: end`.")
        return slots
    if count not in _PERIODS_IN_A_DAY or not told:
        periods = "set `layout: across`" if count in _PERIODS_IN_A_DAY else "export them with their times"
        raise ParseError(
            f"the {count} numbered columns may be periods of each day, or {count} different things. For periods, "
            f"{periods}; for things, set `layout: wide` on this source.",
            line,
        )
    notes.append(f"The {count} numbered columns were read as periods of the day's clock, each at its start.")
    return {index: place * _DAY_MINUTES // count for place, index in enumerate(slots)}


def _month(cell: str) -> str | None:
    """As 2024-01, from a month with its year, or from a workbook's date for its first day."""
    if found := re.fullmatch("([0-9]{4}-[0-9]{2})-01", without_midnight(cell)):
        return found[1]
    shape = parse_shape(zeroed(cell)) if is_date(cell) and not is_day(cell) else None
    if not shape:
        return None
    number = {name: int(cell.encode()[start:stop]) for name, (start, stop) in shape.digits.items()}
    return f"{number['year'] + 2000 * shape.short_year}-{shape.month or number['month']:02}"


def _months(grid: _Grid, column: int | None, hints: YearHints) -> list[str]:
    """Each row's month, as 2024-01; empty where it has none."""
    titles, line = [*grid.titles, Row(0, grid.header.cells[: min(grid.slots)])], grid.header.line
    if column is None:
        months = months_in([hints.name, *(cell for row in titles for cell in row.cells)])
        if len(months) != 1:
            raise ParseError(
                "the columns seem to be days, but no title or sheet name gives one month for them. Write the month "
                "and year above the table; or, if they are not days, set `layout: wide` on this source.",
                line,
            )
        return [f"{hints.years([*months], titles, line)[0]}-{min(months):02}"] * len(grid.rows)
    bare = {row.line: month for row in grid.rows if (month := month_of(row.cell(column)))}
    beside = next((i for i in grid.left if all(is_year(row.cell(i)) for row in grid.rows)), None)
    if beside is not None:
        years = {row.line: int(row.cell(beside)) for row in grid.rows}
    else:
        years = dict(zip(bare, hints.years([*bare.values()], titles, line), strict=True)) if bare else {}
    return [
        f"{years[row.line]}-{bare[row.line]:02}" if row.line in bare else _month(row.cell(column)) or ""
        for row in grid.rows
    ]


def _names_rows(grid: _Grid, index: int) -> bool:
    """Whether a column says what each row is of, unlike a weekday, a status, a remark or a day's total."""
    name, cells = words.term(grid.header.cell(index)), [row.cell(index) for row in grid.rows]
    if all(words.folded(cell).strip(".") in words.WEEKDAYS for cell in cells) or name in words.STATUS:
        return False
    if name in _IDENTIFIERS or not _IDENTIFIERS.isdisjoint(words.words_in(grid.header.cell(index))):
        return any(cells)
    return 2 * sum(bool(cell) and not is_number(cell) and not is_date(cell) for cell in cells) > len(cells)
