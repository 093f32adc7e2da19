"""Energy, primary energy, CO2 and cost by energy carrier: their shares, and a row a month."""

from collections.abc import Sequence
from datetime import date

from heatledger.assets.meter.asset import Meter
from heatledger.core.tables.overview import CARRIER_SHARES, CARRIERS
from heatledger.core.tables.table import Row
from heatledger.reports.document.axes import month_span, time_axis, value_axis
from heatledger.reports.document.blocks import Block, Column, Folded, Paragraph, Run, Section, Table, Text
from heatledger.reports.document.drawing import Chart
from heatledger.reports.ledger.charts.months import Point, boxes, month_flags, side_by_side
from heatledger.reports.ledger.overview.amounts import cell_of, decimals_of, failures
from heatledger.reports.ledger.report_data import Cell, ReportData
from heatledger.reports.ledger.scope import Scope
from heatledger.reports.palette import BLUE, GREEN, GREY, ORANGE, PURPLE, SKY

_COLOURS = (BLUE, ORANGE, GREEN, PURPLE, SKY, GREY)
_Quantity = tuple[str, str]  # and its unit


class _Shares:
    """The carrier None is the total."""

    def __init__(self, data: ReportData, scope: Scope) -> None:
        self.data, self.scope = data, scope
        self.meters: dict[str, list[str]] = {}
        for row in data.rows_of(CARRIERS, "in_shares", True):
            self.meters.setdefault(row["carrier"], []).append(row["meter"])
        self.rows: dict[_Quantity, dict[tuple[str | None, date, str], Row]] = {}
        for row in (row for month in scope.charted for row in data.rows_of(CARRIER_SHARES, "month", month)):
            self.rows.setdefault((row["quantity"], row["unit"]), {})[row["carrier"], row["month"], row["span"]] = row
        self.decimals = {
            quantity: decimals_of(data, (row for row in own.values() if row["span"] == "month"), quantity[1])
            for quantity, own in self.rows.items()
        }

    def carriers(self, quantity: _Quantity) -> list[str]:
        return [carrier for carrier in self.meters if (carrier, self.scope.month, "month") in self.rows[quantity]]

    def cell(self, quantity: _Quantity, carrier: str | None, month: date, span: str = "month") -> Cell:
        meters = [meter for name, own in self.meters.items() if carrier in (name, None) for meter in own]
        months = self.scope.months if span == "year" else [month]
        failed = failures(self.data, (f"{meter}.{quantity[0]}" for meter in meters), months)
        return cell_of(
            self.data, self.rows[quantity][carrier, month, span], quantity[1], failed, self.decimals[quantity]
        )

    def share(self, quantity: _Quantity, carrier: str | None, span: str) -> Text:
        """It rests on every carrier, so it is marked whenever the total is."""
        month = self.scope.month
        share = self.rows[quantity][carrier, month, span]["share"]
        doubt = self.cell(quantity, None, month, span).doubt if share is not None else ""
        return Text(self.data.say.number(share, 1), doubt=doubt)


def build(data: ReportData, scope: Scope) -> Section | None:
    say, shares = data.say, _Shares(data, scope)
    compared = [quantity for quantity in shares.rows if len(shares.carriers(quantity)) > 1]
    if not compared:
        return None
    span, months = ("year", scope.months) if scope.is_year else ("month", [scope.month])
    blocks: list[Block] = [_summary(shares, span, say.capital(say.month_runs(months)))]
    blocks += side_by_side(_chart(shares, quantity) for quantity in compared)
    blocks += [
        Folded(say("{quantity} by month", quantity=say(Meter.figure_kinds[each[0]].label)), [_by_month(shares, each)])
        for each in compared
    ]
    summed = [meter for own in shares.meters.values() for meter in own]
    words = [say("The meters summed are {names}.", names=say.listed(summed))]
    if others := [row["meter"] for row in data.rows_of(CARRIERS, "in_shares", False)]:
        sentence = say(
            "Left out, having no energy or being perhaps counted in another meter: {names}.", names=say.listed(others)
        )
        words.append(sentence)
    if any(len(shares.carriers(quantity)) < len(shares.meters) for quantity in shares.rows):
        words.append(say("A carrier with no factor or price is in neither that total nor its shares."))
    return Section("carriers", say("Energy carriers"), [*blocks, Paragraph([" ".join(words)], "aside")])


def _summary(shares: _Shares, span: str, period: str) -> Table:
    say, month = shares.data.say, shares.scope.month
    columns = [Column(period, words=True)]
    rows: dict[str | None, list[Run]] = {carrier: [carrier] for carrier in shares.meters}
    rows[None] = [say("Total")]
    for quantity, own in shares.rows.items():
        columns += [
            Column(say(Meter.figure_kinds[quantity[0]].label), say.unit(quantity[1]).text),
            Column(say("Share"), "%"),
        ]
        for carrier, row in rows.items():
            if (carrier, month, span) in own:
                row += [shares.cell(quantity, carrier, month, span).shown(), shares.share(quantity, carrier, span)]
            else:
                row += [say.number(None)] * 2
    return Table(columns, list(rows.values()), totals=1)


def _by_month(shares: _Shares, quantity: _Quantity) -> Table:
    say, scope = shares.data.say, shares.scope
    unit, carriers = say.unit(quantity[1]).text, [*shares.carriers(quantity), None]
    columns = [Column(say("Month"), words=True), *(Column(carrier or say("Total"), unit) for carrier in carriers)]
    rows: list[Sequence[Run]] = [
        [say.capital(say.month_alone(month)), *(shares.cell(quantity, each, month).shown() for each in carriers)]
        for month in scope.months
    ]
    rows.append([say("Total"), *(shares.cell(quantity, each, scope.month, "year").shown() for each in carriers)])
    rows.append([f"{say('Share')}, %", *(shares.share(quantity, each, "year") for each in carriers)])
    return Table(columns, rows, totals=2, current=None if scope.is_year else len(scope.months) - 1)


def _chart(shares: _Shares, quantity: _Quantity) -> Chart | None:
    """Stacked bars, in which a carrier has the same colour throughout."""
    data, say, months = shares.data, shares.data.say, shares.scope.charted
    if len(shares.meters) > len(_COLOURS):
        return None
    unit, colours = say.unit(quantity[1]).text, dict(zip(shares.meters, _COLOURS, strict=False))
    tops: dict[tuple[date, bool], float] = {}
    layers, drawn = [], []
    for carrier in shares.carriers(quantity):
        points = []
        for month in months:
            if (cell := shares.cell(quantity, carrier, month)).value is not None:
                tip, side = data.tip(carrier, say.month_and_year(month), cell, unit), (month, cell.value < 0)
                points.append(Point(*month_span(month), cell.value, tip, bool(cell.doubt), 0.0, tops.get(side, 0.0)))
                tops[side] = points[-1].base + cell.value
        layers += boxes(points, colours[carrier], carrier)
        drawn += points
    if not any(tops.values()):
        return None
    flagged = {point.start for point in drawn if point.marked}
    for month in months:  # a bar that lacks a carrier has no part to carry the mark
        total, span = shares.cell(quantity, None, month), month_span(month)
        if total.doubt and total.value is not None and span[0] not in flagged:
            tip = data.tip(say("Total"), say.month_and_year(month), total, unit)
            drawn.append(Point(*span, tops.get((month, False), 0.0), tip, True, 0.0))
    layers.append(month_flags(say, drawn))
    x, y = time_axis(say, months[0], months[-1]), value_axis(say, tops.values())
    return Chart(say(Meter.figure_kinds[quantity[0]].label), unit, x, y, [marks for marks in layers if marks.x])
