"""The figures by day. They are most of a workbook's cells, so a large plant gets a choice of them."""

from collections.abc import Iterator
from datetime import date, timedelta

import numpy as np

from heatledger.reports.document.blocks import Column
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.workbook.cells import Number, Value
from heatledger.reports.workbook.numbers import column_of, shown_decimals
from heatledger.reports.workbook.periods import detail_of, in_order
from heatledger.reports.workbook.sheet import SheetList

# A cell takes about 8 µs to write, so these hold the sheet to 0.3 s for a year, and 1.2 s for any span.
MOST_FIGURES, MOST_CELLS = 100, 150_000
_RANKED = 3  # the last rank that a figure declares; those of detailed assets that declare none follow


def add_days(sheet_list: SheetList, data: ReportData) -> None:
    say = data.say
    known = [figure for figure in in_order(data) if data.is_known(figure)]
    chosen = _choose(known)
    spans = [days.to_numpy() for figure in chosen if len(days := data.days(figure)["period"])]
    if not spans:
        return
    earliest, last = min(span.min() for span in spans).item(), max(span.max() for span in spans).item()
    first = last - timedelta(days=min((last - earliest).days, MOST_CELLS // len(chosen) - 1))
    limits = []
    if len(chosen) < len(known):
        counts = {"shown": say.number(len(chosen)), "all": say.number(len(known))}
        limits.append(say("To stay quick, the workbook has daily rows for {shown} of the {all} figures.", **counts))
    if first > earliest:
        limits.append(say("To stay quick, the workbook has daily rows from {day} on.", day=say.day_name(first)))
    if limits:
        limits.append(say("The table daily has every figure and day: read it with heatledger sql."))
        sheet_list.omissions.append(" ".join(limits))
    marked = say("A day is marked if its own coverage is low, or if a check of its month failed.")
    sheet = sheet_list.add(say("Daily"), say("Figures by day"), marked, " ".join(limits))
    columns = [Column(say("Day"), words=True), *map(column_of, chosen)]
    sheet.listing(columns, _rows(data, chosen, first, last), filtered=False)


def _choose(figures: list[Figure]) -> list[Figure]:
    """Return the figures that get a column. Ranks are left out whole, so that all exchangers have the same columns.

    Only the first rank is cut, if it alone has more than MOST_FIGURES.
    """
    ranks: dict[int, list[Figure]] = {}
    for figure in figures:
        detail = detail_of(figure)
        rank = figure.declared.daily_rank or (detail and _RANKED + detail)
        ranks.setdefault(rank, []).append(figure)
    names: set[str] = set()
    for _, own in sorted(ranks.items()):
        if names and len(names) + len(own) > MOST_FIGURES:
            break
        names.update(figure.name for figure in own[:MOST_FIGURES])
    return [figure for figure in figures if figure.name in names]


def _rows(data: ReportData, figures: list[Figure], first: date, last: date) -> Iterator[list[Value]]:
    grid = np.full(((last - first).days + 1, len(figures), 3), np.nan)
    for place, figure in enumerate(figures):
        days = data.days(figure)
        rows = (days["period"].to_numpy() - np.datetime64(first)).astype(int)
        measured = np.column_stack([days[name].to_numpy() for name in ("value", "coverage", "uncertainty")])
        grid[rows[rows >= 0], place] = measured[rows >= 0]
    failed = [data.failed(figure) for figure in figures]
    for count, row in enumerate(grid):
        day = first + timedelta(days=count)
        month = day.replace(day=1)
        cells: list[Value] = [day]
        for figure, checks, (value, coverage, uncertainty) in zip(figures, failed, row.tolist(), strict=True):
            doubted = not coverage >= data.min_coverage or bool(checks.get(month))
            cells.append(Number(value, shown_decimals(figure, uncertainty), doubted, figure.is_signed))
        yield cells
