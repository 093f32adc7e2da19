"""Energy, emissions and cost by meter."""

from collections import defaultdict

from heatledger.reports.document.blocks import Block, Folded, Heading, Section
from heatledger.reports.ledger.charts.months import bars, side_by_side
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import by_month, by_owner, known, metered, section_of

_MOST_OPEN = 4  # meters whose own tables stand open


def build(data: ReportData, scope: Scope) -> Section | None:
    """All meters in one table, and then each by month."""
    say, figures = data.say, known(data, scope.months, data.section("meter"))
    meters: dict[str, list[Figure]] = defaultdict(list)
    for figure in figures:
        meters[figure.owner].append(figure)
    blocks = by_owner(data, scope, say("Meter"), figures) if len(meters) > 1 else []
    tables: list[Block] = []
    charts = []
    for name, own in meters.items():
        charts.append(bars(data, scope, say("{name}: {figure}", name=name, figure=own[0].label), own[0]))
        tables += [Heading(name), *by_month(data, scope, [*metered(data, own[0]), *own])]
    if len(meters) > _MOST_OPEN:
        tables = [Folded(say("Each meter by month"), tables, printed=False)]
    return section_of("meters", say("Meters"), [*blocks, *side_by_side(charts), *tables])
