"""The history of alerts."""

from datetime import date

from heatledger.core.tables import ALERTS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Column, Folded, Run, Section, Table, Text
from heatledger.reports.language.wording import month_after
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.ledger.tabulation import own_months

_MOST_OPEN = 12  # rows; the rest are folded


def build(data: ReportData, scope: Scope) -> Section | None:
    """Those whose trouble lasted into the period: the open ones first, and then the newest."""
    say, first, end = data.say, own_months(scope)[0], month_after(scope.month)
    is_latest = data.is_latest(scope.month)
    alerts = [
        row
        for row in data.rows(ALERTS)
        if (is_latest or (row["since"] or row["opened"]) < end) and first <= (row["closed"] or date.max)
    ]
    if not alerts:
        return None
    alerts.sort(key=lambda row: (row["closed"] is None, row["opened"]), reverse=True)
    columns = [Column(say("Alert"), words=True), Column(say("Opened")), Column(say("Closed"))]
    columns.append(Column(say("Finding"), words=True))
    rows = [_row(data, alert, is_latest) for alert in alerts]
    blocks: list[Block] = [Table(columns, rows[:_MOST_OPEN])]
    if more := rows[_MOST_OPEN:]:
        blocks.append(Folded(say.plural(len(more), "{n} more alert", "{n} more alerts"), [Table(columns, more)]))
    return Section("alerts", say("Alert history"), blocks)


def _row(data: ReportData, alert: Row, is_latest: bool) -> list[Run]:
    """An open alert's message has the latest values, which are not an earlier period's."""
    say, message = data.say, data.alert_message(alert)
    if not alert["closed"] and not is_latest:
        message = say(
            "In alert since {day}. The latest report has its values.",
            day=say.day_name(alert["since"] or alert["opened"]),
        )
    closed = say.day_name(alert["closed"]) if alert["closed"] else Text(say("Still open"), strong=True)
    return [alert["rule"], say.day_name(alert["opened"]), closed, message]
