"""A column of months with no year, or of days with no month, completed from a title or the sheet's name."""

import re

from heatledger.sources.cells import words
from heatledger.sources.cells.numbers import is_number
from heatledger.sources.layouts.sheets.years import YearHints, is_year, month_of, years_in
from heatledger.sources.table import ParseError, Row
from heatledger.sources.times.stamp_shapes import is_date

_FIRST_COLUMNS = range(4)


def yearless_column(head: list[Row]) -> int | None:
    """The column that dates the rows in part, where no other completes it."""
    data = [row for row in head if any(map(is_number, row.cells)) and sum(map(bool, row.cells)) > 1]
    if not data or 2 * sum(any(map(is_date, row.cells[:60])) for row in data) > len(data):
        return None
    for index in _FIRST_COLUMNS:
        months = [row for row in data if _day_and_month(row.cell(index))]
        days = [row for row in data if _is_day_number(row.cell(index))]
        found = months or days
        if not found or (2 * len(found) < sum(bool(row.cell(index)) for row in data)):
            continue
        above = [row for row in head if row.line < found[0].line and sum(map(bool, row.cells)) > 1]
        terms = {words.term(cell) for row in above[-2:] for cell in row.cells}
        if terms & words.TIME_PARTS["year"] and any(map(is_year, found[0].cells)):
            return None
        if months:
            return index
        names = {words.term(row.cell(index)) for row in above}
        if names & words.TIME_PARTS["day"] and not terms & (words.TIME_PARTS["month"] | {"timestamp", "ts", "tstamp"}):
            return index if not terms & words.VALUE else None
    return None


def completed(rows: list[Row], index: int, hints: YearHints) -> tuple[list[Row], list[str]]:
    """Each run of rows takes the titles above it, so that a sheet may hold a table for each year."""
    by_month = any(_day_and_month(row.cell(index)) for row in rows if any(map(is_number, row.cells)))
    runs: list[tuple[list[Row], list[Row]]] = [([], [])]
    for row in rows:
        titles, dated = runs[-1]
        if _day_and_month(row.cell(index)) if by_month else _is_day_number(row.cell(index)):
            dated.append(row)
        elif not any(is_number(cell) and not is_year(cell) for cell in row.cells):
            if not dated:
                titles.append(row)
            elif years_in(row.cells) or (not by_month and months_in(row.cells)):
                runs.append(([row], []))
    dates: dict[int, str] = {}
    for titles, dated in (run for run in runs if run[1]):
        # A year in a column's name, as in "Budget 2025", is that column's alone.
        titles = [
            row
            if sum(map(bool, row.cells)) < 2 or not words.names_time(row.cell(index)) or is_year(row.cell(index + 1))
            else Row(row.line, [row.cell(index)])
            for row in titles
        ]
        own = hints if len([run for run in runs if run[1]]) == 1 else YearHints(None, "")
        dates |= (_months if by_month else _days)(dated, index, titles, own)
    first, last = min(dates), max(dates)
    note = f"Dates were completed from the title, the sheet's name or `year`: {dates[first]} to {dates[last]}."
    return [
        Row(row.line, [*row.cells[:index], dates[row.line], *row.cells[index + 1 :]]) if row.line in dates else row
        for row in rows
    ], [note]


def _months(rows: list[Row], index: int, titles: list[Row], hints: YearHints) -> dict[int, str]:
    parts = [part for row in rows if (part := _day_and_month(row.cell(index)))]
    beside = [{row.cell(at) for row in rows} for at in (index - 1, index + 1) if at >= 0]
    if any(cells and all(map(_is_day_number, cells)) and len(rows) > len(set(parts)) for cells in beside):
        raise ParseError("the dates have no year. Add a column of years, or write each date in full.", rows[0].line)
    years = hints.years([month for _, month in parts], titles, rows[0].line)
    return {
        row.line: f"{year}-{month:02}" + (f"-{day:02}" if day else "")
        for row, (day, month), year in zip(rows, parts, years, strict=True)
    }


def _days(rows: list[Row], index: int, titles: list[Row], hints: YearHints) -> dict[int, str]:
    named, titled = months_in([hints.name]), months_in([cell for row in titles for cell in row.cells])
    days = [int(row.cell(index)) for row in rows]
    if len(named | titled) != 1 or days != sorted(days):
        raise ParseError(
            "the rows have only a day's number, and no title or sheet name gives one month for them all. Write the "
            "month and year above the table, or set `time_column` on this source.",
            rows[0].line,
        )
    (month,) = named | titled
    (year,) = hints.years([month], titles, rows[0].line)
    return {row.line: f"{year}-{month:02}-{day:02}" for row, day in zip(rows, days, strict=True)}


def months_in(texts: list[str]) -> set[int]:
    """A name such as `out` or `set` is a month only on its own or before a year."""
    months = set()
    for text in texts:
        parts = re.findall(r"[^\W\d_]+|[0-9]+", words.folded(text).replace(" de ", " "))
        for part, following in zip(parts, [*parts[1:], ""], strict=False):
            if part in words.MONTHS and (len(parts) == 1 or len(part) > 3 or is_year(following)):
                months.add(words.MONTHS[part])
        if found := re.fullmatch(r"[0-9]{4}[-_. ](0[1-9]|1[0-2])(?:-01)?|(0?[1-9]|1[0-2])[-/_. ][0-9]{4}", text):
            months.add(int(found[1] or found[2]))
    return months


def _is_day_number(cell: str) -> bool:
    return bool(re.fullmatch("0?[1-9]|[12][0-9]|3[01]", cell))


def _day_and_month(cell: str) -> tuple[int, int] | None:
    """Day 0 for a month alone."""
    found = re.fullmatch(r"(?:([0-9]{1,2})(?:\s+de\s+|[-/. ]+))?([^0-9]+)", cell)
    month = month_of(found[2]) if found else None
    return (int(found[1] or 0), month) if found and month else None
