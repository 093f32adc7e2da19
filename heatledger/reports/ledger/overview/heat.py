"""Where the month's heat went, and what kept recovery from its target."""

from heatledger.reports.document.blocks import MARK, Paragraph, Section
from heatledger.reports.ledger.charts.months import side_by_side
from heatledger.reports.ledger.overview.sankey import sankey
from heatledger.reports.ledger.overview.waterfall import waterfalls
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope


def build(data: ReportData, scope: Scope) -> Section | None:
    say = data.say
    steps = waterfalls(data, scope.month)
    charts = list(filter(None, [sankey(data, scope.month), *steps]))
    blocks = side_by_side(charts)
    if steps:
        words = say(
            "The target is what a pinch study's streams could recover with storage. Timing is what only storage could "
            "win, and fouling what clean exchangers would add. Structure is the rest: matches that are missing or too "
            "small. A step upwards means that the plant did better than the study assumes, as by a closer approach."
        )
        blocks.append(Paragraph([words], "aside"))
    if any(MARK in text for chart in charts for marks in chart.layers for text in marks.texts):
        blocks.append(Paragraph([f"{MARK} {say('Low coverage or failed check')}"], "aside"))
    title = say("Where the heat went in {month}", month=say.month_name(scope.month))
    return Section("heat", title, blocks) if blocks else None
