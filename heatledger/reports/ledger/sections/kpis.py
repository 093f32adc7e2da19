"""The plant's own indicators."""

from heatledger.reports.ledger.charts.months import bars, side_by_side
from heatledger.reports.ledger.document import Section
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import MOST_COLUMNS, by_month, formulas, known, section_of


def build(book: ReportData, scope: Scope) -> Section | None:
    figures = known(book, scope.months, book.section("kpi"))
    blocks = side_by_side(bars(book, scope, figure.name, figure) for figure in figures)
    for first in range(0, len(figures), MOST_COLUMNS):
        some = figures[first : first + MOST_COLUMNS]
        blocks += [*by_month(book, scope, some), formulas(book, some)]
    return section_of("kpis", book.say("KPIs"), blocks)
