"""A sheet for each kind of asset that has a section of its own in the report."""

from heatledger.assets import kinds_as_shown
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.palette import BLUE
from heatledger.reports.workbook.charts import place_below, trend
from heatledger.reports.workbook.exchangers import add_exchangers
from heatledger.reports.workbook.periods import Grid
from heatledger.reports.workbook.sheet import SheetList

_OWN_SHEETS = {"exchanger": add_exchangers}


def add_assets(sheet_list: SheetList, data: ReportData, values: Grid, spreads: Grid) -> None:
    """Chart the figures that a kind declares a trend for."""
    say = data.say
    note = say("Their figures are on the monthly and daily sheets. The charts' error bars are one standard deviation.")
    for kind in kinds_as_shown():
        if kind.kind in _OWN_SHEETS:
            _OWN_SHEETS[kind.kind](sheet_list, data, values, spreads)
        elif charted := [one for one in data.section(kind.kind) if one.declared.trend and data.is_known(one)]:
            sheet = sheet_list.add(say(kind.display.title), say(kind.display.title), note)
            place_below(
                sheet, [trend(sheet, one.unit, values.series(one), BLUE, spreads.series(one)) for one in charted]
            )
