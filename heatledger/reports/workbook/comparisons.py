"""A sheet for each comparison: a row a month, the years' totals, and charts of both sides and of their difference."""

from heatledger.reports.document.blocks import Column
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.palette import BLUE, GREY, ORANGE
from heatledger.reports.workbook.cells import Month, Number, Value
from heatledger.reports.workbook.charts import Series, bars, place_beside
from heatledger.reports.workbook.numbers import column_of, coverage_of, month_cells, value_of
from heatledger.reports.workbook.sheet import SheetList, header_text

MOST_SHEETS = 60  # each holds a file open until the end, and macOS allows a process 256
_KINDS = ("actual", "reference", "difference", "percent")


def add_comparisons(sheet_list: SheetList, data: ReportData) -> None:
    say = data.say
    known = [(name, own) for name, own in data.owners("comparison").items() if any(map(data.is_known, own.values()))]
    for name, figures in known[:MOST_SHEETS]:
        _add(sheet_list, data, name, figures)
    if len(known) > MOST_SHEETS:
        sheet_list.omissions.append(
            say("Only the first {n} comparisons have a sheet. The others are among the monthly figures.", n=MOST_SHEETS)
        )


def _add(sheet_list: SheetList, data: ReportData, name: str, figures: dict[str, Figure]) -> None:
    say = data.say
    own = actual, _, difference, percent = [figures[kind] for kind in _KINDS]
    parts = summed if len(summed := data.parts(actual)) > 1 else []
    title = say("Comparison {name}", name=name)
    sheet = sheet_list.add(
        title,
        say("{name}: actual against reference", name=name),
        *(f"{figure.label}: {say.stored(figure.method)}" for figure in own),
    )
    sheet.note(say("A year counts only the months in which both sides are known."))
    columns = [*map(column_of, parts), *(Column(figure.label, figure.unit) for figure in own)]
    values = [[value_of(one, cell) for cell in month_cells(data, one, data.months)] for one in (*parts, *own)]
    shares = [coverage_of(data, cell.share) for cell in month_cells(data, difference, data.months)]
    top = sheet.at + 1
    rows = zip(map(Month, data.months), *values, shares, strict=True)
    sheet.listing([Column(say("Month"), words=True), *columns, Column(say("Coverage"))], rows, filtered=False)
    for year in data.years:
        totals: list[Value] = [_part_total(data, part, difference, year) for part in parts]
        totals += [value_of(figure, data.year(figure, year)) for figure in own]
        label = say("Total {year}", year=year)
        sheet.row([label, *totals, coverage_of(data, data.year(difference, year).share)], total=True)
    ours, theirs, gap, share = [
        Series(sheet.name, top, at, header_text(column), data.months, numbers)
        for at, (column, numbers) in enumerate(zip(columns, values, strict=True), 1)
    ][len(parts) :]
    charts = [
        bars(sheet, say("Actual and reference"), actual.unit, [(ours, BLUE), (theirs, ORANGE)]),
        bars(sheet, difference.label, difference.unit, [(gap, GREY)]),
        bars(sheet, percent.label, percent.unit, [(share, GREY)]),
    ]
    place_beside(sheet, charts, top + 1, len(columns) + 2)


def _part_total(data: ReportData, part: Figure, difference: Figure, year: int) -> Number:
    """Empty if the part's year has months that the comparison's lacks, since the row would then not add up."""
    same = all(data.is_known(part, [month]) == data.is_known(difference, [month]) for month in data.years[year])
    return value_of(part, data.year(part, year)) if same else Number(None)
