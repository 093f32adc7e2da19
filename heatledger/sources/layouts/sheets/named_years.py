"""Months down the rows, with the year in each column's name: `Month, Gas 2023, Gas 2024`."""

import re

from heatledger.core.readings import column_key
from heatledger.sources.cells import words
from heatledger.sources.cells.numbers import is_blank, is_number
from heatledger.sources.layouts.sheets.across import NAMES
from heatledger.sources.layouts.sheets.years import is_year, month_of
from heatledger.sources.rows.odd_rows import is_summary, some_lines
from heatledger.sources.table import ParseError, Row


def header_of(head: list[Row]) -> Row | None:
    """The row right above the first month, if it names one thing for several years."""
    rows = [row for row in head[:40] if any(row.cells)]
    at = next((at for at, row in enumerate(rows) if month_of(row.cell(0))), 0)
    columns = set(_columns(rows[at - 1]).values()) if at else set()
    return rows[at - 1] if len({column_key(name) for name, _ in columns}) < len(columns) else None


def turned(rows: list[Row], header: Row) -> tuple[list[Row], list[str]]:
    """A long table under NAMES, and notes on what was left out."""
    columns = _columns(header)
    long, totals, seen = [Row(header.line, list(NAMES))], [], set()
    for row in (row for row in rows if row.line > header.line and any(map(is_number, row.cells))):
        if not (month := month_of(row.cell(0))) and is_summary(row):
            totals.append(row.line)
            continue
        if month and month in seen:
            raise ParseError(f'"{row.cell(0)}" comes twice under these years. Save each table on its own.', row.line)
        seen.add(month)
        for index, (name, year) in columns.items():
            if not is_blank(row.cell(index)):
                time = f"{year}-{month:02}" if month else row.cell(0)
                long.append(Row(row.line, [time, name, row.cell(index), words.split_unit(name)[1] or ""]))
    notes = [f"Left out as totals or other summaries: {some_lines(totals)}."] * bool(totals)
    unread = [name for index, name in enumerate(header.cells) if index and name and index not in columns]
    return long, notes + [f"Columns not read, since they name no year: {', '.join(unread)}."] * bool(unread)


def _columns(header: Row) -> dict[int, tuple[str, str]]:
    """By column: its name without the year, and the year. TT-2001 and TT2002 are tags."""
    columns = {}
    for index, cell in enumerate(header.cells[1:], 1):
        parts = cell.split()
        years = [part for part in parts if is_year(part)]
        name = " ".join(part for part in parts if not is_year(part))
        if len(years) == 1 and words.words_in(name) and not re.fullmatch("[A-Z]{1,3}", name) and not month_of(name):
            columns[index] = name, years[0]
    return columns
