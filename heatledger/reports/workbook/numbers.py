"""The data's values as cells, with their digits and marks."""

import math
from collections.abc import Iterable, Sequence
from datetime import date, datetime

from heatledger.core.tables import FIGURES
from heatledger.core.tables.overview import TOTAL_NAMES
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Column
from heatledger.reports.language.digits import allowed_decimals
from heatledger.reports.language.display_units import DisplayUnit
from heatledger.reports.language.wording import decimals_for
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import Cell, ReportData
from heatledger.reports.workbook.cells import Number

_MOST_DECIMALS = 12


def column_of(figure: Figure) -> Column:
    return Column(figure.name, figure.unit)


def month_cells(data: ReportData, figure: Figure, months: Sequence[date]) -> list[Cell]:
    """As in the report of each one's year, for which the data has them ready."""
    return [data.month(figure, month, data.years[month.year][-1]) for month in months]


def value_of(figure: Figure, cell: Cell) -> Number:
    return Number(cell.value, shown_decimals(figure, cell.uncertainty), bool(cell.doubt), figure.is_signed)


def shown_decimals(figure: Figure, uncertainty: float | None) -> int:
    """A format cannot round to tens, so whole units are the coarsest."""
    return max(allowed_decimals(uncertainty, figure.decimals), 0)


def uncertainty_of(figure: Figure, cell: Cell) -> Number:
    if cell.value is None:
        return Number(None)
    decimals = shown_decimals(figure, cell.uncertainty)
    if cell.uncertainty and math.isfinite(cell.uncertainty):  # so that it never reads 0
        decimals = min(max(decimals, -math.floor(math.log10(cell.uncertainty))), _MOST_DECIMALS)
    return Number(cell.uncertainty, decimals, bool(cell.doubt))


def coverage_of(data: ReportData, share: float | None, doubted: bool = False) -> Number:
    """With as many digits as keep it from reading as nothing, as the whole, or as the limit that it missed."""
    decimals, edges = 1, (0, data.min_coverage, 1)
    if share is not None and share not in edges:
        while round(share, decimals + 2) in edges and decimals < 4:
            decimals += 1
    return Number(share, decimals, doubted, share=True)


def lone(value: float | None, unit: str = "", doubted: bool = False, uncertainty: float | None = None) -> Number:
    """A value that belongs to no series."""
    return Number(value, max(allowed_decimals(uncertainty, decimals_for([value], unit)), 0), doubted)


def measured(row: Row, unit: DisplayUnit, decimals: int, doubted: bool) -> Number:
    """Of a stored row with a value and an uncertainty, or an empty one."""
    decimals = max(allowed_decimals(unit.convert_spread(row.get("uncertainty")), decimals), 0)
    return Number(unit.convert(row.get("value")), decimals, doubted)


def is_doubted(data: ReportData, coverage: float | None, names: Iterable[str], months: Sequence[date]) -> bool:
    """For a value that rests on the named figures in those months."""
    failed = (data.failed(data.figures[name]) for name in names if name in data.figures)
    is_low = coverage is not None and coverage < data.min_coverage
    return is_low or any(checks.get(month) for checks in failed for month in months)


def display_unit(data: ReportData, name: str | None, stored: str | None) -> DisplayUnit:
    """For a figure's value in another table, whose unit need not be the one that the figure has today."""
    figure = data.figures.get(name or "")
    if figure and data.rows_of(FIGURES, "name", name)[0]["unit"] == stored:
        return data.unit(figure)
    if not figure and name in TOTAL_NAMES.values():
        return data.say.unit(stored or "")
    return DisplayUnit(data.say.unit_name(stored or ""))


def local(data: ReportData, time: datetime | None) -> datetime | None:
    return time and time.astimezone(data.timezone)
