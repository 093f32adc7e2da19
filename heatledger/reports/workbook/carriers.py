"""Energy, primary energy, CO2 and cost by energy carrier, as a list that a pivot table can take."""

from heatledger.core.tables.overview import CARRIER_SHARES, CARRIERS
from heatledger.reports.ledger.document import Column
from heatledger.reports.ledger.figure import label_of
from heatledger.reports.ledger.report_data import ReportData, Row
from heatledger.reports.workbook.cells import Month, Number, Value
from heatledger.reports.workbook.numbers import coverage_of, is_doubted, lone
from heatledger.reports.workbook.sheet import Binder, worded


def add_carriers(binder: Binder, book: ReportData) -> None:
    """The years first, and then the months. The totals have no row, so that a sum counts nothing twice."""
    say = book.say
    shares = [row for row in book.rows(CARRIER_SHARES) if row["carrier"] is not None]
    if all(row["value"] is None for row in shares):
        return
    ends = {months[-1] for months in book.years.values()}
    kept = [row for row in shares if row["span"] == "year" and row["month"] in ends]
    kept += [row for row in shares if row["span"] == "month"]
    columns = [
        *worded(say("Year"), say("Month"), say("Quantity"), say("Carrier")),
        *(Column(say("Value")), *worded(say("Unit")), Column(say("Share"), "%"), Column(say("Coverage"))),
    ]
    note = say("A row with no month sums that year's months in this list, and its coverage is a share of those.")
    binder.add(say("Carriers"), say("Shares by energy carrier"), note).listing(columns, (_row(book, r) for r in kept))


def _row(book: ReportData, row: Row) -> list[Value]:
    month, is_year, unit = row["month"], row["span"] == "year", book.say.unit(row["unit"] or "")
    months = book.years[month.year] if is_year else [month]
    figures = {f"{one['meter']}.{row['quantity']}": one["carrier"] for one in book.rows(CARRIERS) if one["in_shares"]}
    doubted = is_doubted(book, row["coverage"], (name for name in figures if figures[name] == row["carrier"]), months)
    # A share rests on every carrier.
    peers = book.rows_of(CARRIER_SHARES, "month", month)
    alike = (peer for peer in peers if all(peer[key] == row[key] for key in ("span", "quantity", "unit")))
    share_doubted = is_doubted(book, min(peer["coverage"] or 0 for peer in alike), figures, months)
    return [
        *(month.year, None if is_year else Month(month), label_of(book.say, row["quantity"]), row["carrier"]),
        lone(unit.convert(row["value"]), doubted=doubted, uncertainty=unit.convert_spread(row["uncertainty"])),
        *(unit.text, Number(row["share"], 1, share_doubted), coverage_of(book, row["coverage"])),
    ]
