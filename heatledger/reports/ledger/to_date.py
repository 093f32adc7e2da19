"""The foot of a table of months: the store's year, or the sum of the rows above while that would look ahead."""

import calendar
from collections.abc import Sequence
from datetime import date

from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import Cell, ReportData
from heatledger.reports.ledger.scope import Scope

_DECEMBER = 12


def is_whole_year(scope: Scope) -> bool:
    return scope.is_year or scope.month.month == _DECEMBER


def to_date(data: ReportData, figure: Figure, scope: Scope, counted: Sequence[date] | None = None) -> Cell | None:
    """The sum of its months, or of those `counted`. None for a mean or a ratio, which months do not add up to.

    A sensor errs the same way in every month, so the uncertainties add in full. A baseline's scatter does not, and
    its sum is given with none.
    """
    if figure.section == "comparison":
        own = {kind: data.figures[f"{figure.owner}.{kind}"] for kind in ("actual", "reference", "difference")}
        counted = [month for month in scope.months if data.is_known(own["difference"], [month])]
        if figure.kind == "percent":
            return _percentage(data, figure, scope, own)
    if not figure.is_total or figure.kind == "cusum":
        return None
    cells = {month: data.month(figure, month) for month in (scope.months if counted is None else counted)}
    known = {month: cell for month, cell in cells.items() if cell.value is not None}
    measured = sum((cell.share or 0) * _days(month) for month, cell in known.items())
    coverage = measured / sum(map(_days, scope.months))
    value = sum(cell.value or 0 for cell in known.values()) if known else None
    failed = [check for month in known for check in data.failed(figure).get(month, ())]
    if figure.section == "baseline":
        return _without_spread(data, figure, scope, (value, coverage), failed)
    uncertainty = sum(cell.uncertainty or 0 for cell in known.values())
    return data.cell(figure, (value, coverage, uncertainty), failed, data.decimals(figure, scope.month))


def _percentage(data: ReportData, figure: Figure, scope: Scope, own: dict[str, Figure]) -> Cell | None:
    side = "actual" if figure.method.endswith("actual") else "reference"
    difference, base = to_date(data, own["difference"], scope), to_date(data, own[side], scope)
    if not (difference and base and base.value) or difference.value is None:
        return None
    failed = [check for month in scope.months for check in data.failed(figure).get(month, ())]
    return _without_spread(data, figure, scope, (100 * difference.value / base.value, difference.share), failed)


def _without_spread(
    data: ReportData, figure: Figure, scope: Scope, measured: tuple[float | None, float | None], failed: list[str]
) -> Cell:
    """With the digits of its least certain month."""
    largest = max(data.month(figure, month).uncertainty or 0 for month in scope.months)
    cell = data.cell(figure, (*measured, largest), failed, data.decimals(figure, scope.month))
    return cell._replace(uncertainty=None, spread="")


def _days(month: date) -> int:
    return calendar.monthrange(month.year, month.month)[1]
