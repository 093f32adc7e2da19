"""Each baseline's regression, with charts of its saving and its CUSUM."""

from heatledger.core.tables import BASELINE_TERMS, BASELINES
from heatledger.reports.document.blocks import Column
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.palette import BLUE
from heatledger.reports.workbook.cells import Number, Remark, Value
from heatledger.reports.workbook.charts import place_below, trend
from heatledger.reports.workbook.numbers import lone
from heatledger.reports.workbook.periods import Grid
from heatledger.reports.workbook.sheet import Sheet, SheetList, worded


def add_baselines(sheet_list: SheetList, data: ReportData, values: Grid, spreads: Grid) -> None:
    if not data.rows(BASELINES):
        return
    sheet = sheet_list.add(data.say("Baselines"), data.say("Baselines"))
    _fits(sheet, data)
    _terms(sheet, data)
    charted = [one for one in data.section("baseline") if one.kind in ("saving", "cusum") and data.is_known(one)]
    place_below(sheet, [trend(sheet, one.unit, values.series(one), BLUE, spreads.series(one)) for one in charted])


def _fits(sheet: Sheet, data: ReportData) -> None:
    say = data.say
    words = say("Baseline"), say("Figure"), say("From"), say("To"), say("Fitted by")
    numbers = say("Periods"), "R²", "CV(RMSE)", say("Bias"), say("p-value"), say("Autocorrelation")
    columns = [*worded(*words), *map(Column, numbers)]
    rows: list[list[Value]] = [
        [
            *(row["baseline"], row["figure"], row["first"], row["last"]),
            say("day") if row["per"] == "day" else say("month"),
            *(Number(row["periods"]), Number(row["r_squared"], 3)),
            *(Number(row[share], 1, share=True) for share in ("cv_rmse", "bias")),
            *(Number(row["model_p"], 3), Number(row["autocorrelation"], 2), Remark(say.stored(row["doubts"]))),
        ]
        for row in data.rows(BASELINES)
    ]
    sheet.table(say("Fits"), [*columns, Column(say("Doubts"), words=True)], rows)


def _terms(sheet: Sheet, data: ReportData) -> None:
    """In the stored units whatever the display's, since a temperature's zero would move the intercept."""
    say = data.say
    columns = worded(say("Baseline"), say("Term"), say("Unit"))
    columns += map(Column, (say("Coefficient"), say("Standard error"), say("p-value")))
    rows: list[list[Value]] = [
        [
            row["baseline"],
            say("Intercept") if row["term"] == "intercept" else row["term"],
            say.unit_name(row["unit"] or ""),
            *(lone(row["coefficient"]), lone(row["standard_error"]), Number(row["p_value"], 3)),
        ]
        for row in data.rows(BASELINE_TERMS)
    ]
    sheet.table(say("Terms, in the plant file's units"), columns, rows)
