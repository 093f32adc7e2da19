"""What needs a look: alerts, failed checks, and readings that were not taken as they came."""

from datetime import date

from heatledger.core.tables import ALERTS, QUALITY
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Column
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.workbook.cells import Month, Number, Value
from heatledger.reports.workbook.numbers import display_unit, local, lone
from heatledger.reports.workbook.sheet import SheetList, worded


def add_alerts(sheet_list: SheetList, data: ReportData) -> None:
    """The open ones first, and then the newest."""
    say = data.say
    alerts = sorted(data.rows(ALERTS), key=lambda row: (row["closed"] is None, row["opened"]), reverse=True)
    if alerts:
        columns = [
            *worded(say("Rule"), say("State"), say("Since"), say("Opened"), say("Closed"), say("Figure")),
            *(Column(say("Value")), Column(say("Normal or limit")), *worded(say("Unit"))),
            *(Column(say("Cost a day")), *worded(say("Unit of cost"), say("Message"))),
        ]
        sheet_list.add(say("Alerts"), say("Alerts")).listing(columns, (_alert(data, row) for row in alerts))


def add_checks(sheet_list: SheetList, data: ReportData) -> None:
    say = data.say
    if data.failures:
        rows: list[list[Value]] = [
            [Month(row["month"]), row["subject"], say.stored(row["kind"]), say.stored(row["message"])]
            for row in data.failures
        ]
        sheet = sheet_list.add(say("Checks"), say("Failed checks"))
        sheet.listing(worded(say("Month"), say("Subject"), say("Check"), say("Message")), rows)


def add_quality(sheet_list: SheetList, data: ReportData) -> None:
    say = data.say
    rows: list[list[Value]] = [
        [
            *(Month(row["month"]), row["tag"], say.stored(row["effect"]), say.stored(row["reason"])),
            *(Number(row["readings"]), local(data, row["first"]), local(data, row["last"])),
        ]
        for row in data.rows(QUALITY)
        if row["effect"] != "used"
    ]
    if rows:
        columns = worded(say("Month"), say("Tag"), say("Effect"), say("Reason"))
        columns += [Column(say("Readings")), *worded(say("First"), say("Last"))]
        sheet_list.add(say("Readings"), say("Readings that were rejected, replaced or flagged")).listing(columns, rows)


def _alert(data: ReportData, row: Row) -> list[Value]:
    say, figure = data.say, data.figures.get(row["figure"])
    unit = display_unit(data, row["figure"], row["unit"])
    cost = say.unit(row["cost_unit"] or "")
    first, last = (row["since"] or row["opened"]).replace(day=1), row["closed"] or date.max
    failed = data.failed(figure) if figure else {}
    doubted = any(checks and first <= month <= last for month, checks in failed.items())
    return [
        *(row["rule"], say("closed") if row["closed"] else say("open")),
        *(row["since"], row["opened"], row["closed"], row["figure"]),
        *(
            lone(unit.convert(row["value"]), unit.text, doubted),
            lone(unit.convert(row["normal"]), unit.text),
            unit.text,
        ),
        lone(cost.convert(row["cost_per_day"]), doubted=doubted),
        None if row["cost_per_day"] is None else cost.text,
        say.stored(row["message"], not unit.offset if figure else None),
    ]
