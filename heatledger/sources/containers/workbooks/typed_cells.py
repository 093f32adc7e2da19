"""A workbook's typed cells as text that can be read in one way only."""

from datetime import MAXYEAR, date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from heatledger.sources.cells import words
from heatledger.sources.containers.workbooks.sheet_xml import Place
from heatledger.sources.containers.workbooks.swapped_dates import refuse_swapped_dates
from heatledger.sources.table import Row, trimmed

_DRIFT = 5000  # µs; a time that was filled down by adding fractions of a day misses its second by less
_LEAST_SERIAL = 25_569  # 1970


def sheet_rows(sheet: Any, errors: dict[Place, str]) -> list[Row]:
    """Numbered as the workbook numbers them, without the empty columns to the left and right."""
    grid: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for (row, column), word in errors.items():
        if 0 <= row < len(grid) and column < len(grid[row]):
            grid[row][column] = word
    first = next((at for at, row in enumerate(grid) if any(isinstance(cell, float | int) for cell in row)), len(grid))
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        # A date or a name holds for all the rows that it spans. A figure does not: it would be counted again.
        if first <= top < len(grid) and left < len(grid[top]) and isinstance(grid[top][left], str | date):
            for cells in grid[top + 1 : bottom + 1]:
                cells[left] = grid[top][left]
    used = [index for index in range(len(grid[0]) if grid else 0) if any(row[index] != "" for row in grid)]
    if not used:
        return []
    columns = range(used[0], used[-1] + 1)
    timed = {i for i in columns if any(isinstance(row[i], str) and words.names_time(row[i]) for row in grid[:40])}
    for index in timed | {used[0]}:
        refuse_swapped_dates([row[index] for row in grid])
    return [Row(at, [_text(row[i], i in timed) for i in columns]) for at, row in enumerate(grid, 1)]


def _text(cell: object, timed: bool) -> str:
    if isinstance(cell, float):
        if cell.is_integer():
            return str(int(cell))
        if timed and cell >= _LEAST_SERIAL:
            return f"{cell:.10f}"
        # With no decimal mark, it neither needs one settled nor settles that of numbers stored as text.
        sign, digits, exponent = Decimal(repr(cell)).as_tuple()
        return f"{'-' * sign}{''.join(map(str, digits))}e{exponent}" if isinstance(exponent, int) else repr(cell)
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, datetime):
        return _on_the_second(cell).isoformat(" ")
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.min
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return trimmed(str(cell))


def _on_the_second(moment: datetime) -> datetime:
    if moment.year == MAXYEAR:  # a database's "never", beyond which nothing can be added
        return moment
    later = moment + timedelta(microseconds=_DRIFT)
    return later.replace(microsecond=0) if later.microsecond < 2 * _DRIFT else moment
