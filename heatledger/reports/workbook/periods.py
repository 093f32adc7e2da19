"""Every figure by month and year, with its coverage, its uncertainty and the reasons for its marks."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from heatledger.assets import kinds
from heatledger.reports.document.blocks import MARK, Column
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import Cell, ReportData
from heatledger.reports.workbook import sheet as limits
from heatledger.reports.workbook.cells import Month, Number, Value
from heatledger.reports.workbook.charts import Series
from heatledger.reports.workbook.numbers import column_of, coverage_of, month_cells, uncertainty_of, value_of
from heatledger.reports.workbook.sheet import SheetList, header_text

_Shown = Callable[[Figure, Cell], Number]


@dataclass(frozen=True)
class Grid:
    """Where each figure's months stand, as its sheet, its header's row and its column, so that charts can use them."""

    data: ReportData
    shown: _Shown
    places: dict[str, tuple[str, int, int]]

    def series(self, figure: Figure) -> Series:
        values = [self.shown(figure, cell) for cell in month_cells(self.data, figure, self.data.months)]
        return Series(*self.places[figure.name], header_text(column_of(figure)), self.data.months, values)


def detail_of(figure: Figure) -> int:
    return kinds()[figure.section].display.detail if figure.section in kinds() else 0


def in_order(data: ReportData) -> list[Figure]:
    """Return the few figures that sum the plant up, and then the many."""
    return sorted(data.figures.values(), key=detail_of)


def add_periods(sheet_list: SheetList, data: ReportData) -> tuple[Grid, Grid]:
    """Returns where the monthly values are, and where their uncertainties."""
    say = data.say
    add = partial(_add, sheet_list, data)
    measured = say("Values are those of the measured time, never scaled up. An empty cell is unknown.")
    values = add(say("Monthly"), say("Figures by month"), measured, value_of, years=False)
    ratios = say("A ratio is a ratio of sums, over the months in which all its inputs are known.")
    add(say("Yearly"), say("Figures by year"), ratios, value_of, months=False)
    add(
        say("Coverage"),
        say("Coverage of each figure"),
        say("The share of each month and year that was measured."),
        lambda _, cell: coverage_of(data, cell.share, bool(cell.doubt) and cell.value is not None),
        units=False,
    )
    spread = say("One standard deviation, in the figure's unit. An empty cell means that none is worked out.")
    return values, add(say("Uncertainty"), say("Uncertainty of each figure"), spread, uncertainty_of)


def add_marks(sheet_list: SheetList, data: ReportData) -> None:
    """A mark is only a format, so this is where a filter or a formula finds it."""
    say = data.say
    rows: list[list[Value]] = [
        [Month(month), figure.name, value_of(figure, cell), figure.unit, coverage_of(data, cell.share), cell.doubt]
        for figure in in_order(data)
        for month, cell in zip(data.months, month_cells(data, figure, data.months), strict=True)
        if cell.doubt and cell.value is not None
    ]
    if rows:
        columns = [Column(say("Month"), words=True), Column(say("Figure"), words=True), Column(say("Value"))]
        columns += [Column(say("Unit"), words=True), Column(say("Coverage")), Column(say("Why"), words=True)]
        sheet_list.add(say("Marks"), say("Why a month's figure is marked {mark}", mark=MARK)).listing(columns, rows)


def _add(
    sheet_list: SheetList,
    data: ReportData,
    name: str,
    title: str,
    note: str,
    shown: _Shown,
    months: bool = True,
    years: bool = True,
    units: bool = True,
) -> Grid:
    """Figures beyond a sheet's last column go on in another sheet."""
    say, grid, figures = data.say, Grid(data, shown, {}), in_order(data)
    room = limits.MOST_COLUMNS - 1
    for start in range(0, len(figures), room):
        own = figures[start : start + room]
        sheet = sheet_list.add(name, title, note)
        if len(figures) > room:
            sheet.note(say("There are more figures than a sheet has columns, so they take several sheets."))
        columns = [column_of(figure) if units else Column(figure.name) for figure in own]
        grid.places.update({figure.name: (sheet.name, sheet.at + 1, at) for at, figure in enumerate(own, 1)})
        first = Column(say("Month") if months else say("Year"), words=True)
        sheet.listing([first, *columns], _months(data, own, shown) if months else (), filtered=False)
        for year in data.years if years else ():
            sheet.row([year, *(shown(figure, data.year(figure, year)) for figure in own)], total=months)
    return grid


def _months(data: ReportData, figures: list[Figure], shown: _Shown) -> Iterator[list[Value]]:
    for months in data.years.values():
        for month in months:
            yield [Month(month), *(shown(figure, data.month(figure, month, months[-1])) for figure in figures)]
