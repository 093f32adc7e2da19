"""The heat and mass of each stream."""

from heatledger.reports.document.blocks import Folded, Section
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import by_figure, by_owner

_MOST_OPEN = 16  # rows


def build(data: ReportData, scope: Scope) -> Section | None:
    say, figures = data.say, data.section("stream")
    if not (blocks := by_owner(data, scope, say("Stream"), figures)):
        return None
    if (count := len({figure.owner for figure in figures})) > _MOST_OPEN:
        blocks = [Folded(say.plural(count, "{n} stream", "{n} streams"), blocks)]
    if scope.is_year:
        blocks.append(Folded(say("By month"), [by_figure(data, scope, figures)], printed=False))
    return Section("streams", say("Streams"), blocks)
