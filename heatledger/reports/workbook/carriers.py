"""Energy, primary energy, CO2 and cost by energy carrier, as a list that a pivot table can take."""

from heatledger.assets.meter.asset import Meter
from heatledger.core.tables.overview import CARRIER_SHARES, CARRIERS
from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import Column
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.workbook.cells import Month, Number, Value
from heatledger.reports.workbook.numbers import coverage_of, is_doubted, lone
from heatledger.reports.workbook.sheet import SheetList, worded


def add_carriers(sheet_list: SheetList, data: ReportData) -> None:
    """The years first, and then the months. The totals have no row, so that a sum counts nothing twice."""
    say = data.say
    shares = [row for row in data.rows(CARRIER_SHARES) if row["carrier"] is not None]
    if all(row["value"] is None for row in shares):
        return
    ends = {months[-1] for months in data.years.values()}
    kept = [row for row in shares if row["span"] == "year" and row["month"] in ends]
    kept += [row for row in shares if row["span"] == "month"]
    columns = [
        *worded(say("Year"), say("Month"), say("Quantity"), say("Carrier")),
        *(Column(say("Value")), *worded(say("Unit")), Column(say("Share"), "%"), Column(say("Coverage"))),
    ]
    note = say("A row with no month sums that year's months in this list, and its coverage is a share of those.")
    sheet_list.add(say("Carriers"), say("Shares by energy carrier"), note).listing(
        columns, (_row(data, r) for r in kept)
    )


def _row(data: ReportData, row: Row) -> list[Value]:
    month, is_year, unit = row["month"], row["span"] == "year", data.say.unit(row["unit"] or "")
    months = data.years[month.year] if is_year else [month]
    figures = {f"{one['meter']}.{row['quantity']}": one["carrier"] for one in data.rows(CARRIERS) if one["in_shares"]}
    doubted = is_doubted(data, row["coverage"], (name for name in figures if figures[name] == row["carrier"]), months)
    # A share rests on every carrier.
    peers = data.rows_of(CARRIER_SHARES, "month", month)
    alike = (peer for peer in peers if all(peer[key] == row[key] for key in ("span", "quantity", "unit")))
    share_doubted = is_doubted(data, min(peer["coverage"] or 0 for peer in alike), figures, months)
    return [
        *(
            month.year,
            None if is_year else Month(month),
            data.say(Meter.figure_kinds[row["quantity"]].label),
            row["carrier"],
        ),
        lone(unit.convert(row["value"]), doubted=doubted, uncertainty=unit.convert_spread(row["uncertainty"])),
        *(unit.text, Number(row["share"], 1, share_doubted), coverage_of(data, row["coverage"])),
    ]
