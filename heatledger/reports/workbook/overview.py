"""The whole plant's heat, month by month, and what is worth doing."""

from datetime import date

from heatledger.assets import action_words
from heatledger.core.messages import phrase
from heatledger.core.tables.overview import ACTIONS, HEAT_TOTALS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Block, Column, Items
from heatledger.reports.language.wording import decimals_for
from heatledger.reports.ledger.overview.terms import figures_in, open_questions, what_was_summed
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.palette import BLUE, GREEN, ORANGE
from heatledger.reports.workbook.cells import Month, Number, Value
from heatledger.reports.workbook.charts import ROWS, Series, bars, place_beside
from heatledger.reports.workbook.numbers import coverage_of, is_doubted, lone, measured
from heatledger.reports.workbook.sheet import SheetList, header_text, worded

_TOTALS = {
    "bought": (phrase("Heat bought"), ORANGE),
    "recovered": (phrase("Heat recovered"), BLUE),
    "recoverable": (phrase("Heat recoverable"), GREEN),
}


def add_overview(sheet_list: SheetList, data: ReportData) -> None:
    say, unit = data.say, data.say.unit("MWh")
    stored = {(row["total"], row["span"], row["month"]): row for row in data.rows(HEAT_TOTALS)}
    known = {row["total"] for row in stored.values() if row["value"] is not None}
    totals = [total for total in _TOTALS if total in known]
    if not totals:
        return
    decimals = decimals_for(unit.convert(row["value"]) for row in stored.values() if row["span"] == "month")

    def cells(span: str, months: list[date]) -> list[Number]:
        rows = [stored.get((total, span, months[-1]), {}) for total in totals]
        values = [
            measured(row, unit, decimals, is_doubted(data, row.get("coverage"), figures_in(data, total), months))
            for total, row in zip(totals, rows, strict=True)
        ]
        return [*values, *(coverage_of(data, row.get("coverage")) for row in rows)]

    columns = [Column(say(_TOTALS[total][0]), unit.text) for total in totals]
    shares = [Column(say("{total}: coverage", total=column.label)) for column in columns]
    rows = [cells("month", [month]) for month in data.months]
    doubts = _sentences(open_questions(data))
    sheet = sheet_list.add(say("Overview"), say("The whole plant's heat"), *doubts)
    top = sheet.at + 1
    lines: list[list[Value]] = [[Month(month), *row] for month, row in zip(data.months, rows, strict=True)]
    sheet.listing([*worded(say("Month")), *columns, *shares], lines, filtered=False)
    for year, months in data.years.items():
        sheet.row([say("Total {year}", year=year), *cells("year", months)], total=True)
    sheet.at += max(1, top + 2 + ROWS - sheet.at)  # below the chart
    for sentence in _sentences(what_was_summed(data)):
        sheet.note(sentence)
    series = [
        (Series(sheet.name, top, at + 1, header_text(columns[at]), data.months, [row[at] for row in rows]), colour)
        for at, (_, colour) in enumerate(map(_TOTALS.__getitem__, totals))
    ]
    place_beside(sheet, [bars(sheet, say("Heat by month"), unit.text, series)], top + 1, 2 * len(totals) + 1)


def add_actions(sheet_list: SheetList, data: ReportData) -> None:
    """The latest month's first, each month's in their stored order."""
    say, heat = data.say, data.say.unit("MWh")
    actions = sorted(data.rows(ACTIONS), key=lambda row: -row["month"].toordinal())
    if not actions:
        return
    sheet = sheet_list.add(
        say("Actions"),
        say("What was worth doing at the end of each month"),
        say("If the plant runs on as in the twelve months up to then. Money is before what the action costs."),
        say("For sensors and readings, heat and money are in doubt, and are no saving."),
        say("A cleaning wins less than this, as the exchanger fouls again."),
        say("Savings may overlap, so do not add them up."),
    )
    columns = [
        *worded(say("Month"), say("Rank"), say("Action"), say("Subject")),
        *(Column(say("Money a year")), Column(say("Cost of a cleaning")), *worded(say("Currency"))),
        *(Column(say("Heat a year"), heat.text), Column(say("Uncertainty"), heat.text)),
        *(Column(say("Store volume"), say.unit("m3").text), Column(say("Measured days")), *worded(say("Figure"))),
    ]
    sheet.listing(columns, (_action(data, row) for row in actions))


def _action(data: ReportData, row: Row) -> list[Value]:
    say, heat = data.say, data.say.unit("MWh")
    doubted = is_doubted(data, row["coverage"], [row["figure"]], [row["month"]])
    spread = row["uncertainty"]
    money_spread = spread * row["price"] if spread and row["price"] else None
    return [
        *(Month(row["month"]), row["rank"], say(action_words()[row["action"]].short), row["subject"]),
        *(lone(row["money"], doubted=doubted, uncertainty=money_spread), lone(row["outlay"]), row["currency"]),
        lone(heat.convert(row["heat"]), doubted=doubted, uncertainty=heat.convert_spread(spread)),
        *(lone(heat.convert_spread(spread)), lone(say.unit("m3").convert(row["volume"]))),
        *(Number(row["days"]), row["figure"]),
    ]


def _sentences(blocks: list[Block]) -> list[str]:
    items = (item for block in blocks if isinstance(block, Items) for item in block.items)
    return ["".join(run if isinstance(run, str) else run.text for run in item) for item in items]
