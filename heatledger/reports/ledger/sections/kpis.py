"""The plant's own indicators."""

from heatledger.reports.document.blocks import Section
from heatledger.reports.ledger.charts.months import bars, side_by_side
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import MOST_COLUMNS, by_month, formulas, known, section_of


def build(data: ReportData, scope: Scope) -> Section | None:
    figures = known(data, scope.months, data.section("kpi"))
    blocks = side_by_side(bars(data, scope, figure.name, figure) for figure in figures)
    for first in range(0, len(figures), MOST_COLUMNS):
        some = figures[first : first + MOST_COLUMNS]
        blocks += [*by_month(data, scope, some), formulas(data, some)]
    return section_of("kpis", data.say("KPIs"), blocks)
