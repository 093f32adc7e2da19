"""The foot of a table of months: the store's year, or its total to date while the year would look ahead."""

from heatledger.core.tables import TO_DATE
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import Cell, ReportData
from heatledger.reports.ledger.scope import Scope

_DECEMBER = 12


def is_whole_year(scope: Scope) -> bool:
    return scope.is_year or scope.month.month == _DECEMBER


def to_date(data: ReportData, figure: Figure, scope: Scope, comparison: str | None = None) -> Cell | None:
    """Return None for a mean or a ratio. With `comparison`, only the months in which that is known count."""
    rows = data.rows_of(TO_DATE, "name", figure.name)
    row = next((row for row in rows if (row["period"], row["comparison"]) == (scope.months[-1], comparison)), None)
    if row is None:
        return None
    comparison = figure.owner if figure.section == "comparison" else comparison
    needed = [figure, data.figures[f"{comparison}.difference"]] if comparison else [figure]
    counted = [
        month
        for month in scope.months
        if figure.kind == "percent" or all(data.is_known(each, [month]) for each in needed)
    ]
    failed = [check for month in counted for check in data.failed(figure).get(month, ())]
    unit, spread = data.unit(figure), row["uncertainty"]
    # A sum that has no uncertainty of its own gets the digits of its least certain month.
    digits = (
        unit.convert_spread(spread)
        if spread
        else max(data.month(figure, month).uncertainty or 0 for month in scope.months)
    )
    cell = data.cell(
        figure, (unit.convert(row["value"]), row["coverage"], digits), failed, data.decimals(figure, scope.month)
    )
    return cell if spread else cell._replace(uncertainty=None, spread="")
