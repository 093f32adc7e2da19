"""The rows below a sheet's header: which are items, and their cells with a decimal point and a unit."""

import math
import re
import statistics

from heatledger.config.entries import ValidationErrors
from heatledger.sources.cells.numbers import is_blank, is_number
from heatledger.sources.table import ParseError, Row
from heatledger.studies.lists.cells import clean_text, number_and_unit, read_numbers
from heatledger.studies.lists.files import Grid
from heatledger.studies.lists.header import Column, Layout, plain

_TOTALS = {"total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt", "zwischensumme", "soma", "suma"}
_TOTALS |= {"somme", "soustotal", "totais", "totales", "totale"}
_MONEY = re.compile(r"([€$£¥])\s*([\d., ]*\d)\s*(/.*)?|([\d., ]*\d)\s*([€$£¥].*)")
_INCHES = {"in", "inch", "inches", '"', "nps", "pol"}  # as the unit of a column of nominal sizes
_SUM_TOLERANCE = 0.005  # of a total of rounded cells


def read_rows(
    grid: Grid, columns: list[Column], rows: list[Row], layout: Layout, mistakes: ValidationErrors, notes: list[str]
) -> list[tuple[int, dict[str, str]]]:
    """Each item's line and filled cells. What is left out goes to `notes`."""
    numeric = [column for column in columns if column.key in layout.numbers]
    filled = [sum(not is_blank(row.cell(column.index)) for column in columns if column.key) for row in rows]
    usual = statistics.median_high(filled or [0])
    items, headings = [], {}
    for row, count in zip(rows, filled, strict=True):
        first = next(filter(None, row.cells))
        heading = sum(map(bool, row.cells)) == 1 and not is_number(_parted(first)[0])
        if row.line in grid.torn:
            mistakes.found.append((row.line, "a quote is not closed. Close it, or remove it."))
        elif heading or first.startswith("# ") or _is_total(row, sparse=count < usual):
            notes.append(f'line {row.line} is no item, and is left out: "{clean_text(first)}".')
            if heading and not first.startswith("# ") and not _is_total(row, sparse=True):
                headings[row.line] = clean_text(first)
        elif any(row.cells[len(columns) :]):
            cause = "this row has more cells than the header. Put quotes around a cell that holds the separator."
            mistakes.found.append((row.line, cause))
        else:
            items.append(row)
    found = _cells(grid, columns, numeric, items, mistakes) if items else []
    for line in _unlabelled_totals(found, layout):
        notes.append(f"line {line} has no text and sums the rows above it, so it is left out as a total.")
        found = [item for item in found if item[0] != line]
    if layout.group:
        _carry_down(found, headings, layout.group, notes)
    return found


def _is_total(row: Row, sparse: bool) -> bool:
    """`Total` is one. `Total for hall 2` is one if it leaves cells empty, which a machine of that name would not."""
    texts = [cell.split() for cell in row.cells if cell.split() and not is_number(cell)]
    ends = {plain(word) for words in texts for word in (words[0], words[-1])}
    return any(plain("".join(words)) in _TOTALS for words in texts[:1]) or (sparse and not ends.isdisjoint(_TOTALS))


def _parted(cell: str) -> tuple[str, str]:
    if money := _MONEY.fullmatch(cell):
        return (money[2], money[1] + (money[3] or "")) if money[1] else (money[4], money[5])
    return number_and_unit(cell)


def _cells(
    grid: Grid, columns: list[Column], numeric: list[Column], rows: list[Row], mistakes: ValidationErrors
) -> list[tuple[int, dict[str, str]]]:
    parted = {column.header: [_parted(row.cell(column.index)) for row in rows] for column in numeric}
    values = read_numbers(
        {name: [number for number, _ in cells] for name, cells in parted.items()}, rows, grid.separator
    )
    for column in numeric:
        numbers = [value for value in values[column.header] if value > 0]
        if "sheet" in grid.part and column.unit == "%" and numbers and max(numbers) <= 1:
            raise ParseError(
                f'column "{column.header}" has no number above 1, as when a workbook shows 0.85 as 85 %. '
                "Take the % out of the header if so, or else type it in each cell as text.",
                rows[0].line,
            )
    found: list[tuple[int, dict[str, str]]] = [(row.line, {}) for row in rows]
    for at, row in enumerate(rows):
        for column in columns:
            if column.key is None or is_blank(cell := row.cell(column.index)):
                continue
            if column not in numeric:
                in_inches = column.unit.lower() in _INCHES and re.fullmatch(r"[\d ./-]+", cell)
                found[at][1][column.key] = clean_text(cell) + (" in" if in_inches else "")
            elif math.isfinite(value := values[column.header][at]):
                unit = clean_text(parted[column.header][at][1]) or column.unit
                found[at][1][column.key] = f"{value:.15g} {unit}".strip()
            else:
                mistakes.found.append((row.line, f'column "{column.header}": "{clean_text(cell)}" is not a number'))
    return found


def _unlabelled_totals(found: list[tuple[int, dict[str, str]]], layout: Layout) -> list[int]:
    """Rows with no text, below rows that have some, in which every number is the sum of those above."""
    totals: list[int] = []
    above: list[dict[str, str]] = []
    start = 0
    for line, cells in found:
        if cells.keys() & layout.texts.keys() or not any(row.keys() & layout.texts.keys() for row in above):
            above.append(cells)
        elif cells and any(len(rows) > 1 and _sums(cells, rows) for rows in (above, above[start:])):
            totals.append(line)
            start = len(above)
        else:
            above.append(cells)
    return totals


def _sums(cells: dict[str, str], rows: list[dict[str, str]]) -> bool:
    def number(row: dict[str, str], key: str) -> float:
        return float(row.get(key, "0").split()[0])

    return all(
        math.isclose(number(cells, key), sum(number(row, key) for row in rows), rel_tol=_SUM_TOLERANCE) for key in cells
    )


def _carry_down(found: list[tuple[int, dict[str, str]]], headings: dict[int, str], key: str, notes: list[str]) -> None:
    stated = headings | {line: cells[key] for line, cells in found if key in cells}
    bare = [(line, cells) for line, cells in found if key not in cells and stated and line > min(stated)]
    for line, cells in bare:
        cells[key] = stated[max(above for above in stated if above < line)]
    if bare:
        notes.append(f"a row with no {key} takes the one above it, as under a heading or in a merged cell.")
