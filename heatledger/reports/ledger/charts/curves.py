"""A month's composite and grand composite curves."""

from collections.abc import Sequence
from datetime import date

from heatledger.core.tables import CURVES
from heatledger.core.tables.table import Row
from heatledger.reports.document.axes import value_axis
from heatledger.reports.document.blocks import MARK
from heatledger.reports.document.drawing import Chart, Marks
from heatledger.reports.language.digits import limited
from heatledger.reports.language.words import Words
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import Cell, ReportData
from heatledger.reports.palette import BLUE, GREEN, INK, VERMILION

_HEIGHT = 280


def curves(data: ReportData, pooled: Figure, month: date) -> list[Chart]:
    """`pooled` is the study's target with storage, whose doubts and uncertainty the curves share."""
    say, cell = data.say, data.month(pooled, month)
    found: dict[str, list[Row]] = {}
    for row in sorted(data.rows_of(CURVES, "month", month), key=lambda row: row["point"]):
        if row["pinch"] == pooled.owner and row["heat"] is not None and row["temperature"] is not None:
            found.setdefault(row["curve"], []).append(row)

    def marks(curve: str, colour: str, legend: str) -> list[Marks]:
        return _curve(say, found[curve], cell, colour, legend, curve) if curve in found else []

    heat, temperature, period = say.unit("MWh"), say.unit("degC"), say.month_name(month)
    remark = f"{MARK} {say.capital(cell.doubt)}." if cell.doubt else ""
    pinches = [say.number(temperature.convert(row["temperature"]), 1) for row in found.get("pinch", ())]
    pinch = say("Pinch at {levels} {unit}, shifted.", levels=say.listed(pinches), unit=temperature.text)
    composite = marks("hot", VERMILION, say("Hot streams")) + marks("cold", BLUE, say("Cold streams"))
    grand = marks("grand", GREEN, say("Net heat")) + marks("pinch", INK, say("Pinch"))
    return [
        Chart(
            title,
            unit,
            value_axis(say, (x for each in layers for x in each.x), title=heat.text, grid=False),
            value_axis(say, (y for each in layers for y in each.y), zero=False),
            layers,
            _HEIGHT,
            remark=words.strip(),
        )
        for title, unit, layers, words in (
            (say("Composite curves, {month}", month=period), temperature.text, composite, remark),
            (
                say("Grand composite curve, {month}", month=period),
                say("{unit}, shifted", unit=temperature.text),
                grand,
                f"{pinch if pinches else ''} {remark}",
            ),
        )
        if layers
    ]


def _curve(say: Words, rows: Sequence[Row], target: Cell, colour: str, legend: str, curve: str) -> list[Marks]:
    heat, temperature = say.unit("MWh"), say.unit("degC")
    x = [float(f"{heat.convert(row['heat']):.5g}") for row in rows]
    y = [round(temperature.convert(row["temperature"]), 2) for row in rows]
    decimals, doubt = say.decimals_for([max(x)]), f" {MARK} {target.doubt}" if target.doubt else ""
    amounts = [limited(say, each, target.uncertainty, decimals, False)[0] for each in x]
    tips = [
        f"{legend}: {say.number(level, 1)} {temperature.text}, {amount} {heat.text}{doubt}"
        for amount, level in zip(amounts, y, strict=True)
    ]
    if curve == "pinch":
        return [Marks("point", colour, x, y, texts=tips, legend=legend, size=9)]
    return [
        Marks("line", colour, x, y, legend=legend, size=2, dashed=curve == "cold"),
        Marks("point", colour, x, y, texts=tips, size=3.5),
    ]
