"""From each pinch study's target to the heat recovered."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby

from heatledger.core.messages import phrase
from heatledger.core.tables.lineage import LINEAGE
from heatledger.core.tables.overview import HEAT_STEPS, HEAT_TERMS
from heatledger.core.tables.table import Row
from heatledger.reports.document.axes import value_axis
from heatledger.reports.document.drawing import Axis, Chart, Marks
from heatledger.reports.ledger.overview.amounts import HEAT, cell_of, failures, on_chart
from heatledger.reports.ledger.report_data import ReportData
from heatledger.reports.palette import BLUE, GREEN, GREY, INK, ORANGE, SKY

_HALF_WIDTH = 0.33  # of a bar, whose place is 1 wide
_HEADROOM = 1.16  # for the numbers above the bars
_STEPS = {
    "target": (phrase("Target with storage"), "recoverable_with_storage"),
    "timing": (phrase("Timing"), "gap_timing"),
    "fouling": (phrase("Fouling"), "gap_fouling"),
    "structure": (phrase("Structure"), "gap_structure"),
    "recovered": (phrase("Recovered"), "recovered"),
}
_ENDS = {"target": BLUE, "recovered": GREEN}


def waterfalls(data: ReportData, month: date) -> list[Chart]:
    by_study = groupby(data.rows_of(HEAT_STEPS, "month", month), lambda row: row["pinch"])
    studies = {name: list(rows) for name, rows in by_study}
    return [_chart(data, month, name, rows) for name, rows in studies.items() if any(row["value"] for row in rows)]


def _chart(data: ReportData, month: date, study: str, rows: list[Row]) -> Chart:
    say, unit = data.say, data.say.unit(HEAT)
    decimals = data.decimals(data.figures[f"{study}.recoverable_with_storage"], month)
    layers, ticks, levels = [], [], [0.0]
    for place, row in enumerate(rows):
        step, (label, kind) = row["step"], _STEPS[row["step"]]
        name = say(label)
        failed = failures(data, [f"{study}.{kind}"], [month])
        # A gap is positive in its table and a step downwards here, so a word stands in place of the sign.
        cell = cell_of(data, row if step in _ENDS else row | {"value": abs(row["value"])}, HEAT, failed, decimals)
        way = "" if step in _ENDS or not cell.text.strip("0.,") else say("lost") if row["value"] < 0 else say("won")
        before, after = unit.convert(row["before"]), unit.convert(row["after"])
        left, right = place - _HALF_WIDTH, place + _HALF_WIDTH
        colour, tip = (
            _ENDS.get(step, ORANGE if after < before else SKY),
            data.tip("", name, cell, f"{unit.text} {way}".strip()),
        )
        layers.append(Marks("box", colour, [left], [before], [right], [after], [tip]))
        if step != "recovered":
            layers.append(Marks("rule", GREY, [left], [after], [right + 1], [after], size=1))
        words, rise = (f"{on_chart(cell)}\n{way}", -16) if way else (on_chart(cell), -9)
        layers.append(Marks("text", INK, [place], [max(before, after)], texts=[words], offset=(0, rise)))
        ticks.append((float(place), "\n".join(name.rsplit(" ", 1))))
        levels += [after, after * _HEADROOM]
    title = say("{name}: from the target to the heat recovered", name=study)
    x, y = Axis(-0.5, len(rows) - 0.5, ticks), value_axis(say, levels)
    return Chart(title, unit.text, x, y, layers, height=240, remark=" ".join(_notes(data, study)))


def _notes(data: ReportData, study: str) -> Iterator[str]:
    say = data.say
    # A study counts every exchanger between its streams, which the plant's total may not.
    if not all(row["sign"] for row in data.rows_of(HEAT_TERMS, "total", "recovered")):
        yield say(
            "As this study counts recovery: {method}.", method=say.stored(data.figures[f"{study}.recovered"].method)
        )
    inputs = [link["input"] for link in data.rows_of(LINEAGE, "name", f"{study}.gap_fouling")]
    if inputs and not any(name.endswith(".lost_heat") for name in inputs):
        yield say("No exchanger's fouling is measured here, so any fouling counts as structure.")
