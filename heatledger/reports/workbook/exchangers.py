"""Each exchanger's state and forecast, its clean reference, its cleanings, and a chart of its condition."""

from heatledger.core.tables import CLEAN_REFERENCES, CLEANINGS, FORECASTS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Column
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.fouling import limit_of, remark
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.palette import BLUE
from heatledger.reports.workbook.cells import Number, Remark, Value
from heatledger.reports.workbook.charts import place_below, trend
from heatledger.reports.workbook.numbers import lone
from heatledger.reports.workbook.periods import Grid
from heatledger.reports.workbook.sheet import Sheet, SheetList, worded

_CHARTED = ("cleanliness", "ua", "heat")  # the first of them that is known


def add_exchangers(sheet_list: SheetList, data: ReportData, values: Grid, spreads: Grid) -> None:
    say, owners = data.say, data.owners("exchanger")
    charted = [figure for figures in owners.values() if (figure := _condition(data, figures))]
    if not charted:
        return
    note = say("Their figures are on the monthly and daily sheets. The charts' error bars are one standard deviation.")
    sheet = sheet_list.add(say("Exchangers"), say("Exchangers"), note)
    _forecasts(sheet, data)
    _references(sheet, data)
    _cleanings(sheet, data)
    place_below(sheet, [trend(sheet, one.unit, values.series(one), BLUE, spreads.series(one)) for one in charted])


def _condition(data: ReportData, figures: dict[str, Figure]) -> Figure | None:
    return next((figures[kind] for kind in _CHARTED if kind in figures and data.is_known(figures[kind])), None)


def _forecasts(sheet: Sheet, data: ReportData) -> None:
    say, heat = data.say, data.say.unit("MWh")
    columns = [
        *worded(say("Exchanger"), say("As of"), say("Last cleaned")),
        Column(say("Cleanliness, as fitted"), "%"),
        Column(say("Heat lost a day"), heat.text),
        Column(say("Cost a day")),
        *worded(say("Currency"), say("Limit"), say("Reaches its limit")),
        *worded(say("Earliest (90 % range)"), say("Latest (90 % range)")),
        *worded(say("Best day to clean"), say("Remark")),
    ]
    rows: list[list[Value]] = []
    for row in data.rows(FORECASTS):
        doubted = _is_doubted(data, row, "as_of")
        state = [Number(row["cleanliness"], 1, doubted), lone(heat.convert(row["lost_heat"]), doubted=doubted)]
        cost: list[Value] = [lone(row["lost_cost"], doubted=doubted), row["currency"], _limit(data, row)]
        ahead = [row[day] for day in ("limit_day", "earliest", "latest", "best_cleaning")]
        rows.append(
            [
                row["exchanger"],
                row["as_of"],
                row["last_cleaned"],
                *state,
                *cost,
                *ahead,
                Remark(remark(data, row)),
            ]
        )
    sheet.table(say("What lies ahead"), columns, rows)


def _limit(data: ReportData, forecast: Row) -> str:
    return limit_of(data.say, forecast["fouling_limit"])[2] if forecast["fouling_limit"] else ""


def _references(sheet: Sheet, data: ReportData) -> None:
    say, ua = data.say, data.say.unit("kW/K")
    columns = worded(say("Exchanger"), say("From"), say("To"))
    columns += [Column(say("Clean UA"), ua.text), Column(say("Reynolds exponent")), Column(say("Steady running"), "h")]
    rows: list[list[Value]] = [
        [
            *(row["exchanger"], row["first"], row["last"]),
            *(lone(ua.convert(row["ua"])), Number(row["exponent"], 2), Number(row["hours"], 1)),
            Remark(say.stored(row["basis"])),
        ]
        for row in data.rows(CLEAN_REFERENCES)
    ]
    sheet.table(say("Clean references"), [*columns, Column(say("Basis"), words=True)], rows)


def _cleanings(sheet: Sheet, data: ReportData) -> None:
    say = data.say
    columns = worded(say("Exchanger"), say("Day"), say("Source"))
    columns += [Column(say("Cleanliness before"), "%"), Column(say("Cleanliness after"), "%")]
    rows: list[list[Value]] = [
        [
            *(row["exchanger"], row["day"], say("declared") if row["source"] == "declared" else say("found")),
            *(Number(row[side], 1, _is_doubted(data, row, "day")) for side in ("before", "after")),
        ]
        for row in data.rows(CLEANINGS)
    ]
    sheet.table(say("Cleanings"), columns, rows)


def _is_doubted(data: ReportData, row: Row, day: str) -> bool:
    """Whether a check of the exchanger's cleanliness failed in the month of that day."""
    figure = data.figures.get(f"{row['exchanger']}.cleanliness")
    return bool(figure and row[day] and data.failed(figure).get(row[day].replace(day=1)))
