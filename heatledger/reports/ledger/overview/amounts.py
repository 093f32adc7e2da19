"""Values of the overview's tables, printed and marked as figures are."""

from collections.abc import Iterable, Sequence
from datetime import date

from heatledger.core.tables.table import Row
from heatledger.reports.document.blocks import MARK, Run, Text
from heatledger.reports.ledger.figure import Figure
from heatledger.reports.ledger.report_data import Cell, ReportData

HEAT = "MWh"
_SLOT = "\N{OBJECT REPLACEMENT CHARACTER}\0"


def cell_of(
    data: ReportData,
    row: Row,
    unit: str = HEAT,
    failed: Iterable[str] = (),
    decimals: int | None = None,
    kind: str = "",
) -> Cell:
    """`row` has a value and a coverage, and may have an uncertainty. The `kind` "difference" gives it a sign."""
    shown = data.say.unit(unit)
    value, sigma = shown.convert(row["value"]), shown.convert_spread(row.get("uncertainty"))
    decimals = data.say.decimals_for([value], shown.text) if decimals is None else decimals
    figure = Figure("", "", "", kind, shown.text, True, "", decimals)
    return data.cell(figure, (value, row["coverage"], sigma), failed, decimals)


def decimals_of(data: ReportData, rows: Iterable[Row], unit: str = HEAT) -> int:
    """So that values which stand together have like digits."""
    shown = data.say.unit(unit)
    return data.say.decimals_for([shown.convert(row["value"]) for row in rows], shown.text)


def failures(data: ReportData, figures: Iterable[str], months: Sequence[date]) -> list[str]:
    found = (data.failed(data.figures[name]) for name in figures if name in data.figures)
    return [check for own in found for month in months for check in own.get(month, ())]


def in_words(cell: Cell, unit: str) -> Text:
    return Text(f"{cell.text}\N{NO-BREAK SPACE}{unit}", doubt=cell.doubt, strong=True)


def on_chart(cell: Cell) -> str:
    return f"{cell.text} {MARK}" if cell.doubt else cell.text


def slot(number: int) -> str:
    """A field that `filled` replaces, so that a whole sentence is translated and its numbers keep their marks."""
    return f"{_SLOT}{number}{_SLOT}"


def filled(sentence: str, *texts: Text) -> list[Run]:
    return [texts[int(part)] if number % 2 else part for number, part in enumerate(sentence.split(_SLOT)) if part]
