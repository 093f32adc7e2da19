"""Boilers and engines: fuel in, and heat or electricity out."""

from heatledger.reports.document.blocks import Block, Heading, Section
from heatledger.reports.ledger.charts.months import bars, side_by_side
from heatledger.reports.ledger.charts.trends import trend
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import by_month, section_of

_TRENDS = ("efficiency", "efficiency_by_losses", "stack_loss", "excess_air")


def build(data: ReportData, scope: Scope) -> Section | None:
    say = data.say
    blocks: list[Block] = []
    for section, output in (("boiler", "heat"), ("engine", "electricity")):
        for name, own in data.owners(section).items():
            if table := by_month(data, scope, sorted(own.values(), key=lambda figure: not figure.is_total)):
                charts = [trend(data, scope, figure) for kind, figure in own.items() if kind in _TRENDS]
                if output in own:
                    charts.insert(0, bars(data, scope, say("Output against fuel"), own[output], own["fuel"]))
                blocks += [Heading(name), *side_by_side(charts), *table]
    return section_of("converters", say("Boilers and engines"), blocks)
